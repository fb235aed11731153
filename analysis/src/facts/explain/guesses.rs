//! What a name that did not resolve was probably meant to be.

use super::Explainer;
use crate::facts::Finding;
use crate::model::spelling::{self, Suggestion};
use crate::source::likely_reading;
use crate::{Message, Rule, msg};

impl Explainer<'_, '_> {
    /// The finding for an unresolved name, with the likeliest of the `candidates` as its fix. That
    /// candidate is also given if the name is evidently a scanner's misreading of it.
    pub(super) fn guess<'c>(
        &self,
        rule: Rule,
        message: Message,
        candidates: &[&'c str],
    ) -> (Finding, Option<&'c str>) {
        let printed = self.written();
        if let Some(reading) = likely_reading(printed, candidates.iter().copied()) {
            let mut finding =
                self.finding(Rule::OcrIdentifier, msg!(misread_name, printed, reading));
            finding
                .at_level(rule.default_severity())
                .replace_with(reading, spelling::is_evident_slip(printed, reading))
                .or_as_typed(rule, message, printed, reading);
            return (finding, Some(reading));
        }
        let mut finding = self.finding(rule, message);
        if let Some(Suggestion { name, is_certain }) = spelling::suggest(printed, candidates) {
            finding.help(msg!(did_you_mean, name)).replace_with(name, is_certain);
        }
        (finding, None)
    }
}

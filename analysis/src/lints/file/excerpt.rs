//! An excerpt uses names that the rest of its schema declares. Without that rest, say so once.

use express_syntax::TextRange;
use rustc_hash::FxHashSet;

use super::{File, Placed};
use crate::facts::Followup;
use crate::{Arg, Diagnostic, Rule, msg};

/// A page that shows a schema from head to end and lacks no more names than this has mistakes.
const FEW_NAMES: usize = 3;
const NAMES_SHOWN: usize = 4;

impl File<'_> {
    /// Takes out the findings that only the whole schema, or the printed page, could confirm.
    pub(super) fn settle_excerpts(self, findings: &mut Vec<Placed<'_>>) -> Option<Diagnostic> {
        if let Some(reading) = self.source.reading {
            let misread = reading.departures.iter().filter(|it| it.is_doubtful);
            let misread: Vec<_> = misread.map(|it| it.range.start()).collect();
            let is_misread = |clause: TextRange| {
                let next = misread.get(misread.partition_point(|&it| it < clause.start()));
                next.is_some_and(|&it| clause.contains(it))
            };
            findings.retain(|it| {
                !reading.is_doubtful(it.range())
                    && !is_misread(reading.scan.print_of_clause(it.range()))
            });
        }
        let is_unsupported =
            |it: &Placed| self.model[it.schema].is_excerpt && !self.model[it.schema].has_reference;
        let mut seen = FxHashSet::default();
        let undeclared: Vec<(&str, &Placed)> = (findings.iter().filter(|it| is_unsupported(it)))
            .filter_map(|it| match &it.finding.followup {
                Some(Followup::Undeclared(name)) if seen.insert(name.to_ascii_lowercase()) => {
                    Some((name.as_str(), it))
                }
                _ => None,
            })
            .collect();
        let is_marked = self.source.is_marked_as_excerpt();
        let is_whole = |it: &Placed| {
            !is_marked
                && self.model[it.schema].name.is_some()
                && !self.model[it.schema].has_interfaces
                && undeclared.len() <= FEW_NAMES
        };
        let summary = undeclared.first().filter(|first| !is_whole(first.1)).map(|first| {
            let list = Arg::names(undeclared.iter().take(NAMES_SHOWN).map(|it| it.0));
            let names = match undeclared.len().saturating_sub(NAMES_SHOWN) {
                0 => list,
                more => msg!(list_and_more, list, more).into(),
            };
            let found = Diagnostic::new(
                Rule::MissingReference,
                first.1.range(),
                msg!(missing_reference, names),
            );
            Diagnostic { help: Some(msg!(help_missing_reference)), ..found }
        });
        let is_settled = |it: &Placed| {
            let needs_rest = matches!(
                it.finding.followup,
                Some(
                    Followup::Undeclared(_)
                        | Followup::AbsentFromString(_)
                        | Followup::NeedsWholeSchema
                )
            );
            needs_rest && is_unsupported(it) && !is_whole(it)
        };
        *findings = findings.iter().copied().filter(|it| !is_settled(it)).collect();
        summary
    }
}

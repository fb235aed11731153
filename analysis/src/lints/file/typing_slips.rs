//! A slip that a typist could as well have made is called a misreading only beside some other sign of
//! scanning.

use express_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::{File, Placed};
use crate::facts::TypingSlip;
use crate::{Diagnostic, Rule};

pub(super) type TypingSlips<'db> = FxHashMap<TextRange, &'db TypingSlip>;

impl<'db> File<'db> {
    /// Empty if anything in the file speaks for a scanner.
    pub(super) fn typing_slips(self, findings: &[Placed<'db>]) -> TypingSlips<'db> {
        if self.source.reading.is_some() {
            return TypingSlips::default();
        }
        let misread =
            findings.iter().filter(|it| it.finding.diagnostic.rule == Rule::OcrIdentifier);
        let slips = misread.map(|it| Some((it.range(), it.finding.as_typed.as_deref()?)));
        slips.collect::<Option<_>>().unwrap_or_default()
    }
}

pub(super) fn reword(slips: &TypingSlips<'_>, diagnostics: &mut [Diagnostic]) {
    for diagnostic in diagnostics.iter_mut().filter(|it| it.rule == Rule::OcrIdentifier) {
        let Some(slip) = slips.get(&diagnostic.range) else { continue };
        diagnostic.rule = slip.rule;
        diagnostic.message = slip.message.clone();
        diagnostic.help = Some(slip.help.clone());
        for fix in &mut diagnostic.fixes {
            fix.safe &= slip.is_evident;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn a_dropped_underscore_is_a_typists() {
        check(
            "ENTITY wheel_set; END_ENTITY;
             ENTITY bogie; front : «undefined-name:wheelset»; back : wheel_set;
             WHERE 'S.«unknown-type-string:WHEELSET»' IN TYPEOF(back); END_ENTITY;",
        );
    }

    #[test]
    fn beside_a_misreading_it_is_a_scanners() {
        check(
            "ENTITY wheel_set; END_ENTITY;
             ENTITY bogie; front : «ocr-identifier:wheelset»; back : «ocr-identifier:whee1_set»; END_ENTITY;",
        );
    }

    #[test]
    fn either_rule_suppresses_it() {
        check(
            "ENTITY wheel_set; END_ENTITY; ENTITY bogie;
               front : wheelset; -- express-lsp: ignore ocr-identifier
               back : wheelset; -- express-lsp: ignore undefined-name
             END_ENTITY;",
        );
    }
}

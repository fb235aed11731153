//! When a use and its declaration differ by a misreading, it may be the declaration that is wrong.

use std::collections::BTreeMap;

use super::{File, Placed};
use crate::base::db::Project;
use crate::facts::{Finding, Followup};
use crate::model::{DeclId, Def, locate};
use crate::{Diagnostic, Rule, msg};

/// Judging a declaration takes a pass over the text.
const MOST_JUDGED: usize = 200;

impl File<'_> {
    /// Replaces the findings at the uses of a misread declaration with one at its name.
    pub(super) fn settle_misread_declarations(
        self,
        findings: &mut Vec<Placed<'_>>,
    ) -> Vec<Diagnostic> {
        let mut uses: BTreeMap<(DeclId, &str), usize> = BTreeMap::new();
        for key in findings.iter().filter_map(|it| misreading(it.finding)) {
            *uses.entry(key).or_default() += 1;
        }
        let mut diagnostics = Vec::new();
        for ((decl, printed), count) in uses.into_iter().take(MOST_JUDGED) {
            let Some(site) = locate(self.db, self.model, Def::Decl(decl)) else { continue };
            let declared = &*self.model[decl].name;
            if site.source.file == self.source.file
                && self.is_better_spelling(printed, count, declared)
            {
                findings.retain(|it| misreading(it.finding) != Some((decl, printed)));
                let mut finding = Finding::new(
                    Rule::OcrIdentifier,
                    site.name,
                    msg!(misread_name, printed = declared, reading = printed),
                );
                finding.replace_with(printed, true);
                diagnostics.push(finding.diagnostic);
            }
        }
        diagnostics
    }

    fn is_better_spelling(self, used: &str, uses: usize, declared: &str) -> bool {
        let glossary = Project::get(self.db).glossary(self.db);
        match [used, declared].map(|name| glossary.declaration(name).is_some()) {
            [true, false] => true,
            [false, true] => false,
            _ => {
                uses > 1
                    && memchr::memmem::find_iter(self.source.text.as_bytes(), declared)
                        .nth(1)
                        .is_none()
            }
        }
    }
}

fn misreading(finding: &Finding) -> Option<(DeclId, &str)> {
    match &finding.followup {
        Some(Followup::Misread { printed, decl }) => Some((*decl, printed)),
        _ => None,
    }
}

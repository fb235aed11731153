//! A schema that was renamed leaves its old name in every string. That is one fault, with one fix.

use express_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::{File, Placed};
use crate::facts::Followup;
use crate::{Diagnostic, Location, Related, Rule, msg};

const MOST_POINTED_TO: usize = 3;

/// The name in each finding about a string's schema, by where it will be reported.
pub(super) type OldNames<'db> = FxHashMap<TextRange, &'db str>;

impl<'db> File<'db> {
    pub(super) fn old_schema_names(self, findings: &[Placed<'db>]) -> OldNames<'db> {
        let old_name = |it: &Placed<'db>| match &it.finding.followup {
            Some(Followup::ForeignPrefix(name)) => {
                Some((self.source.original(it.range()), &**name))
            }
            _ => None,
        };
        findings.iter().filter_map(old_name).collect()
    }

    /// It comes after suppression, so that a remark on one string leaves the others reported.
    pub(super) fn merge_old_schema_names(self, names: &OldNames<'_>, all: &mut Vec<Diagnostic>) {
        if names.len() < 2 {
            return;
        }
        let mut groups: FxHashMap<&str, Vec<Diagnostic>> = FxHashMap::default();
        let is_merged = |it: &mut Diagnostic| {
            it.rule == Rule::WrongSchemaString && names.contains_key(&it.range)
        };
        for diagnostic in all.extract_if(.., is_merged) {
            groups.entry(names[&diagnostic.range]).or_default().push(diagnostic);
        }
        for (prefix, mut group) in groups {
            group.sort_by_key(|it| it.range.start());
            let (count, mut first) = (group.len(), group.remove(0));
            if count > 1 {
                first.message = msg!(old_schema_name, prefix, count);
                first.related.extend(group.iter().take(MOST_POINTED_TO).map(|it| Related {
                    location: Location { file: self.source.file, range: it.range },
                    message: msg!(also_here),
                }));
                let is_constant = |it: &&Related| it.message == msg!(from_this_constant);
                for constant in group.iter().flat_map(|it| &it.related).filter(is_constant) {
                    if !first.related.contains(constant) {
                        first.related.push(constant.clone());
                    }
                }
                first.fixes.extend(group.into_iter().flat_map(|it| it.fixes));
                if let Some((fix, others)) = first.fixes.split_first_mut() {
                    fix.edits.extend(others.iter_mut().flat_map(|it| it.edits.drain(..)));
                    fix.title = msg!(fix_old_schema_name, count = fix.edits.len());
                }
                first.fixes.truncate(1);
            }
            all.push(first);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{Fixture, check, check_fix};

    const RENAMED: &str = "ENTITY a; next : a; WHERE '«wrong-schema-string:OLD».A' IN TYPEOF(next); END_ENTITY;
        ENTITY b SUBTYPE OF (a); WHERE 'OLD.' + 'B' IN TYPEOF(next); USEDIN(SELF, 'OLD.A.NEXT') = []; END_ENTITY;";

    #[test]
    fn one_warning_counts_the_strings_and_one_fix_changes_them() {
        check(RENAMED);
        assert!(Fixture::new(RENAMED).diagnostics()[0].message.english().contains("3 strings"));
        check_fix(RENAMED, false, "'S.A.NEXT'");
    }

    #[test]
    fn a_remark_suppresses_only_its_own_string() {
        check(
            "ENTITY a; next : a; WHERE
               'OLD.A' IN TYPEOF(next); -- express-lsp: ignore wrong-schema-string
               '«wrong-schema-string:OLD».A' IN TYPEOF(SELF);
             END_ENTITY;",
        );
    }
}

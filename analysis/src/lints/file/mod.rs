//! Puts a file's diagnostics together, and settles what takes the whole file to judge.

mod excerpt;
mod misreadings;
mod namesakes;
mod renamed_schema;
mod repeated_interface;
mod typing_slips;
mod unused;

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::constant_condition::type_limits;
use super::unit::{Report, report};
use super::{annotations, fixes, optional, structure, suppression};
use crate::base::db::{Db, Project};
use crate::facts::{Finding, Followup};
use crate::model::{
    ImportId, ItemPlace, Model, SchemaId, locate, model_of, schema_names, spelling, units,
};
use crate::source::Source;
use crate::{Diagnostic, FileId, Fix, Related, Rule, Severity, msg};

pub(crate) const MAX_DIAGNOSTICS: usize = 50_000;

/// A schema was evidently cut from a larger one if it has this many declarations and no interface
/// clause, or this many absent names in its strings.
const DECLARATIONS_OF_A_LONG_FORM: usize = 100;
const ABSENT_NAMES_OF_A_LONG_FORM: usize = 5;

/// A finding with its place in the file.
#[derive(Clone, Copy)]
struct Placed<'db> {
    finding: &'db Finding,
    item_start: TextSize,
    schema: SchemaId,
}

impl Placed<'_> {
    fn range(self) -> TextRange {
        self.finding.diagnostic.range + self.item_start
    }
}

#[derive(Clone, Copy)]
struct File<'db> {
    db: &'db dyn Db,
    source: Source<'db>,
    model: &'db Model,
    /// One for each item.
    reports: &'db [&'db Report],
}

#[salsa::tracked]
pub(crate) fn file_diagnostics(db: &dyn Db, id: FileId) -> Vec<Diagnostic> {
    let reports: Vec<_> = units(db, id).iter().map(|&unit| report(db, unit)).collect();
    let file = File { db, source: Source::of(db, id), model: model_of(db, id), reports: &reports };
    let mut findings = file.findings();
    let mut diagnostics = structure::syntax_errors(file.source);
    diagnostics.extend(file.unused_interfaces());
    diagnostics.extend(file.repeated_interfaces());
    diagnostics
        .extend(type_limits::check(db, file.source, file.model, |it| &report(db, it).limits));
    if !file.source.is_page() {
        diagnostics.extend(annotations::check(db, file.source));
    }
    diagnostics.extend(file.optional_diagnostics());
    diagnostics.extend(file.settle_excerpts(&mut findings));
    let typing_slips = file.typing_slips(&findings);
    if typing_slips.is_empty() {
        diagnostics.extend(file.settle_misread_declarations(&mut findings));
    }
    let old_schema_names = file.old_schema_names(&findings);
    let is_long_form = file.is_large_and_self_contained() || has_many_absent_names(&findings);
    diagnostics.extend(
        findings.into_iter().take(MAX_DIAGNOSTICS + 1).map(|it| file.complete(it, is_long_form)),
    );
    for diagnostic in &mut diagnostics {
        file.map_to_original(diagnostic);
    }

    if let Some(reading) = file.source.reading {
        let unreadable = reading.findings.iter().filter(|it| it.rule == Rule::OcrUnreadable);
        let unreadable: Vec<_> = unreadable.map(|it| it.range).collect();
        diagnostics.retain(|it| {
            it.rule != Rule::SyntaxError
                || unreadable.iter().all(|range| range.intersect(it.range).is_none())
        });
        diagnostics.extend_from_slice(&reading.findings);
    }
    suppression::apply(id.text(db), id.parse(db), &mut diagnostics);
    if !typing_slips.is_empty() {
        // A remark may name the rule of either wording.
        typing_slips::reword(&typing_slips, &mut diagnostics);
        suppression::apply(id.text(db), id.parse(db), &mut diagnostics);
    }
    file.merge_old_schema_names(&old_schema_names, &mut diagnostics);
    diagnostics.sort_by_key(|it| (it.range.start(), it.range.end(), it.severity, it.rule));
    diagnostics.dedup();
    if let Some(first_dropped) = diagnostics.get(MAX_DIAGNOSTICS).map(|it| it.range) {
        diagnostics.truncate(MAX_DIAGNOSTICS);
        let message = msg!(too_many_diagnostics, limit = MAX_DIAGNOSTICS);
        diagnostics.push(Diagnostic::new(Rule::TooManyDiagnostics, first_dropped, message));
    }
    diagnostics
}

fn has_many_absent_names(findings: &[Placed<'_>]) -> bool {
    let names = findings.iter().filter_map(|it| match &it.finding.followup {
        Some(Followup::AbsentFromString(name)) => Some(name),
        _ => None,
    });
    names.collect::<FxHashSet<_>>().len() >= ABSENT_NAMES_OF_A_LONG_FORM
}

impl<'db> File<'db> {
    fn findings(self) -> Vec<Placed<'db>> {
        let mut findings = Vec::new();
        for (index, item) in self.source.parse.items().iter().enumerate() {
            let found = &self.reports[index].findings;
            if !found.is_empty()
                && let Some(resolved) = self.model.item_at(self.place(index))
            {
                findings.extend(found.iter().map(|finding| Placed {
                    finding,
                    item_start: item.range().start(),
                    schema: resolved.schema,
                }));
            }
        }
        findings
    }

    fn optional_diagnostics(self) -> Vec<Diagnostic> {
        let on = Project::get(self.db).optional_rules(self.db);
        if on.is_empty() {
            return Vec::new();
        }
        let items = self.source.parse.items();
        let reports = self.reports.iter().map(|report| &report.optional);
        let of_file = optional::check_file(self.db, self.source, self.model, reports.clone(), on);
        let of_items = reports.zip(items).flat_map(|(report, item)| {
            report.findings.iter().map(|finding| (finding, item.range().start()))
        });
        let all = of_items.chain(of_file.iter().map(|finding| (finding, TextSize::new(0))));
        all.take(MAX_DIAGNOSTICS + 1).map(|(it, start)| self.place_in_file(it, start)).collect()
    }

    /// The items in the lists of the file's interface clauses.
    fn interface_items(self) -> impl Iterator<Item = (ast::InterfaceItem<'db>, ImportId)> {
        let lists =
            self.source.parse.items_of(SyntaxKind::Interface).filter_map(move |(index, item)| {
                let clause = ast::Interface::cast(item.node())?;
                Some(clause.items().zip(self.model.item_at(self.place(index))?.imports()))
            });
        lists.flatten()
    }

    fn is_large_and_self_contained(self) -> bool {
        let items = self.source.parse.items();
        items.len() > DECLARATIONS_OF_A_LONG_FORM
            && items.iter().all(|it| it.kind() != SyntaxKind::Interface)
    }

    fn place(self, item: usize) -> ItemPlace {
        ItemPlace { file: self.source.file.into(), item: item as u32 }
    }

    fn place_in_file(self, finding: &Finding, item_start: TextSize) -> Diagnostic {
        let mut diagnostic = finding.diagnostic.clone();
        diagnostic.range += item_start;
        for edit in diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.range += item_start;
        }
        diagnostic.related.extend(finding.related.iter().filter_map(|(def, message)| {
            let site = locate(self.db, self.model, *def)?;
            Some(Related { location: site.location(), message: message.clone() })
        }));
        diagnostic
    }

    fn complete(self, placed: Placed<'_>, is_long_form: bool) -> Diagnostic {
        let Placed { finding, item_start, schema } = placed;
        let mut diagnostic = self.place_in_file(finding, item_start);
        self.tell_namesakes_apart(&mut diagnostic);
        match &finding.followup {
            Some(Followup::Undeclared(name)) => {
                self.offer_interfaces(&mut diagnostic, schema, name)
            }
            Some(Followup::MissingSchema(name)) => self.offer_schema(&mut diagnostic, name),
            Some(Followup::AddSupertype { subtype, supertype }) => {
                diagnostic
                    .fixes
                    .extend(fixes::supertype_fix(self.db, self.model, *subtype, *supertype));
            }
            Some(Followup::AbsentFromString(_)) if is_long_form => {
                (diagnostic.rule, diagnostic.severity) = (Rule::PrunedTypeString, Severity::Info);
                diagnostic.help = Some(msg!(help_pruned));
                diagnostic.fixes.clear();
            }
            _ => {}
        }
        diagnostic
    }

    fn offer_interfaces(self, diagnostic: &mut Diagnostic, schema: SchemaId, name: &str) {
        let offers = fixes::interface_fixes(self.db, self.model, self.source, schema, name);
        let Some((other, _)) = offers.first().filter(|_| !self.source.is_page()) else { return };
        diagnostic.help = Some(msg!(help_interface_from, schema = other));
        let offers = offers.into_iter().map(|(_, fix)| fix);
        let respellings = std::mem::replace(&mut diagnostic.fixes, offers.collect());
        diagnostic.fixes.extend(respellings.into_iter().map(|fix| Fix { safe: false, ..fix }));
    }

    fn offer_schema(self, diagnostic: &mut Diagnostic, name: &str) {
        let candidates = spelling::most_alike(name, schema_names(self.db).iter().map(|it| &**it));
        if let Some(suggestion) = spelling::suggest(name, &candidates) {
            diagnostic.suggest(suggestion.name);
        }
    }

    fn map_to_original(self, diagnostic: &mut Diagnostic) {
        diagnostic.range = self.source.original(diagnostic.range);
        for fix in &mut diagnostic.fixes {
            match fix.file {
                None => {
                    for edit in &mut fix.edits {
                        edit.range = self.source.original(edit.range);
                    }
                }
                Some(file) => fix.file = Some(file).filter(|&file| file != self.source.file),
            }
        }
    }
}

#[cfg(test)]
mod tests;

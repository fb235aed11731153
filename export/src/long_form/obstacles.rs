//! What keeps a long form from being whole: missing schemas, and text that may hide declarations.

use std::collections::BTreeMap;

use express_analysis::Location;
use express_messages::msg;
use express_model::{Lookup, SchemaId};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Item, SyntaxKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::{Contents, prunable};
use super::sources::{Sources, Written};
use crate::clauses::Clause;
use crate::problems::{LocatedMessage, first_in_each_file, text_problems};

/// Fails with the obstacles. Otherwise gives the clauses that list a needed name which their schema lacks.
pub(super) fn examine(contents: &Contents<'_>) -> Result<Vec<Location>, Vec<LocatedMessage>> {
    let mut search = Search {
        sources: contents.sources,
        behind_whole: FxHashMap::default(),
        asked: FxHashSet::default(),
        lacking: Vec::new(),
    };
    let mut faults = broken_text(contents);
    faults.extend(missing_schemas(contents, &mut search));
    if faults.is_empty() { Ok(search.lacking) } else { Err(faults) }
}

fn broken_text(contents: &Contents<'_>) -> Vec<LocatedMessage> {
    let (sources, model) = (contents.sources, contents.sources.model);

    let damaged = contents.written().filter(|it| model[it.id].is_damaged);
    let damaged: FxHashSet<_> = damaged.map(|it| (it.file, it.item.range())).collect();
    // An error inside a rule or a statement is a defect like any other, and goes along.
    let is_contained = |file, item: &Item| {
        let mut words = item.node().child_tokens().filter_map(|it| it.kind().text());
        ast::Declaration::cast(item.node()).is_some()
            && !item.errors().is_empty()
            && words.any(|it| it.starts_with("END_"))
            && !damaged.contains(&(file, item.range()))
    };
    let mut faults: Vec<_> = contents
        .files()
        .into_iter()
        .flat_map(|file| text_problems(sources.analysis, file))
        .collect();
    faults.retain(|it| it.item.is_none_or(|item| !is_contained(it.message.location.file, item)));
    first_in_each_file(faults)
}

fn missing_schemas<'a>(contents: &Contents<'a>, search: &mut Search<'a>) -> Vec<LocatedMessage> {
    let sources = contents.sources;
    let mut faults = BTreeMap::new();
    let mut add = |clause: &Clause<'_>, message| {
        let fault = LocatedMessage { location: clause.location, message };
        faults.entry(clause.schema_name.to_ascii_uppercase()).or_insert(fault);
    };

    for &clause in contents.clauses.iter().filter(|it| it.is_use) {
        let unbound =
            clause.imports.iter().map(|&it| &sources.model[it]).filter(|it| it.binding.is_none());
        let missing = match clause.from {
            Some(from) => unbound.filter_map(|it| search.hiding(from, &it.name)).collect(),
            None => vec![clause],
        };
        for clause in missing {
            add(clause, msg!(flatten_missing_used, schema = clause.schema_name));
        }
    }
    let has_unknowns = |it: &Written<'_>| sources.model[sources.model[it.id].schema].has_interfaces;
    for written in contents.written().filter(has_unknowns) {
        let owner = &sources.model[written.id];
        for name in unresolved(written) {
            if sources.model.lookup(owner.schema, Some(written.id), name) == Lookup::Hidden
                && let Some(clause) = search.hiding(owner.schema, name)
            {
                let (schema, owner) = (clause.schema_name, &*owner.name);
                add(clause, msg!(flatten_missing_needed, schema, owner, name));
            }
        }
    }
    faults.into_values().collect()
}

/// The names of declarations that are not known, where they cannot be pruned.
pub(super) fn unresolved(written: Written<'_>) -> Vec<&str> {
    let (pruned, mut names, mut is_after_dot) = (prunable(written), Vec::new(), false);
    for token in written.node.tokens().filter(|it| !it.kind().is_trivia()) {
        if token.kind() == SyntaxKind::Ident
            && !is_after_dot
            && !pruned.contains_range(token.range())
            && written.references(token.range()).next().is_none()
        {
            names.push(token.text());
        }
        is_after_dot = token.kind() == SyntaxKind::Dot;
    }
    names
}

struct Search<'a> {
    sources: &'a Sources<'a>,
    behind_whole: FxHashMap<SchemaId, Option<&'a Clause<'a>>>,
    asked: FxHashSet<(SchemaId, String)>,
    lacking: Vec<Location>,
}

impl<'a> Search<'a> {
    /// The clause of the missing schema from which `schema` would get `name`. Each name is answered once.
    fn hiding(&mut self, mut schema: SchemaId, mut name: &'a str) -> Option<&'a Clause<'a>> {
        let model = self.sources.model;
        while self.asked.insert((schema, name.to_ascii_uppercase())) {
            let listing = self.sources.clauses(schema).iter().find_map(|clause| {
                let mut imports = clause.imports.iter().map(|&it| &model[it]);
                Some((clause, imports.find(|it| it.visible_name().eq_ignore_ascii_case(name))?))
            });
            match listing {
                Some((clause, import)) => match clause.from {
                    Some(from) => {
                        self.lacking.extend(import.fault.map(|_| clause.location));
                        (schema, name) = (from, &import.name);
                    }
                    None => return Some(clause),
                },
                None => {
                    let missing = || missing_whole(self.sources, schema);
                    return *self.behind_whole.entry(schema).or_insert_with(missing);
                }
            }
        }
        None
    }
}

/// A missing schema that `schema` interfaces whole, or that is USEd by one which it interfaces whole.
fn missing_whole<'a>(sources: &'a Sources<'a>, schema: SchemaId) -> Option<&'a Clause<'a>> {
    let (mut seen, mut pending) = (FxHashSet::from_iter([schema]), vec![schema]);
    while let Some(next) = pending.pop() {
        for clause in sources.clauses(next).iter().filter(|it| it.is_use || next == schema) {
            match clause.from {
                None if clause.imports.is_empty() || next != schema => return Some(clause),
                Some(from) if clause.imports.is_empty() && seen.insert(from) => pending.push(from),
                _ => {}
            }
        }
    }
    None
}

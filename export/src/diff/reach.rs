//! Which functions, constants and attributes decide whether an old file is valid.

use std::cell::OnceCell;
use std::collections::VecDeque;

use express_messages::{Message, msg};
use express_model::{DeclKind, Def};
use express_syntax::TextRange;
use express_syntax::compare::{Noun, parts};
use rustc_hash::FxHashMap;

use super::attribute_pairing::attributes;
use super::edition::{Edition, Entry};

/// Follows the rules and bounds of the new edition, when it is first asked.
pub(super) struct Reach<'a> {
    edition: &'a Edition<'a>,
    /// For each thing, the number of the nearest entry whose rule or bound depends on it.
    dependents: OnceCell<FxHashMap<(usize, Def), usize>>,
}

impl<'a> Reach<'a> {
    pub(super) fn new(edition: &'a Edition<'a>) -> Self {
        Self { edition, dependents: OnceCell::new() }
    }

    /// Says why a change to something in the world of `entry` matters, if it does.
    pub(super) fn reason(&self, entry: Entry<'_>, def: Def) -> Option<Message> {
        let dependents = self.dependents.get_or_init(|| follow(self.edition));
        let dependent =
            self.edition.entries[*dependents.get(&(entry.world, rooted(entry, def)))?];
        Some(msg!(diff_constraint_depends, owner = dependent.name()))
    }
}

/// To read an attribute is to read any redeclaration of it.
fn rooted(entry: Entry<'_>, def: Def) -> Def {
    match def {
        Def::Attr(id) => Def::Attr(entry.model[id].root),
        _ => def,
    }
}

fn follow(edition: &Edition<'_>) -> FxHashMap<(usize, Def), usize> {
    let mut code: FxHashMap<(usize, Def), Vec<(Entry<'_>, TextRange)>> = FxHashMap::default();
    let mut pending = VecDeque::new();
    for &entry in &edition.entries {
        let mut add = |def, range| code.entry((entry.world, def)).or_default().push((entry, range));
        match entry.kind() {
            DeclKind::Rule => pending.push_back((entry, entry.node.range(), entry.number)),
            DeclKind::Entity(_) | DeclKind::Type(_) => {
                for it in
                    attributes(entry).iter().filter(|it| it.part.noun == Noun::DerivedAttribute)
                {
                    add(rooted(entry, Def::Attr(it.id)), it.part.extent());
                }
                // An old file has no instance of a new entity, unless that is a supertype.
                let entity = entry.model.entity(entry.id);
                if !edition.is_paired(entry.world, entry.id)
                    && entity.is_some_and(|it| it.subtypes.is_empty())
                {
                    continue;
                }
                let constraining = parts(entry.node)
                    .into_iter()
                    .filter(|it| it.noun != Noun::DerivedAttribute && !it.code.is_empty());
                pending.extend(constraining.map(|it| (entry, it.extent(), entry.number)));
            }
            _ => add(Def::Decl(entry.id), entry.node.range()),
        }
    }
    let mut dependents = FxHashMap::default();
    while let Some((entry, range, dependent)) = pending.pop_front() {
        for reference in edition.references(entry, range) {
            let key = (entry.world, rooted(entry, reference.def));
            dependents.entry(key).or_insert(dependent);
            let reached = code.remove(&key).into_iter().flatten();
            pending.extend(reached.map(|(entry, range)| (entry, range, dependent)));
        }
    }
    dependents
}

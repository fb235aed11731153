//! Tells which changes are behind a finding that an exchange file has only under the new edition.

use express_model::{DeclId, Model, Ty};
use rustc_hash::FxHashSet;

use super::change::{Aspect, Change, Diff};

impl Diff {
    /// The positions of the breaking changes that are nearest to a finding, or none if no change
    /// explains it. `model` is the new edition's, and `keywords` are the entities as the instance
    /// writes them. `subject` is the rule or the attribute at fault, as `owner.name`. `words` are the
    /// keywords and enumeration items in the faulty value, and the entities of the instances there.
    pub fn causes(
        &self,
        model: &Model,
        keywords: &[String],
        subject: Option<&str>,
        words: &[String],
    ) -> Vec<usize> {
        let upper = |names: &mut dyn Iterator<Item = &str>| {
            names.map(str::to_ascii_uppercase).collect::<FxHashSet<_>>()
        };
        let with_ancestors = |names: &[String]| {
            let ids = names.iter().flat_map(|it| model.declared_anywhere(it));
            let ancestors = ids.flat_map(|it| model.ancestry(it)).map(|it| &*model[it].name);
            upper(&mut ancestors.chain(names.iter().map(String::as_str)))
        };
        let (written, entities, words) = (
            upper(&mut keywords.iter().map(String::as_str)),
            with_ancestors(keywords),
            with_ancestors(words),
        );
        let (owner, member) = subject.and_then(|it| it.split_once('.')).unzip();
        let attribute = owner.zip(member).and_then(|(owner, name)| {
            model.declared_anywhere(owner).find_map(|it| model.attribute(it, name).attr())
        });
        let types = upper(
            &mut attribute
                .iter()
                .flat_map(|&it| types_in(model, &model[it].ty))
                .map(|it| &*model[it].name),
        );
        let owner = upper(&mut owner.into_iter());

        let has = |set: &FxHashSet<String>, name: &str| set.contains(&name.to_ascii_uppercase());
        let affects = |change: &Change, set: &FxHashSet<String>| {
            has(set, &change.declaration) || change.affected.iter().any(|it| set.contains(it))
        };
        let names = |change: &Change, set: &FxHashSet<String>| {
            let own = change.member.is_none().then_some(&change.declaration);
            own.into_iter().chain(&change.member).chain(&change.old_name).any(|it| has(set, it))
        };
        let is_member = |change: &Change| {
            change.member.as_deref().zip(member).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        let is_known = keywords.iter().all(|it| model.declared_anywhere(it).next().is_some());
        let tests: [&dyn Fn(&Change) -> bool; 9] = [
            &|it| !is_known && it.aspect == Aspect::Whole && names(it, &written),
            &|it| it.shifted.iter().any(|it| has(&written, it)),
            &|it| is_member(it) && affects(it, &owner),
            &|it| affects(it, &types) && names(it, &words),
            &|it| affects(it, &types),
            &|it| {
                attribute.is_some()
                    && it.aspect != Aspect::Attribute
                    && it.aspect != Aspect::Rule
                    && has(&words, &it.declaration)
            },
            &|it| affects(it, &owner) && it.aspect != Aspect::Rule,
            &|it| affects(it, &owner),
            &|it| affects(it, &entities) || names(it, &written),
        ];
        let breaking = || self.changes.iter().enumerate().filter(|it| it.1.is_breaking);
        let matches = tests
            .iter()
            .map(|test| breaking().filter(|it| test(it.1)).map(|it| it.0).collect::<Vec<_>>());
        matches.into_iter().find(|it| !it.is_empty()).unwrap_or_default()
    }
}

/// The TYPEs that decide which values a type takes.
fn types_in(model: &Model, ty: &Ty) -> FxHashSet<DeclId> {
    let (mut found, mut pending) = (FxHashSet::default(), Vec::from_iter(ty.innermost().named()));
    while let Some(id) = pending.pop() {
        if model.type_def(id).is_some() && found.insert(id) {
            pending.extend(model.relatives(id).chain(model.own_members(id).iter().copied()));
            pending.extend(model.underlying(id).and_then(|it| it.innermost().named()));
        }
    }
    found
}

//! The rules that are off until asked for: house styles and guesses. Nothing here runs unless one of
//! them is on, and then each item is lowered with its index.

mod array_bounds;
mod character_set;
mod companion_rules;
mod inverses;
mod iso_style;
mod long_form_clash;
mod mixed_select;
mod references;
mod sibling_rules;
#[cfg(test)]
mod tests;
mod unguarded_optional;

use rustc_hash::FxHashSet;

use self::sibling_rules::Likeness;
use super::context::Context;
use crate::Rule;
use crate::base::db::Db;
use crate::body::Index;
use crate::facts::{Facts, Finding};
use crate::model::{AttrId, DeclId, Model};
use crate::source::Source;

/// These look at no item's facts.
const OF_THE_TEXT: [Rule; 2] = [Rule::LongFormClash, Rule::NonExpressCharacter];

/// What the rules find in one item, and what those that compare items need of it.
#[derive(Clone, Default)]
pub(super) struct ItemReport {
    pub(super) findings: Vec<Finding>,
    /// Each inverse attribute, with the attribute after its FOR.
    pub(super) inverses: Vec<(AttrId, AttrId)>,
    pub(super) used_types: Vec<DeclId>,
    rules: Vec<Likeness>,
    companion_rules: Vec<companion_rules::Pattern>,
}

pub(super) fn needs_facts(on: &[Rule]) -> bool {
    on.iter().any(|it| !OF_THE_TEXT.contains(it))
}

pub(super) fn check_item<'a>(
    body: &Facts<'a>,
    model: &'a Model,
    index: &Index,
    is_sound: bool,
    on: &[Rule],
) -> ItemReport {
    let mut report = ItemReport::default();
    let mut cx = Context { body, model, findings: Vec::new() };
    if on.contains(&Rule::ReferenceCase) {
        references::letter_case(&mut cx, index);
    }
    if is_sound {
        iso_style::check(&mut cx);
        unguarded_optional::check(&mut cx);
        array_bounds::check(&mut cx);
        mixed_select::check(&mut cx);
        report.inverses =
            body.attributes.iter().filter_map(|it| Some((it.id, it.inverts?.0))).collect();
    }
    if on.contains(&Rule::UnusedType) {
        report.used_types = references::used_types(model, index);
    }
    if on.contains(&Rule::MissingSiblingRule) {
        report.rules = sibling_rules::likenesses(body.item);
        report.companion_rules = companion_rules::patterns(body);
    }
    cx.findings.retain(|it| on.contains(&it.diagnostic.rule));
    ItemReport { findings: cx.findings, ..report }
}

/// The findings of the rules that are `on` and take the whole file to judge. `reports` has one for
/// each item.
pub(super) fn check_file<'db>(
    db: &dyn Db,
    source: Source<'db>,
    model: &Model,
    reports: impl Iterator<Item = &'db ItemReport> + Clone,
    on: &[Rule],
) -> Vec<Finding> {
    let mut findings = Vec::new();
    if on.contains(&Rule::UnevenInverse) {
        let inverses = reports.clone().flat_map(|it| &it.inverses).copied().collect();
        findings.extend(inverses::check(db, source, model, inverses));
    }
    if on.contains(&Rule::UnusedType) {
        let used = reports.clone().flat_map(|it| &it.used_types).copied().collect();
        findings.extend(references::unused_types(db, source, model, used));
    }
    if on.contains(&Rule::LongFormClash) {
        findings.extend(long_form_clash::check(source, model));
    }
    if on.contains(&Rule::NonExpressCharacter) && !source.is_page() {
        findings.extend(character_set::check(source));
    }
    if on.contains(&Rule::MissingSiblingRule) {
        let mut lacking =
            sibling_rules::check(source, model, reports.clone().map(|it| &it.rules[..]));
        let reported: FxHashSet<_> = lacking.iter().map(|it| it.diagnostic.range).collect();
        let others =
            companion_rules::check(source, model, reports.map(|it| &it.companion_rules[..]));
        lacking.extend(others.into_iter().filter(|it| !reported.contains(&it.diagnostic.range)));
        findings.extend(lacking);
    }
    findings
}

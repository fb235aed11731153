//! An entity that lacks the rule by which nearly all its relatives name their *companion*: the type
//! that has their own name and a suffix, as `WallType` is to `Wall`. Entities with no companion have
//! no use for the rule, so they do not count against it as they do in `sibling_rules`.

use std::collections::BTreeMap;

use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashSet;

use super::sibling_rules::MAJORITY;
use crate::body::Meaning;
use crate::facts::{Facts, Finding};
use crate::model::{DeclId, Def, ItemPlace, Model};
use crate::source::Source;
use crate::{Rule, msg};

/// A rule that names its entity's companion.
#[derive(Clone)]
pub(super) struct Pattern {
    /// In lower case.
    suffix: String,
    label: String,
}

pub(super) fn patterns(body: &Facts<'_>) -> Vec<Pattern> {
    let pattern = |string: &crate::body::NameInString| {
        let Meaning::Type(named) = string.meaning else { return None };
        let mut rules = body.domain_rules.iter();
        let rule = rules.find(|it| body[it.expr].range.contains_range(string.text.range))?;
        let [named, own] = [named, rule.owner].map(|it| body.model[it].name.to_ascii_lowercase());
        let suffix = named.strip_prefix(&own).filter(|it| !it.is_empty())?.into();
        Some(Pattern { suffix, label: rule.label.as_ref()?.text().into() })
    };
    body.strings.iter().filter_map(pattern).collect()
}

/// `patterns` has an entry for each item.
pub(super) fn check<'a>(
    source: Source<'a>,
    model: &Model,
    patterns: impl Iterator<Item = &'a [Pattern]>,
) -> Vec<Finding> {
    let mut holders: BTreeMap<&str, BTreeMap<DeclId, &str>> = BTreeMap::new();
    let mut leaves = Vec::new();
    for ((item, patterns), position) in source.parse.items().iter().zip(patterns).zip(0..) {
        if let Some(name) = ast::EntityDecl::cast(item.node()).and_then(ast::EntityDecl::name)
            && let Some(resolved) =
                model.item_at(ItemPlace { file: source.file.into(), item: position })
            && let Some(id) = resolved.decls().next()
        {
            for Pattern { suffix, label } in patterns {
                holders.entry(suffix).or_default().insert(id, label);
            }
            if item.errors().is_empty() && model.subtypes(id).is_empty() {
                leaves.push((id, name));
            }
        }
    }
    let mut findings = Vec::new();
    for (suffix, having) in holders.into_iter().filter(|it| it.1.len() >= MAJORITY) {
        let Some((&first, &label)) = having.first_key_value() else { continue };
        let ancestors: FxHashSet<_> = having.keys().flat_map(|&it| model.ancestry(it)).collect();
        let lacks_rule = |id: DeclId| {
            model.supertypes(id).iter().any(|it| ancestors.contains(it))
                && !having.contains_key(&id)
                && !model.ancestry(id).any(|it| having.contains_key(&it))
        };
        let lacking = leaves.iter().filter_map(|&(id, name)| {
            let companion = format!("{}{suffix}", name.text());
            let companion = model.lookup(model[id].schema, None, &companion).decl()?;
            lacks_rule(id).then_some((name, &*model[companion].name))
        });
        let (lacking, count) = (lacking.collect::<Vec<_>>(), having.len());
        for &(name, companion) in lacking.iter().filter(|_| count >= MAJORITY * lacking.len()) {
            let message = msg!(missing_companion_rule, name = name.text(), label, companion, count);
            findings
                .push_mut(Finding::new(Rule::MissingSiblingRule, name.range(), message))
                .see(Def::Decl(first), msg!(a_sibling_with_it));
        }
    }
    findings
}

//! A subtype that lacks a rule which nearly all its siblings have. Rules count as the same if they
//! have one telling label, or differ only in their strings.

use std::collections::BTreeMap;
use std::hash::Hasher;

use express_syntax::SyntaxKind::{EntityDecl, StringLiteral};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Item, Node};
use rustc_hash::FxHasher;

use crate::facts::Finding;
use crate::model::{DeclId, Def, ItemPlace, Model, folded_hash};
use crate::source::Source;
use crate::{Rule, msg};

/// How many siblings must have the rule for each one that lacks it.
pub(super) const MAJORITY: usize = 3;

/// The same for rules that count as the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Label(u64),
    Tokens(u64),
}

struct Sibling<'a> {
    supertype: DeclId,
    id: DeclId,
    item: &'a Item,
    rules: &'a [Likeness],
}

fn rules(item: Node<'_>) -> impl Iterator<Item = ast::DomainRule<'_>> {
    let clauses = ast::EntityDecl::cast(item).into_iter().flat_map(ast::EntityDecl::where_clauses);
    clauses.flat_map(ast::WhereClause::rules)
}

/// One for each rule of an entity.
pub(super) fn likenesses(item: Node<'_>) -> Vec<Likeness> {
    rules(item).map(likeness).collect()
}

/// `likenesses` has an entry for each item.
pub(super) fn check<'a>(
    source: Source<'a>,
    model: &Model,
    likenesses: impl Iterator<Item = &'a [Likeness]>,
) -> Vec<Finding> {
    let mut siblings = Vec::new();
    let items = source.parse.items().iter().zip(likenesses).zip(0..);
    for ((item, rules), position) in items.filter(|it| it.0.0.errors().is_empty()) {
        if item.kind() == EntityDecl
            && let Some(resolved) =
                model.item_at(ItemPlace { file: source.file.into(), item: position })
            && let Some(id) = resolved.decls().next()
            && let [supertype] = *model.supertypes(id)
            && model.entity(id).is_some_and(|it| !it.is_abstract)
        {
            siblings.push(Sibling { supertype, id, item, rules });
        }
    }
    siblings.sort_by_key(|it| it.supertype);
    let families = siblings.chunk_by(|a, b| a.supertype == b.supertype);
    families.filter(|it| it.len() > MAJORITY).flat_map(check_family).collect()
}

fn check_family(family: &[Sibling<'_>]) -> Vec<Finding> {
    let is_common = |count: usize| count >= MAJORITY * (family.len() - count);
    if !is_common(family.iter().filter(|it| !it.rules.is_empty()).count()) {
        return Vec::new();
    }
    let mut holders: BTreeMap<Likeness, BTreeMap<usize, usize>> = BTreeMap::new();
    for (position, sibling) in family.iter().enumerate() {
        for (rule, &likeness) in sibling.rules.iter().enumerate() {
            holders.entry(likeness).or_default().insert(position, rule);
        }
    }
    let mut common: Vec<_> = holders.into_values().filter(|it| is_common(it.len())).collect();
    // In the order of the text, not of the hashes.
    common.sort();
    let mut findings = Vec::new();
    for having in common {
        let Some((&first, &rule)) = having.first_key_value() else { continue };
        let rule = rules(family[first].item.node()).nth(rule);
        let label = rule.and_then(ast::DomainRule::label).map_or("WHERE", ast::Name::text);
        let lacking = family.iter().enumerate().filter(|it| !having.contains_key(&it.0));
        for name in lacking.filter_map(|it| ast::EntityDecl::cast(it.1.item.node())?.name()) {
            let message =
                msg!(missing_sibling_rule, name = name.text(), count = having.len(), label);
            findings
                .push_mut(Finding::new(Rule::MissingSiblingRule, name.range(), message))
                .see(Def::Decl(family[first].id), msg!(a_sibling_with_it));
        }
    }
    findings
}

fn likeness(rule: ast::DomainRule<'_>) -> Likeness {
    match rule.label().map(ast::Name::text) {
        Some(label) if !label.ends_with(|it: char| it.is_ascii_digit()) => {
            Likeness::Label(folded_hash(label))
        }
        _ => {
            let mut hasher = FxHasher::default();
            for token in rule.expr().into_iter().flat_map(|it| it.node().tokens()) {
                if !token.kind().is_trivia() && token.kind() != StringLiteral {
                    hasher.write_u64(folded_hash(token.text()));
                }
            }
            Likeness::Tokens(hasher.finish())
        }
    }
}

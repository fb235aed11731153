//! Whether the rules of a type hold for the values of the type that it replaces.

use express_model::{DeclId, Number};
use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use express_syntax::compare::{Form, Noun, Part};

use super::edition::{Edition, Entry, Pair};
use super::spelling::loose_form;

/// Whether each rule of `new` is a rule of one of the `old` types, or a looser limit than one.
pub(super) fn follow_from(pair: Pair<'_>, new: DeclId, old: impl Iterator<Item = DeclId>) -> bool {
    let entry = pair.to.entry(pair.new.world, new).filter(|it| it.model.type_def(it.id).is_some());
    let wanted: Vec<_> = entry.into_iter().flat_map(|it| rules(pair.to, it)).collect();
    if wanted.is_empty() {
        return true;
    }
    let old = old.filter_map(|it| pair.from.entry(pair.old.world, it));
    let known: Vec<_> = old.flat_map(|it| rules(pair.from, it)).collect();
    pair.to.spend(wanted.len() * (1 + known.len()))
        && wanted.iter().all(|(form, limit)| {
            known.iter().any(|it| {
                it.0 == *form || it.1.zip(*limit).is_some_and(|(old, new)| old.is_within(new))
            })
        })
}

fn rules(edition: &Edition<'_>, entry: Entry<'_>) -> Vec<(Form, Option<Limit>)> {
    entry
        .parts(&[Noun::Rule])
        .iter()
        .map(|it| (loose_form(edition, entry, it), Limit::of(it)))
        .collect()
}

/// `SELF > 0` and the like.
#[derive(Clone, Copy)]
struct Limit {
    is_lower: bool,
    is_strict: bool,
    value: f64,
}

impl Limit {
    fn of(rule: &Part<'_>) -> Option<Self> {
        let expr = ast::Expr::cast(*rule.code.first()?.as_node()?)?;
        let ast::Expr::Binary(comparison) = expr.unparenthesized() else { return None };
        let (operator, limit) = comparison.rest().next()?;
        let (
            ast::Expr::SelfValue(_),
            ast::Expr::Literal(limit),
            Less | LessEqual | Greater | GreaterEqual,
        ) = (comparison.first()?, limit, operator.kind())
        else {
            return None;
        };
        Some(Self {
            is_lower: matches!(operator.kind(), Greater | GreaterEqual),
            is_strict: matches!(operator.kind(), Greater | Less),
            value: Number::of_literal(limit.token())?.real(),
        })
    }

    fn is_within(self, other: Self) -> bool {
        self.is_lower == other.is_lower
            && if self.value == other.value {
                self.is_strict >= other.is_strict
            } else {
                (self.value > other.value) == self.is_lower
            }
    }
}

//! A rule that demands a number which the rule of its type forbids, as `size < 0.0` does of a
//! positive length. No instance can satisfy both.
//!
//! The model holds no rules. So each item's report notes what its rules demand, and the demands are
//! compared once the whole file is in view.

use express_syntax::TextRange;

use super::claim::{Claim, Span};
use crate::base::db::Db;
use crate::body::{ExprId, ExprKind, Found};
use crate::facts::Facts;
use crate::model::BinaryOp::And;
use crate::model::{AttrKind, DeclId, Def, Model, Ty, Unit, locate, units};
use crate::source::Source;
use crate::{Diagnostic, Related, Rule, msg};

/// A longer line of defined types is not followed.
const MOST_FOLLOWED: usize = 32;

#[derive(Default)]
pub(in crate::lints) struct Limits {
    /// What the item's rules allow, if it is a type.
    allowed: Option<Span>,
    demands: Vec<Demand>,
}

/// A condition that must hold, about a value of a defined type.
struct Demand {
    range: TextRange,
    span: Span,
    ty: DeclId,
}

pub(in crate::lints) fn of_item(body: &Facts<'_>) -> Limits {
    let (model, mut limits) = (body.model, Limits::default());
    for rule in body.domain_rules.iter().filter(|it| model[it.owner].parent.is_none()) {
        for link in body.exprs.chain(rule.expr, And) {
            let Some((value, span)) = demanded_span(body, link) else { continue };
            let ty = match body[value].kind {
                ExprKind::SelfValue => {
                    limits.allowed = Some(limits.allowed.unwrap_or(Span::ALL).and(span));
                    model.underlying(rule.owner).and_then(Ty::named)
                }
                ExprKind::Attribute { found: Found::Declared(attr), .. }
                    if model[attr].kind == AttrKind::Explicit
                        && let Ty::Named(ty) = body[value].ty =>
                {
                    Some(ty)
                }
                _ => None,
            };
            limits.demands.extend(ty.map(|ty| Demand { range: body[link].bare_range, span, ty }));
        }
    }
    limits
}

fn demanded_span(body: &Facts<'_>, condition: ExprId) -> Option<(ExprId, Span)> {
    let demand = match Claim::against_constant(body, condition, true) {
        Some((value, Claim::Within(span))) => Some((value, span)),
        _ => Span::of_interval(body, condition),
    };
    demand.filter(|it| !it.1.is_empty())
}

pub(in crate::lints) fn check<'db>(
    db: &'db dyn Db,
    source: Source<'_>,
    model: &Model,
    limits_of: impl Fn(Unit<'db>) -> &'db Limits,
) -> Vec<Diagnostic> {
    let allowed_by = |ty: DeclId| {
        let place = model[ty].place;
        limits_of(units(db, place.file.into())[place.item as usize]).allowed
    };
    let mut diagnostics = Vec::new();
    for (item, &unit) in source.parse.items().iter().zip(units(db, source.file)) {
        for demand in &limits_of(unit).demands {
            let Some(ty) = forbidding_type(model, demand, allowed_by) else { continue };
            let message = msg!(type_rule_forbids, ty = &*model[ty].name);
            let range = demand.range + item.range().start();
            let mut diagnostic = Diagnostic::new(Rule::ConstantCondition, range, message);
            diagnostic.related.extend(
                locate(db, model, Def::Decl(ty)).map(|site| Related {
                    location: site.location(),
                    message: msg!(declared_here),
                }),
            );
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}

fn forbidding_type(
    model: &Model,
    demand: &Demand,
    allowed_by: impl Fn(DeclId) -> Option<Span>,
) -> Option<DeclId> {
    let forbids = |allowed: Span| !allowed.is_empty() && allowed.and(demand.span).is_empty();
    let line = model.definitions(Some(demand.ty));
    line.take(MOST_FOLLOWED).find(|&it| allowed_by(it).is_some_and(forbids))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{Fixture, check};

    #[test]
    fn a_rule_against_the_rule_of_its_type() {
        check(
            "TYPE span = REAL; WHERE SELF > 0.0; END_TYPE; TYPE gap = span; WHERE {0.0 <= SELF <= 9.0}; END_TYPE;
             TYPE debt = span; WHERE «constant-condition:SELF < 0.0»; END_TYPE;
             ENTITY e; s : span; g : gap; WHERE
               «constant-condition:s <= 0.0»; (s > 1.0) AND («constant-condition:g = 0.0»);
               «constant-condition:{10.0 < g < 20.0}»; NOT (s < 0.0); s < 1.0; g >= 9.0;
             END_ENTITY;",
        );
    }

    #[test]
    fn it_follows_an_edit_of_the_type_in_another_file() {
        let mut fixture = Fixture::new(
            "--- a.exp
             SCHEMA a; TYPE span = REAL; WHERE SELF > 0.0; END_TYPE; END_SCHEMA;
             --- b.exp
             SCHEMA b; USE FROM a (span AS size); ENTITY e; s : size; WHERE s < 0.0; END_ENTITY; END_SCHEMA;",
        );
        assert_eq!(fixture.diagnostics().len(), 1);
        fixture.edit(0, "> 0.0", "> -1.0");
        assert_eq!(fixture.diagnostics(), []);
    }
}

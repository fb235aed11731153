//! A TYPEOF test for a type that the value cannot have, as when a link is tested in place of what it
//! points to. The rule around it then always passes, or never.

use express_syntax::SyntaxKind;

use super::context::Context;
use crate::body::{Constant, ExprId, ExprKind, Meaning, NameInString, StringUse};
use crate::facts::{Facts, Followup};
use crate::model::{
    AggregateKind, AttrKind, BuiltIn, Classes, DeclId, Def, Fit, Model, Number, Ty, UnaryOp,
};
use crate::{Message, Rule, msg};

/// A declaration with more names than this sorts values by a full list of types.
const MOST_NAMES_OF_A_PLAIN_TEST: usize = 8;

/// `list` is all the names of one test.
pub(super) fn check(cx: &mut Context<'_, '_>, list: &[NameInString]) {
    let Some(value) = cx.body.tested_value(&list[0]) else { return };
    let is_one_of_many = list.len() > 1
        || cx.body.strings.len() > MOST_NAMES_OF_A_PLAIN_TEST
            && cx.body[value].variable().is_some();
    let before = cx.findings.len();
    for string in list {
        match string.meaning {
            Meaning::Keyword(keyword) => simple_type(cx, string, value, keyword),
            Meaning::Type(id) => named_type(cx, string, value, id, is_one_of_many),
            Meaning::Role(..) => {}
        }
    }
    // If no name can match, the value is at fault, and that is one mistake.
    if cx.findings.len() - before == list.len() {
        cx.findings.truncate(before + 1);
    }
}

fn simple_type(
    cx: &mut Context<'_, '_>,
    string: &NameInString,
    value: ExprId,
    keyword: SyntaxKind,
) {
    use SyntaxKind::*;
    let (class, kind) = match keyword {
        IntegerKw | RealKw | NumberKw => (Classes::NUMBER, None),
        BooleanKw | LogicalKw => (Classes::LOGICAL, None),
        StringKw => (Classes::STRING, None),
        BinaryKw => (Classes::BINARY, None),
        ArrayKw => (Classes::AGGREGATE, Some(AggregateKind::Array)),
        ListKw => (Classes::AGGREGATE, Some(AggregateKind::List)),
        _ => (Classes::AGGREGATE, Some(AggregateKind::Bag)),
    };
    let ty = cx.ty(value);
    let is_other_kind =
        kind.is_some_and(|it| !cx.model.aggregate_kinds_fit(ty, &Ty::aggregate(it, Ty::Unknown)));
    if is_other_kind || !cx.model.classes(ty).intersects(class) {
        let message =
            msg!(impossible_type_test, ty = cx.shown_type(value), name = &string.text.value);
        cx.report(Rule::ImpossibleTypeTest, string.text.range, message);
    }
}

fn named_type(
    cx: &mut Context<'_, '_>,
    string: &NameInString,
    value: ExprId,
    id: DeclId,
    is_one_of_many: bool,
) {
    let (model, ty, tested) = (cx.model, cx.ty(value), Ty::Named(id));
    let is_entity = model.entity(id).is_some();
    if is_entity && model.possible_entities(ty).any(|it| model.is_a(id, it) || model.is_a(it, id)) {
        return;
    }
    let classes = model.classes(ty);
    // A subtype in a schema that is missing may join two hierarchies.
    let may_be_joined = classes.contains(Classes::ENTITY) && model[cx.body.schema].lacks_sources;
    let (rule, help) = match model.fit(ty, &tested) {
        // A list that is thorough may well name a sibling, and loses nothing by it.
        Fit::Doubtful if is_one_of_many => return,
        Fit::Doubtful if is_forbidden(cx.body, string) => {
            (Rule::RedundantCondition, Some(msg!(help_kept_apart)))
        }
        Fit::Doubtful => (Rule::ImpossibleTypeTest, Some(msg!(help_kept_apart))),
        _ if may_be_joined => return,
        Fit::No => (Rule::ImpossibleTypeTest, why_never(classes, is_entity)),
        Fit::Yes if is_nameless(cx, value) && !model.is_select(id) => {
            (Rule::ImpossibleTypeTest, Some(msg!(help_nameless_value)))
        }
        Fit::Yes if is_entity && is_remote(model, ty, id) => (Rule::UnlikelyTypeTest, None),
        Fit::Yes if is_stored(cx, value) && model.excludes_defined_type(ty, id) => {
            (Rule::ImpossibleTypeTest, None)
        }
        Fit::Yes => return,
    };
    let (ty, name) = (&cx.shown_type(value), cx.name_of(id));
    let message = match rule {
        Rule::UnlikelyTypeTest => msg!(unlikely_type_test, ty, name),
        _ => msg!(impossible_type_test, ty, name),
    };
    let place = cx.body.local_def(cx.body[value].range);
    cx.report(rule, string.text.range, message)
        .see(place, msg!(the_tested_value, ty))
        .see_declaration(Def::Decl(id))
        .then(Followup::NeedsWholeSchema)
        .diagnostic
        .help = help;
}

/// Whether a rule fails whenever the name matches, as `NOT (name IN TYPEOF(x))` does. A negated test
/// that is one alternative of an OR is a guard instead, and turns the rest of its rule off.
fn is_forbidden(body: &Facts<'_>, string: &NameInString) -> bool {
    use crate::model::BinaryOp::{And, Equal, Or};
    let StringUse::Tested { operation: mut id, .. } = string.usage else { return false };
    // What `id` comes to when the name matches. A count or an aggregate is true if it is not empty.
    let mut truth = true;
    while let Some(parent) = body[id].parent {
        let is_nothing = |it: ExprId| {
            matches!(
                body[it].constant,
                Some(Constant::Boolean(false) | Constant::Number(Number::Integer(0)))
            )
        };
        match body[parent].kind {
            ExprKind::Unary { operator: UnaryOp::Not, .. } => truth = !truth,
            ExprKind::Binary { operator: Equal, left, right }
                if is_nothing(left) || is_nothing(right) =>
            {
                truth = !truth
            }
            ExprKind::Binary { operator: Or, .. } | ExprKind::Query { .. } if truth => {}
            ExprKind::Binary { operator: And, .. } if !truth => {}
            _ if truth && body[parent].built_in() == Some(BuiltIn::Sizeof) => {}
            _ => return false,
        }
        id = parent;
    }
    !truth && body.domain_rules.iter().any(|it| it.expr == id)
}

fn why_never(classes: Classes, is_entity: bool) -> Option<Message> {
    match classes {
        Classes::AGGREGATE => Some(msg!(help_test_elements)),
        Classes::ENTITY if is_entity => Some(msg!(help_unconnected)),
        _ => None,
    }
}

/// A literal, or the result of a comparison, has a simple type and no other.
fn is_nameless(cx: &Context<'_, '_>, value: ExprId) -> bool {
    match cx.body[value].kind {
        ExprKind::Literal(value) => value != Constant::Indeterminate,
        ExprKind::Binary { .. } => *cx.ty(value) == Ty::LOGICAL,
        _ => false,
    }
}

/// A variable may be given a value of any compatible type, and an explicit attribute only of its own.
fn is_stored(cx: &Context<'_, '_>, value: ExprId) -> bool {
    cx.body[value].attribute().is_some_and(|it| cx.model[it].kind == AttrKind::Explicit)
}

fn is_remote(model: &Model, ty: &Ty, entity: DeclId) -> bool {
    let is_known = |it: &Ty| !matches!(it, Ty::Unknown | Ty::Generic { .. });
    model.possible_entities(ty).all(|it| !model.is_open(it) && model.are_remote(it, entity))
        && model.possible(ty).all(is_known)
        && model.future_classes(ty).is_empty()
        && !model.is_open(entity)
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn entities_that_no_instance_is_both_of() {
        check(
            "ENTITY pet SUPERTYPE OF (ONEOF (dog, cat) ANDOR stray); END_ENTITY; ENTITY lead; END_ENTITY;
             ENTITY dog SUBTYPE OF (pet); END_ENTITY; ENTITY cat SUBTYPE OF (pet); END_ENTITY;
             ENTITY stray SUBTYPE OF (pet); END_ENTITY;
             TYPE kept = SELECT (dog, lead); END_TYPE;
             ENTITY walk; d : dog; k : kept; all : SET OF dog; WHERE
               «impossible-type-test:'S.LEAD'» IN TYPEOF(d);
               «impossible-type-test:'S.CAT'» IN TYPEOF(d);
               SIZEOF([«impossible-type-test:'S.DOG'», 'S.CAT'] * TYPEOF(all)) = 1;
               SIZEOF(['S.CAT', 'S.STRAY', 'S.PET', 'S.KEPT'] * TYPEOF(d)) = 1;
               'S.LEAD' IN TYPEOF(k);
               NOT («impossible-type-test:'S.CAT'» IN TYPEOF(d)) OR (SIZEOF(all) > 1);
               «impossible-type-test:'LIST'» IN TYPEOF(all);
               'BAG' IN TYPEOF(all);
               «impossible-type-test:'REAL'» IN TYPEOF(k);
             END_ENTITY;",
        );
    }

    #[test]
    fn a_complex_instance_may_be_likely_or_not() {
        check(
            "ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; ENTITY c; END_ENTITY;
             ENTITY ab SUBTYPE OF (a, b); END_ENTITY; ENTITY bc SUBTYPE OF (b, c); END_ENTITY;
             ENTITY user; x : a; WHERE
               'S.B' IN TYPEOF(x); 'S.BC' IN TYPEOF(x); «unlikely-type-test:'S.C'» IN TYPEOF(x);
             END_ENTITY;",
        );
    }

    #[test]
    fn defined_types() {
        check(
            "TYPE span = REAL; END_TYPE; TYPE gap = span; END_TYPE; TYPE mass = REAL; END_TYPE;
             TYPE word = STRING; END_TYPE; TYPE size = SELECT (span, word); END_TYPE;
             ENTITY e; v : size; r : REAL; WHERE
               'S.GAP' IN TYPEOF(v); 'S.MASS' IN TYPEOF(r); 'INTEGER' IN TYPEOF(r);
               «impossible-type-test:'S.MASS'» IN TYPEOF(v);
               «impossible-type-test:'S.WORD'» IN TYPEOF(r);
               («impossible-type-test:'S.WORD'» IN TYPEOF('v')) OR (r > 0.0);
             END_ENTITY;
             FUNCTION f(x : GENERIC; y : span) : LOGICAL;
               RETURN (('S.E' IN TYPEOF(x)) AND ('S.MASS' IN TYPEOF(y)));
             END_FUNCTION;",
        );
    }
}

//! Tells whether a mistake in a schema can be the reason why one of its rules is FALSE.
//!
//! Many mistakes cannot. A misspelt name in `NOT ('YARD.CRAEN' IN TYPEOF(SELF))` only hides
//! violations, so each violation that is found is a true one. The effect of a mistake is therefore
//! followed from its place up to the whole condition.

use express_model::body::{Body, Callee, Constant, ExprId, ExprKind};
use express_model::{BinaryOp, BuiltIn, ItemPlace, UnaryOp};
use express_syntax::TextRange;
use rustc_hash::FxHashMap;

use crate::facts::Facts;
use crate::model::units;
use crate::{Analysis, Diagnostic, FileId, Rule, Severity, msg};

/// How a value may differ from the one that its author meant. FALSE is lower than TRUE, and a set is
/// lower than one that has more elements.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    Lower,
    Higher,
    Indeterminate,
    Any,
}

impl Analysis {
    /// A finding of `check` that can make this WHERE rule FALSE for sound data, with its file.
    /// `range` counts from the start of the item.
    pub fn defect_of_rule(
        &self,
        place: ItemPlace,
        range: TextRange,
    ) -> Option<(FileId, Diagnostic)> {
        let mut places = vec![place];
        let mut diagnostics = FxHashMap::default();
        let mut next = 0;
        while let Some(&place) = places.get(next) {
            let file = FileId::from(place.file);
            let facts = Facts::of(self.db(), units(self.db(), file)[place.item as usize], None)?;
            // Outside the rule's own condition, as in a function, only wrong strings are looked for.
            let rule =
                facts.domain_rules.iter().find(|it| next == 0 && it.range.contains_range(range));
            let is_read = |id: ExprId| {
                let holds = |range: TextRange| range.contains_range(facts[id].range);
                rule.is_some_and(|it| holds(it.range))
                    || facts.algorithms.iter().any(|it| {
                        holds(it.range)
                            && !facts.domain_rules.iter().any(|other| holds(other.range))
                    })
            };
            let read: Vec<_> = facts.exprs.iter().filter(|it| is_read(it.0)).collect();
            let whole = self.location_in_item(place, facts.item.range()).range;
            for found in diagnostics.entry(file).or_insert_with(|| self.diagnostics(file)) {
                if found.severity > Severity::Warning || !whole.contains_range(found.range) {
                    continue;
                }
                let holds_it =
                    |range| self.location_in_item(place, range).range.contains_range(found.range);
                let Some(&(id, _)) = read.iter().find(|it| holds_it(it.1.range)) else { continue };
                let is_defect = match rule.filter(|it| holds_it(it.range)) {
                    Some(_) => {
                        effect_of(found, &facts, id).is_some_and(|it| can_falsify(&facts, id, it))
                    }
                    None => is_wrong_string(found.rule),
                };
                if is_defect {
                    return Some((file, found.clone()));
                }
            }
            for (_, expr) in read {
                if let ExprKind::Call { callee: Callee::Algorithm(called), .. } = expr.kind
                    && !places.contains(&facts.model[called].place)
                {
                    places.push(facts.model[called].place);
                }
            }
            next += 1;
        }
        None
    }
}

fn is_wrong_string(rule: Rule) -> bool {
    use Rule::{LowerCaseString, UnknownRoleString, UnknownTypeString, WrongSchemaString};
    matches!(rule, UnknownTypeString | UnknownRoleString | WrongSchemaString | LowerCaseString)
}

/// What a finding does to the expression that it stands in, if anything.
fn effect_of(found: &Diagnostic, body: &Body, id: ExprId) -> Option<Effect> {
    let joined_by = body[id].parent.and_then(|it| body[it].binary_operator());
    Some(match found.rule {
        rule if is_wrong_string(rule) => Effect::Lower,
        // An alternative for a case that cannot occur takes nothing from the others.
        Rule::ImpossibleTypeTest if has_other_allowed_types(body, id) => return None,
        Rule::ConstantCondition
            if found.message == msg!(condition_never_true) && joined_by == Some(BinaryOp::Or) =>
        {
            return None;
        }
        Rule::ImpossibleTypeTest | Rule::ImpossibleRole => Effect::Lower,
        Rule::ConstantCondition => {
            let always_true = [msg!(conditions_exhaust), msg!(exists_of_aggregate)];
            if always_true.contains(&found.message) { Effect::Higher } else { Effect::Lower }
        }
        Rule::ImpossibleAttribute
        | Rule::ImpossibleGroup
        | Rule::ImpossibleIndex
        | Rule::ComparedWithIndeterminate => Effect::Indeterminate,
        // The copy stands where another operand was meant.
        Rule::RepeatedOperand => match joined_by {
            Some(BinaryOp::And) => Effect::Higher,
            Some(BinaryOp::Or) => Effect::Lower,
            _ => Effect::Any,
        },
        Rule::RepeatedArgument
        | Rule::UnusedIterationVariable
        | Rule::UnrelatedEnumeration
        | Rule::TypeMismatch => Effect::Any,
        _ => return None,
    })
}

/// Whether a type's name stands in a list of several, or in one of several tests of one set of names
/// that OR joins.
fn has_other_allowed_types(body: &Body, name: ExprId) -> bool {
    let ancestors = |id: ExprId| std::iter::successors(body[id].parent, |&it| body[it].parent);
    let operator = |id: &ExprId| body[*id].binary_operator();
    let Some(test) = ancestors(name).find(|it| operator(it) != Some(BinaryOp::Add)) else {
        return false;
    };
    let ExprKind::Binary { operator: BinaryOp::In, right: names, .. } = body[test].kind else {
        return body.exprs.element_count(test) > Some(1);
    };
    let tests_the_same = |it: &ExprId| matches!(body[*it].kind, ExprKind::Binary { operator: BinaryOp::In, right, .. } if body.exprs.are_same(right, names));
    let chain = ancestors(test).take_while(|it| operator(it) == Some(BinaryOp::Or)).last();
    chain.is_some_and(|it| {
        body.exprs.chain(it, BinaryOp::Or).into_iter().filter(tests_the_same).count() > 1
    })
}

fn can_falsify(body: &Body, mut id: ExprId, mut effect: Effect) -> bool {
    while let Some(parent) = body[id].parent {
        effect = effect.on_parent(body, id, parent);
        id = parent;
    }
    matches!(effect, Effect::Lower | Effect::Any)
}

impl Effect {
    fn reversed(self) -> Self {
        match self {
            Self::Lower => Self::Higher,
            Self::Higher => Self::Lower,
            other => other,
        }
    }

    fn on_parent(self, body: &Body, operand: ExprId, parent: ExprId) -> Self {
        let built_in = body[parent].built_in();
        if self == Self::Indeterminate {
            return match body[parent].kind {
                _ if matches!(built_in, Some(BuiltIn::Exists | BuiltIn::Typeof)) => Self::Lower,
                ExprKind::Query { condition, .. } if condition == operand => Self::Lower,
                ExprKind::Call { .. } if built_in.is_none_or(|it| it == BuiltIn::Nvl) => Self::Any,
                _ => self,
            };
        }
        match body[parent].kind {
            ExprKind::Unary { operator: UnaryOp::Not, .. } => self.reversed(),
            ExprKind::Aggregate | ExprKind::Query { .. } => self,
            _ if matches!(built_in, Some(BuiltIn::Sizeof | BuiltIn::Usedin)) => self,
            ExprKind::Binary { operator, left, right } => {
                let other = if operand == left { right } else { left };
                self.on_operation(operator, operand == left, is_lowest(body, other))
            }
            _ => Self::Any,
        }
    }

    fn on_operation(self, operator: BinaryOp, is_left: bool, other_is_lowest: bool) -> Self {
        use BinaryOp::*;
        match (operator, is_left) {
            (And | Or | In | Add | Multiply, _) => self,
            (Greater | GreaterEqual | Subtract, true) | (Less | LessEqual, false) => self,
            (Greater | GreaterEqual | Subtract, false) | (Less | LessEqual, true) => {
                self.reversed()
            }
            (Equal, _) if other_is_lowest => self.reversed(),
            (NotEqual, _) if other_is_lowest => self,
            _ => Self::Any,
        }
    }
}

/// Whether it is `0` or `[]`.
fn is_lowest(body: &Body, id: ExprId) -> bool {
    body[id].constant.and_then(Constant::integer) == Some(0)
        || body.exprs.element_count(id) == Some(0)
}

//! Operands, arguments and targets that do not fit their place.

use super::Explainer;
use crate::body::{Access, Role, Unassignable};
use crate::facts::Finding;
use crate::model::{BinaryOp, Classes, Def, Describe, Ty, UnaryOp, describe_classes};
use crate::{Message, Rule, msg};

impl Explainer<'_, '_> {
    pub(super) fn miscount(&self, callee: Def, expected: usize, given: usize) -> Finding {
        let message = msg!(argument_count, name = self.written(), expected, given);
        let mut finding = self.finding(Rule::ArgumentCount, message);
        finding.see_declaration(callee);
        if matches!(callee, Def::Decl(id) if self.model.entity(id).is_some()) {
            finding.help(msg!(help_constructor_arguments));
        }
        finding
    }

    pub(super) fn wrong_class(&self, role: Role, wanted: Classes, found: &Ty) -> Finding {
        // The logical operators bind more tightly than most people expect.
        let logical_operator = match role {
            Role::Negated => Some(UnaryOp::Not.text()),
            Role::Operand(it @ (BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)) => Some(it.text()),
            _ => None,
        };
        let (role, found) = (describe(role), self.model.display(found));
        let message = msg!(wrong_class, role, wanted = describe_classes(wanted), found);
        let mut finding = self.finding(Rule::TypeMismatch, message);
        finding.diagnostic.help = logical_operator.map(|operator| msg!(help_precedence, operator));
        finding
    }

    pub(super) fn cannot_combine(&self, operator: BinaryOp, left: &Ty, right: &Ty) -> Finding {
        let [left, right] = [left, right].map(|it| self.model.display(it));
        let message = msg!(cannot_combine, operator = operator.text(), left, right);
        self.finding(Rule::TypeMismatch, message)
    }

    pub(super) fn mixed_elements(&self, one: &Ty, other: &Ty) -> Finding {
        let [one, other] = [one, other].map(|it| self.model.display(it));
        self.finding(Rule::DoubtfulType, msg!(mixed_elements, one, other))
    }

    pub(super) fn not_assignable(&self, what: Unassignable, access: Access) -> Finding {
        let what = match what {
            Unassignable::LoopVariable => msg!(kind_loop_variable),
            Unassignable::ReadOnlyAlias => msg!(kind_fixed_alias),
            Unassignable::Declaration(id) => self.model[id].kind.description(),
            Unassignable::EnumItem => msg!(class_enumeration),
            Unassignable::Expression => msg!(kind_expression),
        };
        let message = match access {
            Access::Write => msg!(cannot_be_assigned, what),
            _ => msg!(cannot_be_var_argument, what),
        };
        self.finding(Rule::InvalidStatement, message)
    }
}

fn describe(role: Role) -> Message {
    match role {
        Role::Width => msg!(role_width),
        Role::Bound => msg!(role_bound),
        Role::Condition => msg!(role_condition),
        Role::LoopLimit => msg!(role_loop_limit),
        Role::Repetition => msg!(role_repetition),
        Role::QuerySource => msg!(role_query_source),
        Role::Signed => msg!(role_signed),
        Role::Negated => msg!(role_negated),
        Role::Operand(operator) => msg!(role_operand, operator = operator.text()),
        Role::IntervalPart => msg!(role_interval_part),
        Role::Argument(built_in) => msg!(role_argument, name = built_in.name()),
        Role::GroupBase => msg!(role_group_base),
        Role::Index => msg!(role_index),
        Role::Indexed => msg!(role_indexed),
        Role::Sliced => msg!(role_sliced),
    }
}

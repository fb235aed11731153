//! What can be written in a statement or an expression.

use express_syntax::SyntaxKind::{self, *};

use super::{Context, Names, Reader, offer, only, when};
use crate::ide::completion::keywords::{self, Keywords};
use crate::model::Ty;

impl Reader<'_, '_> {
    pub(super) fn statement(&self, first: SyntaxKind) -> Context {
        let block = self.around.block();
        let is_label = block == CaseKw && self.previous != Colon && first != CaseKw;
        match self.previous {
            _ if is_label && self.is_at_start() => {
                offer(Names::Values(self.selector_type()), &[&["OTHERWISE"]])
            }
            Comma if is_label && self.bracket().is_none() => {
                offer(Names::Values(self.selector_type()), &[])
            }
            _ if self.is_at_start() => {
                let is_in_loop = self.around.blocks.iter().any(|it| it.opener == RepeatKw);
                let is_outermost = matches!(block, FunctionKw | ProcedureKw | RuleKw);
                let keywords = [
                    keywords::STATEMENTS,
                    when(is_in_loop, keywords::IN_LOOP),
                    when(block == IfKw, &["ELSE"]),
                    when(block == RuleKw, &["WHERE"]),
                    when(is_outermost, keywords::LOCALS),
                ];
                offer(Names::Statements, &keywords)
            }
            RepeatKw => only(keywords::LOOP_CONDITIONS),
            AliasKw => only(&[]),
            Ident if first == AliasKw && !self.clause_has(ForKw) => only(&["FOR"]),
            _ => self.expression(),
        }
    }

    fn selector_type(&self) -> Ty {
        let start = self.around.blocks.last().map_or(0, |it| it.start);
        let of = (start..self.position).find(|&it| self.tokens.kind(it) == OfKw);
        of.map_or(Ty::Unknown, |it| self.view.operand_type(it))
    }

    pub(super) fn expression(&self) -> Context {
        if self.previous == LParen && self.tokens.kind_before(self.position, 2) == QueryKw {
            return only(&[]);
        }
        if !ends_operand(self.previous) {
            let own = when(self.own_type().is_some(), &["SELF"]);
            return offer(Names::Values(self.expected_type()), &[own, keywords::OPERANDS]);
        }
        let ending: &[Keywords] = match self.tokens.kind(self.around.clause) {
            _ if self.bracket().is_some() => &[],
            IfKw => &[&["THEN"]],
            CaseKw => &[&["OF"]],
            RepeatKw => &[&["TO", "BY"], keywords::LOOP_CONDITIONS],
            _ => &[],
        };
        offer(Names::None, &[ending, &[keywords::OPERATORS]].concat())
    }

    /// The type on the other side of a comparison, an assignment or `IN [`.
    fn expected_type(&self) -> Ty {
        let operator = match (self.previous, self.bracket()) {
            (LBracket | Comma, Some(opener)) if self.tokens.kind_before(opener, 1) == InKw => {
                opener - 1
            }
            (Equal | NotEqual | InstanceEqual | InstanceNotEqual | Assign, _) => self.position - 1,
            _ => return Ty::Unknown,
        };
        self.view.operand_type(operator)
    }
}

fn ends_operand(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Ident
            | RParen
            | RBracket
            | RBrace
            | Question
            | SelfKw
            | TrueKw
            | FalseKw
            | UnknownKw
            | PiKw
            | ConstEKw
    ) || matches!(
        kind,
        IntegerLiteral | RealLiteral | BinaryLiteral | StringLiteral | EncodedStringLiteral
    )
}

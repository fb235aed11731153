//! Lowered statements.

use std::ops::Range;

use express_syntax::TextRange;

use super::expr::{ExprId, VariableId};

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub range: TextRange,
    /// The expressions in it, at any depth.
    pub exprs: Range<ExprId>,
}

#[derive(Debug)]
pub enum StmtKind {
    Alias { variable: VariableId, target: ExprId, body: Vec<Stmt> },
    Assign { target: ExprId, value: ExprId },
    Call(ExprId),
    Case { selector: ExprId, arms: Vec<Arm> },
    Compound(Vec<Stmt>),
    If { condition: ExprId, then: Vec<Stmt>, otherwise: Vec<Stmt> },
    Repeat(Box<Repeat>),
    Return(Option<ExprId>),
    Escape,
    Skip,
    Null,
}

#[derive(Debug)]
pub struct Arm {
    /// Empty for OTHERWISE.
    pub labels: Vec<ExprId>,
    pub body: Vec<Stmt>,
}

#[derive(Debug)]
pub struct Repeat {
    pub increment: Option<Increment>,
    pub while_condition: Option<ExprId>,
    pub until_condition: Option<ExprId>,
    pub body: Vec<Stmt>,
    /// Whether some path through the body leads to another turn.
    pub can_turn_again: bool,
}

/// `variable := from TO to BY step`
#[derive(Debug, Clone, Copy)]
pub struct Increment {
    pub variable: VariableId,
    pub from: ExprId,
    pub to: ExprId,
    pub step: Option<ExprId>,
}

impl Increment {
    /// Its expressions, in source order.
    pub fn exprs(self) -> impl Iterator<Item = ExprId> {
        [self.from, self.to].into_iter().chain(self.step)
    }
}

impl Stmt {
    /// Calls `visit` with each statement at any depth, and whether a REPEAT is around it.
    pub fn walk<'s>(block: &'s [Self], visit: &mut impl FnMut(&'s Self, bool)) {
        Self::walk_inside(block, false, visit);
    }

    fn walk_inside<'s>(block: &'s [Self], in_loop: bool, visit: &mut impl FnMut(&'s Self, bool)) {
        for statement in block {
            visit(statement, in_loop);
            match &statement.kind {
                StmtKind::Alias { body, .. } | StmtKind::Compound(body) => {
                    Self::walk_inside(body, in_loop, visit)
                }
                StmtKind::Case { arms, .. } => {
                    for arm in arms {
                        Self::walk_inside(&arm.body, in_loop, visit);
                    }
                }
                StmtKind::If { then, otherwise, .. } => {
                    Self::walk_inside(then, in_loop, visit);
                    Self::walk_inside(otherwise, in_loop, visit);
                }
                StmtKind::Repeat(repeat) => Self::walk_inside(&repeat.body, true, visit),
                _ => {}
            }
        }
    }
}

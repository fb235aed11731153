//! Statements.

use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::contents::{FlawKind, Target};
use crate::body::error::{ErrorKind, Role, Unassignable, Wanted};
use crate::body::expr::{Access, ExprId, ExprKind};
use crate::body::index::LocalKind;
use crate::body::stmt::{Arm, Increment, Repeat, Stmt, StmtKind};
use crate::{Classes, DeclKind, Ty};

impl<'a> Lowering<'a> {
    pub(super) fn block(&mut self, block: Option<ast::Block<'a>>) -> Vec<Stmt> {
        let Some(block) = block else { return Vec::new() };
        let mut statements = Vec::with_capacity(block.node().elements().len().div_ceil(2));
        for statement in block.statements() {
            statements.push(self.statement(statement));
        }
        statements
    }

    fn statement(&mut self, statement: ast::Stmt<'a>) -> Stmt {
        let first = self.body.exprs.next_id();
        let kind = match statement {
            ast::Stmt::Alias(alias) => self.scoped(|this| this.alias(alias)),
            ast::Stmt::Assign(assignment) => self.assignment(assignment),
            ast::Stmt::Call(statement) => statement
                .call()
                .map_or(StmtKind::Null, |call| StmtKind::Call(self.call(call, Wanted::Procedure))),
            ast::Stmt::Case(case) => self.case(case),
            ast::Stmt::Compound(compound) => StmtKind::Compound(self.block(compound.body())),
            ast::Stmt::If(statement) => {
                let condition = self.condition(statement.condition());
                let mut branches = statement.branches();
                let then = self.block(branches.next());
                StmtKind::If { condition, then, otherwise: self.block(branches.next()) }
            }
            ast::Stmt::Repeat(repeat) => self.scoped(|this| this.repeat(repeat)),
            ast::Stmt::Return(statement) => {
                StmtKind::Return(statement.value().map(|it| self.result(it)))
            }
            ast::Stmt::Escape(_) => StmtKind::Escape,
            ast::Stmt::Skip(_) => StmtKind::Skip,
            ast::Stmt::Null(_) => StmtKind::Null,
        };
        Stmt { kind, range: statement.range(), exprs: first..self.body.exprs.next_id() }
    }

    fn alias(&mut self, alias: ast::AliasStmt<'a>) -> StmtKind {
        let target = self.optional_expr(alias.target());
        let Some(name) = alias.name() else { return StmtKind::Compound(self.block(alias.body())) };
        let variable = self.declare(name, LocalKind::Alias, self.ty(target).clone(), alias.range());
        self.body.variables[variable.index()].is_read_only =
            match self.body[self.body.exprs.root(target)].kind {
                ExprKind::Variable { id, .. } => self.body[id].is_read_only,
                kind => matches!(kind, ExprKind::Constant(_)),
            };
        StmtKind::Alias { variable, target, body: self.block(alias.body()) }
    }

    fn assignment(&mut self, assignment: ast::AssignStmt<'a>) -> StmtKind {
        let Some(target) = assignment.target() else { return StmtKind::Null };
        let target = self.assignable(target, Access::Write);
        let value = self.transferred(assignment.value(), self.ty(target).clone(), Target::Variable);
        if let Some(id) = self.body[target].variable()
            && self.body[id].writes == 1
        {
            self.body.variables[id.index()].only_value = Some(value);
        }
        StmtKind::Assign { target, value }
    }

    /// An expression that must be a variable, or a part of one. A VAR argument's access is `Update`.
    pub(super) fn assignable(&mut self, target: ast::Expr<'a>, access: Access) -> ExprId {
        let root = match target {
            ast::Expr::Qualified(qualified) => qualified.base().unwrap_or(target),
            _ => target,
        };
        let obstacle = match root {
            ast::Expr::Name(name) => match self.variable(name.text()) {
                Some(id) => self.body[id].is_read_only.then_some(match self.body[id].kind {
                    LocalKind::Alias => Unassignable::ReadOnlyAlias,
                    _ => Unassignable::LoopVariable,
                }),
                None => {
                    let lookup = self.model.lookup(self.schema, self.decl, name.text());
                    lookup.decl().map(Unassignable::Declaration)
                }
            },
            _ => Some(Unassignable::Expression),
        };
        let reported = self.body.errors.len();
        let id = self.expr(target);
        let is_item = matches!(self.body[self.body.exprs.root(id)].kind, ExprKind::EnumItem(..));
        if let Some(what) = is_item.then_some(Unassignable::EnumItem).or(obstacle) {
            self.body.errors.truncate(reported);
            self.error(root.range(), ErrorKind::NotAssignable { what, access });
            self.flaw(root.range(), FlawKind::NotAssignable);
            self.body.exprs[id].ty = Ty::Unknown;
        }
        self.mark_written(id, access);
        id
    }

    pub(super) fn mark_written(&mut self, target: ExprId, whole: Access) {
        let root = self.body.exprs.root(target);
        if let ExprKind::Variable { id, access, .. } = &mut self.body.exprs[root].kind {
            *access = if root == target { whole } else { Access::Update };
            let variable = &mut self.body.variables[id.index()];
            variable.writes += 1;
            variable.only_value = None;
        }
    }

    fn case(&mut self, case: ast::CaseStmt<'a>) -> StmtKind {
        let selector = self.optional_expr(case.selector());
        let expected = self.ty(selector).clone();
        let arm = |arm: ast::CaseArm<'a>| Arm {
            labels: arm.labels().map(|it| self.expr_expecting(it, &expected)).collect(),
            body: arm.statement().map(|it| self.statement(it)).into_iter().collect(),
        };
        StmtKind::Case { selector, arms: case.arms().map(arm).collect() }
    }

    fn repeat(&mut self, repeat: ast::RepeatStmt<'a>) -> StmtKind {
        StmtKind::Repeat(Box::new(Repeat {
            increment: repeat.increment().and_then(|it| self.increment(it, repeat)),
            while_condition: repeat.while_control().map(|it| self.condition(it.condition())),
            until_condition: repeat.until_control().map(|it| self.condition(it.condition())),
            body: self.block(repeat.body()),
            can_turn_again: true,
        }))
    }

    fn increment(
        &mut self,
        control: ast::IncrementControl<'a>,
        repeat: ast::RepeatStmt<'a>,
    ) -> Option<Increment> {
        let mut operands = control.operands();
        let mut limit = |expr| self.expect(expr, Classes::NUMBER, Role::LoopLimit);
        let (from, to) = (limit(operands.next()), limit(operands.next()));
        let step = operands.next().map(|it| limit(Some(it)));
        // The variable takes the values `from + n * step`, whatever the upper limit is.
        let ty = self.arithmetic_type(self.ty(from), step.map_or(&Ty::INTEGER, |it| self.ty(it)));
        let variable =
            self.declare(control.variable()?, LocalKind::LoopVariable, ty, repeat.range());
        Some(Increment { variable, from, to, step })
    }

    fn result(&mut self, value: ast::Expr<'a>) -> ExprId {
        match self.decl.map(|it| &self.model[it].kind) {
            Some(DeclKind::Function(function)) => {
                self.transferred(Some(value), function.result.clone(), Target::Result)
            }
            _ => self.expr(value),
        }
    }
}

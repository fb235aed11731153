//! Statements.

use express_syntax::ast::{self, AstNode};

use super::{Checker, LocalKind};
use crate::Rule;
use crate::model::{Classes, DeclKind, Ty};

impl<'a> Checker<'a> {
    pub(super) fn block(&mut self, block: Option<ast::Block<'a>>) {
        block.into_iter().flat_map(ast::Block::statements).for_each(|it| self.statement(it));
    }

    fn statement(&mut self, statement: ast::Stmt<'a>) {
        match statement {
            ast::Stmt::Alias(alias) => self.scoped(|this| {
                let ty = this.optional_expr(alias.target());
                alias.name().into_iter().for_each(|name| {
                    this.declare(name, LocalKind::Alias, ty.clone(), alias.range())
                });
                this.block(alias.body());
            }),
            ast::Stmt::Assign(assignment) => self.assignment(assignment),
            ast::Stmt::Call(statement) => {
                statement.call().into_iter().for_each(|call| self.procedure_call(call))
            }
            ast::Stmt::Case(case) => self.case(case),
            ast::Stmt::Compound(compound) => self.block(compound.body()),
            ast::Stmt::If(statement) => {
                self.condition(statement.condition());
                statement.branches().for_each(|branch| self.block(Some(branch)));
            }
            ast::Stmt::Repeat(repeat) => self.scoped(|this| this.repeat(repeat)),
            ast::Stmt::Return(statement) => self.return_statement(statement),
            ast::Stmt::Escape(_) | ast::Stmt::Skip(_) if self.loop_depth == 0 => {
                self.report(
                    Rule::InvalidStatement,
                    statement.range(),
                    "ESCAPE and SKIP belong inside a REPEAT".into(),
                );
            }
            ast::Stmt::Escape(_) | ast::Stmt::Skip(_) | ast::Stmt::Null(_) => {}
        }
    }

    fn assignment(&mut self, assignment: ast::AssignStmt<'a>) {
        let Some(target) = assignment.target() else { return };
        let ty = self.assignable(target, "assigned to");
        self.assigned(assignment.value(), &ty, "the variable");
        if let ast::Expr::Name(name) = target
            && let Some(position) = self.variable(name.text())
        {
            self.variables[position].holds =
                assignment.value().and_then(|value| self.name_set(value));
        }
    }

    /// The type of an expression that must be a variable, or a part of one.
    pub(super) fn assignable(&mut self, target: ast::Expr<'a>, action: &str) -> Ty {
        let root = match target {
            ast::Expr::Qualified(qualified) => qualified.base().unwrap_or(target),
            _ => target,
        };
        let obstacle = match root {
            ast::Expr::Name(name) => match self.variable(name.text()) {
                Some(position) => (self.variables[position].kind == LocalKind::LoopVariable)
                    .then_some("a loop variable"),
                None => self
                    .model
                    .lookup(self.schema, self.decl, name.text())
                    .decl()
                    .map(|it| self.model[it].kind.noun()),
            },
            _ => Some("an expression"),
        };
        let Some(obstacle) = obstacle else { return self.expr(target) };
        let reported = self.report.findings.len();
        self.expr(target);
        self.report.findings.truncate(reported);
        self.report(Rule::InvalidStatement, root.range(), format!("{obstacle} cannot be {action}"));
        Ty::Unknown
    }

    fn case(&mut self, case: ast::CaseStmt<'a>) {
        let selector = self.optional_expr(case.selector());
        let mut plain_labels = Vec::new();
        for arm in case.arms() {
            for label in arm.labels() {
                let ty = self.expr_expecting(label, &selector);
                self.check_comparable(&selector, &ty, label.range());
                match label {
                    ast::Expr::Name(name) => plain_labels.push(name.token()),
                    ast::Expr::Literal(literal) if literal.string_content().is_none() => {
                        plain_labels.push(literal.token())
                    }
                    _ => {}
                }
            }
            arm.statement().into_iter().for_each(|it| self.statement(it));
        }
        self.report_listed_twice(plain_labels);
    }

    fn repeat(&mut self, repeat: ast::RepeatStmt<'a>) {
        if let Some(increment) = repeat.increment() {
            increment
                .operands()
                .for_each(|it| _ = self.expect(it, Classes::NUMBER, "a loop's bound or step"));
            if let Some(name) = increment.variable() {
                self.declare(name, LocalKind::LoopVariable, Ty::INTEGER, repeat.range());
            }
        }
        self.condition(repeat.while_control().and_then(ast::WhileControl::condition));
        self.condition(repeat.until_control().and_then(ast::UntilControl::condition));
        self.loop_depth += 1;
        self.block(repeat.body());
        self.loop_depth -= 1;
    }

    fn return_statement(&mut self, statement: ast::ReturnStmt<'a>) {
        let Some(algorithm) = self.decl else { return };
        let fault = match (&self.model[algorithm].kind, statement.value()) {
            (DeclKind::Function(function), value @ Some(_)) => {
                return self.assigned(value, &function.result, "the result");
            }
            (DeclKind::Function(_), None) => "a function must return a value",
            (DeclKind::Procedure(_), None) => return,
            (DeclKind::Procedure(_), Some(_)) => "a procedure cannot return a value",
            _ => "RETURN belongs in a function or a procedure",
        };
        self.optional_expr(statement.value());
        self.report(Rule::InvalidStatement, statement.range(), fault.into());
    }
}

#[cfg(test)]
mod tests;

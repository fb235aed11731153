//! The heads of functions, procedures and global rules.

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, SyntaxKind};

use super::names::Wanted;
use super::types::TypeUse;
use super::{Checker, LocalKind};
use crate::Rule;
use crate::model::Ty;

impl<'a> Checker<'a> {
    pub(super) fn algorithm(&mut self, algorithm: ast::Algorithm<'a>) {
        let first = self.variables.len();
        let params =
            algorithm.params().flat_map(ast::Param::names).map(|name| (name, LocalKind::Parameter));
        let locals = algorithm
            .locals()
            .flat_map(ast::LocalDecl::names)
            .map(|name| (name, LocalKind::Variable));
        let mut names = Vec::new();
        // All are in scope from the start: a bound or an initial value may name a later one.
        for (name, kind) in params.chain(locals) {
            names.push(name.token());
            self.variables.push(super::Variable::new(name, kind, Ty::Unknown));
        }
        self.report_repeats(&names, Rule::DuplicateName, |name| {
            format!("`{name}` is declared twice")
        });

        let mut next = first;
        for param in algorithm.params() {
            let ty = self.written_type(param.ty(), TypeUse::Parameter);
            self.give_type(&mut next, param.names().count(), &ty, algorithm);
        }
        match algorithm {
            ast::Algorithm::Function(function) => {
                self.written_type(function.result(), TypeUse::Variable);
                self.require_return(function);
            }
            ast::Algorithm::Rule(rule) => self.rule_entities(rule),
            ast::Algorithm::Procedure(_) => {}
        }
        for local in algorithm.locals() {
            let ty = self.written_type(local.ty(), TypeUse::Variable);
            self.assigned(local.value(), &ty, "the variable");
            let holds = local.value().and_then(|value| self.name_set(value));
            self.variables[next..]
                .iter_mut()
                .take(local.names().count())
                .for_each(|it| it.holds = holds);
            self.give_type(&mut next, local.names().count(), &ty, algorithm);
        }
        algorithm.declarations().for_each(|nested| self.declaration(nested));
        self.block(algorithm.body());
        self.labelled_rules(algorithm.node());
        self.report_unused_variables(first);
        self.variables.truncate(first);
    }

    /// Gives `ty` to the `count` variables from `next` on.
    fn give_type(
        &mut self,
        next: &mut usize,
        count: usize,
        ty: &Ty,
        algorithm: ast::Algorithm<'a>,
    ) {
        for position in *next..*next + count {
            self.variables[position].ty = ty.clone();
            self.note_local(
                self.variables[position].name,
                self.variables[position].kind,
                ty,
                algorithm.range(),
            );
        }
        *next += count;
    }

    fn require_return(&mut self, function: ast::FunctionDecl<'a>) {
        let body = ast::Algorithm::Function(function).body();
        // The last statement is nearly always one, and finding that takes no walk.
        let is_return = |node: Node<'_>| node.kind() == SyntaxKind::ReturnStmt;
        let returns = body.is_some_and(|body| {
            body.node().children().any(is_return)
                || body.node().descendants().filter_map(|it| it.into_node()).any(is_return)
        });
        if let Some(name) = ast::Declaration::Function(function).name().filter(|_| !returns) {
            let message = format!("`{}` has no RETURN, so it never gives a value", name.text());
            self.report(Rule::MissingReturn, name.range(), message);
        }
    }

    fn rule_entities(&mut self, rule: ast::RuleDecl<'a>) {
        let Some(list) = rule.entities() else { return };
        self.populations =
            list.refs().filter_map(|name| self.resolve(name, Wanted::Entity)).collect();
        self.report_listed_twice(list.refs().map(ast::NameRef::token).collect());
    }
}

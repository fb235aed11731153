//! Functions, procedures and global rules.

use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::contents::Target;
use crate::body::declarations::{Algorithm, AlgorithmKind};
use crate::body::error::Wanted;
use crate::body::expr::{ExprId, VariableId};
use crate::body::flow;
use crate::body::index::LocalKind;
use crate::body::types::{TypeId, TypeUse};
use crate::{DeclId, Ty};

impl<'a> Lowering<'a> {
    pub(super) fn algorithm(&mut self, id: DeclId, node: ast::Algorithm<'a>) {
        let first_expr = self.body.exprs.next_id();
        let first = self.body.variables.len() as u32;
        // All are in scope from the start: a bound or an initial value may name a later one.
        for param in node.params() {
            for name in param.names() {
                let id = self.add_variable(name, LocalKind::Parameter, Ty::Unknown);
                self.body.variables[id.index()].is_var = param.is_var();
            }
        }
        for name in node.locals().flat_map(ast::LocalDecl::names) {
            self.add_variable(name, LocalKind::Variable, Ty::Unknown);
        }
        let variables = first..self.body.variables.len() as u32;

        let mut undefined = variables.clone().map(VariableId);
        for param in node.params() {
            let ty = self.written_type(param.ty(), TypeUse::Parameter);
            for (name, id) in param.names().zip(&mut undefined) {
                self.define(id, name, &ty, None, node);
            }
        }
        let kind = self.algorithm_kind(node);
        for local in node.locals() {
            let ty = self.written_type(local.ty(), TypeUse::Variable);
            let initial =
                local.value().map(|it| self.transferred(Some(it), ty.1.clone(), Target::Variable));
            for (name, id) in local.names().zip(&mut undefined) {
                self.define(id, name, &ty, initial, node);
            }
        }
        for nested in node.declarations() {
            self.declaration(nested);
        }
        let statements = self.block(node.body());
        let first_rule = self.body.domain_rules.len();
        self.labelled_rules(id, node.node());

        let body = &mut self.body;
        let mut algorithm = Algorithm {
            id,
            kind,
            range: node.range(),
            name_range: node.name().map_or(node.range(), AstNode::range),
            variables,
            statements,
            exprs: first_expr..body.exprs.next_id(),
        };
        let rules = body.domain_rules[first_rule..].iter().map(|it| it.expr);
        flow::trace(&mut body.exprs, &body.variables, &mut algorithm, rules);
        body.algorithms.push(algorithm);
    }

    fn algorithm_kind(&mut self, node: ast::Algorithm<'a>) -> AlgorithmKind {
        match node {
            ast::Algorithm::Function(function) => AlgorithmKind::Function {
                result: self.written_type(function.result(), TypeUse::Variable).0,
            },
            ast::Algorithm::Procedure(_) => AlgorithmKind::Procedure,
            ast::Algorithm::Rule(rule) => {
                for name in rule.entities().into_iter().flat_map(ast::NameList::refs) {
                    match self.resolve_listed(name, Wanted::Entity) {
                        Some(entity) => self.populations.push(entity),
                        None => self.unknown_populations.push(name.text()),
                    }
                }
                AlgorithmKind::Rule { populations: self.populations.clone() }
            }
        }
    }

    /// Gives a parameter or a LOCAL variable its type and its initial value.
    fn define(
        &mut self,
        id: VariableId,
        name: ast::Name<'a>,
        (written, ty): &(TypeId, Ty),
        initial: Option<ExprId>,
        algorithm: ast::Algorithm<'a>,
    ) {
        let variable = &mut self.body.variables[id.index()];
        variable.ty = ty.clone();
        variable.written_type = Some(*written);
        variable.initial = initial;
        // An empty aggregate only holds the place of the value to come.
        variable.only_value = initial.filter(|&it| self.body.exprs.element_count(it) != Some(0));
        let kind = variable.kind;
        variable.writes = u32::from(variable.only_value.is_some() || kind == LocalKind::Parameter);
        self.note_local(name.token(), kind, ty, algorithm.range());
    }
}

//! Declarations and their rules.

use express_syntax::Node;
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::contents::Target;
use crate::body::declarations::{ConstantDecl, DomainRule, Ident};
use crate::body::error::Wanted;
use crate::body::index::{LocalKind, Usage};
use crate::body::types::TypeUse;
use crate::{DeclId, Def, Ty};

impl<'a> Lowering<'a> {
    pub(super) fn declaration(&mut self, declaration: ast::Declaration<'a>) {
        if let ast::Declaration::Constants(block) = declaration {
            for it in block.constants() {
                self.inside(it.name(), |this, id| this.constant(id, it));
            }
            return;
        }
        self.inside(declaration.name(), |this, id| match declaration {
            ast::Declaration::Type(decl) => this.type_decl(id, decl),
            ast::Declaration::Entity(entity) => this.entity(id, entity),
            ast::Declaration::SubtypeConstraint(constraint) => this.subtype_constraint(constraint),
            other => {
                if let Some(algorithm) = ast::Algorithm::cast(other.node()) {
                    this.algorithm(id, algorithm);
                }
            }
        });
    }

    /// Runs `lower` in the scope of the declaration with this name.
    fn inside(&mut self, name: Option<ast::Name<'a>>, lower: impl FnOnce(&mut Self, DeclId)) {
        let Some(name) = name else { return };
        let Ok(found) = self.declared.binary_search_by_key(&name.range().start(), |it| it.0) else {
            return;
        };
        let id = self.declared[found].1;
        self.note(name.range(), Def::Decl(id), Usage::Declaration);

        let outer = self.decl.replace(id);
        self.scoped(|this| lower(this, id));
        self.decl = outer;
    }

    fn constant(&mut self, id: DeclId, constant: ast::ConstantDecl<'a>) {
        let (ty, declared) = self.written_type(constant.ty(), TypeUse::Concrete);
        let value = self.transferred(constant.value(), declared, Target::Constant);
        let range = self.terminated_range(constant.node());
        self.body.constants.push(ConstantDecl { id, range, ty, value });
    }

    fn entity(&mut self, id: DeclId, entity: ast::EntityDecl<'a>) {
        self.resolve_all(entity.supertypes(), Wanted::Entity);
        if let Some(expr) = entity.supertype_clause().and_then(ast::SupertypeClause::expr) {
            self.supertype_expr(expr);
        }
        self.attributes(id, entity);
        self.labelled_rules(id, entity.node());
    }

    fn subtype_constraint(&mut self, constraint: ast::SubtypeConstraintDecl<'a>) {
        self.resolve_all(constraint.entity(), Wanted::Entity);
        if let Some(list) = constraint.total_over().and_then(ast::TotalOver::list) {
            self.resolve_all(list.refs(), Wanted::Entity);
        }
        if let Some(expr) = constraint.expr() {
            self.supertype_expr(expr);
        }
    }

    fn supertype_expr(&mut self, expr: ast::SupertypeExpr<'a>) {
        if let ast::SupertypeExpr::Entity(name) = expr {
            return self.resolve_all([name], Wanted::Entity);
        }
        for operand in expr.operands() {
            self.supertype_expr(operand);
        }
    }

    fn type_decl(&mut self, id: DeclId, decl: ast::TypeDecl<'a>) {
        match decl.underlying() {
            Some(ast::Type::Enum(ty)) => {
                self.resolve_all(ty.base(), Wanted::Type);
                if self.index.is_some() {
                    for (item, position) in ty.items().zip(0..) {
                        self.note(item.range(), Def::EnumItem(id, position), Usage::Declaration);
                    }
                }
            }
            Some(ast::Type::Select(ty)) => {
                self.resolve_all(ty.base().into_iter().chain(ty.members()), Wanted::Type)
            }
            written => {
                let (type_id, ty) = self.written_type(written, TypeUse::Concrete);
                self.body.defined_types.push((id, type_id));
                if let (Ty::Named(underlying), Some(ast::Type::Named(name))) = (ty, written)
                    && !Wanted::UnderlyingType.accepts(&self.model[underlying].kind)
                {
                    self.wrong_kind(name, underlying, Wanted::UnderlyingType);
                }
            }
        }
        self.labelled_rules(id, decl.node());
    }

    /// The UNIQUE and WHERE rules of a declaration.
    pub(super) fn labelled_rules(&mut self, owner: DeclId, declaration: Node<'a>) {
        for clause in declaration.children() {
            if let Some(clause) = ast::UniqueClause::cast(clause) {
                for rule in clause.rules() {
                    self.unique_rule(owner, rule);
                }
            } else if let Some(clause) = ast::WhereClause::cast(clause) {
                for rule in clause.rules() {
                    let (label, expr) = (self.label(rule.label()), self.optional_expr(rule.expr()));
                    let range = self.terminated_range(rule.node());
                    self.body.domain_rules.push(DomainRule { owner, range, label, expr });
                }
            }
        }
    }

    pub(super) fn label(&mut self, label: Option<ast::Name<'a>>) -> Option<Ident> {
        let label = label?.token();
        self.note_local(label, LocalKind::RuleLabel, &Ty::Unknown, label.range());
        Some(label.into())
    }
}

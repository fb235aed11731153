//! Declarations, and the types written in them.

use express_syntax::Node;
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use super::names::Wanted;
use crate::body::constant::Constant;
use crate::body::facts::{DomainRule, Target, TypeUse, WrittenType};
use crate::body::index::{LocalKind, Usage};
use crate::model::{Aggregate, Classes, DeclId, Def, Simple, Ty, TypeSig};
use crate::msg;

impl<'a> Lowering<'a> {
    pub(super) fn declaration(&mut self, declaration: ast::Declaration<'a>) {
        if let ast::Declaration::Constants(block) = declaration {
            for it in block.constants() {
                self.inside(it.name(), it.node(), |this, id| this.constant(id, it));
            }
            return;
        }
        self.inside(declaration.name(), declaration.node(), |this, id| match declaration {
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
    fn inside(
        &mut self,
        name: Option<ast::Name<'a>>,
        node: Node<'a>,
        lower: impl FnOnce(&mut Self, DeclId),
    ) {
        let Some(name) = name else { return };
        let Ok(found) = self.declared.binary_search_by_key(&name.range().start(), |it| it.0) else {
            return;
        };
        let id = self.declared[found].1;
        self.note(name.range(), Def::Decl(id), Usage::Declaration);
        self.body.declarations.push((id, name, node));
        let outer = self.decl.replace(id);
        lower(self, id);
        self.decl = outer;
    }

    fn constant(&mut self, id: DeclId, constant: ast::ConstantDecl<'a>) {
        let ty = self.written_type(constant.ty(), TypeUse::Concrete);
        if let Some(value) = constant.value() {
            let value = self.transferred(value, ty, Target::Constant);
            self.body.constants.push((id, value));
        }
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
                if let (Ty::Named(underlying), Some(ast::Type::Named(name))) =
                    (self.written_type(written, TypeUse::Concrete), written)
                    && self.model.entity(underlying).is_some()
                {
                    self.report_wrong_kind(name, underlying, msg!(wanted_underlying_type))
                        .help(msg!(help_rename_entity_with_select));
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
                    self.note_label(rule.label());
                    self.unique_rule(owner, rule);
                }
            } else if let Some(clause) = ast::WhereClause::cast(clause) {
                for rule in clause.rules() {
                    let label = rule.label();
                    self.note_label(label);
                    let (label, expr) =
                        (label.map(ast::Name::token), self.optional_expr(rule.expr()));
                    self.body.domain_rules.push(DomainRule { owner, label, expr });
                }
            }
        }
    }

    fn note_label(&mut self, label: Option<ast::Name<'a>>) {
        if let Some(label) = label.filter(|_| self.index.is_some()) {
            self.note_local(label.token(), LocalKind::RuleLabel, &Ty::Unknown, label.range());
        }
    }

    pub(super) fn written_type(&mut self, ty: Option<ast::Type<'a>>, place: TypeUse) -> Ty {
        let Some(node) = ty else { return Ty::Unknown };
        let mut written = WrittenType { node, place, limits: Default::default() };
        match node {
            ast::Type::Named(name) => {
                return self.resolve_listed(name, Wanted::Type).map_or(Ty::Unknown, Ty::Named);
            }
            ast::Type::Simple(simple) => {
                if let Some(width) = simple.width().and_then(ast::Width::expr) {
                    let limit = self.expect(width, Classes::NUMBER, || msg!(role_width));
                    written.limits.push(limit);
                    self.body.types.push(written);
                    if let Some(limit) = self.body[limit].constant.and_then(Constant::integer) {
                        return Ty::Simple(Simple::of(simple).with_width(limit));
                    }
                }
            }
            ast::Type::Generic(generic) => {
                let keyword = generic.keyword();
                // The 1994 edition does not reserve GENERIC_ENTITY.
                match self.model.lookup(self.schema, self.decl, keyword.text()).binding() {
                    Some(it) => self.note_binding(keyword.range(), keyword.text(), it, Usage::Use),
                    None => {
                        self.type_label(generic.label(), place);
                        self.body.types.push(written);
                    }
                }
            }
            ast::Type::Aggregate(aggregate) => {
                self.type_label(aggregate.label(), place);
                let bounds = aggregate.bounds().map(|it| [it.lower(), it.upper()]);
                for bound in bounds.into_iter().flatten().flatten() {
                    written.limits.push(self.expect(bound, Classes::NUMBER, || msg!(role_bound)));
                }
                let known = |at: usize| self.body[*written.limits.get(at)?].constant?.integer();
                let known = (known(0), known(1));
                self.body.types.push(written);
                let element = self.written_type(aggregate.element(), place);
                return Ty::Aggregate(
                    Aggregate::of(aggregate, element).with_known_bounds(known).into(),
                );
            }
            ast::Type::Enum(_) | ast::Type::Select(_) => {}
        }
        self.decl.map_or(Ty::Unknown, |within| self.model.resolve_type(within, &TypeSig::of(ty)))
    }
}

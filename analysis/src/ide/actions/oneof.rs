//! Adds a subtype to the ONEOF of its supertype.

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange};

use super::Offers;
use crate::model::{DeclId, declared_node};
use crate::msg;
use crate::semantics::descendants;

impl Offers<'_, '_> {
    pub(super) fn places_in_oneof(&mut self) {
        for (id, name, node) in self.facts.declarations() {
            for written in ast::EntityDecl::cast(node).into_iter().flat_map(|it| it.supertypes()) {
                if self.is_asked_about(name.range().cover(written.range()))
                    && let Some(supertype) = self.facts.resolved(written)
                {
                    self.add_to_oneof(id, supertype, written.range());
                }
            }
        }
    }

    fn add_to_oneof(&mut self, id: DeclId, supertype: DeclId, subject: TextRange) -> Option<()> {
        let model = self.model;
        if model.entity(id)?.listed_in.iter().any(|&it| model[it].subject == supertype) {
            return None;
        }
        let mut lists = Vec::new();
        for source in model.entity(supertype)?.constraints.iter().map(|&it| model[it].source) {
            let Some((_, declared)) = declared_node(self.sema.db, model, source) else { continue };
            let found = constraint_in(declared.node).into_iter().flat_map(outermost_oneofs);
            lists.extend(found.map(|it| (model[source].schema, it)));
        }
        let family = [vec![id], descendants(model, &[id])].concat();
        for &(schema, list) in &lists {
            let names =
                list.node().descendants().filter_map(|it| ast::NameRef::cast(it.into_node()?));
            let names: Vec<_> = names.map(|it| it.text()).collect();
            // A subtype of both would be left without instances.
            let mut listed = names.iter().filter_map(|it| model.lookup(schema, None, it).decl());
            if listed.any(|other| family.iter().any(|&it| model.is_a(it, other))) {
                continue;
            }
            let Some(mut draft) = self.draft(schema) else { continue };
            let Some(name) = draft.name(id) else { continue };
            let entries: Vec<_> = list.operands().map(AstNode::range).collect();
            let title = match (lists.len(), names.first()) {
                (2.., Some(&first)) => msg!(action_add_to_oneof_with, name = &name, first),
                _ => msg!(action_add_to_oneof, name = &name, supertype = self.name_of(supertype)),
            };
            draft.edits.push(draft.layout.append(&entries, &[name])?);
            self.offer(title, subject, draft);
        }
        Some(())
    }
}

fn constraint_in(declaration: Node<'_>) -> Option<ast::SupertypeExpr<'_>> {
    match ast::EntityDecl::cast(declaration) {
        Some(entity) => entity.supertype_clause()?.expr(),
        None => ast::SubtypeConstraintDecl::cast(declaration)?.expr(),
    }
}

fn outermost_oneofs(expr: ast::SupertypeExpr<'_>) -> Vec<ast::SupertypeExpr<'_>> {
    match expr {
        ast::SupertypeExpr::OneOf(_) => vec![expr],
        _ => expr.operands().flat_map(outermost_oneofs).collect(),
    }
}

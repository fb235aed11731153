//! A lowered item as lints and editor features read it: its body, with the model and the tree at
//! hand, and with its errors put into words.

mod explain;
mod finding;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::ops::Deref;

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange};

pub(crate) use self::finding::{Finding, Followup, TypingSlip};
use crate::base::db::Db;
use crate::body::{Access, Body, Expr, ExprKind, Index, Reference, lower};
use crate::model::{BinaryOp, DeclId, Def, Model, Unit, declared_in, folded_hash, model_of};

/// What is known of one item. Ranges count from the item's start.
pub(crate) struct Facts<'a> {
    pub(crate) model: &'a Model,
    pub(crate) item: Node<'a>,
    pub(crate) body: Body,
    text: OnceCell<String>,
    keeps_parts: OnceCell<bool>,
}

/// What each name in an item stands for. A misread name stands for what it was likely meant to be.
#[salsa::tracked(no_eq)]
pub(crate) fn index_unit<'db>(db: &'db dyn Db, unit: Unit<'db>) -> Index {
    let mut index = Index::default();
    if let Some(mut facts) = Facts::of(db, unit, Some(&mut index)) {
        facts.explain_errors(Some(&mut index));
    }
    index
}

impl Deref for Facts<'_> {
    type Target = Body;

    fn deref(&self) -> &Body {
        &self.body
    }
}

impl<'a> Facts<'a> {
    /// Lowers the item, and fills the `index` if one is given.
    pub(crate) fn of(db: &'a dyn Db, unit: Unit<'a>, index: Option<&mut Index>) -> Option<Self> {
        let (tree, place) = (unit.tree(db), unit.place(db));
        let (model, item) = (model_of(db, place.file.into()), tree.node());
        let body = lower(model, place, item, &tree.errors, index)?;
        Some(Self { model, item, body, text: OnceCell::new(), keeps_parts: OnceCell::new() })
    }

    /// Gives a finding for each error of the body. A misread name then counts as a use of what it
    /// likely means, so that nothing is called unused because of it.
    pub(crate) fn explain_errors(&mut self, index: Option<&mut Index>) -> Vec<Finding> {
        let (findings, readings) = explain::errors(self);
        for &Reference { def, .. } in &readings {
            match def {
                Def::Decl(id) if self.model[id].schema != self.schema => {
                    self.body.interfaced_names.push(folded_hash(&self.model[id].name));
                }
                Def::Local(_, name) => {
                    let variables = &mut self.body.variables;
                    if let Some(variable) = variables.iter_mut().find(|it| it.name.range() == name)
                    {
                        variable.is_named = true;
                    }
                }
                _ => {}
            }
        }
        if let Some(index) = index.filter(|_| !readings.is_empty()) {
            index.references.extend(readings);
            index.references.sort_by_key(|it| it.range.start());
        }
        findings
    }

    /// The item's declarations, nested ones and constants too, each with its name and its node.
    pub(crate) fn declarations(
        &self,
    ) -> impl Iterator<Item = (DeclId, ast::Name<'a>, Node<'a>)> + use<'a> {
        let ids = self.model.item_at(self.place).into_iter().flat_map(|it| it.decls());
        ids.zip(declared_in(self.item)).filter_map(|(id, declared)| {
            Some((id, ast::Name::cast(declared.node.children().next()?)?, declared.node))
        })
    }

    /// The entity or type that a name outside expressions stands for, if that is known.
    pub(crate) fn resolved(&self, name: ast::NameRef<'_>) -> Option<DeclId> {
        self.resolved_at(name.range())
    }

    /// Whether it joins a variable to something with `||`, or assigns to a group.
    pub(crate) fn keeps_parts(&self) -> bool {
        let is_part = |expr: &Expr| match (expr.kind, expr.parent.map(|it| &self[it])) {
            (ExprKind::Variable { access, .. }, Some(parent)) => match parent.kind {
                ExprKind::Group { .. } => access != Access::Read && parent.parent.is_none(),
                _ => parent.binary_operator() == Some(BinaryOp::Combine),
            },
            _ => false,
        };
        *self.keeps_parts.get_or_init(|| self.exprs.iter().any(|it| is_part(it.1)))
    }

    pub(crate) fn text(&self, range: TextRange) -> &str {
        &self.text.get_or_init(|| self.item.to_string())[range]
    }
}

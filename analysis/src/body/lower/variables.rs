//! The names that live inside a declaration: parameters, variables and type labels.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, Token};

use super::Lowering;
use crate::body::expr::VariableId;
use crate::body::facts::{TypeUse, Variable};
use crate::body::index::{Local, LocalKind, Usage};
use crate::model::{Ty, folded_hash, is_same_name};
use crate::{Rule, msg};

impl<'a> Lowering<'a> {
    pub(super) fn add_variable(
        &mut self,
        name: ast::Name<'a>,
        kind: LocalKind,
        ty: Ty,
    ) -> VariableId {
        let id = VariableId(self.body.variables.len() as u32);
        self.scope.push((folded_hash(name.text()), id));
        self.body.variables.push(Variable {
            name: name.token(),
            kind,
            ty,
            initial: None,
            only_value: None,
            writes: 0,
            is_named: false,
            is_read_only: kind == LocalKind::LoopVariable,
        });
        id
    }

    pub(super) fn declare(
        &mut self,
        name: ast::Name<'a>,
        kind: LocalKind,
        ty: Ty,
        scope: TextRange,
    ) -> VariableId {
        self.note_local(name.token(), kind, &ty, scope);
        self.add_variable(name, kind, ty)
    }

    pub(super) fn note_local(
        &mut self,
        name: Token<'_>,
        kind: LocalKind,
        ty: &Ty,
        scope: TextRange,
    ) {
        let range = name.range();
        self.note(range, self.body.local_def(range), Usage::Declaration);
        if let Some(index) = &mut self.index {
            index.locals.push(Local { name: name.into(), range, kind, ty: ty.clone(), scope });
        }
    }

    /// Runs `lower`, and then forgets the variables that it declared.
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let lowered = lower(self);
        self.scope.truncate(outer);
        lowered
    }

    /// The innermost variable with this name.
    #[inline]
    pub(super) fn variable(&self, name: &str) -> Option<VariableId> {
        if self.scope.is_empty() { None } else { self.find_in_scope(name, false) }
    }

    fn find_in_scope(&self, name: &str, is_label: bool) -> Option<VariableId> {
        let hash = folded_hash(name);
        let mut namesakes = self.scope.iter().rev().filter(|it| it.0 == hash).map(|it| it.1);
        namesakes.find(|&id| {
            (self.body[id].kind == LocalKind::TypeLabel) == is_label
                && is_same_name(self.body[id].name.text(), name)
        })
    }

    pub(super) fn use_variable(&mut self, id: VariableId, range: TextRange) {
        self.note(range, self.body.local_def(self.body[id].name.range()), Usage::Use);
        self.body.variables[id.0 as usize].is_named = true;
    }

    pub(super) fn type_label(&mut self, label: Option<ast::TypeLabel<'a>>, place: TypeUse) {
        let Some(label) = label.and_then(ast::TypeLabel::name).filter(|_| place.may_be_general())
        else {
            return;
        };
        match self.find_in_scope(label.text(), true) {
            Some(id) => self.use_variable(id, label.range()),
            None if place == TypeUse::Variable => {
                let message = msg!(undeclared_type_label, label = label.text());
                self.report(Rule::UndefinedName, label.range(), message);
            }
            None => _ = self.declare(label, LocalKind::TypeLabel, Ty::Unknown, label.range()),
        }
    }
}

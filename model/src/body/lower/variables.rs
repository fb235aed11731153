//! The names that live inside a declaration: parameters, variables and type labels.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, Token};

use super::{InScope, Lowering};
use crate::body::declarations::Variable;
use crate::body::error::ErrorKind;
use crate::body::expr::VariableId;
use crate::body::index::{Local, LocalKind, Usage};
use crate::body::types::TypeUse;
use crate::{Ty, folded_hash, is_same_name};

impl<'a> Lowering<'a> {
    pub(super) fn add_variable(
        &mut self,
        name: ast::Name<'a>,
        kind: LocalKind,
        ty: Ty,
    ) -> VariableId {
        let id = VariableId(self.body.variables.len() as u32);
        let (outer, name_hash) = (self.innermost_variable(), folded_hash(name.text()));
        let hidden = self.scope_by_name.insert(name_hash, self.scope.len());
        self.scope.push(InScope { variable: id, name_hash, hidden });
        self.body.variables.push(Variable {
            name: name.token().into(),
            kind,
            is_var: false,
            ty,
            written_type: None,
            initial: None,
            only_value: None,
            writes: 0,
            is_named: false,
            outer,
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
        for InScope { name_hash, hidden, .. } in self.scope.drain(outer..).rev() {
            match hidden {
                Some(position) => self.scope_by_name.insert(name_hash, position),
                None => self.scope_by_name.remove(&name_hash),
            };
        }
        lowered
    }

    pub(super) fn innermost_variable(&self) -> Option<VariableId> {
        self.scope.last().map(|it| it.variable)
    }

    /// The innermost variable with this name.
    pub(super) fn variable(&self, name: &str) -> Option<VariableId> {
        if self.scope.is_empty() { None } else { self.find_in_scope(name, false) }
    }

    fn find_in_scope(&self, name: &str, is_label: bool) -> Option<VariableId> {
        let innermost = self.scope_by_name.get(&folded_hash(name)).copied();
        let positions = std::iter::successors(innermost, |&it| self.scope[it].hidden);
        let mut namesakes = positions.map(|it| self.scope[it].variable);
        namesakes.find(|&id| {
            (self.body[id].kind == LocalKind::TypeLabel) == is_label
                && is_same_name(self.body[id].name.text(), name)
        })
    }

    pub(super) fn use_variable(&mut self, id: VariableId, range: TextRange) {
        self.note(range, self.body.local_def(self.body[id].name.range()), Usage::Use);
        self.body.variables[id.index()].is_named = true;
    }

    pub(super) fn type_label(
        &mut self,
        label: Option<ast::TypeLabel<'a>>,
        place: TypeUse,
    ) -> Option<VariableId> {
        let label = label?.name().filter(|_| place.may_be_general())?;
        match self.find_in_scope(label.text(), true) {
            Some(id) => {
                self.use_variable(id, label.range());
                Some(id)
            }
            None if place == TypeUse::Variable => {
                self.error(label.range(), ErrorKind::UndeclaredTypeLabel);
                None
            }
            None => Some(self.declare(label, LocalKind::TypeLabel, Ty::Unknown, label.range())),
        }
    }
}

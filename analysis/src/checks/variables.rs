//! The names that live inside a declaration: parameters, variables and type labels.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, Token};

use super::strings::NameSet;
use super::types::TypeUse;
use super::{Checker, LocalKind, Usage};
use crate::Rule;
use crate::model::{Ty, folded_hash};

pub(super) struct Variable<'a> {
    pub(super) name: Token<'a>,
    name_hash: u64,
    pub(super) kind: LocalKind,
    pub(super) ty: Ty,
    pub(super) is_used: bool,
    /// Set while it holds the result of TYPEOF or ROLESOF.
    pub(super) holds: Option<NameSet>,
}

impl<'a> Variable<'a> {
    pub(super) fn new(name: ast::Name<'a>, kind: LocalKind, ty: Ty) -> Self {
        Self {
            name: name.token(),
            name_hash: folded_hash(name.text()),
            kind,
            ty,
            is_used: false,
            holds: None,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn declare(
        &mut self,
        name: ast::Name<'a>,
        kind: LocalKind,
        ty: Ty,
        scope: TextRange,
    ) {
        self.note_local(name.token(), kind, &ty, scope);
        self.variables.push(Variable::new(name, kind, ty));
    }

    /// Runs `check`, and then forgets the variables that it declared.
    pub(super) fn scoped(&mut self, check: impl FnOnce(&mut Self)) {
        let outer = self.variables.len();
        check(self);
        self.variables.truncate(outer);
    }

    /// The position in `variables` of the innermost one with this name.
    #[inline]
    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        if self.variables.is_empty() {
            return None;
        }
        let hash = folded_hash(name);
        self.variables.iter().rposition(|it| {
            it.name_hash == hash
                && it.kind != LocalKind::TypeLabel
                && it.name.text().eq_ignore_ascii_case(name)
        })
    }

    pub(super) fn use_variable(&mut self, position: usize, range: TextRange) -> Ty {
        self.note(range, self.local_def(self.variables[position].name.range()), Usage::Use);
        self.variables[position].is_used = true;
        self.variables[position].ty.clone()
    }

    pub(super) fn type_label(&mut self, label: ast::Name<'a>, place: TypeUse) {
        let is_it = |it: &Variable| {
            it.kind == LocalKind::TypeLabel && it.name.text().eq_ignore_ascii_case(label.text())
        };
        match self.variables.iter().rposition(is_it) {
            Some(position) => _ = self.use_variable(position, label.range()),
            None if place == TypeUse::Variable => {
                self.report(
                    Rule::UndefinedName,
                    label.range(),
                    format!("no parameter declares the type label `{}`", label.text()),
                );
            }
            None => self.declare(label, LocalKind::TypeLabel, Ty::Unknown, label.range()),
        }
    }

    /// Reports the LOCAL variables from `first` on that nothing has named.
    pub(super) fn report_unused_variables(&mut self, first: usize) {
        let unused = self.variables[first..]
            .iter()
            .filter(|it| it.kind == LocalKind::Variable && !it.is_used);
        for name in unused.map(|it| it.name).collect::<Vec<_>>() {
            self.report(
                Rule::UnusedLocal,
                name.range(),
                format!("the variable `{}` is never used", name.text()),
            );
        }
    }
}

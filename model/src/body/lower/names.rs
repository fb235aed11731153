//! Names of declarations.

use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::error::{ErrorKind, Wanted};
use crate::body::index::Usage;
use crate::{DeclId, Def, Fit, Lookup, Ty};

impl<'a> Lowering<'a> {
    /// The declaration that `name` stands for, if it is what is `wanted`.
    pub(super) fn resolve(&mut self, name: ast::NameRef<'a>, wanted: Wanted) -> Option<DeclId> {
        self.resolve_as(name, self.model.lookup(self.schema, self.decl, name.text()), wanted)
    }

    /// As [`Self::resolve`], for a name that has been looked up.
    pub(super) fn resolve_as(
        &mut self,
        name: ast::NameRef<'a>,
        lookup: Lookup,
        wanted: Wanted,
    ) -> Option<DeclId> {
        if lookup == Lookup::Undefined {
            self.error(name.range(), ErrorKind::UndefinedName { wanted });
        }
        let id = self.use_lookup(name, lookup)?;
        if wanted.accepts(&self.model[id].kind) {
            return Some(id);
        }
        self.wrong_kind(name, id, wanted);
        None
    }

    /// Resolves a name outside expressions, and keeps its meaning for the lints.
    pub(super) fn resolve_listed(
        &mut self,
        name: ast::NameRef<'a>,
        wanted: Wanted,
    ) -> Option<DeclId> {
        let id = self.resolve(name, wanted);
        self.body.resolved.extend(id.map(|id| (name.range().start(), id)));
        self.resolved(name.range(), id)
    }

    pub(super) fn resolve_all(
        &mut self,
        names: impl IntoIterator<Item = ast::NameRef<'a>>,
        wanted: Wanted,
    ) {
        for name in names {
            self.resolve_listed(name, wanted);
        }
    }

    /// The entity after a `\` that follows a `receiver`. Published schemas often name one that is
    /// only implicitly interfaced there, and the meaning is plain.
    pub(super) fn resolve_group(
        &mut self,
        name: ast::NameRef<'a>,
        receiver: &Ty,
    ) -> Option<DeclId> {
        let model = self.model;
        let is_related = |&id: &DeclId| {
            model.entity(id).is_some()
                && model.possible_entities(receiver).any(|it| model.overlap(it, id) == Fit::Yes)
        };
        match model.lookup(self.schema, self.decl, name.text()) {
            Lookup::Undefined
                if let Some(id) = model.declared_anywhere(name.text()).find(is_related) =>
            {
                self.note(name.range(), Def::Decl(id), Usage::Use);
                self.error(name.range(), ErrorKind::UninterfacedGroup);
                Some(id)
            }
            // It may be a supertype or a subtype that came with an entity of the missing schema.
            Lookup::Undefined if model[self.schema].lacks_sources => None,
            lookup => self.resolve_as(name, lookup, Wanted::Entity),
        }
    }

    /// Notes the use of what was found, and gives it unless it is ambiguous.
    pub(super) fn use_lookup(&mut self, name: ast::NameRef<'a>, lookup: Lookup) -> Option<DeclId> {
        let binding = lookup.binding()?;
        self.note_binding(name.range(), name.text(), binding, Usage::Use);
        let Lookup::Ambiguous(_, second) = lookup else { return Some(binding.decl) };
        self.error(name.range(), ErrorKind::AmbiguousName(binding.decl, second));
        None
    }

    pub(super) fn wrong_kind(&mut self, name: ast::NameRef<'a>, found: DeclId, wanted: Wanted) {
        self.error(name.range(), ErrorKind::WrongKind { found, wanted });
    }
}

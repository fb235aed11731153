//! USE and REFERENCE clauses.

use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::error::{ErrorKind, Wanted};
use crate::body::index::Usage;
use crate::{Def, ImportFault, ImportId, ResolvedItem, SchemaId};

impl<'a> Lowering<'a> {
    pub(super) fn interface(&mut self, interface: ast::Interface<'a>, resolved: &ResolvedItem) {
        let Some(name) = interface.schema() else { return };
        let Some(from) = resolved.interfaced else {
            return self.error(name.range(), ErrorKind::UnknownSchema);
        };
        self.note(name.range(), Def::Schema(from), Usage::Use);
        if from == self.schema {
            return self.error(name.range(), ErrorKind::SchemaInterfacesItself);
        }
        let items = interface.items().filter_map(|item| Some((item.name()?, item.alias())));
        for ((name, alias), id) in items.zip(resolved.imports()) {
            if let Some(alias) = alias {
                self.note(alias.range(), Def::Alias(id), Usage::Declaration);
            }
            self.interfaced_name(name, id, from);
        }
    }

    fn interfaced_name(&mut self, name: ast::NameRef<'a>, import: ImportId, from: SchemaId) {
        let (model, range) = (self.model, name.range());
        if model[import].fault == Some(ImportFault::Absent) {
            self.error(range, ErrorKind::AbsentInterfacedName { import, from });
        }
        let Some(binding) = model[import].binding else { return };
        self.note_reference(range, binding, Usage::Use);
        let (decl, kind) = (binding.decl, &model[binding.decl].kind);
        if model[import].fault == Some(ImportFault::OnlyReferenced) {
            self.error(range, ErrorKind::OnlyReferenced { import, from, decl });
        } else if !Wanted::Referenceable.accepts(kind) {
            self.wrong_kind(name, decl, Wanted::Referenceable);
        } else if model[import].is_use && !Wanted::Usable.accepts(kind) {
            self.wrong_kind(name, decl, Wanted::Usable);
        }
    }
}

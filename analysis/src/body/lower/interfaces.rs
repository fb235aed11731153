//! USE and REFERENCE clauses.

use express_syntax::ast::{self, AstNode};

use super::Lowering;
use super::names::Unresolved;
use crate::body::finding::Followup;
use crate::body::index::Usage;
use crate::model::{DeclKind, Def, ImportFault, ImportId, ResolvedItem, SchemaId};
use crate::{Rule, Severity, msg};

impl<'a> Lowering<'a> {
    pub(super) fn interface(&mut self, interface: ast::Interface<'a>, resolved: &ResolvedItem) {
        let Some(name) = interface.schema() else { return };
        let Some(from) = resolved.interfaced else {
            self.report(
                Rule::UnknownSchema,
                name.range(),
                msg!(unknown_schema, name = name.text()),
            )
            .help(msg!(help_unknown_schema))
            .then(Followup::MissingSchema(name.text().into()));
            return;
        };
        self.note(name.range(), Def::Schema(from), Usage::Use);
        if from == self.schema {
            self.report(Rule::UnknownSchema, name.range(), msg!(schema_interfaces_itself));
            return;
        }
        let items = interface.items().filter_map(|item| Some((item.name()?, item.alias())));
        for ((name, alias), id) in items.zip(resolved.imports()) {
            if let Some(alias) = alias {
                self.note(alias.range(), Def::Alias(id), Usage::Declaration);
            }
            self.interfaced_item(name, id, from);
        }
    }

    fn interfaced_item(&mut self, written: ast::NameRef<'a>, id: ImportId, from: SchemaId) {
        let (model, name, range) = (self.model, written.text(), written.range());
        let schema = model[from].name.as_deref().unwrap_or_default();
        if model[id].fault == Some(ImportFault::Absent) {
            let mut candidates = model.names_like(name);
            candidates.retain(|it| model.lookup(from, None, it).decl().is_some());
            let message = msg!(no_such_interface_item, schema, name);
            let unresolved =
                Unresolved { rule: Rule::UnknownItem, printed: name, range, message, candidates };
            let (finding, _) = self.report_unresolved(unresolved);
            if let Some(elsewhere) =
                model.declared_anywhere(name).find(|&it| model[it].schema != model[id].into)
            {
                finding.see(
                    Def::Decl(elsewhere),
                    msg!(schema_has_one, schema = model.schema_name(elsewhere)),
                );
            }
        }
        let Some(binding) = model[id].binding else { return };
        self.note_reference(range, binding, Usage::Use);
        let kind = &model[binding.decl].kind;
        if model[id].fault == Some(ImportFault::OnlyReferenced) {
            self.report(Rule::UnknownItem, range, msg!(only_referenced, schema, name))
                .at_level(if model[id].is_use { Severity::Error } else { Severity::Warning })
                .help(msg!(help_interface_from, schema = model.schema_name(binding.decl)))
                .see_declaration(Def::Decl(binding.decl));
        } else if matches!(kind, DeclKind::Rule | DeclKind::SubtypeConstraint) {
            self.report_wrong_kind(written, binding.decl, msg!(wanted_interface_item));
        } else if model[id].is_use && !kind.is_named_type() {
            self.report_wrong_kind(written, binding.decl, msg!(wanted_entity_or_type))
                .help(msg!(help_use_reference));
        }
    }
}

#[cfg(test)]
mod tests;

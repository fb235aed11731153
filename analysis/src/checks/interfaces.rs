//! USE and REFERENCE clauses.

use express_syntax::ast::{self, AstNode};

use super::finding::Followup;
use super::names::{Unresolved, schema_name};
use super::{Checker, Usage};
use crate::model::{DeclId, DeclKind, Def, ImportFault, ImportId, SchemaId, Slot};
use crate::{Rule, Severity};

impl<'a> Checker<'a> {
    pub(super) fn interface(&mut self, interface: ast::Interface<'a>, slot: &Slot) {
        let Some(name) = interface.schema() else { return };
        let Some(from) = slot.interfaced else {
            self.report(
                Rule::UnknownSchema,
                name.range(),
                format!("no schema named `{}` is known", name.text()),
            )
            .help("check its file too, or name its folder as a library")
            .then(Followup::MissingSchema(name.text().into()));
            return;
        };
        self.note(name.range(), Def::Schema(from), Usage::Use);
        if from == self.schema {
            self.report(
                Rule::UnknownSchema,
                name.range(),
                "a schema cannot interface itself".into(),
            );
            return;
        }
        let items = interface.items().filter_map(|item| Some((item.name()?, item.alias())));
        for ((name, alias), id) in items.zip(slot.imports()) {
            if let Some(alias) = alias {
                self.note(alias.range(), Def::Alias(id), Usage::Declaration);
            }
            if let Some(decl) = self.interfaced_item(name, id, from) {
                self.check_for_clash(alias.map_or(name.token(), ast::Name::token), decl);
            }
        }
    }

    fn interfaced_item(
        &mut self,
        name: ast::NameRef<'a>,
        id: ImportId,
        from: SchemaId,
    ) -> Option<DeclId> {
        let (model, text) = (self.model, name.text());
        let source = model[from].name.as_deref().unwrap_or_default();
        if model[id].fault == Some(ImportFault::Absent) {
            let mut candidates = model.names_like(text);
            candidates.retain(|it| model.lookup(from, None, it).decl().is_some());
            let message = format!("`{source}` has no `{text}`");
            let (finding, _) = self.report_unresolved(Unresolved {
                rule: Rule::UnknownItem,
                printed: text,
                range: name.range(),
                message,
                candidates,
            });
            if let Some(elsewhere) =
                model.declared_anywhere(text).find(|&it| model[it].schema != model[id].into)
            {
                finding.see(
                    Def::Decl(elsewhere),
                    format!("`{}` has one", schema_name(model, elsewhere)),
                );
            }
        }
        let binding = model[id].binding?;
        self.note_reference(name.range(), binding, Usage::Use);
        let kind = &model[binding.decl].kind;
        if model[id].fault == Some(ImportFault::OnlyReferenced) {
            self.report(
                Rule::UnknownItem,
                name.range(),
                format!("`{source}` only references `{text}`, and so does not pass it on"),
            )
            .at_level(if model[id].is_use { Severity::Error } else { Severity::Warning })
            .help(format!("interface it from `{}`", schema_name(model, binding.decl)))
            .see(Def::Decl(binding.decl), "declared here");
        } else if matches!(kind, DeclKind::Rule | DeclKind::SubtypeConstraint) {
            self.report_wrong_kind(name, binding.decl, "an item that can be interfaced");
        } else if model[id].is_use && !kind.is_named_type() {
            self.report_wrong_kind(name, binding.decl, "an entity or a type")
                .help("bring it in with `REFERENCE FROM`");
        }
        Some(binding.decl)
    }

    fn check_for_clash(&mut self, name: express_syntax::Token<'a>, decl: DeclId) {
        let visible =
            self.model.lookup(self.schema, None, name.text()).decl().filter(|&it| it != decl);
        if let Some(other) = visible.or_else(|| {
            self.model.interfaced_whole(self.schema, name.text()).filter(|&it| it != decl)
        }) {
            let message = format!(
                "`{}` already names {} of `{}`",
                name.text(),
                self.model[other].kind.noun(),
                schema_name(self.model, other)
            );
            self.report(Rule::DuplicateName, name.range(), message)
                .help("give one of them another name with `AS`")
                .see(Def::Decl(other), "declared here");
        }
    }
}

#[cfg(test)]
mod tests;

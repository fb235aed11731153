//! Schemas and names that a USE or a REFERENCE cannot bring in.

use super::Explainer;
use crate::facts::{Finding, Followup};
use crate::model::{DeclId, Def, ImportId, SchemaId};
use crate::{Rule, Severity, msg};

impl Explainer<'_, '_> {
    pub(super) fn unknown_schema(&self) -> Finding {
        let name = self.written();
        let mut finding = self.finding(Rule::UnknownSchema, msg!(unknown_schema, name));
        finding.help(msg!(help_unknown_schema)).then(Followup::MissingSchema(name.into()));
        finding
    }

    pub(super) fn absent_interfaced_name(&self, import: ImportId, from: SchemaId) -> Finding {
        let (model, name) = (self.model, self.written());
        let mut candidates = model.names_like(name);
        candidates.retain(|it| model.lookup(from, None, it).decl().is_some());
        let schema = model[from].name.as_deref().unwrap_or_default();
        let message = msg!(no_such_interface_item, schema, name);
        let (mut finding, _) = self.guess(Rule::UnknownItem, message, &candidates);
        // Another edition of that schema may well have the name as it is written.
        for fix in &mut finding.diagnostic.fixes {
            fix.safe = false;
        }
        let mut namesakes = model.declared_anywhere(name);
        if let Some(other) = namesakes.find(|&it| model[it].schema != model[import].into) {
            finding.see(Def::Decl(other), msg!(schema_has_one, schema = model.schema_name(other)));
        }
        finding
    }

    pub(super) fn only_referenced(
        &self,
        import: ImportId,
        from: SchemaId,
        decl: DeclId,
    ) -> Finding {
        let (model, name) = (self.model, self.written());
        let schema = model[from].name.as_deref().unwrap_or_default();
        let mut finding = self.finding(Rule::UnknownItem, msg!(only_referenced, schema, name));
        finding
            .at_level(if model[import].is_use { Severity::Error } else { Severity::Warning })
            .help(msg!(help_interface_from, schema = model.schema_name(decl)))
            .see_declaration(Def::Decl(decl));
        finding
    }
}

//! Writes a schema that adds to another, so that what it adds runs as any schema does.

use std::fmt::Write;

use express_model::{DeclKind, Model, SchemaId};

/// Returns the text up to the declarations. It can name all that `main` can, and so is held to all
/// the rules of `main`, and to those of the `added` schemas.
pub(super) fn head(model: &Model, main: SchemaId, added: &[SchemaId]) -> Option<String> {
    let name = model[main].name.as_deref()?;
    let mut text = format!("SCHEMA {name}_with_rules;\n");
    for schema in [main].iter().chain(added) {
        let _ = writeln!(text, "REFERENCE FROM {};", model[*schema].name.as_deref()?);
    }
    // A schema does not pass on what it has only referenced.
    for name in model.all_names().filter(|_| model[main].has_interfaces) {
        let Some(decl) = model.lookup(main, None, name).decl().map(|it| &model[it]) else {
            continue;
        };
        if decl.schema != main && !matches!(decl.kind, DeclKind::Rule | DeclKind::SubtypeConstraint)
        {
            let from = model[decl.schema].name.as_deref()?;
            let _ = writeln!(text, "REFERENCE FROM {from} ({} AS {});", &*decl.name, &**name);
        }
    }
    Some(text)
}

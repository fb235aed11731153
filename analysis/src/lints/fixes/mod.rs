//! Fixes that edit another place than the fault's own.

mod clauses;
mod layout;

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

pub(crate) use self::clauses::{Clause, InterfacedName, clause_edits, interface_clauses};
pub(crate) use self::layout::{Layout, Opening, insertion};
use crate::base::db::Db;
use crate::model::{DeclId, Model, Provider, SchemaId, declared_node, providers, remoteness};
use crate::source::Source;
use crate::{Fix, TextEdit, msg};

/// How unlike two schemas are, going by the names that ISO 10303 gives them; the least is the most
/// alike. An ARM interfaces only ARMs, no other schema does, and a long form is rarely interfaced.
pub(crate) fn difference_in_kind(own: &str, other: &str) -> (bool, bool) {
    let has = |name: &str, word| name.rsplit('_').take(2).any(|it| it.eq_ignore_ascii_case(word));
    (has(own, "arm") != has(other, "arm"), has(other, "lf"))
}

/// A fix for each schema of the workspace that declares `name`, the likeliest first. None is safe,
/// since only the author can say what a schema may depend on.
pub(super) fn interface_fixes(
    db: &dyn Db,
    model: &Model,
    source: Source<'_>,
    schema: SchemaId,
    name: &str,
) -> Vec<(String, Fix)> {
    const MOST_OFFERED: usize = 5;
    let is_own = |provider: &Provider| {
        model[schema].name.as_ref().is_none_or(|own| own.eq_ignore_ascii_case(&provider.schema))
    };
    let all = providers(db).get(&name.to_ascii_lowercase()).into_iter().flatten();
    let mut others: Vec<_> = all.filter(|it| !is_own(it)).collect();
    let is_interfaced = |provider: &Provider| {
        interface_clauses(model, source, schema).any(|clause| clause.is_from(&provider.schema))
    };
    let own = model[schema].name.as_deref().unwrap_or_default();
    others.sort_by_cached_key(|it| {
        let kind = difference_in_kind(own, &it.schema);
        (!is_interfaced(it), kind, *it.name != *name, remoteness(db, source.file, it.file))
    });
    others.truncate(MOST_OFFERED);
    let fix = |provider: &&Provider| {
        let title = msg!(
            fix_add_interface,
            clause = format!("REFERENCE FROM {} ({})", provider.schema, provider.name)
        );
        // A USE would also let instances of the entity stand on their own.
        let edits = vec![interface_edit(model, source, schema, provider, false)?];
        Some((provider.schema.to_string(), Fix { title, safe: false, file: None, edits }))
    };
    others.iter().filter_map(fix).collect()
}

/// The edit that brings `provider` into `schema`: in a list from the same schema if there is one,
/// else in a new clause. Only with `may_use` is that a USE.
pub(crate) fn interface_edit(
    model: &Model,
    source: Source<'_>,
    schema: SchemaId,
    provider: &Provider,
    may_use: bool,
) -> Option<TextEdit> {
    let list = interface_clauses(model, source, schema)
        .find(|it| it.is_from(&provider.schema) && it.node.has_list());
    let name = InterfacedName {
        is_use: may_use && list.is_none_or(|it| it.node.is_use()),
        schema: provider.schema.to_string(),
        name: provider.name.to_string(),
        alias: None,
    };
    clause_edits(model, source, schema, &[name], &[])?.pop()
}

pub(super) fn supertype_fix(
    db: &dyn Db,
    model: &Model,
    subtype: DeclId,
    supertype: DeclId,
) -> Option<Fix> {
    let name = &model[supertype].name;
    if model.is_a(supertype, subtype)
        || model.lookup(model[subtype].schema, Some(subtype), name).decl() != Some(supertype)
    {
        return None;
    }
    let (source, declared) = declared_node(db, model, subtype)?;
    let entity = ast::EntityDecl::cast(declared.node).filter(|_| !source.file.is_library(db))?;
    let (at, text) = match entity.supertypes().last() {
        Some(last) => (last.range().end(), format!(", {name}")),
        None => (
            entity.supertype_clause().map_or(declared.name.range(), AstNode::range).end(),
            format!(" {} ({name})", Layout(source).keywords("SUBTYPE OF")),
        ),
    };
    Some(Fix {
        title: msg!(fix_add_supertype, name = &*model[subtype].name, supertype = &**name),
        // It may as well be listed by mistake.
        safe: false,
        file: Some(source.file),
        edits: vec![TextEdit { range: source.original(TextRange::empty(at)), text }],
    })
}

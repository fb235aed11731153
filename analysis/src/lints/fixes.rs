//! Fixes that edit another place than the fault's own.

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize};

use crate::base::db::Db;
use crate::model::{DeclId, Model, Provider, SchemaId, declared_node, providers, remoteness};
use crate::source::Source;
use crate::{Fix, TextEdit, msg};

fn insertion(at: TextSize, text: String) -> TextEdit {
    TextEdit { range: TextRange::empty(at), text }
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
        interface_clauses(model, source, schema).any(|clause| names_schema(clause, provider))
    };
    others.sort_by_cached_key(|it| {
        (!is_interfaced(it), *it.name != *name, remoteness(db, source.file, it.file))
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

fn interface_clauses<'a>(
    model: &Model,
    source: Source<'a>,
    schema: SchemaId,
) -> impl Iterator<Item = ast::Interface<'a>> + Clone + use<'a> {
    let after_head = source.parse.items().iter().skip(model[schema].place.item as usize + 1);
    after_head.map_while(|item| ast::Interface::cast(item.node()))
}

fn names_schema(clause: ast::Interface<'_>, provider: &Provider) -> bool {
    clause.schema().is_some_and(|it| it.text().eq_ignore_ascii_case(&provider.schema))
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
    let head = source.parse.items().get(model[schema].place.item as usize);
    let head = head.filter(|it| it.kind() == SyntaxKind::SchemaHead)?;
    let clauses = interface_clauses(model, source, schema);
    let takes_it =
        |clause: &ast::Interface| names_schema(*clause, provider) && (may_use || !clause.is_use());
    if let Some(last) = clauses.clone().filter(takes_it).find_map(|clause| clause.items().last()) {
        return Some(insertion(last.range().end(), format!(", {}", provider.name)));
    }
    let after = clauses.last().map_or(head.range(), AstNode::range).end();
    // A tail remark stays with the line that it describes.
    let rest = source.text[usize::from(after)..].split(['\r', '\n']).next().unwrap_or_default();
    let at = if rest.trim_start().starts_with("--") { after + TextSize::of(rest) } else { after };
    let line_end = if source.text[usize::from(after) + rest.len()..].starts_with("\r\n") {
        "\r\n"
    } else {
        "\n"
    };

    let keyword = if may_use { "USE" } else { "REFERENCE" };
    Some(insertion(
        at,
        format!("{line_end}{keyword} FROM {} ({});", provider.schema, provider.name),
    ))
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
            format!(" SUBTYPE OF ({name})"),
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

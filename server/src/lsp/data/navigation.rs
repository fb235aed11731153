//! Definitions and references. The protocol's references have no room for a role, so the roles are
//! in the call hierarchy.

use express_exchange::{Exchange, InstanceId, Span, TokenKind, Use};
use express_model::Def;
use serde_json::json;
use tower_lsp::lsp_types::{self as lsp, CallHierarchyItem, GotoDefinitionResponse, Position};

use super::cursor::{Cursor, instance_named};
use super::revision::Revision;

pub(in crate::lsp) fn definition(
    revision: &Revision,
    at: Position,
) -> Option<GotoDefinitionResponse> {
    let file = revision.file()?;
    let (cursor, token) = Cursor::on_token(file, revision.offset(at))?;
    let location = match instance_named(file, &token) {
        Some(instance) => revision.location(file.name_span(instance)),
        None if token.kind.is_word() && token.kind != TokenKind::Reference => {
            let joined = revision.joined()?;
            let program = joined.compiled().program();
            let def =
                cursor.named(file, program, &token).or_else(|| cursor.attribute(file, program))?;
            let view = revision.view(joined);
            view.location(&view.analysis().locate(program.model(), def)?.location())
        }
        None => return None,
    };
    Some(GotoDefinitionResponse::Array(vec![location]))
}

fn instance_at(revision: &Revision, at: Position) -> Option<(&Exchange, InstanceId)> {
    let file = revision.file()?;
    Some((file, instance_named(file, &Cursor::on_token(file, revision.offset(at))?.1)?))
}

/// Where the text of `user` names `instance`.
fn mentions(file: &Exchange, user: InstanceId, instance: InstanceId) -> impl Iterator<Item = Span> {
    let references = file.tokens_of(user).filter(|it| it.kind == TokenKind::Reference);
    references.filter(move |it| instance_named(file, it) == Some(instance)).map(|it| it.span)
}

pub(in crate::lsp) fn references(
    revision: &Revision,
    at: Position,
    with_declaration: bool,
) -> Option<Vec<lsp::Location>> {
    let (file, instance) = instance_at(revision, at)?;
    let users = revision.uses_of(file, instance).chunk_by(|a, b| a.user == b.user);
    let uses = users.flat_map(|uses| mentions(file, uses[0].user, instance));
    let declaration = with_declaration.then(|| file.name_span(instance));
    Some(declaration.into_iter().chain(uses).map(|it| revision.location(it)).collect())
}

/// The attribute through which an instance is used, if the schema tells.
pub(super) fn role(revision: &Revision, used: Use) -> Option<(&str, Def)> {
    let joined = revision.joined()?;
    let attribute = joined.population().attribute_of(used)?;
    Some((&joined.compiled().program().model()[attribute].name, Def::Attr(attribute)))
}

/// `#12 IfcWall`
pub(super) fn title(revision: &Revision, file: &Exchange, instance: InstanceId) -> String {
    format!("#{} {}", file.name(instance), entity_name(revision, file, instance))
}

/// In the schema's spelling, or else as the file has it.
pub(super) fn entity_name(revision: &Revision, file: &Exchange, instance: InstanceId) -> String {
    let name = match revision.joined() {
        Some(joined) => joined.population().entity_name(instance),
        None => file.shape(instance).keywords(),
    };
    name.unwrap_or_else(|| "?".into())
}

pub(in crate::lsp) fn hierarchy(
    revision: &Revision,
    at: Position,
) -> Option<Vec<CallHierarchyItem>> {
    let (file, instance) = instance_at(revision, at)?;
    Some(vec![item(revision, file, instance, &[])])
}

/// The instances that refer to the item, each with its roles.
pub(in crate::lsp) fn users(
    revision: &Revision,
    of: &CallHierarchyItem,
) -> Option<Vec<lsp::CallHierarchyIncomingCall>> {
    let (file, instance) = instance_of(revision, of)?;
    let call = |uses: &[Use]| lsp::CallHierarchyIncomingCall {
        from: item(revision, file, uses[0].user, uses),
        from_ranges: mentions(file, uses[0].user, instance).map(|it| revision.range(it)).collect(),
    };
    Some(revision.uses_of(file, instance).chunk_by(|a, b| a.user == b.user).map(call).collect())
}

/// The instances that the item refers to, once for each time that it does.
pub(in crate::lsp) fn used(
    revision: &Revision,
    by: &CallHierarchyItem,
) -> Option<Vec<lsp::CallHierarchyOutgoingCall>> {
    let (file, user) = instance_of(revision, by)?;
    let mut uses = Vec::new();
    for (slot, parameter) in (0..).zip(file.parameters(user).iter()) {
        file.visit_references(parameter, &mut |_| uses.push(Use { user, slot }));
    }
    let references = file.tokens_of(user).filter(|it| it.kind == TokenKind::Reference);
    let targets = references.filter_map(|it| Some((instance_named(file, &it)?, it.span)));
    let call = |((target, span), used)| lsp::CallHierarchyOutgoingCall {
        to: item(revision, file, target, &[used]),
        from_ranges: vec![revision.range(span)],
    };
    Some(targets.zip(uses).map(call).collect())
}

/// It goes by the instance's name, which outlasts edits.
fn instance_of<'r>(
    revision: &'r Revision,
    item: &CallHierarchyItem,
) -> Option<(&'r Exchange, InstanceId)> {
    let file = revision.file()?;
    Some((file, file.find(item.data.as_ref()?.as_str()?.parse().ok()?)?))
}

/// The roles are part of the name, since some editors show nothing else.
fn item(revision: &Revision, file: &Exchange, of: InstanceId, uses: &[Use]) -> CallHierarchyItem {
    let mut roles: Vec<_> = uses.iter().filter_map(|&it| Some(role(revision, it)?.0)).collect();
    roles.dedup();
    let mut name = title(revision, file, of);
    if !roles.is_empty() {
        name = format!("{name} · {}", roles.join(", "));
    }
    let range = revision.range(file.name_span(of));
    CallHierarchyItem {
        name,
        kind: lsp::SymbolKind::VARIABLE,
        tags: None,
        detail: None,
        uri: revision.document.uri.clone(),
        range,
        selection_range: range,
        data: Some(json!(file.name(of).to_string())),
    }
}

//! Two things of one name in one scope, and an attribute that hides an inherited one.

use express_syntax::ast::{self, AstNode};

use super::context::Context;
use crate::body::{Algorithm, Attribute};
use crate::model::{DeclId, Def, Describe, Model};
use crate::{Rule, Severity, msg};

pub(super) fn schema(cx: &mut Context<'_, '_>, name: ast::Name<'_>) {
    let (model, body) = (cx.model, cx.body);
    let mut earlier = model.schemas_named(name.text()).iter().take_while(|&&it| it != body.schema);
    if let Some(&first) = earlier.find(|&&it| model[it].place.file == body.place.file) {
        cx.report(
            Rule::DuplicateName,
            name.range(),
            msg!(schema_declared_twice, name = name.text()),
        )
        .at_level(Severity::Warning)
        .see(Def::Schema(first), msg!(first_declared_here));
    }
}

/// A declaration of the reference only stands in for one that is missing, so it clashes with none.
fn is_borrowed(model: &Model, id: DeclId) -> bool {
    model[id].place.file != model[model[id].schema].place.file
}

pub(super) fn interface(cx: &mut Context<'_, '_>, interface: ast::Interface<'_>) {
    let (model, schema) = (cx.model, cx.body.schema);
    let Some(resolved) =
        model.item_at(cx.body.place).filter(|it| it.interfaced.is_some_and(|from| from != schema))
    else {
        return;
    };
    let names = interface
        .items()
        .filter_map(|it| Some(it.alias().map_or(it.name()?.token(), ast::Name::token)));
    for (name, import) in names.zip(resolved.imports()) {
        let Some(binding) = model[import].binding else { continue };
        let is_other = |&it: &DeclId| it != binding.decl && !is_borrowed(model, it);
        let visible = model.lookup(schema, None, name.text()).decl().filter(is_other);
        if let Some(other) =
            visible.or_else(|| model.interfaced_whole(schema, name.text()).filter(is_other))
        {
            let (kind, schema) = (model[other].kind.description(), model.schema_name(other));
            cx.report(
                Rule::DuplicateName,
                name.range(),
                msg!(interface_clash, name = name.text(), kind, schema),
            )
            .help(msg!(help_rename_with_as))
            .see_declaration(Def::Decl(other));
        }
    }
}

pub(super) fn declaration(cx: &mut Context<'_, '_>, id: DeclId, name: ast::Name<'_>) {
    let (model, schema, range, name) = (cx.model, cx.body.schema, name.range(), name.text());
    let parent = model[id].parent;
    if let Some(first) = model.lookup(schema, parent, name).decl().filter(|&it| it != id) {
        cx.report(Rule::DuplicateName, range, msg!(declared_twice, name))
            .see(Def::Decl(first), msg!(first_declared_here));
    } else if parent.is_none()
        && model[schema].has_interfaces
        && let Some(other) = model.interfaced_whole(schema, name).filter(|&it| it != id)
        && !is_borrowed(model, other)
    {
        cx.report(
            Rule::DuplicateName,
            range,
            msg!(declared_and_interfaced, name, schema = model.schema_name(other)),
        )
        .see(Def::Decl(other), msg!(the_interfaced_one));
    }
}

pub(super) fn attribute(cx: &mut Context<'_, '_>, attribute: &Attribute) {
    let Some(range) = attribute.new_name else { return };
    let (model, id) = (cx.model, attribute.id);
    let name = &*model[id].name;
    let (Some(key), owner) = (model.name_id(name), model[id].owner) else { return };
    if model.attributes_named(key).nth(1).is_none() {
        return;
    }
    if let Some(first) = model.attribute_by_id(owner, key).attr().filter(|&it| it != id) {
        cx.report(
            Rule::DuplicateName,
            range,
            msg!(attribute_declared_twice, entity = cx.name_of(owner), name),
        )
        .see(Def::Attr(first), msg!(first_declared_here));
    } else if let Some(inherited) =
        model.supertypes(owner).iter().find_map(|&it| model.attribute_by_id(it, key).attr())
        && !model.is_renamed_in(owner, inherited)
    {
        let supertype = cx.name_of(model[inherited].owner);
        cx.report(Rule::AttributeClash, range, msg!(attribute_clash, name, supertype))
            .help(msg!(help_attribute_clash, supertype, name))
            .see(Def::Attr(inherited), msg!(the_inherited_attribute));
    }
}

pub(super) fn items<'a>(cx: &mut Context<'_, 'a>, id: DeclId, decl: ast::TypeDecl<'a>) {
    let Some(ast::Type::Enum(ty)) = decl.underlying() else { return };
    let model = cx.model;
    cx.report_repeats(ty.items().map(|it| (it.text(), it.range())), Rule::DuplicateName, |item| {
        msg!(item_declared_twice, item)
    });
    let Some(base) = model.type_def(id).and_then(|def| def.base) else { return };
    for item in ty.items() {
        let is_repeated =
            model.name_id(item.text()).is_some_and(|it| model.enum_items_named(it).len() > 1);
        if is_repeated
            && let Some((owner, position)) = model.enum_item(base, item.text())
            && model.bases(base).any(|it| it == owner)
        {
            let message = msg!(item_inherited, item = item.text(), base = cx.name_of(owner));
            cx.report(Rule::DuplicateName, item.range(), message)
                .see(Def::EnumItem(owner, position), msg!(first_here));
        }
    }
}

pub(super) fn variables(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    let body = cx.body;
    let names = algorithm.variables().map(|it| (body[it].name.text(), body[it].name.range()));
    cx.report_repeats(names, Rule::DuplicateName, |name| msg!(declared_twice, name));
}

/// The UNIQUE and WHERE rules of a declaration share one scope.
pub(super) fn labels(cx: &mut Context<'_, '_>) {
    if cx.body.unique_rules.is_empty() && cx.body.domain_rules.is_empty() {
        return;
    }
    let unique = cx.body.unique_rules.iter().filter_map(|it| Some((it.owner, it.label.as_ref()?)));
    let domain = cx.body.domain_rules.iter().filter_map(|it| Some((it.owner, it.label.as_ref()?)));
    let mut labels: smallvec::SmallVec<[_; 8]> = unique.chain(domain).collect();
    labels.sort_by_key(|it| (it.0, it.1.range().start()));
    for scope in labels.chunk_by(|a, b| a.0 == b.0) {
        cx.report_repeats(
            scope.iter().map(|it| (it.1.text(), it.1.range())),
            Rule::DuplicateName,
            |label| msg!(label_used_twice, label),
        );
    }
    for &(owner, label) in &labels {
        if let Some(attr) =
            cx.model.attribute(owner, label.text()).attr().filter(|&it| cx.model[it].owner == owner)
        {
            cx.report(
                Rule::DuplicateName,
                label.range(),
                msg!(label_names_attribute, label = label.text()),
            )
            .at_level(Severity::Warning)
            .see_declaration(Def::Attr(attr));
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_declaration_of_the_reference_clashes_with_none() {
        let text = "--- core.exp\nSCHEMA core; ENTITY product; END_ENTITY; END_SCHEMA;
--- house.exp\nSCHEMA house; USE FROM core; ENTITY wall; END_ENTITY; END_SCHEMA;
--- library/all.exp\nSCHEMA whole; ENTITY product; END_ENTITY; ENTITY wall; END_ENTITY; END_SCHEMA;";
        let mut fixture = crate::fixture::Fixture::new(text);
        fixture.workspace.set_reference(fixture.files[0], Some(fixture.files[2]));
        assert!(fixture.diagnostics().iter().all(|it| it.rule != crate::Rule::DuplicateName));
    }
}

//! Attributes in 1994 EXPRESS: without RENAMED, general types, or an entity after an inverse's FOR.

use express_messages::msg;
use express_model::{AttrId, AttrKind, AttrLookup, Bound, Ty};
use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::printer::Printer;

/// The redeclarations in the long form, by the first declaration of their attribute.
pub(super) struct Redeclarations(FxHashMap<AttrId, Vec<AttrId>>);

impl Redeclarations {
    pub(super) fn new(plan: &Plan<'_>) -> Self {
        let mut all: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for id in plan.kept().flat_map(|it| plan.model.own_attributes(it)) {
            if plan.model[id].root != id {
                all.entry(plan.model[id].root).or_default().push(id);
            }
        }
        Self(all)
    }
}

pub(super) fn convert(
    printer: &mut Printer<'_>,
    entity: ast::EntityDecl<'_>,
    redeclarations: &Redeclarations,
) {
    let model = printer.plan.model;
    let mut ids = model.own_attributes(printer.written.id);
    let mut derived = Vec::new();
    for attribute in entity.attributes() {
        let own: Vec<_> =
            attribute.names().filter(|it| it.token().is_some()).zip(&mut ids).collect();
        let (Some(ty), Some(&(_, first))) = (attribute.ty(), own.first()) else { continue };
        let ids: Vec<_> = own.iter().map(|it| it.1).collect();
        specialise(printer, ty, &ids, redeclarations);
        for (name, _) in own {
            if let ast::AttrName::Redeclared(name) = name
                && let Some(original) = original(printer, name)
                && let Some(new) = name
                    .renamed()
                    .filter(|it| !model[model[first].root].name.eq_ignore_ascii_case(it.text()))
            {
                let (new, ty) = (new.text(), printer.print(ty.node()));
                derived.push(format!("{new} : {ty} := {original};"));
                let is_unchanged = |old: AttrId| {
                    let (old, new) = (&model[old], &model[first]);
                    old.ty == new.ty
                        && old.is_optional == new.is_optional
                        && [old.kind, new.kind] == [AttrKind::Explicit; 2]
                };
                if ids.len() == 1 && model[first].redeclares.is_some_and(is_unchanged) {
                    printer.omit(attribute.node());
                }
            }
        }
        if let (ast::Attribute::Inverse(inverse), Ty::Named(user)) =
            (attribute, model[first].ty.innermost())
            && let Some(target) = inverse.target()
            && let Some(name) = target.second().or(target.first())
        {
            let name = printer.renamed_root(name).map_or(name.text(), |it| &model[it].name);
            if matches!(model.attribute(*user, name), AttrLookup::Found(_)) {
                printer.replace(target.node(), name);
            }
        }
    }
    let clauses = entity.node().children().filter_map(ast::UniqueClause::cast);
    let unique = clauses.flat_map(ast::UniqueClause::rules);
    for name in unique.flat_map(|it| it.node().children().filter_map(ast::QualifiedAttr::cast)) {
        original(printer, name);
    }
    add_derived(printer, entity, &derived);
}

/// Writes `SELF\entity.attribute` by the attribute's first name, and gives that text.
fn original(printer: &mut Printer<'_>, name: ast::QualifiedAttr<'_>) -> Option<String> {
    let (group, attribute) = (name.entity()?, name.attribute()?);
    let text = match printer.renamed_root(attribute) {
        Some(root) => format!("SELF{}", printer.qualifier(root)),
        None => format!("SELF\\{}.{}", printer.print(group.node()), attribute.text()),
    };
    printer.replace(name.node(), &text);
    Some(text)
}

fn add_derived(printer: &mut Printer<'_>, entity: ast::EntityDecl<'_>, derived: &[String]) {
    let node = entity.node();
    let later =
        node.children().find(|it| matches!(it.kind(), InverseClause | UniqueClause | WhereClause));
    let end = later.map(|it| it.range()).or(node.child_token(EndEntityKw).map(|it| it.range()));
    let Some(end) = end.filter(|_| !derived.is_empty()) else { return };
    if node.children().all(|it| it.kind() != DeriveClause) {
        printer.insert(end.start(), "DERIVE");
    }
    printer.insert(end.start(), &derived.join(" "));
}

/// Replaces the general part of the type of `ids` by the types that subtypes give it.
fn specialise(
    printer: &mut Printer<'_>,
    mut written: ast::Type<'_>,
    ids: &[AttrId],
    redeclarations: &Redeclarations,
) {
    let (plan, model) = (printer.plan, printer.plan.model);
    let attr = &model[ids[0]];
    if !attr.ty.is_general() {
        return;
    }
    let below = ids.iter().flat_map(|&it| redeclarations.0.get(&model[it].root)).flatten();
    let below = below.map(|&it| &model[it]).filter(|it| {
        model.is_a(it.owner, attr.owner) && !it.ty.is_general() && it.ty != Ty::Unknown
    });
    let mut types: Vec<Ty> = below.map(|it| it.ty.clone()).collect();
    while let ast::Type::Aggregate(aggregate) = written
        && let Some(element) =
            aggregate.element().filter(|_| aggregate.keyword().kind() != AggregateKw)
    {
        (written, types) = (element, types.iter().map(|it| model.element(it)).collect());
    }
    let mut choices: Vec<_> = types.iter().map(|it| (type_text(plan, it), it)).collect();
    choices.sort_by(|one, other| one.0.cmp(&other.0));
    choices.dedup_by(|one, other| one.0 == other.0);
    let text = match &choices[..] {
        // What it is derived as need not fit an entity without instances.
        [] if attr.kind == AttrKind::Derived => return,
        [] => {
            plan.note(attr.owner, msg!(flatten_no_value, name = model.full_name(ids[0])));
            plan.no_value()
        }
        [(only, _)] => only.clone(),
        _ => {
            let members: Vec<_> = choices.iter().map(|(text, ty)| member(plan, text, ty)).collect();
            let name = plan.fresh_name(&format!("{}_{}_select", plan.name(attr.owner), attr.name));
            plan.make(format!("TYPE {name} = SELECT ({}); END_TYPE;", members.join(", ")));
            name
        }
    };
    printer.replace(written.node(), &text);
}

/// A select lists only named types.
fn member(plan: &Plan<'_>, text: &str, ty: &Ty) -> String {
    if matches!(ty, Ty::Named(_)) {
        return text.to_owned();
    }
    let words = text.split(|it| !express_syntax::is_name_character(it));
    let words: Vec<_> = words.filter(|it| it.starts_with(char::is_alphabetic)).collect();
    let name = match words.join("_").to_ascii_lowercase() {
        name if words.len() == 1 => plan.fresh_name(&format!("{name}_value")),
        name => plan.fresh_name(&name),
    };
    plan.make(format!("TYPE {name} = {text}; END_TYPE;"));
    name
}

/// Without the limits that are not numbers, which may name a subtype's attributes.
fn type_text(plan: &Plan<'_>, ty: &Ty) -> String {
    match ty {
        Ty::Named(id) => plan.name(*id).to_owned(),
        Ty::Aggregate(it) => {
            let bounds = it.bounds.filter(|it| it.0 != Bound::Computed && it.1 != Bound::Computed);
            let bounds =
                bounds.map(|(lower, upper)| format!(" [{lower}:{upper}]")).unwrap_or_default();
            let optional = if it.is_optional { "OPTIONAL " } else { "" };
            let unique = if it.is_unique { "UNIQUE " } else { "" };
            let (keyword, element) = (it.kind.keyword(), type_text(plan, &it.element));
            format!("{keyword}{bounds} OF {optional}{unique}{element}")
        }
        _ => match plan.model.display(ty) {
            text if text.is_ascii() => text,
            text => text.split('(').next().unwrap_or_default().to_owned(),
        },
    }
}

//! Supertype constraints that list a stranger, leave an entity no instances, or forget a subtype.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::context::Context;
use crate::facts::Followup;
use crate::model::{DeclId, Def, MAX_EXTRA_SUPERTYPES, Model, Obstacle, SupertypeExpr};
use crate::{Rule, msg};

/// How many subtypes a ONEOF must list for each of several that it leaves out, to seem meant for all.
const LISTED_PER_OMITTED: usize = 3;

pub(super) fn entity<'a>(
    cx: &mut Context<'_, 'a>,
    id: DeclId,
    name: ast::Name<'a>,
    entity: ast::EntityDecl<'a>,
) {
    let Some(info) = cx.model.entity(id) else { return };
    if info.listed_in.is_empty() {
        for written in entity.supertypes() {
            if let Some(supertype) =
                cx.body.resolved(written).filter(|it| info.supertypes.contains(it))
            {
                left_out_of_oneof(cx, id, supertype, written.range());
            }
        }
    }
    if let Some(expr) = entity.supertype_clause().and_then(ast::SupertypeClause::expr) {
        listed_subtypes(cx, id, expr);
    }
    let (range, name) = (name.range(), name.text());
    if info.has_too_many_supertypes {
        cx.report(
            Rule::TooManySupertypes,
            range,
            msg!(too_many_supertypes, name, limit = MAX_EXTRA_SUPERTYPES),
        )
        .help(msg!(help_too_many_supertypes));
    } else if let Some(obstacle) = cx.model.obstacle(id) {
        never_instantiable(cx, name, range, obstacle);
    } else if info.is_abstract && info.subtypes.is_empty() && !cx.model[cx.body.schema].is_open {
        cx.report(Rule::AbstractWithoutSubtype, range, msg!(abstract_without_subtype, name))
            .help(msg!(help_abstract_without_subtype))
            .then(Followup::NeedsWholeSchema);
    }
}

pub(super) fn constraint<'a>(cx: &mut Context<'_, 'a>, constraint: ast::SubtypeConstraintDecl<'a>) {
    let Some(subject) = constraint.entity().and_then(|name| cx.body.resolved(name)) else { return };
    for name in constraint
        .total_over()
        .and_then(ast::TotalOver::list)
        .into_iter()
        .flat_map(ast::NameList::refs)
    {
        listed_subtype(cx, subject, name);
    }
    if let Some(expr) = constraint.expr() {
        listed_subtypes(cx, subject, expr);
    }
}

fn listed_subtypes<'a>(cx: &mut Context<'_, 'a>, supertype: DeclId, expr: ast::SupertypeExpr<'a>) {
    if let ast::SupertypeExpr::Entity(name) = expr {
        return listed_subtype(cx, supertype, name);
    }
    for operand in expr.operands() {
        listed_subtypes(cx, supertype, operand);
    }
}

fn listed_subtype<'a>(cx: &mut Context<'_, 'a>, supertype: DeclId, name: ast::NameRef<'a>) {
    let Some(subtype) = cx.body.resolved(name) else { return };
    if subtype == supertype {
        cx.report(Rule::NotASubtype, name.range(), msg!(own_subtype, name = name.text()));
    } else if !cx.model.is_a(subtype, supertype) && !cx.model.is_open(subtype) {
        let entity = cx.name_of(supertype);
        cx.report(Rule::NotASubtype, name.range(), msg!(not_a_subtype, name = name.text(), entity))
            .see(Def::Decl(subtype), msg!(lacks_subtype_clause, entity))
            .then(Followup::AddSupertype { subtype, supertype });
    }
}

fn left_out_of_oneof(cx: &mut Context<'_, '_>, id: DeclId, supertype: DeclId, range: TextRange) {
    let model = cx.model;
    let is_at_home = model[supertype].place.file == cx.body.place.file
        && model[id].schema == model[supertype].schema;
    let Some(info) = model.entity(supertype).filter(|_| is_at_home) else { return };
    let is_sibling = |choice: &SupertypeExpr<DeclId>| match choice {
        SupertypeExpr::Entity(it) => model.supertypes(*it).contains(&supertype),
        _ => false,
    };
    let lists_most = info.constraints.iter().find(|&&it| match &model[it].expr {
        Some(SupertypeExpr::OneOf(choices)) => {
            let omitted = info.subtypes.len().saturating_sub(choices.len());
            let is_few =
                omitted == 1 || (2..=choices.len() / LISTED_PER_OMITTED).contains(&omitted);
            choices.len() >= 2
                && is_few
                && (omitted == 1 || !are_meant_to_combine(model, &info.subtypes))
                && choices.iter().all(is_sibling)
        }
        _ => false,
    });
    if let Some(&constraint) = lists_most {
        let message =
            msg!(oneof_omits_subtype, name = cx.name_of(id), supertype = cx.name_of(supertype));
        cx.report(Rule::OneofOmitsSubtype, range, message)
            .help(msg!(help_oneof_omits_subtype))
            .see(Def::Decl(model[constraint].source), msg!(the_oneof_is_here))
            .then(Followup::NeedsWholeSchema);
    }
}

/// Whether the subtypes that no constraint lists seem to be a second way to classify: one of them has
/// another supertype, or they carry attributes where the listed ones are only names.
fn are_meant_to_combine(model: &Model, subtypes: &[DeclId]) -> bool {
    let is_omitted = |id: &DeclId| model.entity(*id).is_some_and(|it| it.listed_in.is_empty());
    let (omitted, listed): (Vec<_>, Vec<_>) = subtypes.iter().copied().partition(is_omitted);
    let [omitted_have_attributes, listed_have_attributes] = [&omitted, &listed]
        .map(|group| group.iter().any(|&it| model.own_attributes(it).next().is_some()));
    omitted.iter().any(|&it| model.supertypes(it).len() > 1)
        || omitted_have_attributes && !listed_have_attributes
}

fn never_instantiable(cx: &mut Context<'_, '_>, name: &str, range: TextRange, obstacle: Obstacle) {
    let (constraint, message) = match obstacle {
        Obstacle::Exclusive(constraint, a, b) => (
            constraint,
            msg!(exclusive_supertypes, name, one = cx.name_of(a), other = cx.name_of(b)),
        ),
        Obstacle::Unmet(constraint, options) => {
            let options =
                crate::Arg::alternatives(options.iter().map(|&it| format!("`{}`", cx.name_of(it))));
            (constraint, msg!(unmet_constraint, name, options))
        }
    };
    let source = Def::Decl(cx.model[constraint].source);
    cx.report(Rule::NeverInstantiable, range, message).see(source, msg!(the_constraint_is_here));
}

#[cfg(test)]
mod tests;

//! An instance put together with `||` from parts that make no instance: one is missing or doubled, or
//! two exclude each other.

use smallvec::SmallVec;

use super::context::Context;
use super::repeats::repeats;
use crate::body::{Callee, ExprId, ExprKind};
use crate::facts::{Facts, Followup};
use crate::model::{BinaryOp, DeclId, Def, Fit, Ty};
use crate::{Rule, msg};

/// No real instance has more parts or supertypes, and comparing them is quadratic.
const MOST_PARTS: usize = 64;

fn constructed(body: &Facts<'_>, id: ExprId) -> Option<DeclId> {
    match body[id].kind {
        ExprKind::Call { callee: Callee::Constructor(entity), .. } => Some(entity),
        _ => None,
    }
}

/// `id` is a constructor or a `||`. Only the outermost one is looked at.
pub(super) fn check(cx: &mut Context<'_, '_>, id: ExprId) {
    let (body, model) = (cx.body, cx.model);
    if body[id].parent.is_some_and(|it| body[it].binary_operator() == Some(BinaryOp::Combine)) {
        return;
    }
    let links = body.exprs.chain(id, BinaryOp::Combine);
    let parts: SmallVec<[(ExprId, DeclId); 8]> = links
        .iter()
        .filter_map(|&it| Some((it, constructed(body, it)?)))
        .take(MOST_PARTS)
        .collect();
    if let Some(&(first, (copy, entity))) = repeats(parts.iter().copied(), |it| it.1).first() {
        cx.report_expr(
            Rule::InvalidConstruction,
            copy,
            msg!(part_doubled, name = cx.name_of(entity)),
        )
        .see(body.local_def(body[first.0].range), msg!(first_here));
        return;
    }
    for (position, &(part, entity)) in parts.iter().enumerate() {
        for &(earlier, other) in &parts[..position] {
            let help = match model.overlap(entity, other) {
                Fit::Doubtful => msg!(help_kept_apart),
                Fit::No if !model[body.schema].lacks_sources => msg!(help_unconnected),
                _ => continue,
            };
            let message = msg!(parts_exclude, one = cx.name_of(other), other = cx.name_of(entity));
            cx.report_expr(Rule::InvalidConstruction, part, message)
                .help(help)
                .see(body.local_def(body[earlier].range), msg!(the_other_part))
                .then(Followup::NeedsWholeSchema);
            return;
        }
    }
    if links.len() <= MOST_PARTS {
        missing_part(cx, id, &links, &parts);
    }
}

fn missing_part(
    cx: &mut Context<'_, '_>,
    id: ExprId,
    links: &[ExprId],
    parts: &[(ExprId, DeclId)],
) {
    let (body, model) = (cx.body, cx.model);
    let supplies = |link: ExprId, entity: DeclId| match (body[link].kind, &body[link].ty) {
        (ExprKind::Call { callee: Callee::Constructor(it), .. }, _) => it == entity,
        (ExprKind::Constant(_), &Ty::Named(it)) if model.entity(it).is_some() => {
            model.is_a(it, entity)
        }
        _ => true,
    };
    let is_missing = |&entity: &DeclId| {
        model.constructor_params(entity).next().is_some()
            && !links.iter().any(|&it| supplies(it, entity))
    };
    let mut ancestors = parts.iter().flat_map(|it| model.ancestry(it.1).skip(1).take(MOST_PARTS));
    // A wrong count of arguments is usually an attempt to give the inherited attributes too.
    let is_miscounted = |&(call, entity): &(ExprId, DeclId)| {
        body.exprs.operands(call).len() != model.constructor_params(entity).count()
    };
    if let Some(missing) = ancestors.find(is_missing)
        && !parts.iter().any(is_miscounted)
        && !may_be_joined_later(body, id)
    {
        let name = cx.name_of(missing);
        cx.report_expr(Rule::InvalidConstruction, id, msg!(part_missing, name))
            .help(msg!(help_join_part, name))
            .see_declaration(Def::Decl(missing));
    }
}

/// Whether the value stands alone in an algorithm that joins a variable to something, or is
/// assigned to a group.
fn may_be_joined_later(body: &Facts<'_>, id: ExprId) -> bool {
    body[id].parent.is_none() && body.keeps_parts()
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    const LOAVES: &str =
        "ENTITY loaf SUPERTYPE OF (ONEOF (rye, spelt) ANDOR sliced); grams : INTEGER; END_ENTITY;
        ENTITY rye SUBTYPE OF (loaf); END_ENTITY; ENTITY spelt SUBTYPE OF (loaf); END_ENTITY;
        ENTITY sliced SUBTYPE OF (loaf); END_ENTITY; ENTITY tin; END_ENTITY;";

    #[test]
    fn parts_that_make_no_instance() {
        check(&format!(
            "CONSTANT plain : loaf := loaf(1);
               a : loaf := plain || rye() || sliced();
               b : loaf := «invalid-construction:rye() || sliced()»;
               c : loaf := loaf(1) || rye() || «invalid-construction:rye()»;
               d : loaf := loaf(1) || (rye() || «invalid-construction:spelt()»);
               e : loaf := loaf(1) || «invalid-construction:tin()»;
             END_CONSTANT; {LOAVES}"
        ));
    }

    #[test]
    fn a_part_may_be_kept_in_a_variable() {
        check(&format!(
            "{LOAVES} FUNCTION f : loaf; LOCAL part : rye := rye(); END_LOCAL;
             RETURN (loaf(1) || part); END_FUNCTION;"
        ));
    }
}

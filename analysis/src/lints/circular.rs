//! A constant or a derived attribute that needs its own value, directly or through others of its
//! declaration, and so has none.

use rustc_hash::FxHashMap;

use super::context::Context;
use crate::body::{Expr, ExprId, ExprKind, Found};
use crate::facts::Facts;
use crate::model::{AttrKind, Def, graph};
use crate::{Rule, msg};

const MOST_SHOWN: usize = 8;

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let (body, model) = (cx.body, cx.model);
    let constants = body.constants.iter().map(|it| (Def::Decl(it.id), it.value));
    let derived = body.attributes.iter().filter_map(|it| Some((Def::Attr(it.id), it.value?)));
    let all = constants.chain(derived);
    let uses = |value: ExprId| {
        body.exprs.within(value).iter().filter_map(|it| Some((needed(body, it)?, it.bare_range)))
    };
    if all.clone().all(|it| uses(it.1).next().is_none()) {
        return;
    }
    let definitions: Vec<_> = all.collect();
    let positions: FxHashMap<Def, usize> =
        definitions.iter().zip(0..).map(|(it, n)| (it.0, n)).collect();
    let edges: Vec<Vec<_>> = definitions
        .iter()
        .map(|it| {
            uses(it.1).filter_map(|(def, range)| Some((*positions.get(&def)?, range))).collect()
        })
        .collect();
    let name = |position: usize| match definitions[position].0 {
        Def::Attr(id) => &*model[id].name,
        Def::Decl(id) => &*model[id].name,
        _ => "",
    };
    let mut is_reported = vec![false; edges.len()];
    for cycle in graph::order(edges.len(), |from, n| Some(edges[from].get(n)?.0), |_, _| ()).cycles
    {
        if std::mem::replace(&mut is_reported[cycle[0]], true) {
            continue;
        }
        let Some(&(_, range)) = edges[cycle[0]].iter().find(|it| it.0 == cycle[1 % cycle.len()])
        else {
            continue;
        };
        let finding = cx.report(
            Rule::CircularDefinition,
            range,
            msg!(circular_definition, name = name(cycle[0])),
        );
        for &step in cycle.iter().take(MOST_SHOWN).skip(1) {
            finding.see(definitions[step].0, msg!(part_of_cycle));
        }
    }
}

/// The constant, or the derived attribute of the same instance, that the expression reads.
fn needed(body: &Facts<'_>, expr: &Expr) -> Option<Def> {
    match expr.kind {
        ExprKind::Constant(id) if body.model[id].place == body.place => Some(Def::Decl(id)),
        ExprKind::Attribute { base, found: Found::Declared(attr), .. }
            if body.model[attr].kind == AttrKind::Derived
                && base.is_none_or(|it| body.exprs.is_self(it)) =>
        {
            Some(Def::Attr(attr))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn each_cycle_is_reported_once() {
        check(
            "CONSTANT a : REAL := «circular-definition:a» * a; b : REAL := c; c : REAL := 1.0; END_CONSTANT;
             ENTITY e; up : OPTIONAL e; DERIVE
               x : REAL := y; y : REAL := «circular-definition:SELF.x»;
               depth : INTEGER := NVL(up.depth, 0) + 1;
             END_ENTITY;",
        );
    }
}

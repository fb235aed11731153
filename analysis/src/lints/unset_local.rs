//! A LOCAL variable that is read where nothing can have set it, so that all made from it is
//! indeterminate. One cause is a loop of the same name, whose variable is its own and ends with it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use crate::body::{Access, Expr, ExprKind, Held, LocalKind, VariableId};
use crate::facts::Facts;
use crate::model::{BuiltIn, Classes, folded_hash};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>) {
    let body = cx.body;
    let mut reported = loop_namesakes(cx);
    for (_, expr) in body.exprs.iter() {
        if let ExprKind::Variable { id, access, held: Held::UNSET } = expr.kind
            && needs_value(body, expr, access)
            && reported.insert(id)
        {
            let name = &body[id].name;
            let label = match body[id].initial {
                Some(_) => msg!(initialised_later),
                None => msg!(declared_without_value),
            };
            cx.report(Rule::UnsetLocal, expr.bare_range, msg!(unset_local, name = name.text()))
                .see(body.local_def(name.range()), label);
        }
    }
}

fn needs_value(body: &Facts<'_>, expr: &Expr, access: Access) -> bool {
    match expr.parent.and_then(|it| body[it].built_in()) {
        Some(BuiltIn::Exists | BuiltIn::Nvl) => false,
        Some(BuiltIn::Insert | BuiltIn::Remove) => true,
        _ => access == Access::Read,
    }
}

/// Reports, and gives, the locals that are never assigned to and are read after a loop of their name.
fn loop_namesakes(cx: &mut Context<'_, '_>) -> FxHashSet<VariableId> {
    let body = cx.body;
    let key = |id: VariableId| folded_hash(body[id].name.text());
    let mut reported = FxHashSet::default();
    let is_idle = |id: VariableId| {
        let it = &body[id];
        it.kind == LocalKind::Variable
            && body.model.classes(&it.ty) == Classes::NUMBER
            && (it.writes == 0 || it.initial.is_some() && it.only_value == it.initial)
    };
    if !body.variable_ids().any(|it| is_idle(it) && body[it].is_named) {
        return reported;
    }
    let loops = body.variable_ids().filter(|&it| body[it].kind == LocalKind::LoopVariable);
    let first_loops: FxHashMap<u64, VariableId> = loops.rev().map(|it| (key(it), it)).collect();
    for (_, expr) in body.exprs.iter() {
        if let Some(id) = expr.variable().filter(|&it| is_idle(it))
            && let Some(index) = first_loops.get(&key(id)).map(|&it| body[it].name.range())
            && body[id].name.range().end() < index.start()
            && index.end() < expr.range.start()
            && reported.insert(id)
        {
            let name = &body[id].name;
            cx.report(
                Rule::LocalNamedLikeIndex,
                name.range(),
                msg!(local_named_like_index, name = name.text()),
            )
            .help(msg!(help_copy_index))
            .see(body.local_def(index), msg!(the_loops_own_variable))
            .see(body.local_def(expr.bare_range), msg!(the_local_is_read));
        }
    }
    reported
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn reads_before_any_assignment() {
        check(
            "PROCEDURE fill(VAR n : REAL); n := 1.0; END_PROCEDURE;
             FUNCTION f(l : LIST OF REAL) : REAL;
               LOCAL sum, last, maybe, filled : REAL; kept : LIST OF REAL; END_LOCAL;
               fill(filled); INSERT(«unset-local:kept», filled, 0);
               REPEAT i := 1 TO SIZEOF(l);
                 sum := «unset-local:sum» + l[i];
                 
                 IF i > 1 THEN maybe := last; END_IF;
                 last := l[i];
               END_REPEAT;
               RETURN (sum + maybe + filled);
             END_FUNCTION;",
        );
    }

    #[test]
    fn a_later_initial_value_is_named_as_such() {
        let text = "FUNCTION f : REAL; LOCAL a : REAL := b; b : REAL := 1.0; END_LOCAL; RETURN (a); END_FUNCTION;";
        let found = crate::fixture::Fixture::new(text).diagnostics();
        assert_eq!(found[0].related[0].message, crate::msg!(initialised_later));
    }

    #[test]
    fn a_local_is_not_the_loops_variable() {
        check(
            "FUNCTION f(l : LIST OF REAL) : INTEGER;
               LOCAL «local-named-like-index:i» : INTEGER := 0; k : INTEGER; END_LOCAL;
               REPEAT i := 1 TO SIZEOF(l); IF l[i] = 0.0 THEN ESCAPE; END_IF; END_REPEAT;
               REPEAT k := 1 TO 2; ; END_REPEAT;
               k := 2;
               RETURN (i + k);
             END_FUNCTION;",
        );
    }
}

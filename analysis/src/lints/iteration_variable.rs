//! A QUERY or a loop that never uses its variable, while something else stands in its place. Every
//! element is then judged by the same value.

use express_syntax::TextRange;
use rustc_hash::FxHashSet;

use super::context::Context;
use crate::body::{Access, Expr, ExprId, ExprKind, LocalKind, Repeat, Stmt, VariableId};
use crate::model::BuiltIn;
use crate::{Rule, TextEdit, msg};

pub(super) fn query(cx: &mut Context<'_, '_>, variable: VariableId, condition: ExprId) {
    let (body, model) = (cx.body, cx.model);
    // `QUERY(x <* s | FALSE)` is a way to write an empty aggregate of the type of `s`.
    if body[variable].is_named || body[condition].constant.is_some() {
        return;
    }
    let inside = body.exprs.within(condition);
    if inside.iter().any(|it| it.kind == ExprKind::Unresolved) {
        return;
    }
    let (name, ty) = (&body[variable].name, &body[variable].ty);
    let replacement = inside.iter().find_map(|expr| match expr.kind {
        ExprKind::Attribute { base: None, name: range, .. } => {
            let attribute = body.text(range);
            let has_it = |entity| model.attribute(entity, attribute).attr().is_some();
            model
                .possible_entities(ty)
                .any(has_it)
                .then(|| (range, format!("{}.{attribute}", name.text())))
        }
        ExprKind::Variable { id, .. } if id < variable && body[id].ty == *ty => {
            Some((expr.bare_range, name.text().to_owned()))
        }
        _ => None,
    });
    let message = msg!(query_variable_unused, name = name.text());
    let finding = cx.report(Rule::UnusedIterationVariable, name.range(), message);
    if let Some((range, text)) = replacement {
        finding.see(body.local_def(range), msg!(stands_in_its_place, name = name.text())).offer(
            msg!(fix_change_to, text = &text),
            false,
            vec![TextEdit { range, text }],
        );
    }
}

/// A loop that only counts is sound. This one picks an element, by an index that never changes.
pub(super) fn repeat(cx: &mut Context<'_, '_>, statement: &Stmt, repeat: &Repeat) {
    let body = cx.body;
    let Some(increment) = repeat.increment.filter(|it| !body[it.variable].is_named) else { return };
    let variable = increment.variable;
    let inside = body.exprs.run(&statement.exprs);
    let mut changed = FxHashSet::default();
    for expr in inside {
        match expr.kind {
            ExprKind::Unresolved => return,
            ExprKind::Variable { id, access: Access::Write | Access::Update, .. }
                if expr.parent.is_none_or(|it| body.exprs.base(it).is_none()) =>
            {
                changed.insert(id);
            }
            _ => {}
        }
    }
    let measured = increment.exprs().find_map(|limit| {
        body[limit].built_in().filter(|it| matches!(*it, BuiltIn::Sizeof | BuiltIn::Hiindex))?;
        body.exprs.only_operand(limit)
    });
    let is_fixed = |id: ExprId| match body[id].variable() {
        Some(other) => other < variable && !changed.contains(&other),
        None => body[id].constant.is_some(),
    };
    let is_outer_index =
        |id: ExprId| body[id].variable().is_some_and(|it| body[it].kind == LocalKind::LoopVariable);
    // `REPEAT j := 1 TO counts[i]` does something that many times with the outer element.
    let is_index = |expr: &Expr| matches!(expr.kind, ExprKind::Index { .. });
    let counts_by_element = increment.exprs().any(|it| body.exprs.within(it).iter().any(is_index));
    let start = repeat.body.first().map_or(statement.exprs.end, |it| it.exprs.start);
    let stand_ins = body.exprs.run(&(start..statement.exprs.end)).iter().filter_map(|expr| {
        let ExprKind::Index { base, first, last: None } = expr.kind else { return None };
        let is_consumed = body[base].variable().is_some_and(|it| changed.contains(&it));
        let is_suspect = match measured {
            Some(measured) if body.exprs.are_same(measured, base) => !is_consumed,
            Some(_) => is_outer_index(first),
            None => is_outer_index(first) && !counts_by_element,
        };
        (is_suspect && is_fixed(first)).then_some(body[first].bare_range)
    });
    let stand_ins: Vec<TextRange> = stand_ins.collect();
    let Some(&first) = stand_ins.first() else { return };
    let (range, name) = (body[variable].name.range(), body[variable].name.text());
    let edits = stand_ins.into_iter().map(|range| TextEdit { range, text: name.into() }).collect();
    cx.report(Rule::UnusedIterationVariable, range, msg!(loop_variable_unused, name))
        .see(body.local_def(first), msg!(stands_in_its_place, name))
        .offer(msg!(fix_index_with, name), false, edits);
}

#[cfg(test)]
mod tests {
    use crate::fixture::{check, check_fix};

    #[test]
    fn queries() {
        let shelf = |query| {
            format!(
                "ENTITY jar; mark : STRING; END_ENTITY;
                 ENTITY shelf; mark : STRING; jars : SET OF jar; WHERE SIZEOF({query}) = 1; END_ENTITY;"
            )
        };
        check_fix(&shelf("QUERY(j <* jars | mark = 'jam')"), false, "j.mark = 'jam'");
        check_fix(
            &shelf("QUERY(a <* jars | SIZEOF(QUERY(b <* jars - a | a.mark = 'x')) = 0)"),
            false,
            "b.mark",
        );
        check(&shelf("QUERY(j <* jars | FALSE)"));
    }

    #[test]
    fn loops() {
        let function = |loops| {
            format!(
                "FUNCTION f(row : LIST OF INTEGER) : INTEGER; LOCAL n : INTEGER := 1; END_LOCAL;
                 {loops} RETURN (n); END_FUNCTION;"
            )
        };
        check_fix(
            &function("REPEAT i := 1 TO SIZEOF(row); n := n + row[1]; END_REPEAT;"),
            false,
            "row[i]",
        );
        check(&function(
            "REPEAT i := 1 TO 3; REPEAT «unused-iteration-variable:j» := 1 TO 3; n := n + row[i]; END_REPEAT; END_REPEAT;
             REPEAT i := 1 TO 3; n := n * row[1]; END_REPEAT;
             REPEAT i := 1 TO SIZEOF(row); n := row[n]; END_REPEAT;
             REPEAT i := 1 TO SIZEOF(row); n := n + row[1]; REMOVE(row, 1); END_REPEAT;",
        ));
    }
}

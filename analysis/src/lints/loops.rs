//! Loops that do not loop: a step of zero, limits that allow no turn, and a body that always leaves
//! in the first.

use express_syntax::{TextRange, TextSize};

use super::constant_condition;
use super::context::Context;
use crate::body::{Constant, ExprId, Repeat, Stmt, StmtKind};
use crate::model::BuiltIn;
use crate::{Rule, TextEdit, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, statement: &Stmt, repeat: &Repeat) {
    if let Some(it) = repeat.increment {
        limits(cx, it.from, it.to, it.step);
    }
    // A loop with no control may be there only as a block to ESCAPE from.
    let has_control =
        repeat.increment.is_some() || repeat.while_condition.or(repeat.until_condition).is_some();
    if has_control && !repeat.can_turn_again {
        let keyword = TextRange::at(statement.range.start(), TextSize::of("REPEAT"));
        let mut exit = statement.range;
        Stmt::walk(&repeat.body, &mut |it, _| {
            if matches!(it.kind, StmtKind::Return(_) | StmtKind::Escape) {
                exit = it.range;
            }
        });
        let exit = cx.body.local_def(exit);
        cx.report(Rule::LoopNeverRepeats, keyword, msg!(loop_leaves_at_once))
            .see(exit, msg!(the_last_exit));
    }
}

fn limits(cx: &mut Context<'_, '_>, first: ExprId, last: ExprId, step: Option<ExprId>) {
    let body = cx.body;
    let value = |id: ExprId| body[id].constant.and_then(Constant::number).map(|it| it.real());
    let Some(by) = step.map_or(Some(1.0), value) else { return };
    if let Some(step) = step.filter(|_| by == 0.0) {
        cx.report_expr(Rule::LoopNeverRepeats, step, msg!(loop_step_zero));
        return;
    }
    let is_size = |id: ExprId| {
        constant_condition::is_size(body, id) || body[id].built_in() == Some(BuiltIn::Length)
    };
    let direction = match (value(first), value(last)) {
        (Some(first), Some(last)) => last - first,
        (None, Some(1.0)) if is_size(first) => -1.0,
        (Some(1.0), None) if is_size(last) => 1.0,
        _ => return,
    };
    if direction * by < 0.0 {
        let range = body[first].range.cover(body[step.unwrap_or(last)].range);
        let finding = cx.report(Rule::LoopNeverRepeats, range, msg!(loop_steps_away));
        if step.is_none() {
            let edit = TextEdit { range: TextRange::empty(range.end()), text: " BY -1".into() };
            finding.offer(msg!(fix_count_down), false, vec![edit]);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{check, check_fix};

    fn function(loops: &str) -> String {
        format!("FUNCTION f(l : LIST OF BOOLEAN) : BOOLEAN; {loops} RETURN (l[1]); END_FUNCTION;")
    }

    #[test]
    fn steps_and_limits() {
        check(&function(
            "REPEAT i := 1 TO 3 BY «loop-never-repeats:0»; ; END_REPEAT;
             REPEAT i := «loop-never-repeats:1 TO SIZEOF(l) BY -1»; ; END_REPEAT;
             REPEAT i := 3 TO 1 BY -1; ; END_REPEAT; REPEAT i := 1 TO 1; ; END_REPEAT;",
        ));
        check_fix(&function("REPEAT i := SIZEOF(l) TO 1; ; END_REPEAT;"), false, "TO 1 BY -1;");
    }

    #[test]
    fn a_body_that_always_leaves() {
        check(&function(
            "«loop-never-repeats:REPEAT» i := 1 TO 3; IF l[i] THEN RETURN (TRUE); END_IF; ESCAPE; END_REPEAT;
             REPEAT i := 1 TO 3; IF l[i] THEN SKIP; END_IF; RETURN (FALSE); END_REPEAT;",
        ));
    }
}

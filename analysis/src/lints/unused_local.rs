//! A LOCAL variable that nothing names.

use super::context::Context;
use crate::body::{Algorithm, LocalKind};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    for id in algorithm.variables() {
        let variable = &cx.body[id];
        if variable.kind == LocalKind::Variable && !variable.is_named {
            cx.report(
                Rule::UnusedLocal,
                variable.name.range(),
                msg!(unused_local, name = variable.name.text()),
            );
        }
    }
}

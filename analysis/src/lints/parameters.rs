//! A function that ignores its parameters. It is a placeholder, or reads the wrong name.

use super::context::Context;
use crate::body::{Algorithm, ExprKind, LocalKind};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    let body = cx.body;
    let params =
        algorithm.variables().map(|it| &body[it]).filter(|it| it.kind == LocalKind::Parameter);
    // A name that did not resolve may be the missing use.
    if params.clone().all(|it| it.is_named)
        || body.exprs.run(&algorithm.exprs).iter().any(|it| it.kind == ExprKind::Unresolved)
        || algorithm.statements.is_empty()
    {
        return;
    }
    if algorithm.is_function() && params.clone().all(|it| !it.is_named) {
        cx.report(
            Rule::IgnoredParameters,
            algorithm.name_range,
            msg!(ignored_parameters, name = cx.name_of(algorithm.id)),
        );
        return;
    }
    for param in params.filter(|it| !it.is_named) {
        cx.report(
            Rule::UnusedParameter,
            param.name.range(),
            msg!(unused_parameter, name = param.name.text()),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::check;

    #[test]
    fn all_parameters_or_one() {
        check(
            "FUNCTION «ignored-parameters:f»(a, b : REAL) : REAL; RETURN (1.0); END_FUNCTION;
             FUNCTION g(a, «unused-parameter:b» : REAL) : REAL; RETURN (a); END_FUNCTION;
             FUNCTION h : REAL; RETURN (1.0); END_FUNCTION;
             FUNCTION i(depth : REAL) : REAL; RETURN («undefined-name:height»); END_FUNCTION;",
        );
    }
}

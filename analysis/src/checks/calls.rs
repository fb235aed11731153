//! Calls of functions, procedures, built-ins and entity constructors.

use express_syntax::ast::{self, AstNode};
use smallvec::SmallVec;

use super::names::Wanted;
use super::{Checker, Usage};
use crate::Rule;
use crate::model::builtins::{self, BUILT_INS, BuiltIn, Returns};
use crate::model::{
    AggregateKind, AttrId, Callable, Classes, DeclId, DeclKind, Def, Lookup, Model, Name, Ty,
    spelling,
};

/// The types that a call's arguments give to the callee's type labels.
type Labels<'a> = SmallVec<[(&'a Name, Ty); 2]>;

impl<'a> Checker<'a> {
    pub(super) fn call(&mut self, call: ast::CallExpr<'a>) -> Ty {
        self.call_of(call, Wanted::Callable)
    }

    pub(super) fn procedure_call(&mut self, call: ast::CallExpr<'a>) {
        self.call_of(call, Wanted::Procedure);
    }

    fn call_of(&mut self, call: ast::CallExpr<'a>, wanted: Wanted) -> Ty {
        let Some(name) = call.callee() else { return Ty::Unknown };
        let model = self.model;
        let callee = match model.lookup(self.schema, self.decl, name.text()) {
            Lookup::Undefined | Lookup::Hidden
                if let Some(position) = builtins::find(name.text()) =>
            {
                return self.built_in_call(call, name, position, wanted);
            }
            Lookup::Undefined => {
                let nearby = spelling::most_alike(name.text(), BUILT_INS.iter().map(|it| it.name));
                let reading = self.report_undefined(name, wanted, nearby);
                if let Some(position) = reading.and_then(builtins::find) {
                    return self.built_in_call(call, name, position, wanted);
                }
                reading
                    .and_then(|it| self.use_lookup(name, model.lookup(self.schema, self.decl, it)))
            }
            _ => self.resolve(name, wanted),
        };
        match callee.map(|id| (id, &model[id].kind)) {
            Some((id, DeclKind::Function(callable) | DeclKind::Procedure(callable))) => {
                if let Some(list) = call
                    .arg_list()
                    .filter(|it| callable.params.is_empty() && it.args().next().is_none())
                {
                    self.report(
                        Rule::NonstandardSyntax,
                        list.range(),
                        "a call without arguments takes no brackets".into(),
                    )
                    .replace_with("", true);
                }
                self.arguments(name, id, callable, call.args())
            }
            Some((id, DeclKind::Entity(_))) => self.constructor(name, id, call),
            _ => self.unchecked_arguments(call.args()),
        }
    }

    fn unchecked_arguments(&mut self, args: impl Iterator<Item = ast::Expr<'a>>) -> Ty {
        args.for_each(|arg| _ = self.expr(arg));
        Ty::Unknown
    }

    fn check_count(
        &mut self,
        name: ast::NameRef<'a>,
        callee: Def,
        expected: usize,
        given: usize,
    ) -> bool {
        if expected != given {
            let plural = if expected == 1 { "" } else { "s" };
            self.report(
                Rule::ArgumentCount,
                name.range(),
                format!("`{}` takes {expected} argument{plural}, not {given}", name.text()),
            )
            .see(callee, "declared here");
        }
        expected == given
    }

    pub(super) fn arguments(
        &mut self,
        name: ast::NameRef<'a>,
        id: DeclId,
        callable: &'a Callable,
        args: impl Iterator<Item = ast::Expr<'a>> + Clone,
    ) -> Ty {
        if self.model[id].is_damaged {
            return self.unchecked_arguments(args);
        }
        let mut labels = Labels::new();
        if !self.check_count(name, Def::Decl(id), callable.params.len(), args.clone().count()) {
            self.unchecked_arguments(args);
            return substitute(&callable.result, &labels);
        }
        for (arg, param) in args.zip(&callable.params) {
            let ty = if param.is_var {
                self.assignable(arg, "passed to a VAR parameter")
            } else {
                self.expr_expecting(arg, &param.ty)
            };
            self.check_assignment(arg, &ty, &param.ty, || {
                format!("the parameter `{}` of `{}`", param.name, name.text())
            });
            bind_labels(self.model, &param.ty, &ty, &mut labels);
        }
        substitute(&callable.result, &labels)
    }

    fn constructor(
        &mut self,
        name: ast::NameRef<'a>,
        entity: DeclId,
        call: ast::CallExpr<'a>,
    ) -> Ty {
        let model = self.model;
        let params = model.constructor_params(entity);
        let is_duplicate = |it: AttrId| model.attribute(entity, &model[it].name).attr() != Some(it);
        if model[entity].is_damaged || params.clone().any(is_duplicate) {
            self.unchecked_arguments(call.args());
        } else if self.check_count(
            name,
            Def::Decl(entity),
            params.clone().count(),
            call.args().count(),
        ) {
            for (arg, attr) in call.args().zip(params.map(|it| &model[it])) {
                let ty = self.expr_expecting(arg, &attr.ty);
                self.check_assignment(arg, &ty, &attr.ty, || {
                    format!("the attribute `{}` of `{}`", attr.name, name.text())
                });
            }
        } else {
            if let Some(finding) = self.report.findings.last_mut() {
                finding.help("a constructor takes its entity's own explicit attributes; join those of the supertypes with `||`");
            }
            self.unchecked_arguments(call.args());
        }
        Ty::Named(entity)
    }

    fn built_in_call(
        &mut self,
        call: ast::CallExpr<'a>,
        name: ast::NameRef<'a>,
        position: usize,
        wanted: Wanted,
    ) -> Ty {
        let BuiltIn { name: spelling, params, result } = &BUILT_INS[position];
        self.note(name.range(), Def::BuiltIn(position), Usage::Use);
        let is_procedure = matches!(result, Returns::Nothing);
        if is_procedure != matches!(wanted, Wanted::Procedure) {
            let kinds = if is_procedure {
                "a procedure, not a function"
            } else {
                "a function, not a procedure"
            };
            self.report(Rule::WrongKind, name.range(), format!("`{spelling}` is {kinds}"));
            return self.unchecked_arguments(call.args());
        }
        let args: SmallVec<[_; 3]> = call.args().collect();
        let mut types = SmallVec::<[Ty; 3]>::new();
        for &arg in &args {
            let ty = self.expr_expecting(arg, types.first().unwrap_or(&Ty::Unknown));
            types.push(ty);
        }
        if !self.check_count(name, Def::BuiltIn(position), params.len(), args.len()) {
            return if let Returns::Plain(ty) = result { ty.clone() } else { Ty::Unknown };
        }
        for ((arg, ty), &(_, classes)) in args.iter().zip(&mut types).zip(*params) {
            if !self.model.classes(ty).intersects(classes) {
                self.check_class(
                    ty,
                    arg.range(),
                    classes,
                    &format!("this argument of `{spelling}`"),
                );
                *ty = Ty::Unknown;
            }
        }
        match (*spelling, &types[..]) {
            ("NVL", [value, substitute]) => {
                self.check_assignment(args[1], substitute, value, || "the value".into())
            }
            ("INSERT", [list, added, _]) => {
                self.check_assignment(args[1], added, &self.model.element(list), || {
                    "the list's element".into()
                })
            }
            _ => {}
        }
        match result {
            Returns::Plain(ty) => ty.clone(),
            Returns::Argument if params[0].1 == Classes::NUMBER => {
                self.arithmetic_type(&types[0], &types[0])
            }
            Returns::Argument => Ty::any_of(types),
            Returns::TypeNames | Returns::RoleNames => {
                Ty::aggregate(AggregateKind::Set, Ty::STRING)
            }
            Returns::Users => {
                Ty::aggregate(AggregateKind::Bag, self.users_in_role(args[1], &types[0]))
            }
            Returns::Nothing => Ty::Unknown,
        }
    }
}

fn bind_labels<'a>(model: &Model, formal: &'a Ty, actual: &Ty, labels: &mut Labels<'a>) {
    match formal {
        Ty::Generic { label: Some(label), .. } => labels.push((label, actual.clone())),
        Ty::Aggregate(aggregate) if matches!(formal.innermost(), Ty::Generic { .. }) => {
            bind_labels(model, &aggregate.element, &model.element(actual), labels);
        }
        _ => {}
    }
}

fn substitute(formal: &Ty, labels: &Labels<'_>) -> Ty {
    match formal {
        Ty::Generic { label: Some(label), .. } => Ty::any_of(
            labels.iter().filter(|it| it.0.eq_ignore_ascii_case(label)).map(|it| it.1.clone()),
        ),
        Ty::Aggregate(aggregate) if matches!(formal.innermost(), Ty::Generic { .. }) => {
            Ty::aggregate(aggregate.kind, substitute(&aggregate.element, labels))
        }
        _ => formal.clone(),
    }
}

#[cfg(test)]
mod tests;

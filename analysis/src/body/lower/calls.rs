//! Calls of functions, procedures, built-ins and entity constructors.

use express_syntax::ast::{self, AstNode};
use smallvec::SmallVec;

use super::Lowering;
use super::expressions::{ANYTHING, mark};
use super::names::Wanted;
use crate::body::expr::{Access, Callee, ExprId, ExprKind};
use crate::body::facts::{Target, Transfer};
use crate::body::index::Usage;
use crate::model::builtins::{self, BUILT_INS, BuiltIn, Returns};
use crate::model::{
    AggregateKind, AttrId, Callable, Classes, DeclId, DeclKind, Def, Lookup, Model, Name, Ty,
    spelling,
};
use crate::{Rule, msg};

/// The types that a call's arguments give to the callee's type labels.
type Labels<'a> = SmallVec<[(&'a Name, Ty); 2]>;

thread_local! {
    /// One for each thread, so that the cores do not contend for its count of references.
    static SET_OF_NAMES: Ty = Ty::aggregate(AggregateKind::Set, Ty::STRING);
}

impl<'a> Lowering<'a> {
    pub(super) fn call(&mut self, call: ast::CallExpr<'a>, wanted: Wanted) -> ExprId {
        let Some(name) = call.callee() else { return self.unresolved(call.range()) };
        let first = self.body.exprs.next_id();
        let callee = self.callee(name, wanted);
        let mut args = SmallVec::<[_; 4]>::new();
        for arg in call.args() {
            args.push(arg);
        }
        let ty = match callee {
            Callee::Algorithm(id) => self.arguments(name, id, &args),
            Callee::Constructor(id) => self.constructor(name, id, &args),
            Callee::BuiltIn(position) => self.built_in_call(name, position.into(), &args),
            Callee::Unresolved => self.unchecked_arguments(&args),
        };
        let mark = if callee == Callee::Unresolved { mark(first) } else { mark(callee) };
        self.push(first, call.range(), ExprKind::Call { callee, name: name.range() }, ty, mark)
    }

    fn callee(&mut self, name: ast::NameRef<'a>, wanted: Wanted) -> Callee {
        let model = self.model;
        let id = match model.lookup(self.schema, self.decl, name.text()) {
            Lookup::Undefined | Lookup::Hidden
                if let Some(position) = builtins::find(name.text()) =>
            {
                return self.built_in(name, position, wanted);
            }
            Lookup::Undefined => {
                let nearby = spelling::most_alike(name.text(), BUILT_INS.iter().map(|it| it.name));
                let reading = self.report_undefined(name, wanted, nearby);
                if let Some(position) = reading.and_then(builtins::find) {
                    return self.built_in(name, position, wanted);
                }
                reading
                    .and_then(|it| self.use_lookup(name, model.lookup(self.schema, self.decl, it)))
            }
            lookup => self.resolve_as(name, lookup, wanted),
        };
        match id.map(|id| (id, &model[id].kind)) {
            Some((id, DeclKind::Function(_) | DeclKind::Procedure(_))) => Callee::Algorithm(id),
            Some((id, DeclKind::Entity(_))) => Callee::Constructor(id),
            _ => Callee::Unresolved,
        }
    }

    fn built_in(&mut self, name: ast::NameRef<'a>, position: usize, wanted: Wanted) -> Callee {
        let built_in = &BUILT_INS[position];
        self.note(name.range(), Def::BuiltIn(position), Usage::Use);
        let message = match (&built_in.result, wanted) {
            (Returns::Nothing, Wanted::Callable) => {
                msg!(built_in_is_procedure, name = built_in.name)
            }
            (Returns::Nothing, _) | (_, Wanted::Callable) => {
                return Callee::BuiltIn(position as u8);
            }
            _ => msg!(built_in_is_function, name = built_in.name),
        };
        self.report(Rule::WrongKind, name.range(), message);
        Callee::Unresolved
    }

    /// Any of them may be a VAR argument.
    fn unchecked_arguments(&mut self, args: &[ast::Expr<'a>]) -> Ty {
        for &arg in args {
            let id = self.expr_expecting(arg, &Ty::Unknown);
            self.mark_written(id, Access::Update);
        }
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
            let message = msg!(argument_count, name = name.text(), expected, given);
            self.report(Rule::ArgumentCount, name.range(), message).see_declaration(callee);
        }
        expected == given
    }

    /// Lowers the arguments of a declared function or procedure, and gives the type of the call.
    pub(super) fn arguments(
        &mut self,
        name: ast::NameRef<'a>,
        id: DeclId,
        args: &[ast::Expr<'a>],
    ) -> Ty {
        let Callable { params, result } = match &self.model[id].kind {
            DeclKind::Function(it) | DeclKind::Procedure(it) if !self.model[id].is_damaged => it,
            _ => return self.unchecked_arguments(args),
        };
        let mut labels = Labels::new();
        if !self.check_count(name, Def::Decl(id), params.len(), args.len()) {
            self.unchecked_arguments(args);
            return substitute(result, &labels);
        }
        for (&arg, param) in args.iter().zip(params) {
            let value = if param.is_var {
                self.assignable(arg, Access::Update)
            } else {
                self.expr_expecting(arg, &param.ty)
            };
            let target = Target::Parameter(&param.name);
            self.body.transfers.push(Transfer { value, declared: param.ty.clone(), target });
            bind_labels(self.model, &param.ty, self.ty(value), &mut labels);
        }
        substitute(result, &labels)
    }

    fn constructor(
        &mut self,
        name: ast::NameRef<'a>,
        entity: DeclId,
        args: &[ast::Expr<'a>],
    ) -> Ty {
        let model = self.model;
        let params = model.constructor_params(entity);
        let is_duplicate = |it: AttrId| model.attribute(entity, &model[it].name).attr() != Some(it);
        if model[entity].is_damaged || params.clone().any(is_duplicate) {
            self.unchecked_arguments(args);
        } else if self.check_count(name, Def::Decl(entity), params.clone().count(), args.len()) {
            for (&arg, attr) in args.iter().zip(params.map(|it| &model[it])) {
                self.transferred(arg, attr.ty.clone(), Target::ConstructedAttribute(&attr.name));
            }
        } else {
            if let Some(finding) = self.findings.last_mut() {
                finding.help(msg!(help_constructor_arguments));
            }
            self.unchecked_arguments(args);
        }
        Ty::Named(entity)
    }

    fn built_in_call(
        &mut self,
        name: ast::NameRef<'a>,
        position: usize,
        args: &[ast::Expr<'a>],
    ) -> Ty {
        let BuiltIn { name: spelling, params, result } = &BUILT_INS[position];
        let mut ids = SmallVec::<[ExprId; 3]>::new();
        for &arg in args {
            ids.push(match (ids.first(), result) {
                (None, Returns::Nothing) => self.assignable(arg, Access::Update),
                (None, _) => self.expr_expecting(arg, &ANYTHING),
                (Some(&first), _) => self.expr_expecting(arg, &self.ty(first).clone()),
            });
        }
        if !self.check_count(name, Def::BuiltIn(position), params.len(), args.len()) {
            return if let Returns::Plain(ty) = result { ty.clone() } else { Ty::Unknown };
        }
        for (&id, &(_, classes)) in ids.iter().zip(*params) {
            self.require(id, classes, || msg!(role_argument, name = spelling));
        }
        let subject = self.ty(ids[0]);
        match result {
            Returns::Plain(ty) => ty.clone(),
            Returns::Argument if params[0].1 == Classes::NUMBER => {
                self.arithmetic_type(subject, subject)
            }
            Returns::Argument => {
                let (declared, ty) =
                    (subject.clone(), Ty::any_of(ids.iter().map(|&it| self.ty(it).clone())));
                self.body.transfers.push(Transfer {
                    value: ids[1],
                    declared,
                    target: Target::Substitute,
                });
                ty
            }
            Returns::TypeNames | Returns::RoleNames => SET_OF_NAMES.with(Ty::clone),
            Returns::Users => Ty::aggregate(AggregateKind::Bag, self.users_in_role(ids[1], ids[0])),
            Returns::Nothing => {
                if let [_, value, _] = ids[..] {
                    let declared = self.model.element(subject);
                    self.body.transfers.push(Transfer {
                        value,
                        declared,
                        target: Target::ListElement,
                    });
                }
                Ty::Unknown
            }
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

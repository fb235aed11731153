//! Calls of functions, procedures, built-ins and entity constructors.

use express_syntax::ast::{self, AstNode};
use smallvec::SmallVec;

use super::Lowering;
use super::expressions::ANYTHING;
use crate::body::contents::{FlawKind, Target, Transfer};
use crate::body::error::{ErrorKind, Role, Wanted};
use crate::body::expr::{Access, Callee, ExprId, ExprKind};
use crate::body::index::Usage;
use crate::{
    AggregateKind, AttrId, BuiltIn, Callable, Classes, DeclId, DeclKind, Def, Lookup, Model, Name,
    Returns, Ty,
};

/// The types that a call's arguments give to the callee's type labels.
type Labels<'a> = SmallVec<[(&'a Name, Ty); 2]>;

impl<'a> Lowering<'a> {
    pub(super) fn call(&mut self, call: ast::CallExpr<'a>, wanted: Wanted) -> ExprId {
        let Some(name) = call.callee() else { return self.unresolved(call.range()) };
        let first = self.body.exprs.next_id();
        let callee = self.callee(name, wanted);
        let callee = self.resolved(name.range(), callee).unwrap_or(Callee::Unresolved);
        let mut args = SmallVec::<[_; 4]>::new();
        call.args().for_each(|it| args.push(it));
        let ty = match callee {
            Callee::Algorithm(id) => self.arguments(name, id, &args),
            Callee::Constructor(id) => self.constructor(name, id, &args),
            Callee::BuiltIn(built_in) => self.built_in_call(name, built_in, &args),
            Callee::Unresolved => self.unchecked_arguments(&args),
        };
        self.push(first, call.range(), ExprKind::Call { callee, name: name.range() }, ty)
    }

    fn callee(&mut self, name: ast::NameRef<'a>, wanted: Wanted) -> Option<Callee> {
        let lookup = self.model.lookup(self.schema, self.decl, name.text());
        if let Lookup::Undefined | Lookup::Hidden = lookup
            && let Some(built_in) = BuiltIn::named(name.text())
        {
            self.note(name.range(), Def::BuiltIn(built_in), Usage::Use);
            if built_in.is_procedure() == (wanted == Wanted::Procedure) {
                return Some(Callee::BuiltIn(built_in));
            }
            self.error(name.range(), ErrorKind::WrongKindOfBuiltIn(built_in));
            return None;
        }
        let id = self.resolve_as(name, lookup, wanted)?;
        Some(match self.model[id].kind {
            DeclKind::Entity(_) => Callee::Constructor(id),
            _ => Callee::Algorithm(id),
        })
    }

    /// Lowers arguments whose parameters are not known. Any of them may be a VAR argument.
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
            self.error(name.range(), ErrorKind::ArgumentCount { callee, expected, given });
            self.flaw(name.range(), FlawKind::ArgumentCount);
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
        let callable = self.model[id].kind.callable().filter(|_| !self.model[id].is_damaged);
        let Some(Callable { params, result }) = callable else {
            return self.unchecked_arguments(args);
        };
        let mut labels = Labels::new();
        if !self.check_count(name, Def::Decl(id), params.len(), args.len()) {
            self.unchecked_arguments(args);
            return substitute(result, &labels);
        }
        for ((&arg, param), position) in args.iter().zip(params).zip(0..) {
            let value = if param.is_var {
                self.assignable(arg, Access::Update)
            } else {
                self.expr_expecting(arg, &param.ty)
            };
            let target = Target::Parameter(id, position);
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
            for (&arg, attr) in args.iter().zip(params) {
                self.transferred(
                    Some(arg),
                    model[attr].ty.clone(),
                    Target::ConstructedAttribute(attr),
                );
            }
        } else {
            self.unchecked_arguments(args);
        }
        Ty::Named(entity)
    }

    fn built_in_call(
        &mut self,
        name: ast::NameRef<'a>,
        built_in: BuiltIn,
        args: &[ast::Expr<'a>],
    ) -> Ty {
        let (params, result) = (built_in.params(), built_in.result());
        let mut ids = SmallVec::<[ExprId; 3]>::new();
        for &arg in args {
            ids.push(match (ids.first(), &result) {
                (None, Returns::Nothing) => self.assignable(arg, Access::Update),
                (None, _) => self.expr_expecting(arg, &ANYTHING),
                (Some(&first), _) => self.expr_expecting(arg, &self.ty(first).clone()),
            });
        }
        if !self.check_count(name, Def::BuiltIn(built_in), params.len(), args.len()) {
            return if let Returns::Plain(ty) = result { ty } else { Ty::Unknown };
        }
        for (&id, &(_, classes)) in ids.iter().zip(params) {
            self.require(id, classes, Role::Argument(built_in));
        }
        let subject = self.ty(ids[0]);
        match result {
            Returns::Plain(ty) => ty,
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
            Returns::Names => Ty::aggregate(AggregateKind::Set, Ty::STRING),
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

//! Type expressions, TYPE declarations and constants.

use express_syntax::Token;
use express_syntax::ast::{self, AstNode};

use super::names::Wanted;
use super::{Checker, Usage};
use crate::Rule;
use crate::model::{Aggregate, AggregateKind, Bound, Classes, DeclId, Def, Ty, TypeSig};

/// Where a type is written, which decides how general it may be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TypeUse {
    /// A constant's, or what a defined type stands for.
    Concrete,
    /// An explicit attribute's, in an entity that is not abstract.
    Attribute,
    /// Any other attribute's.
    Derived,
    /// A parameter's, which declares the type labels in it.
    Parameter,
    /// A function's result or a variable's, which refer to those labels.
    Variable,
}

impl TypeUse {
    fn may_be_general(self) -> bool {
        !matches!(self, Self::Concrete | Self::Attribute)
    }
}

impl<'a> Checker<'a> {
    pub(super) fn written_type(&mut self, ty: Option<ast::Type<'a>>, place: TypeUse) -> Ty {
        match ty {
            Some(ast::Type::Named(name)) => {
                return self.resolve(name, Wanted::Type).map_or(Ty::Unknown, Ty::Named);
            }
            Some(ast::Type::Simple(simple)) => self.width(simple),
            Some(ast::Type::Generic(generic)) => self.generic_type(generic, place),
            Some(ast::Type::Aggregate(aggregate)) => {
                self.aggregate_type(aggregate, place);
                let element = self.written_type(aggregate.element(), place);
                return Ty::Aggregate(Aggregate::of(aggregate, element).into());
            }
            Some(ast::Type::Enum(_) | ast::Type::Select(_)) | None => {}
        }
        self.decl.map_or(Ty::Unknown, |within| self.model.resolve_type(within, &TypeSig::of(ty)))
    }

    fn width(&mut self, ty: ast::SimpleType<'a>) {
        let Some(width) = ty.width().and_then(ast::Width::expr) else { return };
        self.expect(width, Classes::NUMBER, "a width");
        if matches!(Bound::of(Some(width)), Bound::Literal(..=0)) {
            self.report(
                Rule::InvalidBounds,
                width.range(),
                "a width or precision must be positive".into(),
            );
        }
    }

    fn generic_type(&mut self, ty: ast::GenericType<'a>, place: TypeUse) {
        let keyword = ty.keyword();
        // The 1994 edition does not reserve GENERIC_ENTITY.
        match self.model.lookup(self.schema, self.decl, keyword.text()).binding() {
            Some(binding) => {
                _ = self.note_binding(keyword.range(), keyword.text(), binding, Usage::Use)
            }
            None => self.general_type(keyword, ty.label(), place),
        }
    }

    fn general_type(
        &mut self,
        keyword: Token<'a>,
        label: Option<ast::TypeLabel<'a>>,
        place: TypeUse,
    ) {
        if !place.may_be_general() {
            let message = format!(
                "`{}` is only for parameters, variables and the attributes of abstract entities",
                keyword.text()
            );
            self.report(Rule::MisplacedType, keyword.range(), message);
        } else if let Some(label) = label.and_then(ast::TypeLabel::name) {
            self.type_label(label, place);
        }
    }

    fn aggregate_type(&mut self, ty: ast::AggregateType<'a>, place: TypeUse) {
        let kind = AggregateKind::of(ty);
        if kind == AggregateKind::Any {
            return self.general_type(ty.keyword(), ty.label(), place);
        }
        let is_sized_array = kind == AggregateKind::Array && !place.may_be_general();
        let Some(bounds) = ty.bounds() else {
            if is_sized_array {
                self.report(
                    Rule::InvalidBounds,
                    ty.keyword().range(),
                    "an ARRAY needs its bounds here".into(),
                );
            }
            return;
        };
        for bound in [bounds.lower(), bounds.upper()].into_iter().flatten() {
            self.expect_integer(bound, "a bound");
        }
        let fault = match (Bound::of(bounds.lower()), Bound::of(bounds.upper())) {
            (Bound::Open, _) => "the lower bound cannot be `?`".into(),
            (_, Bound::Open) if is_sized_array => {
                "an ARRAY has a fixed size, so its upper bound cannot be `?`".into()
            }
            (Bound::Literal(..0), _) if kind != AggregateKind::Array => {
                format!("a {} cannot have a negative number of elements", kind.keyword())
            }
            (Bound::Literal(lower), Bound::Literal(upper)) if lower > upper => {
                format!("the lower bound {lower} is above the upper bound {upper}")
            }
            _ => return,
        };
        self.report(Rule::InvalidBounds, bounds.range(), fault);
    }

    pub(super) fn constant(&mut self, constant: ast::ConstantDecl<'a>) {
        let ty = self.written_type(constant.ty(), TypeUse::Concrete);
        self.assigned(constant.value(), &ty, "the constant");
    }

    pub(super) fn type_decl(&mut self, id: DeclId, decl: ast::TypeDecl<'a>) {
        match decl.underlying() {
            Some(ast::Type::Enum(ty)) => self.enumeration(id, ty),
            Some(ast::Type::Select(ty)) => self.select(id, ty),
            written => {
                if let (Ty::Named(underlying), Some(ast::Type::Named(name))) =
                    (self.written_type(written, TypeUse::Concrete), written)
                    && self.model.entity(underlying).is_some()
                {
                    self.report_wrong_kind(
                        name,
                        underlying,
                        "a type that another can be defined as",
                    )
                    .help("to give an entity another name, make it the one member of a SELECT");
                }
            }
        }
        if let Some((def, name)) = self.model.type_def(id).zip(decl.name()) {
            if let Some(cycle) = &def.cycle {
                self.report_cycle(Rule::TypeCycle, name.range(), "is defined by itself", cycle);
            } else if let Some(cycle) = &def.recursion {
                self.report_cycle(Rule::RecursiveType, name.range(), "contains itself", cycle);
            }
        }
        self.labelled_rules(decl.node());
    }

    fn enumeration(&mut self, id: DeclId, ty: ast::EnumType<'a>) {
        self.base(id, ty.base());
        let items: Vec<_> = ty.items().map(ast::Name::token).collect();
        let base = self.model.type_def(id).and_then(|def| def.base);
        for (item, position) in items.iter().zip(0..) {
            self.note(item.range(), Def::Item(id, position), Usage::Declaration);
            let namesakes = self.model.name_id(item.text()).map(|it| self.model.items_named(it));
            let is_repeated = namesakes.is_some_and(|all| all.len() > 1);
            let inherited = base.filter(|_| is_repeated).and_then(|base| {
                self.model
                    .item(base, item.text())
                    .filter(|it| self.model.bases(base).any(|base| base == it.0))
            });
            if let Some((base, position)) = inherited {
                self.report(
                    Rule::DuplicateName,
                    item.range(),
                    format!("`{}` is already an item of `{}`", item.text(), self.name_of(base)),
                )
                .see(Def::Item(base, position), "first here");
            }
        }
        self.report_repeats(&items, Rule::DuplicateName, |item| {
            format!("the item `{item}` is declared twice")
        });
    }

    fn select(&mut self, id: DeclId, ty: ast::SelectType<'a>) {
        self.base(id, ty.base());
        let takes_only_entities = self.model.takes_only_entities(id);
        for name in ty.members() {
            if let Some(member) = self.resolve(name, Wanted::Type)
                && takes_only_entities
                && !self.model.classes(&Ty::Named(member)).contains(Classes::ENTITY)
            {
                self.report(
                    Rule::InvalidExtension,
                    name.range(),
                    format!(
                        "a GENERIC_ENTITY select takes only entities, and `{}` is not one",
                        name.text()
                    ),
                )
                .see(Def::Decl(member), "declared here");
            }
        }
        self.report_listed_twice(ty.members().map(ast::NameRef::token).collect());
    }

    /// The type after BASED_ON.
    fn base(&mut self, id: DeclId, name: Option<ast::NameRef<'a>>) {
        let Some((name, base)) =
            name.and_then(|name| Some((name, self.resolve(name, Wanted::Type)?)))
        else {
            return;
        };
        let (kind, base_kind) = (self.model[id].kind.noun(), self.model[base].kind.noun());
        let message = match self.model.type_def(base) {
            _ if self.model[base].is_damaged => return,
            Some(def) if kind == base_kind && def.is_extensible => return,
            _ if kind == base_kind => format!("`{}` is not EXTENSIBLE", name.text()),
            _ => format!("{kind} cannot be based on `{}`, which is {base_kind}", name.text()),
        };
        self.report(Rule::InvalidExtension, name.range(), message)
            .see(Def::Decl(base), "declared here");
    }
}

#[cfg(test)]
mod tests;

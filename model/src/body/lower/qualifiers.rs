//! `.attribute`, `\group`, `[index]` and `enumeration.item`.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};
use smallvec::SmallVec;

use super::Lowering;
use crate::body::contents::FlawKind;
use crate::body::error::{ErrorKind, Role, Wanted};
use crate::body::expr::{ExprId, ExprKind, Found};
use crate::body::index::Usage;
use crate::{AttrId, AttrLookup, Classes, DeclId, Def, Fit, NameId, Ty};

type Entities = SmallVec<[DeclId; 4]>;

impl<'a> Lowering<'a> {
    pub(super) fn qualified(&mut self, expr: ast::QualifiedExpr<'a>) -> ExprId {
        let Some(root) = expr.base() else { return self.unresolved(expr.range()) };
        let first = self.body.exprs.next_id();
        let mut qualifiers = expr.qualifiers();
        let item = match root {
            ast::Expr::Name(name)
                if let Some(ast::Qualifier::Attribute(item)) = qualifiers.clone().next() =>
            {
                self.qualified_item(name, item)
            }
            _ => None,
        };
        let mut base = match item {
            Some(item) => {
                qualifiers.next();
                item
            }
            None => self.expr(root),
        };
        for qualifier in qualifiers {
            let (kind, ty) = match qualifier {
                ast::Qualifier::Attribute(it) if let Some(name) = it.name() => {
                    let name_id = self.model.name_id(name.text());
                    let (found, ty) = self.attribute_access(base, name, name_id);
                    let name = name.range();
                    (ExprKind::Attribute { base: Some(base), name, name_id, found }, ty)
                }
                ast::Qualifier::Group(it) if let Some(name) = it.name() => {
                    let entity = self.group(base, name);
                    let kind = ExprKind::Group { base, name: name.range(), entity };
                    (kind, self.resolved(name.range(), entity).map_or(Ty::Unknown, Ty::Named))
                }
                ast::Qualifier::Index(it) => self.element_access(base, it),
                _ => {
                    self.flaw(qualifier.range(), FlawKind::Syntax);
                    (ExprKind::Unresolved, Ty::Unknown)
                }
            };
            base = self.push(first, root.range().cover(qualifier.range()), kind, ty);
            self.note_type(base);
        }
        base
    }

    /// `name.item`, if `name` is a type here.
    fn qualified_item(
        &mut self,
        name: ast::NameRef<'a>,
        qualifier: ast::AttrQualifier<'a>,
    ) -> Option<ExprId> {
        let (model, range) = (self.model, name.range().cover(qualifier.range()));
        let lookup = model.lookup(self.schema, self.decl, name.text());
        let id = lookup.decl().filter(|&it| model.type_def(it).is_some())?;
        let enumeration = model.enumeration(&Ty::Named(id));
        let has_item = enumeration
            .zip(qualifier.name())
            .is_some_and(|(it, item)| model.enum_item(it, item.text()).is_some());
        let may_be_attribute =
            self.enclosing_entity().is_some_and(|it| model.is_open(it)) && enumeration.is_none();
        if !has_item && (may_be_attribute || self.is_shadowed(name.text())) {
            return None;
        }
        self.use_lookup(name, lookup);
        if let Some(enumeration) = enumeration {
            return Some(self.item_of(enumeration, qualifier.name(), range));
        }
        if *model.shape(&Ty::Named(id)) != Ty::Unknown {
            self.wrong_kind(name, id, Wanted::EnumerationOrValue);
        }
        Some(self.unresolved(range))
    }

    fn item_of(
        &mut self,
        enumeration: DeclId,
        name: Option<ast::NameRef<'a>>,
        range: TextRange,
    ) -> ExprId {
        let model = self.model;
        let Some(name) = name else { return self.unresolved(range) };
        let Some((owner, position)) = model.enum_item(enumeration, name.text()) else {
            if model.type_def(enumeration).is_some_and(|it| !it.is_open)
                && !self.may_be_missing_item(&Ty::Named(enumeration))
            {
                self.error(name.range(), ErrorKind::UndefinedEnumItem { enumeration });
            }
            return self.unresolved(range);
        };
        self.note(name.range(), Def::EnumItem(owner, position), Usage::Use);
        self.item_value(range, owner, position, Ty::Named(enumeration))
    }

    fn attribute_access(
        &mut self,
        base: ExprId,
        name: ast::NameRef<'a>,
        key: Option<NameId>,
    ) -> (Found, Ty) {
        let (model, receiver) = (self.model, &self.ty(base).clone());
        let unknown = (Found::Nothing, Ty::Unknown);
        if let (&Ty::Named(entity), Some(key)) = (receiver, key)
            && model.entity(entity).is_some()
            && let lookup @ (AttrLookup::Found(_) | AttrLookup::Ambiguous(..)) =
                model.attribute_by_id(entity, key)
        {
            let attr = self.use_attribute(name, lookup);
            let Some(attr) = self.resolved(name.range(), attr) else { return unknown };
            let ty = model.value_type(self.redeclaration_behind(base, attr));
            return (Found::Declared(attr), ty.clone());
        }
        let possible = key.map(|key| model.attributes_of_value(receiver, key));
        let attrs = possible.as_ref().map_or(&[][..], |it| &it.attrs);
        if self.index.is_some() {
            for &attr in attrs {
                self.note(name.range(), Def::Attr(attr), Usage::Use);
            }
        }
        let is_open = model.may_have_unknown_attributes(receiver);
        let may_be_of_missing_subtype =
            model[self.schema].lacks_sources && model.classes(receiver).contains(Classes::ENTITY);
        if is_open
            || attrs.is_empty() && (may_be_of_missing_subtype || model.may_be_lost(name.text()))
        {
            self.resolved(name.range(), key);
            return unknown;
        }
        match attrs.first().zip(possible.as_ref()) {
            Some((&attr, possible)) => (Found::Possible(attr), possible.ty.clone()),
            None => {
                let entities: Entities = model.possible_entities(receiver).collect();
                let error = self.why_no_attribute(receiver.clone(), &entities, key);
                // The other errors are about legal code, which gives `?`.
                if key.is_none() || matches!(error, ErrorKind::UndefinedAttributeOfValue { .. }) {
                    self.flaw(name.range(), FlawKind::Unresolved);
                }
                self.error(name.range(), error);
                unknown
            }
        }
    }

    /// In `x\super.attr`, the type of `x` may redeclare the attribute, and then the value has the
    /// narrower type. Gives that redeclaration, or else `attr`.
    fn redeclaration_behind(&self, mut base: ExprId, attr: AttrId) -> AttrId {
        let (model, mut narrowest) = (self.model, attr);
        let is_same = |it: &AttrId| model[*it].root == model[attr].root;
        while let ExprKind::Group { base: whole, .. } = self.body[base].kind {
            base = whole;
            if let Ty::Named(entity) = *model.shape(self.ty(whole))
                && model.entity(entity).is_some()
                && model.is_a(entity, model[narrowest].owner)
            {
                let found = match model.is_renamed_in(entity, attr) {
                    true => model.all_attributes(entity).into_iter().find(is_same),
                    false => model.attribute(entity, &model[attr].name).attr().filter(is_same),
                };
                narrowest = found.unwrap_or(narrowest);
            }
        }
        narrowest
    }

    fn why_no_attribute(
        &self,
        receiver: Ty,
        entities: &[DeclId],
        key: Option<NameId>,
    ) -> ErrorKind {
        let model = self.model;
        let has_namesake = key.is_some_and(|it| model.attributes_named(it).next().is_some());
        if model.future_classes(&receiver).contains(Classes::ENTITY)
            && (entities.is_empty() || has_namesake)
        {
            return ErrorKind::AttributeOfFutureMember { receiver };
        }
        let mut near = key.into_iter().flat_map(|key| model.attributes_near(entities, key));
        let kept_apart = near.find(|&attr| {
            entities.iter().any(|&it| model.overlap(model[attr].owner, it) == Fit::Doubtful)
        });
        match kept_apart {
            Some(attribute) => ErrorKind::AttributeKeptApart { receiver, attribute },
            None => ErrorKind::UndefinedAttributeOfValue { receiver },
        }
    }

    fn group(&mut self, base: ExprId, name: ast::NameRef<'a>) -> Option<DeclId> {
        let group = self.resolve_group(name, &self.ty(base).clone())?;
        if !self.model.classes(self.ty(base)).contains(Classes::ENTITY) {
            self.wrong_class(base, name.range(), Classes::ENTITY, Role::GroupBase);
        }
        Some(group)
    }

    fn element_access(&mut self, base: ExprId, index: ast::IndexQualifier<'a>) -> (ExprKind, Ty) {
        let first = self.expect(index.first(), Classes::NUMBER, Role::Index);
        let last = index.last().map(|it| self.expect(Some(it), Classes::NUMBER, Role::Index));
        let texts = Classes::STRING | Classes::BINARY;
        let allowed = if last.is_some() { texts } else { texts | Classes::AGGREGATE };
        self.require(base, allowed, if last.is_some() { Role::Sliced } else { Role::Indexed });
        let ty = match self.model.classes(self.ty(base)) & allowed {
            Classes::AGGREGATE => self.model.element(self.ty(base)),
            Classes::STRING => Ty::STRING,
            Classes::BINARY => Ty::BINARY,
            _ => Ty::Unknown,
        };
        (ExprKind::Index { base, first, last }, ty)
    }
}

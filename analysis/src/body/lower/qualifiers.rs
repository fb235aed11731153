//! `.attribute`, `\group`, `[index]` and `enumeration.item`.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};
use smallvec::SmallVec;

use super::Lowering;
use super::expressions::{leaf_fingerprint, mark};
use super::names::{Unresolved, Wanted};
use crate::body::expr::{ExprId, ExprKind, Found};
use crate::body::finding::Followup;
use crate::body::index::Usage;
use crate::model::{AttrId, AttrLookup, Classes, DeclId, Def, Fit, NameId, Ty, spelling};
use crate::source::likely_reading;
use crate::{Rule, msg};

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
            let (kind, ty, mark) = match qualifier {
                ast::Qualifier::Attribute(it) if let Some(name) = it.name() => {
                    let key = self.model.name_id(name.text());
                    let (found, ty) = self.attribute_access(&self.ty(base).clone(), name, key);
                    let mark = key.map_or(mark(base), mark);
                    (ExprKind::Attribute { base: Some(base), name: name.range(), found }, ty, mark)
                }
                ast::Qualifier::Group(it) if let Some(name) = it.name() => {
                    let entity = self.group(base, name);
                    let kind = ExprKind::Group { base, name: name.range(), entity };
                    (kind, entity.map_or(Ty::Unknown, Ty::Named), entity.map_or(mark(base), mark))
                }
                ast::Qualifier::Index(it) => {
                    let (kind, ty) = self.element_access(base, it);
                    (kind, ty, 0)
                }
                _ => (ExprKind::Unresolved, Ty::Unknown, mark(base)),
            };
            let is_own = matches!(kind, ExprKind::Attribute { .. })
                && self.body[base].kind == ExprKind::SelfValue;
            base = self.push(first, root.range().cover(qualifier.range()), kind, ty, mark);
            if is_own {
                self.body.exprs[base].fingerprint = leaf_fingerprint(kind, mark);
            }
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
        let id = match lookup.decl() {
            Some(id) => model.type_def(id).map(|_| id)?,
            None if self.is_shadowed(name.text()) => return None,
            None => {
                let enumeration = self.misread_enumeration(name, qualifier.name()?)?;
                return Some(self.item_of(enumeration, qualifier.name(), range));
            }
        };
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
            self.report_wrong_kind(name, id, msg!(wanted_enumeration_or_value));
        }
        Some(self.unresolved(range))
    }

    /// In `misspelt.item`, the enumerations with that item are the likely candidates.
    fn misread_enumeration(
        &mut self,
        name: ast::NameRef<'a>,
        item: ast::NameRef<'a>,
    ) -> Option<DeclId> {
        let model = self.model;
        let owners =
            model.enum_items_named(model.name_id(item.text())?).iter().map(|it| &*model[it.0].name);
        let reading =
            likely_reading(name.text(), spelling::most_alike(name.text(), owners).into_iter())?;
        model.lookup(self.schema, self.decl, reading).decl()?;
        model.enumeration(&Ty::Named(self.resolve(name, Wanted::Type)?))
    }

    fn item_of(
        &mut self,
        enumeration: DeclId,
        name: Option<ast::NameRef<'a>>,
        range: TextRange,
    ) -> ExprId {
        let model = self.model;
        let Some(name) = name else { return self.unresolved(range) };
        let item = model.enum_item(enumeration, name.text()).or_else(|| {
            if model.type_def(enumeration)?.is_open
                || self.may_be_missing_item(&Ty::Named(enumeration))
            {
                return None;
            }
            let items = model
                .relatives(enumeration)
                .flat_map(|it| model.own_enum_items(it))
                .map(|it| &**it);
            let (_, reading) = self.report_unresolved(Unresolved {
                rule: Rule::UndefinedName,
                printed: name.text(),
                range: name.range(),
                message: msg!(
                    no_such_item,
                    enumeration = self.name_of(enumeration),
                    item = name.text()
                ),
                candidates: spelling::most_alike(name.text(), items),
            });
            model.enum_item(enumeration, reading?)
        });
        let Some((owner, position)) = item else { return self.unresolved(range) };
        self.note(name.range(), Def::EnumItem(owner, position), Usage::Use);
        self.item_value(range, owner, position, Ty::Named(enumeration))
    }

    fn attribute_access(
        &mut self,
        receiver: &Ty,
        name: ast::NameRef<'a>,
        key: Option<NameId>,
    ) -> (Found, Ty) {
        let model = self.model;
        let declared = |attr: Option<AttrId>| {
            attr.map_or((Found::Nothing, Ty::Unknown), |it| {
                (Found::Declared(it), model.value_type(it).clone())
            })
        };
        if let (&Ty::Named(entity), Some(key)) = (receiver, key)
            && model.entity(entity).is_some()
            && let lookup @ (AttrLookup::Found(_) | AttrLookup::Ambiguous(..)) =
                model.attribute_by_id(entity, key)
        {
            return declared(self.use_attribute(name, lookup));
        }
        let entities: Entities = model.possible_entities(receiver).collect();
        let attrs = key.map(|key| model.possible_attributes(&entities, key)).unwrap_or_default();
        for &attr in &attrs {
            self.note(name.range(), Def::Attr(attr), Usage::Use);
        }
        let is_open =
            model.possible(receiver).any(|it| matches!(it, Ty::Unknown | Ty::Generic { .. }))
                || entities.iter().any(|&it| model.is_open(it));
        let may_be_of_missing_subtype =
            model[self.schema].lacks_sources && model.classes(receiver).contains(Classes::ENTITY);
        if is_open
            || attrs.is_empty() && (may_be_of_missing_subtype || model.may_be_lost(name.text()))
        {
            return declared(None);
        }
        match attrs.first() {
            Some(&attr) => (
                Found::Possible(attr),
                Ty::any_of(attrs.iter().map(|&it| model.value_type(it).clone())),
            ),
            None => declared(self.report_no_attribute(receiver, &entities, name)),
        }
    }

    fn report_no_attribute(
        &mut self,
        receiver: &Ty,
        entities: &[DeclId],
        written: ast::NameRef<'a>,
    ) -> Option<AttrId> {
        let (model, name) = (self.model, written.text());
        let ty = model.display(receiver);
        let mut namesakes =
            model.name_id(name).into_iter().flat_map(|key| model.attributes_named(key));
        if model.future_classes(receiver).contains(Classes::ENTITY)
            && (entities.is_empty() || namesakes.next().is_some())
        {
            let message = msg!(attribute_of_future_member, ty, name);
            self.report(Rule::AttributeOfFutureMember, written.range(), message);
            return None;
        }
        let mut near =
            model.name_id(name).into_iter().flat_map(|key| model.attributes_near(entities, key));
        let excluded = near.find(|&attr| {
            entities.iter().any(|&it| model.overlap(model[attr].owner, it) == Fit::Doubtful)
        });
        if let Some(attr) = excluded {
            let message =
                msg!(attribute_kept_apart, ty, name, owner = self.name_of(model[attr].owner));
            self.report(Rule::ImpossibleAttribute, written.range(), message)
                .see_declaration(Def::Attr(attr));
            return None;
        }
        let message = match entities.len() {
            0 if model.classes(receiver) == Classes::AGGREGATE => {
                msg!(attribute_of_aggregate, ty, name)
            }
            0 => msg!(attribute_of_value, ty, name),
            1 => msg!(no_such_attribute, owner = ty, name),
            _ => msg!(attribute_of_no_member, ty, name),
        };
        let reading = self.report_missing_attribute(written, message, entities);
        // The subtype that has it may be on another page.
        if let Some(finding) =
            self.findings.last_mut().filter(|_| reading.is_none() && !entities.is_empty())
        {
            finding.then(Followup::NeedsWholeSchema);
        }
        reading
    }

    fn group(&mut self, base: ExprId, name: ast::NameRef<'a>) -> Option<DeclId> {
        let group = self.resolve_group(name, &self.ty(base).clone())?;
        if !self.model.classes(self.ty(base)).contains(Classes::ENTITY) {
            self.report_class(base, name.range(), Classes::ENTITY, msg!(role_group_base));
        }
        Some(group)
    }

    fn element_access(&mut self, base: ExprId, index: ast::IndexQualifier<'a>) -> (ExprKind, Ty) {
        let first = self.expect_optional(index.first(), Classes::NUMBER, || msg!(role_index));
        let last = index.last().map(|it| self.expect(it, Classes::NUMBER, || msg!(role_index)));
        let texts = Classes::STRING | Classes::BINARY;
        let allowed = if last.is_some() { texts } else { texts | Classes::AGGREGATE };
        self.require(base, allowed, || {
            if last.is_some() { msg!(role_sliced) } else { msg!(role_indexed) }
        });
        let ty = match self.model.classes(self.ty(base)) & allowed {
            Classes::AGGREGATE => self.model.element(self.ty(base)),
            Classes::STRING => Ty::STRING,
            Classes::BINARY => Ty::BINARY,
            _ => Ty::Unknown,
        };
        (ExprKind::Index { base, first, last }, ty)
    }
}

#[cfg(test)]
mod tests;

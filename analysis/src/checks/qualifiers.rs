//! `.attribute`, `\group`, `[index]` and `enumeration.item`.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};
use smallvec::SmallVec;

use super::finding::Followup;
use super::names::{Unresolved, Wanted};
use super::{Checker, Usage};
use crate::Rule;
use crate::model::{AttrId, AttrLookup, Bound, Classes, DeclId, Def, Fit, Ty, spelling};

type Entities = SmallVec<[DeclId; 4]>;

impl<'a> Checker<'a> {
    pub(super) fn qualified(&mut self, expr: ast::QualifiedExpr<'a>) -> Ty {
        let Some(base) = expr.base() else { return Ty::Unknown };
        let mut qualifiers = expr.qualifiers().peekable();
        let mut range = base.range();
        let item = match (base, qualifiers.peek()) {
            (ast::Expr::Name(name), Some(&ast::Qualifier::Attribute(item))) => {
                self.qualified_item(name, item)
            }
            _ => None,
        };
        let mut ty = match item {
            Some(ty) => {
                qualifiers.next().into_iter().for_each(|it| range = range.cover(it.range()));
                ty
            }
            None => self.qualified_base(base),
        };
        let mut group = None;
        for qualifier in qualifiers {
            ty = match qualifier {
                ast::Qualifier::Attribute(it) => {
                    it.name().map_or(Ty::Unknown, |name| self.attribute_access(&ty, group, name))
                }
                ast::Qualifier::Group(it) => {
                    it.name().map_or(Ty::Unknown, |name| self.group(&ty, name))
                }
                ast::Qualifier::Index(it) => self.element_access(&ty, range, it),
            };
            group = match (qualifier, &ty) {
                (ast::Qualifier::Group(_), Ty::Named(entity)) => Some(*entity),
                _ => None,
            };
            range = range.cover(qualifier.range());
            self.note_type(range, &ty);
        }
        ty
    }

    fn qualified_base(&mut self, base: ast::Expr<'a>) -> Ty {
        if matches!(
            base,
            ast::Expr::Paren(_)
                | ast::Expr::Aggregate(_)
                | ast::Expr::Query(_)
                | ast::Expr::Interval(_)
        ) {
            self.report(
                Rule::NonstandardSyntax,
                base.range(),
                "the grammar allows a qualifier only after a name, a call or SELF".into(),
            );
        }
        self.expr(base)
    }

    /// The type of `name.item`, if `name` is a type here.
    fn qualified_item(
        &mut self,
        name: ast::NameRef<'a>,
        qualifier: ast::AttrQualifier<'a>,
    ) -> Option<Ty> {
        let model = self.model;
        let lookup = model.lookup(self.schema, self.decl, name.text());
        let id = match lookup.decl() {
            Some(id) => model.type_def(id).map(|_| id)?,
            None if self.is_shadowed(name.text()) => return None,
            None => return self.misread_enumeration(name, qualifier),
        };
        let enumeration = model.enumeration(&Ty::Named(id));
        let has_item = enumeration
            .zip(qualifier.name())
            .is_some_and(|(it, item)| model.item(it, item.text()).is_some());
        let may_be_attribute =
            self.enclosing_entity().is_some_and(|it| model.is_open(it)) && enumeration.is_none();
        if !has_item && (may_be_attribute || self.is_shadowed(name.text())) {
            return None;
        }
        self.use_lookup(name, lookup);
        Some(match enumeration {
            Some(enumeration) => self.item_of(enumeration, qualifier.name()),
            None if *model.shape(&Ty::Named(id)) == Ty::Unknown => Ty::Unknown,
            None => {
                self.report_wrong_kind(name, id, "an enumeration or a value");
                Ty::Unknown
            }
        })
    }

    /// In `misspelt.item`, the enumerations with that item are the likely candidates.
    fn misread_enumeration(
        &mut self,
        name: ast::NameRef<'a>,
        qualifier: ast::AttrQualifier<'a>,
    ) -> Option<Ty> {
        let model = self.model;
        let owners = model
            .items_named(model.name_id(qualifier.name()?.text())?)
            .iter()
            .map(|it| &*model[it.0].name);
        let reading = crate::ocr::likely_reading(
            name.text(),
            spelling::most_alike(name.text(), owners).into_iter(),
        )?;
        model.lookup(self.schema, self.decl, reading).decl()?;
        let enumeration = model.enumeration(&Ty::Named(self.resolve(name, Wanted::Type)?))?;
        Some(self.item_of(enumeration, qualifier.name()))
    }

    fn item_of(&mut self, enumeration: DeclId, name: Option<ast::NameRef<'a>>) -> Ty {
        let model = self.model;
        let Some(name) = name else { return Ty::Unknown };
        let item = model.item(enumeration, name.text()).or_else(|| {
            if model.type_def(enumeration)?.is_open {
                return None;
            }
            let items =
                model.relatives(enumeration).flat_map(|it| model.own_items(it)).map(|it| &**it);
            let (_, reading) = self.report_unresolved(Unresolved {
                rule: Rule::UndefinedName,
                printed: name.text(),
                range: name.range(),
                message: format!("`{}` has no item `{}`", model[enumeration].name, name.text()),
                candidates: spelling::most_alike(name.text(), items),
            });
            model.item(enumeration, reading?)
        });
        item.map_or(Ty::Unknown, |(owner, position)| {
            self.note(name.range(), Def::Item(owner, position), Usage::Use);
            Ty::Named(enumeration)
        })
    }

    fn attribute_access(
        &mut self,
        receiver: &Ty,
        group: Option<DeclId>,
        name: ast::NameRef<'a>,
    ) -> Ty {
        let model = self.model;
        let key = model.name_id(name.text());
        if let (&Ty::Named(entity), Some(key)) = (receiver, key)
            && model.entity(entity).is_some()
            && let lookup @ (AttrLookup::Found(_) | AttrLookup::Ambiguous(..)) =
                model.attribute_by_id(entity, key)
        {
            return self
                .use_attribute(name, lookup)
                .map_or(Ty::Unknown, |it| model.value_type(it).clone());
        }
        let entities: Entities = model.possible_entities(receiver).collect();
        let attrs = key.map(|key| model.possible_attributes(&entities, key)).unwrap_or_default();
        attrs.iter().for_each(|&attr| self.note(name.range(), Def::Attr(attr), Usage::Use));
        let is_open =
            model.possible(receiver).any(|it| matches!(it, Ty::Unknown | Ty::Generic { .. }))
                || entities.iter().any(|&it| model.is_open(it));
        if is_open || attrs.is_empty() && model.may_be_lost(name.text()) {
            return Ty::Unknown;
        }
        match (attrs.first(), group) {
            (None, _) => {
                return self
                    .report_no_attribute(receiver, &entities, name)
                    .map_or(Ty::Unknown, |it| model.value_type(it).clone());
            }
            (Some(&attr), Some(group)) => {
                let (text, owner) = (name.text(), &model[model[attr].owner].name);
                self.report(
                    Rule::ImpossibleAttribute,
                    name.range(),
                    format!("the group `{}` has no attribute `{text}`", model[group].name),
                )
                .help(format!("it belongs to `{owner}`: write `\\{owner}.{text}`"))
                .see(Def::Attr(attr), "declared here");
            }
            (Some(_), None) => {}
        }
        Ty::any_of(attrs.iter().map(|&it| model.value_type(it).clone()))
    }

    fn report_no_attribute(
        &mut self,
        receiver: &Ty,
        entities: &[DeclId],
        name: ast::NameRef<'a>,
    ) -> Option<AttrId> {
        let (model, shown, text) = (self.model, self.show(receiver), name.text());
        let namesakes =
            || model.name_id(text).into_iter().flat_map(|key| model.attributes_named(key));
        if model.future_classes(receiver).contains(Classes::ENTITY)
            && (entities.is_empty() || namesakes().next().is_some())
        {
            let message = format!(
                "no member of {shown}, as it is extended so far, has an attribute `{text}`"
            );
            self.report(Rule::AttributeOfFutureMember, name.range(), message);
            return None;
        }
        let excluded = namesakes().find(|&attr| {
            entities.iter().any(|&it| model.overlap(model[attr].owner, it) == Fit::Doubtful)
        });
        if let Some(attr) = excluded {
            let message = format!(
                "{shown} never has an attribute `{text}`: a ONEOF keeps it apart from `{}`",
                model[model[attr].owner].name
            );
            self.report(Rule::ImpossibleAttribute, name.range(), message)
                .see(Def::Attr(attr), "declared here");
            return None;
        }
        let message = match entities.len() {
            0 if model.classes(receiver) == Classes::AGGREGATE => {
                format!("{shown} is an aggregate, so it has no attribute `{text}`")
            }
            0 => format!("{shown} is never an entity instance, so it has no attribute `{text}`"),
            1 => format!("{shown} has no attribute `{text}`"),
            _ => format!("nothing that {shown} can be has an attribute `{text}`"),
        };
        let reading =
            self.report_missing_attribute(Rule::UndefinedAttribute, name, message, entities);
        // The subtype that has it may be on another page.
        if let Some(finding) =
            self.report.findings.last_mut().filter(|_| reading.is_none() && !entities.is_empty())
        {
            finding.then(Followup::NeedsWholeSchema);
        }
        reading
    }

    fn group(&mut self, receiver: &Ty, name: ast::NameRef<'a>) -> Ty {
        let Some(group) = self.resolve_group(name, receiver) else { return Ty::Unknown };
        let ty = Ty::Named(group);
        if !self.check_class(receiver, name.range(), Classes::ENTITY, "what stands before `\\`") {
            return ty;
        }
        let reason = match self.model.fit(receiver, &ty) {
            Fit::Yes => return ty,
            Fit::Doubtful => "a ONEOF keeps the two apart",
            Fit::No => "inheritance does not connect the two",
        };
        self.report(
            Rule::ImpossibleGroup,
            name.range(),
            format!(
                "{} is never `{}`, so this is always indeterminate",
                self.show(receiver),
                name.text()
            ),
        )
        .help(reason)
        .see(Def::Decl(group), "declared here")
        .then(Followup::NeedsWholeSchema);
        ty
    }

    fn element_access(
        &mut self,
        receiver: &Ty,
        range: TextRange,
        index: ast::IndexQualifier<'a>,
    ) -> Ty {
        for position in [index.first(), index.last()].into_iter().flatten() {
            self.expect_integer(position, "an index");
        }
        let texts = Classes::STRING | Classes::BINARY;
        let (allowed, role) = match index.last() {
            Some(_) => (texts, "what is sliced"),
            None => (texts | Classes::AGGREGATE, "what is indexed"),
        };
        if !self.check_class(receiver, range, allowed, role) {
            return Ty::Unknown;
        }
        if let (Ty::Aggregate(aggregate), Some(position)) =
            (self.model.shape(receiver), index.first())
            && let Bound::Literal(number) = Bound::of(Some(position))
            && aggregate.lacks_index(number)
        {
            let message = format!(
                "{} has no element {number}, so this is always indeterminate",
                self.show(receiver)
            );
            self.report(Rule::ImpossibleIndex, position.range(), message);
        }
        match self.model.classes(receiver) & allowed {
            Classes::AGGREGATE => self.model.element(receiver),
            Classes::STRING => Ty::STRING,
            Classes::BINARY => Ty::BINARY,
            _ => Ty::Unknown,
        }
    }
}

#[cfg(test)]
mod tests;

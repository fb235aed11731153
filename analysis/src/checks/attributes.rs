//! Attribute declarations: duplicates, redeclarations, INVERSE and UNIQUE.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::names::{Unresolved, Wanted};
use super::types::TypeUse;
use super::{Checker, Usage};
use crate::Rule;
use crate::model::{AttrId, AttrKind, AttrLookup, DeclId, Def, Fit, Narrowing, Ty, spelling};

impl<'a> Checker<'a> {
    pub(super) fn attributes(&mut self, id: DeclId, entity: ast::EntityDecl<'a>) {
        let Some(info) = self.model.entity(id) else { return };
        let mut attrs = info.attrs();
        let mut redeclared = Vec::new();
        for attribute in entity.attributes() {
            let type_use = match attribute {
                ast::Attribute::Explicit(_) if !info.is_abstract => TypeUse::Attribute,
                _ => TypeUse::Derived,
            };
            let ty = self.written_type(attribute.ty(), type_use);
            for (name, attr) in
                attribute.names().filter(|it| it.token().is_some()).zip(attrs.by_ref())
            {
                match name {
                    ast::AttrName::New(name) => self.new_attribute(name, attr),
                    ast::AttrName::Redeclared(name) => {
                        self.redeclaration(name, attr, attribute, &mut redeclared)
                    }
                }
            }
            match attribute {
                ast::Attribute::Derived(derived) => {
                    self.assigned(derived.value(), &ty, "the attribute")
                }
                ast::Attribute::Inverse(inverse) => _ = self.inverse(id, inverse, &ty),
                ast::Attribute::Explicit(_) => {}
            }
        }
    }

    fn new_attribute(&mut self, name: ast::Name<'a>, id: AttrId) {
        let model = self.model;
        self.note(name.range(), Def::Attr(id), Usage::Declaration);
        let Some(key) = model.name_id(name.text()) else { return };
        let owner = model[id].owner;
        if let Some(first) = model.attribute_by_id(owner, key).attr().filter(|&it| it != id) {
            self.report(
                Rule::DuplicateName,
                name.range(),
                format!("`{}` has two attributes named `{}`", self.name_of(owner), name.text()),
            )
            .see(Def::Attr(first), "first declared here");
        } else if let Some(inherited) =
            model.supertypes(owner).iter().find_map(|&it| model.attribute_by_id(it, key).attr())
            && !model.is_renamed_in(owner, inherited)
        {
            let supertype = self.name_of(model[inherited].owner);
            self.report(Rule::AttributeClash, name.range(), format!("`{}` is already inherited from `{supertype}`", name.text()))
                .help(format!("to narrow the inherited attribute write `SELF\\{supertype}.{}`; otherwise choose another name", name.text()))
                .see(Def::Attr(inherited), "the inherited attribute");
        }
    }

    fn redeclaration(
        &mut self,
        name: ast::QualifiedAttr<'a>,
        id: AttrId,
        attribute: ast::Attribute<'a>,
        redeclared: &mut Vec<AttrId>,
    ) {
        let model = self.model;
        self.qualified_attribute(name, Rule::InvalidRedeclaration);
        if let Some(new_name) = name.renamed() {
            self.new_attribute(new_name, id);
        }
        let Some(old_id) = model[id].redeclares else { return };
        let (new, old) = (&model[id], &model[old_id]);
        let shown = format!("`{}.{}`", self.name_of(old.owner), old.name);
        let type_range = attribute.ty().map_or(name.range(), AstNode::range);
        let types = || format!("{} does not specialize {}", self.show(&new.ty), self.show(&old.ty));
        let (rule, range, message) = match model.narrows(&new.ty, model.value_type(old_id)) {
            _ if redeclared.contains(&new.root) => {
                (Rule::DuplicateName, name.range(), format!("{shown} is redeclared twice"))
            }
            _ if new.kind != old.kind
                && (old.kind, new.kind) != (AttrKind::Explicit, AttrKind::Derived) =>
            {
                (
                    Rule::InvalidRedeclaration,
                    name.range(),
                    format!(
                        "{shown} is {} and cannot become {}",
                        old.kind.adjective(),
                        new.kind.adjective()
                    ),
                )
            }
            _ if new.is_optional && !old.is_optional => (
                Rule::InvalidRedeclaration,
                name.range(),
                format!("{shown} is mandatory and cannot become OPTIONAL"),
            ),
            Narrowing::No => (
                Rule::InvalidRedeclaration,
                type_range,
                format!("{}, the type of {shown}", types()),
            ),
            Narrowing::Loose => (
                Rule::LooseRedeclaration,
                type_range,
                format!("{}, the type of {shown}, though their values are alike", types()),
            ),
            Narrowing::Yes => return redeclared.push(new.root),
        };
        self.report(rule, range, message).see(Def::Attr(old_id), "the inherited attribute");
    }

    /// `SELF\entity.attribute`, whose entity must be a supertype.
    fn qualified_attribute(&mut self, name: ast::QualifiedAttr<'a>, rule: Rule) -> Option<AttrId> {
        let (entity, group_name) = (self.decl?, name.entity()?);
        let group = self.resolve_group(group_name, &Ty::Named(entity))?;
        let is_supertype = self.model.is_a(entity, group)
            && (group != entity || rule != Rule::InvalidRedeclaration);
        if !is_supertype && !self.model.is_open(entity) {
            self.report(
                rule,
                group_name.range(),
                format!("`{}` is not a supertype of `{}`", group_name.text(), self.name_of(entity)),
            );
            return None;
        }
        self.attribute_of(group, name.attribute()?)
    }

    /// The attribute that `entity` declares or inherits under `name`.
    pub(super) fn attribute_of(
        &mut self,
        entity: DeclId,
        name: ast::NameRef<'a>,
    ) -> Option<AttrId> {
        match self.model.attribute(entity, name.text()) {
            AttrLookup::Absent if self.model.is_open(entity) => None,
            AttrLookup::Absent => {
                let message =
                    format!("`{}` has no attribute `{}`", self.name_of(entity), name.text());
                self.report_missing_attribute(Rule::UndefinedAttribute, name, message, &[entity])
            }
            lookup => self.use_attribute(name, lookup),
        }
    }

    pub(super) fn use_attribute(
        &mut self,
        name: ast::NameRef<'a>,
        lookup: AttrLookup,
    ) -> Option<AttrId> {
        let attr = lookup.attr()?;
        self.note(name.range(), Def::Attr(attr), Usage::Use);
        let AttrLookup::Ambiguous(_, other) = lookup else { return Some(attr) };
        let [first, second] = [attr, other].map(|it| self.name_of(self.model[it].owner));
        self.report(
            Rule::AmbiguousAttribute,
            name.range(),
            format!("`{}` is inherited both from `{first}` and from `{second}`", name.text()),
        )
        .help(format!("say which with a group qualifier, as in `SELF\\{first}.{}`", name.text()))
        .see(Def::Attr(attr), "one is declared here")
        .see(Def::Attr(other), "and one here");
        None
    }

    /// Reports an attribute that none of `entities` has. If it is a misreading, gives the right one.
    pub(super) fn report_missing_attribute(
        &mut self,
        rule: Rule,
        name: ast::NameRef<'a>,
        message: String,
        entities: &[DeclId],
    ) -> Option<AttrId> {
        let model = self.model;
        let names =
            entities.iter().flat_map(|&it| model.visible_attributes(it)).map(|it| &*model[it].name);
        let candidates = spelling::most_alike(name.text(), names);
        let (_, reading) = self.report_unresolved(Unresolved {
            rule,
            printed: name.text(),
            range: name.range(),
            message,
            candidates,
        });
        let reading = reading?;
        self.use_attribute(
            name,
            entities
                .iter()
                .map(|&it| model.attribute(it, reading))
                .find(|it| it.attr().is_some())?,
        )
    }

    fn inverse(&mut self, owner: DeclId, inverse: ast::InverseAttr<'a>, ty: &Ty) -> Option<()> {
        let model = self.model;
        let Ty::Named(user) = *ty.innermost() else { return None };
        if model.entity(user).is_none() {
            let written = ast::Attribute::Inverse(inverse).ty()?.node();
            self.report_wrong_kind(
                ast::NameRef::cast(written).or(written.children().find_map(ast::NameRef::cast))?,
                user,
                "an entity",
            );
            return None;
        }
        let target = inverse.target()?;
        let (group, name) = match target.is_qualified() {
            true => (self.resolve(target.first()?, Wanted::Entity)?, target.second()?),
            false => (user, target.first()?),
        };
        if !model.is_a(user, group) && !model.is_open(user) {
            self.report(
                Rule::InvalidInverse,
                target.range(),
                format!("`{}` is not a supertype of `{}`", self.name_of(group), self.name_of(user)),
            );
            return None;
        }
        let attr = self.attribute_of(group, name)?;
        self.check_refers_back(owner, attr, name.range());
        Some(())
    }

    fn check_refers_back(&mut self, owner: DeclId, id: AttrId, range: TextRange) {
        let attr = &self.model[id];
        let shown = format!("`{}.{}`", self.name_of(attr.owner), attr.name);
        let message = if self.model[attr.root].kind != AttrKind::Explicit {
            format!(
                "{shown} is {}; only an explicit attribute has an inverse",
                attr.kind.adjective()
            )
        } else if self.model.can_refer(self.model.value_type(id), &Ty::Named(owner)) != Fit::Yes {
            format!(
                "{shown} holds {}, so it never refers to `{}`",
                self.show(&attr.ty),
                self.name_of(owner)
            )
        } else {
            return;
        };
        self.report(Rule::InvalidInverse, range, message).see(Def::Attr(id), "declared here");
    }

    pub(super) fn unique_rule(&mut self, rule: ast::UniqueRule<'a>) {
        let Some(entity) = self.decl else { return };
        let mut listed = Vec::new();
        for attribute in rule.attributes() {
            let attr = match attribute {
                ast::UniqueAttr::Plain(name) => self.attribute_of(entity, name),
                ast::UniqueAttr::Qualified(name) => {
                    self.qualified_attribute(name, Rule::InvalidUnique)
                }
            };
            let Some(root) = attr.map(|it| self.model[it].root) else { continue };
            if listed.contains(&root) {
                self.report(
                    Rule::ListedTwice,
                    attribute.range(),
                    format!("`{}` is listed twice", self.model[root].name),
                );
            }
            listed.push(root);
        }
    }
}

#[cfg(test)]
mod tests;

//! Attribute declarations, and the attributes that redeclarations, INVERSE and UNIQUE name.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::contents::Target;
use crate::body::declarations::{Attribute, UniqueRule};
use crate::body::error::{ErrorKind, Qualifying, Wanted};
use crate::body::index::Usage;
use crate::body::types::TypeUse;
use crate::{AttrId, AttrLookup, DeclId, Def, Ty};

impl<'a> Lowering<'a> {
    pub(super) fn attributes(&mut self, entity: DeclId, declaration: ast::EntityDecl<'a>) {
        let mut ids = self.model.own_attributes(entity);
        for node in declaration.attributes() {
            let type_use = match node {
                ast::Attribute::Explicit(_) if !self.model.is_abstract(entity) => {
                    TypeUse::Attribute
                }
                _ => TypeUse::Derived,
            };
            let range = self.terminated_range(node.node());
            let (ty, declared) = self.written_type(node.ty(), type_use);
            let (value, inverts) = match node {
                ast::Attribute::Derived(it) => {
                    (Some(self.transferred(it.value(), declared, Target::Attribute)), None)
                }
                ast::Attribute::Inverse(it) => {
                    let inverts = self.inverse(it, &declared);
                    (None, self.resolved(it.target().map_or(range, AstNode::range), inverts))
                }
                ast::Attribute::Explicit(_) => (None, None),
            };
            for (name, id) in node.names().filter(|it| it.token().is_some()).zip(ids.by_ref()) {
                let new_name = match name {
                    ast::AttrName::New(name) => Some(name),
                    ast::AttrName::Redeclared(name) => {
                        let attr =
                            self.qualified_attribute(entity, name, Qualifying::Redeclaration);
                        self.resolved(name.range(), attr);
                        name.renamed()
                    }
                };
                let (name_range, new_name) = (name.range(), new_name.map(AstNode::range));
                if let Some(name) = new_name {
                    self.note(name, Def::Attr(id), Usage::Declaration);
                }
                self.body.attributes.push(Attribute {
                    id,
                    range,
                    name_range,
                    new_name,
                    ty,
                    value,
                    inverts,
                });
            }
        }
    }

    /// `SELF\entity.attribute`, whose entity must be a supertype.
    fn qualified_attribute(
        &mut self,
        entity: DeclId,
        name: ast::QualifiedAttr<'a>,
        place: Qualifying,
    ) -> Option<AttrId> {
        let group_name = name.entity()?;
        let group = self.resolve_group(group_name, &Ty::Named(entity))?;
        let is_supertype = self.model.is_a(entity, group)
            && (group != entity || place != Qualifying::Redeclaration);
        if !is_supertype && !self.model.is_open(entity) {
            self.error(group_name.range(), ErrorKind::NotASupertype { group, entity, place });
            return None;
        }
        self.attribute_of(group, name.attribute()?)
    }

    /// The attribute that `entity` declares or inherits under `name`.
    fn attribute_of(&mut self, entity: DeclId, name: ast::NameRef<'a>) -> Option<AttrId> {
        match self.model.attribute(entity, name.text()) {
            AttrLookup::Absent if self.model.is_open(entity) => None,
            AttrLookup::Absent => {
                self.error(name.range(), ErrorKind::UndefinedAttribute { entity });
                None
            }
            lookup => self.use_attribute(name, lookup),
        }
    }

    pub(super) fn use_attribute(
        &mut self,
        name: ast::NameRef<'a>,
        lookup: AttrLookup,
    ) -> Option<AttrId> {
        let (attr, range) = (lookup.attr()?, name.range());
        self.note(range, Def::Attr(attr), Usage::Use);
        let AttrLookup::Ambiguous(_, second) = lookup else { return Some(attr) };
        self.error(range, ErrorKind::AmbiguousAttribute(attr, second));
        None
    }

    /// The attribute after FOR.
    fn inverse(&mut self, inverse: ast::InverseAttr<'a>, ty: &Ty) -> Option<(AttrId, TextRange)> {
        let model = self.model;
        let Ty::Named(user) = *ty.innermost() else { return None };
        if model.entity(user).is_none() {
            let written = ast::Attribute::Inverse(inverse).ty()?.node();
            let name =
                ast::NameRef::cast(written).or(written.children().find_map(ast::NameRef::cast))?;
            self.wrong_kind(name, user, Wanted::Entity);
            return None;
        }
        let target = inverse.target()?;
        let (group, name) = if target.is_qualified() {
            (self.resolve(target.first()?, Wanted::Entity)?, target.second()?)
        } else {
            (user, target.first()?)
        };
        if !model.is_a(user, group) && !model.is_open(user) {
            let place = Qualifying::Inverse;
            self.error(target.range(), ErrorKind::NotASupertype { group, entity: user, place });
            return None;
        }
        Some((self.attribute_of(group, name)?, name.range()))
    }

    pub(super) fn unique_rule(&mut self, owner: DeclId, node: ast::UniqueRule<'a>) {
        let (range, label) = (self.terminated_range(node.node()), self.label(node.label()));
        let resolve = |attribute: ast::UniqueAttr<'a>| {
            let attr = match attribute {
                ast::UniqueAttr::Plain(name) => self.attribute_of(owner, name),
                ast::UniqueAttr::Qualified(name) => {
                    self.qualified_attribute(owner, name, Qualifying::Unique)
                }
            };
            Some((self.resolved(attribute.range(), attr)?, attribute.range()))
        };
        let attributes = node.attributes().filter_map(resolve).collect();
        self.body.unique_rules.push(UniqueRule { owner, range, label, attributes });
    }
}

//! Makes the catalogue's entities.

use express_model::{AttrId, AttrKind, ConstraintId, DeclId, Def, SupertypeExpr, body};
use rustc_hash::FxHashMap;

use super::item::{Item, World};
use super::{Attribute, Constraint, Entity, Slot, Subtypes, Type, UniqueRule};

impl Item<'_> {
    /// Without its slots, which need the types in its supertypes' items.
    pub(super) fn entity(&self, id: DeclId) -> Option<Entity> {
        let (world, model) = (self.world, self.world.model);
        let entity = model.entity(id)?;
        let attributes = |kind| {
            let own = self.body.attributes.iter().filter(|it| model[it.id].kind == kind);
            own.map(|it| self.attribute(it)).collect()
        };
        let name = |it: &(AttrId, _)| world.attribute_name(it.0);
        let unique = |rule: &body::UniqueRule| UniqueRule {
            label: rule.label.as_ref().map(|it| it.text().into()),
            attributes: rule.attributes.iter().filter_map(name).collect(),
            documentation: self.documentation(rule.label.as_ref()),
            source: (world.position)(self.location(rule.range)),
        };
        let constraints: Vec<_> =
            entity.constraints.iter().filter_map(|&it| world.constraint(it)).collect();
        Some(Entity {
            declaration: world.declaration(id)?,
            is_abstract: constraints.iter().any(|it| it.is_abstract),
            complete: !model.is_open(id),
            supertypes: world.ids(&entity.supertypes),
            ancestors: world.ids(model.lineage(id).iter().filter(|&&it| it != id)),
            subtypes: world.ids(&entity.subtypes),
            constraints,
            slots: Vec::new(),
            attributes: attributes(AttrKind::Explicit),
            derived: attributes(AttrKind::Derived),
            inverses: attributes(AttrKind::Inverse),
            unique: self.body.unique_rules.iter().map(unique).collect(),
            rules: self.rules(id),
        })
    }

    fn attribute(&self, lowered: &body::Attribute) -> Attribute {
        let (world, attr) = (self.world, &self.world.model[lowered.id]);
        let name = self.location(lowered.new_name.unwrap_or(lowered.name_range));
        Attribute {
            about: world.about(Def::Attr(lowered.id), name),
            optional: attr.is_optional,
            ty: self.type_tree(lowered.ty),
            redeclares: attr.redeclares.and_then(|it| world.attribute_name(it)),
            value: lowered.value.map(|it| self.expression(it)),
            inverts: lowered.inverts.and_then(|it| world.attribute_name(it.0)),
            origin: lowered.id,
            root: attr.root,
        }
    }
}

impl World<'_> {
    /// None if a schema that is out of reach states it.
    fn constraint(&self, id: ConstraintId) -> Option<Constraint> {
        let constraint = &self.model[id];
        let is_named = constraint.source != constraint.subject;
        self.reach.has(constraint.source).then(|| Constraint {
            name: is_named.then(|| self.model[constraint.source].name.to_string()),
            is_abstract: constraint.is_abstract,
            total_over: self.ids(&constraint.total_over),
            expression: constraint.expr.as_ref().and_then(|it| self.subtypes(it)),
        })
    }

    fn subtypes(&self, expr: &SupertypeExpr<DeclId>) -> Option<Subtypes> {
        let of = expr.operands().iter().filter_map(|it| self.subtypes(it)).collect();
        Some(match expr {
            SupertypeExpr::Entity(id) => Subtypes::Entity { name: self.id(*id)? },
            SupertypeExpr::OneOf(_) => Subtypes::OneOf { of },
            SupertypeExpr::And(_) => Subtypes::And { of },
            SupertypeExpr::AndOr(_) => Subtypes::AndOr { of },
        })
    }

    pub(super) fn slots(&self, entity: DeclId, types: &FxHashMap<AttrId, Type>) -> Vec<Slot> {
        let model = self.model;
        let slot = |slot: express_model::Slot| {
            let (&last, others) = slot.declarations.split_last()?;
            let type_of =
                |id| types.get(id).cloned().unwrap_or(Type::Unresolved { text: String::new() });
            let ty = type_of(&last);
            let redeclarations = slot.declarations.iter().filter(|&&it| it != slot.attr);
            Some(Slot {
                name: model[last].name.to_string(),
                declared_in: self.id(slot.owner)?,
                redeclared_in: self.ids(redeclarations.map(|&it| &model[it].owner)),
                optional: slot.is_optional,
                derived: slot.is_derived,
                other_types: others.iter().map(type_of).filter(|it| *it != ty).collect(),
                ty,
                origin: last,
            })
        };
        model.layout(entity).into_iter().filter_map(slot).collect()
    }
}

impl Entity {
    /// Its own explicit, derived and inverse attributes.
    pub fn own_attributes(&self) -> impl Iterator<Item = &Attribute> {
        self.attributes.iter().chain(&self.derived).chain(&self.inverses)
    }
}

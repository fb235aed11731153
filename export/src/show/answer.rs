//! What is said about a subject, as data.

use express_messages::{Message, msg};
use serde::Serialize;

use super::find::{Member, Part, Subject};
use crate::catalogue::{
    About, Algorithm, Attribute, Constant, Entity, Entry, GlobalRule, Id, Lookup, NamedType, Rule,
    Schema, Type, UniqueRule,
};
use crate::ways;

/// A declaration has the fields that it has in the catalogue, and then what it gets from others.
#[derive(Serialize)]
#[serde(tag = "subject", rename_all = "snake_case")]
pub enum Answer<'a> {
    Schema(&'a Schema),
    Entity(WholeEntity<'a>),
    Type {
        #[serde(flatten)]
        ty: &'a NamedType,
        inherited_rules: Vec<Declared<'a, Rule>>,
    },
    Constant(Calling<'a, &'a Constant>),
    Function(Calling<'a, &'a Algorithm>),
    Procedure(Calling<'a, &'a Algorithm>),
    GlobalRule(Calling<'a, &'a GlobalRule>),
    Attribute {
        #[serde(flatten)]
        attribute: Calling<'a, Declared<'a, Attribute>>,
        /// Its position in a record of the entity that was asked about, counted from 1.
        slot: Option<usize>,
    },
    Rule(Calling<'a, Declared<'a, Rule>>),
    UniqueRule(Declared<'a, UniqueRule>),
    Item(Declared<'a, About>),
    UsedBy(Users<'a>),
    Ways {
        from: &'a Id,
        to: &'a Id,
        ways: Vec<Vec<Step<'a>>>,
        /// Whether ways of the same length were left out.
        more: bool,
    },
}

#[derive(Serialize)]
pub struct WholeEntity<'a> {
    #[serde(flatten)]
    pub(super) entity: &'a Entity,
    pub(super) inherited_derived: Vec<Declared<'a, Attribute>>,
    pub(super) inherited_inverses: Vec<Declared<'a, Attribute>>,
    pub(super) inherited_unique: Vec<Declared<'a, UniqueRule>>,
    pub(super) inherited_rules: Vec<Declared<'a, Rule>>,
    /// Those that are FOR it or for one of its supertypes.
    pub(super) global_rules: Vec<&'a Id>,
}

#[derive(Serialize)]
pub struct Declared<'a, T> {
    pub(super) declared_in: &'a Id,
    #[serde(flatten)]
    pub(super) member: &'a T,
}

/// Some code, with all the functions and procedures that running it may call.
#[derive(Serialize)]
pub struct Calling<'a, T> {
    #[serde(flatten)]
    pub(super) code: T,
    pub(super) functions: Vec<&'a Algorithm>,
}

#[derive(Serialize)]
pub struct Users<'a> {
    pub(super) name: &'a Id,
    pub(super) attributes: Vec<Holder<'a>>,
    pub(super) types: &'a [&'a Id],
    pub(super) callers: Vec<Caller<'a>>,
}

#[derive(Serialize)]
pub(super) struct Holder<'a> {
    pub(super) entity: &'a Id,
    pub(super) attribute: &'a str,
    pub(super) derived: bool,
    #[serde(rename = "type")]
    pub(super) ty: &'a Type,
    pub(super) through: Vec<&'a Id>,
}

#[derive(Serialize)]
pub(super) struct Caller<'a> {
    pub(super) declaration: &'a Id,
    pub(super) member: Option<&'a str>,
}

#[derive(Serialize)]
pub struct Step<'a> {
    pub(super) from: &'a Id,
    pub(super) to: &'a Id,
    pub(super) forward: bool,
    pub(super) attribute: &'a str,
    #[serde(rename = "type")]
    pub(super) ty: &'a Type,
    pub(super) inverse: Option<&'a str>,
}

impl<'a> Answer<'a> {
    pub fn about(lookup: &Lookup<'a>, subject: Subject<'a>) -> Self {
        let entry = match subject {
            Subject::Schema(schema) => return Self::Schema(schema),
            Subject::Member(entry, member) => return Self::member(lookup, entry, member),
            Subject::Declaration(entry) => entry,
        };
        let mut above = lookup.inheritance(entry);
        above.pop();
        let inherited_rules = above.iter().flat_map(|it| declared(it.id(), it.rules())).collect();
        match entry {
            Entry::Entity(entity) => Self::Entity(whole(lookup, entity, inherited_rules)),
            Entry::Type(ty) => Self::Type { ty, inherited_rules },
            Entry::Constant(it) => Self::Constant(calling(lookup, it, &it.value.calls)),
            Entry::Function(it) => Self::Function(calling(lookup, it, &it.calls)),
            Entry::Procedure(it) => Self::Procedure(calling(lookup, it, &it.calls)),
            Entry::Rule(it) => Self::GlobalRule(calling(lookup, it, &it.calls)),
        }
    }

    fn member(lookup: &Lookup<'a>, asked: Entry<'a>, member: Member<'a>) -> Self {
        let declared_in = member.declared_in.id();
        match member.part {
            Part::Attribute(member) => {
                let calls = member.value.as_ref().map_or(&[][..], |it| &it.calls);
                let slot = lookup.entity(asked.id()).filter(|it| it.complete).and_then(|entity| {
                    let mut slots =
                        entity.slots.iter().map(|it| lookup.attribute(entity, it.origin));
                    Some(slots.position(|it| it.is_some_and(|it| it.root == member.root))? + 1)
                });
                Self::Attribute {
                    attribute: calling(lookup, Declared { declared_in, member }, calls),
                    slot,
                }
            }
            Part::Rule(member) => {
                let calls = &member.expression.calls;
                Self::Rule(calling(lookup, Declared { declared_in, member }, calls))
            }
            Part::Unique(member) => Self::UniqueRule(Declared { declared_in, member }),
            Part::Item(member) => Self::Item(Declared { declared_in, member }),
        }
    }

    pub fn used_by(lookup: &'a Lookup<'a>, subject: Subject<'a>) -> Result<Self, Message> {
        let name = match subject {
            Subject::Declaration(entry)
                if !matches!(entry, Entry::Constant(_) | Entry::Rule(_)) =>
            {
                entry.id()
            }
            _ => return Err(msg!(show_cannot_be_used, name = subject.path())),
        };
        let attributes = lookup.used_by(name).into_iter().map(|it| Holder {
            entity: &it.entity.declaration.id,
            attribute: &it.attribute.about.name,
            derived: it.attribute.value.is_some(),
            ty: &it.attribute.ty,
            through: it.through,
        });
        let callers = lookup.called_by(name).into_iter();
        Ok(Self::UsedBy(Users {
            name,
            attributes: attributes.collect(),
            types: lookup.types_over(name),
            callers: callers.map(|(it, member)| Caller { declaration: it.id(), member }).collect(),
        }))
    }

    /// The first `most` of the shortest ways.
    pub fn ways(lookup: &Lookup<'a>, from: &'a Entity, to: &'a Entity, most: usize) -> Self {
        let step = |it: &ways::Step<'a>| Step {
            from: &it.from.declaration.id,
            to: &it.to.declaration.id,
            forward: it.is_forward,
            attribute: &it.attribute.about.name,
            ty: &it.attribute.ty,
            inverse: it.inverse.map(|it| it.about.name.as_str()),
        };
        let found = ways::ways(lookup, from, to);
        Self::Ways {
            from: &from.declaration.id,
            to: &to.declaration.id,
            ways: found.iter().take(most).map(|way| way.steps.iter().map(step).collect()).collect(),
            more: found.len() > most,
        }
    }
}

fn calling<'a, T>(lookup: &Lookup<'a>, code: T, calls: &'a [Id]) -> Calling<'a, T> {
    Calling { code, functions: lookup.called(calls) }
}

pub(super) fn declared<'a, T>(
    declared_in: &'a Id,
    members: &'a [T],
) -> impl Iterator<Item = Declared<'a, T>> {
    members.iter().map(move |member| Declared { declared_in, member })
}

fn whole<'a>(
    lookup: &Lookup<'a>,
    entity: &'a Entity,
    inherited_rules: Vec<Declared<'a, Rule>>,
) -> WholeEntity<'a> {
    let id = &entity.declaration.id;
    let inherited = |list| {
        let all = lookup.in_force(entity, list).into_iter();
        let all =
            all.map(|(owner, member)| Declared { declared_in: &owner.declaration.id, member });
        all.filter(|it| it.declared_in != id).collect()
    };
    let ancestors = entity.ancestors.iter().filter_map(|it| lookup.entity(it));
    let global = lookup.catalogue.schemas.iter().flat_map(|it| &it.rules);
    let is_for_it = |rule: &&GlobalRule| {
        rule.entities.iter().any(|it| it == id || entity.ancestors.contains(it))
    };
    WholeEntity {
        entity,
        inherited_derived: inherited(|it| &it.derived),
        inherited_inverses: inherited(|it| &it.inverses),
        inherited_unique: ancestors
            .flat_map(|it| declared(&it.declaration.id, &it.unique))
            .collect(),
        inherited_rules,
        global_rules: global.filter(is_for_it).map(|it| &it.declaration.id).collect(),
    }
}

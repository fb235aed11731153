//! The declarations of a catalogue. Every list is in source order unless it says otherwise.

use express_analysis::{FileId, Location};
use express_model::{AttrId, DeclId};
use serde::Serialize;

use super::{About, Id, Position, Type};
use crate::LocatedMessage;

/// Goes up only when a field is removed or changes its meaning.
pub const FORMAT: u32 = 1;

#[derive(Debug, Serialize)]
pub struct Catalogue {
    pub format: u32,
    /// By name, and then by file.
    pub schemas: Vec<Schema>,
    /// The caller words these.
    #[serde(skip)]
    pub problems: Vec<Problem>,
}

/// Something that could not be read or resolved, and so is missing from the catalogue.
#[derive(Debug)]
pub struct Problem {
    /// None if it may affect any declaration.
    pub declaration: Option<Id>,
    pub message: LocatedMessage,
}

#[derive(Debug, Serialize)]
pub struct Schema {
    /// The name is empty for declarations that stand in no SCHEMA.
    #[serde(flatten)]
    pub about: About,
    /// Whether it is here only because a schema that was asked for interfaces it.
    pub library: bool,
    pub interfaces: Vec<Interface>,
    pub entities: Vec<Entity>,
    pub types: Vec<NamedType>,
    pub constants: Vec<Constant>,
    pub functions: Vec<Algorithm>,
    pub procedures: Vec<Algorithm>,
    pub rules: Vec<GlobalRule>,
}

/// A USE or REFERENCE clause.
#[derive(Debug, Serialize)]
pub struct Interface {
    pub kind: InterfaceKind,
    pub schema: String,
    /// None for the whole schema.
    pub names: Option<Vec<InterfacedName>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum InterfaceKind {
    Use,
    Reference,
}

#[derive(Debug, Serialize)]
pub struct InterfacedName {
    pub name: String,
    pub alias: Option<String>,
    /// None if the name does not resolve.
    pub id: Option<Id>,
}

/// What every declaration has.
#[derive(Debug, Serialize)]
pub struct Declaration {
    pub id: Id,
    #[serde(flatten)]
    pub about: About,
    /// Its EXPRESS, as written.
    pub text: String,
    /// Where that text is.
    #[serde(skip)]
    pub extent: Location,
    /// It is `analysis.model(file)[decl]`.
    #[serde(skip)]
    pub origin: (FileId, DeclId),
}

#[derive(Debug, Serialize)]
pub struct Entity {
    #[serde(flatten)]
    pub declaration: Declaration,
    #[serde(rename = "abstract")]
    pub is_abstract: bool,
    /// False if a supertype or an attribute may be missing, and the slots with it.
    pub complete: bool,
    pub supertypes: Vec<Id>,
    /// All supertypes at any remove, in the order in which their attributes are exchanged.
    pub ancestors: Vec<Id>,
    pub subtypes: Vec<Id>,
    /// Its SUPERTYPE clause and each SUBTYPE_CONSTRAINT for it.
    pub constraints: Vec<Constraint>,
    /// The values of an exchange record, inherited ones too.
    pub slots: Vec<Slot>,
    /// The explicit attributes that it declares or redeclares. The lists below are its own too.
    pub attributes: Vec<Attribute>,
    pub derived: Vec<Attribute>,
    pub inverses: Vec<Attribute>,
    pub unique: Vec<UniqueRule>,
    pub rules: Vec<Rule>,
}

#[derive(Debug, Serialize)]
pub struct Constraint {
    /// None for a SUPERTYPE clause.
    pub name: Option<String>,
    #[serde(rename = "abstract")]
    pub is_abstract: bool,
    pub total_over: Vec<Id>,
    pub expression: Option<Subtypes>,
}

/// A supertype expression.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Subtypes {
    Entity { name: Id },
    OneOf { of: Vec<Self> },
    And { of: Vec<Self> },
    AndOr { of: Vec<Self> },
}

#[derive(Debug, Serialize)]
pub struct Slot {
    /// After any RENAMED.
    pub name: String,
    pub declared_in: Id,
    /// The entities whose redeclarations hold here.
    pub redeclared_in: Vec<Id>,
    pub optional: bool,
    /// Whether it is written `*`.
    pub derived: bool,
    /// After redeclaration.
    #[serde(rename = "type")]
    pub ty: Type,
    /// Further types that the value must have, where several supertypes each redeclare it.
    pub other_types: Vec<Type>,
    /// The declaration that gives it its name and type. See [`Lookup::attribute`](super::Lookup::attribute).
    #[serde(skip)]
    pub origin: AttrId,
}

#[derive(Debug, Clone, Serialize)]
pub struct Attribute {
    #[serde(flatten)]
    pub about: About,
    pub optional: bool,
    #[serde(rename = "type")]
    pub ty: Type,
    /// The nearest inherited declaration that it replaces.
    pub redeclares: Option<AttributeName>,
    /// The value of a derived attribute.
    #[serde(flatten)]
    pub value: Option<Expression>,
    /// What an inverse attribute is FOR.
    #[serde(rename = "for", skip_serializing_if = "Option::is_none")]
    pub inverts: Option<AttributeName>,
    #[serde(skip)]
    pub origin: AttrId,
    /// The first declaration in its line of redeclarations.
    #[serde(skip)]
    pub root: AttrId,
}

/// An attribute, by the entity that declares it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct AttributeName {
    pub entity: Id,
    pub attribute: String,
}

#[derive(Debug, Clone, Serialize)]
pub struct Expression {
    #[serde(rename = "expression")]
    pub text: String,
    /// The functions that it names itself, each once.
    pub calls: Vec<Id>,
}

/// A WHERE rule.
#[derive(Debug, Serialize)]
pub struct Rule {
    pub label: Option<String>,
    #[serde(flatten)]
    pub expression: Expression,
    pub documentation: Vec<super::Passage>,
    pub source: Position,
}

#[derive(Debug, Serialize)]
pub struct UniqueRule {
    pub label: Option<String>,
    pub attributes: Vec<AttributeName>,
    pub documentation: Vec<super::Passage>,
    pub source: Position,
}

/// A TYPE.
#[derive(Debug, Serialize)]
pub struct NamedType {
    #[serde(flatten)]
    pub declaration: Declaration,
    #[serde(flatten)]
    pub definition: Definition,
    /// False if a member or an enumeration item may be missing.
    pub complete: bool,
    pub rules: Vec<Rule>,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Definition {
    Defined {
        underlying: Type,
    },
    Enumeration {
        #[serde(flatten)]
        family: Family,
        /// As written.
        items: Vec<About>,
        /// With those of its bases and extensions.
        all_items: Vec<String>,
    },
    Select {
        #[serde(flatten)]
        family: Family,
        generic_entity: bool,
        /// As written.
        members: Vec<Id>,
        /// Through its bases, its extensions and nested selects. None of them is a select.
        all_members: Vec<Id>,
    },
}

impl Definition {
    pub fn family(&self) -> Option<&Family> {
        match self {
            Self::Defined { .. } => None,
            Self::Enumeration { family, .. } | Self::Select { family, .. } => Some(family),
        }
    }
}

/// How an enumeration or a select is tied to others by BASED_ON.
#[derive(Debug, Serialize)]
pub struct Family {
    pub extensible: bool,
    pub based_on: Option<Id>,
    pub extensions: Vec<Id>,
}

#[derive(Debug, Serialize)]
pub struct Constant {
    #[serde(flatten)]
    pub declaration: Declaration,
    #[serde(rename = "type")]
    pub ty: Type,
    #[serde(flatten)]
    pub value: Expression,
}

/// A function or a procedure.
#[derive(Debug, Serialize)]
pub struct Algorithm {
    #[serde(flatten)]
    pub declaration: Declaration,
    pub parameters: Vec<Parameter>,
    /// None for a procedure.
    pub result: Option<Type>,
    pub calls: Vec<Id>,
}

#[derive(Debug, Serialize)]
pub struct Parameter {
    pub name: String,
    pub var: bool,
    #[serde(rename = "type")]
    pub ty: Type,
}

#[derive(Debug, Serialize)]
pub struct GlobalRule {
    #[serde(flatten)]
    pub declaration: Declaration,
    /// The entities after FOR.
    pub entities: Vec<Id>,
    pub rules: Vec<Rule>,
    /// From its statements and its WHERE rules.
    pub calls: Vec<Id>,
}

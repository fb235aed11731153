//! What a set of EXPRESS schemas means: its declarations, with every name in them resolved.
//!
//! The checks, the exporters and the validation of exchange files all ask the same questions: which
//! declaration a name stands for, what an entity inherits, and whether one type fits another. A
//! [`Model`] answers them. It is plain data that is built once and then only read, so threads can
//! share it. This crate does no I/O, keeps nothing between edits and words no message.
//!
//! ```
//! use express_model::Model;
//! use express_syntax::Parse;
//!
//! let parse = Parse::new(
//!     "SCHEMA shop;
//!        ENTITY part; mass : REAL; END_ENTITY;
//!        ENTITY bolt SUBTYPE OF (part); END_ENTITY;
//!      END_SCHEMA;",
//! );
//! let model = Model::of(&[&parse]);
//! let shop = model.schemas_named("shop")[0];
//! let bolt = model.lookup(shop, None, "BOLT").decl().unwrap();
//! let mass = model.attribute(bolt, "mass").attr().unwrap();
//! assert_eq!(model.full_name(mass), "part.mass");
//! ```
//!
//! A parsed file is a list of *items*: its declarations, its interface clauses, and the head and the
//! end of each schema. A model is built from each item's [`Signature`], which leaves out rules and
//! statements. It knows which item declares a thing, but not where in the text that item is. So it
//! stays true after every edit that changes no signature.

mod attributes;
pub mod body;
mod build;
mod builtins;
mod closure;
mod combination;
mod compatibility;
mod constraints;
mod def;
mod defined_types;
mod file;
mod formula;
pub mod graph;
mod inheritance;
mod kinship;
mod layout;
mod missing;
mod names;
mod numbers;
mod operators;
mod scope;

mod signatures;
mod similar;
mod specialization;
mod strings;
mod ty;
mod wide;

use std::ops::{Index, Range};
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub use attributes::{AttrLookup, PossibleAttributes};
pub use builtins::{BuiltIn, Returns};
pub use closure::Closure;
pub use combination::Refusal;
pub use compatibility::Fit;
pub use constraints::{Constraint, Obstacle, SupertypeExpr};
pub use def::Def;
pub use file::{FileKey, FileOrigin, FileSignature, InputFile, Interfaceable};
pub use inheritance::MAX_EXTRA_SUPERTYPES;
pub use layout::{Record, Slot};
pub use names::{Name, NameId, folded_hash, is_same_name};
pub use numbers::{Arithmetic, ArithmeticError, Number};
pub use operators::{BinaryOp, UnaryOp};
pub use scope::{Binding, ImportFault, Lookup};
pub use signatures::{Declared, Signature, TypeSig, declared_in};
pub use similar::most_alike;
pub use specialization::Narrowing;
pub use ty::{Aggregate, AggregateKind, Bound, Classes, Simple, Ty, Width};

use names::{ByName, Names};

macro_rules! ids {
    ($($id:ident: $table:ident of $element:ty;)*) => {$(
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(u32);

        impl $id {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its position among all of its kind in the model, counted from 0 without gaps.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Model {
            type Output = $element;

            #[inline]
            fn index(&self, id: $id) -> &$element {
                &self.$table[id.index()]
            }
        }
    )*};
}

ids! {
    SchemaId: schemas of Schema;
    DeclId: decls of Decl;
    AttrId: attrs of Attr;
    ImportId: imports of Import;
    ConstraintId: constraints of Constraint;
}

#[derive(Default)]
pub struct Model {
    names: Names,
    schemas: Vec<Schema>,
    decls: Vec<Decl>,
    attrs: Vec<Attr>,
    imports: Vec<Import>,
    constraints: Vec<Constraint>,
    files: FxHashMap<FileKey, File>,
    scopes: scope::Scopes,
    hierarchy: inheritance::Hierarchy,
    attr_index: attributes::AttrIndex,
    enum_items_by_name: ByName<(DeclId, u32)>,
    /// The words of broken declarations, any of which may have been an attribute or an enumeration item.
    lost_words: FxHashSet<NameId>,
    numbers: FxHashMap<DeclId, Number>,
    dictionary: OnceLock<similar::Dictionary>,
}

struct File {
    path: Box<str>,
    is_library: bool,
    items: Vec<ResolvedItem>,
}

/// Where an item is: its file, and its position among that file's items.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ItemPlace {
    pub file: FileKey,
    pub item: u32,
}

/// What the model made of an item.
#[derive(Debug, Clone)]
pub struct ResolvedItem {
    pub schema: SchemaId,
    /// In the order of [`declared_in`].
    decls: Range<u32>,
    imports: Range<u32>,
    /// The schema that an interface clause names.
    pub interfaced: Option<SchemaId>,
}

pub struct Schema {
    /// None for declarations that stand in no SCHEMA.
    pub name: Option<Name>,
    /// Its head, or else its first item.
    pub place: ItemPlace,
    /// Whether it may have names that are not known here, as from a missing schema.
    pub is_open: bool,
    /// Whether it rests on a schema that is missing, which may add subtypes and enumeration items.
    pub lacks_sources: bool,
    /// Whether it is part of a larger schema, as on a page of a standard.
    pub is_excerpt: bool,
    /// Whether a reference schema supplies what it does not declare.
    pub has_reference: bool,
    pub has_interfaces: bool,
    pub is_interfaced: bool,
}

/// An interfaced name: one entry in the list of an interface clause.
pub struct Import {
    pub name: Name,
    pub alias: Option<Name>,
    pub is_use: bool,
    pub place: ItemPlace,
    pub into: SchemaId,
    pub from: Option<SchemaId>,
    pub binding: Option<Binding>,
    pub fault: Option<ImportFault>,
}

pub struct Decl {
    pub name: Name,
    pub schema: SchemaId,
    /// The algorithm that it is nested in.
    pub parent: Option<DeclId>,
    pub place: ItemPlace,
    /// Whether a syntax error may have cost it part of its signature.
    pub is_damaged: bool,
    pub kind: DeclKind,
}

pub enum DeclKind {
    Entity(Entity),
    Type(TypeDef),
    Function(Callable),
    Procedure(Callable),
    /// With its value, if that is a string literal.
    Constant(Ty, Option<Box<str>>),
    Rule,
    SubtypeConstraint,
    /// A name in text that does not parse, which may have been declared there.
    Unreadable,
}

/// A list that takes no more room than a `Vec`, and needs no allocation for most entities.
type Few<Id> = SmallVec<[Id; 4]>;

#[derive(Default)]
pub struct Entity {
    pub is_abstract: bool,
    /// Whether it may have supertypes or attributes that are not known here.
    pub is_open: bool,
    pub supertypes: Few<DeclId>,
    pub subtypes: Few<DeclId>,
    /// Whether it exceeds [`MAX_EXTRA_SUPERTYPES`] and no ancestor does. It keeps only its first supertype.
    pub has_too_many_supertypes: bool,
    /// Supertypes that it names and that were left out to break a cycle, each with the cycle.
    pub cycles: Vec<Vec<DeclId>>,
    /// The constraints on its subtypes.
    pub constraints: Few<ConstraintId>,
    /// The constraints whose supertype expression names it.
    pub listed_in: Few<ConstraintId>,
    attrs: Range<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AttrKind {
    Explicit,
    Derived,
    Inverse,
}

pub struct Attr {
    pub name: Name,
    pub owner: DeclId,
    pub kind: AttrKind,
    pub is_optional: bool,
    pub ty: Ty,
    /// Whether it is written `SELF\entity.attribute`.
    pub is_redeclaration: bool,
    pub redeclares: Option<AttrId>,
    /// The original attribute that it redeclares, directly or not; itself if it redeclares none.
    pub root: AttrId,
}

pub struct TypeDef {
    pub body: TypeBody,
    /// The type that an enumeration or a select is BASED_ON.
    pub base: Option<DeclId>,
    pub extensions: Vec<DeclId>,
    pub is_extensible: bool,
    /// Whether it may have enumeration items or select members that are not known here.
    pub is_open: bool,
    /// If it is defined by itself, the types on that cycle. The model cuts the cycle at this type.
    pub cycle: Option<Vec<DeclId>>,
    /// If it is its own member or element, the types on that cycle.
    pub recursion: Option<Vec<DeclId>>,
    /// The type with all defined types seen through: a simple type, an aggregate, or a named enumeration or select.
    shape: Ty,
    /// The type at the end of its chain of BASED_ON; itself if it has no base.
    pub root: DeclId,
}

pub enum TypeBody {
    Defined(Ty),
    Enumeration(Vec<Name>),
    Select {
        members: Vec<DeclId>,
        is_generic_entity: bool,
        domain: OnceLock<defined_types::Domain>,
    },
}

pub struct Callable {
    pub params: Vec<Param>,
    /// `Unknown` for a procedure.
    pub result: Ty,
}

pub struct Param {
    pub name: Name,
    pub is_var: bool,
    pub ty: Ty,
}

impl ResolvedItem {
    pub fn decls(&self) -> impl Iterator<Item = DeclId> + use<> {
        self.decls.clone().map(DeclId)
    }

    pub fn imports(&self) -> impl Iterator<Item = ImportId> + use<> {
        self.imports.clone().map(ImportId)
    }
}

impl DeclKind {
    pub fn callable(&self) -> Option<&Callable> {
        if let Self::Function(it) | Self::Procedure(it) = self { Some(it) } else { None }
    }

    /// Whether it is an entity or a TYPE.
    pub fn is_named_type(&self) -> bool {
        matches!(self, Self::Entity(_) | Self::Type(_))
    }
}

impl Model {
    pub fn item_at(&self, place: ItemPlace) -> Option<&ResolvedItem> {
        self.files.get(&place.file)?.items.get(place.item as usize)
    }

    pub fn schemas(&self) -> impl Iterator<Item = SchemaId> + use<> {
        (0..self.schemas.len()).map(SchemaId::new)
    }

    pub fn decls(&self) -> impl Iterator<Item = DeclId> + use<> {
        (0..self.decls.len()).map(DeclId::new)
    }

    pub fn imports(&self) -> impl Iterator<Item = ImportId> + use<> {
        (0..self.imports.len()).map(ImportId::new)
    }

    /// The position of `id` among [the declarations in its item](declared_in).
    pub fn position_in_item(&self, id: DeclId) -> usize {
        // An item's declarations are consecutive, and no two neighbouring items have the same place.
        self.decls[..id.index()].iter().rev().take_while(|it| it.place == self[id].place).count()
    }

    /// The key of a name that occurs in some signature, in any letter case.
    pub fn name_id(&self, text: &str) -> Option<NameId> {
        self.names.get(text)
    }

    /// Whether a syntax error may hide an attribute or an enumeration item of this name.
    pub fn may_be_lost(&self, name: &str) -> bool {
        self.name_id(name).is_some_and(|name| self.lost_words.contains(&name))
    }

    /// The name of the schema that declares `id`.
    pub fn schema_name(&self, id: DeclId) -> &str {
        self[self[id].schema].name.as_deref().unwrap_or_default()
    }

    /// The attributes that an entity declares or redeclares, in source order.
    pub fn own_attributes(&self, entity: DeclId) -> impl Iterator<Item = AttrId> + Clone + use<> {
        self.entity(entity).map_or(0..0, |it| it.attrs.clone()).map(AttrId)
    }

    pub fn is_abstract(&self, entity: DeclId) -> bool {
        self.entity(entity).is_some_and(|it| it.is_abstract)
    }

    /// `entity.attribute`
    pub fn full_name(&self, id: AttrId) -> String {
        format!("{}.{}", self[self[id].owner].name, self[id].name)
    }

    #[inline]
    pub fn entity(&self, id: DeclId) -> Option<&Entity> {
        match &self[id].kind {
            DeclKind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    #[inline]
    pub fn type_def(&self, id: DeclId) -> Option<&TypeDef> {
        match &self[id].kind {
            DeclKind::Type(def) => Some(def),
            _ => None,
        }
    }

    fn entity_mut(&mut self, id: DeclId) -> Option<&mut Entity> {
        match &mut self.decls[id.index()].kind {
            DeclKind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    fn type_def_mut(&mut self, id: DeclId) -> Option<&mut TypeDef> {
        match &mut self.decls[id.index()].kind {
            DeclKind::Type(def) => Some(def),
            _ => None,
        }
    }
}

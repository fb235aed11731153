//! What the schemas of one world declare, with every name in a signature resolved.
//!
//! A [`Model`] holds no text positions, so it outlives every edit that changes no signature.

mod attributes;
mod build;
pub(crate) mod builtins;
mod changes;
mod compatibility;
mod constraints;
mod defined_types;
mod fingerprints;
pub(crate) mod graph;
mod inheritance;
mod kinship;
mod locate;
mod missing;
mod names;
mod numbers;
mod per_item;
mod reads;
mod scope;
mod seen;
mod signatures;
mod sketch;
mod specialization;
pub(crate) mod spelling;
mod ty;
mod unit;
mod worlds;

use std::ops::{Index, Range};
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub(crate) use attributes::AttrLookup;
pub(crate) use changes::{Changes, Stamp};
pub(crate) use compatibility::Fit;
pub(crate) use constraints::{Constraint, Obstacle, SupertypeExpr};
pub(crate) use inheritance::MAX_GRAFTS;
pub(crate) use locate::{Def, Site, declared_node, locate};
pub(crate) use names::{Name, NameId, folded_hash, is_same_name};
pub(crate) use numbers::Number;
pub(crate) use per_item::{Carry, Content, PerItem};
pub(crate) use reads::Reads;
pub(crate) use scope::{Binding, ImportFault, Lookup};
pub(crate) use signatures::{Declared, TypeSig, declared_in};
pub(crate) use specialization::Narrowing;
pub(crate) use ty::{Aggregate, AggregateKind, Bound, Classes, Simple, Ty};
pub(crate) use unit::{Signatures, Unit, units};
pub(crate) use worlds::{
    Provider, links, model_of, providers, remoteness, schema_files, schema_names, stamp_of,
};

use crate::{FileId, Message, msg};
use names::{ByName, Names};

macro_rules! ids {
    ($($id:ident: $table:ident of $element:ty $(, noted as $read:ident)?;)*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(u32);

        impl $id {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                $(reads::note(reads::Read::$read(self));)?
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
    DeclId: decls of Decl, noted as Decl;
    AttrId: attrs of Attr, noted as Attr;
    ImportId: imports of Import;
    ConstraintId: constraints of Constraint;
}

#[derive(Default)]
pub(crate) struct Model {
    names: Names,
    schemas: Vec<Schema>,
    decls: Vec<Decl>,
    attrs: Vec<Attr>,
    imports: Vec<Import>,
    constraints: Vec<Constraint>,
    /// For each file, what each of its items became.
    slots: FxHashMap<FileId, Vec<Slot>>,
    scopes: scope::Scopes,
    hierarchy: inheritance::Hierarchy,
    attr_index: attributes::AttrIndex,
    items_by_name: ByName<(DeclId, u32)>,
    /// The words of broken declarations, any of which may have been an attribute or an item.
    lost_words: FxHashSet<NameId>,
    numbers: FxHashMap<DeclId, Number>,
    spelling: OnceLock<spelling::Dictionary>,
}

/// A top-level item of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) file: FileId,
    pub(crate) item: u32,
}

/// What the model made of a top-level item.
#[derive(Debug, Clone)]
pub(crate) struct Slot {
    pub(crate) schema: SchemaId,
    /// In the order of [`declared_in`].
    decls: Range<u32>,
    imports: Range<u32>,
    /// The schema that an interface clause names.
    pub(crate) interfaced: Option<SchemaId>,
}

pub(crate) struct Schema {
    /// None for declarations that stand in no SCHEMA.
    pub(crate) name: Option<Name>,
    /// Its head, or else its first item.
    pub(crate) place: Place,
    /// Whether it may have names that are not known here, as from a missing schema.
    pub(crate) is_open: bool,
    /// Whether it rests on a schema that is missing, which may add subtypes and enumeration items.
    pub(crate) lacks_sources: bool,
    /// Whether it is part of a larger schema, as on a page of a standard.
    pub(crate) is_excerpt: bool,
    /// Whether a reference schema supplies what it does not declare.
    pub(crate) has_reference: bool,
    pub(crate) has_interfaces: bool,
    pub(crate) is_interfaced: bool,
}

/// An item in the list of an interface clause.
pub(crate) struct Import {
    pub(crate) name: Name,
    pub(crate) alias: Option<Name>,
    pub(crate) is_use: bool,
    pub(crate) place: Place,
    pub(crate) into: SchemaId,
    pub(crate) from: Option<SchemaId>,
    pub(crate) binding: Option<Binding>,
    pub(crate) fault: Option<ImportFault>,
}

pub(crate) struct Decl {
    pub(crate) name: Name,
    pub(crate) schema: SchemaId,
    /// The algorithm that it is nested in.
    pub(crate) parent: Option<DeclId>,
    pub(crate) place: Place,
    /// Whether a syntax error may have cost it part of its signature.
    pub(crate) is_damaged: bool,
    pub(crate) kind: DeclKind,
}

pub(crate) enum DeclKind {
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

/// As small as a `Vec`, and with no allocation for most entities.
type Few<Id> = SmallVec<[Id; 4]>;

#[derive(Default)]
pub(crate) struct Entity {
    pub(crate) is_abstract: bool,
    /// Whether it may have supertypes or attributes that are not known here.
    pub(crate) is_open: bool,
    pub(crate) supertypes: Few<DeclId>,
    pub(crate) subtypes: Few<DeclId>,
    /// Whether it is the first in its line past [`MAX_GRAFTS`]. It keeps only its first supertype.
    pub(crate) has_too_many_supertypes: bool,
    /// Supertypes that it names and that were left out to break a cycle, each with the cycle.
    pub(crate) cycles: Vec<Vec<DeclId>>,
    /// The constraints on its subtypes.
    pub(crate) constraints: Few<ConstraintId>,
    /// The constraints whose supertype expression names it.
    pub(crate) listed_in: Few<ConstraintId>,
    attrs: Range<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum AttrKind {
    Explicit,
    Derived,
    Inverse,
}

pub(crate) struct Attr {
    pub(crate) name: Name,
    pub(crate) owner: DeclId,
    pub(crate) kind: AttrKind,
    pub(crate) is_optional: bool,
    pub(crate) ty: Ty,
    /// Whether it is written `SELF\entity.attribute`.
    pub(crate) is_redeclaration: bool,
    pub(crate) redeclares: Option<AttrId>,
    /// The first declaration in its line of redeclarations.
    pub(crate) root: AttrId,
}

pub(crate) struct TypeDef {
    pub(crate) body: TypeBody,
    /// The type that an enumeration or a select is BASED_ON.
    pub(crate) base: Option<DeclId>,
    pub(crate) extensions: Vec<DeclId>,
    pub(crate) is_extensible: bool,
    /// Whether it may have items or members that are not known here.
    pub(crate) is_open: bool,
    /// The types through which it is defined by itself. Its link to the first was left out.
    pub(crate) cycle: Option<Vec<DeclId>>,
    /// The types through which it is its own member or element.
    pub(crate) recursion: Option<Vec<DeclId>>,
    /// What it comes to: a simple type, an aggregate, or a named enumeration or select.
    shape: Ty,
    /// The first type in its line of BASED_ON.
    pub(crate) root: DeclId,
}

pub(crate) enum TypeBody {
    Defined(Ty),
    Enumeration(Vec<Name>),
    Select {
        members: Vec<DeclId>,
        is_generic_entity: bool,
        domain: OnceLock<defined_types::Domain>,
    },
}

pub(crate) struct Callable {
    pub(crate) params: Vec<Param>,
    /// `Unknown` for a procedure.
    pub(crate) result: Ty,
}

pub(crate) struct Param {
    pub(crate) name: Name,
    pub(crate) is_var: bool,
    pub(crate) ty: Ty,
}

impl Slot {
    pub(crate) fn decls(&self) -> impl Iterator<Item = DeclId> + use<> {
        self.decls.clone().map(DeclId)
    }

    pub(crate) fn imports(&self) -> impl Iterator<Item = ImportId> + use<> {
        self.imports.clone().map(ImportId)
    }
}

impl Entity {
    /// The attributes that it declares or redeclares, in source order.
    pub(crate) fn attrs(&self) -> impl Iterator<Item = AttrId> + Clone + use<> {
        self.attrs.clone().map(AttrId)
    }
}

impl AttrKind {
    pub(crate) fn description(self) -> Message {
        match self {
            Self::Explicit => msg!(kind_explicit),
            Self::Derived => msg!(kind_derived),
            Self::Inverse => msg!(kind_inverse),
        }
    }
}

impl DeclKind {
    /// What to call it in a message, with its article.
    pub(crate) fn description(&self) -> Message {
        match self {
            Self::Entity(_) => msg!(kind_entity),
            Self::Type(TypeDef { body: TypeBody::Defined(_), .. }) => msg!(kind_defined_type),
            Self::Type(TypeDef { body: TypeBody::Enumeration(_), .. }) => msg!(kind_enumeration),
            Self::Type(TypeDef { body: TypeBody::Select { .. }, .. }) => msg!(kind_select),
            Self::Function(_) => msg!(kind_function),
            Self::Procedure(_) => msg!(kind_procedure),
            Self::Constant(..) => msg!(kind_constant),
            Self::Rule => msg!(kind_rule),
            Self::SubtypeConstraint => msg!(kind_subtype_constraint),
            Self::Unreadable => msg!(kind_unreadable),
        }
    }

    /// Whether it is an entity or a TYPE.
    pub(crate) fn is_named_type(&self) -> bool {
        matches!(self, Self::Entity(_) | Self::Type(_))
    }
}

impl Model {
    pub(crate) fn slot(&self, place: Place) -> Option<&Slot> {
        self.slots.get(&place.file)?.get(place.item as usize)
    }

    pub(crate) fn schemas(&self) -> impl Iterator<Item = SchemaId> + use<> {
        (0..self.schemas.len()).map(SchemaId::new)
    }

    pub(crate) fn decls(&self) -> impl Iterator<Item = DeclId> + use<> {
        (0..self.decls.len()).map(DeclId::new)
    }

    pub(crate) fn imports(&self) -> impl Iterator<Item = ImportId> + use<> {
        (0..self.imports.len()).map(ImportId::new)
    }

    /// The key of a name that occurs in some signature, in any letter case.
    #[inline(never)]
    pub(crate) fn name_id(&self, text: &str) -> Option<NameId> {
        let hash = folded_hash(text);
        reads::note(reads::Read::Name(reads::Key::of_hash(hash)));
        self.names.get(hash, text)
    }

    /// As [`Self::name_id`], for a name that has its hash with it.
    #[inline]
    pub(crate) fn id_of(&self, name: &Name) -> Option<NameId> {
        reads::note(reads::Read::Name(name.key()));
        self.names.id_of(name)
    }

    /// Whether a syntax error may hide an attribute or an enumeration item of this name.
    pub(crate) fn may_be_lost(&self, name: &str) -> bool {
        self.name_id(name).is_some_and(|name| self.lost_words.contains(&name))
    }

    /// The name of the schema that declares `id`.
    pub(crate) fn schema_name(&self, id: DeclId) -> &str {
        self[self[id].schema].name.as_deref().unwrap_or_default()
    }

    /// `entity.attribute`
    pub(crate) fn full_name(&self, id: AttrId) -> String {
        format!("{}.{}", self[self[id].owner].name, self[id].name)
    }

    #[inline]
    pub(crate) fn entity(&self, id: DeclId) -> Option<&Entity> {
        match &self[id].kind {
            DeclKind::Entity(entity) => Some(entity),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn type_def(&self, id: DeclId) -> Option<&TypeDef> {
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

//! What code can learn about a schema, besides what it says itself.

use express_model::{AttrId, DeclId};

/// If one of these changes, code that is written as before may give another result.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(in crate::diff) enum Fact {
    /// What a function, a procedure or a constant gives.
    Routine(DeclId),
    /// The value of an attribute, named by its first declaration.
    Attribute(AttrId),
    /// The attribute that is found by this upper-case name at run time, in an instance of this
    /// entity or of any.
    Lookup(String, Option<DeclId>),
    /// An instance of this entity is made by its constructor, which works even if it is abstract.
    Construction(DeclId),
    /// How values of a TYPE are read.
    Type(DeclId),
    /// How a computed value is converted to a TYPE.
    Conversion(DeclId),
    /// Which values are of this entity or TYPE.
    Membership(DeclId),
    /// The last part of a string, which may be made into the name of a type.
    Word(String),
    /// TYPEOF is searched for a name that is put together at run time.
    ComputedNames,
    /// The names that TYPEOF gives are counted, or used in a way that is not followed.
    AllNames,
    /// The types of two values that need not be instances are compared.
    ValueTypes,
    /// The names that ROLESOF gives.
    Roles,
    /// The declared bounds of an aggregate.
    Bounds,
    /// Whether an aggregate is a list, a bag or a set.
    Kinds,
    /// The order of the items of an enumeration.
    Order,
    /// Two instances are compared attribute by attribute.
    DeepEquality,
}

impl Fact {
    pub(in crate::diff) fn word(name: &str) -> Self {
        Self::Word(name.to_ascii_uppercase())
    }
}

//! Types as they are written, with the expressions that give their bounds and widths.

use express_syntax::TextRange;

use super::expr::{ExprId, VariableId};
use crate::{AggregateKind, DeclId, Simple};

/// A written type is `body[id]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeId(pub(super) u32);

#[derive(Debug, Clone, Copy)]
pub struct WrittenType {
    pub kind: TypeKind,
    pub range: TextRange,
    pub place: TypeUse,
}

#[derive(Debug, Clone, Copy)]
pub enum TypeKind {
    /// The type is missing, or its name stands for no type.
    Unresolved,
    /// An entity or a TYPE.
    Named(DeclId),
    Simple {
        simple: Simple,
        /// The width of a string or a binary, or the precision of a real.
        width: Option<ExprId>,
        is_fixed: bool,
    },
    Aggregate {
        kind: AggregateKind,
        /// The type label of an AGGREGATE.
        label: Option<VariableId>,
        bounds: Option<Bounds>,
        is_optional: bool,
        is_unique: bool,
        element: TypeId,
    },
    /// GENERIC or GENERIC_ENTITY.
    Generic { is_entity: bool, label: Option<VariableId> },
}

#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub lower: ExprId,
    pub upper: ExprId,
    /// With the square brackets.
    pub range: TextRange,
}

/// Where a type is written, which decides how general it may be.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TypeUse {
    /// A constant's, or what a defined type stands for.
    Concrete,
    /// An explicit attribute's, in an entity that is not abstract.
    Attribute,
    /// Any other attribute's.
    Derived,
    /// A parameter's, which declares the type labels in it.
    Parameter,
    /// A function's result or a variable's, which refer to those labels.
    Variable,
}

impl TypeUse {
    pub fn may_be_general(self) -> bool {
        !matches!(self, Self::Concrete | Self::Attribute)
    }
}

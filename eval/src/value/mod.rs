//! The values of EXPRESS.

mod aggregate;
mod meter;

use std::rc::Rc;

use express_exchange::{InstanceId, List};
use express_model::{AggregateKind, Number};

pub(crate) use self::aggregate::{Aggregate, Bounds};
pub(crate) use self::meter::{Charge, Meter, Metered};
use crate::logical::Logical;
use crate::population::class::Class;
use crate::population::type_names::TypeNames;
use crate::program::names::Literal;
use crate::program::{ItemId, TypeId};

/// The [`TypeId`] beside a simple value is its defined type, which TYPEOF gives.
///
/// Values are copied when they are changed. So a function that assigns to an attribute of its
/// argument changes its own copy, and never the file's instance.
#[derive(Clone, Default)]
pub(crate) enum Value<'a> {
    #[default]
    Indeterminate,
    Logical(Logical, TypeId),
    Integer(i64, TypeId),
    Real(f64, TypeId),
    Item(ItemId, TypeId),
    Instance(InstanceId),
    /// A string of the schema.
    Literal(&'a Literal, TypeId),
    /// A string that is borrowed, mostly from the file.
    Str(&'a str, TypeId),
    /// An aggregate of the file, with its declared type. Its elements are read when they are used.
    Stored(List, TypeId),
    /// An aggregate with no elements, bounds or defined type. Most that rules make are such.
    Empty(AggregateKind),
    /// The set of all instances of an entity.
    Extent(&'a [InstanceId]),
    TypeNames(&'a TypeNames),
    String(Rc<Metered<String>>, TypeId),
    Binary(Rc<Metered<Vec<bool>>>, TypeId),
    Aggregate(Rc<Aggregate<'a>>),
    Built(Rc<Built<'a>>),
}

/// An instance that a rule has constructed.
#[derive(Clone)]
pub(crate) struct Built<'a> {
    pub(crate) class: &'a Class,
    /// Tells it from other instances of equal value.
    pub(crate) identity: u64,
    pub(crate) depth: u32,
    /// One for each slot of the class.
    pub(crate) values: Vec<Value<'a>>,
    pub(crate) _charge: Charge,
}

impl From<Logical> for Value<'_> {
    #[inline]
    fn from(value: Logical) -> Self {
        Self::Logical(value, TypeId::ANY)
    }
}

impl From<Number> for Value<'_> {
    #[inline]
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(value) => Self::Integer(value, TypeId::ANY),
            Number::Real(value) => Self::Real(value, TypeId::ANY),
        }
    }
}

impl From<Option<i64>> for Value<'_> {
    #[inline]
    fn from(value: Option<i64>) -> Self {
        value.map_or(Self::Indeterminate, |it| Self::Integer(it, TypeId::ANY))
    }
}

impl<'a> Value<'a> {
    #[inline]
    pub(crate) fn is_indeterminate(&self) -> bool {
        matches!(self, Self::Indeterminate)
    }

    /// Whatever is no logical value counts as UNKNOWN.
    #[inline]
    pub(crate) fn logical(&self) -> Logical {
        match *self {
            Self::Logical(value, _) => value,
            _ => Logical::Unknown,
        }
    }

    #[inline]
    pub(crate) fn number(&self) -> Option<Number> {
        match *self {
            Self::Integer(value, _) => Some(Number::Integer(value)),
            Self::Real(value, _) => Some(Number::Real(value)),
            _ => None,
        }
    }

    /// A real counts if it is a whole number, as `n / 2` may be.
    #[inline]
    pub(crate) fn integer(&self) -> Option<i64> {
        match *self {
            Self::Integer(value, _) => Some(value),
            Self::Real(value, _) if value.fract() == 0.0 => Number::Real(value).truncated().ok(),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::Literal(literal, _) => Some(&literal.text),
            Self::Str(text, _) => Some(text),
            Self::String(text, _) => Some(&text.value),
            _ => None,
        }
    }

    /// The number of elements, if it is an aggregate.
    #[inline]
    pub(crate) fn len(&self) -> Option<usize> {
        match self {
            Self::Stored(list, _) => Some(list.len()),
            Self::Empty(_) => Some(0),
            Self::Extent(instances) => Some(instances.len()),
            Self::TypeNames(names) => Some(names.len()),
            Self::Aggregate(aggregate) => Some(aggregate.elements().len()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn depth(&self) -> u32 {
        match self {
            Self::Aggregate(aggregate) => aggregate.depth,
            Self::Built(built) => built.depth,
            _ => 0,
        }
    }

    /// The defined type of a simple value or an enumeration item.
    pub(crate) fn tag(&self) -> Option<TypeId> {
        self.clone().tag_mut().copied()
    }

    #[inline]
    pub(crate) fn tag_mut(&mut self) -> Option<&mut TypeId> {
        match self {
            Self::Logical(_, tag)
            | Self::Integer(_, tag)
            | Self::Real(_, tag)
            | Self::Item(_, tag)
            | Self::Literal(_, tag)
            | Self::Str(_, tag)
            | Self::String(_, tag)
            | Self::Binary(_, tag) => Some(tag),
            _ => None,
        }
    }
}

//! An aggregate that a rule has made.

use std::cell::{OnceCell, RefCell};

use express_model::AggregateKind;
use hashbrown::HashTable;
use smallvec::SmallVec;

use super::Value;
use super::meter::{Charge, Meter};
use crate::program::TypeId;

type Index = RefCell<HashTable<(u64, u32)>>;

#[derive(Clone)]
pub(crate) struct Aggregate<'a> {
    pub(crate) kind: AggregateKind,
    pub(crate) bounds: Bounds,
    pub(crate) tag: TypeId,
    /// How deep aggregates and constructed instances are nested in it.
    pub(crate) depth: u32,
    /// Whether an element is, or once was, indeterminate.
    pub(crate) has_gaps: bool,
    /// The hashes and positions of the first elements. A large set gets them when it is searched.
    pub(crate) index: OnceCell<Box<Index>>,
    /// Most aggregates that rules make are small, and then need only one allocation.
    elements: SmallVec<[Value<'a>; 4]>,
    charge: Charge,
}

/// An array's first and last index, or any other aggregate's least and greatest size.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) lower: i64,
    pub(crate) upper: Option<i64>,
}

impl Bounds {
    pub(crate) const ANY: Self = Self { lower: 0, upper: None };
    pub(crate) const FROM_ONE: Self = Self { lower: 1, upper: None };

    /// Whether a list, a set or a bag may have this many elements.
    #[inline]
    pub(crate) fn allows(self, size: usize) -> bool {
        self.lower <= size as i64 && self.upper.is_none_or(|it| size as i64 <= it)
    }

    /// How many elements an array has, if its last index is known.
    pub(crate) fn array_size(self) -> Option<usize> {
        let size = self.upper?.saturating_sub(self.lower).saturating_add(1);
        Some(usize::try_from(size).unwrap_or(0))
    }
}

impl<'a> Aggregate<'a> {
    #[inline]
    pub(crate) fn new(kind: AggregateKind, meter: &Meter) -> Self {
        Self {
            kind,
            bounds: Bounds::ANY,
            tag: TypeId::ANY,
            depth: 1,
            has_gaps: false,
            index: OnceCell::new(),
            elements: SmallVec::new(),
            charge: meter.charge(size_of::<Self>()),
        }
    }

    #[inline]
    pub(crate) fn elements(&self) -> &[Value<'a>] {
        &self.elements
    }

    #[inline]
    pub(crate) fn push(&mut self, value: Value<'a>) {
        self.admit(&value);
        self.charge.add(size_of::<Value>());
        self.elements.push(value);
    }

    pub(crate) fn insert(&mut self, at: usize, value: Value<'a>) {
        self.push(value);
        self.elements[at..].rotate_right(1);
        self.index.take();
    }

    pub(crate) fn remove(&mut self, at: usize) {
        self.elements.remove(at);
        self.index.take();
    }

    /// Puts `value` in the place of an element, and returns that element.
    pub(crate) fn replace(&mut self, at: usize, value: Value<'a>) -> Value<'a> {
        self.admit(&value);
        self.index.take();
        std::mem::replace(&mut self.elements[at], value)
    }

    #[inline]
    fn admit(&mut self, value: &Value) {
        self.depth = self.depth.max(value.depth() + 1);
        self.has_gaps |= value.is_indeterminate();
    }
}

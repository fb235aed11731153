//! A value for each item of a file, kept for as long as the item stays as it is.
//!
//! A query for each item would do the same, but going through thousands of those at every key takes
//! longer than the work that the key calls for.

use std::sync::{Arc, OnceLock};

use express_syntax::{GreenNode, Item, Node, SyntaxError, TextSize};

use crate::base::bulky::Bulky;

/// An item without its place.
#[derive(Clone)]
pub(crate) struct Content {
    green: GreenNode,
    pub(crate) errors: Vec<SyntaxError>,
}

impl Content {
    pub(super) fn of(item: &Item) -> Self {
        Self { green: item.green().clone(), errors: item.errors().to_vec() }
    }

    /// The item's tree. Its ranges count from the item's start.
    pub(crate) fn node(&self) -> Node<'_> {
        Node::new(&self.green, TextSize::new(0))
    }

    fn is(&self, green: &GreenNode, errors: &[SyntaxError]) -> bool {
        // Nearly all items share their tree with the last parse, and rowan would compare it whole.
        (std::ptr::eq(&*self.green, &**green) || self.green == *green) && self.errors == errors
    }
}

impl PartialEq for Content {
    fn eq(&self, other: &Self) -> bool {
        self.is(&other.green, &other.errors)
    }
}

/// The cells are shared with the earlier and later states of the file, and filled on demand.
pub(crate) struct PerItem<T: Send + Sync + 'static>(Arc<Bulky<Cells<T>>>);

struct Cells<T> {
    all: Vec<Arc<Cell<T>>>,
    /// The indices of those that were empty at first.
    fresh: Vec<usize>,
}

struct Cell<T> {
    content: Content,
    value: OnceLock<T>,
}

/// What becomes of the value of an item that has not changed.
pub(crate) enum Carry<T> {
    Keep,
    Replace(T),
    Forget,
}

impl<T: Send + Sync> Default for PerItem<T> {
    fn default() -> Self {
        Self(Arc::new(Cells { all: Vec::new(), fresh: Vec::new() }.into()))
    }
}

impl<T: Send + Sync> Clone for PerItem<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Of the values that have been worked out.
impl<T: Send + Sync + PartialEq> PartialEq for PerItem<T> {
    fn eq(&self, other: &Self) -> bool {
        let is_equal = |(a, b): (&Arc<Cell<T>>, _)| Arc::ptr_eq(a, b) || a.value == b.value;
        self.0.all.len() == other.0.all.len() && self.0.all.iter().zip(&other.0.all).all(is_equal)
    }
}

impl<T: Send + Sync> PerItem<T> {
    /// Cells for `items`. `carry` is asked about each value before and after the stretch that
    /// differs, and is given the item's new index.
    pub(crate) fn carried_to(&self, items: &[Item], carry: impl Fn(usize, &T) -> Carry<T>) -> Self {
        let is_same =
            |(cell, item): &(&Arc<Cell<T>>, &Item)| cell.content.is(item.green(), item.errors());
        let cells = &self.0.all;
        let before = cells.iter().zip(items).take_while(is_same).count();
        let rest = cells[before..].iter().rev().zip(items[before..].iter().rev());
        let after = rest.take_while(is_same).count();
        let mut fresh = Vec::new();
        let cell = |(index, item): (usize, &Item)| {
            let old = match items.len() - index {
                _ if index < before => Some(&cells[index]),
                from_end if from_end <= after => Some(&cells[cells.len() - from_end]),
                _ => None,
            };
            let value = match old.and_then(|old| Some((old, carry(index, old.value.get()?)))) {
                Some((old, Carry::Keep)) => return old.clone(),
                Some((_, Carry::Replace(value))) => OnceLock::from(value),
                Some((_, Carry::Forget)) | None => {
                    fresh.push(index);
                    OnceLock::new()
                }
            };
            Arc::new(Cell { content: Content::of(item), value })
        };
        let all = items.iter().enumerate().map(cell).collect();
        Self(Arc::new(Cells { all, fresh }.into()))
    }

    pub(crate) fn get_or_init(&self, index: usize, work_out: impl FnOnce(&Content) -> T) -> &T {
        let cell = &self.0.all[index];
        cell.value.get_or_init(|| work_out(&cell.content))
    }

    /// The indices of the items whose value is still to be worked out.
    pub(crate) fn pending(&self) -> Vec<usize> {
        let Cells { all, fresh } = &**self.0;
        fresh.iter().copied().filter(|&index| all[index].value.get().is_none()).collect()
    }

    /// One for each item, once none is pending.
    pub(super) fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        self.0.all.iter().map(|cell| cell.value.get().expect("none is pending"))
    }
}

//! A JSON array that is never in memory as a whole.

use std::cell::RefCell;

use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use super::entry::{Entries, Entry, try_each};

pub(super) struct StreamedArray<'a, 'e, Convert> {
    pub(super) entries: &'a RefCell<&'e mut dyn Entries>,
    /// Makes an element of each entry.
    pub(super) convert: Convert,
}

impl<Convert: Fn(&Entry) -> Item, Item: Serialize> Serialize for StreamedArray<'_, '_, Convert> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut array = serializer.serialize_seq(None)?;
        try_each(*self.entries.borrow_mut(), |it| array.serialize_element(&(self.convert)(it)))?;
        array.end()
    }
}

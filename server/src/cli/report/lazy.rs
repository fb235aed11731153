//! A JSON array that is never in memory as a whole.

use serde::{Serialize, Serializer};

/// Holds a function that gives the items.
pub(super) struct StreamedArray<Make>(pub(super) Make);

impl<Make: Fn() -> Items, Items: Iterator<Item: Serialize>> Serialize for StreamedArray<Make> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

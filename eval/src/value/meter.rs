//! Counts the memory that a machine's values hold, so that a growing value meets a limit.

use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Meter(Rc<Cell<usize>>);

/// Counts on its meter for as long as it lives.
pub(crate) struct Charge {
    meter: Meter,
    bytes: usize,
}

/// A string or a binary that a rule has made.
pub(crate) struct Metered<T> {
    pub(crate) value: T,
    _charge: Charge,
}

impl Meter {
    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        self.0.get()
    }

    #[inline]
    pub(crate) fn charge(&self, bytes: usize) -> Charge {
        self.0.set(self.0.get() + bytes);
        Charge { meter: self.clone(), bytes }
    }

    pub(crate) fn hold<T>(&self, bytes: usize, value: T) -> Rc<Metered<T>> {
        Rc::new(Metered { value, _charge: self.charge(size_of::<Metered<T>>() + bytes) })
    }
}

impl Charge {
    #[inline]
    pub(crate) fn add(&mut self, bytes: usize) {
        self.meter.0.set(self.meter.0.get() + bytes);
        self.bytes += bytes;
    }
}

impl Clone for Charge {
    fn clone(&self) -> Self {
        self.meter.charge(self.bytes)
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        self.meter.0.set(self.meter.0.get() - self.bytes);
    }
}

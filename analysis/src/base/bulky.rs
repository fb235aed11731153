//! A large result, which is freed on another thread.
//!
//! Salsa frees an outdated result at the start of the next edit, and so before that edit's diagnostics.

use std::ops::Deref;

#[derive(PartialEq)]
pub(crate) struct Bulky<T: Send + 'static>(Option<T>);

impl<T: Send> From<T> for Bulky<T> {
    fn from(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T: Send> Deref for Bulky<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("it is taken only to be dropped")
    }
}

impl<T: Send> Drop for Bulky<T> {
    fn drop(&mut self) {
        let value = self.0.take();
        rayon::spawn(move || drop(value));
    }
}

//! A large result, which is freed only after the next diagnostics, and on another thread.
//!
//! Salsa frees an outdated result at the start of the next edit. Even another core would delay that
//! edit's diagnostics, as it would count down the very tokens that they count up.

use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

/// No more than this wait, whether or not diagnostics are asked for.
const MOST_OUTDATED: usize = 8;

static OUTDATED: Mutex<Vec<Box<dyn Send>>> = Mutex::new(Vec::new());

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
        let mut outdated = OUTDATED.lock().unwrap_or_else(PoisonError::into_inner);
        outdated.push(Box::new(self.0.take()));
        if outdated.len() > MOST_OUTDATED {
            drop(outdated);
            free_outdated();
        }
    }
}

pub(crate) fn free_outdated() {
    let outdated = std::mem::take(&mut *OUTDATED.lock().unwrap_or_else(PoisonError::into_inner));
    if !outdated.is_empty() {
        rayon::spawn(move || drop(outdated));
    }
}

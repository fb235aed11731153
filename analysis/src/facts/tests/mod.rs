//! What lowering finds, as users see it.

mod calls;
mod expressions;
mod interfaces;
mod names;
mod operators;
mod qualifiers;
mod strings;
mod values;

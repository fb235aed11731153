//! The resolved schemas as plain data, for programs and readers that have no EXPRESS parser.
//!
//! A [`Catalogue`] holds the schemas of some files and all that they interface. Serialised, it is
//! the output of `express-lsp export`. Declarations refer to each other by [`Id`], and a [`Lookup`]
//! follows those references in both directions.

mod about;
mod algorithms;
mod build;
mod data;
mod entities;
mod holders;
mod ids;
mod item;
mod lookup;
#[cfg(test)]
mod tests;
mod type_tree;
mod types;
mod usage;
mod written_types;

pub use about::{About, ChineseName, Passage, Position, Topic};
pub use build::catalogue;
pub use data::{
    Algorithm, Attribute, AttributeName, Catalogue, Constant, Constraint, Declaration, Definition,
    Entity, Expression, FORMAT, Family, GlobalRule, Interface, InterfaceKind, InterfacedName,
    NamedType, Parameter, Problem, Rule, Schema, Slot, Subtypes, UniqueRule,
};
pub use ids::Id;
pub use lookup::{Entry, Lookup};
pub use type_tree::{Bound, Type};
pub use usage::Use;

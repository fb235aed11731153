//! The rules. Each is a small function over the facts that `facts/` gives, in a file of its own or of
//! its close family. `unit.rs` lists those that look at one item, and `file/` has those that need
//! the whole file.

mod aggregate_operands;
mod annotations;
mod assignment;
mod bounds;
mod built_in_arguments;
mod capacity;
mod cascades;
#[cfg(test)]
mod catalogue_tests;
mod circular;
mod comparison;
mod constant_condition;
mod constructors;
mod context;
mod cycles;
mod detached_rule;
mod dispatch;
mod duplicate_name;
mod extension;
mod file;
pub(crate) mod fixes;
mod generics;
mod impossible_access;
mod impossible_number;
mod indeterminate;
mod inverse;
mod iteration_variable;
mod listed_twice;
mod loop_index;
mod loops;
mod nonstandard_syntax;
mod optional;
mod parameters;
mod redeclaration;
mod repeated;
mod repeats;
mod statements;
mod strings;
mod structure;
mod subtype_attribute;
mod supertypes;
mod suppression;
mod type_test;
mod unit;
mod unset_local;
mod unused_local;

#[cfg(test)]
pub(crate) use file::MAX_DIAGNOSTICS;
pub(crate) use file::file_diagnostics;
pub(crate) use structure::syntax_errors;
pub(crate) use unit::report;

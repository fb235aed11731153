//! The facts about one item: what each name means, each expression's type and constant value, and
//! what each variable may hold where it is read.
//!
//! Only what keeps a fact from being known is reported here, such as an undefined name or an operand
//! that leaves its operation without a type. Whatever is at fault is then `Unknown`, which fits
//! everything, so that one fault gives one error. All else is for `lints/` to judge.
//!
//! Ranges count from the item's start.

mod constant;
mod expr;
mod facts;
mod finding;
mod flow;
mod index;
mod lower;
mod stmt;
mod text;

pub(crate) use constant::Constant;
pub(crate) use expr::{Access, Callee, Expr, ExprId, ExprKind, Found, Held, VariableId};
pub(crate) use facts::{
    Algorithm, Attribute, Body, DomainRule, Meaning, NameInString, StringUse, Target, Transfer,
    UniqueRule, WrittenType,
};
pub(crate) use finding::{Finding, Followup, TypingSlip};
pub(crate) use index::{Index, Local, LocalKind, Reference, Usage};
pub(crate) use lower::{index_unit, lower, with_facts};
pub(crate) use stmt::{Arm, Repeat, Stmt, StmtKind};

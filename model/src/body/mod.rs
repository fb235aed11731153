//! What one item says, with every name resolved and every expression typed.
//!
//! [`lower`] turns an item's tree into a [`Body`]. A body is plain owned data. With the model, it is
//! enough to run every rule and algorithm of the item, and its ranges lead back to the text.
//!
//! Lowering records an [`Error`] only for what keeps a fact from being known, such as an undefined
//! name or an operand of the wrong type. The expression at fault then has the type `Unknown`, which
//! fits everything, so that one fault gives one error. Errors are data: the caller words them.

mod constant;
mod contents;
mod declarations;
mod error;
mod expr;
mod flow;
mod index;
mod lower;
mod stmt;
#[cfg(test)]
mod tests;
mod text;
mod types;

pub use constant::{BinaryId, Constant, StringId};
pub use contents::{Body, Flaw, FlawKind, Meaning, NameInString, StringUse, Target, Transfer};
pub use declarations::{
    Algorithm, AlgorithmKind, Attribute, ConstantDecl, DomainRule, Ident, UniqueRule, Variable,
};
pub use error::{Error, ErrorKind, Qualifying, Role, StringError, Unassignable, Wanted};
pub use expr::{Access, Callee, Expr, ExprId, ExprKind, Exprs, Found, Held, NameSet, VariableId};
pub use index::{Index, Local, LocalKind, Reference, Usage};
pub use lower::lower;
pub use stmt::{Arm, Increment, Repeat, Stmt, StmtKind};
pub use text::{Part, Text};
pub use types::{Bounds, TypeId, TypeKind, TypeUse, WrittenType};

//! What each name in an item stands for, and the type of each expression.

use express_syntax::TextRange;

use crate::{Def, ImportId, Name, Ty};

#[derive(Default)]
pub struct Index {
    /// In source order. An attribute that several possible entities have is there once for each.
    pub references: Vec<Reference>,
    /// Every expression, and every part of a qualified one up to the end of a qualifier.
    pub types: Vec<(TextRange, Ty)>,
    pub locals: Vec<Local>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reference {
    pub range: TextRange,
    pub def: Def,
    /// The AS that gave the declaration the name used here.
    pub alias: Option<ImportId>,
    pub usage: Usage,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Declaration,
    Use,
    /// Part of a string. A name that is cut across joined literals spans them.
    InString,
}

pub struct Local {
    pub name: Name,
    pub range: TextRange,
    pub kind: LocalKind,
    pub ty: Ty,
    /// Where it can be named.
    pub scope: TextRange,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LocalKind {
    Parameter,
    Variable,
    LoopVariable,
    QueryVariable,
    Alias,
    TypeLabel,
    RuleLabel,
}

//! The lowered declarations of an item: attributes, constants, rules, algorithms and variables.

use std::ops::Range;

use express_syntax::{TextRange, Token};

use super::expr::{ExprId, VariableId};
use super::index::LocalKind;
use super::stmt::Stmt;
use super::types::TypeId;
use crate::{AttrId, DeclId, Name, Ty};

/// A name that the model does not hold, such as a label, and where it is declared.
#[derive(Debug, Clone)]
pub struct Ident {
    name: Name,
    range: TextRange,
}

impl Ident {
    pub fn text(&self) -> &str {
        &self.name
    }

    pub fn range(&self) -> TextRange {
        self.range
    }
}

impl From<Token<'_>> for Ident {
    fn from(token: Token<'_>) -> Self {
        Self { name: token.into(), range: token.range() }
    }
}

#[derive(Debug)]
pub struct Attribute {
    pub id: AttrId,
    /// The whole declaration, which may declare other attributes too.
    pub range: TextRange,
    /// Its name, or all of `SELF\entity.attribute RENAMED name`.
    pub name_range: TextRange,
    /// Where it is given a name, unless it is a redeclaration that keeps the inherited one.
    pub new_name: Option<TextRange>,
    pub ty: TypeId,
    /// The expression of a derived attribute.
    pub value: Option<ExprId>,
    /// The attribute after an inverse attribute's FOR.
    pub inverts: Option<(AttrId, TextRange)>,
}

#[derive(Debug)]
pub struct ConstantDecl {
    pub id: DeclId,
    pub range: TextRange,
    pub ty: TypeId,
    pub value: ExprId,
}

#[derive(Debug)]
pub struct UniqueRule {
    pub owner: DeclId,
    pub range: TextRange,
    pub label: Option<Ident>,
    /// The attributes that resolve. Any other leaves a flaw.
    pub attributes: Vec<(AttrId, TextRange)>,
}

/// A WHERE rule of an entity, a defined type or a global rule.
#[derive(Debug)]
pub struct DomainRule {
    pub owner: DeclId,
    pub range: TextRange,
    pub label: Option<Ident>,
    pub expr: ExprId,
}

/// A function, a procedure or a global rule.
#[derive(Debug)]
pub struct Algorithm {
    pub id: DeclId,
    pub kind: AlgorithmKind,
    /// The whole declaration, with all that is nested in it.
    pub range: TextRange,
    pub name_range: TextRange,
    pub(super) variables: Range<u32>,
    pub statements: Vec<Stmt>,
    /// The expressions in it, at any depth.
    pub exprs: Range<ExprId>,
}

#[derive(Debug)]
pub enum AlgorithmKind {
    Function {
        result: TypeId,
    },
    Procedure,
    Rule {
        /// The entities after FOR that resolve. Any other leaves a flaw.
        populations: Vec<DeclId>,
    },
}

#[derive(Debug)]
pub struct Variable {
    pub name: Ident,
    pub kind: LocalKind,
    /// Whether it is a VAR parameter.
    pub is_var: bool,
    pub ty: Ty,
    /// Only a parameter and a LOCAL variable have their type written.
    pub written_type: Option<TypeId>,
    /// The value that its declaration gives it.
    pub initial: Option<ExprId>,
    /// Its value, if it is given one in a single place.
    pub only_value: Option<ExprId>,
    /// In how many places it is given a value or a part of one, its declaration included.
    pub writes: u32,
    /// Whether anything names it, even to assign to it.
    pub is_named: bool,
    /// The variable that came into scope last before it.
    pub(super) outer: Option<VariableId>,
    /// Whether it is a loop's variable, or an ALIAS of one or of a constant.
    pub(super) is_read_only: bool,
}

impl Algorithm {
    /// Its parameters in order, and then its LOCAL variables.
    pub fn variables(&self) -> impl Iterator<Item = VariableId> + Clone + use<> {
        self.variables.clone().map(VariableId)
    }

    pub fn is_function(&self) -> bool {
        matches!(self.kind, AlgorithmKind::Function { .. })
    }
}

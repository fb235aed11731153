//! The tables that make up a body.

use std::ops::Index;

use express_syntax::{SyntaxKind, TextRange, TextSize};

use super::constant::{BinaryId, StringId};
use super::declarations::{Algorithm, Attribute, ConstantDecl, DomainRule, UniqueRule, Variable};
use super::error::Error;
use super::expr::{Expr, ExprId, ExprKind, Exprs, NameSet, VariableId};
use super::text::Text;
use super::types::{TypeId, WrittenType};
use crate::{AttrId, DeclId, Def, ItemPlace, SchemaId, Ty};

/// One item, lowered. Its lists include the declarations that are nested in an algorithm.
#[derive(Debug, Default)]
pub struct Body {
    pub place: ItemPlace,
    pub schema: SchemaId,
    pub attributes: Vec<Attribute>,
    pub constants: Vec<ConstantDecl>,
    /// What each TYPE stands for, unless it is an enumeration or a select.
    pub defined_types: Vec<(DeclId, TypeId)>,
    pub unique_rules: Vec<UniqueRule>,
    pub domain_rules: Vec<DomainRule>,
    pub algorithms: Vec<Algorithm>,
    pub types: Vec<WrittenType>,
    pub exprs: Exprs,
    pub variables: Vec<Variable>,
    pub transfers: Vec<Transfer>,
    /// The constant strings that name a type or a role.
    pub strings: Vec<NameInString>,
    /// The hashes of the names, not its own schema's, that the item relies on.
    pub interfaced_names: Vec<u64>,
    pub errors: Vec<Error>,
    /// The places whose meaning is not known, in source order.
    pub flaws: Vec<Flaw>,
    /// The entities and types that are named outside expressions, by where the name starts.
    pub(super) resolved: Vec<(TextSize, DeclId)>,
    /// The characters of all string constants, one after the other.
    pub(super) characters: String,
    pub(super) binaries: Vec<Box<[bool]>>,
}

/// A place that keeps the code around it from being run. Unlike an [`Error`], it is there also
/// when the fault lies elsewhere, as with a name from a schema that is missing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Flaw {
    pub range: TextRange,
    pub kind: FlawKind,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FlawKind {
    Syntax,
    /// A name stands for nothing, or for nothing that may stand there.
    Unresolved,
    /// A call has the wrong number of arguments.
    ArgumentCount,
    /// What is assigned to is no variable.
    NotAssignable,
    /// No number or string can hold the literal.
    Literal,
}

/// A value that goes to a place with a declared type.
#[derive(Debug)]
pub struct Transfer {
    pub value: ExprId,
    pub declared: Ty,
    pub target: Target,
}

#[derive(Debug, Clone, Copy)]
pub enum Target {
    Variable,
    Attribute,
    Constant,
    Result,
    /// An algorithm's parameter, by its position.
    Parameter(DeclId, u32),
    ConstructedAttribute(AttrId),
    /// The second argument of NVL.
    Substitute,
    /// The second argument of INSERT.
    ListElement,
}

/// A constant string that names a type or a role.
#[derive(Debug)]
pub struct NameInString {
    pub text: Text,
    pub meaning: Meaning,
    pub usage: StringUse,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Meaning {
    /// Such as `'REAL'` or `'SET'`.
    Keyword(SyntaxKind),
    Type(DeclId),
    Role(DeclId, AttrId),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum StringUse {
    /// The operation tests it against a set of names.
    Tested { set: NameSet, operation: ExprId },
    /// It is the role in which USEDIN looks for the users of this value.
    RoleOf(ExprId),
}

impl Index<ExprId> for Body {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id]
    }
}

impl Index<VariableId> for Body {
    type Output = Variable;

    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }
}

impl Index<TypeId> for Body {
    type Output = WrittenType;

    fn index(&self, id: TypeId) -> &WrittenType {
        &self.types[id.0 as usize]
    }
}

impl Index<StringId> for Body {
    type Output = str;

    fn index(&self, id: StringId) -> &str {
        &self.characters[id.start as usize..id.end as usize]
    }
}

impl Index<BinaryId> for Body {
    type Output = [bool];

    fn index(&self, id: BinaryId) -> &[bool] {
        &self.binaries[id.0 as usize]
    }
}

impl Body {
    /// The first flaw in the `range` of a rule, an attribute, a constant, an algorithm or a type.
    /// If there is none, that declaration can be run, though what it calls may have flaws of its own.
    pub fn flaw_in(&self, range: TextRange) -> Option<Flaw> {
        let first = self.flaws.partition_point(|it| it.range.start() < range.start());
        self.flaws.get(first).copied().filter(|it| range.contains(it.range.start()))
    }

    /// The entity or type that a name outside expressions stands for, if that is known.
    pub fn resolved_at(&self, name: TextRange) -> Option<DeclId> {
        let found = self.resolved.binary_search_by_key(&name.start(), |it| it.0);
        Some(self.resolved[found.ok()?].1)
    }

    pub fn variable_ids(&self) -> impl DoubleEndedIterator<Item = VariableId> + use<> {
        (0..self.variables.len() as u32).map(VariableId)
    }

    /// The variables that are in scope where `innermost` is the last to be declared.
    pub fn scope(&self, innermost: Option<VariableId>) -> impl Iterator<Item = VariableId> {
        std::iter::successors(innermost, |&it| self[it].outer)
    }

    /// The `x` of the `TYPEOF(x)` that the string is tested against, also by way of a variable.
    pub fn tested_value(&self, string: &NameInString) -> Option<ExprId> {
        let StringUse::Tested { set: NameSet::Types, operation } = string.usage else {
            return None;
        };
        let ExprKind::Binary { left, right, .. } = self[operation].kind else { return None };
        let mut names = if self[left].names.is_some() { left } else { right };
        if let Some(variable) = self[names].variable() {
            names = self[variable].only_value?;
        }
        self[names].built_in()?;
        self.exprs.only_operand(names)
    }

    /// The place of a name inside the item.
    pub fn local_def(&self, name: TextRange) -> Def {
        Def::Local(self.place, name)
    }
}

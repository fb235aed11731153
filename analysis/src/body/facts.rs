//! All that is known of one item.

use std::cell::OnceCell;
use std::ops::{Index, Range};

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange, TextSize, Token};
use smallvec::SmallVec;

use super::expr::{Access, Expr, ExprId, ExprKind, Exprs, NameSet, VariableId};
use super::index::LocalKind;
use super::stmt::Stmt;
use super::text::Text;
use crate::model::{AttrId, DeclId, Def, ItemPlace, Model, Name, SchemaId, Ty};

pub(crate) struct Body<'a> {
    pub(crate) model: &'a Model,
    pub(crate) item: Node<'a>,
    pub(crate) place: ItemPlace,
    pub(crate) schema: SchemaId,
    /// Each with its name and its node; nested ones and constants too.
    pub(crate) declarations: SmallVec<[(DeclId, ast::Name<'a>, Node<'a>); 1]>,
    pub(crate) attributes: Vec<Attribute<'a>>,
    pub(crate) constants: Vec<(DeclId, ExprId)>,
    pub(crate) unique_rules: Vec<UniqueRule<'a>>,
    pub(crate) domain_rules: Vec<DomainRule<'a>>,
    pub(crate) algorithms: Vec<Algorithm<'a>>,
    /// Every type expression but a name, an enumeration, a select or a plain simple type.
    pub(crate) types: Vec<WrittenType<'a>>,
    pub(crate) exprs: Exprs<'a>,
    pub(crate) variables: Vec<Variable<'a>>,
    pub(crate) transfers: Vec<Transfer<'a>>,
    pub(crate) strings: Vec<NameInString>,
    /// The names, not its own schema's, that the item relies on.
    pub(crate) interfaced_names: Vec<u64>,
    /// The entities and types that are named outside expressions, by where the name starts.
    pub(super) resolved: Vec<(TextSize, DeclId)>,
    text: OnceCell<String>,
    keeps_parts: OnceCell<bool>,
}

pub(crate) struct Attribute<'a> {
    pub(crate) id: AttrId,
    pub(crate) name: ast::AttrName<'a>,
    pub(crate) node: ast::Attribute<'a>,
    /// What a derived attribute is derived as.
    pub(crate) value: Option<ExprId>,
    /// The attribute after an inverse attribute's FOR.
    pub(crate) inverts: Option<(AttrId, TextRange)>,
}

pub(crate) struct UniqueRule<'a> {
    pub(crate) owner: DeclId,
    pub(crate) node: ast::UniqueRule<'a>,
    /// Those that resolve.
    pub(crate) attributes: Vec<(AttrId, TextRange)>,
}

pub(crate) struct DomainRule<'a> {
    pub(crate) owner: DeclId,
    pub(crate) label: Option<Token<'a>>,
    pub(crate) expr: ExprId,
}

pub(crate) struct Algorithm<'a> {
    pub(crate) id: DeclId,
    pub(crate) node: ast::Algorithm<'a>,
    /// Its parameters, and then its LOCAL variables.
    pub(super) variables: Range<u32>,
    pub(crate) statements: Vec<Stmt>,
    /// The expressions in it, at any depth.
    pub(crate) exprs: Range<ExprId>,
}

pub(crate) struct Variable<'a> {
    pub(crate) name: Token<'a>,
    pub(crate) kind: LocalKind,
    pub(crate) ty: Ty,
    pub(crate) initial: Option<ExprId>,
    /// Its value, if it is given one in a single place.
    pub(crate) only_value: Option<ExprId>,
    /// In how many places it is given a value or a part of one, its declaration included.
    pub(crate) writes: u32,
    /// Whether anything names it, even to assign to it.
    pub(crate) is_named: bool,
    /// A loop's variable, or an ALIAS of one or of a constant.
    pub(super) is_read_only: bool,
}

pub(crate) struct WrittenType<'a> {
    pub(crate) node: ast::Type<'a>,
    pub(crate) place: TypeUse,
    /// A width, or a lower and an upper bound.
    pub(crate) limits: SmallVec<[ExprId; 2]>,
}

/// Where a type is written, which decides how general it may be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TypeUse {
    /// A constant's, or what a defined type stands for.
    Concrete,
    /// An explicit attribute's, in an entity that is not abstract.
    Attribute,
    /// Any other attribute's.
    Derived,
    /// A parameter's, which declares the type labels in it.
    Parameter,
    /// A function's result or a variable's, which refer to those labels.
    Variable,
}

/// A value that goes to a place with a declared type.
pub(crate) struct Transfer<'a> {
    pub(crate) value: ExprId,
    pub(crate) declared: Ty,
    pub(crate) target: Target<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Target<'a> {
    Variable,
    Attribute,
    Constant,
    Result,
    Parameter(&'a Name),
    ConstructedAttribute(&'a Name),
    /// The second argument of NVL.
    Substitute,
    /// The second argument of INSERT.
    ListElement,
}

/// A constant string that names a type or a role.
pub(crate) struct NameInString {
    pub(crate) text: Text,
    pub(crate) meaning: Meaning,
    pub(crate) usage: StringUse,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    /// Such as `'REAL'` or `'SET'`.
    Keyword(express_syntax::SyntaxKind),
    Type(DeclId),
    Role(DeclId, AttrId),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum StringUse {
    /// The operation tests it against a set of names.
    Tested { set: NameSet, operation: ExprId },
    /// It is the role in which USEDIN looks for the users of this value.
    RoleOf(ExprId),
}

impl TypeUse {
    pub(crate) fn may_be_general(self) -> bool {
        !matches!(self, Self::Concrete | Self::Attribute)
    }
}

impl Algorithm<'_> {
    pub(crate) fn variables(&self) -> impl Iterator<Item = VariableId> + Clone + use<> {
        self.variables.clone().map(VariableId)
    }
}

impl<'a> Index<ExprId> for Body<'a> {
    type Output = Expr<'a>;

    fn index(&self, id: ExprId) -> &Expr<'a> {
        &self.exprs[id]
    }
}

impl<'a> Index<VariableId> for Body<'a> {
    type Output = Variable<'a>;

    fn index(&self, id: VariableId) -> &Variable<'a> {
        &self.variables[id.0 as usize]
    }
}

impl<'a> Body<'a> {
    pub(super) fn new(
        model: &'a Model,
        item: Node<'a>,
        place: ItemPlace,
        schema: SchemaId,
    ) -> Self {
        Self {
            model,
            item,
            place,
            schema,
            declarations: SmallVec::new(),
            attributes: Vec::new(),
            constants: Vec::new(),
            unique_rules: Vec::new(),
            domain_rules: Vec::new(),
            algorithms: Vec::new(),
            types: Vec::new(),
            exprs: Exprs::default(),
            variables: Vec::new(),
            transfers: Vec::new(),
            strings: Vec::new(),
            interfaced_names: Vec::new(),
            resolved: Vec::new(),
            text: OnceCell::new(),
            keeps_parts: OnceCell::new(),
        }
    }

    /// The entity or type that a name outside expressions stands for, if that is known.
    pub(crate) fn resolved(&self, name: ast::NameRef<'a>) -> Option<DeclId> {
        let found = self.resolved.binary_search_by_key(&name.range().start(), |it| it.0);
        Some(self.resolved[found.ok()?].1)
    }

    pub(crate) fn variable_ids(&self) -> impl DoubleEndedIterator<Item = VariableId> + use<> {
        (0..self.variables.len() as u32).map(VariableId)
    }

    /// The `x` of the `TYPEOF(x)` that the string is tested against, also by way of a variable.
    pub(crate) fn tested_value(&self, string: &NameInString) -> Option<ExprId> {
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

    /// Whether it joins a variable to something with `||`, or assigns to a group.
    pub(crate) fn keeps_parts(&self) -> bool {
        let is_part = |expr: &Expr<'_>| match (expr.kind, expr.parent.map(|it| &self[it])) {
            (ExprKind::Variable { access, .. }, Some(parent)) => match parent.kind {
                ExprKind::Group { .. } => access != Access::Read && parent.parent.is_none(),
                _ => parent.binary_operator() == Some(express_syntax::SyntaxKind::DoublePipe),
            },
            _ => false,
        };
        *self.keeps_parts.get_or_init(|| self.exprs.iter().any(|it| is_part(it.1)))
    }

    pub(crate) fn text(&self, range: TextRange) -> &str {
        &self.text.get_or_init(|| self.item.to_string())[range]
    }

    /// The place of a name inside the item, for a finding to point to.
    pub(crate) fn local_def(&self, name: TextRange) -> Def {
        Def::Local(self.place, name)
    }
}

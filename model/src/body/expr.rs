//! Lowered expressions. They are stored after their operands, so an expression and all inside it
//! are one stretch of the list, and no walk over them needs to recurse.

use std::ops::{Index, IndexMut, Range};

use express_syntax::TextRange;
use smallvec::SmallVec;

use super::constant::Constant;
use crate::{AttrId, BinaryOp, BuiltIn, DeclId, NameId, Ty, UnaryOp};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub(super) u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub(super) u32);

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// With the brackets around it.
    pub range: TextRange,
    /// Without the brackets around it.
    pub bare_range: TextRange,
    pub ty: Ty,
    /// Its value, if that is a literal, an enumeration item, a constant, or arithmetic on those.
    pub constant: Option<Constant>,
    /// Set if it is a result of TYPEOF or ROLESOF, or is made from one.
    pub names: Option<NameSet>,
    pub parent: Option<ExprId>,
    /// Equal for expressions that differ only in layout, letter case, brackets and the names of
    /// their QUERY variables.
    pub fingerprint: u64,
    /// The first expression inside it, or itself if it has no operands.
    pub(super) first: ExprId,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ExprKind {
    /// Missing, or a name whose meaning is not known.
    Unresolved,
    /// PI and CONST_E are literals too.
    Literal(Constant),
    /// A literal that no 64-bit number holds.
    OversizedNumber {
        is_real: bool,
    },
    SelfValue,
    Variable {
        id: VariableId,
        access: Access,
        held: Held,
    },
    Constant(DeclId),
    /// All instances of an entity, in a global rule.
    Population(DeclId),
    /// An enumeration item, by its enumeration and its position there.
    EnumItem(DeclId, u32),
    /// An item that several enumerations have. Only the value beside it can tell which is meant.
    AmbiguousEnumItem(NameId),
    /// `base.name`. With no base, it is an attribute of SELF.
    Attribute {
        base: Option<ExprId>,
        name: TextRange,
        /// None only if nothing in the model has this name.
        name_id: Option<NameId>,
        found: Found,
    },
    /// `base\name`
    Group {
        base: ExprId,
        name: TextRange,
        entity: Option<DeclId>,
    },
    /// `base[first]` or `base[first : last]`
    Index {
        base: ExprId,
        first: ExprId,
        last: Option<ExprId>,
    },
    Unary {
        operator: UnaryOp,
        operand: ExprId,
    },
    Binary {
        operator: BinaryOp,
        left: ExprId,
        right: ExprId,
    },
    /// Its three parts are its operands. An end is open if its operator is `<`.
    Interval {
        is_open: [bool; 2],
    },
    /// Its arguments are its operands.
    Call {
        callee: Callee,
        name: TextRange,
    },
    /// Its elements are its operands.
    Aggregate,
    /// `value : count`, as an element of an aggregate.
    Repetition {
        value: ExprId,
        count: ExprId,
    },
    Query {
        variable: Option<VariableId>,
        source: ExprId,
        condition: ExprId,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Found {
    /// The types do not tell, so the attribute can be found only by name, at run time.
    Nothing,
    /// The declared entity of the value has it.
    Declared(AttrId),
    /// The first of those that a member, a subtype or a part of a complex instance has.
    Possible(AttrId),
}

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
pub enum Callee {
    Unresolved,
    Algorithm(DeclId),
    Constructor(DeclId),
    BuiltIn(BuiltIn),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
    /// A part is assigned to, or it is handed to something that may assign to it.
    Update,
}

/// What a set of strings names.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NameSet {
    Types,
    Roles,
}

bitflags::bitflags! {
    /// What a variable holds at some place, on one path or another. Empty where no path leads.
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub struct Held: u8 {
        const UNSET = 1;
        const EMPTY_AGGREGATE = 1 << 1;
        const TYPE_NAMES = 1 << 2;
        const ROLE_NAMES = 1 << 3;
        const OTHER = 1 << 4;
    }
}

impl VariableId {
    /// Its position among the body's variables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Found {
    pub fn attr(self) -> Option<AttrId> {
        match self {
            Self::Nothing => None,
            Self::Declared(attr) | Self::Possible(attr) => Some(attr),
        }
    }
}

impl Expr {
    pub fn is_bracketed(&self) -> bool {
        self.range != self.bare_range
    }

    /// The built-in that it calls.
    pub fn built_in(&self) -> Option<BuiltIn> {
        match self.kind {
            ExprKind::Call { callee: Callee::BuiltIn(built_in), .. } => Some(built_in),
            _ => None,
        }
    }

    pub fn binary_operator(&self) -> Option<BinaryOp> {
        match self.kind {
            ExprKind::Binary { operator, .. } => Some(operator),
            _ => None,
        }
    }

    pub fn attribute(&self) -> Option<AttrId> {
        match self.kind {
            ExprKind::Attribute { found, .. } => found.attr(),
            _ => None,
        }
    }

    pub fn variable(&self) -> Option<VariableId> {
        match self.kind {
            ExprKind::Variable { id, .. } => Some(id),
            _ => None,
        }
    }
}

#[derive(Debug, Default)]
pub struct Exprs(pub(super) Vec<Expr>);

impl Index<ExprId> for Exprs {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<ExprId> for Exprs {
    fn index_mut(&mut self, id: ExprId) -> &mut Self::Output {
        &mut self.0[id.0 as usize]
    }
}

impl Exprs {
    pub(super) fn next_id(&self) -> ExprId {
        ExprId(self.0.len() as u32)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ExprId, &Expr)> {
        (0..).map(ExprId).zip(&self.0)
    }

    pub fn run(&self, run: &Range<ExprId>) -> &[Expr] {
        &self.0[run.start.0 as usize..run.end.0 as usize]
    }

    /// The expression, after all that is inside it.
    pub fn within(&self, id: ExprId) -> &[Expr] {
        &self.0[self[id].first.0 as usize..=id.0 as usize]
    }

    pub fn ids_within(&self, id: ExprId) -> impl Iterator<Item = ExprId> + use<> {
        (self[id].first.0..=id.0).map(ExprId)
    }

    /// The arguments of a call, the elements of an aggregate or the parts of an interval.
    pub fn operands(&self, id: ExprId) -> SmallVec<[ExprId; 4]> {
        let mut operands: SmallVec<_> = self.outermost_backward(self[id].first..id).collect();
        operands.reverse();
        operands
    }

    /// The expressions of a stretch that stand inside no other of it, from the last to the first.
    pub(super) fn outermost_backward(&self, ids: Range<ExprId>) -> impl Iterator<Item = ExprId> {
        let before = move |end: ExprId| (end > ids.start).then(|| ExprId(end.0 - 1));
        std::iter::successors(before(ids.end), move |&it| before(self[it].first))
    }

    /// The argument of a call that has just one.
    pub fn only_operand(&self, id: ExprId) -> Option<ExprId> {
        let last = ExprId(id.0.checked_sub(1)?);
        (self[last].first == self[id].first).then_some(last)
    }

    /// How many elements an aggregate initializer has, if that is known.
    pub fn element_count(&self, id: ExprId) -> Option<i64> {
        if self[id].kind != ExprKind::Aggregate {
            return None;
        }
        self.operands(id).into_iter().try_fold(0i64, |sum, element| match self[element].kind {
            ExprKind::Repetition { count, .. } => {
                sum.checked_add(self[count].constant?.integer().filter(|it| *it >= 0)?)
            }
            _ => sum.checked_add(1),
        })
    }

    /// Whether it is SELF, or a group of it.
    pub fn is_self(&self, id: ExprId) -> bool {
        let whole = if let ExprKind::Group { base, .. } = self[id].kind { base } else { id };
        self[whole].kind == ExprKind::SelfValue
    }

    /// What a chain of one operator joins, in source order and through any brackets.
    pub fn chain(&self, id: ExprId, operator: BinaryOp) -> SmallVec<[ExprId; 4]> {
        let mut links = SmallVec::new();
        let mut pending = SmallVec::<[ExprId; 4]>::from_slice(&[id]);
        while let Some(id) = pending.pop() {
            match self[id].kind {
                ExprKind::Binary { operator: it, left, right } if it == operator => {
                    pending.extend([right, left])
                }
                _ => links.push(id),
            }
        }
        links
    }

    /// Whether it is an operation that is not itself an operand of the same operator.
    pub fn ends_chain(&self, id: ExprId) -> bool {
        let Expr { parent, .. } = self[id];
        parent.is_none_or(|it| self[it].binary_operator() != self[id].binary_operator())
    }

    /// What stands before all the qualifiers.
    pub fn root(&self, mut id: ExprId) -> ExprId {
        while let Some(base) = self.base(id) {
            id = base;
        }
        id
    }

    /// What stands before the last qualifier.
    pub fn base(&self, id: ExprId) -> Option<ExprId> {
        match self[id].kind {
            ExprKind::Attribute { base, .. } => base,
            ExprKind::Group { base, .. } | ExprKind::Index { base, .. } => Some(base),
            _ => None,
        }
    }

    pub fn are_same(&self, a: ExprId, b: ExprId) -> bool {
        self[a].fingerprint == self[b].fingerprint
    }

    /// The names that an expression of this kind holds, given its operands'.
    pub(super) fn names_of(&self, kind: ExprKind) -> Option<NameSet> {
        use BinaryOp::{Add, Multiply, Subtract};
        match kind {
            ExprKind::Binary { operator: Add | Subtract | Multiply, left, right } => {
                self[left].names.or(self[right].names)
            }
            ExprKind::Variable { held, .. } => match held - Held::UNSET - Held::EMPTY_AGGREGATE {
                Held::TYPE_NAMES => Some(NameSet::Types),
                Held::ROLE_NAMES => Some(NameSet::Roles),
                _ => None,
            },
            ExprKind::Call { callee: Callee::BuiltIn(BuiltIn::Typeof), .. } => Some(NameSet::Types),
            ExprKind::Call { callee: Callee::BuiltIn(BuiltIn::Rolesof), .. } => {
                Some(NameSet::Roles)
            }
            _ => None,
        }
    }
}

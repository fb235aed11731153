//! Expressions and statements as the machine runs them: names have become numbers, and variables
//! have become positions in a frame.

use express_model::{AttrId, BinaryOp, BuiltIn, DeclId, NameId, Number};
use express_syntax::TextRange;

use super::names::Literal;
use super::{ItemId, RoutineId, TypeId};
use crate::logical::Logical;

/// A position in the current frame. SELF, where there is one, is at [`SELF`].
pub(crate) type Local = u32;
pub(crate) const SELF: Local = 0;
/// The most arguments or variables by which a result is remembered.
pub(crate) const MOST_KEYS: usize = 3;

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) op: Op,
    /// Where it is written in its item, to explain a violation.
    pub(crate) range: TextRange,
}

#[derive(Clone)]
pub(crate) enum Op {
    Indeterminate,
    Logical(Logical),
    Number(Number),
    String(Box<Literal>),
    Binary(Box<[bool]>),
    Item(ItemId, TypeId),
    Local(Local),
    /// Moves the value out of a variable that is about to be assigned, so that `s := s + x` can
    /// grow the set in place.
    Take(Local),
    Constant(RoutineId),
    Population(DeclId),
    Attribute(Box<Node>, AttributeName),
    Group(Box<Node>, DeclId),
    /// A group that stands for only its own attributes, as an operand of `||` does.
    Partial(Box<Node>, DeclId),
    Index(Box<[Node; 2]>),
    Slice(Box<[Node; 3]>),
    Not(Box<Node>),
    Negate(Box<Node>),
    And(Box<[Node]>),
    Or(Box<[Node]>),
    /// An operator that gives a logical value, other than AND and OR.
    Compare(BinaryOp, Box<[Node; 2]>),
    Combine(BinaryOp, Box<[Node; 2]>, Nesting),
    Interval(Box<[Node; 3]>, [bool; 2]),
    BuiltIn(BuiltIn, Box<[Node]>),
    Call(RoutineId, Box<[Node]>),
    Construct(DeclId, Box<[Node]>),
    /// Each element, with its count if it is repeated.
    Aggregate(Box<[(Node, Option<Node>)]>),
    Query(Box<Query>),
    /// `SIZEOF(QUERY(…))`, where every count from `enough` on has the same effect.
    Count {
        query: Box<Query>,
        enough: usize,
    },
    /// An expression whose value is remembered by the values of the variables that it reads.
    Remembered(Box<Remembered>),
}

/// The attribute that the types suggest is tried first, and then any of that name.
#[derive(Clone, Copy)]
pub(crate) struct AttributeName {
    pub(crate) root: Option<AttrId>,
    pub(crate) name: Option<NameId>,
}

/// Which operand is one element, if both are aggregates. Only their declared types can tell that.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nesting {
    Neither,
    Left,
    Right,
}

#[derive(Clone)]
pub(crate) struct Query {
    pub(crate) variable: Local,
    pub(crate) source: Node,
    pub(crate) condition: Node,
}

#[derive(Clone)]
pub(crate) struct Remembered {
    /// Differs from that of every other such expression, and from every routine's number.
    pub(crate) id: u32,
    pub(crate) variables: Box<[Local]>,
    pub(crate) node: Node,
}

pub(crate) enum Statement {
    /// The target is a variable with any qualifiers, and the type is that variable's.
    Assign {
        target: Node,
        ty: TypeId,
        value: Node,
    },
    /// Each argument, with its variable's type if it is passed to a VAR parameter.
    Call(Procedure, Box<[(Node, Option<TypeId>)]>),
    Case {
        selector: Node,
        arms: Box<[Arm]>,
        otherwise: Box<[Statement]>,
    },
    If {
        condition: Node,
        then: Box<[Statement]>,
        otherwise: Box<[Statement]>,
    },
    Repeat(Box<Repeat>),
    Return(Option<Node>),
    Escape,
    Skip,
}

pub(crate) enum Procedure {
    Insert,
    Remove,
    Declared(RoutineId),
}

pub(crate) struct Arm {
    pub(crate) labels: Box<[Node]>,
    pub(crate) body: Box<[Statement]>,
}

pub(crate) struct Repeat {
    /// The variable, and its first value, last value and step.
    pub(crate) increment: Option<(Local, [Node; 3])>,
    pub(crate) while_condition: Option<Node>,
    pub(crate) until_condition: Option<Node>,
    pub(crate) body: Box<[Statement]>,
}

/// Anything that runs in a frame of its own: an algorithm, a constant, a derived attribute, a WHERE
/// rule, or a bound that an instance decides.
pub(crate) struct Routine {
    /// What to call it if it cannot be run.
    pub(crate) name: String,
    /// Whether it has no syntax error and nothing unresolved.
    pub(crate) is_sound: bool,
    /// An algorithm inside another runs in that one's frame, as it may use the variables there.
    pub(crate) is_nested: bool,
    /// Its own part of the frame. The parameters, or SELF, come first.
    pub(crate) locals: std::ops::Range<Local>,
    /// With room for the algorithms that are nested in it.
    pub(crate) frame_size: u32,
    pub(crate) parameters: Box<[TypeId]>,
    pub(crate) statements: Box<[Statement]>,
    /// The value of a routine that is only an expression.
    pub(crate) value: Option<Node>,
    pub(crate) result: TypeId,
}

impl Node {
    /// The expression inside, if it is remembered.
    pub(crate) fn plain(&self) -> &Self {
        match &self.op {
            Op::Remembered(it) => &it.node,
            _ => self,
        }
    }

    /// What stands before its last qualifier.
    pub(crate) fn base(&self) -> Option<&Self> {
        match &self.op {
            Op::Attribute(base, _) | Op::Group(base, _) => Some(base),
            Op::Index(parts) => Some(&parts[0]),
            Op::Slice(parts) => Some(&parts[0]),
            _ => None,
        }
    }

    pub(crate) fn operands(&self) -> Vec<&Self> {
        match &self.op {
            Op::Attribute(it, _) | Op::Group(it, _) | Op::Partial(it, _) => vec![it],
            Op::Not(it) | Op::Negate(it) => vec![it],
            Op::Index(all) | Op::Compare(_, all) | Op::Combine(_, all, _) => all.iter().collect(),
            Op::Slice(all) | Op::Interval(all, _) => all.iter().collect(),
            Op::And(all) | Op::Or(all) | Op::BuiltIn(_, all) => all.iter().collect(),
            Op::Call(_, all) | Op::Construct(_, all) => all.iter().collect(),
            Op::Aggregate(all) => {
                all.iter().flat_map(|it| std::iter::once(&it.0).chain(&it.1)).collect()
            }
            Op::Query(query) | Op::Count { query, .. } => vec![&query.source, &query.condition],
            Op::Remembered(it) => vec![&it.node],
            _ => Vec::new(),
        }
    }

    /// Calls `visit` with the expression, and then with all inside it.
    pub(crate) fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.operands().into_iter().for_each(|it| it.walk(visit));
    }
}

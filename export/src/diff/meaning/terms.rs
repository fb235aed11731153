//! Code in a normal form. Two pieces of code that mean the same usually become the same [`Term`].

use express_model::{BinaryOp, BuiltIn, Number};
use rustc_hash::FxHashMap;

use crate::diff::edition::Key;

/// Equal terms are one number, in both editions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::diff) struct Term(u32);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Op {
    Logical(bool),
    Number(Number),
    /// A string that names no type and no role.
    Text(String),
    TypeName(Key),
    /// An enumeration item, in upper case.
    Item(String),
    SelfValue,
    Aggregate,
    BuiltIn(BuiltIn),
    Binary(BinaryOp),
    Not,
    /// AND if it holds true, and OR if it holds false.
    All(bool),
    /// `'SCHEMA.TYPE' IN TYPEOF(operand)`
    Is(Key),
    /// How many of the operands are TRUE.
    Count,
    /// A comparison of the operand with a number, whose bits these are.
    Limit(BinaryOp, u64),
    /// The operand, of which it is known that it gives FALSE or UNKNOWN.
    NeverTrue,
    /// The operand, of which it is known that it gives an empty aggregate or `?`.
    NoElements,
    /// Anything that only has to be told from other things.
    Other(String),
}

/// Integers beyond this are not all reals too.
const LARGEST_EXACT: f64 = (1u64 << 53) as f64;

#[derive(Default)]
pub(in crate::diff) struct Terms {
    nodes: Vec<(Op, Vec<Term>)>,
    known: FxHashMap<(Op, Vec<Term>), Term>,
}

impl Terms {
    pub(super) fn get(&self, term: Term) -> (&Op, &[Term]) {
        let (op, operands) = &self.nodes[term.0 as usize];
        (op, operands)
    }

    pub(super) fn make(&mut self, op: Op, operands: impl Into<Vec<Term>>) -> Term {
        *self.known.entry((op, operands.into())).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            Term(self.nodes.len() as u32 - 1)
        })
    }

    /// The negation is moved inside AND, OR and comparisons, which three-valued logic allows.
    pub(super) fn not(&mut self, term: Term) -> Term {
        let (op, operands) = self.nodes[term.0 as usize].clone();
        match op {
            Op::Logical(value) => self.make(Op::Logical(!value), []),
            Op::Not => operands[0],
            Op::All(value) => {
                let negated = operands.into_iter().map(|it| self.not(it)).collect();
                self.all(!value, negated)
            }
            Op::Limit(operator, bits) => self.limit(
                operands[0],
                operator.negated().unwrap_or(operator),
                f64::from_bits(bits),
            ),
            _ => self.make(Op::Not, [term]),
        }
    }

    /// AND for true and OR for false, with the operands in no order.
    pub(super) fn all(&mut self, value: bool, operands: Vec<Term>) -> Term {
        let mut flat = Vec::new();
        for operand in operands {
            match self.get(operand) {
                (&Op::All(it), inner) if it == value => flat.extend(inner),
                (&Op::Logical(it), _) if it == value => {}
                _ => flat.push(operand),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => self.make(Op::Logical(value), []),
            [only] => only,
            _ => self.make(Op::All(value), flat),
        }
    }

    pub(super) fn binary(&mut self, operator: BinaryOp, left: Term, right: Term) -> Term {
        use BinaryOp::*;
        let number = |term| match *self.get(term).0 {
            Op::Number(it) if it.real().abs() < LARGEST_EXACT => Some(it.real()),
            _ => None,
        };
        let is_ordering = operator.mirrored() != operator || matches!(operator, Equal | NotEqual);
        match (operator, number(left), number(right)) {
            (_, _, Some(limit)) if is_ordering => self.limit(left, operator, limit),
            (_, Some(limit), _) if is_ordering => self.limit(right, operator.mirrored(), limit),
            (Greater | GreaterEqual, ..) => self.binary(operator.mirrored(), right, left),
            (NotEqual | InstanceNotEqual, ..) => {
                let equal = self.binary(operator.negated().unwrap_or(operator), left, right);
                self.not(equal)
            }
            (Equal | InstanceEqual, ..) => {
                self.make(Op::Binary(operator), [left.min(right), left.max(right)])
            }
            _ => self.make(Op::Binary(operator), [left, right]),
        }
    }

    fn limit(&mut self, operand: Term, mut operator: BinaryOp, mut limit: f64) -> Term {
        use BinaryOp::*;
        let (op, inner) = self.get(operand);
        if matches!(op, Op::Count | Op::BuiltIn(BuiltIn::Sizeof)) {
            (operator, limit) = match operator {
                Greater => (GreaterEqual, limit.floor() + 1.0),
                Less => (LessEqual, limit.ceil() - 1.0),
                Equal if limit == 0.0 => (LessEqual, 0.0),
                NotEqual if limit == 0.0 => (GreaterEqual, 1.0),
                _ => (operator, limit),
            };
        }
        if *op == Op::Count && [(GreaterEqual, 1.0), (LessEqual, 0.0)].contains(&(operator, limit))
        {
            let any = self.all(false, inner.to_vec());
            return if operator == GreaterEqual { any } else { self.not(any) };
        }
        // Adding zero makes -0.0 into 0.0.
        self.make(Op::Limit(operator, (limit + 0.0).to_bits()), [operand])
    }
}

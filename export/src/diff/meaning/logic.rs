//! What follows from a rule. A rule is violated only if it gives FALSE, so UNKNOWN satisfies it.

use std::cell::Cell;

use express_model::{BinaryOp, BuiltIn};

use super::terms::{Op, Term, Terms};
use crate::diff::edition::Key;

/// A proof that one rule follows from another is given up after this many steps.
const STEPS_IN_A_PROOF: usize = 100_000;

/// A question about SELF that a rule of a select or an enumeration asks.
#[derive(Clone, Copy)]
pub(in crate::diff) enum Test<'a> {
    IsOfType(Key),
    IsItem(&'a str),
}

impl Terms {
    /// False only if it is certain that the term never gives `value`.
    pub(in crate::diff) fn can_be(&self, term: Term, value: bool) -> bool {
        match self.get(term) {
            (&Op::Logical(it), _) => it == value,
            (Op::NeverTrue, _) => !value,
            (Op::Not, &[operand]) => self.can_be(operand, !value),
            (&Op::All(it), all) if it == value => all.iter().all(|&it| self.can_be(it, value)),
            (Op::All(_), any) => any.iter().any(|&it| self.can_be(it, value)),
            (&Op::Limit(operator, bits), &[size]) if self.is_zero(size) => {
                compare(0.0, operator, f64::from_bits(bits)) == value
            }
            _ => true,
        }
    }

    fn is_zero(&self, size: Term) -> bool {
        match self.get(size) {
            (Op::Count, operands) => operands.is_empty(),
            (Op::BuiltIn(BuiltIn::Sizeof), &[of]) => *self.get(of).0 == Op::NoElements,
            _ => false,
        }
    }

    /// Whether whatever satisfies all the `known` rules satisfies `wanted` too.
    pub(in crate::diff) fn follows(&self, wanted: Term, known: &[Term]) -> bool {
        let steps = Cell::new(STEPS_IN_A_PROOF);
        known.contains(&wanted)
            || match self.get(wanted) {
                (Op::All(true), all) => all.iter().all(|&it| self.follows(it, known)),
                _ => {
                    !self.can_be(wanted, false)
                        || known.iter().any(|&it| self.implies(it, wanted, &steps))
                }
            }
    }

    fn implies(&self, known: Term, wanted: Term, steps: &Cell<usize>) -> bool {
        if known == wanted {
            return true;
        }
        let Some(left) = steps.get().checked_sub(1) else { return false };
        steps.set(left);
        let implies = |known, wanted| self.implies(known, wanted, steps);
        match (self.get(known), self.get(wanted)) {
            ((Op::Logical(false), _), _) => true,
            (_, (Op::All(true), all)) => {
                all.iter().all(|&it| !self.can_be(it, false) || implies(known, it))
            }
            ((Op::All(false), any), _) => any.iter().all(|&it| implies(it, wanted)),
            ((Op::All(true), all), _) if all.iter().any(|&it| implies(it, wanted)) => true,
            (_, (Op::All(false), any)) => any.iter().any(|&it| implies(known, it)),
            ((&Op::Limit(one, a), of), (&Op::Limit(other, b), same)) if of == same => {
                is_within((one, f64::from_bits(a)), (other, f64::from_bits(b)))
            }
            _ => false,
        }
    }

    /// The value of a rule, if the answers to its tests settle it.
    pub(in crate::diff) fn decide(
        &self,
        term: Term,
        answer: &mut dyn FnMut(Test) -> Option<bool>,
    ) -> Option<bool> {
        if let Some(test) = self.test(term) {
            return answer(test);
        }
        match self.get(term) {
            (&Op::Logical(value), _) => Some(value),
            (Op::Not, &[operand]) => self.decide(operand, answer).map(|it| !it),
            (Op::NeverTrue, &[operand]) => self.decide(operand, answer),
            (&Op::All(value), operands) => {
                let results: Vec<_> = operands.iter().map(|&it| self.decide(it, answer)).collect();
                let is_settled = !results.contains(&None);
                if results.contains(&Some(!value)) {
                    Some(!value)
                } else {
                    is_settled.then_some(value)
                }
            }
            (&Op::Limit(operator, bits), &[count]) if *self.get(count).0 == Op::Count => {
                let results = self.get(count).1.iter().map(|&it| self.decide(it, answer));
                let count = results.map(|it| it.map(u32::from)).sum::<Option<u32>>()?;
                Some(compare(count.into(), operator, f64::from_bits(bits)))
            }
            _ => None,
        }
    }

    /// Whether the rule does nothing but test which type or item SELF is.
    pub(in crate::diff) fn is_made_of_tests(&self, term: Term) -> bool {
        let (op, operands) = self.get(term);
        let joins = matches!(op, Op::Not | Op::All(_) | Op::NeverTrue | Op::Limit(..) | Op::Count);
        self.test(term).is_some()
            || matches!(op, Op::Logical(_))
            || joins && operands.iter().all(|&it| self.is_made_of_tests(it))
    }

    fn test(&self, term: Term) -> Option<Test<'_>> {
        let (op, operands) = self.get(term);
        let ops: Vec<_> = operands.iter().take(3).map(|&it| self.get(it).0).collect();
        match (op, &ops[..]) {
            (&Op::Is(key), [Op::SelfValue]) => Some(Test::IsOfType(key)),
            (
                Op::Binary(BinaryOp::Equal),
                [Op::SelfValue, Op::Item(item)] | [Op::Item(item), Op::SelfValue],
            ) => Some(Test::IsItem(item)),
            _ => None,
        }
    }
}

fn compare(value: f64, operator: BinaryOp, limit: f64) -> bool {
    match operator {
        BinaryOp::Less => value < limit,
        BinaryOp::LessEqual => value <= limit,
        BinaryOp::Greater => value > limit,
        BinaryOp::GreaterEqual => value >= limit,
        BinaryOp::Equal => value == limit,
        _ => value != limit,
    }
}

/// Whether each number that passes the one comparison passes the other.
fn is_within((one, a): (BinaryOp, f64), (other, b): (BinaryOp, f64)) -> bool {
    use BinaryOp::*;
    match (one, other) {
        (Equal, _) => compare(a, other, b),
        (_, NotEqual) => !compare(b, one, a),
        (Greater, Greater | GreaterEqual) | (GreaterEqual, GreaterEqual) => a >= b,
        (Less, Less | LessEqual) | (LessEqual, LessEqual) => a <= b,
        (GreaterEqual, Greater) => a > b,
        (LessEqual, Less) => a < b,
        _ => false,
    }
}

//! Numbers and their arithmetic (ISO 10303-11, 12.1 and 15). Constants, lints and the evaluation of
//! rules all compute with these functions, so they cannot disagree.

use std::cmp::Ordering;
use std::f64::consts::{E, FRAC_PI_2, PI};
use std::hash::{Hash, Hasher};

use express_syntax::{SyntaxKind, Token};

use self::ArithmeticError::*;
use crate::BinaryOp;

/// `==` tells `1` from `1.0`. [`Number::compare`] compares as EXPRESS does.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    Integer(i64),
    /// It is always finite. [`Number::finite`] sees to that.
    Real(f64),
}

/// Why an operation has no result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ArithmeticError {
    DivisionByZero,
    /// The result does not fit in a 64-bit integer or real.
    Overflow,
    /// The function is not defined there, as with `SQRT(-1)`.
    OutsideDomain,
}

/// The result of an operation on numbers.
pub type Arithmetic = Result<Number, ArithmeticError>;

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero turns -0.0 into 0.0, to which it is equal.
        (self.real() + 0.0).to_bits().hash(state);
    }
}

impl Number {
    /// None if the token is no number, or is too large.
    pub fn of_literal(token: Token<'_>) -> Option<Self> {
        match token.kind() {
            SyntaxKind::IntegerLiteral => token.text().parse().ok().map(Self::Integer),
            SyntaxKind::RealLiteral => Self::finite(token.text().parse().ok()?).ok(),
            SyntaxKind::PiKw => Some(Self::Real(PI)),
            SyntaxKind::ConstEKw => Some(Self::Real(E)),
            _ => None,
        }
    }

    /// The built-in VALUE: the number that `text` writes as a literal, with or without a sign.
    pub fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        match unsigned.trim_start_matches(|it: char| it.is_ascii_digit()) {
            rest if rest.len() == unsigned.len() => None,
            "" => text.parse().ok().map(Self::Integer),
            rest if rest.starts_with('.') => Self::finite(text.parse().ok()?).ok(),
            _ => None,
        }
    }

    /// A real, unless the value is infinite or not a number.
    pub fn finite(value: f64) -> Arithmetic {
        match value {
            _ if value.is_finite() => Ok(Self::Real(value)),
            _ if value.is_nan() => Err(OutsideDomain),
            _ => Err(Overflow),
        }
    }

    pub fn real(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Real(value) => value,
        }
    }

    /// The number without its fractional part.
    pub fn truncated(self) -> Result<i64, ArithmeticError> {
        match self {
            Self::Integer(value) => Ok(value),
            Self::Real(value) => i64::try_from(value as i128).map_err(|_| Overflow),
        }
    }

    /// Exact, even between an integer and a real that is too coarse to hold it.
    pub fn compare(self, other: Self) -> Ordering {
        let whole = |number| match number {
            Self::Integer(value) => i128::from(value),
            Self::Real(value) => value as i128,
        };
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(&b),
            _ => match self.real().partial_cmp(&other.real()) {
                Some(Ordering::Equal) | None => whole(self).cmp(&whole(other)),
                Some(order) => order,
            },
        }
    }

    /// An integer if both operands are integers, and otherwise a real.
    fn combine(
        self,
        other: Self,
        integers: impl FnOnce(i64, i64) -> Option<i64>,
        reals: impl FnOnce(f64, f64) -> f64,
    ) -> Arithmetic {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => {
                integers(a, b).map(Self::Integer).ok_or(Overflow)
            }
            _ => Self::finite(reals(self.real(), other.real())),
        }
    }

    pub fn checked_add(self, other: Self) -> Arithmetic {
        self.combine(other, i64::checked_add, |a, b| a + b)
    }

    pub fn checked_sub(self, other: Self) -> Arithmetic {
        self.combine(other, i64::checked_sub, |a, b| a - b)
    }

    pub fn checked_mul(self, other: Self) -> Arithmetic {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }

    pub fn checked_neg(self) -> Arithmetic {
        Self::Integer(0).checked_sub(self)
    }

    /// `/`, which always gives a real.
    pub fn checked_div(self, other: Self) -> Arithmetic {
        match other.real() {
            0.0 => Err(DivisionByZero),
            divisor => Self::finite(self.real() / divisor),
        }
    }

    /// `**`. A negative exponent gives a real, since no integer holds `10 ** -3`.
    pub fn checked_pow(self, exponent: Self) -> Arithmetic {
        if exponent.real() < 0.0 {
            return match self.real() {
                0.0 => Err(DivisionByZero),
                base => Self::finite(base.powf(exponent.real())),
            };
        }
        let integers = |base: i64, exponent: i64| {
            // Past 64 every power overflows, or depends only on whether the exponent is odd.
            base.checked_pow(exponent.min(64 + exponent % 2) as u32)
        };
        self.combine(exponent, integers, f64::powf)
    }

    /// `DIV`, which first truncates a real operand. The standard demands that
    /// `(a DIV b) * b + ABS(a MOD b) = a`, so `-7 DIV 2` is -4 and `7 DIV -2` is -3.
    pub fn checked_integer_div(self, other: Self) -> Arithmetic {
        match (self.truncated()?, other.truncated()?) {
            (_, 0) => Err(DivisionByZero),
            (a, b) => a.checked_div_euclid(b).map(Self::Integer).ok_or(Overflow),
        }
    }

    /// `MOD`, which first truncates a real operand. The result has the sign of the divisor.
    pub fn checked_mod(self, other: Self) -> Arithmetic {
        match (self.truncated()?, other.truncated()?) {
            (_, 0) => Err(DivisionByZero),
            (a, b) => Ok(Self::Integer(a.wrapping_rem_euclid(b) * b.signum())),
        }
    }

    /// `ATAN(self, other)`: the angle from -π/2 to π/2 whose tangent is `self / other`.
    pub fn atan(self, other: Self) -> Arithmetic {
        match (self.real(), other.real()) {
            (0.0, 0.0) => Err(OutsideDomain),
            (a, 0.0) => Ok(Self::Real(FRAC_PI_2.copysign(a))),
            (a, b) => Self::finite((a / b).atan()),
        }
    }

    /// The built-in ODD, which is defined only for whole numbers.
    pub fn is_odd(self) -> Result<bool, ArithmeticError> {
        match self {
            Self::Real(value) if value.fract() != 0.0 => Err(OutsideDomain),
            _ => Ok(self.truncated()? % 2 != 0),
        }
    }

    pub(crate) fn logarithm(self, function: fn(f64) -> f64) -> Arithmetic {
        if self.real() > 0.0 { Self::finite(function(self.real())) } else { Err(OutsideDomain) }
    }
}

impl BinaryOp {
    /// What the operator does with two numbers, if it gives a number.
    pub fn arithmetic(self) -> Option<fn(Number, Number) -> Arithmetic> {
        Some(match self {
            Self::Add => Number::checked_add,
            Self::Subtract => Number::checked_sub,
            Self::Multiply => Number::checked_mul,
            Self::Divide => Number::checked_div,
            Self::Div => Number::checked_integer_div,
            Self::Mod => Number::checked_mod,
            Self::Power => Number::checked_pow,
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Number::{Integer, Real};
    use super::*;
    use crate::BuiltIn;

    #[test]
    fn div_and_mod_keep_the_standards_identity() {
        for (a, b, quotient, remainder) in
            [(7, 2, 3, 1), (-7, 2, -4, 1), (7, -2, -3, -1), (-7, -2, 4, -1), (-7, 3, -3, 2)]
        {
            assert_eq!(Integer(a).checked_integer_div(Integer(b)), Ok(Integer(quotient)));
            assert_eq!(Integer(a).checked_mod(Integer(b)), Ok(Integer(remainder)));
            assert_eq!(quotient * b + b.signum() * remainder, a);
        }
    }

    #[test]
    fn div_and_mod_truncate_reals() {
        assert_eq!(Real(7.9).checked_integer_div(Real(2.9)), Ok(Integer(3)));
        assert_eq!(Real(-7.9).checked_mod(Integer(2)), Ok(Integer(1)));
        assert_eq!(Integer(7).checked_integer_div(Real(0.5)), Err(DivisionByZero));
        assert_eq!(Real(1e300).checked_mod(Integer(2)), Err(Overflow));
    }

    #[test]
    fn no_operation_panics_or_gives_an_infinity() {
        use BinaryOp::*;
        let edges = [i64::MIN, -1, 0, 1, i64::MAX].map(Integer);
        let edges = [edges, [f64::MIN, -0.5, -0.0, 5e-324, f64::MAX].map(Real)].concat();
        let operators = [Add, Subtract, Multiply, Divide, Div, Mod, Power];
        for (&a, &b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let binary = operators.map(|it| it.arithmetic().unwrap()(a, b));
            let unary = BuiltIn::ALL.iter().filter_map(|it| Some(it.arithmetic()?(a)));
            let results = unary.chain(binary).chain([a.atan(b), a.checked_neg()]);
            assert!(results.flatten().all(|it| it.real().is_finite()), "{a:?} {b:?}");
        }
    }

    #[test]
    fn powers() {
        assert_eq!(Integer(2).checked_pow(Integer(10)), Ok(Integer(1024)));
        assert_eq!(Integer(2).checked_pow(Integer(-1)), Ok(Real(0.5)));
        assert_eq!(Integer(-1).checked_pow(Integer(i64::MAX)), Ok(Integer(-1)));
        assert_eq!(Integer(2).checked_pow(Integer(63)), Err(Overflow));
        assert_eq!(Integer(0).checked_pow(Integer(-1)), Err(DivisionByZero));
        assert_eq!(Integer(-4).checked_pow(Real(0.5)), Err(OutsideDomain));
    }

    #[test]
    fn comparison_is_exact() {
        assert_eq!(Integer(1).compare(Real(1.0)), Ordering::Equal);
        assert_eq!(Real(-0.0).compare(Real(0.0)), Ordering::Equal);
        assert_eq!(Integer((1 << 53) + 1).compare(Real((1u64 << 53) as f64)), Ordering::Greater);
    }

    #[test]
    fn built_ins() {
        let call = |function: BuiltIn, number| function.arithmetic().unwrap()(number);
        assert_eq!(call(BuiltIn::Abs, Integer(-3)), Ok(Integer(3)));
        assert_eq!(call(BuiltIn::Sqrt, Integer(9)), Ok(Real(3.0)));
        assert_eq!(call(BuiltIn::Log, Integer(0)), Err(OutsideDomain));
        assert_eq!(call(BuiltIn::Acos, Real(1.5)), Err(OutsideDomain));
        assert_eq!(Integer(-5).atan(Integer(0)), Ok(Real(-FRAC_PI_2)));
        assert_eq!(Integer(1).atan(Integer(-1)), Ok(Real(-PI / 4.0)));
        assert_eq!(Integer(-3).is_odd(), Ok(true));
        assert_eq!(
            ["-20", "1.5E1", "1e1", ".5", "inf", ""].map(Number::parse),
            [Some(Integer(-20)), Some(Real(15.0)), None, None, None, None]
        );
    }
}

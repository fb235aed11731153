//! Numbers, and the values of the constants that come to one.

use std::hash::{Hash, Hasher};

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{Token, ast};

use crate::names::Name as Word;
use crate::{DeclId, Model};

/// A constant may be defined by a later one, and each round settles one more such step.
const ROUNDS: usize = 8;

/// A real is always finite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    Integer(i64),
    Real(f64),
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.real().to_bits().hash(state);
    }
}

impl Number {
    pub fn of_literal(token: Token<'_>) -> Option<Self> {
        match token.kind() {
            IntegerLiteral => token.text().parse().ok().map(Self::Integer),
            RealLiteral => Self::finite(token.text().parse().ok()?),
            PiKw => Some(Self::Real(std::f64::consts::PI)),
            ConstEKw => Some(Self::Real(std::f64::consts::E)),
            _ => None,
        }
    }

    fn finite(value: f64) -> Option<Self> {
        value.is_finite().then_some(Self::Real(value))
    }

    pub fn real(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Real(value) => value,
        }
    }

    pub fn signed(self, sign: SyntaxKind) -> Option<Self> {
        Self::Integer(0).apply(sign, self).filter(|_| matches!(sign, Plus | Minus))
    }

    pub fn apply(self, operator: SyntaxKind, other: Self) -> Option<Self> {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other)
            && operator != Slash
        {
            let value = match operator {
                Plus => a.checked_add(b),
                Minus => a.checked_sub(b),
                Star => a.checked_mul(b),
                DoubleStar => a.checked_pow(b.try_into().ok()?),
                // The editions round a negative quotient differently.
                DivKw if a >= 0 && b > 0 => Some(a / b),
                ModKw if a >= 0 && b > 0 => Some(a % b),
                _ => None,
            };
            return value.map(Self::Integer);
        }
        let (a, b) = (self.real(), other.real());
        Self::finite(match operator {
            Plus => a + b,
            Minus => a - b,
            Star => a * b,
            Slash => a / b,
            _ => return None,
        })
    }
}

/// Arithmetic on numbers and names, in postfix order.
#[derive(PartialEq, Eq)]
pub(crate) struct Formula(Vec<Term>);

#[derive(PartialEq, Eq)]
enum Term {
    Number(Number),
    Constant(Word),
    Sign(SyntaxKind),
    Operator(SyntaxKind),
}

impl Formula {
    pub(crate) fn of(expr: ast::Expr<'_>) -> Option<Self> {
        let mut formula = Self(Vec::new());
        formula.append(expr).map(|()| formula)
    }

    fn append(&mut self, expr: ast::Expr<'_>) -> Option<()> {
        match expr.unparenthesized() {
            ast::Expr::Literal(it) => self.0.push(Term::Number(Number::of_literal(it.token())?)),
            ast::Expr::Name(name) => self.0.push(Term::Constant(name.token().into())),
            ast::Expr::Unary(unary) => {
                self.append(unary.operand()?)?;
                self.0.push(Term::Sign(unary.operator().kind()));
            }
            ast::Expr::Binary(binary) => {
                self.append(binary.first()?)?;
                for (operator, operand) in binary.rest() {
                    self.append(operand)?;
                    self.0.push(Term::Operator(operator.kind()));
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn value(&self, constant: impl Fn(&str) -> Option<Number>) -> Option<Number> {
        let mut stack = Vec::<Number>::new();
        for term in &self.0 {
            let value = match term {
                Term::Number(number) => *number,
                Term::Constant(name) => constant(name)?,
                Term::Sign(sign) => stack.pop()?.signed(*sign)?,
                Term::Operator(operator) => {
                    let right = stack.pop()?;
                    stack.pop()?.apply(*operator, right)?
                }
            };
            stack.push(value);
        }
        stack.pop()
    }
}

impl Model {
    pub(crate) fn evaluate_constants(&mut self, mut pending: Vec<(DeclId, &Formula)>) {
        for _ in 0..ROUNDS {
            pending.retain(|&(id, formula)| {
                let named =
                    |name: &str| self.number(self.lookup(self[id].schema, Some(id), name).decl()?);
                let Some(value) = formula.value(named) else { return true };
                self.numbers.insert(id, value);
                false
            });
        }
    }

    /// The value of a constant that comes to a number.
    pub fn number(&self, constant: DeclId) -> Option<Number> {
        self.numbers.get(&constant).copied()
    }
}

//! The values of the constants that come to a number.

use express_syntax::ast;

use crate::{BinaryOp, DeclId, Model, Name, Number, UnaryOp};

/// A constant may be defined by a later one, and each round settles one more such step.
const ROUNDS: usize = 8;

/// Arithmetic on numbers and names, in postfix order.
#[derive(PartialEq, Eq)]
pub(crate) struct Formula(Vec<Term>);

#[derive(PartialEq, Eq)]
enum Term {
    Number(Number),
    Constant(Name),
    Negation,
    Operator(BinaryOp),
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
                match UnaryOp::of(unary.operator().kind())? {
                    UnaryOp::Plus => {}
                    UnaryOp::Minus => self.0.push(Term::Negation),
                    UnaryOp::Not => return None,
                }
            }
            ast::Expr::Binary(binary) => {
                self.append(binary.first()?)?;
                for (operator, operand) in binary.rest() {
                    self.append(operand)?;
                    self.0.push(Term::Operator(BinaryOp::of(operator.kind())?));
                }
            }
            _ => return None,
        }
        Some(())
    }

    /// `constant` gives the value of each name in it.
    pub(crate) fn value(&self, constant: impl Fn(&str) -> Option<Number>) -> Option<Number> {
        let mut stack = Vec::<Number>::new();
        for term in &self.0 {
            let value = match term {
                Term::Number(number) => *number,
                Term::Constant(name) => constant(name)?,
                Term::Negation => stack.pop()?.checked_neg().ok()?,
                Term::Operator(operator) => {
                    let right = stack.pop()?;
                    operator.arithmetic()?(stack.pop()?, right).ok()?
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

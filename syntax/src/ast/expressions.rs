//! Expressions.

use super::*;
use crate::Element;

choice! {
    Expr {
        Literal(Literal),
        SelfValue(SelfExpr),
        Name(NameRef),
        Paren(ParenExpr),
        Unary(UnaryExpr),
        Binary(BinaryExpr),
        Qualified(QualifiedExpr),
        Call(CallExpr),
        Aggregate(AggregateExpr),
        Repetition(Repetition),
        Interval(IntervalExpr),
        Query(QueryExpr),
    }
}

choice! {
    Qualifier { Attribute(AttrQualifier), Group(GroupQualifier), Index(IndexQualifier) }
}

views! {
    /// A number, string, binary or logical value, `PI`, `CONST_E` or `?`.
    Literal {}
    SelfExpr {}
    ParenExpr { inner: one Expr }
    UnaryExpr { operand: one Expr }
    BinaryExpr { first: one Expr, operands: all Expr }
    QualifiedExpr { base: one Expr, qualifiers: all Qualifier }
    AttrQualifier { name: one NameRef }
    GroupQualifier { name: one NameRef }
    IndexQualifier { first: one Expr, last: second Expr }
    /// A call of a function or procedure, or an entity constructor.
    CallExpr { callee: one NameRef, arg_list: one ArgList }
    ArgList { args: all Expr }
    AggregateExpr { elements: all Expr }
    /// `value : count`, in an aggregate initializer.
    Repetition { value: one Expr, count: second Expr }
    IntervalExpr { operands: all Expr }
    QueryExpr { variable: one Name, source: one Expr, condition: second Expr, is_closed: has RParen }
}

impl<'a> Expr<'a> {
    /// The expression inside any brackets.
    pub fn unparenthesized(mut self) -> Self {
        while let Self::Paren(paren) = self
            && let Some(inner) = paren.inner()
        {
            self = inner;
        }
        self
    }
}

impl<'a> Literal<'a> {
    #[inline]
    pub fn token(self) -> Token<'a> {
        first_token(self.0)
    }

    /// For a simple string, the text between its quotes as it is written, and where that starts.
    pub fn string_content(self) -> Option<(&'a str, crate::TextSize)> {
        let token = self.token();
        let text = token.text().strip_prefix('\'')?.strip_suffix('\'')?;
        Some((text, token.range().start() + crate::TextSize::of('\'')))
    }
}

impl<'a> UnaryExpr<'a> {
    pub fn operator(self) -> Token<'a> {
        first_token(self.0)
    }
}

impl<'a> BinaryExpr<'a> {
    /// Each operator with the operand to its right, left to right.
    #[inline]
    pub fn rest(self) -> impl Iterator<Item = (Token<'a>, Expr<'a>)> + Clone {
        let mut operator = None;
        self.0.elements().filter_map(move |element| match element {
            Element::Token(token) => {
                operator = if token.kind().is_trivia() { operator } else { Some(token) };
                None
            }
            Element::Node(node) => operator.take().zip(Expr::cast(node)),
        })
    }
}

impl<'a> CallExpr<'a> {
    pub fn args(self) -> impl Iterator<Item = Expr<'a>> + Clone {
        self.arg_list().into_iter().flat_map(ArgList::args)
    }
}

//! Expressions.

use super::*;
use crate::Elements;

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
    Literal { token: first Token }
    SelfExpr {}
    ParenExpr { inner: one Expr }
    UnaryExpr { operator: first Token, operand: one Expr }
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
    /// For a simple string, the text between its quotes as it is written, and where that starts.
    pub fn string_content(self) -> Option<(&'a str, crate::TextSize)> {
        let token = self.token();
        let text = token.text().strip_prefix('\'')?.strip_suffix('\'')?;
        Some((text, token.range().start() + crate::TextSize::of('\'')))
    }
}

impl<'a> BinaryExpr<'a> {
    /// Each operator with the operand to its right, left to right.
    #[inline]
    pub fn rest(self) -> Operations<'a> {
        Operations(self.0.elements())
    }
}

#[derive(Clone)]
pub struct Operations<'a>(Elements<'a>);

impl<'a> Iterator for Operations<'a> {
    type Item = (Token<'a>, Expr<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut operator = None;
        loop {
            match self.0.next()? {
                Element::Token(token) if token.kind().is_trivia() => {}
                Element::Token(token) => operator = Some(token),
                Element::Node(node) => {
                    if let Some(operation) = operator.take().zip(Expr::cast(node)) {
                        return Some(operation);
                    }
                }
            }
        }
    }
}

impl<'a> CallExpr<'a> {
    #[inline]
    pub fn args(self) -> Children<'a, Expr<'a>> {
        self.arg_list().map_or_else(Children::none, ArgList::args)
    }
}

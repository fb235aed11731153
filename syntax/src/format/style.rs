//! The style: what stands between two neighbours in the tree.

use crate::SyntaxKind::{self, *};
use crate::tree::kind_of;
use crate::{Element, Node};

pub(super) const LINE_WIDTH: usize = 100;
pub(super) const INDENT: usize = 2;
/// Lines up a list's later entries with the first, which follows the bracket.
const PAST_BRACKET: usize = 1;

/// When a line ends at a gap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wrap {
    /// Only where a remark demands it.
    Never,
    /// At all such gaps of a node, if the node does not fit on its line.
    Together,
    /// If the next sibling does not fit on the line.
    IfNeeded,
    /// As `IfNeeded`, unless the sibling must be wrapped anyway and can open on this line.
    IfItHelps,
    Always,
    /// Always, and with the author's blank line if there is one.
    KeepingBlank,
    /// Always, and with a blank line.
    WithBlank,
}

impl Wrap {
    pub(super) fn is_certain(self) -> bool {
        matches!(self, Self::Always | Self::KeepingBlank | Self::WithBlank)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub(super) wrap: Wrap,
    /// Whether a space stands here when the line goes on.
    pub(super) space: bool,
    /// A new line's indentation, beyond that of the line on which the parent starts.
    pub(super) indent: usize,
}

pub(super) fn between_items(before: SyntaxKind, after: SyntaxKind) -> Spacing {
    let wrap = match (before, after) {
        (_, Eof) => Wrap::Always,
        (Interface, Interface) => Wrap::KeepingBlank,
        _ => Wrap::WithBlank,
    };
    Spacing { wrap, space: true, indent: 0 }
}

/// Whether a remark on the line before this token belongs to the block that the token closes.
pub(super) fn closes_block(kind: SyntaxKind) -> bool {
    matches!(kind, ElseKw | RParen | RBracket)
        || kind.text().is_some_and(|text| text.starts_with("END"))
}

/// A node whose children are being spaced.
pub(super) struct Parent<'a> {
    node: Node<'a>,
    outer: Option<&'a Parent<'a>>,
    is_list: bool,
    /// Its content is wrapped from the inside, and it adds no line ends of its own.
    hugs: bool,
    /// A list of numbers, which fills its lines.
    fills: bool,
}

impl<'a> Parent<'a> {
    pub(super) fn new(node: Node<'a>, outer: Option<&'a Parent<'a>>) -> Self {
        let is_list = node.child_token(Comma).is_some();
        let hugs = match node.kind() {
            BinaryExpr => opens_bracket(node),
            ArgList | ParenExpr | ReturnStmt | IfStmt | SupertypeParen => {
                !is_list && node.children().next().is_none_or(opens_bracket)
            }
            AggregateExpr => node.children().next().is_none(),
            _ => false,
        };
        let fills = node.kind() == AggregateExpr && node.children().all(is_short_literal);
        Self { node, outer, is_list, hugs, fills }
    }

    pub(super) fn outer_kind(&self) -> Option<SyntaxKind> {
        self.outer.map(|outer| outer.node.kind())
    }

    pub(super) fn between(&self, before: Element, after: Element) -> Spacing {
        let (left, right) = (kind_of(before), kind_of(after));
        let (wrap, indent) = self
            .in_block(left, right)
            .or_else(|| self.in_head(left, right))
            .or_else(|| self.before_value(left, after))
            .or_else(|| self.in_expression(left, right))
            .unwrap_or((Wrap::Never, INDENT));
        Spacing { wrap, space: self.has_space(left, right), indent }
    }

    fn has_space(&self, left: SyntaxKind, right: SyntaxKind) -> bool {
        let is_tight = matches!(self.node.kind(), Bounds | IndexQualifier | QualifiedExpr)
            || matches!((self.node.kind(), left), (UnaryExpr, Plus | Minus))
            || matches!(left, LParen | LBracket | LBrace | Dot | Backslash | QueryKw)
            || matches!(right, RParen | RBracket | RBrace | Dot | Backslash | Comma | Semicolon)
            || matches!(right, ArgList | ParamList | Width);
        !is_tight
    }

    /// Clauses, statements and the keywords around them, which have lines of their own.
    fn in_block(&self, left: SyntaxKind, right: SyntaxKind) -> Option<(Wrap, usize)> {
        Some(match (self.node.kind(), left, right) {
            (Block, ..) => (Wrap::KeepingBlank, 0),
            (_, _, DeriveClause | InverseClause | UniqueClause | WhereClause) => (Wrap::Always, 0),
            (_, _, RParen | RBracket) | (ParamList, ..) => return None,
            _ if closes_block(right) => (Wrap::Always, 0),
            (_, _, SupertypeClause | SubtypeClause) => (Wrap::Always, INDENT),
            _ if is_entry(left) && is_entry(right) => (Wrap::KeepingBlank, INDENT),
            _ if is_entry(right) => (Wrap::Always, INDENT),
            (SubtypeConstraintDecl, Semicolon | TotalOver, _)
            | (CaseArm, _, AliasStmt | CaseStmt | CompoundStmt | IfStmt | RepeatStmt) => {
                (Wrap::Always, INDENT)
            }
            _ => return None,
        })
    }

    /// The lists and long tails of declarations and loops.
    fn in_head(&self, left: SyntaxKind, right: SyntaxKind) -> Option<(Wrap, usize)> {
        let lists_members = matches!(self.outer_kind(), Some(EnumType | SelectType));
        Some(match (self.node.kind(), left, right) {
            (EnumType | SelectType, _, NameList) => (Wrap::Always, INDENT),
            (NameList, Comma, _) if lists_members => (Wrap::Always, PAST_BRACKET),
            (NameList, Comma, _) | (ParamList, Semicolon, _) => (Wrap::Together, PAST_BRACKET),
            (NameList | ParamList, _, Comma | Semicolon | RParen) => (Wrap::Never, 0),
            (Interface | OneOf, _, LParen) => (Wrap::Together, INDENT),
            (Interface | OneOf, Comma, _) => (Wrap::Together, INDENT + PAST_BRACKET),
            (ExplicitAttr | LocalDecl | CaseArm, Comma, _) => (Wrap::IfNeeded, 0),
            (Param | UniqueRule, Comma, _)
            | (ExplicitAttr | DerivedAttr | InverseAttr | CaseArm, Colon, _)
            | (_, _, NameList | ParamList | WhileControl | UntilControl)
            | (_, _, ForKw | BasedOnKw | RenamedKw | ToKw) => (Wrap::IfNeeded, INDENT),
            (FunctionDecl, _, Colon) => (Wrap::IfNeeded, INDENT),
            _ => return None,
        })
    }

    /// The expression that a label, `:=` or keyword introduces.
    fn before_value(&self, left: SyntaxKind, value: Element) -> Option<(Wrap, usize)> {
        let introduces = matches!(left, Assign | WhileKw | UntilKw | CaseKw)
            || (self.node.kind(), left) == (DomainRule, Colon);
        let value = value.into_node().filter(|_| introduces)?;
        Some((if opens_bracket(value) { Wrap::IfItHelps } else { Wrap::IfNeeded }, INDENT))
    }

    fn in_expression(&self, left: SyntaxKind, right: SyntaxKind) -> Option<(Wrap, usize)> {
        Some(match (self.node.kind(), left, right) {
            _ if self.hugs => return None,
            (_, Comma, _) if self.fills => (Wrap::IfNeeded, INDENT),
            (ArgList | AggregateExpr, LParen | LBracket | Comma, _)
            | (ParenExpr | ReturnStmt | SupertypeParen, LParen, _)
            | (IfStmt, IfKw, _)
            | (QueryExpr, Pipe, _)
            | (IntervalExpr, _, Less | LessEqual) => (Wrap::Together, INDENT),
            (ArgList | ParenExpr | ReturnStmt | SupertypeParen | QueryExpr, _, RParen)
            | (AggregateExpr, _, RBracket)
            | (IfStmt, _, ThenKw) => (Wrap::Together, 0),
            // The source is indented further than the condition, to tell the two apart.
            (QueryExpr, QueryFrom, _) => (Wrap::IfNeeded, 2 * INDENT),
            (QualifiedExpr, _, AttrQualifier | GroupQualifier) => (Wrap::IfNeeded, INDENT),
            (BinaryExpr | SupertypeAnd | SupertypeAndOr, _, operator)
                if operator.text().is_some() =>
            {
                (Wrap::Together, if self.has_lines_to_itself() { 0 } else { INDENT })
            }
            _ => return None,
        })
    }

    /// Whether this chain of operators, when wrapped, is the only thing at its indentation.
    fn has_lines_to_itself(&self) -> bool {
        self.outer.is_some_and(|outer| match outer.node.kind() {
            ArgList | AggregateExpr => !outer.is_list,
            BinaryExpr | SupertypeAndOr | OneOf | CaseArm | IncrementControl | IntervalExpr
            | IndexQualifier | Bounds | Width | Repetition => false,
            _ => true,
        })
    }
}

/// Whether this is one of the things that a block lists.
fn is_entry(kind: SyntaxKind) -> bool {
    matches!(kind, ExplicitAttr | DerivedAttr | InverseAttr | UniqueRule | DomainRule)
        || matches!(kind, ConstantDecl | LocalDecl | CaseArm | Block | LocalBlock | ConstantBlock)
        || matches!(kind, TypeDecl | EntityDecl | SubtypeConstraintDecl)
        || matches!(kind, FunctionDecl | ProcedureDecl)
}

/// Whether this is, give or take a few words, one bracket that can be wrapped from the inside:
/// `NOT (...)`, `SIZEOF(...) = 0`, `x IN [...]`.
fn opens_bracket(expression: Node) -> bool {
    let mut operands = expression.children();
    match (expression.kind(), [operands.next(), operands.next(), operands.next()]) {
        (QueryExpr | ParenExpr | OneOf | SupertypeParen, _) | (AggregateExpr, [Some(_), ..]) => {
            true
        }
        (CallExpr, [_, Some(arguments), _]) => arguments.children().next().is_some(),
        (UnaryExpr, [Some(operand), ..]) => opens_bracket(operand),
        (BinaryExpr, [Some(left), Some(right), None]) => match (left.kind(), right.kind()) {
            (NameRef | SelfExpr | QualifiedExpr, AggregateExpr) => opens_bracket(right),
            _ => is_short_literal(right) && opens_bracket(left),
        },
        _ => false,
    }
}

fn is_short_literal(expression: Node) -> bool {
    match expression.kind() {
        Literal => expression
            .child_tokens()
            .all(|token| !matches!(token.kind(), StringLiteral | EncodedStringLiteral)),
        UnaryExpr => expression.children().all(is_short_literal),
        _ => false,
    }
}

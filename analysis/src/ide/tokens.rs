//! An item as a flat run of tokens. While a user types, the parser skips the rest of the clause,
//! and the tokens and their brackets are all the structure there is.

use std::ops::Index;

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{MAX_NESTING, Node, TextSize, Token};

/// Without trivia.
pub(super) struct Tokens<'a> {
    tokens: Vec<Token<'a>>,
    /// For each token, the innermost bracket that is open after it.
    open_after: Vec<Option<usize>>,
}

impl<'a> Index<usize> for Tokens<'a> {
    type Output = Token<'a>;

    fn index(&self, position: usize) -> &Token<'a> {
        &self.tokens[position]
    }
}

impl<'a> Tokens<'a> {
    pub(super) fn of(node: Node<'a>) -> Self {
        let tokens: Vec<_> = node.tokens().filter(|it| !it.kind().is_trivia()).collect();
        let mut open = Vec::new();
        let kind_at = |position: Option<usize>| position.map(|it| tokens[it].kind());
        let step = |(position, token): (usize, &Token)| {
            match token.kind() {
                LParen | LBracket | LBrace => open.push(position),
                RParen | RBracket | RBrace => _ = open.pop(),
                // Only a parameter list goes on past a `;`.
                Semicolon => {
                    let head = kind_at(open.first().and_then(|it| it.checked_sub(2)));
                    open.truncate(usize::from(matches!(head, Some(FunctionKw | ProcedureKw))));
                }
                _ => {}
            }
            open.last().copied()
        };
        Self { open_after: tokens.iter().enumerate().map(step).collect(), tokens }
    }

    pub(super) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// `Eof` outside the run.
    pub(super) fn kind(&self, position: usize) -> SyntaxKind {
        self.tokens.get(position).map_or(Eof, |it| it.kind())
    }

    /// The kind of the token `distance` before `position`; `Eof` outside the run.
    pub(super) fn kind_before(&self, position: usize, distance: usize) -> SyntaxKind {
        position.checked_sub(distance).map_or(Eof, |it| self.kind(it))
    }

    /// The position of the first token that ends after `offset`.
    pub(super) fn position(&self, offset: TextSize) -> usize {
        self.tokens.partition_point(|it| it.range().end() <= offset)
    }

    /// The brackets that are open before `position`, innermost first.
    pub(super) fn open_brackets(&self, position: usize) -> impl Iterator<Item = usize> {
        let open_before = |position: usize| *self.open_after.get(position.checked_sub(1)?)?;
        std::iter::successors(open_before(position), move |&it| open_before(it))
            .take(MAX_NESTING as usize)
    }

    /// The positions of the tokens directly inside the bracket at `opener`.
    pub(super) fn inside(&self, opener: usize) -> impl Iterator<Item = usize> {
        let innermost = |position: usize| self.open_after[position - 1];
        (opener + 1..self.tokens.len())
            .take_while(move |&it| innermost(it).is_some_and(|open| open >= opener))
            .filter(move |&it| innermost(it) == Some(opener))
    }

    /// Whether the run ends as a whole item does.
    pub(super) fn is_finished(&self) -> bool {
        let end = self.tokens.len();
        let is_one_clause = matches!(self.kind(0), SchemaKw | UseKw | ReferenceKw);
        let is_closer = |kind| {
            matches!(
                kind,
                EndEntityKw
                    | EndTypeKw
                    | EndFunctionKw
                    | EndProcedureKw
                    | EndRuleKw
                    | EndSubtypeConstraintKw
                    | EndSchemaKw
            ) || kind == EndConstantKw && self.kind(0) == ConstantKw
        };
        match self.kind_before(end, 1) {
            Semicolon => is_one_clause || is_closer(self.kind_before(end, 2)),
            last => is_closer(last),
        }
    }
}

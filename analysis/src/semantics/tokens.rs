//! An item as a flat run of tokens. While a user types, the parser skips the rest of the clause,
//! and the tokens and their brackets are all the structure there is.

use std::ops::Index;

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{MAX_NESTING, Node, Parse, TextRange, TextSize, Token};

/// Without trivia.
pub(crate) struct Tokens<'a> {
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
    pub(crate) fn of(node: Node<'a>) -> Self {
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

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// `Eof` outside the run.
    pub(crate) fn kind(&self, position: usize) -> SyntaxKind {
        self.tokens.get(position).map_or(Eof, |it| it.kind())
    }

    /// The kind of the token `distance` before `position`; `Eof` outside the run.
    pub(crate) fn kind_before(&self, position: usize, distance: usize) -> SyntaxKind {
        position.checked_sub(distance).map_or(Eof, |it| self.kind(it))
    }

    /// The position of the first token that ends after `offset`.
    pub(crate) fn position(&self, offset: TextSize) -> usize {
        self.tokens.partition_point(|it| it.range().end() <= offset)
    }

    /// The brackets that are open before `position`, innermost first.
    pub(crate) fn open_brackets(&self, position: usize) -> impl Iterator<Item = usize> {
        let open_before = |position: usize| *self.open_after.get(position.checked_sub(1)?)?;
        std::iter::successors(open_before(position), move |&it| open_before(it))
            .take(MAX_NESTING as usize)
    }

    /// The positions of the tokens directly inside the bracket at `opener`.
    pub(crate) fn inside(&self, opener: usize) -> impl Iterator<Item = usize> {
        let innermost = |position: usize| self.open_after[position - 1];
        (opener + 1..self.tokens.len())
            .take_while(move |&it| innermost(it).is_some_and(|open| open >= opener))
            .filter(move |&it| innermost(it) == Some(opener))
    }

    /// Whether the run ends as a whole item does.
    pub(crate) fn is_finished(&self) -> bool {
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

/// The range of `len` bytes at `start`.
pub(crate) fn range_at(start: usize, len: usize) -> TextRange {
    TextRange::at(TextSize::new(start as u32), TextSize::new(len as u32))
}

pub(crate) fn on_boundary(text: &str, offset: TextSize) -> TextSize {
    TextSize::new(text.floor_char_boundary(offset.into()) as u32)
}

/// The token, trivia included, that holds the byte at `offset`.
pub(crate) fn token_at(parse: &Parse, offset: TextSize) -> Option<Token<'_>> {
    let items = parse.items();
    let item = items.get(items.partition_point(|it| it.range().end() <= offset))?;
    item.node().token_at(offset).or_else(|| item.leading().token_at(offset))
}

/// The token, trivia included, that holds the byte before `offset`.
pub(crate) fn token_before(parse: &Parse, offset: TextSize) -> Option<Token<'_>> {
    token_at(parse, offset.checked_sub(TextSize::new(1))?)
}

/// How many lines the token ends, if it is white space.
pub(crate) fn line_breaks(token: Token<'_>) -> usize {
    let count = |mark| token.text().matches(mark).count();
    if token.kind() == Whitespace { count('\n').max(count('\r')) } else { 0 }
}

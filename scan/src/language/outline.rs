//! Sound EXPRESS reduced to what repair needs of it: each declaration's tokens, and its names.

use std::sync::OnceLock;

use express_syntax::{SyntaxKind, TextRange, tokenize};
use rustc_hash::FxHashMap;

use super::name_index::NameIndex;
use super::role::Kinds;

/// The most names that are declared with one type, as in `x, y, z : REAL`.
const LONGEST_LIST: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Token<'t> {
    pub text: &'t str,
    pub range: TextRange,
    /// What the token declares, if it is a name in a declaring place.
    pub declares: Kinds,
    is_name: bool,
}

impl Token<'_> {
    pub(crate) fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub(crate) fn is_name(&self) -> bool {
        self.is_name
    }
}

/// The tokens from a declaration's keyword to its closing one. The second is its name.
pub(crate) type Declaration<'o, 't> = &'o [Token<'t>];

#[derive(Default)]
pub struct Outline<'t> {
    pub(crate) text: &'t str,
    pub(crate) tokens: Vec<Token<'t>>,
    declarations: Vec<std::ops::Range<usize>>,
    by_name: FxHashMap<String, usize>,
    name_index: OnceLock<NameIndex>,
}

impl<'t> Outline<'t> {
    pub fn new(text: &'t str) -> Self {
        let significant = tokenize(text).filter(|(kind, _)| !kind.is_trivia());
        let token = |(kind, range): (SyntaxKind, TextRange)| {
            let text = &text[range];
            let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic());
            let is_name = is_word && (kind == SyntaxKind::Ident || !text.is_ascii());
            Token { text, range, declares: Kinds::NONE, is_name }
        };
        let tokens = significant.map(token).collect();
        let mut outline = Self { text, tokens, ..Self::default() };
        outline.find_declarations();
        outline
    }

    fn find_declarations(&mut self) {
        let mut open = Vec::new();
        // What a name before a colon declares at this point.
        let mut section = Kinds::NONE;
        let mut depth = 0;
        for at in 0..self.tokens.len() {
            let token = self.tokens[at];
            if token.is_name() {
                self.tokens[at].declares = self.declared_at(at, section, depth);
                continue;
            }
            let mut capitals = [0; "END_PROCEDURE".len()];
            let Some(capitals) = capitals.get_mut(..token.text.len()) else { continue };
            capitals.copy_from_slice(token.text.as_bytes());
            capitals.make_ascii_uppercase();
            match &*capitals {
                b"(" | b"[" => depth += 1,
                b")" | b"]" => depth -= 1,
                keyword @ (b"ENTITY" | b"TYPE" | b"FUNCTION" | b"PROCEDURE" | b"RULE") => {
                    open.push(at);
                    (section, depth) =
                        (if keyword == b"ENTITY" { Kinds::ATTRIBUTE } else { Kinds::VARIABLE }, 0);
                }
                b"END_ENTITY" | b"END_TYPE" | b"END_FUNCTION" | b"END_PROCEDURE" | b"END_RULE" => {
                    if let Some(start) =
                        open.pop().filter(|&start| open.is_empty() && start + 1 < at)
                    {
                        self.by_name
                            .entry(self.tokens[start + 1].text.to_ascii_uppercase())
                            .or_insert(self.declarations.len());
                        self.declarations.push(start..at + 1);
                    }
                    section = Kinds::NONE;
                }
                b"ENUMERATION" => section = Kinds::ITEM,
                b"CONSTANT" => section = Kinds::FUNCTION,
                b"LOCAL" => section = Kinds::VARIABLE,
                b"WHERE" => section = Kinds::LABEL,
                b"UNIQUE" if at > 0 && self.tokens[at - 1].is(";") => section = Kinds::LABEL,
                b"END_LOCAL" | b"CASE" => section = Kinds::NONE,
                b"USE" | b"REFERENCE" => section = Kinds::TYPE,
                _ => {}
            }
        }
    }

    fn declared_at(&self, at: usize, section: Kinds, depth: i32) -> Kinds {
        let follows =
            |words: &[&str]| at > 0 && words.iter().any(|word| self.tokens[at - 1].is(word));
        let precedes =
            |marks: &[&str]| self.tokens.get(at + 1).is_some_and(|next| marks.contains(&next.text));
        let is_listed = follows(&["(", ","]) && precedes(&[",", ")"]);
        let leads_clause = || {
            let list = self.tokens[at..].chunks(2).take(LONGEST_LIST);
            let mut marks = list.map(|pair| pair.get(1).filter(|_| pair[0].is_name()));
            let end = marks.find(|mark| !mark.is_some_and(|mark| mark.is(",")));
            end.flatten().is_some_and(|mark| mark.is(":"))
                && !follows(&[".", ":", "OF", "FOR", "[", "+", "-"])
                && (depth == 0 || section == Kinds::VARIABLE)
        };
        if follows(&["ENTITY", "TYPE"]) {
            Kinds::TYPE
        } else if follows(&["FUNCTION", "PROCEDURE", "RULE"]) {
            Kinds::FUNCTION
        } else if follows(&["SCHEMA", "FROM"]) {
            Kinds::SCHEMA
        } else if follows(&["REPEAT", "ALIAS"]) || precedes(&["<*"]) {
            Kinds::VARIABLE
        } else if (precedes(&[":", ","]) && leads_clause())
            || (is_listed && section.meets(Kinds::ITEM | Kinds::TYPE))
        {
            section
        } else {
            Kinds::NONE
        }
    }

    pub(crate) fn declarations(&self) -> impl Iterator<Item = Declaration<'_, 't>> {
        self.declarations.iter().map(|range| &self.tokens[range.clone()])
    }

    pub(crate) fn declaration(&self, name: &str) -> Option<Declaration<'_, 't>> {
        self.by_name
            .get(&name.to_ascii_uppercase())
            .map(|&index| &self.tokens[self.declarations[index].clone()])
    }

    pub(crate) fn name_index(&self) -> &NameIndex {
        let (names, declarations) = (self.names(), self.declarations());
        self.name_index
            .get_or_init(|| NameIndex::new(names.map(|it| it.0), declarations.map(|it| it[1].text)))
    }

    /// Every name declared, as often as it is.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&'t str, Kinds)> {
        self.tokens
            .iter()
            .filter(|token| token.declares != Kinds::NONE)
            .map(|token| (token.text, token.declares))
    }
}

pub(crate) fn extent(tokens: &[Token<'_>]) -> TextRange {
    let ends = tokens.first().zip(tokens.last());
    ends.map(|(first, last)| first.range.cover(last.range)).unwrap_or_default()
}

/// The inside of a string such as `'SCHEMA.TYPE'`, which holds only names and full stops.
pub(crate) fn qualified_name(token: &str) -> Option<&str> {
    let inside = token.strip_prefix('\'')?.strip_suffix('\'')?;
    let is_qualified = inside
        .bytes()
        .all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || b"._".contains(&byte));
    (is_qualified && inside.starts_with(|first: char| first.is_ascii_uppercase())).then_some(inside)
}

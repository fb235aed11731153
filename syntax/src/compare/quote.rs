//! Code on one short line, to stand between backquotes in a message.

use super::form::{Form, Spelling};
use crate::SyntaxKind::*;
use crate::{Element, TextSize, Token};

const LONGEST_QUOTE: usize = 70;
/// How many bytes are quoted before the difference in long code.
const LEAD_IN: usize = 20;

/// The tokens, which are without trivia, as far as they fit.
pub fn quote(tokens: &[Token<'_>]) -> String {
    let mut text = String::new();
    let mut open_brackets = 0;
    for (index, token) in tokens.iter().enumerate() {
        let before = tokens[..index].last().map(|it| it.kind());
        let is_tight = match (before, token.kind()) {
            (None | Some(LParen | LBracket | Dot | Backslash), _) => true,
            (_, Comma | Semicolon | RParen | RBracket | Dot | Backslash) => true,
            (Some(Ident | BuiltIn | QueryKw | StringKw | BinaryKw | RealKw), LParen) => true,
            (Some(Ident | SelfKw | RBracket), LBracket) => true,
            (Some(Colon), _) | (_, Colon) => open_brackets > 0,
            (Some(Minus), _) => index < 2 || !ends_operand(tokens[index - 2]),
            _ => false,
        };
        open_brackets += i32::from(token.kind() == LBracket) - i32::from(token.kind() == RBracket);
        if !is_tight {
            text.push(' ');
        }
        if text.len() > LONGEST_QUOTE {
            text.push('…');
            break;
        }
        // A string may be of any length, and hold what would end the quote or the line.
        let mut characters = token.text().chars();
        text.extend(characters.by_ref().take(2 * LONGEST_QUOTE).map(|it| match it {
            '`' => 'ˋ',
            _ if it.is_whitespace() => ' ',
            _ => it,
        }));
        text.extend(characters.next().map(|_| '…'));
    }
    text
}

fn ends_operand(token: Token<'_>) -> bool {
    matches!(token.kind(), Ident | IntegerLiteral | RealLiteral | RParen | RBracket | SelfKw | PiKw)
}

/// Quotes of two versions, each from a little before the first token that the other does not have.
pub fn quote_difference(versions: [(&[Token<'_>], &dyn Spelling); 2]) -> [String; 2] {
    let part = |has_brackets| {
        let [one, other] = versions.map(|(tokens, spelling)| words(tokens, spelling, has_brackets));
        let same = one.iter().zip(&other).take_while(|(a, b)| a.1 == b.1).count();
        (same, one, other)
    };
    // Many brackets change nothing, so they count only where all else is the same.
    let (same, one, other) = match part(false) {
        (same, one, other) if same == one.len().max(other.len()) => part(true),
        parted => parted,
    };
    let differs = same < one.len().max(other.len());
    [(versions[0].0, one), (versions[1].0, other)].map(|(tokens, words)| {
        let first = words.get(same).map_or(tokens.len(), |word| word.0);
        quote_with_lead_in(tokens, if differs { first } else { 0 })
    })
}

/// A quote from a little before the offset `start`.
pub fn quote_from(tokens: &[Token<'_>], start: TextSize) -> String {
    quote_with_lead_in(tokens, tokens.partition_point(|it| it.range().start() < start))
}

fn quote_with_lead_in(tokens: &[Token<'_>], first: usize) -> String {
    let fitting = |mut room: usize| {
        let fits = |it: &&Token<'_>| {
            room.checked_sub(it.text().len() + 1).inspect(|&left| room = left).is_some()
        };
        tokens[..first].iter().rev().take_while(fits).count()
    };
    if fitting(2 * LEAD_IN) == first {
        return quote(tokens);
    }
    format!("… {}", quote(&tokens[first - fitting(LEAD_IN).max(1)..]))
}

/// The position and the form of each token.
fn words(
    tokens: &[Token<'_>],
    spelling: &dyn Spelling,
    has_brackets: bool,
) -> Vec<(usize, (Form, Option<String>))> {
    let word = |token: Token<'_>| match token.text().strip_prefix('\'') {
        Some(rest) => {
            let value = rest.strip_suffix('\'').unwrap_or(rest);
            (Form::default(), Some(spelling.string(value).unwrap_or_else(|| value.to_owned())))
        }
        None => (Form::of([Element::Token(token)], spelling), None),
    };
    let counts = |it: &Token<'_>| has_brackets || !matches!(it.kind(), LParen | RParen);
    let counted = tokens.iter().enumerate().filter(|it| counts(it.1));
    counted.map(|(index, &token)| (index, word(token))).collect()
}

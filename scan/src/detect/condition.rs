//! Decides, from a glance at the parse, whether a schema file has been through a scanner.
//!
//! Ordinary syntax errors must stay syntax errors, and this runs at every key, so it looks only at
//! the items that have errors.

use crate::costs;
use express_syntax::{ErrorKind, Item, Parse, SyntaxKind, TextRange, Token, is_reserved};

use crate::language::slips::{likely_reading, slips};
use crate::page::glyph::{FOREIGN, ascii_shapes};

/// No more broken items than this are looked into.
const MOST_EXAMINED: usize = 64;
/// How many tokens on each side of an error may be its cause.
const REACH: usize = 2;

#[derive(Debug, PartialEq)]
pub enum Condition {
    /// Sound, or with ordinary syntax errors.
    Typed,
    /// A schema, but for evident misreadings in these stretches.
    Damaged(Vec<TextRange>),
    /// Code among other text, or a schema that is damaged throughout.
    Page,
}

/// `is_known` says whether a name that the file does not hold is known from elsewhere.
pub fn condition(text: &str, parse: &Parse, is_known: &dyn Fn(&str) -> bool) -> Condition {
    let items = parse.items();
    // An unclosed remark hides the schema's end from the parser.
    let tail =
        text.get(text.floor_char_boundary(text.len().saturating_sub(200))..).unwrap_or_default();
    let is_wrapped = items.iter().any(|item| item.kind() == SyntaxKind::SchemaHead)
        || tail.to_ascii_uppercase().contains("END_SCHEMA");
    let broken: Vec<&Item> = items.iter().filter(|item| is_broken(item)).collect();
    let examined = &broken[..broken.len().min(MOST_EXAMINED)];
    if !is_wrapped {
        // With no schema around it, one sign of print is enough. Errors with none are a typist's.
        let looks_printed = |item: &&Item| {
            is_stray_text(item, text)
                || is_printed_dialect(item)
                || is_misread(item, text, parse, is_known)
        };
        let is_typed =
            items.len() <= 1 || !broken.is_empty() && !examined.iter().any(looks_printed);
        return if is_typed { Condition::Typed } else { Condition::Page };
    }
    if examined.iter().map(|item| prose_weight(item, text)).sum::<usize>() >= 2 {
        return Condition::Page;
    }
    let misread: Vec<&&Item> =
        examined.iter().filter(|item| is_misread(item, text, parse, is_known)).collect();
    let signs = misread.len() + examined.iter().filter(|item| is_printed_dialect(item)).count();
    if signs >= costs::SIGNS_OF_A_PAGE && broken.len() * costs::ITEMS_PER_BROKEN >= items.len() {
        return Condition::Page;
    }
    if misread.is_empty() {
        return Condition::Typed;
    }
    let mut stretches = broken_stretches(parse);
    stretches.retain(|stretch| misread.iter().any(|item| stretch.contains_range(item.range())));
    Condition::Damaged(stretches)
}

/// The parser reads past what a word processor does to code, which is no sign of scanning.
fn is_broken(item: &Item) -> bool {
    let is_read = |fault| matches!(fault, ErrorKind::SplitToken | ErrorKind::DashForRemark { .. });
    item.errors().iter().any(|error| !is_read(error.kind))
}

/// The runs of items with errors. A misread keyword may have cut one declaration into several.
pub fn broken_stretches(parse: &Parse) -> Vec<TextRange> {
    let runs = parse.items().chunk_by(|one, next| is_broken(one) == is_broken(next));
    runs.filter(|run| is_broken(&run[0]))
        .map(|run| run[0].range().cover(run[run.len() - 1].range()))
        .collect()
}

/// Text between declarations that is neither a statement nor a remark.
fn is_stray_text(item: &Item, text: &str) -> bool {
    let text = &text[item.range()];
    item.kind() == SyntaxKind::Error && !text.ends_with(';') && !text.starts_with("(*")
}

/// One line of prose may be a remark that has lost its marks, but a table's label cannot.
fn prose_weight(item: &Item, text: &str) -> usize {
    if !is_stray_text(item, text) {
        return 0;
    }
    let text = &text[item.range()];
    if !text.is_ascii() && text.ends_with([')', '）']) {
        2
    } else {
        usize::from(!text.is_ascii() || text.split_whitespace().nth(2).is_some())
    }
}

fn tokens(item: &Item) -> Vec<Token<'_>> {
    item.node().tokens().filter(|token| !token.kind().is_trivia()).collect()
}

fn is_printed_dialect(item: &Item) -> bool {
    let tokens = tokens(item);
    let is_unterminated = tokens.last().is_some_and(|last| last.text().starts_with("END_"));
    let kinds = |three: &[Token<'_>]| [three[0].kind(), three[1].kind(), three[2].kind()];
    is_unterminated
        || tokens.windows(3).any(|three| {
            kinds(three) == [SyntaxKind::SubtypeKw, SyntaxKind::OfKw, SyntaxKind::Ident]
        })
}

fn is_misread(item: &Item, text: &str, parse: &Parse, is_known: &dyn Fn(&str) -> bool) -> bool {
    let tokens = tokens(item);
    let is_name = |word: &str| is_reserved(word) || holds_word(text, word) || is_known(word);
    item.errors().iter().take(MOST_EXAMINED).any(|error| {
        let at = tokens.partition_point(|token| {
            token.range().end() <= error.range.start() + item.range().start()
        });
        let near = &tokens[at.saturating_sub(REACH)..tokens.len().min(at + REACH + 1)];
        near.iter().any(|token| has_foreign_form(*token) || is_misread_keyword(token.text()))
            || near.windows(2).any(|pair| is_split(pair[0], pair[1], text, &is_name))
            || near.windows(3).any(|three| is_specked(three, parse))
    })
}

/// Full-width forms and letters of other alphabets that pass for ASCII.
fn has_foreign_form(token: Token<'_>) -> bool {
    let is_string = matches!(
        token.kind(),
        SyntaxKind::StringLiteral | SyntaxKind::UnclosedString | SyntaxKind::UnclosedRemark
    );
    // An accented letter is typed on purpose.
    let is_disguised = |character: char| {
        !character.is_ascii()
            && !('À'..='ž').contains(&character)
            && ascii_shapes(character)[0] != FOREIGN
    };
    !is_string && token.text().chars().any(is_disguised)
}

fn is_misread_keyword(word: &str) -> bool {
    let keywords = SyntaxKind::KEYWORDS
        .iter()
        .filter_map(|keyword| keyword.text())
        .chain(SyntaxKind::BUILT_INS.iter().copied());
    let is_capitals = word.bytes().filter(u8::is_ascii_lowercase).count() <= 1;
    word.len() >= 4 && is_capitals && !is_reserved(word) && likely_reading(word, keywords).is_some()
}

/// Two tokens with a gap between them that are one word or mark without it.
fn is_split(
    first: Token<'_>,
    second: Token<'_>,
    text: &str,
    is_name: &dyn Fn(&str) -> bool,
) -> bool {
    let gap = &text[TextRange::new(first.range().end(), second.range().start())];
    let (first, second) = (first.text(), second.text());
    let joined = [first, second].concat();
    let is_word = |text: &str| text.starts_with(|first: char| first.is_ascii_alphabetic());
    if !matches!(gap, " " | "\n" | "\r\n") {
        gap.is_empty() && second == "." && is_reserved(first) && first.len() > 4
    } else if is_word(first) && is_word(second) {
        let are_keywords = is_reserved(first) && is_reserved(second);
        (!are_keywords && is_name(&joined)) || is_name(&format!("{first}_{second}"))
    } else {
        [":=", "<*", "<>", "<=", ">=", "||"].contains(&joined.as_str())
    }
}

/// A declared name with a mark in the middle.
fn is_specked(three: &[Token<'_>], parse: &Parse) -> bool {
    let is_unbroken = three.windows(2).all(|pair| pair[0].range().end() == pair[1].range().start());
    if !is_unbroken || three[0].kind() != SyntaxKind::Ident || three[2].kind() != SyntaxKind::Ident
    {
        return false;
    }
    let printed: String = three.iter().map(|token| token.text()).collect();
    declared_names(parse).any(|name| slips(printed.as_bytes(), name.as_bytes()).is_some())
}

pub(crate) fn declared_names(parse: &Parse) -> impl Iterator<Item = &str> {
    let names = parse
        .items()
        .iter()
        .filter_map(|item| item.node().children().next()?.child_tokens().next());
    names.filter(|name| name.kind() == SyntaxKind::Ident).map(|name| name.text())
}

fn holds_word(text: &str, word: &str) -> bool {
    let is_part = express_syntax::is_name_character;
    memchr::memmem::find_iter(text.as_bytes(), word)
        .any(|at| !text[..at].ends_with(is_part) && !text[at + word.len()..].starts_with(is_part))
}

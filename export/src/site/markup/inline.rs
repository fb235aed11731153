//! What AsciiDoc marks inside a paragraph: links, formulas, code and emphasis.

use express_analysis::inspect::Phrase;
use maud::{Markup, html};

use super::formula::Notation;
use super::{CrossReference, LINK_OPENER, Renderer};

/// How far the end of a construct is looked for. It keeps unclosed ones from taking long.
const REACH: usize = 2000;
const MOST_DEPTH: usize = 6;
const MARKS: &str = "*_`^~";

/// Emphasis is read over these, so that it never ends inside a link or a formula.
enum Piece {
    Character(char),
    Finished(Markup),
}

impl Renderer<'_> {
    pub(super) fn inline(&self, text: &str) -> Markup {
        emphasised(&pieces(text, |before, rest| self.construct(before, rest)), 0)
    }

    /// Text that has no markup but links.
    pub(super) fn with_links(&self, text: &str) -> Markup {
        let link = |_, rest: &str| {
            if rest.starts_with(LINK_OPENER) { self.link(rest) } else { address(rest) }
        };
        emphasised(&pieces(text, link), MOST_DEPTH)
    }

    /// The construct that `text` starts with, and its length.
    fn construct(&self, before: Option<char>, text: &str) -> Option<(Markup, usize)> {
        if let Some(mark) = text.strip_prefix('\\').and_then(|it| it.chars().next())
            && MARKS.contains(mark)
        {
            return Some((html! { (mark) }, 2));
        }
        if text.starts_with(" +\n") {
            return Some((html! { br; }, 3));
        }
        let starts_word = !before.is_some_and(|it| it.is_ascii_alphabetic());
        let call = || starts_word.then(|| self.macro_call(text).or_else(|| address(text)))?;
        self.link(text).or_else(call).or_else(|| character_reference(text))
    }

    fn link(&self, text: &str) -> Option<(Markup, usize)> {
        let (inside, _) = text.strip_prefix("<<")?.split_once(">>")?;
        let is_link = inside.starts_with(|c: char| c.is_alphanumeric()) && !inside.contains("<<");
        let len = inside.len() + "<<>>".len();
        let position =
            text[..len - ">>".len()].strip_prefix(LINK_OPENER).and_then(|it| it.parse().ok());
        let reference =
            match (position.and_then(|it: usize| self.phrases.get(it)), inside.split_once(',')) {
                (Some(Phrase::Link { caption, target }), _) => {
                    CrossReference::Declared { target: *target, caption }
                }
                (_, Some((name, caption))) => {
                    CrossReference::Anchor { name: name.trim(), caption: Some(caption.trim()) }
                }
                (_, None) => CrossReference::Anchor { name: inside, caption: None },
            };
        is_link.then(|| ((self.cross_reference)(reference), len))
    }

    /// `NAME:[TEXT]`
    fn macro_call(&self, text: &str) -> Option<(Markup, usize)> {
        let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_lowercase).count());
        let rest = rest.strip_prefix(":[")?;
        let notation = Notation::named(name);
        let end = closing_bracket(rest)?;
        let inside = rest[..end].replace("\\]", "]");
        let markup = match (notation, name) {
            (Some(notation), _) => self.formula(notation, &inside, false),
            (None, "pass") => html! { (inside) },
            (None, "footnote") => html! { small { " (" (self.with_links(&inside)) ")" } },
            _ => return None,
        };
        Some((markup, name.len() + ":[]".len() + end))
    }
}

fn pieces(
    text: &str,
    construct: impl Fn(Option<char>, &str) -> Option<(Markup, usize)>,
) -> Vec<Piece> {
    let (mut pieces, mut rest, mut before) = (Vec::new(), text, None);
    while let Some(next) = rest.chars().next() {
        let (piece, len) = match construct(before, &rest[..rest.floor_char_boundary(REACH)]) {
            Some((markup, len)) => (Piece::Finished(markup), len),
            None => (Piece::Character(next), next.len_utf8()),
        };
        pieces.push(piece);
        before = rest[..len].chars().next_back();
        rest = &rest[len..];
    }
    pieces
}

/// Authors leave the brackets of a formula unescaped, so pairs are skipped.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut open = 0_usize;
    let mut brackets = text.match_indices(['[', ']']);
    let paired = brackets.find(|&(at, bracket)| {
        let is_end = bracket == "]" && open == 0 && !text[..at].ends_with('\\');
        open = if bracket == "[" { open + 1 } else { open.saturating_sub(1) };
        is_end
    });
    paired.map(|it| it.0).or_else(|| text.find(']'))
}

/// A web address, with or without a caption. No other scheme becomes a link.
fn address(text: &str) -> Option<(Markup, usize)> {
    let bare = text.strip_prefix("link:").unwrap_or(text);
    if !bare.starts_with("https://") && !bare.starts_with("http://") {
        return None;
    }
    let end = bare.find(|c: char| !c.is_ascii_graphic() || "[]<>\"".contains(c));
    let (url, rest) = bare.split_at(end.unwrap_or(bare.len()));
    let caption = rest.strip_prefix('[').and_then(|it| it.split_once(']')).map(|it| it.0);
    let url = if caption.is_some() { url } else { url.trim_end_matches(['.', ',', ';', ':', ')']) };
    let len = text.len() - bare.len() + url.len() + caption.map_or(0, |it| it.len() + "[]".len());
    let caption = caption.filter(|it| !it.is_empty()).unwrap_or(url);
    Some((html! { a href=(url) rel="nofollow noreferrer" { (caption) } }, len))
}

/// `&deg;` or `&#176;`
fn character_reference(text: &str) -> Option<(Markup, usize)> {
    let name = text.strip_prefix('&')?.bytes().take(12).position(|it| it == b';')?;
    let written = &text[..name + "&;".len()];
    let decoded = html_escape::decode_html_entities(written);
    (decoded != written).then(|| (html! { (decoded) }, written.len()))
}

fn emphasised(pieces: &[Piece], depth: usize) -> Markup {
    let mut all = String::new();
    let mut at = 0;
    while let Some(piece) = pieces.get(at) {
        let span = (depth < MOST_DEPTH).then(|| marked_span(pieces, at)).flatten();
        let Some((mark, width, end)) = span else {
            match piece {
                Piece::Character(c) => maud::Render::render_to(c, &mut all),
                Piece::Finished(markup) => all.push_str(&markup.0),
            }
            at += 1;
            continue;
        };
        let depth = if mark == '`' { MOST_DEPTH } else { depth + 1 };
        let inside = emphasised(&pieces[at + width..end], depth);
        let marked = match mark {
            '*' => html! { strong { (inside) } },
            '_' => html! { em { (inside) } },
            '^' => html! { sup { (inside) } },
            '~' => html! { sub { (inside) } },
            _ => html! { code { (inside) } },
        };
        all.push_str(&marked.0);
        at = end + width;
    }
    maud::PreEscaped(all)
}

/// The mark that opens a span at `start`, how often it is written, and where it is written again.
fn marked_span(pieces: &[Piece], start: usize) -> Option<(char, usize, usize)> {
    let character = |at: usize| match pieces.get(at) {
        Some(Piece::Character(c)) => *c,
        Some(Piece::Finished(_)) => char::REPLACEMENT_CHARACTER,
        None => ' ',
    };
    let mark = Some(character(start)).filter(|&it| MARKS.contains(it))?;
    // Chinese has no spaces between words, so only Latin letters and digits hold a mark in a word.
    let is_in_word = |at: usize| character(at).is_ascii_alphanumeric() || character(at) == '_';
    let is_space = |at: usize| character(at).is_whitespace();
    let mut later = start + 2..pieces.len().min(start + REACH);
    if is_space(start + 1) || mark == '_' && is_in_word(start.wrapping_sub(1)) {
        None
    } else if matches!(mark, '^' | '~') {
        let end = later.take_while(|&at| !is_space(at)).find(|&at| character(at) == mark)?;
        Some((mark, 1, end))
    } else if character(start + 1) == mark {
        let end = later.skip(1).find(|&at| character(at) == mark && character(at + 1) == mark)?;
        Some((mark, 2, end))
    } else if is_in_word(start.wrapping_sub(1)) {
        None
    } else {
        // An old way to quote opens with a backquote and closes with an apostrophe.
        let is_quoted = |at: usize| mark == '`' && character(at) == '`' && is_space(at - 1);
        let closes = |at: usize| character(at) == mark && !is_space(at - 1) && !is_in_word(at + 1);
        later
            .find(|&at| closes(at) || is_quoted(at))
            .filter(|&at| closes(at))
            .map(|at| (mark, 1, at))
    }
}

//! Formulas as MathML, which browsers draw with no script and no network.

use html5gum::{Token, Tokenizer};
use maud::{Markup, PreEscaped, html};
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use super::asciimath;

const LONGEST: usize = 4000;
/// The converter recurses at each command that is the argument of another.
const MOST_COMMANDS: usize = 400;
/// A macro that calls itself would never end.
const DEFINITIONS: [&str; 8] =
    ["def", "edef", "gdef", "let", "futurelet", "newcommand", "renewcommand", "providecommand"];
const ELEMENTS: [&str; 21] = [
    "mfrac",
    "mi",
    "mmultiscripts",
    "mn",
    "mo",
    "mover",
    "mpadded",
    "mphantom",
    "mroot",
    "mrow",
    "mspace",
    "msqrt",
    "msub",
    "msubsup",
    "msup",
    "mtable",
    "mtd",
    "mtext",
    "mtr",
    "munder",
    "munderover",
];
const ATTRIBUTES: [&str; 14] = [
    "accent",
    "accentunder",
    "displaystyle",
    "largeop",
    "linethickness",
    "lspace",
    "mathvariant",
    "maxsize",
    "minsize",
    "movablelimits",
    "rspace",
    "scriptlevel",
    "stretchy",
    "width",
];

#[derive(Clone, Copy)]
pub(super) enum Notation {
    AsciiMath,
    Latex,
    /// A setting of the whole document says which it is, and a schema does not have that setting.
    Either,
}

impl Notation {
    pub(super) fn named(name: &str) -> Option<Self> {
        match name {
            "asciimath" => Some(Self::AsciiMath),
            "latexmath" => Some(Self::Latex),
            "stem" => Some(Self::Either),
            _ => None,
        }
    }
}

/// None if the formula cannot be read.
pub(super) fn mathml(notation: Notation, text: &str, is_block: bool) -> Option<Markup> {
    let content = match notation {
        _ if text.len() > LONGEST => return None,
        Notation::Latex => latex(text)?,
        Notation::Either if commands(text).any(|it| it.len() > 1) => latex(text)?,
        Notation::Either | Notation::AsciiMath => asciimath::mathml(text),
    };
    Some(html! { math display=[is_block.then_some("block")] { (content) } })
}

/// The word after each backslash.
fn commands(text: &str) -> impl Iterator<Item = &str> {
    text.split('\\').skip(1).filter_map(|it| it.split(|c: char| !c.is_ascii_alphabetic()).next())
}

fn latex(text: &str) -> Option<Markup> {
    if commands(text).count() > MOST_COMMANDS || commands(text).any(|it| DEFINITIONS.contains(&it))
    {
        return None;
    }
    let (text, storage) = (without_over(text), Storage::new());
    let events: Vec<_> = Parser::new(&text, &storage).map(|it| it.ok()).collect::<Option<_>>()?;
    let events = events.into_iter().map(Ok::<_, std::convert::Infallible>);
    let mut written = String::new();
    push_mathml(&mut written, events, RenderConfig::default()).ok()?;
    only_mathml(written.strip_suffix("</math>")?.split_once('>')?.1)
}

/// The converter lacks plain TeX's `{a \over b}`, so that becomes `{\frac{a}{b}}`.
fn without_over(text: &str) -> String {
    // For each open group: where its content starts, and whether it has an `\over`.
    let mut groups = vec![(0, false)];
    let (mut all, mut rest, mut previous) = (String::new(), text, "");
    while let Some(token) = first_token(rest) {
        rest = &rest[token.len()..];
        if matches!(token, "}" | "\\right") && groups.pop().is_some_and(|it| it.1) {
            all.push('}');
        }
        match groups.last_mut() {
            Some((start, has_over @ false)) if token == "\\over" => {
                all.insert_str(*start, "\\frac{");
                all.push_str("}{");
                *has_over = true;
            }
            _ => all.push_str(token),
        }
        if !token.trim().is_empty() {
            groups.extend((token == "{" || previous == "\\left").then_some((all.len(), false)));
            previous = token;
        }
    }
    all + if groups == [(0, true)] { "}" } else { "" }
}

/// A command, an escaped character, or any other character.
fn first_token(text: &str) -> Option<&str> {
    let Some(name) = text.strip_prefix('\\') else {
        return text.get(..text.chars().next()?.len_utf8());
    };
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    text.get(..1 + letters.max(name.chars().next().map_or(0, char::len_utf8)))
}

/// Writes the converter's output again, so that the page's safety does not rest on its escaping.
/// None if it has any other element than those of MathML, or does not close what it opens.
fn only_mathml(written: &str) -> Option<Markup> {
    let (mut all, mut open) = (String::new(), Vec::new());
    let known = |names: &[&'static str], name: &[u8]| {
        names.iter().copied().find(|it| it.as_bytes() == name)
    };
    let escaped = |bytes: &[u8]| html! { (String::from_utf8_lossy(bytes)) }.0;
    for token in Tokenizer::new(written).flatten() {
        match token {
            Token::StartTag(tag) => {
                let element = known(&ELEMENTS, &tag.name)?;
                all.extend(["<", element]);
                for (name, value) in &tag.attributes {
                    if let Some(name) = known(&ATTRIBUTES, name) {
                        all.extend([" ", name, "=\"", &escaped(value), "\""]);
                    }
                }
                all.push_str(if tag.self_closing { "/>" } else { ">" });
                open.extend((!tag.self_closing).then_some(element));
            }
            Token::EndTag(tag) => {
                all.extend(["</", open.pop().filter(|it| it.as_bytes() == &**tag.name)?, ">"]);
            }
            Token::String(text) => all.push_str(&escaped(&text)),
            Token::Error(_) => {}
            _ => return None,
        }
    }
    open.is_empty().then_some(PreEscaped(all))
}

//! Finds a file's tags, links and propositions. Ranges are of the file's `Source`.

use express_syntax::{SyntaxKind, TextRange, TextSize, Token, is_name_character};
use memchr::memmem;

use crate::FileId;
use crate::base::db::Db;
use crate::semantics::tokens::{line_breaks, range_at};
use crate::source::{Source, find_near_remarks};

const LINK_OPENER: &str = "<<express:";

/// Each list is in source order.
#[derive(Default, PartialEq)]
pub(crate) struct Annotations {
    pub(crate) tags: Vec<Tag>,
    pub(crate) links: Vec<Link>,
    pub(crate) propositions: Vec<Proposition>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Tag {
    /// Without its quotes.
    pub(crate) path: TextRange,
    /// The rest of the remark.
    pub(crate) text: TextRange,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Link {
    pub(crate) whole: TextRange,
    pub(crate) path: TextRange,
    pub(crate) caption: Option<TextRange>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Proposition {
    pub(crate) label: TextRange,
    /// What follows the label, there and in the remarks directly below. It may be empty.
    pub(crate) text: TextRange,
}

/// Looks at the file as it was given, so that a page without tags need not be read.
#[salsa::tracked(returns(copy))]
pub(crate) fn has_sign_of_tag(db: &dyn Db, file: FileId) -> bool {
    ["--\"", "(*\""]
        .iter()
        .any(|opener| memmem::find(file.text(db).as_bytes(), opener.as_bytes()).is_some())
}

/// Reads only the items in which the text has a sign of one, which most files have nowhere.
#[salsa::tracked]
pub(crate) fn annotations(db: &dyn Db, file: FileId) -> Annotations {
    let source = Source::of(db, file);
    let find = |sign| find_near_remarks(source.text, source.parse, sign).into_iter();
    let opens_annotation = |&at: &TextSize| {
        let rest = &source.text[usize::from(at) + "--".len()..];
        rest.starts_with('"') || proposition_label(rest.trim_start_matches([' ', '\t'])).is_some()
    };
    let signs = find("--").filter(opens_annotation).chain(find("(*\"")).chain(find(LINK_OPENER));
    let mut items: Vec<_> =
        signs.map(|at| source.parse.item_index_at(at + TextSize::new(1))).collect();
    items.sort_unstable();
    items.dedup();
    let mut found = Annotations::default();
    for item in items.into_iter().map(|index| &source.parse.items()[index]) {
        for remark in item.leading().tokens().filter(|it| it.kind().is_remark()) {
            found.add(source.text, remark);
        }
        found.add_inside(source.text, item.node().tokens());
    }
    found
}

impl Annotations {
    fn add(&mut self, text: &str, remark: Token<'_>) {
        self.tags.extend(tag(remark));
        let content = content(remark);
        let mut pieces = text[content].split("<<");
        let mut start = usize::from(content.start()) + pieces.next().map_or(0, str::len);
        for piece in pieces {
            let range = range_at(start, "<<".len() + piece.len());
            self.links.extend(link(text, range));
            start = range.end().into();
        }
    }

    /// Only inside a declaration has a proposition an owner.
    fn add_inside<'a>(&mut self, text: &str, tokens: impl Iterator<Item = Token<'a>>) {
        let mut is_in_proposition = false;
        for token in tokens {
            if !token.kind().is_remark() {
                is_in_proposition &= token.kind().is_trivia() && line_breaks(token) <= 1;
                continue;
            }
            self.add(text, token);
            if let Some(proposition) = proposition(token) {
                self.propositions.push(proposition);
                is_in_proposition = true;
            } else if tag(token).is_some() {
                is_in_proposition = false;
            } else if is_in_proposition && let Some(last) = self.propositions.last_mut() {
                let more = trimmed(text, content(token));
                last.text = if last.text.is_empty() { more } else { last.text.cover(more) };
            }
        }
    }
}

/// Whether the remark says itself what it is about, so that its neighbours have no claim to it.
pub(crate) fn is_annotation(remark: Token<'_>) -> bool {
    tag(remark).is_some() || proposition(remark).is_some()
}

/// A remark without its delimiters.
pub(crate) fn content(remark: Token<'_>) -> TextRange {
    let mut text = &remark.text()["--".len()..];
    if remark.kind() == SyntaxKind::EmbeddedRemark {
        text = text.strip_suffix("*)").unwrap_or(text);
    }
    range_at("--".len(), text.len()) + remark.range().start()
}

fn tag(remark: Token<'_>) -> Option<Tag> {
    let content = content(remark);
    let inside = &remark.text()[content - remark.range().start()];
    let (path, _) = inside.strip_prefix('"')?.split_once('"')?;
    let range = range_at(1, path.len()) + content.start();
    let text = TextRange::new(range.end() + TextSize::of('"'), content.end());
    is_path(path).then_some(Tag { path: range, text })
}

fn is_path(text: &str) -> bool {
    (text.starts_with(|c: char| c.is_ascii_alphabetic()) || text.starts_with("__"))
        && text.chars().all(|c| is_name_character(c) || ".:\\-".contains(c))
}

/// The link that `range` starts with.
fn link(text: &str, range: TextRange) -> Option<Link> {
    let (inside, _) = text[range].strip_prefix(LINK_OPENER)?.split_once(">>")?;
    let whole = range_at(0, LINK_OPENER.len() + inside.len() + ">>".len()) + range.start();
    let inside = range_at(LINK_OPENER.len(), inside.len()) + range.start();
    let comma = text[inside].find(',').map(|at| range_at(at, 1) + inside.start());
    let path_end = comma.map_or(inside.end(), TextRange::start);
    let path = trimmed(text, TextRange::new(inside.start(), path_end));
    let caption = comma.map(|it| trimmed(text, TextRange::new(it.end(), inside.end())));
    is_path(&text[path]).then_some(Link {
        whole,
        path,
        caption: caption.filter(|it| !it.is_empty()),
    })
}

/// `--IP1:`, with or without text after it.
fn proposition(remark: Token<'_>) -> Option<Proposition> {
    let line = remark.text().strip_prefix("--")?.trim_start_matches([' ', '\t']);
    let label = proposition_label(line)?;
    // Without its colon, `IP65` is as likely the class of an enclosure.
    let rest = line[label.len()..].trim_start().strip_prefix(':')?.trim_start();
    let start = |part: &str| usize::from(remark.range().end()) - part.len();
    Some(Proposition {
        label: range_at(start(line), label.len()),
        text: range_at(start(rest), rest.trim_end().len()),
    })
}

/// The `IP1` that `text` starts with.
pub(super) fn proposition_label(text: &str) -> Option<&str> {
    let number = text.get(2..).filter(|_| text[..2].eq_ignore_ascii_case("IP"))?;
    let digits = number.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0).then(|| &text[..2 + digits])
}

fn trimmed(text: &str, range: TextRange) -> TextRange {
    let rest = text[range].trim_start();
    range_at(usize::from(range.end()) - rest.len(), rest.trim_end().len())
}

//! The label and the documentation that remarks give to a declaration.

use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use express_syntax::{Parse, TextRange, TextSize, Token};

use super::cursor::{token_at, token_before};
use super::semantics::Semantics;
use super::tags::tag_of;
use crate::checks::SUPPRESSION_MARKER;
use crate::model::{Def, Site};

/// A longer line is a sentence, and no name.
const LONGEST_LABEL: usize = 40;

/// How far from a declaration its remarks are looked for, in tokens.
const REACH: usize = 200;

#[derive(Default)]
pub(super) struct Notes<'a> {
    pub(super) label: Option<Label<'a>>,
    /// Trimmed. An empty line parts paragraphs.
    pub(super) lines: Vec<&'a str>,
}

/// A remark's first line that is only a name: `墙`, or `墙 Wall`.
#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    pub(super) chinese: &'a str,
    pub(super) english: Option<&'a str>,
}

impl<'db> Semantics<'db> {
    pub(super) fn notes(self, def: Def) -> Notes<'db> {
        let mut notes = Notes::default();
        let Some(site) = self.site(def) else { return notes };
        let mut previous = None;
        for remark in adjacent_remarks(site).into_iter().filter(|it| is_prose(*it)) {
            // A run of tail remarks is one text.
            let continues =
                previous.replace(remark.kind()) == Some(TailRemark) && remark.kind() == TailRemark;
            notes.add(content(remark), continues);
        }
        for text in self.tagged_remarks(site.source, site.name) {
            notes.add(text, false);
        }
        notes.lines.pop_if(|last| last.is_empty());
        // Many schemas repeat the name in a remark.
        if matches!(notes.lines[..], [only] if only.eq_ignore_ascii_case(self.name(def))) {
            notes.lines.clear();
        }
        notes
    }
}

impl<'a> Notes<'a> {
    fn add(&mut self, text: &'a str, continues: bool) {
        let mut lines: Vec<_> = text
            .trim()
            .split("\r\n")
            .flat_map(|it| it.split(['\r', '\n']))
            .map(undecorated)
            .collect();
        let is_first_line = !continues || self.lines.is_empty();
        if self.label.is_none() && is_first_line {
            self.label = Label::read(lines[0]);
            lines.drain(..usize::from(self.label.is_some()));
        }
        for line in (!continues).then_some("").into_iter().chain(lines) {
            if !line.is_empty() || self.lines.last().is_some_and(|last| !last.is_empty()) {
                self.lines.push(line);
            }
        }
    }
}

impl<'a> Label<'a> {
    fn read(line: &'a str) -> Option<Self> {
        let is_sentence = line.contains(['。', '，', '；', '：', '！', '？', ',', ';', ':']);
        if is_sentence || !line.contains(is_chinese) {
            return None;
        }
        let (at, last) = line.char_indices().rfind(|it| is_chinese(it.1))?;
        let (chinese, rest) = line.split_at(at + last.len_utf8());
        let english = rest.trim_matches([' ', '\t', '(', ')', '（', '）', '·', '/']);
        let is_english = english.len() < rest.len()
            && english.contains(|c: char| c.is_ascii_lowercase())
            && english.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c));
        let label = match is_english {
            true => Self { chinese, english: Some(english) },
            false => Self { chinese: line, english: None },
        };
        (unicode_width::UnicodeWidthStr::width(label.chinese) <= LONGEST_LABEL).then_some(label)
    }
}

fn is_chinese(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}')
}

/// A remark without its delimiters.
pub(super) fn content(remark: Token<'_>) -> &str {
    let text = &remark.text()[2..];
    if remark.kind() == EmbeddedRemark { text.strip_suffix("*)").unwrap_or(text) } else { text }
}

/// A line without its indent; nothing for a rule of stars or dashes.
fn undecorated(line: &str) -> &str {
    let line = line.trim();
    if line.chars().all(|c| "*-=_#/ ".contains(c)) { "" } else { line }
}

fn is_prose(remark: Token<'_>) -> bool {
    tag_of(remark).is_none() && !content(remark).trim_start().starts_with(SUPPRESSION_MARKER)
}

/// The remarks directly above what is declared, and those that end the line of its head.
fn adjacent_remarks(site: Site<'_>) -> Vec<Token<'_>> {
    let (parse, node) = (site.source.parse, site.node);
    let has_own_clause =
        !matches!(node.kind(), QueryExpr | IncrementControl | AliasStmt | TypeLabel | Error);
    let is_in_list = matches!(node.kind(), Name | Param | InterfaceItem);
    let above = remarks_above(parse, node.range().start());
    if !has_own_clause || is_in_list && above.is_none() {
        return Vec::new();
    }
    let mut remarks = above.unwrap_or_default();
    let head_end = node.child_token(Semicolon).map_or(node.range(), Token::range).end();
    let head = TextRange::new(site.name.end(), head_end.max(site.name.end()));
    if site.source.text[head].contains(['\r', '\n']) {
        remarks.extend(remarks_ending_line(parse, head.start()));
    }
    remarks.extend(remarks_ending_line(parse, head.end()));
    // Before LOCAL there is nothing else that a remark could be about.
    if ast::Algorithm::cast(node).is_some()
        && let Some(locals) = node.children().find(|it| it.range().start() >= head.end())
        && locals.kind() == LocalBlock
    {
        remarks.extend(remarks_above(parse, locals.range().start()).into_iter().flatten());
    }
    remarks
}

pub(super) fn line_breaks(token: Token<'_>) -> usize {
    let count = |mark| token.text().matches(mark).count();
    if token.kind() == Whitespace { count('\n').max(count('\r')) } else { 0 }
}

/// The remarks before `start`, back to an empty line or a line of code. None if `start` is not the
/// first thing on its line.
fn remarks_above(parse: &Parse, start: TextSize) -> Option<Vec<Token<'_>>> {
    let backward = std::iter::successors(token_before(parse, start), |it| {
        token_before(parse, it.range().start())
    });
    let mut remarks = Vec::new();
    // How many of them are known to be on lines that have no code before them.
    let mut on_own_lines = None;
    for token in backward.take(REACH) {
        match (token.kind(), line_breaks(token)) {
            (Whitespace, 0) => {}
            (Whitespace, 1) => on_own_lines = Some(remarks.len()),
            (Whitespace, _) => break,
            (EmbeddedRemark | TailRemark, _) => remarks.push(token),
            (LParen | Comma, _) if on_own_lines.is_none() => {}
            _ => {
                remarks.truncate(on_own_lines?);
                break;
            }
        }
    }
    remarks.reverse();
    Some(remarks)
}

/// The remarks from `end` to the end of its line, if no more code than closing marks is there.
fn remarks_ending_line(parse: &Parse, end: TextSize) -> Vec<Token<'_>> {
    let forward =
        std::iter::successors(token_at(parse, end), |it| token_at(parse, it.range().end()));
    let line = forward.take(REACH).take_while(|it| line_breaks(*it) == 0);
    let is_passed = |token: &Token| {
        token.kind().is_trivia() || matches!(token.kind(), Comma | RParen | Semicolon)
    };
    line.take_while(is_passed).filter(|it| it.kind().is_remark()).collect()
}

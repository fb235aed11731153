//! Finds where declarations begin and end among prose, however their keywords are misread.

use std::ops::Range;

use express_syntax::is_reserved;

use super::glyph::{Gap, Glyph, distance, shapes, word_end};
use super::keywords::{
    ALGORITHMS, CLAUSES, CLEAR_CLOSER, Closer, Opener, closer_at, is_capitals, keywords, resembles,
};
use super::lines::{cells, has_keyword, is_code};

/// The most pieces that a scanner breaks a name into.
const NAME_PIECES: usize = 5;

pub(super) struct Extent {
    pub opener: Opener,
    pub glyphs: Range<usize>,
    /// Empty where the block has no name, or has lost its head.
    pub name: Range<usize>,
    /// Whether it has its last keyword.
    pub is_closed: bool,
}

pub(super) fn find(glyphs: &[Glyph]) -> Vec<Extent> {
    let (openers, closers) = keywords(glyphs);
    // Backwards, so that a keyword used in prose cannot cut short the declaration before it.
    let mut extents: Vec<Extent> = Vec::new();
    for (opener, keyword) in openers.iter().cloned().rev() {
        let limit = extents.last().map_or(glyphs.len(), |next| next.glyphs.start);
        let first = closers.partition_point(|closer| closer.glyphs.start < keyword.end);
        let closer = closers[first..]
            .iter()
            .take_while(|closer| closer.glyphs.end <= limit)
            .take(CLOSERS_TRIED)
            .filter(|closer| closer.opener == opener)
            .min_by_key(|closer| closer.damage.saturating_sub(CLEAR_CLOSER));
        extents.extend(extent(&glyphs[..limit], opener, keyword, closer));
    }
    extents.reverse();
    with_stray_openers(glyphs, with_stray_closers(glyphs, extents, &closers), &openers)
}

const CLOSERS_TRIED: usize = 8;
/// How well the text after a keyword fits the head of a declaration.
#[derive(PartialEq, PartialOrd)]
enum Head {
    /// A name in several pieces, or with nothing after it.
    Loose,
    /// One name, and the right mark.
    Plain,
    /// A name, and a second keyword.
    Certain,
}

fn extent(
    glyphs: &[Glyph],
    opener: Opener,
    keyword: Range<usize>,
    closer: Option<&Closer>,
) -> Option<Extent> {
    let start = keyword.start;
    let word = shapes(&glyphs[keyword.clone()]);
    let before = start.checked_sub(1).map(|previous| glyphs[previous]);
    let after_speck = before.is_some_and(|speck| !speck.is_word() && speck.gap >= Gap::Cell);
    let leads = glyphs[start].gap >= Gap::Cell
        || after_speck
        || before.is_none_or(|mark| mark.shape == b';');
    let (name, head) = head(glyphs, opener, keyword.end)?;
    if CLAUSES.contains(&opener) {
        // SQL has `CREATE SCHEMA`.
        let follows_keyword = before.is_some_and(|last| last.shape.is_ascii_uppercase());
        let is_clause = (leads || (word == opener && !follows_keyword)) && head >= Head::Plain;
        return is_clause.then(|| Extent {
            opener,
            glyphs: start..clause_end(glyphs, opener, name.end),
            name,
            is_closed: true,
        });
    }
    let is_code = match (closer, is_capitals(&word)) {
        (Some(closer), true) => {
            let is_exact = word == opener && word_end(glyphs, name.start) == name.end;
            name.end <= closer.glyphs.start && (leads || is_exact || head >= Head::Plain)
        }
        (Some(closer), false) => {
            let same_case = !is_capitals(&shapes(&glyphs[closer.glyphs.clone()]));
            head >= Head::Plain && (same_case || (leads && word.starts_with(char::is_lowercase)))
        }
        (None, true) => leads && head >= Head::Plain && opener != "CONSTANT",
        (None, false) => false,
    };
    if !is_code {
        return None;
    }
    let end = match closer {
        Some(closer) => with_terminator(glyphs, closer.glyphs.end),
        None => unclosed_end(glyphs, name.end)?,
    };
    Some(Extent { opener, glyphs: start..end, name, is_closed: closer.is_some() })
}

/// The name that follows an opening keyword, if a head does follow.
fn head(glyphs: &[Glyph], opener: Opener, after_keyword: usize) -> Option<(Range<usize>, Head)> {
    let (marks, keywords): (&[u8], &[&str]) = match opener {
        "ENTITY" => (b";:", &["SUBTYPE", "SUPERTYPE", "ABSTRACT"]),
        "TYPE" => (b"=-", &["ENUMERATION", "SELECT"]),
        "FUNCTION" | "PROCEDURE" => (b"(:;{", &[]),
        "RULE" | "SUBTYPE_CONSTRAINT" => (b"", &["FOR"]),
        "CONSTANT" => (b":;", &[]),
        "SCHEMA" => (b";'", &[]),
        _ => (b"(;", &[]),
    };
    let skip_speck = |at: usize| {
        at + usize::from(glyphs.get(at).is_some_and(|glyph| b".,".contains(&glyph.shape)))
    };
    let word_at =
        |at: usize| shapes(&glyphs[at..word_end(&glyphs[..glyphs.len().min(at + 200)], at)]);
    let mut start = skip_speck(after_keyword);
    if matches!(opener, "USE" | "REFERENCE") {
        let from = Some(word_at(start)).filter(|word| resembles(word, "FROM"))?;
        start += from.len();
    }
    let (mut at, mut pieces) = (start, 0);
    while pieces <= NAME_PIECES {
        let word = word_at(at);
        let next = glyphs.get(at);
        if pieces > 0
            && is_capitals(&word)
            && keywords.iter().any(|keyword| resembles(&word, keyword))
        {
            return Some((start..at, Head::Certain));
        }
        let is_mark = next.is_some_and(|next| marks.contains(&next.shape));
        if pieces > 0
            && (is_mark || keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(&word)))
        {
            let is_certain = is_mark
                && opener == "TYPE"
                && is_reserved(&word_at(at + 1))
                && is_capitals(&word_at(at + 1));
            let head = if pieces == 1 { Head::Plain } else { Head::Loose };
            return Some((start..at, if is_certain { Head::Certain } else { head }));
        }
        if pieces > 0 && next.is_none_or(|next| next.gap == Gap::Line) {
            return Some((start..at, Head::Loose));
        }
        // A mark inside a name is a misread letter; one that stands apart is not.
        let next = next.filter(|next| {
            next.is_word() || next.gap == Gap::None || b"[|{!".contains(&next.shape)
        })?;
        pieces += usize::from(pieces == 0 || next.gap != Gap::None || !next.is_word());
        at += word.len().max(1);
    }
    None
}

/// Takes in the semicolon after a closing keyword, or the speck it has become.
fn with_terminator(glyphs: &[Glyph], end: usize) -> usize {
    let stands_alone = glyphs.get(end + 1).is_none_or(|next| next.gap != Gap::None);
    let is_terminator = |mark: &Glyph| {
        mark.shape == b';'
            || (mark.gap <= Gap::Space && stands_alone && b":,.".contains(&mark.shape))
    };
    end + usize::from(glyphs.get(end).is_some_and(is_terminator))
}

fn clause_end(glyphs: &[Glyph], opener: Opener, after_name: usize) -> usize {
    let has_list =
        opener != "SCHEMA" && glyphs.get(after_name).is_some_and(|mark| mark.shape == b'(');
    let last = if has_list { b')' } else { b';' };
    let found = glyphs[after_name..]
        .iter()
        .position(|glyph| glyph.shape == last)
        .map(|length| after_name + length + 1);
    found.map_or(after_name, |end| if has_list { with_terminator(glyphs, end) } else { end })
}

/// A declaration that has lost its last keyword ends with the last line of code that follows on.
fn unclosed_end(glyphs: &[Glyph], after_name: usize) -> Option<usize> {
    const PROSE_LINES_BRIDGED: usize = 2;
    let mut end = None;
    let mut prose_lines = 0;
    for (index, cell) in cells(glyphs, after_name..glyphs.len()).into_iter().enumerate() {
        let line = &glyphs[cell.clone()];
        let is_sentence = line.last().is_some_and(|last| matches!(last.printed, '.' | '。'));
        if closer_at(glyphs, cell.start).is_some()
            || prose_lines > PROSE_LINES_BRIDGED
            || (index == 0 && is_sentence)
        {
            break;
        } else if is_code(line) && !is_sentence {
            (end, prose_lines) = (Some(cell.end), 0);
        } else {
            prose_lines += 1;
        }
    }
    end
}

/// Accounts for closing keywords outside every block: the end of the schema, of an algorithm that
/// declares things inside itself, or of a declaration whose head is lost.
fn with_stray_closers(glyphs: &[Glyph], found: Vec<Extent>, closers: &[Closer]) -> Vec<Extent> {
    let mut extents: Vec<Extent> = Vec::new();
    let mut unclosed_algorithms: Vec<usize> = Vec::new();
    let mut found = found.into_iter().peekable();
    for closer in closers.iter().filter(|closer| closer.damage <= CLEAR_CLOSER) {
        while let Some(extent) = found.next_if(|extent| extent.glyphs.start < closer.glyphs.start) {
            if ALGORITHMS.contains(&extent.opener)
                && extent.glyphs.end <= closer.glyphs.start
                && !extent.is_closed
            {
                unclosed_algorithms.push(extents.len());
            }
            extents.push(extent);
        }
        let (start, end) = (closer.glyphs.start, with_terminator(glyphs, closer.glyphs.end));
        let free = extents.last().map_or(0, |last| last.glyphs.end);
        let stands_as_code =
            glyphs[start].gap >= Gap::Cell || (start > 0 && glyphs[start - 1].shape == b';');
        let overlaps_next = found.peek().is_some_and(|next| next.glyphs.start < end);
        if start < free || !stands_as_code || overlaps_next {
            continue;
        }
        if closer.opener == "SCHEMA" {
            extents.push(Extent {
                opener: "END_SCHEMA",
                glyphs: start..end,
                name: end..end,
                is_closed: true,
            });
        } else if let Some(outer) =
            unclosed_algorithms.pop_if(|outer| extents[*outer].opener == closer.opener)
        {
            extents.truncate(outer + 1);
            (extents[outer].glyphs.end, extents[outer].is_closed) = (end, true);
        } else {
            let lines = cells(glyphs, free..start);
            let code = lines.iter().rev().take_while(|&line| {
                is_code(&glyphs[line.clone()]) || is_head(&glyphs[line.clone()], closer)
            });
            if let Some(first) = code.last() {
                extents.push(Extent {
                    opener: closer.opener,
                    glyphs: first.start..end,
                    name: end..end,
                    is_closed: true,
                });
            }
        }
    }
    extents.extend(found);
    extents
}

/// Accounts for opening keywords outside every block. A declaration that has lost its last keyword
/// and has an unclear head is known by the code that follows. These are sought last, so that so weak a
/// sign cannot cut short a block that is surer.
fn with_stray_openers(
    glyphs: &[Glyph],
    mut extents: Vec<Extent>,
    openers: &[(Opener, Range<usize>)],
) -> Vec<Extent> {
    let mut strays = Vec::new();
    let mut next_start = glyphs.len();
    for (opener, keyword) in openers.iter().rev() {
        let after = extents.partition_point(|extent| extent.glyphs.end <= keyword.start);
        let limit = extents.get(after).map_or(next_start, |it| it.glyphs.start.min(next_start));
        let follows_label = glyphs[..keyword.start].last().is_some_and(|last| !last.is_word());
        if keyword.end < limit
            && !CLAUSES.contains(opener)
            && is_capitals(&shapes(&glyphs[keyword.clone()]))
            && (glyphs[keyword.start].gap >= Gap::Cell || follows_label)
        {
            strays.extend(unclosed_extent(&glyphs[..limit], opener, keyword.clone()));
            next_start = keyword.start;
        }
    }
    extents.extend(strays);
    extents.sort_by_key(|extent| extent.glyphs.start);
    extents
}

fn unclosed_extent(glyphs: &[Glyph], opener: Opener, keyword: Range<usize>) -> Option<Extent> {
    let first_word = keyword.end..word_end(glyphs, keyword.end);
    if first_word.is_empty() || is_reserved(&shapes(&glyphs[first_word.clone()])) {
        return None;
    }
    let name = head(glyphs, opener, keyword.end).map_or(first_word, |(name, _)| name);
    let end = unclosed_end(glyphs, name.end)?;
    // A heading, too, may start with a keyword, so a keyword or a semicolon alone proves nothing.
    let is_surely_code = |cell: Range<usize>| {
        let has = |marks: &str| glyphs[cell.clone()].iter().any(|it| marks.contains(it.printed));
        (has_keyword(&glyphs[cell.clone()]) && has(";(")) || (has(":=") && has(";"))
    };
    let has_body = cells(glyphs, name.end..end).into_iter().any(is_surely_code);
    has_body.then_some(Extent { opener, glyphs: keyword.start..end, name, is_closed: false })
}

/// Whether a line starts with something like the keyword that `closer` answers.
fn is_head(line: &[Glyph], closer: &Closer) -> bool {
    distance(&shapes(&line[..line.len().min(closer.opener.len())]), closer.opener)
        <= closer.opener.len()
}

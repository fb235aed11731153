//! Chinese names that the prose around a declaration gives to it and to its members.

use std::ops::Range;

use express_syntax::TextRange;

use super::glyph::{Gap, Glyph, member_name_end, printed, shapes, starts_word, word_end};
use super::labels::{LONGEST_LABEL, is_title, label_text};
use super::lines::{cells, lines};
use super::{Remark, remark};

/// The label that `before` sets beside `name`: `声屏障(IfcNoiseBarrier)` or `IfcSoundWall（声屏障）`.
pub(super) fn beside_name(before: &[Glyph], name: &str) -> Option<String> {
    let in_cell = |cell: Range<usize>| {
        let line = &before[cell];
        let line = &line[section_number(line)..];
        let start = (0..line.len()).find(|&at| is_word_at(line, at, name))?;
        let after = &line[start + name.len()..];
        // Within a sentence there is no telling where the words before a bracket begin.
        let label = match (&line[..start], after) {
            ([label @ .., open], [close, ..]) if [open.shape, close.shape] == *b"()" => label,
            (_, [open, rest @ ..]) if open.shape == b'(' => {
                &rest[..rest.iter().position(|glyph| glyph.shape == b')')?]
            }
            (label, []) => label,
            ([], label) => label,
            _ => return None,
        };
        plain_label(label)
    };
    let has_chinese = |cell: &Range<usize>| before[cell.clone()].iter().any(Glyph::is_han);
    cells(before, 0..before.len()).into_iter().rev().filter(has_chinese).find_map(in_cell)
}

/// The title of the last section that begins in `before`, if it could be the name of a thing.
pub(super) fn heading(before: &[Glyph]) -> Option<String> {
    plain_label(last_title(before)?)
}

pub(super) fn has_heading(prose: &[Glyph]) -> bool {
    last_title(prose).is_some()
}

fn last_title(prose: &[Glyph]) -> Option<&[Glyph]> {
    lines(prose).into_iter().rev().find_map(|line| {
        let (number, title) = prose[line.clone()].split_at(section_number(&prose[line]));
        (!number.is_empty() && !title.is_empty()).then_some(title)
    })
}

/// A few words of Chinese, with no punctuation, that are not the title of a section or a column.
fn plain_label(words: &[Glyph]) -> Option<String> {
    const WORDS_OF_SENTENCES: [&str; 8] = ["应", "由", "是", "为", "的", "采用", "使用", "如下"];
    let text = label_text(words).filter(|_| words.iter().all(|it| it.printed.is_alphanumeric()))?;
    // `应` and `由` also begin or end names, such as 应力 and 路由.
    let inner: String = text.chars().skip(1).take(words.len().saturating_sub(2)).collect();
    let is_sentence = WORDS_OF_SENTENCES.iter().any(|word| inner.contains(word));
    (!is_sentence && !is_title(&text)).then_some(text)
}

/// How many glyphs at the start of a line are the number of a section, or Markdown's heading mark.
fn section_number(line: &[Glyph]) -> usize {
    let marks = line.iter().take_while(|glyph| glyph.shape == b'#').count();
    let is_part = |(index, glyph): &(usize, &Glyph)| {
        glyph.printed == '.'
            || glyph.printed.is_ascii_digit()
            || (*index == 0 && glyph.shape.is_ascii_uppercase())
    };
    let length = line[marks..].iter().enumerate().take_while(is_part).count();
    let is_number = line[marks..marks + length].iter().any(|glyph| glyph.printed == '.');
    marks + if is_number { length } else { 0 }
}

fn is_word_at(glyphs: &[Glyph], at: usize, word: &str) -> bool {
    starts_word(glyphs, at)
        && word_end(glyphs, at) == at + word.len()
        && glyphs[at..]
            .iter()
            .zip(word.bytes())
            .all(|(it, letter)| it.shape.eq_ignore_ascii_case(&letter))
}

/// Remarks for the items and attributes of `code` that the prose lists, as in `ABSORBING:吸声型;`.
/// A list `after` the code is its own unless the `next` declaration has as many of those names.
pub(super) fn members(
    before: &[Glyph],
    code: &[Glyph],
    after: &[Glyph],
    next: &[Glyph],
) -> Vec<Remark> {
    let (above, below) = (member_labels(before, code), member_labels(after, code));
    let is_below = below.len() > above.len() && below.len() > member_labels(after, next).len();
    if is_below { below } else { above }
}

/// Whether the last line of `before` labels a member of `code`, and so not the declaration.
pub(super) fn ends_with_member(before: &[Glyph], code: &[Glyph]) -> bool {
    lines(before).pop().is_some_and(|last| !member_labels(&before[last], code).is_empty())
}

fn member_labels(prose: &[Glyph], code: &[Glyph]) -> Vec<Remark> {
    /// More than any declaration has. Each is looked for in all the code.
    const MOST_MEMBERS: usize = 300;
    let entries = lines(prose).into_iter().filter_map(|line| entry(&prose[line]));
    let remark_after = |(name, label): (String, String)| {
        let last = (1..code.len())
            .filter(|&at| is_word_at(code, at, &name))
            .find_map(|at| member_end(code, at))?;
        let range = TextRange::empty(code[last].range.start());
        Some(Remark { range, text: remark(&label), starts_line: false })
    };
    let mut remarks: Vec<Remark> = entries.take(MOST_MEMBERS).filter_map(remark_after).collect();
    remarks.sort_by_key(|remark| remark.range.start());
    remarks.dedup_by_key(|remark| remark.range);
    remarks
}

/// A name, then a colon, a dash or the edge of a cell, then its label.
fn entry(line: &[Glyph]) -> Option<(String, String)> {
    let start = line.iter().take(2).position(Glyph::is_word)?;
    let (name, rest) = line[start..].split_at(word_end(line, start) - start);
    let is_mark = |glyph: &&Glyph| b":-".contains(&glyph.shape) || "―─".contains(glyph.printed);
    let marks = match rest {
        // An engine takes the long dash for the character 一, twice.
        [first, second, ..] if [first.printed, second.printed] == ['一'; 2] => 2,
        _ => rest.iter().take_while(is_mark).count(),
    };
    let label = rest[marks..].chunk_by(|_, next| next.gap < Gap::Cell).next()?;
    let end = label.iter().rposition(|glyph| !b";.".contains(&glyph.shape))?;
    let is_label = (marks > 0 || label[0].gap == Gap::Cell)
        && end < LONGEST_LABEL
        && label.iter().any(Glyph::is_han)
        && label[..=end].iter().all(|glyph| glyph.printed.is_alphanumeric());
    is_label.then(|| (shapes(name), printed(&label[..=end])))
}

/// The last glyph of the attribute or the item of a list whose name is at `start`.
fn member_end(code: &[Glyph], start: usize) -> Option<usize> {
    if let Some(end) = member_name_end(code, start) {
        return (end..code.len()).find(|&at| code[at].shape == b';');
    }
    let end = word_end(code, start);
    let is_listed = b"(,".contains(&code[start - 1].shape) && b",)".contains(&code.get(end)?.shape);
    let in_head = code[..start].iter().all(|glyph| glyph.shape != b';');
    (is_listed && in_head).then_some(end - 1)
}

//! Formatting, as the smallest edits, which leave the cursor, marks and folds where they are.

use express_analysis::{FileKind, TextRange, TextSize};
use express_syntax::format::Replacement;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use crate::gate;
use crate::lsp::view::View;
use crate::project::File;

/// Editors take seconds over many more edits than this.
const MAX_EDITS: usize = 5000;

/// Formats the declarations that `range` touches, or with none the whole file.
pub(in crate::lsp) fn edits(
    view: &View,
    file: &File,
    range: Option<lsp::Range>,
) -> Option<Result<Vec<lsp::TextEdit>>> {
    if file.kind == FileKind::Document {
        return None;
    }
    let range = range.map_or(file.text.range(), |range| view.text_range(file, range));
    let convert = |Replacement { range, text }| lsp::TextEdit::new(view.range(file, range), text);
    Some(match gate::format_edits(file, range) {
        Ok(edits) => Ok(smallest(file.text.as_str(), &edits).into_iter().map(convert).collect()),
        Err(reason) => Err(view.refusal(&reason)),
    })
}

/// Where there would be too many, those that lie closest together are joined.
fn smallest(text: &str, coarse: &[Replacement]) -> Vec<Replacement> {
    let refine =
        |edit: &Replacement| differences(edit.range.start(), &text[edit.range], &edit.text);
    let fine: Vec<_> = coarse.iter().flat_map(refine).collect();
    let gap = |before: &Replacement, after: &Replacement| {
        TextRange::new(before.range.end(), after.range.start())
    };
    let mut gaps: Vec<_> = fine.windows(2).map(|pair| gap(&pair[0], &pair[1]).len()).collect();
    let Some(excess) = gaps.len().checked_sub(MAX_EDITS) else { return fine };
    let widest_joined = *gaps.select_nth_unstable(excess).1;
    // Edits at equal distances are joined only until they are long, and so stay spread out.
    let longest = text.len() / MAX_EDITS;
    let mut edits: Vec<Replacement> = Vec::new();
    for edit in fine {
        match edits.last_mut() {
            Some(last) if gap(last, &edit).len() <= widest_joined && last.text.len() <= longest => {
                let between = &text[gap(last, &edit)];
                last.text.extend([between, &edit.text]);
                last.range = last.range.cover(edit.range);
            }
            _ => edits.push(edit),
        }
    }
    edits
}

/// Walks the two texts in step, which works as they differ only in white space and letter case.
fn differences(mut offset: TextSize, mut old: &str, mut new: &str) -> Vec<Replacement> {
    let mut edits = Vec::new();
    while !old.is_empty() || !new.is_empty() {
        let word = common_word(old.trim_start(), new.trim_start());
        let through_word = |text: &str| match word {
            0 => text.len(),
            _ => text.len() - text.trim_start().len() + word,
        };
        let (old_step, new_step);
        (old_step, old) = old.split_at(through_word(old));
        (new_step, new) = new.split_at(through_word(new));
        edits.extend(difference(offset, old_step, new_step));
        offset += TextSize::of(old_step);
    }
    edits
}

/// The length of what both start with, up to any white space.
fn common_word(old: &str, new: &str) -> usize {
    let pairs = old.chars().zip(new.chars());
    let same = pairs.take_while(|(old, new)| old.eq_ignore_ascii_case(new) && !old.is_whitespace());
    same.map(|(character, _)| character.len_utf8()).sum()
}

/// One edit that leaves out what both start and end with.
fn difference(offset: TextSize, old: &str, new: &str) -> Option<Replacement> {
    fn same_length(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(same, _)| same.len_utf8()).sum()
    }
    // No position lies between CR and LF.
    let splits_line_end = |at: usize| old[..at].ends_with('\r') && old[at..].starts_with('\n');
    let mut prefix = same_length(old.chars().zip(new.chars()));
    prefix -= usize::from(splits_line_end(prefix));
    let mut suffix = same_length(old[prefix..].chars().rev().zip(new[prefix..].chars().rev()));
    suffix -= usize::from(splits_line_end(old.len() - suffix));
    let at = |index: usize| offset + TextSize::of(&old[..index]);
    (old != new).then(|| Replacement {
        range: TextRange::new(at(prefix), at(old.len() - suffix)),
        text: new[prefix..new.len() - suffix].to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_edits(old: &str, new: &str, expected: &[(std::ops::Range<usize>, &str)]) {
        let edits = differences(0.into(), old, new);
        let found: Vec<_> = edits.iter().map(|edit| (edit.range.into(), &*edit.text)).collect();
        assert_eq!(found, expected);
    }

    #[test]
    fn only_what_differs_is_replaced() {
        let expected = [(0..4, "TYPE"), (6..6, " "), (8..9, ""), (13..13, "\n")];
        assert_edits("type a=  墙;", "TYPE a = 墙;\n", &expected);
    }

    #[test]
    fn very_many_edits_are_joined_and_stay_short() {
        let (old, new) = ("a  b;".repeat(20 * MAX_EDITS), "a b;".repeat(20 * MAX_EDITS));
        let whole = Replacement { range: TextRange::up_to(TextSize::of(&old)), text: new.clone() };
        let edits = smallest(&old, &[whole]);
        assert!(edits.len() <= 2 * MAX_EDITS && edits.iter().all(|edit| edit.text.len() < 200));
        let (mut result, mut done) = (String::new(), 0);
        for edit in edits {
            result.extend([&old[done..edit.range.start().into()], &edit.text]);
            done = edit.range.end().into();
        }
        assert!(result + &old[done..] == new);
    }

    #[test]
    fn a_line_end_is_never_split() {
        assert_edits("a\r\nb", "a\nb", &[(1..3, "\n")]);
    }
}

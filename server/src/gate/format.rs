//! Formatting, proved to keep every token and remark.

use std::path::Path;

use express_analysis::{FileKind, msg};
use express_syntax::format::{Replacement, apply, format_items, touches};
use express_syntax::{SyntaxKind, TextRange, is_reserved, tokenize};

use super::permission::{in_library, may_change};
use super::rewrite::Rewrite;
use crate::error::Result;
use crate::files;
use crate::project::{self, Buffer, File};
use crate::text::Text;

/// Returns none if the text is already formatted. An item is left as it is unless `is_wanted` accepts
/// its text.
pub(crate) fn formatted(
    buffer: &Buffer,
    is_in_library: bool,
    is_wanted: &dyn Fn(&str) -> bool,
) -> Result<Option<Rewrite>> {
    let Buffer { path, text, encoding, kind, .. } = buffer.clone();
    if is_in_library {
        return Err(in_library(&path));
    }
    if kind == FileKind::Document {
        return Err(msg!(format_refuses_document, path = files::name(&path)));
    }
    let over_limit = |cause| msg!(cause_in_file, path = files::name(&path), cause);
    project::ensure_texts_fit(&[text.as_str()]).map_err(over_limit)?;
    let proved = prove(&path, &text, &|it| is_wanted(&text.as_str()[it]))?;
    Ok(proved.map(|(_, new)| Rewrite { path, old: text, new: Text::new(new).into(), encoding }))
}

/// The edits that format the declarations which `range` touches.
pub(crate) fn format_edits(file: &File, range: TextRange) -> Result<Vec<Replacement>> {
    may_change(file)?;
    Ok(prove(&file.path, &file.text, &|it| touches(range, it))?
        .map(|(edits, _)| edits)
        .unwrap_or_default())
}

fn prove(
    path: &Path,
    text: &Text,
    is_wanted: &dyn Fn(TextRange) -> bool,
) -> Result<Option<(Vec<Replacement>, String)>> {
    let old = text.as_str();
    if !files::is_evidently_express(old) {
        return Ok(None);
    }
    let edits = format_items(old, is_wanted);
    if edits.is_empty() {
        return Ok(None);
    }
    let new = apply(old, &edits);
    match first_difference(old, &new) {
        Some(place) => {
            let (line, _) = text.line_column(place.start());
            Err(msg!(format_not_proved, path = files::name(path), line))
        }
        None => Ok(Some((edits, new))),
    }
}

/// The first token or remark of `old` that is missing or changed in `new`.
fn first_difference(old: &str, new: &str) -> Option<TextRange> {
    let words = |text| tokenize(text).filter(|(kind, _)| *kind != SyntaxKind::Whitespace);
    let mut new_words = words(new);
    for (kind, range) in words(old) {
        let is_kept = new_words.next().is_some_and(|(new_kind, new_range)| {
            kind == new_kind && is_same(kind, &old[range], &new[new_range])
        });
        if !is_kept {
            return Some(range);
        }
    }
    new_words.next().map(|_| TextRange::empty(express_syntax::TextSize::of(old)))
}

fn is_same(kind: SyntaxKind, old: &str, new: &str) -> bool {
    let is_padding = |character: char| character.is_whitespace() || character == '\x1A';
    old == new
        || (old.eq_ignore_ascii_case(new) && is_reserved(old))
        || (kind == SyntaxKind::TailRemark
            && old.trim_end_matches(is_padding) == new.trim_end_matches(is_padding))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_layout_and_the_case_of_reserved_words_may_change() {
        let old = "entity  a; -- b \n where sizeof('c') (* d *)";
        assert_eq!(first_difference(old, "ENTITY a; -- b\nWHERE SIZEOF('c')\n(* d *)\n"), None);
        for (part, changed) in [
            ("a;", "A;"),
            ("a;", "a"),
            ("-- b \n", "-- b "),
            ("'c'", "'C'"),
            ("(* d *)", "(*d*)"),
            ("(* d *)", ""),
            ("(* d *)", "(* d *);"),
        ] {
            assert!(first_difference(old, &old.replace(part, changed)).is_some(), "{changed}");
        }
    }
}

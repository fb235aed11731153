//! Formatting, as the smallest edits, which leave the cursor, marks and folds where they are.

use express_analysis::{FileKind, TextEdit};
use express_syntax::format::{Edit, format, format_range};
use tower_lsp::lsp_types as lsp;

use crate::lsp::view::View;
use crate::project::File;

/// Editors take seconds over more edits than this, so a whole file then comes as one.
const MAX_EDITS: usize = 5000;

/// Formats the declarations that `range` touches, or with none the whole file.
pub(in crate::lsp) fn edits(
    view: &View,
    file: &File,
    range: Option<lsp::Range>,
) -> Option<Vec<lsp::TextEdit>> {
    if file.kind == FileKind::Document {
        return None;
    }
    let (source, everything) = (file.text.normalized(), file.text.range());
    let mut edits =
        format_range(source, range.map_or(everything, |range| view.text_range(file, range)));
    if range.is_none() && edits.len() > MAX_EDITS {
        edits = vec![Edit { range: everything, text: format(source) }];
    }
    let convert = |Edit { range, text }| view.text_edit(file, &TextEdit { range, text });
    Some(edits.into_iter().map(convert).collect())
}

//! Indentation while the user types: on-type formatting, and `express/indentation`.

use express_analysis::{FileKind, TextSize};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types as lsp;

use crate::lsp::view::View;
use crate::project::File;
use crate::text::indentation::{indent_of, indentation, starts_declaration, starts_with_closer};

/// A client could ask for a width that does not fit in memory.
const WIDEST_LEVEL: u32 = 64;

/// The client sends the lines, because it may ask in the middle of an edit that it has not reported.
#[derive(Deserialize)]
pub(in crate::lsp) struct Params {
    /// The lines before `line`, as many as the client chooses.
    above: Vec<String>,
    line: String,
    options: lsp::FormattingOptions,
}

pub(in crate::lsp) fn indent_line(Params { above, line, options }: &Params) -> Value {
    let start = above.iter().rposition(|line| starts_declaration(line));
    let above = above[start.unwrap_or(0)..].join("\n") + "\n";
    json!({ "indent": indentation(&above, line, &level(options)), "complete": start.is_some() })
}

/// Indents the line after `;` or Enter. Enter also corrects the line that it ends.
pub(in crate::lsp) fn edits(
    view: &View,
    file: &File,
    params: &lsp::DocumentOnTypeFormattingParams,
) -> Option<Vec<lsp::TextEdit>> {
    if file.kind == FileKind::Document {
        return None;
    }
    let text = file.text.normalized();
    let cursor = view.offset(file, params.text_document_position.position);
    let here = view.position(file, cursor).line;
    let line = |number| &text[file.text.line_range(number)];
    let is_enter = params.ch == "\n" && here > 0;
    if !is_enter && !text[cursor.into()..file.text.line_range(here).end].trim().is_empty() {
        return None;
    }

    let first = here - u32::from(is_enter);
    let start = (0..first).rfind(|&number| starts_declaration(line(number))).unwrap_or(0);
    let [start, end] = [start, first].map(|number| file.text.line_range(number).start);
    let (mut above, level) = (text[start..end].to_owned(), level(&params.options));
    let mut edits = Vec::new();
    for number in first..=here {
        let (old, code) = line(number).split_at(indent_of(line(number)).len());
        let new = if number == here || starts_with_closer(code) {
            indentation(&above, code, &level)
        } else {
            // Any other line keeps the layout that its author gave it.
            code.is_empty().then(String::new)
        };
        above.extend([new.as_deref().unwrap_or(old), code, "\n"]);
        if let Some(new) = new.filter(|new| new != old) {
            let [start, end] =
                [0, TextSize::of(old).into()].map(|column| lsp::Position::new(number, column));
            edits.push(lsp::TextEdit::new(lsp::Range::new(start, end), new));
        }
    }
    Some(edits)
}

fn level(options: &lsp::FormattingOptions) -> String {
    if options.insert_spaces {
        " ".repeat(options.tab_size.min(WIDEST_LEVEL) as usize)
    } else {
        "\t".to_owned()
    }
}

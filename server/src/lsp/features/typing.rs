//! Indentation while the user types: on-type formatting, completions, and `express/indentation`.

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
    let (mut above, level) = (declaration_above(file, first).to_owned(), level(&params.options));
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
            edits.push(reindent(number, old, new));
        }
    }
    Some(edits)
}

/// Has each completion such as `END_ENTITY;` or WHERE move its line out, since no key follows that would.
pub(in crate::lsp) fn outdent_closers(
    view: &View,
    file: &File,
    at: lsp::Position,
    items: &mut [lsp::CompletionItem],
) {
    let line = view.position(file, view.offset(file, at)).line;
    let old = indent_of(&file.text.normalized()[file.text.line_range(line)]);
    for item in items.iter_mut().filter(|_| file.kind == FileKind::Schema) {
        let Some(lsp::CompletionTextEdit::Edit(edit)) = &item.text_edit else { continue };
        let starts_line = edit.range.start.character as usize == old.len();
        if !starts_line || !starts_with_closer(&edit.new_text) {
            continue;
        }
        // The request does not say how wide a level is, but a line that moves out needs none.
        let new = indentation(declaration_above(file, line), &edit.new_text, old);
        if let Some(new) = new.filter(|new| new.len() < old.len()) {
            item.additional_text_edits.get_or_insert_default().push(reindent(line, old, new));
        }
    }
}

/// The text before a line, from the start of the declaration that the line is in.
fn declaration_above(file: &File, line: u32) -> &str {
    let text = file.text.normalized();
    let start = (0..line).rfind(|&number| starts_declaration(&text[file.text.line_range(number)]));
    let [start, end] = [start.unwrap_or(0), line].map(|number| file.text.line_range(number).start);
    &text[start..end]
}

fn reindent(line: u32, old: &str, new: String) -> lsp::TextEdit {
    let [start, end] = [0, TextSize::of(old).into()].map(|column| lsp::Position::new(line, column));
    lsp::TextEdit::new(lsp::Range::new(start, end), new)
}

fn level(options: &lsp::FormattingOptions) -> String {
    if options.insert_spaces {
        " ".repeat(options.tab_size.min(WIDEST_LEVEL) as usize)
    } else {
        "\t".to_owned()
    }
}

//! The fix that switches a rule off at one place, with a remark.

use express_analysis::{Diagnostic, FileKind, Fix, Rule, TextRange, TextSize, msg};
use express_syntax::{SyntaxKind, tokenize};

use crate::lsp::view::View;
use crate::project::File;
use crate::text::ColumnUnit;

/// Returns none if a remark cannot suppress the rule, or if the file is a document.
pub(super) fn fix(view: &View, file: &File, diagnostic: &Diagnostic) -> Option<Fix> {
    let rule = diagnostic.rule;
    let must_be_mended =
        matches!(rule, Rule::SyntaxError | Rule::InvalidSuppression | Rule::TooManyDiagnostics);
    if must_be_mended || file.kind == FileKind::Document || view.analysis().is_page(file.id) {
        return None;
    }
    let (text, place) = (file.text.as_str(), diagnostic.range.start());
    let line = file.text.line_range(file.text.point(place, ColumnUnit::Byte).line);
    let line_start = TextSize::new(line.start as u32);
    let from =
        view.analysis().declaration_range(file.id, line_start).map_or(0.into(), |it| it.start());
    let mut tokens = tokenize(&text[from.into()..]).map(|(kind, range)| (kind, range + from));
    let (kind, first) = tokens.find(|(_, range)| range.end() > line_start)?;

    let directive = format!("express-lsp: ignore {}", rule.name());
    // A line may start inside a remark or a string, where a remark cannot go.
    let (at, text) = if first.start() == line_start || kind == SyntaxKind::Whitespace {
        let line = &text[line];
        (
            line_start,
            format!("{}-- {directive}\n", &line[..line.len() - line.trim_ascii_start().len()]),
        )
    } else if first.end() <= place {
        (first.end(), format!(" (* {directive} *)"))
    } else {
        return None;
    };
    Some(Fix::suggestion(msg!(action_suppress, rule = rule.name()), TextRange::empty(at), text))
}

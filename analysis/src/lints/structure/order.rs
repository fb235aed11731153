//! The order of a file's items.

use express_syntax::SyntaxKind::*;
use express_syntax::{Item, TextRange, TextSize};

use crate::{Diagnostic, Fix, Rule, msg};

/// The part of a schema that the last item was in.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    Outside,
    Interfaces,
    Declarations,
}

pub(super) fn errors(text: &str, items: &[Item]) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let mut stage = Stage::Outside;
    let mut head = None;
    let mut previous: Option<&Item> = None;
    for item in items {
        let first_word = || item.node().child_tokens().next().map_or(item.range(), |it| it.range());
        let fault = match (item.kind(), stage) {
            (SchemaHead | Eof, Stage::Interfaces | Stage::Declarations) => {
                head.map(|head| (head, msg!(syntax_schema_without_end)))
            }
            (SchemaHead | Eof | Error, _) => None,
            (_, Stage::Outside) => Some((first_word(), msg!(syntax_outside_schema))),
            (Interface, Stage::Declarations) => Some((first_word(), msg!(syntax_late_interface))),
            (ConstantBlock, Stage::Declarations) => {
                Some((first_word(), msg!(syntax_late_constants)))
            }
            _ => None,
        };
        // An error just before may have swallowed what is missing.
        let is_explained = previous.is_some_and(|it| !it.errors().is_empty());
        if let Some((range, message)) = fault.filter(|_| !is_explained) {
            let mut diagnostic = Diagnostic::new(Rule::SyntaxError, range, message);
            if matches!(item.kind(), SchemaHead | Eof) {
                diagnostic.fixes.extend(previous.map(|last| end_schema_after(text, last)));
            }
            diagnostics.push(diagnostic);
        }
        head = match item.kind() {
            SchemaHead => Some(item.range()),
            SchemaEnd => None,
            _ => head,
        };
        stage = match item.kind() {
            SchemaEnd => Stage::Outside,
            SchemaHead | Interface => Stage::Interfaces,
            Error => stage,
            _ => Stage::Declarations,
        };
        previous = Some(item);
    }
    diagnostics
}

fn end_schema_after(text: &str, last: &Item) -> Fix {
    let after = &text[last.range().end().into()..];

    // A tail remark stays with the code before it.
    let rest_of_line = after
        .trim_start_matches([' ', '\t'])
        .starts_with("--")
        .then(|| after.lines().next())
        .flatten();
    let end = last.range().end() + TextSize::of(rest_of_line.unwrap_or_default());
    let nearby = &text[last.leading().range().cover(last.range())];
    let closer = if nearby.contains("\r\n") { "\r\nEND_SCHEMA;" } else { "\nEND_SCHEMA;" };
    Fix::suggestion(msg!(syntax_insert, text = "END_SCHEMA"), TextRange::empty(end), closer)
}

//! What is drawn over an exchange file: colours, and the name of each parameter.

use std::collections::HashMap;

use express_analysis::ide::{ColouredName, SymbolKind};
use express_exchange::{Exchange, Span, Token, TokenKind};
use express_model::{Def, Slot};
use tower_lsp::lsp_types as lsp;

use super::cursor::{Cursor, word};
use super::revision::Revision;
use crate::lsp::features::decorations::encoded;

/// The colours of more text than this would take the editor longer to read than a key may take. Its
/// own grammar still colours such a file.
const MOST_COLOURED_BYTES: usize = 1 << 20;
/// Some editors ask for the hints of a whole file after each key.
const MOST_HINTS: usize = 10_000;

/// Shows `visit` each token that starts in the span, and stops when it returns false.
fn walk(file: &Exchange, span: Span, mut visit: impl FnMut(&Cursor, &Token) -> bool) {
    let mut cursor = Cursor::default();
    for token in file.tokens_from(span.start).take_while(|it| it.span.start < span.end) {
        if token.span.start >= span.start && !visit(&cursor, &token) {
            return;
        }
        cursor.advance(file, token);
    }
}

/// Of the whole file, if there is no range.
pub(in crate::lsp) fn tokens(
    revision: &Revision,
    range: Option<lsp::Range>,
) -> Option<lsp::SemanticTokens> {
    let span = range.map_or(0..revision.text.range().end().into(), |it| revision.span(it));
    if span.len() > MOST_COLOURED_BYTES {
        return None;
    }
    let mut names = Vec::new();
    walk(revision.file()?, span, |cursor, token| {
        let kind = match token.kind {
            TokenKind::Name | TokenKind::Reference => SymbolKind::Variable,
            TokenKind::Enumeration => SymbolKind::Item,
            TokenKind::Keyword if cursor.expects_entity() => SymbolKind::Entity,
            TokenKind::Keyword if cursor.expects_value() => SymbolKind::Type,
            _ => return true,
        };
        names.push(ColouredName {
            range: revision.first_line(token.span.clone()),
            kind,
            is_declaration: token.kind == TokenKind::Name,
            is_read_only: false,
            is_abstract: false,
            is_built_in: false,
        });
        true
    });
    Some(encoded(&names, |range| revision.range(range.start().into()..range.end().into())))
}

pub(in crate::lsp) fn hints(revision: &Revision, range: lsp::Range) -> Option<Vec<lsp::InlayHint>> {
    let (file, joined) = (revision.file()?, revision.joined()?);
    let (program, view) = (joined.compiled().program(), revision.view(joined));
    let label = |slot: &Slot| {
        let (model, attribute) = (program.model(), slot.declarations[0]);
        let chinese = || view.analysis().chinese_name(model, Def::Attr(attribute));
        match view.settings.inlay_hints.then(chinese).flatten() {
            Some(chinese) => format!("{} {}:", &*model[attribute].name, chinese.marked()),
            None => format!("{}:", &*model[attribute].name),
        }
    };
    let mut labels: HashMap<_, Vec<String>> = HashMap::new();
    let mut hints = Vec::new();
    walk(file, revision.span(range), |cursor, token| {
        let is_value = token.kind.is_word() || token.kind == TokenKind::Open;
        if is_value
            && cursor.starts_slot()
            && let Some((instance, (keyword, slot))) = cursor.instance.zip(cursor.record())
        {
            let record = (file.shape_id(instance), cursor.is_complex(), word(file, keyword));
            let labels = labels.entry(record).or_insert_with(|| {
                cursor.layout(file, program).iter().flat_map(|it| &it.1).map(label).collect()
            });
            hints.extend(labels.get(slot).map(|label| lsp::InlayHint {
                position: revision.position(token.span.start),
                label: label.clone().into(),
                kind: Some(lsp::InlayHintKind::PARAMETER),
                text_edits: None,
                tooltip: None,
                padding_left: None,
                padding_right: Some(true),
                data: None,
            }));
        }
        hints.len() < MOST_HINTS
    });
    Some(hints)
}

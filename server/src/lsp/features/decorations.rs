//! What is drawn over the names in view: semantic tokens and inlay hints.

use express_analysis::ide::{ColouredName, NameHint, SymbolKind};
use express_analysis::{TextRange, msg};
use tower_lsp::lsp_types::{self as lsp, InlayHintTooltip, Position};

use crate::lsp::view::View;
use crate::project::File;

pub(in crate::lsp) const TOKEN_TYPES: [&str; 11] = [
    "namespace",
    "class",
    "type",
    "enum",
    "interface",
    "function",
    "property",
    "enumMember",
    "parameter",
    "variable",
    "typeParameter",
];

pub(in crate::lsp) const TOKEN_MODIFIERS: [&str; 4] =
    ["declaration", "readonly", "abstract", "defaultLibrary"];

/// Of the whole file, if there is no range.
pub(in crate::lsp) fn tokens(
    view: &View,
    file: &File,
    range: Option<lsp::Range>,
) -> lsp::SemanticTokens {
    let range = range.map_or(file.text.range(), |it| view.text_range(file, it));
    encoded(&view.analysis().coloured_names(file.id, range), |it| view.range(file, it))
}

pub(in crate::lsp) fn encoded(
    names: &[ColouredName],
    range: impl Fn(TextRange) -> lsp::Range,
) -> lsp::SemanticTokens {
    let mut last = Position::default();
    let token = |name: &ColouredName| {
        let token_type = token_type(name.kind)?;
        let lsp::Range { start, end } = range(name.range);
        let before = std::mem::replace(&mut last, start);
        let modifiers =
            [name.is_declaration, name.is_read_only, name.is_abstract, name.is_built_in];
        Some(lsp::SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character
                - if start.line == before.line { before.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset: modifiers
                .into_iter()
                .zip(0..)
                .map(|(is_set, bit)| u32::from(is_set) << bit)
                .sum(),
        })
    };
    lsp::SemanticTokens { result_id: None, data: names.iter().filter_map(token).collect() }
}

/// A position in [`TOKEN_TYPES`]. The protocol has no type for a rule's label.
fn token_type(kind: SymbolKind) -> Option<u32> {
    let name = match kind {
        SymbolKind::Schema => "namespace",
        SymbolKind::Entity => "class",
        SymbolKind::Type => "type",
        SymbolKind::Enumeration => "enum",
        SymbolKind::Select => "interface",
        SymbolKind::Function
        | SymbolKind::Procedure
        | SymbolKind::Rule
        | SymbolKind::Constraint => "function",
        SymbolKind::Attribute => "property",
        SymbolKind::Item => "enumMember",
        SymbolKind::Parameter => "parameter",
        SymbolKind::Variable | SymbolKind::Constant => "variable",
        SymbolKind::TypeLabel => "typeParameter",
        SymbolKind::Label => return None,
    };
    TOKEN_TYPES.iter().position(|&it| it == name).map(|it| it as u32)
}

pub(in crate::lsp) fn hints(view: &View, file: &File, range: lsp::Range) -> Vec<lsp::InlayHint> {
    if !view.settings.inlay_hints {
        return Vec::new();
    }
    let unofficial = view.words(&msg!(hint_unofficial));
    let hint = |hint: NameHint| lsp::InlayHint {
        position: view.position(file, hint.offset),
        label: hint.chinese.into(),
        kind: None,
        text_edits: None,
        tooltip: hint.is_unofficial.then(|| InlayHintTooltip::String(unofficial.clone())),
        padding_left: Some(true),
        padding_right: None,
        data: None,
    };
    view.analysis()
        .name_hints(file.id, view.text_range(file, range))
        .into_iter()
        .map(hint)
        .collect()
}

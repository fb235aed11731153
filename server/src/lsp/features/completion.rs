//! Completion.

use express_analysis::ide::{Completion, SymbolKind};
use tower_lsp::lsp_types::{self as lsp, CompletionItemKind as Kind, InsertTextFormat};

use crate::lsp::profile::ClientProfile;
use crate::lsp::view::View;
use crate::project::File;

pub(in crate::lsp) fn complete(
    view: &View,
    file: &File,
    at: lsp::Position,
) -> Option<lsp::CompletionResponse> {
    let found = view.analysis().completions(file.id, view.offset(file, at), view.language())?;
    let (range, typed) = (view.range(file, found.range), &file.text.as_str()[found.range]);
    let item = |(rank, completion): (usize, Completion)| lsp::CompletionItem {
        sort_text: Some(format!("{rank:03}")),
        // The editor would look for the Chinese in the label, and drop the item.
        filter_text: (!typed.is_ascii()).then(|| typed.to_owned()),
        additional_text_edits: completion.import.as_ref().map(|it| vec![view.text_edit(file, it)]),
        ..convert(&view.profile, range, completion)
    };
    let items = found.items.into_iter().enumerate().map(item).collect();
    Some(lsp::CompletionResponse::List(lsp::CompletionList { is_incomplete: true, items }))
}

pub(in crate::lsp) fn convert(
    profile: &ClientProfile,
    range: lsp::Range,
    completion: Completion,
) -> lsp::CompletionItem {
    let Completion { label, kind, chinese, detail, schema, documentation, text, snippet, .. } =
        completion;
    let snippet = snippet.filter(|_| profile.snippets);
    let (label_details, detail) = if profile.label_details {
        let beside = chinese.map(|it| format!(" {it}"));
        let description = schema.clone().or(detail.clone());
        let details = lsp::CompletionItemLabelDetails { detail: beside, description };
        (Some(details), joined([schema, detail]))
    } else {
        (None, joined([chinese, schema, detail]))
    };
    lsp::CompletionItem {
        label,
        label_details,
        kind: Some(kind.map_or(Kind::KEYWORD, |it| item_kind(it, profile.all_completion_kinds))),
        detail,
        documentation: documentation.map(lsp::Documentation::String),
        insert_text_format: snippet.as_ref().map(|_| InsertTextFormat::SNIPPET),
        text_edit: Some(lsp::TextEdit::new(range, snippet.unwrap_or(text)).into()),
        ..Default::default()
    }
}

fn joined(parts: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    parts.into_iter().flatten().reduce(|a, b| format!("{a} · {b}"))
}

fn item_kind(kind: SymbolKind, knows_later_kinds: bool) -> Kind {
    let later = |kind, instead| if knows_later_kinds { kind } else { instead };
    match kind {
        SymbolKind::Schema => Kind::MODULE,
        SymbolKind::Entity => Kind::CLASS,
        SymbolKind::Type | SymbolKind::TypeLabel => later(Kind::STRUCT, Kind::CLASS),
        SymbolKind::Enumeration => Kind::ENUM,
        SymbolKind::Select => Kind::INTERFACE,
        SymbolKind::Function | SymbolKind::Procedure => Kind::FUNCTION,
        SymbolKind::Rule | SymbolKind::Constraint | SymbolKind::Label => Kind::METHOD,
        SymbolKind::Constant => later(Kind::CONSTANT, Kind::VALUE),
        SymbolKind::Attribute => Kind::FIELD,
        SymbolKind::Item => later(Kind::ENUM_MEMBER, Kind::VALUE),
        SymbolKind::Parameter | SymbolKind::Variable => Kind::VARIABLE,
    }
}

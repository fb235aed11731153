//! Hover, in the user's language and the client's markup.

use express_analysis::Location;
use express_analysis::ide::Markup;
use tower_lsp::lsp_types::{self as lsp, MarkupContent, MarkupKind};

use crate::lsp::profile::ClientProfile;
use crate::lsp::view::View;
use crate::project::File;

pub(in crate::lsp) fn hover(view: &View, file: &File, at: lsp::Position) -> Option<lsp::Hover> {
    let (kind, link) = (view.profile.hover_markup.clone(), |location| link(view, location));
    let markup = markup(&view.profile, &link);
    let hover = view.analysis().hover(file.id, view.offset(file, at), view.language(), markup)?;
    Some(lsp::Hover {
        contents: lsp::HoverContents::Markup(MarkupContent { kind, value: hover.text }),
        range: Some(view.range(file, hover.range)),
    })
}

pub(in crate::lsp) fn markup<'a>(
    profile: &ClientProfile,
    link: &'a dyn Fn(Location) -> String,
) -> Markup<'a> {
    match profile.hover_markup {
        MarkupKind::Markdown if profile.is_in_terminal => Markup::Terminal,
        MarkupKind::Markdown => Markup::Markdown { link },
        MarkupKind::PlainText => Markup::Plain,
    }
}

pub(in crate::lsp) fn link(view: &View, location: Location) -> String {
    let lsp::Location { uri, range } = view.location(&location);
    format!("{uri}#L{},{}", range.start.line + 1, range.start.character + 1)
}

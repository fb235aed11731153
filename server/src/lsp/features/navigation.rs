//! Go to definition, to type definition and to subtypes, which the protocol calls implementations.

use express_analysis::Location;
use express_analysis::ide::{Navigation, Target};
use tower_lsp::lsp_types::{GotoDefinitionResponse, LocationLink, Position};

use crate::lsp::view::View;
use crate::project::File;

type Answer = Option<GotoDefinitionResponse>;

pub(in crate::lsp) fn definition(view: &View, file: &File, at: Position) -> Answer {
    let found = view.analysis().definition(file.id, view.offset(file, at))?;
    Some(convert(view, file, &found, view.profile.definition_links))
}

pub(in crate::lsp) fn type_definition(view: &View, file: &File, at: Position) -> Answer {
    let found = view.analysis().type_definition(file.id, view.offset(file, at))?;
    Some(convert(view, file, &found, view.profile.type_definition_links))
}

pub(in crate::lsp) fn subtypes(view: &View, file: &File, at: Position) -> Answer {
    let found = view.analysis().subtypes(file.id, view.offset(file, at))?;
    Some(convert(view, file, &found, view.profile.implementation_links))
}

fn convert(view: &View, file: &File, found: &Navigation, as_links: bool) -> GotoDefinitionResponse {
    let name = |target: &Target| view.location(&Location { file: target.file, range: target.name });
    if !as_links {
        return GotoDefinitionResponse::Array(found.targets.iter().map(name).collect());
    }
    let link = |target: &Target| {
        let name = name(target);
        LocationLink {
            origin_selection_range: Some(view.range(file, found.origin)),
            target_uri: name.uri,
            target_range: view.range(view.snapshot.file(target.file), target.range),
            target_selection_range: name.range,
        }
    };
    GotoDefinitionResponse::Link(found.targets.iter().map(link).collect())
}

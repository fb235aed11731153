//! `express/diagram`

use express_analysis::diagram::Target;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier};

use crate::lsp::view::View;
use crate::project::File;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    pub(in crate::lsp) text_document: TextDocumentIdentifier,
    position: Option<Position>,
    entity: Option<String>,
    depth: Option<u32>,
}

pub(in crate::lsp) fn draw(view: &View, file: &File, params: &Params) -> Option<Value> {
    let diagram = match &params.entity {
        Some(entity) => view.analysis().diagram(&[file.id], entity, params.depth).ok()?,
        None => view.analysis().diagram_at(
            file.id,
            view.offset(file, params.position?),
            params.depth,
        )?,
    };
    let target = |target: &Target| json!({ "name": target.name, "location": view.location(&target.location) });
    let targets: Vec<_> = diagram.targets.iter().map(target).collect();
    Some(json!({ "entity": diagram.entity, "svg": diagram.svg, "targets": targets }))
}

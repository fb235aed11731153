//! `express/diagram`

use express_export::diagram::{Options, Target};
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
    expanded: Option<Vec<String>>,
}

pub(in crate::lsp) fn draw(view: &View, file: &File, params: &Params) -> Option<Value> {
    let expanded = params.expanded.as_deref().unwrap_or_default();
    let options =
        Options { depth: params.depth, expanded, language: view.language(), ..Options::default() };
    let diagram = match &params.entity {
        Some(name) => {
            express_export::diagram::of_name(view.analysis(), &[file.id], name, options).ok()?
        }
        None => express_export::diagram::at(
            view.analysis(),
            file.id,
            view.offset(file, params.position?),
            options,
        )?,
    };
    let target = |target: &Target| {
        let mut value = json!({ "name": target.name, "location": view.location(&target.location) });
        if let Some(name) = &target.qualified_name {
            value["qualifiedName"] = name.as_str().into();
        }
        value
    };
    let targets: Vec<_> = diagram.targets.iter().map(target).collect();
    Some(json!({
        "entity": diagram.name,
        "qualifiedName": diagram.qualified_name,
        "svg": diagram.svg,
        "targets": targets,
    }))
}

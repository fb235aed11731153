//! The outline: each entity, with its instances under it.

#![expect(deprecated, reason = "the protocol's structures must be given their `deprecated` field")]

use std::collections::BTreeMap;

use express_analysis::msg;
use express_exchange::{Exchange, InstanceId};
use tower_lsp::lsp_types::{self as lsp, DocumentSymbol, DocumentSymbolResponse, SymbolKind};

use super::cursor::excerpt;
use super::navigation::entity_name;
use super::revision::Revision;

/// The editor asks again after each key, and a file may have a million instances.
const MOST_OF_AN_ENTITY: usize = 100;

pub(in crate::lsp) fn outline(revision: &Revision) -> Option<DocumentSymbolResponse> {
    let file = revision.file()?;
    let mut by_shape = vec![Vec::new(); file.shapes().len()];
    for instance in file.instances() {
        by_shape[file.shape_id(instance).index()].push(instance);
    }
    let mut by_entity: BTreeMap<String, Vec<InstanceId>> = BTreeMap::new();
    for instances in by_shape.into_iter().filter(|it| !it.is_empty()) {
        by_entity.entry(entity_name(revision, file, instances[0])).or_default().extend(instances);
    }
    let entities = by_entity.into_iter().map(|(name, all)| entity(revision, file, name, all));
    if revision.profile().hierarchical_symbols {
        return Some(DocumentSymbolResponse::Nested(entities.collect()));
    }
    let flat = |symbol: &DocumentSymbol, container: Option<&String>| lsp::SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        location: lsp::Location::new(revision.document.uri.clone(), symbol.selection_range),
        container_name: container.cloned(),
    };
    let mut symbols = Vec::new();
    for entity in entities {
        symbols.push(flat(&entity, None));
        symbols.extend(entity.children.iter().flatten().map(|it| flat(it, Some(&entity.name))));
    }
    Some(DocumentSymbolResponse::Flat(symbols))
}

fn entity(
    revision: &Revision,
    file: &Exchange,
    name: String,
    mut instances: Vec<InstanceId>,
) -> DocumentSymbol {
    instances.sort();
    let child = |&instance: &InstanceId| {
        let range = revision.range(file.name_span(instance));
        DocumentSymbol {
            name: format!("#{}", file.name(instance)),
            detail: Some(excerpt(file, instance)),
            kind: SymbolKind::VARIABLE,
            tags: None,
            deprecated: None,
            range,
            selection_range: range,
            children: None,
        }
    };
    let children: Vec<_> = instances.iter().take(MOST_OF_AN_ENTITY).map(child).collect();
    // A range over all of them would hold other instances, and editors would show it above those.
    let range = children[0].range;
    let count = match instances.len() {
        count if count > children.len() => {
            msg!(outline_first_instances, count, shown = children.len())
        }
        count => msg!(outline_instances, count),
    };
    DocumentSymbol {
        name,
        detail: Some(revision.words(&count)),
        kind: SymbolKind::CLASS,
        tags: None,
        deprecated: None,
        range,
        selection_range: range,
        children: Some(children),
    }
}

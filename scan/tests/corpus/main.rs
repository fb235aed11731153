//! What the reader promises, held against the published schemas and the scanned pages.

mod safety;
mod sound;
mod words;

use express_scan::{Context, Kinds, Name, Outline, Reading, read_page};

/// The names that the binary has built in.
fn glossary() -> Vec<Name<'static>> {
    let tables = [
        include_str!("../../../schemas/ifc/declarations.tsv"),
        include_str!("../../../schemas/ifc/members.tsv"),
    ];
    let name = |row: &'static str| {
        let mut cells = row.split('\t');
        let name = cells.next().filter(|name| !name.contains('.'))?;
        let kinds = match cells.next()? {
            "entity" | "type" => Kinds::TYPE,
            "function" | "rule" => Kinds::FUNCTION,
            "module" => Kinds::SCHEMA,
            "attribute" => Kinds::ATTRIBUTE,
            "item" => Kinds::ITEM,
            "label" => Kinds::LABEL,
            "variable" => Kinds::VARIABLE,
            _ => return None,
        };
        Some((name, kinds))
    };
    tables.into_iter().flat_map(str::lines).filter_map(name).collect()
}

fn read(page: &str, reference: Option<&Outline<'_>>) -> Reading {
    read_page(page, &Context { glossary: &glossary(), terms: &[], reference, checkpoint: &|| () })
}

//! A file's interface clauses, with the schemas that they tie.

use express_analysis::{Analysis, FileId, Location};
use express_model::{ImportId, ItemPlace, Model, SchemaId};
use express_syntax::ast::{self, AstNode};

pub(super) struct Clause<'a> {
    pub(super) into: SchemaId,
    /// None if the schema is missing.
    pub(super) from: Option<SchemaId>,
    pub(super) schema_name: &'a str,
    pub(super) is_use: bool,
    /// Empty for the whole schema.
    pub(super) imports: Vec<ImportId>,
    pub(super) location: Location,
}

pub(super) fn clauses<'a>(analysis: &'a Analysis, model: &Model, file: FileId) -> Vec<Clause<'a>> {
    let clause = |(item, index): (&'a express_syntax::Item, u32)| {
        let interface = ast::Interface::cast(item.node())?;
        let resolved = model.item_at(ItemPlace { file: file.into(), item: index })?;
        Some(Clause {
            into: resolved.schema,
            from: resolved.interfaced,
            schema_name: interface.schema()?.text(),
            is_use: interface.is_use(),
            imports: resolved.imports().collect(),
            location: Location { file, range: item.range() },
        })
    };
    analysis.source(file).parse.items().iter().zip(0..).filter_map(clause).collect()
}

//! Everything that a name can stand for.

use express_syntax::TextRange;

use crate::{AttrId, BuiltIn, DeclId, ImportId, ItemPlace, Model, SchemaId};

/// Something that a name can stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Def {
    Schema(SchemaId),
    Decl(DeclId),
    /// The name that AS gives in an interface clause.
    Alias(ImportId),
    Attr(AttrId),
    /// An enumeration item, by its enumeration and its position there.
    EnumItem(DeclId, u32),
    /// A parameter, variable, type label or rule label, by where its name is in its item.
    Local(ItemPlace, TextRange),
    BuiltIn(BuiltIn),
}

impl Model {
    /// A model knows no local names, so `text_at` reads those from their item.
    pub fn name_of<'a>(
        &'a self,
        def: Def,
        text_at: impl FnOnce(ItemPlace, TextRange) -> &'a str,
    ) -> &'a str {
        match def {
            Def::Schema(id) => self[id].name.as_deref().unwrap_or_default(),
            Def::Decl(id) => &self[id].name,
            Def::Alias(id) => self[id].visible_name(),
            Def::Attr(id) => &self[id].name,
            Def::EnumItem(enumeration, position) => {
                &self.own_enum_items(enumeration)[position as usize]
            }
            Def::Local(place, range) => text_at(place, range),
            Def::BuiltIn(built_in) => built_in.name(),
        }
    }
}

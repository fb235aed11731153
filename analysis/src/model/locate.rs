//! From the things of a model back to the text that declares them.

use crate::Location;
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange};

use super::{DeclId, Declared, Def, ItemPlace, Model, declared_in};
use crate::base::db::Db;
use crate::source::Source;

/// Where something is declared, in its file's [`Source`].
#[derive(Clone, Copy)]
pub struct Site<'db> {
    pub source: Source<'db>,
    pub name: TextRange,
    /// The declaration, attribute, list item or schema head that holds the name.
    pub node: Node<'db>,
}

impl Site<'_> {
    /// Where the name is, in the file as it was given.
    pub fn location(self) -> Location {
        self.source.location(self.name)
    }
}

fn item_at(db: &dyn Db, place: ItemPlace) -> Option<(Source<'_>, Node<'_>)> {
    let source = Source::of(db, place.file.into());
    Some((source, source.parse.items().get(place.item as usize)?.node()))
}

pub(crate) fn declared_node<'db>(
    db: &'db dyn Db,
    model: &Model,
    id: DeclId,
) -> Option<(Source<'db>, Declared<'db>)> {
    let (source, item) = item_at(db, model[id].place)?;
    Some((source, *declared_in(item).get(model.position_in_item(id))?))
}

pub(crate) fn locate<'db>(db: &'db dyn Db, model: &Model, def: Def) -> Option<Site<'db>> {
    match def {
        Def::Schema(id) => {
            let (source, node) = item_at(db, model[id].place)?;
            Some(Site { source, name: ast::SchemaHead::cast(node)?.name()?.range(), node })
        }
        Def::Decl(id) => {
            let (source, Declared { name, node, .. }) = declared_node(db, model, id)?;
            Some(Site { source, name: name.range(), node })
        }
        Def::Alias(id) => {
            let (source, node) = item_at(db, model[id].place)?;
            let position = model.item_at(model[id].place)?.imports().position(|it| it == id)?;
            let item = ast::Interface::cast(node)?
                .items()
                .filter(|it| it.name().is_some())
                .nth(position)?;
            let name = item.alias().map(AstNode::range).or(item.name().map(AstNode::range))?;
            Some(Site { source, name, node: item.node() })
        }
        Def::Attr(id) => {
            let (source, owner) = declared_node(db, model, model[id].owner)?;
            let position = model.own_attributes(model[id].owner).position(|it| it == id)?;
            let attributes = ast::EntityDecl::cast(owner.node)?.attributes();
            let mut names = attributes
                .flat_map(|attr| attr.names().filter_map(move |it| Some((it.token()?, attr))));
            names.nth(position).map(|(name, attr)| Site {
                source,
                name: name.range(),
                node: attr.node(),
            })
        }
        Def::EnumItem(enumeration, position) => {
            let (source, owner) = declared_node(db, model, enumeration)?;
            let ast::Type::Enum(ty) = ast::TypeDecl::cast(owner.node)?.underlying()? else {
                return None;
            };
            let item = ty.items().nth(position as usize)?;
            Some(Site { source, name: item.range(), node: item.node() })
        }
        Def::Local(place, range) => {
            let (source, item) = item_at(db, place)?;
            let name = range + item.range().start();
            let node = item.path_to(name.start()).filter(|it| it.range() != name).last()?;
            Some(Site { source, name, node })
        }
        Def::BuiltIn(_) => None,
    }
}

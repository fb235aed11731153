//! What is known of the thing that a name stands for.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashSet;

use super::hierarchy::descendants;
use crate::base::db::{Db, Project};
use crate::body::{Local, LocalKind};
use crate::facts::index_unit;
use crate::model::{
    AttrId, Decl, DeclId, DeclKind, Def, ItemPlace, Model, Returns, Schema, SchemaId, Site, Ty,
    TypeBody, locate, model_of, units,
};
use crate::source::Source;
use crate::{FileId, Location};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Schema,
    Entity,
    /// A defined type.
    Type,
    Enumeration,
    Select,
    Function,
    Procedure,
    Rule,
    Constraint,
    Constant,
    Attribute,
    /// An item of an enumeration.
    Item,
    Parameter,
    Variable,
    TypeLabel,
    /// The label of a WHERE or UNIQUE rule.
    Label,
}

/// A declaration to go to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Target {
    pub file: FileId,
    /// The whole declaration.
    pub range: TextRange,
    pub name: TextRange,
}

impl Target {
    pub(crate) fn new(source: Source<'_>, name: TextRange, whole: TextRange) -> Self {
        let name = source.original(name);
        Self { file: source.file, range: source.original(whole).cover(name), name }
    }
}

/// A world's model, with the database that leads from it back to text.
#[derive(Clone, Copy)]
pub(crate) struct Semantics<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) model: &'db Model,
}

impl<'db> Semantics<'db> {
    pub(crate) fn of(db: &'db dyn Db, file: FileId) -> Self {
        Self { db, model: model_of(db, file) }
    }

    /// One for each world of the workspace.
    pub(crate) fn all(db: &'db dyn Db) -> impl Iterator<Item = Self> {
        let mut seen = FxHashSet::default();
        let each = Project::get(db).files(db).iter().map(move |&file| Self::of(db, file));
        each.filter(move |it| seen.insert(std::ptr::from_ref(it.model)))
    }

    pub(crate) fn is(self, other: Self) -> bool {
        std::ptr::eq(self.model, other.model)
    }

    /// Whether the file is of this world. A page's reference is not, though the model has its
    /// declarations.
    pub(crate) fn has(self, file: FileId) -> bool {
        self.model.item_at(ItemPlace { file: file.into(), item: 0 }).is_some()
    }

    pub(crate) fn own_schemas(self) -> impl Iterator<Item = SchemaId> {
        let is_own =
            move |schema: &Schema| schema.name.is_some() && self.has(schema.place.file.into());
        self.model.schemas().filter(move |&it| is_own(&self.model[it]))
    }

    pub(crate) fn own_decls(self) -> impl Iterator<Item = DeclId> {
        let is_own = move |decl: &Decl| {
            self.has(decl.place.file.into()) && !matches!(decl.kind, DeclKind::Unreadable)
        };
        self.model.decls().filter(move |&it| is_own(&self.model[it]))
    }

    pub(crate) fn site(self, def: Def) -> Option<Site<'db>> {
        locate(self.db, self.model, def)
    }

    /// The item that declares it.
    pub(crate) fn place(self, def: Def) -> Option<ItemPlace> {
        let model = self.model;
        match def {
            Def::Schema(id) => Some(model[id].place),
            Def::Decl(id) | Def::EnumItem(id, _) => Some(model[id].place),
            Def::Alias(id) => Some(model[id].place),
            Def::Attr(id) => Some(model[model[id].owner].place),
            Def::Local(place, _) => Some(place),
            Def::BuiltIn(_) => None,
        }
    }

    /// Where its name is declared.
    pub(crate) fn location(self, def: Def) -> Option<Location> {
        self.site(def).map(|site| site.location())
    }

    pub(crate) fn target(self, def: Def) -> Option<Target> {
        self.site(def).map(|it| Target::new(it.source, it.name, it.node.range()))
    }

    /// Its name as it is declared.
    pub(crate) fn name(self, def: Def) -> &'db str {
        self.model.name_of(def, |place, range| {
            let source = Source::of(self.db, place.file.into());
            &source.text[range + source.parse.items()[place.item as usize].range().start()]
        })
    }

    /// The declaration behind an AS name; anything else is itself.
    pub(crate) fn unaliased(self, def: Def) -> Def {
        match def {
            Def::Alias(id) => self.model[id].binding.map_or(def, |it| Def::Decl(it.decl)),
            _ => def,
        }
    }

    pub(crate) fn kind(self, def: Def) -> SymbolKind {
        match self.unaliased(def) {
            Def::Schema(_) => SymbolKind::Schema,
            Def::Decl(id) => self.decl_kind(id),
            Def::Alias(_) => SymbolKind::Type,
            Def::Attr(_) => SymbolKind::Attribute,
            Def::EnumItem(..) => SymbolKind::Item,
            Def::Local(..) => match self.local(def).map(|it| it.kind) {
                Some(LocalKind::Parameter) => SymbolKind::Parameter,
                Some(LocalKind::TypeLabel) => SymbolKind::TypeLabel,
                Some(LocalKind::RuleLabel) => SymbolKind::Label,
                _ => SymbolKind::Variable,
            },
            Def::BuiltIn(it) if it.is_procedure() => SymbolKind::Procedure,
            Def::BuiltIn(_) => SymbolKind::Function,
        }
    }

    fn decl_kind(self, id: DeclId) -> SymbolKind {
        match &self.model[id].kind {
            DeclKind::Entity(_) => SymbolKind::Entity,
            DeclKind::Type(def) => match def.body {
                TypeBody::Defined(_) => SymbolKind::Type,
                TypeBody::Enumeration(_) => SymbolKind::Enumeration,
                TypeBody::Select { .. } => SymbolKind::Select,
            },
            DeclKind::Function(_) => SymbolKind::Function,
            DeclKind::Procedure(_) => SymbolKind::Procedure,
            DeclKind::Constant(..) => SymbolKind::Constant,
            DeclKind::Rule => SymbolKind::Rule,
            DeclKind::SubtypeConstraint => SymbolKind::Constraint,
            DeclKind::Unreadable => SymbolKind::Type,
        }
    }

    /// None also for a QUERY variable in text that the parser skipped.
    pub(crate) fn local(self, def: Def) -> Option<&'db Local> {
        let Def::Local(place, range) = def else { return None };
        let unit = *units(self.db, place.file.into()).get(place.item as usize)?;
        index_unit(self.db, unit).locals.iter().find(|it| it.range == range)
    }

    /// As [`Semantics::ty`], but unknown for a variable in text that the parser skipped.
    pub(super) fn declared_type(self, def: Def) -> Ty {
        match self.unaliased(def) {
            Def::Decl(id) => match &self.model[id].kind {
                DeclKind::Entity(_) | DeclKind::Type(_) => Ty::Named(id),
                DeclKind::Function(function) => function.result.clone(),
                DeclKind::Constant(ty, _) => ty.clone(),
                _ => Ty::Unknown,
            },
            Def::Attr(id) => self.model[id].ty.clone(),
            Def::EnumItem(enumeration, _) => Ty::Named(enumeration),
            Def::Local(..) => self.local(def).map_or(Ty::Unknown, |it| it.ty.clone()),
            Def::BuiltIn(built_in) => match built_in.result() {
                Returns::Plain(ty) => ty,
                _ => Ty::Unknown,
            },
            Def::Schema(_) | Def::Alias(_) => Ty::Unknown,
        }
    }

    /// The items of an enumeration, those of its bases and extensions included.
    pub(crate) fn enum_items(self, enumeration: DeclId) -> impl Iterator<Item = Def> {
        self.model.relatives(enumeration).flat_map(move |it| self.members(it))
    }

    /// The attributes or the items that a declaration lists itself.
    pub(crate) fn members(self, id: DeclId) -> impl Iterator<Item = Def> {
        let attrs = self.model.own_attributes(id).map(Def::Attr);
        attrs.chain(
            (0..self.model.own_enum_items(id).len() as u32).map(move |it| Def::EnumItem(id, it)),
        )
    }

    /// The attributes below `id` that are of the same first declaration.
    pub(crate) fn redeclarations(self, id: AttrId) -> impl Iterator<Item = AttrId> {
        let model = self.model;
        let below = descendants(model, &[model[id].owner]).into_iter();
        let attrs = below.flat_map(|it| model.own_attributes(it));
        attrs.filter(move |&it| model[it].root == model[id].root)
    }

    /// An attribute's type as it is declared, OPTIONAL included.
    pub(crate) fn attribute_type(self, id: AttrId) -> String {
        let attr = &self.model[id];
        let written = || ast::Attribute::cast(self.site(Def::Attr(id))?.node)?.ty();
        let optional = if attr.is_optional { "OPTIONAL " } else { "" };
        format!("{optional}{}", self.display(&attr.ty, written))
    }

    /// The type in EXPRESS notation. Where the model lacks a name or a bound, it is as `written`.
    pub(crate) fn display(
        self,
        ty: &Ty,
        written: impl FnOnce() -> Option<ast::Type<'db>>,
    ) -> String {
        let shown = self.model.display(ty);
        let is_whole = *ty.innermost() != Ty::Unknown && shown.is_ascii();
        let Some(written) = (!is_whole).then(written).flatten() else { return shown };
        let tokens = written.node().tokens().filter(|it| !it.kind().is_remark());
        let text: String = tokens.map(|it| it.text()).collect();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// The same for one thing in every model, as a page's model has its own copy of its reference.
#[derive(PartialEq, Eq, Hash, Clone, Copy)]
pub(crate) enum Identity<'db> {
    /// By its item, the declaration in that, and its member.
    Declared(ItemPlace, &'db str, Option<&'db str>),
    /// What no page can refer to, by its item.
    Other(Option<ItemPlace>, Def),
}

impl<'db> Semantics<'db> {
    /// An attribute has that of its first declaration.
    pub(crate) fn identity(self, def: Def) -> Identity<'db> {
        let model = self.model;
        let (decl, member) = match def {
            Def::Decl(id) => (id, None),
            Def::Attr(id) => (model[model[id].root].owner, Some(Def::Attr(model[id].root))),
            Def::EnumItem(id, _) => (id, Some(def)),
            Def::Schema(id) => {
                return Identity::Declared(model[id].place, self.name(def), Some(""));
            }
            Def::Alias(id) => return Identity::Declared(model[id].place, self.name(def), None),
            Def::Local(..) | Def::BuiltIn(_) => return Identity::Other(self.place(def), def),
        };
        // Names nested in one item may repeat, and no page can refer to them.
        match model[decl].parent {
            Some(_) => Identity::Other(self.place(def), member.unwrap_or(def)),
            None => Identity::Declared(
                model[decl].place,
                &model[decl].name,
                member.map(|it| self.name(it)),
            ),
        }
    }
}

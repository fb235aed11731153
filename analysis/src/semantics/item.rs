//! One top-level item, with what its names stand for. Ranges here are of the file's `Source`.

use std::cell::OnceCell;

use express_syntax::{Item, TextRange, TextSize};

use super::defs::Semantics;
use super::tokens::Tokens;
use crate::base::db::Db;
use crate::body::{Index, Local, LocalKind, Reference, Usage};
use crate::facts::index_unit;
use crate::model::{
    Binding, DeclId, DeclKind, Def, ItemPlace, SchemaId, Ty, Unit, declared_in, units,
};
use crate::source::Source;

pub(crate) struct ItemView<'db> {
    pub(crate) sema: Semantics<'db>,
    pub(crate) source: Source<'db>,
    pub(crate) place: ItemPlace,
    pub(crate) item: &'db Item,
    pub(crate) schema: SchemaId,
    unit: Unit<'db>,
    index: OnceCell<&'db Index>,
    declared: OnceCell<Vec<(TextRange, DeclId)>>,
    tokens: OnceCell<Tokens<'db>>,
}

impl<'db> ItemView<'db> {
    pub(crate) fn new(db: &'db dyn Db, place: ItemPlace) -> Option<Self> {
        let (sema, source) =
            (Semantics::of(db, place.file.into()), Source::of(db, place.file.into()));
        Some(Self {
            sema,
            source,
            place,
            item: source.parse.items().get(place.item as usize)?,
            schema: sema.model.item_at(place)?.schema,
            unit: *units(db, place.file.into()).get(place.item as usize)?,
            index: OnceCell::new(),
            declared: OnceCell::new(),
            tokens: OnceCell::new(),
        })
    }

    /// The item that holds or ends at `offset`, or else the next one.
    pub(crate) fn at(db: &'db dyn Db, source: Source<'db>, offset: TextSize) -> Option<Self> {
        Self::new(
            db,
            ItemPlace { file: source.file.into(), item: source.parse.item_index_at(offset) as u32 },
        )
    }

    /// A range that counts from the item's start, as one of the file.
    pub(crate) fn in_file(&self, range: TextRange) -> TextRange {
        range + self.item.range().start()
    }

    pub(crate) fn local_def(&self, name: TextRange) -> Def {
        Def::Local(self.place, name - self.item.range().start())
    }

    pub(crate) fn tokens(&self) -> &Tokens<'db> {
        self.tokens.get_or_init(|| Tokens::of(self.item.node()))
    }

    /// With the remarks before it.
    pub(super) fn extent(&self) -> TextRange {
        self.item.leading().range().cover(self.item.range())
    }

    /// Worked out only when it is asked for, as most tags and links resolve without it.
    fn index(&self) -> &'db Index {
        self.index.get_or_init(|| index_unit(self.sema.db, self.unit))
    }

    /// The names in code and strings, with ranges that count from the item's start.
    pub(super) fn references(&self) -> &'db [Reference] {
        &self.index().references
    }

    /// The type that the checks inferred for the smallest expression that ends at `end`.
    pub(crate) fn inferred_type(&self, end: TextSize) -> Option<&'db Ty> {
        let ending = self.index().types.iter().filter(|it| self.in_file(it.0).end() == end);
        ending.min_by_key(|it| it.0.len()).map(|it| &it.1)
    }

    /// All of them, with ranges that count from the item's start.
    pub(crate) fn locals(&self) -> &'db [Local] {
        &self.index().locals
    }

    /// The parameters and variables that can be named at `offset`, innermost first.
    pub(crate) fn variables_at(&self, offset: TextSize) -> impl Iterator<Item = &'db Local> {
        let (start, end) = (self.item.range().start(), self.item.range().end());
        let relative = offset.min(end).checked_sub(start);
        let locals = if relative.is_some() { self.locals() } else { &[] };
        locals.iter().rev().filter(move |local| {
            let is_in_scope = |at| {
                // A QUERY that is never closed has no end of its own, but its clause has.
                let since =
                    || &self.source.text[self.in_file(local.range).cover_offset(start + at)];
                local.scope.contains_inclusive(at)
                    && (local.scope.end() <= end - start || !since().contains(';'))
            };
            !matches!(local.kind, LocalKind::TypeLabel | LocalKind::RuleLabel)
                && relative.is_some_and(is_in_scope)
        })
    }

    /// The innermost declaration around `offset`. What follows the item counts as inside it.
    pub(crate) fn decl_at(&self, offset: TextSize) -> Option<DeclId> {
        let model = self.sema.model;
        let declared = self.declared.get_or_init(|| {
            let ids = model.item_at(self.place).into_iter().flat_map(|resolved| resolved.decls());
            let ranges = declared_in(self.item.node()).into_iter().map(|it| it.node.range());
            ranges.zip(ids).filter(|it| !matches!(model[it.1].kind, DeclKind::Unreadable)).collect()
        });
        let offset = offset.min(self.item.range().end());
        let earlier = &declared[..declared.partition_point(|it| it.0.start() <= offset)];
        earlier.iter().rfind(|it| it.0.contains_inclusive(offset)).map(|it| it.1)
    }

    pub(crate) fn entity_at(&self, offset: TextSize) -> Option<DeclId> {
        self.decl_at(offset).filter(|&it| self.sema.model.entity(it).is_some())
    }

    /// The declaration that `name` stands for at `offset`.
    pub(crate) fn lookup(&self, name: &str, offset: TextSize) -> Option<Binding> {
        self.sema.model.lookup(self.schema, self.decl_at(offset), name).binding()
    }

    /// What the bare name at `range` stands for there, whatever the grammar wants in that place.
    pub(crate) fn resolve(&self, range: TextRange) -> Option<Reference> {
        let (model, name, at) = (self.sema.model, &self.source.text[range], range.start());
        let variable = || self.variables_at(at).find(|it| it.name.eq_ignore_ascii_case(name));
        let attribute = || model.attribute(self.entity_at(at)?, name).attr();
        let item = || {
            let items = model.enum_items_named(model.name_id(name)?);
            items.iter().find(|it| self.lookup(&model[it.0].name, at).is_some())
        };
        (variable().map(|local| use_of(range, Def::Local(self.place, local.range))))
            .or_else(|| attribute().map(|attr| use_of(range, Def::Attr(attr))))
            .or_else(|| self.lookup(name, at).map(|binding| use_of_binding(range, binding)))
            .or_else(|| item().map(|it| use_of(range, Def::EnumItem(it.0, it.1))))
    }
}

impl Semantics<'_> {
    /// The entity, type, algorithm or schema that declares it.
    pub(crate) fn owner(self, def: Def) -> Option<Def> {
        let model = self.model;
        let owner = match def {
            Def::Decl(id) => model[id].parent.map_or(Def::Schema(model[id].schema), Def::Decl),
            Def::Alias(id) => Def::Schema(model[id].into),
            Def::Attr(id) => Def::Decl(model[id].owner),
            Def::EnumItem(enumeration, _) => Def::Decl(enumeration),
            Def::Local(place, range) => {
                let view = ItemView::new(self.db, place)?;
                Def::Decl(view.decl_at(view.in_file(range).start())?)
            }
            Def::Schema(_) | Def::BuiltIn(_) => return None,
        };
        Some(owner).filter(|&it| !self.name(it).is_empty())
    }
}

pub(crate) fn use_of(range: TextRange, def: Def) -> Reference {
    Reference { range, def, alias: None, usage: Usage::Use }
}

pub(crate) fn use_of_binding(range: TextRange, binding: Binding) -> Reference {
    Reference { alias: binding.alias, ..use_of(range, Def::Decl(binding.decl)) }
}

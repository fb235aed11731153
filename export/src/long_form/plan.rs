//! Which declarations the long form has, and under what names.

use std::cell::{LazyCell, RefCell};

use express_analysis::Location;
use express_messages::{Message, msg};
use express_model::{DeclId, DeclKind, Def, Model, SchemaId, Ty};
use express_syntax::{SyntaxKind, TextRange};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::Contents;
use super::sources::{Sources, Written};
use super::strings::Strings;
use crate::problems::LocatedMessage;

pub(super) struct Plan<'a> {
    pub(super) sources: &'a Sources<'a>,
    pub(super) model: &'a Model,
    pub(super) contents: &'a Contents<'a>,
    /// The name of the long form.
    pub(super) schema_name: &'a str,
    pub(super) strings: Strings,
    /// The selects that have a value.
    filled: FxHashSet<DeclId>,
    /// The declarations that have a name of the form `schema_dot_name`.
    prefixed: FxHashMap<DeclId, String>,
    /// In upper case.
    names: RefCell<FxHashSet<String>>,
    /// The enumeration items, in upper case, whose names another schema gives to something else.
    ambiguous_items: FxHashSet<String>,
    /// Declarations that no source has.
    made: RefCell<Vec<String>>,
    no_value: RefCell<Option<String>>,
    notes: RefCell<Vec<LocatedMessage>>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        contents: &'a Contents<'a>,
        filled: FxHashSet<DeclId>,
        schema_name: &'a str,
    ) -> Self {
        let (sources, model) = (contents.sources, contents.sources.model);
        let mut plan = Self {
            sources,
            model,
            contents,
            schema_name,
            strings: Strings::new(contents),
            filled,
            prefixed: FxHashMap::default(),
            names: RefCell::default(),
            ambiguous_items: FxHashSet::default(),
            made: RefCell::default(),
            no_value: RefCell::default(),
            notes: RefCell::default(),
        };
        plan.resolve_clashes();
        plan.find_ambiguous_items();
        plan
    }

    /// Whether it stands in the long form as a declaration of its own.
    pub(super) fn keeps(&self, id: DeclId) -> bool {
        let is_dispensable = self.root(id) != id || self.is_empty(id);
        self.contents.has(id)
            && !matches!(self.model[id].kind, DeclKind::SubtypeConstraint | DeclKind::Unreadable)
            && (!is_dispensable || self.contents.needed.contains(&id) || self.is_base_of_needed(id))
    }

    fn is_base_of_needed(&self, id: DeclId) -> bool {
        let is_needed = |it| self.contents.has(it) && self.contents.needed.contains(&it);
        self.root(id) == id && self.model.relatives(id).any(is_needed)
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = DeclId> {
        self.contents.taken.iter().copied().filter(|&it| self.keeps(it))
    }

    /// Whether it is a select or an enumeration with no value.
    pub(super) fn is_empty(&self, id: DeclId) -> bool {
        let model = self.model;
        match model.select(&Ty::Named(id)) {
            Some(select) => select == id && !self.filled.contains(&id),
            None => {
                let adds_nothing =
                    |it| !self.contents.has(it) || model.own_enum_items(it).is_empty();
                let is_resolved = |it| self.contents.undefined(it).is_empty();
                model.type_def(id).is_some_and(|it| it.is_extensible && it.base.is_none())
                    && self.sources.written(id).is_none_or(is_resolved)
                    && model.relatives(id).all(adds_nothing)
            }
        }
    }

    /// Whether a select that lists it keeps it.
    pub(super) fn is_choice(&self, id: DeclId) -> bool {
        self.keeps(id)
            && self.model.select(&Ty::Named(id)).is_none_or(|it| self.filled.contains(&it))
    }

    /// The first type in an extension's line of BASED_ON; for any other declaration, itself.
    pub(super) fn root(&self, id: DeclId) -> DeclId {
        self.model.type_def(id).map_or(id, |it| it.root)
    }

    fn resolve_clashes(&mut self) {
        let model = self.model;
        let mut by_name: FxHashMap<String, Vec<DeclId>> = FxHashMap::default();
        for id in self.kept() {
            by_name.entry(model[id].name.to_ascii_uppercase()).or_default().push(id);
        }
        // Two declarations of one name in one schema are an error of that schema, so they keep it.
        let clashes = by_name
            .values()
            .filter(|ids| ids.iter().any(|&it| model[it].schema != model[ids[0]].schema));
        let mut clashing: Vec<_> =
            clashes.flatten().copied().chain(self.hidden_without_alias()).collect();
        clashing.sort();
        clashing.dedup();
        self.names.replace(by_name.into_keys().collect());
        for id in clashing {
            let name = self.fresh_name(&self.with_schema(id));
            let (old, schema) = (&*model[id].name, model.schema_name(id));
            self.note(id, msg!(flatten_renamed, name = old, schema, new = &name));
            self.prefixed.insert(id, name);
        }
    }

    fn with_schema(&self, id: DeclId) -> String {
        format!("{}_dot_{}", self.model.schema_name(id), self.model[id].name)
    }

    /// The declarations that are called by an alias where their own name means something else.
    fn hidden_without_alias(&self) -> Vec<DeclId> {
        let (model, mut hidden) = (self.model, Vec::new());
        for written in self.kept().filter_map(|it| self.sources.written(it)) {
            let locals = LazyCell::new(|| {
                let locals = written.index().locals.iter();
                locals.map(|it| it.name.to_ascii_uppercase()).collect::<FxHashSet<_>>()
            });
            for reference in
                written.references(written.node.range()).filter(|it| it.alias.is_some())
            {
                let Def::Decl(id) = reference.def else { continue };
                let name = &model[id].name;
                let nested = model.lookup(model[written.id].schema, Some(written.id), name).decl();
                // A type's name is looked for among types, which an attribute or a variable does not hide.
                let is_value =
                    !model[id].kind.is_named_type() || is_in_expression(written, reference.range);
                let is_attribute = model.entity(written.id).is_some()
                    && model.attribute(written.id, name).attr().is_some();
                if nested.is_some_and(|it| model[it].parent.is_some())
                    || is_value && (is_attribute || locals.contains(&name.to_ascii_uppercase()))
                {
                    hidden.push(id);
                }
            }
        }
        hidden
    }

    fn find_ambiguous_items(&mut self) {
        let model = self.model;
        let mut meanings: FxHashMap<String, (SchemaId, DeclId)> = FxHashMap::default();
        for &id in &self.contents.taken {
            let meaning = (model[id].schema, self.root(id));
            let names = model.own_enum_items(id).iter().chain([&model[id].name]);
            for name in names.map(|it| it.to_ascii_uppercase()) {
                let first = *meanings.entry(name.clone()).or_insert(meaning);
                if first.0 != meaning.0 && first.1 != meaning.1 {
                    self.ambiguous_items.insert(name);
                }
            }
        }
    }

    pub(super) fn is_ambiguous_item(&self, name: &str) -> bool {
        self.ambiguous_items.contains(&name.to_ascii_uppercase())
    }

    pub(super) fn name(&self, id: DeclId) -> &str {
        self.prefixed.get(&id).map_or(&self.model[id].name, String::as_str)
    }

    /// The name for a string. If the declaration is left out and another has its name, it gets a
    /// prefix, so that the string does not name the other.
    pub(super) fn name_in_string(&self, id: DeclId) -> String {
        let name = self.name(id).to_ascii_uppercase();
        let is_usurped = self.model[id].parent.is_none()
            && !self.keeps(id)
            && self.names.borrow().contains(&name);
        if is_usurped { self.with_schema(id).to_ascii_uppercase() } else { name }
    }

    /// The string that TYPEOF has for it.
    pub(super) fn type_string(&self, id: DeclId) -> String {
        format!("'{}.{}'", self.schema_name, self.name(id)).to_ascii_uppercase()
    }

    pub(super) fn fresh_name(&self, wanted: &str) -> String {
        let numbered = (2..).map(|number: usize| format!("{wanted}_{number}"));
        let mut names = std::iter::once(wanted.to_owned()).chain(numbered);
        names.find(|it| self.names.borrow_mut().insert(it.to_ascii_uppercase())).unwrap_or_default()
    }

    pub(super) fn make(&self, declaration: String) {
        self.made.borrow_mut().push(declaration);
    }

    /// An entity that can have no instance, for a list that the 1994 edition would not let be empty.
    pub(super) fn no_value(&self) -> String {
        let mut name = self.no_value.borrow_mut();
        let made = || {
            let name = self.fresh_name("no_value");
            self.make(format!("ENTITY {name} ABSTRACT SUPERTYPE; END_ENTITY;"));
            name
        };
        name.get_or_insert_with(made).clone()
    }

    pub(super) fn note(&self, about: DeclId, message: Message) {
        if let Some(written) = self.sources.written(about) {
            self.note_at(written.location(), message);
        }
    }

    pub(super) fn note_at(&self, location: Location, message: Message) {
        self.notes.borrow_mut().push(LocatedMessage { location, message });
    }

    /// The declarations that were made, and the notes.
    pub(super) fn finish(&self) -> (Vec<String>, Vec<LocatedMessage>) {
        (self.made.take(), self.notes.take())
    }
}

fn is_in_expression(written: Written<'_>, name: TextRange) -> bool {
    use SyntaxKind::{ArgList, CallExpr, QualifiedExpr, QueryExpr};
    let mut path = written.node.path_to(name.start());
    path.any(|it| matches!(it.kind(), CallExpr | QualifiedExpr | QueryExpr | ArgList))
}

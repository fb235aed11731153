//! Which declaration a name stands for in a schema.
//!
//! Whole-schema interfaces are never expanded: in a library of hundreds of modules that would copy
//! most names into most schemas. Each schema has a bit for each schema that it sees, and each name
//! lists the schemas that offer it.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::names::{ByName, equal_range};
use crate::{DeclId, DeclKind, ImportId, Model, NameId, SchemaId, graph};

/// An interface clause whose schema was found.
pub(crate) struct Link {
    pub(crate) into: SchemaId,
    pub(crate) from: SchemaId,
    pub(crate) is_use: bool,
    pub(crate) is_whole: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Binding {
    pub decl: DeclId,
    /// The interfaced name whose AS gave the declaration this name.
    pub alias: Option<ImportId>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lookup {
    Found(Binding),
    /// Two interfaced schemas give the name to different declarations.
    Ambiguous(Binding, DeclId),
    /// It was not found, but an error that is already reported may be the cause.
    Hidden,
    Undefined,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ImportFault {
    Absent,
    /// The other schema only REFERENCEs it, and so does not pass it on.
    OnlyReferenced,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Entry {
    Declared(DeclId),
    Imported(ImportId),
}

#[derive(Clone, Copy, PartialEq)]
enum View {
    Inside,
    /// What a schema passes on: what it declares or USEs.
    Exported,
}

#[derive(Default)]
pub(crate) struct Scopes {
    pub(crate) schemas_by_name: ByName<SchemaId>,
    pub(crate) missing: FxHashSet<NameId>,
    /// What each schema declares or lists under each name. The first declaration wins, and a USE
    /// wins over a REFERENCE.
    own: ByName<(SchemaId, Entry)>,
    /// The entries of `own` that a schema passes on.
    offers: ByName<(SchemaId, Entry)>,
    /// What each function, procedure or rule declares inside itself.
    nested: ByName<(DeclId, DeclId)>,
    /// For each schema, those that it USEs whole, at any remove.
    used: Vec<FixedBitSet>,
    /// For each schema, those that it REFERENCEs whole.
    referenced: Vec<Vec<SchemaId>>,
    /// For each schema, its [`Model::schemas_in_sight`].
    in_sight: Vec<OnceLock<Vec<SchemaId>>>,
}

impl Lookup {
    pub fn binding(self) -> Option<Binding> {
        match self {
            Self::Found(binding) | Self::Ambiguous(binding, _) => Some(binding),
            Self::Hidden | Self::Undefined => None,
        }
    }

    pub fn decl(self) -> Option<DeclId> {
        self.binding().map(|binding| binding.decl)
    }
}

impl Model {
    pub(crate) fn build_scopes(&mut self, links: &[Link]) {
        self.enter_names();
        let mut targets = vec![Vec::new(); self.schemas.len()];
        for link in links {
            targets[link.into.index()].push(link.from.index());
        }
        let order =
            graph::order(targets.len(), |schema, n| targets[schema].get(n).copied(), |_, _| ())
                .order;
        let mut ranks = vec![0; order.len()];
        for (rank, &schema) in order.iter().enumerate() {
            ranks[schema] = rank;
        }
        self.close_whole_interfaces(links, &ranks);
        self.resolve_imports(&ranks);
        self.spread_missing_sources(links);
    }

    fn enter_names(&mut self) {
        let is_readable = |id: &DeclId| !matches!(self[*id].kind, DeclKind::Unreadable);
        let (readable, unreadable): (Vec<_>, Vec<_>) = self.decls().partition(is_readable);
        let (uses, references): (Vec<_>, Vec<_>) = self.imports().partition(|&id| self[id].is_use);
        let entries = (readable.into_iter().map(Entry::Declared))
            .chain(uses.into_iter().chain(references).map(Entry::Imported))
            .chain(unreadable.into_iter().map(Entry::Declared));

        for entry in entries {
            let (schema, name) = match entry {
                Entry::Declared(id) => (self[id].schema, &self.decls[id.index()].name),
                Entry::Imported(id) => (self[id].into, self.imports[id.index()].visible_name()),
            };
            let name = self.names.intern(name);
            if let Entry::Declared(id) = entry
                && let Some(parent) = self[id].parent
            {
                self.scopes.nested.declare(parent, name, id);
            } else if self.scopes.own.declare(schema, name, entry)
                && !matches!(entry, Entry::Imported(id) if !self[id].is_use)
            {
                self.scopes.offers.list_mut(name).push((schema, entry));
            }
        }
    }

    /// `ranks` put interfaced schemas first, so that only cycles need a second round.
    fn close_whole_interfaces(&mut self, links: &[Link], ranks: &[usize]) {
        let (mut uses, references): (Vec<&Link>, Vec<_>) =
            links.iter().filter(|it| it.is_whole).partition(|it| it.is_use);
        uses.sort_by_key(|link| ranks[link.into.index()]);
        let mut used = vec![FixedBitSet::new(); self.schemas.len()];
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for link in &uses {
                let Ok([into, from]) =
                    used.get_disjoint_mut([link.into.index(), link.from.index()])
                else {
                    continue;
                };
                if !into.contains(link.from.index()) || !from.is_subset(into) {
                    into.union_with(from);
                    into.grow_and_insert(link.from.index());
                    is_growing = true;
                }
            }
        }
        self.scopes.used = used;
        self.scopes.in_sight = vec![OnceLock::new(); self.schemas.len()];
        self.scopes.referenced = vec![Vec::new(); self.schemas.len()];
        for link in references {
            self.scopes.referenced[link.into.index()].push(link.from);
        }
        for open in self.schemas().filter(|&it| self[it].is_open).collect::<Vec<_>>() {
            for schema in self.schemas() {
                self.schemas[schema.index()].is_open |=
                    self.sees_types_of(schema, open, View::Inside);
            }
        }
    }

    fn resolve_imports(&mut self, ranks: &[usize]) {
        let mut pending: Vec<_> = self.imports().collect();
        pending.sort_by_key(|&id| ranks[self[id].into.index()]);
        let source = |model: &Self, id: ImportId, view| match (
            model[id].from,
            model.name_id(&model[id].name),
        ) {
            (Some(from), Some(name)) => model.lookup_in(from, name, view, Some(id)),
            (Some(from), None) if !model[from].is_open => Lookup::Undefined,
            _ => Lookup::Hidden,
        };
        for view in [View::Exported, View::Inside] {
            let mut before = usize::MAX;
            while pending.len() < std::mem::replace(&mut before, pending.len()) {
                pending.retain(|&id| {
                    let Some(binding) = source(self, id, view).binding() else { return true };
                    let is_withheld = view == View::Inside
                        && source(self, id, View::Exported) == Lookup::Undefined;
                    let import = &mut self.imports[id.index()];
                    import.fault = is_withheld.then_some(ImportFault::OnlyReferenced);
                    import.binding = Some(binding);
                    false
                });
            }
        }
        self.fault_circular_imports(&pending);
        for id in pending {
            if source(self, id, View::Exported) == Lookup::Undefined {
                self.imports[id.index()].fault = Some(ImportFault::Absent);
            }
        }
    }

    /// Finds schemas that each interface a name from the next in a ring, while none declares it.
    fn fault_circular_imports(&mut self, unresolved: &[ImportId]) {
        let source = |id: usize, n: usize| {
            let import = self.imports.get(id).filter(|it| n == 0 && it.binding.is_none())?;
            let from = import.from.filter(|&it| it != import.into && !self[it].is_open)?;
            match self.scopes.own.in_scope(from, self.name_id(&import.name)?)? {
                Entry::Imported(next) => Some(next.index()),
                Entry::Declared(_) => None,
            }
        };
        if !unresolved.is_empty() {
            for cycle in graph::order(self.imports.len(), source, |_, _| ()).cycles {
                self.imports[cycle[0]].fault = Some(ImportFault::Absent);
            }
        }
    }

    /// Whether whole-schema interfaces bring the entities and types of `other` into `schema`.
    #[inline]
    fn sees_types_of(&self, schema: SchemaId, other: SchemaId, view: View) -> bool {
        let uses = |schema: SchemaId| self.scopes.used[schema.index()].contains(other.index());
        uses(schema)
            || view == View::Inside
                && self.scopes.referenced[schema.index()].iter().any(|&it| it == other || uses(it))
    }

    /// `schema`, and each schema that declares something that its interfaces may bring in.
    pub(crate) fn schemas_in_sight(&self, schema: SchemaId) -> &[SchemaId] {
        let Scopes { used, referenced, in_sight, .. } = &self.scopes;
        in_sight[schema.index()].get_or_init(|| {
            let with_used = |&it: &SchemaId| used[it.index()].ones().map(SchemaId::new).chain([it]);
            let whole = referenced[schema.index()].iter().chain([&schema]).flat_map(with_used);
            let with_sources = |whole: SchemaId| {
                let imports = equal_range(&self.imports, whole, |it| it.into).iter();
                imports.filter_map(|it| Some(self[it.binding?.decl].schema)).chain([whole])
            };
            let mut all: Vec<_> = whole.flat_map(with_sources).collect();
            all.sort_unstable();
            all.dedup();
            all
        })
    }

    /// Whether `schema` is `other` or interfaces all of it.
    pub fn includes(&self, schema: SchemaId, other: SchemaId) -> bool {
        schema == other || self.sees_types_of(schema, other, View::Inside)
    }

    /// What `name` stands for inside `schema`, or inside its declaration `within`.
    #[inline]
    pub fn lookup(&self, schema: SchemaId, within: Option<DeclId>, name: &str) -> Lookup {
        match self.name_id(name) {
            Some(name) => self.lookup_id(schema, within, name),
            None => self.not_found(schema),
        }
    }

    pub fn lookup_id(&self, schema: SchemaId, within: Option<DeclId>, name: NameId) -> Lookup {
        if !self.scopes.nested.get(name).is_empty() {
            let mut outward = std::iter::successors(within, |&scope| self[scope].parent);
            if let Some(decl) = outward.find_map(|scope| self.scopes.nested.in_scope(scope, name)) {
                return Lookup::Found(Binding { decl, alias: None });
            }
        }
        self.lookup_in(schema, name, View::Inside, None)
    }

    fn not_found(&self, schema: SchemaId) -> Lookup {
        if self[schema].is_open { Lookup::Hidden } else { Lookup::Undefined }
    }

    fn lookup_in(
        &self,
        schema: SchemaId,
        name: NameId,
        view: View,
        asker: Option<ImportId>,
    ) -> Lookup {
        let own = self.scopes.own.in_scope(schema, name).filter(|&entry| match entry {
            Entry::Imported(id) => Some(id) != asker && (view == View::Inside || self[id].is_use),
            Entry::Declared(_) => true,
        });
        match own.map(|entry| self.binding_of(entry)) {
            Some(Some(binding)) => Lookup::Found(binding),
            Some(None) => self
                .lookup_in_whole_interfaces(schema, name, view, asker)
                .binding()
                .map_or(Lookup::Hidden, Lookup::Found),
            None => self.lookup_in_whole_interfaces(schema, name, view, asker),
        }
    }

    fn lookup_in_whole_interfaces(
        &self,
        schema: SchemaId,
        name: NameId,
        view: View,
        asker: Option<ImportId>,
    ) -> Lookup {
        let mut found = self.not_found(schema);
        let Scopes { used, referenced, .. } = &self.scopes;
        if used[schema.index()].is_empty() && referenced[schema.index()].is_empty() {
            return found;
        }
        for &(owner, entry) in self.scopes.offers.get(name) {
            // The bit comes first: it is near in memory, and rules out nearly every offer.
            let is_visible = owner != schema
                && self.sees_types_of(schema, owner, view)
                && match entry {
                    Entry::Imported(id) => Some(id) != asker,
                    Entry::Declared(id) => match self[id].kind {
                        DeclKind::Rule | DeclKind::SubtypeConstraint => false,
                        DeclKind::Entity(_) | DeclKind::Type(_) | DeclKind::Unreadable => true,
                        _ => {
                            view == View::Inside
                                && self.scopes.referenced[schema.index()].contains(&owner)
                        }
                    },
                };
            if !is_visible {
                continue;
            }
            match (found, self.binding_of(entry)) {
                (Lookup::Found(first), Some(other)) if other.decl != first.decl => {
                    return Lookup::Ambiguous(first, other.decl);
                }
                (Lookup::Found(_), _) => {}
                (_, binding) => found = binding.map_or(Lookup::Hidden, Lookup::Found),
            }
        }
        found
    }

    fn binding_of(&self, entry: Entry) -> Option<Binding> {
        match entry {
            Entry::Declared(decl) if matches!(self[decl].kind, DeclKind::Unreadable) => None,
            Entry::Declared(decl) => Some(Binding { decl, alias: None }),
            Entry::Imported(id) => {
                let binding = self[id].binding?;
                Some(if self[id].alias.is_some() {
                    Binding { alias: Some(id), ..binding }
                } else {
                    binding
                })
            }
        }
    }

    /// What the whole-schema interfaces of `schema` bring in under `name`.
    pub fn interfaced_whole(&self, schema: SchemaId, name: &str) -> Option<DeclId> {
        self.lookup_in_whole_interfaces(schema, self.name_id(name)?, View::Inside, None).decl()
    }

    /// The declarations of this name at the top of any schema of the world, visible or not.
    pub fn declared_anywhere(&self, name: &str) -> impl Iterator<Item = DeclId> {
        let offers = self.name_id(name).map_or(&[][..], |name| self.scopes.offers.get(name));
        offers.iter().filter_map(|offer| match offer.1 {
            Entry::Declared(id) => Some(id),
            Entry::Imported(_) => None,
        })
    }

    /// Whether an interface clause names this schema and it was not found.
    pub fn has_missing_schema(&self, name: &str) -> bool {
        self.name_id(name).is_some_and(|name| self.scopes.missing.contains(&name))
    }

    pub fn schemas_named(&self, name: &str) -> &[SchemaId] {
        self.name_id(name).map_or(&[], |name| self.scopes.schemas_by_name.get(name))
    }

    /// Every name that is declared or given with AS in this world, visible anywhere or not.
    pub fn all_names(&self) -> impl Iterator<Item = &crate::Name> {
        self.decls
            .iter()
            .map(|decl| &decl.name)
            .chain(self.imports.iter().filter_map(|it| it.alias.as_ref()))
    }
}

impl crate::Import {
    /// The name that the declaration has in the interfacing schema.
    pub fn visible_name(&self) -> &crate::Name {
        self.alias.as_ref().unwrap_or(&self.name)
    }
}

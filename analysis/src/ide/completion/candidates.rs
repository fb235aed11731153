//! Gathers the names that fit a context and match what is typed.

use super::context::Names;
use super::wanted::{Tier, WantedAttribute, WantedType};
use crate::ide::matching::{Query, Rank};
use crate::ide::neighbours::Neighbours;
use crate::model::{BuiltIn, DeclId, DeclKind, Def, SchemaId, Ty};
use crate::semantics::{Cursor, Semantics, SymbolKind, descendants};

/// With less typed, the rest of the workspace would only be noise.
const SHORTEST_IMPORT_QUERY: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Choice<'db> {
    Keyword(&'static str),
    Closer(&'static str),
    Name(Semantics<'db>, Def, Form),
}

/// How a name is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Plain,
    /// With the interface clause that it needs.
    Interfaced,
    /// `enumeration.item`, if another enumeration has an item of that name.
    Unambiguous,
    InString,
    InStringWithSchema,
}

pub(super) struct Candidates<'a, 'db> {
    pub(super) cursor: &'a Cursor<'db>,
    query: Query<'a>,
    found: Vec<(Rank<Tier>, Choice<'db>)>,
}

impl<'a, 'db> Candidates<'a, 'db> {
    pub(super) fn new(cursor: &'a Cursor<'db>, typed: &'a str) -> Self {
        Self { cursor, query: Query::new(typed), found: Vec::new() }
    }

    pub(super) fn best_first(mut self) -> Vec<Choice<'db>> {
        self.found.sort_by_key(|it| it.0);
        self.found.into_iter().map(|it| it.1).collect()
    }

    pub(super) fn typed(&self) -> &'a str {
        self.query.typed
    }

    pub(super) fn add_keyword(&mut self, label: &str, choice: Choice<'db>) {
        let rank = self.query.rank(label, Tier::Keyword).filter(Rank::is_prefix);
        self.found.extend(rank.map(|it| (it, choice)));
    }

    pub(super) fn add(&mut self, def: Def, tier: Tier, form: Form) {
        self.add_from(self.cursor.view.sema, def, tier, form);
    }

    fn add_all(&mut self, defs: impl Iterator<Item = Def>, tier: Tier, form: Form) {
        for def in defs {
            self.add(def, tier, form);
        }
    }

    fn add_from(&mut self, sema: Semantics<'db>, def: Def, tier: Tier, form: Form) {
        let rank = self.query.rank_def(sema, def, tier);
        self.found.extend(rank.map(|it| (it, Choice::Name(sema, def, form))));
    }

    /// Leaves out those that are `listed` already.
    pub(super) fn add_names(&mut self, names: &Names, listed: &[String]) {
        let sema = self.cursor.view.sema;
        match *names {
            Names::None => {}
            Names::Schemas => self.schemas(),
            Names::Exports { from, is_use } => self.exports(from, is_use),
            Names::Types(ref wanted) => self.types(wanted),
            Names::Groups { ref of, downward } => self.groups(of, downward),
            Names::Attributes { ref of, downward } => self.attributes(of, downward),
            Names::DeclaredAttributes(of, wanted) => {
                self.declared_attributes(of, wanted, Form::Plain)
            }
            Names::EnumItems(id) => self.add_all(sema.enum_items(id), Tier::Near, Form::Plain),
            Names::Values(ref expected) => self.values(expected),
            Names::Statements => {
                self.variables();
                self.built_ins(SymbolKind::Procedure);
                self.declarations(|it, id| {
                    matches!(it.model[id].kind, DeclKind::Procedure(_)).then_some(Tier::Declared)
                });
            }
        }
        self.found.retain(|it| match it.1 {
            Choice::Name(sema, def, _) => {
                !listed.iter().any(|name| name.eq_ignore_ascii_case(sema.name(def)))
            }
            _ => true,
        });
    }

    /// Last are those that are interfaced whole already.
    fn schemas(&mut self) {
        let view = &self.cursor.view;
        let neighbours = Neighbours::of(view.sema, view.schema);
        let all =
            Semantics::all(view.sema.db).flat_map(|it| it.own_schemas().map(move |id| (it, id)));
        let mut others: Vec<_> =
            all.filter(|it| !it.0.is(view.sema) || it.1 != view.schema).collect();
        others.sort_by_cached_key(|&(sema, id)| {
            let is_included = sema.is(view.sema) && sema.model.includes(view.schema, id);
            (neighbours.difference_in_kind(sema, id), is_included, neighbours.distance(sema, id))
        });
        for (position, (sema, id)) in others.into_iter().enumerate() {
            self.add_from(sema, Def::Schema(id), Tier::Likely(position), Form::Plain);
        }
    }

    /// What `from` declares or USEs by name; last, what is interfaced already.
    fn exports(&mut self, from: SchemaId, is_use: bool) {
        let (view, model) = (&self.cursor.view, self.cursor.view.sema.model);
        let declared =
            model.decls().filter(|&it| model[it].schema == from).map(|it| (Def::Decl(it), it));
        let used = model.imports().filter(|&it| model[it].into == from && model[it].is_use);
        let used = used.filter_map(|it| Some((Def::Alias(it), model[it].binding?.decl)));
        for (def, id) in declared.chain(used) {
            if view.sema.is_interfaceable(id) && (!is_use || model[id].kind.is_named_type()) {
                let is_listed =
                    model.lookup(view.schema, None, view.sema.name(def)).decl() == Some(id);
                self.add(def, if is_listed { Tier::Far } else { Tier::Declared }, Form::Plain);
            }
        }
    }

    /// Those that can be named in `schema`, each under its name there.
    pub(super) fn visible(
        &mut self,
        schema: SchemaId,
        form: Form,
        tier: impl Fn(DeclId) -> Option<Tier>,
    ) {
        let (view, model) = (&self.cursor.view, self.cursor.view.sema.model);
        let within = view.decl_at(self.cursor.offset).filter(|_| schema == view.schema);
        let aliases = model.imports().filter(|&it| model[it].alias.is_some());
        let aliases = aliases.filter_map(|it| Some((Def::Alias(it), model[it].binding?.decl)));
        for (def, id) in model.decls().map(|it| (Def::Decl(it), it)).chain(aliases) {
            if let Some(tier) = tier(id)
                .filter(|_| model.lookup(schema, within, view.sema.name(def)).decl() == Some(id))
            {
                self.add(def, tier, form);
            }
        }
    }

    /// The visible ones that have a tier, and those of the workspace that an interface clause could add.
    fn declarations(&mut self, tier: impl Fn(Semantics<'db>, DeclId) -> Option<Tier>) {
        let view = &self.cursor.view;
        self.visible(view.schema, Form::Plain, |id| tier(view.sema, id));
        let Some(own) = &view.sema.model[view.schema].name else { return };
        if self.typed().len() < SHORTEST_IMPORT_QUERY || view.source.reading.is_some() {
            return;
        }
        let mut offered = Vec::new();
        for sema in Semantics::all(view.sema.db) {
            let model = sema.model;
            let is_elsewhere = |id: DeclId| {
                model[model[id].schema]
                    .name
                    .as_ref()
                    .is_some_and(|it| !it.eq_ignore_ascii_case(own))
            };
            for id in sema.own_decls().filter(|&it| sema.is_interfaceable(it) && is_elsewhere(it)) {
                if let Some(rank) = self.query.rank_def(sema, Def::Decl(id), ())
                    && rank.demoted(()).is_some()
                    && let Some(tier) = tier(sema, id)
                    && view.lookup(&model[id].name, self.cursor.offset).is_none()
                {
                    offered.push((rank, tier, sema, id));
                }
            }
        }
        let neighbours = Neighbours::of(view.sema, view.schema);
        offered.sort_by_cached_key(|&(rank, tier, sema, id)| {
            let schema = sema.model[id].schema;
            let kind = neighbours.difference_in_kind(sema, schema);
            (kind, tier, rank, neighbours.distance(sema, schema))
        });
        for (position, (rank, _, sema, id)) in offered.into_iter().enumerate() {
            let rank = rank.demoted(Tier::Interfaceable(position));
            let choice = Choice::Name(sema, Def::Decl(id), Form::Interfaced);
            self.found.extend(rank.map(|it| (it, choice)));
        }
    }

    fn types(&mut self, wanted: &WantedType) {
        let here = self.cursor.view.sema;
        self.declarations(|sema, id| wanted.tier(here, sema, id));
    }

    pub(super) fn declared_attributes(
        &mut self,
        of: Option<DeclId>,
        wanted: WantedAttribute,
        form: Form,
    ) {
        let attrs = of.map(|it| wanted.among(self.cursor.view.sema.model, it)).unwrap_or_default();
        self.add_all(attrs.into_iter().map(Def::Attr), Tier::Near, form);
    }

    fn groups(&mut self, of: &Ty, downward: bool) {
        let here = self.cursor.view.sema;
        let entities: Vec<_> = here.model.possible_entities(of).collect();
        if entities.is_empty() {
            return self.types(&WantedType::Entity);
        }
        // After SELF, the entity itself is the least likely.
        let above =
            entities.iter().flat_map(|&it| here.model.ancestry(it).skip(usize::from(!downward)));
        let mut tiers = rustc_hash::FxHashMap::default();
        for (position, id) in above.enumerate() {
            tiers.entry(id).or_insert(Tier::Likely(position));
        }
        let below = if downward { descendants(here.model, &entities) } else { entities };
        for id in below {
            tiers.entry(id).or_insert(Tier::Declared);
        }
        self.declarations(|sema, id| tiers.get(&id).copied().filter(|_| sema.is(here)));
    }

    /// An entity's own attributes come before inherited ones. `downward` adds those of subtypes.
    fn attributes(&mut self, of: &Ty, downward: bool) {
        let model = self.cursor.view.sema.model;
        let entities: Vec<_> = model.possible_entities(of).collect();
        for &entity in &entities {
            self.declared_attributes(Some(entity), WantedAttribute::Any, Form::Plain);
        }
        let below = if downward { descendants(model, &entities) } else { Vec::new() };
        let attrs = below.into_iter().flat_map(|it| model.own_attributes(it));
        self.add_all(attrs.map(Def::Attr), Tier::Far, Form::Plain);
    }

    fn values(&mut self, expected: &Ty) {
        let Cursor { view, offset, .. } = self.cursor;
        let (sema, model) = (view.sema, view.sema.model);
        let enumerations = model.possible(expected).filter_map(|it| model.enumeration(it));
        for item in enumerations.flat_map(|it| sema.enum_items(it)) {
            self.add(item, Tier::Likely(0), Form::Unambiguous);
        }
        self.variables();
        if let Some(entity) = view.entity_at(*offset) {
            self.attributes(&Ty::Named(entity), false);
        }
        self.built_ins(SymbolKind::Function);
        self.declarations(|sema, id| match sema.kind(Def::Decl(id)) {
            SymbolKind::Function | SymbolKind::Constant | SymbolKind::Enumeration => {
                Some(Tier::Declared)
            }
            SymbolKind::Entity => Some(Tier::Far),
            _ => None,
        });
        let enumerations = model.decls().filter(|&it| !model.own_enum_items(it).is_empty());
        for id in enumerations.filter(|&it| view.lookup(&model[it].name, *offset).is_some()) {
            self.add_all(sema.members(id), Tier::Far, Form::Unambiguous);
        }
    }

    fn variables(&mut self) {
        let Cursor { view, offset, .. } = self.cursor;
        let tokens = view.tokens();
        let skipped = view
            .query_variables(tokens.position(*offset))
            .map(|it| view.local_def(tokens[it].range()));
        let known = view.variables_at(*offset).map(|it| Def::Local(view.place, it.range));
        self.add_all(skipped.chain(known), Tier::Near, Form::Plain);
    }

    fn built_ins(&mut self, kind: SymbolKind) {
        let sema = self.cursor.view.sema;
        for def in
            BuiltIn::ALL.iter().copied().map(Def::BuiltIn).filter(|&it| sema.kind(it) == kind)
        {
            self.add_keyword(sema.name(def), Choice::Name(sema, def, Form::Plain));
        }
    }
}

impl Semantics<'_> {
    fn is_interfaceable(self, id: DeclId) -> bool {
        let decl = &self.model[id];
        decl.parent.is_none()
            && !matches!(
                decl.kind,
                DeclKind::Rule | DeclKind::SubtypeConstraint | DeclKind::Unreadable
            )
    }
}

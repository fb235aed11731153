//! The declarations of one edition, and their counterparts in the other.

use std::cell::{Cell, OnceCell};

use express_analysis::inspect::Reach;
use express_analysis::{Analysis, FileId, Location};
use express_model::body::{Body, Constant, ExprKind, Reference};
use express_model::{
    AttrId, ConstraintId, DeclId, DeclKind, Def, Model, Name, NameId, SchemaId, declared_in,
    folded_hash,
};
use express_syntax::compare::{Noun, Part, parts};
use express_syntax::{Node, TextRange, TextSize, Token};
use rustc_hash::{FxHashMap, FxHashSet};

/// Describing the changes may take this many steps, and this many more for each declaration. So may
/// each stage of judging them. That keeps the whole linear where every level of a deep hierarchy
/// changes. Published schemas use a small part of it.
const STEPS: usize = 500_000;
const STEPS_PER_DECLARATION: usize = 100;

/// The same for a declaration and its counterpart in the other edition.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Key {
    /// The number of the entry in the new edition.
    New(usize),
    OnlyOld(usize),
}

/// A declaration at the top of a schema.
#[derive(Clone, Copy)]
pub(super) struct Entry<'src> {
    pub(super) model: &'src Model,
    /// Tells the edition's models apart.
    pub(super) world: usize,
    pub(super) id: DeclId,
    /// Its position in the edition.
    pub(super) number: usize,
    /// With ranges that count from the start of its item.
    pub(super) node: Node<'src>,
    /// False for a library's.
    pub(super) is_compared: bool,
    /// Whether a compared schema declares it, or interfaces its schema at any remove.
    pub(super) is_used: bool,
    pub(super) is_old: bool,
    /// The position of its item among the edition's bodies.
    item: usize,
    name: TextRange,
    item_start: TextSize,
}

pub(super) struct Edition<'src> {
    pub(super) analysis: &'src Analysis,
    pub(super) files: FxHashSet<FileId>,
    pub(super) worlds: Vec<&'src Model>,
    pub(super) entries: Vec<Entry<'src>>,
    /// For each entry, the number of its counterpart.
    pub(super) partners: Vec<Option<usize>>,
    /// The names, in upper case, of the schemas of both editions.
    pub(super) known_schemas: FxHashSet<String>,
    numbers: FxHashMap<(usize, DeclId), usize>,
    /// The constraint on subtypes that an entry states.
    constraints: FxHashMap<(usize, DeclId), ConstraintId>,
    is_old: bool,
    bodies: Vec<OnceCell<Option<Body>>>,
    /// What the other edition calls the things that were renamed. Only the old one has any.
    new_names: FxHashMap<(usize, Def), Name>,
    /// The hashes of the words that may stand for something of another name.
    respelled: FxHashSet<u64>,
    steps_left: Cell<usize>,
}

impl<'src> Entry<'src> {
    pub(super) fn name(self) -> &'src str {
        &self.model[self.id].name
    }

    pub(super) fn schema_name(self) -> &'src str {
        self.model.schema_name(self.id)
    }

    pub(super) fn kind(self) -> &'src DeclKind {
        &self.model[self.id].kind
    }

    pub(super) fn parts(self, nouns: &[Noun]) -> Vec<Part<'src>> {
        let mut parts = parts(self.node);
        parts.retain(|part| nouns.contains(&part.noun));
        parts
    }

    /// Without trivia.
    pub(super) fn tokens_in(self, range: TextRange) -> Vec<Token<'src>> {
        let tokens = self.node.tokens().take_while(|it| it.range().start() < range.end());
        tokens.filter(|it| !it.kind().is_trivia() && range.contains_range(it.range())).collect()
    }

    pub(super) fn location(self) -> Location {
        self.location_of(self.name)
    }

    pub(super) fn location_of(self, range: TextRange) -> Location {
        Location { file: self.model[self.id].place.file.into(), range: range + self.item_start }
    }
}

impl<'src> Edition<'src> {
    pub(super) fn new(analysis: &'src Analysis, files: &[FileId], is_old: bool) -> Self {
        let mut edition = Self {
            analysis,
            files: files.iter().copied().collect(),
            worlds: Vec::new(),
            entries: Vec::new(),
            partners: Vec::new(),
            known_schemas: FxHashSet::default(),
            numbers: FxHashMap::default(),
            constraints: FxHashMap::default(),
            is_old,
            bodies: Vec::new(),
            new_names: FxHashMap::default(),
            respelled: FxHashSet::default(),
            steps_left: Cell::new(0),
        };
        let mut seen = FxHashSet::default();
        for model in files.iter().map(|&file| analysis.model(file)) {
            if seen.insert(std::ptr::from_ref(model)) {
                edition.add_world(model);
            }
        }
        edition.partners = vec![None; edition.entries.len()];
        edition.renew_allowance();
        edition
    }

    fn add_world(&mut self, model: &'src Model) {
        let world = self.worlds.len();
        self.worlds.push(model);
        let mut places: Vec<_> = model.decls().map(|id| model[id].place).collect();
        places.dedup();
        let compared =
            model.schemas().filter(|&it| self.files.contains(&model[it].place.file.into()));
        let reach = Reach::new(model, compared);
        for place in places {
            let Some(resolved) = model.item_at(place) else { continue };
            let item = &self.analysis.source(place.file.into()).parse.items()[place.item as usize];
            self.bodies.push(OnceCell::new());
            for (id, declared) in
                resolved.decls().zip(declared_in(Node::new(item.green(), TextSize::new(0))))
            {
                let number = self.entries.len();
                if model[id].parent.is_some()
                    || *self.numbers.entry((world, id)).or_insert(number) != number
                {
                    continue;
                }
                self.entries.push(Entry {
                    model,
                    world,
                    id,
                    number,
                    node: declared.node,
                    is_compared: self.files.contains(&place.file.into()),
                    is_used: reach.has(id),
                    is_old: self.is_old,
                    item: self.bodies.len() - 1,
                    name: declared.name.range(),
                    item_start: item.range().start(),
                });
                let constraints = model.entity(id).into_iter().flat_map(|it| &it.constraints);
                self.constraints.extend(constraints.map(|&it| ((world, model[it].source), it)));
            }
        }
        let aliases = model.imports().filter_map(|id| model[id].alias.as_ref());
        self.respelled.extend(aliases.map(|alias| folded_hash(alias)));
        let names = model.schemas().filter_map(|id| model[id].name.as_ref());
        self.known_schemas.extend(names.map(|name| name.to_ascii_uppercase()));
    }

    /// The schemas that are compared.
    pub(super) fn schemas(&self) -> impl Iterator<Item = (usize, SchemaId, &'src Name)> {
        self.worlds.iter().enumerate().flat_map(move |(world, &model)| {
            let compared =
                model.schemas().filter(|&id| self.files.contains(&model[id].place.file.into()));
            compared.filter_map(move |id| Some((world, id, model[id].name.as_ref()?)))
        })
    }

    pub(super) fn schema_names(&self) -> Vec<String> {
        self.schemas().map(|(.., name)| name.to_string()).collect()
    }

    pub(super) fn entry(&self, world: usize, id: DeclId) -> Option<Entry<'src>> {
        Some(self.entries[*self.numbers.get(&(world, id))?])
    }

    /// Whether the other edition has the declaration too.
    pub(super) fn is_paired(&self, world: usize, id: DeclId) -> bool {
        self.entry(world, id).is_some_and(|it| self.partners[it.number].is_some())
    }

    /// The compared declarations that the other edition lacks.
    pub(super) fn unpaired(&self) -> impl Iterator<Item = Entry<'src>> {
        self.entries.iter().copied().filter(|&it| self.is_unpaired(it))
    }

    pub(super) fn is_unpaired(&self, entry: Entry<'_>) -> bool {
        entry.is_compared && self.partners[entry.number].is_none()
    }

    pub(super) fn constraint(&self, entry: Entry<'_>) -> Option<ConstraintId> {
        self.constraints.get(&(entry.world, entry.id)).copied()
    }

    /// None for a declaration inside an algorithm.
    pub(super) fn key(&self, world: usize, id: DeclId) -> Option<Key> {
        self.entry(world, id).map(|it| self.key_of(it))
    }

    pub(super) fn key_of(&self, entry: Entry<'_>) -> Key {
        match self.partners[entry.number] {
            _ if !self.is_old => Key::New(entry.number),
            Some(number) => Key::New(number),
            None => Key::OnlyOld(entry.number),
        }
    }

    pub(super) fn keys(&self, world: usize, ids: impl IntoIterator<Item = DeclId>) -> Vec<Key> {
        ids.into_iter().filter_map(|it| self.key(world, it)).collect()
    }

    pub(super) fn body(&self, entry: Entry<'_>) -> Option<&Body> {
        self.bodies[entry.item]
            .get_or_init(|| self.analysis.body(entry.model[entry.id].place))
            .as_ref()
    }

    /// What the names inside `range` of the entry stand for.
    pub(super) fn references(&self, entry: Entry<'src>, range: TextRange) -> &'src [Reference] {
        let all = &self.analysis.item_index(entry.model[entry.id].place).references;
        let rest = &all[all.partition_point(|it| it.range.start() < range.start())..];
        &rest[..rest.partition_point(|it| it.range.start() < range.end())]
    }

    pub(super) fn note_rename(&mut self, world: usize, def: Def, old: &str, new: &Name) {
        self.respelled.insert(folded_hash(old));
        self.new_names.insert((world, def), new.clone());
    }

    pub(super) fn may_be_respelled(&self, word: &str) -> bool {
        self.respelled.contains(&folded_hash(word))
    }

    /// What the new edition calls something that was renamed.
    pub(super) fn new_name(&self, world: usize, def: Def) -> Option<&Name> {
        let model = self.worlds[world];
        self.new_names.get(&(world, def)).or_else(|| match def {
            Def::Attr(id) if model[id].name.eq_ignore_ascii_case(&model[model[id].root].name) => {
                self.new_names.get(&(world, Def::Attr(model[id].root)))
            }
            _ => None,
        })
    }

    /// Equal in both editions for one attribute.
    pub(super) fn attribute_key(&self, world: usize, id: AttrId) -> String {
        let name = self.new_name(world, Def::Attr(id)).unwrap_or(&self.worlds[world][id].name);
        name.to_ascii_uppercase()
    }

    /// The name by which code finds an attribute at run time, in upper case. It follows a renaming only
    /// if all attributes of that name were renamed alike, to a name that none had.
    pub(super) fn looked_up_name(&self, world: usize, name: NameId) -> Option<String> {
        let model = self.worlds[world];
        let first = model.attributes_named(name).next()?;
        let (old, new) = (model[first].name.to_ascii_uppercase(), self.attribute_key(world, first));
        let is_taken =
            || model.name_id(&new).is_some_and(|it| model.attributes_named(it).next().is_some());
        let is_alike =
            || model.attributes_named(name).all(|it| self.attribute_key(world, it) == new);
        Some(if old != new && is_alike() && !is_taken() { new } else { old })
    }

    /// The upper-case name in the new edition of the enumeration item that an expression names.
    pub(super) fn item_name(&self, world: usize, kind: ExprKind) -> Option<String> {
        let model = self.worlds[world];
        let (id, at) = match kind {
            ExprKind::EnumItem(id, at) | ExprKind::Literal(Constant::EnumItem(id, at)) => (id, at),
            ExprKind::AmbiguousEnumItem(name) => *model.enum_items_named(name).first()?,
            _ => return None,
        };
        Some(self.item_key(world, id, at))
    }

    /// Equal in both editions for one enumeration item.
    pub(super) fn item_key(&self, world: usize, id: DeclId, at: u32) -> String {
        let own = &self.worlds[world].own_enum_items(id)[at as usize];
        self.new_name(world, Def::EnumItem(id, at)).unwrap_or(own).to_ascii_uppercase()
    }

    pub(super) fn renew_allowance(&self) {
        self.steps_left.set(STEPS + STEPS_PER_DECLARATION * self.entries.len());
    }

    /// Takes steps from the allowance, and says whether it had them.
    pub(super) fn spend(&self, steps: usize) -> bool {
        let left = self.steps_left.get().checked_sub(steps);
        self.steps_left.set(left.unwrap_or_default());
        left.is_some()
    }
}

/// A declaration in both editions.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) from: &'a Edition<'a>,
    pub(super) to: &'a Edition<'a>,
    pub(super) old: Entry<'a>,
    pub(super) new: Entry<'a>,
}

impl<'a> Pair<'a> {
    pub(super) fn of(from: &'a Edition<'a>, to: &'a Edition<'a>, old: usize) -> Option<Self> {
        Some(Self { from, to, old: from.entries[old], new: to.entries[from.partners[old]?] })
    }

    /// Those that are to be compared. A library may differ between the editions too.
    pub(super) fn all(from: &'a Edition<'a>, to: &'a Edition<'a>) -> impl Iterator<Item = Self> {
        let pairs = (0..from.entries.len()).filter_map(move |old| Self::of(from, to, old));
        pairs.filter(|it| it.old.is_used || it.new.is_used)
    }

    /// With the editions exchanged, to ask a question the other way round.
    pub(super) fn flipped(self) -> Self {
        Self { from: self.to, to: self.from, old: self.new, new: self.old }
    }

    pub(super) fn key(self) -> Key {
        self.to.key_of(self.new)
    }

    pub(super) fn is_of_one_kind(self) -> bool {
        self.old.node.kind() == self.new.node.kind()
    }

    /// The pair of another declaration of the old model, if it is in the new model too.
    pub(super) fn beside(self, id: DeclId) -> Option<Self> {
        let pair = Self::of(self.from, self.to, self.from.entry(self.old.world, id)?.number)?;
        (pair.new.world == self.new.world && pair.is_of_one_kind()).then_some(pair)
    }

    /// What a declaration of the old model is in the new one.
    pub(super) fn forward(self, id: DeclId) -> Option<DeclId> {
        self.beside(id).map(|it| it.new.id)
    }

    pub(super) fn backward(self, id: DeclId) -> Option<DeclId> {
        self.flipped().forward(id)
    }
}

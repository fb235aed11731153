//! Pairs the schemas of two editions, and compares their interface clauses.

use express_analysis::Location;
use express_analysis::inspect::Reach;
use express_messages::{Message, msg};
use express_model::{Def, Model, SchemaId};
use express_syntax::compare::pair_off;
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, ChangeKind};
use super::edition::{Edition, Pair};
use crate::clauses::clauses;

#[derive(Clone, Copy)]
pub(super) struct Schema<'a> {
    edition: &'a Edition<'a>,
    pub(super) world: usize,
    pub(super) id: SchemaId,
    pub(super) name: &'a str,
}

pub(super) struct Schemas<'a> {
    pub(super) pairs: Vec<(Schema<'a>, Schema<'a>)>,
    removed: Vec<Schema<'a>>,
    added: Vec<Schema<'a>>,
    /// The new name of each renamed schema, both in upper case.
    renamed: FxHashMap<String, String>,
}

/// A whole schema or an item that an interface clause names.
struct Interfaced<'a> {
    is_whole: bool,
    is_use: bool,
    /// In upper case, as in the new edition.
    key: String,
    name: &'a str,
    alias: Option<&'a str>,
    location: Location,
}

impl<'a> Schema<'a> {
    pub(super) fn model(self) -> &'a Model {
        self.edition.worlds[self.world]
    }

    fn key(self) -> String {
        self.name.to_ascii_uppercase()
    }

    pub(super) fn location(self) -> Option<Location> {
        self.edition.analysis.locate(self.model(), Def::Schema(self.id)).map(|it| it.location())
    }

    pub(super) fn title(self) -> Message {
        msg!(diff_title, noun = msg!(diff_noun, noun = "schema"), name = self.name)
    }

    pub(super) fn change(self, kind: ChangeKind, message: Message) -> Change {
        Change::new(kind, self.name, self.name, message)
    }
}

impl<'a> Schemas<'a> {
    pub(super) fn pair(old: &'a Edition<'a>, new: &'a Edition<'a>) -> Self {
        let [mut removed, mut added] = [old, new].map(|edition| {
            edition
                .schemas()
                .map(|(world, id, name)| Schema { edition, world, id, name })
                .collect::<Vec<_>>()
        });
        let is_single = removed.len() == 1 && added.len() == 1;
        let mut pairs = pair_off(&mut removed, &mut added, |it| Some(it.key()));
        let successors = if is_single { FxHashMap::default() } else { successors(old, new) };
        let gone: FxHashSet<String> = removed.iter().map(|it| it.key()).collect();
        let others = pair_off(&mut removed, &mut added, |it| match it.key() {
            _ if is_single => Some(String::new()),
            key if gone.contains(&key) => successors.get(&key).cloned(),
            key => Some(key),
        });
        let renamed = others.iter().map(|(one, other)| (one.key(), other.key())).collect();
        pairs.extend(others);
        Self { pairs, removed, added, renamed }
    }

    fn new_key(&self, old_name: &str) -> String {
        let key = old_name.to_ascii_uppercase();
        self.renamed.get(&key).cloned().unwrap_or(key)
    }

    pub(super) fn has_moved(&self, pair: Pair<'_>) -> bool {
        let (old, new) = (pair.old.schema_name(), pair.new.schema_name());
        !old.is_empty()
            && !new.is_empty()
            && !old.eq_ignore_ascii_case(new)
            && !self.new_key(old).eq_ignore_ascii_case(new)
    }

    pub(super) fn changes(&self) -> Vec<Change> {
        let mut changes = Vec::new();
        for &it in &self.removed {
            let change = it.change(ChangeKind::Removed, msg!(diff_removed, subject = it.title()));
            changes.push(Change { old: it.location(), ..change }.breaking_if(true));
        }
        for &it in &self.added {
            let change = it.change(ChangeKind::Added, msg!(diff_added, subject = it.title()));
            changes.push(Change { new: it.location(), ..change });
        }
        let Some(&(one, other)) = self.pairs.first() else { return changes };
        let is_single = self.pairs.len() == 1 && changes.is_empty();
        let mut before = self.interfaces(one.edition, other.edition, true);
        let mut after = self.interfaces(other.edition, one.edition, false);
        for &(old, new) in &self.pairs {
            // Editions of one schema are expected to differ in name.
            if old.key() != new.key() && !is_single {
                let change = new.change(
                    ChangeKind::Renamed,
                    msg!(diff_renamed, subject = old.title(), name = new.name),
                );
                changes.push(Change {
                    old_name: Some(old.name.into()),
                    old: old.location(),
                    new: new.location(),
                    ..change
                });
            }
            let lists = [before.remove(&(old.world, old.id)), after.remove(&(new.world, new.id))];
            compare_interfaces(new, lists.map(Option::unwrap_or_default), &mut changes);
        }
        changes
    }

    /// Without what follows from another change, such as the arrival of a declaration.
    fn interfaces(
        &self,
        edition: &'a Edition<'a>,
        other: &'a Edition<'a>,
        is_old: bool,
    ) -> FxHashMap<(usize, SchemaId), Vec<Interfaced<'a>>> {
        let unpaired: FxHashSet<_> =
            self.removed.iter().chain(&self.added).map(|it| it.key()).collect();
        let files: FxHashSet<_> = edition
            .schemas()
            .map(|(world, id, _)| (world, edition.worlds[world][id].place.file.into()))
            .collect();
        let mut all: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (world, file) in files {
            let model = edition.worlds[world];
            for clause in clauses(edition.analysis, model, file) {
                let (is_use, location, list) =
                    (clause.is_use, clause.location, all.entry((world, clause.into)).or_default());
                let (name, key) = (clause.schema_name, self.new_key(clause.schema_name));
                if clause.imports.is_empty() && !unpaired.contains(&key) {
                    list.push(Interfaced {
                        is_whole: true,
                        is_use,
                        key,
                        name,
                        alias: None,
                        location,
                    });
                }
                for import in clause.imports.iter().map(|&it| &model[it]) {
                    let entry = import.binding.and_then(|it| edition.entry(world, it.decl));
                    let pair = entry.and_then(|it| Pair::of(edition, other, it.number));
                    let pair = pair.map(|it| if is_old { it } else { it.flipped() });
                    if pair.map_or(entry.is_some_and(|it| it.is_compared), |it| self.has_moved(it))
                    {
                        continue;
                    }
                    let key = pair.map_or(&*import.name, |it| it.new.name()).to_ascii_uppercase();
                    let (name, alias) = (&*import.name, import.alias.as_deref());
                    list.push(Interfaced { is_whole: false, is_use, key, name, alias, location });
                }
            }
        }
        all
    }
}

/// The names of the schemas that are interfaced, at any remove, and were not found.
pub(super) fn missing(editions: [&Edition<'_>; 2]) -> Vec<String> {
    let mut names = Vec::new();
    for edition in editions {
        for &model in &edition.worlds {
            let all = || model.schemas().map(|it| (it, model[it].place.file.into()));
            let reach =
                Reach::new(model, all().filter(|it| edition.files.contains(&it.1)).map(|it| it.0));
            let files: FxHashSet<_> =
                all().filter(|it| model[it.0].lacks_sources).map(|it| it.1).collect();
            let clauses = files.into_iter().flat_map(|file| clauses(edition.analysis, model, file));
            let missing = clauses.filter(|it| it.from.is_none() && reach.has_schema(it.into));
            names.extend(missing.map(|it| it.schema_name.to_owned()));
        }
    }
    names.sort_by_cached_key(|it| it.to_ascii_uppercase());
    names.dedup_by(|a, b| a.eq_ignore_ascii_case(b));
    names
}

/// For each old schema, the new one that has most of its declarations.
fn successors(old: &Edition<'_>, new: &Edition<'_>) -> FxHashMap<String, String> {
    let mut counts: FxHashMap<&str, (usize, FxHashMap<&str, usize>)> = FxHashMap::default();
    for entry in old.entries.iter().filter(|it| it.is_compared) {
        let (total, homes) = counts.entry(entry.schema_name()).or_default();
        *total += 1;
        if let Some(pair) = Pair::of(old, new, entry.number) {
            *homes.entry(pair.new.schema_name()).or_default() += 1;
        }
    }
    let successor = |(name, (total, homes)): (&str, (usize, FxHashMap<&str, usize>))| {
        let (home, _) = homes.into_iter().find(|it| 2 * it.1 > total)?;
        Some((name.to_ascii_uppercase(), home.to_ascii_uppercase()))
    };
    counts.into_iter().filter_map(successor).collect()
}

impl Interfaced<'_> {
    fn code(&self) -> String {
        let keyword = if self.is_use { "USE" } else { "REFERENCE" };
        match self.alias {
            _ if self.is_whole => format!("{keyword} FROM {}", self.name),
            Some(alias) => format!("{keyword} ({} AS {alias})", self.name),
            None => format!("{keyword} ({})", self.name),
        }
    }

    /// Whether `schema` still sees the name, through another clause or as its own declaration.
    fn is_still_in(&self, schema: Schema<'_>) -> bool {
        let model = schema.model();
        if self.is_whole {
            return model.schemas_named(&self.key).iter().any(|&it| model.includes(schema.id, it));
        }
        model.lookup(schema.id, None, self.alias.unwrap_or(&self.key)).decl().is_some()
    }
}

fn compare_interfaces(
    schema: Schema<'_>,
    [mut old, mut new]: [Vec<Interfaced<'_>>; 2],
    changes: &mut Vec<Change>,
) {
    let owner = schema.name;
    let mut add =
        |kind, message, old: Option<&Interfaced<'_>>, new: Option<&Interfaced<'_>>, is_breaking| {
            changes.push(Change {
                member: new.or(old).map(|it| it.name.to_owned()),
                old: old.map(|it| it.location),
                new: new.map(|it| it.location),
                is_breaking,
                ..schema.change(kind, message)
            });
        };
    let alias = |it: &Interfaced<'_>| it.alias.map(str::to_ascii_uppercase);
    pair_off(&mut old, &mut new, |it| Some((it.is_whole, it.key.clone(), it.is_use, alias(it))));
    for (one, other) in pair_off(&mut old, &mut new, |it| Some((it.is_whole, it.key.clone()))) {
        let message = msg!(diff_interface_changed, owner, old = one.code(), new = other.code());
        add(ChangeKind::Changed, message, Some(&one), Some(&other), one.is_use);
    }
    for one in &old {
        let is_breaking = one.is_use && !one.is_still_in(schema);
        add(
            ChangeKind::Removed,
            msg!(diff_interface_removed, owner, code = one.code()),
            Some(one),
            None,
            is_breaking,
        );
    }
    for other in &new {
        add(
            ChangeKind::Added,
            msg!(diff_interface_added, owner, code = other.code()),
            None,
            Some(other),
            false,
        );
    }
}

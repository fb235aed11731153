//! Which values a select or an enumeration allows, after nesting, extension and rules.

use express_analysis::inspect::Reach;
use express_model::{Classes, DeclId, Fit, Model, SchemaId, Ty};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diff::edition::{Entry, Key, Pair};
use crate::diff::meaning::{Meanings, Term, Test};

/// A value of the old type that the new one may refuse.
pub(super) struct Loss {
    /// The entity, the type or the enumeration item.
    pub(super) name: String,
    /// The name by which the old type lists it.
    pub(super) listed_as: String,
    /// The old types through which it came, from the outermost on.
    pub(super) old_path: Vec<DeclId>,
    /// The new types that still list it, and whose rules may refuse it.
    pub(super) barring: Vec<DeclId>,
}

/// What one declaration lists, as it is reached from some type.
#[derive(Clone, Default)]
struct Way {
    /// The types that are passed, up to the one that has the list.
    path: Vec<DeclId>,
    rules: Vec<Term>,
    /// The schemas of the extensions that are passed. A file's schema must interface them.
    homes: Vec<SchemaId>,
}

/// The WHERE rules of some types in the world of `near`.
pub(super) fn rules_of<'a>(
    meanings: &Meanings<'a>,
    near: Entry<'a>,
    types: impl IntoIterator<Item = DeclId>,
) -> Vec<Term> {
    let types = types.into_iter().filter(|&it| near.model.type_def(it).is_some());
    let entries = types.filter_map(|it| meanings.edition(near).entry(near.world, it));
    entries
        .flat_map(|it| Vec::from_iter(meanings.rules(it).iter().map(|rule| rule.code.term)))
        .collect()
}

/// For entities, selects and enumerations, in the worlds of `pair`.
pub(super) fn losses<'a>(
    meanings: &Meanings<'a>,
    pair: Pair<'a>,
    old: DeclId,
    new: DeclId,
) -> Vec<Loss> {
    let (from, to) = (pair.old.model, pair.new.model);
    let everything = || {
        let name = from[old].name.to_string();
        vec![Loss { listed_as: name.clone(), name, old_path: vec![old], barring: Vec::new() }]
    };
    let (Some(olds), Some(news)) = (ways(meanings, pair.old, old), ways(meanings, pair.new, new))
    else {
        return everything();
    };
    let is_enumeration = |model: &Model, id| model.enumeration(&Ty::Named(id)).is_some();
    let comparison = Comparison { meanings, pair, news };
    match [is_enumeration(from, old), is_enumeration(to, new)] {
        [true, true] => comparison.items(&olds),
        [false, false] => comparison.members(&olds),
        _ => everything(),
    }
}

/// None once the allowance of steps is used up.
fn ways<'a>(meanings: &Meanings<'a>, near: Entry<'a>, id: DeclId) -> Option<Vec<Way>> {
    let (model, edition) = (near.model, meanings.edition(near));
    if model.entity(id).is_some() {
        return Some(vec![Way { path: vec![id], ..Way::default() }]);
    }
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(id, Way::default())];
    while let Some((id, mut way)) = pending.pop() {
        if way.path.contains(&id) || !seen.insert((id, way.rules.clone(), way.homes.clone())) {
            continue;
        }
        way.path.extend(model.definitions(Some(id)));
        way.rules.extend(rules_of(meanings, near, model.definitions(Some(id))));
        let shape = *way.path.last()?;
        let bases = model.bases(shape).count();
        for (position, relative) in model.relatives(shape).enumerate() {
            let (mut way, home) = (way.clone(), model[relative].schema);
            way.path.extend((relative != shape).then_some(relative));
            way.homes.extend((position >= bases && home != model[shape].schema).then_some(home));
            let listed = model.own_members(relative);
            edition.spend(way.path.len() + way.rules.len() + listed.len()).then_some(())?;
            pending.extend(
                listed
                    .iter()
                    .filter(|&&it| model.select(&Ty::Named(it)).is_some())
                    .map(|&it| (it, way.clone())),
            );
            found.push(way);
        }
    }
    Some(found)
}

/// The entities at the end of a way, and the types whose names a file writes before a value.
fn members(model: &Model, way: &Way) -> Vec<DeclId> {
    let last = way.path[way.path.len() - 1];
    let is_written = |&it: &DeclId| {
        model.select(&Ty::Named(it)).is_none()
            || !model.is_select(it) && model.classes(&Ty::Named(it)) != Classes::ENTITY
    };
    let own = model.entity(last).map(|_| last);
    model.own_members(last).iter().copied().filter(is_written).chain(own).collect()
}

/// Whether `special` is `general`, a subtype of it, or a type that is defined on it.
fn specializes(model: &Model, special: DeclId, general: DeclId) -> bool {
    model.is_a(special, general) || model.definitions(Some(special)).any(|it| it == general)
}

/// What is supposed of a value, in the old model.
#[derive(Clone)]
struct Case {
    is: Vec<DeclId>,
    is_not: Vec<DeclId>,
}

struct Comparison<'a, 'm> {
    meanings: &'m Meanings<'a>,
    pair: Pair<'a>,
    news: Vec<Way>,
}

impl Comparison<'_, '_> {
    /// Whether a schema that has the old way has the new one too.
    fn is_in_reach(&self, old: &Way, new: &Way) -> bool {
        let (from, to) = (self.pair.old.model, self.pair.new.model);
        let names = old.homes.iter().filter_map(|&it| from[it].name.as_ref());
        let roots =
            names.flat_map(|it| to.schemas_named(it)).copied().chain([to[self.pair.new.id].schema]);
        let reach = std::cell::LazyCell::new(|| Reach::new(to, roots));
        new.homes.iter().all(|&it| reach.has_schema(it))
    }

    fn satisfies(
        &self,
        old: &Way,
        new: &Way,
        answer: &mut dyn FnMut(Test) -> Option<bool>,
    ) -> bool {
        let terms = self.meanings.terms();
        new.rules
            .iter()
            .all(|&it| terms.follows(it, &old.rules) || terms.decide(it, answer) == Some(true))
    }

    fn items(&self, olds: &[Way]) -> Vec<Loss> {
        let (pair, from, to) = (self.pair, self.pair.old.model, self.pair.new.model);
        let mut ways_to: FxHashMap<String, Vec<&Way>> = FxHashMap::default();
        for way in &self.news {
            for item in to.own_enum_items(way.path[way.path.len() - 1]) {
                ways_to.entry(item.to_ascii_uppercase()).or_default().push(way);
            }
        }
        let mut losses = Vec::new();
        for old in olds {
            let owner = old.path[old.path.len() - 1];
            for (item, at) in from.own_enum_items(owner).iter().zip(0..) {
                let key = pair.from.item_key(pair.old.world, owner, at);
                let answer = &mut |test: Test| {
                    if let Test::IsItem(it) = test { Some(it == key) } else { None }
                };
                let news = ways_to.get(&item.to_ascii_uppercase()).map_or(&[][..], Vec::as_slice);
                if old
                    .rules
                    .iter()
                    .all(|&it| self.meanings.terms().decide(it, answer) != Some(false))
                    && !news
                        .iter()
                        .any(|new| self.is_in_reach(old, new) && self.satisfies(old, new, answer))
                {
                    let (name, old_path) = (item.to_string(), old.path.clone());
                    let barring = news.iter().flat_map(|it| &it.path).copied().collect();
                    losses.push(Loss { listed_as: name.clone(), name, old_path, barring });
                }
            }
        }
        losses
    }

    fn members(&self, olds: &[Way]) -> Vec<Loss> {
        let (from, to) = (self.pair.old.model, self.pair.new.model);
        let mut ways_to: FxHashMap<DeclId, Vec<&Way>> = FxHashMap::default();
        for way in &self.news {
            for member in members(to, way) {
                ways_to.entry(member).or_default().push(way);
            }
        }
        let mut losses = Vec::new();
        for old in olds {
            for member in members(from, old) {
                if let Some((lost, barring)) = self.lost_case(old, member, &ways_to) {
                    let [name, listed_as] = [lost, member].map(|it| from[it].name.to_string());
                    losses.push(Loss { name, listed_as, old_path: old.path.clone(), barring });
                }
            }
        }
        losses
    }

    /// Looks for a value of `member` that the old way allows and no new way does. Wherever a rule's
    /// test is open, it tries both answers.
    fn lost_case(
        &self,
        old: &Way,
        member: DeclId,
        ways_to: &FxHashMap<DeclId, Vec<&Way>>,
    ) -> Option<(DeclId, Vec<DeclId>)> {
        let (pair, from, to) = (self.pair, self.pair.old.model, self.pair.new.model);
        let mut pending = vec![Case { is: vec![member], is_not: Vec::new() }];
        while let Some(case) = pending.pop() {
            let mut open = None;
            let mut answer = |near: Entry<'_>, test: Test| match test {
                Test::IsOfType(key) => self.is_of_type(&case, near, key, &mut open),
                Test::IsItem(_) => None,
            };
            let is_refused = |&rule: &Term| {
                self.meanings.terms().decide(rule, &mut |it| answer(pair.old, it)) == Some(false)
            };
            let is_impossible =
                case.is.iter().any(|&it| case.is_not.iter().any(|&not| specializes(from, it, not)));
            if is_impossible || old.rules.iter().any(is_refused) {
                continue;
            }
            let types = case
                .is
                .iter()
                .filter_map(|&it| pair.forward(it))
                .flat_map(|it| to.ancestry(it).chain(to.entity(it).is_none().then_some(it)));
            let news: Vec<&Way> =
                types.filter_map(|it| ways_to.get(&it)).flatten().copied().collect();
            if news.iter().any(|new| {
                self.is_in_reach(old, new)
                    && self.satisfies(old, new, &mut |it| answer(pair.new, it))
            }) {
                continue;
            }
            let is_unfinished = |&&it: &&DeclId| {
                from.is_abstract(it)
                    && case.is.iter().all(|&other| other == it || !from.is_a(other, it))
            };
            let with =
                |id| Case { is: [&case.is[..], &[id]].concat(), is_not: case.is_not.clone() };
            match (
                pair.from.spend(1 + old.rules.len() + case.is_not.len()),
                open,
                case.is.iter().find(is_unfinished),
            ) {
                (true, Some(open), _) => {
                    pending.push(with(open));
                    pending.push(Case {
                        is_not: [&case.is_not[..], &[open]].concat(),
                        ..case.clone()
                    });
                }
                (true, None, Some(&it)) => {
                    pending.extend(from.subtypes(it).iter().map(|&it| with(it)))
                }
                _ => {
                    let barring = news.iter().flat_map(|it| &it.path).copied().collect();
                    return Some((case.is[case.is.len() - 1], barring));
                }
            }
        }
        None
    }

    /// Whether the value is of the type that a rule of the edition of `near` names. If that is open,
    /// `open` gets an old entity or type that would help to settle it.
    fn is_of_type(
        &self,
        case: &Case,
        near: Entry<'_>,
        key: Key,
        open: &mut Option<DeclId>,
    ) -> Option<bool> {
        let (pair, from) = (self.pair, self.pair.old.model);
        let tested = self.meanings.entry_in(self.meanings.edition(near), key)?;
        let is_old_side = near.is_old == pair.old.is_old;
        let (mut pending, mut seen, mut first_open) = (vec![tested.id], FxHashSet::default(), None);
        while let Some(id) = pending.pop() {
            let model = tested.model;
            let counterpart = if is_old_side { Some(id) } else { pair.backward(id) };
            let inner: Vec<_> = match counterpart {
                _ if let Some(shape) = model.select(&Ty::Named(id)) => {
                    model.relatives(shape).flat_map(|it| model.own_members(it)).copied().collect()
                }
                None => model.subtypes(id).to_vec(),
                Some(id) if case.is.iter().any(|&it| specializes(from, it, id)) => {
                    return Some(true);
                }
                Some(id) => {
                    let may_be = |&it: &DeclId| {
                        let are_entities = from.entity(it).and(from.entity(id)).is_some();
                        specializes(from, id, it)
                            || are_entities && from.overlap(it, id) == Fit::Yes
                    };
                    if case.is.iter().all(may_be)
                        && !case.is_not.iter().any(|&it| specializes(from, id, it))
                    {
                        first_open.get_or_insert(id);
                    }
                    Vec::new()
                }
            };
            pending.extend(inner.into_iter().filter(|&it| seen.insert(it)));
        }
        *open = open.or(first_open);
        first_open.is_none().then_some(false)
    }
}

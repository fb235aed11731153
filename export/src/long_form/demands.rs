//! Keeps pruning from breaking the code that is left.
//!
//! A rule may read an attribute that only one member of a select has, or compare a select with a
//! number. If no such member is interfaced, the first is taken all the same.

use express_model::body::{Body, ExprKind};
use express_model::{Classes, DeclId, Fit, NameId, Ty};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::Contents;
use super::selects::{inner, take_nested};

/// What code asks of a select or an entity.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Attribute(DeclId, NameId),
    /// That a value of the select can be one of the other type.
    Overlap(DeclId, DeclId),
    /// That a value of the select can be of one of these [`Classes`].
    Class(DeclId, u8),
}

/// The declarations that together meet a demand.
type Way = Vec<DeclId>;

/// Completes the contents, and gives the selects that have a value in them.
pub(super) fn settle(contents: &mut Contents<'_>) -> FxHashSet<DeclId> {
    let mut examined = FxHashSet::default();
    loop {
        let filled = take_nested(contents);
        if contents.complete() {
            continue;
        }
        let mut demands = Vec::new();
        for written in contents.written() {
            if examined.insert(written.place())
                && let Some(body) = written.body(None)
            {
                Survey { contents, body: &body, demands: &mut demands }.run();
            }
        }
        demands.sort();
        demands.dedup();
        let mut are_whole = FxHashMap::default();
        demands.retain(|it| !leaves_nothing_to_take(contents, it, &mut are_whole));
        for demand in demands {
            for id in cheapest(contents, &demand).unwrap_or_default() {
                contents.take(id);
            }
        }
        if !contents.complete() {
            return filled;
        }
    }
}

struct Survey<'s, 'a> {
    contents: &'s Contents<'a>,
    body: &'s Body,
    demands: &'s mut Vec<Demand>,
}

impl Survey<'_, '_> {
    fn run(mut self) {
        let (body, model) = (self.body, self.contents.sources.model);
        for transfer in &body.transfers {
            self.overlap(&body[transfer.value].ty, &transfer.declared);
        }
        for attribute in &body.attributes {
            let attr = &model[attribute.id];
            if let Some(redeclared) = attr.redeclares {
                self.overlap(&attr.ty, &model[redeclared].ty);
            }
            if let Some((inverted, _)) = attribute.inverts {
                self.overlap(&model[inverted].ty, &Ty::Named(attr.owner));
            }
        }
        for (_, expr) in body.exprs.iter() {
            match expr.kind {
                ExprKind::Binary { left, right, .. } => {
                    self.overlap(&body[left].ty, &body[right].ty)
                }
                ExprKind::Unary { operand, .. } => {
                    self.class(&body[operand].ty, Classes::NUMBER | Classes::LOGICAL)
                }
                ExprKind::Group { base, entity: Some(entity), .. } => {
                    self.overlap(&body[base].ty, &Ty::Named(entity))
                }
                ExprKind::Query { source: base, .. } | ExprKind::Index { base, .. } => {
                    self.class(&body[base].ty, Classes::AGGREGATE)
                }
                ExprKind::Attribute { base: Some(base), found, .. } => {
                    if let Some(name) = found.attr().and_then(|it| model.name_id(&model[it].name)) {
                        self.attribute(&body[base].ty, name);
                    }
                }
                _ => {}
            }
        }
    }

    fn taken(&self, ty: &Ty) -> Option<DeclId> {
        ty.named().filter(|&id| self.contents.has(id))
    }

    fn select(&self, ty: &Ty) -> Option<DeclId> {
        self.taken(ty).filter(|&it| self.contents.sources.model.select(&Ty::Named(it)).is_some())
    }

    fn overlap(&mut self, one: &Ty, other: &Ty) {
        let (one, other) = (one.innermost(), other.innermost());
        for (ty, other) in [(one, other), (other, one)] {
            match (self.select(ty), self.taken(other)) {
                (Some(select), Some(other)) if select != other => {
                    return self.demands.push(Demand::Overlap(select, other));
                }
                // Two values of one select may be ordered, which instances cannot be.
                (Some(_), Some(_)) => self.class(ty, Classes::NUMBER),
                _ if matches!(other, Ty::Simple(_)) => {
                    self.class(ty, self.contents.sources.model.classes(other))
                }
                _ => {}
            }
        }
    }

    fn class(&mut self, ty: &Ty, classes: Classes) {
        self.demands.extend(self.select(ty).map(|it| Demand::Class(it, classes.bits())));
    }

    fn attribute(&mut self, ty: &Ty, name: NameId) {
        let model = self.contents.sources.model;
        let owner = ty.alternatives().iter().filter_map(|it| self.taken(it)).find(|&it| {
            let entities = || model.possible_entities(&Ty::Named(it)).collect::<Vec<_>>();
            ty.alternatives().len() == 1 || !model.possible_attributes(&entities(), name).is_empty()
        });
        self.demands.extend(owner.map(|it| Demand::Attribute(it, name)));
    }
}

/// The entities and other types that a value of the type can be, whether they are taken or not. After
/// one that only an extension adds comes that extension, unless it is taken.
fn leaves(contents: &Contents<'_>, id: DeclId) -> Vec<Way> {
    let model = contents.sources.model;
    let (mut all, mut seen) = (vec![id], FxHashSet::from_iter([id]));
    let (mut next, mut extended) = (0, Vec::new());
    while let Some(&id) = all.get(next) {
        all.extend(inner(contents, id).filter(|&it| seen.insert(it)));
        let extensions = model.type_def(id).into_iter().flat_map(|it| &it.extensions);
        for &extension in
            extensions.filter(|&&it| !contents.has(it) && contents.sources.written(it).is_some())
        {
            extended.extend(model.own_members(extension).iter().map(|&it| vec![it, extension]));
        }
        next += 1;
    }
    let ways = all.into_iter().map(|it| vec![it]).chain(extended);
    ways.filter(|way| model.select(&Ty::Named(way[0])).is_none()).collect()
}

/// Whether all that could meet the demand is taken. This spares a search through a wide select for
/// each of its many users.
fn leaves_nothing_to_take(
    contents: &Contents<'_>,
    demand: &Demand,
    are_whole: &mut FxHashMap<DeclId, bool>,
) -> bool {
    let model = contents.sources.model;
    let mut is_whole = |id| {
        let is_whole = || leaves(contents, id).iter().flatten().all(|&it| contents.has(it));
        *are_whole.entry(id).or_insert_with(is_whole)
    };
    match *demand {
        Demand::Attribute(id, name) => {
            model.is_select(id)
                && is_whole(id)
                && model.attributes_named(name).all(|it| contents.has(model[it].owner))
        }
        Demand::Overlap(select, other) => is_whole(select) && is_whole(other),
        Demand::Class(select, _) => is_whole(select),
    }
}

/// The way to meet the demand that adds the fewest declarations; of several, the first.
fn cheapest(contents: &Contents<'_>, demand: &Demand) -> Option<Way> {
    let model = contents.sources.model;
    let lacking = |way: &Way| way.iter().filter(|&&it| !contents.has(it)).count();
    let sorted = |id| {
        let mut ways = leaves(contents, id);
        ways.sort_by_key(lacking);
        ways
    };
    match *demand {
        Demand::Attribute(id, name) => {
            let mut ways = Vec::new();
            for leaf in sorted(id).into_iter().filter(|it| model.entity(it[0]).is_some()) {
                for attr in model.possible_attributes(&leaf[..1], name) {
                    if lacking(ways.push_mut([&leaf[..], &[model[attr].owner]].concat())) == 0 {
                        return None;
                    }
                }
            }
            ways.into_iter().min_by_key(lacking)
        }
        Demand::Overlap(select, other) => {
            let (ours, theirs) = (sorted(select), sorted(other));
            let pairs = ours.iter().flat_map(|one| theirs.iter().map(move |other| (one, other)));
            let fits = |(one, other): &(&Way, &Way)| {
                model.fit(&Ty::Named(one[0]), &Ty::Named(other[0])) == Fit::Yes
            };
            let is_met =
                pairs.clone().filter(|it| lacking(it.0) + lacking(it.1) == 0).any(|it| fits(&it));
            pairs.take_while(|_| !is_met).find(fits).map(|(one, other)| [&one[..], other].concat())
        }
        Demand::Class(select, classes) => sorted(select)
            .into_iter()
            .find(|way| model.classes(&Ty::Named(way[0])).bits() & classes != 0),
    }
}

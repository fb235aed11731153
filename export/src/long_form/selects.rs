//! What stays of each select.

use express_model::{DeclId, Ty};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::Contents;

/// The types whose values are a select's own: its members, its base and the extensions taken.
pub(super) fn inner<'a>(
    contents: &'a Contents<'_>,
    id: DeclId,
) -> impl Iterator<Item = DeclId> + 'a {
    let model = contents.sources.model;
    let def = model.type_def(id).filter(|_| model.select(&Ty::Named(id)).is_some());
    let extensions =
        def.into_iter().flat_map(|it| &it.extensions).copied().filter(|&it| contents.has(it));
    let underlying = def.and_then(|def| model.underlying(id).map_or(def.base, Ty::named));
    model.own_members(id).iter().copied().chain(extensions).chain(underlying)
}

/// A select inside another stays if anything in it does. Gives the selects that have a value.
pub(super) fn take_nested(contents: &mut Contents<'_>) -> FxHashSet<DeclId> {
    let model = contents.sources.model;
    let is_select = |id: DeclId| model.select(&Ty::Named(id)).is_some();
    let tops: Vec<_> = contents.taken.iter().copied().filter(|&it| is_select(it)).collect();
    let mut outer: FxHashMap<DeclId, Vec<DeclId>> =
        tops.iter().map(|&it| (it, Vec::new())).collect();
    let (mut pending, mut rising) = (tops.clone(), Vec::new());
    while let Some(select) = pending.pop() {
        let written = contents.sources.written(select).filter(|_| contents.has(select));
        rising.extend(written.filter(|&it| !contents.undefined(it).is_empty()).map(|it| it.id));
        for id in inner(contents, select) {
            if is_select(id) {
                pending.extend((!outer.contains_key(&id)).then_some(id));
                outer.entry(id).or_default().push(select);
            } else if contents.has(id) {
                rising.push(select);
            }
        }
    }
    let mut filled = FxHashSet::default();
    while let Some(select) = rising.pop() {
        if filled.insert(select) {
            rising.extend(&outer[&select]);
        }
    }
    let mut pending = tops;
    while let Some(select) = pending.pop() {
        for &member in model.own_members(select).iter().filter(|it| filled.contains(it)) {
            contents.needed.insert(member);
            if !contents.has(member) {
                contents.take(member);
                pending.extend(contents.has(member).then_some(member));
            }
        }
    }
    filled
}

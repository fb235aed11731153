//! Which names mean something else in a model than in an earlier one of the same world.

use std::sync::{Arc, Mutex, Weak};

use fixedbitset::FixedBitSet;

use super::fingerprints::Fingerprints;
use super::reads::{Key, Reads};
use super::sketch::Sketch;
use super::{AttrId, DeclId, Def, Model, Ty, TypeBody};

/// The changed names are kept as this many bits. Two that share one only cause needless work.
const NAME_BITS: usize = 1 << 18;

/// Stands for a model, and outlives it.
#[derive(Default)]
pub(crate) struct Stamp {
    /// None if no edits are expected.
    prints: Option<Fingerprints>,
    /// The files of a world mostly ask about the same earlier model.
    last_compared: Mutex<(Weak<Self>, Option<Arc<Changes>>)>,
}

pub(crate) struct Changes {
    names: FixedBitSet,
    /// Of the declarations among those names that are there now.
    sketches: Vec<Sketch>,
    /// For each earlier declaration, its number now.
    decls: Vec<Option<DeclId>>,
    /// For each earlier attribute, its owner then and its position there.
    attrs: Vec<(DeclId, u32)>,
}

impl Stamp {
    pub(super) fn comparable(model: &Model) -> Self {
        Self { prints: Some(Fingerprints::of(model)), ..Self::default() }
    }

    /// None if anything at all may have changed. This is the stamp of `model`.
    pub(crate) fn changes_since(&self, earlier: &Arc<Self>, model: &Model) -> Option<Arc<Changes>> {
        let (old, new) = (earlier.prints.as_ref()?, self.prints.as_ref()?);
        let mut last = self.last_compared.lock().ok()?;
        if last.0.as_ptr() != Arc::as_ptr(earlier) {
            *last = (Arc::downgrade(earlier), Changes::between(old, new, model).map(Arc::new));
        }
        last.1.clone()
    }
}

fn bit(key: Key) -> usize {
    key.0 as usize % NAME_BITS
}

impl Changes {
    fn between(old: &Fingerprints, new: &Fingerprints, model: &Model) -> Option<Self> {
        let decls: Vec<_> =
            old.identities.iter().map(|it| new.by_identity.get(it).copied()).collect();
        // Findings list declarations in their order, which no one name covers.
        if old.frame != new.frame || !decls.iter().flatten().is_sorted() {
            return None;
        }
        let mut names = FixedBitSet::with_capacity(NAME_BITS);
        let mut kept = 0;
        for (&key, print) in &new.by_name {
            let earlier = old.by_name.get(&key);
            kept += usize::from(earlier.is_some());
            if earlier != Some(print) {
                names.insert(bit(key));
            }
        }
        if kept < old.by_name.len() {
            names.extend(
                old.by_name.keys().filter(|it| !new.by_name.contains_key(it)).map(|&it| bit(it)),
            );
        }
        let changed = model.all_names().filter(|name| names.contains(bit(name.key())));
        let sketches = changed.map(|name| Sketch::of(name)).collect();
        spread_to_selects(&mut names, model);
        Some(Self { names, sketches, decls, attrs: old.attrs.clone() })
    }

    pub(crate) fn touch(&self, reads: &Reads) -> bool {
        reads.keys.iter().any(|&key| self.names.contains(bit(key)))
            || reads.vicinities.iter().any(|it| self.sketches.iter().any(|&name| it.holds(name)))
    }

    /// What an unchanged thing of the earlier model is in `model`.
    pub(crate) fn follow(&self, def: Def, model: &Model) -> Option<Def> {
        Some(match def {
            Def::Decl(id) => Def::Decl(self.follow_decl(id, model)?),
            Def::Item(id, position) => Def::Item(self.follow_decl(id, model)?, position),
            Def::Attr(id) => Def::Attr(self.follow_attr(id, model)?),
            Def::Schema(_) | Def::Alias(_) | Def::BuiltIn(_) => def,
            Def::Local(..) => return None,
        })
    }

    pub(crate) fn follow_decl(&self, id: DeclId, model: &Model) -> Option<DeclId> {
        self.decls[id.index()].filter(|&now| !self.names.contains(bit(model[now].name.key())))
    }

    pub(crate) fn follow_attr(&self, id: AttrId, model: &Model) -> Option<AttrId> {
        let (owner, position) = self.attrs[id.index()];
        model.entity(self.follow_decl(owner, model)?)?.attrs().nth(position as usize)
    }
}

/// A select's domain is worked out once, so those who read it never pass the types behind it.
fn spread_to_selects(names: &mut FixedBitSet, model: &Model) {
    let name_bit = |id: DeclId| bit(model[id].name.key());
    let types = || model.decls().filter_map(|id| Some((id, model.type_def(id)?)));
    let mut pending: Vec<_> =
        types().map(|it| it.0).filter(|&id| names.contains(name_bit(id))).collect();
    if pending.is_empty() {
        return;
    }
    let mut users = vec![Vec::new(); model.decls.len()];
    for (id, def) in types() {
        let parts = match &def.body {
            TypeBody::Select { members, .. } => members,
            TypeBody::Defined(Ty::Named(underlying)) => std::slice::from_ref(underlying),
            _ => &[],
        };
        for part in parts.iter().chain(&def.base).chain(&def.extensions) {
            users[part.index()].push(id);
        }
    }
    while let Some(id) = pending.pop() {
        names.insert(name_bit(id));
        pending.append(&mut users[id.index()]);
    }
}

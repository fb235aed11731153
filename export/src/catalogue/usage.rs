//! What uses a declaration: the attributes that can hold it, and the code that calls it.

use rustc_hash::FxHashSet;

use super::{Attribute, Entity, Entry, Id, Lookup};

/// An explicit or derived attribute that can hold a value of some entity or type.
#[derive(Debug, Clone)]
pub struct Use<'a> {
    pub entity: &'a Entity,
    pub attribute: &'a Attribute,
    /// The supertypes, selects and defined types that lead from what is used to the attribute's
    /// type, which is the last. It is empty if the attribute names the thing itself.
    pub through: Vec<&'a Id>,
}

impl<'a> Lookup<'a> {
    /// Every attribute that can hold the entity or type, through supertypes, selects and
    /// aggregates. Those with the fewest steps between come first.
    pub fn used_by(&self, id: &str) -> Vec<Use<'a>> {
        let Some(start) = self.get(id).map(Entry::id) else { return Vec::new() };
        // Each type that can hold it, with the position of the one from which it was reached.
        let mut reached: Vec<(&Id, usize)> = vec![(start, 0)];
        let mut seen = FxHashSet::from_iter([start]);
        let (mut uses, mut position) = (Vec::new(), 0);
        while let Some(&(holder, _)) = reached.get(position) {
            for &(entity, attribute) in self.holders.attributes.get(&**holder).into_iter().flatten()
            {
                let back = std::iter::successors(Some(position), |&it| Some(reached[it].1));
                let mut through: Vec<_> =
                    back.take_while(|&it| it > 0).map(|it| reached[it].0).collect();
                through.reverse();
                uses.push(Use { entity, attribute, through });
            }
            let supertypes = self.entity(holder).into_iter().flat_map(|it| &it.supertypes);
            let wider = self.types_over(holder).iter().copied().chain(supertypes);
            reached.extend(wider.filter(|&it| seen.insert(it)).map(|it| (it, position)));
            position += 1;
        }
        uses
    }

    /// The selects that can hold it, and the types that are defined by it.
    pub fn types_over(&self, id: &str) -> &[&'a Id] {
        self.holders.types.get(id).map_or(&[], Vec::as_slice)
    }

    /// The declarations that call a function or a procedure, each with the label of the rule or the
    /// name of the derived attribute that does.
    pub fn called_by(&self, id: &str) -> Vec<(Entry<'a>, Option<&'a str>)> {
        let mut callers = Vec::new();
        for entry in self.catalogue.schemas.iter().flat_map(|it| it.entries()) {
            let (own, derived, rules): (&[Id], &[Attribute], &[_]) = match entry {
                Entry::Entity(it) => (&[], &it.derived, &it.rules),
                Entry::Type(it) => (&[], &[], &it.rules),
                Entry::Constant(it) => (&it.value.calls, &[], &[]),
                Entry::Function(it) | Entry::Procedure(it) => (&it.calls, &[], &[]),
                Entry::Rule(it) => (&it.calls, &[], &[]),
            };
            let derived = derived.iter().filter_map(|it| {
                Some((Some(it.about.name.as_str()), &it.value.as_ref()?.calls[..]))
            });
            let rules = rules.iter().map(|it| (it.label.as_deref(), &it.expression.calls[..]));
            let parts = [(None, own)].into_iter().chain(derived).chain(rules);
            let calling = parts.filter(|part| part.1.iter().any(|it| &**it == id));
            callers.extend(calling.map(|part| (entry, part.0)));
        }
        callers
    }
}

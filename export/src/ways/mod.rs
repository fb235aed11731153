//! The shortest ways between two entities, along explicit attributes in either direction.
//!
//! An attribute can be followed from any entity that has it to any that it can hold, so each
//! direction of it is a move between two sets of entities. The search tries one length after
//! another. It first works out from where the goal can be reached in the steps that are left, and so
//! extends only ways that can arrive.

mod moves;
#[cfg(test)]
mod tests;

use fixedbitset::FixedBitSet;

use self::moves::{Move, Moves};
use crate::catalogue::{Attribute, Entity, Lookup};

pub const MOST_STEPS: usize = 12;
/// How many unfinished ways are kept after each step, the most specific first.
const MOST_KEPT: usize = 500;

pub struct Way<'a> {
    pub steps: Vec<Step<'a>>,
}

pub struct Step<'a> {
    pub from: &'a Entity,
    pub to: &'a Entity,
    /// Whether `from` has the attribute. Otherwise `to` has it.
    pub is_forward: bool,
    pub attribute: &'a Attribute,
    /// The attribute by which the entity that is held knows its holder.
    pub inverse: Option<&'a Attribute>,
}

impl<'a> Step<'a> {
    /// The entity that has the attribute, and the one that it holds.
    pub fn holder_and_held(&self) -> (&'a Entity, &'a Entity) {
        if self.is_forward { (self.from, self.to) } else { (self.to, self.from) }
    }
}

/// The least is the most specific.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Vagueness {
    /// How often the way relies on something that the schema only allows: that a value is of a
    /// certain subtype, or that two attributes hold the same instance.
    assumptions: u32,
    /// The logarithm of how many other entities would fit its attributes as well.
    breadth: u32,
}

#[derive(Clone, Default)]
struct Draft<'m, 'a> {
    vagueness: Vagueness,
    /// Each with the entity that it starts from.
    moves: Vec<(usize, &'m Move<'a>)>,
}

/// The most specific come first. There are none if more than [`MOST_STEPS`] would be needed.
pub fn ways<'a>(lookup: &Lookup<'a>, from: &'a Entity, to: &'a Entity) -> Vec<Way<'a>> {
    let moves = Moves::new(lookup);
    let (start, goal) = (moves.only(from), moves.only(to));
    // At each position, the entities from which the goal is that many steps away.
    let mut remaining = vec![goal];
    for _ in 0..MOST_STEPS {
        let mut drafts = vec![Draft::default()];
        for (left, ends) in remaining.iter().enumerate().rev() {
            let useful: Vec<_> = moves.all.iter().filter(|it| !it.to.is_disjoint(ends)).collect();
            let start = &start;
            let longer =
                |draft| useful.iter().filter_map(move |it| extended(draft, it, start, left == 0));
            let mut next: Vec<_> = drafts.iter().flat_map(longer).collect();
            next.sort_by_key(|it| it.vagueness);
            next.truncate(MOST_KEPT);
            drafts = next;
        }
        if !drafts.is_empty() {
            return drafts.iter().map(|it| finished(lookup, &moves, it, to)).collect();
        }
        remaining.push(moves.before(&remaining[remaining.len() - 1]));
    }
    Vec::new()
}

fn extended<'m, 'a>(
    draft: &Draft<'m, 'a>,
    next: &'m Move<'a>,
    start: &FixedBitSet,
    is_last: bool,
) -> Option<Draft<'m, 'a>> {
    let last = draft.moves.last().map(|it| it.1);
    // Entities are numbered from the most general, and the first that fits demands least.
    let joint = last.map_or(start, |it| &it.to).intersection(&next.from).next()?;
    let mut vagueness = draft.vagueness;
    vagueness.breadth += next.held_breadth;
    let is_holder_an_end = if next.is_forward { last.is_none() } else { is_last };
    if is_holder_an_end {
        vagueness.breadth += next.holder_breadth;
    }
    if let Some(last) = last {
        // To stand in the same list, or to have the same value there, is no tie between two things.
        if last.attribute.root == next.attribute.root && last.is_forward != next.is_forward {
            return None;
        }
        let assumptions = [
            last.is_forward && !last.declared.contains(&joint),
            !next.is_forward && !next.declared.contains(&joint),
            last.is_forward && !next.is_forward,
        ];
        vagueness.assumptions += assumptions.into_iter().map(u32::from).sum::<u32>();
    }
    Some(Draft { vagueness, moves: [&draft.moves[..], &[(joint, next)]].concat() })
}

fn finished<'a>(
    lookup: &Lookup<'a>,
    moves: &Moves<'a>,
    draft: &Draft<'_, 'a>,
    goal: &'a Entity,
) -> Way<'a> {
    let ends = draft.moves.iter().skip(1).map(|it| moves.entities[it.0]).chain([goal]);
    let step = |(&(from, taken), to): (&(usize, &Move<'a>), _)| {
        let Move { is_forward, attribute, .. } = *taken;
        let step = Step { from: moves.entities[from], to, is_forward, attribute, inverse: None };
        Step { inverse: inverse_of(lookup, &step), ..step }
    };
    Way { steps: draft.moves.iter().zip(ends).map(step).collect() }
}

fn inverse_of<'a>(lookup: &Lookup<'a>, step: &Step<'a>) -> Option<&'a Attribute> {
    let (holder, held) = step.holder_and_held();
    let inverts_it = |inverse: &Attribute| {
        let name = inverse.inverts.as_ref()?;
        let mut attributes = lookup.entity(&name.entity)?.attributes.iter();
        let forward = attributes.find(|it| it.about.name == name.attribute)?;
        let takes_holder =
            lookup.lineage(holder).any(|it| Some(&it.declaration.id) == inverse.ty.named());
        Some(takes_holder && forward.root == step.attribute.root)
    };
    let inverses = lookup.in_force(held, |it| &it.inverses).into_iter().map(|it| it.1);
    inverses.rev().find(|it| inverts_it(it) == Some(true))
}

//! Which rules of the new edition depend on which facts, through all that they read and call.

use std::cell::RefCell;
use std::rc::Rc;

use express_model::{AggregateKind, AttrId, AttrKind, DeclId, DeclKind, Fit, Model, Ty};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diff::edition::Entry;
use crate::diff::meaning::{Fact, Meanings, Piece, View};

/// A fact, with its world.
type Node = (usize, Fact);

#[derive(Default)]
struct Users {
    /// The rules that name the fact themselves.
    rules: Vec<usize>,
    facts: Vec<Node>,
}

pub(super) struct Dependencies<'a> {
    /// The owner of each rule, bound and inverse attribute that can refuse an old file.
    owners: Vec<Entry<'a>>,
    users: FxHashMap<Node, Users>,
    /// The receivers in which each name is looked up.
    lookups: FxHashMap<(usize, String), Vec<Option<DeclId>>>,
    known: RefCell<FxHashMap<Node, Rc<FixedBitSet>>>,
}

impl<'a> Dependencies<'a> {
    pub(super) fn new(meanings: &Meanings<'a>) -> Self {
        let (owners, users, lookups, known) = Default::default();
        let mut all = Self { owners, users, lookups, known };
        let mut pending = Vec::new();
        let entries = meanings.new.entries.iter().copied();
        for owner in entries.filter(|it| it.is_used && !meanings.is_novel(it.world, it.id)) {
            for facts in demands(meanings, owner).into_iter().filter(|it| !it.is_empty()) {
                for fact in facts {
                    let rule = all.owners.len();
                    all.users_of((owner.world, fact), &mut pending).rules.push(rule);
                }
                all.owners.push(owner);
            }
        }
        let mut redeclarations: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for entry in meanings.new.entries.iter().filter(|it| !meanings.is_novel(it.world, it.id)) {
            for id in entry.model.own_attributes(entry.id) {
                redeclarations.entry((entry.world, entry.model[id].root)).or_default().push(id);
            }
        }
        while let Some((world, fact)) = pending.pop() {
            let declarations =
                |root| redeclarations.get(&(world, root)).map_or(&[][..], Vec::as_slice);
            for used in sources(meanings, world, &fact, &declarations) {
                all.users_of((world, used), &mut pending).facts.push((world, fact.clone()));
            }
            if let Fact::Lookup(name, receiver) = fact {
                all.lookups.entry((world, name)).or_default().push(receiver);
            }
        }
        all
    }

    fn users_of(&mut self, node: Node, pending: &mut Vec<Node>) -> &mut Users {
        self.users.entry(node).or_insert_with_key(|node| {
            pending.push(node.clone());
            Users::default()
        })
    }

    pub(super) fn has(&self, world: usize, fact: Fact) -> bool {
        self.users.contains_key(&(world, fact))
    }

    /// The facts by which code finds an attribute of this name in an instance of `entity`.
    pub(super) fn lookups(&self, entity: Entry<'_>, name: &str) -> Vec<Fact> {
        let name = name.to_ascii_uppercase();
        let receivers = self.lookups.get(&(entity.world, name.clone())).into_iter().flatten();
        let near = receivers.filter(|it| may_be(entity.model, **it, entity.id));
        near.map(|&it| Fact::Lookup(name.clone(), it)).collect()
    }

    /// The owners of the rules that depend on some fact of each group.
    pub(super) fn owners(&self, world: usize, groups: &[&[Fact]]) -> Vec<Entry<'a>> {
        let any = |facts: &&[Fact]| {
            let mut rules = FixedBitSet::with_capacity(self.owners.len());
            for node in
                facts.iter().map(|it| (world, it.clone())).filter(|it| self.users.contains_key(it))
            {
                rules.union_with(&self.rules(node));
            }
            rules
        };
        let all = groups.iter().map(any).reduce(|a, b| &a & &b).unwrap_or_default();
        all.ones().map(|it| self.owners[it]).collect()
    }

    fn rules(&self, node: Node) -> Rc<FixedBitSet> {
        let follow = |start: &Node| {
            let mut rules = FixedBitSet::with_capacity(self.owners.len());
            let (mut seen, mut pending) = (FxHashSet::default(), vec![&self.users[start]]);
            while let Some(users) = pending.pop() {
                rules.extend(users.rules.iter().copied());
                pending.extend(
                    users.facts.iter().filter(|&it| seen.insert(it)).map(|it| &self.users[it]),
                );
            }
            Rc::new(rules)
        };
        self.known.borrow_mut().entry(node).or_insert_with_key(follow).clone()
    }
}

fn may_be(model: &Model, receiver: Option<DeclId>, entity: DeclId) -> bool {
    receiver.is_none_or(|it| model.overlap(it, entity) == Fit::Yes)
}

/// For each thing that a declaration demands of a file, the facts that it names.
fn demands<'a>(meanings: &Meanings<'a>, owner: Entry<'a>) -> Vec<Vec<Fact>> {
    let (model, facts) =
        (owner.model, |piece| meanings.code(owner, piece, View::OldFiles).facts.clone());
    let shared = match owner.kind() {
        DeclKind::Rule => facts(Piece::Definition),
        DeclKind::Type(_) => vec![Fact::Type(owner.id)],
        _ => Vec::new(),
    };
    let rules = meanings.rules(owner);
    let refusing = rules.iter().filter(|it| meanings.terms().can_be(it.code.term, false));
    let mut all: Vec<_> = refusing.map(|it| [&it.code.facts[..], &shared].concat()).collect();
    for id in model.own_attributes(owner.id) {
        all.push(facts(Piece::Limits(Some(id))));
        match model[id].kind {
            AttrKind::Inverse if !super::values::is_unlimited(&model[id].ty) => {
                all.push(facts(Piece::Source(id)))
            }
            AttrKind::Explicit if has_unique_aggregates(model, &model[id].ty) => {
                all.push(vec![Fact::Attribute(model[id].root), Fact::Kinds]);
            }
            _ => {}
        }
    }
    if let Some(ty) = model.underlying(owner.id) {
        all.push(facts(Piece::Limits(None)));
        all.extend(
            has_unique_aggregates(model, ty).then(|| vec![Fact::Type(owner.id), Fact::Kinds]),
        );
    }
    all
}

/// Whether the type wants elements to differ that are aggregates themselves.
fn has_unique_aggregates(model: &Model, ty: &Ty) -> bool {
    let Ty::Aggregate(aggregate) = ty else { return false };
    let holds_aggregates =
        model.possible(&aggregate.element).any(|it| matches!(it, Ty::Aggregate(_)));
    holds_aggregates && (aggregate.is_unique || aggregate.kind == AggregateKind::Set)
        || has_unique_aggregates(model, &aggregate.element)
}

/// The facts on which a fact depends in turn. `declarations` gives an attribute's, from its first on.
fn sources<'a, 'd>(
    meanings: &Meanings<'a>,
    world: usize,
    fact: &Fact,
    declarations: &dyn Fn(AttrId) -> &'d [AttrId],
) -> Vec<Fact> {
    let model = meanings.new.worlds[world];
    let of_code = |owner: DeclId, piece| {
        let entry = meanings.new.entry(world, owner);
        entry.map(|it| meanings.code(it, piece, View::OldFiles).facts.clone()).unwrap_or_default()
    };
    let is_type = |id: &DeclId| model.type_def(*id).is_some();
    let type_in = |ty: &Ty| ty.innermost().named().filter(is_type);
    let inside = |id: DeclId| -> Vec<DeclId> {
        let members = model.relatives(id).flat_map(|it| model.own_members(it)).copied();
        members.filter(is_type).chain(model.underlying(id).and_then(type_in)).collect()
    };
    match *fact {
        Fact::Routine(id) => of_code(id, Piece::Definition),
        Fact::Attribute(root) => {
            let of_declaration = |&id: &AttrId| {
                let mut facts = of_code(model[id].owner, Piece::Attribute(id));
                facts.extend(type_in(&model[id].ty).map(Fact::Type));
                facts
            };
            declarations(root).iter().flat_map(of_declaration).collect()
        }
        Fact::Lookup(ref name, receiver) => {
            let named = model.name_id(name).into_iter().flat_map(|it| model.attributes_named(it));
            let near = named.filter(|&it| may_be(model, receiver, model[it].owner));
            near.map(|it| Fact::Attribute(model[it].root)).collect()
        }
        Fact::Type(id) => inside(id).into_iter().map(Fact::Type).collect(),
        Fact::Conversion(id) => {
            let mut facts = of_code(id, Piece::Limits(None));
            facts.extend(
                inside(id).into_iter().filter(|_| !model.is_select(id)).map(Fact::Conversion),
            );
            facts
        }
        _ => Vec::new(),
    }
}

//! The changes of WHERE and UNIQUE rules.

use express_messages::msg;
use express_model::DeclId;
use express_syntax::ast::{self, AstNode};
use express_syntax::compare::{Compared, Form, Noun, Pairing, Part, pair_off, pair_parts};
use express_syntax::{Element, SyntaxKind, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, ChangeKind, subject};
use super::edition::{Edition, Entry, Pair};
use super::positions::{concrete_heirs, some_of};
use super::spelling::{Difference, Speller, difference, loose_form, quotes};

pub(super) const RULES: [Noun; 2] = [Noun::UniquenessRule, Noun::Rule];

/// The rules that only one edition has in their entity, by what they say.
type Strays<'a> = FxHashMap<(usize, Noun, Form), Vec<(Entry<'a>, Part<'a>)>>;

pub(super) fn compare<'a>(old: &'a Edition<'a>, new: &'a Edition<'a>, changes: &mut Vec<Change>) {
    let pairs = Pair::all(old, new).filter(|it| it.is_of_one_kind());
    let pairings: Vec<_> = pairs.map(|pair| (pair, pair_rules(pair))).collect();
    let mut strays: [Strays<'a>; 2] = Default::default();
    for (side, edition) in [old, new].into_iter().enumerate() {
        let of_pairs = pairings.iter().flat_map(|(pair, it)| {
            [&it.removed, &it.added][side]
                .iter()
                .map(move |rule| ([pair.old, pair.new][side], rule.part.clone()))
        });
        let of_others = edition
            .unpaired()
            .flat_map(|entry| entry.parts(&RULES).into_iter().map(move |it| (entry, it)));
        let is_inherited = |entry: Entry<'_>| {
            entry.model.entity(entry.id).is_some_and(|it| !it.subtypes.is_empty())
        };
        for (entry, part) in of_pairs.chain(of_others).filter(|it| is_inherited(it.0)) {
            let key = (entry.world, part.noun, loose_form(edition, entry, &part));
            strays[side].entry(key).or_default().push((entry, part));
        }
    }
    let mut moves = Moves::default();
    for (pair, pairing) in &pairings {
        for (side, rules) in [&pairing.removed, &pairing.added].into_iter().enumerate() {
            for rule in rules {
                moves.find(*pair, side, &rule.part, &strays[1 - side]);
            }
        }
    }
    for (pair, Pairing { changed, renamed, removed, added }) in &pairings {
        let stays = |side, entry: Entry<'_>, rule: &Part<'_>| {
            !moves.ends.contains(&(side, entry.number, rule.place.start()))
        };
        changes.extend(
            changed.iter().filter_map(|(one, other)| changed_rule(*pair, &one.part, &other.part)),
        );
        changes.extend(
            renamed.iter().map(|(one, other)| Change::renamed(*pair, &one.part, &other.part)),
        );
        let removed = removed.iter().filter(|it| stays(0, pair.old, &it.part));
        changes.extend(removed.map(|it| Change::removed(*pair, &it.part)));
        let added = added.iter().filter(|it| stays(1, pair.new, &it.part));
        changes.extend(added.map(|it| Change::added(*pair, &it.part).breaking_if(true)));
    }
    changes.extend(moves.changes());
}

fn pair_rules(pair: Pair<'_>) -> Pairing<'_> {
    let [old, new] = [(pair.from, pair.old), (pair.to, pair.new)].map(|(edition, entry)| {
        let speller = Speller::exact(edition, entry);
        entry.parts(&RULES).into_iter().map(|it| Compared::new(it, &speller)).collect()
    });
    let mut pairing = pair_parts(old, new);
    // A rule with a new label and new wording is still the same rule.
    let mut loose =
        [(pair.from, pair.old, &mut pairing.removed), (pair.to, pair.new, &mut pairing.added)].map(
            |(edition, entry, rules)| {
                rules.drain(..).map(|it| (loose_form(edition, entry, &it.part), it)).collect()
            },
        );
    let [removed, added]: &mut [Vec<_>; 2] = &mut loose;
    let same = pair_off(removed, added, |(form, rule)| Some((rule.part.noun, form.clone())));
    pairing.renamed.extend(same.into_iter().map(|(one, other)| (one.1, other.1)));
    [pairing.removed, pairing.added] = loose.map(|list| list.into_iter().map(|it| it.1).collect());
    pairing
}

fn changed_rule(pair: Pair<'_>, old: &Part<'_>, new: &Part<'_>) -> Option<Change> {
    let sides = [(pair.from, pair.old, old), (pair.to, pair.new, new)];
    let operands = |operator| {
        sides
            .map(|(edition, entry, rule)| operands(&Speller::exact(edition, entry), rule, operator))
    };
    let is_weaker = if old.noun == Noun::UniquenessRule {
        let [before, after] = operands(SyntaxKind::Comma);
        if before == after {
            return None;
        }
        before.is_subset(&after)
    } else {
        let ([all_before, all_after], [any_before, any_after]) =
            (operands(SyntaxKind::AndKw), operands(SyntaxKind::OrKw));
        all_after.is_subset(&all_before) || any_before.is_subset(&any_after)
    };
    let change = Change::changed(pair, old, new, quotes(pair, old, new));
    Some(match difference(pair, old, new) {
        Difference::Meaning if is_weaker => change.with(msg!(diff_demands_no_more)),
        Difference::Meaning => change.breaking_if(true),
        _ => change.with(msg!(diff_same_meaning)),
    })
}

/// What `operator` joins at the top of a rule.
fn operands(speller: &Speller<'_>, rule: &Part<'_>, operator: SyntaxKind) -> FxHashSet<Form> {
    let nodes = rule.code.iter().filter_map(|it| it.as_node().copied());
    nodes
        .flat_map(|node| match ast::Expr::cast(node) {
            Some(expr) => Form::of_operands(expr, operator, speller),
            None => vec![Form::of([Element::Node(node)], speller)],
        })
        .collect()
}

/// Rules that an entity states in one edition, and inherits in the other.
#[derive(Default)]
struct Moves<'a> {
    found: Vec<Move<'a>>,
    /// The edition, the entry and the start of each rule that takes part in one.
    ends: FxHashSet<(usize, usize, TextSize)>,
}

struct Move<'a> {
    pair: Pair<'a>,
    /// The two owners, of which one is a supertype.
    owners: Pair<'a>,
    parts: [Part<'a>; 2],
}

impl<'a> Moves<'a> {
    /// `side` is the edition in which the entity states `rule`, and `strays` are of the other.
    fn find(&mut self, pair: Pair<'a>, side: usize, rule: &Part<'a>, strays: &Strays<'a>) {
        let seen = if side == 0 { pair } else { pair.flipped() };
        let key = (seen.new.world, rule.noun, loose_form(seen.from, seen.old, rule));
        let is_above =
            |entry: Entry<'_>| entry.id != seen.new.id && entry.model.is_a(seen.new.id, entry.id);
        let mut candidates =
            strays.get(&key).into_iter().flatten().take_while(|_| seen.to.spend(1));
        let Some((supertype, inherited)) = candidates.find(|it| is_above(it.0)) else { return };
        self.ends.insert((side, seen.old.number, rule.place.start()));
        self.ends.insert((1 - side, supertype.number, inherited.place.start()));
        let (owners, own, inherited) =
            (Pair { new: *supertype, ..seen }, rule.clone(), inherited.clone());
        self.found.push(match side {
            0 => Move { pair, owners, parts: [own, inherited] },
            _ => Move { pair, owners: owners.flipped(), parts: [inherited, own] },
        });
    }

    fn changes(&self) -> Vec<Change> {
        let end = |it: &Move<'_>| (it.owners.new.number, it.parts[1].place.start());
        let mut sources: FxHashMap<_, FxHashSet<DeclId>> = FxHashMap::default();
        for it in &self.found {
            sources.entry(end(it)).or_default().insert(it.pair.new.id);
        }
        let change = |it: &Move<'a>| {
            let Move { pair, owners, parts: [old, new] } = it;
            let (subject, name) = (subject(owners.old, old, owners.old.name()), owners.new.name());
            let is_upward = owners.new.id != pair.new.id;
            let message = if is_upward {
                msg!(diff_moved_up, subject, name)
            } else {
                msg!(diff_moved_down, subject, name)
            };
            let mut change =
                Change::of_part(ChangeKind::Moved, *owners, [Some(old), Some(new)], message);
            (change.schema, change.declaration) =
                (pair.new.schema_name().into(), pair.new.name().into());
            let Some(sources) = sources.remove(&end(it)).filter(|_| is_upward) else {
                return change;
            };
            // Values that were unique in each subtype must now be so across them.
            change = change.breaking_if(old.noun == Noun::UniquenessRule && sources.len() > 1);
            let Some(supertype) = pair.flipped().beside(owners.new.id) else { return change };
            let others = concrete_heirs(supertype.flipped(), &sources)
                .unwrap_or_else(|| vec![name.to_owned()]);
            change.breaking_because(
                (!others.is_empty()).then(|| msg!(diff_others_gain, names = some_of(&others))),
            )
        };
        self.found.iter().map(change).collect()
    }
}

//! The changes of WHERE and UNIQUE rules.

use express_messages::msg;
use express_syntax::TextSize;
use express_syntax::compare::{Form, Noun, Part, pair_off};
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, ChangeKind, subject};
use super::edition::{Entry, Pair};
use super::meaning::{Meanings, Piece, RULES, Term, View};
use super::spelling::form;

#[derive(Clone)]
struct Rule<'a> {
    owner: Entry<'a>,
    part: Part<'a>,
    /// In upper case.
    label: Option<String>,
    words: Form,
    meaning: Term,
}

/// The rules that only one edition has in a supertype, by whether that is the old one, and by what they say.
type Strays<'a> = FxHashMap<(bool, Noun, Term), Vec<Rule<'a>>>;

pub(super) fn compare<'a>(meanings: &Meanings<'a>, changes: &mut Vec<Change>) {
    let pairs = Pair::all(meanings.old, meanings.new).filter(|it| it.is_of_one_kind());
    let left: Vec<_> = pairs.map(|pair| (pair, pair_rules(meanings, pair, changes))).collect();

    let unpaired = meanings.old.unpaired().chain(meanings.new.unpaired());
    let of_pairs = left.iter().flat_map(|it| it.1.iter().cloned());
    let mut strays = Strays::default();
    for rule in of_pairs.chain(unpaired.flat_map(|it| rules(meanings, it))) {
        if !rule.owner.model.subtypes(rule.owner.id).is_empty() {
            strays.entry((rule.owner.is_old, rule.part.noun, rule.meaning)).or_default().push(rule);
        }
    }
    let (mut moves, mut moved) = (Vec::new(), FxHashSet::default());
    for (pair, rule) in
        left.iter().flat_map(|(pair, rules)| rules.iter().map(move |it| (*pair, it)))
    {
        if let Some(inherited) = inherited(pair, rule, &strays) {
            moved.extend([rule.id(), inherited.id()]);
            moves.push(move_of(pair, rule, inherited));
        }
    }
    for (pair, rules) in &left {
        changes.extend(rules.iter().filter(|it| !moved.contains(&it.id())).map(|it| {
            match it.owner.is_old {
                true => Change::removed(*pair, &it.part),
                false => Change::added(*pair, &it.part),
            }
        }));
    }
    changes.append(&mut moves);
}

impl Rule<'_> {
    fn id(&self) -> (bool, usize, TextSize) {
        (self.owner.is_old, self.owner.number, self.part.place.start())
    }
}

fn rules<'a>(meanings: &Meanings<'a>, owner: Entry<'a>) -> Vec<Rule<'a>> {
    let rule = |part: Part<'a>| Rule {
        owner,
        label: part.name.map(|it| it.text().to_ascii_uppercase()),
        words: form(meanings.edition(owner), owner, &part),
        meaning: meanings.code(owner, Piece::Rule(part.place), View::AnyFile).term,
        part,
    };
    owner.parts(&RULES).into_iter().map(rule).collect()
}

/// Reports the rules that were changed or renamed, and returns those that only one edition has.
fn pair_rules<'a>(
    meanings: &Meanings<'a>,
    pair: Pair<'a>,
    changes: &mut Vec<Change>,
) -> Vec<Rule<'a>> {
    let [mut old, mut new] = [pair.old, pair.new].map(|it| rules(meanings, it));
    pair_off(&mut old, &mut new, |it| Some((it.part.noun, it.label.clone(), it.meaning)));
    pair_off(&mut old, &mut new, |it| Some((it.part.noun, it.label.clone(), it.words.clone())));
    // Rules are renumbered when one comes or goes, so what they say counts before their labels.
    let mut renamed = pair_off(&mut old, &mut new, |it| Some((it.part.noun, it.meaning)));
    renamed.extend(pair_off(&mut old, &mut new, |it| Some((it.part.noun, it.words.clone()))));
    for (one, other) in pair_off(&mut old, &mut new, |it| Some((it.part.noun, it.label.clone()))) {
        let parts = [&one.part, &other.part];
        let quotes = meanings.difference(pair, parts, parts.map(|it| Piece::Rule(it.place)));
        changes.extend(quotes.map(|it| Change::changed(pair, &one.part, &other.part, it)));
    }
    changes
        .extend(renamed.iter().map(|(one, other)| Change::renamed(pair, &one.part, &other.part)));
    old.append(&mut new);
    old
}

/// The same rule in a supertype that the entity has in the other edition.
fn inherited<'a, 's>(
    pair: Pair<'a>,
    own: &Rule<'a>,
    strays: &'s Strays<'a>,
) -> Option<&'s Rule<'a>> {
    let Pair { to: edition, new: heir, .. } = if own.owner.is_old { pair } else { pair.flipped() };
    let same = strays.get(&(heir.is_old, own.part.noun, own.meaning))?;
    let is_above =
        |it: Entry<'_>| it.world == heir.world && it.id != heir.id && it.model.is_a(heir.id, it.id);
    same.iter().take_while(|_| edition.spend(1)).find(|it| is_above(it.owner))
}

fn move_of<'a>(pair: Pair<'a>, own: &Rule<'a>, inherited: &Rule<'a>) -> Change {
    let is_upward = own.owner.is_old;
    let [old, new] = if is_upward { [own, inherited] } else { [inherited, own] };
    let (subject, name) = (subject(old.owner, &old.part, old.owner.name()), new.owner.name());
    let message = if is_upward {
        msg!(diff_moved_up, subject, name)
    } else {
        msg!(diff_moved_down, subject, name)
    };
    let owners = Pair { old: old.owner, new: new.owner, ..pair };
    let change =
        Change::of_part(ChangeKind::Moved, owners, [Some(&old.part), Some(&new.part)], message);
    Change { schema: pair.new.schema_name().into(), declaration: pair.new.name().into(), ..change }
}

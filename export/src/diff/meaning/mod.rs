//! What the code of either edition means, in a form that can be compared.
//!
//! Each lowered body is read into [`Term`]s, in which a name is the thing that it stands for. The
//! reading also notes the [`Fact`]s on which the code's result depends.

mod algorithms;
mod expressions;
mod facts;
mod logic;
mod novelties;
mod observations;
mod quotes;
mod reader;
mod terms;

use std::cell::{OnceCell, Ref, RefCell};
use std::rc::Rc;

use express_model::{AttrId, DeclId};
use express_syntax::TextRange;
use express_syntax::compare::{Noun, Part};
use rustc_hash::FxHashMap;

pub(super) use self::facts::Fact;
pub(super) use self::logic::Test;
use self::novelties::Novelties;
pub(super) use self::reader::Code;
use self::reader::Reader;
pub(super) use self::terms::{Term, Terms};
use super::edition::{Edition, Entry, Key, Pair};
use super::spelling::are_spelt_alike;

/// A piece of a declaration.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    /// A WHERE or UNIQUE rule, by a range inside it.
    Rule(TextRange),
    /// All that an attribute's declaration says but its name.
    Attribute(AttrId),
    /// The expression of a derived attribute, or what an inverse attribute collects.
    Source(AttrId),
    /// The computed bounds and widths in the type of an attribute, or else of the TYPE.
    Limits(Option<AttrId>),
    /// An algorithm without its WHERE rules, a constant, or what a TYPE stands for.
    Definition,
}

/// What is asked of code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum View {
    /// What it means for any file.
    AnyFile,
    /// What it means for a file of the old edition, in which nothing new can occur.
    OldFiles,
}

/// A WHERE or UNIQUE rule, as it applies to old files.
pub(super) struct Rule<'a> {
    pub(super) owner: Entry<'a>,
    pub(super) part: Part<'a>,
    pub(super) code: Rc<Code>,
}

/// A declaration, by whether it is of the old edition and by its entry's number.
type Owner = (bool, usize);

type Cache<K, V> = RefCell<FxHashMap<K, Rc<V>>>;

pub(super) struct Meanings<'a> {
    pub(super) old: &'a Edition<'a>,
    pub(super) new: &'a Edition<'a>,
    terms: RefCell<Terms>,
    novelties: OnceCell<Novelties>,
    read: Cache<(Owner, Piece, View), Code>,
    rules: Cache<Owner, [Rule<'a>]>,
}

impl<'a> Meanings<'a> {
    pub(super) fn new(old: &'a Edition<'a>, new: &'a Edition<'a>) -> Self {
        let (terms, novelties, read, rules) = Default::default();
        Self { old, new, terms, novelties, read, rules }
    }

    pub(super) fn terms(&self) -> Ref<'_, Terms> {
        self.terms.borrow()
    }

    pub(super) fn edition(&self, entry: Entry<'_>) -> &'a Edition<'a> {
        if entry.is_old { self.old } else { self.new }
    }

    /// The declaration in the new edition, or else in the old.
    pub(super) fn entry(&self, key: Key) -> Entry<'a> {
        match key {
            Key::New(number) => self.new.entries[number],
            Key::OnlyOld(number) => self.old.entries[number],
        }
    }

    /// The declaration in one of the editions.
    pub(super) fn entry_in(&self, edition: &Edition<'_>, key: Key) -> Option<Entry<'a>> {
        let entry = self.entry(key);
        if std::ptr::eq(self.edition(entry), edition) {
            return Some(entry);
        }
        self.counterpart(entry)
    }

    pub(super) fn counterpart(&self, entry: Entry<'_>) -> Option<Entry<'a>> {
        let other = if entry.is_old { self.new } else { self.old };
        Some(other.entries[self.edition(entry).partners[entry.number]?])
    }

    fn novelties(&self) -> &Novelties {
        self.novelties.get_or_init(|| Novelties::of(self.old, self.new))
    }

    /// Whether an entity of the new edition has no instance while an old file is judged.
    pub(super) fn is_novel(&self, world: usize, entity: DeclId) -> bool {
        self.novelties().has_entity(world, entity)
    }

    pub(super) fn code(&self, entry: Entry<'a>, piece: Piece, view: View) -> Rc<Code> {
        let key = ((entry.is_old, entry.number), piece, view);
        if let Some(known) = self.read.borrow().get(&key) {
            return known.clone();
        }
        let novelties = (view == View::OldFiles).then(|| self.novelties());
        let terms = &mut *self.terms.borrow_mut();
        let edition = self.edition(entry);
        let code = Rc::new(match edition.body(entry) {
            Some(body) => Reader::new(edition, entry, body, terms, novelties).read(piece),
            None => Code::unread(entry, terms),
        });
        self.read.borrow_mut().insert(key, code.clone());
        code
    }

    pub(super) fn both(&self, pair: Pair<'a>, pieces: [Piece; 2], view: View) -> [Rc<Code>; 2] {
        [self.code(pair.old, pieces[0], view), self.code(pair.new, pieces[1], view)]
    }

    pub(super) fn are_same(&self, pair: Pair<'a>, pieces: [Piece; 2], view: View) -> bool {
        let [old, new] = self.both(pair, pieces, view);
        old.term == new.term
    }

    /// The old and the new code, if they differ both in their words and in their meaning.
    pub(super) fn difference(
        &self,
        pair: Pair<'a>,
        parts: [&Part<'_>; 2],
        pieces: [Piece; 2],
    ) -> Option<[String; 2]> {
        if are_spelt_alike(pair, parts) {
            return None;
        }
        let [old, new] = self.both(pair, pieces, View::AnyFile);
        (old.term != new.term).then(|| quotes::quotes(pair, parts, [&old, &new]))
    }

    pub(super) fn rules(&self, owner: Entry<'a>) -> Rc<[Rule<'a>]> {
        let rule = |part: Part<'a>| {
            let code = self.code(owner, Piece::Rule(part.place), View::OldFiles);
            Rule { owner, part, code }
        };
        let read = || owner.parts(&RULES).into_iter().map(rule).collect();
        self.rules.borrow_mut().entry((owner.is_old, owner.number)).or_insert_with(read).clone()
    }
}

pub(super) const RULES: [Noun; 2] = [Noun::UniquenessRule, Noun::Rule];

impl Rule<'_> {
    pub(super) fn is_unique(&self) -> bool {
        self.part.noun == Noun::UniquenessRule
    }
}

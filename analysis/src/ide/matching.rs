//! Ranks names by what a user has typed, in English or in Chinese.

use std::cmp::Reverse;

use nucleo_matcher::pattern::{Atom, AtomKind, CaseMatching, Normalization};
use nucleo_matcher::{Config, Matcher, Utf32Str};

use crate::model::Def;
use crate::semantics::Semantics;

pub(super) struct Query<'a> {
    pub(super) typed: &'a str,
    atom: Atom,
    matcher: Matcher,
    buffer: Vec<char>,
}

/// The least is the best. The caller's `Tier` orders matches that are equally close.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank<Tier> {
    closeness: Closeness,
    tier: Tier,
    /// Zero when nothing is typed, so that a stable sort keeps the caller's order.
    length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Exact,
    Prefix,
    /// With the score for where in the name it is.
    Part(Reverse<u16>),
    /// The letters are there in order.
    Fuzzy(Reverse<u16>),
}

impl<Tier> Rank<Tier> {
    pub(super) fn is_prefix(&self) -> bool {
        self.closeness <= Closeness::Prefix
    }

    /// Puts it after all others that hold what is typed in one piece. None if it does not itself.
    pub(super) fn demoted<New>(self, tier: New) -> Option<Rank<New>> {
        let last = Closeness::Part(Reverse(0));
        (self.closeness <= last).then_some(Rank { closeness: last, tier, length: self.length })
    }
}

impl<'a> Query<'a> {
    pub(super) fn new(typed: &'a str) -> Self {
        let atom =
            Atom::new(typed, CaseMatching::Ignore, Normalization::Never, AtomKind::Fuzzy, false);
        Self { typed, atom, matcher: Matcher::new(Config::DEFAULT), buffer: Vec::new() }
    }

    pub(super) fn rank<Tier>(&mut self, name: &str, tier: Tier) -> Option<Rank<Tier>> {
        let start = name.get(..self.typed.len()).filter(|it| it.eq_ignore_ascii_case(self.typed));
        let closeness = match start {
            Some(start) if start.len() == name.len() => Closeness::Exact,
            Some(_) => Closeness::Prefix,
            None => {
                let letters = Utf32Str::new(name, &mut self.buffer);
                let score = Reverse(self.atom.score(letters, &mut self.matcher)?);
                if self.is_part_of(name) { Closeness::Part(score) } else { Closeness::Fuzzy(score) }
            }
        };
        Some(Rank { closeness, tier, length: if self.typed.is_empty() { 0 } else { name.len() } })
    }

    fn is_part_of(&self, name: &str) -> bool {
        name.as_bytes()
            .windows(self.typed.len())
            .any(|it| it.eq_ignore_ascii_case(self.typed.as_bytes()))
    }

    /// By its name in the language of the query.
    pub(super) fn rank_def<Tier: Copy + Ord>(
        &mut self,
        sema: Semantics<'_>,
        def: Def,
        tier: Tier,
    ) -> Option<Rank<Tier>> {
        if self.typed.is_ascii() {
            return self.rank(sema.name(def), tier);
        }
        let name = sema.chinese_name(sema.unaliased(def))?;
        [name.text].into_iter().chain(name.synonym).filter_map(|it| self.rank(it, tier)).min()
    }
}

//! What all the stages of judging share.

use std::cell::OnceCell;

use express_messages::msg;

use super::dependencies::Dependencies;
use super::verdicts::{Harm, Suspects, Verdicts};
use crate::diff::change::{Aspect, Change, ChangeKind};
use crate::diff::edition::{Entry, Key, Pair};
use crate::diff::meaning::{Fact, Meanings, Rule};

pub(super) struct Judge<'a, 'm> {
    pub(super) meanings: &'m Meanings<'a>,
    pub(super) verdicts: Verdicts<'a, 'm>,
    dependencies: OnceCell<Dependencies<'a>>,
}

impl<'a, 'm> Judge<'a, 'm> {
    pub(super) fn new(meanings: &'m Meanings<'a>, changes: Vec<Change>) -> Self {
        Self { meanings, verdicts: Verdicts::new(meanings, changes), dependencies: OnceCell::new() }
    }

    /// The declarations that are of the same kind in both editions.
    pub(super) fn pairs(&self) -> impl Iterator<Item = Pair<'a>> + use<'a> {
        Pair::all(self.meanings.old, self.meanings.new).filter(|it| it.is_of_one_kind())
    }

    pub(super) fn dependencies(&self) -> &Dependencies<'a> {
        self.dependencies.get_or_init(|| Dependencies::new(self.meanings))
    }

    /// Blames a rule of the new edition that an old file may violate. `pair` is its owner's, if that
    /// has one, and `others` are the suspects if the rule itself has not changed.
    pub(super) fn blame_rule(
        &mut self,
        rule: &Rule<'a>,
        pair: Option<Pair<'a>>,
        others: &[Suspects],
    ) {
        let harm = Harm { part: Some(rule.part.clone()), ..Harm::to(rule.owner, None) };
        self.blame_rule_for(harm, rule, pair, others);
    }

    pub(super) fn blame_rule_for(
        &mut self,
        harm: Harm<'a>,
        rule: &Rule<'a>,
        pair: Option<Pair<'a>>,
        others: &[Suspects],
    ) {
        use ChangeKind::{Added, Changed, Moved};
        let own = Suspects::new([Key::New(rule.owner.number)], &[Aspect::Rule]);
        let own = own
            .of_kinds(&[Added, Changed, Moved])
            .named([rule.part.name.map_or("", |it| it.text())]);
        let olds = pair.map(|it| self.meanings.rules(it.old));
        let label = |it: &Rule<'_>| it.part.name.map(|it| it.text().to_ascii_uppercase());
        let old = olds.iter().flat_map(|it| it.iter()).filter(|it| label(it) == label(rule));
        let mentioned = Suspects::mentioned_in(old.chain([rule]).map(|it| &*it.code));
        let suspects = [&[own], others, &[mentioned]].concat();
        let first = suspects.iter().position(|it| !self.verdicts.find(it).is_empty());
        // A change elsewhere must say what it has to do with this rule.
        let indirect =
            (first > Some(0)).then(|| msg!(diff_constraint_depends, owner = rule.owner.name()));
        self.verdicts.blame(Harm { reason: harm.reason.or(indirect), ..harm }, &suspects);
    }

    /// Blames the suspects if one rule depends on some fact of each of the `groups`. The facts are of
    /// the world of `changed`, which is the declaration of the new edition that gives another answer.
    pub(super) fn blame_if_observed(
        &mut self,
        changed: Entry<'a>,
        groups: &[&[Fact]],
        suspects: &[Suspects],
    ) {
        let owners = self.dependencies().owners(changed.world, groups);
        let Some(first) = owners.first() else { return };
        let reason = msg!(diff_constraint_depends, owner = first.name());
        let affected = owners.iter().map(|it| it.name()).collect();
        self.verdicts.blame(Harm { affected, ..Harm::to(changed, reason) }, suspects);
    }
}

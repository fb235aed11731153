//! Whether a rule calls a function, or reads a constant, that may now give something else.

use express_model::DeclKind;

use super::context::Judge;
use super::verdicts::Suspects;
use crate::diff::change::{Aspect, ChangeKind};
use crate::diff::meaning::{Fact, Piece, View};

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    for pair in judge.pairs() {
        if !matches!(
            pair.new.kind(),
            DeclKind::Function(_) | DeclKind::Procedure(_) | DeclKind::Constant(..)
        ) {
            continue;
        }
        let [old, new] = judge.meanings.both(pair, [Piece::Definition; 2], View::OldFiles);
        if old.term != new.term {
            let own =
                Suspects::new([pair.key()], &[Aspect::Whole]).of_kinds(&[ChangeKind::Changed]);
            let suspects = [own, Suspects::mentioned_in([&*old, &*new])];
            judge.blame_if_observed(pair.new, &[&[Fact::Routine(pair.new.id)]], &suspects);
        }
    }
}

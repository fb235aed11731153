//! The places where a reading is a guess, so that nothing is concluded from them.

use express_syntax::{TextRange, TextSize};

use super::edits::Edit;
use super::reader::Outcome;

/// How far a clause is followed in each direction.
const LONGEST_CLAUSE: usize = 2000;

/// Sorted places on the original text.
#[derive(Default, PartialEq)]
pub(super) struct Doubts {
    unreadable: Vec<TextRange>,
    uncertain: Vec<TextRange>,
}

impl Doubts {
    pub(super) fn new(outcome: &Outcome) -> Self {
        let places = |is_wanted: fn(&Edit) -> bool| {
            let edits = outcome.edits.iter().filter(|edit| is_wanted(edit));
            let mut places: Vec<TextRange> = edits.map(|edit| edit.range).collect();
            places.sort_by_key(|place| place.start());
            places
        };
        Self { unreadable: places(Edit::is_unreadable), uncertain: places(|edit| !edit.is_safe()) }
    }

    /// Whether the declaration at `range` of the clean text could not all be read.
    pub(super) fn has_unreadable_text(&self, outcome: &Outcome, range: TextRange) -> bool {
        let start = outcome.clean.to_original(range).start();
        let index = outcome.blocks.partition_point(|block| block.end() <= start);
        outcome.blocks.get(index).is_some_and(|&block| starts_within(&self.unreadable, block))
    }

    /// Whether it could not, or the clause at `range` has an uncertain edit.
    pub(super) fn fall_on(&self, outcome: &Outcome, range: TextRange) -> bool {
        let (before, after) = outcome.clean.text.as_bytes().split_at(range.start().into());
        let reach = |bytes: &mut dyn Iterator<Item = &u8>| {
            TextSize::new(
                bytes.take(LONGEST_CLAUSE).take_while(|&&byte| byte != b';').count() as u32
            )
        };
        let clause = TextRange::new(
            range.start() - reach(&mut before.iter().rev()),
            range.start() + reach(&mut after.iter()),
        );
        self.has_unreadable_text(outcome, range)
            || starts_within(&self.uncertain, outcome.clean.to_original(clause))
    }
}

fn starts_within(places: &[TextRange], range: TextRange) -> bool {
    let next = places.partition_point(|place| place.start() < range.start());
    places.get(next).is_some_and(|place| place.start() < range.end())
}

//! What a whole text is read as, and where that is a guess.

use express_syntax::{TextRange, TextSize};

use super::clean::{self, Clean};
use super::departures::{Departure, departures};
use super::doubts;
use super::edits::Edit;
use crate::language::outline::Outline;

/// How far a clause is followed in each direction.
const LONGEST_CLAUSE: usize = 2000;

/// The clean text of a page, its edits, and the map between the two texts.
#[derive(Default, PartialEq)]
pub struct Reading {
    clean: Clean,
    edits: Vec<Edit>,
    blocks: Vec<TextRange>,
    refusal: Option<Refusal>,
    /// Sorted places on the original text.
    unreadable: Vec<TextRange>,
    guessed: Vec<TextRange>,
    misfits: Vec<(TextRange, String)>,
}

/// Why some or all of a text was not even tried.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    TooLarge { most_bytes: usize },
    TooManyDeclarations { most: usize },
    TooMuchDamage,
}

impl Reading {
    pub(crate) fn new(
        clean: Clean,
        edits: Vec<Edit>,
        blocks: Vec<TextRange>,
        refusal: Option<Refusal>,
    ) -> Self {
        let places = |is_wanted: fn(&Edit) -> bool| {
            let edits = edits.iter().filter(|edit| is_wanted(edit));
            let mut places: Vec<TextRange> = edits.map(|edit| edit.range).collect();
            places.sort_by_key(|place| place.start());
            places
        };
        let (unreadable, guessed) = (places(Edit::is_unreadable), places(|edit| !edit.is_safe()));
        Self { clean, edits, blocks, refusal, unreadable, guessed, misfits: Vec::new() }
    }

    pub(crate) fn with_misfits(self, mut misfits: Vec<(TextRange, String)>) -> Self {
        misfits.sort_by_key(|(place, _)| place.start());
        Self { misfits, ..self }
    }

    pub(crate) fn refused(why: Refusal) -> Self {
        Self { refusal: Some(why), ..Self::default() }
    }

    /// The schema `source` with `edits` made, and all else byte for byte.
    pub fn of_edits(source: &str, edits: Vec<Edit>, blocks: Vec<TextRange>) -> Self {
        let changes = edits.iter().flat_map(|edit| &edit.changes).collect();
        let clean = clean::apply(source, TextRange::up_to(TextSize::of(source)), changes);
        Self::new(clean, edits, blocks, None)
    }

    pub fn text(&self) -> &str {
        &self.clean.text
    }

    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The blocks found, on the original text.
    pub fn blocks(&self) -> &[TextRange] {
        &self.blocks
    }

    /// The names that resolve to nothing and the values that do not suit their place, for which the
    /// search found no better reading. Each has its place on the original text, in that order.
    pub fn misfits(&self) -> &[(TextRange, String)] {
        &self.misfits
    }

    pub fn refusal(&self) -> Option<&Refusal> {
        self.refusal.as_ref()
    }

    pub fn to_original(&self, range: TextRange) -> TextRange {
        self.clean.to_original(range)
    }

    pub fn to_clean(&self, offset: TextSize) -> TextSize {
        self.clean.to_clean(offset)
    }

    /// The departures from `reference`, on the original text.
    pub fn departures(&self, reference: &Outline<'_>) -> Vec<Departure> {
        let is_complete = |declaration| !self.has_unreadable_text(declaration);
        let page = Outline::new(self.text());
        let mut found = departures(&page, reference, is_complete);
        found.sort_by_key(|departure| departure.range.start());
        let has_unreadable_text = &|declaration| self.has_unreadable_text(declaration);
        let scan = doubts::Scan { clean: &self.clean, edits: &self.edits, has_unreadable_text };
        doubts::mark(&mut found, scan, &page, reference);
        for departure in &mut found {
            departure.range = self.to_original(departure.range);
        }
        found.sort_by_key(|departure| departure.range.start());
        found
    }

    /// Whether the declaration at `range` of the clean text could not all be read.
    fn has_unreadable_text(&self, range: TextRange) -> bool {
        let start = self.to_original(range).start();
        let index = self.blocks.partition_point(|block| block.end() <= start);
        self.blocks.get(index).is_some_and(|&block| starts_within(&self.unreadable, block))
    }

    /// Whether the clause at `range` of the clean text holds a guess, or its declaration could not
    /// all be read. Nothing should be concluded from it then.
    pub fn is_doubtful(&self, range: TextRange) -> bool {
        self.has_unreadable_text(range) || starts_within(&self.guessed, self.print_of_clause(range))
    }

    /// Whether the declaration at `range` of the clean text holds a guess or unreadable text.
    pub fn has_guess(&self, range: TextRange) -> bool {
        self.has_unreadable_text(range) || starts_within(&self.guessed, self.to_original(range))
    }

    /// Where the clause at `range` of the clean text is on the page.
    pub fn print_of_clause(&self, range: TextRange) -> TextRange {
        let (before, after) = self.text().as_bytes().split_at(range.start().into());
        let reach = |bytes: &mut dyn Iterator<Item = &u8>| {
            TextSize::new(
                bytes.take(LONGEST_CLAUSE).take_while(|&&byte| byte != b';').count() as u32
            )
        };
        let clause = TextRange::new(
            range.start() - reach(&mut before.iter().rev()),
            range.start() + reach(&mut after.iter()),
        );
        self.to_original(clause)
    }
}

fn starts_within(places: &[TextRange], range: TextRange) -> bool {
    let next = places.partition_point(|place| place.start() < range.start());
    places.get(next).is_some_and(|place| place.start() < range.end())
}

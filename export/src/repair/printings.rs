//! A *printing* is an entry of the clean text, with the stretch of the page that it was read from.
//! This finds that stretch for each entry, and tells which of two printings is the better.

use express_analysis::scans::{Departure, Difference, Print, Scan};
use express_messages::{Message, msg};
use express_syntax::TextRange;

use super::entries::Entry;
use super::outcome::{Account, Origin, Printed, RepairEdit, within};

/// Two printings are of one declaration if the longer has this share of the names in the shorter.
const SHARED_NAMES: f32 = 0.7;

/// What is known about a page. Edits and departures are in its order.
#[derive(Clone, Copy)]
pub(super) struct Evidence<'a> {
    pub(super) scan: &'a Scan,
    pub(super) print: &'a Print<'a>,
    pub(super) edits: &'a [RepairEdit],
    pub(super) departures: &'a [Departure],
}

#[derive(Clone)]
pub(super) struct Printing<'a> {
    pub(super) entry: Entry<'a>,
    pub(super) scan: &'a Scan,
    pub(super) print: Printed,
    pub(super) label: Option<&'a str>,
    pub(super) departures: &'a [Departure],
    /// Other printings of it, which have been dropped.
    pub(super) repeats: Vec<Printing<'a>>,
    pub(super) edits: &'a [RepairEdit],
    pub(super) doubts: Vec<Message>,
}

impl<'a> Evidence<'a> {
    pub(super) fn printings(self, entries: Vec<Entry<'a>>) -> Vec<Printing<'a>> {
        let printing = |entry: Entry<'a>| {
            let range = self.print_of(&entry);
            Printing {
                entry,
                scan: self.scan,
                print: self.printed(range),
                label: entry.label(),
                departures: within(self.departures, range, |it| it.range.start()),
                repeats: Vec::new(),
                doubts: Vec::new(),
                edits: within(self.edits, range, |it| it.range.start()),
            }
        };
        entries.into_iter().map(printing).collect()
    }

    /// This includes lines that the scanner has moved out of the declaration.
    fn print_of(self, entry: &Entry<'_>) -> TextRange {
        let (range, blocks) = (self.scan.to_original(entry.item.range()), self.scan.blocks());
        let block = blocks.get(blocks.partition_point(|block| block.end() <= range.start()));
        match block.filter(|block| block.start() == range.start() && !entry.code.is_empty()) {
            Some(block) => block.cover(range),
            None => range,
        }
    }

    fn printed(self, range: TextRange) -> Printed {
        Printed { range, text: self.print.text(range) }
    }

    /// The blocks of which nothing could be read.
    pub(super) fn unread_blocks(self, printings: &[Printing<'_>]) -> Vec<Account> {
        let is_unread = |block: &&TextRange| {
            let next = printings.partition_point(|it| it.print.range.end() <= block.start());
            let has_code = |it: &Printing<'_>| !it.entry.code.is_empty();
            printings
                .get(next)
                .is_none_or(|it| !has_code(it) || it.print.range.start() >= block.end())
        };
        let account = |&block: &TextRange| Account {
            name: String::new(),
            label: None,
            origin: Origin::Page,
            print: Some(self.printed(block)),
            reading: TextRange::default(),
            departs: false,
            doubts: vec![msg!(doubt_left_out)],
        };
        self.scan.blocks().iter().filter(is_unread).map(account).collect()
    }
}

impl Printing<'_> {
    pub(super) fn has_unreadable_text(&self) -> bool {
        !self.entry.parses() || self.edits.iter().any(RepairEdit::is_unreadable)
    }

    pub(super) fn has_guess(&self) -> bool {
        self.edits.iter().any(|edit| !edit.is_safe)
    }

    pub(super) fn has_doubtful_departure(&self) -> bool {
        self.departures.iter().any(|it| it.is_doubtful)
    }

    pub(super) fn has_real_departure(&self) -> bool {
        self.departures.iter().any(|it| !it.is_doubtful)
    }

    /// A declaration that the reference lacks does not count, as extensions are made of those.
    pub(super) fn departs_from_namesake(&self) -> bool {
        let mut real = self.departures.iter().filter(|it| !it.is_doubtful);
        real.any(|it| !matches!(it.difference, Difference::Undeclared | Difference::Unrelated(_)))
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.entry.is_cut_short(self.scan)
    }

    /// The worst kind comes first, so that of two printings the cleaner has less.
    pub(super) fn damage(&self) -> [bool; 5] {
        [
            !self.entry.parses(),
            self.is_cut_short(),
            self.has_unreadable_text(),
            self.has_doubtful_departure(),
            self.has_guess(),
        ]
    }

    pub(super) fn reads_like(&self, other: &Self) -> bool {
        let words = |it: &Self| it.entry.tokens().map(|token| token.text().to_ascii_lowercase());
        words(self).eq(words(other))
    }

    /// Whether it is the better of two printings: the cleaner, or else the more complete, or else
    /// the one with fewer edits.
    pub(super) fn excels(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.entry.names(), other.entry.names());
        let shared = ours.shared(&theirs);
        let is_part = |own: usize, others: usize| own == shared && own < others;
        (self.damage(), is_part(ours.len(), theirs.len()), self.edits.len())
            < (other.damage(), is_part(theirs.len(), ours.len()), other.edits.len())
    }

    pub(super) fn resembles(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.entry.names(), other.entry.names());
        let least = SHARED_NAMES * ours.len().min(theirs.len()) as f32;
        self.entry.kind() == other.entry.kind() && ours.shared(&theirs) as f32 >= least
    }
}

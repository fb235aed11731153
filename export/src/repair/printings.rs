//! A *printing* is an entry of the clean text, with the stretch of the page that it was read from.
//! This finds that stretch for each entry, and keeps one printing of a declaration that has several.

use express_analysis::scans::{Departure, Print, Scan};
use express_syntax::{SyntaxKind, TextRange};
use rustc_hash::{FxHashMap, FxHashSet};

use super::entries::{Bag, Entry};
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
    edits: &'a [RepairEdit],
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
            is_doubtful: true,
        };
        self.scan.blocks().iter().filter(is_unread).map(account).collect()
    }
}

impl Printing<'_> {
    pub(super) fn has_unreadable_text(&self) -> bool {
        !self.entry.item.errors().is_empty() || self.edits.iter().any(RepairEdit::is_unreadable)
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

    pub(super) fn is_doubtful(&self) -> bool {
        self.has_unreadable_text() || self.has_guess() || self.has_doubtful_departure()
    }

    pub(super) fn reads_like(&self, other: &Self) -> bool {
        let words = |it: &Self| it.entry.tokens().map(|token| token.text().to_ascii_lowercase());
        words(self).eq(words(other))
    }

    /// Whether it is the better of two printings: the more complete, or else the less damaged.
    pub(super) fn excels(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.entry.names(), other.entry.names());
        let is_part_of = |part: &Bag, all: &Bag| part.shared(all) == part.len();
        if ours.len() != theirs.len() {
            let (is_longer, short, long) = match ours.len() > theirs.len() {
                true => (true, &theirs, &ours),
                false => (false, &ours, &theirs),
            };
            let longer = if is_longer { self } else { other };
            if is_part_of(short, long) && !longer.has_doubtful_departure() {
                return is_longer;
            }
        }
        let damage = |it: &Self| {
            (it.has_unreadable_text(), it.has_doubtful_departure(), it.has_guess(), it.edits.len())
        };
        damage(self) < damage(other)
    }

    fn is_repeat_of(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.entry.names(), other.entry.names());
        let least = SHARED_NAMES * ours.len().min(theirs.len()) as f32;
        self.entry.kind() == other.entry.kind() && ours.shared(&theirs) as f32 >= least
    }
}

/// Leaves the better of two printings in the place of the first, and one head and end for a schema
/// that is opened again. Gives the prints of the declarations that are dropped.
pub(super) fn drop_repeats(printings: &mut Vec<Printing<'_>>) -> Vec<TextRange> {
    let (mut kept, mut dropped): (Vec<Printing<'_>>, _) = (Vec::new(), Vec::new());
    let (mut by_name, mut clauses) = (FxHashMap::default(), FxHashSet::default());
    let mut schema = "";
    for mut printing in std::mem::take(printings) {
        let entry = printing.entry;
        let is_again = match entry.kind() {
            SyntaxKind::SchemaHead => entry.name.eq_ignore_ascii_case(schema),
            SyntaxKind::Interface => {
                let words: Vec<_> =
                    entry.tokens().map(|it| it.text().to_ascii_lowercase()).collect();
                !clauses.insert((entry.schema.to_ascii_lowercase(), words))
            }
            _ => false,
        };
        schema = entry.schema;
        if is_again {
            let is_end = |it: &&mut Printing<'_>| it.entry.kind() == SyntaxKind::SchemaEnd;
            for repeated in kept.last_mut().filter(is_end).into_iter().chain([&mut printing]) {
                repeated.entry.code = "";
            }
        } else if entry.is_declaration() && !entry.name.is_empty() {
            let first =
                *by_name.entry((schema.to_ascii_lowercase(), entry.key())).or_insert(kept.len());
            if let Some(first) = kept.get_mut(first).filter(|first| printing.is_repeat_of(first)) {
                if printing.excels(first) {
                    std::mem::swap(first, &mut printing);
                    first.repeats = std::mem::take(&mut printing.repeats);
                }
                first.label = first.label.or(printing.label);
                dropped.push(printing.print.range);
                first.repeats.push(printing);
                continue;
            }
        }
        kept.push(printing);
    }
    *printings = kept;
    dropped
}

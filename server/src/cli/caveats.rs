//! What `check` and `repair` have to say of documents as wholes, beside what they find in them.

use express_analysis::{Location, Message, TextRange, msg};
use express_export::{Conflict, Repair, conflicting_printings};

use super::console::Console;
use crate::files;
use crate::project::{File, Pages, Snapshot};

/// A file may be of another edition than its reference if one declaration in this many departs from
/// it. In a scan of the same edition, one in ten does at most.
const DECLARATIONS_PER_DEPARTURE: usize = 3;
/// A few departures are an author's changes, however short the file is.
const FEW_DEPARTURES: usize = 4;

#[derive(Default)]
pub(super) struct Caveats {
    pub(super) without_express: Vec<Message>,
    pub(super) editions: Vec<Message>,
}

impl Caveats {
    pub(super) fn of_checked(snapshot: &Snapshot) -> Self {
        let (checked, analysis) = (snapshot.checked(), &snapshot.analysis);
        let ids: Vec<_> = checked.iter().map(|file| file.id).collect();
        let locate = |place: Location| (snapshot.file(place.file), place.range);
        let conflicts = conflicting_printings(analysis, &ids);
        let prose = checked.iter().filter(|file| analysis.is_page_without_code(file.id));
        Self {
            without_express: prose.map(|file| no_express(file)).collect(),
            editions: conflicts.iter().map(|it| conflict(it, locate)).collect(),
        }
    }

    pub(super) fn of_repair(pages: &Pages<'_>, repair: &Repair) -> Self {
        let locate = |place: Location| pages.locate(place.range);
        let conflicts = repair.conflicts.iter().map(|it| conflict(it, locate));
        let mut caveats = Self { editions: conflicts.collect(), ..Self::default() };
        for (file, range) in pages.ranges() {
            let next = repair.blocks.partition_point(|block| block.end() <= range.start());
            let has_code = repair.blocks.get(next).is_some_and(|it| it.start() < range.end());
            if !has_code && pages.len() > 1 && repair.refusal.is_none() {
                caveats.without_express.push(no_express(file));
            }
            caveats.editions.extend(other_edition(file, range, repair));
        }
        caveats
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Message> {
        self.without_express.iter().chain(&self.editions)
    }

    /// A few words for each kind, to stand in the summary of `check`.
    pub(super) fn counts(&self) -> impl Iterator<Item = Message> {
        let some = |notes: &[Message]| Some(notes.len()).filter(|&count| count > 0);
        let prose = some(&self.without_express).map(|count| msg!(documents_without_express, count));
        prose.into_iter().chain(some(&self.editions).map(|count| msg!(printed_in_two_ways, count)))
    }

    pub(super) fn print(&self, console: Console) {
        console.notes(&self.without_express);
        console.notes(&self.editions);
    }
}

fn no_express(file: &File) -> Message {
    msg!(found_no_express, path = files::name(&file.path))
}

fn conflict<'f>(
    conflict: &Conflict,
    locate: impl Fn(Location) -> (&'f File, TextRange),
) -> Message {
    let [first, second] =
        conflict.places.map(locate).map(|(file, range)| file.whereabouts(range.start()));
    msg!(conflicting_printings, name = &conflict.name, first, second)
}

fn other_edition(file: &File, range: TextRange, repair: &Repair) -> Option<Message> {
    let accounts = repair.accounts.iter();
    let own =
        accounts.filter(|it| it.print.as_ref().is_some_and(|it| range.contains(it.range.start())));
    let (all, count) = (own.clone().count(), own.filter(|it| it.departs).count());
    (count > FEW_DEPARTURES && count * DECLARATIONS_PER_DEPARTURE >= all)
        .then(|| msg!(other_edition_than_reference, count, all, path = files::name(&file.path)))
}

//! How damaged text was read, for whoever makes a clean schema of it.

use express_syntax::format::Replacement;
use express_syntax::{Parse, TextRange, TextSize};

use crate::source::{self, Damage, Source};
pub use crate::source::{
    Departure, Difference, EXCERPT, Edit, Print, SUPPRESSION_MARKER, Scan, remark, wording,
};
use crate::{Analysis, Diagnostic, FileId, Rule};

/// The confidence in a name that differs from a declared one only by look-alike glyphs.
const EVIDENT: f32 = 0.95;

impl Analysis {
    /// The reading of a file that is a page, and how it departs from the reference.
    pub fn page_reading(&self, file: FileId) -> Option<(&Scan, &[Departure])> {
        let page = Source::of(self.db(), file).reading.filter(|it| it.is_page)?;
        Some((&page.scan, &page.departures))
    }

    /// The text and the parse of the file's reference.
    pub fn reference(&self, file: FileId) -> Option<(&str, &Parse)> {
        let reference = file.reference(self.db())?;
        Some((reference.text(self.db()), reference.parse(self.db())))
    }

    /// Reads every broken declaration of a schema, and not only those that are evidently misread.
    /// The checks add the names that are well formed and yet misread.
    pub fn mend_schema(&self, file: FileId) -> (Scan, Vec<Departure>) {
        let text = file.text(self.db());
        let read = source::read_all_broken(self.db(), file);
        let is_new = |found: &Diagnostic| {
            let is_apart =
                |edit: &Edit| edit.range.intersect(found.range).is_none_or(TextRange::is_empty);
            found.rule == Rule::OcrIdentifier && read.edits().iter().all(is_apart)
        };
        let names = self.diagnostics(file).into_iter().filter(is_new);
        let names = names.filter_map(|found| name_edit(text, found));
        let edits = read.edits().iter().cloned().chain(names).collect();
        let mended = Scan::of_edits(text, edits, read.blocks().to_vec());
        let departures = source::departures(self.db(), file, &mended);
        (mended, departures)
    }

    /// Whether asking anything about the file may start a slow search. This itself is quick.
    pub fn needs_reading(&self, file: FileId) -> bool {
        source::needs_reading(self.db(), file)
    }

    /// Whether the file is read as a page. To find out, it may have to be read.
    pub fn is_page(&self, file: FileId) -> bool {
        Source::of(self.db(), file).is_page()
    }

    /// Whether the file is a page that has been read to its end, and has no EXPRESS in it.
    pub fn is_page_without_code(&self, file: FileId) -> bool {
        let scan = self.page_reading(file).map(|(scan, _)| scan);
        scan.is_some_and(|it| it.blocks().is_empty() && it.refusal().is_none())
    }

    /// The declaration around `offset`, as it stands in the original text, with any lines that
    /// have slipped out of it.
    pub fn declaration_range(&self, file: FileId, offset: TextSize) -> Option<TextRange> {
        let source = Source::of(self.db(), file);
        let mut blocks =
            source.reading.into_iter().flat_map(|reading| reading.scan.blocks()).copied();
        let block = blocks.find(|block| block.contains_inclusive(offset));
        block.or_else(|| {
            let in_clean = source.offset_of_original(offset);
            let item = &source.parse.items()[source.parse.item_index_at(in_clean)];
            Some(source.original(item.range()))
                .filter(|range| !range.is_empty() && range.contains_inclusive(offset))
        })
    }
}

/// A fix need not be safe here, since whoever asks for a repair says that the text was scanned.
fn name_edit(text: &str, found: Diagnostic) -> Option<Edit> {
    let fix = found.fixes.into_iter().next().filter(|fix| fix.file.is_none())?;
    let (printed, reading) = (text[found.range].to_owned(), fix.edits.first()?.text.clone());
    let changes = fix.edits.into_iter().map(|it| Replacement { range: it.range, text: it.text });
    let (range, changes) = (found.range, changes.collect());
    Some(Edit { damage: Damage::Name, range, printed, reading, confidence: EVIDENT, changes })
}

//! Where a request points.

use express_syntax::{Parse, TextRange, TextSize, Token};

use super::item::ItemView;
use super::tokens::Tokens;
use crate::FileId;
use crate::checks::Reference;
use crate::db::{Db, Source};
use crate::model::{Def, Place};

pub(super) struct Cursor<'db> {
    pub(super) view: ItemView<'db>,
    /// In the file's `Source`.
    pub(super) offset: TextSize,
    /// In the text as it was given.
    original: TextSize,
}

/// A name in the text.
pub(super) struct Pointed {
    /// In the text as it was given.
    pub(super) range: TextRange,
    pub(super) mention: Reference,
    /// What it stands for, with AS seen through. Only an attribute's name can stand for several.
    pub(super) defs: Vec<Def>,
}

impl<'db> Cursor<'db> {
    pub(super) fn new(db: &'db dyn Db, file: FileId, offset: TextSize) -> Option<Self> {
        let source = Source::of(db, file);
        let original = on_boundary(file.text(db), offset);
        let offset = source.reading.map_or(original, |it| it.from_original(original));
        let offset = on_boundary(source.text, offset);
        Some(Self { view: ItemView::at(db, source, offset)?, offset, original })
    }

    /// Like [`Cursor::new`], but past the end of an unfinished item it is still in that item.
    pub(super) fn typing(db: &'db dyn Db, file: FileId, offset: TextSize) -> Option<Self> {
        let cursor = Self::new(db, file, offset)?;
        let Self { view, offset, .. } = &cursor;
        let previous =
            view.place.item.checked_sub(1).filter(|_| *offset <= view.item.range().start());
        let unfinished = previous.filter(|&index| {
            let item = &view.source.parse.items()[index as usize];
            !item.errors().is_empty() && !Tokens::of(item.node()).is_finished()
        });
        match unfinished {
            Some(item) => Some(Self { view: ItemView::new(db, Place { file, item })?, ..cursor }),
            None => Some(cursor),
        }
    }

    /// `range` in the text as it was given, if the cursor is there. On a page it may be in prose.
    pub(super) fn touched(&self, range: TextRange) -> Option<TextRange> {
        Some(self.view.source.original(range)).filter(|it| it.contains_inclusive(self.original))
    }

    /// The name that the cursor is in or just after.
    pub(super) fn name(&self) -> Option<Pointed> {
        let mentions = self.view.mentions(TextRange::empty(self.offset));
        let range = mentions.last()?.range;
        let mut here = mentions.into_iter().filter(|it| it.range == range).peekable();
        let mention = *here.peek()?;
        let defs = here.map(|it| self.view.sema.unaliased(it.def)).collect();
        Some(Pointed { range: self.touched(range)?, mention, defs })
    }
}

pub(super) fn on_boundary(text: &str, offset: TextSize) -> TextSize {
    TextSize::new(text.floor_char_boundary(offset.into()) as u32)
}

/// The token, trivia included, that holds the byte at `offset`.
pub(super) fn token_at(parse: &Parse, offset: TextSize) -> Option<Token<'_>> {
    let items = parse.items();
    let item = items.get(items.partition_point(|it| it.range().end() <= offset))?;
    item.node().token_at(offset).or_else(|| item.leading().token_at(offset))
}

/// The token, trivia included, that holds the byte before `offset`.
pub(super) fn token_before(parse: &Parse, offset: TextSize) -> Option<Token<'_>> {
    token_at(parse, offset.checked_sub(TextSize::new(1))?)
}

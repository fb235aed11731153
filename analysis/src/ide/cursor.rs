//! Where a request points.

use express_syntax::{Parse, TextRange, TextSize, Token};

use super::item::ItemView;
use crate::FileId;
use crate::checks::Reference;
use crate::db::{Db, Source};
use crate::model::Def;

pub(super) struct Cursor<'db> {
    pub(super) view: ItemView<'db>,
    /// In the file's `Source`.
    pub(super) offset: TextSize,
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
        let offset = in_source(db, source, offset);
        Some(Self { view: ItemView::at(db, source, offset)?, offset })
    }

    /// Like [`Cursor::new`], but past the end of an unfinished item it is still in that item.
    pub(super) fn typing(db: &'db dyn Db, file: FileId, offset: TextSize) -> Option<Self> {
        let cursor = Self::new(db, file, offset)?;
        let Self { view, offset } = &cursor;
        let previous = (view.place.item.checked_sub(1))
            .map(|index| &view.source.parse.items()[index as usize])
            .filter(|it| *offset <= view.item.range().start() && !it.errors().is_empty());
        let Some(previous) = previous else { return Some(cursor) };
        let place = crate::model::Place { file, item: view.place.item - 1 };
        let is_unfinished = !super::tokens::Tokens::of(previous.node()).is_finished();
        if is_unfinished {
            Some(Self { view: ItemView::new(db, place)?, offset: *offset })
        } else {
            Some(cursor)
        }
    }

    /// The name that the cursor is in or just after.
    pub(super) fn name(&self) -> Option<Pointed> {
        let mentions = self.view.mentions(TextRange::empty(self.offset));
        let range = mentions.last()?.range;
        let mut here = mentions.into_iter().filter(|it| it.range == range).peekable();
        let mention = *here.peek()?;
        let defs = here.map(|it| self.view.sema.unaliased(it.def)).collect();
        Some(Pointed { range: self.view.source.original(range), mention, defs })
    }
}

/// The place in `source` of any offset into the text as it was given.
pub(super) fn in_source(db: &dyn Db, source: Source<'_>, offset: TextSize) -> TextSize {
    let offset = on_boundary(source.file.text(db), offset);
    on_boundary(source.text, offset)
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

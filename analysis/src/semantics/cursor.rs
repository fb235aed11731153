//! Where a request points.

use express_syntax::{SyntaxKind, TextRange, TextSize, Token, is_name_character};

use super::annotations::{PathKind, Resolution, Topic, annotations};
use super::item::{ItemView, use_of_binding};
use super::mentions::{Mention, touching};
use super::tokens::{Tokens, on_boundary, range_at, token_at, token_before};
use crate::FileId;
use crate::base::db::Db;
use crate::model::{Def, ItemPlace};
use crate::source::Source;

pub(crate) struct Cursor<'db> {
    pub(crate) view: ItemView<'db>,
    /// In the file's `Source`.
    pub(crate) offset: TextSize,
    /// In the text as it was given.
    original: TextSize,
}

/// A name in the text.
pub(crate) struct Pointed<'db> {
    /// In the text as it was given.
    pub(crate) range: TextRange,
    pub(crate) mention: Mention<'db>,
    /// What it stands for, with AS seen through. Only an attribute's name can stand for several.
    pub(crate) defs: Vec<Def>,
}

impl<'db> Cursor<'db> {
    pub(crate) fn new(db: &'db dyn Db, file: FileId, offset: TextSize) -> Option<Self> {
        let source = Source::of(db, file);
        let original = on_boundary(file.text(db), offset);
        let offset = on_boundary(source.text, source.offset_of_original(original));
        Some(Self { view: ItemView::at(db, source, offset)?, offset, original })
    }

    /// Like [`Cursor::new`], but past the end of an unfinished item it is still in that item.
    pub(crate) fn typing(db: &'db dyn Db, file: FileId, offset: TextSize) -> Option<Self> {
        let cursor = Self::new(db, file, offset)?;
        let Self { view, offset, .. } = &cursor;
        let previous =
            view.place.item.checked_sub(1).filter(|_| *offset <= view.item.range().start());
        let unfinished = previous.filter(|&index| {
            let item = &view.source.parse.items()[index as usize];
            !item.errors().is_empty() && !Tokens::of(item.node()).is_finished()
        });
        match unfinished {
            Some(item) => Some(Self {
                view: ItemView::new(db, ItemPlace { file: file.into(), item })?,
                ..cursor
            }),
            None => Some(cursor),
        }
    }

    /// `range` in the text as it was given, if the cursor is there. On a page it may be in prose.
    fn touched(&self, range: TextRange) -> Option<TextRange> {
        Some(self.view.source.original(range)).filter(|it| it.contains_inclusive(self.original))
    }

    /// The name that the cursor is in or just after.
    pub(crate) fn name(&self) -> Option<Pointed<'db>> {
        let mentions = self.view.mentions(TextRange::empty(self.offset));
        let range = mentions.last()?.reference.range;
        let mut here = mentions.into_iter().filter(|it| it.reference.range == range).peekable();
        let mention = *here.peek()?;
        let defs = here.map(|it| it.meaning()).collect();
        Some(Pointed { range: self.touched(range)?, mention, defs })
    }

    /// On a page, also a declaration that is named in prose or in a label.
    pub(crate) fn name_or_prose(&self) -> Option<Pointed<'db>> {
        self.name().or_else(|| {
            let (range, word) = self.prose_word()?;
            let (view, place) = (&self.view, TextRange::empty(self.offset));
            let binding = view.sema.model.lookup(view.schema, None, word).binding()?;
            Some(Pointed {
                range,
                mention: view.mention(use_of_binding(place, binding)),
                defs: vec![Def::Decl(binding.decl)],
            })
        })
    }

    /// The tag, link or proposition that the cursor is in, with its path or label.
    pub(crate) fn annotation(&self) -> Option<(TextRange, Resolution<'db>)> {
        let (view, here) = (&self.view, TextRange::empty(self.offset));
        let found = annotations(view.sema.db, view.place.file.into());
        let tag = touching(&found.tags, here, |it| it.path).first().map(|it| it.path);
        let label = touching(&found.propositions, here, |it| it.label).first().map(|it| it.label);
        let link = touching(&found.links, here, |it| it.whole).last().map(|it| it.path);
        let kind = if link.is_some() { PathKind::Link } else { PathKind::Tag };
        let path = link.or(tag).or(label)?;
        Some((path, view.resolve_path(path, kind)))
    }

    /// The end of a path, if the cursor is there and it names a topic rather than a thing.
    pub(crate) fn topic(&self) -> Option<(TextRange, Resolution<'db>)> {
        let (path, about) = self.annotation().filter(|it| it.1.topic != Topic::Itself)?;
        let start =
            about.names.last().map_or(path.start(), |it| it.range.end() + TextSize::of('.'));
        Some((self.touched(TextRange::new(start.min(path.end()), path.end()))?, about))
    }

    /// The tokens before and at the cursor, each with its range in the text as it was given.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = (TextRange, Token<'db>)> {
        let parse = self.view.source.parse;
        let both = [token_before(parse, self.offset), token_at(parse, self.offset)];
        both.into_iter().flatten().filter_map(|it| Some((self.touched(it.range())?, it)))
    }

    /// The identifier at the cursor, whether or not it stands for anything.
    pub(crate) fn word(&self) -> Option<(TextRange, &'db str)> {
        let identifier = self.tokens().find(|it| it.1.kind() == SyntaxKind::Ident);
        identifier.map(|it| (it.0, it.1.text())).or_else(|| self.prose_word())
    }

    fn prose_word(&self) -> Option<(TextRange, &'db str)> {
        let ItemView { source, sema, .. } = self.view;
        let is_code = |kind: SyntaxKind| kind == SyntaxKind::Ident || kind.is_keyword();
        if !source.is_page() || self.tokens().any(|it| is_code(it.1.kind())) {
            return None;
        }
        let text = source.file.text(sema.db);
        let (before, after) = text.split_at(self.original.into());
        let start = before.trim_end_matches(is_name_character).len();
        let end = text.len() - after.trim_start_matches(is_name_character).len();
        Some((range_at(start, end - start), &text[start..end]))
    }
}

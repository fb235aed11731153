//! Finds the names that may be of one thing, without resolving the items that cannot have any.

use express_syntax::SyntaxKind::{Dot, Ident};
use express_syntax::{Item, TextRange, TextSize, is_name_character};

use super::annotations::annotations;
use super::cursor::Cursor;
use super::defs::Semantics;
use super::item::{ItemView, use_of};
use super::mentions::Mention;
use crate::FileId;
use crate::base::db::{Db, Project};
use crate::body::Reference;
use crate::model::{Def, ItemPlace};
use crate::source::Source;

/// The files that can name what `home` declares: its world, the pages that refer to that, and
/// files whose tags or links start with one of its schemas.
pub(crate) fn files_seeing(db: &dyn Db, home: FileId) -> Vec<FileId> {
    let world = Semantics::of(db, home);
    let is_schema = |name: &str| !world.model.schemas_named(name).is_empty();
    let sees_it = |&file: &FileId| {
        let text = Source::of(db, file).text;
        world.has(file)
            || file.reference(db).is_some_and(|it| world.has(it))
            || paths(db, file).any(|it| text[it].split('.').next().is_some_and(is_schema))
    };
    let mut files: Vec<_> = Project::get(db).files(db).iter().copied().filter(sees_it).collect();
    files.sort_by_key(|it| it.path(db));
    files
}

/// Those of the file's tags and links.
fn paths(db: &dyn Db, file: FileId) -> impl Iterator<Item = TextRange> {
    let found = annotations(db, file);
    found.tags.iter().map(|it| it.path).chain(found.links.iter().map(|it| it.path))
}

/// In source order, the mentions in `files` that may be of `def`, which is at the cursor and is
/// spelled in one of the ways in `names`.
pub(crate) fn mentions_of<'db>(
    cursor: &Cursor<'db>,
    def: Def,
    files: &[FileId],
    names: &[&str],
) -> Vec<Mention<'db>> {
    let (db, here) = (cursor.view.sema.db, cursor.view.place);
    let mut mentions = Vec::new();
    for &file in files {
        let source = Source::of(db, file);
        let mut items = match def {
            // Outside its item only a tag or a link can name it.
            Def::Local(place, _) => {
                let has_name = |&path: &TextRange| {
                    source.text[path].split(['.', ':']).any(|it| it.eq_ignore_ascii_case(names[0]))
                };
                let item = |path: TextRange| source.parse.item_index_at(path.start()) as u32;
                let own = (place.file == file).then_some(place.item);
                paths(db, file).filter(has_name).map(item).chain(own).collect()
            }
            _ => items_with(source, names),
        };
        // The name at the cursor may be a misreading.
        items.extend((here.file == file).then_some(here.item));
        items.sort_unstable();
        items.dedup();
        for item in items {
            mentions.extend(mentions_in(db, ItemPlace { file: file.into(), item }, names));
        }
    }
    mentions
}

fn mentions_in<'db>(db: &'db dyn Db, place: ItemPlace, names: &[&str]) -> Vec<Mention<'db>> {
    let Some(view) = ItemView::new(db, place) else { return Vec::new() };
    let mut mentions = view.all_mentions();
    let untyped = untyped_attributes(&view, &mentions, names);
    mentions.extend(untyped.into_iter().map(|it| view.mention(it)));
    mentions.sort_by_key(|it| it.reference.range.start());
    mentions
}

/// After a GENERIC value `.name` does not resolve, yet it is plain if only one attribute is so named.
fn untyped_attributes(
    view: &ItemView<'_>,
    known: &[Mention<'_>],
    names: &[&str],
) -> Vec<Reference> {
    let model = view.sema.model;
    let only_attribute = |name: &str| {
        let mut attrs = model.attributes_named(model.name_id(name)?);
        attrs.next().filter(|&first| attrs.all(|it| model[it].root == model[first].root))
    };
    let mut found = Vec::new();
    for (name, attr) in names.iter().filter_map(|name| Some((name, only_attribute(name)?))) {
        let tokens = view.tokens();
        let positions =
            (1..tokens.len()).filter(|&it| (tokens.kind(it - 1), tokens.kind(it)) == (Dot, Ident));
        let spelled =
            positions.map(|it| tokens[it]).filter(|it| it.text().eq_ignore_ascii_case(name));
        let is_new =
            |start| known.binary_search_by_key(&start, |it| it.reference.range.start()).is_err();
        found.extend(
            spelled
                .filter(|it| is_new(it.range().start()))
                .map(|it| use_of(it.range(), Def::Attr(attr))),
        );
    }
    found
}

/// The items that may spell one of `names`, in no order.
pub(crate) fn items_with(source: Source<'_>, names: &[&str]) -> Vec<u32> {
    let text = source.text.to_ascii_lowercase();
    let mut offsets = Vec::new();
    for name in names.iter().map(|it| it.to_ascii_lowercase()) {
        let is_whole = |&at: &usize| {
            !text[..at].ends_with(is_name_character)
                && !text[at + name.len()..].starts_with(is_name_character)
        };
        offsets.extend(memchr::memmem::find_iter(text.as_bytes(), &name).filter(is_whole));
    }
    // `'SCHEMA.LONG_' + 'NAME'` may spell anything.
    let cuts_a_name = |&plus: &usize| {
        text[..plus].trim_end().strip_suffix('\'').is_some_and(|it| it.ends_with(is_name_character))
            && text[plus + 1..]
                .trim_start()
                .strip_prefix('\'')
                .is_some_and(|it| it.starts_with(is_name_character))
    };
    offsets.extend(memchr::memchr_iter(b'+', text.as_bytes()).filter(cuts_a_name));
    let item = |at: usize| source.parse.item_index_at(TextSize::new(at as u32 + 1)) as u32;
    offsets.into_iter().map(item).collect()
}

/// The items that touch a range of the text as it was given, with the remarks before them.
pub(crate) fn items_within<'db>(
    source: Source<'db>,
    range: TextRange,
) -> impl Iterator<Item = (&'db Item, u32)> {
    let touches = move |it: &Item| {
        source.original(it.leading().range().cover(it.range())).intersect(range).is_some()
    };
    source.parse.items().iter().zip(0..).filter(move |it| touches(it.0))
}

/// The names that touch such a range, in its order, one for each place.
pub(crate) fn mentions_within(db: &dyn Db, file: FileId, range: TextRange) -> Vec<Mention<'_>> {
    let items = items_within(Source::of(db, file), range);
    let mut mentions: Vec<_> = items
        .flat_map(|(_, item)| mentions_in(db, ItemPlace { file: file.into(), item }, &[]))
        .collect();
    mentions.retain(|it| {
        it.location().range.intersect(range).is_some() && !it.location().range.is_empty()
    });
    mentions.sort_by_key(|it| it.location().range.start());
    mentions.dedup_by(|next, kept| next.location().range.start() < kept.location().range.end());
    mentions
}

//! The names in an item, wherever they stand: in code, in strings, in tags and in links.

use express_syntax::TextRange;

use super::annotations::{Link, PathKind, annotations};
use super::defs::Semantics;
use super::item::ItemView;
use crate::Location;
use crate::body::{Reference, Usage};
use crate::model::Def;
use crate::source::Source;

/// A name in the text.
#[derive(Clone, Copy)]
pub(crate) struct Mention<'db> {
    /// The world of what it names.
    pub(crate) sema: Semantics<'db>,
    pub(crate) source: Source<'db>,
    pub(crate) reference: Reference,
    /// Whether it is a link's caption that repeats the name before it.
    pub(crate) is_caption: bool,
}

impl Mention<'_> {
    pub(crate) fn location(&self) -> Location {
        self.source.location(self.reference.range)
    }

    /// What it names directly: the AS, if it goes through one.
    pub(crate) fn spelled(&self) -> Def {
        self.reference.alias.map_or(self.reference.def, Def::Alias)
    }

    /// What it stands for, with AS seen through.
    pub(crate) fn meaning(&self) -> Def {
        self.sema.unaliased(self.reference.def)
    }
}

impl<'db> ItemView<'db> {
    /// The names that touch `range`, in source order, those of the remarks before the item included.
    pub(crate) fn mentions(&self, range: TextRange) -> Vec<Mention<'db>> {
        let placed = |it: &Reference| Reference { range: self.in_file(it.range), ..*it };
        let in_code = self.references().iter().map(placed).chain(self.skipped_references(range));
        let mut mentions: Vec<_> = in_code.map(|it| self.mention(it)).collect();
        mentions.extend(self.stranded_redeclarations().map(|it| self.mention(it)));
        if let Some(range) = self.extent().intersect(range) {
            self.add_annotated(range, &mut mentions);
        }
        mentions.retain(|it| it.reference.range.intersect(range).is_some());
        mentions.sort_by_key(|it| it.reference.range.start());
        mentions
    }

    pub(crate) fn all_mentions(&self) -> Vec<Mention<'db>> {
        self.mentions(self.extent())
    }

    pub(super) fn mention(&self, reference: Reference) -> Mention<'db> {
        Mention { sema: self.sema, source: self.source, reference, is_caption: false }
    }

    /// `SELF\absent.name` leads to no inherited attribute, yet it declares one.
    fn stranded_redeclarations(&self) -> impl Iterator<Item = Reference> {
        let model = self.sema.model;
        let decls = model.item_at(self.place).into_iter().flat_map(|it| it.decls());
        let attrs = decls.flat_map(|it| model.own_attributes(it));
        let stranded =
            attrs.filter(|&it| model[it].is_redeclaration && model[it].redeclares.is_none());
        stranded.map(Def::Attr).filter_map(|def| {
            let range = self.sema.remarked(def)?.name;
            let start = range.start() - self.item.range().start();
            let known = self.references().binary_search_by_key(&start, |it| it.range.start());
            known.is_err().then_some(Reference {
                range,
                def,
                alias: None,
                usage: Usage::Declaration,
            })
        })
    }

    fn add_annotated(&self, range: TextRange, mentions: &mut Vec<Mention<'db>>) {
        let found = annotations(self.sema.db, self.place.file.into());
        for tag in touching(&found.tags, range, |it| it.path) {
            mentions.extend(self.names_in(tag.path, PathKind::Tag));
        }
        for link in touching(&found.links, range, |it| it.whole) {
            let names = self.names_in(link.path, PathKind::Link);
            mentions.extend(self.names_in_caption(link, &names));
            mentions.extend(names);
        }
    }

    fn names_in(&self, path: TextRange, kind: PathKind) -> Vec<Mention<'db>> {
        let resolution = self.resolve_path(path, kind);
        let mention = |&name: &Reference| Mention { sema: resolution.sema, ..self.mention(name) };
        resolution.names.iter().map(mention).collect()
    }

    /// A caption that is the end of its path must change with it.
    fn names_in_caption(&self, link: &Link, names: &[Mention<'db>]) -> Vec<Mention<'db>> {
        let text = self.source.text;
        let Some(caption) = link.caption else { return Vec::new() };
        let is_repeated_from = |name: &Mention<'_>| {
            text[name.reference.range.cover_offset(link.path.end())]
                .eq_ignore_ascii_case(&text[caption])
        };
        let repeated = names.iter().skip_while(|it| !is_repeated_from(it));
        let in_caption = |name: &Mention<'db>| {
            let range = name.reference.range + (caption.end() - link.path.end());
            Mention { reference: Reference { range, ..name.reference }, is_caption: true, ..*name }
        };
        repeated.map(in_caption).collect()
    }
}

/// Those of a list in source order that touch `range`.
pub(super) fn touching<T>(all: &[T], range: TextRange, place: impl Fn(&T) -> TextRange) -> &[T] {
    let from = &all[all.partition_point(|it| place(it).end() < range.start())..];
    &from[..from.partition_point(|it| place(it).start() <= range.end())]
}

//! What is new or changed since an earlier edition: marks on the pages, and a page of all changes.

use express_messages::msg;
use maud::{Markup, html};
use rustc_hash::FxHashMap;

use super::page::{Body, Page, Section, with_code};
use super::since::Since;
use crate::catalogue::{Entry, Schema};
use crate::{Change, ChangeKind};

impl Page<'_> {
    pub(super) fn changes(&self, since: &Since<'_>) -> Body {
        let title = self.words(msg!(site_changes_since, name = since.name));
        let mut entries = FxHashMap::default();
        for schema in &self.lookup.catalogue.schemas {
            entries.extend(
                schema
                    .entries()
                    .map(|it| (Since::key(&schema.about.name, &it.declaration().about.name), it)),
            );
        }
        let mut sections = Vec::new();
        for alike in since.declarations.chunk_by(|a, b| a.kind == b.kind) {
            let kind = alike[0].kind;
            let content = html! {
                ul.changes {
                    @for it in alike {
                        @let first = it.changes[0];
                        li {
                            @match entries.get(&Since::key(&first.schema, &first.declaration)) {
                                Some(entry) => (self.named(entry.id())),
                                None => (with_code(&it.title.words(self.language))),
                            }
                            @if kind == ChangeKind::Changed || first.is_breaking { (self.change_list(&it.changes)) }
                        }
                    }
                }
            };
            let heading = msg!(site_counted, heading = kind.heading(), count = alike.len());
            sections.extend(Section::new(kind.name(), heading, content));
        }
        let has_breaking = since.diff.changes.iter().any(|it| it.is_breaking);
        let head = html! {
            h1 { (title) }
            p { (self.words(since.diff.summary())) @if has_breaking { " " (self.words(msg!(diff_breaking_explained))) } }
        };
        Body { title, head, sections }
    }

    /// Nothing for a declaration that is as it was.
    pub(super) fn change_mark(&self, schema: &Schema, entry: Entry<'_>) -> Markup {
        let changed = self.since.and_then(|it| it.of(schema, entry));
        html! { @if let Some(it) = changed { " " span.badge.(it.kind.name()) { (self.words(msg!(site_change_mark, kind = it.kind.name()))) } } }
    }

    pub(super) fn change_section(&self, schema: &Schema, entry: Entry<'_>) -> Option<Section> {
        let since = self.since?;
        let changed = since.of(schema, entry).filter(|it| it.kind == ChangeKind::Changed)?;
        Section::new(
            "changes",
            msg!(site_changes_since, name = since.name),
            self.change_list(&changed.changes),
        )
    }

    fn change_list(&self, changes: &[&Change]) -> Markup {
        html! {
            ul {
                @for change in changes {
                    li {
                        (with_code(&change.message.words(self.language)))
                        @if change.is_breaking { " " span.badge.breaking { (self.words(msg!(site_breaking))) } }
                    }
                }
            }
        }
    }
}

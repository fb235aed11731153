//! The page of a schema, and the list of all schemas.

use express_messages::{Message, msg};
use maud::{Markup, html};

use super::page::{Body, Page, Section, chinese_name, columns};
use super::prose::summary;
use crate::catalogue::{About, Definition, Entry, Interface, InterfaceKind, Problem, Schema};

impl<'a> Page<'a> {
    pub(super) fn schemas(&self) -> Body {
        let list = |is_library: bool| {
            let schemas =
                self.lookup.catalogue.schemas.iter().filter(|it| it.library == is_library);
            columns(schemas.map(|it| with_summary(&self.schema_link(it), &it.about)))
        };
        let title = self.words(msg!(site_schemas));
        let libraries = Section::new("libraries", msg!(site_library_schemas), list(true));
        Body {
            head: html! { h1 { (title) } (list(false)) },
            title,
            sections: Vec::from_iter(libraries),
        }
    }

    pub(super) fn schema(&self, schema: &'a Schema) -> Body {
        let (about, title) = (&schema.about, self.schema_name(schema));
        let concerns_it = |it: &&Problem| {
            it.declaration.is_none()
                && self.schema_around(it).is_some_and(|it| std::ptr::eq(it, schema))
        };
        let problems = self.lookup.catalogue.problems.iter().filter(concerns_it).collect();
        let head = html! {
            p.crumbs { (self.words(msg!(hover_schema))) }
            h1 { (title) (chinese_name(about)) }
            (self.incomplete(problems, false))
            (self.prose(&about.documentation, about.source.location))
        };
        let mut sections = Vec::from_iter(self.interfaces(schema));
        let mut entries: Vec<_> = schema.entries().collect();
        entries.sort_by_cached_key(|&it| (group(it).0, it.declaration().about.name.to_lowercase()));
        for alike in entries.chunk_by(|&a, &b| group(a).0 == group(b).0) {
            let (_, id, heading) = group(alike[0]);
            let names = alike.iter().map(|&it| {
                with_summary(
                    &html! { (self.link(it.id())) (self.change_mark(schema, it)) },
                    &it.declaration().about,
                )
            });
            sections.extend(Section::new(
                id,
                msg!(site_counted, heading, count = alike.len()),
                columns(names),
            ));
        }
        Body { title, head, sections }
    }

    /// The last schema of its file that starts before it, or else the first.
    fn schema_around(&self, problem: &Problem) -> Option<&'a Schema> {
        let place = problem.message.location;
        let schemas = self.lookup.catalogue.schemas.iter();
        schemas.filter(|it| it.about.source.location.file == place.file).min_by_key(|it| {
            let (start, at) = (it.about.source.location.range.start(), place.range.start());
            (start > at, u32::from(start).abs_diff(at.into()))
        })
    }

    fn interfaces(&self, schema: &Schema) -> Option<Section> {
        let names_it = |it: &Interface| it.schema.eq_ignore_ascii_case(&schema.about.name);
        let users =
            self.lookup.catalogue.schemas.iter().filter(|it| it.interfaces.iter().any(names_it));
        let content = html! {
            @if !schema.interfaces.is_empty() {
                table.members { tbody { @for it in &schema.interfaces { (self.interface(it)) } } }
            }
            (self.facts([(msg!(site_interfaced_by), columns(users.map(|it| self.schema_link(it))))]))
        };
        Section::new("interfaces", msg!(site_interfaces), content)
    }

    fn interface(&self, interface: &Interface) -> Markup {
        let names = interface.names.iter().flatten();
        // A name that resolves tells which of two schemas with one name is meant.
        let sources = names.clone().filter_map(|it| self.lookup.schema_of(it.id.as_ref()?));
        let mut candidates = sources.chain(&self.lookup.catalogue.schemas);
        let from = candidates.find(|it| it.about.name.eq_ignore_ascii_case(&interface.schema));
        let names = self.joined(names.map(|it| {
            html! {
                @match &it.id {
                    Some(id) => (self.link(id)),
                    None => span.unresolved { (it.name) },
                }
                @if let Some(alias) = &it.alias { " AS " (alias) }
            }
        }));
        html! {
            tr {
                td {
                    small.muted { @if interface.kind == InterfaceKind::Use { "USE " } @else { "REFERENCE " } }
                    @match from {
                        Some(schema) => (self.schema_link(schema)),
                        None => span.unresolved { (interface.schema) },
                    }
                }
                td { @if names.0.is_empty() { (self.words(msg!(site_whole_schema))) } (names) }
            }
        }
    }
}

/// The order, the `id` and the heading of the section that lists it.
fn group(entry: Entry<'_>) -> (u8, &'static str, Message) {
    match entry {
        Entry::Entity(_) => (0, "entities", msg!(hover_entities)),
        Entry::Type(it) => match it.definition {
            Definition::Enumeration { .. } => (1, "enumerations", msg!(site_enumerations)),
            Definition::Select { .. } => (2, "selects", msg!(site_selects)),
            Definition::Defined { .. } => (3, "defined-types", msg!(site_defined_types)),
        },
        Entry::Constant(_) => (4, "constants", msg!(site_constants)),
        Entry::Function(_) => (5, "functions", msg!(hover_functions)),
        Entry::Procedure(_) => (6, "procedures", msg!(site_procedures)),
        Entry::Rule(_) => (7, "global-rules", msg!(site_global_rules)),
    }
}

fn with_summary(link: &Markup, about: &About) -> Markup {
    html! {
        (link) (chinese_name(about))
        @if let Some(text) = summary(&about.documentation) { span.summary { (text) } }
    }
}

//! The page of one declaration.

use express_messages::{Message, msg};
use express_model::Def;
use express_model::body::LocalKind;
use maud::{Markup, html};

use super::attributes::Row;
use super::page::{Body, Page, Section, chinese_name, with_code};
use crate::catalogue::{Algorithm, Declaration, Definition, Entry, Id, Problem, Schema};

pub(super) fn kind(entry: Entry<'_>) -> Message {
    match entry {
        Entry::Entity(it) if it.is_abstract => msg!(hover_abstract_entity),
        Entry::Entity(_) => msg!(hover_entity),
        Entry::Type(it) => match it.definition {
            Definition::Defined { .. } => msg!(hover_defined_type),
            Definition::Enumeration { .. } => msg!(hover_enumeration),
            Definition::Select { .. } => msg!(hover_select),
        },
        Entry::Constant(_) => msg!(hover_constant),
        Entry::Function(_) => msg!(hover_function),
        Entry::Procedure(_) => msg!(hover_procedure),
        Entry::Rule(_) => msg!(hover_global_rule),
    }
}

impl<'a> Page<'a> {
    pub(super) fn declaration(&self, schema: &Schema, entry: Entry<'a>) -> Body {
        let declaration = entry.declaration();
        let about = &declaration.about;
        let head = html! {
            p.crumbs { (self.schema_link(schema)) " › " (self.words(kind(entry))) }
            h1 { (about.name) (chinese_name(about)) (self.change_mark(schema, entry)) }
            @if !about.english_name.eq_ignore_ascii_case(&about.name.replace('_', " ")) {
                p.subtitle lang="en" { (about.english_name) }
            }
            (self.warning(entry))
            (self.description(about))
        };
        let definition = |content| Section::new("definition", msg!(site_definition), content);
        let (first, second) = match entry {
            Entry::Entity(it) => (self.inheritance(it), self.attributes(it)),
            Entry::Type(it) => (self.definition(it), None),
            Entry::Constant(it) => {
                (definition(self.facts([(msg!(hover_type), self.ty(&it.ty))])), None)
            }
            Entry::Function(it) | Entry::Procedure(it) => (definition(self.signature(it)), None),
            Entry::Rule(it) => {
                let entities = (msg!(site_applies_to), self.name_list(&it.entities));
                (definition(self.facts([entities, self.calls(&it.calls)])), None)
            }
        };
        let is_drawn = matches!(entry, Entry::Entity(_) | Entry::Type(_));
        let diagram = is_drawn.then(|| self.diagram(about)).flatten();
        let sections = [
            self.change_section(schema, entry),
            first,
            second,
            self.rules(entry),
            self.used_by(entry),
            diagram,
            self.source(declaration),
        ];
        let chinese =
            about.chinese_name.iter().map(|it| format!(" {}", it.text)).collect::<String>();
        let title = format!("{}{chinese} · {}", about.name, self.schema_name(schema));
        Body { title, head, sections: sections.into_iter().flatten().collect() }
    }

    /// An entity lacks whatever its supertypes lack.
    fn warning(&self, entry: Entry<'_>) -> Markup {
        let (ancestors, is_complete) = match entry {
            Entry::Entity(it) => (&it.ancestors[..], it.complete),
            Entry::Type(it) => (&[][..], it.complete),
            _ => (&[][..], true),
        };
        let extent = entry.declaration().extent;
        let concerns_it = |problem: &&Problem| {
            let place = problem.message.location;
            problem.declaration.as_ref().is_some_and(|it| ancestors.contains(it))
                || place.file == extent.file && extent.range.contains_range(place.range)
        };
        let problems = self.lookup.catalogue.problems.iter().filter(concerns_it);
        self.incomplete(problems.collect(), !is_complete)
    }

    /// Nothing if there are no problems, unless something is known to be missing.
    pub(super) fn incomplete(&self, problems: Vec<&Problem>, is_known: bool) -> Markup {
        let mut causes: Vec<_> =
            problems.iter().map(|it| it.message.message.words(self.language)).collect();
        causes.sort();
        causes.dedup();
        let warning = self.words(msg!(site_incomplete));
        html! {
            @if !causes.is_empty() {
                details.warning {
                    summary { (warning) }
                    ul { @for cause in causes { li { (with_code(&cause)) } } }
                }
            } @else if is_known {
                p.warning { (warning) }
            }
        }
    }

    fn signature(&self, algorithm: &Algorithm) -> Markup {
        let declaration = &algorithm.declaration;
        let model = self.analysis.model(declaration.origin.0);
        let place = model[declaration.origin.1].place;
        let locals = &self.analysis.item_index(place).locals;
        let rows = algorithm.parameters.iter().map(|parameter| {
            let mut all = locals.iter().filter(|it| it.kind == LocalKind::Parameter);
            let description = all.find(|it| *it.name == *parameter.name).map(|it| {
                self.description_of(
                    model,
                    Def::Local(place, it.range),
                    declaration.about.source.location,
                )
            });
            let cells = html! {
                td { span.name { (parameter.name) } }
                td { @if parameter.var { "VAR " } (self.ty(&parameter.ty)) }
            };
            Row { id: None, cells, description: description.unwrap_or_default() }
        });
        let parameters = html! {
            @if !algorithm.parameters.is_empty() {
                table.members { tbody { @for row in rows { (row.render(false)) } } }
            }
        };
        self.facts([
            (msg!(site_parameters), parameters),
            (
                msg!(hover_returns),
                algorithm.result.as_ref().map(|it| self.ty(it)).unwrap_or_default(),
            ),
            self.calls(&algorithm.calls),
        ])
    }

    fn calls(&self, calls: &[Id]) -> (Message, Markup) {
        (msg!(site_calls), self.name_list(calls))
    }

    fn source(&self, declaration: &Declaration) -> Option<Section> {
        let position = &declaration.about.source;
        // The folders are the author's own business, and differ between machines.
        let file = position.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let content = html! {
            (self.listing_of(declaration)?.whole())
            p.muted { small { (self.words(msg!(site_declared_at, file, line = position.line))) } }
        };
        Section::new("source", msg!(site_source), content)
    }
}

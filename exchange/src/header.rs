//! Judges the three records that every header has, and reads the names of the file's schemas.

use crate::Span;
use crate::parameter::{Parameter, ParameterId};
use crate::problem::{HeaderType, Problem, ProblemKind};
use crate::table::{Exchange, InstanceId};

const TEXT: HeaderType = HeaderType { is_list: false, width: 256 };
const TEXTS: HeaderType = HeaderType { is_list: true, width: 256 };

const REQUIRED: [(&str, &[(&str, HeaderType)]); 3] = [
    ("FILE_DESCRIPTION", &[("description", TEXTS), ("implementation_level", TEXT)]),
    (
        "FILE_NAME",
        &[
            ("name", TEXT),
            ("time_stamp", TEXT),
            ("author", TEXTS),
            ("organization", TEXTS),
            ("preprocessor_version", TEXT),
            ("originating_system", TEXT),
            ("authorization", TEXT),
        ],
    ),
    ("FILE_SCHEMA", &[("schema_identifiers", HeaderType { is_list: true, width: 1024 })]),
];
const OPTIONAL: [&str; 4] =
    ["SCHEMA_POPULATION", "FILE_POPULATION", "SECTION_LANGUAGE", "SECTION_CONTEXT"];

/// A name in FILE_SCHEMA.
#[derive(Debug, Clone, PartialEq)]
pub struct SchemaName {
    /// In upper case, and without the object identifier that may follow it.
    pub name: String,
    pub span: Span,
}

impl Exchange {
    fn header(&self) -> impl Iterator<Item = (InstanceId, Option<&str>)> + Clone {
        let records = (self.instance_count..self.entries.len() as u32).map(InstanceId);
        records.map(|it| (it, self.shape(it).records.first().map(|record| &*record.keyword)))
    }

    pub fn schema_names(&self) -> Vec<SchemaName> {
        let mut names = Vec::new();
        for (record, _) in self.header().filter(|it| it.1 == Some("FILE_SCHEMA")) {
            let spans = self.spans(record);
            let listed = self.parameters(record).iter().flat_map(|it| match self.parameter(it) {
                Parameter::List(list) => list.iter().collect(),
                _ => vec![it],
            });
            for id in listed {
                let Parameter::String(text) = self.parameter(id) else { continue };
                let text = text.value();
                let mut words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
                let name = words.find(|it| !it.is_empty()).map(str::to_ascii_uppercase);
                names.extend(name.map(|name| SchemaName { name, span: spans.of(id) }));
            }
        }
        names
    }

    pub(crate) fn header_problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        let mut report = |kind, span| problems.push(Problem { kind, span, instance: None });
        // A record that could not be read, or has an unknown keyword, may be one that is missed.
        let mut may_be_complete = self.header().next().is_none() && !self.problems.is_empty();
        let mut next = 0;
        for (record, keyword) in self.header() {
            let known = REQUIRED.iter().position(|it| Some(it.0) == keyword);
            match (known, keyword) {
                (Some(position), _) if position < next => report(
                    ProblemKind::MisplacedHeaderRecord(REQUIRED[position].0),
                    self.name_span(record),
                ),
                (Some(position), _) => next = position + 1,
                _ if self.shape(record).is_damaged => may_be_complete = true,
                (None, Some(word)) if !word.starts_with('!') && !OPTIONAL.contains(&word) => {
                    may_be_complete = true;
                    report(ProblemKind::UnknownHeaderRecord(word.into()), self.name_span(record));
                }
                _ => {}
            }
            let Some(known) = known.filter(|_| !self.shape(record).is_damaged) else { continue };
            let ((name, attributes), values) = (REQUIRED[known], self.parameters(record));
            if values.len() != attributes.len() {
                let (expected, found) = (attributes.len(), values.len());
                let kind = ProblemKind::HeaderCount { record: name, expected, found };
                report(kind, self.name_span(record));
                continue;
            }
            for (value, &(attribute, expected)) in values.iter().zip(attributes) {
                if !self.fits(value, expected) {
                    let is_empty_list = expected.is_list
                        && matches!(self.parameter(value), Parameter::List(it) if it.is_empty());
                    let kind = ProblemKind::HeaderValue {
                        record: name,
                        attribute,
                        expected,
                        is_empty_list,
                    };
                    report(kind, self.spans(record).of(value));
                }
            }
        }
        for (name, _) in REQUIRED {
            if !may_be_complete && self.header().all(|it| it.1 != Some(name)) {
                let first = self.header().next().map(|it| self.name_span(it.0));
                let start = self.start as u32;
                report(ProblemKind::MissingHeaderRecord(name), first.unwrap_or(start..start));
            }
        }
        problems
    }

    fn fits(&self, value: ParameterId, expected: HeaderType) -> bool {
        match (self.parameter(value), expected.is_list) {
            (Parameter::List(list), true) => {
                let element = HeaderType { is_list: false, ..expected };
                !list.is_empty() && list.iter().all(|it| self.fits(it, element))
            }
            (Parameter::String(text), false) => text.value().chars().count() <= expected.width,
            _ => false,
        }
    }
}

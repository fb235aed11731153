//! A diagnostic as every format reads it, whether it is about a schema or about data.

use std::ops::ControlFlow;

use express_analysis::{Diagnostic, Fix, Location, Message, Rule, Severity, TextRange, msg};
use serde::Serialize;
use serde_json::Value;

use super::identity::{Identity, Spot, spot};
use super::place::{Place, Source};
use crate::data::{DataDiagnostic, DataPlace};
use crate::project::{File, Snapshot};

pub(in crate::cli) struct Entry<'a> {
    pub(super) code: Rule,
    pub(super) severity: Severity,
    pub(super) place: Place<'a>,
    pub(super) message: Message,
    pub(super) help: Option<Message>,
    pub(in crate::cli) related: Vec<(Place<'a>, Message)>,
    /// Each with the file that it edits.
    pub(super) fixes: Vec<(&'a File, &'a Fix)>,
    pub(super) instance: Option<Instance>,
    /// Where a finding about a schema comes from.
    origin: Option<Spot<'a>>,
}

/// What a diagnostic about data adds to the others' fields.
#[derive(Clone, Serialize)]
pub(super) struct Instance {
    instance: Option<u64>,
    entity: Option<String>,
    rule: Option<String>,
}

/// Takes an entry, and says whether more are wanted.
pub(in crate::cli) type Visit<'v> = &'v mut dyn FnMut(&Entry) -> ControlFlow<()>;

/// Hands out entries one at a time, since a report can be far larger than what it reports on.
pub(in crate::cli) trait Entries {
    fn each(&mut self, visit: Visit);

    /// The fields that follow the diagnostics in JSON.
    fn further_fields(&self) -> Vec<(&'static str, Value)> {
        Vec::new()
    }
}

/// Writes each entry, up to the first error.
pub(super) fn try_each<E>(
    entries: &mut dyn Entries,
    mut write: impl FnMut(&Entry) -> Result<(), E>,
) -> Result<(), E> {
    let mut result = Ok(());
    entries.each(&mut |entry| {
        if result.is_ok() {
            result = write(entry);
        }
        if result.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    result
}

impl<'a> Entry<'a> {
    pub(in crate::cli) fn new(
        code: Rule,
        severity: Severity,
        place: Place<'a>,
        message: Message,
        help: Option<Message>,
    ) -> Self {
        Self {
            code,
            severity,
            place,
            message,
            help,
            related: Vec::new(),
            fixes: Vec::new(),
            instance: None,
            origin: None,
        }
    }

    pub(in crate::cli) fn in_schema(
        snapshot: &'a Snapshot,
        file: &'a File,
        diagnostic: &'a Diagnostic,
    ) -> Self {
        let related = diagnostic.related.iter();
        let edited = |fix: &Fix| fix.file.map_or(file, |it| snapshot.file(it));
        Self {
            code: diagnostic.rule,
            severity: diagnostic.severity,
            place: Place { source: Source::Schema(file), range: diagnostic.range },
            message: diagnostic.message.clone(),
            help: diagnostic.help.clone(),
            related: related
                .map(|it| (Place::at(snapshot, it.location), it.message.clone()))
                .collect(),
            fixes: diagnostic.fixes.iter().map(|fix| (edited(fix), fix)).collect(),
            instance: None,
            origin: Some(spot(snapshot, file, diagnostic.range)),
        }
    }

    /// `schemas` is missing only if the diagnostic has no place in a schema.
    pub(in crate::cli) fn in_data(
        source: Source<'a>,
        schemas: Option<&'a Snapshot>,
        diagnostic: DataDiagnostic,
    ) -> Self {
        let DataDiagnostic { code, severity, span, message, help, related, instance, entity, rule } =
            diagnostic;
        let in_data = |span: express_exchange::Span| Place {
            source,
            range: TextRange::new(span.start.into(), span.end.into()),
        };
        let in_schema = |location: Location| Some(Place::at(schemas?, location));
        let related = related.into_iter().filter_map(|(place, message)| match place {
            DataPlace::Data(span) => Some((in_data(span), message)),
            DataPlace::Schema(it) => Some((in_schema(it)?, message)),
        });
        let instance = Some(Instance { instance, entity, rule });
        Self {
            related: related.collect(),
            instance,
            ..Self::new(code, severity, in_data(span), message, help)
        }
    }

    /// Words that stay the same when lines move, and in either language.
    pub(super) fn identity(&self) -> String {
        match (self.origin, &self.instance) {
            (Some(spot), _) => Identity::of(self.code, spot).text(),
            (_, Some(Instance { instance, rule, .. })) => {
                format!(
                    "{} #{} {}",
                    self.code.name(),
                    instance.unwrap_or_default(),
                    rule.as_deref().unwrap_or_default()
                )
            }
            _ => self.code.name().to_owned(),
        }
    }

    /// For formats that have no field for help, a page or a paragraph.
    pub(super) fn placed_message(&self) -> Message {
        let message = match &self.help {
            Some(help) => msg!(message_with_help, message = &self.message, help),
            None => self.message.clone(),
        };
        match self.place.package_file() {
            Some(file) => {
                msg!(message_at_place, place = file.place_words(self.place.range.start()), message)
            }
            None => message,
        }
    }
}

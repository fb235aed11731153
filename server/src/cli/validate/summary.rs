//! What a run has read, found and left out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use express_analysis::{Arg, Message, Rule, Severity, msg};
use express_eval::Tally;
use express_exchange::Exchange;
use serde_json::{Value, json};

use super::findings::Findings;
use crate::cli::report::counts;
use crate::config::Config;
use crate::data::{LoadedSchema, Validation};
use crate::files;

#[derive(Default)]
pub(super) struct Summary {
    files: Vec<FileSummary>,
    /// How many files could not be read.
    pub(super) unread: usize,
    /// For each schema that was used, by its position among the loaded ones, a tally for each rule.
    pub(super) tallies: BTreeMap<usize, Vec<Tally>>,
    /// Each `express.toml`, and the schemas that it was used with.
    configs: Vec<(Arc<Config>, BTreeSet<usize>)>,
    turned_off: BTreeSet<String>,
    not_evaluated: BTreeSet<String>,
    met_expectations: usize,
}

struct FileSummary {
    path: PathBuf,
    instances: usize,
    schema: Option<usize>,
    counts: BTreeMap<Severity, usize>,
}

impl FileSummary {
    fn count(&self, severity: Severity) -> usize {
        self.counts.get(&severity).copied().unwrap_or(0)
    }
}

impl Summary {
    pub(super) fn add_file(
        &mut self,
        path: &Path,
        file: &Exchange,
        schema: Option<usize>,
        findings: &Findings,
    ) {
        let mut counts = BTreeMap::new();
        for at in 0..findings.len() {
            let (severity, code) = findings.kind(at);
            *counts.entry(severity).or_default() += 1;
            if code == Rule::NotEvaluated {
                self.not_evaluated.extend(findings.subject(at));
            }
        }
        self.files.push(FileSummary {
            path: path.to_owned(),
            instances: file.instances().len(),
            schema,
            counts,
        });
    }

    pub(super) fn add_rules(
        &mut self,
        schema: usize,
        validation: &Validation,
        config: &Arc<Config>,
    ) {
        let report = &validation.report;
        let sums = self
            .tallies
            .entry(schema)
            .or_insert_with(|| vec![Tally::default(); report.tallies.len()]);
        sums.iter_mut().zip(&report.tallies).for_each(|(sum, tally)| *sum += *tally);
        self.met_expectations += report.met_expectations;
        self.turned_off.extend(validation.turned_off.iter().cloned());
        match self.configs.iter_mut().find(|it| it.0.path == config.path) {
            Some((_, schemas)) => _ = schemas.insert(schema),
            None => self.configs.push((config.clone(), [schema].into())),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    pub(super) fn count(&self, severity: Severity) -> usize {
        self.files.iter().map(|it| it.count(severity)).sum()
    }

    /// A note for each name in `[rules]` that none of the schemas has.
    pub(super) fn unmatched_rule_names(&self, schemas: &[LoadedSchema]) -> Vec<Message> {
        let mut notes = Vec::new();
        for (config, used) in &self.configs {
            let Some(path) = &config.path else { continue };
            let rules = || used.iter().flat_map(|&it| schemas[it].schema.program.rules());
            let unmatched =
                config.schema_rule_names().filter(|name| !rules().any(|it| it.1.is_named(name)));
            notes.extend(unmatched.map(|name| {
                let schemas = Arg::names(used.iter().map(|&it| &schemas[it].name));
                msg!(validate_unmatched_rule, path = files::name(path), name, schemas)
            }));
        }
        notes
    }

    pub(super) fn lines(&self, schemas: &[LoadedSchema]) -> Vec<Message> {
        let mut lines = Vec::new();
        if self.files.is_empty() {
            return lines;
        }
        for file in self.files.iter().filter(|it| self.files.len() > 1 && !it.counts.is_empty()) {
            let found = counts(|severity| file.count(severity));
            lines.push(msg!(validate_summary_file, path = files::name(&file.path), found));
        }
        for schema in self.tallies.keys().map(|&it| &schemas[it]) {
            lines.push(msg!(
                validate_summary_schema,
                name = &schema.name,
                path = files::name(schema.path())
            ));
        }
        if !self.turned_off.is_empty() {
            lines.push(msg!(validate_summary_turned_off, names = Arg::names(&self.turned_off)));
        }
        if !self.not_evaluated.is_empty() {
            lines.push(msg!(
                validate_summary_not_evaluated,
                names = Arg::names(&self.not_evaluated)
            ));
        }
        if self.met_expectations > 0 {
            lines.push(msg!(validate_summary_expected, count = self.met_expectations));
        }
        let without_schema = self.files.iter().filter(|it| it.schema.is_none()).count();
        if without_schema > 0 {
            lines.push(msg!(validate_summary_syntax_only, count = without_schema));
        }
        if self.unread > 0 {
            lines.push(msg!(validate_summary_unread, count = self.unread));
        }
        let instances: usize = self.files.iter().map(|it| it.instances).sum();
        let mut found = counts(|severity| self.count(severity));
        if without_schema + self.unread > 0 {
            found = msg!(validate_in_what_was_checked, found).into();
        }
        lines.push(msg!(validate_summary, files = self.files.len(), instances, found));
        lines
    }

    pub(super) fn json(&self, schemas: &[LoadedSchema]) -> Value {
        let file = |file: &FileSummary| {
            let schema = file.schema.map(|it| &schemas[it]);
            json!({
                "file": files::with_forward_slashes(&file.path),
                "instances": file.instances,
                "schema": schema.map(|it| &it.name),
                "schema_file": schema.map(|it| files::with_forward_slashes(it.path())),
            })
        };
        self.files.iter().map(file).collect()
    }
}

//! `diff --data`: which of the user's files the new edition rejects, and through which changes.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::{Arg, FileId, Message, Rule, Severity, msg};
use express_eval::{Finding, Population};
use express_exchange::{Exchange, InstanceId, Span, TokenKind};
use express_export::Diff;
use express_model::SchemaId;
use express_syntax::compare::pair_off;

use crate::cli::console::Console;
use crate::cli::editions::{Edition, Editions};
use crate::cli::load::{expanded, fail_on};
use crate::cli::progress::with_spinner;
use crate::config::{Config, Configs};
use crate::data::{self, Input, Schema, Unread, Validation};
use crate::error::Result;
use crate::files;

/// How one exchange file fares.
pub(super) struct Verdict {
    pub(super) path: PathBuf,
    /// How many errors it has under the old edition.
    pub(super) old_errors: usize,
    /// The findings below the level of an error that only the new edition gives.
    pub(super) new_warnings: usize,
    /// The errors that only the new edition gives, in the order of the file.
    pub(super) rejections: Vec<Rejection>,
}

/// Some errors that have the same cause.
pub(super) struct Rejection {
    /// Positions in the list of changes. There are none if no change explains the errors.
    pub(super) changes: Vec<usize>,
    pub(super) count: usize,
    /// The line, the column and the words of the first.
    pub(super) first: (u32, u32, Message),
}

impl Verdict {
    pub(super) fn is_rejected(&self) -> bool {
        !self.rejections.is_empty()
    }

    pub(super) fn new_errors(&self) -> usize {
        self.rejections.iter().map(|it| it.count).sum()
    }

    pub(super) fn summary(&self) -> Message {
        let (path, errors) = (files::name(&self.path).replace('`', "'"), self.new_errors());
        msg!(
            diff_data_verdict,
            path,
            errors,
            old_errors = self.old_errors,
            warnings = self.new_warnings
        )
    }
}

impl Rejection {
    /// A line for each change that may be the cause.
    pub(super) fn causes(&self, diff: &Diff) -> Vec<Message> {
        let (count, mut causes) =
            (self.count, self.changes.iter().map(|&it| &diff.changes[it].message));
        let first = causes.next().map_or(msg!(diff_data_unexplained, count), |change| {
            msg!(diff_data_cause, count, change)
        });
        [first]
            .into_iter()
            .chain(causes.map(|change| msg!(diff_data_other_cause, change)))
            .collect()
    }
}

/// Returns the verdicts, and why the other files have none.
pub(super) fn try_files(
    paths: &[PathBuf],
    editions: &Editions,
    diff: &Diff,
    console: Console,
) -> Result<(Vec<Verdict>, Vec<Message>)> {
    let configs = Arc::new(Mutex::new(Configs::default()));
    let (mut verdicts, mut failures) = (Vec::new(), Vec::new());
    let mut trial = Trial { editions, diff, console, schemas: HashMap::new() };
    for named in paths.iter().flat_map(|it| expanded(it)) {
        let found = match named.is_dir() {
            true => data::files_under(&named, &configs, &mut failures),
            false => vec![named.clone()],
        };
        for path in found {
            let absolute = files::absolute(&path);
            let config = configs
                .lock()
                .expect("no walk is under way")
                .nearest(absolute.parent().unwrap_or(&absolute));
            data::read_each(&path, path == named, &mut |input| match input
                .map(|it| trial.run(it, &config))
            {
                Ok(Ok(verdict)) => verdicts.push(verdict),
                Ok(Err(error)) | Err(Unread::Failed(error)) => failures.push(error),
                Err(Unread::PassedOver(note)) => console.notes(&[note]),
            });
        }
    }
    fail_on(std::mem::take(&mut configs.lock().expect("no walk is under way").errors), console)?;
    if !paths.is_empty() && verdicts.is_empty() && failures.is_empty() {
        failures.push(msg!(
            validate_nothing,
            paths = Arg::names(paths.iter().map(|it| files::name(it)))
        ));
    }
    Ok((verdicts, failures))
}

struct Trial<'a> {
    editions: &'a Editions,
    diff: &'a Diff,
    console: Console,
    /// By the side of their edition.
    schemas: HashMap<(usize, FileId, SchemaId), Schema>,
}

impl Trial<'_> {
    fn run(&mut self, input: Input, config: &Config) -> Result<Verdict> {
        let path = input.path.clone();
        let file = input.parse(config.encoding)?;
        let names: Vec<_> = file.schema_names().into_iter().map(|it| it.name).collect();
        let [old, new] = [0, 1].map(|side| self.compile(side, &names, &path));
        let (old_key, new_key) = (old?, new?);
        let schemas = [&self.schemas[&old_key], &self.schemas[&new_key]];
        let old_name = schemas[0].program.model()[old_key.2].name.as_deref().unwrap_or_default();
        if !names.iter().any(|it| it.eq_ignore_ascii_case(old_name)) {
            let (path, names) = (files::name(&path), Arg::names(&names));
            self.console.notes(&[msg!(diff_data_other_schema, path, names, name = old_name)]);
        }
        let title = msg!(progress_validating, path = files::name(&path));
        Ok(with_spinner(self.console, &title, || self.compare(path, &file, schemas, config)))
    }

    /// Takes the schema that the file names, or else the only one that no other interfaces.
    fn compile(
        &mut self,
        side: usize,
        names: &[String],
        data: &Path,
    ) -> Result<(usize, FileId, SchemaId)> {
        let Edition { snapshot, files, name } = &self.editions.0[side];
        let own = |&file: &FileId| {
            let model = snapshot.analysis.model(file);
            model
                .schemas()
                .filter(move |&it| model[it].place.file == file)
                .map(move |it| (file, it, &model[it]))
        };
        let all: Vec<_> = files.iter().flat_map(own).collect();
        let is_named = |schema: &express_model::Schema| {
            schema
                .name
                .as_ref()
                .is_some_and(|it| names.iter().any(|name| name.eq_ignore_ascii_case(it)))
        };
        let tops: Vec<_> = all.iter().filter(|it| !it.2.is_interfaced).collect();
        let chosen = all
            .iter()
            .find(|it| is_named(it.2))
            .or(tops.first().copied().filter(|_| tops.len() == 1));
        let &(file, schema, _) = chosen.ok_or_else(|| {
            msg!(
                diff_data_no_schema,
                path = files::name(data),
                names = Arg::names(names),
                edition = name
            )
        })?;
        if let Entry::Vacant(place) = self.schemas.entry((side, file, schema)) {
            let count = place
                .insert(Schema::compile(&snapshot.analysis.world(file), schema))
                .count_errors(&snapshot.analysis);
            let path = files::name(&snapshot.file(file).path);
            self.console.notes(
                (count > 0).then(|| msg!(validate_schema_has_errors, path, count)).as_slice(),
            );
        }
        Ok((side, file, schema))
    }

    fn compare(
        &self,
        path: PathBuf,
        file: &Exchange,
        schemas: [&Schema; 2],
        config: &Config,
    ) -> Verdict {
        let populations = schemas.map(|it| Population::new(&it.program, file));
        let validations = [0, 1].map(|side| {
            let analysis = &self.editions.0[side].snapshot.analysis;
            let progress = |_, _| ControlFlow::Continue(());
            Validation::run(analysis, schemas[side], file, &populations[side], config, &progress)
                .expect("nothing ends the work")
        });
        let [mut old, mut new] = validations.each_ref().map(|validation| {
            let inspector = validation.inspector();
            validation
                .report
                .findings
                .iter()
                .map(|it| (it, inspector.subject(it)))
                .collect::<Vec<_>>()
        });
        let is_error = |it: &Finding| it.severity == Severity::Error;
        let old_errors = old.iter().filter(|it| is_error(it.0)).count();
        // A rule or an attribute may have been renamed, so its name only breaks ties.
        let key = |it: &Finding| (it.code, it.instance, is_error(it));
        pair_off(&mut old, &mut new, |it| Some((key(it.0), it.1.clone())));
        pair_off(&mut old, &mut new, |it| Some(key(it.0)));
        let (errors, warnings): (Vec<_>, Vec<_>) = new.into_iter().partition(|it| is_error(it.0));

        let (mut inspector, mut known) = (validations[1].inspector(), HashMap::new());
        let mut rejections: Vec<Rejection> = Vec::new();
        for (finding, subject) in errors {
            let is_about_value =
                finding.code == Rule::DataType || finding.code == Rule::DataSpecialType;
            let words = if is_about_value {
                words_in(file, inspector.describe(finding).span)
            } else {
                Vec::new()
            };
            let question =
                (finding.instance.map(|it| keywords(file, it)).unwrap_or_default(), subject, words);
            let changes = known.entry(question).or_insert_with_key(|(keywords, subject, words)| {
                self.diff.causes(schemas[1].program.model(), keywords, subject.as_deref(), words)
            });
            if let Some(rejection) = rejections.iter_mut().find(|it| it.changes == *changes) {
                rejection.count += 1;
                continue;
            }
            let description = inspector.describe(finding);
            let position = file.position(description.span.start);
            rejections.push(Rejection {
                changes: changes.clone(),
                count: 1,
                first: (position.line, position.column, description.message),
            });
        }
        Verdict { path, old_errors, new_warnings: warnings.len(), rejections }
    }
}

fn keywords(file: &Exchange, instance: InstanceId) -> Vec<String> {
    file.shape(instance).records.iter().map(|it| it.keyword.clone()).collect()
}

/// The enumeration item or the keyword with which a value starts, or the entities of its instance.
fn words_in(file: &Exchange, span: Span) -> Vec<String> {
    let Some(token) = file.tokens_from(span.start).find(|it| it.span.start >= span.start) else {
        return Vec::new();
    };
    let word = file.text_at(token.span).trim_matches(['.', '#']).to_owned();
    match token.kind {
        TokenKind::Keyword | TokenKind::Enumeration => vec![word],
        TokenKind::Reference => word
            .parse()
            .ok()
            .and_then(|it| file.find(it))
            .map(|it| keywords(file, it))
            .unwrap_or_default(),
        _ => Vec::new(),
    }
}

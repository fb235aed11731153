//! Validates the files of one command line, one after the other, so that only one is in memory.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use express_analysis::{Arg, Message, msg};
use express_eval::Population;

use super::Args;
use super::findings::Findings;
use super::summary::Summary;
use crate::cli::console::Console;
use crate::cli::load::{expanded, fail_on};
use crate::cli::progress::{with_bar, with_spinner};
use crate::cli::report::Source;
use crate::cli::schema_loader::SchemaLoader;
use crate::config::{Config, Configs};
use crate::data::{self, DataDiagnostic, Input, LoadedSchema, Unread, Validation};
use crate::error::Result;
use crate::files;

pub(super) struct Run<'a> {
    pub(super) args: &'a Args,
    pub(super) console: Console,
    pub(super) summary: Summary,
    /// What kept a part of the work from being done.
    pub(super) failures: Vec<Message>,
    files: Vec<DataFile>,
    loader: SchemaLoader<'a>,
    /// The notes that have been printed. None is printed twice.
    said: Vec<Message>,
}

struct DataFile {
    path: PathBuf,
    /// The folder on the command line that it was found in.
    found_in: Option<PathBuf>,
    config: Arc<Config>,
}

type Show<'s> = &'s mut dyn FnMut(&mut Findings);

impl<'a> Run<'a> {
    /// Finds the files, and fails on any mistake in the paths and settings.
    pub(super) fn new(args: &'a Args, console: Console) -> Result<Self> {
        let loader = SchemaLoader::new(&args.schema)?;
        let mut paths: Vec<_> = args.paths.iter().flat_map(|it| expanded(it)).collect();
        if paths.is_empty() {
            paths.push(".".into());
        }
        let configs = Arc::new(Mutex::new(Configs::default()));
        let (mut found, mut failures) = (Vec::new(), Vec::new());
        for path in &paths {
            if path.is_dir() {
                let inside = data::files_under(path, &configs, &mut failures);
                found.extend(inside.into_iter().map(|it| (it, Some(path.clone()))));
            } else if path == "-" || path.exists() {
                found.push((path.clone(), None));
            } else {
                return Err(msg!(path_missing, path = files::name(path)));
            }
        }
        let mut seen = HashSet::new();
        found.retain(|it| seen.insert(files::identity(&it.0)));
        let mut configs = configs.lock().expect("no walk is under way");
        let file = |(path, found_in): (PathBuf, _)| {
            let absolute = files::absolute(&path);
            DataFile {
                config: configs.nearest(absolute.parent().unwrap_or(&absolute)),
                path,
                found_in,
            }
        };
        let files: Vec<_> = found.into_iter().map(file).collect();
        fail_on(std::mem::take(&mut configs.errors), console)?;
        if files.is_empty() {
            fail_on(failures, console)?;
            return Err(msg!(
                validate_nothing,
                paths = Arg::names(paths.iter().map(|it| files::name(it)))
            ));
        }
        Ok(Self {
            args,
            console,
            summary: Summary::default(),
            failures,
            files,
            loader,
            said: Vec::new(),
        })
    }

    pub(super) fn schemas(&self) -> &[LoadedSchema] {
        &self.loader.schemas
    }

    pub(super) fn validate_all(&mut self, show: Show) {
        let files = std::mem::take(&mut self.files);
        for file in &files {
            data::read_each(&file.path, file.found_in.is_none(), &mut |input| match input {
                Ok(input) => {
                    self.validate(input, file, show).unwrap_or_else(|it| self.fail_to_read(it))
                }
                Err(Unread::Failed(error)) => self.fail_to_read(error),
                Err(Unread::PassedOver(note)) => self.say([note]),
            });
        }
        if self.summary.is_empty() && self.failures.is_empty() {
            let paths = Arg::names(files.iter().map(|it| files::name(&it.path)));
            self.failures.push(msg!(validate_nothing, paths));
        }
        self.say(self.summary.unmatched_rule_names(self.schemas()));
    }

    fn validate(&mut self, input: Input, from: &DataFile, show: Show) -> Result<()> {
        let (path, config, console) = (input.path.clone(), &from.config, self.console);
        let folders: Vec<&Path> =
            from.path.parent().into_iter().chain(from.found_in.as_deref()).collect();
        let title = msg!(progress_reading, path = files::name(&path));
        let (file, schema) =
            with_spinner(console, &title, || self.loader.read(input, &folders, config))?;
        let notes = std::mem::take(&mut self.loader.notes);
        self.say(notes);

        let source = Source::Data(&path, &file);
        let position = match schema {
            Ok(position) => position,
            Err(error) => {
                self.fail(error);
                let problems = file.problems().iter();
                let diagnostics =
                    problems.filter_map(|it| DataDiagnostic::of_problem(it, config)).collect();
                let mut findings = Findings::OfSyntax { source, diagnostics };
                self.summary.add_file(&path, &file, None, &findings);
                show(&mut findings);
                return Ok(());
            }
        };
        let loaded = &self.loader.schemas[position];
        let (schema, snapshot) = (&loaded.schema, &loaded.snapshot());
        let population = Population::new(&schema.program, &file);
        let title = msg!(progress_validating, path = files::name(&path));
        let validation = with_bar(console, &title, |advance| {
            let progress = |done, total| {
                advance(done, total);
                ControlFlow::Continue(())
            };
            Validation::run(&snapshot.analysis, schema, &file, &population, config, &progress)
        });
        let validation = &validation.expect("nothing ends the work");
        let inspector = validation.inspector().into();
        let mut findings = Findings::Validated { source, snapshot, validation, inspector };
        self.summary.add_file(&path, &file, Some(position), &findings);
        self.summary.add_rules(position, validation, config);
        show(&mut findings);
        Ok(())
    }

    fn fail_to_read(&mut self, error: Message) {
        self.summary.unread += 1;
        self.fail(error);
    }

    fn fail(&mut self, error: Message) {
        if !self.failures.contains(&error) {
            self.failures.push(error);
        }
    }

    fn say(&mut self, notes: impl IntoIterator<Item = Message>) {
        for note in notes {
            if !self.said.contains(&note) {
                self.console.notes(std::slice::from_ref(&note));
                self.said.push(note);
            }
        }
    }
}

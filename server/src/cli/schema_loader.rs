//! Reads an exchange file together with its schema, for `validate` and `eval`.

use std::path::{Path, PathBuf};

use express_analysis::{Arg, Message, msg};
use express_exchange::Exchange;
use express_syntax::is_word_byte;

use super::load::expanded;
use crate::config::Config;
use crate::data::{Input, LoadedSchema, SchemaIndex, Search};
use crate::error::Result;
use crate::files;

#[derive(clap::Args)]
pub(super) struct SchemaArgs {
    /// The schema's file or name [default: the name in each file's FILE_SCHEMA]
    #[arg(long, value_name = "FILE|NAME")]
    schema: Option<PathBuf>,
    /// A file or folder in which to look for schemas; may be repeated
    #[arg(long = "library", value_name = "PATH")]
    libraries: Vec<PathBuf>,
    /// A schema that interfaces the main one, and whose global rules apply too; may be repeated
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
}

/// The identity of a file, and the names that are wanted of it.
type Wanted = (PathBuf, Vec<String>);

/// Compiles each schema once, however many files use it.
pub(super) struct SchemaLoader<'a> {
    args: &'a SchemaArgs,
    libraries: Vec<PathBuf>,
    index: SchemaIndex,
    /// Each with its position in `schemas`.
    tried: Vec<(Wanted, Result<usize>)>,
    pub(super) schemas: Vec<LoadedSchema>,
    /// What was guessed or chosen, for the caller to take.
    pub(super) notes: Vec<Message>,
}

impl<'a> SchemaLoader<'a> {
    pub(super) fn new(args: &'a SchemaArgs) -> Result<Self> {
        let libraries: Vec<_> = args.libraries.iter().flat_map(|it| expanded(it)).collect();
        if let Some(path) = libraries.iter().find(|it| !it.exists()) {
            return Err(msg!(library_missing, path = files::name(path)));
        }
        for path in args.schema.iter().filter(|it| as_name(it).is_none()).chain(&args.rules) {
            if path.is_dir() {
                return Err(msg!(validate_schema_is_folder, path = files::name(path)));
            } else if !path.is_file() {
                return Err(msg!(path_missing, path = files::name(path)));
            }
        }
        let index = SchemaIndex::default();
        Ok(Self {
            args,
            libraries,
            index,
            tried: Vec::new(),
            schemas: Vec::new(),
            notes: Vec::new(),
        })
    }

    /// Parses the file while its schema loads. The second result is a position in `schemas`.
    /// `folders` are the first places to look in.
    pub(super) fn read(
        &mut self,
        input: Input,
        folders: &[&Path],
        config: &Config,
    ) -> Result<(Exchange, Result<usize>)> {
        let search = Search::new(folders, &self.libraries, config);
        let likely = input.likely_schema_names();
        let earlier_notes = self.notes.len();
        let (file, mut schema) =
            rayon::join(|| input.parse(config.encoding), || self.load(&likely, &search));
        let file = file?;
        let names: Vec<_> = file.schema_names().into_iter().map(|it| it.name).collect();
        if names != likely {
            self.notes.truncate(earlier_notes);
            schema = self.load(&names, &search);
        }
        Ok((file, schema))
    }

    fn load(&mut self, in_header: &[String], search: &Search) -> Result<usize> {
        let (path, names) = self.find(in_header, search)?;
        let key = (files::identity(&path), names.clone());
        let position = match self.tried.iter().find(|it| it.0 == key) {
            Some((_, known)) => known.clone(),
            None => {
                let loaded =
                    LoadedSchema::load(&path, names, &self.args.rules, &mut self.index, search);
                let position = loaded.map(|(schema, notes)| self.add(schema, notes));
                self.tried.push((key, position.clone()));
                position
            }
        }?;
        let name = &self.schemas[position].name;
        let is_named =
            in_header.is_empty() || in_header.iter().any(|it| it.eq_ignore_ascii_case(name));
        if self.args.schema.is_some() && !is_named {
            self.notes.push(msg!(validate_flag_wins, names = Arg::names(in_header), name));
        }
        Ok(position)
    }

    /// The schema's file, and the name that is wanted of it, if it has that.
    fn find(&mut self, in_header: &[String], search: &Search) -> Result<(PathBuf, Vec<String>)> {
        let found = match self.args.schema.as_deref().map(|it| as_name(it).ok_or(it)) {
            Some(Err(path)) => {
                let name = in_header.iter().find(|it| self.index.declares(path, it));
                return Ok((path.to_owned(), name.cloned().into_iter().collect()));
            }
            Some(Ok(name)) => self.index.find(&[name.to_owned()], search)?,
            None => self.index.find(in_header, search)?,
        };
        self.notes.extend(found.notes);
        Ok((found.path, vec![found.name]))
    }

    /// A file that has one schema is asked for with its name and without.
    fn add(&mut self, loaded: LoadedSchema, notes: Vec<Message>) -> usize {
        let is_same = |it: &LoadedSchema| it.path() == loaded.path() && it.name == loaded.name;
        if let Some(position) = self.schemas.iter().position(is_same) {
            return position;
        }
        self.notes.extend(notes);
        self.notes.extend(loaded.note_on_errors());
        self.schemas.push(loaded);
        self.schemas.len() - 1
    }
}

/// The value of `--schema`, if it is the name of a schema and not of a file.
fn as_name(value: &Path) -> Option<&str> {
    value.to_str().filter(|it| it.bytes().all(is_word_byte) && !value.is_file())
}

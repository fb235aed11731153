//! Loads one schema into a project of its own, with only the files that it needs.

use std::path::{Path, PathBuf};

use express_analysis::{FileId, FileKind, Message, TextSize, msg};

use super::extension;
use super::index::{SchemaIndex, Search};
use super::schema::Schema;
use crate::error::Result;
use crate::files;
use crate::project::{Buffer, Inputs, Project, Snapshot};
use crate::text::Text;

/// The name of the file that [`extension`] writes, which is never on disk.
const EXTENSION_NAME: &str = "<rules>";

pub(crate) struct LoadedSchema {
    pub(crate) schema: Schema,
    /// The name of the main schema, as it is declared.
    pub(crate) name: String,
    files: SchemaFiles,
}

struct SchemaFiles {
    project: Project,
    /// Its paths are the main schema's file, and then the files of further rules.
    inputs: Inputs,
    /// Which of the main file's schemas is meant.
    names: Vec<String>,
}

impl LoadedSchema {
    /// Compiles the schema of `path` that has one of the `names`, with the global rules of the schemas
    /// in the files `rules`. Returns notes on the reading of the files too.
    pub(crate) fn load(
        path: &Path,
        names: Vec<String>,
        rules: &[PathBuf],
        index: &mut SchemaIndex,
        search: &Search,
    ) -> Result<(Self, Vec<Message>)> {
        let paths = [&[path.to_owned()], rules].concat();
        let libraries =
            index.needed_by(&paths.iter().map(PathBuf::as_path).collect::<Vec<_>>(), search);
        let identities = paths.iter().chain(&libraries).map(|it| files::identity(it));
        let open = identities.filter_map(|it| index.buffers.get_key_value(&it));
        let buffers = open.map(|(identity, buffer)| (identity.clone(), buffer.clone())).collect();
        let inputs = Inputs {
            paths,
            libraries,
            buffers,
            skips_configured_libraries: true,
            ..Inputs::default()
        };
        let mut files = SchemaFiles { project: Project::new(), inputs, names };
        let doubts = files.load()?;
        let snapshot = files.project.snapshot();
        let world = snapshot.analysis.world(files.id(path));
        let main = Schema::choose(&world, files.id(path), &files.names);
        let main = main.ok_or_else(|| msg!(validate_no_schema_in, path = files::name(path)))?;
        let name = world.model[main].name.as_deref().unwrap_or_default().to_owned();
        let compiled = rules.is_empty().then(|| Schema::compile(&world, main));
        drop(world);
        drop(snapshot);
        let schema = match compiled {
            Some(schema) => schema,
            None => files.compile_with("")?.0,
        };
        Ok((Self { schema, name, files }, doubts))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.files.inputs.paths[0]
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        self.files.project.snapshot()
    }

    /// Says so if errors keep a part of the schema from running.
    pub(crate) fn note_on_errors(&self) -> Option<Message> {
        let count = self.schema.count_errors(&self.snapshot().analysis);
        (count > 0)
            .then(|| msg!(validate_schema_has_errors, path = files::name(self.path()), count))
    }

    pub(crate) fn into_parts(self) -> (Schema, Project) {
        (self.schema, self.files.project)
    }

    /// Compiles the schema again with further declarations. Returns their file, and where in it they
    /// start.
    pub(crate) fn declare(&mut self, declarations: &str) -> Result<(FileId, TextSize)> {
        let (file, start);
        (self.schema, file, start) = self.files.compile_with(declarations)?;
        Ok((file, start))
    }
}

impl SchemaFiles {
    fn load(&mut self) -> Result<Vec<Message>> {
        let problems = self.project.load(&self.inputs);
        problems
            .setup
            .into_iter()
            .chain(problems.unreadable)
            .next()
            .map_or(Ok(problems.doubts), Err)
    }

    fn id(&self, path: &Path) -> FileId {
        self.project
            .find(&files::identity(path))
            .expect("a named file is loaded, or is an error")
            .id
    }

    fn compile_with(&mut self, declarations: &str) -> Result<(Schema, FileId, TextSize)> {
        let head = self.extension_head()?;
        let text = Text::new(format!("{head}{declarations}\nEND_SCHEMA;\n"));
        let path = Path::new(EXTENSION_NAME);
        let buffer = Buffer::of_text(path.to_owned(), text, FileKind::Schema);
        self.inputs.buffers.insert(files::identity(path), buffer);
        self.load()?;
        let (analysis, file) = (self.project.snapshot().analysis, self.id(path));
        let world = analysis.world(file);
        let root = Schema::choose(&world, file, &[]).expect("the text starts with a schema's head");
        Ok((Schema::compile(&world, root), file, TextSize::of(&head)))
    }

    fn extension_head(&self) -> Result<String> {
        let [path, rules @ ..] = &self.inputs.paths[..] else {
            unreachable!("the main file is first")
        };
        let analysis = self.project.snapshot().analysis;
        let world = analysis.world(self.id(path));
        let model = &*world.model;
        let unnamed = || msg!(validate_no_schema_in, path = files::name(path));
        let main = Schema::choose(&world, self.id(path), &self.names).ok_or_else(unnamed)?;
        let mut added = Vec::new();
        for rules in rules {
            let file = self.id(rules);
            let own: Vec<_> = model.schemas().filter(|&it| model[it].place.file == file).collect();
            if own.is_empty() {
                let name = model[main].name.as_deref().unwrap_or_default();
                return Err(msg!(validate_rules_apart, path = files::name(rules), name));
            }
            added.extend(own);
        }
        extension::head(model, main, &added).ok_or_else(unnamed)
    }
}

//! A schema that is ready to run, and what `check` has to say about it.

use express_analysis::{Analysis, Diagnostic, FileId, Location, Severity, World};
use express_eval::{Program, RuleId, Source};
use express_model::SchemaId;

/// It holds no snapshot, so an edit need not wait for it. Its methods take the analysis that it was
/// compiled from.
pub(crate) struct Schema {
    pub(crate) program: Program,
    /// The files of its world.
    files: Vec<FileId>,
    /// Whether some of it could not be read or resolved.
    has_flaws: bool,
}

impl Schema {
    /// The schema of a file that data is held to: the first that has one of the `names`, or else the
    /// first that no other interfaces.
    pub(crate) fn choose(world: &World, file: FileId, names: &[String]) -> Option<SchemaId> {
        let model = &*world.model;
        let own = || model.schemas().filter(|&it| model[it].place.file == file);
        let has_name = |schema: SchemaId, name: &str| {
            model[schema].name.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(name))
        };
        let named = names.iter().find_map(|name| own().find(|&it| has_name(it, name)));
        named
            .or_else(|| own().min_by_key(|&it| (model[it].name.is_none(), model[it].is_interfaced)))
    }

    pub(crate) fn compile(world: &World, schema: SchemaId) -> Self {
        let model = &*world.model;
        let program = Program::compile(world.model.clone(), schema, &|it| world.parse(it));
        let has_syntax_errors = |file: FileId| {
            world.parse(file.into()).items().iter().any(|it| !it.errors().is_empty())
        };
        let has_flaws = !program.is_sound()
            || world.files().any(has_syntax_errors)
            || model.schemas().any(|it| model[it].lacks_sources)
            || model.imports().any(|it| model[it].fault.is_some());
        Self { program, files: world.files().collect(), has_flaws }
    }

    /// How many errors `check` finds, if any of them keeps a part of the schema from running.
    pub(crate) fn count_errors(&self, analysis: &Analysis) -> usize {
        let files = self.files.iter().filter(|_| self.has_flaws);
        let found = files.flat_map(|&file| analysis.diagnostics(file));
        found.filter(|it| it.severity == Severity::Error).count()
    }

    pub(crate) fn locate(analysis: &Analysis, source: Source) -> Location {
        analysis.location_in_item(source.place, source.range)
    }

    /// A mistake of the schema that can make the rule FALSE. This runs the lints.
    pub(super) fn defect(&self, analysis: &Analysis, rule: RuleId) -> Option<(FileId, Diagnostic)> {
        let Source { place, range } = self.program[rule].source;
        analysis.defect_of_rule(place, range)
    }
}

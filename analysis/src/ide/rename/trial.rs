//! Finds a rename's clashes by making it in a copy, so that it needs no scope rules of its own.

use express_syntax::TextSize;
use line_index::LineIndex;
use rustc_hash::FxHashMap;

use crate::base::db::Project;
use crate::model::ItemPlace;
use crate::semantics::{ItemView, Semantics, items_with};
use crate::source::Source;
use crate::{Analysis, Diagnostic, FileId, Message, Rule, SourceFile, TextEdit, Workspace, msg};

const CLASHES: [Rule; 5] = [
    Rule::DuplicateName,
    Rule::AmbiguousName,
    Rule::AmbiguousItem,
    Rule::AttributeClash,
    Rule::AmbiguousAttribute,
];

/// Files and offsets, from before the edits to after.
struct Trial<'a> {
    before: &'a Analysis,
    after: Analysis,
    files: FxHashMap<FileId, FileId>,
    /// For each file, where each edit ends before and after.
    ends: FxHashMap<FileId, Vec<(TextSize, TextSize)>>,
}

/// Says what would clash, or which name would stand for something else. `files` are all that can
/// see the renamed thing.
pub(super) fn check(
    analysis: &Analysis,
    files: &[FileId],
    [old, new]: [&str; 2],
    edits: &[(FileId, TextEdit)],
) -> Result<(), Message> {
    let db = analysis.db();
    let worlds: Vec<_> = (files.iter().flat_map(|&it| [Some(it), it.reference(db)]).flatten())
        .map(|it| Semantics::of(db, it))
        .collect();
    let all = Project::get(db).files(db).iter().copied();
    let world: Vec<_> = all.filter(|&file| worlds.iter().any(|it| it.has(file))).collect();
    let has_new = |file: &FileId| !items_with(Source::of(db, *file), &[new]).is_empty();
    if !world.iter().any(has_new) {
        return Ok(());
    }
    let trial = Trial::new(analysis, &world, edits);
    let is_touched = |file: &&FileId| has_new(file) || trial.ends.contains_key(file);
    let mut touched = files.iter().filter(is_touched);
    let fault = touched.clone().find_map(|&file| trial.new_clash(file));
    fault
        .or_else(|| touched.find_map(|&file| trial.changed_meaning(file, [old, new])))
        .map_or(Ok(()), Err)
}

impl<'a> Trial<'a> {
    fn new(before: &'a Analysis, files: &[FileId], edits: &[(FileId, TextEdit)]) -> Self {
        let db = before.db();
        let mut ends: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let edited = |&file: &FileId| {
            let (old, mut text, mut done) = (file.text(db), String::new(), 0);
            for (_, edit) in edits.iter().filter(|it| it.0 == file) {
                text.extend([&old[done..edit.range.start().into()], &edit.text]);
                done = edit.range.end().into();
                ends.entry(file).or_default().push((edit.range.end(), TextSize::of(&text)));
            }
            let text = (text + &old[done..]).into();
            SourceFile {
                path: file.path(db).into(),
                text,
                kind: file.kind(db),
                library: file.is_library(db),
            }
        };
        let mut workspace = Workspace::new(Project::get(db).glossary(db).clone());
        let copies = workspace.add_files(files.iter().map(edited).collect());
        let files: FxHashMap<_, _> = files.iter().copied().zip(copies).collect();
        for (file, &copy) in &files {
            workspace
                .set_reference(copy, file.reference(db).and_then(|it| files.get(&it).copied()));
        }
        Self { before, after: workspace.analysis(), files, ends }
    }

    fn moved(&self, file: FileId, offset: TextSize) -> Option<(FileId, TextSize)> {
        let ends = self.ends.get(&file).map_or(&[][..], Vec::as_slice);
        let last = ends[..ends.partition_point(|it| it.0 <= offset)].last();
        Some((*self.files.get(&file)?, last.map_or(offset, |&(old, new)| offset - old + new)))
    }

    fn new_clash(&self, file: FileId) -> Option<Message> {
        let is_clash = |it: &Diagnostic| CLASHES.contains(&it.rule);
        let copy = self.files[&file];
        let mut clashes: Vec<_> =
            self.after.diagnostics(copy).into_iter().filter(is_clash).collect();
        if !clashes.is_empty() {
            for old in self.before.diagnostics(file).into_iter().filter(is_clash) {
                clashes.retain(|it| {
                    Some((copy, it.range.start())) != self.moved(file, old.range.start())
                });
            }
        }
        let clash = clashes.first()?;
        Some(placed(clash.message.clone(), &self.after, copy, clash.range.start()))
    }

    fn changed_meaning(&self, file: FileId, names: [&str; 2]) -> Option<Message> {
        let db = self.before.db();
        let source = Source::of(db, file);
        let mut items = items_with(source, &names);
        items.sort_unstable();
        items.dedup();
        let views = items
            .into_iter()
            .filter_map(|item| ItemView::new(db, ItemPlace { file: file.into(), item }));
        let ranges = views.flat_map(|view| view.all_mentions()).map(|it| it.reference.range);
        let mut named = ranges
            .filter(|&it| names.iter().any(|name| name.eq_ignore_ascii_case(&source.text[it])));
        let changed = named.find(|&it| !self.keeps_meaning(file, source.original(it).start()))?;
        let cause = msg!(rename_changes_meaning, name = &source.text[changed]);
        Some(placed(cause, self.before, file, source.original(changed).start()))
    }

    fn keeps_meaning(&self, file: FileId, offset: TextSize) -> bool {
        let targets = |analysis: &Analysis, (file, offset)| {
            let found = analysis.definition(file, offset).into_iter().flat_map(|it| it.targets);
            found.map(|it| (it.file, it.name.start())).collect::<Vec<_>>()
        };
        let expected = targets(self.before, (file, offset))
            .into_iter()
            .filter_map(|it| self.moved(it.0, it.1));
        self.moved(file, offset).is_none_or(|place| expected.eq(targets(&self.after, place)))
    }
}

fn placed(cause: Message, analysis: &Analysis, file: FileId, offset: TextSize) -> Message {
    let line = LineIndex::new(&analysis.text(file)).line_col(offset).line + 1;
    msg!(rename_cause_at, cause, file = file_name(analysis.path(file)), line)
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

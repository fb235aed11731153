//! Proves a rename or a move by making it in a copy, so that neither needs scope rules of its own.

use express_syntax::TextSize;
use line_index::LineIndex;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::db::{Db, Project};
use crate::model::ItemPlace;
use crate::semantics::{ItemView, Mention, Semantics, items_with, on_boundary};
use crate::source::Source;
use crate::{
    Analysis, Diagnostic, FileId, Location, Message, SourceFile, TextEdit, Workspace, msg,
};

/// Files and offsets, from before the edits to after.
pub(super) struct Trial<'a> {
    before: &'a Analysis,
    after: Analysis,
    files: FxHashMap<FileId, FileId>,
    /// For each file, where each edit ends before and after.
    ends: FxHashMap<FileId, Vec<(TextSize, TextSize)>>,
    carried: Vec<Carried>,
}

/// Text that one edit removes, and another inserts as it was.
pub(super) struct Carried {
    pub(super) from: Location,
    /// The place of the insertion, which must be the last one there.
    pub(super) to: (FileId, TextSize),
    /// How far from the end of the insertion this text starts.
    pub(super) before_end: TextSize,
}

/// All that a copy of `files` needs: their worlds, and those of their references.
pub(super) fn files_around(db: &dyn Db, files: &[FileId]) -> Vec<FileId> {
    let mut worlds: Vec<_> = (files.iter().flat_map(|&it| [Some(it), it.reference(db)]).flatten())
        .map(|it| Semantics::of(db, it))
        .collect();
    worlds.dedup_by(|a, b| a.is(*b));
    let all = Project::get(db).files(db).iter().copied();
    all.filter(|&file| worlds.iter().any(|it| it.has(file))).collect()
}

impl<'a> Trial<'a> {
    /// The edits of each file must be in source order.
    pub(super) fn new(
        before: &'a Analysis,
        files: &[FileId],
        edits: &[(FileId, TextEdit)],
        carried: Vec<Carried>,
    ) -> Self {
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
        Self { before, after: workspace.analysis(), files, ends, carried }
    }

    fn carrier(&self, file: FileId, offset: TextSize) -> Option<&Carried> {
        self.carried.iter().find(|it| it.from.file == file && it.from.range.contains(offset))
    }

    pub(super) fn is_carried(&self, file: FileId, offset: TextSize) -> bool {
        self.carrier(file, offset).is_some()
    }

    fn moved(&self, file: FileId, offset: TextSize) -> Option<(FileId, TextSize)> {
        let Some(Carried { from, to, before_end }) = self.carrier(file, offset) else {
            return self.shifted(file, offset);
        };
        let (copy, end) = self.shifted(to.0, to.1)?;
        Some((copy, end - before_end + (offset - from.range.start())))
    }

    fn shifted(&self, file: FileId, offset: TextSize) -> Option<(FileId, TextSize)> {
        let ends = self.ends.get(&file).map_or(&[][..], Vec::as_slice);
        let last = ends[..ends.partition_point(|it| it.0 <= offset)].last();
        Some((*self.files.get(&file)?, last.map_or(offset, |&(old, new)| offset - old + new)))
    }

    /// The reverse of [`Self::moved`]. New text is taken to come from the place of its edit.
    fn origin(&self, copy: FileId, offset: TextSize) -> (FileId, TextSize) {
        let carried = self.carried.iter().find_map(|Carried { from, .. }| {
            let (file, start) = self.moved(from.file, from.range.start())?;
            let distance = offset.checked_sub(start).filter(|&it| it < from.range.len())?;
            (file == copy).then_some((from.file, from.range.start() + distance))
        });
        carried.unwrap_or_else(|| {
            let file =
                *self.files.iter().find(|it| *it.1 == copy).expect("a copy has an original").0;
            let ends = self.ends.get(&file).map_or(&[][..], Vec::as_slice);
            let (earlier, later) = ends.split_at(ends.partition_point(|it| it.1 <= offset));
            let old = earlier.last().map_or(offset, |&(old, new)| offset - new + old);
            (file, later.first().map_or(old, |it| old.min(it.0)))
        })
    }

    /// Fails with the first fault in `files` that was not there before.
    pub(super) fn check_findings(
        &self,
        files: &[FileId],
        is_fault: impl Fn(&Diagnostic) -> bool,
    ) -> Result<(), Message> {
        let faults = |analysis: &Analysis, files: &[FileId]| {
            let all = files.iter().zip(analysis.diagnostics_of(files, &|| {}));
            let all = all.flat_map(|(&file, found)| found.into_iter().map(move |it| (file, it)));
            all.filter(|it| is_fault(&it.1)).collect::<Vec<_>>()
        };
        let copies: Vec<_> = files.iter().map(|it| self.files[it]).collect();
        let mut new = faults(&self.after, &copies);
        if !new.is_empty() {
            for (file, old) in faults(self.before, files) {
                let place = self.moved(file, old.range.start());
                new.retain(|(copy, it)| Some((*copy, it.range.start())) != place);
            }
        }
        new.first().map_or(Ok(()), |(copy, it)| {
            let (file, offset) = self.origin(*copy, it.range.start());
            Err(placed(it.message.clone(), self.before, file, offset))
        })
    }

    /// Fails with the first name that would stand for something else. It looks only in the items
    /// that spell one of `names`.
    pub(super) fn check_meanings(
        &self,
        files: &[FileId],
        names: &[&str],
        is_checked: impl Fn(&Mention<'_>) -> bool,
    ) -> Result<(), Message> {
        let db = self.before.db();
        for &file in files {
            let source = Source::of(db, file);
            let mut items = items_with(source, names);
            items.sort_unstable();
            items.dedup();
            let views = items
                .into_iter()
                .filter_map(|item| ItemView::new(db, ItemPlace { file: file.into(), item }));
            for mention in views.flat_map(|view| view.all_mentions()).filter(&is_checked) {
                let start = mention.location().range.start();
                if !self.keeps_meaning(file, start) {
                    let name = &source.text[mention.reference.range];
                    return Err(placed(
                        msg!(rename_changes_meaning, name),
                        self.before,
                        file,
                        start,
                    ));
                }
            }
        }
        Ok(())
    }

    fn keeps_meaning(&self, file: FileId, offset: TextSize) -> bool {
        let targets = |analysis: &Analysis, (file, offset)| {
            let found = analysis.definition(file, offset).into_iter().flat_map(|it| it.targets);
            found.map(|it| (it.file, it.name.start())).collect::<FxHashSet<_>>()
        };
        let expected = targets(self.before, (file, offset)).into_iter();
        let expected: FxHashSet<_> = expected.filter_map(|it| self.moved(it.0, it.1)).collect();
        self.moved(file, offset).is_none_or(|place| expected == targets(&self.after, place))
    }
}

fn placed(cause: Message, analysis: &Analysis, file: FileId, offset: TextSize) -> Message {
    let text = analysis.text(file);
    let line = LineIndex::new(&text).line_col(on_boundary(&text, offset)).line + 1;
    msg!(rename_cause_at, cause, file = file_name(analysis.path(file)), line)
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

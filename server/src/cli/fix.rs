//! `check --fix` and `check --diff`.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use anyhow::{Error, Result};
use express_analysis::{Diagnostic, FileId, Fix, Severity};
use similar::TextDiff;

use super::output::{self, count};
use crate::files;
use crate::fixes::{EditSet, safe_fix};
use crate::project::{File, Project, Role};
use crate::text::Text;

/// A fix can uncover another, or wait for one that it overlaps.
const MAX_ROUNDS: usize = 10;
/// How many checks one search for the fixes that add errors may take.
const MAX_TRIALS: usize = 32;

pub(super) struct Change {
    original: File,
    text: Arc<Text>,
    fixes: usize,
}

/// Fixes the project in memory, and returns the changes by file name.
pub(super) fn apply_safe_fixes(project: &mut Project) -> Vec<Change> {
    let mut changes = BTreeMap::new();
    for _ in 0..MAX_ROUNDS {
        let attempts = Round::plan(project).run(project);
        if attempts.is_empty() {
            break;
        }
        for Attempt { file, fixes } in attempts {
            let edits = EditSet::from_iter(&fixes);
            let text = Arc::new(edits.apply(&file.text));
            let unchanged = Change { text: text.clone(), original: file, fixes: 0 };
            let change = changes.entry(unchanged.original.name()).or_insert(unchanged);
            (change.text, change.fixes) = (text, change.fixes + edits.fixes());
        }
    }
    changes.into_values().collect()
}

struct Round {
    attempts: Vec<Attempt>,
    /// The [`lasting_errors`] of each checked file before the round.
    errors: HashMap<FileId, usize>,
}

/// One round's fixes to one file.
#[derive(Clone)]
struct Attempt {
    /// As it was before the round.
    file: File,
    fixes: Vec<Fix>,
}

impl Attempt {
    fn apply(&self, project: &mut Project, fixes: &[Fix]) {
        project.set_text(self.file.id, EditSet::from_iter(fixes).apply(&self.file.text).into());
    }
}

impl Round {
    fn plan(project: &Project) -> Self {
        let snapshot = project.snapshot();
        let files = snapshot.checked();
        let mut fixes: HashMap<FileId, Vec<Fix>> = HashMap::new();
        let mut errors = HashMap::new();
        for (file, diagnostics) in files.iter().zip(snapshot.diagnostics_of(&files, &|| ())) {
            errors.insert(file.id, lasting_errors(&diagnostics));
            for fix in diagnostics.iter().filter_map(safe_fix) {
                fixes.entry(fix.file.unwrap_or(file.id)).or_default().push(fix.clone());
            }
        }
        let attempt =
            |file: &File| Some(Attempt { fixes: fixes.remove(&file.id)?, file: file.clone() });
        Self { attempts: files.into_iter().filter_map(attempt).collect(), errors }
    }

    /// An unknown name silences what depends on it, so mending one can bring errors to light, in
    /// its own file or another. Such fixes are left to the user; the rest are applied and returned.
    fn run(&self, project: &mut Project) -> Vec<Attempt> {
        self.apply_only(project, &self.attempts);
        let mut attempts = self.attempts.clone();
        for attempt in &mut attempts {
            if self.adds_errors(project, Some(attempt.file.id)) {
                attempt.fixes = harmless(&attempt.fixes, |fixes| {
                    attempt.apply(project, fixes);
                    self.adds_errors(project, Some(attempt.file.id))
                });
                attempt.apply(project, &attempt.fixes);
            }
        }
        attempts.retain(|attempt| !attempt.fixes.is_empty());
        let kept = harmless(&attempts, |attempts| {
            self.apply_only(project, attempts);
            self.adds_errors(project, None)
        });
        self.apply_only(project, &kept);
        kept
    }

    fn apply_only(&self, project: &mut Project, chosen: &[Attempt]) {
        let fixes: HashMap<_, _> = chosen.iter().map(|one| (one.file.id, &one.fixes[..])).collect();
        for attempt in &self.attempts {
            attempt.apply(project, fixes.get(&attempt.file.id).copied().unwrap_or_default());
        }
    }

    /// Looks at one file, or else at all.
    fn adds_errors(&self, project: &Project, only: Option<FileId>) -> bool {
        let snapshot = project.snapshot();
        let files = only.map_or_else(|| snapshot.checked(), |id| vec![snapshot.file(id)]);
        let found = snapshot.diagnostics_of(&files, &|| ());
        files.iter().zip(found).any(|(file, found)| lasting_errors(&found) > self.errors[&file.id])
    }
}

/// The errors that fixing will not remove, so that those it does cannot hide new ones in the count.
fn lasting_errors(diagnostics: &[Diagnostic]) -> usize {
    let lasts = |one: &&Diagnostic| one.severity == Severity::Error && safe_fix(one).is_none();
    diagnostics.iter().filter(lasts).count()
}

/// Candidates that together do no harm, found by halving.
fn harmless<T: Clone>(candidates: &[T], mut does_harm: impl FnMut(&[T]) -> bool) -> Vec<T> {
    let mut kept = Vec::new();
    let mut untried = vec![candidates];
    for _ in 0..MAX_TRIALS {
        let Some(group) = untried.pop() else { break };
        let trial = [&kept, group].concat();
        if !does_harm(&trial) {
            kept = trial;
        } else if group.len() > 1 {
            let (first, second) = group.split_at(group.len() / 2);
            untried.extend([second, first]);
        }
    }
    kept
}

pub(super) fn print_diff(changes: &[Change]) -> Result<()> {
    for Change { original, text, .. } in changes {
        let diff = TextDiff::from_lines(original.text.as_str(), text.as_str());
        let name = original.name();
        output::print(&diff.unified_diff().header(&name, &name).to_string())?;
    }
    output::note(summary("Would apply", changes.iter()));
    Ok(())
}

/// Prints the text of standard input, fixed or not. Returns whether there was any.
pub(super) fn print_standard_input(project: &Project) -> Result<bool> {
    let Some(file) = project.files().find(|file| file.role == Role::Buffer) else {
        return Ok(false);
    };
    output::print_bytes(&file.encoding.encode(file.text.as_str())?)?;
    Ok(true)
}

/// Writes the changes. One that cannot be written is undone, so the report stays true to the disk.
pub(super) fn save(project: &mut Project, changes: &[Change]) -> Vec<Error> {
    let (mut saved, mut failures) = (Vec::new(), Vec::new());
    for change @ Change { original, text, .. } in changes {
        let written = match original.role {
            Role::Buffer => Ok(()),
            _ => files::rewrite(
                &original.path,
                original.encoding,
                original.text.as_str(),
                text.as_str(),
            ),
        };
        match written {
            Ok(()) => saved.push(change),
            Err(error) => {
                project.set_text(original.id, original.text.clone());
                failures.push(error);
            }
        }
    }
    output::note(summary("Applied", saved.into_iter()));
    failures
}

fn summary<'a>(verb: &str, changes: impl ExactSizeIterator<Item = &'a Change>) -> String {
    let files = count(changes.len(), "file");
    match changes.map(|change| change.fixes).sum() {
        0 => format!("{verb} no fixes."),
        fixes => format!("{verb} {} to {files}.", count(fixes, "fix")),
    }
}

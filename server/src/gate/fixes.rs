//! Safe fixes, proved to bring no new error or warning to any checked file.
//!
//! An unknown name silences what depends on it, so mending one can bring errors to light, in its
//! own file or another. The fixes are therefore made in memory and checked, and where that does
//! harm, halved until the harmless ones are found.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};

use express_analysis::{Diagnostic, FileId, Fix, Message, Rule, Severity, TextSize, msg};

use super::permission::may_change;
use super::rewrite::Rewrite;
use crate::files;
use crate::fixes::{EditSet, safe_fix};
use crate::project::{File, Project, Role};

/// A fix can uncover another, or wait for one that it overlaps.
const MAX_ROUNDS: usize = 10;
/// How many checks one search for the harmful fixes may take.
const MAX_TRIALS: usize = 32;

pub(crate) struct Change {
    pub(crate) file: FileId,
    pub(crate) is_standard_input: bool,
    pub(crate) rewrite: Rewrite,
    pub(crate) fixes: usize,
}

#[derive(Default)]
pub(crate) struct Fixed {
    /// They are sorted by file name.
    pub(crate) changes: Vec<Change>,
    /// Says for each file how many of its fixes did not pass the proof.
    pub(crate) withheld: Vec<Message>,
    /// Says why some files that have fixes may not be changed.
    pub(crate) refused: Vec<Message>,
}

/// Fixes the project in memory.
pub(crate) fn apply_safe_fixes(project: &mut Project) -> Fixed {
    // A new finding is tolerated if it has a safe fix, because the next round should remove it. If
    // that leaves any fix withheld, everything is undone and tried again without tolerance.
    let has_tolerated = Cell::new(false);
    let fixed = rounds(project, Some(&has_tolerated));
    if !has_tolerated.get() || fixed.withheld.is_empty() {
        return fixed;
    }
    for change in fixed.changes {
        project.set_text(change.file, change.rewrite.old);
    }
    rounds(project, None)
}

/// Those of one file's safe fixes that pass the proof, and how many did not. `project` is a fork.
pub(crate) fn proved_fixes(
    project: &mut Project,
    file: FileId,
    is_wanted: &dyn Fn(&Diagnostic) -> bool,
    is_outdated: &dyn Fn() -> bool,
) -> (EditSet, usize) {
    let is_wanted = |id, diagnostic: &Diagnostic| id == file && is_wanted(diagnostic);
    let mut round = Round::plan(project, &is_wanted);
    round.attempts.retain(|attempt| attempt.file.id == file);
    round.is_outdated = is_outdated;
    let kept = round.run(project);
    let count = |attempts: &[Attempt]| attempts.iter().map(|it| it.fixes.len()).sum::<usize>();
    (kept.iter().flat_map(|it| &it.fixes).collect(), count(&round.attempts) - count(&kept))
}

fn rounds(project: &mut Project, has_tolerated: Option<&Cell<bool>>) -> Fixed {
    let mut changes = BTreeMap::new();
    let mut fixed = Fixed::default();
    for number in 0..=MAX_ROUNDS {
        let round = Round { has_tolerated, ..Round::plan(project, &|_, _| true) };
        let kept = if number < MAX_ROUNDS { round.run(project) } else { Vec::new() };
        if kept.is_empty() {
            let withheld = |Attempt { file, fixes }: &Attempt| {
                msg!(fixes_withheld, count = fixes.len(), path = files::name(&file.path))
            };
            fixed.withheld = round.attempts.iter().map(withheld).collect();
            fixed.refused = round.refused;
            break;
        }
        for Attempt { file, fixes } in kept {
            let change = changes.entry(file.name()).or_insert_with(|| Change::none(&file));
            let edits = EditSet::from_iter(&fixes);
            change.rewrite.new = edits.apply(&file.text).into();
            change.fixes += edits.fixes();
        }
    }
    Fixed { changes: changes.into_values().collect(), ..fixed }
}

impl Change {
    fn none(file: &File) -> Self {
        let (path, old, new) = (file.path.clone(), file.text.clone(), file.text.clone());
        Self {
            file: file.id,
            is_standard_input: file.role == Role::Buffer,
            rewrite: Rewrite { path, old, new, encoding: file.encoding },
            fixes: 0,
        }
    }
}

struct Round<'a> {
    attempts: Vec<Attempt>,
    refused: Vec<Message>,
    /// The errors and warnings of each checked file before the round.
    before: HashMap<FileId, Vec<Diagnostic>>,
    has_tolerated: Option<&'a Cell<bool>>,
    is_outdated: &'a dyn Fn() -> bool,
}

/// One round's fixes to one file.
#[derive(Clone)]
struct Attempt {
    /// As it was before the round.
    file: File,
    fixes: Vec<Fix>,
}

impl Attempt {
    fn apply(&self, project: &mut Project) {
        project
            .set_text(self.file.id, EditSet::from_iter(&self.fixes).apply(&self.file.text).into());
    }

    fn with(&self, fixes: &[Fix]) -> Self {
        Self { file: self.file.clone(), fixes: fixes.to_vec() }
    }
}

impl Round<'_> {
    fn plan(project: &Project, is_wanted: &dyn Fn(FileId, &Diagnostic) -> bool) -> Self {
        let snapshot = project.snapshot();
        let files = snapshot.checked();
        let mut fixes: HashMap<FileId, Vec<Fix>> = HashMap::new();
        let mut before = HashMap::new();
        for (file, found) in files.iter().zip(snapshot.diagnostics_of(&files, &|| ())) {
            for fix in found.iter().filter(|it| is_wanted(file.id, it)).filter_map(safe_fix) {
                fixes.entry(fix.file.unwrap_or(file.id)).or_default().push(fix.clone());
            }
            before.insert(file.id, serious(found));
        }
        let (mut attempts, mut refused) = (Vec::new(), Vec::new());
        for file in files {
            // Whoever asks to fix a PDF should learn that it cannot be, whatever is in it.
            let Some(fixes) = fixes.remove(&file.id).or(file.package.map(|_| Vec::new())) else {
                continue;
            };
            match may_change(file) {
                Err(reason) => refused.push(reason),
                Ok(()) if !files::is_evidently_express(file.text.as_str()) => {
                    refused.push(msg!(too_little_express, path = files::name(&file.path)));
                }
                Ok(()) => attempts.push(Attempt { file: file.clone(), fixes }),
            }
        }
        Self { attempts, refused, before, has_tolerated: None, is_outdated: &|| false }
    }

    /// Applies the fixes that do no harm, and returns them.
    fn run(&self, project: &mut Project) -> Vec<Attempt> {
        self.apply_only(project, &self.attempts);
        let mut attempts = self.attempts.clone();
        for attempt in &mut attempts {
            if self.harms_own_file(project, attempt) {
                attempt.fixes = harmless(&attempt.fixes, |fixes| {
                    let trial = attempt.with(fixes);
                    trial.apply(project);
                    self.harms_own_file(project, &trial)
                });
                attempt.apply(project);
            }
        }
        attempts.retain(|attempt| !attempt.fixes.is_empty());
        let mut harms = |attempts: &[Attempt]| {
            self.apply_only(project, attempts);
            self.harms_any_file(project, attempts)
        };
        let mut kept = harmless(&attempts, &mut harms);
        // Where one fix of a file harms another file, the rest may still be made.
        if let Some(left) = attempts.iter().find(|it| kept.iter().all(|k| k.file.id != it.file.id))
        {
            let fixes =
                harmless(&left.fixes, |fixes| harms(&[&kept[..], &[left.with(fixes)]].concat()));
            kept.extend((!fixes.is_empty()).then(|| left.with(&fixes)));
        }
        self.apply_only(project, &kept);
        kept
    }

    fn apply_only(&self, project: &mut Project, chosen: &[Attempt]) {
        let chosen: HashMap<_, _> = chosen.iter().map(|one| (one.file.id, one)).collect();
        for Attempt { file, .. } in &self.attempts {
            match chosen.get(&file.id) {
                Some(attempt) => attempt.apply(project),
                None => project.set_text(file.id, file.text.clone()),
            }
        }
    }

    fn harms_own_file(&self, project: &Project, attempt: &Attempt) -> bool {
        let (snapshot, id) = (project.snapshot(), attempt.file.id);
        (self.is_outdated)()
            || self.has_new(id, snapshot.diagnostics(snapshot.file(id)), Some(attempt))
    }

    fn harms_any_file(&self, project: &Project, applied: &[Attempt]) -> bool {
        let snapshot = project.snapshot();
        let files = snapshot.checked();
        let applied: HashMap<_, _> = applied.iter().map(|one| (one.file.id, one)).collect();
        (self.is_outdated)()
            || (files.iter().zip(snapshot.diagnostics_of(&files, &|| ())))
                .any(|(file, found)| self.has_new(file.id, found, applied.get(&file.id).copied()))
    }

    fn has_new(&self, file: FileId, found: Vec<Diagnostic>, applied: Option<&Attempt>) -> bool {
        let shifts = applied.map(|it| EditSet::from_iter(&it.fixes).shifts(&it.file.text));
        let shift = |offset| shifts.as_ref().map_or(offset, |shifts| shifts(offset));
        let found = serious(found);
        let new = new_findings(&self.before[&file], &found, shift);
        match self.has_tolerated {
            Some(has_tolerated)
                if !new.is_empty() && new.iter().all(|it| safe_fix(it).is_some()) =>
            {
                has_tolerated.set(true);
                false
            }
            _ => !new.is_empty(),
        }
    }
}

fn serious(mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    found.retain(|it| it.severity <= Severity::Warning);
    found
}

#[derive(PartialEq, Eq, Hash)]
enum FindingKey {
    Words(Rule, String),
    /// A page is read afresh after each fix, so the damage that is left in it is only counted.
    Misreading {
        is_safe: bool,
    },
}

/// Matches findings by rule and position, or else by their words, because a fix may change either.
fn new_findings<'a>(
    before: &[Diagnostic],
    after: &'a [Diagnostic],
    shift: impl Fn(TextSize) -> TextSize,
) -> Vec<&'a Diagnostic> {
    let mut by_place: HashMap<_, Vec<&Diagnostic>> = HashMap::new();
    for old in before {
        by_place.entry((old.rule, shift(old.range.start()))).or_default().push(old);
    }
    let mut new: Vec<_> = after.iter().collect();
    new.retain(|it| by_place.get_mut(&(it.rule, it.range.start())).and_then(Vec::pop).is_none());
    if new.is_empty() {
        return new;
    }
    let words = |it: &Diagnostic| {
        if it.rule.is_ocr() {
            FindingKey::Misreading { is_safe: safe_fix(it).is_some() }
        } else {
            FindingKey::Words(it.rule, it.message.english())
        }
    };
    let mut by_words: HashMap<_, Vec<&Diagnostic>> = HashMap::new();
    for old in by_place.into_values().flatten() {
        by_words.entry(words(old)).or_default().push(old);
    }
    new.retain(|it| by_words.get_mut(&words(it)).and_then(Vec::pop).is_none());
    new
}

/// Candidates that together do no harm, found by halving.
fn harmless<T: Clone>(candidates: &[T], mut does_harm: impl FnMut(&[T]) -> bool) -> Vec<T> {
    let mut kept = Vec::new();
    let mut untried = vec![candidates];
    for _ in 0..MAX_TRIALS {
        let Some(group) = untried.pop().filter(|group| !group.is_empty()) else { break };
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

//! The report on each item of a file. One stands until its item changes, or something that its
//! check read of the model.

use std::sync::{Arc, Mutex, PoisonError};

use super::optional::ItemReport;
use super::unit::{Report, check_unit};
use crate::base::db::{Db, Project};
use crate::body::{Finding, Followup};
use crate::model::{
    Carry, Changes, Content, Def, Model, PerItem, Place, Reads, Stamp, model_of, stamp_of,
};
use crate::source::Source;
use crate::{FileId, Rule};

#[derive(Clone)]
struct Checked {
    report: Report,
    /// None if the report cannot outlive its model.
    reads: Option<Reads>,
}

/// The reports on a file, each made when it is first asked for.
#[derive(Clone, Copy)]
pub(crate) struct Reports<'db> {
    db: &'db dyn Db,
    file: FileId,
    model: &'db Model,
    cells: &'db PerItem<Checked>,
    optional_rules: &'db [Rule],
    expects_edits: bool,
}

/// A file's last reports, and what they hold for.
#[derive(Default)]
struct Last {
    cells: PerItem<Checked>,
    model: Arc<Stamp>,
    optional_rules: Vec<Rule>,
}

/// It depends on nothing, and so lasts as long as the file.
#[salsa::tracked(no_eq)]
fn last_reports(_db: &dyn Db, _file: FileId) -> Mutex<Last> {
    Mutex::default()
}

#[salsa::tracked(no_eq)]
fn report_cells(db: &dyn Db, file: FileId) -> PerItem<Checked> {
    let items = Source::of(db, file).parse.items();
    let (model, stamp) = (model_of(db, file), stamp_of(db, file));
    let optional_rules = Project::get(db).optional_rules(db);
    let mut last = last_reports(db, file).lock().unwrap_or_else(PoisonError::into_inner);
    let cells = if last.optional_rules != optional_rules {
        last.cells.carried_to(items, |_, _| Carry::Forget)
    } else if Arc::ptr_eq(&last.model, stamp) {
        last.cells.carried_to(items, |_, _| Carry::Keep)
    } else {
        let changes = stamp.changes_since(&last.model, model);
        last.cells.carried_to(items, |index, checked| {
            let place = Place { file, item: index as u32 };
            changes
                .as_ref()
                .and_then(|it| checked.carried(it, model, place))
                .unwrap_or(Carry::Forget)
        })
    };
    *last =
        Last { cells: cells.clone(), model: stamp.clone(), optional_rules: optional_rules.into() };
    cells
}

/// Lets go of a file's reports.
pub(crate) fn forget_reports(db: &dyn Db, file: FileId) {
    *last_reports(db, file).lock().unwrap_or_else(PoisonError::into_inner) = Last::default();
}

impl Checked {
    /// What becomes of it in a later model, where its item is at `place`.
    fn carried(&self, changes: &Changes, model: &Model, place: Place) -> Option<Carry<Self>> {
        if changes.touch(self.reads.as_ref()?) {
            return None;
        }
        let ItemReport { findings, inverses, used_types, .. } = &self.report.optional;
        let is_bare = findings.is_empty() && inverses.is_empty() && used_types.is_empty();
        if is_bare && self.report.findings.is_empty() {
            return Some(Carry::Keep);
        }
        let mut moved = self.clone();
        let ItemReport { findings, inverses, used_types, .. } = &mut moved.report.optional;
        for finding in moved.report.findings.iter_mut().chain(findings) {
            carry_finding(finding, changes, model, place)?;
        }
        for (inverse, target) in inverses {
            *inverse = changes.follow_attr(*inverse, model)?;
            *target = changes.follow_attr(*target, model)?;
        }
        for used in used_types {
            *used = changes.follow_decl(*used, model)?;
        }
        Some(Carry::Replace(moved))
    }
}

/// None if it has to be found anew.
fn carry_finding(
    finding: &mut Finding,
    changes: &Changes,
    model: &Model,
    place: Place,
) -> Option<()> {
    if let Some(Followup::Misread { .. } | Followup::AddSupertype { .. }) = finding.followup {
        return None;
    }
    for (def, _) in &mut finding.related {
        *def = match *def {
            Def::Local(_, range) => Def::Local(place, range),
            other => changes.follow(other, model)?,
        };
    }
    Some(())
}

impl<'db> Reports<'db> {
    pub(crate) fn of(db: &'db dyn Db, file: FileId) -> Self {
        let project = Project::get(db);
        Self {
            db,
            file,
            model: model_of(db, file),
            cells: report_cells(db, file),
            optional_rules: project.optional_rules(db),
            expects_edits: project.expects_edits(db),
        }
    }

    /// The indices of the items that are still to be checked.
    pub(crate) fn pending(self) -> Vec<usize> {
        self.cells.pending()
    }

    pub(crate) fn make(self, item: usize) {
        self.on(item);
    }

    pub(super) fn on(self, item: usize) -> &'db Report {
        &self.checked(item).report
    }

    fn checked(self, item: usize) -> &'db Checked {
        self.cells.get_or_init(item, |content| self.check(content, item))
    }

    fn check(self, content: &Content, item: usize) -> Checked {
        let Self { db, file, model, .. } = self;
        db.unwind_if_revision_cancelled();
        let place = Place { file, item: item as u32 };
        let check = || Checked {
            report: check_unit(db, model, content, place, self.optional_rules).unwrap_or_default(),
            reads: None,
        };
        // A head or an interface clause has no name by which to tell that it has changed schemas.
        let own = model.slot(place).and_then(|slot| slot.decls().next());
        let Some(own) = own.filter(|_| self.expects_edits) else { return check() };
        let (checked, reads) = model.recording(|| {
            model.name_id(&model[own].name);
            check()
        });
        Checked { reads: Some(reads), ..checked }
    }
}

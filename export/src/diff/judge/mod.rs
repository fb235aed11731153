//! Decides which changes are breaking.
//!
//! Each module takes one of the validator's questions, and asks whether all that the old edition allows
//! is still allowed. It looks only at the two resolved editions, and not at the list of changes, so a
//! change that was described wrongly cannot hide a harm. Each harm is then blamed on the changes that
//! may have caused it. If there are none, it becomes a change of its own.

mod attributes;
mod choices;
mod combinations;
mod context;
mod dependencies;
mod global_rules;
mod instances;
mod interfaces;
mod memberships;
mod readings;
mod routines;
mod types;
mod unresolved;
mod values;
mod verdicts;

use self::context::Judge;
use super::change::Change;
use super::meaning::Meanings;
use super::schemas::Schemas;

pub(super) fn judge<'a>(
    meanings: &Meanings<'a>,
    schemas: &Schemas<'a>,
    changes: Vec<Change>,
) -> Vec<Change> {
    let mut judge = Judge::new(meanings, changes);
    let stages = [
        types::judge,
        combinations::judge,
        instances::judge,
        global_rules::judge,
        routines::judge,
        memberships::judge,
        unresolved::judge,
    ];
    for stage in stages {
        meanings.old.renew_allowance();
        meanings.new.renew_allowance();
        stage(&mut judge);
    }
    interfaces::judge(&mut judge, schemas);
    judge.verdicts.finish()
}

//! Changes near a name that does not resolve. Nothing shows that they are harmless.

use express_messages::msg;
use express_model::DeclKind;
use express_model::body::FlawKind;

use super::context::Judge;
use crate::diff::change::{Aspect, Change, ChangeKind};
use crate::diff::edition::{Edition, Entry};

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    let meanings = judge.meanings;
    let doubt = |(position, change): (usize, &Change)| {
        let entry = judge
            .verdicts
            .entry(change)
            .filter(|&it| !change.is_breaking && may_depend_on_it(change, it))?;
        let key = meanings.edition(entry).key_of(entry);
        let mut sides = [meanings.new, meanings.old].into_iter();
        let name = sides.find_map(|it| unresolved_name(it, meanings.entry_in(it, key)?))?;
        Some((position, entry, name))
    };
    for (position, entry, name) in judge.verdicts.all().filter_map(doubt).collect::<Vec<_>>() {
        judge.verdicts.mark(position, Some(msg!(diff_unresolved, name)), [entry.name()]);
    }
}

/// False for the changes that only allow more, whatever the name stands for.
fn may_depend_on_it(change: &Change, entry: Entry<'_>) -> bool {
    let is_constraint = matches!(entry.kind(), DeclKind::SubtypeConstraint);
    match (change.aspect, change.kind) {
        (Aspect::Whole, ChangeKind::Added) => is_constraint,
        (Aspect::Whole, ChangeKind::Removed) => !is_constraint,
        (Aspect::Whole, ChangeKind::Renamed | ChangeKind::Moved) => false,
        (Aspect::Choice, ChangeKind::Added) | (Aspect::Rule, _) => false,
        _ => true,
    }
}

/// A supertype, subtype, base or member that is not found, in the declaration or in an ancestor.
fn unresolved_name(edition: &Edition<'_>, entry: Entry<'_>) -> Option<String> {
    let model = entry.model;
    let is_signature =
        entry.kind().is_named_type() || matches!(entry.kind(), DeclKind::SubtypeConstraint);
    let named =
        edition.references(entry, entry.node.range()).iter().filter_map(|it| match it.def {
            express_model::Def::Decl(id) if matches!(entry.kind(), DeclKind::SubtypeConstraint) => {
                Some(id)
            }
            _ => None,
        });
    let open =
        named.chain([entry.id]).filter(|&it| model.is_open(it)).flat_map(|it| model.ancestry(it));
    let mut places =
        [entry].into_iter().chain(open.filter_map(|it| edition.entry(entry.world, it)));
    places.find_map(|entry| {
        let body = edition.body(entry).filter(|_| is_signature)?;
        let mut code = (body.attributes.iter().map(|it| it.range))
            .chain(body.domain_rules.iter().map(|it| it.range))
            .chain(body.unique_rules.iter().map(|it| it.range));
        let head_end = code.by_ref().map(|it| it.start()).min().unwrap_or(entry.node.range().end());
        let flaw = body
            .flaws
            .iter()
            .find(|it| it.kind == FlawKind::Unresolved && it.range.start() < head_end)?;
        Some(entry.tokens_in(flaw.range).first()?.text().to_owned())
    })
}

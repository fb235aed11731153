//! Whether a schema still brings in all that its files may hold, and nothing that they may violate.

use express_analysis::inspect::Reach;
use express_messages::{Message, msg};
use express_model::body::AlgorithmKind;
use express_model::{Closure, DeclKind};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::context::Judge;
use super::global_rules::Programs;
use super::verdicts::Suspects;
use crate::diff::change::{Aspect, Change, ChangeKind, title};
use crate::diff::declarations::can_have_instances;
use crate::diff::edition::{Edition, Entry, Key};
use crate::diff::meaning::Meanings;
use crate::diff::schemas::{Schema, Schemas};

pub(super) fn judge<'a>(judge: &mut Judge<'a, '_>, schemas: &Schemas<'a>) {
    let meanings = judge.meanings;
    let mut changed: FxHashSet<String> =
        judge.verdicts.all().map(|it| it.1.schema.to_ascii_uppercase()).collect();
    for edition in [meanings.old, meanings.new] {
        let unpaired =
            edition.entries.iter().filter(|it| it.is_used && !edition.is_paired(it.world, it.id));
        changed.extend(unpaired.map(|it| it.schema_name().to_ascii_uppercase()));
    }
    let is_touched = |schema: Schema<'_>| {
        let (model, reach) = (schema.model(), Reach::new(schema.model(), [schema.id]));
        let name = |it: express_model::SchemaId| {
            model[it].name.as_deref().unwrap_or_default().to_ascii_uppercase()
        };
        model[schema.id].has_interfaces
            && model.schemas().any(|it| reach.has_schema(it) && changed.contains(&name(it)))
    };
    let pairs: Vec<_> =
        schemas.pairs.iter().filter(|it| is_touched(it.0) || is_touched(it.1)).collect();
    let roots: Vec<_> = pairs.iter().map(|it| [it.0, it.1].map(|it| (it.model(), it.id))).collect();
    let closures: Vec<_> =
        roots.par_iter().map(|it| it.map(|(model, id)| Closure::new(model, id))).collect();
    let mut programs = Programs::default();
    for (&&(old, new), closures) in pairs.iter().zip(&closures) {
        let roots = [old, new];
        for (key, reason) in lost(meanings, roots, closures).into_iter().chain(gained(
            meanings,
            roots,
            closures,
            &mut programs,
        )) {
            blame(judge, new, key, reason);
        }
    }
}

/// The entities that a file can no longer name, and the extensions that no longer count.
fn lost<'a>(
    meanings: &Meanings<'a>,
    [old, new]: [Schema<'a>; 2],
    closures: &[Closure; 2],
) -> Vec<(Key, Message)> {
    let (from, to) = (old.model(), new.model());
    let counterpart =
        |entry: Entry<'_>| meanings.counterpart(entry).filter(|it| it.world == new.world);
    let keywords = closures[1].keywords(to);
    let mut lost = Vec::new();
    for (keyword, id) in closures[0].keywords(from) {
        let Some(entry) = meanings.old.entry(old.world, id).filter(|&it| can_have_instances(it))
        else {
            continue;
        };
        if keywords
            .get(&keyword)
            .is_none_or(|&it| counterpart(entry).is_none_or(|entry| entry.id != it))
        {
            lost.push(entry);
        }
    }
    for entry in closures[0].declarations(from).filter_map(|it| meanings.old.entry(old.world, it)) {
        let is_extension = from.type_def(entry.id).is_some_and(|it| it.base.is_some());
        let base = from
            .type_def(entry.id)
            .and_then(|it| counterpart(meanings.old.entry(old.world, it.root)?));
        let is_reached = |it: Entry<'_>| closures[1].has_schema(to[it.id].schema);
        if is_extension
            && base.is_some_and(is_reached)
            && !counterpart(entry).is_some_and(is_reached)
        {
            lost.push(entry);
        }
    }
    lost.sort_by_key(|it| it.number);
    let harm = |entry| {
        (
            meanings.old.key_of(entry),
            msg!(diff_no_longer_interfaced, schema = new.name, subject = title(entry)),
        )
    };
    lost.into_iter().map(harm).collect()
}

/// The global rules and the constraints on subtypes that a file is newly held to.
fn gained<'a>(
    meanings: &Meanings<'a>,
    [old, new]: [Schema<'a>; 2],
    closures: &[Closure; 2],
    programs: &mut Programs,
) -> Vec<(Key, Message)> {
    let applies = |edition: &Edition<'a>, root: Schema<'a>, closure: &Closure, entry: Entry<'a>| {
        let (model, home) = (entry.model, entry.model[entry.id].schema);
        let is_ruled = |it: &express_model::body::Algorithm| matches!(&it.kind, AlgorithmKind::Rule { populations } if closure.has_rule(model, entry.id, populations));
        entry.world == root.world
            && closure.has_schema(home)
            && match (entry.kind(), edition.constraint(entry)) {
                (DeclKind::Rule, _) => {
                    edition.body(entry).is_some_and(|it| it.algorithms.iter().any(is_ruled))
                }
                (DeclKind::SubtypeConstraint, Some(it)) => {
                    model[model[it].subject].schema != home && model.includes(root.id, home)
                }
                _ => false,
            }
    };
    let mut gained = Vec::new();
    for entry in
        closures[1].declarations(new.model()).filter_map(|it| meanings.new.entry(new.world, it))
    {
        let before = meanings.counterpart(entry);
        if !applies(meanings.new, new, &closures[1], entry)
            || before.is_some_and(|it| applies(meanings.old, old, &closures[0], it))
        {
            continue;
        }
        let is_harmless = match meanings.new.constraint(entry) {
            // A new constraint on an old entity is judged with that entity.
            Some(it) => before.is_none() || meanings.is_novel(entry.world, entry.model[it].subject),
            None => programs.is_harmless(meanings, entry),
        };
        if !is_harmless {
            gained.push((
                Key::New(entry.number),
                msg!(diff_now_applies, subject = title(entry), schema = new.name),
            ));
        }
    }
    gained
}

fn blame(judge: &mut Judge<'_, '_>, schema: Schema<'_>, key: Key, reason: Message) {
    let (verdicts, name) = (&mut judge.verdicts, judge.meanings.entry(key).name());
    let reach = Reach::new(schema.model(), [schema.id]);
    let is_near = |change: &Change| {
        schema.model().schemas_named(&change.schema).iter().any(|&it| reach.has_schema(it))
    };
    // What is lost goes with a clause that is taken away, and what is gained comes with a new one.
    let is_gain = matches!(key, Key::New(_)) && !judge.meanings.entry(key).kind().is_named_type();
    let is_clause = |change: &Change| {
        change.aspect == Aspect::Schema
            && (change.kind == ChangeKind::Changed || (change.kind == ChangeKind::Added) == is_gain)
    };
    let clauses = |wanted: &dyn Fn(&Change) -> bool| {
        verdicts.all().filter(|it| is_clause(it.1) && wanted(it.1)).map(|it| it.0).collect()
    };
    let suspects: [Vec<usize>; 4] = [
        verdicts.find(&Suspects::new([key], &[Aspect::Whole])),
        clauses(&|it| {
            is_near(it) && it.member.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(name))
        }),
        clauses(&|it| it.schema == schema.name),
        clauses(&is_near),
    ];
    let positions =
        suspects.into_iter().find(|it| !it.is_empty()).unwrap_or_else(|| {
            let message = msg!(diff_changed_indirectly, subject = schema.title());
            vec![verdicts.add(Change {
                new: schema.location(),
                ..schema.change(ChangeKind::Changed, message)
            })]
        });
    for position in positions {
        verdicts.mark(position, Some(reason.clone()), [name]);
    }
}

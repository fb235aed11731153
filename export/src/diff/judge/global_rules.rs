//! Whether each file of the old edition satisfies the global rules of the new.

use express_eval::{Options, Population, Program};
use express_exchange::Exchange;
use express_model::DeclKind;
use express_model::body::{AlgorithmKind, ExprKind};
use rustc_hash::FxHashMap;

use super::context::Judge;
use super::verdicts::Suspects;
use crate::diff::change::Aspect;
use crate::diff::edition::{Edition, Entry, Key, Pair};
use crate::diff::meaning::{Meanings, Piece, View};

const EMPTY_FILE: &str = "ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1'); \
    FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('')); ENDSEC; DATA; ENDSEC; END-ISO-10303-21;";

pub(super) fn judge(judge: &mut Judge<'_, '_>) {
    let meanings = judge.meanings;
    let mut programs = Programs::default();
    for &entry in
        meanings.new.entries.iter().filter(|it| it.is_used && matches!(it.kind(), DeclKind::Rule))
    {
        let pair = Pair::of(meanings.new, meanings.old, entry.number)
            .map(Pair::flipped)
            .filter(|it| it.is_of_one_kind());
        // Whether a rule of a library or of a new schema applies to old files is a matter of interfaces.
        if pair.is_none() && !(entry.is_compared && has_old_declarations(meanings.new, entry)) {
            continue;
        }
        let codes = pair.map(|it| meanings.both(it, [Piece::Definition; 2], View::OldFiles));
        let is_prepared_alike = codes.as_ref().is_some_and(|[old, new]| old.term == new.term);
        let olds = pair.filter(|_| is_prepared_alike).map(|it| meanings.rules(it.old));
        let known: Vec<_> = olds.iter().flat_map(|it| it.iter()).map(|it| it.code.term).collect();
        let rules = meanings.rules(entry);
        let doubtful: Vec<_> =
            rules.iter().filter(|it| !meanings.terms().follows(it.code.term, &known)).collect();
        if doubtful.is_empty() || programs.holds_without_instances(meanings, entry) {
            continue;
        }
        let whole = Suspects::new([Key::New(entry.number)], &[Aspect::Whole]);
        let mentioned = Suspects::mentioned_in(codes.iter().flatten().map(|it| &**it));
        if !is_prepared_alike {
            let harm = super::verdicts::Harm::to(entry, None);
            judge.verdicts.blame(harm, &[whole, mentioned]);
            continue;
        }
        for rule in doubtful {
            judge.blame_rule(rule, pair, &[]);
        }
    }
}

/// Whether the schema of the rule has anything that the old edition has too.
fn has_old_declarations(new: &Edition<'_>, rule: Entry<'_>) -> bool {
    let schema = rule.model[rule.id].schema;
    let near =
        new.entries.iter().filter(|it| it.world == rule.world && it.model[it.id].schema == schema);
    near.into_iter().any(|it| new.is_paired(it.world, it.id))
}

/// Compiles a schema when one of its rules is first run.
#[derive(Default)]
pub(super) struct Programs(FxHashMap<(usize, express_model::SchemaId), Program>);

impl Programs {
    /// Whether no old file can violate the rule, whatever the old edition demands.
    pub(super) fn is_harmless<'a>(&mut self, meanings: &Meanings<'a>, rule: Entry<'a>) -> bool {
        meanings.rules(rule).iter().all(|it| !meanings.terms().can_be(it.code.term, false))
            || self.holds_without_instances(meanings, rule)
    }

    /// Whether the rule is only about new entities, and holds if they have no instances. The validator
    /// is run on an empty file to find that out.
    fn holds_without_instances<'a>(&mut self, meanings: &Meanings<'a>, rule: Entry<'a>) -> bool {
        let Some(body) = meanings.new.body(rule).filter(|it| it.flaws.is_empty()) else {
            return false;
        };
        let is_about_old =
            |kind| matches!(kind, ExprKind::Population(it) if !meanings.is_novel(rule.world, it));
        let is_rule =
            body.algorithms.iter().any(|it| matches!(it.kind, AlgorithmKind::Rule { .. }));
        if !is_rule || body.exprs.iter().any(|it| is_about_old(it.1.kind)) {
            return false;
        }
        let (place, schema) = (rule.model[rule.id].place, rule.model[rule.id].schema);
        let program = self.0.entry((rule.world, schema)).or_insert_with(|| {
            let world = meanings.new.analysis.world(place.file.into());
            Program::compile(world.model.clone(), schema, &|it| world.parse(it))
        });
        let Ok(file) = Exchange::read(EMPTY_FILE.into(), &|_| encoding_rs::UTF_8) else {
            return false;
        };
        let population = Population::new(program, &file);
        let options = Options { is_on: &|it| it.source.place == place, ..Options::default() };
        population
            .validate(&options)
            .is_some_and(|it| it.findings.iter().all(|it| it.rule.is_none()))
    }
}

//! Checks a UNIQUE rule over all instances of its entity.

use express_exchange::InstanceId;
use express_messages::Rule;
use express_model::AttrId;
use rayon::slice::ParallelSliceMut;

use super::finding::{Finding, Kind, Subject};
use super::worker::Worker;
use crate::logical::Logical;
use crate::machine::{Eval, Machine, Sameness, Stop};
use crate::program::RuleId;
use crate::program::code::AttributeName;
use crate::value::Value;

impl Worker<'_> {
    pub(super) fn unique(&mut self, rule: RuleId, attributes: Option<&[AttrId]>) {
        let subject = Subject::Rule(rule);
        let mut hashes = Vec::new();
        for &instance in self.population.extent(self.program[rule].owner) {
            if !self.is_on(rule) {
                break;
            }
            let hash =
                |it: &mut Machine| hash(it, instance, attributes.ok_or(Stop::Unsound(None))?);
            match self.attempt(subject, Some(instance), hash) {
                Some(Some(hash)) => hashes.push((hash, instance)),
                Some(None) => _ = self.tally(rule, Logical::Unknown),
                None => {}
            }
        }
        hashes.par_sort_unstable();
        let attributes = attributes.unwrap_or_default();
        let mut distinct = Vec::new();
        for alike in hashes.chunk_by(|a, b| a.0 == b.0) {
            distinct.clear();
            for &(_, instance) in alike {
                let earlier = |it: &mut Machine| first_same(it, &distinct, instance, attributes);
                let Some(first) = self.attempt(subject, Some(instance), earlier) else { continue };
                self.tally(rule, first.is_none().into());
                match first {
                    Some(first) => {
                        let kind = Kind::NotUnique { first };
                        let finding = Finding::new(Rule::UniqueRule, Some(instance), kind);
                        self.results.findings.push(finding.of_rule(rule));
                    }
                    None => distinct.push(instance),
                }
            }
        }
    }
}

pub(crate) fn value<'a>(
    machine: &mut Machine<'a>,
    instance: InstanceId,
    root: AttrId,
) -> Eval<Value<'a>> {
    machine.attribute(&Value::Instance(instance), AttributeName { root: Some(root), name: None })
}

/// There is none if a value is not set, since such an instance is the same as no other.
fn hash(machine: &mut Machine, instance: InstanceId, attributes: &[AttrId]) -> Eval<Option<u64>> {
    use std::hash::Hasher;
    let mut hasher = rustc_hash::FxHasher::default();
    for &attribute in attributes {
        match value(machine, instance, attribute)? {
            Value::Indeterminate => return Ok(None),
            value => hasher.write_u64(machine.hash(&value)?),
        }
    }
    Ok(Some(hasher.finish()))
}

fn first_same(
    machine: &mut Machine,
    candidates: &[InstanceId],
    instance: InstanceId,
    attributes: &[AttrId],
) -> Eval<Option<InstanceId>> {
    'candidates: for &candidate in candidates {
        for &attribute in attributes {
            let (a, b) =
                (value(machine, candidate, attribute)?, value(machine, instance, attribute)?);
            if machine.equal(&a, &b, Sameness::Identity)? != Logical::True {
                continue 'candidates;
            }
        }
        return Ok(Some(candidate));
    }
    Ok(None)
}

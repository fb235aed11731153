//! Checks one instance: its entities, its slots, its inverse attributes and its WHERE rules.

use express_exchange::InstanceId;
use express_messages::Rule;
use express_model::{AggregateKind, AttrId};

use super::finding::{Finding, Kind, Subject};
use super::values::SlotCheck;
use super::worker::Worker;
use crate::machine::{Eval, Machine, Stop};
use crate::population::binding::ShapeFault;
use crate::program::Computed;
use crate::program::types::Type;
use crate::value::{Bounds, Value};

impl<'a> Worker<'a> {
    pub(super) fn instance(&mut self, instance: InstanceId) {
        let binding = self.population.binding(instance);
        if let Some(fault) = &binding.fault {
            self.shape_fault(instance, fault);
        }
        let Some(class) = binding.class.as_ref().filter(|_| binding.is_readable) else { return };
        for (slot, parameter) in class.slots.iter().zip(self.file.parameters(instance).iter()) {
            SlotCheck::run(self, slot, parameter);
        }
        for &attribute in &class.inverses {
            let count = |it: &mut Machine<'a>| wrong_inverse_count(it, instance, attribute);
            if let Some(Some((count, bounds))) =
                self.attempt(Subject::Attribute(attribute), Some(instance), count)
            {
                let kind = Kind::Inverse { attribute, count, bounds };
                self.results.findings.push(Finding::new(Rule::DataInverse, Some(instance), kind));
            }
        }
        for &rule in &class.rules {
            if self.violates(rule, instance, |_| Ok(Value::Instance(instance))) {
                let finding = Finding::new(Rule::WhereRule, Some(instance), Kind::Violation(None));
                self.results.findings.push(finding.of_rule(rule));
            }
        }
    }

    fn shape_fault(&mut self, instance: InstanceId, fault: &ShapeFault) {
        let code = match *fault {
            ShapeFault::UnsoundEntity(entity) => {
                return self.note(Subject::Entity(entity), Some(instance), Stop::Unsound(None));
            }
            ShapeFault::UserDefined { .. } => Rule::DataSkipped,
            ShapeFault::ParameterCount { .. } => Rule::DataParameterCount,
            _ => Rule::DataEntity,
        };
        self.results.findings.push(Finding::new(code, Some(instance), Kind::Shape));
    }
}

/// The number of the inverse attribute's members, with its bounds, if it is outside them.
fn wrong_inverse_count(
    machine: &mut Machine,
    instance: InstanceId,
    attribute: AttrId,
) -> Eval<Option<(usize, Bounds)>> {
    let (program, uses) = (machine.program, machine.population.users.of(instance));
    let declared = &program.attributes[&attribute];
    let (bounds, is_bag) = match program.shape(declared.ty) {
        Type::Aggregate(it) => (
            machine.declared_bounds(it, &Value::Instance(instance))?,
            it.kind == AggregateKind::Bag,
        ),
        _ => (Bounds { lower: 1, upper: Some(1) }, false),
    };
    if bounds.allows(0) && bounds.allows(uses.len()) {
        return Ok(None);
    }
    let Some(Computed::Inverse(Some(role))) = declared.computed else {
        return Err(Stop::Unsound(None));
    };
    let (mut count, mut last, mut is_certain) = (0, None, true);
    for &it in uses {
        match machine.plays(it, Some(role)) {
            Ok(true) if is_bag || last != Some(it.user) => {
                (count, last) = (count + 1, Some(it.user))
            }
            Ok(_) => {}
            Err(_) => is_certain = false,
        }
    }
    // A damaged instance may be the member that is lacking.
    if !is_certain && (count as i64) < bounds.lower {
        return Err(Stop::FaultyData);
    }
    Ok((!bounds.allows(count)).then_some((count, bounds)))
}

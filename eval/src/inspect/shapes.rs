//! The words for an instance whose entities or records do not fit the schema.

use express_exchange::InstanceId;
use express_messages::{Arg, Message, msg};
use express_model::{ConstraintId, DeclId, Refusal};

use super::show::nearest;
use super::{Description, Inspector};
use crate::population::binding::ShapeFault;

impl Inspector<'_> {
    pub(super) fn shape_fault(&mut self, instance: InstanceId) -> Description {
        let (program, shape) = (self.program, self.file.shape(instance));
        let (model, binding) = (&*program.model, self.population.binding(instance));
        let keyword = |record: usize| &shape.records[record].keyword;
        let mut help = None;
        let (record, message) = match binding.fault {
            Some(ShapeFault::UnknownEntity { record }) => {
                let entities = program.keywords.iter().filter(|it| model.entity(*it.1).is_some());
                let near = nearest(keyword(record), entities.map(|it| &**it.0));
                help = near.map(|name| msg!(did_you_mean, name));
                (
                    record,
                    msg!(
                        data_unknown_entity,
                        schema = program.schema_name(),
                        name = keyword(record)
                    ),
                )
            }
            Some(ShapeFault::ParameterCount { record, entity, expected }) => {
                let slots = binding.class.iter().flat_map(|it| &it.slots);
                let own = slots.filter(|it| !shape.is_complex || model[it.root].owner == entity);
                let list = Arg::names(own.map(|it| &model[it.root].name));
                help = (expected > 0).then(|| msg!(data_help_parameters, list));
                let (entity, found) = (&*model[entity].name, shape.records[record].parameters);
                (record, msg!(data_parameter_count, entity, expected, found))
            }
            Some(ShapeFault::RepeatedRecord { record }) => {
                (record, msg!(data_repeated_record, name = keyword(record)))
            }
            Some(ShapeFault::RecordOrder { record }) => {
                (record, msg!(data_record_order, name = keyword(record)))
            }
            Some(ShapeFault::Refused(ref refusal)) => (0, self.refusal(refusal)),
            Some(ShapeFault::UserDefined { record }) => {
                (record, msg!(data_user_defined, name = keyword(record)))
            }
            Some(ShapeFault::UnsoundEntity(_)) | None => {
                unreachable!("that makes no finding about a shape")
            }
        };
        let span = if record == 0 {
            self.head(instance)
        } else {
            self.spans(instance).keywords[record].clone()
        };
        Description { help, ..Description::new(span, message) }
    }

    fn refusal(&self, refusal: &Refusal) -> Message {
        let model = &*self.program.model;
        let name = |decl: DeclId| &*model[decl].name;
        let subject = |constraint: ConstraintId| name(model[constraint].subject);
        let any_of = |entities: &[DeclId]| {
            Arg::alternatives(entities.iter().map(|&it| format!("`{}`", name(it))))
        };
        match *refusal {
            Refusal::MissingSupertype { supertype, .. } => {
                msg!(data_missing_record, name = name(supertype))
            }
            Refusal::Unrelated(first, second) => {
                msg!(data_unrelated, first = name(first), second = name(second))
            }
            Refusal::Abstract { constraint } => msg!(data_abstract, name = subject(constraint)),
            Refusal::TotalOver { constraint } => {
                msg!(
                    data_total_over,
                    name = subject(constraint),
                    entities = any_of(&model[constraint].total_over)
                )
            }
            Refusal::OneOf { constraint, entities: (first, second) } => {
                msg!(
                    data_one_of,
                    name = subject(constraint),
                    first = name(first),
                    second = name(second)
                )
            }
            Refusal::And { constraint, entity, ref absent } => {
                msg!(
                    data_and,
                    name = subject(constraint),
                    entity = name(entity),
                    others = any_of(absent)
                )
            }
        }
    }
}

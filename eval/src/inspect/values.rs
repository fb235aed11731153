//! The words for a parameter that does not fit its attribute.

use express_exchange::{Parameter, ParameterId};
use express_messages::{Arg, Message, msg};
use express_model::{AggregateKind, AttrId};

use super::findings::allowed;
use super::show::{Room, nearest, one_line};
use super::{Description, Inspector};
use crate::program::TypeId;
use crate::program::types::Type;
use crate::validate::finding::ValueFault;

const MOST_CHOICES: usize = 8;

impl Inspector<'_> {
    pub(super) fn value_fault(
        &mut self,
        parameter: ParameterId,
        attribute: AttrId,
        expected: TypeId,
        fault: ValueFault,
    ) -> Description {
        let (program, spans) = (self.program, self.spans(parameter.instance));
        let span = spans.of(parameter);
        let found = match self.file.parameter(parameter) {
            Parameter::Reference(target) => self.instance(target),
            _ => format!(
                "`{}`",
                one_line(&self.file.text_at(span.clone()), Room::IN_A_MESSAGE.characters)
            ),
        };
        let name = &*program.model[attribute].name;
        let place = msg!(data_place, name, owner = self.instance(parameter.instance));
        let is_element = self.file.parameters(parameter.instance).iter().all(|it| it != parameter);
        let (ty, mut help) = (self.type_name(expected), None);
        let message = match fault {
            ValueFault::Missing if is_element => msg!(data_missing_element, place),
            ValueFault::Missing => msg!(data_missing_value, place),
            ValueFault::NotDerived => msg!(data_not_derived, place),
            ValueFault::MustBeDerived => msg!(data_must_be_derived, place, found),
            ValueFault::Dangling(name) => msg!(data_dangling, place, name = name.to_string()),
            ValueFault::SpecialType(listed) => {
                msg!(data_special_type, place, found, ty, listed = &*program.model[listed].name)
            }
            ValueFault::Width { found, limit, is_fixed: true } => {
                msg!(data_fixed_width, place, found, limit)
            }
            ValueFault::Width { found, limit, .. } => msg!(data_width, place, found, limit),
            ValueFault::Size { found, bounds } => {
                let allowed = match (program.shape(expected), bounds.array_size()) {
                    (Type::Aggregate(it), Some(count)) if it.kind == AggregateKind::Array => {
                        msg!(data_exactly, count)
                    }
                    _ => allowed(bounds),
                };
                msg!(data_size, place, found, allowed)
            }
            ValueFault::Repeated => msg!(data_repeated_element, place, found, ty),
            ValueFault::WrongType
            | ValueFault::IntegerForReal
            | ValueFault::NeedsKeyword
            | ValueFault::NeedlessKeyword
            | ValueFault::UnknownItem => {
                help = self.advice(parameter, expected, fault);
                msg!(data_wrong_type, place, ty, found)
            }
        };
        let source = program.attributes.get(&attribute).map(|it| (it.source, msg!(declared_here)));
        Description { help, source, ..Description::new(span, message) }
    }

    fn advice(
        &self,
        parameter: ParameterId,
        expected: TypeId,
        fault: ValueFault,
    ) -> Option<Message> {
        let program = self.program;
        let choices: Vec<_> = match (fault, program.shape(expected), self.file.parameter(parameter))
        {
            (ValueFault::IntegerForReal, ..) => return Some(msg!(data_help_full_stop)),
            (ValueFault::NeedlessKeyword, ..) => return Some(msg!(data_help_needless_keyword)),
            (ValueFault::NeedsKeyword, Type::Select(select), _)
                if select.members.iter().any(|&it| !matches!(program[it], Type::Entity(_))) =>
            {
                return Some(msg!(data_help_needs_keyword));
            }
            (_, Type::Enumeration(enumeration), written) => {
                let items = enumeration.items.iter().map(|&it| program.items.name(it));
                if let Parameter::Enumeration(word) = written
                    && let Some(name) = nearest(&word.value(), items.clone())
                {
                    return Some(msg!(did_you_mean, name = format!(".{name}.")));
                }
                items.map(|it| format!(".{it}.")).collect()
            }
            (_, Type::Select(select), _) => {
                select.members.iter().map(|&it| self.type_name(it)).collect()
            }
            _ => return None,
        };
        let list = Arg::names(choices.iter().take(MOST_CHOICES));
        let list = match choices.len().saturating_sub(MOST_CHOICES) {
            0 => list,
            more => msg!(list_and_more, list, more).into(),
        };
        Some(msg!(data_help_choices, ty = self.type_name(expected), list))
    }
}

//! Writes values, types and pieces of the schema on one line.

use express_exchange::InstanceId;
use express_messages::{Message, msg};
use express_model::Simple;

use super::Inspector;
use crate::machine::{Eval, Stop};
use crate::program::TypeId;
use crate::program::types::{Limit, Type};
use crate::value::Value;

/// How much of a value is written.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub(super) elements: usize,
    pub(super) characters: usize,
    pub(super) levels: usize,
}

impl Room {
    pub(super) const IN_A_MESSAGE: Self = Self { elements: 4, characters: 60, levels: 2 };
    pub(super) const ALL: Self =
        Self { elements: usize::MAX, characters: usize::MAX, levels: usize::MAX };
}

/// The text on one line, cut to about `characters`.
pub(super) fn one_line(text: &str, characters: usize) -> String {
    let mut shown = text.split_whitespace().flat_map(|it| " ".chars().chain(it.chars())).skip(1);
    let mut line: String = shown.by_ref().take(characters).collect();
    line.extend(shown.next().map(|_| '…'));
    line
}

impl<'a> Inspector<'a> {
    /// `#12 (IfcWall)`
    pub fn instance(&self, instance: InstanceId) -> String {
        match self.population.entity_name(instance) {
            Some(entity) => format!("#{} ({entity})", self.file.name(instance)),
            None => format!("#{}", self.file.name(instance)),
        }
    }

    /// In the notation of EXPRESS, with an instance as the file names it.
    pub(super) fn show(&mut self, value: &Value<'a>, room: Room) -> Eval<String> {
        self.machine.spend(1)?;
        let inner = Room { levels: room.levels.saturating_sub(1), ..room };
        Ok(match value {
            Value::Indeterminate => "?".into(),
            Value::Logical(value, _) => value.keyword().into(),
            Value::Integer(value, _) => value.to_string(),
            Value::Real(value, _) => format!("{value:?}").to_uppercase(),
            &Value::Item(item, _) => self.program.items.name(item).into(),
            &Value::Instance(instance) => self.instance(instance),
            Value::Binary(bits, _) => {
                let digits: String =
                    bits.value.iter().map(|&it| if it { '1' } else { '0' }).collect();
                format!("%{}", one_line(&digits, room.characters))
            }
            Value::Built(built) if room.levels == 0 => {
                format!("{}(…)", built.class.name(self.program))
            }
            Value::Built(built) => {
                let values = built.values.iter().map(|it| self.show(it, inner));
                let values = values.collect::<Eval<Vec<_>>>()?.join(", ");
                format!("{}({values})", built.class.name(self.program))
            }
            _ if let Some(text) = value.text() => {
                let mut shown = text.chars();
                let start: String = shown.by_ref().take(room.characters).collect();
                format!(
                    "'{}{}'",
                    start.replace('\'', "''"),
                    if shown.next().is_some() { "…" } else { "" }
                )
            }
            _ => {
                let len = value.len().unwrap_or(0);
                let count = if room.levels == 0 { 0 } else { len.min(room.elements) };
                let mut elements = Vec::new();
                for at in 0..count {
                    elements.push(match self.machine.element(value, at) {
                        Err(Stop::FaultyData) => "?".into(),
                        element => self.show(&element?, inner)?,
                    });
                }
                elements.extend((count < len).then(|| "…".into()));
                format!("[{}]", elements.join(", "))
            }
        })
    }

    pub(super) fn type_name(&self, ty: TypeId) -> String {
        let limit = |limit: &Limit| match limit {
            Limit::Fixed(value) => value.to_string(),
            Limit::Open => "?".into(),
            _ => "…".into(),
        };
        match &self.program[ty] {
            &Type::Entity(decl) | &Type::Defined { decl, .. } => {
                self.program.model[decl].name.to_string()
            }
            Type::Simple(Simple::String(_), _) => "STRING".into(),
            Type::Simple(Simple::Binary(_), _) => "BINARY".into(),
            Type::Simple(simple, _) => simple.to_string(),
            Type::Aggregate(it) => {
                let bounds =
                    it.bounds.as_ref().map(|it| format!(" [{}:{}]", limit(&it[0]), limit(&it[1])));
                let unique = if it.is_unique { "UNIQUE " } else { "" };
                let element = self.type_name(it.element);
                format!("{}{} OF {unique}{element}", it.kind.keyword(), bounds.unwrap_or_default())
            }
            Type::AnyEntity => "GENERIC_ENTITY".into(),
            _ => "GENERIC".into(),
        }
    }

    /// Why there is no value.
    pub(super) fn cause(&self, stop: Stop) -> Message {
        let budget = self.population.budget;
        match stop {
            Stop::FaultyData => msg!(data_stop_faulty),
            Stop::Unsound(Some(routine)) => {
                msg!(data_stop_unsound_in, name = &self.program[routine].name)
            }
            Stop::Unsound(None) => msg!(data_stop_unsound),
            Stop::Steps => msg!(data_stop_steps, millions = budget.steps / 1_000_000),
            Stop::Depth => msg!(data_stop_depth, limit = budget.depth),
            Stop::Memory => msg!(data_stop_memory, megabytes = budget.bytes >> 20),
            Stop::Overflow => msg!(data_stop_overflow),
        }
    }
}

/// The name that is most like a misspelt one, if any is near.
pub(super) fn nearest<'n>(written: &str, names: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    const MOST_SLIPS: usize = 2;
    let near = names.filter(|it| it.len().abs_diff(written.len()) <= MOST_SLIPS);
    let distances = near.map(|it| (strsim::osa_distance(written, it), it));
    distances.filter(|it| it.0 <= MOST_SLIPS.min(written.len() / 3)).min().map(|it| it.1)
}

//! Puts findings and values into words. Only what is shown costs anything.

mod explain;
mod findings;
mod parts;
mod shapes;
mod show;
mod values;

use std::rc::Rc;

use express_exchange::{Exchange, InstanceId, Span, Spans};
use express_messages::Message;

pub use self::parts::{AttributeValue, Part};
use crate::machine::Machine;
use crate::population::Population;
use crate::program::{Program, RoutineId, Source};

pub struct Inspector<'a> {
    program: &'a Program,
    population: &'a Population<'a>,
    file: &'a Exchange,
    machine: Machine<'a>,
    /// The global rule whose frame the machine holds.
    global_rule: Option<RoutineId>,
    last_spans: Option<(InstanceId, Rc<Spans>)>,
}

pub struct Description {
    pub span: Span,
    pub message: Message,
    /// For a violation, the values that made the rule FALSE.
    pub help: Option<Message>,
    /// The rule or the attribute in the schema, and what to call it.
    pub source: Option<(Source, Message)>,
    /// Another place in the exchange file.
    pub related: Option<(Span, Message)>,
}

impl<'a> Population<'a> {
    pub fn inspector(&'a self) -> Inspector<'a> {
        Inspector {
            program: self.program,
            population: self,
            file: self.file,
            machine: Machine::new(self),
            global_rule: None,
            last_spans: None,
        }
    }
}

impl Description {
    fn new(span: Span, message: Message) -> Self {
        Self { span, message, help: None, source: None, related: None }
    }
}

impl Inspector<'_> {
    /// Findings come in the order of the file, so those of one instance share one parse of it.
    fn spans(&mut self, instance: InstanceId) -> Rc<Spans> {
        self.last_spans.take_if(|it| it.0 != instance);
        self.last_spans
            .get_or_insert_with(|| (instance, self.file.spans(instance).into()))
            .1
            .clone()
    }

    /// The instance's `#12=IFCWALL`.
    fn head(&mut self, instance: InstanceId) -> Span {
        let spans = self.spans(instance);
        spans.whole.start..spans.keywords.first().map_or(spans.whole.end, |it| it.end)
    }
}

//! The words for each kind of finding.

use express_exchange::{InstanceId, ParameterId, ProblemKind, Span};
use express_messages::{Message, msg};

use super::show::nearest;
use super::{Description, Inspector};
use crate::machine::Stop;
use crate::program::{RuleId, TypeId};
use crate::validate::finding::{ExpectationFault, Finding, Kind, Subject};
use crate::value::{Bounds, Value};

impl Inspector<'_> {
    /// The rule, attribute or entity that the finding is about. Findings with one code and one subject
    /// mostly have one cause.
    pub fn subject(&self, finding: &Finding) -> Option<String> {
        let model = &*self.program.model;
        match (finding.rule, &finding.kind) {
            (Some(rule), _) => Some(self.program[rule].name.clone()),
            (_, &Kind::Value { attribute, .. })
            | (_, &Kind::Inverse { attribute, .. })
            | (_, &Kind::NotEvaluated(Subject::Attribute(attribute), _)) => {
                Some(model.full_name(attribute))
            }
            (_, &Kind::NotEvaluated(Subject::Entity(entity), _)) => {
                Some(model[entity].name.to_string())
            }
            (_, Kind::Shape) => self.population.entity_name(finding.instance?),
            _ => None,
        }
    }

    pub fn describe(&mut self, finding: &Finding) -> Description {
        let mut description = match (&finding.kind, finding.instance, finding.rule) {
            (&Kind::Syntax(at), ..) => Description::of_problem(&self.file.problems()[at]),
            (Kind::Shape, Some(instance), _) => self.shape_fault(instance),
            (&Kind::Value { parameter, attribute, expected, fault }, ..) => {
                self.value_fault(parameter, attribute, expected, fault)
            }
            (&Kind::Inverse { attribute, count, bounds }, Some(instance), _) => {
                let (name, owner) = (&*self.program.model[attribute].name, self.instance(instance));
                let message =
                    msg!(data_inverse_count, name, owner, count, allowed = allowed(bounds));
                let source =
                    Some((self.program.attributes[&attribute].source, msg!(declared_here)));
                Description { source, ..Description::new(self.head(instance), message) }
            }
            (&Kind::Violation(value), instance, Some(rule)) => {
                self.violation(rule, instance, value)
            }
            (&Kind::NotUnique { first }, Some(instance), Some(rule)) => {
                let (name, other) = (&self.program[rule].name, self.instance(first));
                let message =
                    msg!(data_not_unique, instance = self.instance(instance), name, other);
                Description {
                    help: self.unique_values(rule, instance),
                    related: Some((self.head(first), msg!(data_first_with_values))),
                    ..Description::new(self.head(instance), message)
                }
            }
            (&Kind::NotEvaluated(subject, stop), ..) => self.not_evaluated(finding, subject, stop),
            (Kind::Expectation { span, name, fault }, ..) => {
                self.expectation(span.clone(), name, *fault)
            }
            (&Kind::Unjudged(count), ..) => {
                Description::new(self.whole_file(), msg!(data_unjudged, count))
            }
            (
                Kind::Shape | Kind::Inverse { .. } | Kind::Violation(_) | Kind::NotUnique { .. },
                ..,
            ) => {
                unreachable!("such a finding is made with its instance and its rule")
            }
        };
        if let Some(rule) = finding.rule.map(|it| &self.program[it]) {
            description.source = Some((rule.source, msg!(data_the_rule, name = &rule.name)));
        }
        description
    }

    /// What is said of no one instance stands at the name of the schema.
    fn whole_file(&self) -> Span {
        self.file.schema_names().first().map_or(0..0, |it| it.span.clone())
    }

    fn violation(
        &mut self,
        rule: RuleId,
        instance: Option<InstanceId>,
        value: Option<(ParameterId, TypeId)>,
    ) -> Description {
        let name = &self.program[rule].name;
        let (span, message, subject) = match (instance, value) {
            (_, Some((parameter, ty))) => {
                let span = self.spans(parameter.instance).of(parameter);
                let (attribute, owner) =
                    (self.attribute_at(parameter), self.instance(parameter.instance));
                self.machine.refill();
                (
                    span,
                    msg!(data_value_violates, attribute, owner, name),
                    self.machine.read(parameter, ty).ok(),
                )
            }
            (Some(it), None) => {
                let message = msg!(data_violates, instance = self.instance(it), name);
                (self.head(it), message, Some(Value::Instance(it)))
            }
            (None, None) => (self.whole_file(), msg!(data_file_violates, name), None),
        };
        Description { help: self.explain(rule, subject), ..Description::new(span, message) }
    }

    /// The name of the attribute whose value has the parameter in it.
    fn attribute_at(&mut self, parameter: ParameterId) -> String {
        let (instance, spans) = (parameter.instance, self.spans(parameter.instance));
        let start = spans.of(parameter).start;
        let position =
            self.file.parameters(instance).iter().position(|it| spans.of(it).contains(&start));
        let slot = position.zip(self.population.binding(instance).class.as_ref());
        slot.map_or_else(String::new, |(at, class)| {
            self.program.model[class.slots[at].declarations[0].0].name.to_string()
        })
    }

    fn not_evaluated(&mut self, finding: &Finding, subject: Subject, stop: Stop) -> Description {
        let (name, cause) = (self.subject(finding).unwrap_or_default(), self.cause(stop));
        let span = match finding.instance {
            Some(instance) => self.head(instance),
            None => self.whole_file(),
        };
        let source = match subject {
            Subject::Attribute(it) => {
                self.program.attributes.get(&it).map(|it| (it.source, msg!(declared_here)))
            }
            _ => None,
        };
        let help = match stop {
            Stop::Unsound(_) => msg!(data_help_check_schema),
            _ => msg!(data_help_first_of_them),
        };
        let help =
            Some(help).filter(|_| finding.instance.is_some() || matches!(stop, Stop::Unsound(_)));
        Description {
            source,
            help,
            ..Description::new(span, msg!(data_not_evaluated, name, cause))
        }
    }

    fn expectation(&self, span: Span, name: &str, fault: ExpectationFault) -> Description {
        let message = match fault {
            ExpectationFault::NotViolated => msg!(data_expected_violation, name),
            ExpectationFault::RuleIsOff => msg!(data_expected_rule_is_off, name),
            ExpectationFault::UnknownRule => msg!(data_expected_unknown_rule, name),
        };
        let near = matches!(fault, ExpectationFault::UnknownRule)
            .then(|| nearest(name, self.program.rules.iter().map(|it| &*it.name)));
        let help = near.flatten().map(|name| msg!(did_you_mean, name));
        Description { help, ..Description::new(span, message) }
    }
}

impl Description {
    /// Needs no schema.
    pub fn of_problem(problem: &express_exchange::Problem) -> Self {
        let related = match &problem.kind {
            ProblemKind::RepeatedName { first } => {
                Some((first.clone(), msg!(data_first_with_name)))
            }
            _ => None,
        };
        Self { related, ..Self::new(problem.span.clone(), problem.kind.message()) }
    }
}

/// "at least 2", "2 to 3"
pub(super) fn allowed(Bounds { lower, upper }: Bounds) -> Message {
    match upper {
        None => msg!(data_at_least, lower),
        Some(upper) if upper == lower => msg!(data_exactly, count = lower),
        Some(upper) if lower == 0 => msg!(data_at_most, upper),
        Some(upper) => msg!(data_between, lower, upper),
    }
}

//! The values of a rule's parts and of an instance's attributes, for someone who asks.

use express_exchange::InstanceId;
use express_messages::{Message, msg};
use express_model::{AttrId, AttrKind, ItemPlace};

use super::Inspector;
use super::explain::is_written_out;
use super::show::{Room, one_line};
use crate::machine::Eval;
use crate::program::code::{Node, Op, Query};
use crate::program::{RuleId, Source};
use crate::validate::finding::{Finding, Kind};
use crate::validate::unique;
use crate::value::Value;

/// The parts of a query's condition are listed for this many elements.
const ELEMENTS_FOLLOWED: usize = 3;
const LONGEST_TEXT: usize = 100;

pub struct Part {
    /// How many parts it is inside.
    pub depth: usize,
    pub text: String,
    /// The value in the notation of EXPRESS, or why there is none.
    pub value: Result<String, Message>,
}

pub struct AttributeValue {
    /// Its most special declaration.
    pub attribute: AttrId,
    pub value: Result<String, Message>,
}

impl Part {
    /// Its text and its value, indented by its depth and by `margin` more levels.
    pub fn line(self, margin: usize) -> Message {
        let value = self.value.map_or_else(|cause| msg!(eval_no_value, cause), Message::from);
        msg!(eval_part, indent = "  ".repeat(self.depth + margin), text = self.text, value)
    }
}

impl<'a> Inspector<'a> {
    /// The whole value of a rule's expression, which need not be logical. An aggregate gives one
    /// entry for each element. `instance` is SELF.
    pub fn value(
        &mut self,
        rule: RuleId,
        instance: Option<InstanceId>,
    ) -> Result<Vec<String>, Message> {
        let subject = instance.filter(|_| !self.program[rule].is_global()).map(Value::Instance);
        let value = self.enter(rule, subject).and_then(|it| self.machine.evaluate(it));
        let lines = value.and_then(|value| match value.len() {
            None | Some(0) => Ok(vec![self.show(&value, Room::ALL)?]),
            Some(len) => (0..len)
                .map(|at| self.machine.element(&value, at).and_then(|it| self.show(&it, Room::ALL)))
                .collect(),
        });
        lines.map_err(|stop| self.cause(stop))
    }

    /// The rule's condition and then each part of it, in the order of the text. `instance` is SELF, or
    /// the instance that a global rule is asked about.
    pub fn parts(
        &mut self,
        rule: RuleId,
        instance: Option<InstanceId>,
    ) -> Result<Vec<Part>, Message> {
        self.parts_for(rule, instance.map(Value::Instance)).map_err(|it| self.cause(it))
    }

    /// The parts of the WHERE rule that a finding says is violated, for the value that violates it.
    pub fn parts_of_violation(&mut self, finding: &Finding) -> Option<Vec<Part>> {
        let Kind::Violation(value) = finding.kind else { return None };
        self.machine.refill();
        let subject = match value {
            Some((parameter, ty)) => Some(self.machine.read(parameter, ty).ok()?),
            None => finding.instance.map(Value::Instance),
        };
        self.parts_for(finding.rule?, subject).ok()
    }

    fn parts_for(&mut self, rule: RuleId, subject: Option<Value<'a>>) -> Eval<Vec<Part>> {
        let condition = self.enter(rule, subject)?;
        let mut parts = Vec::new();
        self.add_parts(condition, self.program[rule].source.place, 0, &mut parts);
        Ok(parts)
    }

    fn add_parts(&mut self, node: &'a Node, place: ItemPlace, depth: usize, parts: &mut Vec<Part>) {
        let node = node.plain();
        let text = one_line(self.program.text(Source { place, range: node.range }), LONGEST_TEXT);
        let value = match &node.op {
            // A comparison may have told the count to stop early.
            Op::Count { query, .. } => self.machine.count(query, usize::MAX),
            _ => self.machine.evaluate(node),
        };
        parts.push(Part { depth, text, value: self.outcome(value) });
        if let Op::Query(query) | Op::Count { query, .. } = &node.op {
            self.add_parts(&query.source, place, depth + 1, parts);
            return self.add_conditions(query, place, depth + 1, parts).unwrap_or_default();
        }
        let mut operands = node.operands();
        operands.sort_by_key(|it| it.range.start());
        // The SELF before a bare attribute name is not written, and a group adds nothing to read.
        let is_shown = |it: &&Node| {
            !is_written_out(it) && it.range != node.range && !matches!(it.op, Op::Group(..))
        };
        for operand in operands.into_iter().filter(is_shown) {
            self.add_parts(operand, place, depth + 1, parts);
        }
    }

    /// Follows the condition for the first elements that it chooses, or else for the first of all.
    fn add_conditions(
        &mut self,
        query: &'a Query,
        place: ItemPlace,
        depth: usize,
        parts: &mut Vec<Part>,
    ) -> Eval<()> {
        const MOST_PARTS: usize = 500;
        let source = self.machine.evaluate(&query.source)?;
        let mut followed = Vec::new();
        for at in 0..source.len().unwrap_or(0) {
            let element = self.machine.element(&source, at)?;
            if followed.len() < ELEMENTS_FOLLOWED && self.machine.chooses(query, element.clone())? {
                followed.push(element);
            }
        }
        if followed.is_empty() && source.len() > Some(0) {
            followed.push(self.machine.element(&source, 0)?);
        }
        for element in followed {
            if parts.len() < MOST_PARTS {
                *self.machine.local_mut(query.variable) = element;
                self.add_parts(&query.condition, place, depth, parts);
            }
        }
        Ok(())
    }

    fn outcome(&mut self, value: Eval<Value<'a>>) -> Result<String, Message> {
        value.and_then(|it| self.show(&it, Room::IN_A_MESSAGE)).map_err(|it| self.cause(it))
    }

    /// The explicit attributes in the order of the instance's parameters, and then the derived and the
    /// inverse ones. There are none if the parameters cannot be matched with attributes.
    pub fn attributes(&mut self, instance: InstanceId) -> Vec<AttributeValue> {
        let (model, binding) = (&*self.program.model, self.population.binding(instance));
        let Some(class) = binding.class.as_ref().filter(|_| binding.is_readable) else {
            return Vec::new();
        };
        let mut attributes: Vec<_> = class.slots.iter().map(|it| it.declarations[0].0).collect();
        for attribute in class.leaves.iter().flat_map(|&it| model.all_attributes(it)) {
            let is_listed = attributes.iter().any(|&it| model[it].root == model[attribute].root);
            if !is_listed && model[attribute].kind != AttrKind::Explicit {
                attributes.push(attribute);
            }
        }
        let with_value = |attribute: AttrId| {
            self.machine.refill();
            let value = unique::value(&mut self.machine, instance, model[attribute].root);
            AttributeValue { attribute, value: self.outcome(value) }
        };
        attributes.into_iter().map(with_value).collect()
    }
}

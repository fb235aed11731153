//! Says which values made a rule FALSE, by evaluating its parts again.

use express_exchange::InstanceId;
use express_messages::{Arg, Message, msg};
use express_model::{BinaryOp, BuiltIn, ItemPlace};
use express_syntax::TextSize;

use super::Inspector;
use super::show::{Room, one_line};
use crate::logical::Logical;
use crate::machine::{Eval, Stop};
use crate::program::code::{Node, Op, Query, SELF};
use crate::program::{RuleId, Source, Test};
use crate::value::Value;

const MOST_FACTS: usize = 6;

struct Facts {
    place: ItemPlace,
    /// Each with where its expression starts.
    found: Vec<(TextSize, Message)>,
}

impl<'a> Inspector<'a> {
    /// Sets up the frame of a rule, and returns the condition that speaks of `subject`: SELF, or an
    /// instance that a global rule goes over. With no subject, it is the rule's whole condition.
    pub(super) fn enter(&mut self, rule: RuleId, subject: Option<Value<'a>>) -> Eval<&'a Node> {
        self.machine.refill();
        match self.program[rule].test {
            Test::Where(routine) => {
                self.global_rule = None;
                self.machine.start_rule(routine)?;
                *self.machine.local_mut(SELF) = subject.unwrap_or_default();
                self.program[routine].value.as_ref().ok_or(Stop::Unsound(None))
            }
            Test::Global(routine, Some(ref clause)) => {
                if self.global_rule.take() != Some(routine) {
                    self.machine.start_rule(routine)?;
                }
                self.global_rule = Some(routine);
                let filter = clause.each.as_ref().and_then(|it| it.filter.as_ref());
                let Some((filter, subject)) = filter.zip(subject) else {
                    return Ok(&clause.condition);
                };
                *self.machine.local_mut(filter.variable) = subject;
                Ok(&filter.condition)
            }
            _ => Err(Stop::Unsound(None)),
        }
    }

    pub(super) fn explain(&mut self, rule: RuleId, subject: Option<Value<'a>>) -> Option<Message> {
        let condition = self.enter(rule, subject).ok()?;
        let mut facts = Facts { place: self.program[rule].source.place, found: Vec::new() };
        self.reasons(condition, &mut facts);
        facts.found.sort_by_key(|it| it.0);
        let mut facts: Vec<_> = facts.found.into_iter().map(|it| it.1).collect();
        let last = facts.pop()?;
        Some(if facts.is_empty() {
            last
        } else {
            msg!(data_facts, others = Arg::list(facts), last)
        })
    }

    /// Adds the facts that give a logical expression its value.
    fn reasons(&mut self, node: &'a Node, facts: &mut Facts) {
        match &node.op {
            Op::Not(operand) => self.reasons(operand, facts),
            Op::And(operands) | Op::Or(operands) => {
                let decisive = Ok(Logical::from(matches!(node.op, Op::Or(_))));
                let values: Vec<_> = operands.iter().map(|it| self.machine.test(it)).collect();
                for (operand, value) in operands.iter().zip(&values) {
                    if *value == decisive || !values.contains(&decisive) {
                        self.reasons(operand, facts);
                    }
                }
            }
            Op::Compare(..) | Op::Interval(..) => {
                node.operands().into_iter().for_each(|it| self.reasons(it, facts));
            }
            _ => self.fact(node.plain(), facts),
        }
    }

    fn fact(&mut self, node: &'a Node, facts: &mut Facts) {
        if facts.found.len() >= MOST_FACTS || is_written_out(node) {
            return;
        }
        let is_names = |it: &Node| matches!(it.op, Op::BuiltIn(BuiltIn::Typeof, _));
        let place = facts.place;
        let fact = match &node.op {
            Op::BuiltIn(BuiltIn::Exists, operands) => {
                return operands.iter().for_each(|it| self.fact(it.plain(), facts));
            }
            Op::Combine(BinaryOp::Multiply, operands, _) if operands.iter().any(is_names) => {
                return operands.iter().for_each(|it| self.fact(it, facts));
            }
            Op::BuiltIn(BuiltIn::Sizeof | BuiltIn::Hiindex, operands)
                if let [operand] = &operands[..] =>
            {
                match &operand.op {
                    Op::Combine(_, sides, _) if sides.iter().any(is_names) => {
                        return self.fact(operand, facts);
                    }
                    _ => self.size_fact(operand, place),
                }
            }
            Op::BuiltIn(BuiltIn::Typeof, operands) if let [operand] = &operands[..] => {
                self.type_fact(operand, place)
            }
            Op::Query(query) | Op::Count { query, .. } => self.query_fact(query, place),
            Op::Call(routine, arguments) => {
                let name = &self.program[*routine].name;
                let result = self.shown(node).map(|value| msg!(data_fact_returns, name, value));
                facts.add(node, result);
                return arguments.iter().for_each(|it| self.fact(it.plain(), facts));
            }
            _ => self.value_fact(node, place),
        };
        facts.add(node, fact);
    }

    fn shown(&mut self, node: &'a Node) -> Eval<String> {
        let value = self.machine.evaluate(node)?;
        self.show(&value, Room::IN_A_MESSAGE)
    }

    /// The expression as the schema has it. `SELF\entity.name` is only `name` to a reader.
    fn quote(&self, node: &Node, place: ItemPlace) -> String {
        let text = one_line(self.program.text(Source { place, range: node.range }), usize::MAX);
        let qualified =
            text.get(..4).filter(|it| it.eq_ignore_ascii_case("SELF")).map(|_| &text[4..]);
        let name =
            qualified.filter(|it| it.starts_with(['.', '\\'])).and_then(|it| it.split_once('.'));
        one_line(name.map_or(&text, |it| it.1), Room::IN_A_MESSAGE.characters)
    }

    fn value_fact(&mut self, node: &'a Node, place: ItemPlace) -> Eval<Message> {
        let name = self.quote(node, place);
        Ok(match self.machine.evaluate(node)? {
            Value::Indeterminate => msg!(data_fact_unset, name),
            Value::Instance(it) => msg!(data_fact_instance, name, instance = self.instance(it)),
            value => msg!(data_fact_is, name, value = self.show(&value, Room::IN_A_MESSAGE)?),
        })
    }

    fn type_fact(&mut self, node: &'a Node, place: ItemPlace) -> Eval<Message> {
        let value = self.machine.evaluate(node)?;
        let Some(tag) = value.tag().filter(|&it| self.program.declaration(it).is_some()) else {
            return self.value_fact(node, place);
        };
        let value = format!("{}({})", self.type_name(tag), self.show(&value, Room::IN_A_MESSAGE)?);
        Ok(msg!(data_fact_is, name = self.quote(node, place), value))
    }

    fn size_fact(&mut self, node: &'a Node, place: ItemPlace) -> Eval<Message> {
        let value = self.machine.evaluate(node)?;
        let name = self.quote(node, place);
        match value.len() {
            None => self.value_fact(node, place),
            Some(0) => Ok(msg!(data_fact_empty, name)),
            Some(count) => Ok(msg!(
                data_fact_size,
                name,
                count,
                value = self.show(&value, Room::IN_A_MESSAGE)?
            )),
        }
    }

    fn query_fact(&mut self, query: &'a Query, place: ItemPlace) -> Eval<Message> {
        let source = self.machine.evaluate(&query.source)?;
        let total = source.len().unwrap_or(0);
        if total == 0 {
            return self.size_fact(&query.source, place);
        }
        let mut chosen = self.machine.aggregate(express_model::AggregateKind::List);
        for at in 0..total {
            self.machine.spend(1)?;
            let element = self.machine.element(&source, at)?;
            if self.machine.chooses(query, element.clone()) == Ok(true) {
                chosen.push(element);
            }
        }
        let (name, count) = (self.quote(&query.source, place), chosen.elements().len());
        Ok(match count {
            0 => msg!(data_fact_none_chosen, name, value = self.show(&source, Room::IN_A_MESSAGE)?),
            _ => {
                let value = self.show(&Value::Aggregate(chosen.into()), Room::IN_A_MESSAGE)?;
                msg!(data_fact_chosen, name, count, total, value)
            }
        })
    }

    /// The values of a UNIQUE rule's attributes.
    pub(super) fn unique_values(&mut self, rule: RuleId, instance: InstanceId) -> Option<Message> {
        let Test::Unique(Some(attributes)) = &self.program[rule].test else { return None };
        self.machine.refill();
        let facts = attributes.iter().map(|&attribute| {
            let value = crate::validate::unique::value(&mut self.machine, instance, attribute)?;
            let (name, value) =
                (&*self.program.model[attribute].name, self.show(&value, Room::IN_A_MESSAGE)?);
            Ok(msg!(data_fact_is, name, value))
        });
        Some(msg!(data_facts_in_both, facts = Arg::list(facts.collect::<Eval<Vec<_>>>().ok()?)))
    }
}

impl Facts {
    /// What has no value is left out, since it did not decide the result.
    fn add(&mut self, node: &Node, fact: Eval<Message>) {
        if let Ok(fact) = fact
            && self.found.iter().all(|it| it.1 != fact)
        {
            self.found.push((node.range.start(), fact));
        }
    }
}

/// Whether the rule's text already shows the value.
pub(super) fn is_written_out(node: &Node) -> bool {
    match node.op {
        Op::Indeterminate
        | Op::Logical(_)
        | Op::Number(_)
        | Op::String(_)
        | Op::Binary(_)
        | Op::Item(..) => true,
        Op::Aggregate(_) | Op::Negate(_) => node.operands().into_iter().all(is_written_out),
        _ => false,
    }
}

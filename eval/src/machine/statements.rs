//! Runs statements.

use std::cmp::Ordering;

use express_model::Number;

use super::{Eval, Machine, Sameness};
use crate::logical::Logical;
use crate::program::code::{Arm, Node, Repeat, Statement};
use crate::value::Value;

/// How a statement ended.
pub(super) enum Flow<'a> {
    Next,
    Escape,
    Skip,
    Return(Value<'a>),
}

impl<'a> Machine<'a> {
    pub(super) fn block(&mut self, statements: &'a [Statement]) -> Eval<Flow<'a>> {
        self.spend(statements.len())?;
        for statement in statements {
            let flow = match statement {
                Statement::Assign { target, ty, value } => {
                    let value = self.evaluate(value)?;
                    self.assign(target, *ty, value)?;
                    continue;
                }
                Statement::Call(procedure, arguments) => {
                    self.call_procedure(procedure, arguments)?;
                    continue;
                }
                Statement::If { condition, then, otherwise } => {
                    let branch = if self.holds(condition)? { then } else { otherwise };
                    if branch.is_empty() {
                        continue;
                    }
                    self.block(branch)?
                }
                Statement::Case { selector, arms, otherwise } => {
                    let body = self.choose_arm(selector, arms)?;
                    self.block(body.unwrap_or(otherwise))?
                }
                Statement::Repeat(repeat) => self.repeat(repeat)?,
                Statement::Return(None) => Flow::Return(Value::Indeterminate),
                Statement::Return(Some(value)) => Flow::Return(self.evaluate(value)?),
                Statement::Escape => Flow::Escape,
                Statement::Skip => Flow::Skip,
            };
            if !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn holds(&mut self, condition: &'a Node) -> Eval<bool> {
        Ok(self.test(condition)? == Logical::True)
    }

    #[inline(never)]
    fn choose_arm(&mut self, selector: &'a Node, arms: &'a [Arm]) -> Eval<Option<&'a [Statement]>> {
        let selector = self.evaluate(selector)?;
        for arm in arms {
            self.spend(arm.labels.len())?;
            for label in &arm.labels {
                let label = self.evaluate(label)?;
                if self.equal(&selector, &label, Sameness::Value)? == Logical::True {
                    return Ok(Some(&arm.body));
                }
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn repeat(&mut self, repeat: &'a Repeat) -> Eval<Flow<'a>> {
        let mut counter = None;
        if let Some((variable, [first, last, step])) = &repeat.increment {
            let (first, last) = (self.evaluate(first)?.number(), self.evaluate(last)?.number());
            let step = self.evaluate(step)?.number().filter(|it| it.real() != 0.0);
            let Some(((first, last), step)) = first.zip(last).zip(step) else {
                return Ok(Flow::Next);
            };
            let past = if step.real() > 0.0 { Ordering::Greater } else { Ordering::Less };
            let values = std::iter::successors(Some(first), move |it| it.checked_add(step).ok());
            counter =
                Some((*variable, values.take_while(move |it: &Number| it.compare(last) != past)));
        }
        loop {
            self.spend(1)?;
            if let Some((variable, values)) = &mut counter {
                let Some(value) = values.next() else { break };
                *self.local_mut(*variable) = value.into();
            }
            if let Some(condition) = &repeat.while_condition
                && !self.holds(condition)?
            {
                break;
            }
            match self.block(&repeat.body)? {
                Flow::Next | Flow::Skip => {}
                Flow::Escape => break,
                returned => return Ok(returned),
            }
            if let Some(condition) = &repeat.until_condition
                && self.holds(condition)?
            {
                break;
            }
        }
        Ok(Flow::Next)
    }
}

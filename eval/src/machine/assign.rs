//! Assigns to a variable, or to a part of one.

use std::rc::Rc;

use express_model::AggregateKind;
use smallvec::SmallVec;

use super::{Eval, Machine};
use crate::population::class::Field;
use crate::program::TypeId;
use crate::program::code::{AttributeName, Node, Op};
use crate::program::types::Type;
use crate::value::Value;

/// One qualifier of a target, with its indices evaluated.
#[derive(Clone, Copy)]
enum Step {
    Attribute(AttributeName),
    Group(express_model::DeclId),
    Range(Option<i64>, Option<i64>),
}

impl<'a> Machine<'a> {
    /// `ty` is the declared type of the target's variable.
    #[inline]
    pub(super) fn assign(&mut self, target: &'a Node, ty: TypeId, value: Value<'a>) -> Eval<()> {
        match target.op {
            Op::Local(local) => {
                *self.local_mut(local) = self.convert(value, ty, &Value::Indeterminate)?
            }
            _ => self.assign_part(target, ty, value)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn assign_part(&mut self, mut target: &'a Node, ty: TypeId, value: Value<'a>) -> Eval<()> {
        let mut steps = SmallVec::<[Step; 4]>::new();
        while let Some(base) = target.base() {
            steps.push(match target.op {
                Op::Attribute(_, name) => Step::Attribute(name),
                Op::Group(_, entity) => Step::Group(entity),
                _ => {
                    let indices = &target.operands()[1..];
                    let first = self.evaluate(indices[0])?.integer();
                    let last = indices.get(1).map(|it| self.evaluate(it)).transpose()?;
                    Step::Range(first, last.map_or(first, |it| it.integer()))
                }
            });
            target = base;
        }
        steps.reverse();
        // An argument that is no variable has nowhere to keep what a procedure assigns to it.
        let Op::Local(local) = target.op else { return Ok(()) };
        let whole = std::mem::take(self.local_mut(local));
        *self.local_mut(local) = self.changed(whole, ty, &steps, value)?;
        Ok(())
    }

    /// `whole` with one part replaced. If it has no such part, nothing sure is left of it.
    fn changed(
        &mut self,
        whole: Value<'a>,
        ty: TypeId,
        steps: &[Step],
        value: Value<'a>,
    ) -> Eval<Value<'a>> {
        let Some((&step, rest)) = steps.split_first() else {
            return self.convert(value, ty, &Value::Indeterminate);
        };
        match step {
            Step::Group(_) if rest.is_empty() => self.join(&whole, &value),
            Step::Group(entity) => match self.class_of(&whole)? {
                Some(class) if class.is_a(entity) => self.changed(whole, ty, rest, value),
                _ => Ok(Value::Indeterminate),
            },
            Step::Attribute(name) => {
                let Some(mut built) = self.owned_instance(whole)? else {
                    return Ok(Value::Indeterminate);
                };
                if let Some(Field::Slot(slot, ty)) = built.class.field(name) {
                    let instance = Rc::make_mut(&mut built);
                    let part = std::mem::take(&mut instance.values[slot as usize]);
                    let part = self.changed(part, ty, rest, value)?;
                    instance.depth = instance.depth.max(part.depth() + 1);
                    instance.values[slot as usize] = part;
                }
                self.admit(Value::Built(built))
            }
            Step::Range(Some(first), Some(last)) => match whole {
                Value::Binary(..) => self.spliced(&whole, first, last, value),
                _ if whole.text().is_some() => self.spliced(&whole, first, last, value),
                _ => self.with_changed_element(whole, ty, first, rest, value),
            },
            Step::Range(..) => Ok(Value::Indeterminate),
        }
    }

    fn with_changed_element(
        &mut self,
        mut whole: Value<'a>,
        ty: TypeId,
        index: i64,
        rest: &[Step],
        value: Value<'a>,
    ) -> Eval<Value<'a>> {
        let mut element_type = TypeId::ANY;
        if let Type::Aggregate(declared) = self.program.shape(ty) {
            element_type = declared.element;
            // Schemas fill a variable that has no initial value, one element after another.
            if whole.is_indeterminate() {
                let empty = self.finish(self.aggregate(AggregateKind::Any))?;
                whole = self.convert(empty, ty, &Value::Indeterminate)?;
            }
        }
        let place = self.position(&whole, index)?.zip(whole.len());
        let Some((at, len)) = place.filter(|(at, len)| at <= len) else {
            return Ok(Value::Indeterminate);
        };
        let mut result = self.owned(whole)?;
        let aggregate = Rc::make_mut(&mut result);
        if at == len {
            aggregate.push(Value::Indeterminate);
        }
        let element = aggregate.replace(at, Value::Indeterminate);
        aggregate.replace(at, self.changed(element, element_type, rest, value)?);
        self.admit(Value::Aggregate(result))
    }

    /// A string or a binary with the part from `first` to `last` replaced.
    fn spliced(
        &mut self,
        whole: &Value<'a>,
        first: i64,
        last: i64,
        value: Value<'a>,
    ) -> Eval<Value<'a>> {
        if self.slice(whole, Some(first), Some(last))?.is_indeterminate() {
            return Ok(Value::Indeterminate);
        }
        let (before, after) = (first as usize - 1, last as usize);
        match (whole, &value, whole.text().zip(value.text())) {
            (.., Some((text, new))) => {
                let chars =
                    text.chars().take(before).chain(new.chars()).chain(text.chars().skip(after));
                self.string(chars.collect(), TypeId::ANY)
            }
            (Value::Binary(bits, _), Value::Binary(new, _), _) => {
                let bits = [&bits.value[..before], &new.value, &bits.value[after..]].concat();
                self.binary(bits, TypeId::ANY)
            }
            _ => Ok(Value::Indeterminate),
        }
    }
}

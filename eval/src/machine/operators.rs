//! The operators that give a number, a string, a binary or an aggregate.

use std::rc::Rc;

use express_model::{AggregateKind, Arithmetic, ArithmeticError, BinaryOp};

use super::{Eval, Machine, Sameness, Stop};
use crate::logical::Logical;
use crate::program::TypeId;
use crate::program::code::Nesting;
use crate::value::{Aggregate, Bounds, Value};

impl<'a> Machine<'a> {
    /// What mathematics leaves undefined is `?`. What only this machine cannot hold stops the rule.
    #[inline]
    pub(super) fn computed(result: Arithmetic) -> Eval<Value<'a>> {
        match result {
            Ok(number) => Ok(number.into()),
            Err(ArithmeticError::Overflow) => Err(Stop::Overflow),
            Err(_) => Ok(Value::Indeterminate),
        }
    }

    pub(super) fn combine(
        &mut self,
        operator: BinaryOp,
        a: Value<'a>,
        b: Value<'a>,
        nesting: Nesting,
    ) -> Eval<Value<'a>> {
        if let Some(((a, b), compute)) = a.number().zip(b.number()).zip(operator.arithmetic()) {
            return Self::computed(compute(a, b));
        }
        if a.is_indeterminate() || b.is_indeterminate() {
            return Ok(Value::Indeterminate);
        }
        let is_aggregate = |value: &Value, side| value.len().is_some() && nesting != side;
        match (operator, is_aggregate(&a, Nesting::Left), is_aggregate(&b, Nesting::Right)) {
            (BinaryOp::Combine, ..) => self.join(&a, &b),
            (BinaryOp::Add, true, true) => self.union(a, &b),
            (BinaryOp::Add, true, false) => self.with_element(a, b, false),
            (BinaryOp::Add, false, true) => self.with_element(b, a, true),
            (BinaryOp::Add, false, false) => self.concatenate(&a, &b),
            (BinaryOp::Multiply, true, true) => self.intersection(&a, &b),
            (BinaryOp::Subtract, true, true) => {
                self.sift(&a, &b, false).and_then(|it| self.finish(it))
            }
            (BinaryOp::Subtract, true, false) => self.without_element(a, &b),
            _ => Ok(Value::Indeterminate),
        }
    }

    fn concatenate(&mut self, a: &Value<'a>, b: &Value<'a>) -> Eval<Value<'a>> {
        match (a, b, a.text().zip(b.text())) {
            (.., Some((a, b))) => {
                self.reserve(a.len() + b.len())?;
                self.string([a, b].concat(), TypeId::ANY)
            }
            (Value::Binary(a, _), Value::Binary(b, _), _) => {
                self.reserve(a.value.len() + b.value.len())?;
                self.binary([&a.value[..], &b.value].concat(), TypeId::ANY)
            }
            _ => Ok(Value::Indeterminate),
        }
    }

    pub(super) fn index(&mut self, base: &Value<'a>, index: Option<i64>) -> Eval<Value<'a>> {
        match (base.len(), index) {
            (Some(_), Some(index)) => match self.position(base, index)? {
                Some(at) => self.element(base, at),
                None => Ok(Value::Indeterminate),
            },
            _ => self.slice(base, index, index),
        }
    }

    /// The characters or bits from `first` to `last`, which count from one.
    #[inline(never)]
    pub(super) fn slice(
        &mut self,
        base: &Value<'a>,
        first: Option<i64>,
        last: Option<i64>,
    ) -> Eval<Value<'a>> {
        let [first, last] = [first, last].map(|it| it.and_then(|it| usize::try_from(it).ok()));
        let Some((first, last)) = first.zip(last).filter(|it| 1 <= it.0 && it.0 <= it.1) else {
            return Ok(Value::Indeterminate);
        };
        if let Some(text) = base.text() {
            self.scan_bytes(last.min(text.len()))?;
            let part: String = text.chars().take(last).skip(first - 1).collect();
            if part.chars().count() == last - first + 1 {
                return self.string(part, TypeId::ANY);
            }
        } else if let Value::Binary(bits, _) = base
            && let Some(part) = bits.value.get(first - 1..last)
        {
            return self.binary(part.to_vec(), TypeId::ANY);
        }
        Ok(Value::Indeterminate)
    }

    /// Adds an element, unless the aggregate is a set that has it.
    #[inline]
    pub(super) fn add(&mut self, aggregate: &mut Aggregate<'a>, value: Value<'a>) -> Eval<()> {
        if aggregate.kind != AggregateKind::Set || self.find(aggregate, &value)?.is_none() {
            aggregate.push(value);
        }
        Ok(())
    }

    fn union(&mut self, a: Value<'a>, b: &Value<'a>) -> Eval<Value<'a>> {
        let (kind, len) = (self.kind(b), b.len().unwrap_or(0));
        // An aggregate initializer takes the kind of what it is joined to.
        let a = match self.kind(&a) {
            AggregateKind::Any if kind != AggregateKind::Array => self.with_kind(a, kind)?,
            _ => a,
        };
        if len == 0 {
            return Ok(a);
        }
        self.spend(len)?;
        self.reserve(len.saturating_mul(size_of::<Value>()))?;
        let mut result = self.owned(a)?;
        let elements = Rc::make_mut(&mut result);
        for at in 0..len {
            let element = self.element(b, at)?;
            self.add(elements, element)?;
        }
        self.admit(Value::Aggregate(result))
    }

    /// The same elements as another kind of aggregate. A set drops those that repeat.
    pub(super) fn with_kind(
        &mut self,
        aggregate: Value<'a>,
        kind: AggregateKind,
    ) -> Eval<Value<'a>> {
        let len = aggregate.len().unwrap_or(0);
        if len == 0 && kind != AggregateKind::Array {
            return Ok(Value::Empty(kind));
        }
        if kind == AggregateKind::Set && len > 1 {
            self.spend(len)?;
            let mut set = self.aggregate(kind);
            for at in 0..len {
                let element = self.element(&aggregate, at)?;
                self.add(&mut set, element)?;
            }
            return self.finish(set);
        }
        let mut result = self.owned(aggregate)?;
        let changed = Rc::make_mut(&mut result);
        changed.kind = kind;
        changed.bounds = if kind == AggregateKind::Array { Bounds::FROM_ONE } else { Bounds::ANY };
        self.admit(Value::Aggregate(result))
    }

    fn with_element(&mut self, to: Value<'a>, value: Value<'a>, is_first: bool) -> Eval<Value<'a>> {
        let mut result = self.owned(to)?;
        let elements = Rc::make_mut(&mut result);
        if is_first && matches!(elements.kind, AggregateKind::List | AggregateKind::Any) {
            self.spend(elements.elements().len())?;
            elements.insert(0, value);
        } else {
            self.add(elements, value)?;
        }
        self.admit(Value::Aggregate(result))
    }

    fn without_element(&mut self, from: Value<'a>, value: &Value<'a>) -> Eval<Value<'a>> {
        let mut result = self.owned(from)?;
        if let Some(first) = self.find(&result, value)? {
            // Members of a select may be equal and still of different types.
            let mut at = first;
            for (other, element) in result.elements().iter().enumerate().skip(first) {
                if element.tag() == value.tag()
                    && self.equal(element, value, Sameness::Identity)? == Logical::True
                {
                    at = other;
                    break;
                }
            }
            self.spend(result.elements().len() - first)?;
            Rc::make_mut(&mut result).remove(at);
        }
        Ok(Value::Aggregate(result))
    }

    fn intersection(&mut self, a: &Value<'a>, b: &Value<'a>) -> Eval<Value<'a>> {
        if self.kind(a) != AggregateKind::Set && self.kind(b) != AggregateKind::Set {
            return self.sift(a, b, true).and_then(|it| self.finish(it));
        }
        // Type names are searched without being spelt out, and otherwise the shorter is gone through.
        let effort = |it: &Value| (matches!(it, Value::TypeNames(_)), it.len());
        let (each, searched) = if effort(a) <= effort(b) { (a, b) } else { (b, a) };
        let len = each.len().unwrap_or(0);
        if len == 0 {
            return Ok(Value::Empty(AggregateKind::Set));
        }
        self.spend(len)?;
        let mut result = self.aggregate(AggregateKind::Set);
        for at in 0..len {
            let element = self.element(each, at)?;
            if self.contains(searched, &element)? == Logical::True {
                self.add(&mut result, element)?;
            }
        }
        self.finish(result)
    }

    /// Pairs each element of `b` with one that is the same in `a`. Returns the elements of `a` that
    /// got a partner, or those that got none.
    fn sift(&mut self, a: &Value<'a>, b: &Value<'a>, keeps_paired: bool) -> Eval<Aggregate<'a>> {
        let (len, other_len) = (a.len().unwrap_or(0), b.len().unwrap_or(0));
        self.spend(len + other_len)?;
        // Each distinct element of `b`, with how many partners it still offers.
        let (mut offered, mut counts) = (self.aggregate(AggregateKind::Set), Vec::<usize>::new());
        for at in 0..other_len {
            let element = self.element(b, at)?;
            match self.find(&offered, &element)? {
                Some(known) => counts[known] += 1,
                None => {
                    offered.push(element);
                    counts.push(1);
                }
            }
        }
        let mut result = self.aggregate(self.kind(a));
        for at in 0..len {
            let element = self.element(a, at)?;
            let partner = self.find(&offered, &element)?.filter(|&it| counts[it] > 0);
            partner.inspect(|&it| counts[it] -= 1);
            if partner.is_some() == keeps_paired {
                result.push(element);
            }
        }
        Ok(result)
    }

    /// Whether `b` has each element of `a`, at least as often.
    pub(super) fn is_subset(&mut self, a: &Value<'a>, b: &Value<'a>) -> Eval<Logical> {
        if a.len().is_none() || b.len().is_none() {
            return Ok(Logical::Unknown);
        }
        let left = self.sift(a, b, false)?;
        Ok(match left.elements() {
            [] => Logical::True,
            left if left.iter().all(Value::is_indeterminate) => Logical::Unknown,
            _ => Logical::False,
        })
    }
}

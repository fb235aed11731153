//! Gives a value the declared type of the place that it goes to.
//!
//! Nothing is refused here. What matters is what later operations see: a SET drops repeats, an ARRAY
//! has its own first index, and TYPEOF gives a defined type's name.

use std::rc::Rc;

use express_model::{AggregateKind, Simple};

use super::{Eval, Machine};
use crate::program::TypeId;
use crate::program::types::{AggregateType, Limit, Type};
use crate::value::{Bounds, Value};

impl<'a> Machine<'a> {
    /// `owner` is the instance that the type's bounds may read.
    #[inline]
    pub(super) fn convert(
        &mut self,
        value: Value<'a>,
        ty: TypeId,
        owner: &Value<'a>,
    ) -> Eval<Value<'a>> {
        match value {
            Value::Instance(_) | Value::Built(_) | Value::Indeterminate => Ok(value),
            _ if ty == TypeId::ANY => Ok(value),
            _ => self.convert_value(value, ty, owner),
        }
    }

    fn convert_value(
        &mut self,
        mut value: Value<'a>,
        ty: TypeId,
        owner: &Value<'a>,
    ) -> Eval<Value<'a>> {
        let program = self.program;
        match (program.shape(ty), &value) {
            (Type::Aggregate(declared), _) if value.len().is_some() => {
                return self.convert_aggregate(value, declared, program.tag(ty), owner);
            }
            (Type::Simple(Simple::Real, _), &Value::Integer(number, tag)) => {
                value = Value::Real(number as f64, tag);
            }
            (Type::Simple(..) | Type::Enumeration(_), _) => {}
            _ => return Ok(value),
        }
        if let Some(tag) = value.tag_mut().filter(|it| **it == TypeId::ANY) {
            *tag = program.tag(ty);
        }
        Ok(value)
    }

    fn convert_aggregate(
        &mut self,
        mut value: Value<'a>,
        declared: &'a AggregateType,
        tag: TypeId,
        owner: &Value<'a>,
    ) -> Eval<Value<'a>> {
        let kind = self.kind(&value);
        if kind == declared.kind && declared.bounds.is_none() && tag == TypeId::ANY {
            return Ok(value);
        }
        let is_initializer = kind == AggregateKind::Any && value.len() > Some(0);
        if declared.kind != kind && declared.kind != AggregateKind::Any {
            value = self.with_kind(value, declared.kind)?;
        }
        let bounds =
            declared.bounds.as_ref().map(|_| self.declared_bounds(declared, owner)).transpose()?;
        let has_other_bounds = bounds.is_some() && bounds != Some(self.bounds(&value)?);
        let needs_tag = tag != TypeId::ANY
            && !matches!(&value, Value::Aggregate(it) if it.tag == tag)
            && !matches!(value, Value::Stored(..));
        if !(is_initializer || has_other_bounds || needs_tag) {
            return Ok(value);
        }
        let tag = if let Value::Stored(_, ty) = value { self.program.tag(ty) } else { tag };
        let mut result = self.owned(value)?;
        let aggregate = Rc::make_mut(&mut result);
        aggregate.tag = tag;
        aggregate.bounds = bounds.unwrap_or(aggregate.bounds);
        if is_initializer {
            for at in 0..aggregate.elements().len() {
                let element = aggregate.elements()[at].clone();
                let element = self.deeper(|it| it.convert(element, declared.element, owner))?;
                aggregate.replace(at, element);
            }
        }
        if aggregate.kind == AggregateKind::Array
            && let Some(size) = aggregate.bounds.array_size()
        {
            let gaps = size.saturating_sub(aggregate.elements().len());
            self.reserve(gaps.saturating_mul(size_of::<Value>()))?;
            self.spend(gaps)?;
            (0..gaps).for_each(|_| aggregate.push(Value::Indeterminate));
        }
        self.admit(Value::Aggregate(result))
    }

    #[inline]
    pub(crate) fn declared_bounds(
        &mut self,
        ty: &'a AggregateType,
        owner: &Value<'a>,
    ) -> Eval<Bounds> {
        let Some([lower, upper]) = &ty.bounds else { return Ok(Bounds::ANY) };
        Ok(match self.limit(lower, owner)? {
            Some(lower) => Bounds { lower, upper: self.limit(upper, owner)? },
            None if ty.kind == AggregateKind::Array => Bounds::FROM_ONE,
            None => Bounds { lower: 0, upper: self.limit(upper, owner)? },
        })
    }

    /// There is none for `?`.
    #[inline(always)]
    pub(crate) fn limit(&mut self, limit: &'a Limit, owner: &Value<'a>) -> Eval<Option<i64>> {
        Ok(match limit {
            &Limit::Fixed(value) => Some(value),
            Limit::Open => None,
            &Limit::OfInstance(routine) => self.apply(routine, owner.clone())?.integer(),
            Limit::InFrame(node) => self.evaluate(node)?.integer(),
        })
    }
}

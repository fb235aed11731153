//! Equality and order (ISO 10303-11, 12.2).

use std::cmp::Ordering;
use std::hash::BuildHasher;

use express_exchange::InstanceId;
use express_model::{AggregateKind, BinaryOp};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::like::like;
use super::{Eval, Machine};
use crate::logical::Logical;
use crate::program::code::AttributeName;
use crate::program::types::Type;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sameness {
    /// `:=:`, by which two instances are the same only if they are one.
    Identity,
    /// `=`, by which they are the same if their attributes are.
    Value,
}

/// The pairs of instances that one comparison has met. A pair that is still being compared counts as
/// equal, which ends a cycle.
type Met = FxHashMap<(InstanceId, InstanceId), Logical>;

impl<'a> Machine<'a> {
    #[inline]
    pub(super) fn compare(
        &mut self,
        operator: BinaryOp,
        a: &Value<'a>,
        b: &Value<'a>,
    ) -> Eval<Logical> {
        let order = |it: &Self, holds: fn(Ordering) -> bool| it.order(a, b).map(holds).into();
        Ok(match operator {
            BinaryOp::In => self.contains(b, a)?,
            BinaryOp::Equal => self.equal(a, b, Sameness::Value)?,
            BinaryOp::NotEqual => !self.equal(a, b, Sameness::Value)?,
            BinaryOp::InstanceEqual => self.equal(a, b, Sameness::Identity)?,
            BinaryOp::InstanceNotEqual => !self.equal(a, b, Sameness::Identity)?,
            BinaryOp::LessEqual if a.len().is_some() => self.is_subset(a, b)?,
            BinaryOp::GreaterEqual if a.len().is_some() => self.is_subset(b, a)?,
            BinaryOp::Less => order(self, Ordering::is_lt),
            BinaryOp::LessEqual => order(self, Ordering::is_le),
            BinaryOp::Greater => order(self, Ordering::is_gt),
            BinaryOp::GreaterEqual => order(self, Ordering::is_ge),
            BinaryOp::Xor => match (a.logical(), b.logical()) {
                (Logical::Unknown, _) | (_, Logical::Unknown) => Logical::Unknown,
                (a, b) => (a != b).into(),
            },
            BinaryOp::Like => match a.text().zip(b.text()) {
                Some((text, pattern)) => {
                    self.scan_bytes(text.len().saturating_mul(pattern.len()))?;
                    like(text, pattern).into()
                }
                None => Logical::Unknown,
            },
            _ => Logical::Unknown,
        })
    }

    #[inline]
    fn order(&self, a: &Value<'a>, b: &Value<'a>) -> Option<Ordering> {
        if let Some((a, b)) = a.number().zip(b.number()) {
            return Some(a.compare(b));
        }
        match (a, b) {
            (Value::Logical(a, _), Value::Logical(b, _)) => Some(a.cmp(b)),
            (Value::Binary(a, _), Value::Binary(b, _)) => Some(a.value.cmp(&b.value)),
            (&Value::Item(a, first), &Value::Item(b, second)) => {
                [first, second].into_iter().find_map(|ty| {
                    let Type::Enumeration(it) = self.program.shape(ty) else { return None };
                    let position = |item| it.items.iter().position(|&it| it == item);
                    Some(position(a)?.cmp(&position(b)?))
                })
            }
            _ => Some(a.text()?.cmp(b.text()?)),
        }
    }

    #[inline]
    pub(crate) fn equal(&mut self, a: &Value<'a>, b: &Value<'a>, by: Sameness) -> Eval<Logical> {
        match (a, b) {
            (Value::Integer(a, _), Value::Integer(b, _)) => Ok((a == b).into()),
            (Value::Item(a, _), Value::Item(b, _)) => Ok((a == b).into()),
            (Value::Instance(a), Value::Instance(b)) if a == b || by == Sameness::Identity => {
                Ok((a == b).into())
            }
            _ => self.equal_within(a, b, by, &mut Met::default()),
        }
    }

    fn equal_within(
        &mut self,
        a: &Value<'a>,
        b: &Value<'a>,
        by: Sameness,
        met: &mut Met,
    ) -> Eval<Logical> {
        use Value::{Built, Indeterminate, Instance, Item, TypeNames};
        Ok(match (a, b) {
            (Indeterminate, _) | (_, Indeterminate) => Logical::Unknown,
            (Item(a, _), Item(b, _)) => (a == b).into(),
            (Instance(a), Instance(b)) if a == b || by == Sameness::Identity => (a == b).into(),
            (Built(a), Built(b)) if by == Sameness::Identity => (a.identity == b.identity).into(),
            (&Instance(first), &Instance(second)) => match met.get(&(first, second)) {
                Some(&known) => known,
                None => {
                    met.insert((first, second), Logical::True);
                    let result = self.deeper(|it| it.equal_instances(a, b, met))?;
                    met.insert((first, second), result);
                    result
                }
            },
            (Instance(_) | Built(_), Instance(_) | Built(_)) if by == Sameness::Value => {
                self.deeper(|it| it.equal_instances(a, b, met))?
            }
            (TypeNames(a), TypeNames(b)) => a.is_same(b).into(),
            _ if a.len().is_some() => self.deeper(|it| it.equal_aggregates(a, b, by, met))?,
            _ => {
                self.scan_bytes(a.text().map_or(0, str::len))?;
                (self.order(a, b) == Some(Ordering::Equal)).into()
            }
        })
    }

    fn equal_instances(&mut self, a: &Value<'a>, b: &Value<'a>, met: &mut Met) -> Eval<Logical> {
        let classes = self.class_of(a)?.zip(self.class_of(b)?);
        let Some((class, _)) = classes.filter(|it| it.0.entities == it.1.entities) else {
            return Ok(Logical::False);
        };
        let mut result = Logical::True;
        for slot in class.slots.iter().filter(|it| !it.is_derived) {
            let name = AttributeName { root: Some(slot.root), name: None };
            let (a, b) = (self.attribute(a, name)?, self.attribute(b, name)?);
            // Two instances that both leave an attribute out do not differ in it.
            if !(a.is_indeterminate() && b.is_indeterminate()) {
                result = result.min(self.equal_within(&a, &b, Sameness::Value, met)?);
            }
            if result == Logical::False {
                break;
            }
        }
        Ok(result)
    }

    fn equal_aggregates(
        &mut self,
        a: &Value<'a>,
        b: &Value<'a>,
        by: Sameness,
        met: &mut Met,
    ) -> Eval<Logical> {
        let Some(len) = a.len().filter(|&it| Some(it) == b.len()) else {
            return Ok(Logical::False);
        };
        let kinds = [self.kind(a), self.kind(b)];
        let is_unordered =
            kinds.iter().any(|it| matches!(it, AggregateKind::Set | AggregateKind::Bag));
        if is_unordered && self.is_subset(a, b)? == Logical::True {
            return Ok(Logical::True);
        }
        if kinds == [AggregateKind::Array; 2] && self.first_index(a)? != self.first_index(b)? {
            return Ok(Logical::False);
        }
        let mut unmatched: Vec<_> = (0..len).rev().collect();
        let mut result = Logical::True;
        for at in 0..len {
            let element = self.element(a, at)?;
            // Without an order, any element that is left may be the partner.
            let first = if is_unordered { 0 } else { unmatched.len() - 1 };
            let mut best = (Logical::False, first);
            for candidate in (first..unmatched.len()).rev() {
                self.spend(1)?;
                let other = self.element(b, unmatched[candidate])?;
                best = best.max((self.equal_within(&element, &other, by, met)?, candidate));
                if best.0 == Logical::True {
                    break;
                }
            }
            result = result.min(best.0);
            if result == Logical::False {
                break;
            }
            unmatched.swap_remove(best.1);
        }
        Ok(result)
    }

    /// Equal for values that are the same by [`Sameness::Identity`].
    pub(crate) fn hash(&mut self, value: &Value<'a>) -> Eval<u64> {
        let hasher = FxBuildHasher;
        self.spend(1)?;
        Ok(match value {
            Value::Instance(it) => hasher.hash_one(it),
            Value::Built(it) => hasher.hash_one(it.identity),
            Value::Item(it, _) => hasher.hash_one(it),
            Value::Logical(it, _) => hasher.hash_one(it),
            Value::Binary(it, _) => hasher.hash_one(&it.value),
            _ => match value.len() {
                // A set has no order, but a list that is compared with one must hash as it does.
                Some(len) => self.deeper(|it| {
                    (0..len).try_fold(0u64, |sum, at| {
                        let element = it.element(value, at)?;
                        let hash = it.hash(&element)?;
                        Ok(sum.wrapping_add(hasher.hash_one(hash.swap_bytes())))
                    })
                })?,
                None => {
                    self.scan_bytes(value.text().map_or(0, str::len))?;
                    hasher.hash_one((value.number(), value.text()))
                }
            },
        })
    }
}

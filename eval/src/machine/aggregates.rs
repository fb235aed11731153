//! Reads aggregates of every form alike, and searches them.

use std::rc::Rc;

use express_exchange::{InstanceId, List, Parameter};
use express_model::AggregateKind;

use super::limits::MAX_VALUE_DEPTH;
use super::{Eval, Machine, Sameness, Stop};
use crate::logical::Logical;
use crate::program::TypeId;
use crate::program::names::TypeName;
use crate::program::types::Type;
use crate::value::{Aggregate, Bounds, Value};

/// Up to this many elements, a search compares them all.
const SHORT: usize = 24;
/// Comparing two instances costs far less than a statement does.
const INSTANCES_IN_A_STEP: usize = 16;

impl<'a> Machine<'a> {
    #[inline]
    pub(crate) fn aggregate(&self, kind: AggregateKind) -> Aggregate<'a> {
        Aggregate::new(kind, &self.meter)
    }

    #[inline]
    pub(super) fn finish(&mut self, aggregate: Aggregate<'a>) -> Eval<Value<'a>> {
        if aggregate.elements().is_empty() && aggregate.bounds == Bounds::ANY {
            return Ok(Value::Empty(aggregate.kind));
        }
        self.admit(Value::Aggregate(Rc::new(aggregate)))
    }

    /// Passes on a value that has been made or has grown, if it is within the limits.
    #[inline(always)]
    pub(super) fn admit(&mut self, value: Value<'a>) -> Eval<Value<'a>> {
        self.reserve(0)?;
        if value.depth() > MAX_VALUE_DEPTH { Err(Stop::Memory) } else { Ok(value) }
    }

    #[inline]
    pub(crate) fn kind(&self, aggregate: &Value<'a>) -> AggregateKind {
        match aggregate {
            Value::Aggregate(it) => it.kind,
            &Value::Empty(kind) => kind,
            &Value::Stored(_, ty) => match self.program.shape(ty) {
                Type::Aggregate(declared) => declared.kind,
                _ => AggregateKind::List,
            },
            _ => AggregateKind::Set,
        }
    }

    pub(super) fn bounds(&mut self, aggregate: &Value<'a>) -> Eval<Bounds> {
        match aggregate {
            Value::Aggregate(it) => Ok(it.bounds),
            &Value::Stored(list, ty) => match self.program.shape(ty) {
                Type::Aggregate(it) => self.declared_bounds(it, &Value::Instance(list.instance())),
                _ => Ok(Bounds::ANY),
            },
            _ => Ok(Bounds::ANY),
        }
    }

    #[inline]
    pub(super) fn first_index(&mut self, aggregate: &Value<'a>) -> Eval<i64> {
        match self.kind(aggregate) {
            AggregateKind::Array => Ok(self.bounds(aggregate)?.lower),
            _ => Ok(1),
        }
    }

    /// The position, from zero, that an index stands for. It may be past the end.
    #[inline]
    pub(super) fn position(&mut self, aggregate: &Value<'a>, index: i64) -> Eval<Option<usize>> {
        let offset = index.checked_sub(self.first_index(aggregate)?);
        Ok(offset.and_then(|it| usize::try_from(it).ok()))
    }

    /// The element at a position from zero, or `?` past the end.
    #[inline]
    pub(crate) fn element(&mut self, aggregate: &Value<'a>, at: usize) -> Eval<Value<'a>> {
        let element = match *aggregate {
            Value::Aggregate(ref it) => it.elements().get(at).cloned(),
            Value::Stored(list, ty) => {
                let element = match self.program.shape(ty) {
                    Type::Aggregate(declared) => declared.element,
                    _ => TypeId::ANY,
                };
                list.get(at).map(|it| self.read(it, element)).transpose()?
            }
            Value::Extent(instances) => instances.get(at).map(|&it| Value::Instance(it)),
            Value::TypeNames(names) => {
                names.spelt(self.program).get(at).map(|it| Value::Str(it, TypeId::ANY))
            }
            _ => None,
        };
        Ok(element.unwrap_or_default())
    }

    /// The aggregate in a form that can be changed. It is copied unless nothing else holds it.
    pub(super) fn owned(&mut self, aggregate: Value<'a>) -> Eval<Rc<Aggregate<'a>>> {
        let len = aggregate.len().unwrap_or(0);
        if let Value::Aggregate(mut it) = aggregate {
            if Rc::strong_count(&it) > 1 {
                self.spend(len)?;
                Rc::make_mut(&mut it);
            }
            return Ok(it);
        }
        self.spend(len)?;
        let mut copy = self.aggregate(self.kind(&aggregate));
        copy.bounds = self.bounds(&aggregate)?;
        for at in 0..len {
            copy.push(self.element(&aggregate, at)?);
        }
        Ok(Rc::new(copy))
    }

    /// `value IN aggregate`
    pub(super) fn contains(&mut self, aggregate: &Value<'a>, value: &Value<'a>) -> Eval<Logical> {
        Ok(match (aggregate, value) {
            (_, Value::Indeterminate) => Logical::Unknown,
            (Value::TypeNames(names), Value::Literal(literal, _)) => {
                literal.type_name.is_some_and(|it| names.has(it)).into()
            }
            (Value::TypeNames(names), _) => {
                let name = value.text().and_then(|it| TypeName::of(&self.program.model, it));
                name.is_some_and(|it| names.has(it)).into()
            }
            (Value::Extent(all), Value::Instance(it)) => all.binary_search(it).is_ok().into(),
            (&Value::Stored(list, _), &Value::Instance(it)) => self.lists(list, it)?,
            (Value::Aggregate(it), _) => match self.find(it, value)? {
                Some(_) => Logical::True,
                None if it.has_gaps && it.elements().iter().any(Value::is_indeterminate) => {
                    Logical::Unknown
                }
                None => Logical::False,
            },
            _ => return self.has_element(aggregate, value, Sameness::Identity),
        })
    }

    /// Compares the value with each element in turn.
    pub(super) fn has_element(
        &mut self,
        aggregate: &Value<'a>,
        value: &Value<'a>,
        sameness: Sameness,
    ) -> Eval<Logical> {
        let Some(len) = aggregate.len() else { return Ok(Logical::Unknown) };
        let mut found = Logical::False;
        for at in 0..len {
            self.spend(1)?;
            let element = self.element(aggregate, at)?;
            found = found.max(self.equal(&element, value, sameness)?);
            if found == Logical::True {
                break;
            }
        }
        Ok(found)
    }

    fn lists(&mut self, list: List, target: InstanceId) -> Eval<Logical> {
        let population = self.population;
        // Only an array has gaps, and the reverse index knows whether a long list can name the target.
        let is_user =
            || population.users.of(target).binary_search_by_key(&list.instance(), |it| it.user);
        if list.len() > SHORT && is_user().is_err() {
            return Ok(Logical::False);
        }
        self.spend(list.len() / INSTANCES_IN_A_STEP)?;
        let mut found = Logical::False;
        for element in list.iter() {
            match population.file.parameter(element) {
                Parameter::Reference(it) if it == target => return Ok(Logical::True),
                Parameter::Unset if list.len() <= SHORT => found = Logical::Unknown,
                _ => {}
            }
        }
        Ok(found)
    }

    /// The position of an element that is the same instance as `value`, or an equal simple value.
    #[inline]
    pub(crate) fn find(
        &mut self,
        aggregate: &Aggregate<'a>,
        value: &Value<'a>,
    ) -> Eval<Option<usize>> {
        let elements = aggregate.elements();
        match *value {
            _ if elements.len() > SHORT => self.find_by_hash(aggregate, value),
            Value::Instance(instance) => Ok(elements
                .iter()
                .position(|it| matches!(*it, Value::Instance(it) if it == instance))),
            _ => self.first_same(elements, 0..elements.len(), value),
        }
    }

    fn find_by_hash(
        &mut self,
        aggregate: &Aggregate<'a>,
        value: &Value<'a>,
    ) -> Eval<Option<usize>> {
        let elements = aggregate.elements();
        let index = aggregate.index.get_or_init(Box::default);
        let indexed = index.borrow().len();
        for (at, element) in elements.iter().enumerate().skip(indexed) {
            let hash = self.hash(element)?;
            index.borrow_mut().insert_unique(hash, (hash, at as u32), |it| it.0);
        }
        let hash = self.hash(value)?;
        let index = index.borrow();
        let alike = index.iter_hash(hash).filter(|it| it.0 == hash).map(|it| it.1 as usize);
        self.first_same(elements, alike, value)
    }

    fn first_same(
        &mut self,
        elements: &[Value<'a>],
        candidates: impl Iterator<Item = usize>,
        value: &Value<'a>,
    ) -> Eval<Option<usize>> {
        for at in candidates {
            self.spend(1)?;
            if self.equal(&elements[at], value, Sameness::Identity)? == Logical::True {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }
}

//! The built-in functions (ISO 10303-11, clause 15).

use express_model::{AggregateKind, BuiltIn, Number};

use super::format::format;
use super::{Eval, Machine, Sameness};
use crate::logical::Logical;
use crate::population::type_names::TypeNames;
use crate::program::TypeId;
use crate::program::code::Node;
use crate::program::names::Role;
use crate::value::Value;

impl<'a> Machine<'a> {
    #[inline(never)]
    pub(super) fn built_in(&mut self, built_in: BuiltIn, arguments: &'a [Node]) -> Eval<Value<'a>> {
        let [first, rest @ ..] = arguments else { return Ok(Value::Indeterminate) };
        let value = self.evaluate(first)?;
        match (built_in, rest) {
            (BuiltIn::Typeof, _) => self.type_names(value).map(Value::TypeNames),
            (BuiltIn::Exists, _) => Ok(Logical::from(!value.is_indeterminate()).into()),
            (BuiltIn::Sizeof, _) => Ok(value.len().map(|it| it as i64).into()),
            (BuiltIn::Nvl, [substitute]) if value.is_indeterminate() => self.evaluate(substitute),
            (BuiltIn::Nvl, _) => Ok(value),
            (_, [second]) => {
                let second = self.evaluate(second)?;
                self.of_two(built_in, &value, &second)
            }
            _ => self.of_one(built_in, &value),
        }
    }

    #[inline(never)]
    fn of_one(&mut self, built_in: BuiltIn, value: &Value<'a>) -> Eval<Value<'a>> {
        Ok(match (built_in, value) {
            (BuiltIn::Hiindex | BuiltIn::Loindex | BuiltIn::Hibound | BuiltIn::Lobound, _) => {
                self.extreme(built_in, value)?.into()
            }
            (BuiltIn::Blength, Value::Binary(bits, _)) => Some(bits.value.len() as i64).into(),
            (BuiltIn::Length, _) => {
                self.scan_bytes(value.text().map_or(0, str::len))?;
                value.text().map(|it| it.chars().count() as i64).into()
            }
            (BuiltIn::Odd, _) => {
                Logical::from(value.number().and_then(|it| it.is_odd().ok())).into()
            }
            (BuiltIn::Value, _) => {
                self.scan_bytes(value.text().map_or(0, str::len))?;
                value.text().and_then(Number::parse).map(Value::from).unwrap_or_default()
            }
            (BuiltIn::ValueUnique, _) => self.is_unique_by_value(value)?.into(),
            (BuiltIn::Rolesof, Value::Instance(_) | Value::Built(_)) => self.role_names(value)?,
            _ => match built_in.arithmetic().zip(value.number()) {
                Some((compute, number)) => Self::computed(compute(number))?,
                None => Value::Indeterminate,
            },
        })
    }

    #[inline(never)]
    fn of_two(&mut self, built_in: BuiltIn, a: &Value<'a>, b: &Value<'a>) -> Eval<Value<'a>> {
        Ok(match built_in {
            BuiltIn::ValueIn if b.is_indeterminate() => Logical::Unknown.into(),
            BuiltIn::ValueIn => self.has_element(a, b, Sameness::Value)?.into(),
            _ if a.is_indeterminate() => Value::Indeterminate,
            BuiltIn::Usedin => {
                let role = match (b, b.text()) {
                    (_, None) => return Ok(Value::Indeterminate),
                    (Value::Literal(literal, _), _) => literal.role,
                    (_, Some(text)) => Role::of(&self.program.model, text),
                };
                let users = match role.is_some() || b.text() == Some("") {
                    true => self.users(a, role, AggregateKind::Bag)?,
                    false => self.aggregate(AggregateKind::Bag),
                };
                self.finish(users)?
            }
            BuiltIn::Atan => match a.number().zip(b.number()) {
                Some((a, b)) => Self::computed(a.atan(b))?,
                None => Value::Indeterminate,
            },
            BuiltIn::Format => match a.number().zip(b.text()).and_then(|it| format(it.0, it.1)) {
                Some(text) => self.string(text, TypeId::ANY)?,
                None => Value::Indeterminate,
            },
            _ => Value::Indeterminate,
        })
    }

    /// The indices are those that the aggregate has, and the bounds are those that it was declared with.
    fn extreme(&mut self, which: BuiltIn, aggregate: &Value<'a>) -> Eval<Option<i64>> {
        let Some(len) = aggregate.len() else { return Ok(None) };
        Ok(match which {
            BuiltIn::Loindex => Some(self.first_index(aggregate)?),
            BuiltIn::Hiindex => self.first_index(aggregate)?.checked_add(len as i64 - 1),
            BuiltIn::Lobound => Some(self.bounds(aggregate)?.lower),
            _ if self.kind(aggregate) == AggregateKind::Array => {
                self.extreme(BuiltIn::Hiindex, aggregate)?
            }
            _ => self.bounds(aggregate)?.upper,
        })
    }

    fn is_unique_by_value(&mut self, aggregate: &Value<'a>) -> Eval<Logical> {
        let Some(len) = aggregate.len() else { return Ok(Logical::Unknown) };
        let mut result = Logical::True;
        for later in 0..len {
            self.spend(later + 1)?;
            let element = self.element(aggregate, later)?;
            for earlier in 0..later {
                let other = self.element(aggregate, earlier)?;
                result = result.min(!self.equal(&element, &other, Sameness::Value)?);
                if result == Logical::False {
                    return Ok(result);
                }
            }
        }
        Ok(result)
    }

    fn role_names(&mut self, target: &Value<'a>) -> Eval<Value<'a>> {
        let model = &*self.program.model;
        let mut names = self.aggregate(AggregateKind::Set);
        if let &Value::Instance(target) = target {
            for role in self.roles(target)? {
                let name =
                    format!("{}.{}", model.schema_name(model[role].owner), model.full_name(role));
                names.push(self.string(name.to_ascii_uppercase(), TypeId::ANY)?);
            }
        }
        self.finish(names)
    }

    #[inline]
    fn type_names(&mut self, value: Value<'a>) -> Eval<&'a TypeNames> {
        Ok(match self.class_of(&value)? {
            Some(class) => &class.type_names,
            None => self.value_types(value),
        })
    }

    fn value_types(&mut self, value: Value<'a>) -> &'a TypeNames {
        // Each type comes with those that it is a special case of.
        let keywords: &'static [&str] = match &value {
            Value::Indeterminate | Value::Item(..) => &[],
            Value::Integer(..) => &["INTEGER", "REAL", "NUMBER"],
            Value::Real(..) => &["REAL", "NUMBER"],
            Value::Logical(Logical::Unknown, _) => &["LOGICAL"],
            Value::Logical(..) => &["BOOLEAN", "LOGICAL"],
            Value::Binary(..) => &["BINARY"],
            _ if value.text().is_some() => &["STRING"],
            _ => match self.kind(&value) {
                AggregateKind::Array => &["ARRAY"],
                AggregateKind::Bag => &["BAG"],
                AggregateKind::Set => &["SET", "BAG"],
                AggregateKind::List | AggregateKind::Any => &["LIST"],
            },
        };
        let tag = match &value {
            &Value::Stored(_, ty) => self.program.tag(ty),
            Value::Aggregate(aggregate) => aggregate.tag,
            _ => value.tag().unwrap_or(TypeId::ANY),
        };
        let population = self.population;
        let known = self.value_types.entry((tag, keywords.first().copied()));
        known.or_insert_with(|| population.value_types(tag, keywords))
    }
}

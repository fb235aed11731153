//! Turns the parameters of the file into values.

use std::borrow::Cow;

use express_exchange::{Parameter, ParameterId};
use express_model::Simple;

use super::{Eval, Machine, Stop};
use crate::logical::Logical;
use crate::program::TypeId;
use crate::program::types::Type;
use crate::value::Value;

impl<'a> Machine<'a> {
    /// A parameter that cannot be a value of its type has a finding of its own, so it stops the
    /// rules that read it. A reference to the wrong entity is still a value.
    #[inline]
    pub(crate) fn read(&mut self, id: ParameterId, ty: TypeId) -> Eval<Value<'a>> {
        match self.population.file.parameter(id) {
            Parameter::Unset => Ok(Value::Indeterminate),
            Parameter::Reference(instance) => Ok(Value::Instance(instance)),
            parameter => self.read_value(parameter, ty),
        }
    }

    fn read_value(&mut self, parameter: Parameter<'a>, ty: TypeId) -> Eval<Value<'a>> {
        let program = self.program;
        let tag = program.tag(ty);
        Ok(match (parameter, program.shape(ty)) {
            (_, Type::Unsound) => return Err(Stop::Unsound(None)),
            (Parameter::List(list), Type::Aggregate(_) | Type::Any) => Value::Stored(list, ty),
            (Parameter::Integer(it), Type::Simple(Simple::Real, _)) => {
                Value::Real(it.value() as f64, tag)
            }
            (
                Parameter::Integer(it),
                Type::Simple(Simple::Integer | Simple::Number, _) | Type::Any,
            ) => Value::Integer(it.value(), tag),
            (Parameter::Real(it), Type::Simple(Simple::Real | Simple::Number, _) | Type::Any) => {
                Value::Real(it.value(), tag)
            }
            // A REAL that a subtype redeclares as INTEGER is still written as a real.
            (Parameter::Real(it), Type::Simple(Simple::Integer, _)) => {
                Value::Integer(Value::Real(it.value(), tag).integer().ok_or(Stop::FaultyData)?, tag)
            }
            (Parameter::String(it), Type::Simple(Simple::String(_), _) | Type::Any) => {
                match it.value() {
                    Cow::Borrowed(text) => Value::Str(text, tag),
                    Cow::Owned(text) => self.string(text, tag)?,
                }
            }
            (Parameter::Binary(it), Type::Simple(Simple::Binary(_), _) | Type::Any) => {
                self.binary(it.value(), tag)?
            }
            (Parameter::Enumeration(it), Type::Enumeration(enumeration)) => {
                let item =
                    program.items.find(&it.value()).filter(|it| enumeration.items.contains(it));
                Value::Item(item.ok_or(Stop::FaultyData)?, tag)
            }
            (
                Parameter::Enumeration(it),
                Type::Simple(Simple::Logical | Simple::Boolean, _) | Type::Any,
            ) => match &*it.value() {
                "T" => Value::Logical(Logical::True, tag),
                "F" => Value::Logical(Logical::False, tag),
                "U" => Value::Logical(Logical::Unknown, tag),
                _ => return Err(Stop::FaultyData),
            },
            (Parameter::Typed(keyword, value), _) => {
                let decl = program.declaration_of(&keyword.value()).ok_or(Stop::FaultyData)?;
                return self.read(value, program.named[decl.index()]);
            }
            _ => return Err(Stop::FaultyData),
        })
    }

    pub(super) fn string(&mut self, text: String, tag: TypeId) -> Eval<Value<'a>> {
        self.copy_bytes(text.len())?;
        Ok(Value::String(self.meter.hold(text.len(), text), tag))
    }

    #[inline(never)]
    pub(super) fn binary(&mut self, bits: Vec<bool>, tag: TypeId) -> Eval<Value<'a>> {
        self.copy_bytes(bits.len())?;
        Ok(Value::Binary(self.meter.hold(bits.len(), bits), tag))
    }

    fn copy_bytes(&mut self, bytes: usize) -> Eval<()> {
        self.reserve(bytes)?;
        self.scan_bytes(bytes)
    }

    /// Pays for going over a string or a binary.
    #[inline]
    pub(super) fn scan_bytes(&mut self, bytes: usize) -> Eval<()> {
        const BYTES_IN_A_STEP: usize = 32;
        self.spend(bytes / BYTES_IN_A_STEP)
    }
}

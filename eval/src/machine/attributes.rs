//! Reads attributes, and follows references backwards.

use express_exchange::{InstanceId, Use};
use express_model::{AggregateKind, AttrId};

use super::memory::{Instances, Key};
use super::{Eval, Machine, Stop};
use crate::population::class::{Class, Field};
use crate::program::code::AttributeName;
use crate::program::names::Role;
use crate::program::types::Type;
use crate::program::{Computed, TypeId};
use crate::value::{Aggregate, Value};

/// Routines are numbered up from zero, and remembered expressions down from the largest number.
const INVERSE_KEYS: u32 = 1 << 30;

impl<'a> Machine<'a> {
    /// There is none for a value that is no instance.
    #[inline]
    pub(crate) fn class_of(&self, value: &Value<'a>) -> Eval<Option<&'a Class>> {
        match value {
            &Value::Instance(instance) => {
                self.population.binding(instance).class.as_ref().map(Some).ok_or(Stop::FaultyData)
            }
            Value::Built(built) => Ok(Some(built.class)),
            _ => Ok(None),
        }
    }

    #[inline]
    pub(crate) fn attribute(&mut self, base: &Value<'a>, name: AttributeName) -> Eval<Value<'a>> {
        match self.class_of(base)?.and_then(|it| it.field(name)) {
            None => Ok(Value::Indeterminate),
            Some(Field::Slot(slot, ty)) => self.slot(base, slot as usize, ty),
            Some(Field::Computed(computed, ty)) => self.computed_attribute(base, computed, ty),
        }
    }

    #[inline(never)]
    fn computed_attribute(
        &mut self,
        base: &Value<'a>,
        computed: Computed,
        ty: TypeId,
    ) -> Eval<Value<'a>> {
        match computed {
            Computed::Derived(routine) => {
                let key = Key::new(routine.0, std::iter::once(base));
                self.remembered(key, Instances::Shared, |it| it.apply(routine, base.clone()))
            }
            Computed::Inverse(role) => {
                // A type is compiled anew for each aggregate attribute, so it tells them apart.
                let is_aggregate = matches!(self.program[ty], Type::Aggregate(_));
                let key =
                    Key::new(INVERSE_KEYS + ty.0, std::iter::once(base)).filter(|_| is_aggregate);
                let role = role.ok_or(Stop::Unsound(None))?;
                self.remembered(key, Instances::Shared, |it| it.inverse(base, role, ty))
            }
        }
    }

    #[inline]
    pub(super) fn slot(&mut self, base: &Value<'a>, slot: usize, ty: TypeId) -> Eval<Value<'a>> {
        match base {
            &Value::Instance(instance) if self.population.binding(instance).is_readable => {
                let parameter = self.population.file.parameters(instance).get(slot);
                self.read(parameter.ok_or(Stop::FaultyData)?, ty)
            }
            Value::Built(built) => Ok(built.values[slot].clone()),
            _ => Err(Stop::FaultyData),
        }
    }

    fn inverse(&mut self, base: &Value<'a>, role: Role, ty: TypeId) -> Eval<Value<'a>> {
        let Type::Aggregate(declared) = self.program.shape(ty) else {
            let users = self.users(base, Some(role), AggregateKind::Set)?;
            return Ok(if let [only] = users.elements() {
                only.clone()
            } else {
                Value::Indeterminate
            });
        };
        let mut users = self.users(base, Some(role), declared.kind)?;
        users.bounds = self.declared_bounds(declared, base)?;
        self.finish(users)
    }

    /// The instances that name `target` in the role, or in any role. A bag has one for each use.
    pub(super) fn users(
        &mut self,
        target: &Value<'a>,
        role: Option<Role>,
        kind: AggregateKind,
    ) -> Eval<Aggregate<'a>> {
        let mut users = self.aggregate(kind);
        let &Value::Instance(target) = target else { return Ok(users) };
        let uses = self.population.users.of(target);
        self.spend(uses.len())?;
        let mut last = None;
        for &it in uses {
            if self.plays(it, role)? && (kind != AggregateKind::Set || last != Some(it.user)) {
                users.push(Value::Instance(it.user));
                last = Some(it.user);
            }
        }
        Ok(users)
    }

    /// Whether the use is in the role. That cannot be told of a user whose parameters are in doubt.
    #[inline]
    pub(crate) fn plays(&self, it: Use, role: Option<Role>) -> Eval<bool> {
        let Some(role) = role else { return Ok(true) };
        let binding = self.population.binding(it.user);
        match &binding.class {
            Some(class) if !class.is_a(role.entity) => Ok(false),
            Some(class) if binding.is_readable => {
                let slot = &class.slots[it.slot as usize];
                Ok(slot.root == role.attribute && !slot.is_derived)
            }
            _ => Err(Stop::FaultyData),
        }
    }

    /// ROLESOF: the attributes, as first declared, in which other instances name this one.
    pub(super) fn roles(&mut self, target: InstanceId) -> Eval<Vec<AttrId>> {
        let uses = self.population.users.of(target);
        self.spend(uses.len())?;
        let role = |it: &Use| {
            let binding = self.population.binding(it.user);
            let class = binding.class.as_ref().filter(|_| binding.is_readable);
            class.map(|class| class.slots[it.slot as usize].root).ok_or(Stop::FaultyData)
        };
        let mut roles = uses.iter().map(role).collect::<Eval<Vec<_>>>()?;
        roles.sort_unstable();
        roles.dedup();
        Ok(roles)
    }
}

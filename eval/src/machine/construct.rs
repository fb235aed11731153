//! Entity constructors, and `||`.

use std::rc::Rc;

use express_model::{AttrId, DeclId};

use super::{Eval, Machine};
use crate::population::class::{Class, Field};
use crate::program::code::{AttributeName, Node};
use crate::value::{Built, Value};

impl<'a> Machine<'a> {
    /// An instance with no attribute set.
    fn blank(&mut self, class: &'a Class) -> Eval<Built<'a>> {
        self.spend(class.slots.len())?;
        self.instances_built += 1;
        let bytes = size_of::<Built>() + class.slots.len() * size_of::<Value>();
        Ok(Built {
            class,
            identity: self.instances_built,
            depth: 1,
            values: vec![Value::Indeterminate; class.slots.len()],
            _charge: self.meter.charge(bytes),
        })
    }

    fn class_of_entity(&mut self, entity: DeclId) -> &'a Class {
        let population = self.population;
        self.joined
            .entry((0, entity.index()))
            .or_insert_with(|| population.built_class(vec![entity]))
    }

    #[inline(never)]
    pub(super) fn construct(&mut self, entity: DeclId, arguments: &'a [Node]) -> Eval<Value<'a>> {
        let class = self.class_of_entity(entity);
        let mut built = self.blank(class)?;
        for (attribute, argument) in self.program.model.constructor_params(entity).zip(arguments) {
            let value = self.evaluate(argument)?;
            self.set(&mut built, AttributeName { root: Some(attribute), name: None }, value)?;
        }
        self.admit(Value::Built(Rc::new(built)))
    }

    /// Does nothing if the instance has no explicit attribute of that name.
    pub(super) fn set(
        &mut self,
        built: &mut Built<'a>,
        name: AttributeName,
        value: Value<'a>,
    ) -> Eval<()> {
        if let Some(Field::Slot(slot, ty)) = built.class.field(name) {
            built.depth = built.depth.max(value.depth() + 1);
            built.values[slot as usize] = self.convert(value, ty, &Value::Indeterminate)?;
        }
        Ok(())
    }

    /// Copies those values of `from` that are set, and whose attributes `is_wanted` accepts.
    fn copy_values(
        &mut self,
        from: &Value<'a>,
        to: &mut Built<'a>,
        is_wanted: impl Fn(AttrId) -> bool,
    ) -> Eval<()> {
        let slots = self.class_of(from)?.map_or(&[][..], |it| &it.slots);
        for (at, slot) in
            slots.iter().enumerate().filter(|it| !it.1.is_derived && is_wanted(it.1.root))
        {
            let value = self.slot(from, at, slot.declarations[0].1)?;
            let name = AttributeName { root: Some(slot.root), name: None };
            if let Some(Field::Slot(place, _)) = to.class.field(name)
                && !value.is_indeterminate()
            {
                to.depth = to.depth.max(value.depth() + 1);
                to.values[place as usize] = value;
            }
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn join(&mut self, a: &Value<'a>, b: &Value<'a>) -> Eval<Value<'a>> {
        let Some((first, second)) = self.class_of(a)?.zip(self.class_of(b)?) else {
            return Ok(Value::Indeterminate);
        };
        let population = self.population;
        let addresses = [first, second].map(|it| std::ptr::from_ref(it).addr());
        let class = *self.joined.entry(addresses.into()).or_insert_with(|| {
            population.built_class([&first.leaves[..], &second.leaves].concat())
        });
        let mut built = self.blank(class)?;
        self.copy_values(a, &mut built, |_| true)?;
        self.copy_values(b, &mut built, |_| true)?;
        self.admit(Value::Built(Rc::new(built)))
    }

    /// The part of an instance that one entity declares.
    #[inline(never)]
    pub(super) fn partial(&mut self, whole: &Value<'a>, entity: DeclId) -> Eval<Value<'a>> {
        if !self.class_of(whole)?.is_some_and(|it| it.is_a(entity)) {
            return Ok(Value::Indeterminate);
        }
        let (class, model) = (self.class_of_entity(entity), &*self.program.model);
        let mut built = self.blank(class)?;
        self.copy_values(whole, &mut built, |it| model[it].owner == entity)?;
        self.admit(Value::Built(Rc::new(built)))
    }

    /// The instance in a form that can be changed. One of the file is copied.
    pub(super) fn owned_instance(&mut self, instance: Value<'a>) -> Eval<Option<Rc<Built<'a>>>> {
        if let Value::Built(built) = instance {
            return Ok(Some(built));
        }
        let Some(class) = self.class_of(&instance)? else { return Ok(None) };
        let mut built = self.blank(class)?;
        self.copy_values(&instance, &mut built, |_| true)?;
        Ok(Some(Rc::new(built)))
    }
}

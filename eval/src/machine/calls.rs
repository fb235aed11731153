//! Gives routines their frames.

use std::rc::Rc;

use super::memory::{Instances, Key};
use super::statements::Flow;
use super::{Eval, Machine, Stop};
use crate::program::code::{Node, Procedure, Routine, SELF};
use crate::program::{RoutineId, TypeId};
use crate::value::Value;

impl<'a> Machine<'a> {
    /// Runs `work` in a frame for the routine. Its arguments are on the stack from `arguments` on.
    #[inline]
    fn in_frame<T>(
        &mut self,
        id: RoutineId,
        arguments: usize,
        work: impl FnOnce(&mut Self, &'a Routine) -> Eval<T>,
    ) -> Eval<T> {
        let routine = &self.program[id];
        let outer = self.frame;
        let own = outer + routine.locals.start as usize..outer + routine.locals.end as usize;
        // A nested routine uses its part of the current frame, and the stack keeps what was there.
        let swap = |stack: &mut Vec<Value<'a>>| {
            let (frames, kept) = stack.split_at_mut(arguments);
            frames[own.clone()].swap_with_slice(&mut kept[..own.len()]);
        };
        if routine.is_nested {
            self.stack.resize(arguments + own.len(), Value::Indeterminate);
            swap(&mut self.stack);
        } else {
            self.stack.resize(arguments + routine.frame_size as usize, Value::Indeterminate);
            self.frame = arguments;
        }
        let result = match routine.is_sound {
            true => self.deeper(|it| work(it, routine)),
            false => Err(Stop::Unsound(Some(id))),
        };
        if routine.is_nested {
            swap(&mut self.stack);
        }
        self.frame = outer;
        self.stack.truncate(arguments);
        result
    }

    /// Runs `work` in the frame of a routine that has SELF.
    #[inline]
    pub(crate) fn with_self<T>(
        &mut self,
        id: RoutineId,
        value: Value<'a>,
        work: impl FnOnce(&mut Self, &'a Routine) -> Eval<T>,
    ) -> Eval<T> {
        self.stack.push(value);
        self.in_frame(id, self.stack.len() - 1, work)
    }

    /// The value of a routine that is only an expression.
    pub(crate) fn apply(&mut self, id: RoutineId, value: Value<'a>) -> Eval<Value<'a>> {
        self.with_self(id, value, |machine, routine| {
            let Some(node) = &routine.value else { return Err(Stop::Unsound(Some(id))) };
            let (value, owner) = (machine.evaluate(node)?, machine.local(SELF).clone());
            machine.convert(value, routine.result, &owner)
        })
    }

    /// Runs the statements of a rule, if it has any, and leaves its frame in place for its conditions.
    pub(crate) fn start_rule(&mut self, id: RoutineId) -> Eval<()> {
        let routine = &self.program[id];
        if !routine.is_sound {
            return Err(Stop::Unsound(Some(id)));
        }
        self.frame = 0;
        self.stack.clear();
        self.stack.resize(routine.frame_size as usize, Value::Indeterminate);
        self.deeper(|it| it.run(routine)).map(drop)
    }

    /// A constant is evaluated once, so an instance in it keeps its identity.
    #[inline(never)]
    pub(super) fn constant(&mut self, id: RoutineId) -> Eval<Value<'a>> {
        if let Some(value) = self.constants.get(&id) {
            return Ok(value.clone());
        }
        let value = self.apply(id, Value::Indeterminate)?;
        self.constants.insert(id, value.clone());
        Ok(value)
    }

    /// Returns where they start.
    #[inline]
    fn push_arguments(&mut self, arguments: impl Iterator<Item = &'a Node>) -> Eval<usize> {
        let start = self.stack.len();
        for argument in arguments {
            let value = self.evaluate(argument).inspect_err(|_| self.stack.truncate(start))?;
            self.stack.push(value);
        }
        Ok(start)
    }

    /// Runs an algorithm in its frame, and returns what it returns.
    #[inline]
    fn run(&mut self, routine: &'a Routine) -> Eval<Value<'a>> {
        for (local, &ty) in routine.locals.clone().zip(&routine.parameters) {
            if !matches!(self.local(local), Value::Instance(_)) {
                let value = self.local(local).clone();
                *self.local_mut(local) = self.convert(value, ty, &Value::Indeterminate)?;
            }
        }
        match self.block(&routine.statements)? {
            Flow::Return(value) => self.convert(value, routine.result, &Value::Indeterminate),
            _ => Ok(Value::Indeterminate),
        }
    }

    #[inline(never)]
    pub(super) fn call_function(
        &mut self,
        id: RoutineId,
        arguments: &'a [Node],
    ) -> Eval<Value<'a>> {
        let start = self.push_arguments(arguments.iter())?;
        // What a nested function returns may depend on the variables around it.
        let key =
            Key::new(id.0, self.stack[start..].iter()).filter(|_| !self.program[id].is_nested);
        let result = self.remembered(key, Instances::New, |it| it.in_frame(id, start, Self::run));
        self.stack.truncate(start);
        result
    }

    /// A VAR parameter is copied in, and copied back when the procedure ends.
    #[inline(never)]
    pub(super) fn call_procedure(
        &mut self,
        procedure: &Procedure,
        arguments: &'a [(Node, Option<TypeId>)],
    ) -> Eval<()> {
        let start = self.push_arguments(arguments.iter().map(|it| &it.0))?;
        let results = match *procedure {
            Procedure::Declared(id) => self.in_frame(id, start, |machine, routine| {
                machine.run(routine)?;
                let parameters = routine.locals.clone().take(routine.parameters.len());
                Ok(parameters.map(|it| std::mem::take(machine.local_mut(it))).collect())
            })?,
            Procedure::Insert | Procedure::Remove => {
                let mut values = self.stack.split_off(start).into_iter();
                let (list, position) = (values.next(), values.next_back());
                // The variable lets go of the list, which can then be changed in place.
                if let Some((target, Some(ty))) = arguments.first() {
                    self.assign(target, *ty, Value::Indeterminate)?;
                }
                let position = position.and_then(|it| it.integer());
                vec![self.edit_list(list.unwrap_or_default(), values.next(), position)?]
            }
        };
        for ((target, ty), value) in arguments.iter().zip(results) {
            if let Some(ty) = *ty {
                self.assign(target, ty, value)?;
            }
        }
        Ok(())
    }

    /// Inserts `element` after `position`, or with no element removes the one at `position`.
    fn edit_list(
        &mut self,
        list: Value<'a>,
        element: Option<Value<'a>>,
        position: Option<i64>,
    ) -> Eval<Value<'a>> {
        let place = position.and_then(|it| usize::try_from(it).ok()).zip(list.len());
        let Some((at, len)) = place.filter(|&(at, len)| at <= len && (at > 0 || element.is_some()))
        else {
            return Ok(Value::Indeterminate);
        };
        self.spend(len - at)?;
        let mut result = self.owned(list)?;
        match element {
            Some(element) => Rc::make_mut(&mut result).insert(at, element),
            None => Rc::make_mut(&mut result).remove(at - 1),
        }
        self.admit(Value::Aggregate(result))
    }
}

//! Remembers the results of functions, derived attributes and queries. Nothing that a rule does can
//! change the file, so a result depends only on the arguments.

use rustc_hash::FxHashMap;

use super::{Eval, Machine};
use crate::program::code::MOST_KEYS;
use crate::value::Value;

/// A result that took fewer steps is made again as quickly as it is looked up.
const WORTH_REMEMBERING: u64 = 8;
const MOST_RESULTS: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key(u32, [u64; MOST_KEYS]);

#[derive(Default)]
pub(super) struct Memory<'a>(FxHashMap<Key, Value<'a>>);

/// Whether each evaluation must give new instances, as each call of a function does.
#[derive(PartialEq)]
pub(super) enum Instances {
    New,
    Shared,
}

impl Key {
    /// There is none for arguments that are many or large.
    #[inline]
    pub(super) fn new<'v, 'a: 'v>(
        id: u32,
        arguments: impl Iterator<Item = &'v Value<'a>>,
    ) -> Option<Self> {
        let mut parts = [0; MOST_KEYS];
        for (at, argument) in arguments.enumerate() {
            let (sort, tag, bits) = match *argument {
                Value::Instance(instance) => (1, 0, instance.0),
                Value::Item(item, tag) => (2, tag.0, item.0),
                Value::Logical(value, tag) => (3, tag.0, value as u32),
                Value::Integer(value, tag) => (4, tag.0, i32::try_from(value).ok()? as u32),
                Value::Indeterminate => (5, 0, 0),
                _ => return None,
            };
            *parts.get_mut(at)? = u64::from(tag) << 35 | sort << 32 | u64::from(bits);
        }
        Some(Self(id, parts))
    }
}

impl Memory<'_> {
    pub(super) fn forget(&mut self) {
        self.0.clear();
    }
}

impl<'a> Machine<'a> {
    #[inline]
    pub(super) fn remembered(
        &mut self,
        key: Option<Key>,
        instances: Instances,
        evaluate: impl FnOnce(&mut Self) -> Eval<Value<'a>>,
    ) -> Eval<Value<'a>> {
        let key = key.filter(|_| self.program.takes_shortcuts);
        if let Some(value) = key.and_then(|it| self.memory.0.get(&it)) {
            let value = value.clone();
            // A caller that was spared much work is worth remembering too.
            self.spend(WORTH_REMEMBERING as usize / 2)?;
            return Ok(value);
        }
        let (steps, built) = (self.steps_left, self.instances_built);
        let value = evaluate(self)?;
        let may_be_shared = || {
            instances == Instances::Shared || built == self.instances_built || value.depth() == 0
        };
        if let Some(key) = key
            && steps - self.steps_left >= WORTH_REMEMBERING
            && may_be_shared()
        {
            if self.memory.0.len() >= MOST_RESULTS {
                self.memory.forget();
            }
            self.memory.0.insert(key, value.clone());
        }
        Ok(value)
    }
}

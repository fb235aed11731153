//! The walk over an expression.

use express_model::{AggregateKind, BinaryOp, Number};

use super::memory::{Instances, Key};
use super::{Eval, Machine};
use crate::logical::Logical;
use crate::program::TypeId;
use crate::program::code::{Node, Op, Query, Remembered};
use crate::value::Value;

impl<'a> Machine<'a> {
    /// The commonest leaves are read in place, and spare a call.
    #[inline(always)]
    pub(crate) fn evaluate(&mut self, node: &'a Node) -> Eval<Value<'a>> {
        match &node.op {
            &Op::Local(local) => Ok(match self.local(local) {
                &Value::Instance(instance) => Value::Instance(instance),
                other => other.clone(),
            }),
            &Op::Number(number) => Ok(number.into()),
            Op::String(literal) => Ok(Value::Literal(literal, TypeId::ANY)),
            _ => self.operate(node),
        }
    }

    /// What the rarer operations need is kept out of line, so that this has a small frame to set up.
    fn operate(&mut self, node: &'a Node) -> Eval<Value<'a>> {
        match &node.op {
            Op::Local(_) | Op::Number(_) | Op::String(_) => self.evaluate(node),
            Op::Indeterminate => Ok(Value::Indeterminate),
            &Op::Logical(value) => Ok(value.into()),
            Op::Binary(bits) => self.binary(bits.to_vec(), TypeId::ANY),
            &Op::Item(item, ty) => Ok(Value::Item(item, ty)),
            &Op::Take(local) => Ok(std::mem::take(self.local_mut(local))),
            &Op::Constant(routine) => self.constant(routine),
            &Op::Population(entity) => Ok(Value::Extent(self.population.extent(entity))),
            Op::Attribute(base, attribute) => {
                let base = self.evaluate(base)?;
                self.attribute(&base, *attribute)
            }
            Op::Group(base, entity) => {
                let base = self.evaluate(base)?;
                let has_group = self.class_of(&base)?.is_some_and(|it| it.is_a(*entity));
                Ok(if has_group { base } else { Value::Indeterminate })
            }
            Op::Partial(base, entity) => {
                let base = self.evaluate(base)?;
                self.partial(&base, *entity)
            }
            Op::Index(parts) => {
                let (base, index) = (self.evaluate(&parts[0])?, self.evaluate(&parts[1])?);
                self.index(&base, index.integer())
            }
            Op::Slice(parts) => {
                let base = self.evaluate(&parts[0])?;
                let (first, last) = (self.evaluate(&parts[1])?, self.evaluate(&parts[2])?);
                self.slice(&base, first.integer(), last.integer())
            }
            Op::Negate(operand) => {
                let operand = self.evaluate(operand)?.number();
                operand.map_or(Ok(Value::Indeterminate), |it| Self::computed(it.checked_neg()))
            }
            Op::Not(_) | Op::And(_) | Op::Or(_) | Op::Compare(..) | Op::Interval(..) => {
                self.test(node).map(Value::from)
            }
            Op::Combine(operator, operands, nesting) => {
                let (left, right) = (self.evaluate(&operands[0])?, self.evaluate(&operands[1])?);
                self.combine(*operator, left, right, *nesting)
            }
            Op::BuiltIn(built_in, arguments) => self.built_in(*built_in, arguments),
            Op::Call(routine, arguments) => self.call_function(*routine, arguments),
            Op::Construct(entity, arguments) => self.construct(*entity, arguments),
            Op::Aggregate(elements) if elements.is_empty() => Ok(Value::Empty(AggregateKind::Any)),
            Op::Aggregate(elements) => self.initializer(elements),
            Op::Query(query) => self.query(query),
            Op::Count { query, enough } => self.count(query, *enough),
            Op::Remembered(it) => self.recall(it),
        }
    }

    #[inline(never)]
    fn recall(&mut self, remembered: &'a Remembered) -> Eval<Value<'a>> {
        let key = Key::new(remembered.id, remembered.variables.iter().map(|&it| self.local(it)));
        self.remembered(key, Instances::New, |machine| machine.evaluate(&remembered.node))
    }

    /// The value of an expression that should be logical.
    pub(crate) fn test(&mut self, node: &'a Node) -> Eval<Logical> {
        match &node.op {
            Op::Not(operand) => Ok(!self.test(operand)?),
            Op::And(operands) => self.decide(operands, Logical::False),
            Op::Or(operands) => self.decide(operands, Logical::True),
            Op::Compare(operator, operands) => {
                let (left, right) = (self.evaluate(&operands[0])?, self.evaluate(&operands[1])?);
                self.compare(*operator, &left, &right)
            }
            Op::Interval(parts, is_open) => self.interval(parts, *is_open),
            _ => Ok(self.evaluate(node)?.logical()),
        }
    }

    /// AND or OR, where one operand that is `decisive` gives the result. It does so even beside an
    /// operand that has no value, so the order of the operands does not matter.
    fn decide(&mut self, operands: &'a [Node], decisive: Logical) -> Eval<Logical> {
        let (mut result, mut is_decided) = (Ok(!decisive), false);
        for operand in operands {
            match self.test(operand) {
                Ok(value) if value == decisive => is_decided = true,
                Ok(Logical::Unknown) => result = result.map(|_| Logical::Unknown),
                Ok(_) => {}
                Err(stop) if stop.is_local() => result = result.and(Err(stop)),
                Err(stop) => return Err(stop),
            }
            if is_decided && self.program.takes_shortcuts {
                break;
            }
        }
        if is_decided { Ok(decisive) } else { result }
    }

    #[inline(never)]
    fn interval(&mut self, parts: &'a [Node; 3], is_open: [bool; 2]) -> Eval<Logical> {
        let (low, item) = (self.evaluate(&parts[0])?, self.evaluate(&parts[1])?);
        let high = self.evaluate(&parts[2])?;
        if low.is_indeterminate() || high.is_indeterminate() {
            return Ok(Logical::Unknown);
        }
        let [first, second] =
            is_open.map(|it| if it { BinaryOp::Less } else { BinaryOp::LessEqual });
        Ok(self.compare(first, &low, &item)?.min(self.compare(second, &item, &high)?))
    }

    #[inline(never)]
    fn initializer(&mut self, elements: &'a [(Node, Option<Node>)]) -> Eval<Value<'a>> {
        let mut result = self.aggregate(AggregateKind::Any);
        for (element, count) in elements {
            let value = self.evaluate(element)?;
            let Some(count) = count else {
                result.push(value);
                continue;
            };
            let count = self.evaluate(count)?.integer().and_then(|it| usize::try_from(it).ok());
            let Some(count) = count else { return Ok(Value::Indeterminate) };
            self.reserve(count.saturating_mul(size_of::<Value>()))?;
            self.spend(count)?;
            std::iter::repeat_n(value, count).for_each(|it| result.push(it));
        }
        self.finish(result)
    }

    /// Whether the query's condition is TRUE of the element. An absent element is never chosen.
    pub(crate) fn chooses(&mut self, query: &'a Query, element: Value<'a>) -> Eval<bool> {
        if element.is_indeterminate() {
            return Ok(false);
        }
        *self.local_mut(query.variable) = element;
        Ok(self.test(&query.condition)? == Logical::True)
    }

    #[inline(never)]
    fn query(&mut self, query: &'a Query) -> Eval<Value<'a>> {
        let source = self.evaluate(&query.source)?;
        let Some(len) = source.len() else { return Ok(Value::Indeterminate) };
        self.spend(len)?;
        let mut result = self.aggregate(self.kind(&source));
        let is_array = result.kind == AggregateKind::Array;
        if is_array {
            result.bounds = self.bounds(&source)?;
        }
        for at in 0..len {
            let element = self.element(&source, at)?;
            if self.chooses(query, element.clone())? {
                result.push(element);
            } else if is_array {
                // An array keeps its indices, with a gap for each element that is left out.
                result.push(Value::Indeterminate);
            }
        }
        self.finish(result)
    }

    /// Counts the elements that are chosen, which is what the authors of a rule mean even where the
    /// source is an array, whose gaps SIZEOF would count too.
    #[inline(never)]
    pub(crate) fn count(&mut self, query: &'a Query, enough: usize) -> Eval<Value<'a>> {
        let source = self.evaluate(&query.source)?;
        let Some(len) = source.len() else { return Ok(Value::Indeterminate) };
        let (mut count, mut stopped) = (0, None);
        for at in 0..len {
            self.spend(1)?;
            match self.element(&source, at).and_then(|it| self.chooses(query, it)) {
                Ok(is_chosen) => count += usize::from(is_chosen),
                Err(stop) if stop.is_local() => stopped = stopped.or(Some(stop)),
                Err(stop) => return Err(stop),
            }
            if count >= enough && self.program.takes_shortcuts {
                break;
            }
        }
        match stopped {
            Some(stop) if count < enough => Err(stop),
            _ => Ok(Number::Integer(count as i64).into()),
        }
    }
}

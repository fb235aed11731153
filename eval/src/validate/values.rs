//! Checks a parameter against its attribute's type, and against the WHERE rules of that type.

use express_exchange::{List, Parameter, ParameterId};
use express_messages::Rule;
use express_model::{AggregateKind, AttrId, Simple};
use rustc_hash::FxHashSet;

use super::finding::{Finding, Kind, Subject, ValueFault};
use super::worker::Worker;
use crate::machine::{Eval, Machine, Stop};
use crate::population::class::Slot;
use crate::program::types::{AggregateType, Limit, Type, Width};
use crate::program::{RuleId, TypeId};
use crate::value::Value;

/// The check of one slot. A list of a million wrong values gives each finding once.
pub(super) struct SlotCheck<'w, 'a> {
    pub(super) worker: &'w mut Worker<'a>,
    attribute: AttrId,
    /// Whether a redeclaration, which has been checked, replaces that declaration.
    pub(super) is_redeclared: bool,
    /// Where its findings start among the worker's.
    first_finding: usize,
    /// The rules that have been run. They are kept only if several declarations may share a rule.
    run: Option<FxHashSet<(RuleId, ParameterId)>>,
}

impl<'w, 'a> SlotCheck<'w, 'a> {
    #[inline]
    pub(super) fn run(worker: &'w mut Worker<'a>, slot: &Slot, id: ParameterId) {
        let fault = match (worker.file.parameter(id), slot.is_derived) {
            (Parameter::Derived, true) => return,
            (_, true) => Some(ValueFault::MustBeDerived),
            (Parameter::Derived, false) => Some(ValueFault::NotDerived),
            (Parameter::Unset, _) if slot.is_optional => return,
            _ => None,
        };
        let first_finding = worker.results.findings.len();
        let run = (slot.declarations.len() > 1).then(FxHashSet::default);
        let mut check =
            Self { worker, attribute: slot.root, is_redeclared: false, first_finding, run };
        for &(attribute, ty) in &slot.declarations {
            check.attribute = attribute;
            check.is_redeclared = attribute == slot.root && slot.declarations.len() > 1;
            let is_sound = match fault {
                Some(fault) => check.report(id, ty, fault),
                None => check.value(id, ty, slot.written_as),
            };
            if !is_sound {
                break;
            }
        }
    }

    /// Returns false, as the checks do for a value that is not sound.
    #[cold]
    pub(super) fn report(
        &mut self,
        parameter: ParameterId,
        expected: TypeId,
        fault: ValueFault,
    ) -> bool {
        let kind = Kind::Value { parameter, attribute: self.attribute, expected, fault };
        self.add(Finding::new(fault.code(), Some(parameter.instance), kind));
        false
    }

    pub(super) fn report_violation(&mut self, rule: RuleId, parameter: ParameterId, ty: TypeId) {
        let kind = Kind::Violation(Some((parameter, ty)));
        self.add(Finding::new(Rule::WhereRule, Some(parameter.instance), kind).of_rule(rule));
    }

    fn add(&mut self, finding: Finding) {
        let findings = &mut self.worker.results.findings;
        let is_like = |it: &Finding| (it.code, it.rule) == (finding.code, finding.rule);
        if !findings[self.first_finding..].iter().any(is_like) {
            findings.push(finding);
        }
    }

    /// Notes that the schema's errors keep the value from being judged.
    #[cold]
    pub(super) fn cannot_judge(&mut self, id: ParameterId) -> bool {
        self.worker.note(
            Subject::Attribute(self.attribute),
            Some(id.instance),
            Stop::Unsound(None),
        );
        false
    }

    #[inline]
    fn attempt<T>(
        &mut self,
        id: ParameterId,
        work: impl FnOnce(&mut Machine<'a>) -> Eval<T>,
    ) -> Option<T> {
        self.worker.attempt(Subject::Attribute(self.attribute), Some(id.instance), work)
    }

    /// Returns whether the parameter is a value of the type, whatever the type's rules say of it.
    /// `written_as` is the type that it had before any redeclaration.
    #[inline]
    pub(super) fn value(&mut self, id: ParameterId, ty: TypeId, written_as: TypeId) -> bool {
        if !self.structure(id, ty, written_as) {
            return false;
        }
        let mut definition = ty;
        while let Type::Defined { underlying, rules, .. } = &self.worker.program[definition] {
            for &rule in rules {
                if self.is_first_run(rule, id)
                    && self.worker.violates(rule, id.instance, |it| it.read(id, ty))
                {
                    self.report_violation(rule, id, ty);
                }
            }
            definition = *underlying;
        }
        true
    }

    fn is_first_run(&mut self, rule: RuleId, id: ParameterId) -> bool {
        self.run.as_mut().is_none_or(|run| match self.worker.file.parameter(id) {
            Parameter::Typed(_, inner) => run.insert((rule, inner)),
            _ => run.insert((rule, id)),
        })
    }

    fn structure(&mut self, id: ParameterId, ty: TypeId, written_as: TypeId) -> bool {
        let (program, population) = (self.worker.program, self.worker.population);
        let fault = match (self.worker.file.parameter(id), program.shape(ty)) {
            (Parameter::Reference(target), &Type::Entity(entity)) => {
                match &population.binding(target).class {
                    Some(class) if class.is_a(entity) => return true,
                    Some(class) if class.is_open(program) => return self.cannot_judge(id),
                    Some(_) => ValueFault::WrongType,
                    // The target has a finding of its own.
                    None => return false,
                }
            }
            (Parameter::Real(_), Type::Simple(Simple::Real | Simple::Number, _))
            | (Parameter::Integer(_), Type::Simple(Simple::Integer | Simple::Number, _))
            | (Parameter::Reference(_), Type::AnyEntity) => return true,
            (Parameter::List(list), Type::Aggregate(declared)) => {
                return self.aggregate(id, list, ty, declared, written_as);
            }
            (Parameter::String(text), Type::Simple(Simple::String(_), width)) => {
                let is_short = |it: &Width| matches!(it.limit, Limit::Fixed(limit) if !it.is_fixed && text.written_len() as i64 <= limit);
                let width = width.as_ref().filter(|it| !is_short(it));
                return width.is_none_or(|it| self.width(id, ty, it, text.value().chars().count()));
            }
            (Parameter::Binary(bits), Type::Simple(Simple::Binary(_), width)) => {
                return width.as_ref().is_none_or(|it| self.width(id, ty, it, bits.value().len()));
            }
            (Parameter::Unset, _) => ValueFault::Missing,
            (Parameter::Derived, _) => ValueFault::NotDerived,
            (Parameter::Dangling(name), _) => ValueFault::Dangling(name),
            (Parameter::External, _) => return false,
            (_, Type::Any) => return true,
            (_, Type::Unsound) => return self.cannot_judge(id),
            (parameter, Type::Select(select)) => return self.select(id, parameter, ty, select),
            (Parameter::Enumeration(word), Type::Enumeration(enumeration)) => {
                match program.items.find(&word.value()) {
                    Some(item) if enumeration.items.contains(&item) => return true,
                    _ if enumeration.is_open => return self.cannot_judge(id),
                    _ => ValueFault::UnknownItem,
                }
            }
            (Parameter::Enumeration(word), Type::Simple(simple, _)) => {
                match (&*word.value(), simple) {
                    ("T" | "F", Simple::Boolean) | ("T" | "F" | "U", Simple::Logical) => {
                        return true;
                    }
                    _ => ValueFault::WrongType,
                }
            }
            (parameter, shape) => match (parameter, shape, program.shape(written_as)) {
                (Parameter::Typed(keyword, inner), _, Type::Select(_) | Type::Any) => {
                    return self.narrowed_select(id, &keyword.value(), inner, ty);
                }
                (Parameter::Typed(..), ..) => ValueFault::NeedlessKeyword,
                (
                    Parameter::Integer(_),
                    Type::Simple(Simple::Real, _),
                    Type::Simple(Simple::Number, _),
                ) => {
                    return true;
                }
                (Parameter::Integer(_), Type::Simple(Simple::Real, _), _) => {
                    ValueFault::IntegerForReal
                }
                (
                    Parameter::Real(real),
                    Type::Simple(Simple::Integer, _),
                    Type::Simple(Simple::Real | Simple::Number, _),
                ) if real.value().fract() == 0.0 => return true,
                _ => ValueFault::WrongType,
            },
        };
        self.report(id, ty, fault)
    }

    fn width(&mut self, id: ParameterId, ty: TypeId, width: &'a Width, found: usize) -> bool {
        let limit = self.attempt(id, |it| it.limit(&width.limit, &Value::Instance(id.instance)));
        if let Some(Some(limit)) = limit
            && (found as i64 > limit || (width.is_fixed && (found as i64) < limit))
        {
            self.report(id, ty, ValueFault::Width { found, limit, is_fixed: width.is_fixed });
        }
        true
    }

    fn aggregate(
        &mut self,
        id: ParameterId,
        list: List,
        ty: TypeId,
        declared: &'a AggregateType,
        written_as: TypeId,
    ) -> bool {
        let (file, found) = (self.worker.file, list.len());
        let bounds =
            self.attempt(id, |it| it.declared_bounds(declared, &Value::Instance(id.instance)));
        if let Some(bounds) = bounds {
            let fits = match declared.kind {
                AggregateKind::Array => bounds.array_size().is_none_or(|it| it == found),
                _ => bounds.allows(found),
            };
            if !fits {
                self.report(id, ty, ValueFault::Size { found, bounds });
            }
        }
        let written_as = match self.worker.program.shape(written_as) {
            Type::Aggregate(first) => first.element,
            _ => declared.element,
        };
        let mut is_sound = true;
        for element in list.iter() {
            if !(declared.is_optional && matches!(file.parameter(element), Parameter::Unset)) {
                is_sound &= self.value(element, declared.element, written_as);
            }
        }
        if (declared.is_unique || declared.kind == AggregateKind::Set)
            && found > 1
            && let Some(Some(repeat)) =
                self.attempt(id, |it| first_repeat(it, list, declared.element))
        {
            self.report(repeat, ty, ValueFault::Repeated);
        }
        is_sound
    }
}

/// The first element that an earlier one is the same as.
fn first_repeat(machine: &mut Machine, list: List, ty: TypeId) -> Eval<Option<ParameterId>> {
    let file = machine.population.file;
    // The members of a select are different values if their keywords differ.
    let mut by_keyword = Vec::new();
    for id in list.iter() {
        let keyword = match file.parameter(id) {
            Parameter::Typed(keyword, _) => Some(keyword.value()),
            _ => None,
        };
        let value = match machine.read(id, ty) {
            Err(Stop::FaultyData | Stop::Unsound(_)) => continue,
            value => value?,
        };
        let at = by_keyword.iter().position(|it: &(_, _)| it.0 == keyword).unwrap_or_else(|| {
            by_keyword.push((keyword, machine.aggregate(AggregateKind::Set)));
            by_keyword.len() - 1
        });
        if machine.find(&by_keyword[at].1, &value)?.is_some() {
            return Ok(Some(id));
        }
        by_keyword[at].1.push(value);
    }
    Ok(None)
}

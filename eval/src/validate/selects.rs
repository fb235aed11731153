//! Checks a parameter against a select.

use express_exchange::{Parameter, ParameterId};
use express_model::DeclId;
use rustc_hash::FxHashSet;

use super::finding::ValueFault;
use super::values::SlotCheck;
use crate::program::types::{Select, Type};
use crate::program::{RuleId, TypeId};

/// What is known so far about the ways into a select.
#[derive(Default)]
struct Search {
    tried: FxHashSet<TypeId>,
    first_violated: Option<RuleId>,
}

impl<'a> SlotCheck<'_, 'a> {
    pub(super) fn select(
        &mut self,
        id: ParameterId,
        parameter: Parameter,
        ty: TypeId,
        select: &'a Select,
    ) -> bool {
        let program = self.worker.program;
        let domain = program.domain(select);
        let is_listed = |it: &DeclId| domain.members.contains(it.index());
        let mut listed_type = [None];
        let (chosen, is_sound): (&[DeclId], _) = match parameter {
            Parameter::Reference(target) => match &self.worker.population.binding(target).class {
                Some(class) if class.entities.iter().any(is_listed) => (&class.entities, true),
                Some(class) if class.is_open(program) => return self.cannot_judge(id),
                Some(_) => (&[], false),
                None => return false,
            },
            Parameter::Typed(keyword, inner) => match self.keyword_type(&keyword.value()) {
                Some(named) => {
                    let mut types =
                        program.definitions(named).filter_map(|it| program.declaration(it.0));
                    listed_type[0] = types.find(is_listed);
                    // A redeclaration may ask for a more special type than the select lists.
                    if let Some(listed) = listed_type[0].filter(|_| !self.is_redeclared)
                        && Some(listed) != program.declaration(named)
                    {
                        self.report(id, ty, ValueFault::SpecialType(listed));
                    }
                    (
                        listed_type[0].as_slice(),
                        listed_type[0].is_some() && self.value(inner, named, named),
                    )
                }
                None => (&[], false),
            },
            _ => return self.report(id, ty, ValueFault::NeedsKeyword),
        };
        match chosen {
            [] if domain.is_open => return self.cannot_judge(id),
            [] => return self.report(id, ty, ValueFault::WrongType),
            _ => {}
        }
        let mut search = Search::default();
        if is_sound
            && domain.has_inner_rules
            && !self.has_way(id, ty, select, chosen, &mut search)
            && let Some(rule) = search.first_violated
        {
            self.report_violation(rule, id, ty);
        }
        is_sound
    }

    /// The type that a keyword names. That of a select is never written, unless it renames another.
    fn keyword_type(&self, keyword: &str) -> Option<TypeId> {
        let program = self.worker.program;
        let named = program.named[program.declaration_of(keyword)?.index()];
        let Type::Defined { underlying, .. } = program[named] else { return None };
        (!matches!(program[underlying], Type::Select(_))).then_some(named)
    }

    /// A select that a subtype has redeclared as one of its members keeps the member's keyword.
    pub(super) fn narrowed_select(
        &mut self,
        id: ParameterId,
        keyword: &str,
        inner: ParameterId,
        ty: TypeId,
    ) -> bool {
        let program = self.worker.program;
        let is_defined_by = |a, b| program.definitions(a).any(|it| it.0 == b);
        match self.keyword_type(keyword) {
            Some(named) if is_defined_by(named, ty) => self.value(inner, named, named),
            Some(named) if is_defined_by(ty, named) || program.declaration(ty).is_none() => {
                self.value(inner, ty, ty)
            }
            _ => self.report(id, ty, ValueFault::WrongType),
        }
    }

    /// A value may reach a select by several of the selects inside it, and one whose rules allow it is
    /// enough.
    fn has_way(
        &mut self,
        id: ParameterId,
        ty: TypeId,
        select: &'a Select,
        chosen: &[DeclId],
        search: &mut Search,
    ) -> bool {
        let program = self.worker.program;
        if select
            .members
            .iter()
            .any(|&it| program.declaration(it).is_some_and(|it| chosen.contains(&it)))
        {
            return true;
        }
        for &member in &select.members {
            let Type::Select(inner) = program.shape(member) else { continue };
            let admits = |it: &DeclId| program.domain(inner).members.contains(it.index());
            if !chosen.iter().any(admits) || !search.tried.insert(member) {
                continue;
            }
            let mut rules = program.definitions(member).flat_map(|it| match it.1 {
                Type::Defined { rules, .. } => &rules[..],
                _ => &[],
            });
            let own =
                rules.find(|&&rule| self.worker.violates(rule, id.instance, |it| it.read(id, ty)));
            search.first_violated = search.first_violated.or(own.copied());
            let deeper = || self.has_way(id, ty, inner, chosen, search);
            if own.is_none() && stacker::maybe_grow(256 << 10, 4 << 20, deeper) {
                return true;
            }
        }
        false
    }
}

//! Names of declarations: undefined, ambiguous, or of the wrong kind.

use express_syntax::TextRange;
use express_syntax::ast::{self, AstNode};

use super::Lowering;
use crate::body::finding::{Finding, Followup};
use crate::body::index::Usage;
use crate::model::spelling::{self, Suggestion};
use crate::model::{DeclId, DeclKind, Def, Describe, Fit, Lookup, Ty};
use crate::source::likely_reading;
use crate::{Message, Rule, msg};

/// What a name must stand for where it is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Type,
    Entity,
    Callable,
    Procedure,
    Value,
}

impl Wanted {
    fn description(self) -> Message {
        match self {
            Self::Type => msg!(wanted_type),
            Self::Entity => msg!(kind_entity),
            Self::Callable => msg!(wanted_callable),
            Self::Procedure => msg!(kind_procedure),
            Self::Value => msg!(wanted_value),
        }
    }

    fn undefined(self, name: &str) -> Message {
        match self {
            Self::Type => msg!(undefined_type, name),
            Self::Entity => msg!(undefined_entity, name),
            Self::Callable => msg!(undefined_callable, name),
            Self::Procedure => msg!(undefined_procedure, name),
            Self::Value => msg!(undefined_name, name),
        }
    }

    fn accepts(self, kind: &DeclKind) -> bool {
        match self {
            Self::Type => kind.is_named_type(),
            Self::Entity => matches!(kind, DeclKind::Entity(_)),
            Self::Callable => matches!(kind, DeclKind::Function(_) | DeclKind::Entity(_)),
            Self::Procedure => matches!(kind, DeclKind::Procedure(_)),
            Self::Value => {
                kind.is_named_type()
                    || matches!(kind, DeclKind::Constant(..) | DeclKind::Function(_))
            }
        }
    }
}

/// A name that did not resolve.
pub(super) struct Unresolved<'a, 'b> {
    pub(super) rule: Rule,
    pub(super) printed: &'b str,
    pub(super) range: TextRange,
    pub(super) message: Message,
    /// Names that would be right there.
    pub(super) candidates: Vec<&'a str>,
}

impl<'a> Lowering<'a> {
    /// The declaration that `name` stands for, if it is what is `wanted`; otherwise says why not.
    pub(super) fn resolve(&mut self, name: ast::NameRef<'a>, wanted: Wanted) -> Option<DeclId> {
        self.resolve_as(name, self.model.lookup(self.schema, self.decl, name.text()), wanted)
    }

    /// As [`Self::resolve`], for a name that has been looked up.
    pub(super) fn resolve_as(
        &mut self,
        name: ast::NameRef<'a>,
        lookup: Lookup,
        wanted: Wanted,
    ) -> Option<DeclId> {
        let id = match lookup {
            Lookup::Undefined => {
                let reading = self.report_undefined(name, wanted, Vec::new())?;
                self.use_lookup(name, self.model.lookup(self.schema, self.decl, reading))?
            }
            lookup => self.use_lookup(name, lookup)?,
        };
        if wanted.accepts(&self.model[id].kind) {
            return Some(id);
        }
        self.report_wrong_kind(name, id, wanted.description());
        None
    }

    /// Resolves a name outside expressions, and keeps its meaning for the lints.
    pub(super) fn resolve_listed(
        &mut self,
        name: ast::NameRef<'a>,
        wanted: Wanted,
    ) -> Option<DeclId> {
        let id = self.resolve(name, wanted)?;
        self.body.resolved.push((name.range().start(), id));
        Some(id)
    }

    pub(super) fn resolve_all(
        &mut self,
        names: impl IntoIterator<Item = ast::NameRef<'a>>,
        wanted: Wanted,
    ) {
        for name in names {
            self.resolve_listed(name, wanted);
        }
    }

    /// The entity after a `\` that follows a `receiver`. Published schemas often name one that is
    /// only implicitly interfaced there, and the meaning is plain.
    pub(super) fn resolve_group(
        &mut self,
        name: ast::NameRef<'a>,
        receiver: &Ty,
    ) -> Option<DeclId> {
        let model = self.model;
        let is_related = |&id: &DeclId| {
            model.entity(id).is_some()
                && model.possible_entities(receiver).any(|it| model.overlap(it, id) == Fit::Yes)
        };
        match model.lookup(self.schema, self.decl, name.text()) {
            lookup @ Lookup::Found(binding) if model.entity(binding.decl).is_some() => {
                self.use_lookup(name, lookup)
            }
            Lookup::Undefined
                if let Some(id) = model.declared_anywhere(name.text()).find(is_related) =>
            {
                self.note(name.range(), Def::Decl(id), Usage::Use);
                self.report(
                    Rule::UninterfacedGroup,
                    name.range(),
                    msg!(uninterfaced_group, name = name.text()),
                )
                .then(Followup::Undeclared(name.text().into()));
                Some(id)
            }
            // It may be a supertype or a subtype that came with an entity of the missing schema.
            Lookup::Undefined if model[self.schema].lacks_sources => None,
            _ => self.resolve(name, Wanted::Entity),
        }
    }

    #[inline]
    pub(super) fn use_lookup(&mut self, name: ast::NameRef<'a>, lookup: Lookup) -> Option<DeclId> {
        let binding = lookup.binding()?;
        self.note_binding(name.range(), name.text(), binding, Usage::Use);
        let Lookup::Ambiguous(_, second) = lookup else { return Some(binding.decl) };
        self.report_ambiguous(name, binding.decl, second);
        None
    }

    #[cold]
    fn report_ambiguous(&mut self, name: ast::NameRef<'a>, first: DeclId, second: DeclId) {
        let (range, name) = (name.range(), name.text());
        let [one, other] = [first, second].map(|it| self.model.schema_name(it));
        self.report(Rule::AmbiguousName, range, msg!(ambiguous_name, name, one, other))
            .help(msg!(help_interface_by_name))
            .see(Def::Decl(first), msg!(one_declared_here))
            .see(Def::Decl(second), msg!(other_declared_here));
    }

    #[cold]
    pub(super) fn report_wrong_kind(
        &mut self,
        name: ast::NameRef<'a>,
        id: DeclId,
        wanted: Message,
    ) -> &mut Finding {
        let message =
            msg!(wrong_kind, name = name.text(), found = self.model[id].kind.description(), wanted);
        self.report(Rule::WrongKind, name.range(), message).see_declaration(Def::Decl(id))
    }

    /// Reports a name that is not in scope. If it is a misreading of one that is, gives that one.
    #[cold]
    pub(super) fn report_undefined(
        &mut self,
        name: ast::NameRef<'a>,
        wanted: Wanted,
        mut candidates: Vec<&'a str>,
    ) -> Option<&'a str> {
        let (model, schema, within, printed) = (self.model, self.schema, self.decl, name.text());
        let declaration = |name: &str| model.lookup(schema, within, name).decl();
        let is_wanted =
            |name: &&str| declaration(name).is_some_and(|it| wanted.accepts(&model[it].kind));
        candidates.extend(model.names_like(printed).into_iter().filter(is_wanted));
        let (finding, reading) = self.report_unresolved(Unresolved {
            rule: Rule::UndefinedName,
            printed,
            range: name.range(),
            message: wanted.undefined(printed),
            candidates,
        });
        finding.followup = match reading {
            Some(it) => {
                declaration(it).map(|decl| Followup::Misread { printed: printed.into(), decl })
            }
            None => Some(Followup::Undeclared(printed.into())),
        };
        reading
    }

    /// Reports the name with the likeliest candidate, which is also given if the name is evidently
    /// a scanner's misreading of it.
    pub(super) fn report_unresolved(
        &mut self,
        name: Unresolved<'a, '_>,
    ) -> (&mut Finding, Option<&'a str>) {
        let Unresolved { rule, printed, range, message, candidates } = name;
        if let Some(reading) = likely_reading(printed, candidates.iter().copied()) {
            let finding =
                self.report(Rule::OcrIdentifier, range, msg!(misread_name, printed, reading));
            return (
                finding
                    .at_level(rule.default_severity())
                    .replace_with(reading, true)
                    .or_as_typed(rule, message, printed, reading),
                Some(reading),
            );
        }
        let finding = self.report(rule, range, message);
        if let Some(Suggestion { name, is_certain }) = spelling::suggest(printed, &candidates) {
            finding.help(msg!(did_you_mean, name)).replace_with(name, is_certain);
        }
        (finding, None)
    }
}

#[cfg(test)]
mod tests;

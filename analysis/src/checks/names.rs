//! Undefined names, names of the wrong kind, and names declared twice.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, Token};
use rustc_hash::FxHashMap;

use super::finding::{Finding, Followup};
use super::{Checker, Usage};
use crate::model::spelling::{self, Suggestion};
use crate::model::{DeclId, DeclKind, Def, Fit, Lookup, Model, Ty};
use crate::{Rule, Severity, ocr};

/// What a name must stand for where it is written.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Type,
    Entity,
    Callable,
    Procedure,
    Value,
}

impl Wanted {
    fn noun(self) -> &'static str {
        match self {
            Self::Type => "type or entity",
            Self::Entity => "entity",
            Self::Callable => "function or entity",
            Self::Procedure => "procedure",
            Self::Value => "name",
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
    pub(super) message: String,
    /// Names that would be right there.
    pub(super) candidates: Vec<&'a str>,
}

impl<'a> Checker<'a> {
    /// The declaration that `name` stands for, if it is what is `wanted`; otherwise says why not.
    pub(super) fn resolve(&mut self, name: ast::NameRef<'a>, wanted: Wanted) -> Option<DeclId> {
        let id = match self.model.lookup(self.schema, self.decl, name.text()) {
            Lookup::Undefined => {
                let reading = self.report_undefined(name, wanted, Vec::new())?;
                self.use_lookup(name, self.model.lookup(self.schema, self.decl, reading))?
            }
            lookup => self.use_lookup(name, lookup)?,
        };
        if wanted.accepts(&self.model[id].kind) {
            return Some(id);
        }
        let article = if matches!(wanted, Wanted::Entity) { "an" } else { "a" };
        self.report_wrong_kind(name, id, &format!("{article} {}", wanted.noun()));
        None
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
        if model.lookup(self.schema, self.decl, name.text()) == Lookup::Undefined
            && let Some(id) = model.declared_anywhere(name.text()).find(is_related)
        {
            self.note(name.range(), Def::Decl(id), Usage::Use);
            self.report(
                Rule::UninterfacedGroup,
                name.range(),
                format!(
                    "`{}` is at most implicitly interfaced, so it should not be named",
                    name.text()
                ),
            )
            .then(Followup::Undeclared(name.text().into()));
            return Some(id);
        }
        self.resolve(name, Wanted::Entity)
    }

    pub(super) fn use_lookup(&mut self, name: ast::NameRef<'a>, lookup: Lookup) -> Option<DeclId> {
        let id = self.note_binding(name.range(), name.text(), lookup.binding()?, Usage::Use);
        let Lookup::Ambiguous(_, other) = lookup else { return Some(id) };
        let [first, second] = [id, other].map(|it| schema_name(self.model, it));
        self.report(
            Rule::AmbiguousName,
            name.range(),
            format!("`{}` comes both from `{first}` and from `{second}`", name.text()),
        )
        .help("interface the one you mean by name, with `AS` if both are needed")
        .see(Def::Decl(id), "one is declared here")
        .see(Def::Decl(other), "and one here");
        None
    }

    pub(super) fn report_wrong_kind(
        &mut self,
        name: ast::NameRef<'a>,
        found: DeclId,
        wanted: &str,
    ) -> &mut Finding {
        let message =
            format!("`{}` is {}, not {wanted}", name.text(), self.model[found].kind.noun());
        self.report(Rule::WrongKind, name.range(), message).see(Def::Decl(found), "declared here")
    }

    /// Reports a name that is not in scope. If it is a misreading of one that is, gives that one.
    pub(super) fn report_undefined(
        &mut self,
        name: ast::NameRef<'a>,
        wanted: Wanted,
        mut candidates: Vec<&'a str>,
    ) -> Option<&'a str> {
        let (model, printed) = (self.model, name.text());
        let declaration = |name: &str| model.lookup(self.schema, self.decl, name).decl();
        let is_wanted =
            |name: &&str| declaration(name).is_some_and(|it| wanted.accepts(&model[it].kind));
        candidates.extend(model.names_like(printed).into_iter().filter(is_wanted));
        let message = format!("undefined {} `{printed}`", wanted.noun());
        let (schema, within) = (self.schema, self.decl);
        let (finding, reading) = self.report_unresolved(Unresolved {
            rule: Rule::UndefinedName,
            printed,
            range: name.range(),
            message,
            candidates,
        });
        match reading.map(|it| model.lookup(schema, within, it).decl()) {
            Some(Some(decl)) => {
                _ = finding.then(Followup::Misread { printed: printed.into(), decl })
            }
            Some(None) => {}
            None => _ = finding.then(Followup::Undeclared(printed.into())),
        }
        reading
    }

    /// Reports the name with the likeliest candidate, which is also given if the name is evidently
    /// a scanner's misreading of it.
    pub(super) fn report_unresolved(
        &mut self,
        name: Unresolved<'a, '_>,
    ) -> (&mut Finding, Option<&'a str>) {
        let Unresolved { rule, printed, range, message, candidates } = name;
        if let Some(reading) = ocr::likely_reading(printed, candidates.iter().copied()) {
            let finding = self.report(
                Rule::OcrIdentifier,
                range,
                format!("`{printed}` looks like a misreading of `{reading}`"),
            );
            return (
                finding.at_level(rule.default_severity()).replace_with(reading, true),
                Some(reading),
            );
        }
        let finding = self.report(rule, range, message);
        if let Some(Suggestion { name, is_certain, .. }) = spelling::suggest(printed, &candidates) {
            finding.help(format!("did you mean `{name}`?")).replace_with(name, is_certain);
        }
        (finding, None)
    }

    pub(super) fn schema_name(&mut self, name: ast::Name<'a>) {
        self.note(name.range(), Def::Schema(self.schema), Usage::Declaration);
        let namesakes = self.model.schemas_named(name.text()).iter();
        if let Some(&first) = namesakes
            .take_while(|&&it| it != self.schema)
            .find(|&&it| self.model[it].place.file == self.place.file)
        {
            self.report(
                Rule::DuplicateName,
                name.range(),
                format!("this file declares the schema `{}` twice", name.text()),
            )
            .at_level(Severity::Warning)
            .see(Def::Schema(first), "first declared here");
        }
    }

    pub(super) fn declared_name(&mut self, name: ast::Name<'a>, id: DeclId) {
        self.note(name.range(), Def::Decl(id), Usage::Declaration);
        let parent = self.model[id].parent;
        if let Some(first) =
            self.model.lookup(self.schema, parent, name.text()).decl().filter(|&it| it != id)
        {
            self.report(
                Rule::DuplicateName,
                name.range(),
                format!("`{}` is declared twice", name.text()),
            )
            .see(Def::Decl(first), "first declared here");
        } else if parent.is_none()
            && let Some(other) =
                self.model.interfaced_whole(self.schema, name.text()).filter(|&it| it != id)
        {
            let message = format!(
                "`{}` is declared here and also interfaced from `{}`",
                name.text(),
                schema_name(self.model, other)
            );
            self.report(Rule::DuplicateName, name.range(), message)
                .see(Def::Decl(other), "the interfaced one");
        }
    }

    /// Reports each name that is already earlier in the list.
    pub(super) fn report_repeats(
        &mut self,
        names: &[Token<'a>],
        rule: Rule,
        message: impl Fn(&str) -> String,
    ) {
        const SHORT_LIST: usize = 16;
        let mut firsts = FxHashMap::default();
        for (position, name) in names.iter().enumerate() {
            let first = if names.len() <= SHORT_LIST {
                names
                    .iter()
                    .position(|it| it.text().eq_ignore_ascii_case(name.text()))
                    .unwrap_or(position)
            } else {
                *firsts.entry(name.text().to_ascii_lowercase()).or_insert(position)
            };
            if first != position {
                let first = self.local_def(names[first].range());
                self.report(rule, name.range(), message(name.text())).see(first, "first here");
            }
        }
    }
}

/// The name of the schema that declares `id`.
pub(super) fn schema_name(model: &Model, id: DeclId) -> &str {
    model[model[id].schema].name.as_deref().unwrap_or_default()
}

#[cfg(test)]
mod tests;

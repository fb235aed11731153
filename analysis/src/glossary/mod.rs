//! English and Chinese names: the user's glossaries, over one that is compiled in.

mod built_in;
mod columns;
mod english;
mod sheet;
mod user;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use built_in::Table;
pub(crate) use built_in::{KnownName, NameKind};
pub use sheet::GlossaryError;
use user::UserTerm;

/// The names that identifiers have in Chinese and English. Cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Glossary {
    declarations: Arc<Table>,
    members: Arc<Table>,
    /// Keyed in lower case.
    user_terms: Arc<FxHashMap<String, UserTerm>>,
}

/// What a glossary calls an identifier. At least one of the two names is present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Term<'a> {
    pub(crate) chinese: Option<&'a str>,
    /// Only users' glossaries have these; [`Glossary::english_name`] serves for the rest.
    pub(crate) english: Option<&'a str>,
    /// Where the Chinese name is from.
    pub(crate) source: TermSource,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermSource {
    User,
    Standard,
    /// Model-translated, and so unofficial.
    Model,
}

impl Glossary {
    /// A glossary of two tables in the format of `schemas/ifc/`. Each is parsed on first use.
    pub fn built_in(declarations: &'static str, members: &'static str) -> Self {
        Self {
            declarations: Arc::new(Table::new(declarations)),
            members: Arc::new(Table::new(members)),
            user_terms: Arc::default(),
        }
    }

    /// Adds the terms of a TSV or CSV file. They beat built-in terms, and yield to earlier ones.
    pub fn with_user_terms(mut self, text: &str) -> Result<Self, GlossaryError> {
        let terms = Arc::make_mut(&mut self.user_terms);
        for (name, term) in user::read(text)? {
            terms.entry(name.to_ascii_lowercase()).or_default().fill_from(term);
        }
        Ok(self)
    }

    /// The term for a declaration or schema, named in any letter case.
    pub(crate) fn term(&self, name: &str) -> Option<Term<'_>> {
        overlay(self.user_term(name), self.declaration(name).and_then(KnownName::term))
    }

    /// The term for an attribute or enumeration item that `owner` declares. Built-in terms apply
    /// only within built-in declarations: elsewhere the same word may mean something else.
    pub(crate) fn member_term(&self, owner: &str, name: &str, kind: NameKind) -> Option<Term<'_>> {
        let built_in = self
            .declaration(owner)
            .and_then(|_| self.members.named(name).find(|member| member.kind == kind))
            .and_then(KnownName::term);
        let anywhere = overlay(self.user_term(name), built_in);
        overlay(self.user_term(&format!("{owner}.{name}")), anywhere)
    }

    /// The built-in declaration or schema of this name, in any letter case.
    pub(crate) fn declaration(&self, name: &str) -> Option<KnownName<'_>> {
        self.declarations.named(name).next()
    }

    /// Every built-in name, declarations first. A name comes once for each kind it has.
    pub(crate) fn names(&self) -> impl Iterator<Item = KnownName<'_>> {
        self.declarations.all().chain(self.members.all())
    }

    fn user_term(&self, name: &str) -> Option<&UserTerm> {
        self.user_terms.get(&name.to_ascii_lowercase())
    }
}

/// The user's term, with the names it lacks taken from `fallback`.
fn overlay<'a>(user: Option<&'a UserTerm>, fallback: Option<Term<'a>>) -> Option<Term<'a>> {
    let Some(user) = user else { return fallback };
    let english = user.english.as_deref().or(fallback.and_then(|term| term.english));
    Some(match fallback {
        Some(term) if user.chinese.is_none() => Term { english, ..term },
        _ => Term { chinese: user.chinese.as_deref(), english, source: TermSource::User },
    })
}

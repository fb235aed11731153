//! The English and Chinese names of things: from the label in a remark, else the user's
//! glossaries, else the built-in one.

use super::defs::Semantics;
use super::documentation::Label;
use crate::base::db::{Db, Project};
use crate::glossary::{NameKind, Term, TermSource};
use crate::model::Def;
use crate::source::Source;
use crate::{FileId, Glossary};

/// Follows a model-translated name where there is no room for words.
pub const UNOFFICIAL_MARK: &str = "†";

#[derive(Clone, Copy)]
pub struct ChineseName<'a> {
    pub text: &'a str,
    /// Whether it is model-translated.
    pub is_unofficial: bool,
    /// The trade's word, where the standard's is another. It is model-translated.
    pub synonym: Option<&'a str>,
}

impl<'a> ChineseName<'a> {
    pub(crate) fn of(term: Term<'a>) -> Option<Self> {
        Some(Self {
            text: term.chinese?,
            is_unofficial: term.source == TermSource::Model,
            synonym: term.synonym,
        })
    }

    /// With [`UNOFFICIAL_MARK`] after each part that is model-translated.
    pub fn marked(self) -> String {
        let mark = if self.is_unofficial { UNOFFICIAL_MARK } else { "" };
        let synonym = self.synonym.map(|it| format!(" / {it}{UNOFFICIAL_MARK}"));
        format!("{}{mark}{}", self.text, synonym.unwrap_or_default())
    }

    pub fn needs_footnote(self) -> bool {
        self.is_unofficial || self.synonym.is_some()
    }
}

/// Spares a search through all names from reading the remarks of files that can have no label.
#[salsa::tracked(returns(copy))]
fn may_have_labels(db: &dyn Db, file: FileId) -> bool {
    !Source::of(db, file).text.is_ascii()
}

impl<'db> Semantics<'db> {
    pub(crate) fn chinese_name(self, def: Def) -> Option<ChineseName<'db>> {
        if let Some(label) = self.label(def) {
            return Some(ChineseName { text: label.chinese, is_unofficial: false, synonym: None });
        }
        ChineseName::of(self.term(def)?)
    }

    pub(crate) fn english_name(self, def: Def) -> String {
        let name = self.name(def);
        let labelled = self.label(def).and_then(|it| it.english).filter(|it| *it != name);
        let given = labelled.or_else(|| self.term(def)?.english);
        given.map_or_else(|| self.glossary().english_name(name), str::to_owned)
    }

    pub(crate) fn label(self, def: Def) -> Option<Label<'db>> {
        may_have_labels(self.db, self.place(def)?.file.into())
            .then(|| self.own_documentation(def).label)?
    }

    fn term(self, def: Def) -> Option<Term<'db>> {
        let (model, glossary) = (self.model, self.glossary());
        let member =
            |owner, kind| glossary.member_term(self.name(Def::Decl(owner)), self.name(def), kind);
        match def {
            Def::Schema(_) | Def::Decl(_) | Def::Alias(_) => glossary.term(self.name(def)),
            Def::Attr(id) => member(model[id].owner, NameKind::Attribute)
                .or_else(|| member(model[model[id].root].owner, NameKind::Attribute)),
            Def::EnumItem(enumeration, _) => member(enumeration, NameKind::Item),
            Def::Local(..) | Def::BuiltIn(_) => None,
        }
    }

    pub(crate) fn glossary(self) -> &'db Glossary {
        Project::get(self.db).glossary(self.db)
    }
}

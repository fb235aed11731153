//! Hover: a thing's names, what and where it is, its documentation, and what its kind adds.

mod card;
mod entities;
mod head;
mod listing;
mod prose;
mod types;
mod wrap;
mod writer;

use express_syntax::{SyntaxKind, TextRange, TextSize};

use super::signature;
use super::words::{explained, explanation};
use crate::inspect::Reach;
use crate::model::{Def, Model};
use crate::semantics::annotations::Topic;
use crate::semantics::{ChineseName, Cursor, Pointed, Semantics};
use crate::{Analysis, FileId, Language, Message, msg};
use card::{Card, Span, code, text};
pub use card::{Markup, markdown_text};
use writer::Writer;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    pub text: String,
}

/// Lines of code under a heading. A line about a declaration gets its Chinese name in a remark.
pub struct Listing {
    pub heading: Message,
    pub rows: Vec<(String, Option<Def>)>,
}

impl Analysis {
    /// The text of a hover on something outside the schemas. An empty listing is left out.
    pub fn listings(
        &self,
        model: &Model,
        listings: Vec<Listing>,
        language: Language,
        markup: Markup<'_>,
    ) -> String {
        let sema = Semantics { db: self.db(), model };
        let mut writer = Writer { sema, language, card: Card::default(), has_footnote: false };
        for Listing { heading, rows } in listings {
            let named =
                |(code, def): (_, Option<Def>)| (code, def.and_then(|it| writer.listed_name(it)));
            let rows = rows.into_iter().map(named).collect();
            writer.card.code(Some(heading), listing::with_remarks(rows));
        }
        writer.footnote();
        writer.card.render(language, markup)
    }

    pub fn hover(
        &self,
        file: FileId,
        offset: TextSize,
        language: Language,
        markup: Markup<'_>,
    ) -> Option<Hover> {
        let cursor = Cursor::new(self.db(), file, offset)?;
        let name = cursor.name_or_prose();
        let sema = name.as_ref().map_or(cursor.view.sema, |it| it.mention.sema);
        let mut writer = Writer { sema, language, card: Card::default(), has_footnote: false };
        let range = match name {
            Some(name) => {
                writer.name(&cursor, &name);
                name.range
            }
            None => (writer.topic(&cursor))
                .or_else(|| writer.undeclared(&cursor))
                .or_else(|| writer.keyword(&cursor))?,
        };
        writer.footnote();
        Some(Hover { range, text: writer.card.render(language, markup) })
    }
}

impl<'db> Writer<'db> {
    fn name(&mut self, cursor: &Cursor<'_>, name: &Pointed<'_>) {
        let def = redeclaration_at(cursor, name).unwrap_or(name.defs[0]);
        if let Def::BuiltIn(built_in) = def {
            self.card.code(None, vec![signature::of_built_in(built_in).label]);
            return self.explain(self.sema.name(def));
        }
        let mut head = vec![self.title(def), self.whereabouts(def)];
        let spelled = name.mention.spelled();
        if matches!(spelled, Def::Alias(_)) && spelled != def {
            head.push(vec![Span::Words(msg!(hover_interfaced_as)), text(" "), self.link(spelled)]);
        }
        self.card.lines(head);
        self.declaration(def);
        let passages = self.sema.documentation(def).passages.into_iter();
        let (propositions, prose): (Vec<_>, Vec<_>) =
            passages.partition(|it| matches!(it.topic, Topic::Proposition(_)));
        self.passages(&prose);
        if let Def::Decl(id) = def
            && self.sema.model.entity(id).is_some()
        {
            return self.entity(id, &propositions);
        }
        self.passages(&propositions);
        match def {
            Def::Decl(id) if self.sema.model.type_def(id).is_some() => {
                // A name on a page may lead into another model, which knows nothing of the page.
                let viewer = cursor.view.sema.is(self.sema).then_some(cursor.view.schema);
                let schemas = viewer.into_iter().chain([self.sema.model[id].schema]);
                self.named_type(id, &Reach::new(self.sema.model, schemas));
            }
            Def::Attr(id) => self.attribute(id, &name.defs),
            Def::Schema(id) => self.schema(id),
            Def::Local(..) | Def::Decl(_) => self.card.lines([self.value_type(def)]),
            _ => {}
        }
    }

    /// The `__note` of a tag, or the label of a proposition: only what is said under that.
    fn topic(&mut self, cursor: &Cursor<'db>) -> Option<TextRange> {
        let (range, about) = cursor.topic()?;
        let subject = about.subject?;
        let mut passages = about.sema.documentation(subject).passages;
        let source = cursor.view.source.text;
        passages.retain(|it| it.topic.is(it.source.text, about.topic, source));
        if passages.is_empty() {
            return None;
        }
        self.sema = about.sema;
        self.card.lines([self.title(subject), self.whereabouts(subject)]);
        self.passages(&passages);
        Some(range)
    }

    /// A page names much that it does not declare, and the glossary may still know it.
    fn undeclared(&mut self, cursor: &Cursor<'_>) -> Option<TextRange> {
        let (range, word) = cursor.word()?;
        let glossary = self.sema.glossary();
        let (term, known) = (glossary.term(word)?, glossary.declaration(word));
        let english = term.english.map_or_else(|| glossary.english_name(word), str::to_owned);
        let title = self.names(known.map_or(word, |it| it.name), english, ChineseName::of(term));
        let absence = match known.map(|it| it.editions).filter(|it| !it.is_empty()) {
            Some(editions) => msg!(hover_only_in_editions, editions = editions.replace(' ', ", ")),
            None => msg!(hover_undeclared),
        };
        self.card.lines([title, vec![Span::Words(absence)]]);
        Some(range)
    }

    fn keyword(&mut self, cursor: &Cursor<'_>) -> Option<TextRange> {
        let explained = cursor.tokens().filter_map(|(range, token)| {
            Some((range, token, token.kind().text().filter(|word| explanation(word).is_some())?))
        });
        let (range, token, word) = explained.last()?;
        let owner = cursor.view.decl_at(token.range().start()).filter(|&it| {
            token.kind() == SyntaxKind::SelfKw && self.sema.model[it].kind.is_named_type()
        });
        let ty = owner.into_iter().flat_map(|it| [text(" : "), self.link(Def::Decl(it))]);
        self.card.lines([[code(word)].into_iter().chain(ty).collect()]);
        self.explain(word);
        Some(range)
    }

    fn explain(&mut self, word: &str) {
        for line in explained(word, self.language).unwrap_or_default().lines() {
            self.card.lines([vec![text(line)]]);
        }
    }
}

/// In `SELF\entity.attribute : type`, and in a tag for it, the name leads to the inherited
/// attribute, but a reader asks about the one that is declared there.
fn redeclaration_at(cursor: &Cursor<'_>, name: &Pointed<'_>) -> Option<Def> {
    let (sema, range) = (name.mention.sema, name.mention.reference.range);
    let Def::Attr(inherited) = name.defs[0] else { return None };
    if let Some((_, about)) = cursor.annotation() {
        return about.subject.filter(|it| matches!(it, Def::Attr(_)));
    }
    let attrs = sema.model.own_attributes(cursor.view.entity_at(range.start())?);
    let mut defs = attrs.filter(|&it| sema.model[it].redeclares == Some(inherited)).map(Def::Attr);
    defs.find(|&it| sema.site(it).is_some_and(|site| site.name == range))
}

#[cfg(test)]
mod tests;

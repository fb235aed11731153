//! Gives each name the spelling that it has in the new edition, so that words can be compared.
//!
//! That is evidence of a renaming, and it tells an edit from the effects of an edit elsewhere. Whether
//! a change does harm is never decided by words.

use express_model::Def;
use express_syntax::compare::{Form, Noun, Part, Spelling, quote_difference};
use express_syntax::{Element, Token};

use super::edition::{Edition, Entry, Pair};

pub(super) struct Speller<'a> {
    edition: &'a Edition<'a>,
    entry: Entry<'a>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(edition: &'a Edition<'a>, entry: Entry<'a>) -> Self {
        Self { edition, entry }
    }

    fn new_name(&self, def: Def) -> Option<String> {
        self.edition.new_name(self.entry.world, def).map(|it| it.to_string())
    }
}

impl Spelling for Speller<'_> {
    fn name(&self, name: Token<'_>) -> Option<String> {
        if !self.edition.may_be_respelled(name.text()) {
            return None;
        }
        let references = self.edition.references(self.entry, name.range());
        references.iter().find_map(|reference| match reference.def {
            def @ Def::Decl(id) => {
                self.new_name(def).or_else(|| Some(self.entry.model[id].name.to_string()))
            }
            def => self.new_name(def),
        })
    }

    fn string(&self, value: &str) -> Option<String> {
        let (model, upper) = (self.entry.model, value.to_ascii_uppercase());
        let mut names: Vec<String> = upper.splitn(3, '.').map(str::to_owned).collect();
        if !self.edition.known_schemas.contains(&names[0]) || names.len() == 1 && upper != value {
            return None;
        }
        let here = model[self.entry.id].schema;
        let schema = model.schemas_named(&names[0]).first().copied().unwrap_or(here);
        names[0].clear();
        if let Some(name) = upper.split('.').nth(1)
            && let Some(id) =
                model.lookup(schema, None, name).decl().or(model.declared_anywhere(name).next())
        {
            names[1] = self.new_name(Def::Decl(id)).unwrap_or_else(|| model[id].name.to_string());
            let attribute = names.get(2).and_then(|name| model.attribute(id, name).attr());
            if let Some(name) = attribute.and_then(|it| self.new_name(Def::Attr(it))) {
                names[2] = name;
            }
        }
        // The line end marks the value, so that it cannot equal any other string of the schema.
        Some(format!("\n{}", names.join(".").to_ascii_uppercase()))
    }
}

pub(super) fn form(edition: &Edition<'_>, entry: Entry<'_>, part: &Part<'_>) -> Form {
    part.form(&Speller::new(edition, entry))
}

pub(super) fn are_spelt_alike(pair: Pair<'_>, [old, new]: [&Part<'_>; 2]) -> bool {
    form(pair.from, pair.old, old) == form(pair.to, pair.new, new)
}

/// The old and the new code, each from near where they part.
pub(super) fn quotes(pair: Pair<'_>, old: &Part<'_>, new: &Part<'_>) -> [String; 2] {
    quote_difference([
        (&old.tokens(), &Speller::new(pair.from, pair.old)),
        (&new.tokens(), &Speller::new(pair.to, pair.new)),
    ])
}

/// Parts that are only names, each with the form of its name.
pub(super) type List<'a> = Vec<(Form, Part<'a>)>;

/// The old and the new supertypes, members or items.
pub(super) fn lists(pair: Pair<'_>, noun: Noun) -> (List<'_>, List<'_>) {
    let lists = [(pair.from, pair.old), (pair.to, pair.new)].map(|(edition, entry)| {
        let speller = Speller::new(edition, entry);
        let name = |part: &Part<'_>| Form::of(part.name.map(Element::Token), &speller);
        entry.parts(&[noun]).into_iter().map(|it| (name(&it), it)).collect()
    });
    lists.into()
}

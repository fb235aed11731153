//! Gives each name the spelling that it has in the new edition, so that forms can be compared.

use std::cell::RefCell;

use express_model::{AttrLookup, Def};
use express_syntax::compare::{Form, Noun, Part, Spelling, quote_difference};
use express_syntax::{Element, TextRange, Token};
use rustc_hash::FxHashMap;

use super::edition::{Edition, Entry, Pair};

pub(super) struct Speller<'a> {
    edition: &'a Edition<'a>,
    entry: Entry<'a>,
    /// Only in a loose speller: the variables, numbered as they are met.
    variables: Option<RefCell<FxHashMap<TextRange, usize>>>,
}

impl<'a> Speller<'a> {
    pub(super) fn exact(edition: &'a Edition<'a>, entry: Entry<'a>) -> Self {
        Self { edition, entry, variables: None }
    }

    /// For one form, which also ignores the names of variables and a needless `SELF\entity.`.
    pub(super) fn loose(edition: &'a Edition<'a>, entry: Entry<'a>) -> Self {
        Self { edition, entry, variables: Some(RefCell::default()) }
    }

    fn new_name(&self, def: Def) -> Option<String> {
        self.edition.new_name(self.entry.world, def).map(|it| it.to_string())
    }
}

impl Spelling for Speller<'_> {
    fn name(&self, name: Token<'_>) -> Option<String> {
        if self.variables.is_none() && !self.edition.may_be_respelled(name.text()) {
            return None;
        }
        let references = self.edition.references(self.entry, name.range());
        references.iter().find_map(|reference| match reference.def {
            Def::Local(_, declared) => {
                let mut variables = self.variables.as_ref()?.borrow_mut();
                let next = variables.len();
                Some(format!("${}", variables.entry(declared).or_insert(next)))
            }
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

    fn stands_alone(&self, attribute: Token<'_>) -> bool {
        let model = self.entry.model;
        self.variables.is_some()
            && model.entity(self.entry.id).is_some()
            && matches!(model.attribute(self.entry.id, attribute.text()), AttrLookup::Found(_))
    }
}

pub(super) fn exact_form(edition: &Edition<'_>, entry: Entry<'_>, part: &Part<'_>) -> Form {
    part.form(&Speller::exact(edition, entry))
}

pub(super) fn loose_form(edition: &Edition<'_>, entry: Entry<'_>, part: &Part<'_>) -> Form {
    part.form(&Speller::loose(edition, entry))
}

/// How two versions of some code differ.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Difference {
    None,
    /// Only in what cannot change its meaning.
    Wording,
    Meaning,
}

pub(super) fn difference(pair: Pair<'_>, old: &Part<'_>, new: &Part<'_>) -> Difference {
    if exact_form(pair.from, pair.old, old) == exact_form(pair.to, pair.new, new) {
        Difference::None
    } else if loose_form(pair.from, pair.old, old) == loose_form(pair.to, pair.new, new) {
        Difference::Wording
    } else {
        Difference::Meaning
    }
}

/// The old and the new code, each from near where they part.
pub(super) fn quotes(pair: Pair<'_>, old: &Part<'_>, new: &Part<'_>) -> [String; 2] {
    quote_difference([
        (&old.tokens(), &Speller::exact(pair.from, pair.old)),
        (&new.tokens(), &Speller::exact(pair.to, pair.new)),
    ])
}

/// Parts that are only names, each with the form of its name.
pub(super) type List<'a> = Vec<(Form, Part<'a>)>;

/// The old and the new supertypes, members or items.
pub(super) fn lists(pair: Pair<'_>, noun: Noun) -> (List<'_>, List<'_>) {
    let lists = [(pair.from, pair.old), (pair.to, pair.new)].map(|(edition, entry)| {
        let speller = Speller::exact(edition, entry);
        let name = |part: &Part<'_>| Form::of(part.name.map(Element::Token), &speller);
        entry.parts(&[noun]).into_iter().map(|it| (name(&it), it)).collect()
    });
    lists.into()
}

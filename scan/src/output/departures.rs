//! Where a declaration says something other than its namesake in the reference.
//!
//! Printed editions differ in ways that mean nothing, and those are ignored: all that a [`Form`]
//! ignores, the order of a list, `ONEOF` around one name, and the schema and the letter case in a
//! string.
//!
//! [`Form`]: express_syntax::compare::Form

pub use express_syntax::compare::Noun;
use express_syntax::compare::{
    Compared, InPrint, Pairing, Part, pair_off, pair_parts, parts, quote, quote_difference,
};
use express_syntax::{Node, Parse, TextRange};

use crate::language::outline::{Declaration, Outline, Token, extent};

/// A declaration that differs in more places than this is reported as a whole.
const MOST_PARTS: usize = 1000;

/// A place where the page, read as well as it can be, differs from the reference.
#[derive(Clone, Debug, PartialEq)]
pub struct Departure {
    pub range: TextRange,
    /// The name of the declaration.
    pub owner: String,
    pub difference: Difference,
    /// Whether the print around it is so damaged that it may be a misreading after all.
    pub is_doubtful: bool,
}

impl Departure {
    fn new(range: TextRange, owner: Token<'_>, difference: Difference) -> Self {
        Self { range, owner: owner.text.to_owned(), difference, is_doubtful: false }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Difference {
    /// The reference has none of the page's declarations, which are this many.
    Unrelated(usize),
    Undeclared,
    /// The declaration differs in too many parts to list them.
    Whole,
    AttributeOrder,
    Changed {
        part: PartName,
        here: String,
        there: String,
    },
    Renamed {
        part: PartName,
        there: String,
    },
    Added(PartName),
    Lacking(PartName),
}

#[derive(Clone, Debug, PartialEq)]
pub struct PartName {
    pub noun: Noun,
    /// The part's name, or its code if it has none.
    pub text: String,
    pub is_named: bool,
}

/// `is_complete` says whether all of the declaration at a range could be read, so that what it
/// lacks is truly missing.
pub(crate) fn departures(
    page: &Outline<'_>,
    reference: &Outline<'_>,
    is_complete: impl Fn(TextRange) -> bool,
) -> Vec<Departure> {
    let names = || page.declarations().map(|declaration| declaration[1]);
    if let (Some(first), count @ 2..) = (names().next(), names().count())
        && names().all(|name| reference.declaration(name.text).is_none())
    {
        return vec![Departure::new(first.range, first, Difference::Unrelated(count))];
    }
    let mut found = Vec::new();
    for declaration in page.declarations() {
        let name = declaration[1];
        match reference.declaration(name.text) {
            Some(namesake) if are_identical(declaration, namesake) => {}
            Some(namesake) => {
                let range = extent(declaration);
                let (ours, theirs) = (parsed(page, declaration), parsed(reference, namesake));
                let is_complete = is_complete(range) && ours.errors().next().is_none();
                for (place, difference) in compare(&ours, &theirs, is_complete) {
                    found.push(Departure::new(
                        place.map_or(name.range, |it| it + range.start()),
                        name,
                        difference,
                    ));
                }
            }
            None => found.push(Departure::new(name.range, name, Difference::Undeclared)),
        }
    }
    found
}

fn are_identical(one: Declaration<'_, '_>, other: Declaration<'_, '_>) -> bool {
    one.iter().map(|it| it.text).eq(other.iter().map(|it| it.text))
}

/// Its ranges count from the declaration's start.
fn parsed(outline: &Outline<'_>, declaration: Declaration<'_, '_>) -> Parse {
    Parse::new(&format!("{};", &outline.text[extent(declaration)]))
}

/// Each difference, with its place unless it is about the whole declaration.
fn compare(
    ours: &Parse,
    theirs: &Parse,
    is_complete: bool,
) -> Vec<(Option<TextRange>, Difference)> {
    let nodes = [ours, theirs].map(|parse| parse.items()[0].node());
    let [our_parts, their_parts] = nodes.map(parts);
    let mut found = Vec::new();
    if !have_same_order(&our_parts, &their_parts) {
        found.push((None, Difference::AttributeOrder));
    }
    let compared =
        |parts: Vec<_>| parts.into_iter().map(|it| Compared::new(it, &InPrint)).collect();
    let Pairing { changed, renamed, removed, added } =
        pair_parts(compared(our_parts), compared(their_parts));
    if changed.len() + renamed.len() + removed.len() + added.len() > MOST_PARTS {
        return vec![(None, Difference::Whole)];
    }
    for (Compared { part: our, .. }, Compared { part: their, .. }) in &changed {
        let [here, there] =
            quote_difference([(&our.tokens(), &InPrint), (&their.tokens(), &InPrint)]);
        found.push((
            Some(our.place),
            Difference::Changed { part: title(nodes[0], our), here, there },
        ));
    }
    for (Compared { part: our, .. }, Compared { part: their, .. }) in &renamed {
        let there = title(nodes[1], their).text;
        found.push((Some(our.place), Difference::Renamed { part: title(nodes[0], our), there }));
    }
    found.extend(
        removed
            .iter()
            .map(|it| (Some(it.part.place), Difference::Added(title(nodes[0], &it.part)))),
    );
    found.extend(
        added
            .iter()
            .filter(|_| is_complete)
            .map(|it| (None, Difference::Lacking(title(nodes[1], &it.part)))),
    );
    found
}

/// Of the explicit attributes that both have. Their order is that of an exchange file.
fn have_same_order(ours: &[Part<'_>], theirs: &[Part<'_>]) -> bool {
    let [mut ours, mut theirs] = [ours, theirs].map(|parts| {
        let names = parts.iter().filter(|it| it.noun == Noun::Attribute).filter_map(|it| it.name);
        names.map(|it| it.text().to_ascii_uppercase()).enumerate().collect()
    });
    pair_off(&mut ours, &mut theirs, |it: &(usize, String)| Some(it.1.clone()))
        .is_sorted_by_key(|(_, their)| their.0)
}

fn title(declaration: Node<'_>, part: &Part<'_>) -> PartName {
    let text = match part.name {
        Some(name) if name.range() == part.place => name.text().to_owned(),
        // `SELF\entity.attribute`
        Some(_) => {
            let name = declaration.path_to(part.place.start()).find(|it| it.range() == part.place);
            let tokens =
                name.into_iter().flat_map(Node::tokens).filter(|it| !it.kind().is_trivia());
            quote(&tokens.collect::<Vec<_>>())
        }
        None => quote(&part.tokens()),
    };
    PartName { noun: part.noun, text, is_named: part.name.is_some() }
}

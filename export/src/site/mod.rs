//! A static web site of a [`Catalogue`], for readers who do not know EXPRESS.
//!
//! `addresses` gives each thing its page and fragment first, and every link is looked up there, so
//! none can be dead. The pages are then made on all cores, each by methods of a `Page`.

mod addresses;
mod attributes;
mod changes;
mod declarations;
mod frame;
mod inheritance;
mod listing;
mod markup;
mod page;
mod picture;
mod prose;
mod rules;
mod schemas;
mod search;
mod since;
mod tree;
mod types;
mod usage;

use express_analysis::Analysis;
use express_messages::Language;
use rayon::prelude::*;

pub use self::addresses::HOME;
use self::addresses::{Addresses, CHANGES, TREE};
pub use self::page::with_code;
use self::page::{Page, Shared};
pub use self::since::Since;
use crate::LocatedMessage;
use crate::catalogue::{Catalogue, Entry, Lookup, Schema};

pub struct Site {
    pub files: Vec<File>,
    /// The links, formulas and pictures of remarks that could not be shown, in source order.
    pub notes: Vec<LocatedMessage>,
}

pub struct File {
    /// From the root of the site, with `/` after a folder.
    pub path: String,
    pub text: String,
}

#[derive(Clone, Copy)]
enum Subject<'a> {
    Schemas,
    Tree,
    Changes(&'a Since<'a>),
    Schema(&'a Schema),
    Declaration(&'a Schema, Entry<'a>),
}

/// `catalogue` must be made from `analysis`.
pub fn site(
    analysis: &Analysis,
    catalogue: &Catalogue,
    since: Option<&Since<'_>>,
    language: Language,
) -> Site {
    let (lookup, addresses) = (Lookup::new(catalogue), Addresses::new(analysis, catalogue));
    let shared = Shared { lookup, addresses, since, language };
    let mut subjects = vec![Subject::Tree];
    subjects.extend(since.map(Subject::Changes));
    // The page of a lone schema is the home page.
    subjects.extend((catalogue.schemas.len() != 1).then_some(Subject::Schemas));
    for schema in &catalogue.schemas {
        subjects.push(Subject::Schema(schema));
        subjects.extend(schema.entries().map(|it| Subject::Declaration(schema, it)));
    }
    let write = |analysis: &mut Analysis, subject| write_page(&shared, analysis, subject);
    let (mut files, notes): (Vec<_>, Vec<_>) =
        subjects.into_par_iter().map_with(analysis.clone(), write).unzip();
    let assets = [
        ("site.css", include_str!("assets/site.css").to_owned()),
        ("site.js", include_str!("assets/site.js").to_owned()),
        ("search-index.js", search::index(&shared)),
    ];
    files.extend(assets.map(|(path, text)| File { path: path.into(), text }));

    // Inherited documentation is on many pages, and its faults are told once.
    let mut notes = notes.concat();
    notes.sort_by_cached_key(|it| {
        (analysis.path(it.location.file), it.location.range.start(), it.message.english())
    });
    notes.dedup();
    Site { files, notes }
}

fn write_page<'a>(
    shared: &'a Shared<'a>,
    analysis: &Analysis,
    subject: Subject<'a>,
) -> (File, Vec<LocatedMessage>) {
    let path = match subject {
        Subject::Schemas => HOME,
        Subject::Tree => TREE,
        Subject::Changes(_) => CHANGES,
        Subject::Schema(schema) => shared.addresses.of_schema(schema),
        Subject::Declaration(_, entry) => shared.addresses.of_declaration(entry.id()),
    };
    let page = Page::new(shared, analysis, path);
    let body = match subject {
        Subject::Schemas => page.schemas(),
        Subject::Tree => page.tree(),
        Subject::Changes(since) => page.changes(since),
        Subject::Schema(schema) => page.schema(schema),
        Subject::Declaration(schema, entry) => page.declaration(schema, entry),
    };
    (File { path: path.into(), text: page.framed(body).0 }, page.into_notes())
}

//! What changed between two editions of a set of schemas.
//!
//! There are three stages. First the declarations of the two are paired, and then their attributes and
//! items, which settles what each name has become. Then each pair is compared part by part, and each
//! difference in meaning becomes one [`Change`]. Last, `judge/` asks of the two resolved models what
//! the validator would ask of a file, and blames each harm that it finds on a change.
//!
//! A change is *breaking* if an exchange file that was valid may no longer be. What cannot be shown to
//! be harmless counts as breaking.

mod algorithms;
mod attribute_pairing;
mod attributes;
mod causes;
mod change;
mod declarations;

mod edition;
mod entities;
mod judge;
mod log;
mod matching;
mod meaning;
mod moves;
mod positions;
mod renames;
mod rules;
mod schemas;
mod spelling;
mod subtypes;
mod supertypes;
#[cfg(test)]
mod tests;
mod types;

pub use change::{Aspect, Change, ChangeKind, Diff};
pub use log::ChangedDeclaration;

use express_analysis::{Analysis, FileId};
use express_model::DeclKind;
use express_syntax::Token;
use express_syntax::compare::pair_off;

use self::edition::{Edition, Pair};
use self::meaning::Meanings;
use super::problems::{LocatedMessage, first_in_each_file, text_problems};

/// The changes from the `files` of `old` to the `new_files` of `new`. Other files only resolve names.
///
/// It fails with the syntax errors and the damage of each edition, except those that both share.
pub fn diff(
    old: &Analysis,
    files: &[FileId],
    new: &Analysis,
    new_files: &[FileId],
) -> Result<Diff, [Vec<LocatedMessage>; 2]> {
    let prepare = |analysis: Analysis, files: &[FileId]| {
        for &file in files {
            analysis.model(file);
        }
    };
    let (one, other) = (old.clone(), new.clone());
    rayon::join(|| prepare(one, files), || prepare(other, new_files));
    let mut faults = [(old, files), (new, new_files)].map(|(analysis, files)| {
        files.iter().flat_map(|&file| text_problems(analysis, file)).collect::<Vec<_>>()
    });
    let [before, after] = &mut faults;
    let shared = pair_off(before, after, |it| {
        Some(
            it.item?
                .node()
                .tokens()
                .filter(|it| !it.kind().is_trivia())
                .map(Token::text)
                .collect::<Vec<_>>(),
        )
    });
    if faults.iter().any(|it| !it.is_empty()) {
        return Err(faults.map(first_in_each_file));
    }
    let diff = compare(Edition::new(old, files, true), Edition::new(new, new_files, false));
    Ok(Diff {
        shared_faults: first_in_each_file(shared.into_iter().map(|it| it.1).collect()),
        ..diff
    })
}

fn compare<'a>(mut old: Edition<'a>, mut new: Edition<'a>) -> Diff {
    matching::pair_declarations(&mut old, &mut new);
    let attributes = attribute_pairing::pair_attributes(&mut old, &new);
    types::note_renamed_items(&mut old, &new);

    let (old, new) = (&old, &new);
    let meanings = &Meanings::new(old, new);
    let schemas = schemas::Schemas::pair(old, new);
    let mut changes = schemas.changes();
    declarations::compare(old, new, &schemas, &mut changes);
    for pair in Pair::all(old, new) {
        match pair.new.kind() {
            _ if !pair.is_of_one_kind() => {}
            DeclKind::Entity(_) => {}
            DeclKind::SubtypeConstraint => subtypes::compare(pair, &mut changes),
            DeclKind::Type(_) => types::compare(meanings, pair, &mut changes),
            _ => changes.extend(algorithms::compare(meanings, pair)),
        }
    }
    entities::compare(meanings, &attributes, &mut changes);
    rules::compare(meanings, &mut changes);
    let mut changes = judge::judge(meanings, &schemas, changes);
    changes.sort_by_cached_key(|it| {
        (it.schema.to_ascii_uppercase(), it.declaration.to_ascii_uppercase())
    });
    Diff {
        old_schemas: old.schema_names(),
        new_schemas: new.schema_names(),
        changes,
        shared_faults: Vec::new(),
        missing_schemas: schemas::missing([old, new]),
    }
}

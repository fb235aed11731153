//! What changed between two editions of a set of schemas.
//!
//! First the declarations of the two are paired, and then their attributes and items, which settles
//! what each name has become. Then each pair is compared part by part, with the old names respelled,
//! so that a renaming is one change and not one at each use. A change is *breaking* if an exchange
//! file that was valid may no longer be; what cannot be shown to be harmless counts as breaking.

mod algorithms;
mod attribute_pairing;
mod attributes;
mod change;
mod declarations;
mod edition;
mod entities;
mod limits;
mod matching;
mod moves;
mod positions;
mod reach;
mod renames;
mod rules;
mod schemas;
mod spelling;
mod subtypes;
mod supertypes;
#[cfg(test)]
mod tests;
mod types;
mod values;

pub use change::{Change, ChangeKind, Diff};

use express_analysis::{Analysis, FileId};
use express_model::DeclKind;
use express_syntax::Token;
use express_syntax::compare::pair_off;

use self::edition::{Edition, Pair};
use self::reach::Reach;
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
    let diff = compare(Edition::new(old, files), Edition::new(new, new_files));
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
    let reach = Reach::new(new);
    let schemas = schemas::Schemas::pair(old, new);
    let mut changes = schemas.changes();
    declarations::compare(old, new, &schemas, &mut changes);
    for pair in Pair::all(old, new) {
        match pair.new.kind() {
            _ if !pair.is_of_one_kind() => {}
            DeclKind::Entity(_) => {}
            DeclKind::SubtypeConstraint => subtypes::compare(pair, &mut changes),
            DeclKind::Type(_) => types::compare(pair, &mut changes),
            _ => changes.extend(algorithms::compare(pair, &reach)),
        }
    }
    entities::compare(old, new, &attributes, &reach, &mut changes);
    rules::compare(old, new, &mut changes);
    changes.sort_by_cached_key(|it| {
        (it.schema.to_ascii_uppercase(), it.declaration.to_ascii_uppercase())
    });
    Diff {
        old_schemas: old.schema_names(),
        new_schemas: new.schema_names(),
        changes,
        shared_faults: Vec::new(),
    }
}

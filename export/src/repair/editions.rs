//! Finds the declarations that pages print in two ways, as pages of different editions do.

use express_analysis::{Analysis, FileId, Location};
use express_syntax::SyntaxKind::ConstantBlock;
use rustc_hash::FxHashMap;

use super::entries::{self, Entry};
use super::outcome::Conflict;

/// A declaration that is read without a guess.
struct Witness<'a> {
    entry: Entry<'a>,
    location: Location,
}

/// Each declaration that the pages among `files` print clearly twice, and not alike.
pub fn conflicting_printings(analysis: &Analysis, files: &[FileId]) -> Vec<Conflict> {
    let witnesses: Vec<_> = files.iter().flat_map(|&file| witnesses(analysis, file)).collect();
    let (mut firsts, mut pairs) = (FxHashMap::default(), Vec::new());
    // How many names each schema has, and how many each two share.
    let (mut sizes, mut shared) = (FxHashMap::default(), FxHashMap::default());
    for witness in &witnesses {
        *sizes.entry(witness.entry.schema_key()).or_insert(0) += 1;
        let first: &Witness<'_> = firsts.entry(witness.entry.key()).or_insert(witness);
        if first.location != witness.location {
            let schemas = [first, witness].map(|it| it.entry.schema_key());
            *shared.entry(schemas.clone()).or_insert(0) += 1;
            pairs.push((first, witness, schemas));
        }
    }
    // Unrelated schemas have a few names in common, and two editions most.
    let are_one = |schemas @ [one, other]: &[String; 2]| {
        one == other
            || schemas.contains(&String::new())
            || 2 * shared[schemas] > sizes[one].min(sizes[other])
    };
    pairs.retain(|(first, next, schemas)| {
        are_one(schemas) && !first.entry.says_the_same(&next.entry)
    });
    let conflict = |(first, next, _): (&Witness<'_>, &Witness<'_>, _)| Conflict {
        name: first.entry.name.to_owned(),
        places: [first.location, next.location],
    };
    pairs.into_iter().map(conflict).collect()
}

fn witnesses<'a>(analysis: &'a Analysis, file: FileId) -> Vec<Witness<'a>> {
    let Some((scan, _)) = analysis.page_reading(file) else { return Vec::new() };
    let is_clear = |entry: &Entry<'_>| {
        entry.is_declaration()
            && entry.kind() != ConstantBlock
            && entry.parses()
            && !entry.is_cut_short(scan)
            && !scan.has_guess(entry.item.range())
    };
    let witness = |entry: Entry<'a>| Witness {
        entry,
        location: Location { file, range: scan.to_original(entry.item.range()) },
    };
    let entries = entries::cut(scan.text(), analysis.source(file).parse);
    entries.into_iter().filter(is_clear).map(witness).collect()
}

//! Successive editions of IFC, against a count that shares no code with the comparison.

use std::collections::{BTreeMap, BTreeSet};

use express_export::{Change, ChangeKind};
use express_syntax::format::format;

use crate::diff;
use crate::outline::Outline;

const EDITIONS: [&str; 3] =
    ["corpus/long/IFC2X3_TC1.exp", "corpus/long/IFC4_ADD2_TC1.exp", "editions/IFC4X3_ADD2.exp"];

fn old_name(change: &Change) -> String {
    change.old_name.as_ref().unwrap_or(&change.declaration).to_lowercase()
}

#[test]
#[ignore = "needs the corpus"]
fn the_changes_of_ifc_agree_with_an_independent_count() {
    let texts = EDITIONS.map(express_corpus::text);
    for texts in texts.windows(2) {
        let (old, new, changes) =
            (Outline::of(&texts[0]), Outline::of(&texts[1]), diff(&texts[0], &texts[1]));
        let whole = |kind| {
            changes.iter().filter(move |it| {
                it.member.is_none() && [kind, ChangeKind::Renamed].contains(&it.kind)
            })
        };
        let only = |one: &Outline, other: &Outline| -> BTreeSet<String> {
            one.0.keys().filter(|it| !other.0.contains_key(*it)).cloned().collect()
        };
        let (gone, come) = (only(&old, &new), only(&new, &old));
        assert_eq!(whole(ChangeKind::Removed).map(old_name).collect::<BTreeSet<_>>(), gone);
        assert_eq!(
            whole(ChangeKind::Added)
                .map(|it| it.declaration.to_lowercase())
                .collect::<BTreeSet<_>>(),
            come
        );

        let renames = changes.iter().filter(|it| it.kind == ChangeKind::Renamed);
        let (members, declarations): (Vec<_>, Vec<_>) = renames.partition(|it| it.member.is_some());
        let new_names: BTreeMap<_, _> =
            declarations.iter().map(|it| (old_name(it), it.declaration.to_lowercase())).collect();
        let new_name = |name: &String| new_names.get(name).unwrap_or(name).clone();
        let renamed: BTreeMap<_, _> = (members.iter())
            .map(|it| {
                (
                    (it.declaration.to_lowercase(), old_name(it)),
                    it.member.as_ref().unwrap().to_lowercase(),
                )
            })
            .collect();
        let entities = old.0.iter().filter(|(name, it)| {
            it.has_instances && new.0.get(&new_name(name)).is_some_and(|it| it.has_instances)
        });
        let differs = |name: &&String| {
            let before = old.values(name).into_iter().map(|(owner, attribute)| {
                renamed.get(&(new_name(&owner), attribute.clone())).cloned().unwrap_or(attribute)
            });
            !before.eq(new.values(&new_name(name)).into_iter().map(|it| it.1))
        };
        let entities: Vec<_> = entities.map(|it| it.0).collect();
        let shifted: BTreeSet<_> = entities.iter().copied().filter(differs).map(new_name).collect();
        let mut reported: BTreeSet<_> =
            changes.iter().flat_map(|it| &it.shifted).map(|it| it.to_lowercase()).collect();
        reported.retain(|name| entities.iter().any(|it| new_name(it) == *name));
        println!(
            "{} removed, {} added, of which {} renamed; {} entities shifted",
            gone.len(),
            come.len(),
            new_names.len(),
            shifted.len()
        );
        assert_eq!(
            reported
                .symmetric_difference(&shifted)
                .map(|it| (it, shifted.contains(it)))
                .collect::<Vec<_>>(),
            []
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_schema_is_the_same_as_its_formatted_self() {
    for path in express_corpus::files_in(&express_corpus::path("corpus")) {
        let text = express_corpus::read(&path).replace("\r\n", "\n");
        assert_eq!(diff(&text, &format(&text)), [], "{}", path.display());
    }
}

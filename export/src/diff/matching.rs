//! Pairs the declarations of two editions.

use express_model::Def;
use express_syntax::compare::pair_off;

use super::edition::{Edition, Entry};
use super::renames;

/// One rename can reveal another: first that of a type, then that of an entity which uses it.
const ROUNDS_OF_RENAMES: usize = 3;

pub(super) fn pair_declarations<'a>(old: &mut Edition<'a>, new: &mut Edition<'a>) {
    old.known_schemas.extend(new.known_schemas.iter().cloned());
    new.known_schemas = old.known_schemas.clone();

    let (mut olds, mut news) = (old.entries.clone(), new.entries.clone());
    let name = |entry: &Entry<'_>| entry.name().to_ascii_uppercase();
    let full_name = |entry: &Entry<'_>| (entry.schema_name().to_ascii_uppercase(), name(entry));
    // A library may have a declaration of the same name, which must not take a compared one's place.
    let mut pairs = pair_off(&mut olds, &mut news, |it| Some((it.is_compared, full_name(it))));
    pairs.extend(pair_off(&mut olds, &mut news, |it| Some(full_name(it))));
    pairs.extend(pair_off(&mut olds, &mut news, |it| it.is_compared.then(|| name(it))));
    pairs.extend(pair_off(&mut olds, &mut news, |it| it.is_used.then(|| name(it))));
    for (one, other) in pairs {
        link(old, new, one.number, other.number);
    }
    for _ in 0..ROUNDS_OF_RENAMES {
        let renamed = renames::find(old, new);
        if renamed.is_empty() {
            break;
        }
        for (one, other) in renamed {
            link(old, new, one, other);
            let (one, other) = (old.entries[one], new.entries[other]);
            old.note_rename(one.world, Def::Decl(one.id), one.name(), &other.model[other.id].name);
        }
    }
}

fn link(old: &mut Edition<'_>, new: &mut Edition<'_>, one: usize, other: usize) {
    old.partners[one] = Some(other);
    new.partners[other] = Some(one);
}

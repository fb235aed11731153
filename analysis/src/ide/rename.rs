//! Rename. It changes one spelling: a declaration's own name and leaves its aliases, or the reverse.

mod trial;

use express_syntax::{TextRange, TextSize, is_reserved};
use rustc_hash::FxHashSet;

use super::cursor::{Cursor, is_name_character};
use super::search::{Hit, Identity, files_seeing, hits};
use crate::checks::Usage;
use crate::model::{Def, schema_names};
use crate::{Analysis, FileId, TextEdit};

/// The name that a rename would change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Renaming {
    pub range: TextRange,
    /// As it is declared.
    pub name: String,
}

struct Subject<'db> {
    cursor: Cursor<'db>,
    range: TextRange,
    def: Def,
    home: FileId,
}

impl Analysis {
    /// The error says why the name cannot be changed.
    pub fn prepare_rename(&self, file: FileId, offset: TextSize) -> Result<Renaming, String> {
        let Subject { cursor, range, def, .. } = self.subject(file, offset)?;
        Ok(Renaming { range, name: cursor.view.sema.name(def).to_owned() })
    }

    /// The edits, file by file in source order, or the reason for refusing.
    pub fn rename(
        &self,
        file: FileId,
        offset: TextSize,
        new: &str,
    ) -> Result<Vec<(FileId, TextEdit)>, String> {
        let (db, new) = (self.db(), new.trim());
        let Subject { cursor, def, home, .. } = self.subject(file, offset)?;
        let old = cursor.view.sema.name(def);
        let is_other_name = !old.eq_ignore_ascii_case(new);
        check_spelling(new)?;
        if matches!(def, Def::Schema(_))
            && is_other_name
            && schema_names(db).iter().any(|it| it.eq_ignore_ascii_case(new))
        {
            return Err(format!("there is already a schema `{new}`"));
        }
        let files = if matches!(def, Def::Local(..)) { vec![home] } else { files_seeing(db, home) };
        let mut hits = hits(&cursor, def, &files, &[old]);
        hits.retain(|it| it.sema.name(it.spelled()).eq_ignore_ascii_case(old));
        let renamed = tied(&hits, cursor.view.sema.identity(def));
        let mut edits: Vec<_> = renamed.map(|hit| (hit.source.file, edit(hit, new))).collect();
        // On a page, a reading may put names in another order than the print.
        for in_file in edits.chunk_by_mut(|a, b| a.0 == b.0) {
            in_file.sort_by_key(|it| it.1.range.start());
        }
        edits.dedup_by(|next, kept| next.0 == kept.0 && next.1.range.start() < kept.1.range.end());
        if let Some((library, _)) = edits.iter().find(|it| it.0.is_library(db)) {
            return Err(format!(
                "`{old}` is also in the library file {}",
                file_name(self.path(*library))
            ));
        }
        if is_other_name {
            trial::check(self, &files, [old, new], &edits)
                .map_err(|cause| format!("`{old}` cannot become `{new}`: {cause}"))?;
        }
        Ok(edits)
    }

    fn subject(&self, file: FileId, offset: TextSize) -> Result<Subject<'_>, String> {
        let found = Cursor::new(self.db(), file, offset).and_then(|it| Some((it.name()?, it)));
        let (name, cursor) = found.ok_or("there is no known name here")?;
        let (sema, def) =
            (cursor.view.sema, name.mention.alias.map_or(name.mention.def, Def::Alias));
        let home =
            sema.location(def).ok_or_else(|| format!("`{}` is built in", sema.name(def)))?.file;
        if home.is_library(self.db()) {
            return Err(format!(
                "`{}` is declared in the library file {}",
                sema.name(def),
                file_name(self.path(home))
            ));
        }
        Ok(Subject { cursor, range: name.range, def, home })
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn check_spelling(name: &str) -> Result<(), String> {
    let is_name =
        name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_name_character);
    match (is_name, is_reserved(name)) {
        (false, _) => Err(format!(
            "`{name}` is not a name: that is an ASCII letter, then letters, digits and `_`"
        )),
        (_, true) => Err(format!("`{name}` is a reserved word")),
        _ => Ok(()),
    }
}

/// The mentions of `first`. Where `x.size` can be the attribute of several entities, it keeps its
/// meaning only if they all change, so theirs are included.
fn tied<'a, 'db>(hits: &'a [Hit<'db>], first: Identity<'db>) -> impl Iterator<Item = &'a Hit<'db>> {
    let identity = |hit: &Hit<'db>| hit.sema.identity(hit.spelled());
    let places =
        hits.chunk_by(|a, b| (a.source.file, a.mention.range) == (b.source.file, b.mention.range));
    let mut shared: Vec<_> = places.filter(|it| it.len() > 1).collect();
    let mut tied = FxHashSet::from_iter([first]);
    while let Some(next) =
        shared.iter().position(|hits| hits.iter().any(|it| tied.contains(&identity(it))))
    {
        tied.extend(shared.swap_remove(next).iter().map(identity));
    }
    hits.iter().filter(move |it| tied.contains(&identity(it)))
}

fn edit(hit: &Hit<'_>, new: &str) -> TextEdit {
    // TYPEOF gives upper case. A string that was not in it never matched, and must not start to.
    let is_upper_case = hit.mention.usage == Usage::InString
        && !hit.source.text[hit.mention.range].contains(|c: char| c.is_ascii_lowercase());
    let text = if is_upper_case { new.to_ascii_uppercase() } else { new.to_owned() };
    TextEdit { range: hit.location().range, text }
}

#[cfg(test)]
mod tests;

//! Rename. It changes one spelling: a declaration's own name and leaves its aliases, or the reverse.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, TextSize, is_name_character, is_reserved};
use rustc_hash::FxHashSet;

use super::trial::{Trial, file_name, files_around};
use crate::body::Usage;
use crate::model::{Def, schema_files};
use crate::semantics::{
    Cursor, Identity, Mention, Semantics, files_seeing, items_with, mentions_of,
};
use crate::source::Source;
use crate::{Analysis, FileId, Message, Rule, TextEdit, msg};

const CLASHES: [Rule; 5] = [
    Rule::DuplicateName,
    Rule::AmbiguousName,
    Rule::AmbiguousItem,
    Rule::AttributeClash,
    Rule::AmbiguousAttribute,
];

/// The name that a rename would change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Renaming {
    pub range: TextRange,
    /// As it is declared.
    pub name: String,
}

struct Subject<'db> {
    cursor: Cursor<'db>,
    sema: Semantics<'db>,
    range: TextRange,
    def: Def,
    home: FileId,
}

impl Analysis {
    /// The error says why the name cannot be changed.
    pub fn prepare_rename(&self, file: FileId, offset: TextSize) -> Result<Renaming, Message> {
        let Subject { sema, range, def, .. } = self.subject(file, offset)?;
        Ok(Renaming { range, name: sema.name(def).to_owned() })
    }

    /// The edits, file by file in source order, or the reason for refusing.
    pub fn rename(
        &self,
        file: FileId,
        offset: TextSize,
        new: &str,
    ) -> Result<Vec<(FileId, TextEdit)>, Message> {
        let (db, new) = (self.db(), new.trim());
        let Subject { cursor, sema, def, home, .. } = self.subject(file, offset)?;
        let old = sema.name(def);
        let is_other_name = !old.eq_ignore_ascii_case(new);
        check_spelling(new)?;
        if matches!(def, Def::Schema(_))
            && is_other_name
            && schema_files(db).contains_key(&new.to_ascii_lowercase())
        {
            return Err(msg!(rename_schema_exists, new));
        }
        let files = files_seeing(db, home);
        let mut mentions = mentions_of(&cursor, def, &files, &[old]);
        mentions.retain(|it| it.sema.name(it.spelled()).eq_ignore_ascii_case(old));
        let renamed = tied(&mentions, sema.identity(def));
        let mut edits: Vec<_> =
            renamed.map(|mention| (mention.source.file, edit(mention, new))).collect();
        // On a page, a reading may put names in another order than the print.
        for in_file in edits.chunk_by_mut(|a, b| a.0 == b.0) {
            in_file.sort_by_key(|it| it.1.range.start());
        }
        edits.dedup_by(|next, kept| next.0 == kept.0 && next.1.range.start() < kept.1.range.end());
        if let Some((library, _)) = edits.iter().find(|it| it.0.is_library(db)) {
            return Err(msg!(rename_used_in_library, old, file = file_name(self.path(*library))));
        }
        if is_other_name {
            check_clashes(self, &files, [old, new], &edits)
                .map_err(|cause| msg!(rename_refused, old, new, cause))?;
        }
        Ok(edits)
    }

    fn subject(&self, file: FileId, offset: TextSize) -> Result<Subject<'_>, Message> {
        let found = Cursor::new(self.db(), file, offset).and_then(|it| Some((it.name()?, it)));
        let (name, cursor) = found.ok_or_else(|| msg!(rename_no_name))?;
        let (sema, def) = (name.mention.sema, name.mention.spelled());
        let home =
            sema.place(def).ok_or_else(|| msg!(rename_built_in, name = sema.name(def)))?.file;
        let home = FileId::from(home);
        if home.is_library(self.db()) {
            let file = file_name(self.path(home));
            return Err(msg!(rename_declared_in_library, name = sema.name(def), file));
        }
        if is_inherited_from_nowhere(sema, def) {
            return Err(msg!(rename_supertype_unknown, name = sema.name(def)));
        }
        Ok(Subject { cursor, sema, range: name.range, def, home })
    }
}

/// Says what would clash, or which name would stand for something else. `files` are all that can
/// see the renamed thing.
fn check_clashes(
    analysis: &Analysis,
    files: &[FileId],
    names @ [_, new]: [&str; 2],
    edits: &[(FileId, TextEdit)],
) -> Result<(), Message> {
    let db = analysis.db();
    let world = files_around(db, files);
    let has_new = |file: &FileId| !items_with(Source::of(db, *file), &[new]).is_empty();
    if !world.iter().any(has_new) {
        return Ok(());
    }
    let trial = Trial::new(analysis, &world, edits, Vec::new());
    let is_touched = |file: &FileId| has_new(file) || edits.iter().any(|it| it.0 == *file);
    let touched: Vec<_> = files.iter().copied().filter(is_touched).collect();
    trial.check_findings(&touched, |it| CLASHES.contains(&it.rule))?;
    trial.check_meanings(&touched, &names, |it| {
        names.iter().any(|name| name.eq_ignore_ascii_case(&it.source.text[it.reference.range]))
    })
}

/// Whether it has its name from an attribute that is not in the workspace.
fn is_inherited_from_nowhere(sema: Semantics<'_>, def: Def) -> bool {
    let Def::Attr(id) = def else { return false };
    let Some(site) = sema.site(Def::Attr(sema.model[id].root)) else { return false };
    let mut redeclared = site.node.children().filter_map(ast::QualifiedAttr::cast);
    sema.name(def).eq_ignore_ascii_case(&site.source.text[site.name])
        && redeclared.any(|it| it.attribute().is_some_and(|name| name.range() == site.name))
}

fn check_spelling(name: &str) -> Result<(), Message> {
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || !name.chars().all(is_name_character)
    {
        return Err(msg!(rename_not_a_name, name));
    }
    if is_reserved(name) {
        return Err(msg!(rename_reserved_word, name));
    }
    Ok(())
}

/// The mentions of `first`. Where `x.size` can be the attribute of several entities, it keeps its
/// meaning only if they all change, so theirs are included.
fn tied<'a, 'db>(
    mentions: &'a [Mention<'db>],
    first: Identity<'db>,
) -> impl Iterator<Item = &'a Mention<'db>> {
    let identity = |mention: &Mention<'db>| mention.sema.identity(mention.spelled());
    let places = mentions
        .chunk_by(|a, b| (a.source.file, a.reference.range) == (b.source.file, b.reference.range));
    let mut shared: Vec<_> = places.filter(|it| it.len() > 1).collect();
    let mut tied = FxHashSet::from_iter([first]);
    while let Some(next) =
        shared.iter().position(|mentions| mentions.iter().any(|it| tied.contains(&identity(it))))
    {
        tied.extend(shared.swap_remove(next).iter().map(identity));
    }
    mentions.iter().filter(move |it| tied.contains(&identity(it)))
}

fn edit(mention: &Mention<'_>, new: &str) -> TextEdit {
    // TYPEOF gives upper case. A string that was not in it never matched, and must not start to.
    let is_upper_case = mention.reference.usage == Usage::InString
        && !mention.source.text[mention.reference.range].contains(|c: char| c.is_ascii_lowercase());
    let text = if is_upper_case { new.to_ascii_uppercase() } else { new.to_owned() };
    TextEdit { range: mention.location().range, text }
}

#[cfg(test)]
mod tests;

//! What depends on where a declaration is: the schemas that name it, the declarations that it names,
//! and the strings, tags and links that put its schema's name before its own.

use express_syntax::{SyntaxKind, TextRange, TextSize};

use super::text::Pieces;
use super::{Subject, Target};
use crate::body::Usage;
use crate::lints::fixes::Layout;
use crate::model::{DeclId, DeclKind, Def, ItemPlace, SchemaId};
use crate::semantics::{Mention, mentions_of};
use crate::{FileId, TextEdit};

/// A declaration that the moved one names.
#[derive(Clone, PartialEq)]
pub(super) struct Need {
    pub(super) id: DeclId,
    pub(super) alias: Option<String>,
}

#[derive(Default)]
pub(super) struct Uses {
    /// The schemas that must still see the declaration.
    pub(super) users: Vec<SchemaId>,
    /// Whether a string or an attribute's name needs it only to stay in the same world.
    pub(super) has_loose_users: bool,
    /// All that it names.
    pub(super) named: Vec<DeclId>,
    /// What its new schema must see.
    pub(super) needs: Vec<Need>,
    /// What it names in strings, which needs only to stay in the same world.
    pub(super) loose_needs: Vec<Need>,
    pub(super) respellings: Vec<(FileId, TextEdit)>,
}

/// A mention, with the name before its dot.
pub(super) struct Named<'db> {
    pub(super) mention: Mention<'db>,
    qualifier: Option<Mention<'db>>,
}

impl<'db> Named<'db> {
    /// All the names in the items that spell one of `names`.
    pub(super) fn all(subject: &Subject<'db>, files: &[FileId], names: &[&str]) -> Vec<Self> {
        let mentions = mentions_of(&subject.cursor, Def::Decl(subject.id), files, names);
        let named = |(position, &mention): (usize, &Mention<'db>)| {
            let before = position.checked_sub(1).map(|it| mentions[it]);
            Self { mention, qualifier: before.filter(|it| is_qualifier(it, &mention)) }
        };
        mentions.iter().enumerate().map(named).collect()
    }

    pub(super) fn start(&self) -> (FileId, TextSize) {
        (self.mention.source.file, self.mention.reference.range.start())
    }

    /// The declaration that must be visible for it: itself, or the enumeration of a bare item.
    pub(super) fn declaration(&self) -> Option<DeclId> {
        match self.mention.reference.def {
            Def::Decl(id) => Some(id),
            Def::EnumItem(id, _) if self.qualifier.is_none() => Some(id),
            _ => None,
        }
    }

    /// The schema whose name stands before it, written out or in a constant.
    pub(super) fn prefix(&self) -> Option<SchemaId> {
        let Mention { sema, reference, .. } = self.qualifier?;
        match reference.def {
            Def::Schema(id) => Some(id),
            Def::Decl(id) if let DeclKind::Constant(_, Some(value)) = &sema.model[id].kind => {
                sema.model.nearest_schema(sema.model[id].schema, value.trim_end_matches('.'))
            }
            _ => None,
        }
    }

    /// The schema in which it is looked up. None in an interface clause, and after a name that is no
    /// schema's.
    pub(super) fn scope(&self) -> Option<SchemaId> {
        let (Mention { sema, source, reference, .. }, (file, start)) = (self.mention, self.start());
        if self.qualifier.is_some() || reference.usage == Usage::InString {
            return self.prefix();
        }
        let index = source.parse.item_index_at(start + TextSize::new(1));
        let place = ItemPlace { file: file.into(), item: index as u32 };
        let is_code = source.parse.items()[index].kind() != SyntaxKind::Interface;
        Some(sema.model.item_at(place).filter(|_| is_code && !self.mention.is_caption)?.schema)
    }

    fn is_in_remark(&self) -> bool {
        Layout(self.mention.source).token_at(self.start().1).is_some_and(|it| it.kind().is_remark())
    }

    /// Puts the name of `schema` in the place of its prefix.
    fn respelt(&self, schema: &str) -> Option<(FileId, TextEdit)> {
        let Mention { sema, source, reference, .. } = self.qualifier?;
        let (old, upper) = (&source.text[reference.range], schema.to_ascii_uppercase());
        let text = match reference.def {
            Def::Decl(id) if let DeclKind::Constant(_, Some(value)) = &sema.model[id].kind => {
                format!("'{upper}{}'", if value.ends_with('.') { "." } else { "" })
            }
            // TYPEOF gives upper case. A string that was not in it never matched, and must not start to.
            _ if reference.usage != Usage::InString => schema.to_owned(),
            _ if old.contains(char::is_lowercase) => schema.to_ascii_lowercase(),
            _ => upper,
        };
        Some((source.file, TextEdit { range: reference.range, text }))
    }
}

/// Whether only a dot, or the joint of two strings, stands between them.
fn is_qualifier(before: &Mention<'_>, name: &Mention<'_>) -> bool {
    let (end, start) = (before.reference.range.end(), name.reference.range.start());
    if before.source.file != name.source.file || end > start {
        return false;
    }
    let between = &name.source.text[TextRange::new(end, start)];
    match name.reference.usage {
        Usage::InString => between.chars().all(|it| ".'+".contains(it) || it.is_whitespace()),
        _ => between.trim() == ".",
    }
}

impl Uses {
    pub(super) fn find(
        subject: &Subject<'_>,
        target: &Target<'_>,
        pieces: &Pieces,
        files: &[FileId],
    ) -> Self {
        let mut uses = Self::default();
        let (own, home) = (Def::Decl(subject.id), Def::Schema(subject.schema));
        // Backwards, so that a prefix that is replaced is not taken for something that is needed.
        for named in Named::all(subject, files, &subject.names()).into_iter().rev() {
            let (Mention { sema, source, reference, .. }, (file, start)) =
                (named.mention, named.start());
            // A page prints the name of its own module, whichever schema declares the thing.
            let is_replaced =
                |it: &(FileId, TextEdit)| (it.0, it.1.range) == (file, reference.range);
            if source.is_page() || uses.respellings.last().is_some_and(is_replaced) {
                continue;
            }
            let is_moved = pieces.hold(file, start);
            let names_it = sema.identity(reference.def) == subject.sema.identity(own);
            let is_home = |it| sema.identity(Def::Schema(it)) == subject.sema.identity(home);
            if names_it && reference.alias.is_none() && named.prefix().is_some_and(is_home) {
                uses.respellings.extend(named.respelt(target.name));
                uses.has_loose_users |= !is_moved && !named.is_in_remark();
            } else if !sema.is(subject.sema) {
                continue;
            } else if named.declaration() == Some(subject.id) {
                let is_user = reference.alias.is_none() && (!is_moved || named.prefix().is_some());
                uses.users.extend(named.scope().filter(|_| is_user));
            } else if is_moved {
                uses.add_need(subject, target, &named);
            } else {
                uses.has_loose_users |=
                    matches!(reference.def, Def::Attr(it) if sema.model[it].owner == subject.id);
            }
        }
        uses.needs.reverse();
        uses
    }

    fn add_need(&mut self, subject: &Subject<'_>, target: &Target<'_>, named: &Named<'_>) {
        let (model, reference) = (subject.sema.model, named.mention.reference);
        let Some(id) = named.declaration().filter(|&it| model[it].parent.is_none()) else { return };
        self.named.push(id);
        if reference.usage == Usage::InString {
            return self.loose_needs.push(Need { id, alias: None });
        }
        if named.qualifier.is_some() || named.mention.is_caption {
            return;
        }
        let alias = reference.alias.map(|it| model[it].visible_name().to_string());
        if Some(model[id].schema) != target.schema_beside(subject) {
            self.needs.push(Need { id, alias });
        } else if alias.is_some() {
            // A schema cannot give another name to what it declares.
            let edit = TextEdit { range: reference.range, text: model[id].name.to_string() };
            self.respellings.push((subject.source.file, edit));
        }
    }
}

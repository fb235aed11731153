//! The changes as a change log has them: counted, and gathered under their declarations.

use express_messages::{Message, msg};

use super::change::{Aspect, Change, ChangeKind, Diff};

/// A declaration or a schema, with all its changes.
pub struct ChangedDeclaration<'a> {
    /// It was added, removed or changed as a whole.
    pub kind: ChangeKind,
    /// "entity `name`"
    pub title: Message,
    pub changes: Vec<&'a Change>,
}

impl ChangeKind {
    /// The name that JSON has for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Renamed => "renamed",
            Self::Changed => "changed",
            Self::Moved => "moved",
        }
    }

    pub fn heading(self) -> Message {
        msg!(diff_heading_kind, kind = self.name())
    }
}

impl Diff {
    /// How many changes there are of each kind.
    pub fn summary(&self) -> Message {
        use ChangeKind::*;
        if self.changes.is_empty() {
            return msg!(diff_nothing);
        }
        let count = |is_counted: &dyn Fn(&Change) -> bool| {
            self.changes.iter().filter(|it| is_counted(it)).count()
        };
        let [removed, renamed, moved, changed, added] =
            [Removed, Renamed, Moved, Changed, Added].map(|kind| count(&|it| it.kind == kind));
        let (total, breaking) = (self.changes.len(), count(&|it| it.is_breaking));
        msg!(diff_counts, total, breaking, added, removed, renamed, moved, changed)
    }

    /// First those that were removed, then the changed, and then the added.
    pub fn by_declaration(&self) -> Vec<ChangedDeclaration<'_>> {
        let is_same = |a: &Change, b: &Change| {
            a.schema.eq_ignore_ascii_case(&b.schema)
                && a.declaration.eq_ignore_ascii_case(&b.declaration)
        };
        let gather = |changes: &'_ [Change]| {
            let first = &changes[0];
            let is_whole =
                first.member.is_none() && matches!(first.aspect, Aspect::Whole | Aspect::Schema);
            let kind = match first.kind {
                ChangeKind::Added | ChangeKind::Removed if is_whole && changes.len() == 1 => {
                    first.kind
                }
                _ => ChangeKind::Changed,
            };
            (kind, msg!(diff_title, noun = &first.noun, name = &first.declaration))
        };
        let mut all: Vec<_> = (self.changes.chunk_by(is_same))
            .map(|changes| {
                let (kind, title) = gather(changes);
                ChangedDeclaration { kind, title, changes: changes.iter().collect() }
            })
            .collect();
        all.sort_by_key(|it| (it.kind != ChangeKind::Removed, it.kind == ChangeKind::Added));
        all
    }
}

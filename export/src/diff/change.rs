//! A change, and the words for what it is about.

use std::collections::BTreeSet;

use express_analysis::Location;
use express_messages::{Message, msg};
use express_model::{DeclKind, TypeBody};
use express_syntax::compare::{Noun, Part, quote};

use super::edition::{Entry, Pair};
use crate::problems::LocatedMessage;

/// What [`diff`](fn@crate::diff) finds.
#[derive(Debug, Clone, PartialEq)]
pub struct Diff {
    pub old_schemas: Vec<String>,
    pub new_schemas: Vec<String>,
    /// By schema and declaration.
    pub changes: Vec<Change>,
    /// Syntax errors of the new edition that the old has too, in declarations that did not change.
    pub shared_faults: Vec<LocatedMessage>,
    /// The schemas that either edition interfaces and that were not found.
    pub missing_schemas: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChangeKind {
    Added,
    Removed,
    Renamed,
    Changed,
    Moved,
}

/// The part of a declaration that a change is in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Aspect {
    /// The declaration as a whole, its code, or what a TYPE stands for.
    Whole,
    Attribute,
    Rule,
    Supertypes,
    /// ABSTRACT, or which subtypes may be combined.
    Subtypes,
    /// An enumeration item or a select member.
    Choice,
    /// The schema itself, or one of its interface clauses.
    Schema,
}

/// Names are those of the new edition, unless the thing is gone.
#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub kind: ChangeKind,
    pub aspect: Aspect,
    pub schema: String,
    pub declaration: String,
    /// The attribute, supertype, select member, item or rule.
    pub member: Option<String>,
    /// What a renamed declaration or member was called.
    pub old_name: Option<String>,
    /// Whether an exchange file that was valid may no longer be.
    pub is_breaking: bool,
    /// In the message, all text that comes from a schema is between backquotes.
    pub message: Message,
    /// The entities whose instances list other values than before, or in another order.
    pub shifted: Vec<String>,
    pub old: Option<Location>,
    pub new: Option<Location>,
    /// What kind of declaration it is in.
    pub(super) noun: Message,
    /// The entities, types and global rules that may refuse old data because of this change.
    pub(super) affected: BTreeSet<String>,
    /// The declaration that it is in: whether that is of the old edition, and its number there.
    pub(super) entry: Option<(bool, usize)>,
}

impl Change {
    pub(super) fn new(kind: ChangeKind, schema: &str, declaration: &str, message: Message) -> Self {
        Self {
            kind,
            aspect: Aspect::Schema,
            schema: schema.to_owned(),
            declaration: declaration.to_owned(),
            member: None,
            old_name: None,
            is_breaking: false,
            message,
            shifted: Vec::new(),
            old: None,
            new: None,
            noun: msg!(diff_noun, noun = "schema"),
            affected: BTreeSet::new(),
            entry: None,
        }
    }

    pub(super) fn of(kind: ChangeKind, entry: Entry<'_>, message: Message) -> Self {
        let change = Self::new(kind, entry.schema_name(), entry.name(), message);
        Self {
            aspect: Aspect::Whole,
            noun: noun(entry),
            entry: Some((entry.is_old, entry.number)),
            ..change
        }
    }

    pub(super) fn of_pair(kind: ChangeKind, pair: Pair<'_>, message: Message) -> Self {
        let (old, new) = (Some(pair.old.location()), Some(pair.new.location()));
        Self { old, new, ..Self::of(kind, pair.new, message) }
    }

    /// A change of a part, which one of the editions may lack.
    pub(super) fn of_part(
        kind: ChangeKind,
        pair: Pair<'_>,
        [old, new]: [Option<&Part<'_>>; 2],
        message: Message,
    ) -> Self {
        let name = |part: &Part<'_>| Some(part.name?.text().to_owned());
        Self {
            aspect: match new.or(old).map(|it| it.noun) {
                Some(Noun::Attribute | Noun::DerivedAttribute | Noun::InverseAttribute) => {
                    Aspect::Attribute
                }
                Some(Noun::Rule | Noun::UniquenessRule) => Aspect::Rule,
                Some(Noun::Supertype) => Aspect::Supertypes,
                Some(Noun::Item) => Aspect::Choice,
                _ => Aspect::Whole,
            },
            member: new.or(old).and_then(name),
            old_name: old.filter(|_| kind == ChangeKind::Renamed).and_then(name),
            old: old.map(|it| pair.old.location_of(it.place)),
            new: new.map(|it| pair.new.location_of(it.place)),
            ..Self::of(kind, pair.new, message)
        }
    }

    pub(super) fn added(pair: Pair<'_>, part: &Part<'_>) -> Self {
        let message =
            msg!(diff_added_to, part = part_title(pair.new, part), owner = pair.new.name());
        Self::of_part(ChangeKind::Added, pair, [None, Some(part)], message)
    }

    pub(super) fn removed(pair: Pair<'_>, part: &Part<'_>) -> Self {
        let (title, owner) = (part_title(pair.old, part), pair.new.name());
        let message = msg!(diff_removed_from, part = title, owner);
        Self::of_part(ChangeKind::Removed, pair, [Some(part), None], message)
    }

    pub(super) fn renamed(pair: Pair<'_>, old: &Part<'_>, new: &Part<'_>) -> Self {
        let subject = subject(pair.old, old, pair.new.name());
        let message = match new.name {
            Some(name) => msg!(diff_renamed, subject, name = name.text()),
            None => msg!(diff_label_removed, subject),
        };
        Self::of_part(ChangeKind::Renamed, pair, [Some(old), Some(new)], message)
    }

    pub(super) fn changed(
        pair: Pair<'_>,
        old: &Part<'_>,
        new: &Part<'_>,
        quotes: [String; 2],
    ) -> Self {
        let message = changed_from(subject(pair.new, new, pair.new.name()), quotes);
        Self::of_part(ChangeKind::Changed, pair, [Some(old), Some(new)], message)
    }

    pub(super) fn about(self, aspect: Aspect) -> Self {
        Self { aspect, ..self }
    }

    pub(super) fn breaking_if(mut self, is_breaking: bool) -> Self {
        self.is_breaking |= is_breaking;
        self
    }

    pub(super) fn with(mut self, detail: Message) -> Self {
        self.message = msg!(diff_with_detail, change = self.message, detail);
        self
    }

    pub(super) fn breaking_because(self, reason: Option<Message>) -> Self {
        match reason {
            Some(reason) => self.with(reason).breaking_if(true),
            None => self,
        }
    }
}

pub(super) fn changed_from(subject: Message, [old, new]: [String; 2]) -> Message {
    if old == new {
        msg!(diff_changed, subject)
    } else {
        msg!(diff_changed_from, subject, old, new)
    }
}

pub(super) fn noun(entry: Entry<'_>) -> Message {
    let noun = match entry.kind() {
        DeclKind::Entity(_) => "entity",
        DeclKind::Type(def) => match def.body {
            TypeBody::Defined(_) => "type",
            TypeBody::Enumeration(_) => "enumeration",
            TypeBody::Select { .. } => "select",
        },
        DeclKind::Function(_) => "function",
        DeclKind::Procedure(_) => "procedure",
        DeclKind::Constant(..) => "constant",
        DeclKind::Rule => "global_rule",
        DeclKind::SubtypeConstraint | DeclKind::Unreadable => "subtype_constraint",
    };
    msg!(diff_noun, noun)
}

/// "entity `name`"
pub(super) fn title(entry: Entry<'_>) -> Message {
    msg!(diff_title, noun = noun(entry), name = entry.name())
}

/// "attribute `name`"
fn part_title(owner: Entry<'_>, part: &Part<'_>) -> Message {
    let name = part.name.map_or_else(|| quote(&part.tokens()), |it| it.text().to_owned());
    msg!(diff_title, noun = part_noun(owner, part), name)
}

/// "attribute `owner.name`"
pub(super) fn subject(owner: Entry<'_>, part: &Part<'_>, owner_name: &str) -> Message {
    let noun = part_noun(owner, part);
    match part.name {
        Some(name) => msg!(diff_title, noun, name = format!("{owner_name}.{}", name.text())),
        None => msg!(diff_unnamed_part, noun, owner = owner_name),
    }
}

fn part_noun(owner: Entry<'_>, part: &Part<'_>) -> Message {
    let is_redeclaration = part.name.is_some_and(|name| name.range() != part.place);
    let noun = match part.noun {
        Noun::Attribute if is_redeclaration => "redeclaration",
        Noun::DerivedAttribute if is_redeclaration => "derived_redeclaration",
        Noun::Attribute => "attribute",
        Noun::DerivedAttribute => "derived_attribute",
        Noun::InverseAttribute => "inverse_attribute",
        Noun::UniquenessRule => "uniqueness_rule",
        Noun::Supertype => "supertype",
        Noun::Item if owner.model.is_select(owner.id) => "member",
        Noun::Item => "item",
        _ => "rule",
    };
    msg!(diff_noun, noun)
}

//! How many lines of each kind are drawn, and how a reader opens the rest.

use express_messages::{Message, msg};

/// Once a diagram has this many boxes, all that is left is folded.
const MOST_SHAPES: usize = 120;
/// How many more a fold shows each time that it is opened.
const PAGE: usize = 200;
/// All open folds of a diagram together add no more boxes than this.
const MOST_OPENED: usize = 2000;

#[derive(Debug, Clone, Copy)]
pub(super) enum Kind {
    Supertypes,
    Subtypes,
    Extensions,
    Attributes,
    Inverses,
    Members,
    Items,
    Referrers,
    Selects,
    DefinedTypes,
}

impl Kind {
    /// How many lines are drawn at the centre, and how many at any other box.
    fn limits(self) -> (usize, usize) {
        match self {
            Self::Supertypes => (16, 16),
            Self::Subtypes | Self::Extensions => (12, 5),
            Self::Attributes => (30, 8),
            Self::Inverses => (15, 4),
            Self::Members | Self::Items => (30, 5),
            Self::Referrers => (6, 0),
            Self::Selects | Self::DefinedTypes => (3, 0),
        }
    }

    pub(super) fn counted(self, count: usize) -> Message {
        match self {
            Self::Supertypes => msg!(diagram_supertypes, count),
            Self::Subtypes => msg!(diagram_subtypes, count),
            Self::Extensions => msg!(diagram_extensions, count),
            Self::Attributes => msg!(diagram_attributes, count),
            Self::Inverses => msg!(diagram_inverses, count),
            Self::Members => msg!(diagram_members, count),
            Self::Items => msg!(diagram_items, count),
            Self::Referrers => msg!(diagram_referrers, count),
            Self::Selects => msg!(diagram_selects, count),
            Self::DefinedTypes => msg!(diagram_defined_types, count),
        }
    }
}

pub(super) struct Folds<'a> {
    expanded: &'a [String],
    /// How many boxes were allowed only because a fold is open. They take no room from others.
    opened: usize,
}

impl<'a> Folds<'a> {
    pub(super) fn new(expanded: &'a [String]) -> Self {
        Self { expanded, opened: 0 }
    }

    /// How many more boxes fit a diagram that has `shapes`.
    pub(super) fn room(&self, shapes: usize) -> usize {
        (MOST_SHAPES + self.opened).saturating_sub(shapes)
    }

    /// How many of `count` things to draw at `owner`.
    pub(super) fn allowance(
        &mut self,
        (owner, kind): (&str, Kind),
        is_centre: bool,
        count: usize,
        shapes: usize,
    ) -> usize {
        let limit = if is_centre { kind.limits().0 } else { kind.limits().1 };
        // A fold is a box too, so to fold a single box would save nothing.
        let closed = if count <= limit + 1 { count } else { limit }.min(self.room(shapes));
        let more =
            (self.pages(owner, kind) * PAGE).min(count - closed).min(MOST_OPENED - self.opened);
        self.opened += more;
        closed + more
    }

    /// The key that a request gives to open the fold one step further.
    pub(super) fn next_key(&self, owner: &str, kind: Kind) -> String {
        key(owner, kind, self.pages(owner, kind))
    }

    fn pages(&self, owner: &str, kind: Kind) -> usize {
        let pages = 0..MOST_OPENED / PAGE;
        pages.take_while(|&page| self.expanded.contains(&key(owner, kind, page))).count()
    }
}

fn key(owner: &str, kind: Kind, page: usize) -> String {
    format!("{owner}:{kind:?}:{page}").to_ascii_lowercase()
}

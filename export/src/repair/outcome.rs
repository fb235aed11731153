//! What a repair gives: the schema, and an account of where each part came from.

use express_analysis::Location;
use express_analysis::scans::{Edit, wording};
use express_messages::{Arg, Message, Rule, msg};
use express_syntax::{TextRange, TextSize};

/// How the declarations of a page are put together.
#[derive(Clone, Copy, Default)]
pub struct Assembly<'a> {
    /// Whether the file's reference supplies what the page lacks.
    pub is_whole: bool,
    /// Says where an offset of the file is. If given, a remark notes each declaration's origin.
    pub whereabouts: Option<&'a dyn Fn(TextSize) -> String>,
}

/// What a repair makes of a file. Ranges are in the original text.
#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    /// A formatted schema. Labels and unreadable text are remarks in it.
    pub text: String,
    /// How many declarations `text` has.
    pub declarations: usize,
    /// Those declarations in their order, and then any print that gave none.
    pub accounts: Vec<Account>,
    /// In the order of the page, unreadable text included.
    pub edits: Vec<RepairEdit>,
    /// Empty without a reference.
    pub departures: Vec<Departure>,
    pub conflicts: Vec<Conflict>,
    /// Whether the file holds any EXPRESS at all.
    pub has_code: bool,
    /// Where a page holds EXPRESS, in its order.
    pub blocks: Vec<TextRange>,
    /// How many syntax errors `text` still has.
    pub syntax_errors: usize,
    /// The limit that kept some or all of the file from being read.
    pub refusal: Option<Message>,
}

/// Where one declaration comes from.
#[derive(Clone, Debug, PartialEq)]
pub struct Account {
    /// Empty for print that could not be read at all.
    pub name: String,
    /// The name that the page gives it in another script.
    pub label: Option<String>,
    pub origin: Origin,
    /// None if the page does not have it.
    pub print: Option<Printed>,
    /// Where it is in the repaired text.
    pub reading: TextRange,
    /// Whether its print really differs from its namesake in the reference.
    pub departs: bool,
    /// Why a reader should compare it with the page.
    pub doubts: Vec<Message>,
}

impl Account {
    pub fn is_doubtful(&self) -> bool {
        !self.doubts.is_empty()
    }
}

/// A declaration that is printed clearly in two places, and says something else in each.
#[derive(Clone, Debug, PartialEq)]
pub struct Conflict {
    pub name: String,
    pub places: [Location; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Printed {
    pub range: TextRange,
    /// Without markup.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Page,
    /// The reference's text with the page's departures, as the rest of the print is too damaged.
    Merged,
    /// The reference's text, as the print is too damaged.
    Replaced,
    /// The page does not have it.
    Reference,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::Page => "page",
            Self::Merged => "merged",
            Self::Replaced => "replaced",
            Self::Reference => "reference",
        }
    }
}

/// One place where a page is read as something other than what is printed.
#[derive(Clone, Debug, PartialEq)]
pub struct RepairEdit {
    /// The kind of damage. Text that is [`Rule::OcrUnreadable`] is left as it is.
    pub rule: Rule,
    pub range: TextRange,
    pub message: Message,
    pub printed: String,
    pub reading: String,
    /// From 0 to 1.
    pub confidence: f32,
    /// Whether it may be made without being looked at.
    pub is_safe: bool,
}

/// A place where the page, read as well as it can be, differs from the reference.
#[derive(Clone, Debug, PartialEq)]
pub struct Departure {
    pub range: TextRange,
    pub message: Message,
    /// Whether the print around it is so damaged that it may be a misreading after all.
    pub is_doubtful: bool,
}

impl RepairEdit {
    pub(super) fn new(edit: &Edit) -> Self {
        Self {
            rule: wording::rule(edit),
            range: edit.range,
            message: wording::edit(edit),
            printed: edit.printed.clone(),
            reading: edit.reading.clone(),
            confidence: edit.confidence,
            is_safe: edit.is_safe(),
        }
    }

    pub fn is_unreadable(&self) -> bool {
        self.rule == Rule::OcrUnreadable
    }
}

impl Repair {
    /// One line, such as `12 declarations, 40 edits (3 uncertain), 1 unreadable place`.
    pub fn summary(&self) -> Message {
        let (unreadable, made): (Vec<&RepairEdit>, Vec<&RepairEdit>) =
            self.edits.iter().partition(|edit| edit.is_unreadable());
        let edits = msg!(repair_edits, count = made.len());
        let edits = match made.iter().filter(|edit| !edit.is_safe).count() {
            0 => edits,
            count => msg!(repair_uncertain, edits, count),
        };
        let mut parts = vec![self.declarations_by_origin(), edits];
        if !unreadable.is_empty() {
            parts.push(msg!(repair_unreadable, count = unreadable.len()));
        }
        let doubtful = self.accounts.iter().filter(|it| it.is_doubtful());
        let (left_out, marked): (Vec<_>, Vec<_>) = doubtful.partition(|it| it.reading.is_empty());
        if !marked.is_empty() {
            parts.push(msg!(repair_marked, count = marked.len()));
        }
        if !left_out.is_empty() {
            parts.push(msg!(repair_left_out, count = left_out.len()));
        }
        if !self.conflicts.is_empty() {
            parts.push(msg!(printed_in_two_ways, count = self.conflicts.len()));
        }
        if self.syntax_errors > 0 {
            parts.push(msg!(repair_syntax_errors, count = self.syntax_errors));
        }
        if !self.departures.is_empty() {
            let departures = msg!(repair_departures, count = self.departures.len());
            parts.push(match self.departures.iter().filter(|it| it.is_doubtful).count() {
                0 => departures,
                count => msg!(repair_doubtful, departures, count),
            });
        }
        msg!(repair_summary, parts = Arg::list(parts))
    }

    fn declarations_by_origin(&self) -> Message {
        let declarations = msg!(repair_declarations, count = self.declarations);
        let count = |origin| {
            let declared = self.accounts.iter().filter(|it| !it.reading.is_empty());
            declared.filter(|it| it.origin == origin).count()
        };
        let (printed, completed) =
            (count(Origin::Page), count(Origin::Merged) + count(Origin::Replaced));
        match count(Origin::Reference) {
            0 if completed == 0 => declarations,
            others => msg!(repair_origins, declarations, printed, completed, others),
        }
    }

    /// The edits within a declaration's print.
    pub fn edits_in(&self, print: &Printed) -> &[RepairEdit] {
        within(&self.edits, print.range, |it| it.range.start())
    }

    pub fn departures_in(&self, print: &Printed) -> &[Departure] {
        within(&self.departures, print.range, |it| it.range.start())
    }
}

/// Those of the `sorted` things that start in `range`.
pub(super) fn within<T>(sorted: &[T], range: TextRange, start: impl Fn(&T) -> TextSize) -> &[T] {
    let index = |offset| sorted.partition_point(|it| start(it) < offset);
    &sorted[index(range.start())..index(range.end())]
}

//! What keeps an exporter from its work, and what its user should know.

use express_analysis::{Analysis, FileId, Location};
use express_messages::{Message, msg};
use express_syntax::Item;

/// An error or a note about a place in the sources.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LocatedMessage {
    pub location: Location,
    pub message: Message,
}

/// A syntax error, or damage from scanning.
pub(super) struct TextProblem<'a> {
    pub(super) message: LocatedMessage,
    /// The item with the syntax error. None for a page or a schema with misreadings.
    pub(super) item: Option<&'a Item>,
}

/// The places where a part of the file may be lost or guessed, in order.
pub(super) fn text_problems(analysis: &Analysis, file: FileId) -> Vec<TextProblem<'_>> {
    let source = analysis.source(file);
    let at = |range, message| LocatedMessage { location: Location { file, range }, message };
    if let Some(range) = source.first_damage() {
        return vec![TextProblem { message: at(range, msg!(export_damaged_text)), item: None }];
    }
    let mut faults: Vec<_> = (analysis.syntax_errors(file).into_iter())
        .map(|error| TextProblem {
            item: source.parse.items().get(source.parse.item_index_at(error.range.start())),
            message: at(error.range, msg!(export_syntax_error, error = error.message)),
        })
        .collect();
    faults.dedup_by_key(|it| it.item.map(Item::range));
    faults
}

pub(super) fn first_in_each_file(mut faults: Vec<TextProblem<'_>>) -> Vec<LocatedMessage> {
    faults.dedup_by_key(|it| it.message.location.file);
    faults.into_iter().map(|it| it.message).collect()
}

//! Says where in a file something is, as terminals and editors read it.

use express_analysis::{Location, Message, msg};
use express_export::LocatedMessage;

use crate::files;
use crate::project::Snapshot;

/// `path:line:column`
pub(super) fn place(snapshot: &Snapshot, location: Location) -> String {
    let file = snapshot.file(location.file);
    let (line, column) = file.text.line_column(location.range.start());
    format!("{}:{line}:{column}", files::name(&file.path))
}

pub(super) fn placed(
    snapshot: &Snapshot,
    LocatedMessage { location, message }: &LocatedMessage,
) -> Message {
    msg!(export_at, place = place(snapshot, *location), message)
}

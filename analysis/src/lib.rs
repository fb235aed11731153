//! Everything that answers a question about EXPRESS text. It does no I/O and knows no protocol.

mod base;
pub mod diagram;
mod export;
mod facts;
#[cfg(test)]
mod fixture;
pub mod ide;
mod lints;
mod model;
mod semantics;
mod source;
mod workspace;

use express_model::body;

pub use base::db::{FileId, FileKind};
pub use base::located::{Diagnostic, Fix, Location, Related};
pub use export::diff::{Change, ChangeKind, Diff};
pub use export::fault::Fault;
pub use export::long_form::LongForm;
pub use export::repair::{Account, Assembly, Departure, Origin, Printed, Repair, RepairEdit};
pub use express_messages::{
    Arg, Glossary, Language, Message, Rule, RuleGroup, Severity, TextEdit, glossary, msg,
};
pub use express_syntax::{TextRange, TextSize};
pub use source::package;
pub use workspace::{Analysis, MAX_FILE_BYTES, SourceFile, Workspace, catch_cancellation};

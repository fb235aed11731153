//! Everything that answers a question about EXPRESS text. It does no I/O and knows no protocol.

mod base;
mod facts;
#[cfg(test)]
mod fixture;
pub mod ide;
pub mod inspect;
mod lints;
mod model;
pub mod scans;
mod semantics;
mod source;
mod workspace;

use express_model::body;

pub use base::db::{FileId, FileKind};
pub use base::located::{Diagnostic, Fix, Location, Related};
pub use express_messages::{
    Arg, Glossary, Language, Message, Rule, RuleGroup, Severity, TextEdit, glossary, msg,
};
pub use express_syntax::{TextRange, TextSize};
pub use source::package;
pub use workspace::{Analysis, MAX_FILE_BYTES, SourceFile, Workspace, catch_cancellation};

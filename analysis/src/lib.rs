//! Everything that answers a question about EXPRESS text. It does no I/O and knows no protocol.

mod checks;
mod db;
mod diagnostic;
pub mod diagram;
mod document;
pub mod glossary;
pub mod ide;
mod model;
pub mod ocr;
mod rules;
mod workspace;

pub use db::{FileId, FileKind};
pub use diagnostic::{Diagnostic, Fix, Location, Related, Severity, TextEdit};
pub use express_syntax::{TextRange, TextSize};
pub use glossary::Glossary;
pub use rules::Rule;
pub use workspace::{Analysis, MAX_FILE_BYTES, SourceFile, Workspace, catch_cancellation};

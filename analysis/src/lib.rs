//! Answers questions about EXPRESS files while they change: what is wrong with them, what a name
//! stands for, and all else that an editor or the command line asks.
//!
//! A real schema is too large to check afresh at every key. So a [`Workspace`] keeps its results in
//! a salsa database, and after an edit works out again only what depends on the change. Questions
//! go to an [`Analysis`], a snapshot that other threads can use. The crate does no I/O and knows no
//! protocol: the caller hands it text, and gets plain data back.
//!
//! ```
//! use express_analysis::{FileKind, Glossary, Rule, SourceFile, Workspace};
//!
//! let text = "SCHEMA shop; ENTITY bolt; size : diameter; END_ENTITY; END_SCHEMA;";
//! let mut workspace = Workspace::new(Glossary::default());
//! let file = workspace.add_files(vec![SourceFile {
//!     path: "shop.exp".into(),
//!     text: text.to_owned().into(),
//!     kind: FileKind::Schema,
//!     library: false,
//! }])[0];
//! assert_eq!(workspace.analysis().diagnostics(file)[0].rule, Rule::UndefinedName);
//!
//! workspace.set_text(file, text.replace("diameter", "REAL").into());
//! assert!(workspace.analysis().diagnostics(file).is_empty());
//! ```

mod base;
mod defects;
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
mod world;

use express_model::body;

pub use base::db::{FileId, FileKind};
pub use base::located::{Diagnostic, Fix, Location, Related};
pub use express_messages::{
    Arg, Glossary, Language, Message, Rule, RuleGroup, Severity, TextEdit, glossary, msg,
};
pub use express_syntax::{TextRange, TextSize};
pub use source::package;
pub use workspace::{Analysis, MAX_FILE_BYTES, SourceFile, Workspace, catch_cancellation};
pub use world::World;

//! Makes things from schemas for use outside the editor: the [`long_form`] of a modular schema, the
//! [`diff`] of two editions, the [`repair`] of scanned pages, an EXPRESS-G [`diagram`], and a
//! [`catalogue`] of resolved schemas, on which [`show`] and [`ways`] answer questions.
//!
//! Each is a plain function of an [`Analysis`](express_analysis::Analysis) that runs once, when it is
//! asked for. None of them keeps results between edits, so they are kept apart from `express-analysis`.
//! They return text and data, and the caller writes the files.
//!
//! ```
//! use express_analysis::{FileKind, Glossary, SourceFile, Workspace};
//!
//! let text = "SCHEMA plant; USE FROM parts (pump); END_SCHEMA;
//!     SCHEMA parts; ENTITY pump; END_ENTITY; ENTITY valve; END_ENTITY; END_SCHEMA;";
//! let (path, text) = ("plant.exp".to_owned(), text.to_owned().into());
//! let mut workspace = Workspace::new(Glossary::default());
//! let files =
//!     workspace.add_files(vec![SourceFile { path, text, kind: FileKind::Schema, library: false }]);
//!
//! let long_form = express_export::long_form(&workspace.analysis(), files[0], None, None).unwrap();
//! assert!(long_form.text.contains("ENTITY pump;"));
//! assert!(!long_form.text.contains("valve"));
//! ```

pub mod catalogue;
mod clauses;
pub mod diagram;
mod diff;
#[cfg(test)]
mod fixture;
mod long_form;
mod problems;
mod repair;
pub mod show;
pub mod site;
pub mod ways;

pub use diff::{Aspect, Change, ChangeKind, ChangedDeclaration, Diff, diff};
pub use long_form::{LongForm, long_form};
pub use problems::LocatedMessage;
pub use repair::{
    Account, Assembly, Conflict, Departure, Origin, Printed, Repair, RepairEdit,
    conflicting_printings, repair,
};

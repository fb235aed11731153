//! The one gate for whatever changes a file: `fmt`, `--fix`, `-o`, and edits sent to an editor.
//!
//! [`permission`] decides whether a file may be changed. [`format`] and [`fixes`] check their result
//! before they return it, and nothing else can be saved. [`write`] replaces a file in one step.

mod fixes;
mod folder;
mod format;
mod output;
mod permission;
mod producer;
mod reference;
mod rewrite;
mod signals;
mod write;

pub(crate) use self::fixes::{Change, apply_safe_fixes, proved_fixes};
pub(crate) use self::folder::SiteFolder;
pub(crate) use self::format::{format_edits, formatted};
pub(crate) use self::output::{check_output, save_repair, write_output, write_own_file};
pub(crate) use self::permission::{may_change, may_edit_unopened};
pub(crate) use self::producer::{Producer, is_repair_of};
pub(crate) use self::reference::set_reference;
pub(crate) use self::rewrite::Rewrite;

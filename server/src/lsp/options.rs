//! What the command line tells the server.

use express_analysis::Language;

#[derive(Clone, Copy)]
pub(crate) struct ServeOptions {
    /// The server ends when this process does.
    pub(crate) client_process: Option<i64>,
    /// For a client that names no locale.
    pub(crate) language: Language,
}

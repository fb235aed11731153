//! Diagnostics whose places are in the files of a workspace.

use super::db::FileId;

pub type Diagnostic = express_messages::Diagnostic<FileId>;
pub type Fix = express_messages::Fix<FileId>;
pub type Location = express_messages::Location<FileId>;
pub type Related = express_messages::Related<FileId>;

//! Moves a declaration to another schema. Proving a move checks whole worlds, so its edit is worked
//! out only once it is chosen: when the client resolves the action, or else runs its command.

use express_analysis::ide::Destination;
use express_analysis::{Message, msg};
use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::lsp_types::{self as lsp, CodeAction, CodeActionKind, Url};

use crate::files;
use crate::gate;
use crate::lsp::view::View;
use crate::project::File;

pub(in crate::lsp) const KIND: CodeActionKind = CodeActionKind::new("refactor.move");
pub(in crate::lsp) const COMMAND: &str = "express-lsp.move";
/// A library has hundreds of schemas. A user who wants one that is not offered opens its file.
const MOST_DESTINATIONS: usize = 8;

#[derive(Serialize, Deserialize)]
pub(in crate::lsp) struct Move {
    pub(in crate::lsp) uri: Url,
    pub(in crate::lsp) version: Option<i32>,
    position: lsp::Position,
    pub(in crate::lsp) to: Url,
    schema: String,
}

pub(super) fn offer(view: &View, file: &File, position: lsp::Position) -> Vec<CodeAction> {
    let profile = &view.profile;
    let can_ask_later = profile.resolves_actions || profile.applies_edits;
    let found = (can_ask_later && gate::may_change(file).is_ok())
        .then(|| view.analysis().moves(file.id, view.offset(file, position)));
    let Some(found) = found.flatten() else { return Vec::new() };
    let mut destinations: Vec<_> =
        found.destinations.into_iter().map(|it| (view.snapshot.file(it.file), it.schema)).collect();
    destinations.retain(|it| gate::may_change(it.0).is_ok());
    destinations.sort_by_key(|it| (view.version(it.0).is_none(), it.0.id == file.id));
    let action = |(to, schema): &(&File, String)| {
        let namesakes = destinations.iter().filter(|it| it.1.eq_ignore_ascii_case(schema));
        let (name, schema) = (&found.name, schema.clone());
        let title = view.words(&match namesakes.count() {
            1 => msg!(action_move, name, schema = &schema),
            _ => msg!(action_move_to_file, name, schema = &schema, file = files::name(&to.path)),
        });
        let (uri, version) = (view.uri(file), view.version(file));
        let data = json!(Move { uri, version, position, to: view.uri(to), schema });
        let action = CodeAction { title: title.clone(), kind: Some(KIND), ..Default::default() };
        if profile.resolves_actions {
            return CodeAction { data: Some(data), ..action };
        }
        CodeAction {
            command: Some(lsp::Command::new(title, COMMAND.into(), Some(vec![data]))),
            ..action
        }
    };
    destinations.iter().take(MOST_DESTINATIONS).map(action).collect()
}

impl Move {
    /// `to` is None if that file has left the workspace.
    pub(in crate::lsp) fn edit(
        &self,
        view: &View,
        file: &File,
        to: Option<&File>,
    ) -> Result<lsp::WorkspaceEdit, Message> {
        let to = to.ok_or_else(|| msg!(move_no_schema, schema = &self.schema))?;
        let to = Destination { file: to.id, schema: self.schema.clone() };
        let edits =
            view.analysis().move_declaration(file.id, view.offset(file, self.position), &to)?;
        view.workspace_edit(edits.iter().map(|(file, edit)| (*file, edit)))
    }
}

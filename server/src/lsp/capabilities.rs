//! What the server says that it can do.

use serde_json::{Value, json};

use super::features::{actions, decorations, moves};
use super::profile::{ClientProfile, encoding_name};

pub(super) fn initialize_result(profile: &ClientProfile) -> Value {
    // Options may be given only to a client that has declared the matching capability.
    let options_if = |declared: bool, options: Value| if declared { options } else { json!(true) };
    let legend = json!({
        "tokenTypes": decorations::TOKEN_TYPES,
        "tokenModifiers": decorations::TOKEN_MODIFIERS,
    });
    let mut capabilities = json!({
        "positionEncoding": encoding_name(profile.unit),
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        "codeActionProvider":
            options_if(profile.action_literals, json!({ "codeActionKinds": actions::KINDS, "resolveProvider": profile.resolves_actions })),
        "hoverProvider": true,
        "definitionProvider": true,
        "typeDefinitionProvider": true,
        "implementationProvider": true,
        "signatureHelpProvider": { "triggerCharacters": ["(", ","], "retriggerCharacters": [")"] },
        "completionProvider": { "triggerCharacters": [".", "\\", "#"] },
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": options_if(profile.prepare_rename, json!({ "prepareProvider": true })),
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "typeHierarchyProvider": true,
        "callHierarchyProvider": true,
        "semanticTokensProvider": { "legend": legend, "full": true, "range": true },
        "inlayHintProvider": true,
        "codeLensProvider": { "resolveProvider": true },
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "documentFormattingProvider": true,
        "documentRangeFormattingProvider": true,
        "documentOnTypeFormattingProvider":
            { "firstTriggerCharacter": "\n", "moreTriggerCharacter": [";"] },
    });
    if profile.pulls_diagnostics {
        capabilities["diagnosticProvider"] =
            json!({ "interFileDependencies": true, "workspaceDiagnostics": false });
    }
    if !(profile.action_literals && profile.resolves_actions) && profile.applies_edits {
        capabilities["executeCommandProvider"] =
            json!({ "commands": [actions::APPLY_EDIT, moves::COMMAND] });
    }
    json!({
        "capabilities": capabilities,
        "serverInfo": { "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION") },
    })
}

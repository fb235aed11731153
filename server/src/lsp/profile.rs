//! What the client says that it can do.

use express_analysis::Language;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tower_lsp::lsp_types::MarkupKind;

use crate::locale;
use crate::text::ColumnUnit;

pub(super) const PICK_REFERENCE: &str = "express.pickReference";
pub(super) const OFFER_SCHEMA: &str = "express.offerSchema";

pub(super) struct ClientProfile {
    pub(super) unit: ColumnUnit,
    /// The language of the client's locale, or else of the server's.
    pub(super) language: Language,
    /// A client that cannot be told to pull again would miss changes in dependent files. One in a
    /// terminal would show a pushed diagnostic beside its pulled twin, until the first is withdrawn.
    pub(super) pulls_diagnostics: bool,
    pub(super) related_information: bool,
    pub(super) unnecessary_tag: bool,
    pub(super) rule_links: bool,
    pub(super) hover_markup: MarkupKind,
    /// No capability says so, so this goes by the client's name.
    pub(super) is_in_terminal: bool,
    pub(super) snippets: bool,
    pub(super) label_details: bool,
    /// A client that lists the kinds it knows must cope with others; one that does not knows only
    /// those of the first protocol.
    pub(super) all_completion_kinds: bool,
    pub(super) parameter_offsets: bool,
    pub(super) definition_links: bool,
    pub(super) type_definition_links: bool,
    pub(super) implementation_links: bool,
    pub(super) hierarchical_symbols: bool,
    pub(super) all_outline_kinds: bool,
    pub(super) all_search_kinds: bool,
    pub(super) prepare_rename: bool,
    pub(super) versioned_edits: bool,
    pub(super) action_literals: bool,
    pub(super) preferred_actions: bool,
    pub(super) disabled_actions: bool,
    pub(super) resolves_actions: bool,
    pub(super) applies_edits: bool,
    /// Whether it has the command that picks a reference.
    pub(super) picks_references: bool,
    /// Whether it has the command that offers to get a missing schema.
    pub(super) offers_schemas: bool,
    pub(super) folding_limit: Option<usize>,
    pub(super) watches_files: bool,
    pub(super) relative_patterns: bool,
    pub(super) refreshes_tokens: bool,
    pub(super) refreshes_hints: bool,
    pub(super) refreshes_lenses: bool,
    pub(super) progress: bool,
    pub(super) status: bool,
}

impl ClientProfile {
    /// Whatever is missing or of the wrong type counts as not supported.
    pub(super) fn new(initialize_params: &Value, own_language: Language) -> Self {
        let capabilities = &initialize_params["capabilities"];
        let (text, workspace) = (&capabilities["textDocument"], &capabilities["workspace"]);
        let (published, item) =
            (&text["publishDiagnostics"], &text["completion"]["completionItem"]);
        let signature = &text["signatureHelp"]["signatureInformation"];
        let watching = &workspace["didChangeWatchedFiles"];
        let client = initialize_params["clientInfo"]["name"].as_str().unwrap_or_default();
        let locale = initialize_params["locale"].as_str().filter(|it| !it.is_empty());
        let has_command = |name: &str| {
            list(&capabilities["experimental"]["expressCommands"]).any(|it| it == name)
        };
        let is_in_terminal = ["neovim", "helix"].iter().any(|it| client.eq_ignore_ascii_case(it));
        Self {
            unit: unit(&capabilities["general"]["positionEncodings"]),
            language: locale.map_or(own_language, locale::language_of),
            pulls_diagnostics: text["diagnostic"].is_object()
                && workspace["diagnostics"]["refreshSupport"] == true
                && !is_in_terminal,
            related_information: published["relatedInformation"] == true,
            unnecessary_tag: list(&published["tagSupport"]["valueSet"]).any(|tag| tag == 1),
            rule_links: published["codeDescriptionSupport"] == true
                || text["diagnostic"]["codeDescriptionSupport"] == true,
            hover_markup: markup(&text["hover"]["contentFormat"]),
            is_in_terminal,
            snippets: item["snippetSupport"] == true,
            label_details: item["labelDetailsSupport"] == true,
            all_completion_kinds: text["completion"]["completionItemKind"]["valueSet"].is_array(),
            parameter_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            definition_links: text["definition"]["linkSupport"] == true,
            type_definition_links: text["typeDefinition"]["linkSupport"] == true,
            implementation_links: text["implementation"]["linkSupport"] == true,
            hierarchical_symbols: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
            all_outline_kinds: text["documentSymbol"]["symbolKind"]["valueSet"].is_array(),
            all_search_kinds: workspace["symbol"]["symbolKind"]["valueSet"].is_array(),
            prepare_rename: text["rename"]["prepareSupport"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            action_literals: text["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: text["codeAction"]["isPreferredSupport"] == true,
            disabled_actions: text["codeAction"]["disabledSupport"] == true,
            resolves_actions: text["codeAction"]["dataSupport"] == true
                && list(&text["codeAction"]["resolveSupport"]["properties"]).any(|it| it == "edit"),
            applies_edits: workspace["applyEdit"] == true,
            picks_references: has_command(PICK_REFERENCE),
            offers_schemas: has_command(OFFER_SCHEMA),
            folding_limit: parse(&text["foldingRange"]["rangeLimit"]),
            watches_files: watching["dynamicRegistration"] == true,
            relative_patterns: watching["relativePatternSupport"] == true,
            refreshes_tokens: workspace["semanticTokens"]["refreshSupport"] == true,
            refreshes_lenses: workspace["codeLens"]["refreshSupport"] == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
            progress: capabilities["window"]["workDoneProgress"] == true,
            status: capabilities["experimental"]["expressStatus"] == true,
        }
    }
}

pub(super) fn parse<T: DeserializeOwned>(value: &Value) -> Option<T> {
    T::deserialize(value).ok()
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

pub(super) fn encoding_name(unit: ColumnUnit) -> &'static str {
    match unit {
        ColumnUnit::Byte => "utf-8",
        ColumnUnit::Utf16 => "utf-16",
        ColumnUnit::Char => "utf-32",
    }
}

/// Clients list what they prefer first.
fn unit(offered: &Value) -> ColumnUnit {
    let known = |name: &Value| {
        [ColumnUnit::Byte, ColumnUnit::Utf16, ColumnUnit::Char]
            .into_iter()
            .find(|&unit| name == encoding_name(unit))
    };
    list(offered).find_map(known).unwrap_or(ColumnUnit::Utf16)
}

fn markup(offered: &Value) -> MarkupKind {
    list(offered).find_map(parse).unwrap_or(MarkupKind::PlainText)
}

//! Signature help.

use express_analysis::ide::SignatureHelp;
use express_syntax::{TextRange, TextSize};
use tower_lsp::lsp_types::{self as lsp, Documentation, ParameterInformation, ParameterLabel};

use crate::lsp::profile::ClientProfile;
use crate::lsp::view::View;
use crate::project::File;

pub(in crate::lsp) fn help(
    view: &View,
    file: &File,
    at: lsp::Position,
) -> Option<lsp::SignatureHelp> {
    let help = view.analysis().signature_help(file.id, view.offset(file, at), view.language())?;
    Some(convert(&view.profile, help))
}

pub(in crate::lsp) fn convert(profile: &ClientProfile, help: SignatureHelp) -> lsp::SignatureHelp {
    // Offsets in a label count UTF-16 units, whatever the encoding of positions.
    let offset = |at: TextSize| help.label[..at.into()].encode_utf16().count() as u32;
    let parameter = |&range: &TextRange| ParameterInformation {
        label: if profile.parameter_offsets {
            ParameterLabel::LabelOffsets([offset(range.start()), offset(range.end())])
        } else {
            ParameterLabel::Simple(help.label[range].to_owned())
        },
        documentation: None,
    };
    let signature = lsp::SignatureInformation {
        parameters: Some(help.parameters.iter().map(parameter).collect()),
        label: help.label,
        documentation: help.documentation.map(Documentation::String),
        active_parameter: None,
    };
    lsp::SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(help.argument as u32),
    }
}

//! Words a mistake in the arguments, from what clap has recorded of it.

use std::error::Error as _;
use std::num::{IntErrorKind, ParseIntError};

use clap::Error;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use express_analysis::{Arg, Message, msg};

use crate::cli::console::Console;

/// In the paragraphs that clap would write.
pub(super) fn words(error: &Error, console: Console) -> String {
    let indented = |message: Message| format!("  {}", console.words(&message));
    let mut mistake = console.words(&msg!(error_line, message = mistake(error)));
    let choices = [ContextKind::ValidValue, ContextKind::ValidSubcommand];
    for values in choices.map(|kind| texts(error, kind)).into_iter().filter(|it| !it.is_empty()) {
        mistake += &format!("\n{}", indented(msg!(flag_values, values = Arg::list(values))));
    }
    let tips: Vec<String> = tips(error).map(|tip| indented(msg!(misuse_tip, tip))).collect();
    let usage = texts(error, ContextKind::Usage).concat();
    let usage = usage.replace("Usage: ", &console.words(&msg!(heading_usage)));
    let paragraphs = [mistake, tips.join("\n"), usage, console.words(&msg!(misuse_see_help))];
    paragraphs.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join("\n\n")
}

fn mistake(error: &Error) -> Message {
    let quoted = |kind| Arg::names(texts(error, kind));
    let (argument, value) = (quoted(ContextKind::InvalidArg), quoted(ContextKind::InvalidValue));
    match error.kind() {
        ErrorKind::InvalidSubcommand => {
            msg!(misuse_unknown_command, command = quoted(ContextKind::InvalidSubcommand))
        }
        ErrorKind::UnknownArgument => msg!(misuse_unknown_argument, argument),
        ErrorKind::MissingSubcommand => msg!(misuse_missing_command),
        ErrorKind::MissingRequiredArgument => msg!(misuse_missing_arguments, arguments = argument),
        ErrorKind::InvalidValue if texts(error, ContextKind::InvalidValue) == [""] => {
            msg!(misuse_missing_value, argument)
        }
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let misuse = msg!(misuse_invalid_value, argument, value);
            match error.source() {
                Some(source) => msg!(misuse_with_cause, misuse, cause = cause(source)),
                None => misuse,
            }
        }
        ErrorKind::TooManyValues => msg!(misuse_extra_value, argument, value),
        ErrorKind::ArgumentConflict => match quoted(ContextKind::PriorArg) {
            others if others == argument => msg!(misuse_repeated, argument),
            others => msg!(misuse_conflict, argument, others),
        },
        ErrorKind::InvalidUtf8 => msg!(misuse_not_unicode),
        // No flag is declared in a way that leads to another kind of error.
        _ => msg!(misuse_other, cause = error.to_string().lines().next().unwrap_or_default()),
    }
}

/// Why a value was refused.
fn cause(source: &(dyn std::error::Error + 'static)) -> Message {
    match source.downcast_ref().map(ParseIntError::kind) {
        Some(IntErrorKind::Zero) => msg!(misuse_zero),
        Some(IntErrorKind::PosOverflow | IntErrorKind::NegOverflow) => msg!(misuse_out_of_range),
        Some(_) => msg!(misuse_not_a_number),
        None if source.to_string().contains(" is not in ") => msg!(misuse_out_of_range),
        None => source.to_string().into(),
    }
}

fn tips(error: &Error) -> impl Iterator<Item = Message> {
    let kinds =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    let similar = kinds.map(|kind| texts(error, kind)).into_iter().filter(|it| !it.is_empty());
    // Clap puts the likeliest last.
    let similar = similar.map(|it| msg!(misuse_similar, similar = Arg::names(it.iter().rev())));
    similar.chain(texts(error, ContextKind::Suggested).into_iter().map(reworded))
}

/// Clap records these tips only as English sentences. Our own are in the user's language already.
fn reworded(tip: String) -> Message {
    if let Some((_, written)) = tip.split_once("' as a value, use '") {
        msg!(misuse_as_value, written = written.strip_suffix('\'').unwrap_or(written))
    } else if let Some(flag) = tip.strip_prefix('\'').and_then(|it| it.strip_suffix("' exists")) {
        msg!(misuse_similar, similar = Arg::names([flag]))
    } else if tip.ends_with("remove the '--' before it") {
        msg!(misuse_double_dash)
    } else {
        tip.into()
    }
}

fn texts(error: &Error, kind: ContextKind) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::Strings(texts)) => texts.clone(),
        Some(ContextValue::StyledStrs(texts)) => texts.iter().map(ToString::to_string).collect(),
        None | Some(ContextValue::None) => Vec::new(),
        Some(one) => vec![one.to_string()],
    }
}

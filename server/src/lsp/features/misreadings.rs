//! A page's misreadings in the editor: one note for each declaration, and the details on hover.
//!
//! A page has a thousand of them, which would overflow the list of problems and hide the departures.

use std::collections::HashSet;

use express_analysis::{Arg, Diagnostic, FileKind, Location, Message, Related, Severity, msg};
use tower_lsp::lsp_types::{self as lsp, HoverContents, MarkupContent, MarkupKind};

use crate::fixes::safe_fix;
use crate::lsp::view::View;
use crate::project::File;

/// How many of a declaration's misreadings its note and its hover list.
const MOST_LISTED: usize = 30;
const MOST_NAMED: usize = 4;
/// A schema's misreadings are errors, which its author must see, unless there are more than this.
const MOST_IN_SCHEMA: usize = 200;

/// In the order of the text, as `found` is.
pub(super) fn grouped(view: &View, file: &File, found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if !are_grouped(file, &found) {
        return found;
    }
    let (misreadings, mut shown): (Vec<_>, Vec<_>) =
        found.into_iter().partition(|one| one.rule.is_ocr());
    shown.extend(groups(view, file, &misreadings).map(|group| summary(file, group)));
    shown.sort_by_key(|one| one.range.start());
    shown
}

fn are_grouped(file: &File, found: &[Diagnostic]) -> bool {
    let most = if file.kind == FileKind::Document { 0 } else { MOST_IN_SCHEMA };
    found.iter().filter(|one| one.rule.is_ocr()).count() > most
}

fn groups<'a>(
    view: &'a View,
    file: &'a File,
    mut rest: &'a [Diagnostic],
) -> impl Iterator<Item = &'a [Diagnostic]> {
    std::iter::from_fn(move || {
        let first = rest.first()?.range;
        let declaration =
            view.analysis().declaration_range(file.id, first.start()).unwrap_or(first);
        let length = rest.partition_point(|one| one.range.start() <= declaration.end());
        rest.split_off(..length.max(1))
    })
}

fn summary(file: &File, group: &[Diagnostic]) -> Diagnostic {
    let level = group.iter().map(|one| one.severity).min().unwrap_or(Severity::Info);
    let first = Diagnostic { severity: level.max(Severity::Info), ..group[0].clone() };
    if group.len() == 1 {
        return first;
    }
    let related = |one: &Diagnostic| Related {
        location: Location { file: file.id, range: one.range },
        message: one.message.clone(),
    };
    let printed = group.iter().map(|one| file.text.as_str()[one.range].trim());
    let printed = printed.filter(|text| !text.is_empty() && !text.contains(['\n', '\r', '`']));
    let mut seen = HashSet::new();
    let mut names: Vec<_> = printed.filter(|text| seen.insert(*text)).collect();
    // A misread word tells the user more than misread punctuation does.
    names.sort_by_key(|text| !text.contains(char::is_alphabetic));
    names.truncate(MOST_NAMED);
    let guesses = || group.iter().filter(|one| safe_fix(one).is_none());
    let uncertain = guesses().count();
    let message = msg!(misreadings_in_declaration, count = group.len(), uncertain);
    Diagnostic {
        message: match names.len() {
            0 => message,
            _ => msg!(misreadings_such_as, message, names = Arg::names(names)),
        },
        help: None,
        // Editors give each of these a row in the list of problems.
        related: guesses().take(MOST_LISTED).map(related).collect(),
        ..first
    }
}

/// Puts the misreadings at a place above `hover`. At a note's own place, these are all that it counts.
pub(in crate::lsp) fn in_hover(
    view: &View,
    file: &File,
    at: lsp::Position,
    hover: Option<lsp::Hover>,
) -> Option<lsp::Hover> {
    if !view.analysis().needs_reading(file.id) {
        return hover;
    }
    let mut misreadings = view.snapshot.diagnostics(file);
    misreadings.retain(|one| one.rule.is_ocr());
    if !are_grouped(file, &misreadings) {
        return hover;
    }
    let offset = view.offset(file, at);
    let is_here = |one: &&Diagnostic| one.range.contains_inclusive(offset);
    let Some(group) =
        groups(view, file, &misreadings).find(|it| it.iter().any(|one| is_here(&one)))
    else {
        return hover;
    };
    let place = group.iter().find(is_here)?.range;
    let shown: Vec<_> = group.iter().filter(|one| is_here(&&group[0]) || is_here(one)).collect();
    let mut lines: Vec<_> = shown.iter().take(MOST_LISTED).map(|one| detail(file, one)).collect();
    if shown.len() > MOST_LISTED {
        lines.push(msg!(more_notes, count = shown.len() - MOST_LISTED));
    }
    let kind = view.profile.hover_markup.clone();
    let line = |message: &Message| match kind {
        MarkupKind::Markdown => format!("- {}\n", as_markdown(&view.words(message))),
        MarkupKind::PlainText => format!("{}\n", view.words(message)),
    };
    let mut value: String = lines.iter().map(line).collect();
    if let Some(lsp::Hover { contents: HoverContents::Markup(rest), .. }) = &hover {
        value += if kind == MarkupKind::Markdown { "\n---\n\n" } else { "\n" };
        value += &rest.value;
    }
    let contents = HoverContents::Markup(MarkupContent { kind, value });
    Some(lsp::Hover { contents, range: Some(view.range(file, place)) })
}

fn detail(file: &File, misreading: &Diagnostic) -> Message {
    let (line, _) = file.text.line_column(misreading.range.start());
    let message = &misreading.message;
    match safe_fix(misreading) {
        Some(_) => msg!(misreading_on_line, line, message),
        None => msg!(misreading_on_line_uncertain, line, message),
    }
}

/// Keeps a message's code spans, and escapes the rest. Print that holds a backquote only shifts them.
fn as_markdown(message: &str) -> String {
    let message = message.replace('\n', " ");
    let parts: Vec<_> = message.split('`').collect();
    let has_spans =
        parts.len() % 2 == 1 && parts[1..parts.len().max(2) - 1].iter().all(|it| !it.is_empty());
    let escaped = |text: &str| {
        let escape = |it: char| it.is_ascii_punctuation().then_some('\\').into_iter().chain([it]);
        text.chars().flat_map(escape).collect::<String>()
    };
    if !has_spans {
        return escaped(&message);
    }
    let part = |(index, text): (usize, &&str)| match index % 2 {
        0 => escaped(text),
        _ => format!("`{text}`"),
    };
    parts.iter().enumerate().map(part).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn print_stays_text() {
        assert_eq!(as_markdown("`[a](b)` is <i>"), r"`[a](b)` is \<i\>");
        assert_eq!(as_markdown("``` [a](b)"), r"\`\`\` \[a\]\(b\)");
        assert_eq!(as_markdown("plain"), "plain");
    }
}

//! Puts what the reader of pages has found into messages and diagnostics.

use express_scan::{Damage, Departure, Difference, Edit, Misprint, Noun, PartName, Refusal};

use crate::{Diagnostic, Fix, Message, Rule, Severity, TextEdit, msg};

const LONGEST_QUOTE: usize = 60;

/// The start of `text`, between backquotes.
pub fn quote(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_QUOTE).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}

pub fn rule(edit: &Edit) -> Rule {
    match edit.damage {
        Damage::Name => Rule::OcrIdentifier,
        Damage::Keyword => Rule::OcrKeyword,
        Damage::Punctuation => Rule::OcrPunctuation,
        Damage::Dialect => Rule::PrintedDialect,
        Damage::Unreadable => Rule::OcrUnreadable,
    }
}

/// What is wrong with the print.
pub fn edit(edit: &Edit) -> Message {
    let (printed, reading) = (quote(&edit.printed), quote(&edit.reading));
    match edit.misprint() {
        Misprint::Unreadable => msg!(scan_unreadable, printed),
        Misprint::LacksBrackets => msg!(scan_lacks_brackets, reading),
        Misprint::LacksSemicolon => msg!(scan_lacks_semicolon, printed),
        Misprint::Typeset => msg!(scan_typeset, printed, reading),
        Misprint::Displaced => msg!(scan_displaced, printed),
        Misprint::Stray => msg!(scan_stray, printed),
        Misprint::LostAfter(lost) => msg!(scan_lost_after, lost = quote(lost), printed),
        Misprint::LostBefore(lost) => msg!(scan_lost_before, lost = quote(lost), printed),
        Misprint::Misread => msg!(scan_misread, printed, reading),
    }
}

pub(super) fn edit_finding(found: &Edit) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(rule(found), found.range, edit(found));
    // Whatever a string holds is legal.
    if found.printed.len() > 2 && found.printed.starts_with('\'') && found.printed.ends_with('\'') {
        diagnostic.severity = Severity::Warning;
    }
    if found.is_unreadable() {
        diagnostic.help = Some(msg!(scan_unreadable_help));
        return diagnostic;
    }
    if !found.is_safe() {
        let percent = format!("{:.0}", 100.0 * found.confidence);
        diagnostic.help = Some(msg!(scan_guess_help, percent));
    }
    let title = match found.misprint() {
        Misprint::Displaced => msg!(scan_fix_move),
        Misprint::Stray => msg!(scan_fix_remove, printed = quote(&found.printed)),
        _ => msg!(scan_fix_change, reading = quote(&found.reading)),
    };
    let edits = found.changes.iter().map(|it| TextEdit { range: it.range, text: it.text.clone() });
    diagnostic.fixes.push(Fix { title, safe: found.is_safe(), file: None, edits: edits.collect() });
    diagnostic
}

pub fn refusal(why: &Refusal) -> Message {
    match *why {
        Refusal::TooLarge { most_bytes } => msg!(scan_too_large, mebibytes = most_bytes >> 20),
        Refusal::TooManyDeclarations { most } => msg!(scan_too_many_declarations, most),
        Refusal::TooMuchDamage => msg!(scan_too_much_damage),
    }
}

pub(super) fn departure_finding(found: &Departure) -> Diagnostic {
    let mut finding = Diagnostic::new(Rule::ReferenceDeparture, found.range, departure(found));
    if found.is_doubtful {
        (finding.severity, finding.help) = (Severity::Hint, Some(msg!(departure_doubtful_help)));
    }
    finding
}

pub fn departure(found: &Departure) -> Message {
    let owner = &found.owner;
    let departure = match &found.difference {
        Difference::Unrelated(count) => msg!(departure_unrelated, count = *count),
        Difference::Undeclared => msg!(departure_undeclared, owner),
        Difference::Whole => msg!(departure_whole, owner),
        Difference::AttributeOrder => msg!(departure_attribute_order, owner),
        Difference::Changed { part, here, there } => {
            let part = match part.noun {
                Noun::Statement => msg!(departure_this_statement),
                _ if part.is_named => title(part),
                only => msg!(departure_only_part, noun = noun(only)),
            };
            msg!(departure_changed, part, owner, here, there)
        }
        Difference::Renamed { part, there } => {
            msg!(departure_renamed, part = title(part), owner, there)
        }
        Difference::Added(part) => msg!(departure_added, part = title(part), owner),
        Difference::Lacking(part) => msg!(departure_lacking, part = title(part), owner),
    };
    if found.is_doubtful { msg!(departure_doubtful, departure) } else { departure }
}

fn title(part: &PartName) -> Message {
    msg!(departure_part, noun = noun(part.noun), text = &part.text)
}

fn noun(noun: Noun) -> Message {
    match noun {
        Noun::Attribute => msg!(departure_noun_attribute),
        Noun::DerivedAttribute => msg!(departure_noun_derived_attribute),
        Noun::InverseAttribute => msg!(departure_noun_inverse_attribute),
        Noun::UniquenessRule => msg!(departure_noun_uniqueness_rule),
        Noun::Rule => msg!(departure_noun_rule),
        Noun::Head => msg!(departure_noun_head),
        Noun::Statement => msg!(departure_noun_statement),
        Noun::Subtype => msg!(departure_noun_subtype),
        Noun::Supertype => msg!(departure_noun_supertype),
        Noun::Keyword => msg!(departure_noun_keyword),
        Noun::SubtypeConstraint => msg!(departure_noun_subtype_constraint),
        Noun::Item => msg!(departure_noun_item),
        Noun::UnderlyingType => msg!(departure_noun_underlying_type),
    }
}

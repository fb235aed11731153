//! The reasons for which a reader should compare a declaration with the printed page.

use express_analysis::Diagnostic;
use express_analysis::scans::{remark, wording};
use express_messages::{Arg, Message, Rule, Severity, msg};
use express_syntax::TextRange;
use rustc_hash::FxHashSet;

use super::entries::Entry;
use super::outcome::within;
use super::printings::Printing;

/// Opens the remark that gives a declaration's doubts.
const MARK: &str = "doubtful:";
const MOST_QUOTES: usize = 3;

/// Finds the doubts of each printing. `findings` are those of the checks, if the page has been
/// through a scanner. Only then may print that is sound be wrong all the same.
pub(super) fn find(printings: &mut [Printing<'_>], findings: Option<Vec<Diagnostic>>) {
    let is_scanned = findings.is_some();
    let mut faults = findings.unwrap_or_default();
    faults.retain(is_fault_of_declaration);
    faults.sort_by_key(|it| it.range.start());
    for printing in printings {
        let mut doubts = of_damage(printing);
        if is_scanned {
            doubts.extend(of_sound_print(printing, &faults));
        }
        if doubts.is_empty() && is_marked(&printing.entry) {
            doubts.push(msg!(doubt_marked_before));
        }
        printing.doubts = doubts;
    }
}

/// The remark to put after a declaration. None if it has no doubts, or is marked already.
pub(super) fn mark(doubts: &[Message], entry: &Entry<'_>) -> Option<String> {
    let reasons: Vec<String> = doubts.iter().map(Message::english).collect();
    (!reasons.is_empty() && !is_marked(entry))
        .then(|| format!(" {}", remark(&format!("{MARK} {}", reasons.join("; ")))))
}

fn is_marked(entry: &Entry<'_>) -> bool {
    entry.trailing.contains(&format!("(* {MARK}"))
}

/// The others are about the print, or about how the pages are put together.
fn is_fault_of_declaration(finding: &Diagnostic) -> bool {
    matches!(finding.severity, Severity::Error | Severity::Warning)
        && !finding.rule.is_ocr()
        && !matches!(
            finding.rule,
            Rule::OcrUnreadable | Rule::PrintedDialect | Rule::SyntaxError | Rule::DuplicateName
        )
}

fn of_damage(printing: &Printing<'_>) -> Vec<Message> {
    let guesses = printing.edits.iter().filter(|it| !it.is_safe && !it.is_unreadable());
    let guesses = quotes(guesses.map(|it| it.printed.as_str()));
    let doubts = [
        printing.has_unreadable_text().then(|| msg!(doubt_unreadable)),
        printing.is_cut_short().then(|| msg!(doubt_cut_short)),
        guesses.map(|printed| msg!(doubt_guesses, printed)),
        printing.has_doubtful_departure().then(|| msg!(doubt_misread_departure)),
    ];
    doubts.into_iter().flatten().collect()
}

fn of_sound_print(printing: &Printing<'_>, faults: &[Diagnostic]) -> impl Iterator<Item = Message> {
    let print = printing.print.range;
    let fault = within(faults, print, |it| it.range.start()).first();
    let misfits = within(printing.scan.misfits(), print, |it| it.0.start());
    let is_new = |(range, _): &&(TextRange, String)| {
        !printing.edits.iter().any(|it| !it.is_safe && it.range.contains_range(*range))
    };
    let misfits = quotes(misfits.iter().filter(is_new).map(|it| it.1.as_str()));
    let unfit =
        fault.map(|it| it.message.clone()).or(misfits.map(|words| msg!(doubt_misfits, words)));
    unfit.into_iter().chain(printing.departs_from_namesake().then(|| msg!(doubt_departure)))
}

/// The first few different ones. None if there are none.
fn quotes<'t>(texts: impl Iterator<Item = &'t str>) -> Option<Arg> {
    let mut seen = FxHashSet::default();
    let texts: Vec<&str> = texts.filter(|it| seen.insert(*it)).collect();
    let shown = texts.iter().take(MOST_QUOTES).map(|it| Message::from(wording::quote(it)));
    let list = Arg::list(shown.collect::<Vec<_>>());
    match texts.len() {
        0 => None,
        1..=MOST_QUOTES => Some(list),
        all => Some(msg!(list_and_more, list, more = all - MOST_QUOTES).into()),
    }
}

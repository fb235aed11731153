//! The review sheet: one HTML file, with each declaration's print beside its reading. It has no
//! script and loads nothing, so that it can be mailed and printed.

use std::ops::Range;

use express_analysis::{Message, msg};
use express_export::{Account, Printed};
use express_syntax::{is_word_byte, tokenize};
use html_escape::encode_text;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::report::RepairReport;
use crate::files;
use crate::text::printable;

const STYLE: &str = include_str!("sheet.css");
/// Comparing costs up to the product of the two numbers of words.
const MOST_WORDS_COMPARED: usize = 5000;

impl RepairReport<'_> {
    pub(super) fn sheet(&self) -> String {
        let title = self.html(&msg!(sheet_title, path = self.pages.name()));
        let reference =
            self.pages.reference().map(|it| msg!(sheet_reference, path = files::name(&it.path)));
        let guide = msg!(sheet_guide, heading = msg!(sheet_to_check));
        let lead = [Some(self.repair.summary()), reference, Some(guide)];
        let lead: String =
            lead.iter().flatten().map(|it| format!("<p>{}</p>\n", self.html(it))).collect();
        let caveats = self.list(self.caveats.all().chain(&self.repair.refusal));

        let printed = self.repair.accounts.iter().filter_map(|it| Some((it, it.print.as_ref()?)));
        let (to_check, others): (Vec<_>, Vec<_>) = printed.partition(|(account, print)| {
            account.is_doubtful() || !self.repair.departures_in(print).is_empty()
        });
        let to_check = self.section(&msg!(sheet_to_check), &to_check, true);
        let others = self.section(&msg!(sheet_others), &others, false);
        let language = self.console.language.code();
        format!(
            "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
             <header>\n<h1>{title}</h1>\n{lead}{caveats}</header>\n{to_check}{others}</body>\n</html>\n"
        )
    }

    fn section(
        &self,
        heading: &Message,
        all: &[(&Account, &Printed)],
        is_to_check: bool,
    ) -> String {
        let (heading, count) = (self.html(heading), all.len());
        let articles: String =
            all.iter().map(|(account, print)| self.article(account, print, is_to_check)).collect();
        let open = if is_to_check { " open" } else { "" };
        format!("<details{open}>\n<summary>{heading} ({count})</summary>\n{articles}</details>\n")
    }

    fn article(&self, account: &Account, print: &Printed, is_to_check: bool) -> String {
        let name = match account.name.as_str() {
            "" => self.html(&msg!(sheet_unnamed)),
            name => escaped(name),
        };
        let label = escaped(account.label.as_deref().unwrap_or_default());
        let (file, range) = self.pages.locate(print.range);
        let place = self.html(&file.whereabouts(range.start()));
        let tick = match is_to_check {
            true => format!(
                "<label><input type=\"checkbox\"> {}</label>",
                self.html(&msg!(sheet_checked))
            ),
            false => String::new(),
        };
        let departures = self.repair.departures_in(print).iter().map(|it| &it.message);
        let reasons = self.list(account.doubts.iter().chain(departures));
        let [left, right] = highlighted(&print.text, &self.repair.text[account.reading]);
        let figure = |caption, code| {
            format!(
                "<figure><figcaption>{}</figcaption><pre>{code}</pre></figure>",
                self.html(&caption)
            )
        };
        let (left, right) = (figure(msg!(sheet_print), left), figure(msg!(sheet_reading), right));
        format!(
            "<article>\n<h2>{name} <span>{label}</span> <small>{place}</small>{tick}</h2>\n\
             {reasons}<div>{left}{right}</div>\n</article>\n"
        )
    }

    fn list<'m>(&self, messages: impl Iterator<Item = &'m Message>) -> String {
        let items: String = messages.map(|it| format!("<li>{}</li>\n", self.html(it))).collect();
        if items.is_empty() { items } else { format!("<ul>\n{items}</ul>\n") }
    }

    /// With what stands between backquotes as code.
    fn html(&self, message: &Message) -> String {
        express_export::site::with_code(&self.console.words(message)).0
    }
}

fn escaped(text: &str) -> String {
    let lines: Vec<_> = text.split('\n').map(printable).collect();
    encode_text(&lines.join("\n")).into_owned()
}

/// Both texts as HTML, with the words marked that the other does not have.
fn highlighted(print: &str, reading: &str) -> [String; 2] {
    let code = tokenize(reading).filter(|(kind, _)| !kind.is_trivia());
    let places = [
        words(print, 0..print.len()),
        code.flat_map(|(_, range)| words(reading, range.into())).collect(),
    ];
    let texts = [print, reading];
    let mut differing = [Vec::new(), Vec::new()];
    if places.iter().all(|it| it.len() <= MOST_WORDS_COMPARED) {
        let [old, new] = [0, 1]
            .map(|side| places[side].iter().map(|it| &texts[side][it.clone()]).collect::<Vec<_>>());
        let changes = capture_diff_slices(Algorithm::Myers, &old, &new);
        for change in changes.iter().filter(|it| it.tag() != DiffTag::Equal) {
            differing[0].extend_from_slice(&places[0][change.old_range()]);
            differing[1].extend_from_slice(&places[1][change.new_range()]);
        }
    }
    [0, 1].map(|side| marked(texts[side], &differing[side]))
}

/// The places of the words and the single marks in the `part` of `text`.
fn words(text: &str, part: Range<usize>) -> Vec<Range<usize>> {
    let is_word = |at: usize| is_word_byte(text.as_bytes()[at]);
    let mut words: Vec<Range<usize>> = Vec::new();
    for (at, character) in text[part.clone()].char_indices().filter(|it| !it.1.is_whitespace()) {
        let at = part.start + at;
        match words.last_mut() {
            Some(last) if last.end == at && is_word(at - 1) && is_word(at) => last.end += 1,
            _ => words.push(at..at + character.len_utf8()),
        }
    }
    words
}

fn marked(text: &str, places: &[Range<usize>]) -> String {
    let (mut html, mut done) = (String::new(), 0);
    for place in places {
        html += &escaped(&text[done..place.start]);
        html += &format!("<mark>{}</mark>", escaped(&text[place.clone()]));
        done = place.end;
    }
    html + &escaped(&text[done..])
}

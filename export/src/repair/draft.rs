//! The repaired text while it is put together, with the remarks that give each origin.

use std::collections::VecDeque;

use express_analysis::scans::remark;
use express_messages::msg;
use express_syntax::format::format;
use express_syntax::{Parse, TextRange, TextSize, tokenize};
use rustc_hash::FxHashMap;

use super::doubts;
use super::entries::{self, Entry};
use super::outcome::{Account, Origin};
use super::printings::Printing;

pub(super) struct Draft<'a> {
    pub(super) text: String,
    /// With the place of each declaration's code in `text`.
    pub(super) accounts: Vec<Account>,
    whereabouts: Option<&'a dyn Fn(TextSize) -> String>,
    /// Whether `text` ends in a `--` remark, so that what comes next needs a line of its own.
    is_in_tail_remark: bool,
}

impl<'a> Draft<'a> {
    pub(super) fn new(whereabouts: Option<&'a dyn Fn(TextSize) -> String>) -> Self {
        Self { text: String::new(), accounts: Vec::new(), whereabouts, is_in_tail_remark: false }
    }

    pub(super) fn push(&mut self, text: &str) {
        if !text.is_empty()
            && std::mem::take(&mut self.is_in_tail_remark)
            && !text.starts_with(['\n', '\r'])
        {
            self.text.push('\n');
        }
        self.text.push_str(text);
    }

    pub(super) fn push_reference(&mut self, entry: &Entry<'_>) {
        self.push(entry.leading);
        self.push_code(entry, entry.code, Origin::Reference);
        if entry.is_declaration() {
            self.note("origin: the reference");
        }
        self.push(entry.trailing);
    }

    /// Writes `code` for a printing, with the page's remarks around it.
    pub(super) fn push_printing(&mut self, printing: &Printing<'_>, code: &str, origin: Origin) {
        let entry = &printing.entry;
        self.push_remarks_of_repeats(printing);
        self.push_trivia(entry.leading);
        if let Some(label) = printing.label.filter(|_| entry.label().is_none()) {
            self.push(&format!("\n{}\n", remark(label)));
        }
        if let Some(account) = self.push_code(entry, code, origin) {
            account.label = printing.label.map(str::to_owned);
            account.print = Some(printing.print.clone());
            account.departs = printing.departs_from_namesake();
            let completed = (origin != Origin::Page).then(|| msg!(doubt_completed));
            account.doubts = completed.into_iter().chain(printing.doubts.clone()).collect();
            let mark = doubts::mark(&account.doubts, entry);
            self.note_origin(printing, origin);
            self.push(&mark.unwrap_or_default());
        }
        self.push_trivia(entry.trailing);
        if origin != Origin::Page {
            self.keep_print("printed as", printing);
        }
        for repeat in printing.repeats.iter().filter(|it| !it.reads_like(printing)) {
            self.keep_print("also printed as", repeat);
        }
    }

    /// Keeps a printing that cannot be used as code, as a remark.
    pub(super) fn push_as_remark(&mut self, printing: &Printing<'_>) {
        self.push_trivia(printing.entry.leading);
        self.keep_print("left out", printing);
        self.push_trivia(printing.entry.trailing);
        self.accounts.push(Account {
            name: printing.entry.name.to_owned(),
            label: printing.label.map(str::to_owned),
            origin: Origin::Page,
            print: Some(printing.print.clone()),
            reading: TextRange::default(),
            departs: false,
            doubts: vec![msg!(doubt_left_out)],
        });
        for repeat in &printing.repeats {
            self.keep_print("also printed as", repeat);
        }
    }

    /// Keeps the remarks around code that is not needed.
    pub(super) fn push_remarks(&mut self, entry: &Entry<'_>) {
        if !(entry.leading.trim().is_empty() && entry.trailing.is_empty()) {
            for text in ["\n\n", entry.leading, entry.trailing, "\n\n"] {
                self.push_trivia(text);
            }
        }
    }

    /// A remark that is not closed would swallow what comes after it.
    fn push_trivia(&mut self, text: &str) {
        if text.trim().is_empty() || entries::parses(text) {
            self.push(text);
        } else {
            self.push(&format!("\n{}\n", remark(text.trim())));
        }
        let last = tokenize(text).last();
        self.is_in_tail_remark |= last.is_some_and(|(_, range)| text[range].starts_with("--"));
    }

    /// Keeps the remarks above a dropped printing, as they may hold text that is nowhere else.
    fn push_remarks_of_repeats(&mut self, printing: &Printing<'_>) {
        for repeat in &printing.repeats {
            let leading = repeat.entry.leading;
            let label = repeat.entry.label().and_then(|_| leading.rfind("(*"));
            let others = &leading[..label.unwrap_or(leading.len())];
            if !printing.entry.leading.contains(others.trim()) {
                self.push_trivia(others);
                self.push("\n");
            }
        }
    }

    fn push_code(&mut self, entry: &Entry<'_>, code: &str, origin: Origin) -> Option<&mut Account> {
        self.push(code);
        let end = TextSize::of(&self.text);
        let reading = TextRange::new(end - TextSize::of(code), end);
        if !entry.is_declaration() {
            return None;
        }
        let name = entry.name.to_owned();
        let account = Account {
            name,
            label: None,
            origin,
            print: None,
            reading,
            departs: false,
            doubts: Vec::new(),
        };
        self.accounts.push(account);
        self.accounts.last_mut()
    }

    fn note_origin(&mut self, printing: &Printing<'_>, origin: Origin) {
        let Some(whereabouts) = self.whereabouts else { return };
        let place = whereabouts(printing.print.range.start());
        self.note(&match origin {
            Origin::Merged => format!("origin: the reference, with the departures of {place}"),
            Origin::Replaced => format!("origin: the reference, in place of {place}"),
            Origin::Page | Origin::Reference => format!("origin: {place}"),
        });
    }

    fn note(&mut self, text: &str) {
        if self.whereabouts.is_some() {
            self.push(&format!(" {}", remark(text)));
        }
    }

    /// An empty line follows the remark, so that it is not taken for the next declaration's documentation.
    fn keep_print(&mut self, title: &str, printing: &Printing<'_>) {
        let place = self.whereabouts.map(|of| format!(" ({})", of(printing.print.range.start())));
        let (place, print) = (place.unwrap_or_default(), &printing.print.text);
        self.push(&format!("\n{}\n\n", remark(&format!("{title}{place}:\n{print}"))));
    }

    /// The formatted text, the accounts with their places in it, and its number of syntax errors.
    pub(super) fn finish(mut self) -> (String, Vec<Account>, usize) {
        let text = format(self.text.trim_start_matches('\n'));
        let parse = Parse::new(&text);
        let mut places: FxHashMap<String, VecDeque<TextRange>> = FxHashMap::default();
        for entry in entries::cut(&text, &parse).iter().filter(|it| it.is_declaration()) {
            places.entry(entry.key()).or_default().push_back(entry.item.range());
        }
        for account in self.accounts.iter_mut().filter(|it| !it.reading.is_empty()) {
            let place = places.get_mut(&account.name.to_ascii_lowercase());
            account.reading = place.and_then(VecDeque::pop_front).unwrap_or_default();
        }
        let syntax_errors = parse.errors().count();
        (text, self.accounts, syntax_errors)
    }
}

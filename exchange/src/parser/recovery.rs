//! Goes on after a syntax error, at the next instance or section.
//!
//! The statement that failed is kept as a damaged entry, with the references that can be seen in its
//! text. So the instances that it names, and those that name it, get no finding for the same fault.

use super::sections::{END, FileParser, Section};
use super::{Failure, tokens};
use crate::cell::{Cell, MAX_PAYLOAD, Tag};
use crate::problem::{Problem, ProblemKind};
use crate::shape::{Record, Shape};

impl FileParser<'_> {
    pub(super) fn recover(&mut self, Failure { mut kind, mut span }: Failure) {
        let (text, start) = (self.parser.text, self.parser.start);
        let is_unclosed =
            matches!(kind, ProblemKind::UnclosedString | ProblemKind::UnclosedComment);
        let read_to = if is_unclosed { text.len() } else { span.start };
        let from = match self.bytes_to_reread.checked_sub(read_to - start) {
            Some(left) => {
                self.bytes_to_reread = left;
                start + 1
            }
            None => read_to.max(start + 1),
        };
        let in_header = self.section <= Section::Header;
        let resume = (from..text.len())
            .find(|&at| starts_statement(text, at, at >= span.start, in_header))
            .unwrap_or(text.len());
        if resume < span.start
            && let Some(quote) = unclosed_quote(&text[..resume], start)
        {
            (kind, span) = (ProblemKind::UnclosedString, quote..quote + 1);
        } else if resume <= span.start {
            // What is wrong is that this statement does not end, so point at it and not at the next.
            let end = start + text[start..resume].trim_ascii_end().len();
            span = end.saturating_sub(1).max(start)..end;
        }

        self.parser.undo();
        let instance = self.keep_damaged(resume);
        // Text that is damaged from one statement into the next is one fault.
        if instance.is_some() || !self.follows_failure {
            let span = span.start as u32..span.end as u32;
            self.parser.out.problems.push(Problem { kind, span, instance });
        }
        self.parser.at = resume;
        self.follows_failure = true;
    }

    /// Returns the name of the instance, if the statement was one.
    fn keep_damaged(&mut self, end: usize) -> Option<u64> {
        let parser = &mut self.parser;
        let (text, start) = (&parser.text[..end.min(parser.start + MAX_PAYLOAD)], parser.start);
        let first_digit = start + usize::from(text[start] == b'#');
        let (name, name_end) = tokens::digits(text, first_digit);
        let name = name.filter(|_| name_end > first_digit && self.section == Section::Data);

        let before_keyword = text[name_end..].iter().take_while(|it| b"= \t\r\n".contains(it));
        let keyword_start = name_end + before_keyword.count();
        let keyword_end = tokens::run_end(text, keyword_start, tokens::is_word_byte);
        let keyword = tokens::joined(&text[keyword_start..keyword_end]).to_ascii_uppercase();
        let record = (text[keyword_end..].trim_ascii_start().starts_with(b"(")
            && !keyword.is_empty())
        .then(|| Record { keyword: String::from_utf8_lossy(&keyword).into(), parameters: 0 });
        let shape =
            Shape { records: record.into_iter().collect(), is_complex: false, is_damaged: true };
        let shape = parser.out.shapes.intern(&shape);

        let signs = memchr::memchr_iter(b'#', &text[name_end..]).map(|it| name_end + it);
        let names = signs.filter(|it| text.get(it + 1).is_some_and(u8::is_ascii_digit));
        parser.stack.extend(names.map(|it| Cell::new(Tag::Name, it - start)));
        match name {
            Some(name) => {
                let entry = parser.finish(name, shape);
                parser.out.entries.push(entry);
            }
            None if self.section <= Section::Header => self.header.push(parser.finish(0, shape)),
            None => {}
        }
        name
    }
}

/// Before the place of the error the text may be a string, so there only the start of a line counts.
fn starts_statement(text: &[u8], at: usize, is_past_error: bool, in_header: bool) -> bool {
    if !matches!(text[at], b'#' | b'A' | b'D' | b'E' | b'F' | b'H' | b'R') {
        return false;
    }
    let before = text[..at].iter().rfind(|&&it| it != b' ' && it != b'\t');
    let follows_break = before.is_some_and(|&it| tokens::is_line_break(it));
    let follows_statement = is_past_error && matches!(before, Some(b';' | b')' | b'/'));
    if !follows_break && !follows_statement {
        return false;
    }
    let is_word = |word: &str, followers: &[u8]| {
        let rest = text[at..].strip_prefix(word.as_bytes());
        rest.and_then(|it| it.trim_ascii_start().first()).is_some_and(|it| followers.contains(it))
    };
    tokens::instance_head_end(text, at).is_some()
        || ["ENDSEC", END, "DATA", "HEADER", "ANCHOR", "REFERENCE"]
            .iter()
            .any(|it| is_word(it, b";"))
        || (in_header
            && ["FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"].iter().any(|it| is_word(it, b"(")))
}

/// The opening quote of a string that does not end within `text`.
fn unclosed_quote(text: &[u8], mut at: usize) -> Option<usize> {
    loop {
        let quote = at + memchr::memchr(b'\'', &text[at..])?;
        match tokens::closing_quote(text, quote) {
            Some(end) => at = end + 1,
            None => return Some(quote),
        }
    }
}

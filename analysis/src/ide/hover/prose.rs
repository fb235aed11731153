//! Documentation from remarks: its text, its notes and examples, and its informal propositions.

use super::card::{Line, Span, text};
use super::writer::Writer;
use crate::semantics::annotations::{Topic, proposition_heading, section_heading};
use crate::semantics::{Passage, Piece};
use crate::{Message, msg};
use express_syntax::is_name_character;

/// A schema's introduction runs to a few hundred lines.
const MOST_LINES: usize = 500;
const MOST_PASSAGES: usize = 200;
/// A paragraph is often written as one line.
const LONGEST_TEXT: usize = 8000;

impl Writer<'_> {
    pub(super) fn passages(&mut self, passages: &[Passage<'_>]) {
        let shown = &passages[..passages.len().min(MOST_PASSAGES)];
        let headings: Vec<_> = shown.iter().map(heading).collect();
        for (position, (passage, heading)) in shown.iter().zip(&headings).enumerate() {
            let count =
                |among: &[Option<Message>]| among.iter().filter(|it| *it == heading).count();
            let is_numbered = matches!(passage.topic, Topic::Section(_)) && count(&headings) > 1;
            let heading = match heading {
                Some(heading) if is_numbered => {
                    Some(msg!(hover_numbered, heading, number = count(&headings[..=position])))
                }
                _ => heading.clone(),
            };
            self.passage(passage, heading);
        }
        if shown.len() < passages.len() {
            self.card.lines([vec![text(self.more(passages.len() - shown.len()))]]);
        }
    }

    fn passage(&mut self, passage: &Passage<'_>, heading: Option<Message>) {
        let mut paragraph: Vec<Line> = Vec::new();
        let mut opening = heading.map(|it| [Span::Heading(it), text(" ")]);
        for pieces in passage.lines().take(MOST_LINES) {
            if pieces.is_empty() {
                self.card.lines(std::mem::take(&mut paragraph));
            } else {
                let spans = pieces.into_iter().map(span);
                paragraph.push(opening.take().into_iter().flatten().chain(spans).collect());
            }
        }
        paragraph.extend((passage.lines().len() > MOST_LINES).then(|| vec![text("…")]));
        self.card.lines(paragraph);
    }
}

fn span(piece: Piece<'_>) -> Span {
    match piece {
        Piece::Text(long) if long.len() > LONGEST_TEXT => {
            text(format!("{}…", &long[..long.floor_char_boundary(LONGEST_TEXT)]))
        }
        Piece::Text(short) => text(short),
        Piece::Link(name, location) if name.chars().all(is_name_character) => {
            Span::Code(name.into(), location)
        }
        Piece::Link(caption, location) => {
            Span::Link(caption.split_whitespace().collect::<Vec<_>>().join(" "), location)
        }
    }
}

fn heading(passage: &Passage<'_>) -> Option<Message> {
    let source = passage.source.text;
    Some(match passage.topic {
        Topic::Itself => return None,
        Topic::Result => msg!(hover_result),
        Topic::Part(part) => msg!(hover_as_written, text = &source[part]),
        Topic::Section(name) => section_heading(&source[name]),
        Topic::Proposition(label) => proposition_heading(&source[label]),
    })
}

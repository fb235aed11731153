//! The text of a Word file as it would be printed with all its tracked changes accepted.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::attribute;
use super::styles::{Format, Styles};
use crate::page::package::typography::{symbol, symbol_code};
use crate::page::remark;

/// A line break inside a paragraph, which must not count as the end of one.
const LINE_BREAK: char = '\u{2028}';
/// Elements whose content is not shown: tracked removals, a shape's second form, the places of tab
/// stops, and the pronunciation above a word.
const UNSEEN: &[&str] = &["del", "moveFrom", "Fallback", "tabs", "rt"];

/// The text of the document, or of one text box.
#[derive(Default)]
struct Story {
    text: String,
    /// The text boxes that are anchored in the current paragraph, and will follow it.
    boxes: String,
    paragraph: Format,
    /// Of the current run, or of the paragraph's mark before the first run.
    run: Format,
    in_paragraph_properties: bool,
    /// Whether the paragraph's mark is deleted or hidden, so that the next one continues it.
    runs_on: bool,
    /// How many rows and cells of tables are open.
    depth: usize,
    /// The depth of the deleted row or cell that is open.
    deleted_at: Option<usize>,
}

pub(super) fn paragraphs(xml: &str, styles: &Styles) -> Option<String> {
    let mut reader = Reader::from_str(xml);
    let (mut story, mut outer) = (Story::default(), Vec::new());
    let mut in_text = false;
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                let name = tag.local_name();
                in_text = name.as_ref() == "t";
                story.start(&tag, styles);
                // A tracked change of formatting holds the properties as they were.
                if UNSEEN.contains(&name.as_ref()) || name.as_ref().ends_with("Change") {
                    reader.read_to_end(tag.name()).ok()?;
                } else if name.as_ref() == "txbxContent" {
                    outer.push(std::mem::take(&mut story));
                }
            }
            Event::Empty(tag) => {
                story.start(&tag, styles);
                story.end(tag.local_name().as_ref());
            }
            Event::End(tag) if tag.local_name().as_ref() == "txbxContent" => {
                let inner = std::mem::replace(&mut story, outer.pop()?);
                story.anchor(&inner.text);
            }
            Event::End(tag) => {
                in_text = false;
                story.end(tag.local_name().as_ref());
            }
            Event::Text(run) if in_text => story.show(&run),
            Event::CData(run) if in_text => story.show(&run),
            Event::GeneralRef(name) if in_text => {
                story.show(&unescape(&format!("&{};", &*name)).ok()?);
            }
            Event::Eof => return Some(story.text + &story.boxes),
            _ => {}
        }
    }
}

impl Story {
    fn start(&mut self, tag: &BytesStart<'_>, styles: &Styles) {
        match tag.local_name().as_ref() {
            "p" => (self.paragraph, self.run) = Default::default(),
            "r" => self.run = Format::default(),
            "pPr" => self.in_paragraph_properties = true,
            "pStyle" => self.paragraph = styles.named_by(tag),
            "rStyle" => self.run = self.run.over(styles.named_by(tag)),
            "tr" | "tc" => self.depth += 1,
            "del" | "moveFrom" if self.in_paragraph_properties => self.runs_on = true,
            // Among a row's properties, where no cell is open yet, it deletes the row.
            "del" if self.depth % 2 == 1 => self.delete_open_part(),
            "cellDel" => self.delete_open_part(),
            "tab" | "ptab" => self.show("\t"),
            "br" | "cr" => self.show("\n"),
            "noBreakHyphen" => self.show("-"),
            "sym" => {
                let is_symbol = attribute(tag, "font").is_none_or(|font| font == "Symbol");
                let code = attribute(tag, "char").and_then(|it| u16::from_str_radix(&it, 16).ok());
                let shown = code.filter(|_| is_symbol).map(|code| symbol(code as u8));
                self.show(&shown.unwrap_or(char::REPLACEMENT_CHARACTER).to_string());
            }
            _ => self.run.set(tag),
        }
    }

    fn end(&mut self, name: &str) {
        match name {
            "pPr" => {
                self.in_paragraph_properties = false;
                self.runs_on |= self.format().is_hidden == Some(true);
            }
            "p" => {
                let runs_on = std::mem::take(&mut self.runs_on);
                if !runs_on && self.deleted_at.is_none() {
                    self.end_paragraph();
                }
            }
            "tr" | "tc" => {
                // A cell ends its last paragraph, even if that mark is hidden.
                if !self.text.is_empty() && !self.text.ends_with('\n') {
                    self.end_paragraph();
                }
                self.deleted_at.take_if(|depth| *depth == self.depth);
                self.depth = self.depth.saturating_sub(1);
            }
            _ => {}
        }
    }

    fn end_paragraph(&mut self) {
        self.text += &std::mem::take(&mut self.boxes);
        self.text.push('\n');
    }

    fn delete_open_part(&mut self) {
        self.deleted_at.get_or_insert(self.depth);
    }

    fn format(&self) -> Format {
        self.run.over(self.paragraph)
    }

    fn is_shown(&self) -> bool {
        self.deleted_at.is_none() && self.format().is_hidden != Some(true)
    }

    fn show(&mut self, run: &str) {
        let is_symbol = self.format().is_symbol == Some(true);
        let shown = |character: char| match character {
            '\n' | '\r' => LINE_BREAK,
            '\u{a1}'..='\u{ff}' if is_symbol => symbol(character as u8),
            _ if is_symbol => symbol_code(character).map_or(character, symbol),
            _ => character,
        };
        if self.is_shown() {
            self.text.extend(run.chars().map(shown));
        }
    }

    /// A text box with no code in it is a note, which may stand beside any line of a declaration.
    fn anchor(&mut self, text: &str) {
        let text = text.trim().replace('\n', &LINE_BREAK.to_string());
        if self.is_shown() && !text.is_empty() {
            let has_code = text.contains([';', '；']) || text.contains("END");
            self.boxes.push(LINE_BREAK);
            self.boxes += &if has_code { text } else { remark(&text) };
        }
    }
}

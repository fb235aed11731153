//! The clean text that analysis runs on, and the map between it and the original.

use std::iter::Peekable;

use express_syntax::format::Replacement;
use express_syntax::{TextRange, TextSize};

use crate::decode::transcript::{Sort, Transcript};
use crate::page::glyph::{Gap, printed};
use crate::page::{Block, Remark, blank_between, cover, remark};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Segment {
    clean: TextRange,
    original: TextRange,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Clean {
    pub text: String,
    /// In the order of the clean text. A displaced line breaks the order of the original.
    segments: Vec<Segment>,
}

/// The offset in `to` that matches `offset` in `from`. The ends of the two always match.
fn carry(offset: TextSize, from: TextRange, to: TextRange) -> TextSize {
    if offset >= from.end() {
        to.end()
    } else if offset <= from.start() || from.len() != to.len() {
        to.start()
    } else {
        to.start() + (offset - from.start())
    }
}

impl Clean {
    fn push(&mut self, text: &str, original: TextRange) {
        let clean = TextRange::at(TextSize::of(&self.text), TextSize::of(text));
        self.text.push_str(text);
        self.segments.push(Segment { clean, original });
    }

    /// Like [`Self::push`] for text that is unchanged, which may lengthen the last such segment.
    fn copy(&mut self, text: &str, original: TextRange) {
        let end = TextSize::of(&self.text);
        let is_copy = |segment: &Segment| {
            segment.clean.len() == segment.original.len() && TextSize::of(text) == original.len()
        };
        match self.segments.last_mut().filter(|last| {
            is_copy(last) && last.clean.end() == end && last.original.end() == original.start()
        }) {
            Some(last) => {
                self.text.push_str(text);
                *last = Segment {
                    clean: last.clean.cover_offset(end + original.len()),
                    original: last.original.cover(original),
                };
            }
            None => self.push(text, original),
        }
    }

    pub(crate) fn to_original(&self, range: TextRange) -> TextRange {
        let first = self.segments.partition_point(|segment| segment.clean.end() <= range.start());
        let last = self
            .segments
            .partition_point(|segment| segment.clean.start() < range.end())
            .checked_sub(1);
        let end = last.map(|last| {
            carry(range.end(), self.segments[last].clean, self.segments[last].original)
        });
        let start = self
            .segments
            .get(first)
            .map(|segment| carry(range.start(), segment.clean, segment.original));
        match (start, end) {
            (Some(start), Some(end)) if !range.is_empty() && start <= end => {
                TextRange::new(start, end)
            }
            (Some(start), _) if self.segments[first].clean.start() <= range.start() => {
                TextRange::empty(start)
            }
            _ => TextRange::empty(end.or(start).unwrap_or_default()),
        }
    }

    /// Prose, which has no place in the clean text, goes to the blank after the code before it.
    pub(crate) fn to_clean(&self, offset: TextSize) -> TextSize {
        let before = self
            .segments
            .iter()
            .filter(|segment| segment.original.start() <= offset && !segment.original.is_empty());
        let Some(nearest) = before.max_by_key(|segment| segment.original.start()) else {
            return TextSize::new(0);
        };
        let is_past = offset > nearest.original.end()
            && self.text[nearest.clean.end().into()..].starts_with(char::is_whitespace);
        carry(offset, nearest.original, nearest.clean) + TextSize::new(u32::from(is_past))
    }
}

/// The `part` of `source` with `changes` made to it. One that overlaps an earlier one is left out.
pub(crate) fn apply(source: &str, part: TextRange, mut changes: Vec<&Replacement>) -> Clean {
    changes.sort_by_key(|change| (change.range.start(), change.range.end()));
    let mut clean = Clean::default();
    let mut done = part.start();
    let copy = |clean: &mut Clean, range: TextRange| clean.push(&source[range], range);
    for change in changes {
        if change.range.start() >= done && part.contains_range(change.range) {
            copy(&mut clean, TextRange::new(done, change.range.start()));
            clean.push(&change.text, change.range);
            done = change.range.end();
        }
    }
    copy(&mut clean, TextRange::new(done, part.end()));
    clean
}

/// Writes out a page's blocks in order, with its remarks where they stood.
pub(crate) struct Writer<'w> {
    source: &'w str,
    remarks: Peekable<std::slice::Iter<'w, Remark>>,
    clean: Clean,
}

impl<'w> Writer<'w> {
    pub(crate) fn new(source: &'w str, remarks: &'w [Remark]) -> Self {
        // The first line is blank so that prose before any code has somewhere to map to.
        Self {
            source,
            remarks: remarks.iter().peekable(),
            clean: Clean { text: "\n".to_owned(), segments: Vec::new() },
        }
    }

    pub(crate) fn sound(&mut self, block: &Block) {
        self.start(block);
        for (index, glyph) in block.glyphs.iter().enumerate() {
            self.remarks_before(glyph.range.start());
            if index > 0 && glyph.gap != Gap::None {
                let previous = &block.glyphs[index - 1];
                match blank_between(self.source, previous, glyph).filter(|blank| blank.is_ascii()) {
                    Some(blank) => self
                        .clean
                        .copy(blank, TextRange::new(previous.range.end(), glyph.range.start())),
                    None => self.separate(glyph.gap),
                }
            }
            if !glyph.range.is_empty() {
                self.clean.copy(glyph.printed.encode_utf8(&mut [0; 4]), glyph.range);
            }
        }
    }

    pub(crate) fn transcript(&mut self, transcript: &Transcript) {
        let block = &transcript.block;
        self.start(block);
        let asides = transcript.pieces.iter().filter(|piece| piece.sort == Sort::Aside);
        let mut asides: Vec<String> =
            asides.map(|piece| printed(transcript.glyphs(piece))).collect();
        let mut place = TextRange::empty(block.glyphs[0].range.start());
        let mut previous = "(";
        let (mut clause_start, mut has_conjecture) = (0, false);
        for (index, piece) in transcript.pieces.iter().enumerate() {
            let glyphs = transcript.glyphs(piece);
            place = if glyphs.is_empty() { TextRange::empty(place.end()) } else { cover(glyphs) };
            self.remarks_before(place.start());
            let is_last_keyword =
                piece.text.starts_with("END_") && index + 3 >= transcript.pieces.len();
            if is_last_keyword && !asides.is_empty() {
                self.note("beside the code", &std::mem::take(&mut asides).join(" / "), Gap::Line);
            }
            if piece.sort == Sort::Unreadable {
                self.note("unreadable", &printed(glyphs), Gap::Space);
            } else if !piece.text.is_empty() {
                self.separate(gap(previous, &piece.text));
                self.clean.push(&piece.text, place);
                previous = &piece.text;
            }
            has_conjecture |= transcript.is_conjecture(index);
            if piece.text == ";" {
                let clause = std::mem::replace(&mut clause_start, piece.glyphs.end)..clause_start;
                if std::mem::take(&mut has_conjecture) {
                    let as_printed = printed(block.glyphs.get(clause).unwrap_or_default());
                    self.note("guessed from", &as_printed, Gap::Space);
                }
            }
        }
        if !asides.is_empty() {
            self.note("beside the code", &asides.join(" / "), Gap::Space);
        }
        for line in block.displaced.iter() {
            self.note("unreadable", &printed(line), Gap::Space);
        }
    }

    pub(crate) fn finish(mut self) -> Clean {
        self.remarks_before(TextSize::of(self.source));
        self.separate(Gap::Line);
        self.clean
    }

    fn start(&mut self, block: &Block) {
        let start = block.glyphs[0].range.start();
        while let Some(trailing) =
            self.remarks.next_if(|remark| remark.range.start() < start && !remark.starts_line)
        {
            self.remark(trailing);
        }
        self.separate(Gap::Line);
        self.clean.text.push('\n');
        self.remarks_before(start);
        self.separate(Gap::Line);
        if let Some(label) = &block.label {
            self.clean.text.push_str(&remark(label));
            self.separate(Gap::Line);
        }
    }

    fn note(&mut self, what: &str, text: &str, gap: Gap) {
        self.separate(gap);
        self.clean.text.push_str(&remark(&format!("{what}: {text}")));
    }

    fn remarks_before(&mut self, offset: TextSize) {
        while let Some(remark) = self.remarks.next_if(|remark| remark.range.start() < offset) {
            self.remark(remark);
        }
    }

    fn remark(&mut self, remark: &Remark) {
        self.separate(if remark.starts_line { Gap::Line } else { Gap::Space });
        self.clean.push(&remark.text, remark.range);
        if remark.text.starts_with("--") {
            self.separate(Gap::Line);
        }
    }

    fn separate(&mut self, gap: Gap) {
        if gap != Gap::None && !self.clean.text.ends_with('\n') {
            self.clean.text.push(if gap == Gap::Line { '\n' } else { ' ' });
        }
    }
}

fn gap(previous: &str, next: &str) -> Gap {
    match (previous, next) {
        (";", _) => Gap::Line,
        ("(" | "[" | "." | "\\", _) | (_, ";" | "," | ")" | "]" | "." | "\\") => Gap::None,
        _ => Gap::Space,
    }
}

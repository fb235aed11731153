//! Chooses where lines end, in one pass that never looks more than a line ahead.
//!
//! A node's lines are indented from the line on which it starts, however many other nodes start
//! there. So `SIZEOF(QUERY(` costs one level, which pretty-printers of the usual kind, whose
//! indentation follows the nesting, cannot express.

use super::flow::{Flow, Gap, Piece, Remark, Word};
use super::style::{INDENT, LINE_WIDTH, Wrap, closes_block};
use crate::SyntaxKind;

/// No line is indented further than this, so that there is always room for text.
const DEEPEST_INDENT: usize = 60;
/// Two line ends make a blank line.
const BLANK: usize = 2;

pub(super) fn print(flow: &Flow, line_end: &str) -> String {
    let mut printer = Printer {
        pieces: &flow.pieces,
        line_end,
        text: String::new(),
        starts_file: flow.starts_file,
        column: 0,
        line_indent: 0,
    };
    let mut open: Vec<OpenNode> = Vec::new();
    for (at, piece) in flow.pieces.iter().enumerate() {
        match *piece {
            Piece::Open { end, wraps_together } => open.push(OpenNode {
                indent: printer.line_indent,
                is_wrapped: wraps_together && !printer.fits(printer.column, at, end),
            }),
            Piece::Close => _ = open.pop(),
            Piece::Word(ref word) => printer.word(word),
            Piece::Gap { ref gap, end } => {
                let parent = open.last().copied().unwrap_or_default();
                printer.gap(gap, parent, at + 1, end);
            }
        }
    }
    printer.text
}

#[derive(Clone, Copy, Default)]
struct OpenNode {
    indent: usize,
    is_wrapped: bool,
}

struct Printer<'a> {
    pieces: &'a [Piece<'a>],
    line_end: &'a str,
    text: String,
    starts_file: bool,
    column: usize,
    line_indent: usize,
}

impl Printer<'_> {
    /// Whether the pieces from `start` to `end` fit on a line from `column` on, with whatever
    /// follows them before the line could end.
    fn fits(&self, mut column: usize, start: usize, end: usize) -> bool {
        for (at, piece) in self.pieces.iter().enumerate().skip(start) {
            match piece {
                Piece::Open { .. } | Piece::Close => {}
                Piece::Word(word) if word.spans_lines => return at >= end,
                Piece::Word(word) => column += word.width,
                Piece::Gap { gap, .. } => {
                    let wrap = gap.spacing.wrap;
                    if wrap.is_certain() || (at >= end && wrap != Wrap::Never) {
                        return true;
                    }
                    if gap.is_forced() || gap.remarks.iter().any(|remark| remark.word.spans_lines) {
                        return at >= end;
                    }
                    column += gap.remarks.iter().map(|remark| 1 + remark.word.width).sum::<usize>();
                    column += usize::from(has_space(gap));
                }
            }
            if column > LINE_WIDTH {
                return false;
            }
        }
        true
    }

    /// Prints the gap before the sibling that has the pieces from `start` to `end`.
    fn gap(&mut self, gap: &Gap, parent: OpenNode, start: usize, end: usize) {
        let indent = (parent.indent + gap.spacing.indent).min(DEEPEST_INDENT);
        let has_blank = gap.line_ends_after >= BLANK
            || gap.remarks.iter().any(|remark| remark.line_ends_before >= BLANK);
        // The blank line goes above any remarks, which may document what follows them.
        let mut least = if gap.spacing.wrap == Wrap::WithBlank && !has_blank { BLANK } else { 1 };
        let mut remark_starts_line = false;
        for remark in &gap.remarks {
            if remark.line_ends_before > 0 || self.is_at_file_start() {
                let is_inside = gap.spacing.indent == 0 && closes_block(gap.next);
                let indent = if is_inside { indent + INDENT } else { indent };
                self.remark_on_new_line(remark, remark.line_ends_before.max(least), indent);
                (least, remark_starts_line) = (1, true);
            } else {
                self.space();
                self.word(&remark.word);
            }
        }

        let column = self.column + usize::from(has_space(gap));
        let wraps = match gap.spacing.wrap {
            _ if gap.next == SyntaxKind::Eof => return self.end_lines(1),
            _ if remark_starts_line => gap.line_ends_after > 0,
            _ if gap.is_forced() => true,
            Wrap::Never => false,
            Wrap::Together => parent.is_wrapped,
            Wrap::IfNeeded => !self.fits(column, start, end),
            Wrap::IfItHelps => {
                !self.fits(column, start, end)
                    && (self.fits(indent, start, end) || !self.fits(column, start, start))
            }
            Wrap::Always | Wrap::KeepingBlank | Wrap::WithBlank => true,
        };
        if wraps {
            let keeps_blank = remark_starts_line
                || matches!(gap.spacing.wrap, Wrap::KeepingBlank | Wrap::WithBlank);
            self.end_lines(if keeps_blank { gap.line_ends_after.max(least) } else { least });
            self.text.extend(std::iter::repeat_n(' ', indent));
            self.column = indent;
        } else if has_space(gap) {
            self.space();
        }
        if wraps || remark_starts_line {
            self.line_indent = indent;
        }
    }

    fn remark_on_new_line(&mut self, remark: &Remark, line_ends: usize, indent: usize) {
        self.end_lines(line_ends);
        if remark.word.spans_lines {
            // The later lines of a remark keep their indentation, so its first line does too.
            self.text += remark.margin;
        } else {
            self.text.extend(std::iter::repeat_n(' ', indent));
        }
        self.column = indent;
        self.word(&remark.word);
    }

    fn is_at_file_start(&self) -> bool {
        self.starts_file && self.text.is_empty()
    }

    fn end_lines(&mut self, count: usize) {
        if !self.is_at_file_start() {
            self.text.extend(std::iter::repeat_n(self.line_end, count.min(BLANK)));
        }
    }

    fn space(&mut self) {
        self.text.push(' ');
        self.column += 1;
    }

    fn word(&mut self, word: &Word) {
        self.text += &word.text;
        self.column = word.width + if word.spans_lines { 0 } else { self.column };
    }
}

/// Whether a space goes before the word after `gap`, when both are on one line.
fn has_space(gap: &Gap) -> bool {
    use SyntaxKind::{Comma, RBracket, RParen, Semicolon};
    gap.spacing.space
        || !(gap.remarks.is_empty() || matches!(gap.next, Comma | Semicolon | RParen | RBracket))
}

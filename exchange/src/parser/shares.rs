//! Parses a long data section on all cores.
//!
//! The text is cut where an instance seems to start, and each share is parsed up to its first
//! problem. A share is used only if the main parser arrives exactly at its start. So a cut that
//! falls inside a string or a comment costs time, and never changes the result.

use std::collections::VecDeque;

use rayon::prelude::*;

use super::{Entry, Parsed, Parser, Result, tokens};

pub(crate) const SHARE_BYTES: usize = 256 << 10;
/// Bounds the memory of the shares that wait to be copied into the table.
const SHARES_AT_ONCE: usize = 32;

struct Share {
    start: usize,
    /// Where its parse stopped, which is between two instances.
    end: usize,
    parsed: Parsed,
}

pub(super) struct Shares {
    bytes: usize,
    waiting: VecDeque<Share>,
    /// No share has been cut from here on.
    uncut: usize,
}

impl Shares {
    pub(super) fn new(bytes: usize) -> Self {
        Self { bytes, waiting: VecDeque::new(), uncut: 0 }
    }

    /// Moves `parser`, which stands at an instance, over the share that starts there, if one does.
    pub(super) fn skip_ahead(&mut self, parser: &mut Parser) -> bool {
        if parser.at >= self.uncut {
            self.cut(parser.text, parser.at);
        }
        while self.waiting.pop_front_if(|it| it.start < parser.at).is_some() {}
        let Some(share) = self.waiting.pop_front_if(|it| it.start == parser.at) else {
            return false;
        };
        parser.at = share.end;
        parser.out.append(share.parsed, share.end, parser.text.len());
        share.end > share.start
    }

    fn cut(&mut self, text: &[u8], from: usize) {
        let next_cut = |&cut: &usize| {
            let from = cut.saturating_add(self.bytes).min(text.len());
            let mut signs = memchr::memchr_iter(b'#', &text[from..]).map(|it| from + it);
            let head = signs.find(|&it| tokens::instance_head_end(text, it).is_some());
            (cut < text.len()).then(|| head.unwrap_or(text.len()))
        };
        let cuts: Vec<_> =
            std::iter::successors(Some(from), next_cut).take(SHARES_AT_ONCE + 1).collect();
        self.uncut = cuts[cuts.len() - 1];
        self.waiting = cuts.par_windows(2).map(|it| Share::parse(&text[..it[1]], it[0])).collect();
    }
}

impl Share {
    fn parse(text: &[u8], start: usize) -> Self {
        let mut parser = Parser::new(text, start);
        while let Ok(Some(entry)) = parser.plain_instance() {
            parser.out.entries.push(entry);
        }
        parser.undo();
        Self { start, end: parser.at, parsed: parser.out }
    }
}

impl Parser<'_> {
    fn plain_instance(&mut self) -> Result<Option<Entry>> {
        if self.begin()? != b'#' {
            return Ok(None);
        }
        let name = self.name()?;
        self.expect("=")?;
        self.records(name).map(Some)
    }
}

impl Parsed {
    /// With `later`, `done` bytes of the file's `total` are parsed.
    fn append(&mut self, later: Self, done: usize, total: usize) {
        make_room(&mut self.entries, later.entries.len(), done, total);
        make_room(&mut self.cells, later.cells.len(), done, total);
        let shapes: Vec<_> = later.shapes.all.iter().map(|it| self.shapes.intern(it)).collect();
        let shift = self.cells.len() as u32;
        self.entries.extend(later.entries.iter().map(|it| Entry {
            first_cell: it.first_cell + shift,
            root: it.root + shift,
            shape: shapes[it.shape.index()],
            ..*it
        }));
        self.cells.extend_from_slice(&later.cells);
        self.remarks.append(later.remarks);
    }
}

/// Reserves twice what the whole file is likely to need. A table that grew step by step would be
/// copied, and for a moment be there twice, while memory that is never touched costs nothing.
fn make_room<T>(table: &mut Vec<T>, more: usize, done: usize, total: usize) {
    let needed = table.len() + more;
    if needed > table.capacity() {
        // If that much cannot be had, the table grows in the usual way.
        let _ = table.try_reserve_exact(needed.saturating_mul(2 * total.div_ceil(done.max(1))));
    }
}

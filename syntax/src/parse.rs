//! A parsed file: a flat run of items, any stretch of which can be parsed without the others.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use rowan::{GreenNode, NodeOrToken, TextRange, TextSize};

use crate::error::SyntaxError;
use crate::item::Item;
use crate::parser::Parser;
use crate::{SyntaxKind, grammar};

/// The cores take a long text in shares of about this many bytes, so that they finish together.
const SHARE: usize = 32 * 1024;
/// Fewer shares are not worth a thread.
const SHARES_PER_THREAD: usize = 2;

/// Runs the work this many times at once, and returns when all have ended.
type RunAtOnce = fn(usize, &(dyn Fn() + Sync));

#[derive(Debug, Clone, PartialEq)]
pub struct Parse {
    items: Vec<Item>,
}

impl Parse {
    /// Parses `text`, on several cores when it is long.
    pub fn new(text: &str) -> Self {
        let is_long = text.len() / SHARE / SHARES_PER_THREAD > 1;
        let cores = is_long.then(thread::available_parallelism).and_then(Result::ok);
        Self::on_threads(text, cores.map_or(1, NonZero::get), run_on_new_threads)
    }

    /// As [`Parse::new`], on at most this many of the caller's threads.
    pub fn on_threads(text: &str, most: usize, run: RunAtOnce) -> Self {
        let shares = text.len() / SHARE;
        match most.min(shares / SHARES_PER_THREAD) {
            0 | 1 => {
                let mut parser = Parser::new(text, text.len());
                Self { items: parse_run(&mut parser, TextSize::new(0), |_| false) }
            }
            threads => Self::in_shares(text, shares, |work| run(threads, work)),
        }
    }

    /// Cuts the text into shares where items seem to end, and parses the shares at once. If the
    /// item before a cut does not really end there, the text after it is parsed again.
    fn in_shares(text: &str, shares: usize, run: impl Fn(&(dyn Fn() + Sync))) -> Self {
        let share_len = text.len() / shares;
        let guesses = (1..shares).filter_map(|n| guess_item_end(text, n * share_len, share_len));
        let starts: Vec<TextSize> = [TextSize::new(0)].into_iter().chain(guesses).collect();
        let run_from = |parser: &mut Parser, start, share: usize| {
            parse_run(parser, start, |end| starts.get(share + 1).is_some_and(|&next| end >= next))
        };
        let untaken = AtomicUsize::new(0);
        let runs = Mutex::new(Vec::new());
        run(&|| {
            let mut parser = Parser::new(text, text.len());
            while let share = untaken.fetch_add(1, Ordering::Relaxed)
                && let Some(&start) = starts.get(share)
            {
                let run = run_from(&mut parser, start, share);
                // Skip the shares inside the last item, or each of them would read to its end again.
                let end = run[run.len() - 1].range.end();
                untaken.fetch_max(starts.partition_point(|&it| it < end), Ordering::Relaxed);
                runs.lock().unwrap_or_else(PoisonError::into_inner).push((share, run));
            }
        });
        let mut runs = runs.into_inner().unwrap_or_else(PoisonError::into_inner);
        runs.sort_by_key(|run| run.0);
        let mut items: Vec<Item> = Vec::with_capacity(runs.iter().map(|run| run.1.len()).sum());
        let (mut runs, mut parser) = (runs.into_iter().peekable(), Parser::new(text, 0));
        while items.last().is_none_or(|last| last.kind() != SyntaxKind::Eof) {
            let end = items.last().map_or(TextSize::new(0), |last| last.range.end());
            while runs.next_if(|run| starts[run.0] < end).is_some() {}
            items.extend(match runs.next_if(|run| starts[run.0] == end) {
                Some((_, run)) => run,
                None => run_from(&mut parser, end, starts.partition_point(|&it| it <= end) - 1),
            });
        }
        Self { items }
    }

    /// Turns the parse of `old_text` into that of `new_text`. Items that the difference cannot
    /// affect stay as they are.
    pub fn reparse(&mut self, old_text: &str, new_text: &str) {
        let (old, new) = (old_text.as_bytes(), new_text.as_bytes());
        let prefix = common_prefix(old, new);
        let suffix = common_suffix(&old[prefix..], &new[prefix..]);
        let (old_len, new_len) = (TextSize::of(old_text), TextSize::of(new_text));
        let is_reached = |item: &Item| usize::from(item.range.start() + item.reach) >= prefix;
        let first = self.items.iter().position(is_reached).unwrap_or_default();

        let mut kept = self.items.len();
        let start = self.items[first].leading_start();
        let fresh = parse_run(&mut Parser::new(new_text, 0), start, |end| {
            let rest = new_len - end;
            if usize::from(rest) <= suffix {
                let old_item =
                    self.items.binary_search_by_key(&(old_len - rest), Item::leading_start);
                kept = old_item.ok().filter(|&it| it >= first).unwrap_or(kept);
            }
            kept < self.items.len()
        });
        for item in &mut self.items[kept..] {
            item.range = item.range + new_len - old_len;
        }
        self.items.splice(first..kept, fresh);
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items of one kind, each with its index. No other item's tree is touched.
    pub fn items_of(&self, kind: SyntaxKind) -> impl Iterator<Item = (usize, &Item)> {
        self.items.iter().enumerate().filter(move |it| it.1.kind() == kind)
    }

    /// The ranges of the items that have remarks, with neighbours joined.
    pub fn remarked_stretches(&self) -> impl Iterator<Item = TextRange> {
        let runs = self.items.chunk_by(|a, b| a.has_remarks == b.has_remarks);
        runs.filter(|run| run[0].has_remarks)
            .map(|run| TextRange::new(run[0].leading_start(), run[run.len() - 1].range.end()))
    }

    /// The index of the item that holds or ends at `offset`, or else of the next one.
    pub fn item_index_at(&self, offset: TextSize) -> usize {
        let index = self.items.partition_point(|item| item.range().end() < offset);
        let next_starts_here = self
            .items
            .get(index + 1)
            .is_some_and(|next| next.range.start() == offset && next.kind() != SyntaxKind::Eof);
        (index + usize::from(next_starts_here)).min(self.items.len() - 1)
    }

    /// All errors, with ranges in the file.
    pub fn errors(&self) -> impl Iterator<Item = SyntaxError> {
        self.items.iter().flat_map(|item| {
            let in_file = |error: &SyntaxError| SyntaxError {
                range: error.range + item.range.start(),
                ..*error
            };
            item.errors().iter().map(in_file)
        })
    }

    /// The whole file as one tree: the items, with the trivia between them.
    pub fn root(&self) -> GreenNode {
        let mut children = Vec::new();
        for item in &self.items {
            let trivia = item.leading.children().filter_map(NodeOrToken::into_token);
            children.extend(trivia.map(|token| NodeOrToken::Token(token.to_owned())));
            children.push(NodeOrToken::Node(item.green().clone()));
        }
        GreenNode::new(SyntaxKind::SourceFile.raw(), children)
    }
}

/// This avoids a work-stealing pool. Callers parse inside salsa queries, and a thread that waits
/// there must not pick up another query.
fn run_on_new_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        for _ in 1..threads {
            scope.spawn(work);
        }
        work();
    });
}

/// Parses items from `start` to the end of the text, or until `stops_at` an item's end.
fn parse_run(
    parser: &mut Parser,
    start: TextSize,
    mut stops_at: impl FnMut(TextSize) -> bool,
) -> Vec<Item> {
    parser.start_at(start);
    let mut items = Vec::new();
    loop {
        let item = parser.item(grammar::item);
        let is_last = item.kind() == SyntaxKind::Eof || stops_at(item.range().end());
        items.push(item);
        if is_last {
            return items;
        }
    }
}

fn guess_item_end(text: &str, from: usize, within: usize) -> Option<TextSize> {
    let rest = &text.as_bytes()[from..from + within];
    let end = memchr::memchr_iter(b';', rest).find(|&at| {
        let word = rest[..at].rsplit(|byte| !byte.is_ascii_alphabetic() && *byte != b'_').next();
        [&b"END_ENTITY"[..], b"END_TYPE", b"END_FUNCTION", b"END_RULE"]
            .iter()
            .any(|closer| word.is_some_and(|word| word.eq_ignore_ascii_case(closer)))
    })?;
    Some(TextSize::new((from + end + 1) as u32))
}

/// Whole blocks are compared first, as that is many times faster than bytes.
const BLOCK: usize = 256;

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let same =
        BLOCK * a.chunks_exact(BLOCK).zip(b.chunks(BLOCK)).take_while(|(a, b)| a == b).count();
    same + a[same..].iter().zip(&b[same..]).take_while(|(a, b)| a == b).count()
}

fn common_suffix(a: &[u8], b: &[u8]) -> usize {
    let same =
        BLOCK * a.rchunks_exact(BLOCK).zip(b.rchunks(BLOCK)).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[..a.len() - same], &b[..b.len() - same]);
    same + a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests;

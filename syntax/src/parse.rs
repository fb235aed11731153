//! A parsed file: a flat run of items, any stretch of which can be parsed without the others.

use std::thread;

use rowan::{GreenNode, NodeOrToken, TextRange, TextSize};

use crate::parser::Parser;
use crate::{Node, SyntaxKind, grammar};

/// Shorter text is not worth handing to another core.
const SMALLEST_SHARE: usize = 64 * 1024;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SyntaxError {
    pub range: TextRange,
    pub message: String,
    /// The token that belongs at the end of `range`, when that is the whole fault.
    pub missing: Option<SyntaxKind>,
}

/// A schema's head or end, an interface clause, a constant block, a declaration, or a stretch of
/// text that is none of these. The last item of a file is an empty one of kind `Eof`.
#[derive(Debug, Clone)]
pub struct Item {
    leading: GreenNode,
    green: GreenNode,
    start: TextSize,
    errors: Vec<SyntaxError>,
    /// The parse of this item depends on no text further than this from its start.
    reach: TextSize,
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        (self.start, &self.leading, &self.green, &self.errors)
            == (other.start, &other.leading, &other.green, &other.errors)
    }
}

impl Item {
    pub(crate) fn new(
        leading: GreenNode,
        green: GreenNode,
        start: TextSize,
        errors: Vec<SyntaxError>,
        reach: TextSize,
    ) -> Self {
        Self { leading, green, start, errors, reach }
    }

    pub fn kind(&self) -> SyntaxKind {
        SyntaxKind::from_raw(self.green.kind())
    }

    /// The item, at its place in the file.
    pub fn node(&self) -> Node<'_> {
        Node::new(&self.green, self.start)
    }

    /// The white space and remarks between the previous item and this one.
    pub fn leading(&self) -> Node<'_> {
        Node::new(&self.leading, self.leading_start())
    }

    pub fn green(&self) -> &GreenNode {
        &self.green
    }

    pub fn range(&self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    /// The item's errors, with ranges that count from its start.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    fn leading_start(&self) -> TextSize {
        self.start - self.leading.text_len()
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Parse {
    items: Vec<Item>,
}

impl Parse {
    /// Parses `text`, on several cores when it is long.
    pub fn new(text: &str) -> Self {
        let shares = match text.len() / SMALLEST_SHARE {
            0 | 1 => 1,
            most => thread::available_parallelism().map_or(1, |cores| most.min(cores.get())),
        };
        Self::in_shares(text, shares)
    }

    /// Guesses where items end and parses from each guess. A share counts only if the items
    /// before it do end there.
    fn in_shares(text: &str, shares: usize) -> Self {
        let guesses =
            (1..shares).filter_map(|share| guess_item_end(text, text.len() / shares * share));
        let mut starts: Vec<TextSize> = [TextSize::new(0)].into_iter().chain(guesses).collect();
        starts.dedup();
        let run_from = |start, share: usize| {
            parse_run(text, start, |end| starts.get(share + 1).is_some_and(|&next| end >= next))
        };
        // Plain threads, not a work-stealing pool: callers parse inside salsa queries, and a thread
        // that waits there must not pick up another query.
        let runs: Vec<Vec<Item>> = thread::scope(|scope| {
            let spawn = |(share, &start)| scope.spawn(move || run_from(start, share));
            let others: Vec<_> = starts.iter().enumerate().skip(1).map(spawn).collect();
            let first = run_from(starts[0], 0);
            let others = others.into_iter().map(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            });
            [first].into_iter().chain(others).collect()
        });
        let mut items: Vec<Item> = Vec::with_capacity(runs.iter().map(Vec::len).sum());
        for (share, run) in runs.into_iter().enumerate() {
            match items.last() {
                Some(last) if last.kind() == SyntaxKind::Eof => break,
                Some(last) if last.range().end() != starts[share] => {
                    items.extend(run_from(last.range().end(), share));
                }
                _ => items.extend(run),
            }
        }
        Self { items }
    }

    /// The parse of `new_text`, given that this is the parse of `old_text`. Items that the
    /// difference cannot affect are shared with this one.
    pub fn reparse(&self, old_text: &str, new_text: &str) -> Self {
        let (old, new) = (old_text.as_bytes(), new_text.as_bytes());
        let prefix = common_prefix(old, new);
        let suffix = common_suffix(&old[prefix..], &new[prefix..]);
        let (old_len, new_len) = (TextSize::of(old_text), TextSize::of(new_text));
        let first =
            self.items.iter().position(|item| usize::from(item.start + item.reach) >= prefix);
        let first = first.unwrap_or_default();

        let mut kept = self.items.len();
        let fresh = parse_run(new_text, self.items[first].leading_start(), |end| {
            let rest = new_len - end;
            if usize::from(rest) <= suffix {
                let old_item =
                    self.items.binary_search_by_key(&(old_len - rest), Item::leading_start);
                kept = old_item.unwrap_or(kept);
            }
            kept < self.items.len()
        });
        let moved = |item: &Item| Item { start: new_len - (old_len - item.start), ..item.clone() };
        let before = self.items[..first].iter().cloned();
        Self { items: before.chain(fresh).chain(self.items[kept..].iter().map(moved)).collect() }
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The index of the item that holds or ends at `offset`, or else of the next one.
    pub fn item_index_at(&self, offset: TextSize) -> usize {
        let index = self.items.partition_point(|item| item.range().end() < offset);
        let next_starts_here = self
            .items
            .get(index + 1)
            .is_some_and(|next| next.start == offset && next.kind() != SyntaxKind::Eof);
        (index + usize::from(next_starts_here)).min(self.items.len() - 1)
    }

    /// All errors, with ranges in the file.
    pub fn errors(&self) -> impl Iterator<Item = SyntaxError> {
        self.items.iter().flat_map(|item| {
            let in_file = |error: &SyntaxError| SyntaxError {
                range: error.range + item.start,
                ..error.clone()
            };
            item.errors.iter().map(in_file)
        })
    }

    /// The whole file as one tree: the items, with the trivia between them.
    pub fn root(&self) -> GreenNode {
        let mut children = Vec::new();
        for item in &self.items {
            let trivia = item.leading.children().filter_map(NodeOrToken::into_token);
            children.extend(trivia.map(|token| NodeOrToken::Token(token.to_owned())));
            children.push(NodeOrToken::Node(item.green.clone()));
        }
        GreenNode::new(SyntaxKind::SourceFile.raw(), children)
    }
}

/// Parses items from `start` to the end of the text, or until `stops_at` an item's end.
fn parse_run(text: &str, start: TextSize, mut stops_at: impl FnMut(TextSize) -> bool) -> Vec<Item> {
    let mut parser = Parser::new(text, start);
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

fn guess_item_end(text: &str, from: usize) -> Option<TextSize> {
    let rest = &text.as_bytes()[from..];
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

//! Makes the table from a file's bytes.

use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_8};
use rayon::prelude::*;

use crate::cell::{Cell, MAX_PAYLOAD, Tag};
use crate::names::Names;
use crate::parser::{Entry, Remarks, SHARE_BYTES, parse_file, tokens};
use crate::problem::{Problem, ProblemKind};
use crate::shape::{Shape, Shapes};
use crate::table::{Exchange, InstanceId};
use crate::{Span, strings};

/// Offsets have 32 bits.
pub const MAX_FILE_BYTES: u64 = 4_000_000_000;
/// How far into a file its first keyword is looked for, and how much text the encoding is guessed
/// from.
const SAMPLE_BYTES: usize = 64 << 10;
const INSTANCES_IN_A_SHARE: usize = 8192;

/// Why nothing could be read.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Refusal {
    NotAnExchangeFile,
    TooLarge,
}

/// Is given the strings that hold bytes outside ASCII, if those are not UTF-8.
type Guess<'a> = &'a dyn Fn(&[u8]) -> &'static Encoding;

impl Exchange {
    /// Whether a file that starts with these bytes is meant to be an exchange file.
    pub fn recognises(start: &[u8]) -> bool {
        let start = UTF_8.decode(&start[..start.len().min(SAMPLE_BYTES)]).0;
        let mut rest = start.trim_start();
        while let Some((_, after)) = rest.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
            rest = after.trim_start();
        }
        rest.starts_with("ISO-10303-21")
            && rest["ISO-10303-21".len()..].trim_start().starts_with(';')
    }

    /// Reads as much as can be read. `guess` names the encoding of strings that are not UTF-8.
    pub fn read(bytes: Vec<u8>, guess: Guess) -> Result<Self, Refusal> {
        Self::read_in_shares(bytes, guess, SHARE_BYTES)
    }

    pub(crate) fn read_in_shares(
        mut text: Vec<u8>,
        guess: Guess,
        share_bytes: usize,
    ) -> Result<Self, Refusal> {
        if let Some((encoding, _)) = Encoding::for_bom(&text).filter(|it| it.0 != UTF_8) {
            text = encoding.decode_without_bom_handling(&text).0.into_owned().into_bytes();
        }
        let start = Encoding::for_bom(&text).map_or(0, |it| it.1);
        let sample = &text[..text.len().min(SAMPLE_BYTES)];
        let holds = |word: &str| memchr::memmem::find(sample, word.as_bytes()).is_some();
        if !["ISO-10303-21;", "FILE_SCHEMA", "DATA;"].into_iter().any(holds) {
            return Err(Refusal::NotAnExchangeFile);
        }
        if text.len() as u64 > MAX_FILE_BYTES {
            return Err(Refusal::TooLarge);
        }
        let mut file = parse_file(&text, start, share_bytes);
        let parsed = &mut file.parsed;
        if parsed.entries.len() > MAX_PAYLOAD {
            return Err(Refusal::TooLarge);
        }
        let names = Names::new(&parsed.entries);
        file.external.sort_unstable();
        let resolver = Resolver {
            text: &text,
            entries: &parsed.entries,
            names: &names,
            external: &file.external,
        };
        let external = resolver.resolve(&mut parsed.cells);
        parsed.remarks.external_names.extend(external);
        parsed.remarks.external_names.sort_unstable();

        let mut parsed = file.parsed;
        let instance_count = parsed.entries.len() as u32;
        let repeats = names.repeats(&parsed.entries);
        distrust(&repeats, &mut parsed.entries, &mut parsed.shapes);
        parsed.entries.extend(file.header);
        let mut file = Self {
            text,
            start,
            encoding: UTF_8,
            entries: parsed.entries,
            instance_count,
            cells: parsed.cells,
            shapes: parsed.shapes.all,
            names,
            comments: std::mem::take(&mut parsed.remarks.comments),
            problems: parsed.problems,
            lines: OnceLock::new(),
        };
        let in_strings = file.decode_strings(&parsed.remarks.unusual_strings, guess);
        let mut more = file.header_problems();
        more.extend(in_strings);
        more.extend(file.once_for_the_file(&parsed.remarks));
        more.extend(repeats.iter().map(|&(first, later)| {
            let first = file.name_span(InstanceId(first));
            file.problem(ProblemKind::RepeatedName { first }, file.name_span(InstanceId(later)))
        }));
        file.problems.extend(more);
        file.problems.sort_by_key(|it| it.span.start);
        Ok(file)
    }

    fn problem(&self, kind: ProblemKind, span: Span) -> Problem {
        let instance = self.instance_before(span.start).map(|it| self.name(it));
        Problem { kind, span, instance }
    }

    /// Settles the encoding, and returns what is wrong inside the strings.
    fn decode_strings(&mut self, quotes: &[u32], guess: Guess) -> Vec<Problem> {
        let contents = |quote: &u32| strings::contents(&self.text, *quote as usize);
        let span = |quote: &u32| *quote..quote + contents(quote).len() as u32 + 2;
        let raw: Vec<_> = quotes.iter().filter(|it| !contents(it).is_ascii()).collect();
        let pieces = || raw.iter().map(|it| tokens::joined(contents(it)));
        if pieces().any(|it| str::from_utf8(&it).is_err()) {
            let mut sample = Vec::new();
            for piece in pieces() {
                if sample.len() < SAMPLE_BYTES {
                    sample.extend(piece.iter().chain(b"\n"));
                }
            }
            self.encoding = guess(&sample);
        }
        let problem = |quote: &u32| {
            Some(self.problem(strings::decode(contents(quote), self.encoding).1?, span(quote)))
        };
        let mut problems: Vec<_> = quotes.par_iter().filter_map(problem).collect();
        problems.extend(raw.first().map(|first| Problem {
            kind: ProblemKind::RawText { encoding: self.encoding.name(), count: raw.len() },
            span: span(first),
            instance: None,
        }));
        problems
    }

    /// An exporter's habits would otherwise give a finding on every line.
    fn once_for_the_file(&self, remarks: &Remarks) -> Vec<Problem> {
        let habit = |places: &[u32], kind: fn(usize) -> ProblemKind| {
            let &first = places.first()?;
            let end = tokens::excerpt(&self.text, first as usize).1 as u32;
            Some(self.problem(kind(places.len()), first..end))
        };
        let start = self.start as u32;
        let problems = [
            (start > 0).then(|| self.problem(ProblemKind::ByteOrderMark, start..start)),
            habit(&remarks.lower_case_words, |count| ProblemKind::LowerCaseWords { count }),
            habit(&remarks.lower_case_exponents, |count| ProblemKind::LowerCaseExponents { count }),
            habit(&remarks.external_names, |count| ProblemKind::ExternalNames { count }),
        ];
        problems.into_iter().flatten().collect()
    }
}

/// Marks the instances that share a name as damaged, since a reference could mean any of them.
fn distrust(repeats: &[(u32, u32)], entries: &mut [Entry], shapes: &mut Shapes) {
    for position in repeats.iter().flat_map(|it| [it.0, it.1]) {
        entries[position as usize].shape =
            shapes.intern(&Shape { is_damaged: true, ..Shape::default() });
    }
}

struct Resolver<'a> {
    text: &'a [u8],
    entries: &'a [Entry],
    names: &'a Names,
    /// Sorted.
    external: &'a [u64],
}

impl Resolver<'_> {
    /// Turns names into references. Returns the offsets of the names that lead to other files.
    fn resolve(&self, mut cells: &mut [Cell]) -> Vec<u32> {
        let mut shares = Vec::new();
        for entries in self.entries.chunks(INSTANCES_IN_A_SHARE).rev() {
            let (earlier, own) = cells.split_at_mut(entries[0].first_cell as usize);
            shares.push((entries, own));
            cells = earlier;
        }
        shares.into_par_iter().flat_map_iter(|it| self.resolve_share(it.0, it.1)).collect()
    }

    fn resolve_share(&self, entries: &[Entry], cells: &mut [Cell]) -> Vec<u32> {
        let mut external = Vec::new();
        let base = entries[0].first_cell;
        for entry in entries {
            let root = (entry.root - base) as usize;
            let own = (entry.first_cell - base) as usize..=root + cells[root].payload() as usize;
            for cell in cells[own].iter_mut().filter(|it| it.tag() == Tag::Name) {
                let offset = entry.start + cell.payload();
                let Some(name) = tokens::digits(self.text, offset as usize + 1).0 else { continue };
                if let Some(target) = self.names.find(self.entries, name) {
                    *cell = Cell::new(Tag::Reference, target as usize);
                } else if self.external.binary_search(&name).is_ok() {
                    *cell = Cell::new(Tag::External, cell.payload() as usize);
                    external.push(offset);
                }
            }
        }
        external
    }
}

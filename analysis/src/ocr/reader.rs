//! Reads a page, or the damaged stretches of a schema, into clean text and edits.

use express_syntax::{Parse, TextRange, TextSize, is_reserved};
use rustc_hash::{FxHashMap, FxHashSet};

use super::clean::{self, Clean, Writer};
use super::decoder::{Knowledge, decode};
use super::departures::departures;
use super::edits::{Edit, edits};
use super::evident::{likely_reading, slips};
use super::outline::{Outline, qualified_name};
use super::role::Kinds;
use super::transcript::{Sort, Transcript};
use crate::Rule;
use crate::document::glyph::is_word_byte;
use crate::document::{self, Block, Page};

/// Where at least one block in this many is broken, even those that parse are read with suspicion.
const NOISY_PAGE: usize = 8;
/// How many of a page's words are tried, to see whether a vocabulary is theirs.
const SAMPLE: usize = 200;
/// How many unknown words of a sound page are checked for being misreadings.
const MOST_SUSPECTS: usize = 2000;
/// In a schema, a doubtful edit is not made, and leaves its syntax error to be reported.
const CONVINCING: f32 = 0.5;

pub(super) type Name<'n> = (&'n str, Kinds);

/// What lies outside the text being read.
pub(super) struct Context<'c> {
    pub glossary: &'c [Name<'c>],
    pub reference: Option<&'c Outline<'c>>,
    /// Called now and then; unwinds if the work is no longer wanted.
    pub checkpoint: &'c dyn Fn(),
}

#[derive(Default, PartialEq)]
pub(super) struct Outcome {
    pub clean: Clean,
    pub edits: Vec<Edit>,
    /// The blocks found, on the original text.
    pub blocks: Vec<TextRange>,
}

pub(super) fn read_page(source: &str, context: &Context<'_>) -> Outcome {
    let page = Page::read(source, TextRange::up_to(TextSize::of(source)));
    let texts: Vec<String> =
        page.blocks.iter().map(|block| document::text(source, &block.glyphs)).collect();
    let parses = |(block, text): (&Block, &String)| {
        block.displaced.is_empty() && Parse::new(text).errors().next().is_none()
    };
    let parses: Vec<bool> = page.blocks.iter().zip(&texts).map(parses).collect();
    let mut is_sound = parses.clone();
    if is_sound.iter().filter(|&&is_sound| !is_sound).count() * NOISY_PAGE >= is_sound.len() {
        is_sound.fill(false);
    }
    let mut knowledge = context.knowledge(texts.iter().map(String::as_str));
    let outlines: Vec<Option<Outline<'_>>> = texts
        .iter()
        .zip(&is_sound)
        .map(|(text, is_sound)| is_sound.then(|| Outline::new(text)))
        .collect();
    let mut suspicion = Suspicion::new(&knowledge, outlines.iter().flatten());
    for (outline, is_sound) in outlines.iter().zip(&mut is_sound) {
        (context.checkpoint)();
        *is_sound = outline.as_ref().is_some_and(|outline| !suspicion.falls_on(outline));
    }

    let mut damaged = Vec::new();
    for ((block, outline), &is_sound) in page.blocks.iter().zip(&outlines).zip(&is_sound) {
        match outline.as_ref().filter(|_| is_sound) {
            Some(outline) => knowledge.add_sound(outline),
            None => damaged.push(block.clone()),
        }
    }
    let mut transcripts = decode(source, damaged, &knowledge, context.checkpoint).into_iter();
    let (mut writer, mut found) = (Writer::new(source, &page.remarks), Vec::new());
    for ((block, is_sound), parses) in page.blocks.iter().zip(is_sound).zip(parses) {
        // What parses as it stands is never given up as unreadable.
        let transcript = if is_sound { None } else { transcripts.next() };
        match transcript.filter(|transcript| !parses || is_all_code(transcript)) {
            Some(transcript) => {
                writer.transcript(&transcript);
                found.extend(edits(source, &transcript));
            }
            None => writer.sound(block),
        }
    }
    Outcome {
        clean: writer.finish(),
        edits: found,
        blocks: page.blocks.iter().map(Block::range).collect(),
    }
}

/// Mends the `stretches` of a schema, and leaves all else byte for byte.
pub(super) fn read_schema(source: &str, stretches: &[TextRange], context: &Context<'_>) -> Outcome {
    let blocks: Vec<Block> =
        stretches.iter().flat_map(|&stretch| Page::read(source, stretch).blocks).collect();
    if blocks.is_empty() {
        return Outcome::default();
    }
    let ranges = blocks.iter().map(Block::range).collect();
    let mut knowledge = context.knowledge(std::iter::once(source));
    let starts =
        std::iter::once(TextSize::new(0)).chain(stretches.iter().map(|stretch| stretch.end()));
    let ends = stretches.iter().map(|stretch| stretch.start()).chain([TextSize::of(source)]);
    starts.zip(ends).for_each(|(start, end)| {
        knowledge.add_sound(&Outline::new(&source[TextRange::new(start, end)]))
    });

    let mut found = Vec::new();
    for transcript in decode(source, blocks, &knowledge, context.checkpoint)
        .iter()
        .filter(|transcript| is_all_code(transcript))
    {
        found.extend(edits(source, transcript).into_iter().filter(is_evident));
    }
    let changes = found.iter().flat_map(|edit| &edit.changes).collect();
    Outcome {
        clean: clean::apply(source, TextRange::up_to(TextSize::of(source)), changes),
        edits: found,
        blocks: ranges,
    }
}

fn is_all_code(transcript: &Transcript) -> bool {
    transcript.pieces.iter().all(|piece| !matches!(piece.sort, Sort::Aside | Sort::Unreadable))
}

/// A schema may use names from schemas that are not at hand, so a name changes only for evident cause.
fn is_evident(edit: &Edit) -> bool {
    let letters = |text: &str| -> Vec<u8> {
        text.chars()
            .filter(|&character| character != ' ')
            .flat_map(document::glyph::ascii_shapes)
            .collect()
    };
    let (printed, reading) = (letters(&edit.printed), letters(&edit.reading));
    edit.confidence >= CONVINCING
        && (edit.rule != Rule::OcrIdentifier || slips(&printed, &reading).is_some())
}

impl<'c> Context<'c> {
    /// The glossary counts only for text whose names are evidently its own.
    fn knowledge(&self, texts: impl Iterator<Item = &'c str>) -> Knowledge<'c> {
        let words = texts.flat_map(|text| {
            text.split(|character| !u8::try_from(character).is_ok_and(is_word_byte))
        });
        let words: Vec<&str> = words
            .filter(|word| word.starts_with(char::is_alphabetic) && !is_reserved(word))
            .collect();
        let mut names: Vec<Name<'c>> =
            self.reference.into_iter().flat_map(Outline::names).collect();
        let fits_glossary = is_family(&words, self.glossary);
        let is_familiar = fits_glossary || is_family(&words, &names);
        names.extend(self.glossary.iter().filter(|_| fits_glossary));
        Knowledge {
            names,
            printed: (!is_familiar).then_some(words),
            reference: self.reference,
            sound_glyphs: 0,
        }
    }
}

/// Whether a fair share of the longer `words` are, or are evident misreadings of, types among `names`.
fn is_family(words: &[&str], names: &[Name<'_>]) -> bool {
    let types: Vec<&str> = names
        .iter()
        .filter(|(_, kinds)| kinds.meets(Kinds::TYPE | Kinds::FUNCTION))
        .map(|(name, _)| *name)
        .collect();
    let mut seen = FxHashSet::default();
    let long: Vec<&str> = words
        .iter()
        .copied()
        .filter(|word| word.len() >= 6 && word.contains(char::is_lowercase) && seen.insert(*word))
        .collect();
    let sample: Vec<&str> = long.iter().copied().step_by(long.len() / SAMPLE + 1).collect();
    let is_member =
        |word: &&&str| types.iter().any(|name| slips(word.as_bytes(), name.as_bytes()).is_some());
    let members = sample.iter().filter(is_member).count();
    members > 0 && members * 8 >= sample.len()
}

/// Finds the blocks that parse, and yet may hold a misreading.
struct Suspicion<'s> {
    trusted: Vec<&'s str>,
    declared: Vec<&'s str>,
    reference: Option<&'s Outline<'s>>,
    /// By name in capitals.
    verdicts: FxHashMap<String, bool>,
    checks_left: usize,
}

impl<'s> Suspicion<'s> {
    fn new(knowledge: &Knowledge<'s>, outlines: impl Iterator<Item = &'s Outline<'s>>) -> Self {
        let trusted: Vec<&str> = knowledge.names.iter().map(|(name, _)| *name).collect();
        let mut verdicts: FxHashMap<String, bool> =
            trusted.iter().map(|name| (name.to_ascii_uppercase(), false)).collect();
        let declared: Vec<&str> = outlines.flat_map(Outline::names).map(|(name, _)| name).collect();
        if knowledge.printed.is_some() {
            verdicts.extend(declared.iter().map(|name| (name.to_ascii_uppercase(), false)));
        }
        Self {
            trusted,
            declared,
            reference: knowledge.reference,
            verdicts,
            checks_left: MOST_SUSPECTS,
        }
    }

    fn falls_on(&mut self, outline: &Outline<'_>) -> bool {
        let departs = self.reference.is_some_and(|reference| {
            let has_namesake = outline
                .declarations()
                .any(|declaration| reference.declaration(declaration[1].text).is_some());
            has_namesake && !departures(outline, reference, |_| true).is_empty()
        });
        departs
            || outline.tokens.iter().any(|token| match qualified_name(token.text) {
                Some(name) => name.split('.').any(|part| self.is_misreading(part, false)),
                None => {
                    token.is_name() && self.is_misreading(token.text, token.declares != Kinds::NONE)
                }
            })
    }

    fn is_misreading(&mut self, name: &str, is_declared_here: bool) -> bool {
        *self.verdicts.entry(name.to_ascii_uppercase()).or_insert_with(|| {
            self.checks_left = self.checks_left.saturating_sub(1);
            let is_declared = is_declared_here
                || (self.checks_left > 0
                    && self.declared.iter().any(|other| other.eq_ignore_ascii_case(name)));
            let candidates =
                self.trusted.iter().chain(self.declared.iter().filter(|_| !is_declared));
            self.checks_left > 0 && likely_reading(name, candidates.copied()).is_some()
        })
    }
}

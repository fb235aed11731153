//! Reads a page into clean text and edits.

use std::borrow::Cow;

use express_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::clean::{Clean, Writer};
use super::decoder::Knowledge;
use super::edits::{Edit, edits};
use super::evident::slips;
use super::outline::Outline;
use super::passes::decode;
use super::printed::names_in;
use super::role::Kinds;
use super::suspicion::Suspicion;
use super::verbatim::{Verbatim, verbatim};
use crate::document::glyph::ascii_shapes;
use crate::document::{self, Block, Page};

const LONGEST_PAGE: usize = 4 << 20;
/// Ten times as many as the largest published schema has.
const MOST_BLOCKS: usize = 25_000;
/// Where at least one block in this many is broken, even those that parse are read with suspicion.
const NOISY_PAGE: usize = 8;
/// How many of a page's words are tried, to see whether a vocabulary is theirs.
const SAMPLE: usize = 200;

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
    /// Why some or all of the text was not even tried.
    pub refusal: Option<String>,
}

pub(super) fn read_page(source: &str, context: &Context<'_>) -> Outcome {
    let refuse = |why| Outcome { refusal: Some(why), ..Outcome::default() };
    if source.len() > LONGEST_PAGE {
        return refuse(format!(
            "too large to search for EXPRESS: the limit for a document is {} MiB",
            LONGEST_PAGE >> 20
        ));
    }
    let page = Page::read(source, TextRange::up_to(TextSize::of(source)));
    if page.blocks.len() > MOST_BLOCKS {
        return refuse(format!("too many declarations: the limit for a document is {MOST_BLOCKS}"));
    }
    let verbatims: Vec<Option<Verbatim>> =
        page.blocks.iter().map(|block| verbatim(source, block)).collect();
    let texts: Vec<String> =
        page.blocks.iter().map(|block| document::text(source, &block.glyphs)).collect();
    let mut knowledge =
        context.knowledge(texts.iter().map(String::as_str), soundness(&texts, &verbatims));
    let is_noisy =
        verbatims.iter().filter(|it| it.is_none()).count() * NOISY_PAGE >= verbatims.len();
    let sound: Vec<Option<Outline<'_>>> = verbatims
        .iter()
        .map(|it| Some(Outline::new(&it.as_ref().filter(|_| !is_noisy)?.text)))
        .collect();
    let mut suspicion = Suspicion::new(&knowledge, sound.iter().flatten());
    let suspects: Vec<bool> = (sound.iter())
        .inspect(|_| (context.checkpoint)())
        .map(|outline| outline.as_ref().is_none_or(|outline| suspicion.falls_on(outline)))
        .collect();
    let cleared = sound.iter().zip(&suspects).filter(|(_, is_suspect)| !**is_suspect);
    cleared.flat_map(|(outline, _)| outline).for_each(|outline| knowledge.add_sound(outline));

    let damaged = page.blocks.iter().zip(&suspects).filter(|(_, is_suspect)| **is_suspect);
    let damaged = damaged.map(|(block, _)| block.clone()).collect();
    let (transcripts, is_cut_short) = decode(source, damaged, &knowledge, context.checkpoint);
    let mut transcripts = transcripts.iter();
    let (mut writer, mut found) = (Writer::new(source, &page.remarks), Vec::new());
    for ((block, is_suspect), verbatim) in page.blocks.iter().zip(suspects).zip(&verbatims) {
        let decoded = if is_suspect { transcripts.next() } else { None };
        // What parses as it stands is never given up as unreadable.
        let decoded =
            decoded.filter(|it| verbatim.is_none() || (it.is_all_code() && !is_cut_short));
        match decoded.or_else(|| verbatim.as_ref()?.transcript.as_ref()) {
            Some(transcript) => {
                writer.transcript(transcript);
                found.extend(edits(source, transcript));
            }
            None => writer.sound(block),
        }
    }
    let blocks = page.blocks.iter().map(Block::range).collect();
    let refusal = is_cut_short
        .then(|| "too much damaged text to read at once: split the document".to_owned());
    Outcome { clean: writer.finish(), edits: found, blocks, refusal }
}

/// The share of the code that parses as it is printed.
fn soundness(texts: &[String], verbatims: &[Option<Verbatim>]) -> f32 {
    let sound = texts.iter().zip(verbatims).filter(|(_, verbatim)| verbatim.is_some());
    let all: usize = texts.iter().map(String::len).sum();
    sound.map(|(text, _)| text.len()).sum::<usize>() as f32 / all.max(1) as f32
}

impl<'c> Context<'c> {
    /// The glossary counts only for text whose names are evidently its own.
    pub(super) fn knowledge(
        &self,
        texts: impl Iterator<Item = &'c str>,
        soundness: f32,
    ) -> Knowledge<'c> {
        let texts: Vec<Cow<'_, str>> = texts.map(folded).collect();
        let words = names_in(texts.iter().map(|text| &**text));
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
            soundness,
        }
    }
}

/// With other scripts and full-width forms as the ASCII that they look like.
fn folded(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let shapes = |character: char| {
        if character.is_whitespace() { smallvec::smallvec![b'\n'] } else { ascii_shapes(character) }
    };
    text.split(' ')
        .map(|piece| piece.chars().flat_map(shapes).map(char::from).collect())
        .collect::<Vec<String>>()
        .join(" ")
        .into()
}

/// Whether a fair share of the longer `words` are, or are evident misreadings of, types among `names`.
fn is_family(words: &[String], names: &[Name<'_>]) -> bool {
    let types: Vec<&str> = names
        .iter()
        .filter(|(_, kinds)| kinds.meets(Kinds::TYPE | Kinds::FUNCTION))
        .map(|(name, _)| *name)
        .collect();
    let mut seen = FxHashSet::default();
    let long: Vec<&str> = words
        .iter()
        .map(String::as_str)
        .filter(|word| word.len() >= 6 && word.contains(char::is_lowercase) && seen.insert(*word))
        .collect();
    let sample: Vec<&str> = long.iter().copied().step_by(long.len() / SAMPLE + 1).collect();
    let is_member =
        |word: &&&str| types.iter().any(|name| slips(word.as_bytes(), name.as_bytes()).is_some());
    let members = sample.iter().filter(is_member).count();
    members > 0 && members * 8 >= sample.len()
}

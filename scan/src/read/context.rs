//! What lies outside the text being read, and how much of it applies to that text.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::costs;
use crate::decode::passes::Passes;
use crate::language::knowledge::Knowledge;
use crate::language::outline::Outline;
use crate::language::page_words::names_in;
use crate::language::role::Kinds;
use crate::language::slips::slips;
use crate::page::Term;
use crate::page::glyph::ascii_shapes;

/// How many of a page's words are tried, to see whether a vocabulary is theirs.
const SAMPLE: usize = 200;

pub type Name<'n> = (&'n str, Kinds);

pub struct Context<'c> {
    pub glossary: &'c [Name<'c>],
    /// The Chinese names of declarations.
    pub terms: &'c [Term<'c>],
    pub reference: Option<&'c Outline<'c>>,
    /// Called now and then; unwinds if the work is no longer wanted.
    pub checkpoint: &'c dyn Fn(),
}

impl<'c> Context<'c> {
    pub(super) fn passes(&self, source: &'c str) -> Passes<'c> {
        Passes { source, reference: self.reference, checkpoint: self.checkpoint }
    }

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
            sound_text: String::new(),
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
    members > 0 && members as f32 >= costs::FAMILY_SHARE * sample.len() as f32
}

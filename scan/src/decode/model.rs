//! What is known of a page and its scanner, and how each pass adds to it.

use std::sync::Arc;

use super::advice::{Adviser, Objection};
use super::candidates::Vocabularies;
use super::confidence::Judge;
use super::draft::Draft;
use super::expectations::PageCounts;
use super::glyph_costs::{GlyphCosts, Observations};
use super::reads::{Meaning, Read, Sighting, is_bare, sightings};
use super::restore::{Restorer, prints_open_bounds};
use super::transcript::{self, Transcript};
use crate::language::grammar::Terminal;
use crate::language::knowledge::Knowledge;
use crate::language::lexicon::{Class, Lexicon, WordId};
use crate::language::objections::{Ground, objections};
use crate::language::outline::{Declaration, Outline};
use crate::language::role::Kinds;
use crate::language::scope::Scope;
use crate::page::Block;
use crate::page::glyph::{Glyph, Likeness, likeness, shapes};

/// A shorter word that is read wrongly would teach its own mistake.
const SHORTEST_WITNESS: usize = 5;
/// A page with more undeclared names than this is not waiting for their declarations.
const MOST_WANTED: usize = 300;

#[derive(Clone)]
pub(crate) struct Model {
    pub(super) lexicon: Lexicon,
    pub(super) vocabularies: Vocabularies,
    pub(super) glyph_costs: GlyphCosts,
    pub(super) page: PageCounts,
    /// The page's declarations, but for those that are being read.
    others: Arc<str>,
    sound_glyphs: usize,
}

impl Model {
    pub(crate) fn new(knowledge: &Knowledge<'_>) -> Self {
        let mut lexicon = Lexicon::new(&knowledge.names, knowledge.printed.as_deref());
        let (mut vocabularies, page) = (Vocabularies::new(&mut lexicon), PageCounts::default());
        vocabularies.set_page(&lexicon, &page);
        Self {
            lexicon,
            vocabularies,
            glyph_costs: GlyphCosts::expecting(knowledge.soundness),
            page,
            others: knowledge.sound_text.as_str().into(),
            sound_glyphs: knowledge.sound_glyphs,
        }
    }

    /// The reference's declaration of the name that `sightings` declare.
    pub(super) fn namesake<'r>(
        &self,
        sightings: &[Sighting],
        reference: Option<&'r Outline<'r>>,
    ) -> Option<Declaration<'r, 'r>> {
        reference?.declaration(&self.lexicon[sightings.get(1)?.word].key)
    }

    /// Takes over a reading made with `copy`, whose new words have other numbers.
    pub(super) fn adopt(&mut self, draft: &mut Draft, copy: &Self) {
        for read in draft.reads.iter_mut().flatten() {
            if let Meaning::Token(word, _) = &mut read.meaning {
                *word = self.lexicon.intern(&copy.lexicon[*word].spelling);
            }
        }
        draft.sightings = sightings(draft.reads());
    }

    /// Fits the costs of damage and the page's vocabulary to the readings so far.
    pub(super) fn learn(&mut self, drafts: &[Draft]) {
        self.page = PageCounts::of(drafts.iter().map(|draft| &draft.sightings[..]), &self.lexicon);
        let mut seen = Observations::with_sound_glyphs(self.sound_glyphs);
        for draft in drafts {
            let dialect = transcript::dialect(draft.reads(), &self.lexicon);
            for (read, _) in draft.reads().iter().zip(dialect).filter(|(_, is_dialect)| !is_dialect)
            {
                self.observe(read, &draft.block, &mut seen);
            }
        }
        self.glyph_costs = GlyphCosts::fitted(&seen);
        self.vocabularies.set_page(&self.lexicon, &self.page);
    }

    /// Counts a few more readings in with a page that has been learnt already.
    pub(super) fn count(&mut self, drafts: &[Draft]) {
        for draft in drafts {
            self.page.add(&draft.sightings);
        }
    }

    fn observe(&self, read: &Read, block: &Block, seen: &mut Observations) {
        let printed = &block.glyphs[read.glyphs.clone()];
        match (read.meaning, printed) {
            (Meaning::Speck, [speck]) => seen.speck(speck.shape),
            (Meaning::Token(_, Terminal::Figure), [digit])
                if likeness(digit.shape, b'?') == Likeness::Twin
                    && is_upper_bound(&block.glyphs[..read.glyphs.start], digit.shape) =>
            {
                seen.figure(digit.shape);
            }
            (Meaning::Token(word, terminal), _) => {
                if let Terminal::Literal(literal) = terminal {
                    seen.literal(literal, printed.is_empty());
                }
                let word = &self.lexicon[word];
                let is_witness = matches!(terminal, Terminal::Literal(_))
                    || read.damage == 0.0
                    || word.key.len() >= SHORTEST_WITNESS
                    || matches!(printed, [sign] if !sign.printed.is_ascii());
                if !printed.is_empty()
                    && is_witness
                    && terminal != Terminal::Text
                    && read.margin.is_none()
                {
                    self.glyph_costs.observe(printed, &word.spelling, seen);
                }
            }
            _ => {}
        }
    }

    /// Checks the readings, and gives each draft its advice. One that gets news is read again.
    pub(super) fn advise(&mut self, drafts: &mut [Draft], reference: Option<&Outline<'_>>) {
        let text = self.text(drafts);
        let page = Outline::new(&text);
        let scope = self.scope(&page, reference);
        let objections: Vec<Vec<Objection>> =
            drafts.iter().map(|draft| self.objections(draft, &scope)).collect();
        let unresolved = objections.iter().flatten().filter(|it| it.ground == Ground::Unresolved);
        let mut wanted: Vec<WordId> = unresolved.map(|objection| objection.word).collect();
        wanted.retain(|&word| self.lexicon[word].key.len() >= SHORTEST_WITNESS);
        wanted.sort_unstable();
        wanted.dedup();
        wanted.truncate(MOST_WANTED);

        for (draft, objections) in drafts.iter_mut().zip(objections) {
            let Some(reads) = &draft.reads else { continue };
            let adviser = Adviser {
                block: &draft.block,
                reads,
                objections,
                wanted: &wanted,
                namesake: self.namesake(&draft.sightings, reference),
                glyph_costs: &self.glyph_costs,
                lexicon: &mut self.lexicon,
            };
            let mut sightings = draft.sightings.clone();
            if adviser.advise(&mut draft.advice, &mut sightings) {
                draft.is_settled = false;
            }
            if !draft.advice.names.is_empty() {
                self.page.remove(&draft.sightings);
                self.page.add(&sightings);
                draft.sightings = sightings;
            }
        }
    }

    /// The last word on each draft. The model keeps their declarations.
    pub(super) fn transcribe(
        &mut self,
        source: &str,
        drafts: Vec<Draft>,
        reference: Option<&Outline<'_>>,
    ) -> Vec<Transcript> {
        let text = self.text(&drafts);
        let page = Outline::new(&text);
        let scope = self.scope(&page, reference);
        let declared = drafts.iter().flat_map(|draft| {
            let declaring = draft.sightings.iter().filter(|it| it.declares() != Kinds::NONE);
            declaring.map(|it| shapes(&draft.block.glyphs[it.glyphs.clone()]).to_ascii_uppercase())
        });
        let restorer = Restorer {
            source,
            scope: &scope,
            lexicon: &self.lexicon,
            glyph_costs: &self.glyph_costs,
            declared: declared.collect(),
            prints_open_bounds: prints_open_bounds(source),
        };
        let transcribe = |draft: Draft| {
            let objections = self.objections(&draft, &scope);
            let judge = Judge {
                lexicon: &self.lexicon,
                namesake: self.namesake(&draft.sightings, reference),
            };
            let mut transcript = transcript::transcribe(draft, &objections, &judge);
            restorer.restore(&mut transcript);
            transcript.mark_misfits(&objections);
            transcript
        };
        let transcripts = drafts.into_iter().map(transcribe).collect();
        self.others = text.into();
        transcripts
    }

    fn scope<'s>(&'s self, page: &'s Outline<'s>, reference: Option<&'s Outline<'s>>) -> Scope<'s> {
        Scope::new(page, reference, &self.lexicon, self.lexicon.is_familiar || self.page.is_closed)
    }

    /// The whole page as it is read so far.
    fn text(&self, drafts: &[Draft]) -> String {
        let texts = drafts.iter().map(|draft| self.spelled(&draft.sightings).0);
        texts.collect::<String>() + &self.others
    }

    /// The code of `sightings`, and where in it each starts.
    fn spelled(&self, sightings: &[Sighting]) -> (String, Vec<usize>) {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for sighting in sightings {
            let word = &self.lexicon[sighting.word];
            starts.push(text.len());
            text.push_str(if word.class == Class::Text { "''" } else { &word.key });
            text.push(' ');
        }
        (text, starts)
    }

    fn objections(&self, draft: &Draft, scope: &Scope<'_>) -> Vec<Objection> {
        let (text, starts) = self.spelled(&draft.sightings);
        let outline = Outline::new(&text);
        let Some(tokens) = outline.declarations().next() else { return Vec::new() };
        let objection = |(at, ground): (usize, Ground)| {
            let index = starts.binary_search(&tokens[at].range.start().into()).ok()?;
            let Sighting { word, glyphs, terminal } = draft.sightings[index].clone();
            // A `?` will do for any type, unless it was made of something else.
            let is_printed_so =
                self.lexicon[word].key == "?" && shapes(&draft.block.glyphs[glyphs.clone()]) == "?";
            (!is_printed_so).then_some(Objection {
                word,
                glyphs,
                ground,
                is_bare: is_bare(terminal),
            })
        };
        let mut found: Vec<Objection> =
            objections(tokens, scope).into_iter().filter_map(objection).collect();
        found.sort_by_key(|objection| objection.glyphs.start);
        found
    }
}

/// Whether `digit` follows a lower bound other than itself.
fn is_upper_bound(before: &[Glyph], digit: u8) -> bool {
    matches!(before, [.., lower, colon] if lower.shape != digit && b":;.".contains(&colon.shape))
}

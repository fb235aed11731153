//! Reads a page into clean text and edits.

use express_syntax::{TextRange, TextSize};

use super::context::Context;
use super::memory::Memory;
use crate::costs;
use crate::decode::model::Model;
use crate::decode::passes::Decoded;
use crate::decode::transcript::Transcript;
use crate::detect::suspects::Suspects;
use crate::detect::verbatim::{Verbatim, verbatim};
use crate::language::outline::Outline;
use crate::output::clean::Writer;
use crate::output::departures::departures;
use crate::output::edits::edits;
use crate::output::reading::{Reading, Refusal};
use crate::page::{self, Block, Page};

/// For each of the files that are read as one document.
const LONGEST_PAGE: usize = 4 << 20;
/// Ten times as many as the largest published schema has.
const MOST_BLOCKS: usize = 25_000;
/// With more new blocks than this at once, or in all, what was learnt of a page no longer holds.
const MOST_NEW_BLOCKS: usize = 8;
const MOST_CHANGES: usize = 2000;

/// Reads a text that has EXPRESS in it.
pub fn read_page(source: &str, context: &Context<'_>) -> Reading {
    reread_page(source, context, &mut None)
}

/// Like [`read_page`], but searches only the blocks that `memory` does not hold, and adds them to it.
/// The rest of the page learns nothing from those, so the result may differ from a whole reading.
/// A memory is good for one `context`.
pub fn reread_page(source: &str, context: &Context<'_>, memory: &mut Option<Memory>) -> Reading {
    if source.split(page::FILE_BREAK).any(|file| file.len() > LONGEST_PAGE) {
        return Reading::refused(Refusal::TooLarge { most_bytes: LONGEST_PAGE });
    }
    let mut page = Page::read(source, TextRange::up_to(TextSize::of(source)));
    if page.blocks.len() > MOST_BLOCKS {
        return Reading::refused(Refusal::TooManyDeclarations { most: MOST_BLOCKS });
    }
    page.correct_labels(context.terms);
    let recalled = memory.as_mut().and_then(|it| read_changed(source, &page.blocks, context, it));
    let (transcripts, is_cut_short) = match recalled {
        Some(transcripts) => (transcripts, false),
        None => read_all(source, &page.blocks, context, memory),
    };
    let (mut writer, mut found) = (Writer::new(source, &page.remarks), Vec::new());
    for (block, transcript) in page.blocks.iter().zip(&transcripts) {
        match transcript {
            Some(transcript) => {
                writer.transcript(transcript);
                found.extend(edits(source, transcript));
            }
            None => writer.sound(block),
        }
    }
    let blocks = page.blocks.iter().map(Block::range).collect();
    let misfits = transcripts.iter().flatten().flat_map(Transcript::misfits).collect();
    Reading::new(writer.finish(), found, blocks, is_cut_short.then_some(Refusal::TooMuchDamage))
        .with_misfits(misfits)
}

/// For each block, its transcript unless it stands as printed; and whether the budget ran out.
fn read_all(
    source: &str,
    blocks: &[Block],
    context: &Context<'_>,
    memory: &mut Option<Memory>,
) -> (Vec<Option<Transcript>>, bool) {
    let verbatims: Vec<Option<Verbatim>> = blocks.iter().map(|it| verbatim(source, it)).collect();
    let texts: Vec<String> = blocks.iter().map(|block| page::text(source, &block.glyphs)).collect();
    let mut knowledge =
        context.knowledge(texts.iter().map(String::as_str), soundness(&texts, &verbatims));
    let broken = verbatims.iter().filter(|it| it.is_none()).count();
    let is_noisy = broken as f32 >= costs::NOISY_SHARE * verbatims.len() as f32;
    let sound: Vec<Option<Outline<'_>>> = verbatims
        .iter()
        .map(|it| Some(Outline::new(&it.as_ref().filter(|_| !is_noisy)?.text)))
        .collect();
    let is_scanned = verbatims.iter().flatten().any(|verbatim| verbatim.is_mended);
    let mut suspects = Suspects::new(&knowledge, sound.iter().flatten(), is_scanned);
    let are_suspect: Vec<bool> = (sound.iter())
        .inspect(|_| (context.checkpoint)())
        .map(|outline| {
            outline.as_ref().is_none_or(|outline| {
                departs(outline, context.reference) || suspects.include(outline)
            })
        })
        .collect();

    let damaged = blocks.iter().zip(&are_suspect).filter(|(_, is_suspect)| **is_suspect);
    let damaged: Vec<Block> = damaged.map(|(block, _)| block.clone()).collect();
    let searched = damaged.len();
    let (mut decoded, mut model) = (Decoded { transcripts: Vec::new(), is_cut_short: false }, None);
    if searched > 0 {
        let cleared = sound.iter().zip(&are_suspect).filter(|(_, is_suspect)| !**is_suspect);
        for outline in cleared.flat_map(|(outline, _)| outline) {
            knowledge.add_sound(outline);
        }
        decoded = context.passes(source).decode(damaged, model.insert(Model::new(&knowledge)));
    }
    *memory = model.filter(|_| !decoded.is_cut_short).map(Memory::new);

    let mut searches = decoded.transcripts.into_iter();
    let mut transcripts = Vec::new();
    for ((block, is_suspect), verbatim) in blocks.iter().zip(are_suspect).zip(&verbatims) {
        let search = if is_suspect { searches.next() } else { None };
        let search = search.filter(|_| verbatim.is_none() || !decoded.is_cut_short);
        let transcript = better(block, search, verbatim.as_ref());
        if let Some(memory) = memory {
            memory.remember(block, transcript.as_ref());
            memory.searched = searched;
        }
        transcripts.push(transcript);
    }
    (transcripts, decoded.is_cut_short)
}

/// None where too much is new.
fn read_changed(
    source: &str,
    blocks: &[Block],
    context: &Context<'_>,
    memory: &mut Memory,
) -> Option<Vec<Option<Transcript>>> {
    let mut recalled: Vec<_> = blocks.iter().map(|block| memory.recall(block)).collect();
    let new: Vec<usize> = (0..blocks.len()).filter(|&at| recalled[at].is_none()).collect();
    if new.len() > MOST_NEW_BLOCKS || memory.changes > MOST_CHANGES {
        return None;
    }
    if !new.is_empty() {
        let changed = new.iter().map(|&at| blocks[at].clone()).collect();
        let decoded = context.passes(source).decode_with(changed, &memory.model);
        if decoded.is_cut_short {
            return None;
        }
        for (&at, search) in new.iter().zip(decoded.transcripts) {
            let block = &blocks[at];
            let transcript = better(block, Some(search), verbatim(source, block).as_ref());
            memory.remember(block, transcript.as_ref());
            recalled[at] = Some(transcript);
        }
    }
    memory.changes += new.len();
    memory.searched = new.len();
    recalled.into_iter().collect()
}

/// What parses as it stands is never given up as unreadable.
fn better(
    block: &Block,
    search: Option<Transcript>,
    verbatim: Option<&Verbatim>,
) -> Option<Transcript> {
    let search = search.filter(|it| verbatim.is_none() || it.is_all_code());
    search.or_else(|| Transcript::of_verbatim(block, verbatim?))
}

/// Whether a sound block differs from its namesake, which may be the scanner's doing.
fn departs(outline: &Outline<'_>, reference: Option<&Outline<'_>>) -> bool {
    reference.is_some_and(|reference| {
        let has_namesake = outline
            .declarations()
            .any(|declaration| reference.declaration(declaration[1].text).is_some());
        has_namesake && !departures(outline, reference, |_| true).is_empty()
    })
}

/// The share of the code that parses as it is printed.
fn soundness(texts: &[String], verbatims: &[Option<Verbatim>]) -> f32 {
    let sound = texts.iter().zip(verbatims).filter(|(_, verbatim)| verbatim.is_some());
    let all: usize = texts.iter().map(String::len).sum();
    sound.map(|(text, _)| text.len()).sum::<usize>() as f32 / all.max(1) as f32
}

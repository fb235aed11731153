//! Finds the EXPRESS in text, Markdown, HTML, PDF or a Word file. Every glyph keeps its place in the page.

mod asides;
mod blocks;
mod columns;
mod furniture;
pub(crate) mod glyph;
mod graphs;
mod inverted;
mod keywords;
mod labels;
pub(crate) mod lines;
mod markup;
pub(crate) mod package;
mod prose;
mod remarks;
mod repeats;
mod terms;
#[cfg(test)]
mod tests;

use std::ops::Range;

use express_syntax::TextRange;

pub(crate) use self::asides::Aside;
use self::furniture::Furniture;
use self::glyph::{Gap, Glyph, shapes};
pub use self::markup::FILE_BREAK;
pub use self::terms::Term;

/// A page has a label column if at least one block in this many follows its own bracketed name.
const LABELLED_SHARE: usize = 8;

/// The code on a page. Prose, headings and markup are left behind.
pub(crate) struct Page {
    pub blocks: Vec<Block>,
    pub remarks: Vec<Remark>,
}

/// A declaration, an interface clause, or the head or end of a schema.
#[derive(Clone)]
pub(crate) struct Block {
    /// Never empty.
    pub glyphs: Vec<Glyph>,
    /// The declaration's name as it is printed, in shapes.
    pub name: String,
    pub label: Option<String>,
    /// The declaration's name as the label column gives it, in shapes.
    pub label_name: Option<String>,
    /// In order of their starts.
    pub asides: Vec<Aside>,
    /// Lines of code that follow the block's last keyword, and may have slipped out of it.
    pub displaced: Vec<Vec<Glyph>>,
    /// The glyphs that were such lines, and have been put in their place.
    pub moved: Vec<Range<usize>>,
}

pub(crate) struct Remark {
    pub range: TextRange,
    pub text: String,
    pub starts_line: bool,
}

impl Block {
    pub(crate) fn asides_at(&self, start: usize) -> impl Iterator<Item = &Aside> {
        let first = self.asides.partition_point(|aside| aside.glyphs.start < start);
        self.asides[first..].iter().take_while(move |aside| aside.glyphs.start == start)
    }

    /// Moves the first displaced line to before the glyph at `place`.
    pub(crate) fn place_displaced_line(&mut self, place: usize) {
        let line = self.displaced.remove(0);
        self.asides.retain(|aside| aside.glyphs.end <= place || place <= aside.glyphs.start);
        let ranges = self.asides.iter_mut().map(|aside| &mut aside.glyphs).chain(&mut self.moved);
        for range in ranges.filter(|range| range.start >= place) {
            *range = range.start + line.len()..range.end + line.len();
        }
        self.moved.push(place..place + line.len());
        self.glyphs.splice(place..place, line);
    }

    /// Where the block and its displaced lines are.
    pub(crate) fn range(&self) -> TextRange {
        self.displaced.iter().map(|line| cover(line)).fold(cover(&self.glyphs), TextRange::cover)
    }
}

impl Page {
    /// Reads the `part` of `source`.
    pub(crate) fn read(source: &str, part: TextRange) -> Self {
        let mut all = markup::glyphs(&source[part]);
        for glyph in &mut all {
            glyph.range += part.start();
        }
        let furniture = Furniture::learn(source, &all);
        let marked = remarks::find(&all);
        let glyphs = without(&all, &marked);
        let extents = blocks::find(&glyphs);
        let is_graph = graphs::find(&glyphs, &extents);

        let gap_before = |index: usize| {
            let start = index.checked_sub(1).map_or(0, |previous| extents[previous].glyphs.end);
            &glyphs[start..extents.get(index).map_or(glyphs.len(), |extent| extent.glyphs.start)]
        };
        // With the remarks, since the dash of `ITEM——标签` looks like the start of one.
        let prose_before = |index: usize| {
            let place = |at: usize| {
                all.partition_point(|glyph| glyph.range.start() < glyphs[at].range.start())
            };
            let start = index.checked_sub(1).map_or(0, |it| place(extents[it].glyphs.end - 1) + 1);
            let end = extents.get(index).map_or(all.len(), |it| place(it.glyphs.start));
            &all[start.min(end)..end]
        };
        let name = |index: usize| shapes(&glyphs[extents[index].name.clone()]);
        let labelled = (0..extents.len())
            .filter(|&index| {
                labels::ends_with_name(gap_before(index), &name(index))
                    || labels::leads_a_line(&glyphs[extents[index].glyphs.clone()], &name(index))
            })
            .count();
        let has_labels = labelled * LABELLED_SHARE >= extents.len();

        let mut page = Self { blocks: Vec::new(), remarks: Vec::new() };
        let mut column = Vec::new();
        for (index, extent) in extents.iter().enumerate().filter(|(index, _)| !is_graph[*index]) {
            let (printed, name) = (&glyphs[extent.glyphs.clone()], name(index));
            let (within, places) = labels::within(source, printed, &name);
            let (mut code, inner_label) = page.lift(source, printed, places, &furniture);
            if extent.opener == "ENTITY" {
                columns::rejoin(&mut code);
            } else {
                columns::rejoin_assignments(&mut code);
            }
            let mut asides = asides::page_breaks(&code, &name);
            asides.extend(asides::margins(&code, &name, has_labels));
            asides.extend(asides::ellipses(&code));
            asides.sort_by_key(|aside| aside.glyphs.start);

            let above = labels::column(source, gap_before(index));
            if !above.is_empty() {
                column = above;
            }
            column.extend(within);
            let own = labels::of_name(&column, &name).filter(|_| !name.is_empty());
            let label_name = own.map(|label| label.name.clone());
            let in_column = own.map(|label| label.chinese.clone()).filter(|it| !it.is_empty());
            let nearest = labels::label(gap_before(index)).or(inner_label);
            let in_prose = || prose::beside_name(gap_before(index), &name);
            let label = match own {
                Some(_) if column.len() == 1 => nearest.or(in_column),
                Some(_) => in_column.or(nearest),
                None if prose::ends_with_member(gap_before(index), &code) => None,
                None => in_prose().or(nearest),
            };
            // A heading names a declaration only if its section has no other.
            let ends_section =
                index + 1 == extents.len() || prose::has_heading(gap_before(index + 1));
            let label = label.or_else(in_prose);
            let label =
                label.or_else(|| prose::heading(gap_before(index)).filter(|_| ends_section));
            let next = extents.get(index + 1).map_or(&[][..], |it| &glyphs[it.glyphs.clone()]);
            let (before, after) = (prose_before(index), prose_before(index + 1));
            page.remarks.extend(prose::members(before, &code, after, next));
            // Names in one table are alike, so a label serves once.
            if let Some(used) = column.iter().position(|it| Some(&it.name) == label_name.as_ref()) {
                column.drain(..=used);
            }
            page.blocks.push(Block {
                glyphs: code,
                label: label.filter(|_| !name.is_empty()),
                label_name,
                name,
                asides,
                moved: Vec::new(),
                displaced: displaced(gap_before(index + 1), printed[printed.len() - 1].passage),
            });
        }
        let marked = marked.into_iter().map(|range| &all[range]);
        let kept: Vec<&[Glyph]> = marked.filter(|it| page.has_remark(source, it)).collect();
        page.remarks.extend(kept.into_iter().map(|remark| Remark::new(source, remark)));
        page.remarks.sort_by_key(|remark| remark.range.start());
        page
    }

    /// A block's code and the label set inside it. All else that is printed there becomes remarks.
    fn lift(
        &mut self,
        source: &str,
        printed: &[Glyph],
        labels: Vec<Range<usize>>,
        furniture: &Furniture,
    ) -> (Vec<Glyph>, Option<String>) {
        let code = self.set_aside(printed, labels, None);
        let code = self.set_aside(&code, furniture.within(source, &code), None);
        let (leads, label) = chinese_leads(&code);
        let code = self.set_aside(&code, leads, label.as_deref());
        let notes = remarks::chinese_notes(&code);
        self.remarks.extend(notes.iter().map(|note| Remark::of_note(&code[note.clone()])));
        let code = without(&code, &notes);
        (self.set_aside(&code, repeats::find(source, &code), None), label)
    }

    /// The glyphs outside the sorted `ranges`. A `label` among those gets a remark of its own later.
    fn set_aside(
        &mut self,
        glyphs: &[Glyph],
        ranges: Vec<Range<usize>>,
        label: Option<&str>,
    ) -> Vec<Glyph> {
        for run in ranges.chunk_by(|one, next| one.end == next.start) {
            let texts = run.iter().map(|range| glyph::printed(&glyphs[range.clone()]));
            let texts: Vec<String> = texts.filter(|text| Some(text.as_str()) != label).collect();
            if !texts.is_empty() {
                self.remarks.push(Remark {
                    range: cover(&glyphs[run[0].start..run[run.len() - 1].end]),
                    text: remark(&format!("beside the code: {}", texts.join(" / "))),
                    starts_line: false,
                });
            }
        }
        without(glyphs, &ranges)
    }

    /// Whether `marked` is a remark of the code, and neither a drawn rule nor a dash in prose.
    fn has_remark(&self, source: &str, marked: &[Glyph]) -> bool {
        let start = marked[0].range.start();
        let after = self.blocks.partition_point(|block| block.glyphs[0].range.start() < start);
        let end =
            self.blocks[..after].last().and_then(|it| it.glyphs.last()).map(|it| it.range.end());
        if end.is_some_and(|end| start < end) {
            return true;
        }
        let trails_code =
            end.is_some_and(|end| source[TextRange::new(end, start)].trim().is_empty());
        let is_typed = marked[0].gap == Gap::Line && marked[0].printed == '-';
        marked.iter().any(|glyph| glyph.printed.is_alphanumeric())
            && (marked[0].shape != b'-' || trails_code || is_typed)
    }
}

/// A document as its reader sees it, without markup.
pub struct Print<'s> {
    source: &'s str,
    glyphs: Vec<Glyph>,
}

impl<'s> Print<'s> {
    pub fn new(source: &'s str) -> Self {
        Self { source, glyphs: markup::glyphs(source) }
    }

    pub fn text(&self, range: TextRange) -> String {
        let index = |offset| self.glyphs.partition_point(|glyph| glyph.range.start() < offset);
        let text = text(self.source, &self.glyphs[index(range.start())..index(range.end())]);
        let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join("\n")
    }
}

impl Remark {
    fn of_note(glyphs: &[Glyph]) -> Self {
        Self { range: cover(glyphs), text: remark(&glyph::printed(glyphs)), starts_line: false }
    }

    fn new(source: &str, glyphs: &[Glyph]) -> Self {
        let printed = text(source, glyphs);
        // The marks themselves may be full-width.
        let mut inside = printed.chars();
        inside.nth(usize::from(glyphs[0].shape != b'-' || glyphs[1].shape == b'-'));
        let text = if glyphs[0].shape == b'-' {
            format!("--{}", inside.as_str())
        } else if printed.starts_with("(*")
            && printed.ends_with("*)")
            && printed.matches("(*").count() == printed.matches("*)").count()
        {
            printed
        } else {
            if glyphs.len() > 3 && shapes(&glyphs[glyphs.len() - 2..]) == "*)" {
                inside.nth_back(1);
            }
            remark(inside.as_str().trim())
        };
        Self { range: cover(glyphs), text, starts_line: glyphs[0].gap == Gap::Line }
    }
}

/// An embedded remark that holds `text`, whatever marks are in it.
pub fn remark(text: &str) -> String {
    format!("(* {} *)", text.replace("*)", "* )").replace("(*", "( *"))
}

/// The part of the page from the first glyph to the last.
pub(crate) fn cover(glyphs: &[Glyph]) -> TextRange {
    glyphs.iter().map(|glyph| glyph.range).reduce(TextRange::cover).unwrap_or_default()
}

/// The glyphs as printed, with the page's own white space between them.
pub(crate) fn text(source: &str, glyphs: &[Glyph]) -> String {
    let mut text = String::with_capacity(glyphs.len());
    for (index, glyph) in glyphs.iter().enumerate() {
        if index > 0 && glyph.gap != Gap::None {
            let plain =
                blank_between(source, &glyphs[index - 1], glyph).filter(|blank| blank.is_ascii());
            text.push_str(plain.unwrap_or(if glyph.gap == Gap::Line { "\n" } else { " " }));
        }
        if !glyph.range.is_empty() {
            text.push(glyph.printed);
        }
    }
    text
}

/// What lies between two glyphs, if it is only white space.
pub(crate) fn blank_between<'s>(source: &'s str, first: &Glyph, second: &Glyph) -> Option<&'s str> {
    source
        .get(first.range.end().into()..second.range.start().into())
        .filter(|between| between.trim().is_empty())
}

/// The glyphs outside the sorted `ranges`, each of which leaves a gap.
fn without(glyphs: &[Glyph], ranges: &[Range<usize>]) -> Vec<Glyph> {
    let mut kept: Vec<Glyph> = Vec::with_capacity(glyphs.len());
    let (mut start, mut gap) = (0, Gap::None);
    for range in ranges.iter().cloned().chain(std::iter::once(glyphs.len()..glyphs.len())) {
        if let [first, rest @ ..] = &glyphs[start..range.start] {
            kept.push(Glyph { gap: first.gap.max(gap), ..*first });
            kept.extend_from_slice(rest);
            gap = Gap::None;
        }
        gap =
            glyphs[range.clone()].iter().map(|glyph| glyph.gap).fold(gap.max(Gap::Space), Gap::max);
        start = range.end;
    }
    kept
}

/// The Chinese headings and labels set inside a block, and the first of those labels.
fn chinese_leads(glyphs: &[Glyph]) -> (Vec<Range<usize>>, Option<String>) {
    let cells = lines::cells(glyphs, 0..glyphs.len()).into_iter().skip(1);
    let leads: Vec<Range<usize>> = cells
        .map(|cell| cell.start..cell.start + labels::chinese_lead(&glyphs[cell]))
        .filter(|lead| !lead.is_empty())
        .collect();
    let is_heading = |lead: &Range<usize>| labels::label_text(&glyphs[lead.clone()]).is_none();
    // After a heading come the table's column titles, not this declaration's label.
    let label = leads
        .iter()
        .take_while(|lead| !is_heading(lead))
        .find_map(|lead| labels::label_text(&glyphs[lead.clone()]));
    (leads, label)
}

/// The lines of code among the first few of `after`, up to the last that ends as a statement does.
fn displaced(after: &[Glyph], passage: u8) -> Vec<Vec<Glyph>> {
    const MOST_LINES: usize = 3;
    // What follows `:=` is known by its start, even where its `;` is misread.
    let is_value = |line: &[Glyph]| {
        shapes(line).trim_start_matches([':', ';']).starts_with('=')
            && line.iter().any(Glyph::is_word)
    };
    let is_terminated =
        |line: &[Glyph]| line.len() > 2 && (line[line.len() - 1].shape == b';' || is_value(line));
    let is_like_code = |line: &&[Glyph]| {
        let words = line.iter().filter(|glyph| glyph.gap != Gap::None).count();
        let has_operator = line.iter().any(|glyph| b":=".contains(&glyph.shape));
        lines::has_keyword(line) || (is_terminated(line) && (words <= 2 || has_operator))
    };
    let lines = after.chunk_by(|_, next| next.gap < Gap::Cell).take(MOST_LINES);
    let lines = lines.take_while(|line| {
        line[0].gap == Gap::Line && line[0].passage == passage && !line.iter().any(Glyph::is_han)
    });
    let mut lines: Vec<Vec<Glyph>> = lines.filter(is_like_code).map(<[Glyph]>::to_vec).collect();
    lines.truncate(lines.iter().rposition(|line| is_terminated(line)).map_or(0, |last| last + 1));
    lines
}

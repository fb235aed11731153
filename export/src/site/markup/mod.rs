//! Renders the text of remarks. A tagged remark is AsciiDoc, and any other is plain text.
//!
//! This reads the part of AsciiDoc that annotated schemas use, and is no full processor, because
//! that would let a remark pass HTML through and include files. Every element here comes from a
//! template, and a remark's own characters are always escaped.

mod asciimath;
mod blocks;
mod formula;
mod inline;
mod table;
#[cfg(test)]
mod tests;

use express_analysis::Location;
use express_analysis::inspect::Phrase;
use express_messages::{Language, Message, msg};
use maud::{Markup, html};

use self::blocks::{Block, Content, ListItem, ListKind};
use self::formula::Notation;
use self::table::{Cell, Table};

/// A formula is quoted in a note by no more characters than this.
const LONGEST_QUOTE: usize = 40;
const LINK_OPENER: &str = "<<express:";

pub(super) struct Renderer<'a> {
    pub(super) language: Language,
    pub(super) phrases: &'a [Phrase],
    pub(super) cross_reference: &'a dyn Fn(CrossReference<'_>) -> Markup,
    /// Is told of whatever cannot be shown as its author meant.
    pub(super) report: &'a dyn Fn(Message),
}

#[derive(Clone, Copy)]
pub(super) enum CrossReference<'a> {
    /// `<<express:path,caption>>`, which the analysis has resolved.
    Declared { target: Option<Location>, caption: &'a str },
    /// `<<name>>` or `<<name,caption>>`
    Anchor { name: &'a str, caption: Option<&'a str> },
}

/// A block that a cross-reference can name.
pub(super) struct Anchor {
    pub(super) name: String,
    pub(super) title: Option<String>,
}

pub(super) fn anchors(phrases: &[Phrase]) -> Vec<Anchor> {
    let blocks = blocks::parse(&joined(phrases), 0);
    let (mut anchors, mut pending) = (Vec::new(), Vec::from_iter(&blocks));
    while let Some(block) = pending.pop() {
        let title = block.title.clone().filter(|it| !it.contains(LINK_OPENER));
        anchors.extend(block.anchor.clone().map(|name| Anchor { name, title }));
        pending.extend(block.children());
    }
    anchors
}

/// The text of the phrases, in which a link is its position among them, as in `<<express:3>>`.
fn joined(phrases: &[Phrase]) -> String {
    let text = |(position, phrase): (usize, &Phrase)| match phrase {
        Phrase::Text(text) => text.replace("\r\n", "\n").replace('\r', "\n"),
        Phrase::Link { .. } => format!("{LINK_OPENER}{position}>>"),
    };
    phrases.iter().enumerate().map(text).collect()
}

/// The prefix keeps a remark from taking an `id` of the page's own.
pub(super) fn anchor_id(name: &str) -> String {
    format!("ref-{name}")
}

impl Renderer<'_> {
    pub(super) fn asciidoc(&self) -> Markup {
        self.blocks(&blocks::parse(&joined(self.phrases), 0))
    }

    /// Keeps the lines, since plain remarks often hold lists and tables that are laid out by hand.
    pub(super) fn plain(&self) -> Markup {
        let text = joined(self.phrases);
        html! { @for paragraph in text.split("\n\n") { p.lines { (self.with_links(paragraph)) } } }
    }

    pub(super) fn admonition(&self, heading: &Message, content: &Markup) -> Markup {
        html! { aside { p.label { (heading.words(self.language)) } (content) } }
    }

    fn blocks(&self, blocks: &[Block]) -> Markup {
        html! {
            @for block in blocks {
                @if block.anchor.is_some() || block.title.is_some() {
                    figure id=[block.anchor.as_deref().map(anchor_id)] {
                        @if let Some(title) = &block.title { figcaption { (self.inline(title)) } }
                        (self.content(&block.content))
                    }
                } @else {
                    (self.content(&block.content))
                }
            }
        }
    }

    fn content(&self, content: &Content) -> Markup {
        match content {
            Content::Paragraph(text) => html! { p { (self.inline(text)) } },
            Content::Heading(text) => html! { h4 { (self.inline(text)) } },
            Content::Listing(text) => html! { pre { (self.with_links(text)) } },
            Content::Formula(notation, text) => {
                html! { div.scroll { (self.formula(*notation, text, true)) } }
            }
            Content::Image(file) => {
                (self.report)(msg!(site_image_left_out, file));
                html! { p.absent { (msg!(site_image, file).words(self.language)) } }
            }
            Content::Admonition(name, blocks) => {
                let heading = match name.as_str() {
                    "example" => msg!(hover_section_example),
                    "note" | "tip" => msg!(hover_section_note),
                    _ => msg!(site_important),
                };
                self.admonition(&heading, &self.blocks(blocks))
            }
            Content::Quote(blocks) => html! { blockquote { (self.blocks(blocks)) } },
            Content::Group(blocks) => self.blocks(blocks),
            Content::List(kind, items) => self.list(*kind, items),
            Content::Table(table) => self.table(table),
        }
    }

    fn list(&self, kind: ListKind, items: &[ListItem]) -> Markup {
        let plain = || html! { @for item in items { li { (self.blocks(&item.blocks)) } } };
        match kind {
            ListKind::Bulleted => html! { ul { (plain()) } },
            ListKind::Numbered => html! { ol { (plain()) } },
            ListKind::Terms => html! {
                dl { @for item in items { dt { (self.inline(&item.term)) } dd { (self.blocks(&item.blocks)) } } }
            },
        }
    }

    fn table(&self, table: &Table<Vec<Block>>) -> Markup {
        let cell = |cell: &Cell<Vec<Block>>, is_header: bool| {
            let [columns, rows] = [cell.columns, cell.rows].map(|it| (it > 1).then_some(it));
            let content = self.blocks(&cell.content);
            if is_header {
                html! { th colspan=[columns] rowspan=[rows] { (content) } }
            } else {
                html! { td colspan=[columns] rowspan=[rows] { (content) } }
            }
        };
        html! {
            div.scroll { table {
                @for (position, row) in table.rows.iter().enumerate() {
                    tr { @for it in row { (cell(it, table.has_header && position == 0)) } }
                }
            } }
        }
    }

    fn formula(&self, notation: Notation, text: &str, is_block: bool) -> Markup {
        formula::mathml(notation, text, is_block).unwrap_or_else(|| {
            let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
            let start: String = words.chars().take(LONGEST_QUOTE).collect();
            (self.report)(msg!(site_formula_unread, start));
            html! { code.lines { (text) } }
        })
    }
}

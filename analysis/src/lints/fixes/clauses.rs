//! Adds names to a schema's interface clauses, and takes names out.

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange};

use super::layout::{Layout, Opening};
use crate::TextEdit;
use crate::model::{ImportId, ItemPlace, Model, ResolvedItem, SchemaId};
use crate::source::Source;

/// A name to bring into a schema.
#[derive(Clone, PartialEq)]
pub(crate) struct InterfacedName {
    pub(crate) is_use: bool,
    pub(crate) schema: String,
    pub(crate) name: String,
    pub(crate) alias: Option<String>,
}

#[derive(Clone, Copy)]
pub(crate) struct Clause<'a> {
    pub(crate) node: ast::Interface<'a>,
    pub(crate) resolved: &'a ResolvedItem,
}

impl Clause<'_> {
    pub(crate) fn is_from(self, schema: &str) -> bool {
        self.node.schema().is_some_and(|it| it.text().eq_ignore_ascii_case(schema))
    }

    /// Whether it has a list, and no name would be left in that.
    pub(crate) fn is_emptied_by(self, removed: &[ImportId]) -> bool {
        self.resolved.imports().next().is_some()
            && self.resolved.imports().all(|it| removed.contains(&it))
    }

    fn entries(self) -> Vec<TextRange> {
        self.node.items().map(AstNode::range).collect()
    }
}

/// The interface clauses of a schema, which is in `source`.
pub(crate) fn interface_clauses<'a>(
    model: &'a Model,
    source: Source<'a>,
    schema: SchemaId,
) -> impl Iterator<Item = Clause<'a>> + Clone {
    let head = model[schema].place;
    (head.item + 1..).map_while(move |item| {
        let node = ast::Interface::cast(source.parse.items().get(item as usize)?.node())?;
        Some(Clause { node, resolved: model.item_at(ItemPlace { item, ..head })? })
    })
}

/// A name goes into a list from the same schema if there is one, else into a new clause. None for
/// declarations that stand in no SCHEMA.
pub(crate) fn clause_edits(
    model: &Model,
    source: Source<'_>,
    schema: SchemaId,
    added: &[InterfacedName],
    removed: &[ImportId],
) -> Option<Vec<TextEdit>> {
    let (layout, head) = (Layout(source), model[schema].place.item as usize);
    source.parse.items().get(head).filter(|it| it.kind() == SyntaxKind::SchemaHead)?;
    let clauses: Vec<_> = interface_clauses(model, source, schema).collect();
    let mut edits: Vec<_> = clauses.iter().flat_map(|&it| removals(layout, it, removed)).collect();
    let mut opening = layout.after_item(head + clauses.len());
    opening.is_spaced &= clauses.is_empty();
    let mut added = added.to_vec();
    added.sort_by(|a, b| (!a.is_use, &a.schema).cmp(&(!b.is_use, &b.schema)));
    for names in added.chunk_by(|a, b| (a.is_use, &a.schema) == (b.is_use, &b.schema)) {
        let takes_them = |it: &&Clause<'_>| {
            it.node.is_use() == names[0].is_use
                && it.is_from(&names[0].schema)
                && it.node.items().next().is_some()
                && !it.is_emptied_by(removed)
        };
        let entries = names.iter().map(|it| match &it.alias {
            Some(alias) => format!("{} {} {alias}", it.name, layout.keywords("AS")),
            None => it.name.clone(),
        });
        let entries: Vec<_> = entries.collect();
        edits.push(match clauses.iter().find(takes_them) {
            Some(clause) => layout.append(&clause.entries(), &entries)?,
            None => new_clause(layout, opening, &names[0], &entries),
        });
        opening.is_spaced = false;
    }
    Some(edits)
}

fn new_clause(
    layout: Layout<'_>,
    opening: Opening<'_>,
    first: &InterfacedName,
    entries: &[String],
) -> TextEdit {
    const LONGEST_LINE: usize = 100;
    let keywords = layout.keywords(if first.is_use { "USE FROM" } else { "REFERENCE FROM" });
    let head = format!("{keywords} {}", first.schema);
    let line = format!("{head} ({});", entries.join(", "));
    if line.len() <= LONGEST_LINE || entries.len() == 1 {
        return opening.insert(&[line]);
    }
    let step = layout.step();
    let list = entries.join(&format!(",{}{}{step} ", opening.line_end, opening.indent));
    opening.insert(&[head, format!("{step}({list});")])
}

fn removals(layout: Layout<'_>, clause: Clause<'_>, removed: &[ImportId]) -> Vec<TextEdit> {
    if clause.is_emptied_by(removed) {
        let range = clause.node.range();
        return vec![layout.removal(range.cover_offset(layout.past_remarks(range.end())))];
    }
    let is_removed: Vec<_> = clause.resolved.imports().map(|it| removed.contains(&it)).collect();
    if !is_removed.contains(&true) {
        return Vec::new();
    }
    let entries = clause.entries();
    let mut ranges = Vec::new();
    for (position, &entry) in entries.iter().enumerate().take(is_removed.len()) {
        if !is_removed[position] {
            continue;
        }
        // A name takes the comma after it along, unless no name is left on that side.
        let gap = match entries.get(position + 1) {
            Some(next) if is_removed[position..].contains(&false) => {
                TextRange::new(entry.end(), next.start())
            }
            _ => TextRange::new(entries[position - 1].end(), entry.start()),
        };
        let in_gap = clause.node.node().tokens().filter(|it| gap.contains_range(it.range()));
        let in_gap: Vec<_> = in_gap.collect();
        let has_remark = in_gap.iter().any(|it| it.kind().is_remark());
        let dropped = in_gap.iter().filter(|it| !has_remark || it.kind() == SyntaxKind::Comma);
        ranges.extend(dropped.map(|it| it.range()).chain([entry]));
    }
    ranges.into_iter().map(|range| TextEdit { range, text: String::new() }).collect()
}

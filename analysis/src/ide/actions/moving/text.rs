//! Cuts a declaration out with its remarks, and writes it as its new file is written.

use express_syntax::{SyntaxKind, TextRange, TextSize, Token, is_reserved};

use super::{Subject, Target};
use crate::ide::actions::last_item;
use crate::ide::trial::Carried;
use crate::lints::fixes::{Layout, Opening, insertion, interface_clauses};
use crate::model::Def;
use crate::semantics::annotations::{PathKind, annotations, is_annotation};
use crate::semantics::{ItemView, line_breaks, range_at, token_before};
use crate::{FileId, Location, TextEdit};

/// The text that moves.
pub(super) struct Pieces {
    file: FileId,
    /// The declaration with the remarks beside it, and then the tagged remarks that stand elsewhere.
    pub(super) ranges: Vec<TextRange>,
}

impl Pieces {
    pub(super) fn hold(&self, file: FileId, offset: TextSize) -> bool {
        file == self.file && self.ranges.iter().any(|it| it.contains(offset))
    }
}

pub(super) fn pieces(subject: &Subject<'_>) -> Pieces {
    let (layout, code) = (Layout(subject.source), subject.node.range());
    let tagged = tagged_remarks(subject);
    let is_own = |remark: Token<'_>| !is_annotation(remark) || tagged.contains(&trimmed(remark));
    let before = |offset| token_before(subject.source.parse, offset);
    let (mut start, mut first_remark) = (code.start(), code.start());
    for token in std::iter::successors(before(start), |it| before(it.range().start())) {
        match (token.kind(), line_breaks(token)) {
            (SyntaxKind::Whitespace, 0) => {}
            // Only now is it known that no code stands before those remarks on their line.
            (SyntaxKind::Whitespace, breaks) => {
                start = first_remark;
                if breaks > 1 {
                    break;
                }
            }
            (kind, _) if kind.is_remark() && is_own(token) => first_remark = token.range().start(),
            _ => break,
        }
    }
    let main = TextRange::new(start, layout.past_remarks(code.end()));
    let apart = tagged.iter().copied().filter(|&it| !main.contains_range(it));
    Pieces { file: subject.source.file, ranges: std::iter::once(main).chain(apart).collect() }
}

fn trimmed(remark: Token<'_>) -> TextRange {
    TextRange::at(remark.range().start(), TextSize::of(remark.text().trim_end()))
}

/// Those between the file's items that are about the declaration or a part of it.
fn tagged_remarks(subject: &Subject<'_>) -> Vec<TextRange> {
    let Subject { sema, source, id, .. } = *subject;
    let tags = annotations(sema.db, source.file).tags.iter();
    let about_it = tags.filter_map(|tag| {
        let view = ItemView::at(sema.db, source, tag.path.start())?;
        let resolution = view.resolve_path(tag.path, PathKind::Tag);
        let mut owners = std::iter::successors(resolution.subject, |&it| sema.owner(it));
        let is_about_it = resolution.sema.is(sema) && owners.any(|it| it == Def::Decl(id));
        let remark = Layout(source).token_at(tag.path.start())?;
        (is_about_it && !view.item.range().contains(tag.path.start())).then(|| trimmed(remark))
    });
    about_it.collect()
}

/// The edits that remove and insert the pieces. `respellings` are made in them on the way.
pub(super) fn carry(
    subject: &Subject<'_>,
    target: &Target<'_>,
    pieces: &Pieces,
    respellings: &[TextEdit],
) -> (Vec<(FileId, TextEdit)>, Vec<Carried>) {
    let (from, to) = (Layout(subject.source), Layout(target.source));
    let Destination { opening, mut text, closer } = Destination::of(subject, target);
    let mut kept = Vec::new();
    for (position, &piece) in pieces.ranges.iter().enumerate() {
        text += &Opening { is_spaced: opening.is_spaced || position > 0, ..opening }.lead();
        let old = in_keyword_case(from, to, piece);
        let mut edits = line_starts(from, piece, opening);
        edits.extend(respellings.iter().filter(|it| piece.contains_range(it.range)).cloned());
        edits.sort_by_key(|it| it.range.start());
        edits.dedup_by(|next, kept| next.range.start() < kept.range.end());
        let mut done = piece.start();
        for edit in edits.into_iter().chain([insertion(piece.end(), String::new())]) {
            let range = TextRange::new(done, edit.range.start());
            kept.push((range, TextSize::of(&text)));
            text.extend([&old[range - piece.start()], &edit.text]);
            done = edit.range.end();
        }
    }
    text += &closer;
    // A tail remark would swallow the rest of the line.
    let rest = target.source.text[opening.at.into()..].lines().next().unwrap_or_default();
    if !rest.trim().is_empty() {
        text += opening.line_end;
    }
    let carried = |(range, start)| Carried {
        from: Location { file: pieces.file, range },
        to: (target.source.file, opening.at),
        before_end: TextSize::of(&text) - start,
    };
    let carried = kept.into_iter().map(carried).collect();
    let mut removed = pieces.ranges.clone();
    // A CONSTANT block cannot be empty.
    let item = subject.cursor.view.item;
    if item.kind() == SyntaxKind::ConstantBlock && item.node().children().count() == 1 {
        removed[0] = removed[0].cover(item.range());
    }
    let removals = removed.into_iter().map(|it| (pieces.file, from.removal(it)));
    (removals.chain([(target.source.file, insertion(opening.at, text))]).collect(), carried)
}

/// Where the pieces go, with what must be written before and after them.
struct Destination<'db> {
    opening: Opening<'db>,
    text: String,
    closer: String,
}

impl<'db> Destination<'db> {
    /// The end of the schema, or for a constant the end of its CONSTANT block.
    fn of(subject: &Subject<'_>, target: &Target<'db>) -> Self {
        let Target { sema, source, schema, .. } = *target;
        let layout = Layout(source);
        let plain = |opening| Self { opening, text: String::new(), closer: String::new() };
        if subject.node.kind() != SyntaxKind::ConstantDecl {
            return plain(layout.after_item(last_item(source, sema.model, schema)));
        }
        let clauses = interface_clauses(sema.model, source, schema).count();
        let last_clause = sema.model[schema].place.item as usize + clauses;
        let (outer, next) =
            (layout.after_item(last_clause), &source.parse.items()[last_clause + 1]);
        if next.kind() == SyntaxKind::ConstantBlock
            && let Some(last) = next.node().children().last().map(|it| it.range())
        {
            let (at, indent) = (layout.past_remarks(last.end()), layout.indent_at(last.start()));
            return plain(Opening { at, indent, is_spaced: false, ..outer });
        }
        let inner = Opening { is_spaced: false, ..outer };
        Self {
            opening: Opening { step: layout.step(), ..inner },
            text: outer.lead() + &layout.keywords("CONSTANT"),
            closer: inner.lead() + &layout.keywords("END_CONSTANT;"),
        }
    }
}

fn tokens_in(layout: Layout<'_>, range: TextRange) -> impl Iterator<Item = Token<'_>> {
    let all = std::iter::successors(layout.token_at(range.start()), move |it| {
        layout.token_at(it.range().end())
    });
    all.take_while(move |it| it.range().start() < range.end())
}

fn in_keyword_case(from: Layout<'_>, to: Layout<'_>, piece: TextRange) -> String {
    let mut text = from.0.text[piece].to_owned();
    if from.has_lower_case_keywords() != to.has_lower_case_keywords() {
        for token in tokens_in(from, piece).filter(|it| is_reserved(it.text())) {
            let range = std::ops::Range::<usize>::from(token.range() - piece.start());
            text.replace_range(range, &to.keywords(&token.text().to_ascii_uppercase()));
        }
    }
    text
}

/// Gives each line of a piece the line end and the indentation of its new place. The lines of a remark
/// keep their indentation, which may be part of its text.
fn line_starts(from: Layout<'_>, piece: TextRange, opening: Opening<'_>) -> Vec<TextEdit> {
    let (text, old_indent) = (&from.0.text[piece], from.indent_at(piece.start()));
    let edit = |(at, _): (usize, &str)| {
        let (start, rest) = (at - usize::from(text[..at].ends_with('\r')), &text[at + 1..]);
        let token = from.token_at(piece.start() + TextSize::new(at as u32));
        let is_indented = token.is_some_and(|it| it.kind() == SyntaxKind::Whitespace)
            && rest.starts_with(old_indent)
            && !rest.starts_with(['\r', '\n']);
        let (old, new) = match is_indented {
            true => (old_indent, [opening.indent, opening.step].concat()),
            false => ("", String::new()),
        };
        let range = range_at(start, at + 1 + old.len() - start) + piece.start();
        let text = [opening.line_end, &new].concat();
        (from.0.text[range] != text).then_some(TextEdit { range, text })
    };
    text.match_indices('\n').filter_map(edit).collect()
}

//! The label column of a table: a Chinese name over the declaration's own name in brackets.

use std::ops::Range;

use super::glyph::{Gap, Glyph, distance, distance_up_to, printed, shapes};
use super::lines::{before, cells, is_code};
use crate::costs;

pub(super) const LONGEST_LABEL: usize = 30;
pub(super) const LONGEST_NAME: usize = 80;

/// The most lines that a bracketed name is wrapped over.
const NAME_LINES: usize = 4;
/// The narrowest column that a name is wrapped in.
const WRAPPED_NAME: usize = 10;
/// The most labels that are searched for one declaration's.
const LONGEST_COLUMN: usize = 100;

/// One cell of the label column.
pub(super) struct Label {
    /// Empty where the scanner knew no Chinese.
    pub chinese: String,
    /// As shapes, without its brackets.
    pub name: String,
    glyphs: Range<usize>,
}

/// The labels in the text between two declarations. An engine may read the whole column first.
pub(super) fn column(source: &str, glyphs: &[Glyph]) -> Vec<Label> {
    let cells = cells(glyphs, 0..glyphs.len());
    let (mut labels, mut chinese) = (Vec::new(), String::new());
    for (index, cell) in cells.iter().enumerate() {
        let line = &glyphs[cell.clone()];
        let text = label_text(line);
        let is_wrapped = line[0].gap == Gap::Line
            && before(source, glyphs, cell.start).matches('\n').count() < 2;
        match &text {
            Some(text) if is_wrapped && chinese.chars().count() < LONGEST_LABEL => chinese += text,
            Some(text) => chinese.clone_from(text),
            None if line[0].shape != b'(' => chinese.clear(),
            None => {}
        }
        let open = line.iter().rposition(|glyph| glyph.shape == b'(');
        if let Some(open) = open.filter(|&open| open == 0 || text.is_some()) {
            let end = cells[cells.len().min(index + NAME_LINES) - 1].end;
            if let Some(name) = bracketed_name(&glyphs[cell.start + open..end]) {
                let glyphs = cell.start + open..cell.start + open + name.len() + "()".len();
                labels.push(Label { chinese: std::mem::take(&mut chinese), name, glyphs });
            }
        }
    }
    labels.split_off(labels.len().saturating_sub(LONGEST_COLUMN))
}

/// The labels of other rows that stand inside the block of `name`, and the places of their names.
/// One alone may be a list of supertypes.
pub(super) fn within(source: &str, block: &[Glyph], name: &str) -> (Vec<Label>, Vec<Range<usize>>) {
    let mut labels = column(source, block);
    labels.retain(|label| {
        let ends_line = block.get(label.glyphs.end).is_some_and(|next| next.gap == Gap::Line);
        !label.chinese.is_empty() && ends_line && block[label.glyphs.start].gap == Gap::Line
    });
    if labels.len() < 2 && of_name(&labels, name).is_none() {
        labels.clear();
    }
    let places = labels.iter().filter(|_| labels.len() > 1).map(|it| it.glyphs.clone()).collect();
    (labels, places)
}

fn bracketed_name(glyphs: &[Glyph]) -> Option<String> {
    let close = glyphs.iter().take(LONGEST_NAME).position(|glyph| glyph.shape == b')')?;
    let name = &glyphs[1..close];
    let marks = name.iter().filter(|glyph| !glyph.is_word()).count();
    (!name.is_empty()
        && marks * costs::LETTERS_PER_MARK <= name.len()
        && name.iter().all(|it| !b"(,;".contains(&it.shape)))
    .then(|| shapes(name))
}

/// The label among `labels` that gives `name`, or nearly.
pub(super) fn of_name<'l>(labels: &'l [Label], name: &str) -> Option<&'l Label> {
    let slack = name.len() / 2;
    let near = labels.iter().filter(|label| label.name.len().abs_diff(name.len()) <= slack);
    let distances = near.map(|label| (distance(&label.name, name), label));
    distances.min_by_key(|it| it.0).filter(|it| it.0 <= slack).map(|it| it.1)
}

/// How much of the start of a line or cell is certainly a Chinese label or heading.
pub(super) fn chinese_lead(cell: &[Glyph]) -> usize {
    let is_code_mark = |glyph: &Glyph| b"':;=".contains(&glyph.shape) && glyph.printed.is_ascii();
    let lead = &cell[..cell.iter().position(is_code_mark).unwrap_or(cell.len())];
    let Some(last) = lead.iter().rposition(Glyph::is_han).filter(|&last| !is_code(&lead[..last]))
    else {
        return 0;
    };
    let rest = &cell[last + 1..];
    if !is_code(rest) && lead.len() == cell.len() {
        return cell.len();
    }
    let name = rest
        .first()
        .filter(|first| first.shape == b'(')
        .and(rest.iter().position(|glyph| glyph.shape == b')'));
    last + 1 + name.map_or(0, |close| close + 1)
}

/// The Chinese label that ends `before`, the text between a declaration and the one above it.
pub(super) fn label(before: &[Glyph]) -> Option<String> {
    let lines =
        cells(before, before.len().saturating_sub(LONGEST_LABEL + LONGEST_NAME)..before.len());
    let last_chinese =
        lines.iter().rposition(|line| before[line.clone()].iter().any(Glyph::is_han))?;
    let after = &before[lines[last_chinese].end..];
    if after.first().is_some_and(|first| first.shape != b'(') {
        return None;
    }
    let mut parts: Vec<String> = Vec::new();
    for line in lines[..=last_chinese].iter().rev() {
        let Some(part) = label_text(&before[line.clone()]) else { break };
        parts.insert(0, part);
        // Only a label set over a bracketed name is known to wrap.
        if after.is_empty() || before[line.start].gap == Gap::Cell {
            break;
        }
    }
    let names_nothing = |label: &str| label.is_empty() || (after.is_empty() && is_title(label));
    Some(parts.concat()).filter(|label| !names_nothing(label))
}

/// Whether `text` heads a part of a document, as "Formal representation" does, and names no thing.
pub(super) fn is_title(text: &str) -> bool {
    const TITLES: &str = "实体 类型 函数 规则 属性 概述 总则 术语 示例 范围 模式 枚举 枚举类型 选择类型 \
        定义类型 全局规则";
    const ENDINGS: &str = "定义 描述 表达 表示 规定 说明 要求 规范 如下 模式";
    TITLES.split(' ').any(|title| title == text) || ENDINGS.split(' ').any(|it| text.ends_with(it))
}

/// The Chinese of one line of a label. A heading or a sentence is no label.
pub(super) fn label_text(line: &[Glyph]) -> Option<String> {
    let last = line.iter().rposition(Glyph::is_han)?;
    let end = (last..line.len()).find(|&at| line[at].shape == b'(').unwrap_or(line.len());
    let text = printed(&line[..end]);
    let is_numbered =
        line[..end].windows(2).any(|pair| pair[0].shape == b'.' && pair[1].shape.is_ascii_digit());
    let is_heading = is_numbered
        || text.contains("EXPRESS")
        || text.starts_with("续表")
        || text.starts_with('#');
    let is_sentence = text.contains(['。', '，', '：', '；']) || text.ends_with(':');
    (end <= LONGEST_LABEL && !is_heading && !is_sentence).then_some(text)
}

/// Whether `text` is `name`, misread no more than a label usually is.
fn spells(text: &str, name: &str) -> bool {
    text.len() >= 4 && distance_up_to(text, name, text.len() / 2).is_some()
}

/// Whether `text` is one line of the bracketed `name`, with its bracket.
pub(super) fn is_bracketed_part(text: &str, name: &str) -> bool {
    let text = text.trim_end_matches('|');
    let part = text.trim_matches(['(', ')']);
    let Some(spare) = (name.len() + 2).checked_sub(part.len()).map(|spare| spare.saturating_sub(2))
    else {
        return false;
    };
    (text.starts_with('(') && spells(part, &name[..name.len() - spare]))
        || (text.ends_with(')') && spells(part, &name[spare..]))
}

/// Whether `before` ends with the bracketed name, as the label column gives it.
pub(super) fn ends_with_name(before: &[Glyph], name: &str) -> bool {
    let tail = shapes(&before[before.len().saturating_sub(name.len() + 4)..]);
    tail.rfind('(').is_some_and(|open| is_bracketed_part(&tail[open..], name))
}

/// Whether a line of a block starts with a bracket and the block's own name, which is never code.
pub(super) fn leads_a_line(block: &[Glyph], name: &str) -> bool {
    let is_label = |cell: &Range<usize>| {
        let line = &block[cell.clone()];
        let chunk = line.chunk_by(|_, next| next.gap == Gap::None).next().unwrap_or_default();
        let text = if chunk[0].shape == b'(' { shapes(&chunk[1..]) } else { return false };
        text.strip_suffix(')') == Some(name)
            || (text.len() >= WRAPPED_NAME && name.starts_with(&text))
    };
    cells(block, 0..block.len()).iter().any(is_label)
}

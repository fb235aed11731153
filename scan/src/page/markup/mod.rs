//! Sees through HTML, Markdown, AsciiDoc and table markup to the glyphs that a reader would see.
//!
//! Text and Markdown are read alike, since OCR engines mix them with each other and with HTML.

mod asciidoc;
mod html;
mod latex;
mod numbers;
#[cfg(test)]
mod tests;

use express_syntax::{TextRange, TextSize};

use self::html::Elements;
use super::glyph::{Escapes, Gap, Glyph, ascii_shapes};

/// Parts the files that are read as one document. Each has markup of its own.
pub const FILE_BREAK: char = '\u{1c}';
const LONGEST_BOLD: usize = 120;

pub(super) fn glyphs(text: &str) -> Vec<Glyph> {
    let mut all: Vec<Glyph> = Vec::new();
    let mut start = TextSize::new(0);
    for file in text.split(FILE_BREAK) {
        let mut glyphs = Reader::new(file).read();
        numbers::remove(&mut glyphs);
        for glyph in &mut glyphs {
            glyph.range += start;
        }
        if all.is_empty() {
            all = glyphs
        } else {
            all.append(&mut glyphs)
        }
        start += TextSize::of(file) + TextSize::of(FILE_BREAK);
    }
    all
}

struct Reader<'t> {
    text: &'t str,
    glyphs: Vec<Glyph>,
    /// The widest gap since the last glyph.
    gap: Gap,
    elements: Elements,
    /// Whether it is a page of HTML, in which Markdown's marks are text.
    is_html: bool,
    /// The open blocks, if it is AsciiDoc.
    asciidoc: Option<asciidoc::Blocks<'t>>,
    /// Whether a converter has put a backslash before marks, in strings too.
    is_escaped: bool,
    /// The width of the current pipe table.
    columns: usize,
    in_fence: bool,
    passage: u8,
    line: Line,
}

/// What holds until the end of the line.
#[derive(Default)]
struct Line {
    end: usize,
    is_row: bool,
    /// How many more bars part cells. Code is rarely escaped, so later ones belong to it.
    borders: usize,
    has_code_spans: bool,
    in_bold: bool,
    in_string: bool,
    /// Whether a tag or a character reference has been read.
    has_html: bool,
}

impl<'t> Reader<'t> {
    fn new(text: &'t str) -> Self {
        Self {
            text,
            glyphs: Vec::with_capacity(text.len()),
            gap: Gap::Line,
            elements: Elements::default(),
            is_html: html::is_document(text),
            asciidoc: asciidoc::is_document(text).then(asciidoc::Blocks::default),
            is_escaped: text.contains(r"END\_") || text.contains(r"\*)"),
            columns: 2,
            in_fence: false,
            passage: 0,
            line: Line::default(),
        }
    }

    fn read(mut self) -> Vec<Glyph> {
        let (mut at, mut starts_line) = (0, true);
        while at < self.text.len() {
            let length = memchr::memchr2(b'\n', b'\r', &self.text.as_bytes()[at..]);
            let end = length.map_or(self.text.len(), |length| at + length);
            self.line = Line { end, ..Line::default() };
            if starts_line && !self.is_html {
                at = self.start_line(at);
            }
            while at < self.line.end {
                at += self.step(at);
            }
            // A tag may have run on to a later line.
            starts_line = at <= end;
            if starts_line {
                let is_wrap = self.is_html && self.elements.wraps_lines();
                self.widen(if is_wrap { Gap::Space } else { Gap::Line });
                at = end + 1;
            }
        }
        self.glyphs
    }

    /// Reads the markup that governs a whole line, and gives the start of its text.
    fn start_line(&mut self, start: usize) -> usize {
        match self.asciidoc.as_mut().map(|it| it.read(&self.text[start..self.line.end])) {
            Some(asciidoc::Line::Fence) => return self.pass_fence(),
            Some(asciidoc::Line::Hidden) => return self.line.end,
            Some(asciidoc::Line::Text(shown)) => {
                self.line.end = start + shown.len();
                self.line.borders =
                    if self.in_fence || !shown.starts_with('|') { 0 } else { self.columns };
                return start;
            }
            None => {}
        }
        let content = without_margin(&self.text[start..self.line.end]);
        let start = self.line.end - content.len();
        let content = content.trim_end();
        let is_fence = content.starts_with("~~~")
            || content
                .strip_prefix("```")
                .is_some_and(|rest| !rest.trim_matches('`').contains(' '));
        if is_fence {
            return self.pass_fence();
        }
        if self.in_fence {
            return start;
        }
        // Code may be wrapped before one `||` and after the next.
        let is_code = content.starts_with("||") && content.ends_with("||");
        let is_row =
            content.len() > 2 && content.starts_with('|') && content.ends_with('|') && !is_code;
        if is_row && content.contains('-') && content.bytes().all(|byte| b"|-: ".contains(&byte)) {
            self.columns = content.matches('|').count() - 1;
            return self.line.end;
        }
        self.line.has_code_spans =
            content.matches('`').count().is_multiple_of(2) && !content.starts_with("--");
        // A backslash after a mark is no qualifier, but a line break.
        let has_break = content.strip_suffix('\\').is_some_and(|it| it.ends_with([';', ',', '(']));
        if is_row || has_break {
            self.line.end = start + content.len() - 1;
        }
        (self.line.is_row, self.line.borders) = (is_row, if is_row { self.columns } else { 0 });
        start
    }

    fn pass_fence(&mut self) -> usize {
        (self.in_fence, self.passage) = (!self.in_fence, self.passage.wrapping_add(1));
        self.line.end
    }

    /// Reads one character or piece of markup, and gives its length.
    fn step(&mut self, at: usize) -> usize {
        let rest = &self.text[at..self.line.end];
        let character = rest.chars().next().unwrap_or_default();
        let is_markdown = !self.is_html && !self.in_fence;
        let markup = match character {
            '<' | '&' if self.is_in_plain_string(rest) => None,
            '<' if !self.in_fence => self.tag(at),
            '&' => html::character_reference(rest).map(|(it, length)| self.push(it, at, length)),
            '$' if is_markdown => self.formula(at),
            '\\' if !self.is_html => self.escape(at),
            '*' if is_markdown => self.bold_mark(rest),
            '`' if self.line.has_code_spans && !self.line.in_string => Some(1),
            '|' if self.line.borders > 0 => {
                self.line.borders -= 1;
                self.widen(Gap::Cell);
                Some(1)
            }
            _ => None,
        };
        self.line.has_html |= markup.is_some() && matches!(character, '<' | '&');
        markup.unwrap_or_else(|| self.push(character, at, character.len_utf8()))
    }

    /// Whether `rest` starts inside a string such as `'<b>'`, with no HTML around it.
    fn is_in_plain_string(&self, rest: &str) -> bool {
        self.line.in_string && !self.line.has_html && !self.is_in_html() && rest.contains('\'')
    }

    fn is_in_html(&self) -> bool {
        self.is_html || self.elements.depth.is_some_and(|open| open > 0)
    }

    fn tag(&mut self, at: usize) -> Option<usize> {
        let markup = self.elements.read(&self.text[at..], self.text.len())?;
        self.widen(markup.gap);
        self.line.in_string &= markup.gap == Gap::None;
        Some(markup.length)
    }

    fn formula(&mut self, at: usize) -> Option<usize> {
        let formula = latex::formula(&self.text[at..self.line.end], self.line.in_string)?;
        for (character, range) in formula.characters {
            self.push(character, at + range.start, range.len());
        }
        Some(formula.length)
    }

    /// In EXPRESS a name follows each backslash, so one before a mark is Markdown's.
    fn escape(&mut self, at: usize) -> Option<usize> {
        let &mark = self.text.as_bytes()[..self.line.end].get(at + 1)?;
        if mark == b'(' && !self.in_fence && !self.is_escaped_bracket(at) {
            return self.formula(at);
        }
        // `SELF\<a href="…">`
        if mark == b'<'
            && !self.in_fence
            && let Some(markup) = self.elements.read(&self.text[at + 1..], self.text.len())
        {
            self.push('\\', at, 1);
            self.widen(markup.gap);
            return Some(1 + markup.length);
        }
        let is_escape = if self.is_escaped {
            mark.is_ascii_punctuation()
        } else {
            (mark == b'|' && self.line.is_row)
                || (b"|_*[]<>\\".contains(&mark) && !self.line.in_string)
        };
        is_escape.then(|| self.push(char::from(mark), at, 2))
    }

    /// Some converters escape every bracket, where others mean a formula.
    fn is_escaped_bracket(&self, at: usize) -> bool {
        let line = &self.text[at + 2..self.line.end];
        let line = &line[..line.floor_char_boundary(LONGEST_BOLD)];
        let is_formula = |(inside, _): (&str, &str)| {
            inside.contains('{')
                || !inside.contains(char::is_alphabetic)
                || inside.contains(r" \")
                || inside.starts_with('\\')
        };
        self.is_escaped && !line.split_once(r"\)").is_some_and(is_formula)
    }

    /// In `a**2 + b**2` the marks are operators.
    fn bold_mark(&mut self, rest: &str) -> Option<usize> {
        let inside = rest[..rest.floor_char_boundary(LONGEST_BOLD)].strip_prefix("**")?;
        let opens = self.gap != Gap::None
            && inside.starts_with(char::is_alphabetic)
            && inside.find("**").is_some_and(|end| !inside[..end].ends_with(' '));
        (self.line.in_bold || opens).then(|| {
            self.line.in_bold ^= true;
            2
        })
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// Adds the character that the `length` bytes at `at` stand for, and gives that length.
    fn push(&mut self, printed: char, at: usize, length: usize) -> usize {
        match printed {
            '\t' => self.widen(Gap::Cell),
            '\n' | '\u{b}' | '\u{c}' | '\u{2028}' | '\u{2029}' => self.widen(Gap::Line),
            '\u{feff}' | '\u{1a}' | '\0' => self.widen(Gap::Space),
            // Where a long name may be broken.
            '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' => {}
            _ if printed.is_whitespace() => self.widen(Gap::Space),
            _ => {
                let escapes = Escapes { html: self.is_in_html(), pipes: self.line.is_row };
                let mut range = TextRange::at((at as u32).into(), (length as u32).into());
                let mut add = |shape| {
                    let (gap, passage) = (self.gap, self.passage);
                    self.glyphs.push(Glyph { printed, shape, gap, escapes, passage, range });
                    self.gap = Gap::None;
                    range = TextRange::empty(range.end());
                };
                if printed.is_ascii_graphic() {
                    add(printed as u8);
                } else {
                    for shape in ascii_shapes(printed) {
                        add(shape);
                    }
                }
                self.line.in_string ^= printed == '\'';
            }
        }
        length
    }
}

/// A line without its indentation, and the marks of a Markdown quotation or of a heading in code.
fn without_margin(line: &str) -> &str {
    // A wrapped comparison such as `> 0;` starts as a quotation does.
    let is_comparison =
        |rest: &str| rest.trim_start().starts_with(|first: char| first.is_ascii_digit());
    let line = match line.strip_prefix('>') {
        Some(rest) if (rest.is_empty() || rest.starts_with(' ')) && !is_comparison(rest) => rest,
        _ => line,
    };
    let title = line.trim_start().trim_start_matches('#');
    let is_code = title.starts_with(' ')
        && title.split([' ', ';', '\\']).nth(1).is_some_and(|word| {
            word == "END"
                || (express_syntax::is_reserved(word) && !word.contains(char::is_lowercase))
        });
    if is_code { title.trim_start() } else { line.trim_start() }
}

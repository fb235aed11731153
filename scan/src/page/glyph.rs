//! Printed characters, and which of them look alike.

use std::sync::LazyLock;

use express_syntax::TextRange;
pub(crate) use express_syntax::is_word_byte;
use unicode_normalization::UnicodeNormalization;

/// The shape of a character that resembles nothing in ASCII.
pub(crate) const FOREIGN: u8 = 0x7f;

/// One visible character of a page.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Glyph {
    /// The character, with markup decoded.
    pub printed: char,
    /// The ASCII character it looks like, or [`FOREIGN`].
    pub shape: u8,
    /// What parts it from the glyph before.
    pub gap: Gap,
    pub escapes: Escapes,
    /// Changes at each code fence.
    pub passage: u8,
    pub range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Gap {
    None,
    Space,
    /// A tab, or the edge of a table cell.
    Cell,
    Line,
}

/// What text written at some place of a page has to escape.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Escapes {
    pub html: bool,
    pub pipes: bool,
}

impl Escapes {
    pub(crate) fn apply(self, text: &str) -> String {
        let text = if self.html { html_escape::encode_text(text) } else { text.into() };
        if self.pipes { text.replace('|', r"\|") } else { text.into_owned() }
    }
}

impl Glyph {
    pub(crate) fn is_word(&self) -> bool {
        is_word_byte(self.shape)
    }

    pub(crate) fn is_han(&self) -> bool {
        is_han(self.printed)
    }
}

pub(crate) fn is_han(character: char) -> bool {
    matches!(character, '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}')
}

/// The end of the unbroken run of letters, digits and underscores at `start`.
pub(crate) fn word_end(glyphs: &[Glyph], start: usize) -> usize {
    let continues =
        |at: usize| glyphs[at].is_word() && (at == start || glyphs[at].gap == Gap::None);
    (start..glyphs.len()).find(|&at| !continues(at)).unwrap_or(glyphs.len())
}

pub(crate) fn starts_word(glyphs: &[Glyph], at: usize) -> bool {
    glyphs[at].is_word() && (at == 0 || glyphs[at].gap != Gap::None || !glyphs[at - 1].is_word())
}

/// The end of the word at `start`, if a colon follows it as in `Name : …`.
pub(crate) fn member_name_end(glyphs: &[Glyph], start: usize) -> Option<usize> {
    let end = word_end(glyphs, start);
    let shape_at = |at: usize| glyphs.get(at).map(|glyph| glyph.shape);
    (shape_at(end) == Some(b':') && shape_at(end + 1) != Some(b'=')).then_some(end)
}

/// The glyphs as ASCII, without their gaps.
pub(crate) fn shapes(glyphs: &[Glyph]) -> String {
    String::from_utf8(glyphs.iter().map(|glyph| glyph.shape).collect()).expect("shapes are ASCII")
}

/// The glyphs as printed, with one space for each gap.
pub(crate) fn printed(glyphs: &[Glyph]) -> String {
    let mut text = String::new();
    for glyph in glyphs {
        if glyph.gap != Gap::None && !text.is_empty() {
            text.push(' ');
        }
        if !glyph.range.is_empty() {
            text.push(glyph.printed);
        }
    }
    text
}

/// The ASCII that a character looks like: several letters for a ligature.
pub(crate) fn ascii_shapes(character: char) -> smallvec::SmallVec<[u8; 3]> {
    const HOMOGLYPHS: &str =
        "АВЕКМНОРСТХУІЈЅаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧοıν‘’′`´“”–—−‐‑•∗×·。、《》〈〉【】〔〕丨©®Øø∅";
    const ASCII: &[u8] =
        b"ABEKMHOPCTXYIJSaeopcyxijsABEZHIKMNOPTYXoiv'''''\"\"-----***..,()<>[][]|00Oo0";
    if character.is_ascii_graphic() {
        return smallvec::smallvec![character as u8];
    }
    // Most of a Chinese page, and none but the listed stroke is like anything in ASCII.
    if matches!(character, '\u{4e00}'..='\u{9fff}') && character != '丨' {
        return smallvec::smallvec![FOREIGN];
    }
    if let Some(index) = HOMOGLYPHS.chars().position(|known| known == character) {
        return smallvec::smallvec![ASCII[index]];
    }
    let spelled_out = match character {
        '≤' => "<=".to_owned(),
        '≥' => ">=".to_owned(),
        '≠' => "<>".to_owned(),
        '‖' | '∥' => "||".to_owned(),
        _ => character
            .nfkd()
            .filter(|&part| !unicode_normalization::char::is_combining_mark(part))
            .collect(),
    };
    if !spelled_out.is_empty() && spelled_out.bytes().all(|byte| byte.is_ascii_graphic()) {
        spelled_out.bytes().collect()
    } else {
        smallvec::smallvec![FOREIGN]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Same,
    /// Hard to tell apart even in good print.
    Twin,
    /// Alike in poor print.
    Similar,
    Unlike,
}

const TWINS: &[&str] = &[
    "Il1i|!", "ce", "O0o", "S5", "Z2z", "B8", "EF", "IT", "OQ", "tf", ":;", ".,", ":.", ";,",
    "[{(", "]})", "'\"", "?7", "?2", "-=",
];

const SIMILAR: &[&str] = &[
    "Il1i|!tfjJ[]/\\)",
    "ceoas",
    "nmuhr",
    "vy",
    "bh",
    "gq9",
    "dcl",
    "da",
    "kfx",
    "rt",
    "rec",
    "EFPB",
    "BRH",
    "RK",
    "PT",
    "HIMNUK",
    "ODQCGU0",
    "YVT",
    "LI1",
    "LE",
    "Z7",
    "D0",
    "S3",
    "90",
    "G6",
    "A4",
    "d4",
    ":;.,",
    ".-_",
    "'!*",
    "*x#%",
    "?9",
    "{f",
    "[L",
    "=:",
];

/// A mark, and what it comes out as. Those do not resemble each other for that.
const MARKS: &[(u8, &str)] =
    &[(b';', "sit3r5"), (b',', "s\\/J"), (b'(', "C<"), (b')', ">D"), (b'<', "ZC"), (b'\'', "TI1[")];

/// By printed shape, then by actual letter in capitals.
static LIKENESS: LazyLock<[[Likeness; 128]; 128]> = LazyLock::new(|| {
    let mut table = [[Likeness::Unlike; 128]; 128];
    for &(mark, shapes) in MARKS {
        for shape in shapes.bytes() {
            table[usize::from(shape)][usize::from(mark)] = Likeness::Similar;
            table[usize::from(mark)][usize::from(shape.to_ascii_uppercase())] = Likeness::Similar;
        }
    }
    for (classes, likeness) in [(SIMILAR, Likeness::Similar), (TWINS, Likeness::Twin)] {
        for class in classes {
            for (printed, actual) in
                class.bytes().flat_map(|one| class.bytes().map(move |other| (one, other)))
            {
                table[usize::from(printed)][usize::from(actual.to_ascii_uppercase())] = likeness;
            }
        }
    }
    for shape in 0..128u8 {
        table[usize::from(shape)][usize::from(shape.to_ascii_uppercase())] = Likeness::Same;
    }
    table
});

/// How easily `actual`, in either case, comes out of a scanner as `printed`.
#[inline]
pub(crate) fn likeness(printed: u8, actual: u8) -> Likeness {
    LIKENESS[usize::from(printed & 0x7f)][usize::from(actual.to_ascii_uppercase() & 0x7f)]
}

/// An edit distance in which a look-alike or a lost underscore counts 1, and any other edit 2.
pub(crate) fn distance(printed: &str, actual: &str) -> usize {
    distance_up_to(printed, actual, usize::MAX).unwrap_or(usize::MAX)
}

/// The [`distance`], if it is at most `most`. Most words are seen to be further after a few letters.
pub(crate) fn distance_up_to(printed: &str, actual: &str, most: usize) -> Option<usize> {
    let likenesses = &*LIKENESS;
    let mut row = smallvec::SmallVec::<[usize; 32]>::from_elem(0, printed.len());
    for (at, cell) in row.iter_mut().enumerate() {
        *cell = 2 * (at + 1);
    }
    let mut edge = 0;
    for letter in actual.bytes() {
        let lost = if letter == b'_' { 1 } else { 2 };
        let letter = usize::from(letter.to_ascii_uppercase() & 0x7f);
        let mut diagonal = edge;
        edge += lost;
        let (mut left, mut least) = (edge, edge);
        for (cell, shape) in row.iter_mut().zip(printed.bytes()) {
            let swap = match likenesses[usize::from(shape & 0x7f)][letter] {
                Likeness::Same => 0,
                Likeness::Twin | Likeness::Similar => 1,
                Likeness::Unlike => 2,
            };
            left = (diagonal + swap).min(left + 2).min(*cell + lost);
            diagonal = std::mem::replace(cell, left);
            least = least.min(left);
        }
        if least > most {
            return None;
        }
    }
    Some(row.last().copied().unwrap_or(edge)).filter(|&distance| distance <= most)
}

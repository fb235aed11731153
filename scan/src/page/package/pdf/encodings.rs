//! What a PDF may take for granted about fonts, as far as code needs it.

/// The glyph names of ASCII's marks and digits, and of what typesetters put in their place.
const NAMES: &str = "exclam ! quotedbl \" numbersign # dollar $ percent % ampersand & \
    quotesingle ' parenleft ( parenright ) asterisk * plus + comma , hyphen - period . slash / \
    zero 0 one 1 two 2 three 3 four 4 five 5 six 6 seven 7 eight 8 nine 9 colon : semicolon ; \
    less < equal = greater > question ? at @ bracketleft [ backslash \\ bracketright ] \
    asciicircum ^ underscore _ grave ` braceleft { bar | braceright } asciitilde ~ \
    quoteleft ‘ quoteright ’ quotedblleft “ quotedblright ” minus − endash – emdash — \
    asteriskmath ∗ lessequal ≤ greaterequal ≥ notequal ≠ copyright © bullet • \
    ff ﬀ fi ﬁ fl ﬂ ffi ﬃ ffl ﬄ f_f ﬀ f_i ﬁ f_l ﬂ f_f_i ﬃ f_f_l ﬄ";

/// From the space to the tilde, in thousandths of an em.
const HELVETICA: [u16; 95] = [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const TIMES: [u16; 95] = [
    250, 333, 408, 500, 500, 833, 778, 180, 333, 333, 500, 564, 250, 333, 250, 278, 500, 500, 500,
    500, 500, 500, 500, 500, 500, 500, 278, 278, 564, 564, 564, 444, 921, 722, 667, 667, 722, 611,
    556, 722, 722, 333, 389, 722, 611, 889, 722, 722, 556, 722, 667, 556, 611, 722, 722, 944, 722,
    722, 611, 333, 278, 333, 469, 500, 333, 444, 500, 444, 500, 444, 333, 500, 500, 278, 278, 500,
    278, 778, 500, 500, 500, 500, 333, 389, 278, 500, 500, 722, 500, 500, 444, 480, 200, 480, 541,
];
const COURIER: u16 = 600;

/// What `code` shows once it is given the glyph `name`. None if it stays as it was.
pub(super) fn renamed(code: usize, name: &str) -> Option<char> {
    if let Some(character) = character_named(name) {
        return Some(character);
    }
    // Converters make up names such as `G41`, `C65` and `a65` from the code that a letter has.
    let number = |prefix: &str, radix| u8::from_str_radix(name.strip_prefix(prefix)?, radix).ok();
    let of_own_code = ["a", "c", "C", "char"].iter().filter_map(|prefix| number(prefix, 10));
    let from_hex = number("G", 16).filter(|_| name.len() == "G41".len());
    let named = of_own_code.filter(|&it| usize::from(it) == code).chain(from_hex).next();
    match named.filter(|it| it.is_ascii_graphic() || *it == b' ') {
        Some(ascii) => Some(ascii.into()),
        // Accented letters are listed at their usual codes.
        None if code > 0x7f && name.chars().all(char::is_alphabetic) => None,
        None => Some(char::REPLACEMENT_CHARACTER),
    }
}

fn character_named(name: &str) -> Option<char> {
    let name = name.split('.').next()?;
    if let Ok(letter) = name.parse() {
        return Some(letter);
    }
    if name == "space" {
        return Some(' ');
    }
    let mut words = NAMES.split(' ');
    while let (Some(known), Some(character)) = (words.next(), words.next()) {
        if known == name {
            return character.parse().ok();
        }
    }
    let number = name.strip_prefix("uni").or_else(|| name.strip_prefix('u'))?;
    char::from_u32(u32::from_str_radix(number, 16).ok()?)
}

/// The width of a letter in one of the standard fonts, which need not state it.
pub(super) fn standard_width(family: &str, text: &str) -> f64 {
    if family.contains("Courier") {
        return f64::from(COURIER);
    }
    let widths = if family.contains("Times") { &TIMES } else { &HELVETICA };
    let index = text.bytes().next().and_then(|byte| byte.checked_sub(b' '));
    f64::from(index.and_then(|index| widths.get(usize::from(index))).map_or(COURIER, |it| *it))
}

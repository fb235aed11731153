//! Guesses the encoding of a file that has no byte-order mark.
//!
//! A schema has little text outside ASCII, often one word, so statistics rarely serve. The guess
//! goes by *runs*, the stretches of bytes outside ASCII, and by whether anyone would write them.

use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GB18030, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file's text outside ASCII is looked at.
const SAMPLE_BYTES: usize = 16 << 10;
/// With fewer bytes outside ASCII than this, statistics cannot tell code pages apart.
const ENOUGH_FOR_STATISTICS: usize = 64;
/// How many stray bytes one byte of a run of sound, wide UTF-8 outweighs.
const WIDE_WEIGHT: usize = 4;
/// Western text has no more characters outside ASCII in a row than this.
const MOST_ACCENTS_IN_A_ROW: usize = 2;

/// Signs, and letters that serve as symbols or words.
const STANDING_ALONE: &str = "°±©®§µ²³·«»¼½¾¹ºª¿¡éè÷øαβγδεζηθκλμνξΣΦΨΩ";
/// The first bytes with which the first and the second level of GB 2312 end.
const LAST_COMMON_ROW: u8 = 0xD7;
const LAST_ROW: u8 = 0xF7;

pub(super) struct Guess {
    pub(super) charset: &'static Encoding,
    /// The first byte that may as well mean something else.
    pub(super) doubtful_at: Option<usize>,
}

impl Guess {
    pub(super) fn sure(charset: &'static Encoding) -> Self {
        Self { charset, doubtful_at: None }
    }
}

/// `named` is taken unless the bytes are unmistakably Unicode.
pub(super) fn guess(bytes: &[u8], named: Option<&'static Encoding>) -> Guess {
    if let Some(utf16) = guess_utf16(bytes) {
        return Guess::sure(utf16);
    }
    if bytes.is_ascii() {
        return Guess::sure(UTF_8);
    }
    match (str::from_utf8(bytes), named) {
        (Ok(text), _) if has_wide_character(text) => Guess::sure(UTF_8),
        (Err(_), _) if is_damaged_utf8(bytes) => Guess::sure(UTF_8),
        (_, Some(named)) => Guess::sure(named),
        (Ok(text), None) => utf8_or_chinese(text),
        (Err(_), None) => code_page(bytes),
    }
}

/// For the strings of an exchange file, one on each line, when they are not UTF-8. They are often
/// one short name.
pub(crate) fn guess_for_strings(
    strings: &[u8],
    named: Option<&'static Encoding>,
) -> &'static Encoding {
    if let Some(named) = named.filter(|it| it.is_ascii_compatible()) {
        return named;
    }
    let is_short = strings.iter().filter(|it| !it.is_ascii()).count() < ENOUGH_FOR_STATISTICS;
    if is_damaged_utf8(strings) {
        UTF_8
    } else if is_short && runs(strings).all(|run| is_common_chinese(&strings[run])) {
        GB18030
    } else if is_short && looks_japanese(strings) {
        SHIFT_JIS
    } else {
        code_page(strings).charset
    }
}

/// In Shift_JIS, kana and everyday kanji start with bytes that everyday Chinese never starts with.
/// Windows-1252 has quotes and dashes there, and those stand alone or touch Latin letters.
fn looks_japanese(strings: &[u8]) -> bool {
    let Some(text) = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(strings) else {
        return false;
    };
    let is_everyday = |character: char| {
        matches!(SHIFT_JIS.encode(character.encode_utf8(&mut [0; 4])).0[..], [0x81..=0x98, _])
    };
    let (everyday, others): (Vec<_>, Vec<_>) =
        text.chars().filter(|it| !it.is_ascii()).partition(|&it| is_everyday(it));
    let has_pair = text.split(|it: char| it.is_ascii()).any(|it| it.chars().nth(1).is_some());
    let mut words = text.split(|it: char| it.is_ascii() && !it.is_alphabetic());
    let has_word = words.any(|word| !word.is_empty() && word.chars().all(is_everyday));
    everyday.len() > others.len() && (has_pair || has_word)
}

/// ASCII in UTF-16 has a zero in every other byte, and other text has none at all.
fn guess_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    memchr::memchr(0, sample)?;
    let (units, _) = sample.as_chunks::<2>();
    let ascii_units = |read: fn([u8; 2]) -> u16| {
        units.iter().filter(|&&unit| (1..0x80).contains(&read(unit))).count()
    };
    let (little, big) = (ascii_units(u16::from_le_bytes), ascii_units(u16::from_be_bytes));
    // Chinese in UTF-16 may have few zeros, but so has plain text with one stray zero.
    let one_in = if sample.is_ascii() { 2 } else { 32 };
    let is_common = little.max(big) * one_in > units.len();
    is_common.then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// Characters of three bytes, or of four from the planes in use, which other encodings hardly ever form by chance.
pub(super) fn has_wide_character(text: &str) -> bool {
    text.bytes().any(|byte| matches!(byte, 0xE0..=0xF0))
}

fn runs(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + Encoding::ascii_valid_up_to(&bytes[end..]);
        end = start + bytes[start..].iter().take_while(|byte| !byte.is_ascii()).count();
        (start < end).then_some(start..end)
    })
}

/// Whole characters from the punctuation and first level of GB 2312, which is everyday Chinese.
pub(super) fn is_common_chinese(run: &[u8]) -> bool {
    is_gb2312(run, LAST_COMMON_ROW)
}

fn is_gb2312(run: &[u8], last_row: u8) -> bool {
    let (pairs, odd) = run.as_chunks::<2>();
    let is_character = |pair: &[u8; 2]| matches!(*pair, [0xA1 | 0xA3 | 0xB0.., 0xA1..=0xFE]);
    odd.is_empty() && pairs.iter().all(|pair| is_character(pair) && pair[0] <= last_row)
}

/// Whether someone would write a run as it reads in UTF-8.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Plausibility {
    None,
    Unlikely,
    Likely,
    Evident,
}

/// Many a Chinese word in GBK is valid UTF-8 by chance: 墙 reads as ǽ, and 系统 as ϵͳ.
fn utf8_or_chinese(text: &str) -> Guess {
    let bytes = text.as_bytes();
    let mut counts = [0usize; 4];
    for run in runs(bytes) {
        if !is_gb2312(&bytes[run.clone()], LAST_ROW) {
            return Guess::sure(UTF_8);
        }
        counts[sense(&text[run.clone()], &bytes[..run.start], &bytes[run.end..]) as usize] += 1;
    }
    let [senseless, unlikely, likely, evident] = counts;
    let is_chinese = (senseless, unlikely) > (evident, likely);
    let is_doubtful = (senseless == 0) == (evident == 0);
    Guess {
        charset: if is_chinese { GB18030 } else { UTF_8 },
        doubtful_at: is_doubtful.then(|| Encoding::ascii_valid_up_to(bytes)),
    }
}

fn sense(run: &str, before: &[u8], after: &[u8]) -> Plausibility {
    let is_in_word =
        [before.last(), after.first()].iter().flatten().any(|it| it.is_ascii_alphabetic());
    let is_among_words = {
        let is_text = |byte: &&u8| **byte != b' ';
        let neighbours = [before.iter().rfind(is_text), after.iter().find(is_text)];
        neighbours.iter().flatten().any(|it| it.is_ascii_alphanumeric())
    };
    let alone = |sense| if is_among_words { Plausibility::Evident } else { sense };
    let is_all = |belongs: fn(char) -> bool| run.chars().all(belongs);
    let is_single = run.chars().nth(1).is_none();
    let is_latin = |it| matches!(it, 'À'..='ž' | 'Ș'..='ț' | 'Ǎ'..='ǜ' | 'Ơ' | 'ơ' | 'Ư' | 'ư');
    let is_greek = |it| matches!(it, 'Α'..='Ω' | 'ά'..='ώ' | '²' | '³');
    if is_in_word && is_all(is_latin) {
        return Plausibility::Evident;
    }
    if is_all(|it| STANDING_ALONE.contains(it)) {
        return alone(Plausibility::Likely);
    }
    if is_single && is_all(|it| it <= 'ÿ') {
        return alone(Plausibility::Unlikely);
    }
    if is_all(is_greek) || is_all(|it| matches!(it, 'А'..='я')) {
        // One or two such letters are as often a Chinese word.
        return if run.chars().count() > 2 {
            Plausibility::Evident
        } else {
            Plausibility::Unlikely
        };
    }
    let is_accent = is_in_word && is_single && is_all(|it| matches!(it, '\u{300}'..='\u{36F}'));
    if is_accent { Plausibility::Evident } else { Plausibility::None }
}

/// UTF-8 with a few stray bytes, as left by a cut or a careless paste.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray) = (0, 0);
    for range in runs(bytes) {
        let run = &bytes[range.clone()];
        let Ok(text) = str::from_utf8(run) else {
            // Text that was cut, or has a sign pasted to it, is sound but for one place.
            let mut faults = run.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty());
            let wide = run.utf8_chunks().flat_map(|it| it.valid().chars()).filter(is_ideograph);
            match faults.nth(1).map_or(wide.count(), |_| 0) {
                0 | 1 => stray += run.len(),
                characters => sound += characters * WIDE_WEIGHT,
            }
            continue;
        };
        if has_wide_character(text) {
            sound += run.len() * WIDE_WEIGHT;
        } else if sense(text, &bytes[..range.start], &bytes[range.end..]) == Plausibility::Evident {
            sound += run.len();
        }
    }
    sound > stray
}

fn is_ideograph(character: &char) -> bool {
    ('\u{4E00}'..='\u{9FFF}').contains(character)
}

fn code_page(bytes: &[u8]) -> Guess {
    let mut sample = Vec::new();
    for word in bytes.split_inclusive(|&byte| byte <= b' ').filter(|word| !word.is_ascii()) {
        if sample.len() >= SAMPLE_BYTES {
            break;
        }
        sample.extend_from_slice(word);
    }
    if sample.iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_FOR_STATISTICS {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, true);
        let charset = detector.guess(None, Utf8Detection::Deny);
        if !charset.is_single_byte() {
            return Guess::sure(if charset == GBK { GB18030 } else { charset });
        }
    }
    let first = Encoding::ascii_valid_up_to(bytes);
    if looks_chinese(&sample) {
        return Guess { charset: GB18030, doubtful_at: is_mostly_rare(&sample).then_some(first) };
    }
    let is_odd = |run: &Range<usize>| run.len() > MOST_ACCENTS_IN_A_ROW;
    Guess { charset: WINDOWS_1252, doubtful_at: runs(bytes).find(is_odd).map(|run| run.start) }
}

/// Read as GB 18030, the text of other code pages is full of characters that nobody uses.
fn is_mostly_rare(sample: &[u8]) -> bool {
    let (mut rare, mut all, mut rest) = (0, 0, sample);
    while let Some(at) = rest.iter().position(|byte| !byte.is_ascii()) {
        let length = if rest.get(at + 1).is_some_and(u8::is_ascii_digit) { 4 } else { 2 };
        let character;
        (character, rest) = rest[at..].split_at(length.min(rest.len() - at));
        rare += usize::from(!is_common_chinese(character));
        all += 1;
    }
    rare * 3 > all
}

/// Accented Latin letters come alone or inside words; Chinese comes in runs of whole characters.
fn looks_chinese(sample: &[u8]) -> bool {
    let (text, _) = GB18030.decode_without_bom_handling(sample);
    let characters = text.chars().filter(|character| !character.is_ascii()).count();
    let is_mostly_sound = text.matches('\u{FFFD}').count() * 20 <= characters;
    let is_high = |bytes: &[u8]| bytes.iter().all(|byte| !byte.is_ascii());
    let mut words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    is_mostly_sound
        && words.any(|word| (word.len() == 2 && is_high(word)) || word.windows(4).any(is_high))
}

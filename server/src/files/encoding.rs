//! Tells how a file is encoded, and writes text back the same way.

use std::borrow::Cow;

use anyhow::{Result, bail, ensure};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{GB18030, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file is looked at to tell its encoding.
const SAMPLE_BYTES: usize = 16 << 10;
/// With fewer bytes outside ASCII than this, statistics cannot tell code pages apart.
const ENOUGH_FOR_STATISTICS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Encoding {
    charset: &'static encoding_rs::Encoding,
    pub(super) has_bom: bool,
}

impl Default for Encoding {
    fn default() -> Self {
        Self { charset: UTF_8, has_bom: false }
    }
}

/// The text, without its byte-order mark. Bytes that mean nothing become U+FFFD.
pub(super) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Encoding)> {
    let (charset, bom_length) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => bail!("it is UTF-32; save it as UTF-8"),
        [0x84, 0x31, 0x95, 0x33, ..] => (GB18030, 4),
        _ => encoding_rs::Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0)),
    };
    let (text, _) = charset.decode_without_bom_handling(&bytes[bom_length..]);
    Ok((text, Encoding { charset, has_bom: bom_length > 0 }))
}

impl Encoding {
    pub(crate) fn encode(self, text: &str) -> Result<Vec<u8>> {
        let text = if self.has_bom { Cow::from(format!("\u{FEFF}{text}")) } else { text.into() };
        if self.charset == UTF_16LE {
            return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.charset == UTF_16BE {
            return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, lost) = self.charset.encode(&text);
        ensure!(!lost, "{} cannot hold the new text; save the file as UTF-8", self.name());
        Ok(bytes.into_owned())
    }

    pub(super) fn name(self) -> &'static str {
        self.charset.name()
    }
}

fn guess(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    if let Some(utf16) = guess_utf16(bytes) {
        return utf16;
    }
    if bytes.is_ascii()
        || str::from_utf8(bytes).map_or_else(|_| is_damaged_utf8(bytes), is_meant_as_utf8)
    {
        return UTF_8;
    }
    let mut sample = Vec::new();
    for word in bytes.split_inclusive(|&byte| byte <= b' ').filter(|word| !word.is_ascii()) {
        if sample.len() < SAMPLE_BYTES {
            sample.extend_from_slice(word);
        }
    }
    if sample.iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_FOR_STATISTICS {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, true);
        let charset = detector.guess(None, Utf8Detection::Deny);
        if charset != GBK && !charset.is_single_byte() {
            return charset;
        }
    }
    if looks_chinese(&sample) { GB18030 } else { WINDOWS_1252 }
}

/// ASCII in UTF-16 has a zero in every other byte, and other text has none at all.
fn guess_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE_BYTES)].as_chunks::<2>();
    let ascii_units = |read: fn([u8; 2]) -> u16| {
        units.iter().filter(|&&unit| (1..0x80).contains(&read(unit))).count()
    };
    let (little, big) = (ascii_units(u16::from_le_bytes), ascii_units(u16::from_be_bytes));
    let is_common = little.max(big) * 32 > units.len();
    is_common.then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// A lone Chinese word can be valid UTF-8 by chance: 墙 reads as ǽ. Such text has nothing but
/// rare letters and marks, standing by themselves.
fn is_meant_as_utf8(text: &str) -> bool {
    let is_rare = |character| ('\u{180}'..'\u{370}').contains(&character);
    text.chars().any(|one| !one.is_ascii() && !is_rare(one)) || !looks_chinese(text.as_bytes())
}

/// UTF-8 with a few stray bytes, as left by a cut or a careless paste.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    sound > 4 * stray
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

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_recognised(text: &str, charset: &'static encoding_rs::Encoding, has_bom: bool) {
        let encoding = Encoding { charset, has_bom };
        let bytes = encoding.encode(text).unwrap();
        assert_eq!(decode(&bytes).unwrap(), (text.into(), encoding));
    }

    #[test]
    fn unicode_is_recognised_with_or_without_a_mark() {
        for charset in [UTF_8, UTF_16LE, UTF_16BE, GB18030] {
            for has_bom in [false, true] {
                assert_recognised("(* 一道墙 😀 *) ENTITY wall;", charset, has_bom);
            }
        }
    }

    #[test]
    fn a_lone_symbol_or_rare_letter_is_still_utf8() {
        for text in ["-- 20 °", "-- π", "-- București", "-- 墙"] {
            assert_recognised(text, UTF_8, false);
        }
    }

    #[test]
    fn a_few_characters_tell_chinese_from_western_text() {
        for text in ["(* 墙 *)", "-- 门", "IFC标准schema", "(*楼板*)", "墙\tENTITY"] {
            assert_recognised(text, GB18030, false);
        }
        for text in ["(* Größe *)", "© 2020", "Öffnung", "ação", "“déjà” – 20 °C", "créée"]
        {
            assert_recognised(text, WINDOWS_1252, false);
            assert_recognised(&format!("{text}\n").repeat(100), WINDOWS_1252, false);
        }
    }

    #[test]
    fn longer_text_in_other_asian_code_pages_is_recognised() {
        let text = "(* これは建物の壁を表すエンティティです *)\n".repeat(4);
        assert_recognised(&text, encoding_rs::SHIFT_JIS, false);
    }

    #[test]
    fn a_stray_byte_does_not_spoil_the_rest() {
        let bytes = ["建筑楼层与墙".as_bytes(), b"\xE5"].concat();
        assert_eq!(decode(&bytes).unwrap().0, "建筑楼层与墙\u{FFFD}");
    }

    #[test]
    fn text_that_the_code_page_lacks_is_refused() {
        let error = Encoding { charset: WINDOWS_1252, has_bom: false }.encode("墙").unwrap_err();
        assert!(error.to_string().contains("windows-1252 cannot hold"));
    }
}

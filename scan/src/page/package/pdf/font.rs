//! What each code of a font means, and how wide it is. The font's own program is never read.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::rc::Rc;

use encoding_rs::{MACINTOSH, WINDOWS_1252};
use hayro_cmap::{BfString, CMap, CidFamily};
use hayro_syntax::object::{Array, Dict, Name, Object};

use super::allowance::Allowance;
use super::encodings::{renamed, standard_width};
use super::maps::Maps;
use crate::page::package::Unopened;
use crate::page::package::typography::{symbol, symbol_code};

const UNKNOWN: &str = "\u{fffd}";

pub(super) struct Letter<'f> {
    pub text: Cow<'f, str>,
    /// In units of the font's size.
    pub width: f64,
    /// At least 1.
    pub code_length: usize,
}

pub(super) struct Font {
    to_unicode: Option<Rc<CMap>>,
    is_symbol: bool,
    codes: Codes,
    /// The height of an em, in units of the font's size.
    pub em: f64,
}

enum Codes {
    /// The text and the width of each byte.
    Bytes(Vec<(String, f64)>),
    /// The numbers of glyphs, or what `map` turns into them. In Adobe's collections for Chinese,
    /// Japanese and Korean, the number of a glyph says which character it is.
    Glyphs { map: Option<Rc<CMap>>, collection: Option<Rc<CMap>>, widths: Widths },
}

impl Font {
    pub(super) fn new(
        entries: &Dict<'_>,
        maps: &mut Maps,
        allowance: &mut Allowance,
    ) -> Result<Self, Unopened> {
        allowance.spend(256 * size_of::<(String, f64)>())?;
        let to_unicode = maps.of_font(entries, "ToUnicode", allowance)?;
        let family = entries.get::<Name<'_>>("BaseFont");
        let family = family.as_ref().map_or("", Name::as_str);
        let is_symbol = family.ends_with("Symbol") || family.ends_with("SymbolMT");
        let descendants = entries.get::<Array<'_>>("DescendantFonts");
        let Some(glyphs) = descendants.and_then(|it| it.iter::<Dict<'_>>().next()) else {
            let (letters, em) = byte_letters(entries, family);
            return Ok(Self { to_unicode, is_symbol, codes: Codes::Bytes(letters), em });
        };
        let map = maps.of_font(entries, "Encoding", allowance)?;
        let of_map = map.as_ref().and_then(|map| map.metadata().character_collection.as_ref());
        let system = glyphs.get::<Dict<'_>>("CIDSystemInfo").unwrap_or_default();
        let ordering = system.get::<hayro_syntax::object::String<'_>>("Ordering");
        let collection = (of_map.and_then(|collection| collection.family.ucs2_cmap()))
            .or_else(|| CidFamily::from_registry_ordering(b"Adobe", &ordering?).ucs2_cmap())
            .and_then(|name| maps.published(name));
        let codes = Codes::Glyphs { map, collection, widths: Widths::new(&glyphs) };
        Ok(Self { to_unicode, is_symbol, codes, em: 1.0 })
    }

    /// The letter that `codes`, which is not empty, starts with.
    pub(super) fn letter(&self, codes: &[u8]) -> Letter<'_> {
        let code = |length: usize| {
            codes.iter().take(length).fold(0, |code, &byte| code << 8 | u32::from(byte))
        };
        let (length, width, text) = match &self.codes {
            Codes::Bytes(letters) => {
                let (text, width) = &letters[usize::from(codes[0])];
                (1, *width, unicode(&self.to_unicode, code(1)).unwrap_or(text.into()))
            }
            Codes::Glyphs { map, collection, widths } => {
                let mapped = (1..=4).find_map(|length| {
                    Some((length, map.as_ref()?.lookup_cid_code(code(length), length as u8)?))
                });
                // A code that a map lacks shows glyph 0, which is no character.
                let (length, glyph) =
                    mapped.unwrap_or((2, if map.is_some() { 0 } else { code(2) }));
                let text = unicode(&self.to_unicode, code(length));
                let text = text.or_else(|| unicode(collection, glyph)).unwrap_or(UNKNOWN.into());
                let is_narrow = collection.is_some() && text.is_ascii();
                let usual = if is_narrow { widths.usual / 2.0 } else { widths.usual };
                (length, widths.listed(glyph).unwrap_or(usual), text)
            }
        };
        Letter { text: self.without_private(text), width, code_length: length.min(codes.len()) }
    }

    /// A character for private use means nothing outside its font, unless that font is Symbol.
    fn without_private<'t>(&self, text: Cow<'t, str>) -> Cow<'t, str> {
        let is_private = |it: &char| matches!(it, '\0' | '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
        let Some(private) = text.chars().find(is_private) else { return text };
        let code = symbol_code(private).filter(|_| self.is_symbol);
        code.map_or(UNKNOWN.into(), |code| symbol(code).to_string().into())
    }
}

fn unicode(map: &Option<Rc<CMap>>, code: u32) -> Option<Cow<'static, str>> {
    Some(match map.as_ref()?.lookup_bf_string(code)? {
        BfString::Char(character) => character.to_string().into(),
        BfString::String(text) => text.into(),
    })
}

/// The letters of a font with one byte to a code, and the height of its em.
fn byte_letters(entries: &Dict<'_>, family: &str) -> (Vec<(String, f64)>, f64) {
    let changes = entries.get::<Dict<'_>>("Encoding").unwrap_or_default();
    let base = entries.get::<Name<'_>>("Encoding").or_else(|| changes.get("BaseEncoding"));
    let base = if base.as_deref() == Some(b"MacRomanEncoding") { MACINTOSH } else { WINDOWS_1252 };
    let decoded = |byte: u8| match byte {
        // The subset of a font numbers its glyphs from 1.
        ..b' ' if !byte.is_ascii_whitespace() => UNKNOWN.to_owned(),
        _ if family == "Symbol" => symbol(byte).to_string(),
        _ => base.decode_without_bom_handling(&[byte]).0.into_owned(),
    };
    let mut texts: Vec<String> = (0..=u8::MAX).map(decoded).collect();
    let mut code = 0;
    for change in changes.get::<Array<'_>>("Differences").unwrap_or_default().iter::<Object<'_>>() {
        match change {
            Object::Number(next) => code = next.as_i64() as usize,
            Object::Name(name) => {
                if let (Some(text), Some(named)) =
                    (texts.get_mut(code), renamed(code, name.as_str()))
                {
                    *text = named.to_string();
                }
                code = code.saturating_add(1);
            }
            _ => {}
        }
    }

    let listed = entries.get::<Vec<f64>>("Widths").unwrap_or_default();
    let first = entries.get::<usize>("FirstChar").unwrap_or(0);
    let matrix = entries.get::<[f64; 6]>("FontMatrix");
    let unit = matrix.map_or(0.001, |matrix| matrix[0].abs());
    let letter = |(code, text): (usize, String)| {
        let width = code.checked_sub(first).and_then(|index| listed.get(index)).copied();
        let width = width.unwrap_or_else(|| standard_width(family, &text));
        (text, width * unit)
    };
    // A font of drawings has units of its own, and its letters are about half an em wide.
    let drawn: Vec<f64> = listed.iter().copied().filter(|&width| width > 0.0).collect();
    let em = match matrix {
        Some(_) if !drawn.is_empty() => 2.0 * unit * drawn.iter().sum::<f64>() / drawn.len() as f64,
        _ => 1.0,
    };
    (texts.into_iter().enumerate().map(letter).collect(), em)
}

/// By the numbers of glyphs.
struct Widths {
    /// Sorted.
    listed: Vec<(RangeInclusive<u32>, f64)>,
    usual: f64,
}

impl Widths {
    fn new(glyphs: &Dict<'_>) -> Self {
        let mut listed = Vec::new();
        let mut parts = glyphs.get::<Array<'_>>("W").unwrap_or_default().iter::<Object<'_>>();
        while let Some(Object::Number(first)) = parts.next() {
            let first = first.as_i64() as u32;
            match parts.next() {
                Some(Object::Array(widths)) => {
                    let each = (first..u32::MAX).zip(widths.iter::<f64>());
                    listed.extend(each.map(|(glyph, width)| (glyph..=glyph, width / 1000.0)));
                }
                Some(Object::Number(last)) => {
                    let width = parts.next().and_then(Object::into_f32).unwrap_or(0.0);
                    listed.push((first..=last.as_i64() as u32, f64::from(width) / 1000.0));
                }
                _ => break,
            }
        }
        listed.sort_by_key(|(glyphs, _)| *glyphs.start());
        Self { listed, usual: glyphs.get::<f64>("DW").unwrap_or(1000.0) / 1000.0 }
    }

    fn listed(&self, glyph: u32) -> Option<f64> {
        let after = self.listed.partition_point(|(glyphs, _)| *glyphs.start() <= glyph);
        let (glyphs, width) = self.listed[..after].last()?;
        glyphs.contains(&glyph).then_some(*width)
    }
}

//! The formatting that decides what a run of text shows, set directly or by a style.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::attribute;

/// How many styles one may be based on. A damaged file may have a cycle.
const LONGEST_CHAIN: usize = 16;

/// What is None is left to the style.
#[derive(Clone, Copy, Default)]
pub(super) struct Format {
    pub is_hidden: Option<bool>,
    pub is_symbol: Option<bool>,
}

impl Format {
    /// Takes note of `tag`, if it is one of the properties that matter.
    pub(super) fn set(&mut self, tag: &BytesStart<'_>) {
        match tag.local_name().as_ref() {
            "vanish" => {
                let value = attribute(tag, "val");
                self.is_hidden = Some(!matches!(value.as_deref(), Some("0" | "false" | "off")));
            }
            "rFonts" => {
                let font = attribute(tag, "ascii").or_else(|| attribute(tag, "hAnsi"));
                self.is_symbol = font.map(|font| font == "Symbol");
            }
            _ => {}
        }
    }

    pub(super) fn over(self, base: Self) -> Self {
        Self {
            is_hidden: self.is_hidden.or(base.is_hidden),
            is_symbol: self.is_symbol.or(base.is_symbol),
        }
    }
}

#[derive(Default)]
struct Style {
    format: Format,
    based_on: Option<String>,
}

/// By their identifiers.
pub(super) struct Styles(FxHashMap<String, Style>);

impl Styles {
    pub(super) fn read(xml: &str) -> Option<Self> {
        let mut reader = Reader::from_str(xml);
        let mut styles: Vec<(String, Style)> = Vec::new();
        loop {
            match reader.read_event().ok()? {
                Event::Start(tag) if tag.local_name().as_ref().ends_with("Change") => {
                    reader.read_to_end(tag.name()).ok()?;
                }
                Event::Start(tag) | Event::Empty(tag) => {
                    match (tag.local_name().as_ref(), styles.last_mut()) {
                        ("style", _) => styles.push((
                            attribute(&tag, "styleId").unwrap_or_default(),
                            Style::default(),
                        )),
                        ("basedOn", Some((_, style))) => style.based_on = attribute(&tag, "val"),
                        (_, Some((_, style))) => style.format.set(&tag),
                        _ => {}
                    }
                }
                Event::Eof => return Some(Self(styles.into_iter().collect())),
                _ => {}
            }
        }
    }

    /// The format of the style that `tag` names.
    pub(super) fn named_by(&self, tag: &BytesStart<'_>) -> Format {
        let first = attribute(tag, "val").and_then(|id| self.0.get(&id));
        let chain = std::iter::successors(first, |style| self.0.get(style.based_on.as_ref()?));
        chain.take(LONGEST_CHAIN).fold(Format::default(), |own, base| own.over(base.format))
    }
}

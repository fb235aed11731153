//! What every named thing has: its names, its documentation and its place.

use express_analysis::Location;
use express_analysis::inspect::{self, Description, Phrase};
use express_messages::{Message, msg};
use serde::Serialize;

#[derive(Debug, Clone, Serialize)]
pub struct About {
    pub name: String,
    /// The name in words: `Curtain Wall` for `IfcCurtainWall`.
    pub english_name: String,
    pub chinese_name: Option<ChineseName>,
    pub documentation: Vec<Passage>,
    pub source: Position,
}

#[derive(Debug, Clone, Serialize)]
pub struct ChineseName {
    pub text: String,
    /// Whether it is model-translated.
    pub unofficial: bool,
    /// The trade's word, where the standard's is another. It is model-translated.
    pub synonym: Option<String>,
}

/// Where a name is declared. Lines and columns count from 1.
#[derive(Debug, Clone, Serialize)]
pub struct Position {
    pub file: String,
    pub line: u32,
    pub column: u32,
    #[serde(skip)]
    pub location: Location,
}

/// The text of one remark.
#[derive(Debug, Clone, Serialize)]
pub struct Passage {
    pub topic: Topic,
    /// The name of a section or a part, or the label of a proposition.
    pub label: Option<String>,
    /// With each link replaced by its caption. An empty line parts paragraphs.
    pub text: String,
    /// The same text with its links.
    #[serde(skip)]
    pub phrases: Vec<Phrase>,
    /// The AsciiDoc of a tagged remark.
    #[serde(skip)]
    pub tagged: Option<Vec<Phrase>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    Description,
    /// A note, an example or the like.
    Section,
    Proposition,
    /// What a function returns.
    Result,
    /// A part that has no declaration of its own.
    Part,
}

impl Passage {
    /// None for the description of the thing itself.
    pub(crate) fn heading(&self) -> Option<Message> {
        let label = self.label.as_deref().unwrap_or_default();
        Some(match self.topic {
            Topic::Description => return None,
            Topic::Section => inspect::section_heading(label),
            Topic::Proposition => inspect::proposition_heading(label),
            Topic::Result => msg!(hover_result),
            Topic::Part => msg!(hover_as_written, text = label),
        })
    }
}

impl About {
    pub(super) fn new(name: &str, description: Description<'_>, source: Position) -> Self {
        Self {
            name: name.into(),
            english_name: description.english_name,
            chinese_name: description.chinese_name.map(|it| ChineseName {
                text: it.text.into(),
                unofficial: it.is_unofficial,
                synonym: it.synonym.map(Into::into),
            }),
            documentation: description.passages.into_iter().map(Passage::new).collect(),
            source,
        }
    }
}

impl ChineseName {
    /// For `marked` and `needs_footnote`.
    pub fn borrowed(&self) -> inspect::ChineseName<'_> {
        let synonym = self.synonym.as_deref();
        inspect::ChineseName { text: &self.text, is_unofficial: self.unofficial, synonym }
    }
}

impl Passage {
    pub(crate) fn new(inspect::Passage { topic, phrases, tagged }: inspect::Passage) -> Self {
        let (topic, label) = match topic {
            inspect::Topic::Itself => (Topic::Description, None),
            inspect::Topic::Section(name) => (Topic::Section, Some(name)),
            inspect::Topic::Proposition(label) => (Topic::Proposition, Some(label)),
            inspect::Topic::Result => (Topic::Result, None),
            inspect::Topic::Part(path) => (Topic::Part, Some(path)),
        };
        let texts = phrases.iter().map(|phrase| match phrase {
            Phrase::Text(text) | Phrase::Link { caption: text, .. } => text.as_str(),
        });
        Self { topic, label, text: texts.collect(), phrases, tagged }
    }
}

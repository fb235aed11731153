//! The names and the documentation of things, as owned data.

use super::Topic;
use express_model::{Def, Model};

use crate::base::db::Project;
use crate::semantics::annotations::has_sign_of_tag;
use crate::semantics::{self, ChineseName, Piece, Semantics};
use crate::{Analysis, FileId, Location};

/// Describes many things of one model. It looks for the files that have tagged remarks only once.
pub struct Descriptions<'a> {
    sema: Semantics<'a>,
    tagged_files: Vec<FileId>,
}

pub struct Description<'a> {
    pub english_name: String,
    pub chinese_name: Option<ChineseName<'a>>,
    pub passages: Vec<Passage>,
}

/// The text of one remark, or of a run of tail remarks.
pub struct Passage {
    pub topic: Topic<String>,
    /// Lines are trimmed and end in a line feed, but for the last. An empty one parts paragraphs.
    pub phrases: Vec<Phrase>,
    /// A tagged remark exactly as it is written, for a reader of AsciiDoc.
    pub tagged: Option<Vec<Phrase>>,
}

#[derive(Debug, Clone)]
pub enum Phrase {
    Text(String),
    /// The target is the name of what the link leads to, if that is in the workspace.
    Link {
        caption: String,
        target: Option<Location>,
    },
}

impl Analysis {
    pub fn descriptions<'a>(&'a self, model: &'a Model) -> Descriptions<'a> {
        let db = self.db();
        let files = Project::get(db).files(db).iter().copied();
        let tagged_files = files.filter(|&it| has_sign_of_tag(db, it)).collect();
        Descriptions { sema: Semantics { db, model }, tagged_files }
    }
}

impl<'a> Descriptions<'a> {
    pub fn of(&self, def: Def) -> Description<'a> {
        let documentation = self.sema.documentation_in(def, &self.tagged_files);
        Description {
            english_name: self.sema.english_name(def),
            chinese_name: self.sema.chinese_name(def),
            passages: documentation.passages.iter().map(passage).collect(),
        }
    }
}

fn passage(passage: &semantics::Passage<'_>) -> Passage {
    let topic = passage.topic.spelled(passage.source.text);
    let lines = passage.lines().flat_map(|line| [Piece::Text("\n")].into_iter().chain(line));
    Passage { topic, phrases: phrases(lines.skip(1)), tagged: passage.tagged().map(phrases) }
}

fn phrases<'a>(pieces: impl IntoIterator<Item = Piece<'a>>) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    for piece in pieces {
        match (piece, phrases.last_mut()) {
            (Piece::Text(more), Some(Phrase::Text(text))) => text.push_str(more),
            (Piece::Text(text), _) => phrases.push(Phrase::Text(text.into())),
            (Piece::Link(caption, target), _) => {
                phrases.push(Phrase::Link { caption: caption.into(), target });
            }
        }
    }
    phrases
}

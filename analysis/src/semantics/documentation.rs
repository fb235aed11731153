//! The label and the documentation that remarks give to a thing.

use express_messages::glossary::is_chinese;
use express_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::annotations::{Link, PathKind, Proposition, Tag, Topic, annotations, has_sign_of_tag};
use super::defs::Semantics;
use super::item::ItemView;
use super::mentions::touching;
use super::remarks::Remark;
use super::tokens::range_at;
use crate::base::db::{Db, Project};
use crate::model::Def;
use crate::source::Source;
use crate::{FileId, Location};

/// A longer line is a sentence, and no name.
const LONGEST_LABEL: usize = 40;

/// The text of one remark, or of a run of tail remarks.
pub(crate) struct Passage<'db> {
    db: &'db dyn Db,
    pub(crate) source: Source<'db>,
    pub(crate) topic: Topic,
    /// Trimmed. An empty line parts paragraphs.
    lines: Vec<TextRange>,
    /// The whole text of a tagged remark, but for its label.
    tagged: Option<TextRange>,
}

pub(crate) enum Piece<'db> {
    Text(&'db str),
    /// A link's caption, and where it leads if that is in the workspace.
    Link(&'db str, Option<Location>),
}

/// A remark's first line that is only a name: `墙`, or `墙 Wall`.
#[derive(Clone, Copy)]
pub(crate) struct Label<'a> {
    pub(super) chinese: &'a str,
    pub(super) english: Option<&'a str>,
}

#[derive(Default)]
pub(crate) struct Documentation<'db> {
    pub(super) label: Option<Label<'db>>,
    /// Those about the thing itself come first; otherwise they are in source order.
    pub(crate) passages: Vec<Passage<'db>>,
}

/// What a file's tagged remarks and propositions say, by where the name of their subject starts.
type Statements = FxHashMap<(FileId, TextSize), Vec<Statement>>;

#[derive(Clone, Copy, PartialEq)]
struct Statement {
    topic: Topic,
    text: TextRange,
    is_tagged: bool,
}

/// Places are the keys, as a file's tags may resolve in any world.
#[salsa::tracked]
fn statements(db: &dyn Db, file: FileId) -> Statements {
    let (source, found) = (Source::of(db, file), annotations(db, file));
    let mut all = Statements::default();
    let mut add = |sema: Semantics<'_>, subject: Def, statement| {
        if let (Some(place), Some(remarked)) = (sema.place(subject), sema.remarked(subject)) {
            all.entry((place.file.into(), remarked.name.start())).or_default().push(statement);
        }
    };
    for &Proposition { label, text } in &found.propositions {
        if let Some(view) = ItemView::at(db, source, label.start())
            && let Some(owner) = view.decl_at(label.start())
        {
            let topic = Topic::Proposition(label);
            add(view.sema, Def::Decl(owner), Statement { topic, text, is_tagged: false });
        }
    }
    for &Tag { path, text } in &found.tags {
        let Some(view) = ItemView::at(db, source, path.start()) else { continue };
        let resolution = view.resolve_path(path, PathKind::Tag);
        let subject = resolution.subject.unwrap_or(Def::Schema(view.schema));
        add(resolution.sema, subject, Statement { topic: resolution.topic, text, is_tagged: true });
    }
    all
}

impl<'db> Semantics<'db> {
    /// From the file that declares it.
    pub(crate) fn own_documentation(self, def: Def) -> Documentation<'db> {
        self.documentation_in(def, &[])
    }

    /// From the tagged remarks of other files too.
    pub(crate) fn documentation(self, def: Def) -> Documentation<'db> {
        let name = self.name(def);
        let may_name_it = |&file: &FileId| {
            let tags = &annotations(self.db, file).tags;
            let text = Source::of(self.db, file).text;
            let mut names = tags.iter().flat_map(|it| text[it.path].split(['.', ':', '\\']));
            names.any(|it| it.eq_ignore_ascii_case(name))
        };
        let files = Project::get(self.db).files(self.db).iter().copied();
        self.documentation_in(
            def,
            &files
                .filter(|&it| has_sign_of_tag(self.db, it))
                .filter(may_name_it)
                .collect::<Vec<_>>(),
        )
    }

    pub(crate) fn documentation_in(self, def: Def, more: &[FileId]) -> Documentation<'db> {
        let mut found = Documentation::default();
        let (Some(place), Some(remarked)) = (self.place(def), self.remarked(def)) else {
            return found;
        };
        let (db, home) = (self.db, place.file.into());
        let is_one_text = |a: &Remark, b: &Remark| a.is_tail && b.is_tail;
        for run in remarked.remarks.chunk_by(is_one_text) {
            let contents = run.iter().map(|it| it.content);
            found.add(Passage::new(db, Source::of(db, home), Topic::Itself, contents));
        }
        for file in [home].into_iter().chain(more.iter().copied().filter(|&it| it != home)) {
            let said = statements(db, file).get(&(home, remarked.name.start()));
            for &Statement { topic, text, is_tagged } in said.into_iter().flatten() {
                let passage = Passage::new(db, Source::of(db, file), topic, [text]);
                found.add(Passage { tagged: is_tagged.then_some(text), ..passage });
            }
        }
        // Many schemas repeat the name in a remark.
        found.passages.retain(|it| match it.lines[..] {
            [only] if it.topic == Topic::Itself => {
                !it.source.text[only].eq_ignore_ascii_case(self.name(def))
            }
            _ => true,
        });
        found.passages.sort_by_key(|it| it.topic != Topic::Itself);
        found
    }
}

impl<'db> Documentation<'db> {
    fn add(&mut self, mut passage: Passage<'db>) {
        if self.label.is_none()
            && passage.topic == Topic::Itself
            && let Some(&first) = passage.lines.first()
            && let Some(label) = Label::read(&passage.source.text[first])
        {
            self.label = Some(label);
            let blank = passage.lines.get(1).is_some_and(|it| it.is_empty());
            passage.lines.drain(..1 + usize::from(blank));
            passage.tagged = passage.tagged.map(|it| TextRange::new(first.end(), it.end()));
        }
        if !passage.lines.is_empty() {
            self.passages.push(passage);
        }
    }
}

impl<'db> Passage<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        source: Source<'db>,
        topic: Topic,
        texts: impl IntoIterator<Item = TextRange>,
    ) -> Self {
        let mut passage = Self { db, source, topic, lines: Vec::new(), tagged: None };
        for text in texts {
            let mut start = text.start();
            for end in passage.line_ends(text) {
                passage.push(TextRange::new(start, end));
                start = end;
            }
        }
        passage.lines.pop_if(|last| last.is_empty());
        passage
    }

    /// A link that is broken over lines stays in one.
    fn line_ends(&self, text: TextRange) -> Vec<TextSize> {
        let whole = self.source.text;
        let is_break = |&(at, mark): &(usize, &str)| {
            mark == "\n" || !whole[usize::from(text.start()) + at + 1..].starts_with('\n')
        };
        let breaks = whole[text].match_indices(['\r', '\n']).filter(is_break);
        let ends = breaks.map(|(at, _)| range_at(at, 1) + text.start());
        let outside =
            ends.filter(|&it| !self.links(it).iter().any(|link| link.whole.contains_range(it)));
        outside.map(TextRange::end).chain([text.end()]).collect()
    }

    /// Adds a line without its indent; an empty one for a rule of stars or dashes.
    fn push(&mut self, line: TextRange) {
        let mut rest = self.source.text[line].trim_start();
        if matches!(self.topic, Topic::Proposition(_)) {
            // One that is stated where it is announced may go on in further tail remarks.
            rest = rest.strip_prefix("--").unwrap_or(rest).trim_start();
        }
        let is_decoration = rest.trim_end().chars().all(|c| "*-=_#/ ".contains(c));
        let len = if is_decoration { 0 } else { rest.trim_end().len() };
        if len > 0 || self.lines.last().is_some_and(|last| !last.is_empty()) {
            self.lines.push(range_at(usize::from(line.end()) - rest.len(), len));
        }
    }

    fn links(&self, range: TextRange) -> &'db [Link] {
        touching(&annotations(self.db, self.source.file).links, range, |it| it.whole)
    }

    /// An empty line parts paragraphs.
    pub(crate) fn lines(&self) -> impl ExactSizeIterator<Item = Vec<Piece<'db>>> {
        self.lines.iter().map(|&line| self.pieces(line))
    }

    /// A tagged remark as it is written, with the indents and rules that AsciiDoc gives a meaning.
    pub(crate) fn tagged(&self) -> Option<Vec<Piece<'db>>> {
        self.tagged.map(|it| self.pieces(it))
    }

    fn pieces(&self, line: TextRange) -> Vec<Piece<'db>> {
        let (text, mut pieces, mut start) = (self.source.text, Vec::new(), line.start());
        for link in self.links(line).iter().filter(|it| line.contains_range(it.whole)) {
            pieces.push(Piece::Text(&text[TextRange::new(start, link.whole.start())]));
            let last_name = || text[link.path].rsplit(['.', ':']).next().unwrap_or_default();
            let caption = link.caption.map_or_else(last_name, |it| &text[it]);
            pieces.push(Piece::Link(caption, self.destination(link)));
            start = link.whole.end();
        }
        pieces.push(Piece::Text(&text[TextRange::new(start, line.end())]));
        pieces.retain(|it| !matches!(it, Piece::Text("")));
        pieces
    }

    fn destination(&self, link: &Link) -> Option<Location> {
        let view = ItemView::at(self.db, self.source, link.path.start())?;
        let resolution = view.resolve_path(link.path, PathKind::Link);
        resolution.sema.location(resolution.subject.filter(|_| resolution.is_whole())?)
    }
}

impl<'a> Label<'a> {
    fn read(line: &'a str) -> Option<Self> {
        if line.contains(['。', '，', '；', '：', '！', '？', ',', ';', ':']) {
            return None;
        }
        let (at, last) = line.char_indices().rfind(|it| is_chinese(it.1))?;
        let (chinese, rest) = line.split_at(at + last.len_utf8());
        let english = rest.trim_matches([' ', '\t', '(', ')', '（', '）', '·', '/']);
        let is_english = english.len() < rest.len()
            && english.contains(|c: char| c.is_ascii_lowercase())
            && english.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c));
        let label = if is_english {
            Self { chinese, english: Some(english) }
        } else {
            Self { chinese: line, english: None }
        };
        (unicode_width::UnicodeWidthStr::width(label.chinese) <= LONGEST_LABEL).then_some(label)
    }
}

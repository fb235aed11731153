//! The tables that are compiled in.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::english::words;
use super::term::{Term, TermSource};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameKind {
    Entity,
    Type,
    Function,
    Rule,
    /// A schema, or one of the modules that printed editions divide it into.
    Module,
    Attribute,
    /// An enumeration item.
    Item,
    /// The label of a WHERE or UNIQUE rule.
    Label,
    /// A parameter, a local or query variable, or a type label.
    Variable,
}

/// A row of a built-in table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownName<'a> {
    pub name: &'a str,
    pub kind: NameKind,
    /// The editions that have the name, separated by spaces.
    pub editions: &'a str,
    term: Option<Term<'a>>,
}

/// Tab-separated text under a header row, left unparsed until a name is asked for.
#[derive(Debug, Default)]
pub(super) struct Table {
    text: &'static str,
    /// Sorted by name, whatever its case.
    rows: OnceLock<Vec<KnownName<'static>>>,
}

impl NameKind {
    fn parse(text: &str) -> Option<Self> {
        Some(match text {
            "entity" => Self::Entity,
            "type" => Self::Type,
            "function" => Self::Function,
            "rule" => Self::Rule,
            "module" => Self::Module,
            "attribute" => Self::Attribute,
            "item" => Self::Item,
            "label" => Self::Label,
            "variable" => Self::Variable,
            _ => return None,
        })
    }
}

impl<'a> KnownName<'a> {
    /// The columns are name, kind, editions, Chinese name, its source and its synonym.
    fn parse(line: &'a str) -> Option<Self> {
        let mut cells = line.split('\t');
        let [name, kind, editions, chinese, source, synonym] =
            std::array::from_fn(|_| cells.next().filter(|cell| !cell.is_empty()));
        let source = match source {
            Some("standard" | "corrected") => TermSource::Standard,
            _ => TermSource::Model,
        };
        Some(Self {
            name: name?,
            kind: NameKind::parse(kind?)?,
            editions: editions.unwrap_or_default(),
            term: chinese.map(|_| Term { chinese, english: None, source, synonym }),
        })
    }

    pub(super) fn term(self) -> Option<Term<'a>> {
        self.term
    }
}

impl Table {
    pub(super) fn new(text: &'static str) -> Self {
        Self { text, rows: OnceLock::new() }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = KnownName<'_>> {
        self.rows().iter().copied()
    }

    pub(super) fn named(&self, name: &str) -> impl Iterator<Item = KnownName<'_>> {
        let rows = self.rows();
        let first = rows.partition_point(|row| compare_names(row.name, name).is_lt());
        rows[first..].iter().copied().take_while(move |row| row.name.eq_ignore_ascii_case(name))
    }

    /// The word that the names of all entities start with.
    pub(super) fn prefix(&self) -> Option<&str> {
        // The rows are sorted, so what the first and last share, all do.
        let mut entities = self.rows().iter().filter(|row| row.kind == NameKind::Entity);
        let prefix = words(entities.next()?.name).next()?;
        entities.next_back()?.name.starts_with(prefix).then_some(prefix)
    }

    fn rows(&self) -> &[KnownName<'_>] {
        self.rows.get_or_init(|| {
            let mut rows: Vec<_> = self.text.lines().skip(1).filter_map(KnownName::parse).collect();
            rows.sort_by(|a, b| compare_names(a.name, b.name));
            rows
        })
    }
}

fn compare_names(a: &str, b: &str) -> Ordering {
    let fold = |byte: u8| byte.to_ascii_uppercase();
    a.bytes().map(fold).cmp(b.bytes().map(fold))
}

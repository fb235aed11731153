//! A text cut into its items, each with the remarks that belong to it.

use express_analysis::scans::Scan;
use express_syntax::SyntaxKind::{self, *};
use express_syntax::compare::{InPrint, Meaning};
use express_syntax::{Item, Parse, TextRange, TextSize, Token};
use rustc_hash::FxHashMap;

/// An item with the remarks before and after it. All entries together spell the whole text.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) item: &'a Item,
    /// Empty if it has none. A block of constants goes by its keyword.
    pub(super) name: &'a str,
    /// The name of the schema that it is in.
    pub(super) schema: &'a str,
    pub(super) leading: &'a str,
    pub(super) code: &'a str,
    /// The remarks that end its last line.
    pub(super) trailing: &'a str,
}

pub(super) fn cut<'a>(text: &'a str, parse: &'a Parse) -> Vec<Entry<'a>> {
    let mut entries: Vec<Entry<'a>> = Vec::with_capacity(parse.items().len());
    let mut schema = "";
    for item in parse.items() {
        let mut gap = item.leading().range();
        if let Some(previous) = entries.last_mut() {
            let end = end_of_line(item).unwrap_or(gap.start());
            previous.trailing = &text[TextRange::new(gap.start(), end)];
            gap = TextRange::new(end, gap.end());
        }
        let name = match item.kind() {
            ConstantBlock => "CONSTANT",
            _ => {
                let name = item.node().children().next().filter(|it| it.kind() == Name);
                name.map_or("", |name| &text[name.range()])
            }
        };
        if item.kind() == SchemaHead {
            schema = name;
        }
        let (leading, code) = (&text[gap], &text[item.range()]);
        entries.push(Entry { item, name, schema, leading, code, trailing: "" });
    }
    entries
}

/// The end of the last remark before `item` that shares a line with the item before.
fn end_of_line(item: &Item) -> Option<TextSize> {
    let is_break = |it: &Token<'_>| it.kind() == Whitespace && it.text().contains(['\n', '\r']);
    let line = item.leading().tokens().take_while(|it| !is_break(it));
    line.filter(|it| it.kind().is_remark()).last().map(|it| it.range().end())
}

impl<'a> Entry<'a> {
    pub(super) fn kind(&self) -> SyntaxKind {
        self.item.kind()
    }

    pub(super) fn is_declaration(&self) -> bool {
        !matches!(self.kind(), SchemaHead | SchemaEnd | Interface | Error | Eof)
    }

    pub(super) fn key(&self) -> String {
        self.name.to_ascii_lowercase()
    }

    pub(super) fn schema_key(&self) -> String {
        self.schema.to_ascii_lowercase()
    }

    /// An error in the remarks above it does not count.
    pub(super) fn parses(&self) -> bool {
        self.item.errors().is_empty() || parses(self.code)
    }

    /// Whether its last keyword is not on the page, which may have lost more than that.
    pub(super) fn is_cut_short(&self, scan: &Scan) -> bool {
        let last = self.tokens().filter(|it| it.kind() != Semicolon).last();
        self.is_declaration() && last.is_some_and(|it| scan.to_original(it.range()).is_empty())
    }

    pub(super) fn says_the_same(&self, other: &Self) -> bool {
        Meaning::of(self.item.node(), &InPrint) == Meaning::of(other.item.node(), &InPrint)
    }

    pub(super) fn tokens(&self) -> impl Iterator<Item = Token<'a>> + use<'a> {
        self.item.node().tokens().filter(|it| !it.kind().is_trivia())
    }

    pub(super) fn names(&self) -> Bag {
        Bag::of(self.tokens().filter(|it| it.kind() == Ident))
    }

    /// The remark directly above, if it is a few words of another script.
    pub(super) fn label(&self) -> Option<&'a str> {
        let (_, remark) = self.leading.strip_suffix("*)\n")?.rsplit_once("(*")?;
        (!remark.is_ascii() && !remark.contains([':', '\n'])).then(|| remark.trim())
    }
}

pub(super) fn parses(text: &str) -> bool {
    Parse::new(text).errors().next().is_none()
}

/// How often each word occurs, in any letter case.
pub(super) struct Bag(FxHashMap<String, usize>);

impl Bag {
    pub(super) fn of<'a>(tokens: impl Iterator<Item = Token<'a>>) -> Self {
        let mut counts = FxHashMap::default();
        for token in tokens {
            *counts.entry(token.text().to_ascii_lowercase()).or_default() += 1;
        }
        Self(counts)
    }

    pub(super) fn len(&self) -> usize {
        self.0.values().sum()
    }

    /// How many words the two have in common.
    pub(super) fn shared(&self, other: &Self) -> usize {
        self.0.iter().filter_map(|(word, count)| other.0.get(word).map(|it| it.min(count))).sum()
    }
}

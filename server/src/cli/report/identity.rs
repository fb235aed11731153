//! What tells one finding from another, wherever in its file it stands.

use express_analysis::{Diagnostic, Rule, TextRange};
use express_syntax::ast::{self, AstNode};
use express_syntax::compare::{Form, InPrint, pair_off};
use express_syntax::{Element, Item, Node, SyntaxKind};

use crate::project::{File, Snapshot};

/// It has no line, file or schema name in it, since a fork changes those.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Identity {
    rule: Rule,
    /// In upper case.
    declaration: String,
    /// The words at fault.
    words: Form,
}

impl Identity {
    pub(super) fn of(rule: Rule, (item, range): Spot<'_>) -> Self {
        let declaration = item.and_then(|it| ast::Declaration::cast(it.node())?.name());
        let declaration = declaration.map(|it| it.text().to_ascii_uppercase()).unwrap_or_default();
        Self { rule, declaration, words: words(item, range) }
    }

    /// The same on every machine, for a program that follows findings from run to run.
    pub(super) fn text(&self) -> String {
        format!("{} {} {}", self.rule.name(), self.declaration, self.words.as_str())
    }
}

/// A range of the text that was checked, with the item that it is in.
pub(super) type Spot<'a> = (Option<&'a Item>, TextRange);

pub(super) fn spot<'a>(snapshot: &'a Snapshot, file: &File, range: TextRange) -> Spot<'a> {
    let source = snapshot.analysis.source(file.id);
    let range = source.range_of_original(range);
    (source.parse.items().get(source.parse.item_index_at(range.start())), range)
}

fn words(item: Option<&Item>, range: TextRange) -> Form {
    let Some(item) = item.filter(|it| it.kind() != SyntaxKind::SchemaHead) else {
        return Form::default();
    };
    // The smallest expression is taken whole, so that the schema's name in a string is left out.
    let around = item.node().path_to(range.start()).filter(|it| it.range().contains_range(range));
    match around.filter(|&it| ast::Expr::cast(it).is_some()).last() {
        Some(expr) => Form::of([Element::Node(expr)], &InPrint),
        None => {
            let tokens = item
                .node()
                .tokens()
                .filter(|it| it.range().intersect(range).is_some_and(|it| !it.is_empty()));
            Form::of(tokens.map(Element::Token), &InPrint)
        }
    }
}

/// The rule, statement or attribute that a range lies in.
fn context(item: Option<&Item>, range: TextRange) -> Form {
    let is_part = |node: &Node<'_>| {
        node.kind() == SyntaxKind::DomainRule
            || ast::Attribute::cast(*node).is_some()
            || ast::Stmt::cast(*node).is_some()
    };
    let part = item.and_then(|it| it.node().path_to(range.start()).filter(is_part).last());
    Form::of(part.map(Element::Node), &InPrint)
}

type Findings<'a> = [(&'a File, Vec<Diagnostic>)];

/// Takes out of `today` each finding that the `earlier` edition has too, and counts them. Each earlier
/// finding excuses only one, and first of all one in the same rule or statement.
pub(in crate::cli) fn remove_inherited(
    editions: [&Snapshot; 2],
    earlier: &Findings<'_>,
    today: &mut Findings<'_>,
) -> usize {
    let describe = |snapshot: &Snapshot, findings: &Findings<'_>| {
        let mut all = Vec::new();
        for (position, (file, found)) in findings.iter().enumerate() {
            let schemas: Vec<_> = snapshot.schema_names(file).collect();
            for (at, diagnostic) in found.iter().enumerate() {
                let message = diagnostic.message.english().to_ascii_uppercase();
                let is_edge = |it: char| !it.is_alphanumeric() && it != '_';
                let message: Vec<_> = message
                    .split(is_edge)
                    .filter(|it| !schemas.iter().any(|name| name == it))
                    .map(str::to_owned)
                    .collect();
                let (item, range) = spot(snapshot, file, diagnostic.range);
                let key = (Identity::of(diagnostic.rule, (item, range)), message);
                all.push((key, schemas.clone(), context(item, range), (position, at)));
            }
        }
        all
    };
    let (mut old, mut new) = (describe(editions[0], earlier), describe(editions[1], today));
    let mut inherited =
        pair_off(&mut old, &mut new, |it| Some((it.0.clone(), it.1.clone(), it.2.clone())));
    inherited.extend(pair_off(&mut old, &mut new, |it| Some((it.0.clone(), it.2.clone()))));
    inherited.extend(pair_off(&mut old, &mut new, |it| Some(it.0.clone())));
    let places: std::collections::HashSet<_> = inherited.iter().map(|it| it.1.3).collect();
    for (position, (_, found)) in today.iter_mut().enumerate() {
        let mut at = 0..;
        found.retain(|_| !places.contains(&(position, at.next().unwrap_or_default())));
    }
    places.len()
}

//! Checks the finished long form, and traces each error that its sources lack back to them.

use express_analysis::{Analysis, Diagnostic, FileId, FileKind, Location, SourceFile, Workspace};
use express_messages::{Glossary, Rule, Severity, msg};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, Parse, SyntaxKind, TextRange, Token};
use rustc_hash::{FxHashMap, FxHashSet};

use super::obstacles::unresolved;
use super::plan::Plan;
use super::sources::Written;
use super::writer::absorbed;
use crate::problems::LocatedMessage;

/// The errors of `text` that its sources lack, each at the place that it comes from. Fails if
/// sound sources gave a text that does not parse.
pub(super) fn new_errors(
    plan: &Plan<'_>,
    text: &str,
) -> Result<Vec<LocatedMessage>, LocatedMessage> {
    let found = errors_in_text(text);
    if found.is_empty() {
        return Ok(Vec::new());
    }
    let (sources, parse) = (plan.sources, Parse::new(text));
    let taken = || plan.contents.written();
    let is_garbled =
        parse.errors().next().is_some() && taken().all(|it| it.item.errors().is_empty());
    let unknown: FxHashSet<_> = taken()
        .flat_map(|it| [unresolved(it), plan.contents.undefined(it)].concat())
        .map(str::to_ascii_lowercase)
        .collect();
    let by_name: FxHashMap<_, _> =
        plan.kept().map(|it| (plan.name(it).to_ascii_lowercase(), it)).collect();
    let absorbed = absorbed(plan);
    let mut in_sources: FxHashMap<FileId, Vec<Diagnostic>> = FxHashMap::default();
    let mut has_error = |written: &Written<'_>, rule| {
        let all = in_sources
            .entry(written.file)
            .or_insert_with(|| errors(sources.analysis, written.file));
        let range = written.node.range();
        let rest = all[all.partition_point(|it| it.range.start() < range.start())..].iter();
        rest.take_while(|it| it.range.start() < range.end()).any(|it| it.rule == rule)
    };

    let mut new = Vec::new();
    for error in found {
        let declaration = declaration_at(&parse, error.range);
        let source = declaration.and_then(|(node, name)| {
            Some((node, sources.written(*by_name.get(&name.text().to_ascii_lowercase())?)?))
        });
        // A name that an interface clause fails to bring is reported there, and here at each use.
        let was_unknown = error.rule == Rule::UndefinedName
            && unknown.contains(&text[error.range].to_ascii_lowercase());
        let is_inherited = source.is_some_and(|(_, written)| {
            let mut parts = absorbed.get(&written.id).into_iter().flatten().chain([&written]);
            parts.any(|it| has_error(it, error.rule))
        });
        if was_unknown || is_inherited {
            continue;
        }
        let location = match source {
            Some((node, written)) => trace(node, error.range, written),
            None => sources.head(sources.root),
        };
        let (rule, error) = (error.rule.name(), error.message);
        if is_garbled {
            return Err(LocatedMessage { location, message: msg!(flatten_garbled, error) });
        }
        new.push(LocatedMessage { location, message: msg!(flatten_new_error, error, rule) });
    }
    Ok(new)
}

fn errors_in_text(text: &str) -> Vec<Diagnostic> {
    let mut workspace = Workspace::new(Glossary::default());
    let (path, text) = ("long_form.exp".to_owned(), text.to_owned().into());
    let file = SourceFile { path, text, kind: FileKind::Schema, library: false };
    let files = workspace.add_files(vec![file]);
    errors(&workspace.analysis(), files[0])
}

fn errors(analysis: &Analysis, file: FileId) -> Vec<Diagnostic> {
    let mut diagnostics = analysis.diagnostics(file);
    diagnostics.retain(|it| it.severity == Severity::Error);
    diagnostics
}

/// The outermost declaration around `range`, with its name.
fn declaration_at(parse: &Parse, range: TextRange) -> Option<(Node<'_>, ast::Name<'_>)> {
    let item = &parse.items()[parse.item_index_at(range.start())];
    let mut path = item.node().path_to(range.start());
    path.find_map(|node| Some((node, node.children().find_map(ast::Name::cast)?)))
}

/// Where `source` has the first name in `range` of its `copy`, or else the name of `source`.
fn trace(copy: Node<'_>, range: TextRange, source: Written<'_>) -> Location {
    let is_name = |it: &Token<'_>| it.kind() == SyntaxKind::Ident;
    let name = copy.tokens().filter(is_name).find(|it| range.contains_range(it.range()));
    let found = name.and_then(|name| {
        let [ours, theirs] = [copy, source.node].map(|node| {
            let alike = node.tokens().filter(|it| it.text() == name.text());
            alike.map(Token::range).collect::<Vec<_>>()
        });
        let position = ours.iter().position(|&it| it == name.range())?;
        (ours.len() == theirs.len()).then(|| theirs[position])
    });
    found.map_or(source.location(), |range| Location { file: source.file, range })
}

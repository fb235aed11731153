//! One edit at a random place of a schema is one change, in the declaration that was edited.

use std::ops::Range;

use express_export::ChangeKind::{self, *};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, Parse, SyntaxKind, tokenize};

use crate::diff;

/// The new text, if the node is a place for the edit.
type Edit = fn(&str, Node<'_>) -> Option<String>;

/// Each with the change that it is, and whether that must be breaking.
const MUTATIONS: [(SyntaxKind, Edit, ChangeKind, Option<bool>); 13] = [
    (
        SyntaxKind::ExplicitAttr,
        |text, node| Some(spliced(text, start(node), "seeded : REAL; ")),
        Added,
        Some(true),
    ),
    (
        SyntaxKind::ExplicitAttr,
        |text, node| is_plain(node).then(|| spliced(text, node.range().into(), "")),
        Removed,
        Some(true),
    ),
    (SyntaxKind::ExplicitAttr, require, Changed, Some(true)),
    (SyntaxKind::ExplicitAttr, make_optional, Changed, Some(false)),
    (SyntaxKind::ExplicitAttr, retype, Changed, Some(true)),
    (SyntaxKind::EntityDecl, swap_attributes, Changed, Some(true)),
    (SyntaxKind::EntityDecl, rename, Renamed, Some(true)),
    (SyntaxKind::FunctionDecl, rename, Renamed, Some(false)),
    (
        SyntaxKind::EnumType,
        |text, node| Some(spliced(text, start(second_listed(node)?), "seeded, ")),
        Added,
        Some(false),
    ),
    (SyntaxKind::EnumType, remove_first_listed, Removed, Some(true)),
    (SyntaxKind::SelectType, remove_first_listed, Removed, None),
    (
        SyntaxKind::DomainRule,
        |text, node| Some(spliced(text, start(node), "seeded : FALSE; ")),
        Added,
        Some(true),
    ),
    (
        SyntaxKind::ReturnStmt,
        |text, node| Some(spliced(text, node.range().into(), "RETURN (12345);")),
        Changed,
        None,
    ),
];

fn start(node: Node<'_>) -> Range<usize> {
    node.range().start().into()..node.range().start().into()
}

fn spliced(text: &str, range: Range<usize>, new: &str) -> String {
    [&text[..range.start], new, &text[range.end..]].concat()
}

/// An attribute of one name that is no redeclaration.
fn is_plain(node: Node<'_>) -> bool {
    let names = ast::Attribute::cast(node).into_iter().flat_map(|it| it.names());
    node.kind() == SyntaxKind::ExplicitAttr
        && matches!(names.collect::<Vec<_>>()[..], [ast::AttrName::New(_)])
}

fn require(text: &str, node: Node<'_>) -> Option<String> {
    let keyword = node.child_token(SyntaxKind::OptionalKw).filter(|_| is_plain(node))?;
    Some(spliced(text, keyword.range().into(), ""))
}

fn make_optional(text: &str, node: Node<'_>) -> Option<String> {
    let ty = ast::Attribute::cast(node)?.ty().filter(|_| is_plain(node))?;
    node.child_token(SyntaxKind::OptionalKw)
        .is_none()
        .then(|| spliced(text, start(ty.node()), "OPTIONAL "))
}

fn retype(text: &str, node: Node<'_>) -> Option<String> {
    let ty = ast::Attribute::cast(node)?.ty().filter(|_| is_plain(node))?;
    Some(spliced(text, ty.range().into(), "BINARY (3)"))
}

fn swap_attributes(text: &str, node: Node<'_>) -> Option<String> {
    let mut attributes = node.children().filter(|&it| is_plain(it));
    let (first, second) = (attributes.next()?, attributes.next()?);
    let text = spliced(text, second.range().into(), &first.to_string());
    Some(spliced(&text, first.range().into(), &second.to_string()))
}

/// Everywhere, in strings too. An attribute of the same name would be a second change.
fn rename(text: &str, node: Node<'_>) -> Option<String> {
    let name = ast::Declaration::cast(node)?.name()?.text();
    let is_name = |word: &str| word.eq_ignore_ascii_case(name);
    let mut renamed = String::new();
    for piece in text.split_inclusive(|it: char| !it.is_alphanumeric() && it != '_') {
        let word = piece.trim_end_matches(|it: char| !it.is_alphanumeric() && it != '_');
        renamed.extend([word, if is_name(word) { "_X" } else { "" }, &piece[word.len()..]]);
    }
    let words: Vec<_> =
        tokenize(text).filter(|it| !it.0.is_trivia()).map(|it| &text[it.1]).collect();
    (!words.windows(2).any(|it| is_name(it[0]) && it[1] == ":")).then_some(renamed)
}

fn second_listed(ty: Node<'_>) -> Option<Node<'_>> {
    ty.children().find(|it| it.kind() == SyntaxKind::NameList)?.children().nth(1)
}

fn remove_first_listed(text: &str, node: Node<'_>) -> Option<String> {
    let first = node.children().find(|it| it.kind() == SyntaxKind::NameList)?.children().next()?;
    Some(spliced(text, start(first).start..start(second_listed(node)?).start, ""))
}

fn assert_each_is_reported_once(text: &str, rounds: usize) {
    let (parse, mut random) = (Parse::new(text), fastrand::Rng::with_seed(10303));
    for (number, (place, edit, kind, is_breaking)) in MUTATIONS.into_iter().enumerate() {
        let mut places = Vec::new();
        for item in parse.items().iter().map(|it| it.node()) {
            let nodes = item.descendants().filter_map(|it| it.into_node()).chain([item]);
            places.extend(nodes.filter(|it| it.kind() == place).map(|node| (item, node)));
        }
        random.shuffle(&mut places);
        let mut mutants = places
            .into_iter()
            .filter_map(|(item, node)| Some((item, edit(text, node)?)))
            .take(rounds)
            .peekable();
        assert!(mutants.peek().is_some(), "no place for mutation {number}");
        for (item, mutant) in mutants {
            let name = ast::Declaration::cast(item).unwrap().name().unwrap().text();
            let changes = diff(text, &mutant);
            let is_right = matches!(&changes[..], [only] if only.kind == kind
                && only.declaration.trim_end_matches("_X") == name
                && is_breaking.is_none_or(|it| it == only.is_breaking));
            assert!(is_right, "mutation {number} in {name}: {changes:#?}");
        }
    }
}

#[test]
fn each_mutation_of_a_small_schema_is_reported_once() {
    let text = "SCHEMA plant;
        TYPE state = ENUMERATION OF (running, idle, broken); END_TYPE;
        TYPE target = SELECT (pump, pipe); END_TYPE;
        ENTITY device SUPERTYPE OF (ONEOF (pump, pipe)); tag : STRING; now : OPTIONAL state;
        WHERE tagged : is_tag(tag); END_ENTITY;
        ENTITY pump SUBTYPE OF (device); rate : REAL; feeds : SET [1:?] OF target;
        WHERE fed : SIZEOF(QUERY(f <* feeds | 'PLANT.PIPE' IN TYPEOF(f))) > 0; END_ENTITY;
        ENTITY pipe SUBTYPE OF (device); bore : REAL; INVERSE fed_by : SET OF pump FOR feeds; END_ENTITY;
        FUNCTION is_tag(text : STRING) : BOOLEAN; RETURN (LENGTH(text) > 2); END_FUNCTION;
        END_SCHEMA;";
    assert_each_is_reported_once(text, usize::MAX);
}

#[test]
#[ignore = "needs the corpus"]
fn each_mutation_of_a_published_schema_is_reported_once() {
    for schema in ["IFC4_ADD2_TC1", "AP214e3"] {
        let text = express_corpus::text(&format!("corpus/long/{schema}.exp"));
        assert_each_is_reported_once(&text.replace("\r\n", "\n"), 5);
    }
}

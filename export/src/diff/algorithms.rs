//! The changes of functions, procedures and constants, and of a global rule's code before WHERE.

use express_model::DeclKind;
use express_syntax::SyntaxKind::{self, Name, WhereClause};
use express_syntax::compare::{Noun, Part};

use super::change::{Change, ChangeKind, changed_from, title};
use super::edition::{Entry, Pair};
use super::meaning::{Meanings, Piece};

pub(super) fn compare<'a>(meanings: &Meanings<'a>, pair: Pair<'a>) -> Option<Change> {
    let quotes =
        meanings.difference(pair, [&code(pair.old), &code(pair.new)], [Piece::Definition; 2])?;
    Some(Change::of_pair(ChangeKind::Changed, pair, changed_from(title(pair.new), quotes)))
}

/// All between its name and its WHERE clause or its end.
fn code(entry: Entry<'_>) -> Part<'_> {
    let is = |element: &express_syntax::Element<'_>, kind: SyntaxKind| {
        element.as_node().is_some_and(|it| it.kind() == kind)
    };
    let after_name = entry.node.elements().skip_while(|it| !is(it, Name)).skip(1);
    let mut code: Vec<_> = after_name.take_while(|it| !is(it, WhereClause)).collect();
    while code.last().is_some_and(|it| it.as_token().is_some()) {
        code.pop();
    }
    if matches!(entry.kind(), DeclKind::Constant(..)) {
        code = code.into_iter().skip_while(|it| it.as_token().is_some()).collect();
    }
    Part { noun: Noun::Statement, name: None, place: entry.node.range(), code }
}

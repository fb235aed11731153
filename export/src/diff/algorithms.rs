//! The changes of functions, procedures and constants, and of a global rule's code before WHERE.

use express_messages::msg;
use express_model::{DeclKind, Def};
use express_syntax::SyntaxKind::{self, Name, WhereClause};
use express_syntax::compare::{Noun, Part};

use super::change::{Change, ChangeKind, changed_from, title};
use super::edition::{Entry, Pair};
use super::reach::Reach;
use super::spelling::{Difference, difference, quotes};

pub(super) fn compare(pair: Pair<'_>, reach: &Reach<'_>) -> Option<Change> {
    let (old, new) = (code(pair.old), code(pair.new));
    let difference = difference(pair, &old, &new);
    if difference == Difference::None {
        return None;
    }
    let change = Change::of_pair(
        ChangeKind::Changed,
        pair,
        changed_from(title(pair.new), quotes(pair, &old, &new)),
    );
    Some(match pair.new.kind() {
        _ if difference == Difference::Wording => change.with(msg!(diff_same_meaning)),
        DeclKind::Rule => change.breaking_if(true),
        _ => change.breaking_because(reach.reason(pair.new, Def::Decl(pair.new.id))),
    })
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

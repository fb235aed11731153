//! What is wrong with a file's text, before any name in it means anything.

mod invisible;
mod order;
#[cfg(test)]
mod tests;
mod wording;

use express_syntax::{ErrorKind, Item, SyntaxError, TextRange, UnclosedBlock, unclosed_block};

use crate::source::Source;
use crate::{Diagnostic, Fix, Related, Rule, msg};

/// More than a file shows. Noise can have an error at every other byte.
const MOST_ERRORS: usize = 100_000;

pub(crate) fn syntax_errors(source: Source<'_>) -> Vec<Diagnostic> {
    let items = source.parse.items();
    let errors =
        items.iter().flat_map(|item| item.errors().iter().map(move |&error| (item, error)));
    let mut diagnostics: Vec<_> = errors
        .filter(|(_, error)| error.kind != ErrorKind::SplitToken)
        .take(MOST_ERRORS)
        .map(|(item, error)| from_parser(source, item, error))
        .collect();
    diagnostics.extend(invisible::finding(source));
    // A page has its declarations in any order, and no schema around them.
    if !source.is_page() {
        diagnostics.extend(order::errors(source.text, items));
    }
    diagnostics
}

fn from_parser(source: Source<'_>, item: &Item, error: SyntaxError) -> Diagnostic {
    if let Some(block) = unclosed_block(source.text, item, error) {
        return unclosed(source, block);
    }
    let range = error.range + item.range().start();
    let message = wording::fault(error.kind, &source.text[range]);
    let mut diagnostic = Diagnostic::new(Rule::SyntaxError, range, message);
    match error.kind {
        ErrorKind::MissingSemicolon { .. } => {
            let end = TextRange::empty(range.end());
            diagnostic.fixes.push(Fix::suggestion(msg!(syntax_insert, text = ";"), end, ";"));
        }
        ErrorKind::DashForRemark { may_be_minus } => {
            let remark = Fix::suggestion(msg!(syntax_write_remark_mark), range, "--");
            diagnostic.fixes.push(Fix { safe: !may_be_minus, ..remark });
            diagnostic.fixes.extend(
                may_be_minus.then(|| Fix::suggestion(msg!(syntax_write_minus), range, "-")),
            );
        }
        _ => {}
    }
    diagnostic
}

/// Indentation may mislead, and the closer's place decides what runs. So the fix is never safe.
fn unclosed(source: Source<'_>, block: UnclosedBlock) -> Diagnostic {
    let closer = wording::spelling(block.closer);
    let opener = source.text[block.opener].to_ascii_uppercase();
    let mut diagnostic =
        Diagnostic::new(Rule::SyntaxError, block.opener, msg!(syntax_unclosed, opener, closer));
    let message = msg!(syntax_closer_belongs_here, closer);
    diagnostic.related.push(Related { location: source.location(block.last), message });
    let end = TextRange::empty(block.end);
    diagnostic.fixes.push(Fix::suggestion(
        msg!(syntax_insert, text = closer),
        end,
        &block.insertion,
    ));
    diagnostic
}

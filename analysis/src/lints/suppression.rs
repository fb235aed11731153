//! Remarks that switch a rule off: `-- express-lsp: ignore rule-a, rule-b and any reason`.
//!
//! After code, one covers its line and the clause that ends there. On a line of its own, it covers
//! the clause or declaration that follows.

use express_syntax::SyntaxKind::*;
use express_syntax::{Node, Parse, TextRange, TextSize};

use crate::model::spelling;
use crate::source::{EXCERPT, SUPPRESSION_MARKER, find_near_remarks};
use crate::{Diagnostic, Message, Rule, msg};

pub(super) fn apply(text: &str, parse: &Parse, diagnostics: &mut Vec<Diagnostic>) {
    let mut covered: Vec<(Rule, TextRange)> = Vec::new();
    for at in find_near_remarks(text, parse, SUPPRESSION_MARKER) {
        let item = &parse.items()[parse.item_index_at(at)];
        let Some(remark) = item
            .node()
            .token_at(at)
            .or(item.leading().token_at(at))
            .filter(|it| it.kind().is_remark())
        else {
            continue;
        };
        let (opener, directive) = remark.text().split_at((at - remark.range().start()).into());
        let is_mark = directive[SUPPRESSION_MARKER.len()..].trim_start().starts_with(EXCERPT);
        if is_mark || !opener[2..].trim().is_empty() {
            continue;
        }
        match rules_of(&directive[SUPPRESSION_MARKER.len()..]) {
            Ok(rules) => {
                let range = coverage(text, parse, remark.range());
                // Stored remarks name a redundant condition by the rules that it was split from.
                let is_wider =
                    |it: &Rule| matches!(it, Rule::ConstantCondition | Rule::ImpossibleTypeTest);
                covered.extend(
                    rules.iter().any(is_wider).then_some((Rule::RedundantCondition, range)),
                );
                covered.extend(rules.into_iter().map(|rule| (rule, range)));
            }
            Err(message) => {
                diagnostics.push(Diagnostic::new(Rule::InvalidSuppression, remark.range(), message))
            }
        }
    }
    if !covered.is_empty() {
        diagnostics.retain(|it| {
            !covered
                .iter()
                .any(|(rule, range)| *rule == it.rule && range.contains_inclusive(it.range.start()))
        });
    }
}

fn rules_of(directive: &str) -> Result<Vec<Rule>, Message> {
    let mut rest = directive
        .trim_start()
        .strip_prefix("ignore ")
        .ok_or_else(|| msg!(suppression_form, marker = SUPPRESSION_MARKER))?;
    let mut rules = Vec::new();
    loop {
        rest = rest.trim_start();
        let (name, after) = rest.split_at(
            rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(rest.len()),
        );
        rules.push(Rule::from_name(name).ok_or_else(|| {
            let names: Vec<_> = Rule::ALL.iter().map(|it| it.name()).collect();
            match spelling::suggest(name, &names) {
                Some(likely) => msg!(suppression_misspelt_rule, name, likely = likely.name),
                None => msg!(suppression_unknown_rule, name),
            }
        })?);
        match after.trim_start().strip_prefix(',') {
            Some(more) => rest = more,
            None => return Ok(rules),
        }
    }
}

fn coverage(text: &str, parse: &Parse, remark: TextRange) -> TextRange {
    let own_line = line_at(text, remark.start());
    let code_before = text[TextRange::new(own_line.start(), remark.start())].trim_end();
    if !code_before.is_empty() {
        // The formatter may wrap the clause, and leave the remark on its last line.
        let last = own_line.start() + TextSize::of(code_before) - TextSize::new(1);
        let clause = path_to(parse, last).filter(|it| is_clause(*it)).last();
        return clause.map_or(own_line, |clause| own_line.cover(clause.range()));
    }
    let mut following = express_syntax::tokenize(&text[usize::from(remark.end())..]);
    let Some((_, next)) = following.find(|it| !it.0.is_trivia()) else { return own_line };
    let next = remark.end() + next.start();
    let starts_there =
        path_to(parse, next).find(|it| it.range().start() == next && it.kind() != Block);
    starts_there.map_or(line_at(text, next), |node| line_at(text, next).cover(node.range()))
}

fn path_to(parse: &Parse, offset: TextSize) -> impl Iterator<Item = Node<'_>> {
    parse.items()[parse.item_index_at(offset)].node().path_to(offset)
}

fn is_clause(node: Node<'_>) -> bool {
    matches!(
        node.kind(),
        Interface
            | ConstantDecl
            | ExplicitAttr
            | DerivedAttr
            | InverseAttr
            | UniqueRule
            | DomainRule
            | LocalDecl
            | AssignStmt
            | CallStmt
            | ReturnStmt
    )
}

fn line_at(text: &str, offset: TextSize) -> TextRange {
    let (before, after) = text.split_at(offset.into());
    let start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
    let len = after.find(['\n', '\r']).unwrap_or(after.len());
    TextRange::new(TextSize::new(start as u32), offset + TextSize::new(len as u32))
}

#[cfg(test)]
mod tests;

//! Compiles an expression that a user asks about, as a rule that is added to the schema.

use express_analysis::{Diagnostic, Rule, Severity, TextRange, TextSize, msg};
use express_eval::{Program, RuleId};
use express_syntax::{SyntaxKind, tokenize};

use super::loaded::LoadedSchema;
use crate::error::Result;

const RULE: &str = "asked_of_the_file";
const ENTITY: &str = "asked_of_the_instance";

/// `entities` are those of SELF, if there is one. Returns the rule, unless the expression has an
/// error, and `check`'s errors and warnings, whose ranges count in the expression.
pub(crate) fn compile_expression(
    loaded: &mut LoadedSchema,
    expression: &str,
    entities: &[&str],
) -> Result<(Option<RuleId>, Vec<Diagnostic>)> {
    let ends_rule = |kind| matches!(kind, SyntaxKind::Semicolon | SyntaxKind::UnclosedRemark);
    if let Some((_, range)) = tokenize(expression).find(|it| ends_rule(it.0)) {
        return Ok((
            None,
            vec![Diagnostic::new(Rule::SyntaxError, range, msg!(eval_one_expression))],
        ));
    }
    // Only a global rule can name populations, and only an entity has SELF. One can hold the other.
    let mut before =
        format!("RULE {RULE} FOR ({});\n", populations(&loaded.schema.program, expression)?);
    let (owner, after) = if entities.is_empty() {
        (RULE, "\n; END_RULE;")
    } else {
        before += &format!("ENTITY {ENTITY} SUBTYPE OF ({});\n", entities.join(", "));
        (ENTITY, "\n; END_ENTITY; WHERE TRUE; END_RULE;")
    };
    before += "WHERE asked :\n";
    let (file, start) = loaded.declare(&format!("{before}{expression}{after}"))?;

    let (start, length) = (start + TextSize::of(&before), TextSize::of(expression));
    let mut mistakes = loaded.snapshot().analysis.diagnostics(file);
    mistakes.retain(|it| {
        let is_about_the_wrapping = matches!(it.rule, Rule::NonLogicalRule | Rule::DetachedRule);
        it.range.start() >= start && it.severity <= Severity::Warning && !is_about_the_wrapping
    });
    // After a syntax error, the parser goes on in text that the user did not write.
    if let Some(first) = mistakes.iter().find(|it| it.rule == Rule::SyntaxError) {
        mistakes = vec![first.clone()];
    }
    for mistake in &mut mistakes {
        if mistake.range.start() >= start + length {
            mistake.help = Some(msg!(eval_ends_here));
        }
        let [from, to] =
            [mistake.range.start(), mistake.range.end()].map(|it| length.min(it - start));
        mistake.range = TextRange::new(from, to);
    }
    if mistakes.iter().any(|it| it.severity == Severity::Error) {
        return Ok((None, mistakes));
    }
    let rule = loaded.schema.program.rules().find(|it| it.1.name == format!("{owner}.asked"));
    Ok((
        Some(rule.ok_or_else(|| msg!(eval_no_value, cause = msg!(data_stop_unsound)))?.0),
        mistakes,
    ))
}

/// The entities that the expression names. A rule is for at least one, so any will do if it names none.
fn populations(program: &Program, expression: &str) -> Result<String> {
    let model = program.model();
    let is_entity =
        |name: &String| program.declaration_of(name).is_some_and(|it| model.entity(it).is_some());
    let words = tokenize(expression).filter(|it| it.0 == SyntaxKind::Ident);
    let mut names: Vec<_> =
        words.map(|it| expression[it.1].to_ascii_uppercase()).filter(is_entity).collect();
    names.sort();
    names.dedup();
    if names.is_empty() {
        let any = model.decls().map(|it| model[it].name.to_ascii_uppercase()).find(is_entity);
        names.push(any.ok_or_else(|| msg!(eval_no_entities))?);
    }
    Ok(names.join(", "))
}

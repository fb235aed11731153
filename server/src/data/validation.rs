//! The findings for one exchange file, at the levels that its `express.toml` sets.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use express_analysis::{Analysis, Diagnostic, FileId, Location, Message, Rule, Severity, msg};
use express_eval::{
    Description, Finding, Inspector, Options, Population, Report, RuleId, SchemaRule,
};
use express_exchange::{Exchange, Problem, Span};

use super::schema::Schema;
use crate::config::Config;

pub(crate) struct Validation<'a> {
    schema: &'a Schema,
    file: &'a Exchange,
    population: &'a Population<'a>,
    pub(crate) report: Report,
    /// The codes and the rules of the schema that `express.toml` kept from being reported.
    pub(crate) turned_off: BTreeSet<String>,
    /// For each violated rule, the mistake in the schema that may be to blame.
    defects: BTreeMap<RuleId, Option<(FileId, Diagnostic)>>,
}

/// A finding with its words and places.
#[derive(Clone)]
pub(crate) struct DataDiagnostic {
    pub(crate) code: Rule,
    pub(crate) severity: Severity,
    pub(crate) span: Span,
    pub(crate) message: Message,
    pub(crate) help: Option<Message>,
    /// In the schema, the rule or the attribute comes before any mistake that was found in it.
    pub(crate) related: Vec<(DataPlace, Message)>,
    /// The number after the instance's `#`.
    pub(crate) instance: Option<u64>,
    pub(crate) entity: Option<String>,
    pub(crate) rule: Option<String>,
}

#[derive(Clone)]
pub(crate) enum DataPlace {
    Data(Span),
    Schema(Location),
}

impl<'a> Validation<'a> {
    /// `population` joins the schema's program to `file`. There is no result if `progress`, which is
    /// told how many tasks are done and of how many, ends the work.
    pub(crate) fn run(
        analysis: &Analysis,
        schema: &'a Schema,
        file: &'a Exchange,
        population: &'a Population<'a>,
        config: &Config,
        progress: &(dyn Fn(usize, usize) -> ControlFlow<()> + Sync),
    ) -> Option<Self> {
        let program = &schema.program;
        let setting = |rule: &SchemaRule| config.setting_for_schema_rule(&rule.name, rule.code());
        let is_on = |rule: &SchemaRule| setting(rule).is_none_or(|it| it.1.is_some());
        let mut report = population.validate(&Options { is_on: &is_on, progress })?;

        let settings = program.rules().filter_map(|it| setting(it.1));
        let mut turned_off: BTreeSet<_> =
            settings.filter(|it| it.1.is_none()).map(|it| it.0.to_owned()).collect();
        let mut defects = BTreeMap::new();
        report.findings.retain_mut(|finding| {
            let violated = finding.rule.filter(|_| finding.is_violation());
            let level = match violated {
                Some(rule) => setting(&program[rule]).map(|it| it.1),
                None => config.level(finding.code),
            };
            let Some(severity) = level.unwrap_or(Some(finding.severity)) else {
                turned_off.insert(finding.code.name().to_owned());
                return false;
            };
            let is_defective = violated.is_some_and(|rule| {
                defects.entry(rule).or_insert_with(|| schema.defect(analysis, rule)).is_some()
            });
            let is_lowered = is_defective && level.is_none();
            finding.severity = if is_lowered { Severity::Warning } else { severity };
            true
        });
        Some(Self { schema, file, population, report, turned_off, defects })
    }

    pub(crate) fn inspector(&self) -> Inspector<'a> {
        self.population.inspector()
    }

    /// This costs far more than the finding did, so it is for those that are shown.
    pub(crate) fn describe(
        &self,
        analysis: &Analysis,
        inspector: &mut Inspector,
        finding: &Finding,
    ) -> DataDiagnostic {
        let description = inspector.describe(finding);
        let declaration = description.source.clone().map(|(source, message)| {
            (DataPlace::Schema(Schema::locate(analysis, source)), message)
        });
        let mut diagnostic = DataDiagnostic {
            instance: finding.instance.map(|it| self.file.name(it)),
            entity: finding.instance.and_then(|it| self.population.entity_name(it)),
            rule: finding.rule.map(|it| self.schema.program[it].name.clone()),
            ..DataDiagnostic::new(finding.code, finding.severity, description)
        };
        diagnostic.related.extend(declaration);
        let violated = finding.rule.filter(|_| finding.is_violation());
        if let Some((file, defect)) = violated.and_then(|it| self.defects.get(&it)?.as_ref()) {
            diagnostic.message = msg!(validate_rule_is_defective, message = diagnostic.message);
            let message =
                msg!(validate_defect, message = &defect.message, code = defect.rule.name());
            let location = Location { file: *file, range: defect.range };
            diagnostic.related.push((DataPlace::Schema(location), message));
        }
        diagnostic
    }
}

impl DataDiagnostic {
    fn new(code: Rule, severity: Severity, description: Description) -> Self {
        let Description { span, message, help, related, .. } = description;
        let related = related.map(|(span, message)| (DataPlace::Data(span), message));
        let related = related.into_iter().collect();
        Self {
            code,
            severity,
            span,
            message,
            help,
            related,
            instance: None,
            entity: None,
            rule: None,
        }
    }

    /// What can be said of a file that has no schema: a fault of its syntax or its header.
    pub(crate) fn of_problem(problem: &Problem, config: &Config) -> Option<Self> {
        let code = problem.kind.rule();
        let severity = config.level(code).unwrap_or(Some(problem.kind.severity()))?;
        let diagnostic = Self::new(code, severity, Description::of_problem(problem));
        Some(Self { instance: problem.instance, ..diagnostic })
    }
}

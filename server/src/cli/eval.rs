//! `express-lsp eval`

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use express_analysis::{Diagnostic, Message, Rule, Severity, msg};
use express_eval::{Population, Program, RuleId};
use express_exchange::{Exchange, InstanceId};

use super::console::Console;
use super::load::fail_on;
use super::outcome::Outcome;
use super::output;
use super::report::{Entry, Place, Printer, Source};
use super::schema_loader::{SchemaArgs, SchemaLoader};
use crate::config::Configs;
use crate::data::{self, Input, LoadedSchema, Unread};
use crate::error::Result;
use crate::files;
use crate::text::Text;

#[derive(clap::Args)]
pub(super) struct Args {
    /// An EXPRESS expression, in which an entity's name stands for its instances; or a rule's name
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// The exchange file; `-` is standard input
    file: PathBuf,
    /// The instance that SELF stands for, as `12` or `#12`
    #[arg(long = "self", value_name = "N", value_parser = instance_name)]
    instance: Option<u64>,
    #[command(flatten)]
    schema: SchemaArgs,
}

fn instance_name(text: &str) -> std::result::Result<u64, std::num::ParseIntError> {
    text.strip_prefix('#').unwrap_or(text).parse()
}

pub(super) fn run(args: &Args, console: Console) -> Result<Outcome> {
    let mut loader = ManuallyDrop::new(SchemaLoader::new(&args.schema)?);
    let (mut configs, folder) = (Configs::default(), args.file.parent().unwrap_or(Path::new("")));
    let config = configs.nearest(&files::absolute(&folder.join(".")));
    fail_on(configs.errors, console)?;
    let (file, schema) = loader.read(only_input(&args.file)?, &[folder], &config)?;
    console.notes(&loader.notes);
    let count = file.problems().iter().filter(|it| it.kind.severity() == Severity::Error).count();
    if count > 0 {
        console.notes(&[msg!(eval_file_has_errors, count)]);
    }
    let loaded = &mut loader.schemas[schema?];
    let find =
        |name| file.find(name).ok_or_else(|| msg!(eval_no_instance, name = format!("#{name}")));
    let instance = args.instance.map(find).transpose()?;

    let text = args.expression.trim().trim_end_matches(';');
    let rules = rules_named(&loaded.schema.program, text);
    let lines = if rules.is_empty() {
        let Some(lines) = value(loaded, &file, text, instance, console)? else {
            return Ok(Outcome::Incomplete);
        };
        lines
    } else {
        parts(&loaded.schema.program, &file, &rules, instance)?
    };
    output::stream(|out| console.write_lines(out, &lines))?;
    Ok(Outcome::Clean)
}

fn only_input(path: &Path) -> Result<Input> {
    let mut only = None;
    data::read_each(path, true, &mut |input| match input {
        Err(Unread::PassedOver(_)) => {}
        _ if only.is_some() => only = Some(Err(msg!(eval_several_files, path = files::name(path)))),
        Ok(input) => only = Some(Ok(input)),
        Err(Unread::Failed(error)) => only = Some(Err(error)),
    });
    only.expect("a named file gives data or an error")
}

/// An entity's name alone is an expression, so only a global rule can be named without a label.
fn rules_named(program: &Program, name: &str) -> Vec<RuleId> {
    let rules = program
        .rules()
        .filter(|(_, it)| it.is_named(name) && (it.is_global() || name.contains('.')));
    rules.map(|it| it.0).collect()
}

/// There are no lines if the expression has a mistake, which is printed here.
fn value(
    loaded: &mut LoadedSchema,
    file: &Exchange,
    expression: &str,
    instance: Option<InstanceId>,
    console: Console,
) -> Result<Option<Vec<Message>>> {
    let records = instance.iter().flat_map(|&it| &file.shape(it).records);
    let entities: Vec<_> = records.map(|it| &*it.keyword).collect();
    let is_unknown = |it: &&str| loaded.schema.program.declaration_of(it).is_none();
    if let Some(it) = instance.filter(|_| entities.is_empty() || entities.iter().any(is_unknown)) {
        return Err(msg!(eval_faulty_instance, name = format!("#{}", file.name(it))));
    }
    let (rule, mistakes) = data::compile_expression(loaded, expression, &entities)?;
    print_mistakes(expression, mistakes, console);
    let Some(rule) = rule else { return Ok(None) };
    let population = Population::new(&loaded.schema.program, file);
    let lines =
        population.inspector().value(rule, instance).map_err(|cause| msg!(eval_no_value, cause))?;
    Ok(Some(lines.into_iter().map(Message::from).collect()))
}

fn print_mistakes(expression: &str, mistakes: Vec<Diagnostic>, console: Console) {
    let (text, printer) = (Text::new(expression), Printer::new(false, console));
    for Diagnostic { rule, severity, range, message, help, .. } in mistakes {
        let place = Place { source: Source::Typed(Path::new("<expression>"), &text), range };
        let entry = Entry::new(rule, severity, place, message, help);
        output::to_standard_error(printer.entry(&entry).trim_end());
    }
}

fn parts(
    program: &Program,
    file: &Exchange,
    rules: &[RuleId],
    instance: Option<InstanceId>,
) -> Result<Vec<Message>> {
    let population = Population::new(program, file);
    let mut inspector = population.inspector();
    let mut lines = Vec::new();
    for &rule in rules {
        ensure_applies(program, &population, rule, instance)?;
        let parts = inspector.parts(rule, instance).map_err(|cause| msg!(eval_no_value, cause))?;
        lines.push(program[rule].name.as_str().into());
        lines.extend(parts.into_iter().map(|part| part.line(1)));
    }
    Ok(lines)
}

fn ensure_applies(
    program: &Program,
    population: &Population,
    rule: RuleId,
    instance: Option<InstanceId>,
) -> Result<()> {
    let (rule, model) = (&program[rule], program.model());
    let (name, owner) = (&rule.name, &*model[rule.owner()].name);
    match instance {
        _ if rule.is_global() => Ok(()),
        _ if rule.code() == Rule::UniqueRule || model.entity(rule.owner()).is_none() => {
            Err(msg!(eval_rule_has_no_parts, name))
        }
        Some(it) if population.extent(rule.owner()).binary_search(&it).is_ok() => Ok(()),
        _ => Err(msg!(eval_rule_needs_self, name, owner)),
    }
}

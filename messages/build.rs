//! Turns the message catalogues into Rust types, so that a missing translation, an unknown message
//! or a wrong argument fails the build.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

/// The folders of the catalogues, in the order of `Language`. The first defines the messages.
const LANGUAGES: [&str; 2] = ["en", "zh"];

/// Each message of a file, with the names of its arguments.
type Signatures = BTreeMap<String, BTreeSet<String>>;

fn main() {
    for language in LANGUAGES {
        println!("cargo::rerun-if-changed={language}");
    }
    if let Err(error) = generate() {
        for line in error.to_string().lines() {
            println!("cargo::error={line}");
        }
    }
}

fn generate() -> Result<(), Box<dyn Error>> {
    let mut code = String::new();
    let mut all = BTreeSet::new();
    for file in file_names()? {
        let messages = signatures(LANGUAGES[0], &file)?;
        for language in &LANGUAGES[1..] {
            compare(&messages, &signatures(language, &file)?, &format!("{language}/{file}"))?;
        }
        let topic = file.trim_end_matches(".ftl").to_uppercase();
        let sources = LANGUAGES.map(|language| {
            format!(r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/{language}/{file}"))"#)
        });
        writeln!(code, "static TOPIC_{topic}: Topic = Topic::new([{}]);", sources.join(", "))?;
        for (id, arguments) in &messages {
            if !all.insert(id.clone()) {
                return Err(format!("{file}: `{id}` is also defined in another file").into());
            }
            write_message(&mut code, id, arguments, &topic)?;
        }
    }
    let list: Vec<_> = all.iter().map(|id| format!("&ID_{id}")).collect();
    writeln!(code, "pub(super) static ALL: &[&Identity] = &[{}];", list.join(", "))?;
    std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("messages.rs"), code)?;
    Ok(())
}

fn write_message(
    code: &mut String,
    id: &str,
    arguments: &BTreeSet<String>,
    topic: &str,
) -> std::fmt::Result {
    let each = |form: &str| arguments.iter().map(|it| form.replace('@', it)).collect::<String>();
    let (fields, names, values) = (each("pub r#@: Arg,"), each("\"@\","), each("it.r#@,"));
    writeln!(
        code,
        "pub struct {id} {{ {fields} }}
static ID_{id}: Identity = Identity {{ name: \"{id}\", arguments: &[{names}], topic: &TOPIC_{topic} }};
impl From<{id}> for Message {{
    #[inline]
    fn from(it: {id}) -> Self {{ Self::new(&ID_{id}, Box::new([{values}])) }}
}}"
    )
}

fn file_names() -> std::io::Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for language in LANGUAGES {
        for entry in Path::new(language).read_dir()? {
            names.insert(entry?.file_name().to_string_lossy().into_owned());
        }
    }
    names.retain(|name| name.ends_with(".ftl"));
    Ok(names)
}

fn signatures(language: &str, file: &str) -> Result<Signatures, String> {
    let path = format!("messages/{language}/{file}");
    let text = std::fs::read_to_string(Path::new(language).join(file))
        .map_err(|error| format!("{path}: {error}"))?;
    let resource = fluent_syntax::parser::parse_runtime(text.as_str()).map_err(|(_, errors)| {
        let line = text.bytes().take(errors[0].pos.start).filter(|&it| it == b'\n').count() + 1;
        format!("{path}:{line}: {}", errors[0])
    })?;
    let mut signatures = Signatures::new();
    for entry in &resource.body {
        let Entry::Message(message) = entry else { continue };
        let (id, mut arguments) = (message.id.name, BTreeSet::new());
        if let Some(pattern) = &message.value {
            collect_arguments(pattern, &mut arguments);
        }
        if signatures.insert(id.to_owned(), arguments).is_some() {
            return Err(format!("{path}: `{id}` is defined twice"));
        }
    }
    Ok(signatures)
}

fn collect_arguments(pattern: &Pattern<&str>, found: &mut BTreeSet<String>) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else { continue };
        let (inline, variants) = match expression {
            Expression::Inline(inline) => (inline, &[][..]),
            Expression::Select { selector, variants } => (selector, &variants[..]),
        };
        if let InlineExpression::VariableReference { id } = inline {
            found.insert(id.name.to_owned());
        }
        for variant in variants {
            collect_arguments(&variant.value, found);
        }
    }
}

/// A translation may leave out an argument, as one that only selects a plural.
fn compare(original: &Signatures, translated: &Signatures, path: &str) -> Result<(), String> {
    let mut faults = Vec::new();
    for (id, arguments) in original {
        let Some(used) = translated.get(id) else {
            faults.push(format!("messages/{path}: `{id}` is missing"));
            continue;
        };
        for unknown in used.difference(arguments) {
            faults.push(format!("messages/{path}: `{id}` has no argument `{unknown}`"));
        }
    }
    for id in translated.keys().filter(|id| !original.contains_key(*id)) {
        faults.push(format!("messages/{path}: `{id}` has no English original"));
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
}

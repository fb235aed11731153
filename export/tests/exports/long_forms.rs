//! The long forms of the modules of ISO 10303.

use std::collections::BTreeSet;

use express_analysis::{Analysis, Diagnostic, FileId, Rule, Severity, Workspace};
use express_corpus::{files_in, path, read, text};
use express_syntax::Parse;
use express_syntax::ast::{AstNode, SchemaHead};
use rayon::prelude::*;

use crate::load;
use crate::outline::Outline;

fn modular() -> (Workspace, Vec<FileId>) {
    let files = files_in(&path("corpus/modular"));
    load(
        files
            .iter()
            .map(|it| (it.to_string_lossy().replace('\\', "/"), read(it).replace("\r\n", "\n"))),
    )
}

fn errors(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.retain(|it| it.severity == Severity::Error);
    diagnostics
}

/// A missing schema, or an item that its schema lacks, is reported in the interface clause, and in a long form where it is used.
fn is_same_defect(source: &Diagnostic, found: &Diagnostic) -> bool {
    let is_absent_item = || {
        let name = found.message.english().split('`').nth(1).map(|it| format!("`{it}`"));
        name.is_some_and(|name| source.message.english().contains(&name))
    };
    source.message == found.message
        || found.rule == Rule::UndefinedName
            && (source.rule == Rule::UnknownSchema
                || source.rule == Rule::UnknownItem && is_absent_item())
}

#[test]
#[ignore = "needs the corpus"]
fn the_long_form_of_ap239_has_the_names_of_the_published_one() {
    let (workspace, files) = modular();
    let analysis = workspace.analysis();
    let file = files.into_iter().find(|&it| analysis.path(it).contains("10303-0439-arm")).unwrap();
    let [ours, published] = [
        express_export::long_form(&analysis, file, None, None).unwrap().text,
        text("editions/ap239_arm_long_form.exp"),
    ];
    let names = |text: &str| Outline::of(text).0.into_keys().collect::<BTreeSet<_>>();
    assert_eq!(names(&ours), names(&published));
}

#[test]
#[ignore = "needs the corpus"]
fn no_long_form_has_an_error_that_its_sources_lack() {
    let (workspace, files) = modular();
    let analysis = workspace.analysis();
    let in_sources = files.iter().zip(analysis.diagnostics_of(&files, &|| {}));
    let in_sources: Vec<_> = in_sources
        .flat_map(|(&file, all)| errors(all).into_iter().map(move |it| (file, it)))
        .collect();
    let new_errors = |analysis: &mut Analysis, &file: &FileId| {
        let (path, text) = (analysis.path(file), analysis.text(file));
        let parse = Parse::new(&text);
        let heads = parse.items().iter().filter_map(|it| SchemaHead::cast(it.node())?.name());
        let outcomes = heads.map(|name| {
            let long_form = match express_export::long_form(analysis, file, Some(name.text()), None)
            {
                Ok(long_form) => long_form,
                Err(faults) => {
                    let lacks_schema = |file| {
                        in_sources.iter().any(|it| it.0 == file && it.1.rule == Rule::UnknownSchema)
                    };
                    assert!(
                        faults.iter().all(|it| lacks_schema(it.location.file)),
                        "{path}: {faults:?}"
                    );
                    return None;
                }
            };
            let is_origin = |(file, error): &&(FileId, Diagnostic)| {
                long_form
                    .origins
                    .iter()
                    .any(|it| it.file == *file && it.range.contains(error.range.start()))
            };
            let inherited: Vec<_> = in_sources.iter().filter(is_origin).map(|it| &it.1).collect();
            let (workspace, files) = load([("/long.exp".to_owned(), long_form.text)]);
            let found = errors(workspace.analysis().diagnostics(files[0])).into_iter();
            let new = found.filter(|it| !inherited.iter().any(|source| is_same_defect(source, it)));
            let new: Vec<_> = new.map(|it| format!("{}: {:?}", name.text(), it.message)).collect();
            // `flatten` counts an error as inherited if its declaration has any of that rule.
            if long_form.new_errors.len() > new.len() {
                return Some(vec![format!(
                    "{path}: traced {:?}, not {new:?}",
                    long_form.new_errors
                )]);
            }
            Some(new)
        });
        outcomes.collect::<Vec<_>>()
    };
    let outcomes: Vec<_> =
        files.par_iter().map_with(analysis.clone(), new_errors).flatten().collect();
    let made = outcomes.iter().flatten().count();
    println!("{made} long forms; {} schemas lack a schema that matters", outcomes.len() - made);
    // That module multiplies names with an instance. Its own check cannot tell, as the instance comes from
    // USEDIN with a role that only its long form knows.
    let exposed = "Location_in_building_mim: \"`*` cannot combine `SET OF STRING` with `characterized_definition`\"";
    assert_eq!(outcomes.into_iter().flatten().flatten().collect::<Vec<_>>(), [exposed]);
}

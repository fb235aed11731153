//! After any edit, the findings that were kept equal those of a fresh check.

use std::ops::Range;
use std::path::PathBuf;

use express_analysis::{Diagnostic, FileId, Workspace};
use express_syntax::SyntaxKind::*;
use express_syntax::{Parse, tokenize};
use fastrand::Rng;

use crate::{case_schemas, files_in, load, read, turn_on_every_rule};

/// Edits pile up this far, so that a result may outlive several of them.
const EDITS_BEFORE_UNDO: usize = 4;

fn load_with_all_rules(texts: &[String]) -> (Workspace, Vec<FileId>) {
    let named = texts.iter().enumerate().map(|(n, text)| (format!("/{n}.exp"), text.clone()));
    let (mut workspace, files) = load(named);
    turn_on_every_rule(&mut workspace);
    (workspace, files)
}

fn findings(workspace: &Workspace, files: &[FileId]) -> Vec<Diagnostic> {
    workspace.analysis().diagnostics_of(files, &|| {}).concat()
}

/// Changes what an item shows to others, where it can, and mostly keeps the syntax sound.
fn edited(text: &str, random: &mut Rng) -> String {
    let parse = Parse::new(text);
    let items = parse.items();
    let index = random.usize(..items.len());
    let item: Range<usize> = items[index].range().into();
    let near = &items[random.usize(index.saturating_sub(8)..items.len().min(index + 8))];
    let other = if random.bool() { near } else { &items[random.usize(..items.len())] };
    let names = |range: Range<usize>| -> Vec<Range<usize>> {
        let words = tokenize(&text[range.clone()]).filter(|it| it.0 == Ident).take(8);
        words
            .map(|it| Range::<usize>::from(it.1))
            .map(|it| range.start + it.start..range.start + it.end)
            .collect()
    };
    let mut other_name = || random.choice(names(other.range().into())).map_or("x", |it| &text[it]);
    let (name, second) = (other_name(), other_name());
    let head_end = text[item.clone()].find(';').map_or(item.end, |at| item.start + at + 1);
    let own = random.choice(names(item.clone())).unwrap_or(item.clone());
    let (range, new) = match random.u8(..9) {
        0 => (item, String::new()),
        1 => (item.start..item.start, text[other.range()].to_owned()),
        2 if item.end <= other.range().start().into() => {
            let end = usize::from(other.range().end());
            (item.start..end, [&text[item.end..end], &text[item]].concat())
        }
        3 => (head_end..head_end, format!(" {name} : {second};")),
        4 => (
            item.start..item.start,
            format!("ENTITY added SUBTYPE OF ({name}, {second}); END_ENTITY;"),
        ),
        5 => (
            item.start..item.start,
            format!("TYPE added = SELECT BASED_ON {name} WITH ({second}); END_TYPE;"),
        ),
        6 => (own.clone(), format!("{}x", &text[own])),
        _ => (own, name.to_owned()),
    };
    [&text[..range.start], &new, &text[range.end..]].concat()
}

fn assert_edits_change_nothing_else(paths: &[PathBuf], edits: usize) {
    let originals: Vec<_> = paths.iter().map(|path| read(path)).collect();
    let mut texts = originals.clone();
    let (mut workspace, files) = load_with_all_rules(&texts);
    findings(&workspace, &files);
    let mut random = Rng::with_seed(texts[0].len() as u64);
    let mut file = 0;
    for round in 1..=edits {
        let undoes = round % (EDITS_BEFORE_UNDO + 1) == 0;
        texts[file] =
            if undoes { originals[file].clone() } else { edited(&texts[file], &mut random) };
        workspace.set_text(files[file], texts[file].clone().into());
        let (fresh, fresh_files) = load_with_all_rules(&texts);
        let (kept, fresh) = (findings(&workspace, &files), findings(&fresh, &fresh_files));
        let difference = kept.iter().zip(&fresh).find(|(kept, fresh)| kept != fresh);
        assert_eq!(
            (difference, kept.len()),
            (None, fresh.len()),
            "edit {round} of {:?}",
            paths[file]
        );
        if undoes {
            file = random.usize(..files.len());
        }
    }
}

#[test]
fn in_the_cases() {
    for path in case_schemas() {
        assert_edits_change_nothing_else(&[path], 20);
    }
}

#[test]
#[ignore = "needs the published schemas: set EXPRESS_LSP_CORPUS"]
fn in_published_schemas() {
    for (name, edits) in [("PDM", 1000), ("AP203", 300), ("IFC4", 200), ("AP242", 50)] {
        let path = express_corpus::path(&format!("corpus/long/{name}.exp"));
        assert_edits_change_nothing_else(&[path], edits);
    }
    assert_edits_change_nothing_else(&files_in(&express_corpus::path("corpus/modular")), 30);
}

//! The validator is the judge of `diff`. A random schema is edited, and if some file is valid before
//! the edit and invalid after it, `diff` must have called a change breaking.
//!
//! `DIFF_CASES` sets the number of cases, and `DIFF_SEED` the first seed.

mod populations;
mod schemas;

use std::collections::BTreeMap;

use express_analysis::{FileId, Severity, Workspace};
use express_eval::{Population, Program};
use express_exchange::Exchange;
use fastrand::Rng;
use rayon::prelude::*;

use self::populations::{file, valid_instances};
use self::schemas::{Choices, KINDS};
use crate::load;

const EDITS_OF_A_SCHEMA: usize = 50;
const FILES_FOR_A_SCHEMA: usize = 12;
const RENAMED: [&str; 12] =
    ["a", "m", "size", "item", "k", "t", "dim", "z", "red", "small", "most", "s"];

struct Edition {
    text: String,
    workspace: Workspace,
    files: Vec<FileId>,
    program: Program,
}

impl Edition {
    /// None if the text is not legal EXPRESS.
    fn of(text: String) -> Option<Self> {
        let (workspace, files) = load([("/edition.exp".to_owned(), text.clone())]);
        let analysis = workspace.analysis();
        if analysis.diagnostics(files[0]).iter().any(|it| it.severity == Severity::Error) {
            return None;
        }
        let world = analysis.world(files[0]);
        let program = Program::compile(world.model.clone(), world.model.schemas().last()?, &|it| {
            world.parse(it)
        });
        drop(analysis);
        Some(Self { text, workspace, files, program })
    }

    /// Why the file is invalid, if it is.
    fn refusal(&self, file: &Exchange) -> Option<String> {
        let population = Population::new(&self.program, file);
        let findings = population.validate(&Default::default()).unwrap().findings;
        let finding = findings.iter().find(|it| it.severity == Severity::Error)?;
        Some(population.inspector().describe(finding).message.english())
    }
}

#[derive(Default, Debug, Clone, Copy)]
struct Tally {
    cases: usize,
    called_breaking: usize,
    /// The validator refused a file.
    broke: usize,
}

/// Changes one choice, or sometimes a few. Returns the new text and the kind of the first edit.
fn edit(choices: &Choices, random: &mut Rng) -> (String, String) {
    if random.u8(..20) == 0 {
        let (name, in_strings) = (RENAMED[random.usize(..RENAMED.len())], random.bool());
        let is_edge = |it: char| !it.is_alphanumeric() && it != '_';
        let rename = |piece: &str| {
            let word = piece.trim_end_matches(is_edge);
            let suffix = if word == name || in_strings && word == name.to_ascii_uppercase() {
                "_2"
            } else {
                ""
            };
            [word, suffix, &piece[word.len()..]].concat()
        };
        return (choices.text().split_inclusive(is_edge).map(rename).collect(), "renaming".into());
    }
    let (mut edited, kind) = (choices.clone(), KINDS[random.usize(..KINDS.len())]);
    edited.text();
    let mut text = String::new();
    for number in 0..[1, 1, 1, 1, 2, 3][random.usize(..6)] {
        let names: Vec<_> = edited
            .used
            .borrow()
            .iter()
            .filter(|it| number > 0 || it.starts_with(kind))
            .cloned()
            .collect();
        edited.edits.insert(names[random.usize(..names.len())].clone(), random.u64(..));
        text = edited.text();
    }
    (text, kind.into())
}

/// Mends a random schema by chance edits, each of which must leave fewer errors.
fn legal_schema(random: &mut Rng) -> (Choices, Edition) {
    let errors = |choices: &Choices| {
        let (workspace, files) = load([("/edition.exp".to_owned(), choices.text())]);
        workspace
            .analysis()
            .diagnostics(files[0])
            .iter()
            .filter(|it| it.severity == Severity::Error)
            .count()
    };
    let mut choices = Choices { seed: random.u64(..), ..Choices::default() };
    let mut fewest = errors(&choices);
    while fewest > 0 {
        let mut other = choices.clone();
        let names = choices.used.borrow().clone();
        other
            .edits
            .extend((0..8).map(|_| (names[random.usize(..names.len())].clone(), random.u64(..))));
        let count = errors(&other);
        if count <= fewest {
            (choices, fewest) = (other, count);
        }
    }
    let edition = Edition::of(choices.text()).unwrap();
    (choices, edition)
}

/// Tries the edits of one schema. Returns each with whether `diff` and the validator saw a break.
fn trial(seed: u64) -> Vec<(String, bool, Option<String>)> {
    let random = &mut Rng::with_seed(seed);
    let (choices, old, files) = loop {
        let (choices, old) = legal_schema(random);
        let model = old.program.model();
        let schema = model.schemas().last().unwrap();
        let made = (0..FILES_FOR_A_SCHEMA)
            .filter_map(|_| valid_instances(model, schema, &old.program, random));
        let files: Vec<_> = made.map(|it| (file(&it), it)).collect();
        if files.iter().map(|it| it.1.len()).sum::<usize>() >= FILES_FOR_A_SCHEMA {
            break (choices, old, files);
        }
    };
    let edits = std::iter::repeat_with(|| edit(&choices, random)).filter(|it| it.0 != old.text);
    let legal = edits.filter_map(|(text, kind)| Some((Edition::of(text)?, kind)));
    let judge = |(new, kind): (Edition, String)| {
        let diff = express_export::diff(
            &old.workspace.analysis(),
            &old.files,
            &new.workspace.analysis(),
            &new.files,
        )
        .unwrap();
        let refusal =
            files.iter().find_map(|(file, instances)| Some((new.refusal(file)?, instances)));
        let story = refusal.map(|(why, instances)| {
            let only = |one: &Edition, other: &Edition| {
                one.text
                    .lines()
                    .filter(|it| !other.text.contains(it))
                    .collect::<Vec<_>>()
                    .join("\n")
            };
            let changes: Vec<_> = diff.changes.iter().map(|it| it.message.english()).collect();
            format!(
                "seed {seed}: {why}\nold: {}\nnew: {}\n{changes:?}\n{instances:?}\n{}",
                only(&old, &new),
                only(&new, &old),
                old.text
            )
        });
        (kind, diff.changes.iter().any(|it| it.is_breaking), story)
    };
    legal.take(EDITS_OF_A_SCHEMA).map(judge).collect()
}

#[test]
fn diff_sees_every_break_that_the_validator_sees() {
    let setting =
        |name, default: u64| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (first, cases) = (setting("DIFF_SEED", 0), setting("DIFF_CASES", 400));
    let seeds = first..first + cases.div_ceil(EDITS_OF_A_SCHEMA as u64);
    let (mut tallies, mut missed) = (BTreeMap::<_, Tally>::new(), Vec::new());
    for (kind, is_called_breaking, story) in
        seeds.into_par_iter().flat_map(trial).collect::<Vec<_>>()
    {
        let tally = tallies.entry(kind).or_default();
        tally.cases += 1;
        tally.called_breaking += usize::from(is_called_breaking);
        tally.broke += usize::from(story.is_some());
        missed.extend(story.filter(|_| !is_called_breaking));
    }
    for (kind, tally) in &tallies {
        println!("{kind}: {tally:?}");
    }
    assert!(missed.is_empty(), "{} missed breaks:\n\n{}", missed.len(), missed.join("\n\n"));
    // Neither a `diff` that calls everything breaking nor files that nothing breaks may pass.
    for kind in KINDS {
        let Tally { cases, called_breaking, broke } = tallies[kind];
        assert!(broke > 0 && called_breaking < cases, "{kind}");
    }
}

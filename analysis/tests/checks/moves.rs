//! Moves declarations about in the published library, each move on the result of the one before.

use express_analysis::{FileId, Rule, Severity, TextSize, Workspace};
use express_corpus::{files_in, read};

use crate::load;

const MOVES: usize = 36;

/// How many errors there are, and how many strings that can never match.
fn count_faults(workspace: &Workspace, files: &[FileId]) -> [usize; 2] {
    let all = workspace.analysis().diagnostics_of(files, &|| {}).concat();
    let strings = [Rule::WrongSchemaString, Rule::UnknownTypeString, Rule::UnknownRoleString];
    [
        all.iter().filter(|it| it.severity == Severity::Error).count(),
        all.iter().filter(|it| strings.contains(&it.rule)).count(),
    ]
}

#[test]
#[ignore = "needs the corpus"]
fn moves_in_the_modular_library_add_no_fault() {
    let paths = files_in(&express_corpus::path("corpus/modular"));
    let (mut workspace, files) = load(paths.iter().map(|it| (it.display().to_string(), read(it))));
    let before = count_faults(&workspace, &files);
    let (mut random, mut moved, mut refusals) = (fastrand::Rng::with_seed(27), 0, Vec::new());
    while moved + refusals.len() < MOVES {
        let (analysis, file) = (workspace.analysis(), files[random.usize(..files.len())]);
        let (text, keyword) =
            (analysis.text(file), ["\nENTITY ", "\nTYPE ", "\nFUNCTION "][random.usize(..3)]);
        let starts: Vec<_> = text.match_indices(keyword).map(|it| it.0 + 1).collect();
        let Some(offset) = random.choice(starts).map(|it| TextSize::new(it as u32)) else {
            continue;
        };
        let Some(moves) = analysis.moves(file, offset) else { continue };
        let to = &moves.destinations[random.usize(..8)];
        let edits = match analysis.move_declaration(file, offset, to) {
            Ok(edits) => edits,
            Err(reason) => {
                refusals.push(reason.english());
                continue;
            }
        };
        drop(analysis);
        for (file, edit) in edits.iter().rev() {
            let mut text = workspace.analysis().text(*file).to_string();
            text.replace_range(std::ops::Range::<usize>::from(edit.range), &edit.text);
            workspace.set_text(*file, text.into());
        }
        let declares = |file| {
            workspace.analysis().text(file).contains(&format!("{}{}", &keyword[1..], moves.name))
        };
        assert!(declares(to.file), "{} is not in {}", moves.name, to.schema);
        moved += 1;
    }
    println!("{moved} moves made, and these refused: {refusals:#?}");
    assert!(refusals.len() <= MOVES / 6, "{refusals:#?}");
    let after = count_faults(&workspace, &files);
    assert!(after[0] <= before[0] && after[1] <= before[1], "{before:?} became {after:?}");
}

//! A key in a page has only its own block read, until the typing ends.

use express_analysis::{FileKind, Glossary, SourceFile, Workspace};
use express_scan::{Context, read_page, reread_page};

use super::{DECLARATIONS, GARDEN, MEMBERS, page};

fn scanned() -> String {
    let declarations = GARDEN.trim_start_matches("SCHEMA garden;").replace("END_SCHEMA;", "");
    declarations.replace("ENTITY G", "ENTTTY G").replace(" : ", " ; ").replace("TYPE G", "TYPF G")
}

#[test]
fn only_the_changed_block_is_searched() {
    let context = Context { glossary: &[], terms: &[], reference: None, checkpoint: &|| () };
    let mut memory = None;
    let mut searched = |text: &str| {
        let reading = reread_page(text, &context, &mut memory);
        assert!(reading == read_page(text, &context), "{}", reading.text());
        memory.as_ref().unwrap().blocks_searched()
    };
    let text = scanned();
    assert_eq!(searched(&text), 7);
    assert_eq!(searched(&format!("Some prose moves every block.\n\n{text}")), 0);
    let edited = text.replace("Total := Total +", "Total := Total *");
    let reading = reread_page(&edited, &context, &mut memory);
    assert!(reading.text().contains("Total := Total * Bed"), "{}", reading.text());
    assert_eq!(memory.unwrap().blocks_searched(), 1);
}

#[test]
fn once_the_typing_ends_the_findings_are_those_of_a_fresh_check() {
    let mut workspace = Workspace::new(Glossary::built_in(DECLARATIONS, MEMBERS));
    let (path, text) = ("/page".to_owned(), scanned().into());
    let source = SourceFile { path, text, kind: FileKind::Document, library: false };
    let file = workspace.add_files(vec![source])[0];
    assert!(!workspace.start_typing(file), "nothing has been read yet");
    workspace.analysis().diagnostics(file);

    let edited = scanned().replace("Description ;", "Descriptlon ;");
    assert!(workspace.start_typing(file));
    workspace.set_text(file, edited.clone().into());
    let found = workspace.analysis().diagnostics(file);
    assert!(found.iter().any(|it| &edited[it.range] == "Descriptlon"), "{found:?}");

    workspace.stop_typing(file);
    let describe = |found: Vec<express_analysis::Diagnostic>| format!("{found:?}");
    assert_eq!(
        describe(workspace.analysis().diagnostics(file)),
        describe(page(&edited).diagnostics())
    );
}

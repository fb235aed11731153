//! Completion and signature help, in an instance that is half typed.

use serde_json::{Value, json};

use super::{Editor, SOUND};
use crate::each;
use crate::support::{apply_edits, text_in};

/// Asks at the end of a new line, which stands last or before other instances.
fn ask_after(method: &str, typed: &str) -> Value {
    let [last, first] = [format!("{SOUND}{typed}\n"), format!("{typed}\n{SOUND}")].map(|it| {
        let mut editor = Editor::open(&it);
        let mut answer = editor.ask(method, &format!("\n{typed}|\n"));
        for item in answer.get_mut("items").and_then(Value::as_array_mut).into_iter().flatten() {
            let replaced = text_in(&editor.text, &item["textEdit"]["range"]);
            *item = json!({ "label": item["label"], "replaces": replaced });
        }
        if let Some(Value::Array(items)) = answer.get_mut("items") {
            items.sort_by_key(Value::to_string);
        }
        answer
    });
    assert_eq!(last, first, "{typed}");
    last
}

#[test]
fn completion_offers_what_fits_the_place() {
    for (typed, replaced, offered) in [
        ("#9=", "", &["LISTED", "LOCK", "POUND"][..]),
        ("#9 = lo", "lo", &["LOCK"]),
        ("#9=(POUND()W", "W", &["WORK"]),
        ("#9=LOCK('a,(',1.,.", ".", &[".MITRE.", ".SLUICE."]),
        ("#9=LOCK('a',1.,.SL", ".SL", &[".SLUICE."]),
        ("#9=LOCK('a',1.,.MITRE.,(#1,#", "#", &["#1", "#2", "#4"]),
        ("#9=LOCK('a',1.,.MITRE.,(#1),", "", &["#1", "#2", "#4", "HEIGHT"]),
        ("#9=(LISTED(", "", &[".F.", ".T."]),
    ] {
        let items = ask_after("completion", typed)["items"].take();
        assert_eq!(each(&items, "label"), offered, "{typed}");
        assert_eq!(items[0]["replaces"], replaced, "{typed}");
    }
    for typed in ["#9=LOCK('LO", "#9=LOCK('a',1.,/* ."] {
        assert_eq!(ask_after("completion", typed), Value::Null, "{typed}");
    }
}

#[test]
fn a_completion_replaces_the_whole_word_and_describes_an_instance() {
    let mut editor = Editor::open(SOUND);
    let items = editor.ask("completion", ".|MITRE.")["items"].take();
    let edited = apply_edits(&editor.text, &json!([items[1]["textEdit"]]));
    assert_eq!(edited, editor.text.replace("MITRE", "SLUICE"));
    assert_eq!(editor.ask("completion", "(#1|,")["items"][0]["detail"], "POUND('Upper')");
}

#[test]
fn signature_help_counts_only_the_commas_of_the_record() {
    let help = ask_after("signatureHelp", "#9=LOCK('a,b',1.,.MITRE.,(#1,");
    assert_eq!(
        help["signatures"][0]["label"],
        "lock(name : STRING, rise : height, gate : gate_kind, sides : LIST OF pound, datum : OPTIONAL mark)"
    );
    assert_eq!(help["activeParameter"], 3);
    assert_eq!(ask_after("signatureHelp", "#9=POUND('a')"), Value::Null);
}

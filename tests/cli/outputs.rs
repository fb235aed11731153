//! `-o` may replace the command's own earlier output, and never a source.

use crate::support::{MENDABLE, PARTS, PUMPS, Sandbox, UNTIDY};

const DIAGRAM: &[&str] = &["diagram", "parts.exp", "--entity", "part"];
const FLATTEN: &[&str] = &["flatten", "pumps.exp", "--library", "."];
const REPAIR: &[&str] = &["repair", "pages"];

fn sources() -> Sandbox {
    Sandbox::with(&[
        ("parts.exp", PARTS),
        ("pumps.exp", PUMPS),
        ("mendable.exp", MENDABLE),
        ("pages/p1.txt", "ENTTTY pond; depth : REAL; END ENTITY\n"),
        ("pages/p2.txt", "ENTTTY fountain; depth : REAL; END ENTITY\n"),
    ])
}

fn to<'a>(command: &[&'a str], output: &'a str) -> Vec<&'a str> {
    [command, &["-o", output]].concat()
}

#[test]
fn an_output_is_remade_after_its_source_has_changed() {
    for (command, output, source, old, new) in [
        (DIAGRAM, "a.svg", "parts.exp", "name", "label"),
        (FLATTEN, "pumps_lf.exp", "parts.exp", "name", "label"),
        (&["flatten", "parts.exp", "--library", "."], "lf.exp", "parts.exp", "name", "label"),
        (REPAIR, "pages/all.txt", "pages/p1.txt", "pond", "basin"),
        (REPAIR, "pages/all.exp", "pages/p1.txt", "pond", "basin"),
        (&["repair", "pages/p1.txt"], "one.exp", "pages/p1.txt", "pond", "basin"),
        (&["repair", "mendable.exp"], "mended.exp", "mendable.exp", "valve", "tap"),
    ] {
        let sandbox = sources();
        assert_eq!(sandbox.run(&to(command, output)).code, 0);
        sandbox.write(source, sandbox.read(source).replace(old, new));
        let run = sandbox.run(&to(command, output));
        let text = sandbox.read(output);
        assert!(run.code == 0 && text.contains(new) && !text.contains(old), "{run:#?} {text}");
        if output.ends_with(".exp") {
            assert_eq!(sandbox.run(&["fmt", "--check", output]).code, 0, "{text}");
        }
    }
}

#[test]
fn what_was_printed_into_a_file_or_is_empty_may_be_replaced() {
    for command in [DIAGRAM, FLATTEN, REPAIR, &["repair", "mendable.exp"]] {
        let sandbox = sources();
        for old in [sandbox.run(command).stdout, String::new()] {
            sandbox.write("out", old);
            assert_eq!(sandbox.run(&to(command, "out")).code, 0, "{command:?}");
        }
    }
}

#[test]
fn no_other_file_is_replaced() {
    let published = "SCHEMA lf;\n\n(* Original schemas:\n  schema = a;\n*)\n\nEND_SCHEMA;\n";
    let sandbox = sources();
    let others = [
        ("other.exp", UNTIDY),
        ("published.exp", published),
        ("notes.md", "Ask about the pond.\n"),
        ("logo.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\">\n</svg>\n"),
        ("terms.csv", "part,零件"),
        ("express.toml", "glossaries = ['terms.csv']"),
        ("pages/p3.txt", "ENTTTY weir; END ENTITY\n"),
    ];
    for (name, text) in others {
        sandbox.write(name, text);
    }
    for (name, text) in others {
        for command in [DIAGRAM, FLATTEN, REPAIR] {
            sandbox.run(&to(command, name)).assert_refused(name);
            assert_eq!(sandbox.read(name), text);
        }
    }
    sandbox.run(&to(REPAIR, "repaired.exp"));
    sandbox
        .run(&to(DIAGRAM, "repaired.exp"))
        .assert_refused("not written by `express-lsp diagram`");
}

#[test]
fn an_earlier_output_that_is_now_a_source_is_kept() {
    let sandbox = sources();
    sandbox.write("done/.keep", "");
    sandbox.run(&["repair", "pages/p1.txt", "-o", "done/p1.exp"]);
    sandbox.run(&["repair", "pages/p2.txt", "-o", "done/p2.exp"]);
    sandbox.run(&to(FLATTEN, "lf.exp"));
    for command in [
        &["repair", "done", "-o", "done/p2.exp"][..],
        &["repair", "done/p2.exp", "-o", "done/p2.exp"],
        &["repair", "pages", "--reference", "done/p2.exp", "-o", "done/p2.exp"],
        &["flatten", "lf.exp", "-o", "lf.exp"],
    ] {
        sandbox.run(command).assert_refused("is an input");
    }
    for _ in 0..2 {
        assert_eq!(sandbox.run(&["repair", "done", "-o", "done/all.exp"]).code, 0);
    }
}

#[test]
fn a_dash_is_standard_output() {
    let sandbox = sources();
    for command in [DIAGRAM, FLATTEN, REPAIR] {
        let printed = sandbox.run(&to(command, "-")).stdout;
        assert!(!printed.is_empty() && printed == sandbox.run(command).stdout, "{command:?}");
    }
    sandbox.run(&["repair", "pages", "-o", "-", "--report"]).assert_refused("standard output");
    assert!(!sandbox.path("-").exists());
}

#[test]
fn output_can_be_thrown_away() {
    let sandbox = Sandbox::with(&[("a.exp", crate::support::PARTS)]);
    let run = sandbox.run(&["export", "-o", if cfg!(windows) { "NUL" } else { "/dev/null" }]);
    assert_eq!((run.code, run.stdout.as_str()), (0, ""), "{run:#?}");
    assert_eq!(sandbox.root().read_dir().unwrap().count(), 1);
}

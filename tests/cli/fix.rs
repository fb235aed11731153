//! `check --fix` and `check --diff`.

use crate::support::Sandbox;

/// `pipelnie` can only mean one thing; `valxe` is as near to two.
const FIXABLE: &str = "\
SCHEMA plant;
ENTITY valve; END_ENTITY; ENTITY valse; END_ENTITY;
ENTITY pipeline;
  next : pipelnie;
  inlet : valxe;
END_ENTITY;
END_SCHEMA;
";

fn fixed() -> String {
    FIXABLE.replace("pipelnie", "pipeline")
}

#[test]
fn only_safe_fixes_are_applied_and_the_rest_is_reported() {
    let sandbox =
        Sandbox::with(&[("a.exp", &format!("\u{FEFF}{}", FIXABLE.replace('\n', "\r\n")))]);
    let run = sandbox.run(&["check", "--fix"]);
    assert_eq!((run.code, &*run.stderr), (1, "Applied 1 fix to 1 file.\n"));
    assert!(run.stdout.ends_with("Checked 1 file: 1 error.\n"), "{run:#?}");
    assert_eq!(sandbox.read("a.exp"), format!("\u{FEFF}{}", fixed().replace('\n', "\r\n")));
}

#[test]
fn a_diff_changes_nothing() {
    let text = FIXABLE.replace("valxe", "valve");
    let sandbox = Sandbox::with(&[("a.exp", &text)]);
    for args in [&["check", "--diff"][..], &["check", "--fix", "--diff"]] {
        let run = sandbox.run(args);
        assert!(run.stdout.starts_with("--- a.exp\n+++ a.exp\n"), "{run:#?}");
        assert!(run.stdout.contains("\n-  next : pipelnie;\n+  next : pipeline;\n"), "{run:#?}");
        assert_eq!((run.code, sandbox.read("a.exp")), (1, text.clone()));
    }
    assert_eq!(sandbox.run(&["check", "--fix"]).code, 0);
    let run = sandbox.run(&["check", "--diff"]);
    assert_eq!((run.code, &*run.stdout), (0, ""));
}

#[test]
fn standard_input_is_fixed_to_standard_output() {
    let run = Sandbox::with(&[]).run_with_input(&["check", "--fix", "-"], FIXABLE);
    assert_eq!(run.stdout, fixed());
    assert!(run.stderr.contains("<stdin>:5:11"), "{run:#?}");
}

#[test]
fn libraries_and_rules_that_are_off_are_left_alone() {
    let sandbox = Sandbox::with(&[
        ("a.exp", FIXABLE),
        ("express.toml", "rules.undefined-name = 'off'"),
        ("lib/b.exp", FIXABLE),
        ("lib/express.toml", ""),
    ]);
    assert_eq!(sandbox.run(&["check", "--fix", "--library", "lib"]).stderr, "Applied no fixes.\n");
    assert_eq!([sandbox.read("a.exp"), sandbox.read("lib/b.exp")], [FIXABLE; 2]);
}

#[test]
fn a_fix_that_cannot_be_saved_is_still_reported() {
    let sandbox = Sandbox::with(&[("a.exp", FIXABLE)]);
    let mut permissions = std::fs::metadata(sandbox.path("a.exp")).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("a.exp"), permissions).unwrap();
    let run = sandbox.run(&["check", "--fix"]);
    run.assert_refused("read-only");
    assert!(run.stdout.contains("pipelnie"), "{run:#?}");
}

#[test]
fn a_fix_that_would_bring_errors_to_light_is_left_to_the_user() {
    let rules = "  size : distnace;\nWHERE\n  size AND TRUE; NOT size;\nEND_ENTITY;\nTYPE distance = REAL; END_TYPE;";
    let text = FIXABLE.replace("  inlet : valxe;\nEND_ENTITY;", rules);
    let sandbox = Sandbox::with(&[("a.exp", &text)]);
    let found = sandbox.check(&[]);
    assert!(
        found.len() == 2 && found.iter().all(|one| one["fixes"][0]["safe"] == true),
        "{found:#?}"
    );
    assert_eq!(sandbox.check(&["--fix"]).len(), 1);
    assert_eq!(sandbox.read("a.exp"), text.replace("pipelnie", "pipeline"));
}

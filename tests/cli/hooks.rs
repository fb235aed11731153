//! The pre-commit hooks, run as pre-commit runs them.

use crate::support::{PARTS, PUMPS, Run, Sandbox, UNTIDY};

const HOOKS: &str = include_str!("../../.pre-commit-hooks.yaml");
const EXPECT_SCRIPT: &str = "#!/usr/bin/expect\nspawn true\nexpect eof\n";

fn run_hook(sandbox: &Sandbox, command: &str, staged: &[&str]) -> Run {
    let mut entries =
        HOOKS.lines().filter_map(|line| line.trim().strip_prefix("entry: express-lsp "));
    let entry = entries.find(|entry| entry.starts_with(command)).unwrap();
    sandbox.run(&entry.split(' ').chain(staged.iter().copied()).collect::<Vec<_>>())
}

#[test]
fn the_format_hook_changes_only_what_fmt_would_find_by_itself() {
    let spared = ["vendor/v.exp", "vendor/own/w.exp", "drafts/deep/d.exp", "a.old.exp", "ref.exp"];
    let sandbox = Sandbox::with(&[
        (
            "express.toml",
            "libraries = ['vendor']\nexclude = ['drafts', '*.old.exp']\nreference = 'ref.exp'",
        ),
        ("vendor/own/express.toml", ""),
        ("login.exp", EXPECT_SCRIPT),
        ("mine.exp", UNTIDY),
    ]);
    for name in spared {
        sandbox.write(name, UNTIDY);
    }
    for name in spared.into_iter().chain(["login.exp"]) {
        let (before, run) = (sandbox.read(name), run_hook(&sandbox, "fmt", &[name]));
        assert_eq!((run.code, sandbox.read(name)), (0, before), "{name}: {run:#?}");
    }
    let run = run_hook(&sandbox, "fmt", &[&spared[..], &["mine.exp"]].concat());
    assert_eq!((run.code, &*run.stderr), (0, "1 file reformatted, 0 unchanged.\n"));
    assert_ne!(sandbox.read("mine.exp"), UNTIDY);
}

#[test]
fn the_check_hook_sees_a_deletion_and_lets_the_last_schema_go() {
    assert!(HOOKS.contains("always_run: true"));
    let sandbox =
        Sandbox::with(&[("parts.exp", PARTS), ("pumps.exp", PUMPS), ("login.exp", EXPECT_SCRIPT)]);
    assert_eq!(run_hook(&sandbox, "check", &[]).code, 0);
    std::fs::remove_file(sandbox.path("parts.exp")).unwrap();
    assert_eq!(run_hook(&sandbox, "check", &[]).code, 1);
    std::fs::remove_file(sandbox.path("pumps.exp")).unwrap();
    let run = run_hook(&sandbox, "check", &[]);
    assert!(run.code == 0 && run.stderr.contains("note: nothing to check"), "{run:#?}");
}

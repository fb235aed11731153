//! `fmt`, `diagram`, `explain` and `completions`.

use express_analysis::Rule;

use crate::support::{PARTS, PUMPS, Sandbox, UNTIDY};

#[test]
fn fmt_check_lists_what_fmt_then_changes() {
    let sandbox = Sandbox::with(&[
        ("a.exp", UNTIDY),
        ("old/b.exp", UNTIDY),
        ("express.toml", "exclude = ['old']"),
    ]);
    let run = sandbox.run(&["fmt", "--check", "."]);
    assert_eq!((run.code, &*run.stdout), (1, "Would reformat a.exp\n"));
    assert_eq!(sandbox.read("a.exp"), UNTIDY);

    let run = sandbox.run(&["fmt", "."]);
    assert_eq!((run.code, &*run.stderr), (0, "1 file reformatted, 0 unchanged.\n"));
    assert!(sandbox.read("a.exp").starts_with("SCHEMA s;\n"));
    assert_eq!(sandbox.read("old/b.exp"), UNTIDY);
    assert_eq!(sandbox.run(&["fmt", "--check", "."]).code, 0);
}

#[test]
fn fmt_filters_standard_input() {
    let sandbox = Sandbox::with(&[]);
    let formatted = sandbox.run_with_input(&["fmt", "-"], UNTIDY).stdout;
    assert!(formatted.starts_with("SCHEMA s;\n"));
    assert_eq!(sandbox.run_with_input(&["fmt", "--check", "-"], UNTIDY).code, 1);
    assert_eq!(sandbox.run_with_input(&["fmt", "--check", "-"], formatted).code, 0);
}

#[test]
fn fmt_refuses_documents_and_empty_folders() {
    let sandbox = Sandbox::with(&[("page.md", UNTIDY)]);
    sandbox.run(&["fmt", "page.md"]).assert_refused("page.md is a document");
    sandbox.run(&["fmt", "."]).assert_refused("nothing to format");
    sandbox.run(&["fmt", "gone.exp"]).assert_refused("gone.exp does not exist");
}

#[test]
fn diagram_draws_as_deep_as_asked_to_a_file_or_standard_output() {
    let sandbox = Sandbox::with(&[("pumps.exp", PUMPS), ("lib/parts.exp", PARTS)]);
    let draw = ["diagram", "pumps.exp", "--library", "lib", "--entity", "PUMP"];
    let svg = sandbox.run(&draw).stdout;
    assert!(svg.starts_with("<svg") && svg.contains(">casing<") && !svg.contains(">name<"));
    let run = sandbox.run(&[&draw[..], &["--depth", "2", "-o", "泵.svg"]].concat());
    assert_eq!((run.code, &*run.stdout), (0, ""));
    assert!(sandbox.read("泵.svg").contains(">name<"));
}

#[test]
fn diagram_refuses_an_unknown_entity_and_never_overwrites_a_schema() {
    let sandbox = Sandbox::with(&[("pumps.exp", PUMPS), ("lib/parts.exp", PARTS)]);
    let draw = |entity, output| {
        sandbox.run(&["diagram", "pumps.exp", "--library", "lib", "--entity", entity, "-o", output])
    };
    draw("pmup", "a.svg").assert_refused("did you mean `pump`?");
    draw("pump", "gone/a.svg").assert_refused("its folder does not exist");
    draw("pump", "pumps.exp").assert_refused("is an input");
    draw("pump", "lib/parts.exp").assert_refused("is an input");
    assert_eq!([sandbox.read("pumps.exp"), sandbox.read("lib/parts.exp")], [PUMPS, PARTS]);
    assert!(!sandbox.path("a.svg").exists());
}

#[test]
fn the_diagram_in_the_manual_is_current() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/schemas/examples");
    let run = Sandbox::with(&[]).run(&["diagram", examples, "--entity", "part", "--depth", "2"]);
    let in_manual = include_str!("../../docs/images/diagram.svg");
    assert!(run.stdout.lines().eq(in_manual.lines()), "run the command in docs/diagrams.md");
}

#[test]
fn explain_lists_the_rules_and_explains_one() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.run(&["explain"]).stdout.lines().count(), Rule::ALL.len());
    let rule = Rule::from_name("undefined-name").unwrap();
    let text = sandbox.run(&["explain", rule.name()]).stdout;
    assert!(
        text.starts_with("undefined-name (error)\n")
            && text.contains(rule.explanation().english().trim())
    );
    assert!(rule.example().lines().all(|line| text.contains(line)));
    sandbox.run(&["explain", "undefind-name"]).assert_refused("did you mean `undefined-name`?");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(
            Sandbox::with(&[]).run(&["completions", shell]).stdout.contains("deny-warnings"),
            "{shell}"
        );
    }
}

#[test]
fn the_log_is_off_until_the_environment_asks_for_it() {
    let sandbox = Sandbox::with(&[("parts.exp", PARTS)]);
    let check = |level| -> crate::support::Run {
        sandbox.command(&["check"]).env("EXPRESS_LSP_LOG", level).output().unwrap().into()
    };
    assert_eq!(check("").stderr, "");
    assert!(check("info").stderr.contains("loading the project files=1"));
    check("loud").assert_refused("EXPRESS_LSP_LOG is `loud`");
}

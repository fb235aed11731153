//! `check --fix` and `check --diff`.

use fastrand::Rng;
use serde_json::Value;

use crate::support::Sandbox;

/// `pipelline` can only mean one thing; `valxe` is as near to two.
const FIXABLE: &str = "\
SCHEMA plant;
ENTITY valve; END_ENTITY; ENTITY valse; END_ENTITY;
ENTITY pipeline;
  next : pipelline;
  inlet : valxe;
END_ENTITY;
END_SCHEMA;
";

fn fixed() -> String {
    FIXABLE.replace("pipelline", "pipeline")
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
        assert!(run.stdout.contains("\n-  next : pipelline;\n+  next : pipeline;\n"), "{run:#?}");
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
    assert!(run.stdout.contains("pipelline"), "{run:#?}");
}

#[test]
fn a_fix_that_would_bring_errors_to_light_is_left_to_the_user() {
    let rules = "  size : disttance;\nWHERE\n  size AND TRUE; NOT size;\nEND_ENTITY;\nTYPE distance = REAL; END_TYPE;";
    let text = FIXABLE.replace("  inlet : valxe;\nEND_ENTITY;", rules);
    let sandbox = Sandbox::with(&[("a.exp", &text)]);
    let found = sandbox.check(&[]);
    assert!(
        found.len() == 2 && found.iter().all(|one| one["fixes"][0]["safe"] == true),
        "{found:#?}"
    );
    assert_eq!(sandbox.check(&["--fix"]).len(), 1);
    assert_eq!(sandbox.read("a.exp"), text.replace("pipelline", "pipeline"));
}

#[test]
fn a_fix_that_would_break_another_file_is_left_to_the_user() {
    let base = "SCHEMA base; TYPE distance = REAL; END_TYPE;
        ENTITY rod; size : disttance; END_ENTITY; END_SCHEMA;";
    let user = "SCHEMA user; USE FROM base;
        ENTITY bar SUBTYPE OF (rod); WHERE NOT size; END_ENTITY; END_SCHEMA;";
    let sandbox = Sandbox::with(&[("a.exp", FIXABLE), ("base.exp", base), ("user.exp", user)]);
    sandbox.run(&["check", "--fix"]);
    assert_eq!([sandbox.read("a.exp"), sandbox.read("base.exp")], [fixed(), base.to_owned()]);

    sandbox.run(&["check", "--fix", "base.exp"]);
    assert_eq!(errors(&sandbox.check(&[]), "user.exp"), 1);
}

const EXAMPLES: [(&str, &str); 3] = [
    ("building.exp", include_str!("../../schemas/examples/building.exp")),
    ("fire_safety.exp", include_str!("../../schemas/examples/fire_safety.exp")),
    ("measures.exp", include_str!("../../schemas/examples/measures.exp")),
];

fn errors(found: &[Value], file: &str) -> usize {
    found.iter().filter(|one| one["file"] == file && one["severity"] == "error").count()
}

/// A slip of the finger or of the scanner, or a lost line.
fn damage(text: &mut String, random: &mut Rng) {
    let is_word = |at: &usize| text.as_bytes()[*at..*at + 3].iter().all(u8::is_ascii_alphabetic);
    let places: Vec<_> = (0..text.len() - 3).filter(is_word).collect();
    let at = places[random.usize(..places.len())] + 1;
    match random.u8(..5) {
        0 => drop(text.remove(at)),
        1 => text.insert(at, random.lowercase()),
        2 => text.insert(at, ' '),
        3 => {
            let letter = text.remove(at);
            text.insert(at + 1, letter);
        }
        _ => {
            let start = text[..at].rfind('\n').unwrap_or(0);
            let end = text[at..].find('\n').map_or(text.len(), |end| at + end);
            text.replace_range(start..end, "");
        }
    }
}

#[test]
fn whatever_the_damage_fixing_adds_no_error() {
    let mut improved = 0;
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let mut texts = EXAMPLES.map(|(name, text)| (name, text.to_owned()));
        for _ in 0..random.usize(1..5) {
            damage(&mut texts[random.usize(..3)].1, &mut random);
        }
        let sandbox = Sandbox::with(&texts.each_ref().map(|(name, text)| (*name, text.as_str())));
        let (before, after) = (sandbox.check(&[]), sandbox.check(&["--fix"]));
        for (name, _) in EXAMPLES {
            assert!(errors(&after, name) <= errors(&before, name), "seed {seed}: {after:#?}");
        }
        if after != before {
            assert_eq!(sandbox.check(&[]), after, "seed {seed}");
            improved += usize::from(after.len() < before.len());
        }
    }
    assert!(improved >= 15, "only {improved} runs fixed anything");
}

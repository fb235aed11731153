//! `--since`, in a repository that has a fork of someone else's schema.

use std::process::Command;

use serde_json::Value;

use crate::support::Sandbox;

const PUBLISHED: &str = "SCHEMA plant; USE FROM units;
entity pump; rate:flow; where w1:1=2; w2:'PLANT.PUMPE' in typeof(self); end_entity;
END_SCHEMA;
";
const UNITS: &str = "SCHEMA units; TYPE flow = NUMBER; END_TYPE; END_SCHEMA;";
const HOSE: &str = "entity hose; bore:real; where w1:1=2; end_entity;\nentity pump";

/// Makes a repository with one commit.
fn tag(sandbox: &Sandbox, name: &str) {
    let identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ];
    for args in [&["init"][..], &["add", "."], &["commit", "-m", "Publish"], &["tag", name]] {
        let output = Command::new("git")
            .args(identity)
            .args(args)
            .current_dir(sandbox.root())
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
    }
}

/// The tag `v1` has the published schema, and the files have the fork.
fn fork() -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("模式/plant.exp", PUBLISHED),
        ("lib/units.exp", UNITS),
        ("express.toml", "libraries = ['lib']"),
    ]);
    tag(&sandbox, "v1");
    let forked =
        PUBLISHED.replace("entity pump", HOSE).replace("plant", "works").replace("PLANT", "WORKS");
    sandbox.write("模式/plant.exp", forked);
    sandbox
}

#[test]
fn check_reports_only_what_the_earlier_edition_lacks() {
    let sandbox = fork();
    assert_eq!(sandbox.check(&[]).len(), 3);
    sandbox.write("published/plant.exp", PUBLISHED);
    for since in ["v1", "published"] {
        let found = sandbox.check(&["模式", "--since", since]);
        assert!(matches!(&found[..], [only] if only["line"] == 2), "{found:#?}");
    }
    sandbox.write("模式/plant.exp", format!("\n\n{PUBLISHED}"));
    let run = sandbox.run(&["check", "模式", "--since", "v1", "--deny-warnings"]);
    assert!(
        run.code == 0 && run.stdout.starts_with("Not shown: 2 findings that `v1` has too."),
        "{run:#?}"
    );

    // The same mistake once more is a new finding, and it is the new one that is shown.
    sandbox.write("模式/plant.exp", PUBLISHED.replace("w1:1=2;", "w0:1=2;\nw1:1=2;"));
    let lines: Vec<_> = sandbox
        .check(&["模式", "--since", "v1"])
        .iter()
        .filter(|it| it["code"] == "detached-rule")
        .map(|it| it["line"].clone())
        .collect();
    assert_eq!(lines, [2]);
}

#[test]
fn a_fingerprint_stays_when_its_line_moves() {
    let sandbox = fork();
    let fingerprints = |text: &str, language| {
        sandbox.write("模式/plant.exp", text);
        let log: Value = serde_json::from_str(
            &sandbox.run(&["check", "--format", "sarif", "--language", language]).stdout,
        )
        .unwrap();
        let results = log["runs"][0]["results"].as_array().unwrap().iter();
        results
            .map(|it| it["partialFingerprints"]["expressLsp/v1"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let (before, after) = (
        fingerprints(PUBLISHED, "en"),
        fingerprints(&PUBLISHED.replace("entity pump", HOSE), "zh"),
    );
    assert_eq!(before, after[1..]);
    assert!(!before.contains(&after[0]) && before[0] != before[1]);
}

#[test]
fn fmt_leaves_alone_what_has_not_changed() {
    let sandbox = fork();
    sandbox.write("模式/plant.exp", PUBLISHED);
    assert_eq!(sandbox.run(&["fmt", "--check", "--since", "v1"]).code, 0);
    sandbox.write("模式/plant.exp", PUBLISHED.replace("entity pump", HOSE));
    assert_eq!(sandbox.run(&["fmt", "--since", "v1"]).code, 0);
    let hose = "\nENTITY hose;\n  bore : REAL;\nWHERE\n  w1 : 1 = 2;\nEND_ENTITY;\nentity pump";
    assert_eq!(sandbox.read("模式/plant.exp"), PUBLISHED.replace("entity pump", hose));
}

#[test]
fn diff_takes_the_libraries_of_the_revision_too() {
    let sandbox = fork();
    let run = sandbox.run(&["diff", "模式", "--since", "v1", "--deny-breaking"]);
    assert!(
        run.code == 0 && run.stdout.contains("added entity `hose`") && run.stderr.is_empty(),
        "{run:#?}"
    );

    sandbox.write("lib/units.exp", UNITS.replace("NUMBER", "INTEGER"));
    let run = sandbox.run(&["diff", "--since", "v1", "--deny-breaking", "--format", "json"]);
    let changes = serde_json::from_str::<Value>(&run.stdout).unwrap()["changes"].take();
    assert_eq!((run.code, &changes[0]["old"]["file"]), (1, &Value::from("v1:lib/units.exp")));
}

#[test]
fn a_library_that_git_does_not_keep_is_taken_as_it_is_today() {
    let sandbox = fork();
    sandbox.write("vendor/extra.exp", "SCHEMA extra; END_SCHEMA;");
    let run = sandbox.run(&["diff", "模式", "--since", "v1", "--library", "vendor"]);
    assert!(run.code == 0 && run.stderr.contains("git does not keep"), "{run:#?}");
}

#[test]
fn doc_marks_what_is_new_and_lists_the_changes() {
    let sandbox = fork();
    sandbox.write(
        "模式/plant.exp",
        PUBLISHED.replace("entity pump", HOSE).replace("rate:flow;", "rate:flow; tag:string;"),
    );
    assert_eq!(sandbox.run(&["doc", "--since", "v1", "-o", "site"]).code, 0);
    assert!(
        sandbox.read("site/plant/hose.html").contains(r#"<span class="badge added">new</span>"#)
    );
    assert!(sandbox.read("site/plant/pump.html").contains("added attribute <code>tag</code>"));
    assert!(!sandbox.read("site/units/flow.html").contains("badge"));
    let changes = sandbox.read("site/changes.html");
    assert!(changes.contains("Changes since v1") && changes.contains(r#"href="plant/hose.html""#));
}

#[test]
fn an_edition_that_cannot_be_had_is_an_error() {
    let sandbox = fork();
    for command in ["check", "fmt", "diff"] {
        sandbox.run(&[command, "--since", "v9"]).assert_refused("`v9` is no file or folder");
    }
    sandbox.run(&["check", "--since=--output=x"]).assert_refused("is no file or folder");
    sandbox.run(&["check", "-", "--since", "v1"]).assert_refused("standard input");
    sandbox.write("new.exp", "SCHEMA fresh; ENTITY e; WHERE 1 = 2; END_ENTITY; END_SCHEMA;");
    let run = sandbox.run(&["check", "new.exp", "--since", "v1", "--deny-warnings"]);
    assert!(run.code == 1 && run.stderr.contains("counts as new"), "{run:#?}");
}

/// The commands of the workflow in the manual, on a fork of IFC4.3.
#[test]
#[ignore = "needs the corpus"]
fn the_job_in_the_manual_passes_a_harmless_extension_of_ifc_and_nothing_else() {
    let published = express_corpus::text("editions/IFC4X3_ADD2.exp").replace("\r\n", "\n");
    let model = "ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','','');
        FILE_SCHEMA(('IFC4X3_ADD2')); ENDSEC; DATA; #1=IFCMATERIAL('Steel',$,$); ENDSEC; END-ISO-10303-21;";
    let sandbox = Sandbox::with(&[("IFC.exp", &published), ("models/steel.ifc", model)]);
    tag(&sandbox, "published");
    let lines = include_str!("../../docs/forks.md")
        .lines()
        .filter_map(|it| it.strip_prefix("          express-lsp "));
    let commands: Vec<Vec<_>> =
        lines.map(|it| it.split(' ').take_while(|it| *it != ">>").collect()).collect();
    let codes = |text: &str, count: usize| {
        sandbox.write("IFC.exp", text);
        commands[..count].iter().map(|it| sandbox.run(it).code).collect::<Vec<_>>()
    };
    let barrier = "ENTITY IfcNoiseBarrier\n  SUBTYPE OF (IfcWall);\n  Absorption : OPTIONAL IfcNormalisedRatioMeasure;\nEND_ENTITY;\n\nENTITY IfcWallType\n";
    let fork = published.replace("ENTITY IfcWallType\n", barrier).replace(
        "ENTITY IfcWall\n SUPERTYPE OF (ONEOF\n\t(IfcWallStandardCase))",
        "ENTITY IfcWall\n SUPERTYPE OF (ONEOF\n\t(IfcNoiseBarrier, IfcWallStandardCase))",
    );
    assert_eq!(codes(&fork, 2), [0, 1]);
    assert_eq!(sandbox.run(&["fmt", "IFC.exp", "--since", "published"]).code, 0);
    let fork = sandbox.read("IFC.exp");
    assert_eq!(codes(&fork, commands.len()), [0; 5]);

    let mistaken = fork.replace(
        "OPTIONAL IfcNormalisedRatioMeasure;\nEND_ENTITY;\n\nENTITY IfcWallType",
        "IfcRatio;\nEND_ENTITY;\n\nENTITY IfcWallType",
    );
    assert_eq!(codes(&mistaken, 1), [1]);
    let breaking = fork.replace("TYPE IfcLabel = STRING(255);", "TYPE IfcLabel = STRING(4);");
    assert_eq!(codes(&breaking, 4), [0, 0, 0, 1]);
}

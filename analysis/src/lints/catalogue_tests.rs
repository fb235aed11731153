use std::fmt::Write;

use crate::Rule;
use crate::fixture::Fixture;
use crate::lints::MAX_DIAGNOSTICS;
use crate::model::MAX_EXTRA_SUPERTYPES;

#[test]
fn each_example_breaks_its_rule() {
    for &rule in Rule::ALL.iter().filter(|it| !it.is_about_data()) {
        let example = rule.example();
        let mut fixture = match rule {
            Rule::TooManyDiagnostics => Fixture::new(&example.repeat(MAX_DIAGNOSTICS + 1)),
            Rule::TooManySupertypes => {
                let beasts: Vec<_> =
                    (1..=MAX_EXTRA_SUPERTYPES + 1).map(|n| format!("beast_{n}")).collect();
                let entities = beasts.join("; END_ENTITY; ENTITY ");
                Fixture::new(&format!(
                    "ENTITY beast_0; END_ENTITY; ENTITY {entities}; END_ENTITY; {}",
                    example.replace("beast_1", &beasts.join(", "))
                ))
            }
            Rule::ReferenceDeparture => Fixture::new(&format!(
                "--- page.txt\n{example}\n--- library/all.exp\nENTITY rug; width : OPTIONAL REAL; END_ENTITY;"
            )),
            _ if example.contains('\t') => Fixture::new(&format!("--- page.txt\n{example}")),
            _ => Fixture::new(example),
        };
        fixture.workspace.set_optional_rules(vec![rule]);
        fixture.workspace.set_reference(fixture.files[0], fixture.files.get(1).copied());
        let found: Vec<_> = fixture.diagnostics().iter().map(|it| it.rule).collect();
        assert!(found.contains(&rule), "{rule:?}: {found:?}");
    }
}

fn rules_page() -> Result<String, std::fmt::Error> {
    let mut page = String::from(
        "# Rules\n\n\
        <!-- Generated from messages/src/rules/catalogue.rs: UPDATE_DOCS=1 cargo test rules_page -->\n\n\
        `express-lsp explain RULE` prints the same text. [Checks](checks.md) explains the levels and how\n\
        to suppress a rule.\n\n\
        | rule | level | reports |\n| --- | --- | --- |\n",
    );
    let level = |rule: &Rule| {
        let level = format!("{:?}", rule.default_severity()).to_lowercase();
        rule.group().map_or(level.clone(), |group| format!("{level}, with `{}`", group.name()))
    };
    for rule in Rule::ALL {
        writeln!(
            page,
            "| [{0}](#{0}) | {1} | {2} |",
            rule.name(),
            level(rule),
            rule.summary().english()
        )?;
    }
    for rule in Rule::ALL {
        let (name, summary, explanation) =
            (rule.name(), rule.summary().english(), rule.explanation().english());
        writeln!(
            page,
            "\n## {name}\n\n{summary} {explanation}\n\n```express\n{}\n```",
            rule.example()
        )?;
    }
    Ok(page)
}

#[test]
fn the_rules_page_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/rules.md");
    let page = rules_page().unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        written == page,
        "docs/rules.md is out of date: run UPDATE_DOCS=1 cargo test rules_page"
    );
}

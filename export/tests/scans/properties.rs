//! Seeded damage, and input that is no page at all.

use super::{Fixture, GARDEN, page, page_against_garden, schema, tokens};

/// Look-alike glyphs: actual, then printed.
const SLIPS: &[(char, &str)] = &[
    ('e', "c"),
    ('l', "I"),
    ('I', "T"),
    ('O', "0"),
    (':', ";"),
    (';', ":"),
    ('_', " "),
    ('(', "（"),
    (',', "."),
];

fn declarations() -> &'static str {
    GARDEN.trim_start_matches("SCHEMA garden;").trim_end_matches("END_SCHEMA;\n")
}

#[test]
fn look_alike_damage_is_undone_against_a_reference() {
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let slip = |actual: char| {
            SLIPS
                .iter()
                .find(|slip| slip.0 == actual && random.u8(..12) == 0)
                .map_or(actual.to_string(), |slip| slip.1.to_owned())
        };
        let printed: String = declarations().chars().map(slip).collect();
        let expected = tokens(&format!("SCHEMA excerpt; {} END_SCHEMA;", declarations()));
        assert_eq!(
            tokens(&page_against_garden(&printed).repaired()),
            expected,
            "seed {seed}: {printed}"
        );
    }
}

/// Every range is one of the text, the fixes can all be applied together, and the repair parses.
fn assert_survives(fixture: &Fixture) {
    fixture.findings();
    fixture.fixed();
    let (text, repair) = (
        fixture.analysis.text(fixture.file),
        express_export::repair(&fixture.analysis, fixture.file, Default::default()),
    );
    assert_eq!(repair.syntax_errors, 0, "{}", repair.text);
    assert!(
        repair
            .edits
            .iter()
            .all(|edit| text.get(std::ops::Range::<usize>::from(edit.range)).is_some()
                && (0.0..=1.0).contains(&edit.confidence))
    );
}

#[test]
fn ruined_text_is_survived() {
    let junk = [
        "",
        "(*",
        "*)",
        "'",
        "\n",
        "\t",
        "池",
        "ﬁ",
        "&lt;",
        "<p>",
        "|",
        "END_ENTITY",
        "ENTITY",
        "--",
        "\\",
        "；",
        "\0",
    ];
    for seed in 0..25 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::new();
        for character in GARDEN.chars().skip(random.usize(..600)).take(500) {
            if random.u8(..25) == 0 {
                text.push_str(junk[random.usize(..junk.len())])
            } else {
                text.push(character)
            }
        }
        assert_survives(&page(&text));
        assert_survives(&schema(&format!("SCHEMA s; {text} END_SCHEMA;")));
    }
}

#[test]
fn a_declaration_too_long_to_search_is_kept_as_unreadable() {
    let page = page(&format!("ENTITY a; {} END ENTITY", "b ; ( ".repeat(40_000)));
    assert_eq!(
        express_export::repair(&page.analysis, page.file, Default::default()).summary().english(),
        "0 declarations, 0 edits, 1 unreadable place, 1 left out"
    );
}

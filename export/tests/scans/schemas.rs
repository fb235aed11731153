//! Schemas that are sound, that have ordinary mistakes, and that have a misreading or two.

use express_syntax::format::format;

use super::{GARDEN, schema, tokens};
use express_analysis::Rule;

#[test]
fn a_sound_schema_is_only_formatted() {
    let garden = schema(GARDEN);
    assert_eq!(garden.findings(), []);
    assert_eq!(garden.repaired(), format(GARDEN));
    assert_eq!(
        express_export::repair(&garden.analysis, garden.file, Default::default())
            .summary()
            .english(),
        "7 declarations, 0 edits"
    );
}

#[test]
fn ordinary_mistakes_stay_syntax_errors() {
    for (sound, typed) in [
        ("SoilType : GdnSoilEnum;", "SoilType : GdnSoilEnum"),
        ("SoilType : GdnSoilEnum;", "SoilType GdnSoilEnum;"),
        ("SoilType : GdnSoilEnum;", "SoilType : GdnSoilEnum; Wid"),
        ("SoilType : GdnSoilEnum;", "SoilType : GdnSoilEnum; new Width : REAL;"),
        ("ENTITY GdnLilyPond", "ENTIYT GdnLilyPond"),
        ("ENTITY GdnLilyPond", "the pond comes next\nENTITY GdnLilyPond"),
        ("ENTITY GdnLilyPond", "(* the pond comes next\nENTITY GdnLilyPond"),
        ("SCHEMA garden;", "(* unfinished\nSCHEMA garden;"),
        ("SCHEMA garden;", "SCEHMA garden;"),
        ("(GdnFeature);", "GdnFeature;"),
        ("<>", "&lt;&gt;"),
        ("(Total)", "(Total"),
    ] {
        let typed_in = schema(&GARDEN.replacen(sound, typed, 1));
        assert!(typed_in.findings().iter().all(|(rule, _)| !rule.is_ocr()), "{typed}");
        assert!(typed_in.findings().iter().any(|(rule, _)| *rule == Rule::SyntaxError), "{typed}");
    }
}

#[test]
fn a_misreading_is_fixed_and_all_else_is_left_byte_for_byte() {
    for (sound, printed, rule) in [
        ("ENTITY GdnLilyPond", "ENTTTY GdnLilyPond", Rule::OcrKeyword),
        ("END_FUNCTION", "END FUNCTION", Rule::OcrKeyword),
        ("OPTIONAL GdnLilyPond", "OPTIONAL. GdnLilyPond", Rule::OcrKeyword),
        ("SoilType :", "Soil Type :", Rule::OcrIdentifier),
        ("OF GdnLength", "OF Gdnl.ength", Rule::OcrIdentifier),
        ("OF GdnLength", "OF GdnL\u{0435}ngth", Rule::OcrIdentifier),
        ("GdnSoilEnum;", "GdnSoilEnum；", Rule::OcrPunctuation),
        ("Total := Total", "Total : = Total", Rule::OcrPunctuation),
    ] {
        let damaged = schema(&GARDEN.replacen(sound, printed, 1));
        let rules: Vec<Rule> = damaged.findings().into_iter().map(|(rule, _)| rule).collect();
        assert_eq!(rules, [rule], "{printed}");
        assert_eq!(damaged.fixed(), GARDEN, "{printed}");
        assert_eq!(damaged.repaired(), format(GARDEN), "{printed}");
    }
}

#[test]
fn a_typing_mistake_beside_a_misreading_is_not_blamed_on_the_scanner() {
    let damaged = schema(&GARDEN.replace("SoilType : GdnSoilEnum;", "SoilType ： GdnSiolEnum;"));
    let expected =
        [(Rule::OcrPunctuation, "：".into()), (Rule::UndefinedName, "GdnSiolEnum".into())];
    assert_eq!(damaged.findings(), expected);
}

#[test]
fn repair_also_mends_damage_that_could_be_a_typing_mistake() {
    let damaged = schema(&GARDEN.replace("SoilType : GdnSoilEnum;", "SoilType ; GdnSoilEnum;"));
    assert_eq!(tokens(&damaged.repaired()), tokens(GARDEN));
}

#[test]
fn widespread_damage_makes_a_schema_a_page() {
    let damaged =
        schema(&GARDEN.replace("END_ENTITY;", "END ENTITY").replace(" : OPTIONAL", " ; OPTIONAL"));
    assert!(damaged.findings().iter().all(|(rule, _)| rule.is_ocr()), "{:?}", damaged.findings());
    assert_eq!(tokens(&damaged.repaired()), tokens(GARDEN));
}

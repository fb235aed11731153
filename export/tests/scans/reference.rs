//! A reference helps to read a page, and never overrules it.

use super::{GARDEN, page_against_garden};
use express_analysis::{Rule, Severity};

fn bed() -> &'static str {
    let start = GARDEN.find("ENTITY GdnFlowerBed").unwrap();
    &GARDEN[start..GARDEN.find("ENTITY GdnLilyPond").unwrap()]
}

fn departures(text: &str) -> Vec<String> {
    let found = page_against_garden(text).diagnostics().into_iter();
    found.filter(|it| it.rule == Rule::ReferenceDeparture).map(|it| it.message.english()).collect()
}

fn levels(text: &str) -> Vec<Severity> {
    let found = page_against_garden(text).diagnostics().into_iter();
    found.filter(|it| it.rule == Rule::ReferenceDeparture).map(|it| it.severity).collect()
}

/// The damage of a poor scan, which leaves room to blame a departure on the scanner.
fn scanned(text: &str) -> String {
    text.replace("END_ENTITY;", "END ENTTTY")
        .replace("(GdnFeature)", "GdnFcature")
        .replace("EXISTS", "EXISIS")
        .replace("SET [1:?] OF GdnSoil", "SET [1:7] OF GdnSoil")
        .replace("OPTIONAL", "OPTIONAL.")
        .replace("GdnLabel", "GdnLabe1")
        .replace("WHERE", "WHFRE")
}

#[test]
fn the_namesake_sees_through_heavy_damage() {
    let printed = bed()
        .replace("RelatedPond", "RdatcdPoud")
        .replace("<>", "")
        .replace("Length", "Lcngth")
        .replace("NamedSoil :", "NarnedSoiI,");
    page_against_garden(&scanned(&printed)).assert_reads_as(bed());
    assert_eq!(departures(&scanned(&printed)), [""; 0]);
}

#[test]
fn departures_survive_and_are_reported() {
    for (theirs, ours, message) in [
        (
            "RelatedPond",
            "RelatingPond",
            "the attribute `RelatingPond` of `GdnFlowerBed` is named `RelatedPond` in the reference",
        ),
        ("RelatedPond", "RelatedPonds", "is named `RelatedPond`"),
        ("RelatedPond", "RelatedPondX", "is named `RelatedPond`"),
        ("RelatedPond", "RelatedPond2", "is named `RelatedPond`"),
        ("RelatedPond", "RelatedBed", "is named `RelatedPond`"),
        ("RelatedPond", "RelatedPondQuota", "is named `RelatedPond`"),
        ("RelatedPond", "MemoRelatedPond", "is named `RelatedPond`"),
        ("OF GdnLength", "OF GdnLengthTally", "is `LIST [1:?] OF GdnLengthTally` here"),
        ("OF GdnLength", "OF GdnLedge", "is `LIST [1:?] OF GdnLedge` here"),
        ("WHERE", "Grave : GdnLabel; WHERE", "the attribute `Grave` of"),
        ("WHERE", "Fame : GdnLabel; WHERE", "the attribute `Fame` of"),
        (
            "OF GdnLength",
            "OF GdnLabel",
            "is `LIST [1:?] OF GdnLabel` here, and `LIST [1:?] OF GdnLength` in the reference",
        ),
        (
            "OPTIONAL GdnLilyPond",
            "GdnLilyPond",
            "is `GdnLilyPond` here, and `OPTIONAL GdnLilyPond` in the reference",
        ),
        ("SoilType : ", "SoilType : OPTIONAL ", "is `OPTIONAL GdnSoilEnum` here"),
        ("GdnSoilEnum;", "SET [1:?] OF GdnSoilEnum;", "is `SET [1:?] OF GdnSoilEnum` here"),
        ("[1:?]", "[3:?]", "is `LIST [3:?] OF GdnLength` here"),
        ("[1:?]", "[1:2]", "is `LIST [1:2] OF GdnLength` here"),
        ("LIST", "SET", "is `SET [1:?] OF GdnLength` here"),
        (
            "WHERE",
            "Mulch : GdnLabel; WHERE",
            "the attribute `Mulch` of `GdnFlowerBed` is not in the reference",
        ),
        (
            "RelatedPond : OPTIONAL GdnLilyPond;",
            "",
            "`GdnFlowerBed` lacks the attribute `RelatedPond` that the reference has",
        ),
        (") OR E", ") AND E", "the rule `NamedSoil` of `GdnFlowerBed` is"),
        (
            "ENTITY GdnFlowerBed",
            "ENTITY GdnFlowerBox",
            "the reference does not declare `GdnFlowerBox`",
        ),
    ] {
        let changed = bed().replace(theirs, ours);
        for printed in [changed.clone(), scanned(&changed)] {
            page_against_garden(&printed).assert_reads_as(&changed);
            let found = departures(&printed);
            assert!(matches!(&found[..], [one] if one.contains(message)), "{ours}: {found:?}");
            assert_eq!(levels(&printed), [Severity::Info], "{ours}: {found:?}");
        }
    }
}

#[test]
fn the_order_of_attributes_matters_and_that_of_lists_does_not() {
    let feature = "ENTITY GdnFeature ABSTRACT SUPERTYPE OF (ONEOF (GdnLilyPond, GdnFlowerBed));
        Description : OPTIONAL GdnLabel; Name : OPTIONAL GdnLabel; END_ENTITY;";
    assert_eq!(
        departures(feature),
        ["`GdnFeature` has its attributes in another order than in the reference"]
    );
}

#[test]
fn the_module_in_a_string_is_no_departure() {
    let pond =
        &GARDEN[GARDEN.find("ENTITY GdnLilyPond").unwrap()..GARDEN.find("FUNCTION").unwrap()];
    assert_eq!(departures(&pond.replace("'GARDEN.", "'WATER.")), [""; 0]);
}

#[test]
fn items_and_statements_are_compared() {
    let soil = "TYPE GdnSoilEnum = ENUMERATION OF (CLAY, SANDY_LOAM, PEAT, USERDEFINED); END_TYPE;";
    let expected = [
        "`GdnSoilEnum` lacks the item `GRAVEL` that the reference has",
        "the item `PEAT` of `GdnSoilEnum` is not in the reference",
    ];
    assert_eq!(departures(soil), expected);
    let function = &GARDEN[GARDEN.find("FUNCTION").unwrap()..GARDEN.find("END_SCHEMA").unwrap()];
    let found = departures(&function.replace("Total + Bed", "Total * Bed"));
    assert!(
        matches!(&found[..], [one] if one.contains("`Total := Total * Bed.EdgeLengths")),
        "{found:?}"
    );
}

#[test]
fn a_departure_beside_unreadable_text_is_doubtful() {
    let changed = bed().replace("OPTIONAL ", "");
    let doubts = |text: &str| {
        let page = page_against_garden(text);
        express_export::repair(&page.analysis, page.file, Default::default())
            .departures
            .iter()
            .map(|it| it.is_doubtful)
            .collect::<Vec<_>>()
    };
    assert_eq!(doubts(&changed), [false]);
    assert_eq!(doubts(&changed.replace("WHERE", "%$# @@ ~~ &&& ^^; WHERE")), [true]);
}

#[test]
fn what_scanners_lose_is_a_hint_on_a_scan_and_a_departure_in_clean_print() {
    let pond =
        &GARDEN[GARDEN.find("ENTITY GdnLilyPond").unwrap()..GARDEN.find("FUNCTION").unwrap()];
    let cut_short = pond.replace(" = 0;", ";");
    assert_eq!(levels(&cut_short), [Severity::Info]);
    assert_eq!(levels(&scanned(&cut_short)), [Severity::Hint]);
    assert!(departures(&scanned(&cut_short))[0].starts_with("probably misread: the rule `Alone`"));
    let is_not_logical = |text: &str| {
        page_against_garden(text).findings().iter().any(|it| it.0 == Rule::NonLogicalRule)
    };
    assert!(is_not_logical(&cut_short) && !is_not_logical(&scanned(&cut_short)));
}

#[test]
fn an_unrelated_reference_is_one_departure() {
    assert_eq!(
        departures("ENTITY hull; END_ENTITY; ENTITY mast; END_ENTITY;"),
        ["the reference has none of these 2 declarations"]
    );
}

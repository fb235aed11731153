//! Each kind of damage, its rule and its fix.

use super::{page, tokens};
use express_analysis::Rule;

const BED: &str = "ENTITY GdnFlowerBed SUBTYPE OF (GdnFeature);
SoilType : OPTIONAL GdnSoilEnum;
EdgeLengths : LIST [1:?] OF GdnLength;
DERIVE Sides : INTEGER := SIZEOF(EdgeLengths);
WHERE
WR1 : (SoilType <> GdnSoilEnum.SANDY_LOAM) OR (SIZEOF(EdgeLengths) = 4);
WR2 : SIZEOF(QUERY(temp <* EdgeLengths | 'GARDEN.GDNLENGTH' IN TYPEOF(temp))) > 0;
END_ENTITY;";

/// Prints `sound` as `printed` in [`BED`], and expects one finding of `rule` that undoes it.
#[track_caller]
fn check(sound: &str, printed: &str, rule: Rule) {
    assert!(BED.contains(sound));
    // A second, damaged declaration shows that the page has been through a scanner.
    let page =
        page(&format!("{}\nTYPE GdnLabel = STRING; END TYPE;", BED.replacen(sound, printed, 1)));
    let rules: Vec<Rule> =
        page.findings().into_iter().map(|(rule, _)| rule).filter(|rule| rule.is_ocr()).collect();
    assert_eq!(rules, [rule, Rule::OcrKeyword], "for {printed}: {}", page.repaired());
    page.assert_reads_as(&format!("{BED} TYPE GdnLabel = STRING; END_TYPE;"));
}

#[test]
fn identifiers() {
    for (sound, printed) in [
        ("GdnFeature", "GdnFcature"),
        ("GdnFlowerBed", "GdnFIowerBed"),
        ("SoilType :", "Soil Type :"),
        ("OF GdnLength", "OF Gdnl.ength"),
        ("OF GdnLength", "OF GdnLen\ngth"),
        ("SANDY_LOAM", "SANDY LOAM"),
        ("GdnFeature", "Gdn\u{0420}eature"),
        ("GdnFeature", "GdnF\u{0435}ature"),
        ("GARDEN.GDNLENGTH", "GARDEN. GDNLENCTH"),
        ("WR1", "WRI"),
    ] {
        check(sound, printed, Rule::OcrIdentifier);
    }
}

#[test]
fn keywords() {
    for (sound, printed) in [
        ("ENTITY", "ENTTTY"),
        ("END_ENTITY", "END ENTITY"),
        ("END_ENTITY", "E*D_NTITY"),
        ("SUBTYPE", "SUBIYIE"),
        ("OPTIONAL", "OPTIONAL."),
        ("TYPEOF", "TYPBOF"),
        ("WHERE", "ＷＨＥＲＥ"),
    ] {
        check(sound, printed, Rule::OcrKeyword);
    }
}

#[test]
fn punctuation() {
    for (sound, printed) in [
        ("SoilType :", "SoilType ;"),
        ("SoilType :", "SoilType,"),
        ("SoilType :", "SoilType ："),
        ("GdnSoilEnum;", "GdnSoilEnum:"),
        ("GdnSoilEnum;", "GdnSoilEnumi"),
        ("GdnSoilEnum;", "GdnSoilEnum"),
        ("[1:?]", "[1:7]"),
        ("[1:?]", "[1.?]"),
        ("<>", "<Z>>"),
        ("<*", "< *"),
        (":=", ": ="),
        ("= 4", "- 4"),
        (" | ", " "),
        (" | ", " I "),
        ("GDNLENGTH'", "GDNLENGTH"),
        ("'GARDEN", "‘GARDEN"),
        ("(temp)))", "(temp))"),
    ] {
        check(sound, printed, Rule::OcrPunctuation);
    }
}

#[test]
fn the_printed_dialect() {
    check("(GdnFeature)", "GdnFeature", Rule::PrintedDialect);
    check("END_ENTITY;", "END_ENTITY", Rule::PrintedDialect);
    check("> 0;", "> 0", Rule::PrintedDialect);
}

#[test]
fn a_lost_constructor_operator_is_supplied() {
    let sound = "FUNCTION GdnPerimeter : GdnFeature; RETURN (GdnFeature() || GdnLilyPond([])); END_FUNCTION;";
    page(&sound.replace("||", "")).assert_reads_as(sound);
}

#[test]
fn a_page_repairs_from_its_own_names_and_habits() {
    let sound = "TYPE berth_kind = ENUMERATION OF (open, covered); END_TYPE;
ENTITY harbour_berth; kind : berth_kind; END_ENTITY;
ENTITY mooring_line; berth : harbour_berth; END_ENTITY;
TYPE harbour_item = SELECT (harbour_berth, mooring_line); END_TYPE;
FUNCTION longer(line1, line2 : mooring_line) : mooring_line; RETURN (line1); END_FUNCTION;";
    let printed = sound
        .replace("kind : berth_kind", "kind : berth kind")
        .replace("berth : harbour_berth", "berth : harbour_bcrth")
        .replace("(harbour_berth, mooring", "(harbour_berth mooring")
        .replace("line1", "linel");
    page(&printed).assert_reads_as(sound);
}

#[test]
fn a_digit_that_stands_for_most_upper_bounds_is_a_question_mark() {
    let entity = |name: &str, bound: &str| {
        format!("ENTTTY {name}; parts ; SET [1:{bound}] 0F {name}; END ENTITY;\n")
    };
    let names = ["hull", "mast", "keel", "deck", "sail", "boom"];
    let all_twos: String = names.iter().map(|name| entity(name, "2")).collect();
    assert_eq!(tokens(&page(&all_twos).repaired()).matches('?').count(), 6);
    let one_two: String =
        names.iter().map(|&name| entity(name, if name == "keel" { "2" } else { "?" })).collect();
    assert!(tokens(&page(&one_two).repaired()).contains("[ 1 : 2 ] OF keel"));
}

#[test]
fn unreadable_text_is_kept_and_marked() {
    let page = page("ENTITY GdnLilyPond;\nName : GdnLabel;\nOPTIONAL GdnLabel;\nEND_ENTITY;");
    let unreadable: Vec<_> =
        page.findings().into_iter().filter(|(rule, _)| *rule == Rule::OcrUnreadable).collect();
    assert!(matches!(&unreadable[..], [(_, text)] if text.contains("OPTIONAL")), "{unreadable:?}");
    assert!(page.repaired().contains("(* unreadable: OPTIONAL"), "{}", page.repaired());
    assert_eq!(
        express_export::repair(&page.analysis, page.file, Default::default()).syntax_errors,
        0
    );
}

#[test]
fn only_confident_fixes_are_safe() {
    let page = page("ENTTTY tide; WHERE WR1 : (ebb flow) > 0; END_ENTITY;");
    let safe: Vec<bool> = page
        .diagnostics()
        .iter()
        .filter(|it| it.rule.is_ocr())
        .map(|it| it.fixes[0].safe)
        .collect();
    assert_eq!(safe, [true, false]);
}

#[test]
fn the_printed_dialect_changes_nothing_else() {
    let sound = "ENTITY gauge SUBTYPE OF (dial); marks : SET [1:2] OF REAL;
WHERE low : -marks[1] < 0.; named : '.GAUGE' + 'top of the dial' <> ''; END_ENTITY;";
    let printed = sound
        .replace("(dial)", "dial")
        .replace("0.;", "0.")
        .replace("''; END_ENTITY;", "'' END_ENTITY");
    let page = page(&printed);
    page.assert_reads_as(sound);
    let rules: Vec<Rule> =
        page.findings().into_iter().map(|(rule, _)| rule).filter(|rule| rule.is_ocr()).collect();
    assert_eq!(rules, [Rule::PrintedDialect; 4]);
}

#[test]
fn damage_that_parses_is_found_too() {
    for (sound, printed) in [("[1:?]", "[1:7]"), ("= 4", "- 4")] {
        page(&BED.replace(sound, printed)).assert_reads_as(BED);
    }
}

#[test]
fn a_seven_stands_and_is_marked_where_the_page_prints_its_other_bounds_well() {
    let sound = "ENTITY rack; pots : SET [1:7] OF REAL; trays : SET [1:?] OF REAL; END_ENTITY;";
    page(sound).assert_reads_as(sound);
    let scan = page(&sound.replace("END_ENTITY", "END ENTITY"));
    scan.assert_reads_as(sound);
    assert!(scan.repaired().contains("no declaration bears out `7`"), "{}", scan.repaired());
}

#[test]
fn lost_spaces_and_underscores_follow_the_style_of_the_page() {
    let sound = "ENTITY tide_gauge_with_float SUBTYPE OF (sea_gauge); height_of_float : REAL; size : REAL; END_ENTITY;";
    for printed in [
        sound.replace("tide_gauge_with", "tide gauge with").replace("_of_", " of "),
        sound.replace("SUBTYPE OF", "SUBTYPEOF"),
        sound.replace("REAL; size", "REAL\nsize"),
    ] {
        page(&printed).assert_reads_as(sound);
    }
}

#[test]
fn underscores_in_an_aligned_column_are_no_part_of_a_new_name() {
    let printed = "ENTITY seed_tray; tray_depth _ : REAL; cell_count___: INTEGER; END ENTITY;";
    page(printed)
        .assert_reads_as("ENTITY seed_tray; tray_depth : REAL; cell_count : INTEGER; END_ENTITY;");
}

#[test]
fn one_damaged_token_exposes_nothing_else() {
    let sound = "FUNCTION tally(a, b : INTEGER; kind : STRING) : INTEGER;
LOCAL sizes : LIST [1:2] OF INTEGER := [0, 0, -1]; END_LOCAL;
CASE a OF -1 : RETURN (?); 2 : RETURN (2); END_CASE;
IF kind LIKE '*FIRED' THEN RETURN (tally(a, b, 'B')); END_IF;
RETURN (-b); END_FUNCTION;";
    for (token, printed) in
        [("END_FUNCTION", "END FUNCTION"), ("LOCAL s", "L0CAL s"), ("THEN", "THFN")]
    {
        page(&sound.replace(token, printed)).assert_reads_as(sound);
    }
}

#[test]
fn a_variable_is_spelled_by_all_its_printings() {
    let sound = "FUNCTION span(edge1, edge2 : REAL) : REAL;
IF edge1 > edge2 THEN RETURN (edge1 - edge2); END_IF; RETURN (edge2 - edge1); END_FUNCTION;";
    page(&sound.replacen("edge1", "edge!", 1)).assert_reads_as(sound);
}

#[test]
fn a_reading_that_does_not_resolve_is_marked_as_guessed() {
    let page = page("FUNCTION half(width : REAL) : REAL; RETURN (bre adth / 2); END_FUNCTION;");
    assert!(
        page.repaired().contains("(* guessed from: RETURN (bre adth / 2);"),
        "{}",
        page.repaired()
    );
    assert!(
        express_export::repair(&page.analysis, page.file, Default::default())
            .edits
            .iter()
            .all(|edit| !edit.is_safe)
    );
}

#[test]
fn an_entity_with_two_thousand_attributes_is_read_whole() {
    let attributes: String = (0..2000).map(|number| format!("depth_{number} : REAL;\n")).collect();
    let sound = format!("ENTITY survey;\n{attributes}END_ENTITY;");
    assert_eq!(
        tokens(&page(&sound.replace("7 :", "7 ;")).repaired()),
        tokens(&page(&sound).repaired())
    );
}

#[test]
fn a_word_processors_marks_are_no_misreadings() {
    let sound = "ENTITY kiln; tag : STRING; peak : REAL; WHERE wr1 : (tag <> 'off') OR (peak - 1 > 0); END_ENTITY;";
    let page = page(&sound.replace("'off'", "‘off’").replace('-', "–"));
    page.assert_reads_as(sound);
    let rules: Vec<Rule> = page.findings().into_iter().map(|(rule, _)| rule).collect();
    assert_eq!(rules, [Rule::PrintedDialect; 2]);
}

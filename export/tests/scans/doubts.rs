//! Sound print stays whole among damage, and what may be wrong is marked.

use express_analysis::FileKind;

use super::{Fixture, GARDEN, page, page_against_garden, tokens};

fn repair(fixture: &Fixture) -> express_export::Repair {
    express_export::repair(&fixture.analysis, fixture.file, Default::default())
}

fn doubts(fixture: &Fixture) -> Vec<String> {
    let accounts = repair(fixture).accounts;
    accounts.iter().flat_map(|it| &it.doubts).map(|it| it.english()).collect()
}

/// For each departure, whether it is doubtful.
fn departures(fixture: &Fixture) -> Vec<bool> {
    repair(fixture).departures.iter().map(|it| it.is_doubtful).collect()
}

#[test]
fn a_lost_comma_swallows_no_item() {
    for items in [
        "INTEGER_KIND, REAL_KIND,BINARY_KIND\nUNKNOWN_KIND",
        "\nred,\ngreen\nblue,\nblack",
        "DARK_RED, DARK_GREEN DARK_BLUE, BLACK",
        "face_mill, end_mill ball_mill",
    ] {
        let text = |items: &str| format!("TYPE kind = ENUMERATION OF ({items}); END_TYPE;");
        let listed: Vec<_> = items.split([',', ' ', '\n']).filter(|it| !it.is_empty()).collect();
        page(&format!("Kinds are:\n{}", text(items))).assert_reads_as(&text(&listed.join(", ")));
    }
}

#[test]
fn a_whole_string_is_not_cut_where_the_page_loses_many_quotes() {
    let noisy = |name: char| {
        format!(
            "ENTTTY part_{name}; host ; part_a; WHERE WR1 : (YARD. PART_A IN TYPEOF(host)) \
             OR (YARD. PART_B' IN TYPEOF(host)) OR ('YARD. PART_A IN TYPEOF(SELF)); END ENTITY\n"
        )
    };
    let strings = "'top-middle','BOTTOM-LEFT','left/right','half way'";
    let align = format!("TYPE align = STRING; WHERE WR1 : SELF IN [{strings}] END_TYPE");
    let repaired =
        page(&("abcdefghjkmn".chars().map(noisy).collect::<String>() + &align)).repaired();
    assert!(tokens(&repaired).contains(&tokens(strings)), "{repaired}");
}

#[test]
fn a_ruined_last_keyword_makes_no_rule() {
    for ruin in ["12*D_NTITY", "1;ND_ENTTTY", "F.N1) ENTITY"] {
        let pot = "ENTITY pot; size : REAL; WHERE wr1 : size > 0.0;";
        let repaired = page(&format!("Pots:\n{pot} {ruin}\n")).repaired();
        assert_eq!(
            tokens(&repaired),
            tokens(&format!("SCHEMA excerpt; {pot} END_ENTITY; END_SCHEMA;"))
        );
    }
}

#[test]
fn brackets_that_change_a_rule_are_a_departure() {
    let reference = "SCHEMA s; ENTITY gate; shut : OPTIONAL BOOLEAN;
        WHERE wr1 : NOT (EXISTS(shut)) OR (shut = TRUE); END_ENTITY; END_SCHEMA;";
    for (rule, expected) in [
        ("NOT EXISTS(shut) OR ((shut = TRUE))", &[][..]),
        ("NOT (EXISTS(shut) OR (shut = TRUE))", &[false]),
        ("NOT (EXISTS(shut) OR shut = TRUE", &[true]),
    ] {
        let text = format!("ENTITY gate; shut : OPTIONAL BOOLEAN; WHERE wr1 : {rule}; END ENTITY");
        let fixture = Fixture::new(&text, FileKind::Document, Some(reference));
        assert_eq!(departures(&fixture), expected, "{rule}");
    }
}

#[test]
fn debris_is_no_real_departure() {
    let reference = "SCHEMA s; ENTITY gate; END_ENTITY; ENTITY post; footing : gate; u1 : REAL;
        u2 : REAL; leaning : BOOLEAN; capped : BOOLEAN; END_ENTITY; END_SCHEMA;";
    for text in [
        "ENTITY post;\nfooting\nul . REAL;\nu2 ; REAL;\n: BOOLEAN;\nBOOLEAN;\ngate;\nleaning\ncapped :\nEND ENTITY",
        "ENTITY gate SUBTYPE OF gate; END ENTITY",
        "ENTITY gate; WHERE 1; END ENTITY",
    ] {
        let found = departures(&Fixture::new(text, FileKind::Document, Some(reference)));
        assert!(!found.is_empty() && !found.contains(&false), "{text}: {found:?}");
    }
}

#[test]
fn two_misreadings_of_a_name_point_to_the_known_one() {
    let soil = "= ENUMERATION OF (CLAY, SANDY_LOAM, GRAVEL, USERDEFINED); END_TYPE;";
    let text = format!("土壤 (GdnSoiIEnurn)\tTYPE GnSoilEnum {}", soil.replace("CLAY,", "CLAY."))
        + "\n标签 (GdnLabel)\tTYPE GdnLabel = STRING; END_TYPE;";
    assert!(page_against_garden(&text).repaired().contains("TYPE GdnSoilEnum ="));
}

#[test]
fn on_a_scan_sound_print_that_does_not_check_is_marked() {
    let pond =
        &GARDEN[GARDEN.find("ENTITY GdnLilyPond").unwrap()..GARDEN.find("FUNCTION").unwrap()];
    let scanned = |text: &str| page(&text.replace("END_ENTITY;", "END ENTTTY"));
    assert_eq!(doubts(&scanned(pond)), [""; 0]);
    for (sound, printed) in [(" = 0;", ";"), ("OF GdnFeature;", "OF Hedgerow;")] {
        let changed = pond.replace(sound, printed);
        assert_eq!(doubts(&page(&changed)), [""; 0], "{printed}");
        assert_eq!(doubts(&scanned(&changed)).len(), 1, "{printed}");
        assert!(scanned(&changed).repaired().contains("END_ENTITY; (* doubtful: "));
    }
}

#[test]
fn a_declaration_whose_end_is_lost_is_marked() {
    assert_eq!(doubts(&page("Pots:\nENTITY pot;\nsize : REAL;\n")), ["its end is not on the page"]);
}

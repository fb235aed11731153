//! The layouts that pages come in.

use express_syntax::TextSize;

use super::{page, schema, tokens};
use express_analysis::Rule;

const POND: &str = "ENTITY GdnLilyPond SUBTYPE OF (GdnFeature); Name : GdnLabel;
WHERE WR1 : SIZEOF(QUERY(temp <* [Name] | temp <> '')) = 1; END_ENTITY;";
const SOIL: &str =
    "TYPE GdnSoilEnum = ENUMERATION OF (CLAY, SANDY_LOAM, GRAVEL, USERDEFINED); END_TYPE;";

/// [`POND`] on one line, as a table prints it, with a damaged operator.
fn cell() -> String {
    POND.replace('\n', " ")
        .replace("(GdnFeature)", "GdnFeature")
        .replace("END_ENTITY;", "END_ENTITY")
        .replace("<*", "< *")
}

#[test]
fn tables_of_every_kind_keep_their_labels() {
    let escaped = cell().replace('<', "&lt;").replace('>', "&gt;");
    for text in [
        format!("表 A.1 实体\n\n实体\tEXPRESS描述\n莲池 (GdnLily Pond)\t{}\n", cell()),
        format!("| 实体 | 描述 |\n|---|---|\n| 莲池 (GdnLilyPond) | {} |\n", cell()),
        format!(
            "| 实体 | 描述 |\n|---|---|\n| 莲池 (GdnLilyPond) | {} |\n",
            cell().replace('|', "\\|")
        ),
        format!("<p>莲池 (GdnLilyPond)</p>\t<pre>{escaped}</pre>"),
        format!(
            "<table><tr><td>莲池<br>(GdnLilyPond)</td><td class=\"code\">{escaped}</td></tr></table>"
        ),
        format!("莲池\n(GdnLilyPond)\n\n{}\n", cell()),
    ] {
        for page in [page(&text), schema(&text)] {
            page.assert_reads_as(POND);
            assert!(page.repaired().contains("(* 莲池 *)\nENTITY"), "{text}\n{}", page.repaired());
        }
    }
}

#[test]
fn a_fix_is_escaped_as_its_page_is() {
    let html = page(&format!("<pre>{}</pre>", cell().replace('<', "&lt;").replace('>', "&gt;")));
    assert!(html.findings().contains(&(Rule::OcrPunctuation, "&lt; *".into())));
    assert!(html.fixed().contains("temp &lt;* [Name]"));
    let table = page(&format!("| 莲池 | {} |", cell().replace(" | ", " ")));
    assert!(table.fixed().contains("[Name] \\| temp"), "{}", table.fixed());
}

#[test]
fn sound_code_among_prose_raises_nothing() {
    let text = format!(
        "# Ponds\n\nThis type of entity has one function; the rule is simple.\nAn ENTITY ends with END_ENTITY; a TYPE does not.\n\
         Type checking is done later.\nentity names follow.\n\n```express\n{POND}\n```\n\nLink to index\n\n> {SOIL}\n\nUse from time to time.\n"
    );
    assert_eq!(page(&text).findings(), []);
    page(&text).assert_reads_as(&format!("{POND} {SOIL}"));
}

#[test]
fn prose_alone_is_an_empty_page() {
    let page = page(
        "The function of a rule (see below): each entity has a type.\nFUNCTION KEYS\nRULE OF THUMB\nSchema design matters;\n",
    );
    assert_eq!(page.diagnostics(), []);
    assert_eq!(
        express_export::repair(&page.analysis, page.file, Default::default()).declarations,
        0
    );
}

#[test]
fn a_declaration_goes_on_after_a_page_break() {
    let (first, second) = SOIL.split_at(SOIL.find("GRAVEL").unwrap());
    for furniture in [
        "\n\n续表 A.1\n\n类型\tEXPRESS 描述\n土壤 (GdnSoil Enum)\t",
        "\n- 12 -\nZFR A.1\nEXPRESS #it\nfER\n(GdnSoilEnum)\n",
    ] {
        let page = page(&format!("土壤 (GdnSoilEnum)\t{first}{furniture}{second}"));
        page.assert_reads_as(SOIL);
        assert_eq!(page.findings(), []);
    }
}

#[test]
fn a_label_column_inside_the_code_is_set_aside() {
    let page = page(
        "ENTITY GdnLilyPond\nSUBTYPE OF (GdnFeature);\n莲池 Name : GdnLabel;\n(GdnLily Description : GdnLabel;\nPond) | END_ENTITY;",
    );
    page.assert_reads_as("ENTITY GdnLilyPond SUBTYPE OF (GdnFeature); Name : GdnLabel; Description : GdnLabel; END_ENTITY;");
    assert!(page.repaired().contains("(* 莲池 *)"));
}

#[test]
fn a_line_displaced_past_the_end_goes_back() {
    let page = page(
        "ENTITY GdnFlowerBed;\nSoilType :\nWHERE\nWR1 : EXISTS(SoilType);\nEND_ENTITY;\n\nGdnSoil Enum;\n",
    );
    page.assert_reads_as(
        "ENTITY GdnFlowerBed; SoilType : GdnSoilEnum; WHERE WR1 : EXISTS(SoilType); END_ENTITY;",
    );
}

#[test]
fn code_whose_head_is_on_an_earlier_page_is_kept() {
    let page = page(&format!("Name : GdnLabel;\nEND_ENTITY;\n{SOIL}"));
    assert!(page.repaired().contains("Name : GdnLabel;"), "{}", page.repaired());
    assert_eq!(page.findings().len(), 1);
}

#[test]
fn remarks_stay_and_a_label_stays_text() {
    let text =
        "池*) 塘 (GdnLabel)\tTYPE GdnLabel = (* any ENTITY name; *) STRING; -- short\nEND TYPE";
    let repaired = page(text).repaired();
    assert_eq!(
        tokens(&repaired),
        "SCHEMA excerpt ; TYPE GdnLabel = STRING ; END_TYPE ; END_SCHEMA ;"
    );
    for remark in ["(* 池* ) 塘 *)", "(* any ENTITY name; *)", "-- short"] {
        assert!(repaired.contains(remark), "{remark} in {repaired}");
    }
}

#[test]
fn nested_declarations_and_interfaces_are_read_whole() {
    let code = "SCHEMA tides;\nREFERENCE FROM moon (phase);\nFUNCTION outer : REAL;\nFUNCTION inner : REAL; RETURN (1.0); END_FUNCTION;\n\
                CONSTANT half : REAL := 0.5; END_CONSTANT;\nRETURN (inner * half);\nEND_FUNCTION;\nEND_SCHEMA;";
    let page = page(&format!("Link to the index page\n{code}\nBack to the top"));
    assert_eq!(tokens(&page.repaired()), tokens(code));
    assert_eq!(express_export::repair(&page.analysis, page.file, Default::default()).edits, []);
}

#[test]
fn the_checks_point_into_the_page() {
    let page = page("池 (a)\t<pre>ENTTTY a; b : REAL; b : INTEGER; END_ENTITY;</pre>");
    let duplicate =
        page.diagnostics().into_iter().find(|it| it.rule == Rule::DuplicateName).unwrap();
    assert_eq!(
        usize::from(duplicate.range.start()),
        page.analysis.text(page.file).find("b : INTEGER").unwrap()
    );
}

#[test]
fn the_declaration_around_an_offset_is_in_page_terms() {
    let text = format!("Prose.\n莲池\t{}\nMore prose.", cell());
    let page = page(&text);
    let around = |part: &str| {
        page.analysis.declaration_range(page.file, TextSize::new(text.find(part).unwrap() as u32))
    };
    assert_eq!(around("Name").map(|range| &text[range]), Some(cell().as_str()));
    assert_eq!(around("prose"), None);
}

#[test]
fn what_converters_add_to_a_listing_is_seen_through() {
    let code =
        "ENTITY pump SUBTYPE OF (device); rate : REAL; WHERE slow : rate <= 2**8; END_ENTITY;";
    for text in [
        "**ENTITY** pump\n**SUBTYPE OF** (device);\nrate : REAL;\n**WHERE** slow : rate <= 2**8;\n**END_ENTITY**;",
        "1  ENTITY pump\n2    SUBTYPE OF (device);\n3    rate : REAL;\n4  WHERE slow : rate <= 2**8;\n5  END_ENTITY;",
        "ENTITY pump SUBTYPE OF (device);\nISO 99999-1:2031(E)\n© ISO 2031\nrate : REAL;\nBack to the index\nWHERE slow : rate <= 2**8; END_ENTITY;",
        "ENTITY pump SUBTYPE OF (device); rate : REAL; ... WHERE slow : rate <= 2**8; END_ENTITY;",
        &format!(
            "```\n{code}\n```\n```sql\nCREATE TYPE mood AS ENUM (1);\nCREATE SCHEMA moods;\n```"
        ),
    ] {
        page(text).assert_reads_as(code);
        assert_eq!(page(text).findings(), [], "{text}");
    }
    page(&code.replace("<=", r"$\leq$")).assert_reads_as(code);
}

#[test]
fn nothing_is_concluded_from_a_declaration_that_is_partly_unreadable() {
    let page = page("ENTITY a; b : REAL; b : REAL; %$# @@ ~~ &&& ^^ !! ## $$; END_ENTITY;");
    let rules: Vec<Rule> = page.findings().into_iter().map(|(rule, _)| rule).collect();
    assert_eq!(rules, [Rule::OcrUnreadable]);
}

#[test]
fn nul_padding_is_white_space() {
    let padded = format!("ENTITY rug;{}width : REAL; END ENTITY;", "\0".repeat(500));
    assert_eq!(
        tokens(&page(&padded).repaired()),
        tokens(&page(&padded.replace('\0', " ")).repaired())
    );
}

#[test]
fn chinese_beside_the_code_is_kept_as_a_remark() {
    let page = page(
        "ENTITY rug; width : REAL; 宽度\nname : STRING（名称）;\n\
         WHERE wr1 : name <> ‘无名地毯’; wr2 : EXISTS(name) 名称必须存在，不能为空。; END ENTITY",
    );
    page.assert_reads_as(
        "ENTITY rug; width : REAL; name : STRING; WHERE wr1 : name <> '无名地毯'; wr2 : EXISTS(name); END_ENTITY;",
    );
    for note in ["width : REAL; (* 宽度 *)", "(* （名称） *)", "(* 名称必须存在，不能为空。 *)"]
    {
        assert!(page.repaired().contains(note), "{note} in {}", page.repaired());
    }
}

/// Each could be a misread quotation mark, and trying every pair would spend the whole budget.
#[test]
fn long_runs_of_foreign_glyphs_leave_the_rest_readable() {
    let noise = "§".repeat(300);
    let rug =
        |n| format!("ENTITY rug{n}; width : REAL; WHERE wr1 : width > {noise}; END ENTITY;\n");
    let page = page(&(0..4).map(rug).collect::<String>());
    assert_eq!(page.repaired().matches("  width : REAL;").count(), 4);
    assert_eq!(page.repaired().matches(&noise).count(), 4);
}

#[test]
fn a_clause_that_takes_a_conjecture_to_parse_keeps_its_print_and_is_not_fixed() {
    for rule in ["width <> ;", "width > ;", "SIZEOF(width) = ;"] {
        let page = page(&format!("ENTITY rug; width : REAL; WHERE wr1 : {rule} END ENTITY;"));
        let repair = express_export::repair(&page.analysis, page.file, Default::default());
        assert!(
            repair.text.contains(&format!("(* guessed from: WHERE wr1 : {rule}")),
            "{}",
            repair.text
        );
        assert!(repair.edits.iter().any(|edit| edit.confidence < 0.5), "{rule}");
    }
}

#[test]
fn the_printed_dialect_alone_adds_no_remark() {
    let repaired = page("ENTITY rug SUBTYPE OF (a, b); width : REAL; END_ENTITY").repaired();
    assert!(repaired.contains("END_ENTITY;") && !repaired.contains("(*"), "{repaired}");
}

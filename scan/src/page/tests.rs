use express_syntax::{TextRange, TextSize};

use super::glyph::{FOREIGN, ascii_shapes, distance, distance_up_to, printed};
use super::{Page, Term};

fn read(source: &str) -> Page {
    Page::read(source, TextRange::up_to(TextSize::of(source)))
}

fn blocks(source: &str) -> Vec<String> {
    read(source).blocks.iter().map(|block| printed(&block.glyphs)).collect()
}

#[test]
fn glyphs_keep_their_place_behind_markup() {
    let source = "<!-- TYPE x = y; END_TYPE; --><td>TYPE <b>a</b> = REAL; WHERE w : SELF &lt; 1; END_TYPE;</td>";
    let page = read(source);
    assert_eq!(blocks(source), ["TYPE a = REAL; WHERE w : SELF < 1; END_TYPE;"]);
    let less = page.blocks[0].glyphs.iter().find(|glyph| glyph.shape == b'<').unwrap();
    assert_eq!(&source[less.range], "&lt;");
}

#[test]
fn a_comparison_is_not_a_tag() {
    let code = "FUNCTION f : REAL; IF a <b THEN c := d > e; END_IF; END_FUNCTION;";
    assert_eq!(blocks(code), [code]);
}

#[test]
fn a_block_without_its_last_keyword_ends_before_the_prose() {
    assert_eq!(
        blocks("ENTITY a;\n b : REAL;\n\nThe next table lists the types."),
        ["ENTITY a; b : REAL;"]
    );
}

#[test]
fn a_block_with_an_unclear_head_and_no_last_keyword_is_known_by_its_code() {
    for (code, name) in [
        ("ENTITY pot\n罐子\tABSTRACT SUPERTYPE OF (ONEOF\n(jug))", "pot"),
        ("ENTITY pot\nwidth : REAL;", "pot"),
        ("ENTTTY pot\nwidth : REAL;", "pot"),
        ("ENTITY big pot;\nwidth : REAL;", "bigpot"),
        ("ENTITY pot 罐子\nwidth : REAL;", "pot"),
        ("罐子 ENTITY pot;\nwidth : REAL;", "pot"),
        ("TYPE heat\n热\t= REAL;", "heat"),
        ("FUNCTION f\n函数\t(a : REAL) : REAL;\nRETURN (a);", "f"),
        ("RULE r\n规则\tFOR (kiln);\nWHERE\nw : TRUE;", "r"),
    ] {
        let page = read(&format!("ENTITY a; END_ENTITY;\n{code}\nENTITY kiln; END_ENTITY;"));
        let names: Vec<&str> = page.blocks.iter().map(|block| block.name.as_str()).collect();
        assert_eq!(names, ["a", name, "kiln"], "{code}");
    }
}

#[test]
fn a_heading_that_starts_with_a_keyword_opens_nothing() {
    for prose in [
        "ENTITY DEFINITIONS\nThese are the pots;\nand the jugs",
        "TYPE DEFINITIONS\nRULES FOR POTS",
        "ENTITY AND TYPE LISTS\nSEE NOTE (a) FOR POTS",
        "ENTITY 的定义\n宽度: width;",
    ] {
        let code = "ENTITY kiln; END_ENTITY;";
        assert_eq!(blocks(&format!("{prose}\n{code}")), [code], "{prose}");
    }
}

#[test]
fn a_piece_of_a_name_opens_nothing() {
    let code = "TYPE Tide Type Enum = ENUMERATION OF (EBB); END TYPE";
    assert_eq!(blocks(code), [code]);
}

#[test]
fn code_in_a_remark_is_a_remark() {
    let page = read("(* ENTITY old; END_ENTITY; *) ENTITY new; END_ENTITY;");
    assert_eq!((page.blocks.len(), page.remarks.len()), (1, 1));
}

#[test]
fn headings_and_sentences_are_not_labels() {
    let label =
        |before: &str| read(&format!("{before}\nENTITY a; END_ENTITY;")).blocks[0].label.clone();
    assert_eq!(label("pH 值\n度量\n(a)").as_deref(), Some("pH 值度量"));
    assert_eq!(label("实体\tEXPRESS 描述"), None);
    assert_eq!(label("表 A.1 实体"), None);
    assert_eq!(label("应符合下列规定："), None);
}

#[test]
fn other_scripts_fold_to_the_ascii_they_resemble() {
    let shapes =
        |text: &str| String::from_utf8(text.chars().flat_map(ascii_shapes).collect()).unwrap();
    assert_eq!(shapes("（ﬁ\u{0410}\u{039f}’≤、丨）"), "(fiAO'<=,|)");
    assert_eq!(ascii_shapes('池')[..], [FOREIGN]);
    assert_eq!([distance("ENTTTY", "ENTITY"), distance("ENTXTY", "ENTITY")], [1, 2]);
}

#[test]
fn a_bounded_distance_is_the_distance_if_that_is_within_the_bound() {
    let words = ["", "_", "END_ENTITY", "ENDENTTTY", "END_TYPE", "xEND_ENTITY", "E"];
    for (printed, actual) in words.iter().flat_map(|one| words.map(|other| (one, other))) {
        let whole = distance(printed, actual);
        for most in 0..24 {
            assert_eq!(distance_up_to(printed, actual, most), (whole <= most).then_some(whole));
        }
    }
}

fn remarks(source: &str) -> Vec<String> {
    read(source).remarks.into_iter().map(|remark| remark.text).collect()
}

#[test]
fn furniture_inside_a_declaration_becomes_a_remark() {
    for furniture in [
        "© PSB 1994\n15\nPSB 10303-9:1994(E)",
        "Licensed copy: Acme Pottery Works, 14 March",
        "- 15 -\n\u{c}",
        "The second value is measured with the door closed.",
    ] {
        let source = format!("ENTITY a; b : LIST OF\n{furniture}\nREAL;\nEND_ENTITY;");
        assert_eq!(blocks(&source), ["ENTITY a; b : LIST OF REAL; END_ENTITY;"], "{furniture}");
        let kept = furniture.trim().replace('\n', " / ");
        assert_eq!(remarks(&source), [format!("(* beside the code: {kept} *)")]);
    }
}

#[test]
fn a_running_head_is_known_by_its_return() {
    let source = "Kilns\nprose\n\u{c}Kilns\nENTITY a;\n\u{c}Kilns\nb : REAL;\nEND_ENTITY;";
    assert_eq!(blocks(source), ["ENTITY a; b : REAL; END_ENTITY;"]);
}

#[test]
fn code_is_not_furniture() {
    for code in [
        "ENTITY a; WHERE w : b = 'one\nthis is the middle line with words\ntwo';\nEND_ENTITY;",
        "ENTITY a;\ncopyright : OPTIONAL licence\nlicence holder : text;\nEND ENTITY",
        "TYPE a = ENUMERATION OF (\nred green blue yellow\n);\nEND_TYPE",
    ] {
        assert_eq!(blocks(code), [code.replace('\n', " ")]);
    }
}

#[test]
fn an_inheritance_graph_declares_nothing() {
    let entity = "ENTITY b SUBTYPE OF (a); END_ENTITY;";
    for graph in [
        "ENTITY b;\nENTITY a;\nx : REAL;\nENTITY b;\nEND_ENTITY;",
        "ENTITY top;\nENTITY a;\nx : REAL;\nENTITY b;\nEND_ENTITY;",
        "ENTITY b;\nENTITY b;\nEND_ENTITY;",
    ] {
        assert_eq!(blocks(&format!("{entity}\nGraph\n{graph}")), [entity]);
    }
    let lost_ends = "ENTITY a;\nx : REAL;\nENTITY b;\ny : REAL;\nENTITY c;\nEND_ENTITY;";
    assert_eq!(blocks(lost_ends).len(), 3);
}

#[test]
fn an_example_in_the_prose_of_iso_stays_prose() {
    let around = |prose: &str| {
        blocks(&format!(
            "*)\nTYPE a = REAL; END_TYPE;\n(*\n{prose}\nTYPE b = REAL; END_TYPE;\n(*\nEnd."
        ))
    };
    for prose in ["EXAMPLE\nTYPE x = REAL; END_TYPE;\nSo.\n*)", "Notes (*) here\n*)", "Words\n*\n)"]
    {
        assert_eq!(around(prose), ["TYPE a = REAL; END_TYPE;", "TYPE b = REAL; END_TYPE;"]);
    }
    assert_eq!(blocks("(*\nEXPRESS form:\nTYPE x = REAL; END_TYPE;\n*)"), [""; 0]);
}

#[test]
fn a_word_processors_dash_starts_a_remark() {
    let source = "ENTITY a;\nb : REAL; – in metres\nc : REAL; — END_ENTITY;";
    assert_eq!(remarks(source), ["-- in metres"]);
}

#[test]
fn the_labels_of_later_rows_are_lifted_out_of_a_block() {
    let page =
        read("ENTITY pot;\n窑\n(kiln)\n\n架\n(shelf)\nEND_ENTITY;\nENTITY kiln; END_ENTITY;");
    assert_eq!(printed(&page.blocks[0].glyphs), "ENTITY pot; END_ENTITY;");
    assert_eq!(page.blocks[1].label.as_deref(), Some("窑"));
}

#[test]
fn a_dash_in_prose_is_no_remark() {
    let source = "A kiln -- of any size\nTYPE a = REAL; END_TYPE; -- heat\n-- typed\n-----";
    assert_eq!(remarks(source), ["-- heat", "-- typed"]);
}

#[test]
fn names_and_types_that_were_read_as_columns_are_rejoined() {
    for columns in ["a :\nb :\nREAL;\nSET [1:?] OF c;", "REAL;\nSET [1:?] OF c;\na :\nb :"] {
        let source = format!("ENTITY e;\n{columns}\nEND_ENTITY;");
        assert_eq!(blocks(&source), ["ENTITY e; a : REAL; b : SET [1:?] OF c; END_ENTITY;"]);
    }
    let wrapped = "ENTITY e;\na :\nREAL;\nb :\nc;\nUNIQUE\nu : a;\nb;\nWHERE\nw :\nf;\nEND_ENTITY;";
    assert_eq!(blocks(wrapped), [wrapped.replace('\n', " ")]);
}

#[test]
fn a_member_is_repeated_by_a_page_break_but_a_statement_may_be_meant_twice() {
    let cut = "ENTITY e;\nwidth : REAL;\n\u{1c}\nwidth : REAL;\nEND_ENTITY;";
    assert_eq!(blocks(cut), ["ENTITY e; width : REAL; END_ENTITY;"]);
    let twice = "PROCEDURE p; n := n + 100;\n\u{c}n := n + 100; END_PROCEDURE;";
    assert_eq!(blocks(twice), [twice.replace("\n\u{c}", " ")]);
}

#[test]
fn a_column_of_labels_is_matched_by_name() {
    let page = read(
        "实体\n\n窑\n(kiln)\n\n长\n架子\n(sh\nelf)\n\nENTITY kiln; END_ENTITY;\nENTITY shclf; END_ENTITY;",
    );
    let labels = page.blocks.iter().map(|it| (it.label.as_deref(), it.label_name.as_deref()));
    assert!(labels.eq([(Some("窑"), Some("kiln")), (Some("长架子"), Some("shelf"))]));
}

#[test]
fn prose_and_headings_give_labels() {
    for (before, label) in [
        ("4.1 概述\n声屏障(wall)实体的EXPRESS表达:", Some("声屏障")),
        ("<h1>6.1 <a>wall</a>（声屏障）</h1><p>降噪构造。</p><h2>形式化表示</h2>", Some("声屏障")),
        ("4.3.4 声屏障 wall\n如下：", Some("声屏障")),
        ("4.3.4 声屏障\n在存储中由声屏障(wall)表示。", Some("声屏障")),
        ("## 声屏障\n沿线设置。", Some("声屏障")),
        ("4.3 实体定义", None),
        ("桥墩(pier)实体的说明见下。\n形式化表示", None),
    ] {
        let page = read(&format!("{before}\nENTITY wall; END_ENTITY;"));
        assert_eq!(page.blocks[0].label.as_deref(), label, "{before}");
    }
    let section = read("4.3 桥梁\nENTITY pier; END_ENTITY;\nENTITY deck; END_ENTITY;");
    assert!(section.blocks.iter().all(|block| block.label.is_none()));
}

#[test]
fn a_list_in_the_prose_labels_items_and_attributes() {
    let items = "MATT:哑光;\nGLOSS—亮光。\nSATIN:见下文，不常用。\nOTHER:其他";
    let code = "TYPE glaze = ENUMERATION OF (MATT, GLOSS, SATIN); END_TYPE;";
    for source in [format!("{items}\n{code}"), format!("{code}\n{items}")] {
        assert_eq!(remarks(&source), ["(* 哑光 *)", "(* 亮光 *)"]);
    }
    for dash in ["——", " —— ", "--", "－－", "──", "一一"] {
        let source = format!("MATT{dash}哑光；\nGLOSS{dash}一般。\n{code}");
        assert_eq!(remarks(&source), ["(* 哑光 *)", "(* 一般 *)"], "{dash}");
        assert_eq!(read(&source).blocks[0].label, None, "{dash}");
    }
    let kiln = "heat\t温度\nENTITY kiln; heat : REAL; END_ENTITY;";
    assert_eq!(remarks(kiln), ["(* 温度 *)"]);
    assert_eq!(read(kiln).blocks[0].label, None);
}

#[test]
fn a_label_is_corrected_only_where_it_is_no_word() {
    let term = |name, chinese| Term { name, chinese, is_official: false };
    let terms = [term("wall_type", "墙类型"), term("category", "类别")];
    for (printed, name, label) in [
        ("墙类整", "wall_type", "墙类型"),
        ("墙类别", "wall_type", "墙类别"),
        ("墙类整", "roof_type", "墙类整"),
    ] {
        let mut page = read(&format!("{printed} ({name})\tENTITY {name}; END_ENTITY;"));
        page.correct_labels(&terms);
        assert_eq!(page.blocks[0].label.as_deref(), Some(label));
        assert_eq!(page.remarks.iter().any(|it| it.text.contains(printed)), printed != label);
    }
}

//! What holds for all features at once: on pages, and on text that is cut short.

use super::Markup;
use super::fixture::{ask, edited, fixture, marked_line};
use crate::{Analysis, FileId, Language, TextRange, TextSize};

const PAGE: &str = "--- page.txt
表 1 水泵的 EXPRESS 描述
水泵\tENTITY WaterPump; Casing : PumpCasing; END_ENTITY;
正文里也提到 PumpCasing 一词。
泵壳\tENTTTY PumpCasing; Material : STRING; END ENTITY;
备件\tENTITY SparePart; Fits : PurnpCasing; END_ENTITY;
";

fn at(text: &str, name: &str) -> String {
    text.replacen(name, &format!("{}$0{}", &name[..1], &name[1..]), 1)
}

fn title(analysis: &Analysis, file: FileId, offset: TextSize) -> Option<String> {
    let hover = analysis.hover(file, offset, Language::English, Markup::Plain)?;
    Some(format!("{}: {}", &analysis.text(file)[hover.range], hover.text.lines().next()?))
}

fn definition(analysis: &Analysis, file: FileId, offset: TextSize) -> String {
    let target = analysis.definition(file, offset).expect("a definition").targets[0];
    marked_line(analysis, target.file, target.name)
}

#[test]
fn a_page_is_navigated_by_its_likely_reading_and_has_its_labels() {
    let misread = at(PAGE, "PurnpCasing");
    assert_eq!(ask(&misread, title).unwrap(), "PurnpCasing: PumpCasing · Pump Casing · 泵壳");
    assert_eq!(
        ask(&misread, definition),
        "泵壳\tENTTTY «PumpCasing»; Material : STRING; END ENTITY;"
    );
    assert_eq!(ask(&misread, |it, file, offset| it.references(file, offset)).len(), 3);
    assert_eq!(ask(&at(PAGE, "PumpCasing 一词"), definition), ask(&misread, definition));
    assert_eq!(ask(&at(PAGE, "EXPRESS"), title), None);
}

#[test]
fn the_glossary_speaks_for_a_name_that_is_not_declared() {
    let page = "--- page.txt\n鸟笼 (ZooBirdCage)\tENTITY perch; within : ZOOCAGE; END_ENTITY;";
    let hover = |name| {
        ask(&at(page, name), |it, file, at| it.hover(file, at, Language::English, Markup::Plain))
    };
    assert_eq!(
        hover("ZOOCAGE").unwrap().text,
        "ZooCage · Cage · 笼\nNot declared here; found in edition 1, 2"
    );
    assert!(
        hover("ZooBirdCage")
            .unwrap()
            .text
            .starts_with("ZooBirdCage · Bird Cage · 鸟笼 (unofficial)")
    );
}

#[test]
fn a_misread_name_in_a_sound_schema_leads_to_the_right_one() {
    let text = "ENTITY Material;\nEND_ENTITY; ENTITY part; made_of : Mate$0ria1; END_ENTITY;";
    assert_eq!(ask(text, title).unwrap(), "Materia1: Material");
    assert_eq!(ask(text, definition), "ENTITY «Material»;");
}

#[test]
fn a_page_and_its_reference_find_each_other() {
    let mut fixture = fixture(
        "--- page.txt\n水泵\tENTITY pump; casing : $0housing; WHERE casing.mass > 0; END_ENTITY;
        --- full.exp\nSCHEMA full; ENTITY housing; mass : REAL; END_ENTITY; END_SCHEMA;",
    );
    let ([page, full], (_, offset)) =
        (fixture.files[..].try_into().unwrap(), fixture.cursor.unwrap());
    fixture.workspace.set_reference(page, Some(full));
    let analysis = fixture.workspace.analysis();
    assert!(definition(&analysis, page, offset).starts_with("SCHEMA full; ENTITY «housing»"));
    let mass = TextSize::new(analysis.text(full).find("mass").unwrap() as u32);
    let edits = analysis.rename(full, mass, "weight").unwrap();
    let on_page = edits.iter().filter(|it| it.0 == page).map(|it| &it.1);
    assert!(edited(&analysis.text(page), on_page).contains("casing.weight > 0"));
}

const EVERYTHING: &str = r#"(* 模式 🚧 *) SCHEMA a; USE FROM b (p AS q); CONSTANT k : STRING := 'A.'; END_CONSTANT;
TYPE t = EXTENSIBLE ENUMERATION OF (up, down); END_TYPE; TYPE s = SELECT (e, q); WHERE EXISTS(SELF); END_TYPE;
-- 实体 Entity
ENTITY e ABSTRACT SUPERTYPE OF (ONEOF (f)); m : t; r : LIST [1:?] OF UNIQUE s; --"r" 列表
INVERSE i : SET OF f FOR f.o; UNIQUE u : m; END_ENTITY; (*"a.e.m" 方向 *)
ENTITY f SUBTYPE OF (e); o : e; DERIVE SELF\e.m RENAMED n : t := t.up;
WHERE w : SIZEOF(QUERY(x <* r | k + 'E' IN TYPEOF(x\e.r[1]))) = g(USEDIN(o, 'A.F.O'), 1.5); END_ENTITY;
SUBTYPE_CONSTRAINT c FOR e; TOTAL_OVER (f); END_SUBTYPE_CONSTRAINT;
FUNCTION g(v : BAG OF GENERIC : l; z : REAL) : INTEGER; LOCAL y : t; END_LOCAL;
REPEAT j := 1 TO 2; CASE y OF up : IF {0 < z < 1} THEN SKIP; ELSE ALIAS h FOR v; RETURN (j); END_ALIAS; END_IF;
END_CASE; END_REPEAT; END_FUNCTION; RULE d FOR (e); WHERE e[1].m IN [down]; END_RULE;
END_SCHEMA; SCHEMA b; ENTITY p; END_ENTITY; END_SCHEMA;"#;

/// Asks everything that takes a place, and gives each range of the answers.
fn ranges_at(analysis: &Analysis, file: FileId, at: TextSize) -> Vec<TextRange> {
    let language = Language::Chinese;
    let mut ranges = analysis.selections(file, at);
    let markup = Markup::Markdown { link: &|_| String::new() };
    ranges.extend(analysis.hover(file, at, language, markup).map(|it| it.range));
    for question in [Analysis::definition, Analysis::type_definition, Analysis::subtypes] {
        let targets = question(analysis, file, at).into_iter().flat_map(|it| it.targets);
        ranges.extend(targets.flat_map(|it| [it.name, it.range]));
    }
    analysis.signature_help(file, at, language);
    ranges.extend(analysis.completions(file, at, language).map(|it| it.range));
    let actions = analysis.actions(file, TextRange::empty(at));
    ranges.extend(actions.into_iter().flat_map(|it| it.edits).map(|it| it.range));
    for to in analysis.moves(file, at).into_iter().flat_map(|it| it.destinations) {
        let edits = analysis.move_declaration(file, at, &to);
        ranges.extend(edits.into_iter().flatten().map(|it| it.1.range));
    }
    ranges.extend(analysis.references(file, at).iter().map(|it| it.location.range));
    ranges.extend(analysis.rename(file, at, "fresh").into_iter().flatten().map(|it| it.1.range));
    ranges.extend(analysis.hierarchy_roots(file, at).iter().map(|it| it.target.range));
    ranges
}

/// Each text is cut at a seeded place, with the rest dropped or only a stretch of it, and asked
/// about at every byte, even inside characters and past the end.
#[test]
fn no_request_panics_or_points_outside_at_any_offset_of_a_truncated_file() {
    let mut random = fastrand::Rng::with_seed(10303);
    let cases = std::env::var("EXPRESS_LSP_CASES").map_or(12, |it| it.parse().unwrap());
    for (path, whole) in [("a.exp", EVERYTHING), ("page.txt", PAGE.split_once('\n').unwrap().1)] {
        let mut fixture = fixture(&format!("--- {path}\nSCHEMA"));
        let file = fixture.files[0];
        for case in 0..cases {
            let cut = whole.floor_char_boundary(random.usize(..=whole.len()));
            let resume = if case % 3 == 0 { cut + random.usize(..40) } else { whole.len() };
            let text = [&whole[..cut], &whole[whole.floor_char_boundary(resume)..]].concat();
            fixture.workspace.set_text(file, text.clone().into());
            let analysis = fixture.workspace.analysis();
            let all = TextRange::up_to(TextSize::of(&text));
            let offsets = (0..text.len() as u32 + 2).map(TextSize::new);
            let mut ranges: Vec<_> =
                offsets.flat_map(|at| ranges_at(&analysis, file, at)).collect();
            _ = analysis.rename(file, TextSize::new(random.u32(..=cut as u32)), "e");
            ranges.extend(
                analysis
                    .outline(file)
                    .iter()
                    .chain(&analysis.find_symbols(""))
                    .map(|it| it.target.range),
            );
            ranges.extend(analysis.folds(file).iter().map(|it| it.range));
            ranges.extend(analysis.coloured_names(file, all).iter().map(|it| it.range));
            ranges.extend(
                analysis.name_hints(file, all).iter().map(|it| TextRange::empty(it.offset)),
            );
            let is_inside =
                |&it: &TextRange| text.get(std::ops::Range::<usize>::from(it)).is_some();
            assert!(ranges.iter().all(is_inside), "{text}");
        }
    }
}

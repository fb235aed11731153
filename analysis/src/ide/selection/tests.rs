use crate::ide::fixture::ask;

fn selections(text: &str) -> Vec<String> {
    ask(text, |analysis, file, offset| {
        let text = analysis.text(file);
        analysis.selections(file, offset).into_iter().map(|it| text[it].to_owned()).collect()
    })
}

#[test]
fn a_selection_grows_from_a_name_in_a_string_to_the_file() {
    let rule = "w : NOT ('S.E' IN TYPEOF(SELF));";
    let entity = format!("ENTITY e; WHERE {rule} END_ENTITY;");
    let schema = format!("SCHEMA s; {entity} END_SCHEMA;");
    let file = format!("(* 注 *) {schema}");
    let test = "'S.E' IN TYPEOF(SELF)";
    let expected = [
        "E",
        "'S.E'",
        test,
        &format!("({test})"),
        &format!("NOT ({test})"),
        rule,
        &format!("WHERE {rule}"),
        &entity,
        &schema,
        &file,
    ];
    assert_eq!(selections(&file.replace("S.E", "S.$0E")), expected);
}

#[test]
fn the_word_before_the_cursor_beats_the_mark_after_it() {
    assert_eq!(selections("ENTITY e; x : REAL$0; END_ENTITY;")[..2], ["REAL", "x : REAL;"]);
}

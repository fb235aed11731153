use crate::ide::fixture::ask_all;
use crate::{TextRange, TextSize};

fn colours(text: &str, part: Option<&str>) -> String {
    ask_all(text, |analysis, file, whole| {
        let text = analysis.text(file);
        let range = part.map_or(whole, |it| {
            TextRange::at(TextSize::new(text.find(it).unwrap() as u32), TextSize::of(it))
        });
        let show = |it: super::ColouredName| {
            let flags = [it.is_declaration, it.is_read_only, it.is_abstract, it.is_built_in];
            let flags: String =
                flags.into_iter().zip("drab".chars()).filter(|it| it.0).map(|it| it.1).collect();
            format!("{}:{:?}/{flags}", &text[it.range], it.kind).trim_end_matches('/').to_owned()
        };
        analysis.coloured_names(file, range).into_iter().map(show).collect::<Vec<_>>().join(" ")
    })
}

#[test]
fn names_are_told_apart_by_what_they_stand_for() {
    let text = "ENTITY a ABSTRACT; a : a; DERIVE n : INTEGER := SIZEOF(QUERY(a <* [a] | 'S.A' IN TYPEOF(a))); END_ENTITY;";
    let expected = "s:Schema/d a:Entity/da a:Attribute/d a:Entity/a n:Attribute/dr SIZEOF:Function/b \
        a:Variable/d a:Attribute S:Schema A:Entity/a TYPEOF:Function/b a:Variable";
    assert_eq!(colours(text, None), expected);
}

#[test]
fn a_range_gives_its_own_names_even_in_broken_code() {
    let text = "TYPE t = ENUMERATION OF (up); END_TYPE; FUNCTION f(p : t) : t; RETURN (* * *) ) p = t.up + nothing";
    assert_eq!(colours(text, Some("p = t.up + nothing")), "p:Parameter t:Enumeration up:Item");
}

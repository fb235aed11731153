use crate::ide::fixture::ask_all;

#[test]
fn hints_follow_names_declared_or_not_but_not_strings_or_a_label_that_is_in_view() {
    let text =
        "(* 鸭 *)\nENTITY duck; home : ZooBirdCage; WHERE 'S.DUCK' IN TYPEOF(home); END_ENTITY;
        ENTITY ZooBirdCage; bird : duck; next : ZooCage; END_ENTITY;";
    let hints = ask_all(text, |analysis, file, whole| {
        let text = analysis.text(file);
        let show = |it: super::NameHint| {
            (
                format!("{} {}", text[..it.offset.into()].rsplit(' ').next().unwrap(), it.chinese),
                it.is_unofficial,
            )
        };
        analysis.name_hints(file, whole).into_iter().map(show).collect::<Vec<_>>()
    });
    let cage = ("ZooBirdCage 鸟笼".to_owned(), true);
    assert_eq!(
        hints,
        [cage.clone(), cage, ("duck 鸭".into(), false), ("ZooCage 笼".into(), false)]
    );
}

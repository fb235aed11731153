use super::FoldKind::{self, *};
use crate::ide::fixture::ask_all;

/// The first and last line of each fold, from one.
fn folds(text: &str) -> Vec<(usize, usize, FoldKind)> {
    let line = |offset: crate::TextSize| text[..offset.into()].matches('\n').count() + 1;
    let folds = ask_all(text, |analysis, file, _| analysis.folds(file));
    folds.into_iter().map(|it| (line(it.range.start()), line(it.range.end()), it.kind)).collect()
}

#[test]
fn blocks_fold_up_to_their_closing_keyword() {
    let text = "SCHEMA a;
        USE FROM b;
        USE FROM c;
        FUNCTION f : REAL;
          IF TRUE THEN
            RETURN (1);
          ELSE
            RETURN (2);
          END_IF;
        END_FUNCTION;
        ENTITY e;
        END_ENTITY;
        END_SCHEMA;";
    assert_eq!(
        folds(text),
        [(1, 12, Code), (2, 3, Interfaces), (4, 9, Code), (5, 6, Code), (7, 8, Code)]
    );
}

#[test]
fn remarks_and_unfinished_declarations_fold() {
    let text = "(* one
        two *)
        SCHEMA a; -- beside
        -- three
        -- four

        -- five
        ENTITY e;
          x :";
    assert_eq!(folds(text), [(3, 9, Code), (8, 9, Code), (1, 2, Remark), (4, 5, Remark)]);
}

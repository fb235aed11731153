//! Inputs far beyond real use. Each must give the right diagnostics on a test thread's small stack;
//! the benchmark times the same shapes.

use express_analysis::Rule;

use crate::{faults, load, load_text};

fn rules_for(declarations: &str) -> Vec<Rule> {
    let (workspace, file) = load_text(&format!("SCHEMA s;\n{declarations}\nEND_SCHEMA;"));
    faults(&workspace, file).iter().map(|it| it.rule).collect()
}

fn repeat(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn a_sum_of_200_000_terms() {
    let sum = "1 + ".repeat(200_000);
    assert_eq!(
        rules_for(&format!("CONSTANT c : INTEGER := {sum} 'x'; END_CONSTANT;")),
        [Rule::TypeMismatch]
    );
}

#[test]
fn a_subtype_chain_20_000_deep() {
    let chain = repeat(20_000, |n| {
        format!("ENTITY e{} SUBTYPE OF (e{n}); a{0} : REAL; WHERE a0 < a{0}; END_ENTITY;\n", n + 1)
    });
    assert_eq!(rules_for(&format!("ENTITY e0; a0 : REAL; END_ENTITY; {chain}")), []);
    assert_eq!(
        rules_for(&format!("ENTITY e0 SUBTYPE OF (e20000); a0 : REAL; END_ENTITY; {chain}")),
        [Rule::InheritanceCycle]
    );
}

#[test]
fn sixty_stacked_diamonds() {
    let diamonds = repeat(60, |n| {
        format!(
            "ENTITY l{n} SUBTYPE OF (e{n}); END_ENTITY; ENTITY r{n} SUBTYPE OF (e{n}); END_ENTITY;
            ENTITY e{} SUBTYPE OF (l{n}, r{n}); WHERE a > 0; END_ENTITY;\n",
            n + 1
        )
    });
    assert_eq!(
        rules_for(&format!(
            "ENTITY e0 SUPERTYPE OF (ONEOF (l0, r0)); a : REAL; END_ENTITY; {diamonds}"
        )),
        [Rule::NeverInstantiable]
    );
}

#[test]
fn twenty_thousand_unknown_names_each_get_their_suggestion() {
    let entities = repeat(20_000, |n| format!("ENTITY pallet_{n}; a : palet_{n}; END_ENTITY;\n"));
    let (workspace, file) = load_text(&format!("SCHEMA s; {entities} END_SCHEMA;"));
    let helps: Vec<_> =
        faults(&workspace, file).into_iter().map(|it| it.help.unwrap_or_default()).collect();
    assert_eq!(helps.len(), 20_000);
    assert_eq!(helps[12_345], "did you mean `pallet_12345`?");
}

#[test]
fn long_chains_of_types() {
    let defined = repeat(20_000, |n| format!("TYPE t{} = t{n}; END_TYPE;\n", n + 1));
    let selects = repeat(20_000, |n| format!("TYPE s{} = SELECT (s{n}); END_TYPE;\n", n + 1));
    let user = "ENTITY e; a : t20000; b : s20000; WHERE a > b; a = 'x'; END_ENTITY;";
    let text = format!(
        "TYPE t0 = REAL; END_TYPE; TYPE s0 = SELECT (t0); END_TYPE; {defined} {selects} {user}"
    );
    assert_eq!(rules_for(&text), [Rule::TypeMismatch]);
}

#[test]
fn a_chain_of_2_000_schemas() {
    let file = |n: usize| {
        let clauses = if n == 0 {
            "ENTITY first; END_ENTITY;".into()
        } else {
            format!("USE FROM s{0}; USE FROM s{0} (first);", n - 1)
        };
        (
            format!("/{n}.exp"),
            format!(
                "SCHEMA s{n}; {clauses} ENTITY e{n}; a : first; b : e0; END_ENTITY; END_SCHEMA;"
            ),
        )
    };
    let (workspace, files) = load((0..2_000).map(file));
    assert_eq!(workspace.analysis().diagnostics_of(&files, &|| {}).concat(), []);
}

#[test]
fn nesting_up_to_the_limit_is_checked_and_beyond_it_refused() {
    let nested = |depth| {
        format!(
            "CONSTANT c : LOGICAL := {}1{}; END_CONSTANT;",
            "ABS(".repeat(depth),
            ")".repeat(depth)
        )
    };
    let limit = express_syntax::MAX_NESTING as usize;
    assert_eq!(rules_for(&nested(limit - 1)), [Rule::TypeMismatch]);
    assert_eq!(rules_for(&nested(limit)), [Rule::SyntaxError]);
}

#[test]
fn unclosed_remarks_are_one_error() {
    assert_eq!(rules_for(&"(* ENTITY e; ".repeat(100_000)), [Rule::SyntaxError]);
}

#[test]
fn binary_noise_is_a_syntax_error() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(1 << 20).collect();
    let rules = rules_for(&String::from_utf8_lossy(&noise));
    assert!(!rules.is_empty() && rules.iter().all(|&it| it == Rule::SyntaxError), "{rules:?}");
}

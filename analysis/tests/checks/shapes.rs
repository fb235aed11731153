//! Inputs far beyond real use. The tests hold their diagnostics, and the benchmark times them.

pub fn schema(declarations: &str) -> String {
    format!("SCHEMA s;\n{declarations}\nEND_SCHEMA;")
}

pub fn repeat(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

/// Its last term is a string.
pub fn long_sum() -> String {
    schema(&format!("CONSTANT c : INTEGER := {} 'x'; END_CONSTANT;", "1 + ".repeat(200_000)))
}

/// Each entity reads an attribute of the first, `e0`.
pub fn subtype_chain() -> String {
    let chain = repeat(20_000, |n| {
        format!("ENTITY e{} SUBTYPE OF (e{n}); a{0} : REAL; WHERE a0 < a{0}; END_ENTITY;\n", n + 1)
    });
    schema(&format!("ENTITY e0; a0 : REAL; END_ENTITY; {chain}"))
}

/// The sides of the first diamond exclude each other.
pub fn stacked_diamonds() -> String {
    let diamonds = repeat(60, |n| {
        format!(
            "ENTITY l{n} SUBTYPE OF (e{n}); END_ENTITY; ENTITY r{n} SUBTYPE OF (e{n}); END_ENTITY;
            ENTITY e{} SUBTYPE OF (l{n}, r{n}); WHERE a > 0; END_ENTITY;\n",
            n + 1
        )
    });
    schema(&format!("ENTITY e0 SUPERTYPE OF (ONEOF (l0, r0)); a : REAL; END_ENTITY; {diamonds}"))
}

pub fn unknown_names() -> String {
    schema(&repeat(20_000, |n| format!("ENTITY pallet_{n}; a : palet_{n}; END_ENTITY;\n")))
}

/// At the end of both chains, a number is compared with a string.
pub fn type_chains() -> String {
    let defined = repeat(20_000, |n| format!("TYPE t{} = t{n}; END_TYPE;\n", n + 1));
    let selects = repeat(20_000, |n| format!("TYPE s{} = SELECT (s{n}); END_TYPE;\n", n + 1));
    let user = "ENTITY e; a : t20000; b : s20000; WHERE a > b; a = 'x'; END_ENTITY;";
    schema(&format!(
        "TYPE t0 = REAL; END_TYPE; TYPE s0 = SELECT (t0); END_TYPE; {defined} {selects} {user}"
    ))
}

/// Each member is used once, and last an entity that is none.
pub fn wide_select() -> String {
    let members = repeat(20_000, |n| format!(", m{n}"));
    let users =
        repeat(20_000, |n| format!("ENTITY m{n}; a : wide; WHERE EXISTS(a\\m{n}); END_ENTITY;\n"));
    schema(&format!(
        "TYPE wide = SELECT ({}); END_TYPE; {users}
        ENTITY apart; a : wide; WHERE EXISTS(a\\apart); END_ENTITY;",
        &members[1..]
    ))
}

/// Each `both` inherits from two choices of the ONEOF.
pub fn conflicts_in_one_oneof() -> String {
    let choices = repeat(20_000, |n| format!(", c{}", n + 1));
    let pairs = repeat(20_000, |n| {
        format!(
            "ENTITY c{0} SUBTYPE OF (top); END_ENTITY; ENTITY both{n} SUBTYPE OF (c{n}, c{0}); END_ENTITY;\n",
            n + 1
        )
    });
    schema(&format!(
        "ENTITY top SUPERTYPE OF (ONEOF (c0{choices})); END_ENTITY; ENTITY c0 SUBTYPE OF (top); END_ENTITY; {pairs}"
    ))
}

/// Each entity of the chain reads an attribute that only 5,000 strangers have.
pub fn unknown_attributes_on_a_chain() -> String {
    let strangers = repeat(5_000, |n| format!("ENTITY s{n}; q : REAL; END_ENTITY;\n"));
    subtype_chain()
        .replace("WHERE a0 <", "WHERE SELF.q <")
        .replace("END_SCHEMA;", &(strangers + "END_SCHEMA;"))
}

/// One rule with 100,000 different tests of one attribute, and then the first again.
pub fn long_disjunction() -> String {
    let tests = repeat(100_000, |n| format!("(n = {n}) OR "));
    schema(&format!("ENTITY e; n : INTEGER; WHERE {tests} (n = 0); END_ENTITY;"))
}

pub fn unclosed_remarks() -> String {
    schema(&"(* ENTITY e; ".repeat(100_000))
}

pub fn binary_noise() -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    std::iter::repeat_with(|| random.u8(..)).take(1 << 20).collect()
}

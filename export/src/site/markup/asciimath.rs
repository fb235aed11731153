//! Writes a parsed AsciiMath formula as MathML.

use asciimath_parser::tree::{
    Expression, Intermediate, Script, ScriptFunc, Simple, SimpleBinary, SimpleUnary,
};
use asciimath_parser::{ASCIIMATH_TOKENS, SymbolClass};
use maud::{Markup, html};

pub(super) fn mathml(text: &str) -> Markup {
    expression(&asciimath_parser::parse(text))
}

fn expression(parts: &Expression<'_>) -> Markup {
    html! {
        @for part in parts.iter() {
            @match part {
                Intermediate::ScriptFunc(it) => (term(it, simple)),
                Intermediate::Frac(it) => mfrac {
                    mrow { (term(&it.numer, argument)) }
                    mrow { (term(&it.denom, argument)) }
                },
                Intermediate::Space(_) => {},
            }
        }
    }
}

/// `plain` writes a term that has no scripts.
fn term(it: &ScriptFunc<'_>, plain: fn(&Simple<'_>) -> Markup) -> Markup {
    match it {
        ScriptFunc::Simple(it) if matches!(it.script, Script::None) => plain(&it.simple),
        ScriptFunc::Simple(it) => {
            let has_limits =
                matches!(&it.simple, Simple::Symbol(symbol) if symbol.class.takes_operand());
            scripted(&simple(&it.simple), &it.script, has_limits)
        }
        ScriptFunc::Func(it) => html! {
            (scripted(&html! { mi { (it.func) } }, &it.script, false))
            mspace width="0.15em" {}
            (term(it.arg(), simple))
        },
        ScriptFunc::Signed(it) => {
            html! { mrow { (operator(it.sign)) (term(it.operand(), simple)) } }
        }
    }
}

fn scripted(base: &Markup, script: &Script<'_>, has_limits: bool) -> Markup {
    match (script, has_limits) {
        (Script::None, _) => base.clone(),
        (Script::Sub(low), false) => html! { msub { (base) (argument(low)) } },
        (Script::Sub(low), true) => html! { munder { (base) (argument(low)) } },
        (Script::Super(high), _) => html! { msup { (base) (argument(high)) } },
        (Script::Subsuper(low, high), false) => {
            html! { msubsup { (base) (argument(low)) (argument(high)) } }
        }
        (Script::Subsuper(low, high), true) => {
            html! { munderover { (base) (argument(low)) (argument(high)) } }
        }
    }
}

/// The brackets around a script or an argument only say how far it goes.
fn argument(it: &Simple<'_>) -> Markup {
    match it {
        Simple::Group(group) if matches!(group.left_bracket, "(" | "[" | "{") => {
            html! { mrow { (expression(&group.expr)) } }
        }
        _ => simple(it),
    }
}

/// Always one element, as scripts and fractions count their children.
fn simple(it: &Simple<'_>) -> Markup {
    match it {
        Simple::Missing => html! { mrow {} },
        Simple::Number(digits) => html! { mn { (digits) } },
        Simple::Text(text) => html! { mtext { (text.replace(' ', "\u{a0}")) } },
        Simple::Ident(name) => html! { mi { (name) } },
        Simple::Symbol(symbol) => match symbol.class {
            SymbolClass::Glyph | SymbolClass::Name => html! { mi { (glyph(symbol.text)) } },
            SymbolClass::Space => html! { mtext { (glyph(symbol.text)) } },
            _ => operator(symbol.text),
        },
        Simple::Operator(text) | Simple::Sign(text) => operator(text),
        Simple::Signed(it) => html! { mrow { (operator(it.sign)) (simple(it.operand())) } },
        Simple::Func(it) => html! { mrow { mi { (it.func) } (simple(it.arg())) } },
        Simple::Unary(it) => unary(it),
        Simple::Binary(it) => binary(it),
        Simple::Group(it) => fenced(it.left_bracket, &expression(&it.expr), it.right_bracket),
        Simple::Matrix(it) => {
            let table = html! {
                mtable { @for row in it.rows() { mtr { @for cell in row { mtd { (expression(cell)) } } } } }
            };
            fenced(it.left_bracket, &table, it.right_bracket)
        }
    }
}

fn unary(it: &SimpleUnary<'_>) -> Markup {
    let inside = argument(it.arg());
    let over = |mark| html! { mover accent="true" { (inside) mo { (mark) } } };
    let under = |mark| html! { munder accentunder="true" { (inside) mo { (mark) } } };
    match it.op {
        "sqrt" => html! { msqrt { (inside) } },
        "abs" | "Abs" => fenced("|", &inside, "|"),
        "norm" => fenced("‖", &inside, "‖"),
        "floor" => fenced("⌊", &inside, "⌋"),
        "ceil" => fenced("⌈", &inside, "⌉"),
        "hat" => over("^"),
        "bar" | "overline" => over("¯"),
        "vec" => over("→"),
        "dot" => over("˙"),
        "ddot" => over("¨"),
        "tilde" => over("~"),
        "overarc" | "overparen" => over("⏜"),
        "obrace" | "overbrace" => over("⏞"),
        "ul" | "underline" => under("_"),
        "ubrace" | "underbrace" => under("⏟"),
        "cancel" => html! { mrow.cancelled { (inside) } },
        "bb" | "mathbf" | "bbit" | "bbsf" | "bbsfit" | "bbcc" | "bbfr" | "bbb" | "mathbb" => {
            html! { mrow.bold { (inside) } }
        }
        _ => inside,
    }
}

fn binary(it: &SimpleBinary<'_>) -> Markup {
    let (first, second) = (argument(it.first()), argument(it.second()));
    match it.op {
        "frac" => html! { mfrac { (first) (second) } },
        "root" => html! { mroot { (second) (first) } },
        "stackrel" | "overset" => html! { mover { (second) (first) } },
        "underset" => html! { munder { (second) (first) } },
        // `color`, `id` and `class` would let a remark set attributes.
        _ => second,
    }
}

fn fenced(left: &str, inside: &Markup, right: &str) -> Markup {
    // Browsers that lack a font for mathematics draw a stretchy bracket far too tall.
    let is_tall = ["<mfrac", "<mtable", "<munder"].iter().any(|it| inside.0.contains(it));
    let bracket = |spelling| html! { mo stretchy=(is_tall) { (glyph(spelling)) } };
    html! { mrow { (bracket(left)) (inside) (bracket(right)) } }
}

fn operator(spelling: &str) -> Markup {
    html! { mo { (if spelling == "-" { "−" } else { glyph(spelling) }) } }
}

fn glyph(spelling: &str) -> &str {
    let entry = ASCIIMATH_TOKENS.iter().find(|it| it.spelling == spelling);
    entry.and_then(|it| it.unicode).unwrap_or(spelling)
}

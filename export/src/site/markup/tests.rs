use std::cell::Cell;

use html5gum::{Token, Tokenizer};

use super::*;

/// The HTML, and how many things were reported.
fn render(text: &str) -> (String, usize) {
    let reported = Cell::new(0);
    let renderer = Renderer {
        language: Language::English,
        phrases: &[Phrase::Text(text.into())],
        cross_reference: &|reference| match reference {
            CrossReference::Anchor { name: text, .. }
            | CrossReference::Declared { caption: text, .. } => html! { a { (text) } },
        },
        report: &|_| reported.set(reported.get() + 1),
    };
    (renderer.asciidoc().0, reported.get())
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(render(text), (expected.to_owned(), 0));
}

#[test]
fn emphasis_needs_the_edge_of_a_word() {
    check("*a_b* and c_d_e, **f**s", "<p><strong>a_b</strong> and c_d_e, <strong>f</strong>s</p>");
    check("2 * 3 * 4 is `a*b*c`, m^2^", "<p>2 * 3 * 4 is <code>a*b*c</code>, m<sup>2</sup></p>");
    check("是*泵*的", "<p>是<strong>泵</strong>的</p>");
    check("_see <<a_b_>>_", "<p><em>see <a>a_b_</a></em></p>");
    check("`raw' and `code`", "<p>`raw' and <code>code</code></p>");
}

#[test]
fn lists_nest_and_take_attached_blocks() {
    check(
        "* a\n** b\n\n* c\n+\nd\n\ne",
        "<ul><li><p>a</p><ul><li><p>b</p></li></ul></li><li><p>c</p><p>d</p></li></ul><p>e</p>",
    );
    check("mm:: millimetre", "<dl><dt>mm</dt><dd><p>millimetre</p></dd></dl>");
}

#[test]
fn a_table_has_its_declared_columns_and_spans() {
    check(
        "[cols=\"a,a\",options=\"header\"]\n|===\n| x\n| y\n2+| z\n|===",
        "<div class=\"scroll\"><table><tr><th><p>x</p></th><th><p>y</p></th></tr>\
         <tr><td colspan=\"2\"><p>z</p></td></tr></table></div>",
    );
}

#[test]
fn notes_and_examples_get_a_heading() {
    let note = "<aside><p class=\"label\">Note</p><p>a</p></aside>";
    check("NOTE: a", note);
    check("[NOTE]\n====\na\n====", note);
    check("[example]\na", &note.replace("Note", "Example"));
}

#[test]
fn both_notations_become_mathml() {
    let fraction = "<mfrac><mrow><mi>a</mi></mrow><mrow><mi>η</mi></mrow></mfrac>";
    for formula in ["stem:[a/eta]", "stem:[\\frac{a}{\\eta}]", "latexmath:[a \\over \\eta]"] {
        check(formula, &format!("<p><math>{fraction}</math></p>"));
    }
    assert!(render("latexmath:[\\left( a \\over \\eta \\right)]").0.contains(fraction));
    assert!(render("latexmath:[a < b]").0.contains("<mo>&lt;</mo>"));
}

#[test]
fn what_cannot_be_shown_is_kept_as_text_and_reported() {
    for text in ["latexmath:[\\nosuch x]", "latexmath:[\\def\\x{\\x}\\x]", "image::x.svg[]"] {
        let (html, reported) = render(text);
        assert!(reported == 1 && html.contains('x') && !html.contains("<math"), "{html}");
    }
}

#[test]
fn no_mixture_of_markup_adds_an_element_or_an_attribute() {
    let parts = [
        "<script>",
        "<img src=x onerror=y>",
        "\" onclick=\"",
        "</math>",
        "<!--",
        "&lt;b&gt;",
        "\n",
        "\n\n",
        "++++\n",
        "+++",
        "pass:[",
        "stem:[",
        "latexmath:[",
        "\\text{",
        "\\operatorname{",
        "\\color{",
        "}",
        "{",
        "]",
        "[",
        "[[",
        "]]",
        "\n|===\n",
        "|",
        "2+|",
        "*",
        "_",
        "`",
        "<<",
        ">>",
        "link:javascript:x[",
        "https://a.example/",
        "image::",
        "\n====\n",
        "\n* ",
        "\n+\n",
        ":: ",
        "泵",
        "\\",
        "^",
        "/",
        "class",
        "\"",
        " ",
        "a",
        "\\over ",
        "\\left(",
        "&",
    ];
    let mut random = fastrand::Rng::with_seed(24);
    for _ in 0..4000 {
        let text: String = (0..random.usize(1..14)).filter_map(|_| random.choice(parts)).collect();
        let (html, _) = render(&text);
        for token in Tokenizer::new(html.as_str()).flatten() {
            let Token::StartTag(tag) = token else {
                assert!(matches!(token, Token::EndTag(_) | Token::String(_)), "{text:?}: {html}");
                continue;
            };
            assert!(!matches!(&**tag.name, b"script" | b"img" | b"b"), "{text:?}: {html}");
            for (name, value) in &tag.attributes {
                let is_foreign_link = **name == b"href" && !value.starts_with(b"https://");
                assert!(!name.starts_with(b"on") && !is_foreign_link, "{text:?}: {html}");
            }
        }
    }
}

#[test]
fn deep_nesting_ends() {
    let delimiters: String = (4..2000).map(|len| "=".repeat(len) + "\n").collect();
    let lists: String = (1..2000).map(|len| "*".repeat(len) + " a\n").collect();
    let attached = "* a\n+\n".repeat(5000);
    let braces = format!("[latexmath]\n{}a{}", "{".repeat(1900), "}".repeat(1900));
    let scripts = format!("[latexmath]\n{}a", "\\hat".repeat(900));
    for text in [delimiters + "a", lists, attached, braces, scripts] {
        assert!(render(&text).0.contains('a'));
    }
}

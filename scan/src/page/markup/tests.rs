use super::{FILE_BREAK, glyphs};
use crate::page::glyph::Gap;

/// What a reader sees, with one character for each gap.
fn seen(source: &str) -> String {
    let mut text = String::new();
    for glyph in glyphs(source) {
        assert!(source.get(std::ops::Range::<usize>::from(glyph.range)).is_some());
        match glyph.gap {
            Gap::None => {}
            Gap::Space => text.push(' '),
            Gap::Cell => text.push('\t'),
            Gap::Line => text.push('\n'),
        }
        text.push(glyph.printed);
    }
    text.trim_start().to_owned()
}

#[test]
fn html_is_tokenized_as_the_standard_says() {
    for (source, text) in [
        ("<html><p class=a style='b:\nc>'><span\nlang=EN>x\ny<o:p></o:p></span></p>z", "x y\nz"),
        ("<html><pre>x\ny</pre><p><code>a\nb</code>", "x\ny\na\nb"),
        ("<html><script>if (a<b) c = '<p>';</script><STYLE>p{}</STYLE>x", "x"),
        ("<!--[if gte mso 9]><xml>a</xml><![endif]--><![if !x]>b<![endif]>", "b"),
        ("<html>a&nbsp;&lt&#42;&#x7c;&ltb &nosuch; & c", "a <*|<b &nosuch; & c"),
        ("<table><tr><td nowrap>a<td>b<br/>c</table>", "a\tb\nc"),
        ("<html>long<wbr>_na&shy;me <xmp>a <b> c</xmp>", "long_name\na <b> c"),
        (r#"SELF\<a href="k.htm">kiln</a>.tag"#, r"SELF\kiln.tag"),
        ("| a<br>'b.<br>c' &lt;&gt; 'd&amp;e' |", "a\n'b.\nc' <> 'd&e'"),
        ("<td>\n'a<b>c</b>'</td>", "'ac'"),
        (r"<html>'a\_b' **c** `d` $e$", r"'a\_b' **c** `d` $e$"),
    ] {
        assert_eq!(seen(source), text, "{source}");
    }
}

#[test]
fn code_that_looks_like_markup_stays() {
    for code in [
        "IF a <b THEN c := d > e;",
        "(i <a OR b> c) AND (x<y) AND (z>1)",
        "QUERY(p <* s | p<q)",
        r"name LIKE 'a\_\*' OR price = '$1 = $2' OR a = '`b`'",
        "a**2 + b**2 <!-- c",
        "x IN ['<script>', 'a<b>c</b>', '<!-- d -->', 'R&amp;D', 'e&not']",
    ] {
        assert_eq!(seen(code), code);
    }
    assert_eq!(seen("<html><pre>IF a <b THEN c := d > e;"), "IF a <b THEN c := d > e;");
}

#[test]
fn formulas_are_the_code_that_they_show() {
    for (source, text) in [
        (r"a $\mathrel { \mathop : } =$ b $: =$ c", "a := b := c"),
        (r"x $< ^ { * }$ s $\mid$ x $\leq \ 1 0$", "x <* s | x <= 10"),
        (r"$\mathrm { S I Z E O F } ( a _ { b } ) \neq$ \(\mathbb{?}\)", "SIZEOF(a_b)<> ?"),
        (r"$$\{0 < SELF\point.x\}$$ $a \in b$ $a AND b$", r"{0<SELF\point.x} a IN b a AND b"),
        ("## END\\_IF;\\\n'a\\_b'\\(c\\)", "END_IF;\n'a_b'(c)"),
    ] {
        assert_eq!(seen(source), text, "{source}");
    }
}

#[test]
fn line_numbers_go_and_case_labels_stay() {
    let listing: String = (1..=4).map(|n| format!("<span class=n>{n}</span>a;\n")).collect();
    assert_eq!(seen(&listing), "a;\na;\na;\na;");
    let labels = "1 : a;\n2 : b;\n3 : c;\n4 : d;";
    assert_eq!(seen(labels), labels);
}

#[test]
fn each_file_has_markup_of_its_own() {
    assert_eq!(
        seen(&format!("```\n<b>{FILE_BREAK}<html><b>**a**{FILE_BREAK}**b**")),
        "<b>\n**a**\nb"
    );
}

#[test]
fn asciidoc_shows_its_listings_without_callouts_and_hides_its_comments() {
    for (source, text) in [
        ("[source]\n----\na; <1>\nb < 2; // <2> <3>\n--\n----\nc", "a;\nb < 2;\n--\nc"),
        ("[source%unnumbered]\n--\na := '<b>'; -- note\n--", "a := '<b>'; -- note"),
        ("= Title\n// a;\n////\nb;\n////\nc; +\n|===\n|d |e\n|===", "= Title\nc;\nd\te"),
    ] {
        assert_eq!(seen(source), text, "{source}");
    }
}

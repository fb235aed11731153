use insta::assert_snapshot;

use super::Markup;
use crate::Language::{self, *};
use crate::Location;
use crate::ide::fixture::ask;

mod annotated;
mod inherited;

fn hover(text: &str, language: Language, markup: Markup<'_>) -> String {
    ask(text, |it, file, at| it.hover(file, at, language, markup)).expect("a hover").text
}

fn plain(text: &str) -> String {
    hover(text, English, Markup::Plain)
}

fn markdown(text: &str) -> String {
    let link = |it: Location| format!("file:///a (1).exp#{:?}", it.range.start());
    hover(text, English, Markup::Markdown { link: &link })
}

fn title(text: &str) -> String {
    plain(text).lines().next().unwrap().to_owned()
}

const ZOO: &str = "
    TYPE metres = REAL; END_TYPE;
    TYPE span = metres;
    WHERE
      wide : SELF > 0;
    END_TYPE;
    ENTITY ZooCage ABSTRACT SUPERTYPE;
      Name : OPTIONAL STRING;
      Height : span;
    INVERSE
      Keepers : SET [1:?] OF keeper FOR cage;
    END_ENTITY;
    (* A cage with a roof. *)
    ENTITY ZooBirdCage SUBTYPE OF (ZooCage);
      Perches : INTEGER; -- 栖木数
    DERIVE
      SELF\\ZooCage.Height : span := Perches;
      IsFull : BOOLEAN := Perches = 0;
    END_ENTITY;
    ENTITY aviary SUBTYPE OF (ZooBirdCage); END_ENTITY;
    ENTITY keeper; cage : ZooCage; END_ENTITY;";

/// The zoo with the cursor at the first `name`.
fn zoo(name: &str) -> String {
    ZOO.replacen(name, &format!("$0{name}"), 1)
}

#[test]
fn an_entity_shows_its_names_relatives_and_all_attributes() {
    assert_snapshot!(plain(&zoo("ZooBirdCage")), @r"
    ZooBirdCage · Bird Cage · 鸟笼 (unofficial)
    Entity in schema s

    A cage with a roof.

    Supertypes: ZooCage

    Subtypes: aviary

    Attributes:
      2 Height  : span     -- 高度†; derived, written *
      3 Perches : INTEGER  -- 栖木数

    Derived:
        Height : span  -- 高度†
        IsFull : BOOLEAN

    Inherited attributes:
      -- ZooCage
      1 Name : OPTIONAL STRING

    Inherited inverse:
      -- ZooCage
        Keepers : SET [1:?] OF keeper FOR cage

    † unofficial, model-translated
    ");
}

#[test]
fn chinese_can_lead() {
    assert_snapshot!(hover(&zoo("ZooBirdCage"), Chinese, Markup::Plain), @r"
    ZooBirdCage · 鸟笼 (非官方译名) · Bird Cage
    模式 s 中的实体

    A cage with a roof.

    超类: ZooCage

    子类: aviary

    属性:
      2 Height  : span     -- 高度†; 导出属性，在交换文件中写作 *
      3 Perches : INTEGER  -- 栖木数

    导出属性:
        Height : span  -- 高度†
        IsFull : BOOLEAN

    继承的属性:
      -- ZooCage
      1 Name : OPTIONAL STRING

    继承的逆向属性:
      -- ZooCage
        Keepers : SET [1:?] OF keeper FOR cage

    † 非官方译名，由模型翻译
    ");
}

#[test]
fn markdown_links_each_name() {
    assert_snapshot!(markdown(&zoo("aviary").replace("SUBTYPE OF (ZooCage)", "").replace("SELF\\ZooCage.", "")), @r"
    `aviary` · Aviary  
    Entity in schema [`s`](file:///a%20%281%29.exp#7)

    **Supertypes** [`ZooBirdCage`](file:///a%20%281%29.exp#320)

    **Inherited attributes**
    ```express
    -- ZooBirdCage
    1 Perches : INTEGER  -- 栖木数
    ```

    **Inherited derived**
    ```express
    -- ZooBirdCage
      Height : span  -- 高度†
      IsFull : BOOLEAN
    ```

    † *unofficial, model-translated*
    ");
}

#[test]
fn an_attribute_shows_its_owner_and_what_its_type_comes_to() {
    assert_snapshot!(plain(&zoo("Height")), @r"
    Height · 高度 (unofficial)
    Attribute of ZooCage in schema s

      Height : span

    Type: span → metres → REAL
    ");
    assert_snapshot!(plain(&zoo("Height : span :=")), @r"
    Height · 高度 (unofficial)
    Derived attribute of ZooBirdCage in schema s

      SELF\ZooCage.Height : span := Perches;

    Type: span → metres → REAL
    Redeclared from: ZooCage
    ");
}

#[test]
fn several_supertypes_each_get_a_chain_and_keep_exchange_file_order() {
    let text = "ENTITY thing; id : STRING; END_ENTITY;
        ENTITY boat SUBTYPE OF (thing); draught : REAL; END_ENTITY;
        ENTITY car SUBTYPE OF (thing); wheels : INTEGER; END_ENTITY;
        ENTITY $0duck SUBTYPE OF (car, boat); SELF\\thing.id RENAMED plate : STRING(8); END_ENTITY;";
    assert_snapshot!(plain(text), @r"
    duck · Duck
    Entity in schema s

    Supertypes:
    car → thing
    boat → thing

    Attributes:
      1 plate : STRING(8)

    Inherited attributes:
      -- car
      2 wheels  : INTEGER
      -- boat
      3 draught : REAL
    ");
}

#[test]
fn types_show_what_they_come_to() {
    assert_snapshot!(plain(&zoo("span")), @r"
    span · Span
    Defined type in schema s

      TYPE span = metres
      WHERE
        wide : SELF > 0;

    Comes to: metres → REAL
    ");
    let colours = "TYPE $0colour = EXTENSIBLE ENUMERATION OF (
          red, -- 红
          green); END_TYPE;
        TYPE tint = ENUMERATION BASED_ON colour WITH (pink); END_TYPE;";
    assert_snapshot!(plain(colours), @r"
    colour · Colour
    Enumeration in schema s

      TYPE colour = EXTENSIBLE ENUMERATION

    Items:
      red  -- 红
      green
      pink

    Extended by: tint
    ");
    assert_snapshot!(plain(&format!("{ZOO} TYPE $0place = SELECT (aviary, span); END_TYPE;")), @r"
    place · Place
    Select in schema s

    Members: aviary, span
    ");
}

#[test]
fn a_query_variable_has_its_inferred_type_even_in_an_unfinished_rule() {
    for rest in ["k$0.cage :=: SELF)) = 0; END_ENTITY;", "+ * k$0."] {
        let rule = "WHERE SIZEOF(QUERY(k <* Keepers |";
        let text = plain(&format!("{ZOO} ENTITY pen SUBTYPE OF (ZooCage); {rule} {rest}"));
        assert!(text.contains("QUERY variable of pen") && text.contains("k : keeper"), "{text}");
    }
}

#[test]
fn built_ins_and_keywords_are_explained_in_both_languages() {
    assert_snapshot!(plain("ENTITY e; WHERE size$0of([]) = 0; END_ENTITY;"), @r"
      SIZEOF(v : AGGREGATE OF GENERIC) : INTEGER

    The number of elements in an aggregate.

    聚合的元素个数。
    ");
    assert_snapshot!(hover("ENTITY e; a : OPTI$0ONAL REAL; END_ENTITY;", Chinese, Markup::Plain), @r"
    OPTIONAL

    可选：该属性或数组的元素可以没有值。

    The attribute, or an element of the array, may have no value.
    ");
}

#[test]
fn a_label_beats_the_users_glossary_which_beats_the_built_in_one() {
    assert_eq!(title("ENTITY $0ZooCage; END_ENTITY;"), "ZooCage · Cage · 笼");
    assert_eq!(
        title("ENTITY $0ZooBirdCage; END_ENTITY;"),
        "ZooBirdCage · Bird Cage · 鸟笼 (unofficial)"
    );
    assert_eq!(title("ENTITY $0pond; END_ENTITY;"), "pond · Duck Pond · 池塘");
    assert_eq!(title("(* 水池 *)\nENTITY $0pond; END_ENTITY;"), "pond · Duck Pond · 水池");
    assert_eq!(title("-- 水池 (Pool)\nENTITY $0pond; END_ENTITY;"), "pond · Pool · 水池");
    assert_eq!(
        title("(* 这是一句话，不是名称。 *)\nENTITY $0pond; END_ENTITY;"),
        "pond · Duck Pond · 池塘"
    );
}

#[test]
fn documentation_comes_from_adjacent_and_tagged_remarks_only() {
    let text = "(* A heading. *)

        ENTITY tank;
          width : REAL; -- Across.
          -- How full it is,
          -- at most.
          $0level : REAL; (* In litres. *)
          -- Of the next one.
          depth : REAL;
          --\"level\" Tagged inside.
        END_ENTITY;
        (*\"s.tank.level\" Tagged outside. *) (*\"s.tank.depth\" Another's. *)";
    assert_snapshot!(plain(text), @r"
    level · Level
    Attribute of tank in schema s

      level : REAL

    How full it is,
    at most.

    In litres.

    Tagged inside.

    Tagged outside.
    ");
    assert!(!plain(&text.replace("$0", "").replacen("tank", "$0tank", 1)).contains("heading"));
}

#[test]
fn remarks_stay_text_in_markdown() {
    let text =
        "(* <img src=x> [a](b) `c` *d* _e_ snake_case\n# f\n1. g *)\nENTITY $0e; END_ENTITY;";
    let expected = "\\<img src=x> \\[a\\](b) \\`c\\` \\*d\\* \\_e\\_ snake_case  \n\\# f  \n1\\. g";
    assert!(markdown(text).ends_with(expected), "{}", markdown(text));
    let fenced = markdown("ENTITY e; WHERE $0r : '```' = ''; END_ENTITY;");
    assert!(fenced.ends_with("````express\nr : '```' = '';\n````"), "{fenced}");
}

#[test]
fn an_alias_shows_the_declaration_behind_it() {
    let text =
        "SCHEMA a; USE FROM b (part AS piece); ENTITY e; x : $0piece; END_ENTITY; END_SCHEMA;
        SCHEMA b; ENTITY part; END_ENTITY; END_SCHEMA;";
    assert_eq!(plain(text), "part · Part\nEntity in schema b\nInterfaced as piece");
}

#[test]
fn long_lists_and_chains_are_folded() {
    let subtypes = (0..94).map(|n| format!("ENTITY e{n} SUBTYPE OF (top); END_ENTITY;"));
    let text = format!("ENTITY $0top; x : REAL; END_ENTITY; {}", String::from_iter(subtypes));
    assert!(plain(&text).ends_with("and 34 more"));
    let chain = (0..50).map(|n| format!("ENTITY e{n} SUBTYPE OF (e{}); END_ENTITY;", n + 1));
    let text =
        format!("ENTITY e50; END_ENTITY; {}", String::from_iter(chain)).replace("e0", "$0e0");
    assert!(plain(&text).ends_with("e12 → … (35) → e48 → e49 → e50"));
}

#[test]
fn an_entitys_own_attributes_and_rules_come_before_what_it_inherits() {
    let text = "ENTITY thing; id : STRING; WHERE named : id <> ''; END_ENTITY;
ENTITY $0pot SUBTYPE OF (thing);
  depth : REAL;
UNIQUE
  ur1 : id;
WHERE
  deep : depth > 0;
END_ENTITY;";
    assert_snapshot!(plain(text), @r"
    pot · Pot
    Entity in schema s

    Supertypes: thing

    Attributes:
      2 depth : REAL

    Rules:
      UNIQUE
        ur1 : id;
      WHERE
        deep : depth > 0;

    Inherited attributes:
      -- thing
      1 id : STRING

    Inherited rules:
      -- thing
      WHERE named : id <> '';
    ");
}

#[test]
fn a_terminal_gets_no_links_and_lines_that_break_between_words() {
    let subtypes = (0..30).map(|n| format!("ENTITY long_name_{n} SUBTYPE OF (top); END_ENTITY;"));
    let (prose, rule) = ("word - 1. # ".repeat(30), "(size > 0) AND ".repeat(20));
    let text = format!(
        "(* {prose}*)\nENTITY $0top; size : REAL; WHERE wr1 : {rule}TRUE; END_ENTITY; {}",
        String::from_iter(subtypes)
    );
    let wrapped = hover(&text, English, Markup::Terminal);
    let is_sound = |line: &str| line.chars().count() <= 78 && !line.starts_with(['-', '#']);
    assert!(wrapped.lines().all(is_sound) && !wrapped.contains("]("), "{wrapped}");
    let unwrapped = hover(&text, English, Markup::Markdown { link: &|_| String::new() });
    let unlinked = unwrapped.replace("]()", "").replace('[', "");
    assert!(wrapped.split_whitespace().eq(unlinked.split_whitespace()), "{wrapped}");
}

#[test]
fn the_trades_word_stands_beside_the_standards() {
    assert_eq!(
        title("ENTITY $0ZooPen; END_ENTITY;"),
        "ZooPen · Pen · 圈 / 围栏 (common usage, unofficial)"
    );
}

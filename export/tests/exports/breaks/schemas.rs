//! Makes random schemas. Every choice has a name, so that an edit can change one choice alone.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// The first word of a choice's name, and the kind of declaration that it is in.
pub const KINDS: [&str; 11] = [
    "constant",
    "type",
    "enumeration",
    "select",
    "entity",
    "attribute",
    "where",
    "constraint",
    "function",
    "rule",
    "interface",
];

const ENTITIES: [&str; 7] = ["r", "a", "b", "c", "d", "q", "n"];

#[derive(Clone, Default)]
pub struct Choices {
    pub seed: u64,
    pub edits: BTreeMap<String, u64>,
    /// The names of the choices that the last text was made from.
    pub used: RefCell<Vec<String>>,
}

impl Choices {
    fn pick(&self, name: &str, options: &[&str]) -> String {
        self.used.borrow_mut().push(name.to_owned());
        let seed = self.edits.get(name).copied().unwrap_or(self.seed);
        let at =
            fastrand::Rng::with_seed(FxBuildHasher.hash_one((seed, name))).usize(..options.len());
        let option = options[at];
        // Each `‹kind›` in an option is a further choice.
        let (mut text, mut rest, mut number) = (String::new(), option, 0);
        while let Some((before, after)) = rest.split_once('‹') {
            let (kind, after) = after.split_once('›').unwrap();
            number += 1;
            text += before;
            text += &self.fill(&format!("{name}.{kind}{number}"), kind);
            rest = after;
        }
        text + rest
    }

    /// One of the options that `¦` separates.
    fn one(&self, name: &str, options: &str) -> String {
        self.pick(name, &options.split('¦').collect::<Vec<_>>())
    }

    fn fill(&self, name: &str, kind: &str) -> String {
        let is_deep = name.matches('.').count() > 3;
        let options = match kind {
            "n" => "0¦1¦2¦1¦2¦most",
            "cmp" => "<¦<=¦>¦>=¦=¦<>",
            "join" => "AND¦OR¦OR¦XOR",
            "not" => "¦NOT",
            "kind" => "LIST¦SET¦BAG",
            "bounds" => "¦[0:?]¦[1:?]¦[1:2]¦[0:2]¦[1:3]¦[1:most]",
            "agg" => {
                "‹kind› ‹bounds› OF¦‹kind› ‹bounds› OF¦LIST ‹bounds› OF UNIQUE¦ARRAY [‹low›:2] OF¦ARRAY [0:1] OF¦ARRAY [1:2] OF OPTIONAL"
            }
            "low" => "0¦1",
            "use" => "one¦many",
            "step" => "¦BY 1¦BY 2¦WHILE sum < 2",
            "opt" => "¦OPTIONAL",
            "numeric" => "INTEGER¦INTEGER¦REAL¦NUMBER¦size¦size¦count",
            "entity" => "r¦a¦b¦c¦d¦q",
            "sub" => "a¦b¦c¦d",
            "target" => "‹entity›¦‹entity›¦item¦outer¦more",
            "item" => "red¦green¦blue¦pink",
            "name" => "'S.‹NAME›'¦'S.‹NAME›'¦'S.‹NAME›'¦prefix + '‹NAME›'¦'REAL'¦'SET'",
            "NAME" => "R¦A¦B¦C¦D¦Q¦N¦M¦ITEM¦MORE¦OUTER¦SIZE¦COUNT¦LABEL",
            "selftest" => {
                "‹not› (‹name› IN TYPEOF(SELF))¦‹not› (‹name› IN TYPEOF(SELF))¦SIZEOF([‹name›, ‹name›] * TYPEOF(SELF)) ‹cmp› ‹low›"
            }
            "limit" => {
                "SELF ‹cmp› ‹n›¦SELF ‹cmp› ‹n›¦{0 <= SELF <= ‹n›}¦‹not› small(SELF)¦(SELF ‹cmp› ‹n›) ‹join› (SELF ‹cmp› ‹n›)"
            }
            "number" => {
                "k¦k¦dim¦SIZEOF(l)¦l[‹n›]¦HIBOUND(l)¦LOINDEX(l)¦total(l)¦SIZEOF(users)¦SIZEOF(l + 1)¦dim_of(t)¦SIZEOF(USEDIN(SELF, '‹role›'))¦SIZEOF(TYPEOF(‹value›))¦marks[1]¦SIZEOF(ROLESOF(SELF))"
            }
            "role" => "S.U.ONE¦S.U.MANY¦S.R.T¦S.A.T¦",
            "value" => "SELF¦t¦t¦k¦l¦h",
            "test" if !is_deep => "‹atom›¦‹atom›¦‹not› ((‹test›) ‹join› (‹test›))",
            "test" => "‹atom›",
            "atom" => {
                "‹number› ‹cmp› ‹n›¦‹number› ‹cmp› ‹n›¦‹number› ‹cmp› ‹n›¦‹not› (‹name› IN TYPEOF(‹value›))¦h ‹cmp› ‹item›¦‹not› (h IN [‹item›, ‹item›])¦‹not› EXISTS(t)¦‹not› small(k)¦‹not› is_a(‹value›, '‹NAME›')¦TYPEOF(k) <> TYPEOF(l[1])¦‹not› EXISTS(SELF\\‹sub›)¦SIZEOF([‹name›, ‹name›] * TYPEOF(‹value›)) ‹cmp› ‹low›¦‹not› (l = [1, 2])¦‹not› (t = SELF)¦‹not› ('S.R.T' IN ROLESOF(SELF))"
            }
            "subtypes" => {
                "ONEOF (‹subs›)¦ONEOF (‹subs›)¦ONEOF (‹subs›) ANDOR ‹sub›¦‹sub› AND ‹sub›¦ONEOF (a, b) AND ‹sub›¦ONEOF (a, b, a AND b)¦ONEOF (a ANDOR ‹sub›, ‹sub›)¦ONEOF (‹subs›) ANDOR ONEOF (‹subs›)"
            }
            "subs" => "a, b¦a, c¦b, c¦a, b, c¦a, b, c¦a, b, c, d¦a, b, c, n¦b, m",
            _ => panic!("no such kind: {kind}"),
        };
        self.one(name, options)
    }

    /// Some of the names, in an order that may change.
    fn some(&self, name: &str, all: &[&str]) -> String {
        let mut chosen: Vec<_> = all
            .iter()
            .filter(|it| self.one(&format!("{name}.{it}"), "in¦in¦out") == "in")
            .copied()
            .collect();
        if self.one(&format!("{name}.order"), "as given¦as given¦reversed") == "reversed" {
            chosen.reverse();
        }
        if chosen.is_empty() { all[0].to_owned() } else { chosen.join(", ") }
    }

    fn rules(&self, owner: &str, options: &str) -> String {
        let rule = |label| {
            Some(self.one(&format!("{owner}.{label}"), options))
                .filter(|it| !it.is_empty())
                .map(|it| format!("{label} : {it};"))
        };
        let rules: String = ["w1", "w2"].into_iter().filter_map(rule).collect();
        if rules.is_empty() { rules } else { format!("WHERE {rules}") }
    }

    fn types(&self) -> String {
        let ty = |name: &str, body: String, rules: String| {
            format!("TYPE {name} = {body}; {rules} END_TYPE;\n")
        };
        let mut text = ty(
            "count",
            self.one("type.count", "INTEGER¦INTEGER¦NUMBER"),
            self.rules("type.count", "¦¦¦‹limit›"),
        );
        text += &ty(
            "size",
            self.one("type.size", "INTEGER¦REAL¦NUMBER¦count"),
            self.rules("type.size", "¦¦¦‹limit›"),
        );
        text += &ty(
            "label",
            self.one("type.label", "STRING¦STRING(‹n›)¦STRING(2) FIXED¦BINARY¦BOOLEAN¦LOGICAL"),
            String::new(),
        );
        let row_rules = self.rules(
            "type.row",
            "¦¦¦¦SELF[‹n›] ‹cmp› ‹n›¦HIBOUND(SELF) ‹cmp› 2¦SIZEOF(SELF) ‹cmp› ‹n›",
        );
        text += &ty("row", self.one("type.row", "‹agg› ‹numeric›"), row_rules);
        let colours = self.some("enumeration.colour", &["red", "green", "blue"]);
        text += &ty(
            "colour",
            format!("EXTENSIBLE ENUMERATION OF ({colours})"),
            self.rules("enumeration.colour", "¦¦¦¦SELF ‹cmp› ‹item›"),
        );
        let shade = "ENUMERATION BASED_ON colour WITH (pink)¦ENUMERATION BASED_ON colour WITH (pink, blue)¦ENUMERATION BASED_ON colour WITH (pink, grey)¦colour¦ENUMERATION OF (pink, red)";
        text += &ty(
            "shade",
            self.one("enumeration.shade", shade),
            self.rules("enumeration.shade", "¦¦¦SELF <> ‹item›¦SELF IN [‹item›, ‹item›]"),
        );
        let members = self.some("select.item", &["a", "b", "q", "size", "label"]);
        text += &ty(
            "item",
            format!("EXTENSIBLE SELECT ({members})"),
            self.rules("select.item", "¦¦¦¦‹selftest›"),
        );
        let more = self.one("select.more", "SELECT BASED_ON item WITH (‹entity›)¦item¦item¦SELECT (item, ‹entity›)¦SELECT (r, count)");
        text += &ty("more", more, self.rules("select.more", "¦‹selftest›"));
        let members = self.some("select.outer", &["c", "item", "more", "d", "row", "colour"]);
        text += &ty(
            "outer",
            format!("SELECT ({members})"),
            self.rules("select.outer", "¦¦¦¦‹selftest›"),
        );
        text + &self.one("select.extra", "¦TYPE extra = SELECT BASED_ON item WITH (‹entity›); END_TYPE;¦TYPE extra = ENUMERATION BASED_ON colour WITH (black); END_TYPE;")
    }

    fn entity(&self, name: &str) -> String {
        let choice = |what: &str, options| self.one(&format!("{what}.{name}"), options);
        let supertypes = choice(
            "entity.supertypes",
            match name {
                "r" | "q" => "",
                "a" => "r¦r¦r¦m",
                "b" => "r¦r¦r¦r¦m¦a",
                "c" => "r¦r¦r¦a¦m¦r, q¦q, r",
                "d" => "a¦b¦a, b¦r¦c",
                _ => "r¦a¦b¦",
            },
        );
        let is_under_r = name == "r" || !supertypes.is_empty();
        let mut head =
            choice("entity.abstract", if name == "r" { "¦ABSTRACT" } else { "¦¦¦¦¦¦ABSTRACT" });
        if name == "r" {
            head += &choice(
                "constraint.clause",
                " SUPERTYPE OF (‹subtypes›)¦ SUPERTYPE OF (ONEOF (‹subs›))¦",
            );
        }
        if !supertypes.is_empty() {
            head += &format!(" SUBTYPE OF ({supertypes})");
        }
        let mut body = String::new();
        if name == "r" {
            body += &self.one("attribute.k", "k : ‹opt› ‹numeric›;");
            body += &self.one(
                "attribute.l",
                "l : ‹opt› ‹agg› ‹numeric›;¦l : ‹opt› row;¦l : LIST [0:k] OF INTEGER;",
            );
            body += &self.one("attribute.h", "h : ‹opt› colour;¦h : ‹opt› shade;");
            body += &self.one("attribute.t", "t : OPTIONAL ‹target›;");
        }
        // This one moves between an entity and its subtypes.
        if self.one("attribute.z.owner", "r¦a¦a¦m¦a b c¦d¦q¦none").split(' ').any(|it| it == name)
        {
            body += &self.one(
                "attribute.z",
                "z : ‹opt› label;¦z : ‹opt› ‹numeric›;¦z : SET OF row;¦z : outer;",
            );
        }
        let is_subtype = is_under_r && name != "r";
        if is_subtype {
            body += &choice(
                "attribute.redeclared",
                "¦¦¦¦¦¦¦¦¦¦SELF\\r.k : ‹opt› ‹numeric›;¦SELF\\r.t : OPTIONAL ‹target›;¦SELF\\r.t : OPTIONAL size;",
            );
        }
        body += &choice(
            "attribute.derived",
            match name {
                "r" => {
                    "DERIVE dim : ‹numeric› := ‹n›;¦DERIVE dim : INTEGER := SIZEOF(l);¦DERIVE dim : NUMBER := k + ‹n›;"
                }
                _ if is_subtype => {
                    "¦¦¦¦¦DERIVE SELF\\r.dim : INTEGER := ‹n›;¦DERIVE SELF\\r.h : colour := red;"
                }
                _ => "¦DERIVE dim : INTEGER := ‹n›;",
            },
        );
        body += &choice(
            "attribute.inverse",
            match name {
                "r" => {
                    "INVERSE users : SET OF u FOR ‹use›;¦INVERSE users : SET [0:‹n›] OF u FOR ‹use›;¦INVERSE users : BAG [0:2] OF u FOR ‹use›;"
                }
                _ if is_subtype => {
                    "¦¦¦¦¦¦¦¦INVERSE owner : u FOR one;¦INVERSE owner : SET [‹low›:1] OF u FOR ‹use›;"
                }
                _ => "",
            },
        );
        if is_under_r {
            body += &choice(
                "where.unique",
                "¦¦¦¦¦¦UNIQUE u1 : k;¦UNIQUE u1 : k, h;¦UNIQUE u1 : l;¦UNIQUE u1 : dim, k;",
            );
            body += &self.rules(&format!("where.{name}"), "¦¦¦‹test›");
        }
        format!("ENTITY {name} {head}; {body} END_ENTITY;\n")
    }

    fn algorithms(&self) -> String {
        let function = |head: &str, body: &str| {
            format!(
                "FUNCTION {head}; {} END_FUNCTION;\n",
                self.one(&format!("function.{}", &head[..4]), body)
            )
        };
        let mut text = function(
            "small(x : NUMBER) : LOGICAL",
            "RETURN (x ‹cmp› ‹n›);¦IF x ‹cmp› ‹n› THEN RETURN (TRUE); END_IF; RETURN (FALSE);¦CASE x OF ‹n›, 3 : RETURN (TRUE); OTHERWISE : RETURN (x > ‹n›); END_CASE;¦FUNCTION inner : INTEGER; RETURN (‹n›); END_FUNCTION; RETURN (x < inner);",
        );
        text += &function(
            "total(v : AGGREGATE OF NUMBER) : NUMBER",
            "LOCAL sum : NUMBER := ‹low›; END_LOCAL; REPEAT i := LOINDEX(v) TO HIINDEX(v) ‹step›; grow(sum, v[i]); END_REPEAT; RETURN (sum);¦LOCAL copy : ‹kind› OF NUMBER := v; END_LOCAL; RETURN (SIZEOF(copy));¦LOCAL copy : row := v; END_LOCAL; RETURN (copy[1]);",
        );
        text += &function(
            "dim_of(v : GENERIC) : NUMBER",
            "RETURN (v.dim);¦RETURN (NVL(v.z, ‹n›));¦IF ‹name› IN TYPEOF(v) THEN RETURN (‹n›); END_IF; RETURN (1);¦LOCAL made : q := q(); END_LOCAL; RETURN (made.dim);",
        );
        text += &function(
            "is_a(v : GENERIC; name : STRING) : LOGICAL",
            "RETURN (('S.' + name) IN TYPEOF(v));",
        );
        let step = self.one("function.grow", "sum := sum + by;¦sum := sum - by;¦sum := by;¦ALIAS s FOR sum; s := s + ‹n›; END_ALIAS;");
        text += &format!(
            "PROCEDURE grow(VAR sum : NUMBER; by_ : NUMBER); {} END_PROCEDURE;\n",
            step.replace("by", "by_")
        );
        for name in ["one", "two"] {
            let (entity, choice) =
                (self.one(&format!("rule.{name}.for"), "r¦a¦b¦n¦n¦u"), format!("rule.{name}"));
            let rule = self.one(&choice, "¦¦WHERE w : SIZEOF(@) ‹cmp› ‹n›;¦WHERE w : SIZEOF(@) <= 4 + ‹n›;¦WHERE w : SIZEOF(QUERY(x <* @ | (‹name› IN TYPEOF(x)) ‹join› (dim_of(x) = ‹n›))) = 0;¦LOCAL ok : LOGICAL := ‹not› FALSE; END_LOCAL; REPEAT i := 1 TO SIZEOF(@); ok := ok AND small(dim_of(@[i])); END_REPEAT; WHERE w : ok;");
            if !rule.is_empty() {
                text += &format!(
                    "RULE {name}_rule FOR ({entity}); {} END_RULE;\n",
                    rule.replace('@', &entity)
                );
            }
        }
        text
    }

    /// Files are of the last schema.
    pub fn text(&self) -> String {
        self.used.borrow_mut().clear();
        let constants = self
            .one("constant.most", "most : INTEGER := 1;¦most : INTEGER := 2;¦most : INTEGER := 3;")
            + &self.one("constant.marks", "marks : LIST OF INTEGER := [‹low›, 2];")
            + &self.one(
                "constant.prefix",
                "prefix : STRING := 'S.';¦prefix : STRING := 'S.';¦prefix : STRING := 'T.';",
            );
        let mut text = format!("SCHEMA s;\nCONSTANT {constants} END_CONSTANT;\n{}\n", self.types());
        let has_n = self.one("entity.n", "no¦no¦yes") == "yes";
        text.extend(ENTITIES.iter().filter(|&&it| it != "n" || has_n).map(|it| self.entity(it)));
        text += &self.one("entity.u", "ENTITY u; one : ‹opt› r; many : ‹agg› r; END_ENTITY;\n");
        let words = |text: &str, word| {
            text.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == word)
        };
        text += &self.one("constraint.c1", "¦¦¦¦SUBTYPE_CONSTRAINT c1 FOR r; ‹subtypes›; END_SUBTYPE_CONSTRAINT;¦SUBTYPE_CONSTRAINT c1 FOR r; TOTAL_OVER (‹subs›); END_SUBTYPE_CONSTRAINT;¦SUBTYPE_CONSTRAINT c1 FOR ‹entity›; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;");
        text += &self.algorithms();
        // These exist as soon as something needs them.
        if words(&text, "m") {
            let z = (self.one("attribute.z.owner", "r¦a¦a¦m¦a b c¦d¦q¦none") == "m")
                .then_some("z : label;");
            let head = self.one("entity.m", "¦ABSTRACT");
            text += &format!(
                "ENTITY m {head} SUBTYPE OF (r); {} {} END_ENTITY;\n",
                z.unwrap_or_default(),
                self.rules("where.m", "¦¦¦¦‹test›")
            );
        }
        if !has_n && words(&text, "n") {
            text += "ENTITY n SUBTYPE OF (r); END_ENTITY;\n";
        }
        text + "END_SCHEMA;\n" + &self.modules()
    }

    fn modules(&self) -> String {
        let extension = self.one("interface.extension", "TYPE added = SELECT BASED_ON item WITH (x); END_TYPE;¦TYPE added = ENUMERATION BASED_ON colour WITH (white); END_TYPE;¦");
        let demand = self.one("interface.demand", "¦RULE few FOR (‹entity›); WHERE w : SIZEOF(q) < 2; END_RULE;¦RULE few FOR (q); WHERE w : SIZEOF(q) < 2; END_RULE;¦RULE few FOR (x); WHERE w : SIZEOF(x) < 2; END_RULE;¦SUBTYPE_CONSTRAINT c2 FOR r; ONEOF (‹subs›); END_SUBTYPE_CONSTRAINT;");
        let held = self.one("interface.held", "x¦x¦INTEGER¦item");
        let clause = self.one("interface.clause", "¦¦USE FROM lib;¦USE FROM lib (x);¦USE FROM lib (y);¦REFERENCE FROM lib (x);¦USE FROM lib (x AS w);");
        format!(
            "SCHEMA lib; USE FROM s; ENTITY x; END_ENTITY; ENTITY y; held : OPTIONAL {held}; END_ENTITY; {extension} {demand} END_SCHEMA;\n\
             SCHEMA top; USE FROM s; {clause} END_SCHEMA;"
        )
    }
}

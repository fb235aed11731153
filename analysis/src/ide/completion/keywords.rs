//! The keywords that can stand in each place, written as the snippets that they expand to.

pub(super) type Keywords = &'static [&'static str];

pub(super) const SCHEMA: Keywords = &["SCHEMA ${1:name};\n\n$0\n\nEND_SCHEMA;"];

pub(super) const DECLARATIONS: Keywords = &[
    "ENTITY ${1:name};\n\t$0\nEND_ENTITY;",
    "TYPE ${1:name} = $0;\nEND_TYPE;",
    "FUNCTION ${1:name}(${2:argument} : ${3:REAL}) : ${4:LOGICAL};\n\t$0\nEND_FUNCTION;",
    "PROCEDURE ${1:name}(${2:argument} : ${3:REAL});\n\t$0\nEND_PROCEDURE;",
    "SUBTYPE_CONSTRAINT ${1:name} FOR $2;\n\t$0\nEND_SUBTYPE_CONSTRAINT;",
    "CONSTANT\n\t${1:name} : ${2:REAL} := $0;\nEND_CONSTANT;",
];

pub(super) const IN_SCHEMA: Keywords = &[
    "RULE ${1:name} FOR ($2);\nWHERE\n\t${3:WR1} : $0;\nEND_RULE;",
    "USE FROM $1 ($0);",
    "REFERENCE FROM $1 ($0);",
    "END_SCHEMA;",
];

pub(super) const ENTITY_HEAD: Keywords =
    &["SUBTYPE OF ($0)", "SUPERTYPE OF (ONEOF ($0))", "ABSTRACT SUPERTYPE"];

/// In the order that they must keep.
pub(super) const SECTIONS: Keywords = &["DERIVE", "INVERSE", "UNIQUE", "WHERE"];

pub(super) const CONSTRAINT_BODY: Keywords = &["ABSTRACT SUPERTYPE;", "TOTAL_OVER ($0);"];
pub(super) const ONEOF: Keywords = &["ONEOF ($0)"];
pub(super) const BETWEEN_SUBTYPES: Keywords = &["ANDOR", "AND"];

pub(super) const UNORDERED: Keywords = &["SET [${1:0}:${2:?}] OF $0", "BAG [${1:0}:${2:?}] OF $0"];

pub(super) const TYPES: Keywords = &[
    "STRING",
    "REAL",
    "INTEGER",
    "BOOLEAN",
    "LOGICAL",
    "NUMBER",
    "BINARY",
    "LIST [${1:0}:${2:?}] OF $0",
    "ARRAY [${1:1}:${2:3}] OF $0",
];

pub(super) const GENERAL_TYPES: Keywords = &["GENERIC", "GENERIC_ENTITY", "AGGREGATE OF $0"];
pub(super) const CONSTRUCTED_TYPES: Keywords = &["ENUMERATION OF ($0)", "SELECT ($0)"];

pub(super) const LOCALS: Keywords = &["LOCAL\n\t${1:name} : $0;\nEND_LOCAL;"];

pub(super) const STATEMENTS: Keywords = &[
    "IF $1 THEN\n\t$0\nEND_IF;",
    "RETURN ($0);",
    "REPEAT ${1:i} := ${2:1} TO $3;\n\t$0\nEND_REPEAT;",
    "CASE $1 OF\n\t$0\nEND_CASE;",
    "BEGIN\n\t$0\nEND;",
    "ALIAS ${1:name} FOR $2;\n\t$0\nEND_ALIAS;",
];

pub(super) const IN_LOOP: Keywords = &["ESCAPE;", "SKIP;"];
pub(super) const LOOP_CONDITIONS: Keywords = &["WHILE", "UNTIL"];

pub(super) const OPERANDS: Keywords =
    &["NOT", "QUERY(${1:each} <* $2 | $0)", "TRUE", "FALSE", "UNKNOWN", "PI", "CONST_E"];

pub(super) const OPERATORS: Keywords = &["AND", "OR", "XOR", "IN", "LIKE", "DIV", "MOD"];

/// The words that a snippet starts with.
pub(super) fn label(snippet: &str) -> &str {
    let end = snippet.find(|c: char| !c.is_ascii_uppercase() && c != '_' && c != ' ');
    snippet[..end.unwrap_or(snippet.len())].trim_end()
}

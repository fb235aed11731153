//! The built-in functions and procedures.

use crate::{Classes, Ty, is_same_name};

#[derive(Debug)]
pub struct BuiltIn {
    pub name: &'static str,
    /// Each as it would be declared, with the values that it takes.
    pub params: &'static [(&'static str, Classes)],
    pub result: Returns,
}

#[derive(Debug)]
pub enum Returns {
    Plain(Ty),
    /// The type of one of its arguments.
    Argument,
    /// A set of type names.
    TypeNames,
    /// A set of role names.
    RoleNames,
    /// A bag of the entity that its role names.
    Users,
    /// It is a procedure.
    Nothing,
}

const NUMBER: (&str, Classes) = ("v : NUMBER", Classes::NUMBER);
const ANY: (&str, Classes) = ("v : GENERIC", Classes::all());
const AGGREGATE: (&str, Classes) = ("v : AGGREGATE OF GENERIC", Classes::AGGREGATE);
const LIST: (&str, Classes) = ("VAR l : LIST OF GENERIC : t", Classes::AGGREGATE);
const POSITION: (&str, Classes) = ("p : INTEGER", Classes::NUMBER);

const fn plain(
    name: &'static str,
    params: &'static [(&'static str, Classes)],
    result: Ty,
) -> BuiltIn {
    BuiltIn { name, params, result: Returns::Plain(result) }
}

pub static BUILT_INS: [BuiltIn; 31] = [
    BuiltIn { name: "TYPEOF", params: &[ANY], result: Returns::TypeNames },
    plain("SIZEOF", &[AGGREGATE], Ty::INTEGER),
    BuiltIn {
        name: "USEDIN",
        params: &[ANY, ("role : STRING", Classes::STRING)],
        result: Returns::Users,
    },
    plain("EXISTS", &[ANY], Ty::BOOLEAN),
    BuiltIn { name: "ABS", params: &[NUMBER], result: Returns::Argument },
    plain("ACOS", &[NUMBER], Ty::REAL),
    plain("ASIN", &[NUMBER], Ty::REAL),
    plain("ATAN", &[("v1 : NUMBER", Classes::NUMBER), ("v2 : NUMBER", Classes::NUMBER)], Ty::REAL),
    plain("BLENGTH", &[("v : BINARY", Classes::BINARY)], Ty::INTEGER),
    plain("COS", &[NUMBER], Ty::REAL),
    plain("EXP", &[NUMBER], Ty::REAL),
    plain("FORMAT", &[NUMBER, ("format : STRING", Classes::STRING)], Ty::STRING),
    plain("HIBOUND", &[AGGREGATE], Ty::INTEGER),
    plain("HIINDEX", &[AGGREGATE], Ty::INTEGER),
    BuiltIn {
        name: "INSERT",
        params: &[LIST, ("e : GENERIC : t", Classes::all()), POSITION],
        result: Returns::Nothing,
    },
    plain("LENGTH", &[("v : STRING", Classes::STRING)], Ty::INTEGER),
    plain("LOBOUND", &[AGGREGATE], Ty::INTEGER),
    plain("LOG", &[NUMBER], Ty::REAL),
    plain("LOG10", &[NUMBER], Ty::REAL),
    plain("LOG2", &[NUMBER], Ty::REAL),
    plain("LOINDEX", &[AGGREGATE], Ty::INTEGER),
    BuiltIn {
        name: "NVL",
        params: &[
            ("v : GENERIC : t", Classes::all()),
            ("substitute : GENERIC : t", Classes::all()),
        ],
        result: Returns::Argument,
    },
    plain("ODD", &[("v : INTEGER", Classes::NUMBER)], Ty::LOGICAL),
    BuiltIn { name: "REMOVE", params: &[LIST, POSITION], result: Returns::Nothing },
    BuiltIn { name: "ROLESOF", params: &[ANY], result: Returns::RoleNames },
    plain("SIN", &[NUMBER], Ty::REAL),
    plain("SQRT", &[NUMBER], Ty::REAL),
    plain("TAN", &[NUMBER], Ty::REAL),
    plain("VALUE", &[("v : STRING", Classes::STRING)], Ty::NUMBER),
    plain(
        "VALUE_IN",
        &[
            ("c : AGGREGATE OF GENERIC : t", Classes::AGGREGATE),
            ("v : GENERIC : t", Classes::all()),
        ],
        Ty::LOGICAL,
    ),
    plain("VALUE_UNIQUE", &[AGGREGATE], Ty::LOGICAL),
];

/// The position in [`BUILT_INS`] of the one with this name.
pub fn find(name: &str) -> Option<usize> {
    BUILT_INS.iter().position(|it| is_same_name(it.name, name))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_lexer_reserves_exactly_these() {
        let mut names: Vec<_> = super::BUILT_INS.iter().map(|it| it.name).collect();
        names.sort_unstable();
        assert_eq!(names, express_syntax::SyntaxKind::BUILT_INS);
    }
}

//! The built-in functions and procedures.

use self::Returns::*;
use crate::numbers::Arithmetic;
use crate::{Classes, Number, Ty, is_same_name};

/// What a call of a built-in gives.
#[derive(Debug)]
pub enum Returns {
    Plain(Ty),
    /// The type of one of its arguments.
    Argument,
    /// A set of the names of types or roles.
    Names,
    /// A bag of the entity that its role names.
    Users,
    /// It is a procedure.
    Nothing,
}

/// A parameter as it would be declared, with the values that it takes.
type Param = (&'static str, Classes);

const NUMBER: Param = ("v : NUMBER", Classes::NUMBER);
const STRING: Param = ("v : STRING", Classes::STRING);
const ANY: Param = ("v : GENERIC", Classes::all());
const LABELLED: Param = ("v : GENERIC : t", Classes::all());
const AGGREGATE: Param = ("v : AGGREGATE OF GENERIC", Classes::AGGREGATE);
const LIST: Param = ("VAR l : LIST OF GENERIC : t", Classes::AGGREGATE);
const POSITION: Param = ("p : INTEGER", Classes::NUMBER);

macro_rules! built_ins {
    ($($variant:ident $name:literal $params:tt -> $result:expr;)*) => {
        /// A function or procedure that every schema has.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum BuiltIn {
            $($variant,)*
        }

        impl BuiltIn {
            /// The most used come first.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name, in upper case.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn params(self) -> &'static [Param] {
                match self {
                    $(Self::$variant => const { &$params },)*
                }
            }

            pub fn result(self) -> Returns {
                match self {
                    $(Self::$variant => $result,)*
                }
            }
        }
    };
}

built_ins! {
    Typeof "TYPEOF" [ANY] -> Names;
    Sizeof "SIZEOF" [AGGREGATE] -> Plain(Ty::INTEGER);
    Usedin "USEDIN" [ANY, ("role : STRING", Classes::STRING)] -> Users;
    Exists "EXISTS" [ANY] -> Plain(Ty::BOOLEAN);
    Abs "ABS" [NUMBER] -> Argument;
    Acos "ACOS" [NUMBER] -> Plain(Ty::REAL);
    Asin "ASIN" [NUMBER] -> Plain(Ty::REAL);
    Atan "ATAN" [("v1 : NUMBER", Classes::NUMBER), ("v2 : NUMBER", Classes::NUMBER)]
        -> Plain(Ty::REAL);
    Blength "BLENGTH" [("v : BINARY", Classes::BINARY)] -> Plain(Ty::INTEGER);
    Cos "COS" [NUMBER] -> Plain(Ty::REAL);
    Exp "EXP" [NUMBER] -> Plain(Ty::REAL);
    Format "FORMAT" [NUMBER, ("format : STRING", Classes::STRING)] -> Plain(Ty::STRING);
    Hibound "HIBOUND" [AGGREGATE] -> Plain(Ty::INTEGER);
    Hiindex "HIINDEX" [AGGREGATE] -> Plain(Ty::INTEGER);
    Insert "INSERT" [LIST, ("e : GENERIC : t", Classes::all()), POSITION] -> Nothing;
    Length "LENGTH" [STRING] -> Plain(Ty::INTEGER);
    Lobound "LOBOUND" [AGGREGATE] -> Plain(Ty::INTEGER);
    Log "LOG" [NUMBER] -> Plain(Ty::REAL);
    Log10 "LOG10" [NUMBER] -> Plain(Ty::REAL);
    Log2 "LOG2" [NUMBER] -> Plain(Ty::REAL);
    Loindex "LOINDEX" [AGGREGATE] -> Plain(Ty::INTEGER);
    Nvl "NVL" [LABELLED, ("substitute : GENERIC : t", Classes::all())] -> Argument;
    Odd "ODD" [("v : INTEGER", Classes::NUMBER)] -> Plain(Ty::LOGICAL);
    Remove "REMOVE" [LIST, POSITION] -> Nothing;
    Rolesof "ROLESOF" [ANY] -> Names;
    Sin "SIN" [NUMBER] -> Plain(Ty::REAL);
    Sqrt "SQRT" [NUMBER] -> Plain(Ty::REAL);
    Tan "TAN" [NUMBER] -> Plain(Ty::REAL);
    Value "VALUE" [STRING] -> Plain(Ty::NUMBER);
    ValueIn "VALUE_IN" [("c : AGGREGATE OF GENERIC : t", Classes::AGGREGATE), LABELLED]
        -> Plain(Ty::LOGICAL);
    ValueUnique "VALUE_UNIQUE" [AGGREGATE] -> Plain(Ty::LOGICAL);
}

impl BuiltIn {
    /// The one with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| is_same_name(it.name(), name))
    }

    pub fn is_procedure(self) -> bool {
        matches!(self.result(), Nothing)
    }
}

impl BuiltIn {
    /// What the function does, if it takes one number and gives one.
    pub fn arithmetic(self) -> Option<fn(Number) -> Arithmetic> {
        Some(match self {
            Self::Abs => |it| if it.real() < 0.0 { it.checked_neg() } else { Ok(it) },
            Self::Acos => |it| Number::finite(it.real().acos()),
            Self::Asin => |it| Number::finite(it.real().asin()),
            Self::Cos => |it| Number::finite(it.real().cos()),
            Self::Exp => |it| Number::finite(it.real().exp()),
            Self::Log => |it| it.logarithm(f64::ln),
            Self::Log2 => |it| it.logarithm(f64::log2),
            Self::Log10 => |it| it.logarithm(f64::log10),
            Self::Sin => |it| Number::finite(it.real().sin()),
            Self::Sqrt => |it| Number::finite(it.real().sqrt()),
            Self::Tan => |it| Number::finite(it.real().tan()),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_lexer_reserves_exactly_these() {
        let mut names: Vec<_> = super::BuiltIn::ALL.iter().map(|it| it.name()).collect();
        names.sort_unstable();
        assert_eq!(names, express_syntax::SyntaxKind::BUILT_INS);
    }
}

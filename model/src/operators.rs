//! The operators of EXPRESS.

use express_syntax::SyntaxKind;

/// Declares an enum of operators, each with the token that writes it.
macro_rules! operators {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $token:ident,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            /// The operator that a token of this kind writes.
            pub fn of(token: SyntaxKind) -> Option<Self> {
                match token {
                    $(SyntaxKind::$token => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// How it is written.
            pub fn text(self) -> &'static str {
                let token = match self {
                    $(Self::$variant => SyntaxKind::$token,)*
                };
                token.text().unwrap_or_default()
            }
        }
    };
}

operators! {
    /// An operator that stands before its operand.
    UnaryOp {
        Plus = Plus,
        Minus = Minus,
        Not = NotKw,
    }
}

operators! {
    /// An operator that stands between its operands.
    BinaryOp {
        /// Adds numbers, joins strings or binaries, and unites aggregates.
        Add = Plus,
        /// Subtracts numbers, and takes elements out of an aggregate.
        Subtract = Minus,
        /// Multiplies numbers, and intersects aggregates.
        Multiply = Star,
        /// `/`, which always gives a real.
        Divide = Slash,
        /// `DIV`, which always gives an integer.
        Div = DivKw,
        Mod = ModKw,
        Power = DoubleStar,
        And = AndKw,
        Or = OrKw,
        Xor = XorKw,
        Equal = Equal,
        NotEqual = NotEqual,
        InstanceEqual = InstanceEqual,
        InstanceNotEqual = InstanceNotEqual,
        Less = Less,
        /// Between aggregates it tests for a subset.
        LessEqual = LessEqual,
        Greater = Greater,
        /// Between aggregates it tests for a superset.
        GreaterEqual = GreaterEqual,
        In = InKw,
        Like = LikeKw,
        /// `||`, which joins partial entity values into one instance.
        Combine = DoublePipe,
    }
}

impl BinaryOp {
    /// The operator that gives the same when its operands change places, if it is a comparison.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessEqual => Self::GreaterEqual,
            Self::Greater => Self::Less,
            Self::GreaterEqual => Self::LessEqual,
            other => other,
        }
    }

    /// The comparison that is true when this one is false.
    #[inline]
    pub fn negated(self) -> Option<Self> {
        use BinaryOp::*;
        let opposites = [
            (Equal, NotEqual),
            (InstanceEqual, InstanceNotEqual),
            (Less, GreaterEqual),
            (Greater, LessEqual),
        ];
        let mut both_ways = opposites.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
        both_ways.find(|it| it.0 == self).map(|it| it.1)
    }

    /// Whether it tests for equality, order or membership.
    pub fn is_comparison(self) -> bool {
        use BinaryOp::*;
        matches!(self, Equal | NotEqual | InstanceEqual | InstanceNotEqual)
            || matches!(self, Less | LessEqual | Greater | GreaterEqual | In)
    }
}

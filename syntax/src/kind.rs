//! The kinds of token and node, and the reserved words.

macro_rules! syntax_kinds {
    (
        punctuation { $($mark:ident = $mark_text:literal,)* }
        keywords { $($word:ident = $word_text:literal,)* }
        built_ins { $($built_in:literal,)* }
        others { $($(#[$doc:meta])* $other:ident,)* }
    ) => {
        /// What a token or a node is.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u16)]
        pub enum SyntaxKind {
            $($mark,)*
            $($word,)*
            $($(#[$doc])* $other,)*
        }

        impl SyntaxKind {
            pub const PUNCTUATION: &[Self] = &[$(Self::$mark,)*];
            pub const KEYWORDS: &[Self] = &[$(Self::$word,)*];
            /// The words that lex as [`SyntaxKind::BuiltIn`].
            pub const BUILT_INS: &[&str] = &[$($built_in,)*];
            const ALL: &[Self] = &[$(Self::$mark,)* $(Self::$word,)* $(Self::$other,)*];

            /// The one spelling of a mark, or the upper-case spelling of a keyword.
            pub fn text(self) -> Option<&'static str> {
                match self {
                    $(Self::$mark => Some($mark_text),)*
                    $(Self::$word => Some($word_text),)*
                    _ => None,
                }
            }

            pub(crate) fn is_mark(self) -> bool {
                matches!(self, $(Self::$mark)|*)
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Self::$word)|*)
            }

            fn of_upper_case(word: &[u8]) -> Option<Self> {
                match word {
                    $(_ if word == $word_text.as_bytes() => Some(Self::$word),)*
                    $(_ if word == $built_in.as_bytes() => Some(Self::BuiltIn),)*
                    _ => None,
                }
            }
        }
    };
}

syntax_kinds! {
    punctuation {
        Semicolon = ";", Colon = ":", Comma = ",", Dot = ".", Backslash = "\\", LParen = "(",
        RParen = ")", LBracket = "[", RBracket = "]", LBrace = "{", RBrace = "}",
        Question = "?", Pipe = "|", DoublePipe = "||", Plus = "+", Minus = "-", Star = "*",
        DoubleStar = "**", Slash = "/", Assign = ":=", Equal = "=", NotEqual = "<>", Less = "<",
        LessEqual = "<=", Greater = ">", GreaterEqual = ">=", InstanceEqual = ":=:",
        InstanceNotEqual = ":<>:", QueryFrom = "<*",
    }
    keywords {
        AbstractKw = "ABSTRACT", AggregateKw = "AGGREGATE", AliasKw = "ALIAS", AndKw = "AND",
        AndorKw = "ANDOR", ArrayKw = "ARRAY", AsKw = "AS", BagKw = "BAG",
        BasedOnKw = "BASED_ON", BeginKw = "BEGIN", BinaryKw = "BINARY", BooleanKw = "BOOLEAN",
        ByKw = "BY", CaseKw = "CASE", ConstantKw = "CONSTANT", ConstEKw = "CONST_E",
        DeriveKw = "DERIVE", DivKw = "DIV", ElseKw = "ELSE", EndKw = "END",
        EndAliasKw = "END_ALIAS", EndCaseKw = "END_CASE", EndConstantKw = "END_CONSTANT",
        EndEntityKw = "END_ENTITY", EndFunctionKw = "END_FUNCTION", EndIfKw = "END_IF",
        EndLocalKw = "END_LOCAL", EndProcedureKw = "END_PROCEDURE", EndRepeatKw = "END_REPEAT",
        EndRuleKw = "END_RULE", EndSchemaKw = "END_SCHEMA",
        EndSubtypeConstraintKw = "END_SUBTYPE_CONSTRAINT", EndTypeKw = "END_TYPE",
        EntityKw = "ENTITY", EnumerationKw = "ENUMERATION", EscapeKw = "ESCAPE",
        ExtensibleKw = "EXTENSIBLE", FalseKw = "FALSE", FixedKw = "FIXED", ForKw = "FOR",
        FromKw = "FROM", FunctionKw = "FUNCTION", GenericKw = "GENERIC",
        GenericEntityKw = "GENERIC_ENTITY", IfKw = "IF", InKw = "IN", IntegerKw = "INTEGER",
        InverseKw = "INVERSE", LikeKw = "LIKE", ListKw = "LIST", LocalKw = "LOCAL",
        LogicalKw = "LOGICAL", ModKw = "MOD", NotKw = "NOT", NumberKw = "NUMBER", OfKw = "OF",
        OneofKw = "ONEOF", OptionalKw = "OPTIONAL", OrKw = "OR", OtherwiseKw = "OTHERWISE",
        PiKw = "PI", ProcedureKw = "PROCEDURE", QueryKw = "QUERY", RealKw = "REAL",
        ReferenceKw = "REFERENCE", RenamedKw = "RENAMED", RepeatKw = "REPEAT",
        ReturnKw = "RETURN", RuleKw = "RULE", SchemaKw = "SCHEMA", SelectKw = "SELECT",
        SelfKw = "SELF", SetKw = "SET", SkipKw = "SKIP", StringKw = "STRING",
        SubtypeKw = "SUBTYPE", SubtypeConstraintKw = "SUBTYPE_CONSTRAINT",
        SupertypeKw = "SUPERTYPE", ThenKw = "THEN", ToKw = "TO", TotalOverKw = "TOTAL_OVER",
        TrueKw = "TRUE", TypeKw = "TYPE", UniqueKw = "UNIQUE", UnknownKw = "UNKNOWN",
        UntilKw = "UNTIL", UseKw = "USE", VarKw = "VAR", WhereKw = "WHERE", WhileKw = "WHILE",
        WithKw = "WITH", XorKw = "XOR",
    }
    built_ins {
        "ABS", "ACOS", "ASIN", "ATAN", "BLENGTH", "COS", "EXISTS", "EXP", "FORMAT", "HIBOUND",
        "HIINDEX", "INSERT", "LENGTH", "LOBOUND", "LOG", "LOG10", "LOG2", "LOINDEX", "NVL",
        "ODD", "REMOVE", "ROLESOF", "SIN", "SIZEOF", "SQRT", "TAN", "TYPEOF", "USEDIN", "VALUE",
        "VALUE_IN", "VALUE_UNIQUE",
    }
    others {
        Whitespace, EmbeddedRemark, TailRemark,
        Ident,
        /// The name of a built-in function or procedure.
        BuiltIn,
        IntegerLiteral, RealLiteral, BinaryLiteral, StringLiteral, EncodedStringLiteral,
        /// A run of letters and digits that is neither a name nor a number.
        BadWord,
        BadCharacter, BadEncodedString, UnclosedString, UnclosedRemark,
        /// Past the last token. Also the empty item that ends every file.
        Eof,

        SourceFile,
        /// The white space and remarks before an item.
        Trivia,
        /// Tokens that fit no production.
        Error,
        /// A name where it is declared.
        Name,
        /// A name where it is used: as a type, as an expression or in a list.
        NameRef,
        NameList,

        SchemaHead, SchemaEnd, Interface, InterfaceItem, ConstantBlock, ConstantDecl, TypeDecl,
        EntityDecl, SubtypeConstraintDecl, FunctionDecl, ProcedureDecl, RuleDecl,

        SupertypeClause, SubtypeClause, OneOf, SupertypeAnd, SupertypeAndOr, SupertypeParen,
        TotalOver, ExplicitAttr, DeriveClause, DerivedAttr, InverseClause, InverseAttr,
        InverseTarget, QualifiedAttr, UniqueClause, UniqueRule, WhereClause, DomainRule,

        SimpleType, AggregateType, GenericType, EnumType, SelectType, Bounds, Width, TypeLabel,

        ParamList, Param, LocalBlock, LocalDecl, Block, AliasStmt, AssignStmt, CallStmt, CaseStmt,
        CaseArm, CompoundStmt, EscapeStmt, IfStmt, NullStmt, RepeatStmt, IncrementControl,
        WhileControl, UntilControl, ReturnStmt, SkipStmt,

        Literal, SelfExpr, ParenExpr, UnaryExpr,
        /// All the operands and operators of one precedence level, side by side, so that a long
        /// sum makes a wide tree and not a deep one.
        BinaryExpr,
        /// An operand and all its qualifiers, side by side.
        QualifiedExpr,
        AttrQualifier, GroupQualifier, IndexQualifier, CallExpr, ArgList, AggregateExpr,
        Repetition, IntervalExpr, QueryExpr,
    }
}

impl SyntaxKind {
    #[inline]
    pub fn is_trivia(self) -> bool {
        self == Self::Whitespace || self.is_remark()
    }

    #[inline]
    pub fn is_remark(self) -> bool {
        matches!(self, Self::EmbeddedRemark | Self::TailRemark)
    }

    /// Reserved since the 2004 edition only. Where one is used as a name, the tree has an `Ident`.
    pub fn is_later_keyword(self) -> bool {
        matches!(
            self,
            Self::BasedOnKw
                | Self::EndSubtypeConstraintKw
                | Self::ExtensibleKw
                | Self::GenericEntityKw
                | Self::RenamedKw
                | Self::SubtypeConstraintKw
                | Self::TotalOverKw
                | Self::WithKw
        )
    }

    #[inline]
    pub(crate) fn from_raw(raw: rowan::SyntaxKind) -> Self {
        Self::ALL.get(usize::from(raw.0)).copied().unwrap_or(Self::Error)
    }

    pub(crate) fn raw(self) -> rowan::SyntaxKind {
        rowan::SyntaxKind(self as u16)
    }
}

/// The keyword that `word` spells in any letter case, or `BuiltIn` for a built-in's name.
pub fn keyword(word: &str) -> Option<SyntaxKind> {
    let mut buffer = [0; "END_SUBTYPE_CONSTRAINT".len()];
    let upper = buffer.get_mut(..word.len())?;
    upper.copy_from_slice(word.as_bytes());
    upper.make_ascii_uppercase();
    SyntaxKind::of_upper_case(upper)
}

/// Whether either edition reserves `word`.
pub fn is_reserved(word: &str) -> bool {
    keyword(word).is_some()
}

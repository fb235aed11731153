//! Every rule: its name, its default level and, if it is off until asked for, its group.
//!
//! The rule `a-b` also has the example `examples/a-b.exp`, and the messages `rule_a_b` (its summary)
//! and `why_a_b` (its explanation).

use super::{Entry, RuleGroup, Severity};

macro_rules! rules {
    (@group) => { None::<RuleGroup> };
    (@group $group:ident) => { Some(RuleGroup::$group) };
    ($($rule:ident $name:literal $severity:ident $(in $group:ident)?;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $($rule,)*
        }

        impl Rule {
            pub const ALL: &[Self] = &[$(Self::$rule,)*];

            pub(super) fn entry(self) -> &'static Entry {
                match self {
                    $(Self::$rule => &const {
                        Entry {
                            name: $name,
                            severity: Severity::$severity,
                            group: rules!(@group $($group)?),
                            example: include_str!(concat!("examples/", $name, ".exp")),
                        }
                    },)*
                }
            }
        }
    };
}

rules! {
    SyntaxError "syntax-error" Error;
    InvisibleCharacter "invisible-character" Error;
    NonstandardSyntax "nonstandard-syntax" Warning;
    UndefinedName "undefined-name" Error;
    WrongKind "wrong-kind" Error;
    DuplicateName "duplicate-name" Error;
    AmbiguousName "ambiguous-name" Error;
    AmbiguousItem "ambiguous-item" Warning;
    UnknownSchema "unknown-schema" Error;
    UnknownItem "unknown-item" Error;
    UninterfacedGroup "uninterfaced-group" Warning;
    NotASubtype "not-a-subtype" Error;
    InheritanceCycle "inheritance-cycle" Error;
    ListedTwice "listed-twice" Warning;
    NeverInstantiable "never-instantiable" Warning;
    AbstractWithoutSubtype "abstract-without-subtype" Hint;
    OneofOmitsSubtype "oneof-omits-subtype" Hint;
    InvalidRedeclaration "invalid-redeclaration" Error;
    LooseRedeclaration "loose-redeclaration" Warning;
    AttributeClash "attribute-clash" Warning;
    AmbiguousAttribute "ambiguous-attribute" Error;
    UndefinedAttribute "undefined-attribute" Error;
    ImpossibleAttribute "impossible-attribute" Warning;
    AttributeOfFutureMember "attribute-of-future-member" Info;
    ImpossibleGroup "impossible-group" Warning;
    ImpossibleIndex "impossible-index" Warning;
    InvalidInverse "invalid-inverse" Error;
    InvalidUnique "invalid-unique" Error;
    InvalidBounds "invalid-bounds" Error;
    MisplacedType "misplaced-type" Error;
    TypeCycle "type-cycle" Error;
    RecursiveType "recursive-type" Warning;
    InvalidExtension "invalid-extension" Error;
    TypeMismatch "type-mismatch" Error;
    DoubtfulType "doubtful-type" Warning;
    AggregateMismatch "aggregate-mismatch" Warning;
    UnrelatedEnumeration "unrelated-enumeration" Error;
    ArgumentCount "argument-count" Error;
    NonLogicalRule "non-logical-rule" Error;
    InvalidStatement "invalid-statement" Error;
    MissingReturn "missing-return" Warning;
    ValueDoesNotFit "value-does-not-fit" Warning;
    InvalidConstruction "invalid-construction" Warning;
    CircularDefinition "circular-definition" Warning;
    UnsettledGeneric "unsettled-generic" Warning;
    DetachedRule "detached-rule" Warning;
    ImpossibleTypeTest "impossible-type-test" Warning;
    UnlikelyTypeTest "unlikely-type-test" Info;
    ConstantCondition "constant-condition" Warning;
    ComparedWithIndeterminate "compared-with-indeterminate" Warning;
    ImpossibleNumber "impossible-number" Warning;
    UnusedIterationVariable "unused-iteration-variable" Warning;
    RepeatedRule "repeated-rule" Warning;
    RepeatedOperand "repeated-operand" Warning;
    ImpliedAlternative "implied-alternative" Info;
    RepeatedArgument "repeated-argument" Warning;
    IgnoredParameters "ignored-parameters" Warning;
    UnsetLocal "unset-local" Warning;
    LocalNamedLikeIndex "local-named-like-index" Warning;
    LoopNeverRepeats "loop-never-repeats" Warning;
    IncompleteDispatch "incomplete-dispatch" Info;
    UnguardedSubtypeAttribute "unguarded-subtype-attribute" Info;
    UnknownTypeString "unknown-type-string" Warning;
    UnknownRoleString "unknown-role-string" Warning;
    ImpossibleRole "impossible-role" Warning;
    WrongSchemaString "wrong-schema-string" Warning;
    LowerCaseString "lower-case-string" Warning;
    PrunedTypeString "pruned-type-string" Info;
    UnusedInterface "unused-interface" Hint;
    UnusedLocal "unused-local" Hint;
    UnusedParameter "unused-parameter" Hint;
    DanglingTag "dangling-tag" Warning;
    DanglingLink "dangling-link" Warning;
    PropositionWithoutText "proposition-without-text" Warning;
    IsoNameCase "iso-name-case" Info in IsoStyle;
    IsoRuleLabel "iso-rule-label" Info in IsoStyle;
    ReferenceCase "reference-case" Info in IsoStyle;
    InterfacedTypeString "interfaced-type-string" Info in IsoStyle;
    LongFormClash "long-form-clash" Info in IsoStyle;
    NonExpressCharacter "non-express-character" Warning in CharacterSet;
    UnguardedOptional "unguarded-optional" Hint in Guesses;
    UnusedType "unused-type" Hint in Guesses;
    UnevenInverse "uneven-inverse" Hint in Guesses;
    MissingSiblingRule "missing-sibling-rule" Hint in Guesses;
    OptionalArrayBound "optional-array-bound" Hint in Guesses;
    MixedSelect "mixed-select" Hint in Guesses;
    RedundantCondition "redundant-condition" Info in Pedantic;
    OcrIdentifier "ocr-identifier" Error;
    OcrKeyword "ocr-keyword" Error;
    OcrPunctuation "ocr-punctuation" Error;
    PrintedDialect "printed-dialect" Warning;
    OcrUnreadable "ocr-unreadable" Error;
    ReferenceDeparture "reference-departure" Info;
    MissingReference "missing-reference" Info;
    InvalidSuppression "invalid-suppression" Warning;
    TooManySupertypes "too-many-supertypes" Error;
    TooManyDiagnostics "too-many-diagnostics" Error;
    // The rules from here on are about exchange files.
    DataSyntax "data-syntax" Error;
    DataHeader "data-header" Error;
    DataEncoding "data-encoding" Info;
    DataSkipped "data-skipped" Info;
    DataEntity "data-entity" Error;
    DataParameterCount "data-parameter-count" Error;
    DataMissingValue "data-missing-value" Error;
    DataType "data-type" Error;
    DataSpecialType "data-special-type" Warning;
    DataReference "data-reference" Error;
    DataBounds "data-bounds" Error;
    DataDuplicate "data-duplicate" Error;
    DataInverse "data-inverse" Error;
    WhereRule "where-rule" Error;
    UniqueRule "unique-rule" Error;
    GlobalRule "global-rule" Error;
    NotEvaluated "not-evaluated" Error;
    UnmetExpectation "unmet-expectation" Error;
}

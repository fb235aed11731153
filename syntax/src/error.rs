//! Syntax errors as data. The crate that shows them chooses their words.

use rowan::TextRange;
use strum::{IntoStaticStr, VariantNames};

use crate::SyntaxKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SyntaxError {
    /// The faulty token or, where something is missing, the token before the gap.
    pub range: TextRange,
    pub kind: ErrorKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorKind {
    Unexpected {
        expected: Expected,
        found: SyntaxKind,
    },
    /// A clause ends without its `;`, and nothing else is wrong with it.
    MissingSemicolon {
        after: Part,
    },
    /// A block lacks its closer. `opener` is its first keyword, counted from the item's start.
    /// [`unclosed_block`](crate::unclosed_block) says where the author left the closer out.
    Unclosed {
        opener: TextRange,
        closer: SyntaxKind,
    },
    /// A word, number or mark with a zero-width character inside. It is read without that.
    SplitToken,
    /// An en or em dash that stands for `--`. The rest of its line is read as a remark.
    DashForRemark {
        may_be_minus: bool,
    },
    TooDeep,
    ReservedName,
    StrayKeyword,
    SupertypeAfterSubtype,
    /// `SELECT` or `ENUMERATION` outside a type declaration.
    AnonymousType,
    /// As in `a < b < c`.
    ChainedOperator,
    EmptyFunction,
    EmptyLocalBlock,
    VarOutsideProcedure,
    AlgorithmHeadOrder,
    EntitySectionOrder,
    CommaBetweenSubtypes,
    OrderedInverse,
    GenericEntityNotExtensible,
    OptionalOutsideArray,
    UniqueInUnordered,
    BranchAfterOtherwise,
    RealWithoutDigit,
    UnmarkedRemark,
}

/// What the grammar wanted in the place of a token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Part(Part),
    Token(SyntaxKind, TokenContext),
}

/// Where an expected token belongs, and what may go with it or in its place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenContext {
    After(Part),
    Before(Part),
    Between(Part),
    And(Part),
    Or(Part),
    OrAfter(SyntaxKind, Part),
    OrIn(SyntaxKind, Part),
}

/// A part of the grammar that an error message can name. A variant that starts with `Any` or `New`
/// is worded as "an entity", and the one without it as "the entity". As a string, it is the name of
/// its message.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(prefix = "part_", serialize_all = "snake_case")]
pub enum Part {
    Token(SyntaxKind),
    Declaration,
    SchemaName,
    OtherSchema,
    InterfaceClause,
    InterfacedItems,
    InterfacedName,
    NewName,
    AnyConstant,
    Constant,
    NewConstantName,
    ConstantName,
    ConstantValue,
    Name,
    FirstRule,
    Rule,
    RuleLabel,
    Type,
    TypeName,
    UnderlyingType,
    SelectMembers,
    EnumerationItems,
    EnumerationItem,
    ExtendedType,
    Width,
    ElementType,
    Bounds,
    TypeLabel,
    AnyEntity,
    Entity,
    EntityName,
    EntityHead,
    AnySupertype,
    Supertypes,
    Subtypes,
    OneOfChoices,
    SubtypeOrOneOf,
    AnyAttribute,
    Attribute,
    AnyAttributeName,
    AttributeName,
    NewAttributeName,
    SupertypeAfterSelf,
    AttributeAfterSupertype,
    AnyDerivedAttribute,
    DerivedAttribute,
    DerivedValue,
    AnyInverseAttribute,
    InverseAttribute,
    InverseType,
    InverseTarget,
    AnyUniquenessRule,
    UniquenessRule,
    ConstraintName,
    ConstrainedEntity,
    AbstractSupertype,
    TotalOverEntities,
    SupertypeExpression,
    FunctionName,
    ResultType,
    ProcedureName,
    ProcedureHead,
    RuleName,
    RuleHead,
    ConstrainedEntities,
    RuleEntities,
    Parameter,
    NewParameterName,
    ParameterName,
    AnyVariable,
    Variable,
    NewVariableName,
    VariableName,
    AnyStatement,
    FirstStatement,
    Statement,
    ClosingKeyword,
    AliasName,
    AliasedVariable,
    Procedure,
    ProcedureCall,
    Assignment,
    Selector,
    CaseLabel,
    Condition,
    FirstLoopControl,
    LoopVariable,
    FirstBound,
    LoopControls,
    ReturnedValue,
    ReturnStatement,
    Expression,
    Operator,
    NameAfterDot,
    EntityAfterBackslash,
    Index,
    Argument,
    Element,
    AnyInterval,
    Interval,
    QueryVariable,
    QueryCondition,
}

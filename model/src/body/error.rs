//! What lowering found wrong, as data.

use express_syntax::TextRange;

use super::expr::{Access, NameSet, VariableId};
use super::text::Text;
use crate::{AttrId, BinaryOp, BuiltIn, Classes, DeclId, DeclKind, Def, ImportId, SchemaId, Ty};

#[derive(Debug)]
pub struct Error {
    pub kind: ErrorKind,
    /// The name, the expression or the string at fault.
    pub range: TextRange,
    /// The innermost declaration around it.
    pub within: Option<DeclId>,
}

#[derive(Debug)]
pub enum ErrorKind {
    /// Nothing in scope has the name.
    UndefinedName {
        wanted: Wanted,
    },
    /// Nothing in scope has the name, and it stands alone in an expression or before a qualifier.
    UndefinedValue {
        /// The innermost variable in scope.
        scope: Option<VariableId>,
        /// The enumeration that the place expects.
        enumeration: Option<DeclId>,
    },
    /// Two interfaced declarations have the name.
    AmbiguousName(DeclId, DeclId),
    WrongKind {
        found: DeclId,
        wanted: Wanted,
    },
    /// A procedure is called as a function, or a function as a procedure.
    WrongKindOfBuiltIn(BuiltIn),
    /// The entity after a `\` is interfaced only implicitly.
    UninterfacedGroup,
    SelfOutsideEntity,
    UndeclaredTypeLabel,
    UndefinedEnumItem {
        enumeration: DeclId,
    },
    /// Two enumerations have the item. `is_settled` says that the expected type tells which is meant.
    AmbiguousEnumItem {
        one: (DeclId, u32),
        other: (DeclId, u32),
        is_settled: bool,
    },
    /// The entity in a redeclaration, an INVERSE, or a UNIQUE rule has no such attribute.
    UndefinedAttribute {
        entity: DeclId,
    },
    /// No value of the type has such an attribute.
    UndefinedAttributeOfValue {
        receiver: Ty,
    },
    /// Only a member that an extension may add to the select could have the attribute.
    AttributeOfFutureMember {
        receiver: Ty,
    },
    /// The attribute belongs to an entity that a ONEOF keeps apart from the receiver.
    AttributeKeptApart {
        receiver: Ty,
        attribute: AttrId,
    },
    /// Two supertypes each declare an attribute of the name.
    AmbiguousAttribute(AttrId, AttrId),
    /// The entity that qualifies an attribute is no supertype of `entity`.
    NotASupertype {
        group: DeclId,
        entity: DeclId,
        place: Qualifying,
    },
    ArgumentCount {
        callee: Def,
        expected: usize,
        given: usize,
    },
    /// The value can be of none of the classes that its place takes.
    WrongClass {
        role: Role,
        wanted: Classes,
        found: Ty,
    },
    CannotCombine {
        operator: BinaryOp,
        left: Ty,
        right: Ty,
    },
    /// An operation joins aggregates whose elements have nothing in common.
    MixedElements(Ty, Ty),
    NotAssignable {
        what: Unassignable,
        access: Access,
    },
    UnknownSchema,
    SchemaInterfacesItself,
    /// The schema in an interface clause has nothing of the name.
    AbsentInterfacedName {
        import: ImportId,
        from: SchemaId,
    },
    /// The schema in an interface clause only REFERENCEs the name, and so cannot pass it on.
    OnlyReferenced {
        import: ImportId,
        from: SchemaId,
        decl: DeclId,
    },
    /// A string that should name a type or a role does not.
    InString {
        text: Box<Text>,
        set: NameSet,
        error: StringError,
    },
}

/// What is wrong with `'SCHEMA.TYPE'` or `'SCHEMA.ENTITY.ATTRIBUTE'`.
#[derive(Debug, Clone, Copy)]
pub enum StringError {
    /// It has the wrong number of dots.
    Malformed,
    /// It is the name of this declaration, with no schema before it.
    LacksSchema(DeclId),
    /// It puts a schema before a keyword such as REAL.
    KeywordWithSchema,
    /// No schema declares the type. It was looked for in `scope`.
    UndefinedType {
        scope: SchemaId,
    },
    /// The type is declared, but the schema that the string names does not see it.
    UninterfacedType {
        schema: Option<SchemaId>,
        decl: DeclId,
    },
    WrongKind(DeclId),
    /// The type is right, but what stands before it is no schema.
    UnknownSchema(DeclId),
    UndefinedAttribute {
        entity: DeclId,
    },
}

/// What a name must stand for where it is written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wanted {
    Type,
    /// What a defined type stands for, which cannot be an entity.
    UnderlyingType,
    Entity,
    Callable,
    Procedure,
    Value,
    /// What stands before a dot: an enumeration, or a value with attributes.
    EnumerationOrValue,
    /// What a USE may list.
    Usable,
    /// What a REFERENCE may list.
    Referenceable,
}

impl Wanted {
    /// Whether the name of such a declaration may be written there.
    pub fn accepts(self, kind: &DeclKind) -> bool {
        match self {
            Self::Type | Self::Usable => kind.is_named_type(),
            Self::UnderlyingType => matches!(kind, DeclKind::Type(_)),
            Self::Entity => matches!(kind, DeclKind::Entity(_)),
            Self::Callable => matches!(kind, DeclKind::Function(_) | DeclKind::Entity(_)),
            Self::Procedure => matches!(kind, DeclKind::Procedure(_)),
            Self::Value | Self::EnumerationOrValue => {
                kind.is_named_type()
                    || matches!(kind, DeclKind::Constant(..) | DeclKind::Function(_))
            }
            Self::Referenceable => !matches!(kind, DeclKind::Rule | DeclKind::SubtypeConstraint),
        }
    }
}

/// Where an attribute is qualified by an entity outside expressions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Qualifying {
    Redeclaration,
    Unique,
    Inverse,
}

/// The part that a value plays in the code around it.
#[derive(Debug, Clone, Copy)]
pub enum Role {
    Width,
    Bound,
    Condition,
    LoopLimit,
    Repetition,
    QuerySource,
    /// The operand of a unary `+` or `-`.
    Signed,
    /// The operand of NOT.
    Negated,
    Operand(BinaryOp),
    IntervalPart,
    Argument(BuiltIn),
    /// What stands before a `\`.
    GroupBase,
    Index,
    /// What stands before `[index]`.
    Indexed,
    /// What stands before `[first : last]`.
    Sliced,
}

/// What is assigned to, or passed as a VAR argument, in place of a variable.
#[derive(Debug, Clone, Copy)]
pub enum Unassignable {
    LoopVariable,
    /// An ALIAS of a loop's variable or of a constant.
    ReadOnlyAlias,
    Declaration(DeclId),
    EnumItem,
    Expression,
}

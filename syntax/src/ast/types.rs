//! Type expressions.

use super::*;

choice! {
    Type {
        Named(NameRef),
        Simple(SimpleType),
        Aggregate(AggregateType),
        Generic(GenericType),
        Enum(EnumType),
        Select(SelectType),
    }
}

views! {
    SimpleType { width: one Width, is_fixed: has FixedKw }
    /// The width of a string or binary, or the precision of a real.
    Width { expr: one Expr }
    AggregateType {
        label: one TypeLabel,
        bounds: one Bounds,
        is_optional: has OptionalKw,
        is_unique: has UniqueKw,
        element: one Type,
    }
    Bounds { lower: one Expr, upper: second Expr }
    GenericType { label: one TypeLabel }
    TypeLabel { name: one Name }
    EnumType { is_extensible: has ExtensibleKw, base: one NameRef, list: one NameList }
    SelectType {
        is_extensible: has ExtensibleKw,
        is_generic_entity: has GenericEntityKw,
        base: one NameRef,
        list: one NameList,
    }
}

impl<'a> SimpleType<'a> {
    pub fn keyword(self) -> Token<'a> {
        first_token(self.0)
    }
}

impl<'a> AggregateType<'a> {
    pub fn keyword(self) -> Token<'a> {
        first_token(self.0)
    }
}

impl<'a> GenericType<'a> {
    pub fn keyword(self) -> Token<'a> {
        first_token(self.0)
    }
}

impl<'a> EnumType<'a> {
    pub fn items(self) -> Children<'a, Name<'a>> {
        self.list().map_or_else(Children::none, NameList::names)
    }
}

impl<'a> SelectType<'a> {
    pub fn members(self) -> Children<'a, NameRef<'a>> {
        self.list().map_or_else(Children::none, NameList::refs)
    }
}

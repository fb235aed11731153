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
    SimpleType { keyword: first Token, width: one Width, is_fixed: has FixedKw }
    /// The width of a string or binary, or the precision of a real.
    Width { expr: one Expr }
    AggregateType {
        keyword: first Token,
        label: one TypeLabel,
        bounds: one Bounds,
        is_optional: has OptionalKw,
        is_unique: has UniqueKw,
        element: one Type,
    }
    Bounds { lower: one Expr, upper: second Expr }
    GenericType { keyword: first Token, label: one TypeLabel }
    TypeLabel { name: one Name }
    EnumType { is_extensible: has ExtensibleKw, base: one NameRef, list: one NameList }
    SelectType {
        is_extensible: has ExtensibleKw,
        is_generic_entity: has GenericEntityKw,
        base: one NameRef,
        list: one NameList,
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

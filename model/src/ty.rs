//! The types of attributes, variables and expressions.

use std::fmt;
use std::sync::Arc;

use express_syntax::{SyntaxKind, ast};

use crate::formula::Formula;
use crate::{DeclId, Model, Name, Number};

/// A union of more types than this is treated as unknown.
const MOST_ALTERNATIVES: usize = 32;

#[derive(Debug, Clone, PartialEq)]
pub enum Ty {
    /// Fits everything, so that one fault gives one error. Also the type of `?`.
    Unknown,
    Simple(Simple),
    /// An entity or a TYPE.
    Named(DeclId),
    Aggregate(Arc<Aggregate>),
    Generic {
        is_entity: bool,
        label: Option<Name>,
    },
    /// Usable as any of these: an attribute that several possible entities have, a mixed
    /// aggregate's element, or a complex entity.
    AnyOf(Arc<[Ty]>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Simple {
    Number,
    Real,
    Integer,
    Logical,
    Boolean,
    String(Option<Width>),
    Binary(Option<Width>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Width {
    pub limit: Bound,
    pub is_fixed: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Aggregate<Element = Ty> {
    pub kind: AggregateKind,
    pub bounds: Option<(Bound, Bound)>,
    pub is_optional: bool,
    pub is_unique: bool,
    pub element: Element,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum AggregateKind {
    Array,
    Bag,
    List,
    Set,
    /// AGGREGATE, or an aggregate initializer.
    Any,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bound {
    Literal(i64),
    /// `?`
    Open,
    Computed,
}

bitflags::bitflags! {
    /// The sorts of value that a type allows, which is all that most operators care about.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub struct Classes: u8 {
        const NUMBER = 1;
        const LOGICAL = 1 << 1;
        const STRING = 1 << 2;
        const BINARY = 1 << 3;
        const ENUMERATION = 1 << 4;
        const ENTITY = 1 << 5;
        const AGGREGATE = 1 << 6;
    }
}

impl Ty {
    pub const NUMBER: Self = Self::Simple(Simple::Number);
    pub const REAL: Self = Self::Simple(Simple::Real);
    pub const INTEGER: Self = Self::Simple(Simple::Integer);
    pub const LOGICAL: Self = Self::Simple(Simple::Logical);
    pub const BOOLEAN: Self = Self::Simple(Simple::Boolean);
    pub const STRING: Self = Self::Simple(Simple::String(None));
    pub const BINARY: Self = Self::Simple(Simple::Binary(None));

    pub fn aggregate(kind: AggregateKind, element: Self) -> Self {
        // `x := [x]` or a chain of generic calls must not build a type too deep to drop.
        let depth = std::iter::successors(Some(&element), |it| it.deepest_part()).count();
        let element =
            if depth > express_syntax::MAX_NESTING as usize { Self::Unknown } else { element };
        Self::Aggregate(Arc::new(Aggregate {
            kind,
            bounds: None,
            is_optional: false,
            is_unique: false,
            element,
        }))
    }

    fn deepest_part(&self) -> Option<&Self> {
        match self {
            Self::Aggregate(aggregate) => Some(&aggregate.element),
            Self::AnyOf(types) => types.iter().find(|it| matches!(it, Self::Aggregate(_))),
            _ => None,
        }
    }

    /// The union of `types`; `Unknown` if there are none.
    pub fn any_of(types: impl IntoIterator<Item = Self>) -> Self {
        let mut distinct = smallvec::SmallVec::<[Self; 4]>::new();
        let mut is_unknown = false;
        for ty in types {
            for ty in ty.alternatives() {
                is_unknown |= matches!(ty, Self::Unknown) || distinct.len() > MOST_ALTERNATIVES;
                if !is_unknown && !distinct.contains(ty) {
                    distinct.push(ty.clone());
                }
            }
        }
        match distinct.len() {
            _ if is_unknown => Self::Unknown,
            0 | 1 => distinct.pop().unwrap_or(Self::Unknown),
            _ => Self::AnyOf(distinct.into_iter().collect()),
        }
    }

    pub fn alternatives(&self) -> &[Self] {
        match self {
            Self::AnyOf(types) => types,
            _ => std::slice::from_ref(self),
        }
    }

    /// The entity or TYPE that it names.
    pub fn named(&self) -> Option<DeclId> {
        if let Self::Named(id) = *self { Some(id) } else { None }
    }

    /// Whether it has GENERIC, GENERIC_ENTITY or AGGREGATE in it.
    pub fn is_general(&self) -> bool {
        match self {
            Self::Aggregate(it) => it.kind == AggregateKind::Any || it.element.is_general(),
            _ => matches!(self, Self::Generic { .. }),
        }
    }

    /// The type that is left inside any aggregates.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Aggregate(aggregate) => aggregate.element.innermost(),
            _ => self,
        }
    }
}

impl<Element> Aggregate<Element> {
    pub fn of(ty: ast::AggregateType<'_>, element: Element) -> Self {
        let bounds = |it: ast::Bounds| match (Bound::of(it.lower()), Bound::of(it.upper())) {
            // Reported where they are written, and nothing follows from them.
            (Bound::Literal(lower), Bound::Literal(upper)) if lower > upper => {
                (Bound::Computed, Bound::Computed)
            }
            bounds => bounds,
        };
        Self {
            kind: AggregateKind::of(ty),
            bounds: ty.bounds().map(bounds),
            is_optional: ty.is_optional(),
            is_unique: ty.is_unique(),
            element,
        }
    }

    pub fn with_element(&self, element: Ty) -> Aggregate {
        let Self { kind, bounds, is_optional, is_unique, .. } = *self;
        Aggregate { kind, bounds, is_optional, is_unique, element }
    }
}

impl Simple {
    pub fn with_width(mut self, limit: i64) -> Self {
        if let Self::String(Some(width)) | Self::Binary(Some(width)) = &mut self {
            width.limit = Bound::Literal(limit);
        }
        self
    }

    pub fn of(ty: ast::SimpleType<'_>) -> Self {
        let width =
            || ty.width().map(|it| Width { limit: Bound::of(it.expr()), is_fixed: ty.is_fixed() });
        match ty.keyword().kind() {
            SyntaxKind::RealKw => Self::Real,
            SyntaxKind::IntegerKw => Self::Integer,
            SyntaxKind::LogicalKw => Self::Logical,
            SyntaxKind::BooleanKw => Self::Boolean,
            SyntaxKind::StringKw => Self::String(width()),
            SyntaxKind::BinaryKw => Self::Binary(width()),
            _ => Self::Number,
        }
    }

    pub fn class(self) -> Classes {
        match self {
            Self::Number | Self::Real | Self::Integer => Classes::NUMBER,
            Self::Logical | Self::Boolean => Classes::LOGICAL,
            Self::String(_) => Classes::STRING,
            Self::Binary(_) => Classes::BINARY,
        }
    }
}

impl AggregateKind {
    pub fn of(ty: ast::AggregateType<'_>) -> Self {
        match ty.keyword().kind() {
            SyntaxKind::ArrayKw => Self::Array,
            SyntaxKind::BagKw => Self::Bag,
            SyntaxKind::ListKw => Self::List,
            SyntaxKind::SetKw => Self::Set,
            _ => Self::Any,
        }
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Array => "ARRAY",
            Self::Bag => "BAG",
            Self::List => "LIST",
            Self::Set => "SET",
            Self::Any => "AGGREGATE",
        }
    }
}

impl Aggregate {
    /// With the values of bounds that are written as constants, unless they are reversed.
    pub fn with_known_bounds(mut self, known: (Option<i64>, Option<i64>)) -> Self {
        if let Some((lower, upper)) = &mut self.bounds
            && known.0.zip(known.1).is_none_or(|(lower, upper)| lower <= upper)
        {
            *lower = known.0.map_or(*lower, Bound::Literal);
            *upper = known.1.map_or(*upper, Bound::Literal);
        }
        self
    }

    /// Whether no value of this type has an element at `index`.
    pub fn lacks_index(&self, index: i64) -> bool {
        let (low, high) = self.bounds.unwrap_or((Bound::Computed, Bound::Open));
        let is_below = match self.kind {
            AggregateKind::Array => matches!(low, Bound::Literal(low) if index < low),
            AggregateKind::Any => false,
            _ => index < 1,
        };
        is_below || matches!(high, Bound::Literal(high) if index > high)
    }
}

impl Bound {
    pub fn of(expr: Option<ast::Expr<'_>>) -> Self {
        match expr.map(ast::Expr::unparenthesized) {
            Some(ast::Expr::Literal(it)) if it.token().kind() == SyntaxKind::Question => Self::Open,
            Some(expr) => match Formula::of(expr).and_then(|it| it.value(|_| None)) {
                Some(Number::Integer(value)) => Self::Literal(value),
                _ => Self::Computed,
            },
            None => Self::Computed,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(value) => write!(f, "{value}"),
            Self::Open => f.write_str("?"),
            Self::Computed => f.write_str("…"),
        }
    }
}

impl fmt::Display for Simple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (keyword, width) = match *self {
            Self::Number => ("NUMBER", None),
            Self::Real => ("REAL", None),
            Self::Integer => ("INTEGER", None),
            Self::Logical => ("LOGICAL", None),
            Self::Boolean => ("BOOLEAN", None),
            Self::String(width) => ("STRING", width),
            Self::Binary(width) => ("BINARY", width),
        };
        f.write_str(keyword)?;
        width.map_or(Ok(()), |it| {
            write!(f, "({}){}", it.limit, if it.is_fixed { " FIXED" } else { "" })
        })
    }
}

impl Model {
    /// The type in EXPRESS notation.
    pub fn display(&self, ty: &Ty) -> String {
        const MOST_SHOWN: usize = 4;
        match ty {
            Ty::Unknown => "GENERIC".into(),
            Ty::Simple(simple) => simple.to_string(),
            Ty::Named(id) => self[*id].name.to_string(),
            Ty::Generic { is_entity, label } => {
                let keyword = if *is_entity { "GENERIC_ENTITY" } else { "GENERIC" };
                label.as_ref().map_or(keyword.into(), |label| format!("{keyword} : {label}"))
            }
            Ty::Aggregate(it) => format!(
                "{}{} OF {}{}{}",
                it.kind.keyword(),
                it.bounds.map_or(String::new(), |(lower, upper)| format!(" [{lower}:{upper}]")),
                if it.is_optional { "OPTIONAL " } else { "" },
                if it.is_unique { "UNIQUE " } else { "" },
                self.display(&it.element)
            ),
            Ty::AnyOf(types) => {
                let shown: Vec<_> =
                    types.iter().take(MOST_SHOWN).map(|it| self.display(it)).collect();
                format!(
                    "({}{})",
                    shown.join(" | "),
                    if types.len() > MOST_SHOWN { " | …" } else { "" }
                )
            }
        }
    }
}

//! The type of an attribute, a constant or a parameter, as a tree.

use express_model::AggregateKind;
use std::fmt;

use serde::Serialize;

use super::Id;

#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Type {
    Integer,
    Number,
    Boolean,
    Logical,
    Real {
        precision: Option<Bound>,
    },
    String {
        width: Option<Bound>,
        fixed: bool,
    },
    Binary {
        width: Option<Bound>,
        fixed: bool,
    },
    Entity {
        name: Id,
    },
    /// A defined type, an enumeration or a select.
    #[serde(rename = "type")]
    Named {
        name: Id,
    },
    Aggregate {
        #[serde(serialize_with = "kind_name")]
        aggregate: AggregateKind,
        /// 0 where no bounds are written.
        lower: Bound,
        /// None for `?`.
        upper: Option<Bound>,
        unique: bool,
        /// Whether an element of an array may be left out.
        optional: bool,
        of: Box<Self>,
    },
    Generic {
        /// Whether it is GENERIC_ENTITY.
        entity: bool,
        label: Option<String>,
    },
    Unresolved {
        text: String,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Bound {
    Number(i64),
    /// Its value depends on the instance.
    Expression(String),
}

fn kind_name<S: serde::Serializer>(kind: &AggregateKind, json: S) -> Result<S::Ok, S::Error> {
    let name = if *kind == AggregateKind::Any { "any" } else { kind.keyword() };
    json.serialize_str(&name.to_ascii_lowercase())
}

impl Type {
    /// The entity or the TYPE that is left inside any aggregates.
    pub fn named(&self) -> Option<&Id> {
        match self {
            Self::Entity { name } | Self::Named { name } => Some(name),
            Self::Aggregate { of, .. } => of.named(),
            _ => None,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Expression(text) => text.fmt(f),
        }
    }
}

/// In EXPRESS notation.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |is_set: bool, word| if is_set { word } else { "" };
        let sized = |keyword: &str, width: &Option<Bound>, fixed: bool| match width {
            Some(width) => format!("{keyword}({width}){}", word(fixed, " FIXED")),
            None => keyword.into(),
        };
        match self {
            Self::Integer => f.write_str("INTEGER"),
            Self::Number => f.write_str("NUMBER"),
            Self::Boolean => f.write_str("BOOLEAN"),
            Self::Logical => f.write_str("LOGICAL"),
            Self::Real { precision } => f.write_str(&sized("REAL", precision, false)),
            Self::String { width, fixed } => f.write_str(&sized("STRING", width, *fixed)),
            Self::Binary { width, fixed } => f.write_str(&sized("BINARY", width, *fixed)),
            Self::Entity { name } | Self::Named { name } => f.write_str(name),
            Self::Unresolved { text } => f.write_str(text),
            Self::Generic { entity, label } => {
                write!(f, "GENERIC{}", word(*entity, "_ENTITY"))?;
                label.iter().try_for_each(|label| write!(f, " : {label}"))
            }
            Self::Aggregate { aggregate, lower, upper, unique, optional, of } => {
                f.write_str(aggregate.keyword())?;
                match (lower, upper) {
                    (Bound::Number(0), None) => {}
                    (_, None) => write!(f, " [{lower}:?]")?,
                    (_, Some(upper)) => write!(f, " [{lower}:{upper}]")?,
                }
                write!(f, " OF {}{}{of}", word(*optional, "OPTIONAL "), word(*unique, "UNIQUE "))
            }
        }
    }
}

//! What messages call the model's kinds of things.

use express_model::{AttrKind, Classes, DeclKind, TypeBody, TypeDef};

use crate::{Arg, Message, msg};

pub trait Describe {
    /// A noun with its article, such as "an entity".
    fn description(&self) -> Message;
}

impl Describe for AttrKind {
    fn description(&self) -> Message {
        match self {
            Self::Explicit => msg!(kind_explicit),
            Self::Derived => msg!(kind_derived),
            Self::Inverse => msg!(kind_inverse),
        }
    }
}

impl Describe for DeclKind {
    fn description(&self) -> Message {
        match self {
            Self::Entity(_) => msg!(kind_entity),
            Self::Type(TypeDef { body: TypeBody::Defined(_), .. }) => msg!(kind_defined_type),
            Self::Type(TypeDef { body: TypeBody::Enumeration(_), .. }) => msg!(kind_enumeration),
            Self::Type(TypeDef { body: TypeBody::Select { .. }, .. }) => msg!(kind_select),
            Self::Function(_) => msg!(kind_function),
            Self::Procedure(_) => msg!(kind_procedure),
            Self::Constant(..) => msg!(kind_constant),
            Self::Rule => msg!(kind_rule),
            Self::SubtypeConstraint => msg!(kind_subtype_constraint),
            Self::Unreadable => msg!(kind_unreadable),
        }
    }
}

/// Such as "a number or a string".
pub(crate) fn describe_classes(classes: Classes) -> Arg {
    let nouns = [
        msg!(class_number),
        msg!(class_logical),
        msg!(class_string),
        msg!(class_binary),
        msg!(class_enumeration),
        msg!(class_entity),
        msg!(class_aggregate),
    ];
    let listed = Classes::all().iter().zip(nouns).filter(|it| classes.contains(it.0));
    Arg::alternatives(listed.map(|it| it.1))
}

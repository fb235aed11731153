//! What validation finds, as data. It is put into words only when it is shown.

use express_exchange::{InstanceId, ParameterId, Span};
use express_messages::{Rule, Severity};
use express_model::{AttrId, DeclId};

use crate::machine::Stop;
use crate::program::{RuleId, TypeId};
use crate::value::Bounds;

#[derive(Clone)]
pub struct Finding {
    pub code: Rule,
    pub severity: Severity,
    pub instance: Option<InstanceId>,
    /// The schema's rule that is violated, or could not be evaluated.
    pub rule: Option<RuleId>,
    pub(crate) kind: Kind,
}

#[derive(Clone)]
pub(crate) enum Kind {
    /// A position among the file's problems.
    Syntax(usize),
    /// The fault is in the binding of the instance's shape.
    Shape,
    Value {
        parameter: ParameterId,
        attribute: AttrId,
        expected: TypeId,
        fault: ValueFault,
    },
    Inverse {
        attribute: AttrId,
        count: usize,
        bounds: Bounds,
    },
    /// For the rule of a defined type, the parameter that breaks it and its type.
    Violation(Option<(ParameterId, TypeId)>),
    /// The instance has the values that a UNIQUE rule lets only `first` have.
    NotUnique {
        first: InstanceId,
    },
    NotEvaluated(Subject, Stop),
    /// This many checks read data that is faulty or in another file.
    Unjudged(usize),
    Expectation {
        span: Span,
        name: String,
        fault: ExpectationFault,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ValueFault {
    Missing,
    NotDerived,
    MustBeDerived,
    Dangling(u64),
    WrongType,
    IntegerForReal,
    NeedsKeyword,
    NeedlessKeyword,
    UnknownItem,
    /// The keyword names a special case of this type, which is the one that the select lists.
    SpecialType(DeclId),
    Width {
        found: usize,
        limit: i64,
        is_fixed: bool,
    },
    Size {
        found: usize,
        bounds: Bounds,
    },
    Repeated,
}

/// What could not be evaluated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subject {
    Rule(RuleId),
    Attribute(AttrId),
    Entity(DeclId),
}

#[derive(Clone, Copy)]
pub(crate) enum ExpectationFault {
    NotViolated,
    UnknownRule,
    RuleIsOff,
}

/// How often one rule gave each result.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Tally {
    pub passed: u64,
    pub failed: u64,
    /// UNKNOWN or `?`, which is no violation.
    pub unknown: u64,
    pub not_evaluated: u64,
}

impl Finding {
    pub(crate) fn new(code: Rule, instance: Option<InstanceId>, kind: Kind) -> Self {
        Self { code, severity: code.default_severity(), instance, rule: None, kind }
    }

    pub(crate) fn of_rule(self, rule: RuleId) -> Self {
        Self { rule: Some(rule), ..self }
    }

    /// Whether a rule of the schema gave FALSE.
    pub fn is_violation(&self) -> bool {
        matches!(self.kind, Kind::Violation(_) | Kind::NotUnique { .. })
    }
}

impl ValueFault {
    pub(crate) fn code(self) -> Rule {
        match self {
            Self::Missing => Rule::DataMissingValue,
            Self::Dangling(_) => Rule::DataReference,
            Self::SpecialType(_) => Rule::DataSpecialType,
            Self::Width { .. } | Self::Size { .. } => Rule::DataBounds,
            Self::Repeated => Rule::DataDuplicate,
            _ => Rule::DataType,
        }
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.passed += other.passed;
        self.failed += other.failed;
        self.unknown += other.unknown;
        self.not_evaluated += other.not_evaluated;
    }
}

//! A compiled schema. It never changes, so threads and files share one.

pub(crate) mod code;
pub(crate) mod names;
pub(crate) mod types;

use std::ops::Index;
use std::sync::Arc;

use express_messages::Rule;
use express_model::{AttrId, DeclId, ItemPlace, Model, SchemaId};
use express_syntax::TextRange;
use rustc_hash::FxHashMap;

use self::code::{Local, Node, Routine};
use self::names::Role;
use self::types::{Items, Type};

/// A schema, with all that it interfaces, ready to run.
pub struct Program {
    pub(crate) model: Arc<Model>,
    pub(crate) schema: SchemaId,
    /// Whether the shortcuts are on. They change no finding, and a test holds them to that.
    pub(crate) takes_shortcuts: bool,
    pub(crate) types: Vec<Type>,
    /// The type of each declaration that is an entity or a TYPE.
    pub(crate) named: Vec<TypeId>,
    /// The entities and types that an exchange file can name, by their names in upper case.
    pub(crate) keywords: FxHashMap<String, DeclId>,
    /// For each declaration, the selects that list it and the defined types that rename it, if it is
    /// a select.
    pub(crate) selected_by: Vec<Vec<DeclId>>,
    pub(crate) items: Items,
    pub(crate) attributes: FxHashMap<AttrId, Attribute>,
    pub(crate) routines: Vec<Routine>,
    pub(crate) rules: Vec<SchemaRule>,
    /// The WHERE rules of each entity.
    pub(crate) entity_rules: FxHashMap<DeclId, Vec<RuleId>>,
    /// The text of each item, to quote from.
    pub(crate) texts: FxHashMap<ItemPlace, String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RoutineId(pub(crate) u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub(crate) u32);

/// The name of an enumeration item. Items of one name are equal, whichever enumeration lists them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ItemId(pub(crate) u32);

impl TypeId {
    /// GENERIC. It also stands beside a value that is of no defined type.
    pub(crate) const ANY: Self = Self(0);
    pub(crate) const UNSOUND: Self = Self(1);
}

/// A position in [`Program::rules`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub(crate) u32);

/// A piece of a schema. The range counts from the start of its item.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Source {
    pub place: ItemPlace,
    pub range: TextRange,
}

pub(crate) struct Attribute {
    pub(crate) ty: TypeId,
    pub(crate) source: Source,
    pub(crate) computed: Option<Computed>,
}

#[derive(Clone, Copy)]
pub(crate) enum Computed {
    Derived(RoutineId),
    /// The role is missing if the schema has an error there.
    Inverse(Option<Role>),
}

/// One WHERE or UNIQUE rule of an entity, a type or a global rule.
pub struct SchemaRule {
    /// `IfcWall.CorrectPredefinedType`. A rule with no label has its position there, from one.
    pub name: String,
    pub source: Source,
    pub(crate) owner: DeclId,
    pub(crate) test: Test,
}

pub(crate) enum Test {
    Where(RoutineId),
    /// The attributes are missing if the schema has an error there.
    Unique(Option<Vec<AttrId>>),
    /// The routine has the rule's statements, and its frame is the clause's too.
    Global(RoutineId, Option<Box<Clause>>),
}

/// One of the WHERE rules of a global rule.
pub(crate) struct Clause {
    pub(crate) condition: Node,
    pub(crate) each: Option<Each>,
}

/// A clause says that no element of `source` is at fault, so those that are can be named.
pub(crate) struct Each {
    pub(crate) source: Node,
    /// Without one, every element is at fault.
    pub(crate) filter: Option<Filter>,
}

pub(crate) struct Filter {
    pub(crate) variable: Local,
    pub(crate) condition: Node,
    /// Whether an element is at fault when the condition is TRUE, or when it is not.
    pub(crate) finds_faults: bool,
}

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Index<RoutineId> for Program {
    type Output = Routine;

    #[inline]
    fn index(&self, id: RoutineId) -> &Routine {
        &self.routines[id.0 as usize]
    }
}

impl Index<RuleId> for Program {
    type Output = SchemaRule;

    #[inline]
    fn index(&self, id: RuleId) -> &SchemaRule {
        &self.rules[id.index()]
    }
}

impl SchemaRule {
    /// Whether a user who writes `name` means this rule. The name of an entity, a type or a global
    /// rule means all its rules.
    pub fn is_named(&self, name: &str) -> bool {
        let owner = self.name.split('.').next().unwrap_or_default();
        name.eq_ignore_ascii_case(&self.name) || name.eq_ignore_ascii_case(owner)
    }

    /// The entity, type or global rule that declares it.
    pub fn owner(&self) -> DeclId {
        self.owner
    }

    /// The code that its violations have.
    pub fn code(&self) -> Rule {
        match self.test {
            Test::Where(_) => Rule::WhereRule,
            Test::Unique(_) => Rule::UniqueRule,
            Test::Global(..) => Rule::GlobalRule,
        }
    }

    pub fn is_global(&self) -> bool {
        matches!(self.test, Test::Global(..))
    }
}

impl Program {
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Whether every attribute, algorithm and rule could be compiled.
    pub fn is_sound(&self) -> bool {
        let lacks_test =
            |it: &SchemaRule| matches!(it.test, Test::Unique(None) | Test::Global(_, None));
        self.routines.iter().all(|it| it.is_sound)
            && self.attributes.values().all(|it| it.ty != TypeId::UNSOUND)
            && !self.rules.iter().any(lacks_test)
    }

    /// The schema's name as it is declared.
    pub fn schema_name(&self) -> &str {
        self.model[self.schema].name.as_deref().unwrap_or_default()
    }

    /// The entity or type that an exchange file means by a keyword in upper case.
    pub fn declaration_of(&self, keyword: &str) -> Option<DeclId> {
        self.keywords.get(keyword).copied()
    }

    /// Every keyword that [`Self::declaration_of`] knows, in no order.
    pub fn keywords(&self) -> impl Iterator<Item = (&str, DeclId)> {
        self.keywords.iter().map(|(keyword, &id)| (&**keyword, id))
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = (RuleId, &SchemaRule)> {
        self.rules.iter().enumerate().map(|(at, rule)| (RuleId(at as u32), rule))
    }

    pub fn text(&self, source: Source) -> &str {
        &self.texts[&source.place][source.range]
    }
}

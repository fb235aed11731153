//! What all instances of one set of entities have in common.

use express_model::{AttrId, DeclId, NameId};
use rustc_hash::FxHashMap;

use super::type_names::TypeNames;
use crate::program::code::AttributeName;
use crate::program::{Computed, Program, RuleId, TypeId};

pub(crate) struct Class {
    /// With all their supertypes, sorted.
    pub(crate) entities: Vec<DeclId>,
    /// Those that are no supertype of another here.
    pub(crate) leaves: Vec<DeclId>,
    pub(crate) type_names: TypeNames,
    pub(crate) slots: Vec<Slot>,
    pub(crate) inverses: Vec<AttrId>,
    pub(crate) rules: Vec<RuleId>,
    by_root: FxHashMap<AttrId, Field>,
    by_name: FxHashMap<NameId, Field>,
}

pub(crate) struct Slot {
    /// The attribute as it was first declared.
    pub(crate) root: AttrId,
    /// Its most special declarations. A complex instance may have several, and must fit them all.
    /// The first declaration follows them if it is of a select.
    pub(crate) declarations: Vec<(AttrId, TypeId)>,
    /// The type of the first declaration, which decides how the value is written.
    pub(crate) written_as: TypeId,
    pub(crate) is_optional: bool,
    pub(crate) is_derived: bool,
}

/// Where an attribute's value comes from.
#[derive(Clone, Copy)]
pub(crate) enum Field {
    Slot(u32, TypeId),
    Computed(Computed, TypeId),
}

impl Class {
    /// `slots` are in the order in which the instances hold their values.
    pub(crate) fn new(
        program: &Program,
        named: &[DeclId],
        slots: Vec<express_model::Slot>,
    ) -> Self {
        let model = &*program.model;
        let lineage = model.joint_lineage(named);
        let type_of = |id: AttrId| program.attributes.get(&id).map_or(TypeId::UNSOUND, |it| it.ty);
        let declarations = |slot: &express_model::Slot| {
            // A select's own rules and members still hold for a value that a subtype redeclares.
            let is_select = model.select(model.shape(&model[slot.attr].ty).innermost()).is_some();
            let first = Some(&slot.attr).filter(|it| is_select && !slot.declarations.contains(it));
            slot.declarations.iter().chain(first).map(|&it| (it, type_of(it))).collect()
        };
        let slots: Vec<_> = (slots.iter())
            .map(|slot| Slot {
                root: slot.attr,
                declarations: declarations(slot),
                written_as: type_of(slot.attr),
                is_optional: slot.is_optional,
                is_derived: slot.is_derived,
            })
            .collect();

        let stored =
            (0..).zip(&slots).map(|(at, it)| (it.root, Field::Slot(at, it.declarations[0].1)));
        let mut by_root: FxHashMap<_, _> = stored.collect();
        let all = || lineage.iter().flat_map(|&it| model.own_attributes(it));
        let mut inverses: Vec<AttrId> = Vec::new();
        // Subtypes come after their supertypes, so their redeclarations win.
        for id in all() {
            let Some(computed) = program.attributes.get(&id).and_then(|it| it.computed) else {
                continue;
            };
            by_root.insert(model[id].root, Field::Computed(computed, type_of(id)));
            if let Computed::Inverse(_) = computed {
                inverses.retain(|&it| Some(it) != model[id].redeclares);
                inverses.push(id);
            }
        }
        let mut by_name = FxHashMap::default();
        for id in all() {
            if let Some((name, &field)) =
                model.name_id(&model[id].name).zip(by_root.get(&model[id].root))
            {
                by_name.entry(name).or_insert(field);
            }
        }

        let rules = lineage.iter().filter_map(|it| program.entity_rules.get(it)).flatten();
        let rules = rules.copied().collect();
        let mut leaves = lineage.clone();
        let supertypes: rustc_hash::FxHashSet<_> =
            lineage.iter().flat_map(|&it| model.supertypes(it)).collect();
        leaves.retain(|it| !supertypes.contains(it));
        let mut entities = lineage;
        entities.sort_unstable();
        let type_names = TypeNames::new(program, &entities, &[]);
        Self { entities, leaves, type_names, slots, inverses, rules, by_root, by_name }
    }

    #[inline]
    pub(crate) fn is_a(&self, entity: DeclId) -> bool {
        self.type_names.has_declaration(entity)
    }

    #[inline]
    pub(crate) fn field(&self, attribute: AttributeName) -> Option<Field> {
        let declared = attribute.root.and_then(|it| self.by_root.get(&it));
        declared.or_else(|| self.by_name.get(&attribute.name?)).copied()
    }

    /// Whether an error in the schema may hide a supertype of it.
    pub(crate) fn is_open(&self, program: &Program) -> bool {
        self.leaves.iter().any(|&it| program.model.is_open(it))
    }

    /// `IfcWall`, or `length_unit+si_unit` for a complex instance.
    pub(crate) fn name(&self, program: &Program) -> String {
        self.leaves.iter().map(|&it| &*program.model[it].name).collect::<Vec<_>>().join("+")
    }
}

//! Decides what a chart shows.

use express_model::{AttrId, AttrKind, DeclId, Model, SupertypeExpr, TypeBody};
use rustc_hash::{FxHashMap, FxHashSet};

use super::captions::Captions;
use super::chart::{Chart, Node};
use super::drawing::Stroke;
use super::relations::{End, Relations};
use super::request::{Options, Target};
use super::sketch::{Caption, Line, Symbol};
use crate::ways::Way;

pub(super) struct Survey<'a> {
    model: &'a Model,
    relations: Relations<'a>,
    options: Options<'a>,
    captions: Captions<'a>,
    chart: Chart,
    /// The declarations that are drawn in full.
    chosen: Vec<DeclId>,
    boxes: FxHashMap<DeclId, usize>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(relations: Relations<'a>, options: Options<'a>) -> Self {
        Self {
            model: relations.model,
            relations,
            options,
            captions: Captions::new(relations, options.labels),
            chart: Chart::default(),
            chosen: Vec::new(),
            boxes: FxHashMap::default(),
        }
    }

    pub(super) fn finish(mut self) -> (Chart, Vec<Target>) {
        self.chart.footnote = self.captions.footnote(self.options.language);
        (self.chart, self.captions.into_targets())
    }

    /// Only the attributes that it follows, from left to right.
    pub(super) fn way(&mut self, way: &Way<'_>) {
        let mut from = self.add_box(way.steps[0].from.declaration.origin.1, true, true);
        for (step, left) in way.steps.iter().zip((0..way.steps.len()).rev()) {
            let to = self.add_box(step.to.declaration.origin.1, true, left == 0);
            let held = step.holder_and_held().1.declaration.origin.1;
            let mut line = self.captions.line_to(step.attribute.origin, held);
            line.inverses.extend(step.inverse.map(|it| self.captions.of_attribute(it.origin)));
            let (start, end) = if step.is_forward { (from, to) } else { (to, from) };
            self.chart.line(start, end, line, !step.is_forward);
            from = to;
        }
    }

    /// With `is_selection`, they are a few among many. They are then marked, and an attribute that
    /// can hold one of them leads straight to it.
    pub(super) fn declarations(&mut self, chosen: &[DeclId], is_selection: bool) {
        let model = self.model;
        self.chosen = chosen.to_vec();
        for &id in chosen {
            let node = self.add_box(id, true, is_selection);
            self.boxes.insert(id, node);
        }
        self.inheritance();
        for &id in chosen {
            let (node, def) = (self.boxes[&id], model.type_def(id));
            if let Some(base) = def.and_then(|it| it.base) {
                let base = self.shared_box(base);
                self.chart.join(base, node, Stroke::Thick);
            }
            match def.map(|it| &it.body) {
                None => self.attributes(id, is_selection),
                Some(TypeBody::Select { members, .. }) => {
                    for &member in members {
                        let member = self.end(End::Decl(member));
                        self.chart.line(node, member, Line::default(), false);
                    }
                }
                Some(TypeBody::Defined(_)) => {
                    let written = self.relations.underlying_type(id);
                    let end = self.end(written.end);
                    self.chart.line(node, end, Line::of_aggregate(written.cardinality), false);
                }
                Some(TypeBody::Enumeration(_)) => {}
            }
        }
    }

    fn add_box(&mut self, id: DeclId, is_whole: bool, is_focus: bool) -> usize {
        let (symbol, caption) = self.captions.of_declaration(id);
        let symbol = if symbol == Symbol::Entity && !is_whole { Symbol::Reference } else { symbol };
        self.chart.add(Node::Box { symbol, caption, is_focus })
    }

    fn shared_box(&mut self, id: DeclId) -> usize {
        let node = self.boxes.get(&id).copied().unwrap_or_else(|| self.add_box(id, false, false));
        self.boxes.insert(id, node);
        node
    }

    /// What has no box yet gets one for each line, which spares the picture many long ones.
    fn end(&mut self, end: End) -> usize {
        let (symbol, name) = match end {
            End::Decl(id) if let Some(&node) = self.boxes.get(&id) => return node,
            End::Decl(id) => return self.add_box(id, false, false),
            End::Simple(name) => (Symbol::Simple, name),
            End::Unknown(name) => (Symbol::Unknown, name),
        };
        self.chart.add(Node::Box { symbol, caption: Caption::plain(name), is_focus: false })
    }

    /// The thick lines to each chosen entity, and from one down to another at any remove.
    fn inheritance(&mut self) {
        let (model, chosen) = (self.model, self.chosen.clone());
        let mut lineage = model.joint_lineage(&chosen);
        lineage.retain(|&id| model.entity(id).is_some());
        let is_below_one = |&id: &DeclId| {
            chosen.iter().any(|&it| model.entity(it).is_some() && model.is_a(id, it))
        };
        let subtypes: Vec<_> = lineage.iter().copied().filter(is_below_one).collect();
        for &supertype in &lineage {
            let direct =
                subtypes.iter().copied().filter(|&it| model.supertypes(it).contains(&supertype));
            let direct: Vec<_> = direct.collect();
            let Some(entity) = model.entity(supertype).filter(|_| !direct.is_empty()) else {
                continue;
            };
            let (node, mut unplaced) =
                (self.shared_box(supertype), direct.iter().copied().collect());
            let unconstrained: Vec<_> = direct.into_iter().map(SupertypeExpr::Entity).collect();
            let constrained = entity.constraints.iter().filter_map(|&id| model[id].expr.as_ref());
            for expr in constrained.chain(&unconstrained) {
                self.fork(node, expr, &mut unplaced);
            }
        }
        for &id in &chosen {
            for unknown in
                self.relations.supertypes(id).into_iter().filter(|it| matches!(it, End::Unknown(_)))
            {
                let unknown = self.end(unknown);
                self.chart.join(unknown, self.boxes[&id], Stroke::Thick);
            }
        }
    }

    fn fork(
        &mut self,
        mut from: usize,
        expr: &SupertypeExpr<DeclId>,
        unplaced: &mut FxHashSet<DeclId>,
    ) {
        let mark = match *expr {
            SupertypeExpr::Entity(subtype) => {
                if unplaced.remove(&subtype) {
                    let to = self.shared_box(subtype);
                    self.chart.join(from, to, Stroke::Thick);
                }
                return;
            }
            SupertypeExpr::OneOf(_) => "1",
            SupertypeExpr::And(_) => "&",
            SupertypeExpr::AndOr(_) => "",
        };
        let is_drawn =
            |it: &&SupertypeExpr<DeclId>| !it.entities(&|id| unplaced.contains(&id)).is_empty();
        let operands: Vec<_> = expr.operands().iter().filter(is_drawn).collect();
        if operands.len() > 1 {
            let line = Line { label: Some(Caption::plain(mark.into())), ..Line::default() };
            let junction = self.chart.add(Node::Label(line, Stroke::Thick));
            self.chart.join(std::mem::replace(&mut from, junction), junction, Stroke::Thick);
        }
        operands.into_iter().for_each(|it| self.fork(from, it, unplaced));
    }

    fn attributes(&mut self, entity: DeclId, is_selection: bool) {
        let (model, node) = (self.model, self.boxes[&entity]);
        let inverses = |held| {
            model.all_attributes(held).into_iter().filter(|&it| model[it].kind == AttrKind::Inverse)
        };
        for attr in model
            .all_attributes(entity)
            .into_iter()
            .filter(|&it| model[it].kind != AttrKind::Inverse)
        {
            let is_own = model[attr].owner == entity;
            let has_it_too = |&it: &DeclId| {
                it != entity && model.is_a(entity, it) && model.is_a(it, model[attr].owner)
            };
            if !is_own
                && self.chosen.iter().filter(|&&it| model.entity(it).is_some()).any(has_it_too)
            {
                continue;
            }
            let end = self.relations.attribute_type(attr).end;
            let held = self.held(attr, entity, is_selection);
            let is_wanted =
                is_own || self.options.inherited.unwrap_or(is_selection && !held.is_empty());
            if !is_wanted {
                continue;
            }
            if held.is_empty() {
                let (end, line) = (self.end(end), self.captions.line(attr));
                self.chart.line(node, end, line, false);
            }
            for held in held {
                let mut line = self.captions.line_to(attr, held);
                let is_for_it = |&inverse: &AttrId| {
                    let forward = self.relations.inverted(inverse);
                    forward.is_some_and(|it| model[it].root == model[attr].root)
                        && model
                            .possible_entities(model[inverse].ty.innermost())
                            .any(|it| model.is_a(entity, it))
                };
                let inverses: Vec<_> = inverses(held).filter(is_for_it).collect();
                line.inverses.extend(inverses.into_iter().map(|it| self.captions.of_attribute(it)));
                self.chart.line(node, self.boxes[&held], line, false);
            }
        }
    }

    /// The chosen entities that the attribute's line leads to.
    fn held(&self, attr: AttrId, holder: DeclId, is_selection: bool) -> Vec<DeclId> {
        let model = self.model;
        let entities = self.chosen.iter().copied().filter(|&it| model.entity(it).is_some());
        let named: Vec<_> =
            entities.clone().filter(|&it| self.relations.leads_to(attr, it)).collect();
        if !named.is_empty() || !is_selection {
            return named;
        }
        let declared = model.possible_entities(model[attr].ty.innermost());
        entities
            .filter(|&it| it != holder && declared.clone().any(|wide| model.is_a(it, wide)))
            .collect()
    }
}

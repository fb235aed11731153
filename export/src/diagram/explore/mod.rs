//! Decides what a diagram shows: the nearest things first, and a count for the rest.

mod forks;

use std::collections::VecDeque;

use express_analysis::Analysis;
use express_messages::Language;
use express_model::{AttrId, DeclId, DeclKind, Model, TypeBody};
use rustc_hash::FxHashSet;

use super::captions::{Captions, listed, qualified_name};
use super::folds::{Folds, Kind};
use super::relations::{End, Relations};
use super::request::{Options, Target};
use super::sketch::{Caption, Line, Link, ShapeId, Sketch, Symbol};

const DEFAULT_DEPTH: u32 = 1;
const MOST_INVERSES_ON_A_LINE: usize = 4;
/// How many of an entity's inverse attributes are tried for each line that leads to it.
const MOST_INVERSES_TRIED: usize = 15;

/// How the walk came to a declaration, which decides where it goes on.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Focus,
    Supertype,
    Subtype,
    /// The type of an attribute, or a part of such a type.
    Value,
    Referrer,
}

#[derive(Clone, Copy)]
struct Visit {
    shape: ShapeId,
    decl: DeclId,
    role: Role,
    distance: u32,
}

pub(super) fn explore(
    analysis: &Analysis,
    model: &Model,
    centre: DeclId,
    options: Options<'_>,
) -> (Sketch, Vec<Target>) {
    let relations = Relations { analysis, model };
    let mut explorer = Explorer {
        model,
        relations,
        depth: options.depth.unwrap_or(DEFAULT_DEPTH),
        language: options.language,
        folds: Folds::new(options.expanded),
        captions: Captions::new(relations, options.labels),
        sketch: Sketch::default(),
        drawn: FxHashSet::default(),
        pending: VecDeque::new(),
    };
    explorer.shape(End::Decl(centre), Role::Focus, 0);
    explorer.ancestry();
    while let Some(visit) = explorer.pending.pop_front() {
        let is_hidden = visit.role == Role::Supertype && options.inherited == Some(false);
        if visit.distance < explorer.depth && !is_hidden {
            explorer.expand(visit);
        }
    }
    explorer.sketch.footnote = explorer.captions.footnote(options.language);
    (explorer.sketch, explorer.captions.into_targets())
}

struct Explorer<'a> {
    model: &'a Model,
    relations: Relations<'a>,
    depth: u32,
    language: Language,
    folds: Folds<'a>,
    captions: Captions<'a>,
    sketch: Sketch,
    drawn: FxHashSet<DeclId>,
    /// Nearest first.
    pending: VecDeque<Visit>,
}

impl Explorer<'_> {
    /// Adds a box. Only the first box of a declaration is expanded.
    fn shape(&mut self, end: End, role: Role, distance: u32) -> ShapeId {
        let decl = match end {
            End::Decl(decl) => decl,
            End::Simple(name) => return self.sketch.add(Symbol::Simple, Caption::plain(name)),
            End::Unknown(name) => return self.sketch.add(Symbol::Unknown, Caption::plain(name)),
        };
        let (symbol, caption) = self.captions.of_declaration(decl);
        let is_first = match role {
            Role::Referrer => !self.drawn.contains(&decl),
            _ => self.drawn.insert(decl),
        };
        let symbol = if symbol == Symbol::Entity && !is_first { Symbol::Reference } else { symbol };
        let shape = self.sketch.add(symbol, caption);
        if is_first && role != Role::Referrer {
            let at = self.pending.partition_point(|visit| visit.distance <= distance);
            self.pending.insert(at, Visit { shape, decl, role, distance });
        }
        shape
    }

    /// Supertypes and bases do not count towards the depth, since an entity or extension includes
    /// them. One limit holds for all of them together.
    fn ancestry(&mut self) {
        let (model, centre) = (self.model, self.pending[0]);
        let mut room = self.allowance(centre, Kind::Supertypes, usize::MAX);
        let mut next = 0;
        while let Some(&visit) = self.pending.get(next) {
            let supertypes = self.relations.supertypes(visit.decl);
            let (shown, folded) = supertypes.split_at(room.min(supertypes.len()));
            room -= shown.len();
            for end in shown {
                let shape = self.shape(end.clone(), Role::Supertype, 0);
                self.sketch[visit.shape].supertypes.push(shape);
            }
            let name = |end: &End| match end {
                End::Decl(id) => model[*id].name.to_string(),
                End::Simple(name) | End::Unknown(name) => name.clone(),
            };
            let fold = self.fold(centre, Kind::Supertypes, folded.iter().map(name));
            self.sketch[visit.shape].supertypes.extend(fold);
            next += 1;
        }
    }

    fn expand(&mut self, visit: Visit) {
        let goes_down = matches!(visit.role, Role::Focus | Role::Subtype);
        match &self.model[visit.decl].kind {
            DeclKind::Entity(_) => {
                if goes_down {
                    self.sketch[visit.shape].subtypes = self.subtypes(visit);
                }
                self.sketch[visit.shape].outgoing = self.attributes(visit);
            }
            DeclKind::Type(def) => {
                if goes_down {
                    self.sketch[visit.shape].subtypes = self.extensions(visit);
                }
                self.sketch[visit.shape].outgoing = match def.body {
                    TypeBody::Select { .. } => self.members(visit),
                    TypeBody::Enumeration(_) => self.items(visit),
                    TypeBody::Defined(_) => self.underlying(visit),
                };
            }
            _ => {}
        }
        // Inherited inverse attributes are so many that they would crowd a shallow diagram.
        if visit.role == Role::Focus || (visit.role == Role::Supertype && self.depth > 1) {
            self.sketch[visit.shape].incoming = self.incoming(visit);
        }
    }

    /// Where its base and extensions have boxes of their own, a select shows only what it lists.
    fn members(&mut self, visit: Visit) -> Vec<Link> {
        let members = match visit.role {
            Role::Value => self.relations.members(visit.decl).collect(),
            _ => self.model.own_members(visit.decl).to_vec(),
        };
        self.boxes(visit, Kind::Members, members, Role::Value)
            .into_iter()
            .map(Link::unlabelled)
            .collect()
    }

    /// EXPRESS-G leaves items out, but without them an enumeration at the centre would say nothing.
    fn items(&mut self, visit: Visit) -> Vec<Link> {
        if visit.role == Role::Value {
            return Vec::new();
        }
        let items = self.model.own_enum_items(visit.decl);
        let shown = self.allowance(visit, Kind::Items, items.len());
        let mut shapes = Vec::new();
        for position in 0..shown as u32 {
            shapes.push(self.sketch.add(Symbol::Item, self.captions.of_item(visit.decl, position)));
        }
        shapes.extend(self.fold(
            visit,
            Kind::Items,
            items[shown..].iter().map(ToString::to_string),
        ));
        shapes.into_iter().map(Link::unlabelled).collect()
    }

    fn underlying(&mut self, visit: Visit) -> Vec<Link> {
        if self.folds.room(self.sketch.len()) == 0 {
            return Vec::new();
        }
        let written = self.relations.underlying_type(visit.decl);
        self.links(visit, Role::Value, vec![(written.end, Line::of_aggregate(written.cardinality))])
    }

    /// How many of `count` things to draw.
    fn allowance(&mut self, visit: Visit, kind: Kind, count: usize) -> usize {
        let owner = qualified_name(self.model, visit.decl);
        self.folds.allowance((&owner, kind), visit.role == Role::Focus, count, self.sketch.len())
    }

    fn fold(
        &mut self,
        visit: Visit,
        kind: Kind,
        names: impl ExactSizeIterator<Item = String>,
    ) -> Option<ShapeId> {
        let count = Some(names.len()).filter(|&it| it > 0)?;
        let caption = Caption {
            tooltip: listed(names),
            fold: Some(self.folds.next_key(&qualified_name(self.model, visit.decl), kind)),
            ..Caption::plain(kind.counted(count).words(self.language))
        };
        Some(self.sketch.add(Symbol::Fold, caption))
    }

    fn fold_attributes(&mut self, visit: Visit, kind: Kind, attrs: &[AttrId]) -> Option<Link> {
        let names: Vec<_> = attrs.iter().map(|&attr| self.captions.qualified(attr)).collect();
        self.fold(visit, kind, names.into_iter()).map(Link::unlabelled)
    }

    fn fold_declarations(&mut self, visit: Visit, kind: Kind, decls: &[DeclId]) -> Option<ShapeId> {
        let model = self.model;
        self.fold(visit, kind, decls.iter().map(|&id| model[id].name.to_string()))
    }

    /// Lines with the same end share its box.
    fn links(&mut self, visit: Visit, role: Role, lines: Vec<(End, Line)>) -> Vec<Link> {
        let mut links: Vec<(End, Link)> = Vec::new();
        for (end, line) in lines {
            if let Some((_, link)) = links.iter_mut().find(|(known, _)| *known == end) {
                link.lines.push(line);
            } else {
                let neighbour = self.shape(end.clone(), role, visit.distance + 1);
                links.push((end, Link { neighbour, lines: vec![line] }));
            }
        }
        links.into_iter().map(|(_, link)| link).collect()
    }

    /// A box for each of the first declarations, and a fold for the rest.
    fn boxes(
        &mut self,
        visit: Visit,
        kind: Kind,
        mut decls: Vec<DeclId>,
        role: Role,
    ) -> Vec<ShapeId> {
        let mut seen = FxHashSet::default();
        decls.retain(|&decl| seen.insert(decl));
        let (shown, folded) = decls.split_at(self.allowance(visit, kind, decls.len()));
        let mut shapes: Vec<_> =
            shown.iter().map(|&it| self.shape(End::Decl(it), role, visit.distance + 1)).collect();
        shapes.extend(self.fold_declarations(visit, kind, folded));
        shapes
    }

    fn attributes(&mut self, visit: Visit) -> Vec<Link> {
        let relations = self.relations;
        let attrs: Vec<_> = relations.forward_attributes(visit.decl).collect();
        let (shown, folded) = attrs.split_at(self.allowance(visit, Kind::Attributes, attrs.len()));
        let mut lines = Vec::new();
        for &attr in shown {
            let (end, mut line) = (relations.attribute_type(attr).end, self.captions.line(attr));
            if let End::Decl(far) = end {
                let back = relations
                    .inverse_attributes(far)
                    .filter(|&it| relations.leads_to(it, visit.decl));
                let inverses = back
                    .take(MOST_INVERSES_TRIED)
                    .filter(|&it| relations.inverted(it) == Some(attr));
                line.inverses.extend(
                    inverses.take(MOST_INVERSES_ON_A_LINE).map(|it| self.captions.of_attribute(it)),
                );
            }
            lines.push((end, line));
        }
        let mut links = self.links(visit, Role::Value, lines);
        links.extend(self.fold_attributes(visit, Kind::Attributes, folded));
        links
    }

    /// An inverse attribute has no line of its own. It is written on that of the attribute it is for.
    fn incoming(&mut self, visit: Visit) -> Vec<Link> {
        let relations = self.relations;
        let inverses: Vec<_> = relations.inverse_attributes(visit.decl).collect();
        let (shown, folded_inverses) =
            inverses.split_at(self.allowance(visit, Kind::Inverses, inverses.len()));
        let mut lines = Vec::new();
        let mut inverted = Vec::new();
        for &inverse in shown {
            let forward = relations.inverted(inverse);
            let line = forward.map(|attr| self.captions.line_to(attr, visit.decl));
            let mut line = line.unwrap_or_default();
            line.inverses.push(self.captions.of_attribute(inverse));
            lines.push((relations.attribute_type(inverse).end, line));
            inverted.extend(forward);
        }
        let is_focus = visit.role == Role::Focus;
        let mut referrers = if is_focus { relations.referrers(visit.decl) } else { Vec::new() };
        referrers.retain(|attr| !inverted.contains(attr));
        let (shown, folded) =
            referrers.split_at(self.allowance(visit, Kind::Referrers, referrers.len()));
        lines.extend(
            shown.iter().map(|&attr| (End::Decl(self.model[attr].owner), self.captions.line(attr))),
        );

        let mut links = self.links(visit, Role::Referrer, lines);
        links.extend(self.fold_attributes(visit, Kind::Inverses, folded_inverses));
        links.extend(self.fold_attributes(visit, Kind::Referrers, folded));
        if is_focus {
            let selects = relations.selects_of(visit.decl).collect();
            let shapes = self.boxes(visit, Kind::Selects, selects, Role::Referrer);
            links.extend(shapes.into_iter().map(Link::unlabelled));
            links.extend(self.defined_types(visit));
        }
        links
    }

    /// Those that stand for the centre, or for an aggregate of it.
    fn defined_types(&mut self, visit: Visit) -> Vec<Link> {
        let relations = self.relations;
        let types: Vec<_> = relations.types_over(visit.decl).collect();
        let (shown, folded) =
            types.split_at(self.allowance(visit, Kind::DefinedTypes, types.len()));
        let line = |&it: &DeclId| {
            (End::Decl(it), Line::of_aggregate(relations.underlying_type(it).cardinality))
        };
        let mut links = self.links(visit, Role::Referrer, shown.iter().map(line).collect());
        links.extend(
            self.fold_declarations(visit, Kind::DefinedTypes, folded).map(Link::unlabelled),
        );
        links
    }
}

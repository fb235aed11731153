//! One lowered item, and the parts that every kind of declaration makes from it.

use express_analysis::inspect::{Descriptions, Reach, Source};
use express_analysis::{Analysis, Location};
use express_messages::msg;
use express_model::body::{Body, Callee, Expr, ExprId, ExprKind, FlawKind, Ident};
use express_model::{AttrId, DeclId, Def, ItemPlace, Model};
use express_syntax::{TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{About, AttributeName, Declaration, Expression, Id, Passage, Position, Problem, Rule};
use crate::LocatedMessage;

/// The part of one model that goes into the catalogue.
pub(super) struct World<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) model: &'a Model,
    pub(super) reach: Reach<'a>,
    pub(super) descriptions: Descriptions<'a>,
    pub(super) ids: FxHashMap<DeclId, Id>,
    pub(super) position: &'a dyn Fn(Location) -> Position,
}

impl World<'_> {
    /// None for a declaration that is out of reach, or nested in an algorithm.
    pub(super) fn id(&self, decl: DeclId) -> Option<Id> {
        self.ids.get(&decl).cloned()
    }

    pub(super) fn ids<'a>(&self, decls: impl IntoIterator<Item = &'a DeclId>) -> Vec<Id> {
        decls.into_iter().filter_map(|&it| self.id(it)).collect()
    }

    pub(super) fn attribute_name(&self, id: AttrId) -> Option<AttributeName> {
        let attr = &self.model[id];
        Some(AttributeName { entity: self.id(attr.owner)?, attribute: attr.name.to_string() })
    }

    pub(super) fn about(&self, def: Def, name: Location) -> About {
        let text = self.model.name_of(def, |_, _| "");
        About::new(text, self.descriptions.of(def), (self.position)(name))
    }

    pub(super) fn declaration(&self, decl: DeclId) -> Option<Declaration> {
        let site = self.analysis.locate(self.model, Def::Decl(decl))?;
        Some(Declaration {
            id: self.id(decl)?,
            about: self.about(Def::Decl(decl), site.location()),
            text: site.source.text[site.node.range()].into(),
            extent: site.source.location(site.node.range()),
            origin: (site.source.file, decl),
        })
    }
}

pub(super) struct Item<'a> {
    pub(super) world: &'a World<'a>,
    pub(super) body: Body,
    source: Source<'a>,
    start: TextSize,
}

impl<'a> Item<'a> {
    pub(super) fn new(world: &'a World<'a>, place: ItemPlace) -> Option<Self> {
        let source = world.analysis.source(place.file.into());
        let start = source.parse.items().get(place.item as usize)?.range().start();
        Some(Self { world, body: world.analysis.body(place)?, source, start })
    }

    pub(super) fn text(&self, range: TextRange) -> &'a str {
        &self.source.text[range + self.start]
    }

    pub(super) fn location(&self, range: TextRange) -> Location {
        self.source.location(range + self.start)
    }

    pub(super) fn expression(&self, id: ExprId) -> Expression {
        let text = self.text(self.body[id].range).into();
        Expression { text, calls: self.calls(self.body.exprs.within(id)) }
    }

    pub(super) fn calls(&self, exprs: &[Expr]) -> Vec<Id> {
        let call = |expr: &Expr| match expr.kind {
            ExprKind::Call { callee: Callee::Algorithm(id), name } => Some((name.start(), id)),
            _ => None,
        };
        let mut calls: Vec<_> = exprs.iter().filter_map(call).collect();
        calls.sort_unstable();
        let mut seen = FxHashSet::default();
        self.world.ids(calls.iter().map(|it| &it.1).filter(|it| seen.insert(**it)))
    }

    pub(super) fn rules(&self, owner: DeclId) -> Vec<Rule> {
        let own = self.body.domain_rules.iter().filter(|it| it.owner == owner);
        own.map(|rule| Rule {
            label: rule.label.as_ref().map(|it| it.text().into()),
            expression: self.expression(rule.expr),
            documentation: self.documentation(rule.label.as_ref()),
            source: (self.world.position)(self.location(rule.range)),
        })
        .collect()
    }

    pub(super) fn documentation(&self, label: Option<&Ident>) -> Vec<Passage> {
        let described =
            label.map(|it| self.world.descriptions.of(Def::Local(self.body.place, it.range())));
        described.into_iter().flat_map(|it| it.passages).map(Passage::new).collect()
    }

    /// The unresolved names that leave a gap in the catalogue. An expression is given as text, so
    /// in it only a call does.
    pub(super) fn problems(&self, declaration: Option<&Id>) -> Vec<Problem> {
        let exprs = || self.body.exprs.iter().map(|it| it.1);
        let leaves_gap = |range: TextRange| {
            let is_called =
                |it: &Expr| matches!(it.kind, ExprKind::Call { name, .. } if name == range);
            exprs().any(is_called) || !exprs().any(|it| it.range.contains_range(range))
        };
        let flaws = self.body.flaws.iter().filter(|it| it.kind == FlawKind::Unresolved);
        let ranges = flaws.map(|it| it.range).filter(|&it| !it.is_empty() && leaves_gap(it));
        let problem = |range| {
            let message = msg!(export_unresolved, name = self.text(range));
            let message = LocatedMessage { location: self.location(range), message };
            Problem { declaration: declaration.cloned(), message }
        };
        ranges.map(problem).collect()
    }
}

//! One walk over an item's tree, which resolves its names and infers its types. Like the grammar
//! that it follows it is recursive, and each file adds the methods for one part of the language.

mod algorithms;
mod attributes;
mod calls;
mod declarations;
mod expressions;
mod interfaces;
mod names;
mod operators;
mod qualifiers;
mod statements;
mod strings;
mod values;
mod variables;

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange, TextSize};
use smallvec::SmallVec;

use super::expr::{ExprId, VariableId};
use super::facts::Body;
use super::finding::Finding;
use super::index::{Index, Reference, Usage};
use crate::base::db::Db;
use crate::model::{
    Binding, DeclId, Def, ItemPlace, Model, ResolvedItem, SchemaId, Ty, Unit, declared_in,
    folded_hash, model_of,
};
use crate::{Message, Rule};

const BYTES_PER_EXPRESSION: usize = 10;
/// A shorter item mostly has none.
const FEWEST_RESERVED_EXPRESSIONS: usize = 24;
const MOST_RESERVED_EXPRESSIONS: usize = 4096;

/// The facts about an item.
pub(crate) fn lower<'a>(db: &'a dyn Db, unit: Unit<'a>) -> Option<Body<'a>> {
    let mut lowering = Lowering::of(db, unit)?;
    lowering.run();
    Some(lowering.body)
}

/// The same walk as a check's, so that editor features and diagnostics cannot disagree.
#[salsa::tracked(no_eq)]
pub(crate) fn index_unit<'db>(db: &'db dyn Db, unit: Unit<'db>) -> Index {
    let Some(mut lowering) = Lowering::of(db, unit) else { return Index::default() };
    lowering.index = Some(Index::default());
    lowering.run();
    lowering.index.unwrap_or_default()
}

/// Lends the facts about an item to `read`, with what kept any from being known, and the index if
/// that is wanted. They are too large to move.
pub(crate) fn with_facts<'a, T>(
    model: &'a Model,
    (item, place): (Node<'a>, ItemPlace),
    wants_index: bool,
    read: impl FnOnce(&mut Body<'a>, Vec<Finding>, Option<&Index>) -> T,
) -> Option<T> {
    let mut lowering = Lowering::new(model, item, place, model.item_at(place)?);
    lowering.index = wants_index.then(Index::default);
    lowering.run();
    let findings = std::mem::take(&mut lowering.findings);
    Some(read(&mut lowering.body, findings, lowering.index.as_ref()))
}

struct Lowering<'a> {
    model: &'a Model,
    resolved: &'a ResolvedItem,
    schema: SchemaId,
    /// The item's declarations, by where their names start.
    declared: SmallVec<[(TextSize, DeclId); 2]>,
    /// The innermost declaration around the walk.
    decl: Option<DeclId>,
    /// The variables that can be named, innermost last, each with the hash of its name.
    scope: Vec<(u64, VariableId)>,
    /// The entities after a global rule's FOR, whose names stand for all their instances.
    populations: Vec<DeclId>,
    /// The names there that are no entities. Each is reported once, in that list.
    unknown_populations: Vec<&'a str>,
    /// The operations that test strings if an operand turns out to be a set of names.
    tests: Vec<(ExprId, Option<DeclId>)>,
    body: Body<'a>,
    findings: Vec<Finding>,
    /// Filled only on request, as the default rules have no use for it.
    index: Option<Index>,
}

impl<'a> Lowering<'a> {
    fn of(db: &'a dyn Db, unit: Unit<'a>) -> Option<Self> {
        let (item, place) = (unit.tree(db).node(), unit.place(db));
        let model = model_of(db, place.file.into());
        Some(Self::new(model, item, place, model.item_at(place)?))
    }

    #[inline(always)]
    fn new(model: &'a Model, item: Node<'a>, place: ItemPlace, resolved: &'a ResolvedItem) -> Self {
        Self {
            model,
            resolved,
            schema: resolved.schema,
            declared: SmallVec::new(),
            decl: None,
            scope: Vec::new(),
            populations: Vec::new(),
            unknown_populations: Vec::new(),
            tests: Vec::new(),
            body: Body::new(model, item, place, resolved.schema),
            findings: Vec::new(),
            index: None,
        }
    }

    fn run(&mut self) {
        let (item, resolved) = (self.body.item, self.resolved);
        for (declared, id) in declared_in(item).iter().zip(resolved.decls()) {
            self.declared.push((declared.name.range().start(), id));
        }
        self.reserve(item.range().len().into());
        if let Some(name) = ast::SchemaHead::cast(item).and_then(ast::SchemaHead::name) {
            self.note(name.range(), Def::Schema(self.schema), Usage::Declaration);
        } else if let Some(interface) = ast::Interface::cast(item) {
            self.interface(interface, resolved);
        } else if let Some(declaration) = ast::Declaration::cast(item) {
            self.declaration(declaration);
        }
        self.resolve_tested_strings();
        self.body.resolved.sort_unstable();
        if let Some(index) = &mut self.index {
            index.references.sort_by_key(|it| it.range.start());
            index.references.dedup();
        }
    }

    /// Growing the longer lists step by step would copy them several times.
    fn reserve(&mut self, item_bytes: usize) {
        let exprs = (item_bytes / BYTES_PER_EXPRESSION).min(MOST_RESERVED_EXPRESSIONS);
        if exprs >= FEWEST_RESERVED_EXPRESSIONS {
            self.body.exprs.0.reserve(exprs);
            self.body.transfers.reserve(exprs / 8);
            self.tests.reserve(exprs / 8);
        }
    }

    fn report(&mut self, rule: Rule, range: TextRange, message: Message) -> &mut Finding {
        self.findings.push_mut(Finding::new(rule, range, message))
    }

    fn name_of(&self, id: DeclId) -> &'a str {
        &self.model[id].name
    }

    #[inline]
    fn note(&mut self, range: TextRange, def: Def, usage: Usage) {
        if let Some(index) = &mut self.index {
            index.references.push(Reference { range, def, alias: None, usage });
        }
    }

    /// Notes a use of a declaration by the name `spelled`.
    #[inline]
    fn note_binding(&mut self, range: TextRange, spelled: &str, binding: Binding, usage: Usage) {
        if self.model[binding.decl].schema != self.schema {
            self.body.interfaced_names.push(folded_hash(spelled));
        }
        if !range.is_empty() {
            self.note_reference(range, binding, usage);
        }
    }

    #[inline]
    fn note_reference(&mut self, range: TextRange, binding: Binding, usage: Usage) {
        if let Some(index) = &mut self.index {
            let Binding { decl, alias } = binding;
            index.references.push(Reference { range, def: Def::Decl(decl), alias, usage });
        }
    }

    #[inline(always)]
    fn note_type(&mut self, id: ExprId) {
        if let Some(index) = &mut self.index {
            let expr = &self.body[id];
            index.types.push((expr.range, expr.ty.clone()));
        }
    }

    fn ty(&self, id: ExprId) -> &Ty {
        &self.body[id].ty
    }
}

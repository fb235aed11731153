//! One walk over an item's tree, which resolves its names and infers its types. Like the grammar
//! that it follows it is recursive, and each file adds the methods for one part of the language.

mod algorithms;
mod attributes;
mod calls;
mod declarations;
mod expressions;
mod fingerprints;
mod interfaces;
mod literals;
mod names;
mod operators;
mod qualifiers;
mod statements;
mod strings;
mod types;
mod values;
mod variables;

use std::borrow::Cow;

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, SyntaxError, SyntaxKind, TextRange, TextSize};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::constant::{BinaryId, StringId};
use super::contents::{Body, Flaw, FlawKind};
use super::error::{Error, ErrorKind};
use super::expr::{ExprId, VariableId};
use super::index::{Index, Reference, Usage};
use crate::{Binding, DeclId, Def, ItemPlace, Model, SchemaId, Ty, declared_in, folded_hash};

const BYTES_PER_EXPRESSION: usize = 10;
/// An item that is too short for this many expressions mostly has none.
const FEWEST_RESERVED_EXPRESSIONS: usize = 24;
const MOST_RESERVED_EXPRESSIONS: usize = 4096;

/// Lowers the `item` that stands at `place`, or gives None if the model has no item there.
///
/// The body's ranges count as the node's do. The ranges of `syntax_errors` count from the item's
/// start, as the parser leaves them. If an `index` is given, it is filled by the same walk, so that
/// editor features and diagnostics cannot disagree.
pub fn lower(
    model: &Model,
    place: ItemPlace,
    item: Node<'_>,
    syntax_errors: &[SyntaxError],
    index: Option<&mut Index>,
) -> Option<Body> {
    let resolved = model.item_at(place)?;
    let starts = declared_in(item).into_iter().map(|it| it.name.range().start());
    let mut lowering = Lowering {
        model,
        schema: resolved.schema,
        declared: starts.zip(resolved.decls()).collect(),
        has_syntax_errors: !syntax_errors.is_empty(),
        decl: None,
        scope: Vec::new(),
        scope_by_name: FxHashMap::default(),
        populations: Vec::new(),
        unknown_populations: Vec::new(),
        possible_tests: Vec::new(),
        string_ids: FxHashMap::default(),
        binary_ids: FxHashMap::default(),
        body: Body { place, schema: resolved.schema, ..Body::default() },
        index,
    };
    for error in syntax_errors {
        // What is missing at the end of the item is missing from its last declaration.
        let last = item.range().len().checked_sub(TextSize::new(1)).unwrap_or_default();
        let range = TextRange::new(error.range.start().min(last), error.range.end());
        lowering.flaw(range + item.range().start(), FlawKind::Syntax);
    }
    lowering.reserve(item.range().len().into());
    if let Some(name) = ast::SchemaHead::cast(item).and_then(ast::SchemaHead::name) {
        lowering.note(name.range(), Def::Schema(resolved.schema), Usage::Declaration);
    } else if let Some(interface) = ast::Interface::cast(item) {
        lowering.interface(interface, resolved);
    } else if let Some(declaration) = ast::Declaration::cast(item) {
        lowering.declaration(declaration);
    }
    lowering.resolve_tested_strings();
    let Lowering { mut body, index, .. } = lowering;
    body.resolved.sort_unstable();
    body.flaws.sort_by_key(|it| it.range.start());
    if let Some(index) = index {
        index.references.sort_by_key(|it| it.range.start());
        index.references.dedup();
    }
    Some(body)
}

struct Lowering<'a> {
    model: &'a Model,
    schema: SchemaId,
    /// The item's declarations, by where their names start.
    declared: SmallVec<[(TextSize, DeclId); 2]>,
    has_syntax_errors: bool,
    /// The innermost declaration around the walk.
    decl: Option<DeclId>,
    /// The variables that can be named, innermost last.
    scope: Vec<InScope>,
    /// For the hash of each name in `scope`, the position of the innermost variable with that hash.
    scope_by_name: FxHashMap<u64, usize>,
    /// The entities after a global rule's FOR, whose names stand for all their instances.
    populations: Vec<DeclId>,
    /// The names after FOR that are no entities. Each is an error only there, and not at its uses.
    unknown_populations: Vec<&'a str>,
    /// The operations that test strings if an operand turns out to be a set of names.
    possible_tests: Vec<(ExprId, Option<DeclId>)>,
    string_ids: FxHashMap<Cow<'a, str>, StringId>,
    binary_ids: FxHashMap<&'a str, BinaryId>,
    body: Body,
    index: Option<&'a mut Index>,
}

struct InScope {
    variable: VariableId,
    name_hash: u64,
    /// The position in the scope of the variable that had this hash before.
    hidden: Option<usize>,
}

impl Lowering<'_> {
    /// Growing the longer lists step by step would copy them several times.
    fn reserve(&mut self, item_bytes: usize) {
        let exprs = (item_bytes / BYTES_PER_EXPRESSION).min(MOST_RESERVED_EXPRESSIONS);
        if exprs >= FEWEST_RESERVED_EXPRESSIONS {
            self.body.exprs.0.reserve(exprs);
            self.body.transfers.reserve(exprs / 8);
            self.possible_tests.reserve(exprs / 8);
            self.string_ids.reserve(exprs / 8);
            self.scope_by_name.reserve(exprs / 8);
            self.body.characters.reserve(exprs * 4);
        }
    }

    #[cold]
    fn error(&mut self, range: TextRange, kind: ErrorKind) {
        self.body.errors.push(Error { kind, range, within: self.decl });
    }

    fn flaw(&mut self, range: TextRange, kind: FlawKind) {
        self.body.flaws.push(Flaw { range, kind });
    }

    /// Leaves a flaw at `range` if what is written there did not resolve.
    fn resolved<T>(&mut self, range: TextRange, meaning: Option<T>) -> Option<T> {
        if meaning.is_none() {
            self.flaw(range, FlawKind::Unresolved);
        }
        meaning
    }

    /// The range of a rule, an attribute or a constant. One that lacks its semicolon may have been
    /// cut short by a syntax error that stands after it, so it gets a flaw of its own.
    fn terminated_range(&mut self, node: Node<'_>) -> TextRange {
        if self.has_syntax_errors && node.child_token(SyntaxKind::Semicolon).is_none() {
            self.flaw(node.range(), FlawKind::Syntax);
        }
        node.range()
    }

    fn note(&mut self, range: TextRange, def: Def, usage: Usage) {
        if let Some(index) = &mut self.index {
            index.references.push(Reference { range, def, alias: None, usage });
        }
    }

    /// Notes a use of a declaration by the name `spelled`.
    fn note_binding(&mut self, range: TextRange, spelled: &str, binding: Binding, usage: Usage) {
        if self.model[binding.decl].schema != self.schema {
            self.body.interfaced_names.push(folded_hash(spelled));
        }
        if !range.is_empty() {
            self.note_reference(range, binding, usage);
        }
    }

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

//! What a long form takes in: all that is interfaced explicitly, and what that needs.
//!
//! A supertype does not need its subtypes, a select its members, or a base its extensions. A rule or
//! a subtype constraint comes along if its schema and the entities that it is FOR do. An extension
//! of a select comes along if its schema, the select and one of the members that it adds do.

use std::collections::BTreeSet;

use express_analysis::FileId;
use express_model::body::Usage;
use express_model::{DeclId, DeclKind, Def, Lookup, Model, SchemaId, Ty};
use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sources::{Sources, Written};
use crate::clauses::Clause;

pub(super) struct Contents<'a> {
    pub(super) sources: &'a Sources<'a>,
    pub(super) taken: BTreeSet<DeclId>,
    /// Those that something names in a place that cannot be pruned, other than after BASED_ON.
    pub(super) needed: FxHashSet<DeclId>,
    /// The schemas that are interfaced explicitly, or that something is taken from.
    pub(super) schemas: BTreeSet<SchemaId>,
    /// The clauses that say what is interfaced explicitly.
    pub(super) clauses: Vec<&'a Clause<'a>>,
    /// The names, in lower case, that those clauses list and fail to bring.
    absent: FxHashSet<String>,
    pending: Vec<DeclId>,
    /// For each declaration not yet taken, what waits for it, and what else that waits for.
    waiting: FxHashMap<DeclId, Vec<(DeclId, Vec<DeclId>)>>,
}

impl<'a> Contents<'a> {
    pub(super) fn of_interfaces(sources: &'a Sources<'a>) -> Self {
        let mut this = Self {
            sources,
            taken: BTreeSet::new(),
            needed: FxHashSet::default(),
            schemas: BTreeSet::new(),
            clauses: Vec::new(),
            absent: FxHashSet::default(),
            pending: Vec::new(),
            waiting: FxHashMap::default(),
        };
        let (model, root) = (sources.model, sources.root);
        let referenced =
            sources.clauses(root).iter().filter(|it| !it.is_use && it.imports.is_empty());
        let referenced: FxHashSet<_> = referenced.filter_map(|it| it.from).collect();
        let (mut seen, mut pending) = (FxHashSet::from_iter([root]), vec![root]);
        while let Some(schema) = pending.pop() {
            this.enter(schema);
            for &id in sources.declarations(schema) {
                let is_constraint =
                    matches!(model[id].kind, DeclKind::Rule | DeclKind::SubtypeConstraint);
                if schema == root
                    || model[id].kind.is_named_type()
                    || referenced.contains(&schema) && !is_constraint
                {
                    this.take(id);
                }
            }
            // Another schema passes on what it USEs, and nothing that it only REFERENCEs.
            for clause in sources.clauses(schema).iter().filter(|it| it.is_use || schema == root) {
                this.clauses.push(clause);
                pending
                    .extend(clause.from.filter(|&it| clause.imports.is_empty() && seen.insert(it)));
                for import in clause.imports.iter().map(|&it| &model[it]) {
                    match import.binding {
                        Some(binding) => this.take(binding.decl),
                        None => _ = this.absent.insert(import.name.to_ascii_lowercase()),
                    }
                }
            }
        }
        this.complete();
        this
    }

    pub(super) fn has(&self, id: DeclId) -> bool {
        self.taken.contains(&id)
    }

    /// The declarations that are taken, as they are written.
    pub(super) fn written(&self) -> impl Iterator<Item = Written<'a>> {
        self.taken.iter().filter_map(|&it| self.sources.written(it))
    }

    /// The files of its schemas.
    pub(super) fn files(&self) -> Vec<FileId> {
        let files = self.schemas.iter().map(|&it| self.sources.model[it].place.file.into());
        let mut files: Vec<_> = files.collect();
        files.dedup();
        files
    }

    pub(super) fn take(&mut self, id: DeclId) {
        if self.sources.written(id).is_some() && self.taken.insert(id) {
            self.pending.push(id);
        }
    }

    /// Takes what the declarations taken so far need, and says whether there were any.
    pub(super) fn complete(&mut self) -> bool {
        let has_news = !self.pending.is_empty();
        while let Some(id) = self.pending.pop() {
            let Some(written) = self.sources.written(id) else { continue };
            self.enter(self.sources.model[id].schema);
            for (constraint, others) in self.waiting.remove(&id).into_iter().flatten() {
                self.take_after(constraint, others);
            }
            self.take_named_in(written);
        }
        has_news
    }

    fn enter(&mut self, schema: SchemaId) {
        if !self.schemas.insert(schema) {
            return;
        }
        let sources = self.sources;
        for written in sources.declarations(schema).iter().filter_map(|&it| sources.written(it)) {
            let subjects: Vec<_> = match ast::Declaration::cast(written.node) {
                Some(ast::Declaration::Rule(it)) => {
                    it.entities().into_iter().flat_map(ast::NameList::refs).collect()
                }
                Some(ast::Declaration::SubtypeConstraint(it)) => it.entity().into_iter().collect(),
                _ => {
                    self.await_extended(written.id);
                    continue;
                }
            };
            let subjects =
                subjects.iter().map(|it| sources.model.lookup(schema, None, it.text()).decl());
            if let Some(subjects) = subjects.collect() {
                self.take_after(written.id, subjects);
            }
        }
    }

    fn await_extended(&mut self, extension: DeclId) {
        let model = self.sources.model;
        let Some(select) = model.type_def(extension).map(|it| it.root) else { return };
        if select == extension {
            return;
        }
        for &member in model.own_members(extension) {
            // A nested select is taken later, if anything in it is.
            let member = model.select(&Ty::Named(member)).map_or(member, |_| select);
            self.take_after(extension, vec![select, member]);
        }
    }

    /// The members, subtypes or base that the declaration lists and that are errors. To prune them
    /// as well would hide the error from whoever checks the long form.
    pub(super) fn undefined<'w>(&self, written: Written<'w>) -> Vec<&'w str> {
        let (model, list) = (self.sources.model, prunable(written));
        let schema = model[written.id].schema;
        let is_undefined = |name: &&str| match model.lookup(schema, None, name) {
            Lookup::Undefined => true,
            Lookup::Hidden => {
                schema == self.sources.root || self.absent.contains(&name.to_ascii_lowercase())
            }
            found => found.decl().is_some_and(|it| !model[it].kind.is_named_type()),
        };
        let listed = written.node.tokens().take_while(|it| it.range().start() < list.end());
        let listed = listed.filter(|it| it.kind() == Ident && list.contains_range(it.range()));
        let base = unknown_base(model, written);
        listed.map(|it| it.text()).filter(is_undefined).chain(base).collect()
    }

    fn take_after(&mut self, constraint: DeclId, mut entities: Vec<DeclId>) {
        while let Some(entity) = entities.pop() {
            if !self.has(entity) {
                return self.waiting.entry(entity).or_default().push((constraint, entities));
            }
        }
        self.take(constraint);
    }

    fn take_named_in(&mut self, written: Written<'_>) {
        let (model, pruned) = (self.sources.model, prunable(written));
        let base = model.type_def(written.id).and_then(|it| it.base);
        for reference in written.references(written.node.range()) {
            let id = match reference.def {
                _ if reference.usage == Usage::Declaration
                    || pruned.contains_range(reference.range) =>
                {
                    continue;
                }
                Def::Decl(id) if reference.usage == Usage::InString => {
                    self.needed.insert(id);
                    continue;
                }
                Def::Decl(id) | Def::EnumItem(id, _) => id,
                _ => continue,
            };
            if Some(id) != base && matches!(reference.def, Def::Decl(_)) {
                self.needed.insert(id);
            }
            self.take(id);
        }
    }
}

/// The name after BASED_ON, if it leads to no type that can be extended.
pub(super) fn unknown_base<'w>(model: &Model, written: Written<'w>) -> Option<&'w str> {
    let list = written.node.children().find(|it| matches!(it.kind(), SelectType | EnumType))?;
    let name = list.children().find_map(ast::NameRef::cast)?;
    model.type_def(written.id)?.base.is_none().then(|| name.text())
}

/// The list of subtypes or of a select's members.
pub(super) fn prunable(written: Written<'_>) -> TextRange {
    let node = written.node;
    let child =
        |node: Node<'_>, kind| node.children().find(|it| it.kind() == kind).map(Node::range);
    let range = match node.kind() {
        EntityDecl => child(node, SupertypeClause),
        TypeDecl => {
            node.children().find(|it| it.kind() == SelectType).and_then(|it| child(it, NameList))
        }
        SubtypeConstraintDecl => node
            .child_token(Semicolon)
            .map(|it| TextRange::new(it.range().end(), node.range().end())),
        _ => None,
    };
    range.unwrap_or_default()
}

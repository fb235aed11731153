//! Reads the attributes, rules and types of a lowered body into terms.

use express_model::body::{self, Body, ExprKind, TypeId, TypeKind, VariableId};
use express_model::{AggregateKind, AttrId, DeclId, Model, Number};
use express_syntax::TextRange;
use express_syntax::compare::Form;
use rustc_hash::FxHashMap;

use super::Piece;
use super::facts::Fact;
use super::novelties::Novelties;
use super::terms::{Op, Term, Terms};
use crate::diff::edition::{Edition, Entry, Key};
use crate::diff::spelling::Speller;

/// What a piece of a declaration means.
pub(in crate::diff) struct Code {
    pub(in crate::diff) term: Term,
    pub(in crate::diff) facts: Vec<Fact>,
    /// The declarations, attributes and items that are in the term, and which may be why it differs.
    pub(in crate::diff) mentions: Vec<(Key, Option<String>)>,
    /// The declarations of variables, the simple statements and the heads of the others, in order.
    pub(super) steps: Vec<(TextRange, Term)>,
    /// Each expression and type, after those inside it.
    pub(super) nodes: Vec<(TextRange, Term)>,
}

impl Code {
    fn of(term: Term) -> Self {
        Self { term, facts: Vec::new(), mentions: Vec::new(), steps: Vec::new(), nodes: Vec::new() }
    }

    /// For a declaration without a body, which is known only by its text.
    pub(super) fn unread(entry: Entry<'_>, terms: &mut Terms) -> Self {
        Self::of(terms.make(Op::Other(entry.node.to_string()), []))
    }
}

pub(super) struct Reader<'a, 'r> {
    pub(super) edition: &'a Edition<'a>,
    pub(super) entry: Entry<'a>,
    pub(super) model: &'a Model,
    pub(super) body: &'a Body,
    pub(super) terms: &'r mut Terms,
    /// Set if the code is read as it applies to old files.
    pub(super) novelties: Option<&'r Novelties>,
    /// Variables are known by their number, and not by their name.
    pub(super) variables: FxHashMap<VariableId, String>,
    pub(super) code: Code,
}

impl<'a, 'r> Reader<'a, 'r> {
    pub(super) fn new(
        edition: &'a Edition<'a>,
        entry: Entry<'a>,
        body: &'a Body,
        terms: &'r mut Terms,
        novelties: Option<&'r Novelties>,
    ) -> Self {
        let code = Code::of(terms.make(Op::Aggregate, []));
        let own = body.algorithms.iter().filter(|it| it.id == entry.id);
        let variables = own.flat_map(|it| it.variables().zip(0..));
        let variables = variables.map(|(id, number)| (id, format!("{number}"))).collect();
        Self { edition, entry, model: entry.model, body, terms, novelties, variables, code }
    }

    pub(super) fn read(mut self, piece: Piece) -> Code {
        let body = self.body;
        let attribute = |id| body.attributes.iter().find(|it| it.id == id);
        let term = match piece {
            Piece::Rule(range) => self.rule(range),
            Piece::Attribute(id) => attribute(id).map(|it| self.attribute(it)),
            Piece::Source(id) => attribute(id).map(|it| self.source(it)),
            Piece::Limits(Some(id)) => attribute(id).map(|it| self.limits(it.ty)),
            Piece::Limits(None) => self.underlying().map(|it| self.limits(it)),
            Piece::Definition => self.definition(),
        };
        Code { term: term.unwrap_or(self.code.term), ..self.code }
    }

    pub(super) fn other(
        &mut self,
        name: impl Into<String>,
        operands: impl Into<Vec<Term>>,
    ) -> Term {
        self.terms.make(Op::Other(name.into()), operands)
    }

    /// Code whose meaning is not known stands for its words.
    pub(super) fn words(&mut self, range: TextRange) -> Term {
        let tokens = self.entry.tokens_in(range).into_iter().map(express_syntax::Element::Token);
        let form = Form::of(tokens, &Speller::new(self.edition, self.entry));
        self.other(format!("{form:?}"), [])
    }

    /// None for a declaration inside an algorithm.
    pub(super) fn key(&mut self, id: DeclId) -> Option<Key> {
        let key = self.edition.key(self.entry.world, id)?;
        self.code.mentions.push((key, None));
        Some(key)
    }

    pub(super) fn declaration(&mut self, id: DeclId) -> Term {
        let name = match self.key(id) {
            Some(key) => format!("{key:?}"),
            None => self.model[id].name.to_ascii_uppercase(),
        };
        self.other(name, [])
    }

    pub(super) fn mention(&mut self, owner: DeclId, member: &str) {
        let key = self.edition.key(self.entry.world, owner);
        self.code.mentions.extend(key.map(|it| (it, Some(member.to_owned()))));
    }

    pub(super) fn attribute_name(&mut self, id: AttrId) -> Term {
        self.mention(self.model[id].owner, &self.model[id].name);
        let name = self.edition.attribute_key(self.entry.world, self.model[id].root);
        self.other(format!(".{name}"), [])
    }

    /// Whether an old file has no value of the type.
    pub(super) fn is_novel(&self, id: DeclId) -> bool {
        let novelties = self.novelties.filter(|_| !self.entry.is_old);
        novelties.is_some_and(|it| it.has_entity(self.entry.world, id))
    }

    fn rule(&mut self, range: TextRange) -> Option<Term> {
        let body = self.body;
        if let Some(rule) = body.domain_rules.iter().find(|it| it.range.contains_range(range)) {
            return Some(self.expr(rule.expr));
        }
        let rule = body.unique_rules.iter().find(|it| it.range.contains_range(range))?;
        if body.flaw_in(rule.range).is_some() {
            return Some(self.words(rule.range));
        }
        self.code.facts.push(Fact::Kinds);
        let listed = rule.attributes.iter().map(|&(id, range)| {
            self.code.facts.push(Fact::Attribute(self.model[id].root));
            let term = self.own_attribute(id);
            self.code.nodes.push((range, term));
            term
        });
        // Two instances must differ in the one attribute or in the other.
        let listed = listed.collect();
        Some(self.terms.all(false, listed))
    }

    /// An attribute of SELF. If two supertypes have one of that name, its entity tells them apart.
    pub(super) fn own_attribute(&mut self, id: AttrId) -> Term {
        let (model, name) = (self.model, self.attribute_name(id));
        let root = model[id].root;
        match model.attribute(self.entry.id, &model[id].name).attr() {
            Some(found) if model[found].root == root => name,
            _ => {
                let owner = self.declaration(model[root].owner);
                self.other("\\", [owner, name])
            }
        }
    }

    fn attribute(&mut self, attribute: &body::Attribute) -> Term {
        let attr = &self.model[attribute.id];
        let parts = [self.written_type(attribute.ty), self.source(attribute)];
        self.other(format!("{:?} {}", attr.kind, attr.is_optional), parts)
    }

    fn source(&mut self, attribute: &body::Attribute) -> Term {
        match (attribute.value, attribute.inverts) {
            (Some(value), _) => {
                self.note_conversion(attribute.ty);
                self.expr(value)
            }
            (_, Some((inverted, range))) => {
                let (users, name) = (self.innermost(attribute.ty), self.attribute_name(inverted));
                if let TypeKind::Named(entity) = self.body[users].kind {
                    self.code.facts.push(Fact::Membership(entity));
                }
                self.code.nodes.push((range, name));
                let users = self.written_type(users);
                self.other("FOR", [users, name])
            }
            _ if self.body.flaw_in(attribute.range).is_some() => self.words(attribute.range),
            _ => self.other("", []),
        }
    }

    fn underlying(&self) -> Option<TypeId> {
        self.body.defined_types.iter().find(|it| it.0 == self.entry.id).map(|it| it.1)
    }

    fn definition(&mut self) -> Option<Term> {
        let (body, id) = (self.body, self.entry.id);
        if let Some(constant) = body.constants.iter().find(|it| it.id == id) {
            return Some(self.constant(constant));
        }
        if let Some(algorithm) = body.algorithms.iter().find(|it| it.id == id) {
            return Some(self.algorithm(algorithm));
        }
        self.underlying().map(|it| self.written_type(it))
    }

    pub(super) fn constant(&mut self, constant: &body::ConstantDecl) -> Term {
        self.note_conversion(constant.ty);
        let parts = [self.written_type(constant.ty), self.expr(constant.value)];
        self.other("CONSTANT", parts)
    }

    fn innermost(&self, mut id: TypeId) -> TypeId {
        while let TypeKind::Aggregate { element, .. } = self.body[id].kind {
            id = element;
        }
        id
    }

    pub(super) fn note_conversion(&mut self, id: TypeId) {
        if let TypeKind::Named(named) = self.body[self.innermost(id)].kind {
            self.code.facts.push(Fact::Conversion(named));
        }
    }

    fn limits(&mut self, mut id: TypeId) -> Term {
        let mut limits = Vec::new();
        loop {
            match self.body[id].kind {
                TypeKind::Simple { width, .. } => limits.extend(width),
                TypeKind::Aggregate { bounds, element, .. } => {
                    limits.extend(bounds.into_iter().flat_map(|it| [it.lower, it.upper]));
                    id = element;
                    continue;
                }
                _ => {}
            }
            // The model knows a limit only if it is a literal, so a constant counts as computed.
            limits.retain(|&it| !matches!(self.body[it].kind, ExprKind::Literal(_)));
            let terms: Vec<_> = limits.into_iter().map(|it| self.expr(it)).collect();
            return self.terms.make(Op::Aggregate, terms);
        }
    }

    pub(super) fn written_type(&mut self, id: TypeId) -> Term {
        let written = self.body[id];
        let term = match written.kind {
            TypeKind::Unresolved => self.words(written.range),
            TypeKind::Named(named) => self.declaration(named),
            TypeKind::Generic { is_entity, .. } => self.other(format!("GENERIC {is_entity}"), []),
            TypeKind::Simple { simple, width, is_fixed } => {
                let width = Vec::from_iter(width.map(|it| self.expr(it)));
                self.other(format!("{:?} {is_fixed}", std::mem::discriminant(&simple)), width)
            }
            TypeKind::Aggregate { kind, bounds, is_optional, is_unique, element, .. } => {
                let mut parts = match bounds {
                    Some(bounds) => vec![self.expr(bounds.lower), self.expr(bounds.upper)],
                    None if matches!(kind, AggregateKind::Array | AggregateKind::Any) => Vec::new(),
                    None => {
                        vec![
                            self.terms.make(Op::Number(Number::Integer(0)), []),
                            self.other("?", []),
                        ]
                    }
                };
                parts.push(self.written_type(element));
                self.other(format!("{kind:?} {is_optional} {is_unique}"), parts)
            }
        };
        self.code.nodes.push((written.range, term));
        term
    }
}

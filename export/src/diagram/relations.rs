//! What lines lead to and from a declaration. Types are read as they are written, so that a name
//! which resolves to nothing, or a bound which is an expression, can still be shown.

use express_analysis::Analysis;
use express_model::{AttrId, AttrKind, DeclId, Def, Model, Ty};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, SyntaxKind};

/// What a line ends at.
#[derive(Clone, PartialEq)]
pub(super) enum End {
    Decl(DeclId),
    Simple(String),
    Unknown(String),
}

/// A type: the aggregates around it, such as `L[1:?] S[2:2]`, and what is inside them.
pub(super) struct Written {
    pub(super) cardinality: String,
    pub(super) end: End,
}

#[derive(Clone, Copy)]
pub(super) struct Relations<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) model: &'a Model,
}

impl<'a> Relations<'a> {
    fn node<T: AstNode<'a>>(self, def: Def) -> Option<T> {
        T::cast(self.analysis.locate(self.model, def)?.node)
    }

    fn resolve(self, within: DeclId, name: &str) -> End {
        let decl = self.model.lookup(self.model[within].schema, Some(within), name).decl();
        decl.filter(|&id| self.model[id].kind.is_named_type())
            .map_or_else(|| End::Unknown(name.into()), End::Decl)
    }

    fn written(self, within: DeclId, mut ty: Option<ast::Type>) -> Written {
        let mut aggregates = Vec::new();
        while let Some(ast::Type::Aggregate(aggregate)) = ty {
            let initial = aggregate.keyword().text()[..1].to_ascii_uppercase();
            let bounds = aggregate.bounds().map_or("[0:?]".into(), |it| spelling(it.node()));
            aggregates.push(initial + &bounds);
            ty = aggregate.element();
        }
        let end = match ty {
            Some(ast::Type::Named(name)) => self.resolve(within, name.text()),
            Some(other) => End::Simple(spelling(other.node())),
            None => End::Unknown("?".into()),
        };
        Written { cardinality: aggregates.join(" "), end }
    }

    pub(super) fn attribute_type(self, attr: AttrId) -> Written {
        let node = self.node::<ast::Attribute>(Def::Attr(attr));
        self.written(self.model[attr].owner, node.and_then(ast::Attribute::ty))
    }

    pub(super) fn underlying_type(self, defined: DeclId) -> Written {
        let node = self.node::<ast::TypeDecl>(Def::Decl(defined));
        self.written(defined, node.and_then(ast::TypeDecl::underlying))
    }

    /// An entity's supertypes, or the type that another is BASED_ON.
    pub(super) fn supertypes(self, entity: DeclId) -> Vec<End> {
        if let Some(def) = self.model.type_def(entity) {
            return def.base.map(End::Decl).into_iter().collect();
        }
        let node = self.node::<ast::EntityDecl>(Def::Decl(entity));
        let names = node.into_iter().flat_map(ast::EntityDecl::supertypes);
        names.map(|name| self.resolve(entity, name.text())).collect()
    }

    /// A select's members, with those of its base and its extensions.
    pub(super) fn members(self, select: DeclId) -> impl Iterator<Item = DeclId> {
        self.model.relatives(select).flat_map(move |it| self.model.own_members(it)).copied()
    }

    pub(super) fn selects_of(self, member: DeclId) -> impl Iterator<Item = DeclId> {
        self.model.decls().filter(move |&id| self.model.own_members(id).contains(&member))
    }

    pub(super) fn types_over(self, inner: DeclId) -> impl Iterator<Item = DeclId> {
        self.model.decls().filter(move |&id| {
            self.model.underlying(id).is_some_and(|it| *it.innermost() == Ty::Named(inner))
        })
    }

    /// The explicit and derived attributes.
    pub(super) fn forward_attributes(self, entity: DeclId) -> impl Iterator<Item = AttrId> {
        self.model
            .own_attributes(entity)
            .filter(move |&attr| self.model[attr].kind != AttrKind::Inverse)
    }

    pub(super) fn inverse_attributes(self, entity: DeclId) -> impl Iterator<Item = AttrId> {
        self.model
            .own_attributes(entity)
            .filter(move |&attr| self.model[attr].kind == AttrKind::Inverse)
    }

    pub(super) fn leads_to(self, attr: AttrId, entity: DeclId) -> bool {
        *self.model[attr].ty.innermost() == Ty::Named(entity)
    }

    /// The explicit attributes of other entities whose type is `entity`, redeclarations last.
    pub(super) fn referrers(self, entity: DeclId) -> Vec<AttrId> {
        let others = self.model.decls().filter(|&id| id != entity);
        let mut referrers: Vec<_> = others
            .flat_map(|id| self.model.own_attributes(id))
            .filter(|&attr| {
                self.model[attr].kind == AttrKind::Explicit && self.leads_to(attr, entity)
            })
            .collect();
        referrers.sort_by_key(|&attr| self.model[attr].is_redeclaration);
        referrers
    }

    /// The attribute that an inverse attribute is FOR.
    pub(super) fn inverted(self, inverse: AttrId) -> Option<AttrId> {
        let target = self.node::<ast::InverseAttr>(Def::Attr(inverse))?.target()?;
        let (owner, name) = match target.second() {
            Some(name) => (self.resolve(self.model[inverse].owner, target.first()?.text()), name),
            None => (self.attribute_type(inverse).end, target.first()?),
        };
        let End::Decl(owner) = owner else { return None };
        self.model.attribute(owner, name.text()).attr()
    }
}

/// The node's tokens on one line, with keywords in upper case.
fn spelling(node: Node) -> String {
    let mut text = String::new();
    for token in node.tokens().filter(|token| !token.kind().is_trivia()) {
        let is_word = token.text().starts_with(char::is_alphanumeric);
        if token.kind() == SyntaxKind::FixedKw || (is_word && text.ends_with(char::is_alphanumeric))
        {
            text.push(' ');
        }
        text += token.kind().text().unwrap_or(token.text());
    }
    text
}

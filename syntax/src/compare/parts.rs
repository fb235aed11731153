//! The pieces of a declaration that are compared one by one.

use super::form::{Form, Spelling};
use crate::SyntaxKind::*;
use crate::ast::{self, AstNode};
use crate::tree::kind_of;
use crate::{Element, Node, TextRange, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Noun {
    Attribute,
    DerivedAttribute,
    InverseAttribute,
    UniquenessRule,
    Rule,
    /// An algorithm's parameters and result, or the entities of a global rule.
    Head,
    /// A simple statement, the start of a compound one, or a local declaration.
    Statement,
    Subtype,
    Supertype,
    Keyword,
    /// The ANDs and ANDORs between the subtypes.
    SubtypeConstraint,
    /// An enumeration's item or a select's member.
    Item,
    UnderlyingType,
}

#[derive(Clone)]
pub struct Part<'a> {
    pub noun: Noun,
    /// None for a statement, a rule without a label, and a part that a declaration has only once.
    pub name: Option<Token<'a>>,
    /// Its name as it is written, or else all of it.
    pub place: TextRange,
    /// What it says, without its name.
    pub code: Vec<Element<'a>>,
}

impl<'a> Part<'a> {
    fn named(noun: Noun, name: Token<'a>) -> Self {
        Self { noun, name: Some(name), place: name.range(), code: Vec::new() }
    }

    fn unnamed(noun: Noun, code: impl IntoIterator<Item = Element<'a>>) -> Self {
        let is_code = |it: &Element<'_>| !kind_of(*it).is_trivia() && kind_of(*it) != Semicolon;
        let mut part = Self {
            noun,
            name: None,
            place: TextRange::default(),
            code: code.into_iter().filter(is_code).collect(),
        };
        part.place = part.extent();
        part
    }

    /// The range of its code.
    pub fn extent(&self) -> TextRange {
        let range = |element: &Element<'_>| match element {
            Element::Node(node) => node.range(),
            Element::Token(token) => token.range(),
        };
        self.code.iter().map(range).reduce(TextRange::cover).unwrap_or(self.place)
    }

    /// The tokens of its code, without trivia.
    pub fn tokens(&self) -> Vec<Token<'a>> {
        let mut tokens = Vec::new();
        for element in &self.code {
            match *element {
                Element::Node(node) => tokens.extend(node.tokens()),
                Element::Token(token) => tokens.push(token),
            }
        }
        tokens.retain(|token| !token.kind().is_trivia());
        tokens
    }

    pub fn form(&self, spelling: &dyn Spelling) -> Form {
        if self.noun == Noun::SubtypeConstraint {
            return Form::of(self.tokens().into_iter().filter(joins).map(Element::Token), spelling);
        }
        Form::of(self.code.iter().cloned(), spelling)
    }
}

/// Equal for two declarations that say the same. Of all its parts, only the explicit attributes and
/// the statements have an order.
#[derive(Debug, PartialEq, Eq)]
pub struct Meaning(Vec<(Noun, Form, Form)>);

impl Meaning {
    pub fn of(declaration: Node<'_>, spelling: &dyn Spelling) -> Self {
        if !matches!(declaration.kind(), EntityDecl | TypeDecl) {
            let whole = Form::of(declaration.elements(), spelling);
            return Self(vec![(Noun::Statement, Form::default(), whole)]);
        }
        let tokens: Vec<Token<'_>> = declaration.tokens().collect();
        let index = |offset| tokens.partition_point(|it| it.range().start() < offset);
        let describe = |part: &Part<'_>| {
            // All of `SELF\entity.attribute` is the name.
            let name = &tokens[index(part.place.start())..index(part.place.end())];
            let name = name.iter().filter(|_| part.name.is_some()).map(|&it| Element::Token(it));
            (part.noun, Form::of(name, spelling), part.form(spelling))
        };
        let mut described: Vec<_> = parts(declaration).iter().map(describe).collect();
        described.sort_by_cached_key(|it| (it.0 != Noun::Attribute).then(|| it.clone()));
        Self(described)
    }
}

/// The parts of a declaration. Attributes are in source order, one for each name.
pub fn parts(declaration: Node<'_>) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    if let Some(entity) = ast::EntityDecl::cast(declaration) {
        entity_head(entity, &mut parts);
        for attribute in entity.attributes() {
            attributes(attribute, &mut parts);
        }
    } else if let Some(decl) = ast::TypeDecl::cast(declaration) {
        underlying_type(decl, &mut parts);
    } else {
        let after_name = declaration.elements().skip_while(|it| kind_of(*it) != Name).skip(1);
        parts
            .push(Part::unnamed(Noun::Head, after_name.take_while(|it| kind_of(*it) != Semicolon)));
        statements(declaration, &mut parts);
    }
    for clause in declaration.children() {
        match clause.kind() {
            UniqueClause => rules(Noun::UniquenessRule, clause, &mut parts),
            WhereClause => rules(Noun::Rule, clause, &mut parts),
            _ => {}
        }
    }
    parts
}

fn joins(token: &Token<'_>) -> bool {
    matches!(token.kind(), AndKw | AndorKw)
}

fn after_colon(node: Node<'_>) -> impl Iterator<Item = Element<'_>> {
    node.elements().skip_while(|it| kind_of(*it) != Colon).skip(1)
}

fn listed<'a>(noun: Noun, list: Node<'a>) -> impl Iterator<Item = Part<'a>> {
    list.tokens().filter(|it| it.kind() == Ident).map(move |name| Part::named(noun, name))
}

fn entity_head<'a>(entity: ast::EntityDecl<'a>, parts: &mut Vec<Part<'a>>) {
    let clause = entity.supertype_clause().map(AstNode::node);
    parts.extend(clause.into_iter().flat_map(|it| listed(Noun::Subtype, it)));
    parts.extend(entity.supertypes().map(|it| Part::named(Noun::Supertype, it.token())));
    let Some(clause) = clause else { return };
    parts.extend(clause.child_token(AbstractKw).map(|it| Part::named(Noun::Keyword, it)));
    if clause.tokens().any(|it| joins(&it)) {
        parts.push(Part::unnamed(Noun::SubtypeConstraint, clause.elements()));
    }
}

fn attributes<'a>(attribute: ast::Attribute<'a>, parts: &mut Vec<Part<'a>>) {
    let noun = match attribute {
        ast::Attribute::Explicit(_) => Noun::Attribute,
        ast::Attribute::Derived(_) => Noun::DerivedAttribute,
        ast::Attribute::Inverse(_) => Noun::InverseAttribute,
    };
    let shared = Part::unnamed(noun, after_colon(attribute.node()));
    for name in attribute.names().filter(|it| it.token().is_some()) {
        parts.push(Part { name: name.token(), place: name.range(), ..shared.clone() });
    }
}

fn underlying_type<'a>(decl: ast::TypeDecl<'a>, parts: &mut Vec<Part<'a>>) {
    let Some(ty) = decl.underlying() else { return };
    if !matches!(ty, ast::Type::Enum(_) | ast::Type::Select(_)) {
        return parts.push(Part::unnamed(Noun::UnderlyingType, [Element::Node(ty.node())]));
    }
    let list = ty.node().children().find(|it| it.kind() == NameList);
    parts.extend(list.into_iter().flat_map(|it| listed(Noun::Item, it)));
    // `OF` and `WITH` are written only if there is a list, so they are no difference of their own.
    let head =
        ty.node().elements().take_while(|it| !matches!(kind_of(*it), NameList | OfKw | WithKw));
    parts.push(Part::unnamed(Noun::UnderlyingType, head));
}

fn rules<'a>(noun: Noun, clause: Node<'a>, parts: &mut Vec<Part<'a>>) {
    for rule in clause.children() {
        parts.push(match rule.children().find_map(ast::Name::cast) {
            Some(label) => Part {
                name: Some(label.token()),
                place: label.range(),
                ..Part::unnamed(noun, after_colon(rule))
            },
            None => Part::unnamed(noun, rule.elements()),
        });
    }
}

fn statements<'a>(declaration: Node<'a>, parts: &mut Vec<Part<'a>>) {
    let is_clause = |node: Node<'_>| {
        matches!(node.kind(), LocalDecl | ConstantDecl | CaseArm) || ast::Stmt::cast(node).is_some()
    };
    let holds_more = |element: &Element<'_>| {
        element.as_node().is_some_and(|&node| node.kind() == Block || is_clause(node))
    };
    for element in declaration.descendants() {
        match element {
            Element::Node(node) if is_clause(node) && node.kind() != NullStmt => {
                let start = node.elements().take_while(|it| !holds_more(it));
                parts.push(Part::unnamed(Noun::Statement, start));
            }
            Element::Token(token) if token.kind() == ElseKw => {
                parts.push(Part::unnamed(Noun::Statement, [element]));
            }
            _ => {}
        }
    }
}

//! What an item shows to other items: names and types, but no positions, rules or statements.

use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, SyntaxError, SyntaxKind, TextRange, Token};
use smallvec::SmallVec;

use crate::formula::Formula;
use crate::{Aggregate, AttrKind, Name, Simple, SupertypeExpr};

/// It derives `Eq` because an `Arc` is then compared by its address first, which is quick.
#[derive(PartialEq, Eq)]
pub enum Signature {
    Head(Option<Name>),
    End,
    Interface(InterfaceSig),
    /// In the order of [`declared_in`].
    Decls(Vec<DeclSig>),
    /// An item with a remark that is never closed, which hides the rest of the file.
    Truncated,
}

#[derive(PartialEq, Eq)]
pub struct InterfaceSig {
    pub(crate) is_use: bool,
    pub(crate) is_damaged: bool,
    pub(crate) schema: Option<Name>,
    /// Each interfaced name with its alias; None for the whole schema.
    pub(crate) names: Option<Vec<(Name, Option<Name>)>>,
}

#[derive(PartialEq, Eq)]
pub struct DeclSig {
    pub(crate) name: Name,
    pub(crate) parent: Option<usize>,
    pub(crate) is_damaged: bool,
    /// If it is damaged, all the names in it.
    pub(crate) lost_words: Vec<Name>,
    pub(crate) body: BodySig,
}

#[derive(PartialEq, Eq)]
pub(crate) enum BodySig {
    Entity {
        supertypes: Vec<Name>,
        subtypes: ConstraintSig,
        attrs: Vec<AttrSig>,
    },
    Defined(TypeSig),
    Enumeration(ListSig),
    Select {
        list: ListSig,
        is_generic_entity: bool,
    },
    Function(Vec<ParamSig>, TypeSig),
    Procedure(Vec<ParamSig>),
    /// With its value, if that is a string or arithmetic.
    Constant(TypeSig, Option<Box<str>>, Option<Formula>),
    SubtypeConstraint(Option<Name>, ConstraintSig),
    Rule,
    Unreadable,
}

#[derive(PartialEq, Eq)]
pub(crate) struct ConstraintSig {
    pub(crate) is_abstract: bool,
    pub(crate) total_over: Vec<Name>,
    pub(crate) expr: Option<SupertypeExpr<Name>>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct ListSig {
    pub(crate) is_extensible: bool,
    pub(crate) base: Option<Name>,
    pub(crate) names: Vec<Name>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct AttrSig {
    pub(crate) name: Name,
    pub(crate) kind: AttrKind,
    pub(crate) is_optional: bool,
    pub(crate) ty: TypeSig,
    /// The entity and the attribute in `SELF\entity.attribute`.
    pub(crate) redeclares: Option<(Name, Name)>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct ParamSig {
    pub(crate) name: Name,
    pub(crate) is_var: bool,
    pub(crate) ty: TypeSig,
}

/// A type as written.
#[derive(PartialEq, Eq)]
pub enum TypeSig {
    Missing,
    Named(Name),
    Simple(Simple),
    Generic { is_entity: bool, label: Option<Name> },
    Aggregate(Box<Aggregate<TypeSig>>),
}

/// A named declaration in an item's tree.
#[derive(Clone, Copy)]
pub struct Declared<'a> {
    pub name: Token<'a>,
    /// A declaration, a `ConstantDecl`, or the `Error` item that the name stands in.
    pub node: Node<'a>,
    parent: Option<usize>,
}

type Declarations<'a> = SmallVec<[Declared<'a>; 1]>;

/// Everything that an item declares, nested declarations too, in source order.
pub fn declared_in(item: Node<'_>) -> Declarations<'_> {
    fn collect<'a>(node: Node<'a>, parent: Option<usize>, all: &mut Declarations<'a>) {
        if let Some(block) = ast::ConstantBlock::cast(node) {
            for constant in block.constants() {
                collect(constant.node(), parent, all);
            }
            return;
        }
        let Some(name) = node.children().next().and_then(ast::Name::cast) else { return };
        let this = Some(all.len());
        all.push(Declared { name: name.token(), node, parent });
        if let Some(algorithm) = ast::Algorithm::cast(node) {
            for nested in algorithm.declarations() {
                collect(nested.node(), this, all);
            }
        }
    }
    let mut all = Declarations::new();
    match item.kind() {
        SyntaxKind::Error => {
            all.extend(likely_names(item).map(|name| Declared { name, node: item, parent: None }));
        }
        _ if ast::Declaration::cast(item).is_some() => collect(item, None, &mut all),
        _ => {}
    }
    all
}

/// In declarations whose keyword is misspelt or missing, the words that may be their names.
fn likely_names(junk: Node<'_>) -> impl Iterator<Item = Token<'_>> {
    let mut since_start = 0;
    junk.child_tokens().filter(move |token| {
        since_start += usize::from(token.kind() != SyntaxKind::Semicolon);
        if token.kind().text().is_some_and(|keyword| keyword.starts_with("END_")) {
            since_start = 0;
        }
        token.kind() == SyntaxKind::Ident && since_start <= 2
    })
}

impl Signature {
    /// The ranges of `item` and of `errors` both count from the item's start.
    pub fn of(item: Node<'_>, errors: &[SyntaxError]) -> Self {
        if !errors.is_empty() && item.tokens().any(|it| it.kind() == SyntaxKind::UnclosedRemark) {
            Self::Truncated
        } else if let Some(head) = ast::SchemaHead::cast(item) {
            Self::Head(head.name().map(|name| name.token().into()))
        } else if item.kind() == SyntaxKind::SchemaEnd {
            Self::End
        } else if let Some(interface) = ast::Interface::cast(item) {
            let item = |item: ast::InterfaceItem| {
                Some((name_of(item.name()?), item.alias().map(|alias| alias.token().into())))
            };
            Self::Interface(InterfaceSig {
                is_use: interface.is_use(),
                is_damaged: !errors.is_empty(),
                schema: interface.schema().map(name_of),
                names: interface.has_list().then(|| interface.items().filter_map(item).collect()),
            })
        } else {
            Self::Decls(declared_in(item).iter().map(|&it| DeclSig::of(it, errors)).collect())
        }
    }

    pub(crate) fn decls(&self) -> &[DeclSig] {
        match self {
            Self::Decls(decls) => decls,
            _ => &[],
        }
    }
}

impl DeclSig {
    fn of(Declared { name, node, parent }: Declared<'_>, errors: &[SyntaxError]) -> Self {
        let is_damaged = errors.iter().any(|error| is_in_signature(node, error.range));
        let body = match ast::Declaration::cast(node) {
            Some(ast::Declaration::Entity(entity)) => entity_sig(entity),
            Some(ast::Declaration::Type(decl)) => type_decl_sig(decl.underlying()),
            Some(ast::Declaration::Function(function)) => BodySig::Function(
                param_sigs(ast::Algorithm::Function(function)),
                TypeSig::of(function.result()),
            ),
            Some(ast::Declaration::Procedure(it)) => {
                BodySig::Procedure(param_sigs(ast::Algorithm::Procedure(it)))
            }
            Some(ast::Declaration::SubtypeConstraint(decl)) => {
                let listed = decl.total_over().and_then(ast::TotalOver::list);
                let constraint = ConstraintSig {
                    is_abstract: decl.is_abstract(),
                    total_over: listed
                        .into_iter()
                        .flat_map(ast::NameList::refs)
                        .map(name_of)
                        .collect(),
                    expr: decl.expr().map(supertype_expr),
                };
                BodySig::SubtypeConstraint(decl.entity().map(name_of), constraint)
            }
            Some(ast::Declaration::Rule(_)) => BodySig::Rule,
            _ => ast::ConstantDecl::cast(node).map_or(BodySig::Unreadable, constant_sig),
        };
        // Text that does not parse may hold many names; its words are given with the first.
        let is_first = || {
            node.kind() != SyntaxKind::Error
                || likely_names(node).next().is_some_and(|it| it.range() == name.range())
        };
        let words = || node.tokens().filter(|it| it.kind() == SyntaxKind::Ident).map(Name::from);
        let lost_words = if is_damaged && is_first() { words().collect() } else { Vec::new() };
        Self { name: name.into(), parent, is_damaged, lost_words, body }
    }
}

/// Half-typed rules, statements and derivations must leave the signature as it is.
fn is_in_signature(declaration: Node<'_>, error: TextRange) -> bool {
    let is_after = |mark: Option<Token>| mark.is_some_and(|it| it.range().end() <= error.start());
    declaration.range().contains_inclusive(error.start())
        && match declaration.kind() {
            SyntaxKind::EntityDecl | SyntaxKind::TypeDecl => {
                let is_body = |node: Node| match node.kind() {
                    SyntaxKind::WhereClause => node.range().start() < error.start(),
                    SyntaxKind::DeriveClause => node.children().any(|attr| {
                        attr.range().contains(error.start())
                            && is_after(attr.child_token(SyntaxKind::Assign))
                    }),
                    _ => false,
                };
                !declaration.children().any(is_body)
            }
            SyntaxKind::Error => true,
            SyntaxKind::ConstantDecl => !is_after(declaration.child_token(SyntaxKind::Assign)),
            _ => !is_after(declaration.child_token(SyntaxKind::Semicolon)),
        }
}

fn name_of(name: ast::NameRef<'_>) -> Name {
    name.token().into()
}

fn entity_sig(entity: ast::EntityDecl<'_>) -> BodySig {
    let mut attrs = Vec::new();
    for attribute in entity.attributes() {
        let (kind, is_optional) = match attribute {
            ast::Attribute::Explicit(explicit) => (AttrKind::Explicit, explicit.is_optional()),
            ast::Attribute::Derived(_) => (AttrKind::Derived, false),
            ast::Attribute::Inverse(_) => (AttrKind::Inverse, false),
        };
        attrs.extend(attribute.names().filter_map(|name| {
            let redeclares = match name {
                ast::AttrName::Redeclared(it) => {
                    it.entity().map(name_of).zip(it.attribute().map(name_of))
                }
                ast::AttrName::New(_) => None,
            };
            let ty = TypeSig::of(attribute.ty());
            Some(AttrSig { name: name.token()?.into(), kind, is_optional, ty, redeclares })
        }));
    }
    let clause = entity.supertype_clause();
    BodySig::Entity {
        supertypes: entity.supertypes().map(name_of).collect(),
        subtypes: ConstraintSig {
            is_abstract: clause.is_some_and(ast::SupertypeClause::is_abstract),
            total_over: Vec::new(),
            expr: clause.and_then(ast::SupertypeClause::expr).map(supertype_expr),
        },
        attrs,
    }
}

fn supertype_expr(expr: ast::SupertypeExpr<'_>) -> SupertypeExpr<Name> {
    let operands = || expr.operands().map(supertype_expr).collect();
    match expr {
        ast::SupertypeExpr::Entity(name) => SupertypeExpr::Entity(name_of(name)),
        ast::SupertypeExpr::OneOf(_) => SupertypeExpr::OneOf(operands()),
        ast::SupertypeExpr::And(_) => SupertypeExpr::And(operands()),
        ast::SupertypeExpr::AndOr(_) => SupertypeExpr::AndOr(operands()),
        ast::SupertypeExpr::Paren(_) => {
            expr.operands().next().map_or(SupertypeExpr::AndOr(Vec::new()), supertype_expr)
        }
    }
}

fn type_decl_sig(underlying: Option<ast::Type<'_>>) -> BodySig {
    match underlying {
        Some(ast::Type::Enum(it)) => BodySig::Enumeration(ListSig {
            is_extensible: it.is_extensible(),
            base: it.base().map(name_of),
            names: it.items().map(|item| item.token().into()).collect(),
        }),
        Some(ast::Type::Select(it)) => BodySig::Select {
            is_generic_entity: it.is_generic_entity(),
            list: ListSig {
                is_extensible: it.is_extensible(),
                base: it.base().map(name_of),
                names: it.members().map(name_of).collect(),
            },
        },
        other => BodySig::Defined(TypeSig::of(other)),
    }
}

fn param_sigs(algorithm: ast::Algorithm<'_>) -> Vec<ParamSig> {
    let group = |param: ast::Param<'_>| -> Vec<ParamSig> {
        let sig = |name: ast::Name| ParamSig {
            name: name.token().into(),
            is_var: param.is_var(),
            ty: TypeSig::of(param.ty()),
        };
        param.names().map(sig).collect()
    };
    algorithm.params().flat_map(group).collect()
}

fn constant_sig(constant: ast::ConstantDecl<'_>) -> BodySig {
    let text = match constant.value() {
        Some(ast::Expr::Literal(it)) => it.string_content().map(|(text, _)| text.into()),
        _ => None,
    };
    BodySig::Constant(TypeSig::of(constant.ty()), text, constant.value().and_then(Formula::of))
}

impl TypeSig {
    pub fn of(ty: Option<ast::Type<'_>>) -> Self {
        match ty {
            Some(ast::Type::Named(name)) => Self::Named(name_of(name)),
            Some(ast::Type::Simple(simple)) => Self::Simple(Simple::of(simple)),
            Some(ast::Type::Generic(generic)) => Self::Generic {
                is_entity: generic.keyword().kind() == SyntaxKind::GenericEntityKw,
                label: generic.label().and_then(ast::TypeLabel::name).map(|it| it.token().into()),
            },
            Some(ast::Type::Aggregate(aggregate)) => {
                Self::Aggregate(Box::new(Aggregate::of(aggregate, Self::of(aggregate.element()))))
            }
            Some(ast::Type::Enum(_) | ast::Type::Select(_)) | None => Self::Missing,
        }
    }
}

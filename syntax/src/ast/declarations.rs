//! Schemas and what they declare.

use super::child_after;
use super::*;

choice! {
    /// What a schema or an algorithm can declare.
    Declaration {
        Constants(ConstantBlock),
        Type(TypeDecl),
        Entity(EntityDecl),
        SubtypeConstraint(SubtypeConstraintDecl),
        Function(FunctionDecl),
        Procedure(ProcedureDecl),
        Rule(RuleDecl),
    }
}

choice! {
    SupertypeExpr {
        Entity(NameRef),
        OneOf(OneOf),
        And(SupertypeAnd),
        AndOr(SupertypeAndOr),
        Paren(SupertypeParen),
    }
}

choice! {
    /// How an attribute declaration names its attribute.
    AttrName { New(Name), Redeclared(QualifiedAttr) }
}

choice! {
    UniqueAttr { Plain(NameRef), Qualified(QualifiedAttr) }
}

choice! {
    Attribute { Explicit(ExplicitAttr), Derived(DerivedAttr), Inverse(InverseAttr) }
}

choice! {
    Algorithm { Function(FunctionDecl), Procedure(ProcedureDecl), Rule(RuleDecl) }
}

views! {
    SchemaHead { name: one Name }
    Interface { is_use: has UseKw, schema: one NameRef, has_list: has LParen, items: all InterfaceItem }
    InterfaceItem { name: one NameRef, alias: one Name }
    ConstantBlock { constants: all ConstantDecl }
    ConstantDecl { name: one Name, ty: typed Type, value: assigned Expr }
    TypeDecl { name: one Name, underlying: one Type, where_clauses: all WhereClause }

    EntityDecl {
        name: one Name,
        supertype_clause: one SupertypeClause,
        subtype_clause: one SubtypeClause,
        where_clauses: all WhereClause,
    }
    SupertypeClause { is_abstract: has AbstractKw, expr: one SupertypeExpr }
    SubtypeClause { list: one NameList }
    OneOf {}
    SupertypeAnd {}
    SupertypeAndOr {}
    SupertypeParen {}
    ExplicitAttr { is_optional: has OptionalKw }
    DerivedAttr { value: assigned Expr }
    InverseAttr { target: one InverseTarget }
    /// `attribute` or `entity.attribute`, after FOR.
    InverseTarget { is_qualified: has Dot, first: one NameRef, second: second NameRef }
    /// `SELF\entity.attribute RENAMED renamed`
    QualifiedAttr { entity: one NameRef, attribute: second NameRef, renamed: one Name }
    UniqueClause { rules: all UniqueRule }
    UniqueRule { label: one Name, attributes: all UniqueAttr }
    WhereClause { rules: all DomainRule }
    DomainRule { label: one Name, expr: one Expr }
    SubtypeConstraintDecl {
        name: one Name,
        entity: one NameRef,
        is_abstract: has AbstractKw,
        total_over: one TotalOver,
    }
    TotalOver { list: one NameList }

    FunctionDecl { result: one Type }
    ProcedureDecl {}
    RuleDecl { entities: one NameList, where_clauses: all WhereClause }
    ParamList { params: all Param }
    Param { is_var: has VarKw, names: all Name, ty: one Type }
    LocalBlock { locals: all LocalDecl }
    LocalDecl { names: all Name, ty: typed Type, value: assigned Expr }
}

impl<'a> Declaration<'a> {
    /// None for a constant block.
    pub fn name(self) -> Option<Name<'a>> {
        self.node().children().next().and_then(Name::cast)
    }
}

impl<'a> EntityDecl<'a> {
    #[inline]
    pub fn supertypes(self) -> Children<'a, NameRef<'a>> {
        let list = self.subtype_clause().and_then(SubtypeClause::list);
        list.map_or_else(Children::none, NameList::refs)
    }

    /// The explicit, derived and inverse attributes, in source order.
    #[inline]
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        let (mut children, mut in_section) = (self.0.children(), Children::none());
        std::iter::from_fn(move || {
            loop {
                if let Some(attribute) = in_section.next() {
                    return Some(attribute);
                }
                let child = children.next()?;
                match child.kind() {
                    SyntaxKind::DeriveClause | SyntaxKind::InverseClause => {
                        in_section = child.children_of_type();
                    }
                    _ if let Some(attribute) = Attribute::cast(child) => return Some(attribute),
                    _ => {}
                }
            }
        })
    }
}

impl<'a> Attribute<'a> {
    #[inline]
    pub fn names(self) -> Children<'a, AttrName<'a>> {
        self.node().children_of_type()
    }

    pub fn ty(self) -> Option<Type<'a>> {
        child_after(self.node(), SyntaxKind::Colon)
    }
}

impl<'a> AttrName<'a> {
    /// The name that the attribute has in this entity.
    pub fn token(self) -> Option<Token<'a>> {
        match self {
            Self::New(name) => Some(name.token()),
            Self::Redeclared(it) => {
                it.renamed().map(Name::token).or(it.attribute().map(NameRef::token))
            }
        }
    }
}

impl<'a> SupertypeExpr<'a> {
    #[inline]
    pub fn operands(self) -> Children<'a, Self> {
        self.node().children_of_type()
    }
}

impl<'a> SubtypeConstraintDecl<'a> {
    pub fn expr(self) -> Option<SupertypeExpr<'a>> {
        self.0.children().filter_map(SupertypeExpr::cast).nth(usize::from(self.entity().is_some()))
    }
}

impl<'a> Algorithm<'a> {
    pub fn name(self) -> Option<Name<'a>> {
        self.node().children().next().and_then(Name::cast)
    }

    pub fn params(self) -> Children<'a, Param<'a>> {
        self.node().children_of_type().next().map_or_else(Children::none, ParamList::params)
    }

    pub fn declarations(self) -> Children<'a, Declaration<'a>> {
        self.node().children_of_type()
    }

    pub fn locals(self) -> impl Iterator<Item = LocalDecl<'a>> {
        self.node().children_of_type().flat_map(LocalBlock::locals)
    }

    pub fn body(self) -> Option<Block<'a>> {
        self.node().children_of_type().next()
    }
}

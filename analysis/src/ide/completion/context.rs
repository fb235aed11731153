//! What can be written at a place in code.

use express_syntax::SyntaxKind::{self, *};

use super::blocks::Surroundings;
use super::keywords::{self, Keywords};
use super::restraint::expects_new_name;
use crate::model::{DeclId, Def, SchemaId, Ty};
use crate::semantics::{ItemView, Tokens};

pub(super) enum Names {
    None,
    Schemas,
    /// What an interface clause can list.
    Exports {
        from: SchemaId,
        is_use: bool,
    },
    Types,
    ExtensibleTypes,
    Entities,
    /// Entities other than this one.
    Supertypes(Option<DeclId>),
    /// Entities, and first the subtypes of this one.
    Subtypes(Option<DeclId>),
    /// After the `\` that follows a value of this type.
    Groups {
        of: Ty,
        downward: bool,
    },
    /// After the `.` that follows a value of this type.
    Attributes {
        of: Ty,
        downward: bool,
    },
    EnumItems(DeclId),
    /// With the type that is expected, if that is known.
    Values(Ty),
    /// What a statement can start with.
    Statements,
}

pub(super) struct Context {
    pub(super) names: Names,
    pub(super) keywords: Vec<&'static str>,
    /// The keyword that can end the block here.
    pub(super) closer: Option<SyntaxKind>,
    /// Whether a word here is likelier a new name or label than any of these.
    pub(super) expects_new_name: bool,
}

impl Context {
    /// The place before the token at `position`.
    pub(super) fn at(view: &ItemView<'_>, position: usize) -> Self {
        let tokens = view.tokens();
        let around = Surroundings::of(tokens, position);
        let closer = around.blocks.last().filter(|_| around.clause == position).map(|it| it.closer);
        let expects_new_name = expects_new_name(view, &around, position);
        let reader =
            Reader { view, tokens, position, previous: tokens.kind_before(position, 1), around };
        let Self { names, keywords, .. } = reader.context();
        Self { names, keywords, closer, expects_new_name }
    }
}

fn offer(names: Names, keywords: &[Keywords]) -> Context {
    Context { names, keywords: keywords.concat(), closer: None, expects_new_name: false }
}

fn only(keywords: Keywords) -> Context {
    offer(Names::None, &[keywords])
}

fn when(condition: bool, keywords: Keywords) -> Keywords {
    if condition { keywords } else { &[] }
}

struct Reader<'a, 'db> {
    view: &'a ItemView<'db>,
    tokens: &'a Tokens<'db>,
    position: usize,
    previous: SyntaxKind,
    around: Surroundings,
}

impl Reader<'_, '_> {
    fn context(&self) -> Context {
        if matches!(self.previous, Dot | Backslash) {
            return offer(self.qualifier(), &[]);
        }
        let first = if self.is_at_start() { Eof } else { self.tokens.kind(self.around.clause) };
        match (first, self.around.block(), self.around.section) {
            (UseKw | ReferenceKw, ..) => self.interface(first == UseKw),
            (SchemaKw, ..) => only(&[]),
            (EntityKw, ..) => self.entity_head(),
            (TypeKw, ..) => self.type_head(),
            (FunctionKw | ProcedureKw, ..) => self.algorithm_head(first == ProcedureKw),
            (RuleKw | SubtypeConstraintKw, ..) => self.constraint_head(),
            (_, Eof, _) => self.between_declarations(),
            (_, _, Some(WhereKw)) => self.expression(),
            (_, _, Some(UniqueKw)) => self.unique_rule(),
            (_, EntityKw | LocalKw | ConstantKw, _) => self.typed_name(),
            (_, TypeKw, _) => only(when(self.is_at_start(), &["WHERE"])),
            (_, SubtypeConstraintKw, _) => {
                self.subtypes(when(self.is_at_start(), keywords::CONSTRAINT_BODY))
            }
            _ => self.statement(first),
        }
    }

    fn is_at_start(&self) -> bool {
        self.around.clause == self.position
    }

    fn clause_has(&self, kind: SyntaxKind) -> bool {
        (self.around.clause..self.position).any(|it| self.tokens.kind(it) == kind)
    }

    fn bracket(&self) -> Option<usize> {
        self.tokens.open_brackets(self.position).next()
    }

    /// The entity or TYPE that is being declared.
    fn own_type(&self) -> Option<DeclId> {
        let offset = self.tokens[self.position.checked_sub(1)?].range().start();
        self.view.decl_at(offset).filter(|&it| self.view.sema.model[it].kind.is_named_type())
    }

    /// The declaration that the token at `position` names.
    fn named(&self, position: usize) -> Option<DeclId> {
        let token = (self.tokens.kind(position) == Ident).then(|| self.tokens[position])?;
        self.view.lookup(token.text(), token.range().start()).map(|it| it.decl)
    }

    fn qualifier(&self) -> Names {
        let (mark, model) = (self.position - 1, self.view.sema.model);
        let (last, before) = (self.tokens.kind_before(mark, 1), self.tokens.kind_before(mark, 2));
        let named = (last == Ident).then(|| self.view.guess_name(mark - 1)).flatten();
        let of = match before {
            ForKw if self.around.section.is_some() => {
                self.named(mark - 1).map_or(Ty::Unknown, Ty::Named)
            }
            _ => self.view.operand_type(mark),
        };
        let downward = last != SelfKw && !matches!(before, Backslash | ForKw);
        match (self.previous, named, model.enumeration(&of)) {
            (Backslash, ..) => Names::Groups { of, downward: last != SelfKw },
            (_, Some(Def::Decl(_)), Some(enumeration)) => Names::EnumItems(enumeration),
            _ => Names::Attributes { of, downward },
        }
    }

    fn between_declarations(&self) -> Context {
        let earlier = &self.view.source.parse.items()
            [..self.view.place.item as usize + usize::from(self.position > 0)];
        let last_mark =
            earlier.iter().map(|it| it.kind()).rfind(|it| matches!(it, SchemaHead | SchemaEnd));
        let is_in_schema = last_mark == Some(SchemaHead);
        let outside = when(!is_in_schema, keywords::SCHEMA);
        offer(
            Names::None,
            &[outside, keywords::DECLARATIONS, when(is_in_schema, keywords::IN_SCHEMA)],
        )
    }

    fn interface(&self, is_use: bool) -> Context {
        let from = self.view.sema.model.item_at(self.view.place).and_then(|it| it.interfaced);
        match (self.previous, from) {
            (UseKw | ReferenceKw, _) => only(&["FROM"]),
            (FromKw, _) => offer(Names::Schemas, &[]),
            (LParen | Comma, Some(from)) => offer(Names::Exports { from, is_use }, &[]),
            (Ident, _) => only(when(
                matches!(self.tokens.kind_before(self.position, 2), LParen | Comma),
                &["AS"],
            )),
            _ => only(&[]),
        }
    }

    fn entity_head(&self) -> Context {
        let outermost = self.tokens.open_brackets(self.position).last();
        match (outermost.map(|it| self.tokens.kind_before(it, 2)), self.previous) {
            (Some(SubtypeKw), LParen | Comma) => offer(Names::Supertypes(self.own_type()), &[]),
            (Some(SubtypeKw), _) | (None, EntityKw | OfKw) => only(&[]),
            (Some(_), _) => self.subtypes(&[]),
            (None, SubtypeKw) => only(&["OF ($0)"]),
            (None, SupertypeKw) => only(&["OF (ONEOF ($0))", "SUBTYPE OF ($0)"]),
            (None, AbstractKw) => only(&["SUPERTYPE", "SUBTYPE OF ($0)"]),
            (None, _) => only(keywords::ENTITY_HEAD),
        }
    }

    fn subtypes(&self, more: Keywords) -> Context {
        if matches!(self.previous, Ident | RParen) {
            return only(keywords::BETWEEN_SUBTYPES);
        }
        let constraint = self.around.blocks.last().filter(|it| it.opener == SubtypeConstraintKw);
        let subject = constraint.map_or_else(|| self.own_type(), |it| self.named(it.start + 3));
        offer(Names::Subtypes(subject), &[keywords::ONEOF, more])
    }

    fn constraint_head(&self) -> Context {
        match self.previous {
            Ident if !self.clause_has(ForKw) => only(&["FOR"]),
            ForKw | LParen | Comma => offer(Names::Entities, &[]),
            _ => only(&[]),
        }
    }

    fn type_head(&self) -> Context {
        match self.previous {
            Equal => self.written_type(&[keywords::CONSTRUCTED_TYPES, &["EXTENSIBLE"]]),
            ExtensibleKw => {
                offer(Names::None, &[keywords::CONSTRUCTED_TYPES, &["GENERIC_ENTITY SELECT"]])
            }
            GenericEntityKw => only(&["SELECT ($0)"]),
            EnumerationKw => only(&["OF ($0)", "BASED_ON"]),
            SelectKw => only(&["BASED_ON"]),
            BasedOnKw => offer(Names::ExtensibleTypes, &[]),
            Ident if self.tokens.kind_before(self.position, 2) == BasedOnKw => only(&["WITH ($0)"]),
            LParen | Comma if self.clause_has(SelectKw) => offer(Names::Types, &[]),
            _ if self.clause_has(EnumerationKw) => only(&[]),
            _ => self.written_type(&[]),
        }
    }

    fn algorithm_head(&self, is_procedure: bool) -> Context {
        match self.previous {
            LParen | Semicolon if self.tokens.open_brackets(self.position).count() == 1 => {
                only(when(is_procedure, &["VAR"]))
            }
            _ => self.written_type(&[keywords::GENERAL_TYPES]),
        }
    }

    /// `name : type`, and what may follow that in an attribute, a variable or a constant.
    fn typed_name(&self) -> Context {
        let (is_attribute, section) = (self.around.block() == EntityKw, self.around.section);
        match self.previous {
            _ if self.is_at_start() => {
                let model = self.view.sema.model;
                let inherits = self.own_type().is_some_and(|it| !model.supertypes(it).is_empty());
                offer(
                    Names::None,
                    &[when(is_attribute, self.later_sections()), when(inherits, &["SELF"])],
                )
            }
            _ if self.clause_has(Assign) => self.expression(),
            ForKw => {
                let of = self.named(self.position - 2).map_or(Ty::Unknown, Ty::Named);
                offer(Names::Attributes { of, downward: false }, &[])
            }
            Ident if !self.clause_has(Colon) => {
                only(when(self.clause_has(Backslash), &["RENAMED"]))
            }
            Ident if section == Some(InverseKw) => only(when(!self.clause_has(ForKw), &["FOR"])),
            Colon | OfKw if section == Some(InverseKw) && self.bracket().is_none() => {
                offer(Names::Entities, &[when(self.previous == Colon, keywords::UNORDERED)])
            }
            _ => self.written_type(&[
                when(is_attribute && section.is_none() && self.previous == Colon, &["OPTIONAL"]),
                when(self.around.block() == LocalKw, keywords::GENERAL_TYPES),
            ]),
        }
    }

    fn later_sections(&self) -> Keywords {
        let current = self.around.section.and_then(SyntaxKind::text);
        let next =
            keywords::SECTIONS.iter().position(|&it| Some(it) == current).map_or(0, |it| it + 1);
        &keywords::SECTIONS[next..]
    }

    fn unique_rule(&self) -> Context {
        let of = self.own_type().filter(|_| self.previous != Ident).map_or(Ty::Unknown, Ty::Named);
        offer(
            Names::Attributes { of, downward: false },
            &[when(self.is_at_start(), self.later_sections())],
        )
    }

    /// `more` are keywords that can start the type only in this place.
    fn written_type(&self, more: &[Keywords]) -> Context {
        let is_in_bound = self.bracket().is_some_and(|it| {
            self.tokens.kind(it) == LBracket
                || matches!(self.tokens.kind_before(it, 1), StringKw | BinaryKw | RealKw)
        });
        let is_label = matches!(
            self.tokens.kind_before(self.position, 2),
            GenericKw | GenericEntityKw | AggregateKw
        );
        match self.previous {
            _ if is_in_bound => self.expression(),
            Colon if is_label => only(&[]),
            Colon | Equal | OptionalKw | OfKw | UniqueKw => {
                let is_ordered = self.clause_has(ListKw) || self.clause_has(ArrayKw);
                let unique = when(self.previous == OfKw && is_ordered, &["UNIQUE"]);
                offer(
                    Names::Types,
                    &[more, &[keywords::TYPES, keywords::UNORDERED, unique]].concat(),
                )
            }
            SetKw | BagKw | ListKw | AggregateKw | RBracket => only(&["OF"]),
            _ => only(&[]),
        }
    }

    fn statement(&self, first: SyntaxKind) -> Context {
        let block = self.around.block();
        let is_label = block == CaseKw && self.previous != Colon && first != CaseKw;
        match self.previous {
            _ if is_label && self.is_at_start() => {
                offer(Names::Values(self.selector_type()), &[&["OTHERWISE"]])
            }
            Comma if is_label && self.bracket().is_none() => {
                offer(Names::Values(self.selector_type()), &[])
            }
            _ if self.is_at_start() => {
                let is_in_loop = self.around.blocks.iter().any(|it| it.opener == RepeatKw);
                let is_outermost = matches!(block, FunctionKw | ProcedureKw | RuleKw);
                let keywords = [
                    keywords::STATEMENTS,
                    when(is_in_loop, keywords::IN_LOOP),
                    when(block == IfKw, &["ELSE"]),
                    when(block == RuleKw, &["WHERE"]),
                    when(is_outermost, keywords::LOCALS),
                ];
                offer(Names::Statements, &keywords)
            }
            RepeatKw => only(keywords::LOOP_CONDITIONS),
            AliasKw => only(&[]),
            Ident if first == AliasKw && !self.clause_has(ForKw) => only(&["FOR"]),
            _ => self.expression(),
        }
    }

    fn selector_type(&self) -> Ty {
        let start = self.around.blocks.last().map_or(0, |it| it.start);
        let of = (start..self.position).find(|&it| self.tokens.kind(it) == OfKw);
        of.map_or(Ty::Unknown, |it| self.view.operand_type(it))
    }

    fn expression(&self) -> Context {
        if self.previous == LParen && self.tokens.kind_before(self.position, 2) == QueryKw {
            return only(&[]);
        }
        if !ends_operand(self.previous) {
            let own = when(self.own_type().is_some(), &["SELF"]);
            return offer(Names::Values(self.expected_type()), &[own, keywords::OPERANDS]);
        }
        let ending: &[Keywords] = match self.tokens.kind(self.around.clause) {
            _ if self.bracket().is_some() => &[],
            IfKw => &[&["THEN"]],
            CaseKw => &[&["OF"]],
            RepeatKw => &[&["TO", "BY"], keywords::LOOP_CONDITIONS],
            _ => &[],
        };
        offer(Names::None, &[ending, &[keywords::OPERATORS]].concat())
    }

    /// The type on the other side of a comparison, an assignment or `IN [`.
    fn expected_type(&self) -> Ty {
        let operator = match (self.previous, self.bracket()) {
            (LBracket | Comma, Some(opener)) if self.tokens.kind_before(opener, 1) == InKw => {
                opener - 1
            }
            (Equal | NotEqual | InstanceEqual | InstanceNotEqual | Assign, _) => self.position - 1,
            _ => return Ty::Unknown,
        };
        self.view.operand_type(operator)
    }
}

fn ends_operand(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        Ident
            | RParen
            | RBracket
            | RBrace
            | Question
            | SelfKw
            | TrueKw
            | FalseKw
            | UnknownKw
            | PiKw
            | ConstEKw
    ) || matches!(
        kind,
        IntegerLiteral | RealLiteral | BinaryLiteral | StringLiteral | EncodedStringLiteral
    )
}

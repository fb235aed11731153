//! What can be written at a place in code.

mod attributes;
mod code;

use express_syntax::SyntaxKind::{self, *};

use super::blocks::Surroundings;
use super::keywords::{self, Keywords};
use super::restraint::expects_new_name;
use super::wanted::{WantedAttribute, WantedType};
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
    Types(WantedType),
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
    /// The attributes of an entity that a declaration can name.
    DeclaredAttributes(Option<DeclId>, WantedAttribute),
    EnumItems(DeclId),
    /// With the type that is expected, if that is known.
    Values(Ty),
    /// What a statement can start with.
    Statements,
}

pub(super) struct Context {
    pub(super) names: Names,
    /// The names that the list around the place has already.
    pub(super) listed: Vec<String>,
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
        let listed = match names {
            Names::Types(_) | Names::DeclaredAttributes(..) => reader.listed(),
            _ => Vec::new(),
        };
        Self { names, listed, keywords, closer, expects_new_name }
    }
}

fn offer(names: Names, keywords: &[Keywords]) -> Context {
    Context {
        names,
        listed: Vec::new(),
        keywords: keywords.concat(),
        closer: None,
        expects_new_name: false,
    }
}

fn only(keywords: Keywords) -> Context {
    offer(Names::None, &[keywords])
}

fn types(wanted: WantedType) -> Context {
    offer(Names::Types(wanted), &[])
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
            return offer(self.declared_qualifier().unwrap_or_else(|| self.qualifier()), &[]);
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

    fn listed(&self) -> Vec<String> {
        let (tokens, bracket) = (self.tokens, self.bracket());
        if !matches!(self.previous, LParen | Comma) {
            return Vec::new();
        }
        let around: Vec<_> = match bracket {
            Some(opener) => tokens.inside(opener).collect(),
            None => (self.around.clause..self.position).collect(),
        };
        let is_entry = |&it: &usize| {
            it != self.position
                && tokens.kind(it) == Ident
                && matches!(tokens.kind(it + 1), Comma | RParen)
        };
        around.into_iter().filter(is_entry).map(|it| tokens[it].text().to_owned()).collect()
    }

    fn qualifier(&self) -> Names {
        let (mark, model) = (self.position - 1, self.view.sema.model);
        let (last, before) = (self.tokens.kind_before(mark, 1), self.tokens.kind_before(mark, 2));
        let named = (last == Ident).then(|| self.view.guess_name(mark - 1)).flatten();
        let of = self.view.operand_type(mark);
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
            (Some(SubtypeKw), LParen | Comma) => types(WantedType::Supertype(self.own_type())),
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
        offer(Names::Types(WantedType::Subtype(subject)), &[keywords::ONEOF, more])
    }

    fn constraint_head(&self) -> Context {
        match self.previous {
            Ident if !self.clause_has(ForKw) => only(&["FOR"]),
            ForKw | LParen | Comma => types(WantedType::Entity),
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
            BasedOnKw => types(WantedType::Base {
                own: self.own_type(),
                is_select: self.clause_has(SelectKw),
            }),
            Ident if self.tokens.kind_before(self.position, 2) == BasedOnKw => only(&["WITH ($0)"]),
            LParen | Comma if self.clause_has(SelectKw) => types(self.select_member()),
            _ if self.clause_has(EnumerationKw) => only(&[]),
            _ => self.written_type(&[]),
        }
    }

    fn select_member(&self) -> WantedType {
        let based_on = (0..self.position).rfind(|&it| self.tokens.kind(it) == BasedOnKw);
        let base = based_on.filter(|&it| it > self.around.clause).and_then(|it| self.named(it + 1));
        let only_entities = self.clause_has(GenericEntityKw)
            || base.is_some_and(|it| self.view.sema.model.takes_only_entities(it));
        WantedType::Member { own: self.own_type(), only_entities }
    }

    fn algorithm_head(&self, is_procedure: bool) -> Context {
        match self.previous {
            LParen | Semicolon if self.tokens.open_brackets(self.position).count() == 1 => {
                only(when(is_procedure, &["VAR"]))
            }
            _ => self.written_type(&[keywords::GENERAL_TYPES]),
        }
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
                let wanted = match self.previous {
                    Equal => WantedType::Underlying(self.own_type()),
                    _ => self.redeclared_type().unwrap_or(WantedType::Any),
                };
                offer(
                    Names::Types(wanted),
                    &[more, &[keywords::TYPES, keywords::UNORDERED, unique]].concat(),
                )
            }
            SetKw | BagKw | ListKw | AggregateKw | RBracket => only(&["OF"]),
            _ => only(&[]),
        }
    }
}

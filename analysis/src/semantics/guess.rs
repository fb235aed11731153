//! Resolves names and types from tokens alone, for the text that the parser skipped.

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{TextRange, Token};

use super::defs::Semantics;
use super::item::{ItemView, use_of, use_of_binding};
use crate::body::{Reference, Usage};
use crate::model::{AggregateKind, Def, Ty};

/// How many qualifiers and brackets a type is followed through.
const REACH: u32 = 24;

/// Past this many skipped names an item is noise, and no half-typed clause.
const MOST_GUESSES: usize = 2000;

impl Semantics<'_> {
    /// The type of the value that its name gives. A named type gives itself.
    pub(crate) fn ty(self, def: Def) -> Ty {
        match def {
            Def::Local(place, range) if self.local(def).is_none() => ItemView::new(self.db, place)
                .map_or(Ty::Unknown, |view| view.skipped_variable_type(view.in_file(range))),
            _ => self.declared_type(def),
        }
    }
}

impl ItemView<'_> {
    pub(crate) fn skipped_references(&self, range: TextRange) -> Vec<Reference> {
        if self.item.errors().is_empty() {
            return Vec::new();
        }
        let item = self.item.node();
        let nodes = [item].into_iter().chain(item.descendants().filter_map(|it| it.into_node()));
        let is_wanted = |token: &Token| {
            matches!(token.kind(), Ident | BuiltIn) && token.range().intersect(range).is_some()
        };
        let skipped = nodes.filter(|it| it.kind() == Error).flat_map(|it| it.child_tokens());
        (skipped.filter(is_wanted).take(MOST_GUESSES))
            .flat_map(|token| self.guess(self.tokens().position(token.range().start()), REACH))
            .collect()
    }

    /// What the name at `position` stands for.
    pub(crate) fn guess_name(&self, position: usize) -> Option<Def> {
        self.guess(position, REACH).first().map(|it| it.def)
    }

    fn guess(&self, position: usize, reach: u32) -> Vec<Reference> {
        let (tokens, model) = (self.tokens(), self.sema.model);
        let (name, range) = (tokens[position].text(), tokens[position].range());
        let declared = || self.lookup(name, range.start()).map(|it| use_of_binding(range, it));
        let only = match (tokens.kind_before(position, 1), tokens.kind(position + 1)) {
            (Dot, _) => {
                let receiver = self.type_before(position - 1, reach);
                let members = self.members_named(&receiver, name);
                return members.into_iter().map(|def| use_of(range, def)).collect();
            }
            (_, QueryFrom) => Some(Reference {
                usage: Usage::Declaration,
                ..use_of(range, self.local_def(range))
            }),
            (Backslash, _) => declared(),
            (_, LParen) => declared()
                .or_else(|| Some(use_of(range, Def::BuiltIn(crate::model::BuiltIn::named(name)?)))),
            // A new attribute, variable or label.
            (Semicolon, Colon) => None,
            (FromKw, _) => {
                model.schemas_named(name).first().map(|&it| use_of(range, Def::Schema(it)))
            }
            _ => (self.query_variables(position))
                .find(|&it| tokens[it].text().eq_ignore_ascii_case(name))
                .map(|it| use_of(range, self.local_def(tokens[it].range())))
                .or_else(|| self.resolve(range)),
        };
        only.into_iter().collect()
    }

    /// The enumeration item or the attributes that `.name` can be after a value of this type.
    fn members_named(&self, receiver: &Ty, name: &str) -> Vec<Def> {
        let model = self.sema.model;
        if let Some((owner, position)) =
            model.enumeration(receiver).and_then(|it| model.enum_item(it, name))
        {
            return vec![Def::EnumItem(owner, position)];
        }
        let entities: Vec<_> = model.possible_entities(receiver).collect();
        let attrs = model.name_id(name).map(|name| model.possible_attributes(&entities, name));
        attrs.into_iter().flatten().map(Def::Attr).collect()
    }

    /// The positions of the variables of the queries around `position`, innermost first.
    pub(crate) fn query_variables(&self, position: usize) -> impl Iterator<Item = usize> {
        let tokens = self.tokens();
        let variables = tokens.open_brackets(position).map(|opener| opener + 1);
        variables.filter(|&it| tokens.kind(it + 1) == QueryFrom)
    }

    fn skipped_variable_type(&self, name: TextRange) -> Ty {
        let opener = self.tokens().position(name.start()).saturating_sub(1);
        self.sema.model.element(&self.query_source(opener, REACH))
    }

    fn query_source(&self, opener: usize, reach: u32) -> Ty {
        let tokens = self.tokens();
        let bar = tokens.inside(opener).find(|&it| tokens.kind(it) == Pipe);
        bar.map_or(Ty::Unknown, |bar| self.type_before(bar, reach))
    }

    /// The type of the operand that ends before `position`.
    pub(crate) fn operand_type(&self, position: usize) -> Ty {
        self.type_before(position, REACH)
    }

    fn type_before(&self, position: usize, reach: u32) -> Ty {
        let (Some(last), Some(reach)) = (position.checked_sub(1), reach.checked_sub(1)) else {
            return Ty::Unknown;
        };
        let (tokens, model) = (self.tokens(), self.sema.model);
        let range = tokens[last].range();
        if let Some(ty) = self.inferred_type(range.end()).filter(|it| **it != Ty::Unknown) {
            return ty.clone();
        }
        match (tokens.kind(last), tokens.open_brackets(last).next()) {
            (SelfKw, _) => self.decl_at(range.start()).map_or(Ty::Unknown, Ty::Named),
            (Ident, _) => {
                Ty::any_of(self.guess(last, reach).iter().map(|it| self.type_of(it.def, reach)))
            }
            (RBracket, Some(opener)) => model.element(&self.type_before(opener, reach)),
            (RParen, Some(opener)) => self.bracket_type(opener, last, reach),
            _ => Ty::Unknown,
        }
    }

    fn type_of(&self, def: Def, reach: u32) -> Ty {
        match def {
            Def::Local(_, range) if self.sema.local(def).is_none() => {
                let opener = self.tokens().position(self.in_file(range).start()).saturating_sub(1);
                self.sema.model.element(&self.query_source(opener, reach))
            }
            _ => self.sema.ty(def),
        }
    }

    /// The type of a query, a call or an expression in brackets.
    fn bracket_type(&self, opener: usize, closer: usize, reach: u32) -> Ty {
        let tokens = self.tokens();
        let callee = |kind: SyntaxKind, name: &str| {
            tokens.kind_before(opener, 1) == kind
                && tokens[opener - 1].text().eq_ignore_ascii_case(name)
        };
        match tokens.kind_before(opener, 1) {
            QueryKw => self.query_source(opener, reach),
            _ if callee(BuiltIn, "USEDIN") => {
                Ty::aggregate(AggregateKind::Bag, self.role_owner(tokens[closer - 1]))
            }
            Ident | BuiltIn => {
                self.guess_name(opener - 1).map_or(Ty::Unknown, |it| self.sema.ty(it))
            }
            _ => self.type_before(closer, reach),
        }
    }

    /// The entity in `'SCHEMA.ENTITY.ATTRIBUTE'`.
    fn role_owner(&self, role: Token<'_>) -> Ty {
        let entity = role.text().trim_matches('\'').rsplit('.').nth(1);
        let binding = entity.and_then(|name| self.lookup(name, role.range().start()));
        binding.map_or(Ty::Unknown, |it| Ty::Named(it.decl))
    }
}

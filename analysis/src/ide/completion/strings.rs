//! Completes `'SCHEMA.TYPE'` and `'SCHEMA.ENTITY.ATTRIBUTE'`.

use express_syntax::SyntaxKind::*;

use super::blocks::Surroundings;
use super::candidates::{Candidates, Form};
use super::wanted::{Tier, WantedAttribute};
use crate::model::{DeclId, DeclKind, Def};

/// No name is written in more pieces.
const MOST_PIECES: usize = 8;

impl Candidates<'_, '_> {
    /// `position` is that of the string that the cursor is in.
    pub(super) fn add_in_string(&mut self, position: usize) {
        let (view, model) = (&self.cursor.view, self.cursor.view.sema.model);
        let schema = |name: &str| {
            let named = model.schemas_named(name);
            // A page's prefix is the module that it prints, and an empty one is in a variable.
            let own =
                named.contains(&view.schema) || model[view.schema].is_excerpt || name.is_empty();
            own.then_some(view.schema).or(named.first().copied())
        };
        let is_role = self.is_argument_of_usedin(position);
        let types = |id: DeclId| {
            let kind = &model[id].kind;
            let fits =
                if is_role { matches!(kind, DeclKind::Entity(_)) } else { kind.is_named_type() };
            fits.then_some(Tier::Declared)
        };
        match self.value_so_far(position).split('.').collect::<Vec<_>>()[..] {
            [""] if self.is_beside_a_name_set(position) => {
                self.add(Def::Schema(view.schema), Tier::Near, Form::InString);
                self.visible(view.schema, Form::InStringWithSchema, types);
            }
            [""] if self.starts_own_schema() => {
                self.add(Def::Schema(view.schema), Tier::Near, Form::InString)
            }
            [prefix, ""] if let Some(schema) = schema(prefix) => {
                self.visible(schema, Form::InString, types)
            }
            [prefix, entity, ""]
                if let Some(entity) =
                    schema(prefix).and_then(|it| model.lookup(it, None, entity).decl()) =>
            {
                let wanted = WantedAttribute::ReferringTo(None);
                self.declared_attributes(Some(entity), wanted, Form::InString);
            }
            _ => {}
        }
    }

    /// The text before the word that is being typed, with the strings and constants joined to it.
    fn value_so_far(&self, position: usize) -> String {
        let (view, tokens) = (&self.cursor.view, self.cursor.view.tokens());
        let own = &view.source.text
            [usize::from(tokens[position].range().start()) + 1..self.cursor.offset.into()];
        let piece = |position: usize| match tokens.kind(position) {
            StringLiteral => Some(tokens[position].text().trim_matches('\'')),
            _ => match &view.sema.model
                [view.lookup(tokens[position].text(), self.cursor.offset)?.decl]
                .kind
            {
                DeclKind::Constant(_, value) => value.as_deref(),
                _ => None,
            },
        };
        let joined = |&it: &usize| it.checked_sub(2).filter(|&it| tokens.kind(it + 1) == Plus);
        let earlier = std::iter::successors(joined(&position), joined).take(MOST_PIECES);
        earlier.map_while(piece).fold(own.to_owned(), |value, piece| format!("{piece}{value}"))
    }

    fn is_argument_of_usedin(&self, position: usize) -> bool {
        let tokens = self.cursor.view.tokens();
        let callee = tokens.open_brackets(position).next().and_then(|it| it.checked_sub(1));
        callee.is_some_and(|it| tokens[it].text().eq_ignore_ascii_case("USEDIN"))
    }

    fn is_beside_a_name_set(&self, position: usize) -> bool {
        let tokens = self.cursor.view.tokens();
        let start = Surroundings::of(tokens, position).clause;
        let mut clause =
            (start..tokens.len()).map(|it| tokens[it]).take_while(|it| it.kind() != Semicolon);
        clause.any(|token| {
            ["TYPEOF", "USEDIN", "ROLESOF"].iter().any(|it| it.eq_ignore_ascii_case(token.text()))
        })
    }

    fn starts_own_schema(&self) -> bool {
        let view = &self.cursor.view;
        let start = view.sema.name(Def::Schema(view.schema)).get(..self.typed().len());
        view.item.kind() != SchemaHead
            && start.is_some_and(|it| it.eq_ignore_ascii_case(self.typed()))
    }
}

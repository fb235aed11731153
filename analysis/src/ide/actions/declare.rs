//! Declares a type or an entity that is named and missing, with what its place tells of it.

use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange};

use super::{Offers, last_item};
use crate::body::{ErrorKind, Wanted};
use crate::model::SchemaId;
use crate::msg;
use crate::semantics::{Tokens, items_with};

/// What to declare. The text of each is in the file's keyword case.
enum Missing {
    Entity { supertype: Option<String>, attribute: Option<String> },
    Type { underlying: String },
}

const PLAIN_ENTITY: Missing = Missing::Entity { supertype: None, attribute: None };

impl Offers<'_, '_> {
    pub(super) fn missing_declarations(&mut self) {
        let facts = self.facts;
        for error in &facts.errors {
            if !self.is_asked_about(error.range) {
                continue;
            }
            let (name, own) = (facts.text(error.range), facts.schema);
            let (schema, choices) = match error.kind {
                ErrorKind::UndefinedName { wanted } => (own, self.fitting(error.range, wanted)),
                ErrorKind::UndefinedValue { .. } => (own, Vec::from_iter(self.enumeration(name))),
                ErrorKind::AbsentInterfacedName { from, .. } => (from, self.type_or_entity(name)),
                _ => continue,
            };
            for missing in choices {
                self.declare(schema, error.range, missing);
            }
        }
    }

    fn fitting(&self, name: TextRange, wanted: Wanted) -> Vec<Missing> {
        let (facts, text) = (self.facts, self.facts.text(name));
        let path: Vec<_> = facts.item.path_to(name.start()).collect();
        let around = |kind| path.iter().rfind(|it| it.kind() == kind).copied();
        let is_base = |base: Option<ast::NameRef<'_>>| base.is_some_and(|it| it.range() == name);
        let select = around(SelectType).and_then(ast::SelectType::cast);
        let enumeration = around(EnumType).and_then(ast::EnumType::cast);
        let owner = around(EntityDecl).and_then(|it| ast::EntityDecl::cast(it)?.name());
        let owner = owner.map(|it| it.text().to_owned());
        let constrained = around(SubtypeConstraintDecl)
            .and_then(|it| ast::SubtypeConstraintDecl::cast(it)?.entity())
            .filter(|it| it.range() != name);
        let only = match wanted {
            _ if is_base(select.and_then(|it| it.base())) => self.ty("EXTENSIBLE SELECT"),
            _ if is_base(enumeration.and_then(|it| it.base())) => self.ty("EXTENSIBLE ENUMERATION"),
            _ if around(SupertypeClause).is_some() => {
                Missing::Entity { supertype: owner, attribute: None }
            }
            _ if let Some(supertype) = constrained => {
                Missing::Entity { supertype: Some(supertype.text().into()), attribute: None }
            }
            Wanted::Type | Wanted::Entity if let Some(inverse) = around(InverseAttr) => {
                let attribute =
                    inverted(inverse).zip(owner).map(|it| format!("{} : {};", it.0, it.1));
                Missing::Entity { supertype: None, attribute }
            }
            // What follows a `\` must be a supertype or a subtype, and a new entity is neither.
            Wanted::Entity
                if facts.text(TextRange::up_to(name.start())).trim_end().ends_with('\\') =>
            {
                return Vec::new();
            }
            Wanted::Entity => PLAIN_ENTITY,
            Wanted::Type if select.is_some_and(|it| it.is_generic_entity()) => PLAIN_ENTITY,
            Wanted::Type
                if around(TypeDecl).is_some()
                    && select.is_none()
                    && around(AggregateType).is_none() =>
            {
                self.enumeration(text).unwrap_or_else(|| self.ty("STRING"))
            }
            Wanted::Type => return self.type_or_entity(text),
            _ => return Vec::new(),
        };
        vec![only]
    }

    fn ty(&self, keywords: &str) -> Missing {
        Missing::Type { underlying: self.layout().keywords(keywords) }
    }

    fn type_or_entity(&self, name: &str) -> Vec<Missing> {
        self.enumeration(name).map_or_else(|| vec![self.ty("STRING"), PLAIN_ENTITY], |it| vec![it])
    }

    /// The enumeration of all that the file writes as `name.item`, if it writes any.
    fn enumeration(&self, name: &str) -> Option<Missing> {
        // Where an attribute or a variable has the name, `name.x` is an attribute of its value.
        let is_attribute = |id| self.model.attributes_named(id).next().is_some();
        if self.model.name_id(name).is_some_and(is_attribute) {
            return None;
        }
        let (mut found, mut items) = (Vec::<&str>::new(), items_with(self.source, &[name]));
        items.sort_unstable();
        items.dedup();
        for item in items {
            let tokens = Tokens::of(self.source.parse.items()[item as usize].node());
            for at in (0..tokens.len()).filter(|&it| tokens[it].text().eq_ignore_ascii_case(name)) {
                if tokens.kind(at + 1) == Colon {
                    return None;
                }
                if (tokens.kind(at + 1), tokens.kind(at + 2)) == (Dot, Ident)
                    && !matches!(tokens.kind_before(at, 1), Dot | Backslash | ForKw)
                    && !found.iter().any(|it| it.eq_ignore_ascii_case(tokens[at + 2].text()))
                {
                    found.push(tokens[at + 2].text());
                }
            }
        }
        let keywords = self.layout().keywords("ENUMERATION OF");
        let underlying = format!("{keywords} ({})", found.join(", "));
        (!found.is_empty()).then_some(Missing::Type { underlying })
    }

    fn declare(&mut self, schema: SchemaId, subject: TextRange, missing: Missing) -> Option<()> {
        let (mut draft, name) = (self.draft(schema)?, self.facts.text(subject));
        let layout = draft.layout;
        let after = match schema == self.facts.schema {
            true => self.facts.place.item as usize,
            false => last_item(layout.0, self.model, schema),
        };
        let title = match missing {
            Missing::Type { underlying } => {
                draft.declare_type(after, name, &underlying);
                msg!(action_declare_type, name)
            }
            Missing::Entity { supertype, attribute } => {
                let mut lines = vec![format!("{} {name}", layout.keywords("ENTITY"))];
                let (step, subtype_of) = (layout.step(), layout.keywords("SUBTYPE OF"));
                lines.extend(supertype.map(|it| format!("{step}{subtype_of} ({it})")));
                lines.last_mut()?.push(';');
                lines.extend(attribute.map(|it| format!("{step}{it}")));
                lines.push(layout.keywords("END_ENTITY;"));
                draft.edits.push(layout.after_item(after).insert(&lines));
                msg!(action_declare_entity, name)
            }
        };
        self.offer(title, subject, draft);
        Some(())
    }
}

/// The name of the attribute after FOR.
fn inverted(inverse: Node<'_>) -> Option<&str> {
    let target = ast::InverseAttr::cast(inverse)?.target()?;
    Some(target.second().or(target.first())?.text())
}

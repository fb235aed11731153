//! What can be written where an attribute, a variable or a UNIQUE rule is declared.

use express_syntax::SyntaxKind::{self, *};

use super::{Context, Names, Reader, offer, only, when};
use crate::ide::completion::keywords::{self, Keywords};
use crate::ide::completion::wanted::{WantedAttribute, WantedType};
use crate::model::AttrKind;

impl Reader<'_, '_> {
    /// In `SELF\entity.attribute` and `FOR entity.attribute`, outside expressions.
    pub(super) fn declared_qualifier(&self) -> Option<Names> {
        let section = self.around.section;
        if self.around.block() != EntityKw
            || section == Some(WhereKw)
            || self.clause_has(Assign)
            || self.bracket().is_some()
        {
            return None;
        }
        if self.previous == Backslash {
            return Some(Names::Types(WantedType::Ancestor(self.own_type()?)));
        }
        let wanted = match section {
            Some(UniqueKw) => WantedAttribute::Any,
            _ if self.clause_has(ForKw) => WantedAttribute::ReferringTo(self.own_type()),
            Some(InverseKw) => WantedAttribute::RedeclaredAs(AttrKind::Inverse),
            Some(DeriveKw) => WantedAttribute::RedeclaredAs(AttrKind::Derived),
            _ => WantedAttribute::RedeclaredAs(AttrKind::Explicit),
        };
        Some(Names::DeclaredAttributes(self.named(self.position.checked_sub(2)?), wanted))
    }

    /// What can stand after the `:` of `SELF\entity.attribute :`.
    pub(super) fn redeclared_type(&self) -> Option<WantedType> {
        let (start, model) = (self.around.clause, self.view.sema.model);
        if self.tokens.kind(start) != SelfKw || self.tokens.kind(start + 4) != Ident {
            return None;
        }
        let old = model.attribute(self.named(start + 2)?, self.tokens[start + 4].text()).attr()?;
        Some(WantedType::Narrowing(model[old].ty.clone()))
    }

    /// `name : type`, and what may follow that in an attribute, a variable or a constant.
    pub(super) fn typed_name(&self) -> Context {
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
                let wanted = WantedAttribute::ReferringTo(self.own_type());
                offer(Names::DeclaredAttributes(self.named(self.position - 2), wanted), &[])
            }
            Ident if !self.clause_has(Colon) => {
                only(when(self.clause_has(Backslash), &["RENAMED"]))
            }
            Ident if section == Some(InverseKw) => only(when(!self.clause_has(ForKw), &["FOR"])),
            Colon | OfKw if section == Some(InverseKw) && self.bracket().is_none() => {
                let wanted = WantedType::ReferringTo(self.own_type());
                offer(Names::Types(wanted), &[when(self.previous == Colon, keywords::UNORDERED)])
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

    pub(super) fn unique_rule(&self) -> Context {
        let of = self.own_type().filter(|_| self.previous != Ident);
        offer(
            Names::DeclaredAttributes(of, WantedAttribute::Any),
            &[when(self.is_at_start(), self.later_sections())],
        )
    }
}

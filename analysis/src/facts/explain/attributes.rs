//! Attributes that an entity or a value does not have, or has twice.

use super::Explainer;
use crate::body::{Qualifying, Usage};
use crate::facts::{Finding, Followup};
use crate::model::{AttrId, Classes, DeclId, Def, Ty, spelling};
use crate::{Message, Rule, msg};

impl Explainer<'_, '_> {
    pub(super) fn undefined_attribute(&mut self, entity: DeclId) -> Finding {
        let message = msg!(no_such_attribute, owner = self.name_of(entity), name = self.written());
        self.absent_from(&[entity], message)
    }

    pub(super) fn undefined_attribute_of(&mut self, receiver: &Ty) -> Finding {
        let (model, name) = (self.model, self.written());
        let entities: Vec<_> = model.possible_entities(receiver).collect();
        let ty = model.display(receiver);
        let message = match entities.len() {
            0 if model.classes(receiver) == Classes::AGGREGATE => {
                msg!(attribute_of_aggregate, ty, name)
            }
            0 => msg!(attribute_of_value, ty, name),
            1 => msg!(no_such_attribute, owner = ty, name),
            _ => msg!(attribute_of_no_member, ty, name),
        };
        let mut finding = self.absent_from(&entities, message);
        // The subtype that has it may be on another page.
        if finding.diagnostic.rule == Rule::UndefinedAttribute && !entities.is_empty() {
            finding.then(Followup::NeedsWholeSchema);
        }
        finding
    }

    fn absent_from(&mut self, entities: &[DeclId], message: Message) -> Finding {
        let model = self.model;
        let names = entities.iter().flat_map(|&it| model.nearby_attributes(it));
        let candidates = spelling::most_alike(self.written(), names);
        let (finding, reading) = self.guess(Rule::UndefinedAttribute, message, &candidates);
        let meant = entities.iter().find_map(|&it| model.attribute(it, reading?).attr());
        self.read_as(self.range, meant.map(Def::Attr), Usage::Use);
        finding
    }

    pub(super) fn attribute_of_future_member(&self, receiver: &Ty) -> Finding {
        let (ty, name) = (self.model.display(receiver), self.written());
        self.finding(Rule::AttributeOfFutureMember, msg!(attribute_of_future_member, ty, name))
    }

    pub(super) fn kept_apart(&self, receiver: &Ty, attribute: AttrId) -> Finding {
        let (ty, owner) = (self.model.display(receiver), self.name_of(self.model[attribute].owner));
        let message = msg!(attribute_kept_apart, ty, name = self.written(), owner);
        let mut finding = self.finding(Rule::ImpossibleAttribute, message);
        finding.see_declaration(Def::Attr(attribute));
        finding
    }

    pub(super) fn ambiguous_attribute(&self, first: AttrId, second: AttrId) -> Finding {
        let [one, other] = [first, second].map(|it| self.name_of(self.model[it].owner));
        let name = self.written();
        let mut finding =
            self.finding(Rule::AmbiguousAttribute, msg!(ambiguous_attribute, name, one, other));
        finding
            .help(msg!(help_group_qualifier, owner = one, name))
            .see(Def::Attr(first), msg!(one_declared_here))
            .see(Def::Attr(second), msg!(other_declared_here));
        finding
    }

    pub(super) fn not_a_supertype(
        &self,
        group: DeclId,
        entity: DeclId,
        place: Qualifying,
    ) -> Finding {
        let (rule, name) = match place {
            Qualifying::Redeclaration => (Rule::InvalidRedeclaration, self.written()),
            Qualifying::Unique => (Rule::InvalidUnique, self.written()),
            Qualifying::Inverse => (Rule::InvalidInverse, self.name_of(group)),
        };
        self.finding(rule, msg!(not_a_supertype, name, entity = self.name_of(entity)))
    }
}

//! Takes an enumeration item from the enumeration that its place expects.

use super::Offers;
use super::expected::Expectation;
use crate::body::{ErrorKind, ExprKind};
use crate::model::DeclId;
use crate::{TextEdit, msg};

impl Offers<'_, '_> {
    pub(super) fn items_of_other_enumerations(&mut self) {
        let model = self.model;
        for expectation in self.expectations() {
            let Some((item, written_owner)) = self.written_item(&expectation) else { continue };
            let expected = model.possible(&expectation.ty).filter_map(|it| model.enumeration(it));
            let expected: Vec<_> = expected.collect();
            if written_owner.is_some_and(|own| expected.iter().any(|&it| model.share_base(it, own)))
            {
                continue;
            }
            for enumeration in expected {
                self.take_item(&expectation, enumeration, &item);
            }
        }
    }

    /// The name of the item that the value is or tries to be, and its enumeration if that has it.
    fn written_item(&self, expectation: &Expectation) -> Option<(String, Option<DeclId>)> {
        let expr = &self.facts[expectation.value];
        if let ExprKind::EnumItem(owner, position) = expr.kind {
            return Some((
                self.model.own_enum_items(owner)[position as usize].to_string(),
                Some(owner),
            ));
        }
        let error = self.facts.errors.iter().find(|it| {
            matches!(it.kind, ErrorKind::UndefinedEnumItem { .. })
                && expr.kind == ExprKind::Unresolved
                && expr.bare_range.contains_range(it.range)
        })?;
        Some((self.facts.text(error.range).to_owned(), None))
    }

    fn take_item(
        &mut self,
        expectation: &Expectation,
        enumeration: DeclId,
        item: &str,
    ) -> Option<()> {
        let (owner, position) = self.model.enum_item(enumeration, item)?;
        let item = &self.model.own_enum_items(owner)[position as usize];
        let mut draft = self.draft(self.facts.schema)?;
        let text = format!("{}.{item}", draft.name(enumeration)?);
        let title = msg!(fix_change_to, text = &text);
        let range = self.in_file(self.facts[expectation.value].bare_range);
        draft.edits.push(TextEdit { range, text });
        self.offer(title, expectation.subject, draft);
        Some(())
    }
}

//! What a lint is given: the facts about one item, and a place to report.

use super::repeats::repeats;
use express_syntax::TextRange;

use crate::body::ExprId;
use crate::facts::{Facts, Finding};
use crate::model::{DeclId, Model, Ty, folded_hash};
use crate::{Message, Rule, msg};

pub(super) struct Context<'c, 'a> {
    pub(super) body: &'c Facts<'a>,
    pub(super) model: &'a Model,
    pub(super) findings: Vec<Finding>,
}

impl<'c, 'a> Context<'c, 'a> {
    pub(super) fn report(
        &mut self,
        rule: Rule,
        range: TextRange,
        message: Message,
    ) -> &mut Finding {
        self.findings.push_mut(Finding::new(rule, range, message))
    }

    pub(super) fn report_expr(&mut self, rule: Rule, id: ExprId, message: Message) -> &mut Finding {
        self.report(rule, self.body[id].range, message)
    }

    pub(super) fn name_of(&self, id: DeclId) -> &'a str {
        &self.model[id].name
    }

    pub(super) fn ty(&self, id: ExprId) -> &'c Ty {
        &self.body[id].ty
    }

    /// The type of an expression, in EXPRESS notation.
    pub(super) fn shown_type(&self, id: ExprId) -> String {
        self.model.display(self.ty(id))
    }

    /// Reports each name that is already earlier in the list.
    pub(super) fn report_repeats<'n>(
        &mut self,
        names: impl IntoIterator<Item = (&'n str, TextRange)>,
        rule: Rule,
        message: fn(&str) -> Message,
    ) {
        for (first, (name, range)) in repeats(names, |it| folded_hash(it.0)) {
            let first = self.body.local_def(first.1);
            self.report(rule, range, message(name)).see(first, msg!(first_here));
        }
    }
}

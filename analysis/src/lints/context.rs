//! What a lint is given: the facts about one item, and a place to report.

use express_syntax::TextRange;
use hashbrown::hash_table::{Entry, HashTable};
use smallvec::SmallVec;

use crate::body::ExprId;
use crate::facts::{Facts, Finding};
use crate::model::{DeclId, Model, Ty, folded_hash, is_same_name};
use crate::{Message, Rule, msg};

/// Fewer than this are compared with each other, which is quicker than making a table.
const FEW_NAMES: usize = 5;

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
        let mut few = SmallVec::<[_; FEW_NAMES]>::new();
        let mut names = names.into_iter();
        for name in names.by_ref() {
            few.push(name);
            if few.len() == FEW_NAMES {
                break;
            }
        }
        let is_repeat = |at: usize| few[..at].iter().any(|it| is_same_name(it.0, few[at].0));
        if few.len() < FEW_NAMES && !(1..few.len()).any(is_repeat) {
            return;
        }
        let mut firsts = HashTable::with_capacity(4 * FEW_NAMES);
        for (name, range) in few.into_iter().chain(names) {
            let hash = folded_hash(name);
            let is_same = |it: &(u64, &str, TextRange)| is_same_name(it.1, name);
            match firsts.entry(hash, is_same, |it| it.0) {
                Entry::Vacant(entry) => _ = entry.insert((hash, name, range)),
                Entry::Occupied(first) => {
                    let first = self.body.local_def(first.get().2);
                    self.report(rule, range, message(name)).see(first, msg!(first_here));
                }
            }
        }
    }
}

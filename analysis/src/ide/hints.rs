//! Inlay hints: the Chinese name after each name that has one.

use express_syntax::{TextRange, TextSize};

use super::search::{Hit, hits_within};
use crate::checks::Usage;
use crate::{Analysis, FileId};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NameHint {
    pub offset: TextSize,
    pub chinese: String,
    /// Whether it is model-translated.
    pub is_unofficial: bool,
}

impl Analysis {
    pub fn name_hints(&self, file: FileId, range: TextRange) -> Vec<NameHint> {
        hits_within(self.db(), file, range).iter().filter_map(hint).collect()
    }
}

fn hint(hit: &Hit<'_>) -> Option<NameHint> {
    let def = hit.sema.unaliased(hit.mention.def);
    let is_unwanted = match hit.mention.usage {
        // There a hint would look like part of the value.
        Usage::InString => true,
        Usage::Declaration => hit.sema.label(hit.mention.def).is_some(),
        Usage::Use => false,
    };
    let name = hit.sema.chinese_name(def).filter(|_| !is_unwanted)?;
    Some(NameHint {
        offset: hit.location().range.end(),
        chinese: name.text.into(),
        is_unofficial: name.is_unofficial,
    })
}

#[cfg(test)]
mod tests;

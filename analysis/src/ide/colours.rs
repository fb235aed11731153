//! Semantic tokens: what each name is. Keywords and literals are left to the editor's grammar.

use express_syntax::TextRange;

use crate::body::Usage;
use crate::model::{AttrKind, Def};
use crate::semantics::{Mention, SymbolKind, mentions_within};
use crate::{Analysis, FileId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ColouredName {
    /// Within one line.
    pub range: TextRange,
    pub kind: SymbolKind,
    pub is_declaration: bool,
    /// A constant, or a derived or inverse attribute.
    pub is_read_only: bool,
    pub is_abstract: bool,
    pub is_built_in: bool,
}

impl Analysis {
    /// The names that touch `range`, in order and apart.
    pub fn coloured_names(&self, file: FileId, range: TextRange) -> Vec<ColouredName> {
        let text = self.text(file);
        let mut names: Vec<_> =
            mentions_within(self.db(), file, range).iter().map(colour).collect();
        // A name may be cut across lines, or across joined strings.
        names.retain(|it| !text[it.range].contains(['\r', '\n', '\'']));
        names
    }
}

fn colour(mention: &Mention<'_>) -> ColouredName {
    let (model, def) = (mention.sema.model, mention.meaning());
    let kind = mention.sema.kind(def);
    ColouredName {
        range: mention.location().range,
        kind,
        is_declaration: mention.reference.usage == Usage::Declaration,
        is_read_only: kind == SymbolKind::Constant
            || matches!(def, Def::Attr(id) if model[id].kind != AttrKind::Explicit),
        is_abstract: matches!(def, Def::Decl(id) if model.is_abstract(id)),
        is_built_in: matches!(def, Def::BuiltIn(_)),
    }
}

#[cfg(test)]
mod tests;

//! Go to definition, to type definition and to subtypes.

use express_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use crate::model::Def;
use crate::semantics::{Cursor, Semantics, Target, descendants, named_types};
use crate::{Analysis, FileId};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Navigation {
    /// The name that leads there.
    pub origin: TextRange,
    pub targets: Vec<Target>,
}

impl Analysis {
    /// A name given with AS leads to the declaration itself.
    pub fn definition(&self, file: FileId, offset: TextSize) -> Option<Navigation> {
        self.navigate(file, offset, |_, def| vec![def])
    }

    /// The named types of a value, inside any aggregates; for a defined type, the one under it.
    pub fn type_definition(&self, file: FileId, offset: TextSize) -> Option<Navigation> {
        self.navigate(file, offset, |sema, def| {
            let underlying = match def {
                Def::Decl(id) => sema.model.underlying(id).map(named_types),
                _ => None,
            };
            let underlying = underlying.filter(|it| !it.is_empty());
            let types = underlying.unwrap_or_else(|| named_types(&sema.ty(def)));
            types.into_iter().map(Def::Decl).collect()
        })
    }

    /// An entity's subtypes at any depth, nearest first; a type's extensions; an attribute's
    /// redeclarations.
    pub fn subtypes(&self, file: FileId, offset: TextSize) -> Option<Navigation> {
        self.navigate(file, offset, |sema, def| match def {
            Def::Decl(id) => descendants(sema.model, &[id]).into_iter().map(Def::Decl).collect(),
            Def::Attr(id) => sema.redeclarations(id).map(Def::Attr).collect(),
            _ => Vec::new(),
        })
    }

    fn navigate(
        &self,
        file: FileId,
        offset: TextSize,
        step: impl Fn(Semantics<'_>, Def) -> Vec<Def>,
    ) -> Option<Navigation> {
        let cursor = Cursor::new(self.db(), file, offset)?;
        let name = cursor.name_or_prose()?;
        let sema = name.mention.sema;
        let mut seen = FxHashSet::default();
        let defs = name.defs.iter().flat_map(|&def| step(sema, def)).filter(|&it| seen.insert(it));
        let targets: Vec<_> = defs.filter_map(|def| sema.target(def)).collect();
        (!targets.is_empty()).then_some(Navigation { origin: name.range, targets })
    }
}

#[cfg(test)]
mod tests;

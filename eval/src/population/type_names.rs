//! The result of TYPEOF.

use std::sync::OnceLock;

use express_model::DeclId;
use fixedbitset::FixedBitSet;

use crate::program::Program;
use crate::program::names::{KEYWORDS, TypeName};

/// Nearly every use asks whether one name is in the set, so the names are bits, and are spelt out
/// only for the rare use that needs that.
#[derive(Default)]
pub(crate) struct TypeNames {
    declarations: FixedBitSet,
    keywords: Vec<&'static str>,
    len: usize,
    spelt: OnceLock<Vec<String>>,
}

impl TypeNames {
    /// Adds every select that holds one of the `declarations`.
    pub(crate) fn new(
        program: &Program,
        declarations: &[DeclId],
        keywords: &[&'static str],
    ) -> Self {
        let mut all = FixedBitSet::with_capacity(program.named.len());
        let mut pending = declarations.to_vec();
        while let Some(decl) = pending.pop() {
            if !all.put(decl.index()) {
                pending.extend(&program.selected_by[decl.index()]);
            }
        }
        let len = all.count_ones(..) + keywords.len();
        Self { declarations: all, keywords: keywords.to_vec(), len, spelt: OnceLock::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn has_declaration(&self, decl: DeclId) -> bool {
        self.declarations.contains(decl.index())
    }

    #[inline]
    pub(crate) fn has(&self, name: TypeName) -> bool {
        match name {
            TypeName::Declared(decl) => self.has_declaration(decl),
            TypeName::Keyword(at) => self.keywords.contains(&KEYWORDS[at]),
        }
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.keywords == other.keywords && self.declarations == other.declarations)
    }

    pub(crate) fn spelt(&self, program: &Program) -> &[String] {
        self.spelt.get_or_init(|| {
            let model = &*program.model;
            let declared = model.decls().filter(|&it| self.has_declaration(it));
            let names = declared.map(|it| format!("{}.{}", model.schema_name(it), model[it].name));
            let keywords = self.keywords.iter().map(|it| it.to_string());
            names.map(|it| it.to_ascii_uppercase()).chain(keywords).collect()
        })
    }
}

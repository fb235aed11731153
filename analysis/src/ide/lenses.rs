//! Code lenses: counts over each declaration, which lead to what they count.

use express_syntax::{TextRange, TextSize};

use crate::model::{DeclKind, ItemPlace, declared_in};
use crate::semantics::{Semantics, children};
use crate::source::Source;
use crate::{Analysis, FileId, Location, Message, msg};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lens {
    /// The name of the declaration.
    pub range: TextRange,
    pub kind: LensKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LensKind {
    Subtypes,
    References,
}

impl Analysis {
    /// Nothing is counted yet, as an editor asks only about the lenses in view.
    pub fn lenses(&self, file: FileId) -> Vec<Lens> {
        let (model, source) = (Semantics::of(self.db(), file).model, Source::of(self.db(), file));
        let mut lenses = Vec::new();
        for (item, index) in source.parse.items().iter().zip(0..) {
            let Some(resolved) = model.item_at(ItemPlace { file: file.into(), item: index }) else {
                continue;
            };
            for (id, declared) in resolved.decls().zip(declared_in(item.node())) {
                let range = source.original(declared.name.range());
                if model.entity(id).is_some() && !children(model, id).is_empty() {
                    lenses.push(Lens { range, kind: LensKind::Subtypes });
                }
                let is_never_named = matches!(
                    model[id].kind,
                    DeclKind::Rule | DeclKind::SubtypeConstraint | DeclKind::Unreadable
                );
                if !is_never_named {
                    lenses.push(Lens { range, kind: LensKind::References });
                }
            }
        }
        lenses
    }

    /// The title of the lens at `offset`, and what it counts.
    pub fn count_lens(
        &self,
        file: FileId,
        offset: TextSize,
        kind: LensKind,
    ) -> (Message, Vec<Location>) {
        match kind {
            LensKind::Subtypes => {
                let targets = self.subtypes(file, offset).into_iter().flat_map(|it| it.targets);
                let found: Vec<_> =
                    targets.map(|it| Location { file: it.file, range: it.name }).collect();
                (msg!(lens_subtypes, count = found.len()), found)
            }
            LensKind::References => {
                let uses =
                    self.references(file, offset).into_iter().filter(|it| !it.is_declaration);
                let found: Vec<_> = uses.map(|it| it.location).collect();
                (msg!(lens_references, count = found.len()), found)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::ide::fixture::ask_all;

    #[test]
    fn declarations_count_their_uses_and_supertypes_their_subtypes_at_any_depth() {
        let text = "TYPE mass = REAL; END_TYPE;
            ENTITY animal; weight : mass; END_ENTITY;
            ENTITY bird SUBTYPE OF (animal); END_ENTITY;
            ENTITY owl SUBTYPE OF (bird); prey : animal; END_ENTITY;
            RULE fed FOR (animal); WHERE TRUE; END_RULE;";
        let titles = ask_all(text, |analysis, file, _| {
            let title = |lens: super::Lens| {
                let (title, _) = analysis.count_lens(file, lens.range.start(), lens.kind);
                format!("{}: {}", &analysis.text(file)[lens.range], title.english())
            };
            analysis.lenses(file).into_iter().map(title).collect::<Vec<_>>()
        });
        let expected = [
            "mass: 1 reference",
            "animal: 2 subtypes",
            "animal: 3 references",
            "bird: 1 subtype",
            "bird: 1 reference",
            "owl: 0 references",
        ];
        assert_eq!(titles, expected);
    }
}

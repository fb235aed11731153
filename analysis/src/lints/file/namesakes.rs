//! With two editions of a schema in reach, a message can seem to contradict itself: `pump` is not
//! `pump`. It then says where each of the two is.

use super::File;
use crate::model::{Def, SchemaId, locate};
use crate::{Diagnostic, FileId, Related, Rule, msg};
use express_syntax::is_name_character;

impl File<'_> {
    pub(super) fn tell_namesakes_apart(self, diagnostic: &mut Diagnostic) {
        if !compares_declarations(diagnostic.rule) {
            return;
        }
        let texts = diagnostic.message.texts();
        let words: Vec<_> =
            texts.iter().flat_map(|it| it.split(|c| !is_name_character(c))).collect();
        let Some((name, twins)) =
            words.iter().find_map(|word| Some((word.to_string(), self.twins(word, &words)?)))
        else {
            return;
        };
        let [one, other] = self.whereabouts(twins.map(|it| it.1));
        diagnostic.message =
            msg!(two_of_that_name, message = &diagnostic.message, name, one, other);
        for ((def, _), message) in
            twins.into_iter().zip([msg!(one_declared_here), msg!(other_declared_here)])
        {
            let location = locate(self.db, self.model, def).map(|it| it.location());
            if let Some(location) =
                location.filter(|&it| diagnostic.related.iter().all(|old| old.location != it))
            {
                diagnostic.related.push(Related { location, message });
            }
        }
    }

    /// Two things of this name, if the message names both or they are of two editions.
    fn twins(self, word: &str, words: &[&str]) -> Option<[(Def, SchemaId); 2]> {
        let model = self.model;
        let is_repeated = words.iter().filter(|it| it.eq_ignore_ascii_case(word)).count() > 1;
        if let [a, b, ..] = *model.schemas_named(word)
            && is_repeated
        {
            return Some([a, b].map(|it| (Def::Schema(it), it)));
        }
        let mut declared = model.declared_anywhere(word);
        let a = declared.next()?;
        let b = declared.find(|&it| {
            is_repeated || model.schema_name(it).eq_ignore_ascii_case(model.schema_name(a))
        })?;
        Some([a, b].map(|it| (Def::Decl(it), model[it].schema)))
    }

    /// The two files without the folders that they share, or the two schemas of one file.
    fn whereabouts(self, schemas: [SchemaId; 2]) -> [String; 2] {
        let [a, b] = schemas.map(|it| FileId::from(self.model[it].place.file).path(self.db));
        if a == b {
            return schemas.map(|it| self.model[it].name.as_deref().unwrap_or_default().to_owned());
        }
        let folders = |path| str::split_inclusive(path, ['/', '\\']);
        let shared = folders(a).zip(folders(b)).take_while(|it| it.0 == it.1);
        let start: usize = shared.map(|it| it.0.len()).sum();
        [a, b].map(|it| it[start..].to_owned())
    }
}

fn compares_declarations(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        TypeMismatch
            | DoubtfulType
            | UnrelatedEnumeration
            | ImpossibleGroup
            | ImpossibleRole
            | ImpossibleTypeTest
            | InvalidRedeclaration
            | InvalidInverse
            | InvalidUnique
            | InvalidConstruction
            | NotASubtype
            | AmbiguousName
            | AmbiguousAttribute
            | AmbiguousItem
            | DuplicateName
    )
}

#[cfg(test)]
mod tests {
    use crate::fixture::Fixture;

    #[test]
    fn two_editions_are_told_apart_by_their_files() {
        let fixture = Fixture::new(
            "--- old/parts.exp
             SCHEMA parts; ENTITY pump; END_ENTITY; END_SCHEMA;
             --- old/tools.exp
             SCHEMA tools; REFERENCE FROM parts (pump);
             FUNCTION runs(p : pump) : LOGICAL; RETURN (EXISTS(p)); END_FUNCTION; END_SCHEMA;
             --- new/parts.exp
             SCHEMA parts; ENTITY pump; END_ENTITY; END_SCHEMA;
             --- new/plant.exp
             SCHEMA plant; REFERENCE FROM parts (pump); REFERENCE FROM tools (runs);
             ENTITY well; p : pump; WHERE runs(p); END_ENTITY; END_SCHEMA;",
        );
        let [only] = &fixture.diagnostics()[..] else { panic!("{:?}", fixture.diagnostics()) };
        let message = only.message.english();
        assert!(
            message.contains("`old/parts.exp`") && message.contains("`new/parts.exp`"),
            "{message}"
        );
        assert_eq!(only.related.len(), 2);
    }
}

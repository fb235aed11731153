//! English and Chinese names: the user's glossaries, over one that is compiled in.

mod built_in;
mod columns;
mod english;
mod sheet;
mod term;
mod user;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use built_in::Table;
pub use built_in::{KnownName, NameKind};
use english::{is_upper_case, spell_out};
pub use sheet::{GlossaryError, is_chinese};
pub use term::{Term, TermSource};
use user::UserTerm;

/// The names that identifiers have in Chinese and English. Cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Glossary {
    declarations: Arc<Table>,
    members: Arc<Table>,
    /// Keyed in lower case.
    user_terms: Arc<FxHashMap<String, UserTerm>>,
}

impl Glossary {
    /// A glossary of two tables in the format of `schemas/ifc/`. Each is parsed on first use.
    pub fn built_in(declarations: &'static str, members: &'static str) -> Self {
        Self {
            declarations: Arc::new(Table::new(declarations)),
            members: Arc::new(Table::new(members)),
            user_terms: Arc::default(),
        }
    }

    /// Adds the terms of a TSV or CSV file. They beat built-in terms, and yield to earlier ones.
    pub fn with_user_terms(mut self, text: &str) -> Result<Self, GlossaryError> {
        let terms = Arc::make_mut(&mut self.user_terms);
        for (name, term) in user::read(text)? {
            terms.entry(name.to_ascii_lowercase()).or_default().fill_from(term);
        }
        Ok(self)
    }

    /// The term for a declaration or schema, named in any letter case.
    pub fn term(&self, name: &str) -> Option<Term<'_>> {
        overlay(self.user_term(name), self.declaration(name).and_then(KnownName::term))
    }

    /// The term for an attribute or enumeration item that `owner` declares. Built-in terms apply
    /// only within built-in declarations: elsewhere the same word may mean something else.
    pub fn member_term(&self, owner: &str, name: &str, kind: NameKind) -> Option<Term<'_>> {
        let qualified = format!("{owner}.{name}");
        let listed = |name: &str| self.members.named(name).find(|member| member.kind == kind);
        let built_in = (self.declaration(owner))
            .and_then(|_| listed(&qualified).or_else(|| listed(name)))
            .and_then(KnownName::term);
        let anywhere = overlay(self.user_term(name), built_in);
        overlay(self.user_term(&qualified), anywhere)
    }

    /// The built-in declaration or schema of this name, in any letter case.
    pub fn declaration(&self, name: &str) -> Option<KnownName<'_>> {
        self.declarations.named(name).next()
    }

    /// Every built-in name, declarations first. A name comes once for each kind it has.
    pub fn names(&self) -> impl Iterator<Item = KnownName<'_>> {
        self.declarations.all().chain(self.members.all().filter(|it| !it.name.contains('.')))
    }

    /// The words of an identifier, without the prefix that the built-in declarations share:
    /// `IfcBuildingStorey` is "Building Storey".
    pub fn english_name(&self, identifier: &str) -> String {
        let identifier = match self.declaration(identifier) {
            // The name of an edition, such as `IFC2X3`, has no words.
            Some(known) if known.kind == NameKind::Module && is_upper_case(known.name) => {
                return known.name.to_owned();
            }
            // The glossary knows where the words of `IFCBUILDINGSTOREY` begin.
            Some(known) => known.name,
            None => identifier,
        };
        let name = spell_out(identifier);
        let prefix = self.declarations.prefix().filter(|prefix| identifier.starts_with(prefix));
        match name.split_once(' ') {
            Some((first, rest)) if prefix == Some(first) => rest.to_owned(),
            _ => name,
        }
    }

    fn user_term(&self, name: &str) -> Option<&UserTerm> {
        self.user_terms.get(&name.to_ascii_lowercase())
    }
}

/// The user's term, with the names it lacks taken from `fallback`.
fn overlay<'a>(user: Option<&'a UserTerm>, fallback: Option<Term<'a>>) -> Option<Term<'a>> {
    let Some(user) = user else { return fallback };
    let english = user.english.as_deref().or(fallback.and_then(|term| term.english));
    Some(match fallback {
        Some(term) if user.chinese.is_none() => Term { english, ..term },
        _ => Term {
            chinese: user.chinese.as_deref(),
            english,
            source: TermSource::User,
            synonym: None,
        },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const DECLARATIONS: &str = "name\tkind\teditions\tchinese\tsource
ZooTank\tentity\t1 2\t水箱\tmodel
ZooCage\tentity\t2\t笼\tcorrected
ZOO2\tmodule\t2
";
    const MEMBERS: &str = "name\tkind\teditions\tchinese\tsource
Light\tattribute\t1\t光照\tmodel
LIGHT\titem\t1\t轻型\tmodel
ZooTank.LIGHT\titem\t1\t浅色\tmodel
";

    fn zoo() -> Glossary {
        Glossary::built_in(DECLARATIONS, MEMBERS)
    }

    fn chinese(term: Option<Term<'_>>) -> Option<(&str, TermSource)> {
        term.and_then(|term| Some((term.chinese?, term.source)))
    }

    #[test]
    fn terms_are_found_in_any_case_with_their_source() {
        assert_eq!(chinese(zoo().term("ZOOCAGE")), Some(("笼", TermSource::Standard)));
        assert_eq!(chinese(zoo().term("zootank")), Some(("水箱", TermSource::Model)));
        assert_eq!(zoo().term("Zoo2"), None);
        assert_eq!(zoo().term("ZooCag"), None);
        assert_eq!(Glossary::default().term("ZooCage"), None);
    }

    #[test]
    fn names_carry_their_columns() {
        let glossary = zoo();
        let names: Vec<_> = glossary.names().map(|it| (it.name, it.kind, it.editions)).collect();
        let expected = [
            ("ZOO2", NameKind::Module, "2"),
            ("ZooCage", NameKind::Entity, "2"),
            ("ZooTank", NameKind::Entity, "1 2"),
            ("Light", NameKind::Attribute, "1"),
            ("LIGHT", NameKind::Item, "1"),
        ];
        assert_eq!(names, expected);
    }

    #[test]
    fn built_in_member_terms_go_by_kind_and_stay_in_built_in_declarations() {
        let glossary = zoo();
        let light = |owner, kind| glossary.member_term(owner, "light", kind)?.chinese;
        assert_eq!(light("ZooCage", NameKind::Attribute), Some("光照"));
        assert_eq!(light("ZooCage", NameKind::Item), Some("轻型"));
        assert_eq!(light("ZooTank", NameKind::Item), Some("浅色"));
        assert_eq!(light("ZooTank", NameKind::Attribute), Some("光照"));
        assert_eq!(light("lantern", NameKind::Attribute), None);
        assert_eq!(glossary.term("light"), None);
    }

    #[test]
    fn user_terms_beat_built_in_ones_and_earlier_files_win() {
        let glossary = zoo().with_user_terms("zoocage,兽笼\nzoocage,鸟笼").unwrap();
        let glossary = glossary.with_user_terms("ZooCage,笼舍,Enclosure").unwrap();
        let expected = Term {
            chinese: Some("兽笼"),
            english: Some("Enclosure"),
            source: TermSource::User,
            synonym: None,
        };
        assert_eq!(glossary.term("ZooCage"), Some(expected));
    }

    #[test]
    fn an_english_name_alone_leaves_the_chinese_one_unofficial() {
        let glossary = zoo().with_user_terms("name,english\nZooTank,Aquarium").unwrap();
        let expected = Term {
            chinese: Some("水箱"),
            english: Some("Aquarium"),
            source: TermSource::Model,
            synonym: None,
        };
        assert_eq!(glossary.term("ZooTank"), Some(expected));
    }

    #[test]
    fn a_qualified_user_term_beats_a_bare_one() {
        let glossary = zoo().with_user_terms("light,灯\nLantern.Light,烛光").unwrap();
        let light = |owner| glossary.member_term(owner, "LIGHT", NameKind::Attribute)?.chinese;
        assert_eq!(light("lantern"), Some("烛光"));
        assert_eq!(light("porch"), Some("灯"));
        assert_eq!(light("ZooCage"), Some("灯"));
    }

    #[test]
    fn adding_terms_leaves_clones_alone() {
        let original = zoo().with_user_terms("pen,围栏").unwrap();
        let extended = original.clone().with_user_terms("pond,池塘").unwrap();
        assert!(extended.term("pond").is_some());
        assert_eq!(original.term("pond"), None);
    }

    #[test]
    fn the_prefix_of_the_built_in_names_is_dropped() {
        for (identifier, name) in [
            ("ZooCage", "Cage"),
            ("ZOOCAGE", "Cage"),
            ("ZooNewPond", "New Pond"),
            ("ZoomLevel", "Zoom Level"),
            ("zoo_keeper", "Zoo Keeper"),
            ("Zoo", "Zoo"),
            ("ZOO2", "ZOO2"),
        ] {
            assert_eq!(zoo().english_name(identifier), name);
        }
    }

    #[test]
    fn a_word_that_only_some_names_start_with_is_no_prefix() {
        let glossary = Glossary::built_in("name\tkind\nBirdCage\tentity\nFishTank\tentity", "");
        assert_eq!(glossary.english_name("BirdCage"), "Bird Cage");
    }
}

//! Where published schemas can be had, and the other names that exporters write for them.

const TABLE: &str = include_str!("../../../schemas/published.tsv");

/// A name in FILE_SCHEMA that no published schema declares, and the entries that it may mean, best
/// first.
const ALIASES: [(&str, &[&str]); 8] = [
    ("IFC2X3_TC1", &["IFC2X3"]),
    ("IFC4X3", &["IFC4X3_ADD2", "IFC4X3_ADD1"]),
    ("IFC4X3_TC1", &["IFC4X3_ADD2", "IFC4X3_ADD1"]),
    ("AUTOMOTIVE_DESIGN_CC1", &["AP214"]),
    ("AUTOMOTIVE_DESIGN_CC2", &["AP214"]),
    ("CONFIGURATION_CONTROL_3D_DESIGN_MIM_LF", &["AP203e2"]),
    ("CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF", &["AP203e2"]),
    ("CONFIG_CONTROL_DESIGN_LF", &["AP203"]),
];

#[derive(Clone, Copy)]
pub(crate) struct Published<'a> {
    /// What users call it, such as `AP214`.
    pub(crate) name: &'a str,
    /// The name that it declares.
    pub(crate) schema: &'a str,
    pub(super) repository: &'a str,
    pub(super) commit: &'a str,
    pub(super) path: &'a str,
    pub(super) sha256: &'a str,
}

impl Published<'static> {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.lines().skip(1).map(|line| {
            let fields: Vec<_> = line.split('\t').collect();
            let [name, schema, repository, commit, path, sha256] =
                fields.try_into().expect("each line of the table has six fields");
            Self { name, schema, repository, commit, path, sha256 }
        })
    }

    /// The first of the names that means an entry, and its best entry.
    pub(crate) fn first_meant_by(names: &[String]) -> Option<(&String, Self)> {
        names.iter().find_map(|name| Some((name, *Self::meant_by(name).first()?)))
    }

    /// The entries that a user or a file may mean by a name, best first.
    pub(crate) fn meant_by(name: &str) -> Vec<Self> {
        let alias = ALIASES.iter().find(|it| it.0.eq_ignore_ascii_case(name));
        let names = alias.map_or(std::slice::from_ref(&name), |it| it.1);
        let entry = |name: &&str| {
            Self::all()
                .find(|it| [it.name, it.schema].iter().any(|it| it.eq_ignore_ascii_case(name)))
        };
        names.iter().filter_map(entry).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_alias_leads_to_its_entries() {
        for (alias, names) in ALIASES {
            let found: Vec<_> = Published::meant_by(alias).iter().map(|it| it.name).collect();
            assert_eq!(found, names);
        }
        assert_eq!(Published::meant_by("automotive_design")[0].name, "AP214");
    }
}

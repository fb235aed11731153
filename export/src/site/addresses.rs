//! Where each thing is in the site.

use express_analysis::{Analysis, FileId, Location};
use express_model::{DeclId, Def, Model};
use express_syntax::TextSize;
use rustc_hash::{FxHashMap, FxHashSet};

use super::markup::{anchor_id, anchors};
use crate::catalogue::{About, Catalogue, Definition, Entity, Entry, Id, Passage, Schema};

pub const HOME: &str = "index.html";
pub(super) const TREE: &str = "subtypes.html";
pub(super) const CHANGES: &str = "changes.html";
/// Two such names and the user's own folder still fit the 260 characters that Windows allows a path.
const LONGEST_NAME: usize = 72;

/// Addresses count from the root of the site.
#[derive(Default)]
pub(super) struct Addresses<'a> {
    pages: FxHashMap<&'a str, String>,
    /// By where the name ends, as the name of a redeclared attribute has no one start.
    names: FxHashMap<(FileId, TextSize), String>,
    /// What `<<name>>` can name, each with its address and title.
    anchors: FxHashMap<String, Vec<(String, Option<String>)>>,
    /// For each file, its declarations in order, each with its page.
    extents: FxHashMap<FileId, Vec<(Location, String)>>,
    pub(super) members: FxHashMap<&'a str, Vec<Member<'a>>>,
}

/// A named part of a declaration, which has a place on the declaration's page.
pub(super) struct Member<'a> {
    pub(super) kind: MemberKind,
    pub(super) name: String,
    pub(super) about: Option<&'a About>,
    pub(super) documentation: &'a [Passage],
    name_end: (FileId, TextSize),
}

#[derive(Clone, Copy)]
pub(super) enum MemberKind {
    Attribute,
    Item,
    Rule,
    Constraint,
}

impl MemberKind {
    /// The dot keeps it apart from the `id` of any section.
    pub(super) fn id(self, name: &str) -> String {
        let prefix = match self {
            Self::Attribute => "attribute",
            Self::Item => "item",
            Self::Rule => "rule",
            Self::Constraint => "constraint",
        };
        format!("{prefix}.{}", plain(name))
    }
}

impl<'a> Addresses<'a> {
    pub(super) fn new(analysis: &Analysis, catalogue: &'a Catalogue) -> Self {
        let (mut all, mut folders) = (Self::default(), FileNames::default());
        for schema in &catalogue.schemas {
            let (folder, mut files) = (folders.take(&schema.about.name), FileNames::default());
            let is_alone = catalogue.schemas.len() == 1;
            let page = if is_alone { HOME.into() } else { format!("{folder}/{HOME}") };
            all.anchors.entry(schema.about.name.clone()).or_default().push((page.clone(), None));
            all.add_anchors(&schema.about.documentation, &page);
            all.names.insert(end_of(schema.about.source.location), page);
            for entry in schema.entries() {
                let file = files.take(&entry.declaration().about.name);
                let page = format!("{folder}/{file}.html");
                let path = format!("{}.{}", schema.about.name, entry.declaration().about.name);
                let title = entry.declaration().about.name.clone();
                all.anchors.entry(path).or_default().push((page.clone(), Some(title)));
                all.add(analysis, entry, page);
            }
        }
        all.extents.values_mut().for_each(|it| it.sort_by_key(|it| it.0.range.start()));
        all
    }

    fn add(&mut self, analysis: &Analysis, entry: Entry<'a>, page: String) {
        let (declaration, members) = (entry.declaration(), members(analysis, entry));
        self.add_anchors(&declaration.about.documentation, &page);
        for member in &members {
            self.add_anchors(member.documentation, &page);
            self.names.insert(member.name_end, format!("{page}#{}", member.kind.id(&member.name)));
        }
        self.members.insert(entry.id(), members);
        self.names.insert(end_of(declaration.about.source.location), page.clone());
        let extent = declaration.extent;
        self.extents.entry(extent.file).or_default().push((extent, page.clone()));
        self.pages.insert(entry.id(), page);
    }

    fn add_anchors(&mut self, documentation: &[Passage], page: &str) {
        for phrases in documentation.iter().filter_map(|it| it.tagged.as_ref()) {
            for anchor in anchors(phrases) {
                let address = format!("{page}#{}", anchor_id(&anchor.name));
                self.anchors.entry(anchor.name).or_default().push((address, anchor.title));
            }
        }
    }

    pub(super) fn of_declaration(&self, id: &Id) -> &str {
        &self.pages[&**id]
    }

    pub(super) fn of_schema(&self, schema: &Schema) -> &str {
        &self.names[&end_of(schema.about.source.location)]
    }

    /// Of what is declared at `name`, or else of the declaration around it.
    pub(super) fn of_name(&self, name: Location) -> Option<&str> {
        let around = || {
            let extents = self.extents.get(&name.file)?;
            let after = extents.partition_point(|it| it.0.range.start() <= name.range.start());
            let (extent, page) = extents[..after].last()?;
            extent.range.contains_range(name.range).then_some(page)
        };
        self.names.get(&end_of(name)).or_else(around).map(String::as_str)
    }

    /// Several schemas may each have a `figure-1`, so the one that is nearest to `page` is taken.
    pub(super) fn of_anchor(&self, name: &str, page: &str) -> Option<(&str, Option<&str>)> {
        let shared =
            |address: &str| address.bytes().zip(page.bytes()).take_while(|it| it.0 == it.1).count();
        let (address, title) = self.anchors.get(name)?.iter().max_by_key(|it| shared(&it.0))?;
        Some((address, title.as_deref()))
    }
}

fn end_of(name: Location) -> (FileId, TextSize) {
    (name.file, name.range.end())
}

fn members<'a>(analysis: &Analysis, entry: Entry<'a>) -> Vec<Member<'a>> {
    let described = |kind, about: &'a About| Member {
        kind,
        name: about.name.clone(),
        about: Some(about),
        documentation: &about.documentation,
        name_end: end_of(about.source.location),
    };
    let rule = |label: &Option<String>, documentation: &'a [Passage], whole: Location| {
        let name = label.clone()?;
        let name_end = (whole.file, whole.range.start() + TextSize::of(&name));
        Some(Member { kind: MemberKind::Rule, name, about: None, documentation, name_end })
    };
    let rules = entry.rules().iter();
    let mut all: Vec<_> =
        rules.filter_map(|it| rule(&it.label, &it.documentation, it.source.location)).collect();
    match entry {
        Entry::Entity(entity) => {
            let (model, unique) =
                (analysis.model(entity.declaration.origin.0), entity.unique.iter());
            all.extend(
                unique.filter_map(|it| rule(&it.label, &it.documentation, it.source.location)),
            );
            all.extend(
                entity.own_attributes().map(|it| described(MemberKind::Attribute, &it.about)),
            );
            all.extend(named_constraints(model, entity).filter_map(|id| {
                let site = analysis.locate(model, Def::Decl(id))?;
                Some(Member {
                    kind: MemberKind::Constraint,
                    name: model[id].name.to_string(),
                    about: None,
                    documentation: &[],
                    name_end: end_of(site.location()),
                })
            }));
        }
        Entry::Type(ty) => {
            if let Definition::Enumeration { items, .. } = &ty.definition {
                all.extend(items.iter().map(|it| described(MemberKind::Item, it)));
            }
        }
        _ => {}
    }
    all
}

/// Each SUBTYPE_CONSTRAINT for the entity. They have no page but the entity's.
pub(super) fn named_constraints(model: &Model, entity: &Entity) -> impl Iterator<Item = DeclId> {
    let all = model.entity(entity.declaration.origin.1).into_iter().flat_map(|it| &it.constraints);
    all.map(|&it| model[it].source).filter(|&id| {
        entity.constraints.iter().any(|it| it.name.as_deref() == Some(&*model[id].name))
            && id != entity.declaration.origin.1
    })
}

/// The names in one folder, which differ on any file system.
#[derive(Default)]
struct FileNames {
    taken: FxHashSet<String>,
}

impl FileNames {
    fn take(&mut self, name: &str) -> String {
        let stem: String = plain(name).chars().take(LONGEST_NAME).collect();
        let stem = if stem.is_empty() { "unnamed".into() } else { stem };
        let (mut name, mut count) = (stem.clone(), 1);
        while is_reserved(&name) || !self.taken.insert(name.clone()) {
            count += 1;
            name = format!("{stem}-{count}");
        }
        name
    }
}

/// Windows keeps the names of its devices, with any extension, and a schema's own page is `index`.
fn is_reserved(name: &str) -> bool {
    matches!(name, "index" | "con" | "prn" | "aux" | "nul")
        || matches!(name.strip_suffix(|c: char| c.is_ascii_digit()), Some("com" | "lpt"))
}

/// In lower case, and with nothing that an address would have to escape.
fn plain(name: &str) -> String {
    name.chars()
        .map(|c| if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { '_' })
        .collect()
}

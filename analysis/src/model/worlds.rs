//! Which files belong together. A *world* is a set of files tied by interface clauses; each has a
//! model of its own, so unrelated schemas neither clash nor disturb each other.

use std::sync::Arc;

use express_syntax::{Item, SyntaxKind, is_name_character};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Components;
use super::unit::file_signature;
use super::{FileOrigin, InputFile, Interfaceable, Model, Name};
use crate::FileId;
use crate::base::db::{Db, Project};
use crate::source::needs_reading;

#[salsa::tracked]
struct World<'db> {
    /// In the order of their paths, so that results do not depend on the order of loading.
    #[returns(deref)]
    files: Vec<FileId>,
}

/// The schemas that a file declares and those it interfaces.
#[derive(PartialEq)]
pub(crate) struct Links {
    declared: Vec<Name>,
    interfaced: Vec<Name>,
}

#[salsa::tracked]
pub(crate) fn links(db: &dyn Db, file: FileId) -> Links {
    let signature = file_signature(db, file);
    Links {
        declared: signature.declared_schemas().cloned().collect(),
        interfaced: signature.interfaced_schemas().cloned().collect(),
    }
}

/// The schemas that a damaged file declares, taken from its text as it is printed. Reading it takes
/// long, and other worlds should not wait for that. None if the file is sound, or may have an
/// interface clause: then its real links are needed.
#[salsa::tracked]
fn schemas_as_printed(db: &dyn Db, file: FileId) -> Option<Vec<String>> {
    if !needs_reading(db, file) {
        return None;
    }
    let (text, items) = (file.text(db), file.parse(db).items());
    // One word of `USE FROM` is enough, as the other may be misread.
    let mut words = text.split(|it| !is_name_character(it));
    let is_clause = |item: &Item| item.kind() == SyntaxKind::Interface && item.errors().is_empty();
    if words.any(|word| matches!(word, "USE" | "REFERENCE" | "FROM")) || items.iter().any(is_clause)
    {
        return None;
    }
    let heads = items.iter().filter(|item| item.kind() == SyntaxKind::SchemaHead);
    let names =
        heads.filter_map(|head| head.node().tokens().find(|it| it.kind() == SyntaxKind::Ident));
    Some(names.map(|name| name.text().to_ascii_lowercase()).collect())
}

/// The links of each file. A damaged file is given none unless another file may interface it.
fn needed_links<'db>(db: &'db dyn Db, files: &[FileId]) -> Vec<&'db Links> {
    static NONE: Links = Links { declared: Vec::new(), interfaced: Vec::new() };
    let glances: Vec<_> = files.iter().map(|&file| schemas_as_printed(db, file)).collect();
    let unless_damaged = |(&file, glance): (&FileId, &&Option<_>)| match glance {
        Some(_) => &NONE,
        None => links(db, file),
    };
    let mut all: Vec<_> = files.iter().zip(&glances).map(unless_damaged).collect();
    if glances.iter().all(|glance| glance.is_none()) {
        return all;
    }
    let names = |of: fn(&Links) -> &[Name]| -> FxHashSet<String> {
        all.iter().flat_map(|it| of(it)).map(|name| name.to_ascii_lowercase()).collect()
    };
    let (declared, interfaced) = (names(|it| &it.declared), names(|it| &it.interfaced));
    let is_any_missing = !interfaced.is_subset(&declared);
    for (index, glance) in glances.into_iter().enumerate() {
        let Some(seen) = glance else { continue };
        if is_any_missing || seen.iter().any(|name| interfaced.contains(name)) {
            all[index] = links(db, files[index]);
        }
    }
    all
}

fn origin(db: &dyn Db, file: FileId) -> FileOrigin<'_> {
    FileOrigin { key: file.into(), path: file.path(db), is_library: file.is_library(db) }
}

/// See [`FileOrigin::remoteness`].
pub(crate) fn remoteness(db: &dyn Db, from: FileId, candidate: FileId) -> impl Ord + use<'_> {
    origin(db, from).remoteness(origin(db, candidate))
}

#[salsa::tracked]
fn worlds(db: &dyn Db) -> FxHashMap<FileId, World<'_>> {
    let mut files = Project::get(db).files(db).to_vec();
    files.sort_by_cached_key(|file| file.path(db));
    let links = needed_links(db, &files);
    let mut declaring: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for (index, links) in links.iter().enumerate() {
        for name in &links.declared {
            declaring.entry(name.to_ascii_lowercase()).or_default().push(index);
        }
    }
    let mut components = Components::new(files.len());
    for (index, &file) in files.iter().enumerate() {
        for name in &links[index].interfaced {
            let nearest = match declaring.get(&name.to_ascii_lowercase()).map(Vec::as_slice) {
                Some([only]) => Some(only),
                several => {
                    several.into_iter().flatten().min_by_key(|&&it| remoteness(db, file, files[it]))
                }
            };
            if let Some(&nearest) = nearest {
                components.join(index, nearest);
            }
        }
    }
    let mut members = vec![Vec::new(); files.len()];
    for (index, &file) in files.iter().enumerate() {
        members[components.find(index)].push(file);
    }
    let mut worlds = FxHashMap::default();
    for files in members.into_iter().filter(|files| !files.is_empty()) {
        let world = World::new(db, files);
        worlds.extend(world.files(db).iter().map(|&file| (file, world)));
    }
    worlds
}

/// A query of its own, so that a change to another world does not check this file again.
#[salsa::tracked(returns(copy))]
fn world_of(db: &dyn Db, file: FileId) -> World<'_> {
    worlds(db).get(&file).copied().unwrap_or_else(|| World::new(db, vec![file]))
}

#[salsa::tracked(no_eq)]
fn model<'db>(db: &'db dyn Db, world: World<'db>) -> Arc<Model> {
    let input = |&file: &FileId| InputFile {
        origin: origin(db, file),
        signature: file_signature(db, file),
        reference: file.reference(db).map(|it| (it.into(), file_signature(db, it))),
    };
    Model::build(&world.files(db).iter().map(input).collect::<Vec<_>>()).into()
}

/// The model of the world that `file` is in.
pub(crate) fn model_of(db: &dyn Db, file: FileId) -> &Model {
    shared_model_of(db, file)
}

/// As [`model_of`], for a caller that keeps the model.
pub(crate) fn shared_model_of(db: &dyn Db, file: FileId) -> &Arc<Model> {
    model(db, world_of(db, file))
}

/// The names of all schemas in the workspace.
#[salsa::tracked]
pub(crate) fn schema_names(db: &dyn Db) -> Vec<Name> {
    Project::get(db).files(db).iter().flat_map(|&file| links(db, file).declared.clone()).collect()
}

/// The files that declare each schema, by its name in lower case.
#[salsa::tracked]
pub(crate) fn schema_files(db: &dyn Db) -> FxHashMap<String, Vec<FileId>> {
    let mut files: FxHashMap<String, Vec<FileId>> = FxHashMap::default();
    for &file in Project::get(db).files(db) {
        for name in &links(db, file).declared {
            files.entry(name.to_ascii_lowercase()).or_default().push(file);
        }
    }
    files
}

/// A declaration that an interface clause could bring in.
#[derive(PartialEq)]
pub(crate) struct Provider {
    pub(crate) file: FileId,
    pub(crate) schema: Name,
    pub(crate) name: Name,
    /// Whether USE can bring it in; otherwise only REFERENCE can.
    pub(crate) is_named_type: bool,
}

/// The interfaceable declarations of the whole workspace, by lower-case name.
#[salsa::tracked]
pub(crate) fn providers(db: &dyn Db) -> FxHashMap<String, Vec<Provider>> {
    let mut providers: FxHashMap<String, Vec<Provider>> = FxHashMap::default();
    for &file in Project::get(db).files(db) {
        for Interfaceable { schema, name, is_named_type } in
            file_signature(db, file).interfaceable()
        {
            let provider =
                Provider { file, schema: schema.clone(), name: name.clone(), is_named_type };
            providers.entry(name.to_ascii_lowercase()).or_default().push(provider);
        }
    }
    providers
}

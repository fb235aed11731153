//! The files that a model is built from.

use std::cmp::Reverse;
use std::sync::Arc;

use express_syntax::{Item, Parse};

use crate::signatures::{BodySig, DeclSig, Signature};
use crate::{Model, Name, SchemaId};

/// The caller's number for a file. The model only compares it and hands it back.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct FileKey(pub u64);

/// Where a file is kept, which decides between schemas of one name.
#[derive(Debug, Clone, Copy)]
pub struct FileOrigin<'a> {
    pub key: FileKey,
    /// With forward slashes.
    pub path: &'a str,
    /// A library's schema is used only when no other file has one of that name.
    pub is_library: bool,
}

impl<'a> FileOrigin<'a> {
    /// How well a schema in `candidate` answers an interface clause in this file; the least is
    /// best. The same file comes first, then the nearest folder, then the libraries.
    pub fn remoteness(self, candidate: Self) -> impl Ord + use<'a> {
        let (here, there) = (self.path, candidate.path);
        let shared = here.split('/').zip(there.split('/')).take_while(|(a, b)| a == b).count();
        let is_fallback = candidate.is_library && !self.is_library;
        (self.key != candidate.key, is_fallback, Reverse(shared), there.matches('/').count(), there)
    }
}

/// One of the files that [`Model::build`] takes.
#[derive(Clone, Copy)]
pub struct InputFile<'a> {
    pub origin: FileOrigin<'a>,
    pub signature: &'a FileSignature,
    /// The file that supplies what this one does not declare, if this one is an excerpt.
    pub reference: Option<(FileKey, &'a FileSignature)>,
}

/// All that other files can know of a file.
#[derive(PartialEq)]
pub struct FileSignature {
    /// Whether it is part of a larger schema, as a page of a standard is.
    pub is_excerpt: bool,
    /// One for each item of the file's parse.
    pub items: Vec<Arc<Signature>>,
}

/// A declaration that an interface clause could bring in.
pub struct Interfaceable<'a> {
    pub schema: &'a Name,
    pub name: &'a Name,
    /// Whether USE can bring it in; otherwise only REFERENCE can.
    pub is_named_type: bool,
}

impl FileSignature {
    pub fn of(parse: &Parse) -> Self {
        let signature = |item: &Item| {
            // An item's errors count from its start, so its tree must too.
            Signature::of(express_syntax::Node::new(item.green(), 0.into()), item.errors()).into()
        };
        Self { is_excerpt: false, items: parse.items().iter().map(signature).collect() }
    }

    pub fn declared_schemas(&self) -> impl Iterator<Item = &Name> {
        self.items.iter().filter_map(|item| match &**item {
            Signature::Head(name) => name.as_ref(),
            _ => None,
        })
    }

    pub fn interfaced_schemas(&self) -> impl Iterator<Item = &Name> {
        self.items.iter().filter_map(|item| match &**item {
            Signature::Interface(interface) => interface.schema.as_ref(),
            _ => None,
        })
    }

    pub fn interfaceable(&self) -> impl Iterator<Item = Interfaceable<'_>> {
        self.declared().filter_map(|(schema, decl)| {
            let is_named_type = match decl.body {
                BodySig::Rule | BodySig::SubtypeConstraint(..) | BodySig::Unreadable => {
                    return None;
                }
                BodySig::Function(..) | BodySig::Procedure(_) | BodySig::Constant(..) => false,
                _ => true,
            };
            Some(Interfaceable { schema: schema?, name: &decl.name, is_named_type })
        })
    }

    /// The declarations at schema level, each with its schema's name.
    pub(crate) fn declared(&self) -> impl Iterator<Item = (Option<&Name>, &DeclSig)> {
        let mut schema = None;
        self.items.iter().flat_map(move |item| {
            match &**item {
                Signature::Head(name) => schema = name.as_ref(),
                Signature::End => schema = None,
                _ => {}
            }
            item.decls().iter().filter(|decl| decl.parent.is_none()).map(move |decl| (schema, decl))
        })
    }
}

impl Model {
    /// The schema that `from` means by `name`, in an interface clause or in a string.
    pub fn nearest_schema(&self, from: SchemaId, name: &str) -> Option<SchemaId> {
        // The one schema of a long form is named in most of its strings.
        if let [only] = &self.schemas[..] {
            return only
                .name
                .as_ref()
                .is_some_and(|it| it.eq_ignore_ascii_case(name))
                .then_some(from);
        }
        let file_of = |schema: SchemaId| self[schema].place.file;
        let origin = |key: FileKey| {
            let file = &self.files[&key];
            FileOrigin { key, path: &file.path, is_library: file.is_library }
        };
        let in_file = |name: &str, file| {
            self.schemas_named(name).iter().copied().filter(move |&it| file_of(it) == file)
        };
        let file = match self.schemas_named(name) {
            [only] => return Some(*only),
            several => several
                .iter()
                .map(|&it| file_of(it))
                .min_by_key(|&it| origin(file_of(from)).remoteness(origin(it)))?,
        };
        // A file may hold two editions of a set of schemas, and each keeps to its own.
        let edition =
            in_file(self[from].name.as_deref().unwrap_or_default(), file).position(|it| it == from);
        in_file(name, file).take(edition.unwrap_or_default() + 1).last()
    }
}

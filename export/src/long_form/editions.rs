//! Says which schema was taken where several have one name.

use std::collections::BTreeSet;

use express_analysis::{Analysis, FileId, Location};
use express_messages::msg;
use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange};
use rustc_hash::FxHashMap;

use super::contents::Contents;
use crate::problems::LocatedMessage;

/// One of the schemas of a name.
struct Edition<'a> {
    head: Location,
    item: u32,
    text: &'a str,
}

/// A note on each schema that has a namesake with another text, and on that namesake.
pub(super) fn notes(contents: &Contents<'_>) -> Vec<LocatedMessage> {
    let (sources, analysis) = (contents.sources, contents.sources.analysis);
    let clauses = contents.schemas.iter().flat_map(|&it| sources.clauses(it));
    let interfaced: BTreeSet<_> = clauses.filter_map(|it| it.from).collect();
    let mut by_file = FxHashMap::default();
    let (mut notes, mut names) = (Vec::new(), BTreeSet::new());
    for &schema in contents.schemas.union(&interfaced) {
        let name = sources.schema_name(schema);
        let key = name.to_ascii_lowercase();
        let mut files = analysis.files_declaring(name).to_vec();
        // The user has named the file of the schema to flatten.
        if schema == sources.root {
            files.retain(|&it| sources.model[schema].place.file == it);
        }
        if files.len() < 2 || !names.insert(key.clone()) {
            continue;
        }
        files.sort_by_key(|&it| analysis.path(it));
        files.dedup();
        for &file in &files {
            by_file.entry(file).or_insert_with(|| editions_in(analysis, file));
        }
        let is_used = |edition: &&Edition<'_>| {
            let namesakes = sources.model.schemas_named(name).iter();
            let used =
                namesakes.filter(|it| contents.schemas.contains(it) || interfaced.contains(it));
            let mut places = used.map(|&it| sources.model[it].place);
            places.any(|it| (it.file.into(), it.item) == (edition.head.file, edition.item))
        };
        let all = files.iter().flat_map(|it| by_file[it].get(&key)).flatten();
        let (used, mut others): (Vec<_>, Vec<_>) = all.partition(is_used);
        others.retain(|other| used.iter().all(|it| it.text != other.text));
        if used.len() + others.len() > 1 {
            let note = |it: &Edition<'_>, message| LocatedMessage { location: it.head, message };
            notes.extend(used.iter().map(|it| note(it, msg!(flatten_edition_used, name))));
            notes.extend(others.iter().map(|it| note(it, msg!(flatten_edition_unused, name))));
        }
    }
    notes
}

/// The schemas of a file, by their names in lower case.
fn editions_in(analysis: &Analysis, file: FileId) -> FxHashMap<String, Vec<Edition<'_>>> {
    let source = analysis.source(file);
    let (mut all, mut end) = (FxHashMap::<_, Vec<_>>::default(), None);
    for (index, item) in source.parse.items().iter().enumerate().rev() {
        if matches!(item.kind(), SyntaxKind::SchemaEnd | SyntaxKind::Eof) {
            end = Some(item.range());
        } else if let Some(name) = ast::SchemaHead::cast(item.node()).and_then(|it| it.name()) {
            let whole: TextRange = item.range().cover(end.unwrap_or(item.range()));
            let (head, text) = (source.location(name.range()), &source.text[whole]);
            let edition = Edition { head, item: index as u32, text };
            all.entry(name.text().to_ascii_lowercase()).or_default().push(edition);
        }
    }
    all.values_mut().for_each(|editions| editions.reverse());
    all
}

//! Annotated EXPRESS whose text would be lost: a tag or a link that names nothing, and an informal
//! proposition that is announced and never stated.

use express_syntax::TextRange;
use rustc_hash::FxHashSet;

use crate::base::db::Db;
use crate::model::{Def, spelling};
use crate::semantics::annotations::{PathKind, Resolution, Topic, annotations};
use crate::semantics::{ItemView, Semantics};
use crate::source::Source;
use crate::{Diagnostic, Rule, msg};

pub(super) fn check(db: &dyn Db, source: Source<'_>) -> Vec<Diagnostic> {
    let (found, mut diagnostics) = (annotations(db, source.file), Vec::new());
    let mut stated = FxHashSet::default();
    let key = |owner: Def, label: TextRange| (owner, source.text[label].to_ascii_lowercase());
    let tags = found.tags.iter().map(|it| (it.path, PathKind::Tag, it.text));
    for (path, kind, text) in
        tags.chain(found.links.iter().map(|it| (it.path, PathKind::Link, it.whole)))
    {
        let Some(view) = ItemView::at(db, source, path.start()) else { continue };
        let resolution = view.resolve_path(path, kind);
        if let (PathKind::Tag, Some(owner), Topic::Proposition(label)) =
            (kind, resolution.subject, resolution.topic)
            && !source.text[text].trim().is_empty()
        {
            stated.insert(key(owner, label));
        }
        diagnostics.extend(dangling(source, &resolution, kind));
    }
    // What follows a second `--` is a note to the editors.
    let is_bare = |text: TextRange| text.is_empty() || source.text[text].starts_with("--");
    for proposition in found.propositions.iter().filter(|it| is_bare(it.text)) {
        if let Some(view) = ItemView::at(db, source, proposition.label.start())
            && let Some(id) = view.decl_at(proposition.label.start())
            && !stated.contains(&key(Def::Decl(id), proposition.label))
        {
            let (model, name) = (view.sema.model, &source.text[proposition.label]);
            let owner = &*model[id].name;
            let tag = format!("{}.{owner}.wr:{name}", model.schema_name(id));
            let message = msg!(proposition_without_text, name, owner);
            diagnostics.push(Diagnostic {
                help: Some(msg!(proposition_needs_remark, tag)),
                ..Diagnostic::new(Rule::PropositionWithoutText, proposition.label, message)
            });
        }
    }
    diagnostics
}

fn dangling(source: Source<'_>, resolution: &Resolution<'_>, kind: PathKind) -> Option<Diagnostic> {
    let (broken, sema) = (resolution.broken?, resolution.sema);
    let name = &source.text[broken.name];
    let cause = match broken.outer {
        Some(outer) => msg!(annotation_not_in, outer = sema.name(outer), name),
        None => msg!(annotation_not_here, name),
    };
    let mut diagnostic = match kind {
        PathKind::Tag => Diagnostic::new(Rule::DanglingTag, broken.name, msg!(dangling_tag, cause)),
        PathKind::Link => {
            Diagnostic::new(Rule::DanglingLink, broken.name, msg!(dangling_link, cause))
        }
    };
    if let Some(suggestion) = spelling::suggest(name, &candidates(sema, broken.outer, name)) {
        diagnostic.suggest(suggestion.name);
    }
    Some(diagnostic)
}

fn candidates<'db>(sema: Semantics<'db>, outer: Option<Def>, name: &str) -> Vec<&'db str> {
    let model = sema.model;
    match outer {
        Some(Def::Schema(schema)) => {
            let mut names = model.names_like(name);
            names.retain(|it| model.lookup(schema, None, it).decl().is_some());
            names
        }
        Some(Def::Decl(id)) => {
            let items = model.own_enum_items(id).iter().map(|it| &**it);
            spelling::most_alike(name, model.nearby_attributes(id).chain(items))
        }
        Some(_) => Vec::new(),
        None => {
            spelling::most_alike(name, model.schemas().filter_map(|it| model[it].name.as_deref()))
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{check, check_fix};

    #[test]
    fn tags_and_links() {
        check(
            r#"ENTITY bowl; depth : REAL; WHERE wr1 : depth > 0.0; END_ENTITY;
               (*"s.bowl.depth" See <<express:s.«dangling-link:plate»,it>> and <<express:absent.jug,it>>. *)
               (*"s.bowl.«dangling-tag:girth»" Round. *)
               (*"s.bowl.wr:«dangling-tag:WR2»" Deep. *)
               (*"s.bowl.wr:WR1" Deep. *)"#,
        );
        check_fix(
            r#"ENTITY bowl; depth : REAL; END_ENTITY; (*"s.bowl.depht" x *)"#,
            false,
            "bowl.depth",
        );
    }

    #[test]
    fn propositions() {
        check(
            r#"ENTITY bowl;
               --IP1: It holds water.
               --IP2:
               --«proposition-without-text:IP3»:
               END_ENTITY;
               (*"s.bowl.wr:IP2" It stands. *)"#,
        );
    }
}

//! The page with the tree of all subtypes.

use express_messages::msg;
use maud::{Markup, html};
use rustc_hash::FxHashSet;

use super::page::{Body, Page};
use crate::catalogue::{Entity, Id};

/// A deeper branch goes on as a tree of its own, since browsers limit how far elements nest.
const MOST_DEPTH: usize = 40;
/// A tree of no more entities than this starts with all of its branches open.
const MOST_SHOWN_OPEN: usize = 150;

struct Tree<'a> {
    page: &'a Page<'a>,
    /// An entity with several supertypes stands under each, and has its branch under the first.
    listed: FxHashSet<&'a Id>,
    roots: Vec<&'a Entity>,
    is_open: bool,
}

impl<'a> Page<'a> {
    pub(super) fn tree(&'a self) -> Body {
        let entities = self.lookup.catalogue.schemas.iter().flat_map(|it| &it.entities);
        let roots = in_order(entities.clone().filter(|it| it.supertypes.is_empty()));
        let is_open = entities.count() <= MOST_SHOWN_OPEN;
        let mut tree = Tree { page: self, listed: FxHashSet::default(), roots, is_open };
        let mut branches = Vec::new();
        while let Some(&root) = tree.roots.get(branches.len()) {
            branches.push(tree.branch(root, 0));
        }
        let title = self.words(msg!(site_tree));
        let head = html! { h1 { (title) } ul.tree { @for branch in branches { (branch) } } };
        Body { title, head, sections: Vec::new() }
    }

    /// The `id` of an entity's branch.
    pub(super) fn tree_id(&self, entity: &Id) -> String {
        self.addresses.of_declaration(entity).trim_end_matches(".html").replace('/', ".")
    }
}

impl<'a> Tree<'a> {
    fn branch(&mut self, entity: &'a Entity, depth: usize) -> Markup {
        let (page, id) = (self.page, &entity.declaration.id);
        let name =
            html! { (page.named(id)) @if entity.is_abstract { (page.badge(msg!(site_abstract))) } };
        if depth == MOST_DEPTH && !self.listed.contains(id) {
            self.roots.push(entity);
        }
        if depth == MOST_DEPTH || !self.listed.insert(id) {
            return html! {
                li.leaf { (name) @if !entity.subtypes.is_empty() {
                    " " a href={ "#" (page.tree_id(id)) } { small { (page.words(msg!(site_listed_elsewhere))) } }
                } }
            };
        }
        let subtypes = in_order(entity.subtypes.iter().filter_map(|it| page.lookup.entity(it)));
        html! {
            @if subtypes.is_empty() {
                li.leaf { span id=(page.tree_id(id)) { (name) } }
            } @else {
                li { details open[self.is_open] {
                    summary id=(page.tree_id(id)) { (name) " " small.muted { "(" (subtypes.len()) ")" } }
                    ul { @for it in subtypes { (self.branch(it, depth + 1)) } }
                } }
            }
        }
    }
}

fn in_order<'a>(entities: impl Iterator<Item = &'a Entity>) -> Vec<&'a Entity> {
    let mut all: Vec<_> = entities.collect();
    all.sort_by_cached_key(|it| it.declaration.about.name.to_lowercase());
    all
}

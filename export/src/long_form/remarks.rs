//! Takes documentation along with what it is about.

use express_analysis::FileId;
use express_analysis::inspect::{RemarkPath, Source};
use express_model::body::Reference;
use express_model::{DeclId, Def, Model, SchemaId};
use express_syntax::SyntaxKind::*;
use express_syntax::{Element, Node, TextRange, TextSize, Token};
use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::sources::Written;

/// A schema, or a declaration at the top of one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Schema(SchemaId),
    Decl(DeclId),
}

#[derive(Default)]
pub(super) struct Remarks {
    /// By where they start, the remarks that change. Those that go elsewhere are empty.
    changed: FxHashMap<(FileId, TextSize), String>,
    /// The tagged remarks that stood apart from their subjects.
    gathered: FxHashMap<Owner, String>,
}

/// A node with the trivia that belong to it: above it, and after it on its line.
pub(super) struct Attached<'a> {
    pub(super) before: Vec<Token<'a>>,
    pub(super) node: Node<'a>,
    pub(super) after: Vec<Token<'a>>,
}

impl Remarks {
    pub(super) fn new(plan: &Plan<'_>) -> Self {
        let mut remarks = Self::default();
        for file in plan.contents.files() {
            remarks.add_file(plan, plan.sources.analysis.source(file));
        }
        remarks
    }

    fn add_file(&mut self, plan: &Plan<'_>, source: Source<'_>) {
        let paths = plan.sources.analysis.remark_paths(source.file);
        let item_of = |path: &RemarkPath| source.parse.item_index_at(path.range.start());
        for mut paths in paths.chunk_by(|one, other| item_of(one) == item_of(other)) {
            let item = &source.parse.items()[item_of(&paths[0])];
            for remark in item.leading().tokens().chain(item.node().tokens()) {
                let inside;
                (inside, paths) = paths
                    .split_at(paths.partition_point(|it| it.range.start() < remark.range().end()));
                if !inside.is_empty() {
                    self.add_remark(plan, source, remark, inside);
                }
            }
        }
    }

    fn add_remark(
        &mut self,
        plan: &Plan<'_>,
        source: Source<'_>,
        remark: Token<'_>,
        paths: &[RemarkPath],
    ) {
        let mut edits = Vec::new();
        let mut home = None;
        for path in paths.iter().filter(|it| remark.range().contains_range(it.range)) {
            let Some(owner) = owner(plan.model, path.subject) else { continue };
            let stays = match owner {
                Owner::Schema(schema) => schema == plan.sources.root,
                Owner::Decl(id) => plan.keeps(id),
            };
            if stays {
                edits.extend(path.names.iter().filter_map(|it| respelled(plan, source.text, it)));
            }
            if path.is_tag {
                home = Some(owner);
                // The text is kept where its subject has no name any more.
                if !stays {
                    let quote = TextSize::of('"');
                    let tag = TextRange::new(path.range.start() - quote, path.range.end() + quote);
                    edits.push((tag, " "));
                }
            }
        }
        edits.sort_by_key(|it| it.0.start());
        let (mut text, mut copied) = (String::new(), remark.range().start());
        for (range, new) in edits {
            text += &source.text[TextRange::new(copied.min(range.start()), range.start())];
            text += new;
            copied = range.end();
        }
        text += &source.text[TextRange::new(copied, remark.range().end())];
        let is_at_home = |owner| match owner {
            Owner::Decl(id) => plan.sources.written(id).is_some_and(|it| {
                it.file == source.file && it.node.range().contains_range(remark.range())
            }),
            Owner::Schema(_) => false,
        };
        if let Some(owner) = home.filter(|&it| !is_at_home(it)) {
            *self.gathered.entry(owner).or_default() += &format!("\n\n{text}\n");
            text.clear();
        }
        self.changed.insert((source.file, remark.range().start()), text);
    }

    /// The text of white space or of a remark.
    pub(super) fn text<'a>(&'a self, file: FileId, trivia: Token<'a>) -> &'a str {
        self.changed.get(&(file, trivia.range().start())).map_or(trivia.text(), String::as_str)
    }

    /// Whatever follows this starts outside any remark.
    pub(super) fn joined<'a>(
        &self,
        file: FileId,
        trivia: impl IntoIterator<Item = Token<'a>>,
    ) -> String {
        let (mut text, mut is_in_tail) = (String::new(), false);
        for token in trivia {
            if is_in_tail && token.kind() != Whitespace {
                text.push('\n');
            }
            text += self.text(file, token);
            is_in_tail = token.kind() == TailRemark
                || is_in_tail && token.kind() == Whitespace && !ends_line(token);
        }
        if text.trim().is_empty() {
            String::new()
        } else if is_in_tail {
            text + "\n"
        } else {
            text
        }
    }

    pub(super) fn gathered(&self, owner: Owner) -> &str {
        self.gathered.get(&owner).map_or("", String::as_str)
    }
}

fn owner(model: &Model, subject: Def) -> Option<Owner> {
    let id = match subject {
        Def::Schema(id) => return Some(Owner::Schema(id)),
        Def::Decl(id) | Def::EnumItem(id, _) => id,
        Def::Attr(id) => model[id].owner,
        Def::Alias(id) => model[id].binding?.decl,
        Def::Local(place, _) => model.item_at(place)?.decls().next()?,
        Def::BuiltIn(_) => return None,
    };
    std::iter::successors(Some(id), |&it| model[it].parent).last().map(Owner::Decl)
}

fn respelled<'a>(plan: &'a Plan<'_>, text: &str, name: &Reference) -> Option<(TextRange, &'a str)> {
    let new = match name.def {
        Def::Schema(_) => plan.schema_name,
        Def::Decl(id) => plan.name(id),
        _ => return None,
    };
    (!text[name.range].eq_ignore_ascii_case(new)).then_some((name.range, new))
}

fn ends_line(token: Token<'_>) -> bool {
    token.kind() == Whitespace && token.text().contains(['\n', '\r'])
}

/// The children of a list or of a block of constants.
pub(super) fn attached_children(parent: Node<'_>) -> Vec<Attached<'_>> {
    let (mut all, mut before) = (Vec::<Attached<'_>>::new(), Vec::new());
    for element in parent.elements() {
        match (element, all.last_mut()) {
            (Element::Node(node), _) => {
                all.push(Attached { before: std::mem::take(&mut before), node, after: Vec::new() })
            }
            (Element::Token(token), _) if !token.kind().is_trivia() => {}
            (Element::Token(token), Some(last)) if before.is_empty() && !ends_line(token) => {
                last.after.push(token)
            }
            (Element::Token(token), _) => before.push(token),
        }
    }
    if let Some(last) = all.last_mut() {
        last.after.append(&mut before);
    }
    all
}

pub(super) fn attached_item<'a>(source: Source<'a>, index: usize) -> Attached<'a> {
    let items = source.parse.items();
    let before = items[index].leading().tokens().skip_while(|&it| index > 0 && !ends_line(it));
    let after = items.get(index + 1).into_iter().flat_map(|it| it.leading().tokens());
    Attached {
        before: before.collect(),
        node: items[index].node(),
        after: after.take_while(|&it| !ends_line(it)).collect(),
    }
}

impl<'a> Attached<'a> {
    pub(super) fn of(plan: &Plan<'a>, written: Written<'a>) -> Self {
        attached_item(plan.sources.analysis.source(written.file), written.place().item as usize)
    }
}

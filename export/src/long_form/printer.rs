//! Copies a declaration from its tree, with the names that things have in the long form.

use express_analysis::Location;
use express_messages::msg;
use express_model::body::Usage;
use express_model::{AttrId, Def};
use express_syntax::SyntaxKind::{self, *};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Element, Node, TextRange, TextSize, Token};
use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::remarks::Remarks;
use super::sources::Written;
use super::strings::Purpose;

pub(super) struct Printer<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) remarks: &'a Remarks,
    pub(super) written: Written<'a>,
    /// What to write in place of the nodes with these ranges.
    replacements: FxHashMap<TextRange, String>,
    /// What to write before whatever starts at these offsets.
    insertions: FxHashMap<TextSize, String>,
    /// The names in strings, in order, each with what it becomes.
    in_strings: Vec<(TextRange, String)>,
    text: String,
    previous: SyntaxKind,
}

impl<'a> Printer<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, remarks: &'a Remarks, written: Written<'a>) -> Self {
        let in_strings =
            written.references(written.node.range()).filter(|it| it.usage == Usage::InString);
        let mut in_strings: Vec<_> = in_strings
            .filter_map(|reference| {
                let name = match reference.def {
                    Def::Schema(_) => plan.schema_name.to_ascii_uppercase(),
                    Def::Decl(id) => plan.name_in_string(id),
                    Def::Attr(id) => plan.model[plan.model[id].root].name.to_ascii_uppercase(),
                    _ => return None,
                };
                Some((reference.range, name))
            })
            .collect();
        in_strings.dedup_by_key(|it| it.0.start());
        let text = plan.sources.analysis.source(written.file).text;
        in_strings.retain(|(range, name)| !text[*range].eq_ignore_ascii_case(name));
        Self {
            plan,
            remarks,
            written,
            replacements: FxHashMap::default(),
            insertions: FxHashMap::default(),
            in_strings,
            text: String::new(),
            previous: Eof,
        }
    }

    /// The remarks inside the node follow the new text.
    pub(super) fn replace(&mut self, node: Node<'_>, text: &str) {
        let remarks = self
            .remarks
            .joined(self.written.file, node.tokens().filter(|it| it.kind().is_remark()));
        self.replace_all(node, format!("{text} {remarks}"));
    }

    /// Leaves out the node, but for its remarks.
    pub(super) fn omit(&mut self, node: Node<'_>) {
        self.replace(node, "");
    }

    pub(super) fn replace_all(&mut self, node: Node<'_>, text: String) {
        self.replacements.insert(node.range(), text);
    }

    pub(super) fn insert(&mut self, before: TextSize, text: &str) {
        self.insertions.entry(before).or_default().extend([" ", text, " "]);
    }

    pub(super) fn print(&mut self, node: Node<'_>) -> String {
        self.element(Element::Node(node));
        std::mem::take(&mut self.text)
    }

    pub(super) fn meaning(&self, name: TextRange) -> Option<Def> {
        self.written.references(name).next().map(|it| it.def)
    }

    /// The first declaration of the attribute that `name` means, if RENAMED gave it that name.
    pub(super) fn renamed_root(&self, name: ast::NameRef<'_>) -> Option<AttrId> {
        let Def::Attr(id) = self.meaning(name.range())? else { return None };
        let root = self.plan.model[id].root;
        (!self.plan.model[root].name.eq_ignore_ascii_case(name.text())).then_some(root)
    }

    /// `\entity.attribute`
    pub(super) fn qualifier(&self, id: AttrId) -> String {
        let attr = &self.plan.model[id];
        format!("\\{}.{}", self.plan.name(attr.owner), attr.name)
    }

    fn element(&mut self, element: Element<'_>) {
        let range = match element {
            Element::Node(node) => node.range(),
            Element::Token(token) => token.range(),
        };
        if let Some(text) = self.insertions.remove(&range.start()) {
            self.text += &text;
        }
        match element {
            Element::Token(token) => self.token(token),
            Element::Node(node) => match self.replacements.get(&node.range()) {
                Some(text) => {
                    self.text += text;
                    self.previous = Ident;
                }
                None => {
                    self.prepare(node);
                    for element in node.elements() {
                        self.element(element);
                    }
                }
            },
        }
    }

    fn prepare(&mut self, node: Node<'_>) {
        // An extension has no items of its own any more.
        if let Some(ast::Expr::Name(name)) = ast::QualifiedExpr::cast(node).and_then(|it| it.base())
            && let Some(Def::Decl(id)) = self.meaning(name.range())
            && self.plan.root(id) != id
        {
            self.replace_all(name.node(), self.plan.name(self.plan.root(id)).to_owned());
        }
        // A new name becomes a derived attribute, which cannot be assigned to.
        if let Some(ast::Expr::Qualified(target)) =
            ast::AssignStmt::cast(node).and_then(|it| it.target())
        {
            for qualifier in target.node().children().filter_map(ast::AttrQualifier::cast) {
                if let Some(root) = qualifier.name().and_then(|it| self.renamed_root(it)) {
                    self.replace(qualifier.node(), &self.qualifier(root));
                }
            }
        }
    }

    fn token(&mut self, token: Token<'_>) {
        let plan = self.plan;
        if token.kind().is_trivia() {
            return self.text.push_str(self.remarks.text(self.written.file, token));
        }
        let meaning = matches!(token.kind(), Ident | GenericEntityKw)
            .then(|| self.meaning(token.range()))
            .flatten();
        match (token.kind(), meaning) {
            (_, Some(Def::Decl(id))) if !plan.name(id).eq_ignore_ascii_case(token.text()) => {
                self.text += plan.name(id)
            }
            (_, Some(Def::EnumItem(id, _)))
                if self.previous != Dot
                    && self.plan.root(self.written.id) != plan.root(id)
                    && plan.is_ambiguous_item(token.text()) =>
            {
                self.text.extend([plan.name(plan.root(id)), ".", token.text()]);
            }
            (GenericEntityKw, None) => self.text += "GENERIC",
            (StringLiteral, _) => self.string(token),
            _ => self.text += token.text(),
        }
        self.previous = token.kind();
    }

    fn string(&mut self, token: Token<'_>) {
        let (plan, old, new) = (self.plan, token.text(), self.respelled(token));
        let location = Location { file: self.written.file, range: token.range() };
        let purpose = plan.strings.purpose(location.file, location.range.start());
        match purpose {
            Purpose::Data if new != old => plan.note_at(location, msg!(flatten_string_kept, old)),
            Purpose::Both if new != old => {
                plan.note_at(location, msg!(flatten_string_changed, old, new = &new));
            }
            _ => {}
        }
        self.text += if purpose == Purpose::Data { old } else { &new };
    }

    /// The string literal as it must be written if it is a name.
    fn respelled(&self, token: Token<'_>) -> String {
        let quote = TextSize::of('\'');
        let inside = TextRange::new(token.range().start() + quote, token.range().end() - quote);
        let piece = |from, to| &token.text()[TextRange::new(from, to) - token.range().start()];
        let first = self.in_strings.partition_point(|it| it.0.end() <= inside.start());
        let names = self.in_strings[first..].iter().take_while(|it| it.0.start() < inside.end());
        let mut copied = inside.start();
        let mut text = String::from('\'');
        if names.clone().next().is_none_or(|it| it.0.start() > copied)
            && let Some(prefix) = self.schema_prefix(piece(copied, inside.end()))
        {
            text += &self.plan.schema_name.to_ascii_uppercase();
            copied += prefix;
        }
        // A name that is cut across literals is written whole in the first.
        for (range, name) in names {
            if range.start() >= copied {
                text.extend([piece(copied, range.start()), name]);
            }
            copied = copied.max(range.end().min(inside.end()));
        }
        text + piece(copied, inside.end()) + "'"
    }

    /// The length of another schema's name at the start of a string that code completes, or that
    /// names nothing known.
    fn schema_prefix(&self, value: &str) -> Option<TextSize> {
        let (model, own) = (self.plan.model, self.plan.model.schema_name(self.written.id));
        let prefix = match value.split_once('.') {
            Some((prefix, _)) if !model.schemas_named(prefix).is_empty() => prefix,
            None if self.written.node.kind() == ConstantDecl
                && value == own.to_ascii_uppercase() =>
            {
                value
            }
            _ => return None,
        };
        (!prefix.eq_ignore_ascii_case(self.plan.schema_name)).then(|| TextSize::of(prefix))
    }
}

//! The untagged remarks that stand beside a declaration, and so are about it.

use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, TextRange, TextSize, Token};
use rustc_hash::FxHashMap;

use super::annotations::{content, is_annotation};
use super::defs::Semantics;
use super::tokens::{line_breaks, token_at, token_before};
use crate::base::db::Db;
use crate::model::{Def, ItemPlace, Unit, declared_in, units};
use crate::source::{SUPPRESSION_MARKER, Source};

/// How far from a declaration its remarks are looked for, in tokens.
const REACH: usize = 200;

/// Ranges are of the `Source` of the file that declares the thing.
#[derive(Clone, PartialEq)]
pub(super) struct Remarked {
    pub(super) name: TextRange,
    pub(super) remarks: Vec<Remark>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Remark {
    pub(super) content: TextRange,
    pub(super) is_tail: bool,
}

impl Semantics<'_> {
    pub(super) fn remarked(self, def: Def) -> Option<Remarked> {
        let place = self.place(def)?;
        // A page's model has its own copy of what it borrows from its reference.
        if self.has(place.file.into()) {
            let unit = *units(self.db, place.file.into()).get(place.item as usize)?;
            if let Some(known) = remarked_in(self.db, unit).get(&def) {
                return Some(known.clone());
            }
        }
        let site = self.site(def)?;
        Some(Neighbourhood::of(site.source, place).remarked(site.name, &Clause::of(site.node)))
    }
}

/// All that an item declares, in one pass: finding each alone takes time in proportion to all.
#[salsa::tracked]
fn remarked_in<'db>(db: &'db dyn Db, unit: Unit<'db>) -> FxHashMap<Def, Remarked> {
    let place = unit.place(db);
    let (model, source) =
        (Semantics::of(db, place.file.into()).model, Source::of(db, place.file.into()));
    let item = source.parse.items()[place.item as usize].node();
    let around = Neighbourhood::of(source, place);
    let mut all = FxHashMap::default();
    let mut add = |def: Def, name: TextRange, clause: &Clause<'_>| {
        all.insert(def, around.remarked(name, clause));
    };
    let ids = model.item_at(place).into_iter().flat_map(|resolved| resolved.decls());
    for (id, declared) in ids.zip(declared_in(item)) {
        add(Def::Decl(id), declared.name.range(), &Clause::of(declared.node));
        let mut attrs = model.own_attributes(id);
        for attribute in ast::EntityDecl::cast(declared.node).iter().flat_map(|it| it.attributes())
        {
            let clause = Clause::of(attribute.node());
            for (name, attr) in attribute.names().filter_map(|it| it.token()).zip(&mut attrs) {
                add(Def::Attr(attr), name.range(), &clause);
            }
        }
        let underlying = ast::TypeDecl::cast(declared.node).and_then(|it| it.underlying());
        if let Some(ast::Type::Enum(enumeration)) = underlying {
            for (name, position) in enumeration.items().zip(0..) {
                add(Def::EnumItem(id, position), name.range(), &Clause::of(name.node()));
            }
        }
    }
    let nodes = item.descendants().filter_map(|it| it.into_node());
    for node in nodes.filter(|it| matches!(it.kind(), Param | LocalDecl | DomainRule | UniqueRule))
    {
        let clause = Clause::of(node);
        for name in node.children().filter(|it| it.kind() == Name).map(|it| it.range()) {
            add(Def::Local(place, name - item.range().start()), name, &clause);
        }
    }
    all
}

/// The declaration, attribute or list item that holds a name.
struct Clause<'a> {
    node: Node<'a>,
    /// After its first `;`.
    head_end: TextSize,
}

impl<'a> Clause<'a> {
    fn of(node: Node<'a>) -> Self {
        Self {
            node,
            head_end: node.child_token(Semicolon).map_or(node.range(), Token::range).end(),
        }
    }
}

/// The tokens of an item, with the trivia on either side and the code before that.
struct Neighbourhood<'a> {
    tokens: Vec<Token<'a>>,
    /// Where the tokens that break a line start.
    breaks: Vec<TextSize>,
}

impl<'a> Neighbourhood<'a> {
    fn of(source: Source<'a>, place: ItemPlace) -> Self {
        let (parse, index) = (source.parse, place.item as usize);
        let item = &parse.items()[index];
        let following = std::iter::successors(token_at(parse, item.range().end()), |it| {
            token_at(parse, it.range().end()).filter(|_| line_breaks(*it) == 0)
        });
        let tokens: Vec<_> = (token_before(parse, item.leading().range().start()).into_iter())
            .chain(item.leading().tokens())
            .chain(item.node().tokens())
            .chain(following.take(REACH).take_while(|it| it.kind().is_trivia()))
            .collect();
        let breaking = tokens.iter().filter(|it| it.text().contains(['\r', '\n']));
        Self { breaks: breaking.map(|it| it.range().start()).collect(), tokens }
    }

    fn remarked(&self, name: TextRange, clause: &Clause<'_>) -> Remarked {
        let is_prose = |remark: &Token<'_>| {
            !is_annotation(*remark)
                && !remark.text()[2..].trim_start().starts_with(SUPPRESSION_MARKER)
        };
        let prose = self.adjacent(name, clause).into_iter().filter(is_prose);
        let remark =
            |it: Token<'_>| Remark { content: content(it), is_tail: it.kind() == TailRemark };
        Remarked { name, remarks: prose.map(remark).collect() }
    }

    /// The remarks directly above what is declared, and those that end the line of its head.
    fn adjacent(&self, name: TextRange, clause: &Clause<'_>) -> Vec<Token<'a>> {
        let node = clause.node;
        let has_own_clause =
            !matches!(node.kind(), QueryExpr | IncrementControl | AliasStmt | TypeLabel | Error);
        let is_in_list = matches!(node.kind(), Name | Param | InterfaceItem);
        let above = self.above(node.range().start());
        if !has_own_clause || is_in_list && above.is_none() {
            return Vec::new();
        }
        let mut remarks = above.unwrap_or_default();
        let head_end = clause.head_end.max(name.end());
        let next_break = self.breaks.get(self.breaks.partition_point(|&it| it < name.end()));
        if next_break.is_some_and(|&it| it < head_end) {
            remarks.extend(self.ending_line(name.end()));
        }
        remarks.extend(self.ending_line(head_end));
        // Before LOCAL there is nothing else that a remark could be about.
        if ast::Algorithm::cast(node).is_some()
            && let Some(locals) = node.children().find(|it| it.range().start() >= head_end)
            && locals.kind() == LocalBlock
        {
            remarks.extend(self.above(locals.range().start()).into_iter().flatten());
        }
        remarks
    }

    fn split_at(&self, offset: TextSize) -> (&[Token<'a>], &[Token<'a>]) {
        self.tokens.split_at(self.tokens.partition_point(|it| it.range().start() < offset))
    }

    /// The remarks before `start`, back to an empty line or a line of code. None if `start` is not
    /// the first thing on its line.
    fn above(&self, start: TextSize) -> Option<Vec<Token<'a>>> {
        let mut remarks = Vec::new();
        // How many of them are known to be on lines that have no code before them.
        let mut on_own_lines = None;
        for &token in self.split_at(start).0.iter().rev().take(REACH) {
            match (token.kind(), line_breaks(token)) {
                (Whitespace, 0) => {}
                (Whitespace, 1) => on_own_lines = Some(remarks.len()),
                (Whitespace, _) => break,
                (EmbeddedRemark | TailRemark, _) => remarks.push(token),
                (LParen | Comma, _) if on_own_lines.is_none() => {}
                _ => {
                    remarks.truncate(on_own_lines?);
                    break;
                }
            }
        }
        remarks.reverse();
        Some(remarks)
    }

    /// The remarks from `end` to the end of its line, if no more code than closing marks is there.
    fn ending_line(&self, end: TextSize) -> impl Iterator<Item = Token<'a>> {
        let line = self.split_at(end).1.iter().copied().take(REACH);
        let is_passed = |token: &Token| {
            line_breaks(*token) == 0
                && (token.kind().is_trivia() || matches!(token.kind(), Comma | RParen | Semicolon))
        };
        line.take_while(is_passed).filter(|it| it.kind().is_remark())
    }
}

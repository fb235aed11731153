//! Hover: a thing's names, what and where it is, its documentation, and what its kind adds.

mod card;
mod entities;
mod listing;
mod types;
mod words;

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange, TextSize};

use super::cursor::{Cursor, Pointed};
use super::names::ChineseName;
use super::semantics::{Semantics, SymbolKind};
use super::{Language, signature};
use crate::checks::LocalKind;
use crate::model::{AttrKind, DeclKind, Def, Ty};
use crate::{Analysis, FileId};
pub use card::Markup;
use card::{Card, Line, Span, code, text};
use words::explanation;
pub(super) use words::{explained, summary};

const MOST_LINKS: usize = 60;
const MOST_DOCUMENTATION_LINES: usize = 40;
const MOST_SOURCE_LINES: usize = 12;
const LONGEST_LINE: usize = 2000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    pub text: String,
}

impl Analysis {
    pub fn hover(
        &self,
        file: FileId,
        offset: TextSize,
        language: Language,
        markup: Markup<'_>,
    ) -> Option<Hover> {
        let cursor = Cursor::new(self.db(), file, offset)?;
        let sema = cursor.view.sema;
        let mut writer = Writer { sema, language, card: Card::default(), has_footnote: false };
        let range = match cursor.name_or_prose() {
            Some(name) => {
                writer.name(&cursor, &name);
                name.range
            }
            None => writer.undeclared(&cursor).or_else(|| writer.keyword(&cursor))?,
        };
        writer.footnote();
        Some(Hover { range, text: writer.card.render(markup) })
    }
}

struct Writer<'db> {
    sema: Semantics<'db>,
    language: Language,
    card: Card,
    /// Whether a listing has a model-translated name.
    has_footnote: bool,
}

impl Writer<'_> {
    fn name(&mut self, cursor: &Cursor<'_>, name: &Pointed) {
        let def = redeclaration_at(cursor, name).unwrap_or(name.defs[0]);
        if let Def::BuiltIn(position) = def {
            self.card.code(None, vec![signature::of_built_in(position).label]);
            return self.explain(self.sema.name(def));
        }
        let alias = name.mention.alias.map(Def::Alias).unwrap_or(name.mention.def);
        let alias = (matches!(alias, Def::Alias(_)) && alias != def).then(|| {
            vec![text(self.language.pick("Interfaced as ", "引入后名为 ")), self.link(alias)]
        });
        self.card.lines([self.title(def), self.whereabouts(def), alias.unwrap_or_default()]);
        self.declaration(def);
        self.documentation(def);
        match def {
            Def::Decl(id) if self.sema.model.entity(id).is_some() => self.entity(id),
            Def::Decl(id) if self.sema.model.type_def(id).is_some() => self.named_type(id),
            Def::Attr(id) => self.attribute(id, &name.defs),
            Def::Schema(id) => self.schema(id),
            Def::Local(..) | Def::Decl(_) => self.card.lines([self.value_type(def)]),
            _ => {}
        }
    }

    /// A page names much that it does not declare, and the glossary may still know it.
    fn undeclared(&mut self, cursor: &Cursor<'_>) -> Option<TextRange> {
        let (range, word) = cursor.word()?;
        let glossary = self.sema.glossary();
        let (term, known) = (glossary.term(word)?, glossary.declaration(word));
        let english = term.english.map_or_else(|| glossary.english_name(word), str::to_owned);
        let title = self.names(known.map_or(word, |it| it.name), english, ChineseName::of(term));
        let editions = known.map(|it| it.editions.replace(' ', ", ")).filter(|it| !it.is_empty());
        let editions = editions.map(|it| {
            self.language.pick(format!("; found in edition {it}"), format!("；见于 {it} 版"))
        });
        let absence = self.language.pick("Not declared here", "此处没有声明");
        self.card.lines([title, vec![text(absence), text(editions.unwrap_or_default())]]);
        Some(range)
    }

    fn keyword(&mut self, cursor: &Cursor<'_>) -> Option<TextRange> {
        let explained = cursor.tokens().filter_map(|(range, token)| {
            Some((range, token, token.kind().text().filter(|word| explanation(word).is_some())?))
        });
        let (range, token, word) = explained.last()?;
        let owner = cursor.view.decl_at(token.range().start()).filter(|&it| {
            token.kind() == SyntaxKind::SelfKw && self.sema.model[it].kind.is_named_type()
        });
        let ty = owner.into_iter().flat_map(|it| [text(" : "), self.link(Def::Decl(it))]);
        self.card.lines([[code(word)].into_iter().chain(ty).collect()]);
        self.explain(word);
        Some(range)
    }

    fn explain(&mut self, word: &str) {
        let both = explanation(word).map(|it| self.language.order(it.0, it.1));
        both.into_iter().flatten().for_each(|it| self.card.lines([vec![text(it)]]));
    }

    fn title(&self, def: Def) -> Line {
        let (name, english) = (self.sema.name(def), self.sema.english_name(def));
        // `Temp` says nothing of a variable `temp`.
        let is_idle = matches!(def, Def::Local(..)) && english.eq_ignore_ascii_case(name);
        self.names(name, if is_idle { name.into() } else { english }, self.sema.chinese_name(def))
    }

    /// `IfcWall` · Wall · 墙
    fn names(&self, name: &str, english: String, chinese: Option<ChineseName<'_>>) -> Line {
        let english = (english != name).then(|| vec![text(english)]);
        let names = self.language.order(english, chinese.map(|it| self.marked(it)));
        let names = names.into_iter().flatten().flat_map(|it| [text(" · ")].into_iter().chain(it));
        [code(name)].into_iter().chain(names).collect()
    }

    fn marked(&self, name: ChineseName<'_>) -> Line {
        let mark = Span::Aside(self.language.pick("(unofficial)", "(非官方译名)"));
        let mark = name.is_unofficial.then(|| [text(" "), mark]).into_iter().flatten();
        [text(name.text)].into_iter().chain(mark).collect()
    }

    /// "Derived attribute of `wall` in schema `house`"
    fn whereabouts(&self, def: Def) -> Line {
        let (english, chinese) = self.noun(def);
        let owners = std::iter::successors(self.sema.owner(def), |&it| self.sema.owner(it));
        let owners: Vec<_> = owners.collect();
        let is_schema = |owner: Def| matches!(owner, Def::Schema(_));
        match self.language {
            Language::English => {
                let place = |&it: &Def| {
                    [text(if is_schema(it) { " in schema " } else { " of " }), self.link(it)]
                };
                [text(english)].into_iter().chain(owners.iter().flat_map(place)).collect()
            }
            Language::Chinese => {
                let place = |&it: &Def| match is_schema(it) {
                    true => vec![text("模式 "), self.link(it), text(" 中")],
                    false => vec![text(" "), self.link(it), text(" ")],
                };
                let noun = if owners.is_empty() { chinese.into() } else { format!("的{chinese}") };
                owners.iter().rev().flat_map(place).chain([text(noun)]).collect()
            }
        }
    }

    fn noun(&self, def: Def) -> (&'static str, &'static str) {
        let model = self.sema.model;
        match (def, self.sema.kind(def)) {
            (Def::Decl(id), _) if model.entity(id).is_some_and(|it| it.is_abstract) => {
                ("Abstract entity", "抽象实体")
            }
            (Def::Attr(id), _) if model[id].kind == AttrKind::Derived => {
                ("Derived attribute", "导出属性")
            }
            (Def::Attr(id), _) if model[id].kind == AttrKind::Inverse => {
                ("Inverse attribute", "反向属性")
            }
            (Def::Alias(_), _) => ("Interfaced item", "引入项"),
            (_, SymbolKind::Schema) => ("Schema", "模式"),
            (_, SymbolKind::Entity) => ("Entity", "实体"),
            (_, SymbolKind::Type) => ("Defined type", "定义类型"),
            (_, SymbolKind::Enumeration) => ("Enumeration", "枚举类型"),
            (_, SymbolKind::Select) => ("Select", "选择类型"),
            (_, SymbolKind::Function) => ("Function", "函数"),
            (_, SymbolKind::Procedure) => ("Procedure", "过程"),
            (_, SymbolKind::Rule) => ("Global rule", "全局规则"),
            (_, SymbolKind::Constraint) => ("Subtype constraint", "子类约束"),
            (_, SymbolKind::Constant) => ("Constant", "常量"),
            (_, SymbolKind::Attribute) => ("Attribute", "属性"),
            (_, SymbolKind::Item) => ("Item", "枚举项"),
            (_, SymbolKind::Parameter) => ("Parameter", "参数"),
            (_, SymbolKind::TypeLabel) => ("Type label", "类型标签"),
            (_, SymbolKind::Label) => ("Rule", "规则"),
            (_, SymbolKind::Variable) => match self.sema.local(def).map(|it| it.kind) {
                Some(LocalKind::Variable) => ("Local variable", "局部变量"),
                Some(LocalKind::LoopVariable) => ("Loop variable", "循环变量"),
                Some(LocalKind::Alias) => ("Alias", "别名"),
                _ => ("QUERY variable", "查询变量"),
            },
        }
    }

    /// The declaration in short, as EXPRESS.
    fn declaration(&mut self, def: Def) {
        let (sema, model) = (self.sema, self.sema.model);
        let node = sema.site(def).map(|it| it.node);
        let source = |node: Option<express_syntax::Node>| {
            listing::source_lines(&node.map(|it| it.to_string()).unwrap_or_default())
        };
        let lines = match (def, sema.kind(def)) {
            (Def::Decl(id), _)
                if let DeclKind::Function(it) | DeclKind::Procedure(it) = &model[id].kind =>
            {
                let keyword =
                    if sema.kind(def) == SymbolKind::Function { "FUNCTION" } else { "PROCEDURE" };
                signature::of_algorithm(sema, id, it).wrapped(keyword)
            }
            (Def::Decl(id), SymbolKind::Type | SymbolKind::Enumeration | SymbolKind::Select) => {
                let rules = node
                    .and_then(ast::TypeDecl::cast)
                    .into_iter()
                    .flat_map(|it| it.where_clauses());
                self.type_head(id)
                    .into_iter()
                    .chain(rules.flat_map(|it| source(Some(it.node()))))
                    .collect()
            }
            (_, SymbolKind::Rule) => {
                let list = node.and_then(ast::RuleDecl::cast).and_then(ast::RuleDecl::entities);
                let names: Vec<_> =
                    list.iter().flat_map(|it| it.refs()).map(|it| it.text()).collect();
                vec![format!("RULE {} FOR ({})", sema.name(def), names.join(", "))]
            }
            (Def::Attr(id), _) if model[id].kind == AttrKind::Explicit => {
                vec![format!("{} : {}", model[id].name, sema.attribute_type(id))]
            }
            (
                _,
                SymbolKind::Attribute
                | SymbolKind::Constant
                | SymbolKind::Constraint
                | SymbolKind::Label,
            ) => source(node),
            (_, SymbolKind::Parameter | SymbolKind::Variable) => match sema.ty(def) {
                Ty::Unknown => Vec::new(),
                ty => vec![format!("{} : {}", sema.name(def), model.display(&ty))],
            },
            _ => Vec::new(),
        };
        self.card.code(None, shortened(lines, MOST_SOURCE_LINES));
    }

    fn documentation(&mut self, def: Def) {
        let lines = self.sema.notes(def).lines.into_iter().map(str::to_owned).collect();
        for paragraph in shortened(lines, MOST_DOCUMENTATION_LINES).split(String::is_empty) {
            self.card.lines(paragraph.iter().map(|line| vec![text(line)]));
        }
    }

    fn link(&self, def: Def) -> Span {
        Span::Code(self.sema.name(def).into(), self.sema.location(def))
    }

    /// A heading and its links, the last of a long list folded into a count.
    fn links(&self, heading: &'static str, defs: impl Iterator<Item = Def>) -> Line {
        let defs: Vec<_> = defs.collect();
        // Folding away one or two would save nothing.
        let shown = if defs.len() <= MOST_LINKS + 2 { defs.len() } else { MOST_LINKS };
        let mut line = Vec::new();
        for (position, &def) in defs[..shown].iter().enumerate() {
            line.extend((position == 0).then_some(Span::Heading(heading)));
            line.extend([text(if position == 0 { " " } else { ", " }), self.link(def)]);
        }
        line.extend(
            (shown < defs.len()).then(|| text(format!(" {}", self.more(defs.len() - shown)))),
        );
        line
    }

    fn more(&self, count: usize) -> String {
        self.language.pick(format!("and {count} more"), format!("及其余 {count} 个"))
    }
}

/// In `SELF\entity.attribute : type` the name leads to the inherited attribute, but a reader asks
/// about the one that is being declared.
fn redeclaration_at(cursor: &Cursor<'_>, name: &Pointed) -> Option<Def> {
    let (sema, range) = (cursor.view.sema, name.mention.range);
    let attrs = sema.model.entity(cursor.view.entity_at(range.start())?)?.attrs();
    let mut defs = attrs
        .filter(|&it| sema.model[it].redeclares.map(Def::Attr) == Some(name.defs[0]))
        .map(Def::Attr);
    defs.find(|&it| sema.site(it).is_some_and(|site| site.name == range))
}

fn shortened(mut lines: Vec<String>, most: usize) -> Vec<String> {
    if lines.len() > most {
        lines.splice(most - 1.., ["…".into()]);
    }
    for line in lines.iter_mut().filter(|line| line.len() > LONGEST_LINE) {
        line.replace_range(line.floor_char_boundary(LONGEST_LINE).., "…");
    }
    lines
}

#[cfg(test)]
mod tests;

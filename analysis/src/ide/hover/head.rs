//! What opens a hover: a thing's names, what and where it is, and its declaration in short.

use express_syntax::ast::{self, AstNode};

use super::card::{Line, text};
use super::listing::{self, shortened};
use super::writer::Writer;
use crate::body::LocalKind;
use crate::ide::signature;
use crate::model::{AttrKind, DeclKind, Def, Ty};
use crate::semantics::SymbolKind;
use crate::{Message, msg};

const MOST_SOURCE_LINES: usize = 12;

/// Stands in a sentence for a link, which each language puts in a place of its own.
const SLOT: char = '\u{fffc}';

impl Writer<'_> {
    pub(super) fn title(&self, def: Def) -> Line {
        let (name, english) = (self.sema.name(def), self.sema.english_name(def));
        // `Temp` says nothing of a variable `temp`.
        let is_idle = matches!(def, Def::Local(..)) && english.eq_ignore_ascii_case(name);
        self.names(name, if is_idle { name.into() } else { english }, self.sema.chinese_name(def))
    }

    /// "Derived attribute of `wall` in schema `house`"
    pub(super) fn whereabouts(&self, def: Def) -> Line {
        let owners = std::iter::successors(self.sema.owner(def), |&it| self.sema.owner(it));
        let owners: Vec<_> = owners.collect();
        let mut thing = self.noun(def);
        for (position, owner_def) in owners.iter().enumerate() {
            let owner = format!("{SLOT}{position}{SLOT}");
            thing = match owner_def {
                Def::Schema(_) => msg!(hover_in_schema, thing, owner),
                _ => msg!(hover_of_owner, thing, owner),
            };
        }
        let span = |piece: &str| match piece.parse::<usize>() {
            Ok(position) => self.link(owners[position]),
            Err(_) => text(piece),
        };
        thing.words(self.language).trim_start().split(SLOT).map(span).collect()
    }

    fn noun(&self, def: Def) -> Message {
        let model = self.sema.model;
        match (def, self.sema.kind(def)) {
            (Def::Decl(id), _) if model.is_abstract(id) => {
                msg!(hover_abstract_entity)
            }
            (Def::Attr(id), _) if model[id].kind == AttrKind::Derived => {
                msg!(hover_derived_attribute)
            }
            (Def::Attr(id), _) if model[id].kind == AttrKind::Inverse => {
                msg!(hover_inverse_attribute)
            }
            (Def::Alias(_), _) => msg!(hover_interfaced_item),
            (_, SymbolKind::Schema) => msg!(hover_schema),
            (_, SymbolKind::Entity) => msg!(hover_entity),
            (_, SymbolKind::Type) => msg!(hover_defined_type),
            (_, SymbolKind::Enumeration) => msg!(hover_enumeration),
            (_, SymbolKind::Select) => msg!(hover_select),
            (_, SymbolKind::Function) => msg!(hover_function),
            (_, SymbolKind::Procedure) => msg!(hover_procedure),
            (_, SymbolKind::Rule) => msg!(hover_global_rule),
            (_, SymbolKind::Constraint) => msg!(hover_subtype_constraint),
            (_, SymbolKind::Constant) => msg!(hover_constant),
            (_, SymbolKind::Attribute) => msg!(hover_attribute),
            (_, SymbolKind::Item) => msg!(hover_item),
            (_, SymbolKind::Parameter) => msg!(hover_parameter),
            (_, SymbolKind::TypeLabel) => msg!(hover_type_label),
            (_, SymbolKind::Label) => msg!(hover_rule),
            (_, SymbolKind::Variable) => match self.sema.local(def).map(|it| it.kind) {
                Some(LocalKind::Variable) => msg!(hover_local_variable),
                Some(LocalKind::LoopVariable) => msg!(hover_loop_variable),
                Some(LocalKind::Alias) => msg!(hover_alias),
                _ => msg!(hover_query_variable),
            },
        }
    }

    /// The declaration in short, as EXPRESS.
    pub(super) fn declaration(&mut self, def: Def) {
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
}

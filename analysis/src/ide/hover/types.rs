//! What hover adds for TYPE declarations, and says of the types of values.

use express_syntax::ast::{self, AstNode};

use super::card::{Line, Span, code, text};
use super::listing::with_remarks;
use super::writer::{Writer, marked};
use crate::inspect::Reach;
use crate::model::{DeclId, Def, Ty, TypeBody};
use crate::semantics::{SymbolKind, named_types};
use crate::{Message, msg};

const MOST_ITEMS: usize = 60;

impl Writer<'_> {
    /// The first line of the declaration, without its list.
    pub(super) fn type_head(&self, id: DeclId) -> Option<String> {
        let (sema, model) = (self.sema, self.sema.model);
        let def = model.type_def(id)?;
        let body = match &def.body {
            TypeBody::Defined(ty) => sema
                .display(ty, || ast::TypeDecl::cast(sema.site(Def::Decl(id))?.node)?.underlying()),
            // The line above has said all that this one would.
            _ if !def.is_extensible && def.base.is_none() => return None,
            TypeBody::Enumeration(_) => "ENUMERATION".into(),
            TypeBody::Select { is_generic_entity: true, .. } => "GENERIC_ENTITY SELECT".into(),
            TypeBody::Select { .. } => "SELECT".into(),
        };
        let extensible = if def.is_extensible { "EXTENSIBLE " } else { "" };
        let base = def.base.map(|it| format!(" BASED_ON {}", model[it].name)).unwrap_or_default();
        Some(format!("TYPE {} = {extensible}{body}{base}", model[id].name))
    }

    /// Members and items count only from the extensions that are in `reach`.
    pub(super) fn named_type(&mut self, id: DeclId, reach: &Reach<'_>) {
        let model = self.sema.model;
        let Some(def) = model.type_def(id) else { return };
        if let TypeBody::Defined(underlying) = &def.body {
            let heading = match underlying {
                Ty::Named(_) => msg!(hover_comes_to),
                _ => msg!(hover_element),
            };
            let lines =
                named_types(underlying).into_iter().map(|it| self.type_line(heading.clone(), it));
            self.card.lines(lines.collect::<Vec<_>>());
        }
        let ty = Ty::Named(id);
        match *model.shape(&ty) {
            Ty::Named(select) if model.is_select(select) => self.members(select, reach),
            Ty::Named(enumeration) => self.enum_items(enumeration, reach),
            _ => {}
        }
        self.card.lines([
            self.links(msg!(hover_based_on), def.base.map(Def::Decl).into_iter()),
            self.links(msg!(hover_extended_by), def.extensions.iter().copied().map(Def::Decl)),
        ]);
    }

    /// Those of its bases and extensions too.
    fn members(&mut self, select: DeclId, reach: &Reach<'_>) {
        let (listed, flattened) = (reach.members(select), reach.flattened_members(select));
        self.card.lines([self.links(msg!(hover_members), listed.iter().copied().map(Def::Decl))]);
        if flattened != listed {
            let flattened = flattened.into_iter().map(Def::Decl);
            self.card.lines([self.links(msg!(hover_all_members), flattened)]);
        }
    }

    /// Those of its bases and extensions too.
    fn enum_items(&mut self, enumeration: DeclId, reach: &Reach<'_>) {
        let is_seen = |item: &Def| matches!(*item, Def::EnumItem(owner, _) if reach.has(owner));
        let items: Vec<_> = self.sema.enum_items(enumeration).filter(is_seen).collect();
        let shown = if items.len() <= MOST_ITEMS + 2 { items.len() } else { MOST_ITEMS };
        let row = |&item: &Def| (self.sema.name(item).to_owned(), self.listed_name(item));
        let mut rows: Vec<_> = items[..shown].iter().map(row).collect();
        rows.extend(
            (shown < items.len()).then(|| (format!("-- {}", self.more(items.len() - shown)), None)),
        );
        self.card.code(Some(msg!(hover_items)), with_remarks(rows));
    }

    /// Links to the named types in the type of a value.
    pub(super) fn value_type(&self, def: Def) -> Line {
        let heading = match self.sema.kind(def) {
            SymbolKind::Function => msg!(hover_returns),
            _ => msg!(hover_type),
        };
        match named_types(&self.sema.ty(def))[..] {
            [only] => self.type_line(heading, only),
            ref several => self.links(heading, several.iter().copied().map(Def::Decl)),
        }
    }

    /// A named type with its Chinese name, and the way from it to what it comes to.
    fn type_line(&self, heading: Message, id: DeclId) -> Line {
        let model = self.sema.model;
        let chain: Vec<_> = model.definitions(Some(id)).collect();
        let end =
            chain.last().and_then(|&it| model.underlying(it)).filter(|it| **it != Ty::Unknown);
        let mut line = vec![Span::Heading(heading), text(" "), self.link(Def::Decl(id))];
        if let Some(name) = self.sema.chinese_name(Def::Decl(id)) {
            line.push(text(" "));
            line.extend(marked(name));
        }
        line.extend((chain.len() > 1).then(|| text(" → ")));
        line.extend(self.chain(&chain[1..]));
        line.extend(end.into_iter().flat_map(|ty| [text(" → "), code(model.display(ty))]));
        line
    }
}

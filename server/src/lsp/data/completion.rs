//! Completion of entities, and of the values that fit a parameter.

use express_analysis::ide::{Completion, SymbolKind};
use express_eval::Program;
use express_exchange::{Exchange, InstanceId, Token, TokenKind};
use express_model::{DeclId, Def, Simple, Ty};
use tower_lsp::lsp_types as lsp;

use super::cursor::{Cursor, excerpt, reaches};
use super::revision::{Joined, Revision};
use crate::lsp::features::completion::convert;
use crate::lsp::view::View;

/// Of each kind. The editor asks again after each key.
const MOST_OFFERED: usize = 200;

pub(in crate::lsp) fn complete(
    revision: &Revision,
    at: lsp::Position,
) -> Option<lsp::CompletionResponse> {
    let (file, joined, offset) = (revision.file()?, revision.joined()?, revision.offset(at));
    // At the very start of an instance, the one before it may still be open.
    let (cursor, token) = Cursor::before(file, offset.checked_sub(1)?, |it| reaches(it, offset));
    let replaced = match token.filter(|it| it.span.start < offset) {
        Some(Token { kind: TokenKind::String | TokenKind::Comment, .. }) => return None,
        Some(token) => {
            token.span.start..u32::from(revision.first_line(token.span).end()).max(offset)
        }
        None => offset..offset,
    };
    let typed = file.text_at(replaced.start..offset).to_ascii_uppercase();
    let (program, view) = (joined.compiled().program(), revision.view(joined));
    let offers = Offers { file, joined, program, view: &view, typed: &typed };
    let found = if cursor.expects_entity() {
        let is_instantiable = |it: &express_model::Entity| cursor.is_complex() || !it.is_abstract;
        offers.keywords(SymbolKind::Entity, |it| {
            program.model().entity(it).is_some_and(is_instantiable)
        })
    } else {
        let ty = cursor.expected(file, program).filter(|_| cursor.expects_value())?;
        let mut found = offers.items(&ty);
        found.extend(offers.instances(&ty, cursor.instance?));
        found.extend(offers.typed_values(&ty));
        found
    };
    let range = revision.range(replaced);
    let item = |(rank, completion)| lsp::CompletionItem {
        sort_text: Some(format!("{rank:03}")),
        ..convert(&view.profile, range, completion)
    };
    let items = found.into_iter().enumerate().map(item).collect();
    Some(lsp::CompletionResponse::List(lsp::CompletionList { is_incomplete: true, items }))
}

struct Offers<'a> {
    file: &'a Exchange,
    joined: &'a Joined,
    program: &'a Program,
    view: &'a View,
    /// In upper case.
    typed: &'a str,
}

impl Offers<'_> {
    fn offer(&self, text: String, kind: SymbolKind, def: Option<Def>) -> Completion {
        let chinese =
            def.and_then(|it| self.view.analysis().chinese_name(self.program.model(), it));
        Completion {
            label: text.clone(),
            kind: Some(kind),
            chinese: chinese.map(|it| it.marked()),
            detail: None,
            schema: None,
            documentation: None,
            text,
            snippet: None,
            import: None,
        }
    }

    /// Those that hold what was typed, and first those that start with it.
    fn keywords(&self, kind: SymbolKind, fits: impl Fn(DeclId) -> bool) -> Vec<Completion> {
        let all = self.program.keywords();
        let mut found: Vec<_> = all.filter(|it| it.0.contains(self.typed) && fits(it.1)).collect();
        found.sort_by_key(|it| (!it.0.starts_with(self.typed), it.0));
        let offer =
            |(keyword, id): (&str, _)| self.offer(keyword.into(), kind, Some(Def::Decl(id)));
        found.into_iter().take(MOST_OFFERED).map(offer).collect()
    }

    /// In a select, a value that is no instance is written with the name of its type.
    fn typed_values(&self, ty: &Ty) -> Vec<Completion> {
        let model = self.program.model();
        let &Ty::Named(select) = model.shape(ty) else { return Vec::new() };
        self.keywords(SymbolKind::Type, |it| {
            let is_select = model.select(&Ty::Named(it)).is_some();
            model.selects(select, it) && model.entity(it).is_none() && !is_select
        })
    }

    fn items(&self, ty: &Ty) -> Vec<Completion> {
        let model = self.program.model();
        let logical: &[&str] = match model.shape(ty) {
            Ty::Simple(Simple::Boolean) => &["T", "F"],
            Ty::Simple(Simple::Logical) => &["T", "F", "U"],
            _ => &[],
        };
        let lists = model.enumeration(ty).into_iter().flat_map(|it| model.relatives(it));
        let items = lists.flat_map(|list| {
            let items = model.own_enum_items(list).iter().zip(0..);
            items.map(move |(name, at)| (&**name, Some(Def::EnumItem(list, at))))
        });
        let all = logical.iter().map(|&it| (it, None)).chain(items);
        all.map(|(name, def)| (format!(".{}.", name.to_ascii_uppercase()), def))
            .filter(|it| it.0.contains(self.typed.trim_start_matches('.')))
            .map(|(text, def)| self.offer(text, SymbolKind::Item, def))
            .collect()
    }

    /// Those nearest to the instance that is being written come first.
    fn instances(&self, ty: &Ty, own: InstanceId) -> Vec<Completion> {
        let Some(digits) = self.typed.strip_prefix('#').or(self.typed.is_empty().then_some(""))
        else {
            return Vec::new();
        };
        let (file, population) = (self.file, self.joined.population());
        let entities = self.program.model().possible_entities(ty);
        let mut found: Vec<_> = entities.flat_map(|it| population.extent(it)).copied().collect();
        found.retain(|&it| {
            it != own && (digits.is_empty() || file.name(it).to_string().starts_with(digits))
        });
        found.sort_by_key(|it| (it.0.abs_diff(own.0), *it));
        found.dedup();
        let offer = |instance| Completion {
            detail: Some(excerpt(file, instance)),
            ..self.offer(format!("#{}", file.name(instance)), SymbolKind::Variable, None)
        };
        found.into_iter().take(MOST_OFFERED).map(offer).collect()
    }
}

//! The outline of a file, and search by name through the workspace.

use express_syntax::SyntaxKind::{SchemaEnd, SchemaHead};
use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashSet;

use super::matching::Query;
use crate::model::{DeclId, DeclKind, Def, ItemPlace};
use crate::semantics::{Semantics, SymbolKind, Target};
use crate::source::Source;
use crate::{Analysis, FileId};

const MOST_FOUND: usize = 200;
/// How many declarations are searched for `Owner.Member`.
const MOST_OWNERS: usize = 20;

/// In one declaration or constant block. Finding each in the tree takes time in proportion to all.
const MOST_MEMBERS: usize = 2000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub chinese: Option<String>,
    pub kind: SymbolKind,
    /// The name of what declares it.
    pub container: Option<String>,
    pub target: Target,
    /// Only in an outline.
    pub children: Vec<Symbol>,
}

impl Analysis {
    pub fn outline(&self, file: FileId) -> Vec<Symbol> {
        let (sema, source) = (Semantics::of(self.db(), file), Source::of(self.db(), file));
        let mut outline: Vec<Symbol> = Vec::new();
        let mut is_in_schema = false;
        for (item, index) in source.parse.items().iter().zip(0..) {
            let Some(resolved) = sema.model.item_at(ItemPlace { file: file.into(), item: index })
            else {
                continue;
            };
            if item.kind() == SchemaHead {
                let schema = sema.symbol(Def::Schema(resolved.schema));
                is_in_schema = schema.is_some();
                outline.extend(schema);
            }
            let declared =
                sema.outlines(&resolved.decls().take(MOST_MEMBERS).collect::<Vec<_>>(), None);
            match outline.last_mut().filter(|_| is_in_schema) {
                Some(schema) => {
                    schema.target.range = schema.target.range.cover(source.original(item.range()));
                    schema.adopt(declared);
                }
                None => outline.extend(declared),
            }
            is_in_schema &= item.kind() != SchemaEnd;
        }
        outline
    }

    /// The best matches first. A query in Chinese is matched against Chinese names.
    pub fn find_symbols(&self, query: &str) -> Vec<Symbol> {
        let query: String = query.split_whitespace().collect();
        if let Some((owner, member)) = query.rsplit_once('.') {
            return self.find_members(owner, member);
        }
        let mut query = Query::new(&query);
        let mut found = Vec::new();
        for sema in Semantics::all(self.db()) {
            let declared =
                sema.own_schemas().map(Def::Schema).chain(sema.own_decls().map(Def::Decl));
            let members = sema.own_decls().flat_map(|it| sema.members(it).take(MOST_MEMBERS));
            for (is_member, def) in
                declared.map(|it| (false, it)).chain(members.map(|it| (true, it)))
            {
                found.extend(query.rank_def(sema, def, is_member).map(|rank| (rank, sema, def)));
            }
        }
        found.sort_by_key(|it| it.0);
        found.into_iter().filter_map(|(_, sema, def)| sema.symbol(def)).take(MOST_FOUND).collect()
    }

    /// The attributes, enumeration items and rule labels, inherited ones too, of the declarations
    /// that match `owner` best. Each is named `Owner.Member`, as editors filter by what was typed.
    fn find_members(&self, owner: &str, member: &str) -> Vec<Symbol> {
        let (mut owner, mut member) = (Query::new(owner), Query::new(member));
        let mut owners = Vec::new();
        for sema in Semantics::all(self.db()) {
            let rank = |id| Some((owner.rank_def(sema, Def::Decl(id), ())?, sema, id));
            owners.extend(sema.own_decls().filter_map(rank));
        }
        owners.sort_by_key(|it| it.0);
        let mut found = Vec::new();
        for (owner_rank, sema, id) in owners.into_iter().take(MOST_OWNERS) {
            let mut seen = FxHashSet::default();
            let lineage = sema.model.entity(id).map_or(vec![id], |_| sema.model.lineage(id));
            let own = |it| sema.members(it).filter_map(|it| sema.symbol(it)).chain(sema.labels(it));
            for symbol in lineage.into_iter().rev().flat_map(own).take(MOST_MEMBERS) {
                let names = [&symbol.name].into_iter().chain(&symbol.chinese);
                let rank = names.filter_map(|it| member.rank(it, ())).min();
                if let Some(rank) = rank.filter(|_| seen.insert(symbol.name.to_ascii_lowercase())) {
                    let name = format!("{}.{}", sema.model[id].name, symbol.name);
                    found.push(((owner_rank, rank), Symbol { name, ..symbol }));
                }
            }
        }
        found.sort_by_key(|it| it.0);
        found.into_iter().map(|it| it.1).take(MOST_FOUND).collect()
    }
}

impl Symbol {
    /// On a page a line may be printed outside its declaration, and the outline must still nest.
    fn adopt(&mut self, children: impl IntoIterator<Item = Self>) {
        for child in children {
            self.target.range = self.target.range.cover(child.target.range);
            self.children.push(child);
        }
    }
}

impl Semantics<'_> {
    pub(super) fn symbol(self, def: Def) -> Option<Symbol> {
        Some(Symbol {
            target: self.target(def)?,
            name: self.name(def).into(),
            chinese: self.chinese_name(def).map(|it| it.text.into()),
            kind: self.kind(def),
            container: self.owner(def).map(|it| self.name(it).into()),
            children: Vec::new(),
        })
    }

    /// Those of an item's declarations that are directly in `parent`, each with all that is in it.
    fn outlines(self, decls: &[DeclId], parent: Option<DeclId>) -> Vec<Symbol> {
        let outline = |(position, &id): (usize, &DeclId)| {
            if self.model[id].parent != parent
                || matches!(self.model[id].kind, DeclKind::Unreadable)
            {
                return None;
            }
            let mut symbol = self.symbol(Def::Decl(id))?;
            let later = &decls[position + 1..];
            let inside = later.iter().take_while(|&&it| self.model[it].parent != parent).count();
            let members = self.members(id).take(MOST_MEMBERS).filter_map(|it| self.symbol(it));
            let children =
                members.chain(self.outlines(&later[..inside], Some(id))).chain(self.labels(id));
            symbol.adopt(children);
            Some(symbol)
        };
        decls.iter().enumerate().filter_map(outline).collect()
    }

    /// Read from the tree, so that an outline needs no declaration checked.
    fn labels(self, id: DeclId) -> Vec<Symbol> {
        let Some(site) = self.site(Def::Decl(id)) else { return Vec::new() };
        let label = |rule: express_syntax::Node<'_>| {
            let unique = || ast::UniqueRule::cast(rule)?.label();
            let name = ast::DomainRule::cast(rule).map_or_else(unique, ast::DomainRule::label)?;
            Some(Symbol {
                name: name.text().into(),
                chinese: None,
                kind: SymbolKind::Label,
                container: Some(self.model[id].name.to_string()),
                target: Target::new(site.source, name.range(), rule.range()),
                children: Vec::new(),
            })
        };
        site.node.children().flat_map(|clause| clause.children()).filter_map(label).collect()
    }
}

#[cfg(test)]
mod tests;

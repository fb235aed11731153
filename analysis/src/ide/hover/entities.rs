//! What hover adds for entities, attributes and schemas.

use rustc_hash::FxHashSet;

use super::Writer;
use super::card::{Line, Span, text};
use super::listing::with_remarks;
use crate::ide::navigation::children;
use crate::model::{AttrId, AttrKind, DeclId, DeclKind, Def, SchemaId};

/// More would push the attributes out of sight, so they come after those.
const FEW_SUBTYPES: usize = 8;
const MOST_CHAINS: usize = 8;
const LONGEST_CHAIN: usize = 16;
/// Far more than any published entity has.
const MOST_ATTRIBUTES: usize = 200;

impl Writer<'_> {
    pub(super) fn entity(&mut self, id: DeclId) {
        let model = self.sema.model;
        let mut subtypes = children(model, id).to_vec();
        subtypes.sort_by_cached_key(|&it| model[it].name.to_ascii_lowercase());
        let (heading, is_long) =
            (self.language.pick("Subtypes", "子类"), subtypes.len() > FEW_SUBTYPES);
        let mut subtypes = self.links(heading, subtypes.into_iter().map(Def::Decl));
        self.card.lines(self.supertype_chains(id));
        if !is_long {
            self.card.lines([std::mem::take(&mut subtypes)]);
        }
        let all = model.all_attributes(id);
        for kind in [AttrKind::Explicit, AttrKind::Derived, AttrKind::Inverse] {
            // An explicit attribute that a subtype derives keeps its place in an exchange file.
            let is_listed =
                |&it: &AttrId| model[it].kind == kind || model[model[it].root].kind == kind;
            self.attributes(id, kind, all.iter().copied().filter(is_listed).collect());
        }
        self.card.lines([subtypes]);
    }

    /// The way to the root by first supertypes, then a line for each other supertype on the way.
    fn supertype_chains(&self, id: DeclId) -> Vec<Line> {
        let model = self.sema.model;
        let mut seen = FxHashSet::default();
        let mut forks: Vec<_> = model.supertypes(id).iter().map(|&it| (id, it)).collect();
        let mut lines = Vec::new();
        while let Some(&(below, first)) =
            forks.get(lines.len()).filter(|_| lines.len() < MOST_CHAINS)
        {
            let mut chain: Vec<_> = (below != id).then_some(below).into_iter().collect();
            for entity in
                std::iter::successors(Some(first), |&it| model.supertypes(it).first().copied())
            {
                chain.push(entity);
                if !seen.insert(entity) {
                    break;
                }
                forks.extend(model.supertypes(entity).iter().skip(1).map(|&it| (entity, it)));
            }
            lines.push(self.chain(&chain));
        }
        lines.extend((lines.len() < forks.len()).then(|| vec![text("…")]));
        let heading = Span::Heading(self.language.pick("Supertypes", "超类"));
        match &mut lines[..] {
            [] => {}
            [only] => _ = only.splice(..0, [heading, text(" ")]),
            _ => lines.insert(0, vec![heading]),
        }
        lines
    }

    /// `a → b → c`, with the middle of a long chain folded into a count.
    pub(super) fn chain(&self, chain: &[DeclId]) -> Line {
        let link = |&it: &DeclId| self.link(Def::Decl(it));
        let steps: Vec<Span> = match chain.len() {
            ..=LONGEST_CHAIN => chain.iter().map(link).collect(),
            _ => {
                let (near, far) = (&chain[..LONGEST_CHAIN - 4], &chain[chain.len() - 3..]);
                let folded = text(format!("… ({})", chain.len() - near.len() - far.len()));
                near.iter().map(link).chain([folded]).chain(far.iter().map(link)).collect()
            }
        };
        steps.into_iter().flat_map(|step| [text(" → "), step]).skip(1).collect()
    }

    /// Inherited attributes stand under the entity that introduces them.
    fn attributes(&mut self, entity: DeclId, kind: AttrKind, attrs: Vec<AttrId>) {
        let (model, is_numbered) = (self.sema.model, kind == AttrKind::Explicit);
        let heading = match kind {
            AttrKind::Explicit => self.language.pick("Attributes", "属性"),
            AttrKind::Derived => self.language.pick("Derived", "导出属性"),
            AttrKind::Inverse => self.language.pick("Inverse", "反向属性"),
        };
        let shown = &attrs[..attrs.len().min(MOST_ATTRIBUTES)];
        let name_width = shown.iter().map(|&it| model[it].name.len()).max().unwrap_or_default();
        let number_width = shown.len().to_string().len();
        let mut rows = Vec::new();
        let mut group = entity;
        for (number, &id) in (1..).zip(shown) {
            let owner = model[if is_numbered { model[id].root } else { id }].owner;
            if std::mem::replace(&mut group, owner) != owner {
                rows.push((format!("-- {}", model[owner].name), None));
            }
            let number = if is_numbered { format!("{number:number_width$} ") } else { "  ".into() };
            let derived = (is_numbered && model[id].kind == AttrKind::Derived)
                .then(|| self.language.pick("derived, written *", "已导出，写作 *").to_owned());
            let remarks: Vec<_> =
                self.listed_name(Def::Attr(id)).into_iter().chain(derived).collect();
            let row = format!(
                "{number}{:name_width$} : {}",
                &*model[id].name,
                self.sema.attribute_type(id)
            );
            rows.push((row, (!remarks.is_empty()).then(|| remarks.join("; "))));
        }
        rows.extend(
            (shown.len() < attrs.len())
                .then(|| (format!("-- {}", self.more(attrs.len() - shown.len())), None)),
        );
        self.card.code(Some(heading), with_remarks(rows));
    }

    /// `meanings` are all the attributes that the name can be where it stands.
    pub(super) fn attribute(&mut self, id: AttrId, meanings: &[Def]) {
        let model = self.sema.model;
        let owner = |attr: AttrId| Def::Decl(model[attr].owner);
        let others = meanings[1..].iter().filter_map(|&it| self.sema.owner(it));
        let mut lines = vec![self.value_type(Def::Attr(id))];
        lines.push(self.links(
            self.language.pick("Redeclared from", "重新声明自"),
            model[id].redeclares.map(owner).into_iter(),
        ));
        lines.push(self.links(self.language.pick("Or the attribute of", "也可能属于"), others));
        self.card.lines(lines);
    }

    pub(super) fn schema(&mut self, id: SchemaId) {
        let model = self.sema.model;
        let count = |is_counted: fn(&DeclKind) -> bool| {
            let decls = model.decls().map(|it| &model[it]);
            decls
                .filter(|it| it.schema == id && it.parent.is_none() && is_counted(&it.kind))
                .count()
        };
        let counts = [
            (("Entities", "实体"), count(|it| matches!(it, DeclKind::Entity(_)))),
            (("Types", "类型"), count(|it| matches!(it, DeclKind::Type(_)))),
            (("Functions", "函数"), count(|it| matches!(it, DeclKind::Function(_)))),
            (("Rules", "规则"), count(|it| matches!(it, DeclKind::Rule))),
        ];
        let present = counts.into_iter().filter(|it| it.1 > 0);
        let spans = present.flat_map(|((english, chinese), count)| {
            [
                text(" · "),
                Span::Heading(self.language.pick(english, chinese)),
                text(format!(" {count}")),
            ]
        });
        self.card.lines([spans.skip(1).collect()]);
    }
}

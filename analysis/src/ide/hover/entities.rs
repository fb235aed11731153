//! What hover adds for entities, attributes and schemas.

use express_syntax::SyntaxKind::{UniqueClause, WhereClause};
use express_syntax::ast::{self, AstNode};
use rustc_hash::{FxHashMap, FxHashSet};

use super::card::{Line, Span, text};
use super::listing::{shortened, source_lines, with_remarks};
use super::writer::Writer;
use crate::model::{AttrId, AttrKind, DeclId, DeclKind, Def, SchemaId};
use crate::semantics::{Passage, children};
use crate::{Message, msg};

/// More would push the attributes out of sight, so they come after those.
const FEW_SUBTYPES: usize = 8;
const MOST_CHAINS: usize = 8;
const LONGEST_CHAIN: usize = 16;
/// Far more than any published entity has.
const MOST_ATTRIBUTES: usize = 200;
const MOST_RULE_LINES: usize = 40;

/// An attribute in a listing.
struct Row {
    id: AttrId,
    /// Its position in an exchange record, if it is listed for that.
    number: Option<usize>,
    is_star: bool,
}

impl Writer<'_> {
    /// What the entity declares itself comes before what it inherits.
    pub(super) fn entity(&mut self, id: DeclId, propositions: &[Passage<'_>]) {
        let model = self.sema.model;
        let mut subtypes = children(model, id).to_vec();
        subtypes.sort_by_cached_key(|&it| model[it].name.to_ascii_lowercase());
        let is_long = subtypes.len() > FEW_SUBTYPES;
        let mut subtypes = self.links(msg!(hover_subtypes), subtypes.into_iter().map(Def::Decl));
        self.card.lines(self.supertype_chains(id));
        if !is_long {
            self.card.lines([std::mem::take(&mut subtypes)]);
        }
        let all = model.all_attributes(id);
        // Behind a supertype that is absent, any number would be a guess.
        let is_whole = model.entity(id).is_some_and(|it| !it.is_open);
        let layout = model.layout(id);
        let slots: FxHashMap<_, _> = layout.iter().zip(1..).map(|it| (it.0.attr, it)).collect();
        let rows = |kind: AttrKind| -> (Vec<Row>, Vec<Row>) {
            // An explicit attribute that a subtype derives keeps its slot.
            let is_listed =
                |&it: &AttrId| model[it].kind == kind || model[model[it].root].kind == kind;
            let row = |id: AttrId| {
                let slot =
                    slots.get(&model[id].root).filter(|_| is_whole && kind == AttrKind::Explicit);
                Row {
                    id,
                    number: slot.map(|it| it.1),
                    is_star: slot.is_some_and(|it| it.0.is_derived),
                }
            };
            all.iter().copied().filter(is_listed).map(row).partition(|it| model[it.id].owner == id)
        };
        let [explicit, derived, inverse] =
            [AttrKind::Explicit, AttrKind::Derived, AttrKind::Inverse].map(rows);
        self.attributes(id, msg!(hover_attributes), &explicit.0);
        self.attributes(id, msg!(hover_derived), &derived.0);
        self.attributes(id, msg!(hover_inverse), &inverse.0);
        self.card.code(Some(msg!(hover_rules)), shortened(self.rules(id), MOST_RULE_LINES));
        self.passages(propositions);
        self.attributes(id, msg!(hover_inherited_attributes), &explicit.1);
        self.attributes(id, msg!(hover_inherited_derived), &derived.1);
        self.attributes(id, msg!(hover_inherited_inverse), &inverse.1);
        self.inherited_rules(id);
        self.card.lines([subtypes]);
    }

    fn rules(&self, id: DeclId) -> Vec<String> {
        let clauses = self.sema.site(Def::Decl(id)).into_iter().flat_map(|it| it.node.children());
        let clauses = clauses.filter(|it| matches!(it.kind(), UniqueClause | WhereClause));
        clauses.flat_map(|it| source_lines(&it.to_string())).collect()
    }

    /// Those of the nearest supertypes come first, since a long list is cut short.
    fn inherited_rules(&mut self, id: DeclId) {
        let model = self.sema.model;
        let of_ancestor = |ancestor: DeclId| {
            let rules = self.rules(ancestor);
            let heading = (!rules.is_empty()).then(|| format!("-- {}", model[ancestor].name));
            heading.into_iter().chain(rules)
        };
        let ancestors = model.lineage(id).into_iter().rev().filter(|&it| it != id);
        let lines = ancestors.flat_map(of_ancestor).take(MOST_RULE_LINES + 1).collect();
        self.card.code(Some(msg!(hover_inherited_rules)), shortened(lines, MOST_RULE_LINES));
    }

    /// ` FOR attribute`, or nothing for an attribute that is not inverse.
    fn inverted(&self, id: AttrId) -> String {
        let target = || {
            let is_inverse = self.sema.model[id].kind == AttrKind::Inverse;
            let site = is_inverse.then(|| self.sema.site(Def::Attr(id)))??;
            let target = ast::InverseAttr::cast(site.node)?.target()?;
            let names = target.first().into_iter().chain(target.second()).map(|it| it.text());
            Some(format!(" FOR {}", names.collect::<Vec<_>>().join(".")))
        };
        target().unwrap_or_default()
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
        let heading = Span::Heading(msg!(hover_supertypes));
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
    fn attributes(&mut self, entity: DeclId, heading: Message, attrs: &[Row]) {
        let model = self.sema.model;
        let shown = &attrs[..attrs.len().min(MOST_ATTRIBUTES)];
        let name_width = shown.iter().map(|it| model[it.id].name.len()).max().unwrap_or_default();
        let number_width =
            shown.iter().filter_map(|it| it.number).max().map_or(0, |it| it.to_string().len());
        let mut rows = Vec::new();
        let mut group = entity;
        for &Row { id, number, is_star } in shown {
            let attr = &model[id];
            let owner = if number.is_some() { model[attr.root].owner } else { attr.owner };
            if attr.owner != entity && std::mem::replace(&mut group, owner) != owner {
                rows.push((format!("-- {}", model[owner].name), None));
            }
            let derived = is_star.then(|| msg!(hover_written_as_star).words(self.language));
            let remarks: Vec<_> =
                self.listed_name(Def::Attr(id)).into_iter().chain(derived).collect();
            let number =
                number.map_or(" ".repeat(number_width.max(1)), |it| format!("{it:number_width$}"));
            let ty = self.sema.attribute_type(id) + &self.inverted(id);
            let row = format!("{number} {:name_width$} : {ty}", &*attr.name);
            rows.push((row, (!remarks.is_empty()).then(|| remarks.join("; "))));
        }
        if shown.len() < attrs.len() {
            rows.push((format!("-- {}", self.more(attrs.len() - shown.len())), None));
        }
        self.card.code(Some(heading), with_remarks(rows));
    }

    /// `meanings` are all the attributes that the name can be where it stands.
    pub(super) fn attribute(&mut self, id: AttrId, meanings: &[Def]) {
        let model = self.sema.model;
        let owner = |attr: AttrId| Def::Decl(model[attr].owner);
        let others = meanings[1..].iter().filter_map(|&it| self.sema.owner(it));
        let mut lines = vec![self.value_type(Def::Attr(id))];
        lines.push(
            self.links(msg!(hover_redeclared_from), model[id].redeclares.map(owner).into_iter()),
        );
        lines.push(self.links(msg!(hover_or_the_attribute_of), others));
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
            (msg!(hover_entities), count(|it| matches!(it, DeclKind::Entity(_)))),
            (msg!(hover_types), count(|it| matches!(it, DeclKind::Type(_)))),
            (msg!(hover_functions), count(|it| matches!(it, DeclKind::Function(_)))),
            (msg!(hover_rules), count(|it| matches!(it, DeclKind::Rule))),
        ];
        let present = counts.into_iter().filter(|it| it.1 > 0);
        let spans = present.flat_map(|(heading, count)| {
            [text(" · "), Span::Heading(heading), text(format!(" {count}"))]
        });
        self.card.lines([spans.skip(1).collect()]);
    }
}

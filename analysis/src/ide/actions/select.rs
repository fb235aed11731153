//! Gives a select another member: in its own list, or in an extension if it is another schema's.

use express_syntax::ast::{self, AstNode};
use express_syntax::{SyntaxKind, TextRange};

use super::{Draft, Offers, last_item};
use crate::body::{Meaning, StringUse};
use crate::lints::fixes::insertion;
use crate::model::{DeclId, Fit, Lookup, Ty, declared_node};
use crate::msg;

/// How many of a schema's own selects are offered on the name of an entity.
const MOST_SELECTS: usize = 3;

impl<'db> Offers<'_, 'db> {
    pub(super) fn places_in_selects(&mut self) {
        for (subject, holder, value) in self.values_in_selects() {
            if let (&Ty::Named(select), Ty::Named(member)) =
                (self.model.shape(&self.held_by(&holder)), self.held_by(&value))
                && self.could_take(select, member)
            {
                self.add_member(select, member, subject);
            }
        }
        for (id, name) in self.declarations_asked_about() {
            for select in self.own_extensible_selects(id) {
                self.add_member(select, id, name);
            }
        }
        let names =
            self.facts.item.descendants().filter_map(|it| ast::NameRef::cast(it.into_node()?));
        for name in names.filter(|it| self.is_asked_about(it.range())).collect::<Vec<_>>() {
            if let Some(select) = self.model.lookup(self.facts.schema, None, name.text()).decl()
                && self.own_list_of(select).is_none()
                && self.model.is_select(select)
            {
                self.declare_extension(select, None, name.range());
            }
        }
    }

    /// The places that take a value of the second type to be one of the first.
    fn values_in_selects(&self) -> Vec<(TextRange, Ty, Ty)> {
        let (body, model) = (self.facts, self.model);
        let expectations = self.expectations().into_iter();
        let mut found: Vec<_> =
            expectations.map(|it| (it.subject, it.ty, body[it.value].ty.clone())).collect();
        for attribute in &body.attributes {
            let attr = &model[attribute.id];
            if let Some((inverted, range)) = attribute.inverts {
                found.push((range, model[inverted].ty.clone(), Ty::Named(attr.owner)));
            }
            if let Some(old) = attr.redeclares {
                found.push((body[attribute.ty].range, model[old].ty.clone(), attr.ty.clone()));
            }
        }
        for string in &body.strings {
            let (holder, value) = match (string.meaning, string.usage) {
                (Meaning::Role(_, attr), StringUse::RoleOf(used)) => {
                    (model[attr].ty.clone(), body[used].ty.clone())
                }
                (Meaning::Type(id), _) if let Some(tested) = body.tested_value(string) => {
                    (body[tested].ty.clone(), Ty::Named(id))
                }
                _ => continue,
            };
            found.push((string.text.range, holder, value));
        }
        found.retain(|it| self.is_asked_about(it.0));
        found
    }

    fn is_extensible(&self, id: DeclId) -> bool {
        self.model.type_def(id).is_some_and(|it| it.is_extensible)
    }

    /// Whether `select` is one that lacks `member` and may have it.
    fn could_take(&self, select: DeclId, member: DeclId) -> bool {
        let (model, ty) = (self.model, Ty::Named(select));
        if !model.is_select(select)
            || model.selects(member, select)
            || model.selects(select, member)
        {
            return false;
        }
        if model.entity(member).is_none() {
            return !model.takes_only_entities(select)
                && model.fit(&ty, &Ty::Named(member)) != Fit::Yes;
        }
        !model.possible_entities(&ty).any(|it| model.is_a(member, it) || model.is_a(it, member))
    }

    /// The nearest of those in the entity's schema that are made to take more, and could take it.
    fn own_extensible_selects(&self, entity: DeclId) -> Vec<DeclId> {
        let model = self.model;
        let is_open_to_it = |&id: &DeclId| {
            model[id].schema == self.facts.schema
                && model.entity(entity).is_some()
                && model.type_def(id).is_some_and(|it| it.is_extensible || it.base.is_some())
                && self.could_take(id, entity)
        };
        let mut found: Vec<_> = model.decls().filter(is_open_to_it).collect();
        found.sort_by_key(|&it| model[it].place.item.abs_diff(self.facts.place.item));
        found.truncate(MOST_SELECTS);
        found
    }

    /// The select whose list this schema's members of `select` belong in. None if that would be an
    /// extension, and the schema has none yet.
    fn own_list_of(&self, select: DeclId) -> Option<DeclId> {
        let model = self.model;
        if !self.is_extensible(select) || model[select].schema == self.facts.schema {
            return Some(select);
        }
        let extends_it = |id| model.bases(id).any(|it| it == select);
        model.relatives(select).find(|&it| model[it].schema == self.facts.schema && extends_it(it))
    }

    fn add_member(&mut self, select: DeclId, member: DeclId, subject: TextRange) -> Option<()> {
        let Some(select) = self.own_list_of(select) else {
            return self.declare_extension(select, Some(member), subject);
        };
        let mut draft = self.draft(self.model[select].schema)?;
        let (written, name) = (self.written_select(select)?, draft.name(member)?);
        let title = msg!(action_add_to_select, name = &name, select = self.name_of(select));
        let entries: Vec<_> = written.members().map(AstNode::range).collect();
        let with =
            if written.base().is_some() { draft.layout.keywords(" WITH") } else { String::new() };
        draft.edits.push(match written.list() {
            Some(_) => draft.layout.append(&entries, &[name])?,
            None => insertion(written.range().end(), format!("{with} ({name})")),
        });
        self.offer(title, subject, draft);
        Some(())
    }

    fn written_select(&self, select: DeclId) -> Option<ast::SelectType<'db>> {
        let (_, declared) = declared_node(self.sema.db, self.model, select)?;
        declared.node.children().find_map(ast::SelectType::cast)
    }

    /// Without a member, the extension is left open for some.
    fn declare_extension(
        &mut self,
        select: DeclId,
        member: Option<DeclId>,
        subject: TextRange,
    ) -> Option<()> {
        let mut draft = self.draft(self.facts.schema)?;
        let (layout, base) = (draft.layout, draft.name(select)?);
        let based_on = format!("{} {base}", layout.keywords("SELECT BASED_ON"));
        let (title, underlying) = match member {
            Some(member) => {
                let name = draft.name(member)?;
                let underlying = format!("{based_on} {} ({name})", layout.keywords("WITH"));
                (msg!(action_extend_select_with, select = &base, name), underlying)
            }
            None => {
                let is_generic = self.model.takes_only_entities(select);
                let keywords = if is_generic { "EXTENSIBLE GENERIC_ENTITY" } else { "EXTENSIBLE" };
                let underlying = format!("{} {based_on}", layout.keywords(keywords));
                (msg!(action_extend_select, select = &base), underlying)
            }
        };
        let after = match self.facts.item.kind() {
            SyntaxKind::Interface => last_item(layout.0, self.model, draft.schema),
            _ => self.facts.place.item as usize,
        };
        draft.declare_type(after, &extension_name(&draft, &base)?, &underlying);
        self.offer(title, subject, draft);
        Some(())
    }
}

/// The schema's name and then the base's, with a number if that is taken.
fn extension_name(draft: &Draft<'_>, base: &str) -> Option<String> {
    let schema = draft.model[draft.schema].name.as_deref()?.to_ascii_lowercase();
    let stem = ["_arm", "_mim", "_schema"].iter().find_map(|it| schema.strip_suffix(it));
    let name = format!("{}_{base}", stem.unwrap_or(&schema));
    let is_free = |name: &String| {
        matches!(draft.model.lookup(draft.schema, None, name), Lookup::Undefined | Lookup::Hidden)
    };
    std::iter::once(name.clone()).chain((2..).map(|it| format!("{name}_{it}"))).find(is_free)
}

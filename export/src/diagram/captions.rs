//! The words on boxes and lines, and the declarations that a click on them leads to.

use express_analysis::inspect::UNOFFICIAL_MARK;
use express_messages::{Language, msg};
use express_model::{AttrId, AttrKind, DeclId, DeclKind, Def, Model, TypeBody};

use super::relations::Relations;
use super::request::{Labels, Target};
use super::sketch::{Caption, Line, Symbol};

const MOST_NAMES_IN_A_TOOLTIP: usize = 40;

pub(super) struct Captions<'a> {
    relations: Relations<'a>,
    targets: Vec<Target>,
    /// Whether a caption has a model-translated name.
    needs_footnote: bool,
    labels: Labels,
}

impl<'a> Captions<'a> {
    pub(super) fn new(relations: Relations<'a>, labels: Labels) -> Self {
        Self { relations, targets: Vec::new(), needs_footnote: false, labels }
    }

    pub(super) fn footnote(&self, language: Language) -> Option<String> {
        let note = || format!("{UNOFFICIAL_MARK} {}", msg!(unofficial_name).words(language));
        self.needs_footnote.then(note)
    }

    pub(super) fn line(&mut self, attr: AttrId) -> Line {
        let label = Some(self.of_attribute(attr));
        Line { is_optional: self.relations.model[attr].is_optional, label, inverses: Vec::new() }
    }

    /// The label is in brackets if the attribute's own line ends elsewhere, as at a select.
    pub(super) fn line_to(&mut self, attr: AttrId, entity: DeclId) -> Line {
        let mut line = self.line(attr);
        if let Some(label) = line.label.as_mut().filter(|_| !self.relations.leads_to(attr, entity))
        {
            label.text = format!("({})", label.text);
        }
        line
    }

    pub(super) fn into_targets(self) -> Vec<Target> {
        self.targets
    }

    pub(super) fn of_declaration(&mut self, id: DeclId) -> (Symbol, Caption) {
        let model = self.relations.model;
        let decl = &model[id];
        let (symbol, prefix) = match &decl.kind {
            DeclKind::Type(def) => {
                let symbol = match def.body {
                    TypeBody::Defined(_) => Symbol::Defined,
                    TypeBody::Enumeration(_) => Symbol::Enumeration,
                    TypeBody::Select { .. } => Symbol::Select,
                };
                (symbol, if def.is_extensible { "(EX) " } else { "" })
            }
            DeclKind::Entity(entity) if entity.is_abstract => (Symbol::Entity, "(ABS) "),
            _ => (Symbol::Entity, ""),
        };
        let mut tooltip = qualified_name(model, id);
        if symbol == Symbol::Enumeration {
            let items = model.relatives(id).flat_map(|it| model.own_enum_items(it));
            tooltip = format!("{tooltip}\n{}", listed(items.map(ToString::to_string)));
        }
        let text = |name: &str| format!("{prefix}{name}");
        (symbol, self.caption(Def::Decl(id), &decl.name, text, tooltip))
    }

    pub(super) fn of_attribute(&mut self, id: AttrId) -> Caption {
        let model = self.relations.model;
        let attr = &model[id];
        let kind = match attr.kind {
            AttrKind::Explicit => "",
            AttrKind::Derived => "(DER) ",
            AttrKind::Inverse => "(INV) ",
        };
        let redeclared = if attr.is_redeclaration { "(RT) " } else { "" };
        let old_name = attr.redeclares.map(|it| &model[it].name);
        let old_name = old_name.filter(|old| !old.eq_ignore_ascii_case(&attr.name));
        let renamed = old_name.map(|old| format!("{old} > ")).unwrap_or_default();
        let cardinality = self.relations.attribute_type(id).cardinality;
        let text = |name: &str| {
            format!("{kind}{redeclared}{renamed}{name} {cardinality}").trim_end().into()
        };
        let name = self.qualified(id);
        let tooltip = format!("{name} : {}", model.display(&attr.ty));
        self.caption(Def::Attr(id), &name, text, tooltip)
    }

    pub(super) fn of_item(&mut self, enumeration: DeclId, position: u32) -> Caption {
        let model = self.relations.model;
        let item = &model.own_enum_items(enumeration)[position as usize];
        let name = format!("{}.{item}", model[enumeration].name);
        self.caption(Def::EnumItem(enumeration, position), &name, str::to_owned, name.clone())
    }

    pub(super) fn qualified(&self, attr: AttrId) -> String {
        let model = self.relations.model;
        format!("{}.{}", model[model[attr].owner].name, model[attr].name)
    }

    /// `text` puts the marks of the notation around a name.
    fn caption(
        &mut self,
        def: Def,
        name: &str,
        text: impl Fn(&str) -> String,
        tooltip: String,
    ) -> Caption {
        let Relations { analysis, model } = self.relations;
        let target = analysis.locate(model, def).map(|site| {
            let location = site.location();
            let known = self.targets.iter().position(|it| it.location == location);
            known.unwrap_or_else(|| {
                let qualified_name = match def {
                    Def::Decl(id) => Some(qualified_name(model, id)),
                    _ => None,
                };
                self.targets.push(Target { name: name.into(), qualified_name, location });
                self.targets.len() - 1
            })
        });
        let chinese = analysis.chinese_name(model, def).filter(|_| self.labels != Labels::English);
        self.needs_footnote |= chinese.is_some_and(|it| it.needs_footnote());
        let mut chinese = chinese.map(|it| it.marked());
        let leading = chinese.take_if(|_| self.labels == Labels::Chinese);
        let text = text(leading.as_deref().unwrap_or(model.name_of(def, |_, _| "")));
        Caption { text, chinese, tooltip, target, fold: None }
    }
}

pub(super) fn qualified_name(model: &Model, id: DeclId) -> String {
    match &model[model[id].schema].name {
        Some(schema) => format!("{schema}.{}", model[id].name),
        None => model[id].name.to_string(),
    }
}

pub(super) fn listed(mut names: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = names.by_ref().take(MOST_NAMES_IN_A_TOOLTIP).collect();
    shown.extend(names.next().map(|_| "…".into()));
    shown.join(", ")
}

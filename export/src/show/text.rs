//! Writes an answer as text.

use express_messages::{Language, Message, msg};

use super::answer::{Answer, Calling, Declared, Step, Users, declared};
use super::entity_text::{attribute_type, entity, qualified, rules, unique_rule};
use super::page::{Page, indented, source_lines, table};
use crate::catalogue::{
    Algorithm, Attribute, Declaration, Definition, Entry, Id, Lookup, NamedType, Schema,
};
use crate::ways::MOST_STEPS;

impl<'a> Answer<'a> {
    /// It holds the schema's text as it is, so the caller makes it safe for a terminal.
    pub fn text(&self, lookup: &Lookup<'a>, language: Language) -> String {
        let mut writer = Writer { page: Page::new(language), lookup };
        writer.answer(self);
        writer.page.finish()
    }
}

struct Writer<'l, 'a> {
    page: Page,
    lookup: &'l Lookup<'a>,
}

fn ids<'a>(ids: impl IntoIterator<Item = &'a Id>) -> impl Iterator<Item = &'a str> {
    ids.into_iter().map(|it| &**it)
}

impl<'a> Writer<'_, 'a> {
    fn answer(&mut self, answer: &Answer<'a>) {
        match answer {
            Answer::Schema(schema) => self.schema(schema),
            Answer::Entity(whole) => {
                let is_abstract = whole.entity.is_abstract;
                let noun =
                    if is_abstract { msg!(hover_abstract_entity) } else { msg!(hover_entity) };
                self.head(&whole.entity.declaration, noun);
                entity(&mut self.page, self.lookup, whole);
            }
            Answer::Type { ty, inherited_rules } => {
                self.named_type(ty);
                rules(&mut self.page, inherited_rules, declared(&ty.declaration.id, &ty.rules));
            }
            Answer::Constant(it) => {
                self.code(&it.code.declaration, msg!(hover_constant), &it.functions)
            }
            Answer::Function(it) => {
                self.code(&it.code.declaration, msg!(hover_function), &it.functions)
            }
            Answer::Procedure(it) => {
                self.code(&it.code.declaration, msg!(hover_procedure), &it.functions)
            }
            Answer::GlobalRule(it) => {
                self.code(&it.code.declaration, msg!(hover_global_rule), &it.functions)
            }
            Answer::Attribute { attribute, slot } => self.attribute(attribute, *slot),
            Answer::Rule(Calling { code: Declared { declared_in, member }, functions }) => {
                let title = qualified(declared_in, member.label.as_deref());
                let what = self.member_of(declared_in, msg!(hover_rule));
                self.page.head(&title, &what, &member.source, &member.documentation);
                self.page.paragraph(indented(source_lines(&member.expression.text, 2)).join("\n"));
                self.functions(functions.iter().copied());
            }
            Answer::UniqueRule(rule @ Declared { declared_in, member }) => {
                let title = qualified(declared_in, member.label.as_deref());
                let what = self.member_of(declared_in, msg!(hover_rule));
                self.page.head(&title, &what, &member.source, &member.documentation);
                self.page.section(&msg!(show_unique), vec![unique_rule(rule)]);
            }
            Answer::Item(Declared { declared_in, member }) => {
                self.page.named_head(member, &self.member_of(declared_in, msg!(hover_item)));
            }
            Answer::UsedBy(users) => self.users(users),
            Answer::Ways { from, to, ways, more } => {
                if ways.is_empty() {
                    let none = msg!(show_no_way, from = &***from, to = &***to, most = MOST_STEPS);
                    self.page.paragraph(self.page.words(&none));
                }
                ways.iter().zip(1..).for_each(|(steps, number)| self.way(number, steps));
                if *more {
                    self.page.paragraph(self.page.words(&msg!(show_more_ways)));
                }
            }
        }
    }

    fn in_schema(&self, id: &Id, thing: Message) -> Message {
        match self.lookup.schema_of(id).map(|it| &it.about.name).filter(|it| !it.is_empty()) {
            Some(owner) => msg!(hover_in_schema, thing, owner),
            None => thing,
        }
    }

    fn member_of(&self, owner: &Id, thing: Message) -> Message {
        self.in_schema(owner, msg!(hover_of_owner, thing, owner = &**owner))
    }

    fn head(&mut self, declaration: &Declaration, noun: Message) {
        self.page.named_head(&declaration.about, &self.in_schema(&declaration.id, noun));
    }

    fn schema(&mut self, schema: &Schema) {
        let page = &mut self.page;
        page.named_head(&schema.about, &msg!(hover_schema));
        page.names(&msg!(show_interfaces), schema.interfaces.iter().map(|it| it.schema.as_str()));
        let heading = |entry: &Entry| match entry {
            Entry::Entity(_) => msg!(hover_entities),
            Entry::Type(_) => msg!(hover_types),
            Entry::Constant(_) => msg!(show_constants),
            Entry::Function(_) => msg!(hover_functions),
            Entry::Procedure(_) => msg!(show_procedures),
            Entry::Rule(_) => msg!(show_global_rules),
        };
        let entries: Vec<_> = schema.entries().collect();
        for kind in entries.chunk_by(|a, b| heading(a) == heading(b)) {
            page.names(&heading(&kind[0]), ids(kind.iter().map(|it| it.id())));
        }
    }

    fn named_type(&mut self, ty: &'a NamedType) {
        let family = match &ty.definition {
            Definition::Defined { .. } => {
                self.head(&ty.declaration, msg!(hover_defined_type));
                None
            }
            Definition::Enumeration { family, .. } => {
                self.head(&ty.declaration, msg!(hover_enumeration));
                Some(family)
            }
            Definition::Select { family, .. } => {
                self.head(&ty.declaration, msg!(hover_select));
                Some(family)
            }
        };
        let line = self.lookup.inheritance(Entry::Type(ty));
        let definitions = line.iter().rev().filter_map(|it| it.definition());
        let (mut underlying, mut shape) = (Vec::new(), None);
        for definition in definitions {
            match definition {
                Definition::Defined { underlying: next } => underlying.push(next.to_string()),
                _ => shape = shape.or(Some(definition)),
            }
        }
        let chain = (!underlying.is_empty()).then(|| underlying.join(" → "));
        self.page.section(&msg!(hover_comes_to), chain.into_iter().collect());
        if let Some(family) = family {
            self.page.names(&msg!(hover_based_on), ids(&family.based_on));
            self.page.names(&msg!(hover_extended_by), ids(&family.extensions));
        }
        match shape {
            Some(Definition::Select { members, all_members, .. }) => {
                self.page.names(&msg!(hover_members), ids(members));
                if members != all_members {
                    self.page.names(&msg!(hover_all_members), ids(all_members));
                }
            }
            Some(Definition::Enumeration { all_items, .. }) => {
                let relatives = line.into_iter().chain(self.lookup.extensions(Entry::Type(ty)));
                let mut chinese = rustc_hash::FxHashMap::default();
                for definition in relatives.filter_map(Entry::definition) {
                    if let Definition::Enumeration { items, .. } = definition {
                        chinese
                            .extend(items.iter().map(|it| (&it.name, self.page.chinese_name(it))));
                    }
                }
                let row =
                    |name: &String| [name.clone(), chinese.get(name).cloned().unwrap_or_default()];
                self.page
                    .section(&msg!(hover_items), table(&Vec::from_iter(all_items.iter().map(row))));
            }
            _ => {}
        }
    }

    fn code(&mut self, declaration: &Declaration, noun: Message, functions: &[&Algorithm]) {
        self.head(declaration, noun);
        self.page.paragraph(indented(source_lines(&declaration.text, 0)).join("\n"));
        self.functions(functions.iter().copied().filter(|it| it.declaration.id != declaration.id));
    }

    fn functions<'f>(&mut self, functions: impl Iterator<Item = &'f Algorithm>) {
        let spaced = |it: &Algorithm| {
            [String::new()].into_iter().chain(source_lines(&it.declaration.text, 0))
        };
        self.page.section(&msg!(show_calls), functions.flat_map(spaced).skip(1).collect());
    }

    fn attribute(&mut self, calling: &Calling<'_, Declared<'_, Attribute>>, slot: Option<usize>) {
        let Declared { declared_in, member } = calling.code;
        let noun = match (&member.value, &member.inverts) {
            (Some(_), _) => msg!(hover_derived_attribute),
            (_, Some(_)) => msg!(hover_inverse_attribute),
            _ => msg!(hover_attribute),
        };
        self.page.named_head(&member.about, &self.member_of(declared_in, noun));
        let value = member.value.as_ref().map(|it| format!(" := {}", it.text)).unwrap_or_default();
        let text = format!("{} : {}{value}", member.about.name, attribute_type(member));
        self.page.paragraph(indented(source_lines(&text, 2)).join("\n"));
        self.page.section(&msg!(show_slot), slot.iter().map(ToString::to_string).collect());
        self.page.names(
            &msg!(hover_redeclared_from),
            ids(member.redeclares.iter().map(|it| &it.entity)),
        );
        self.functions(calling.functions.iter().copied());
    }

    fn users(&mut self, users: &Users<'_>) {
        let name = &**users.name;
        if users.attributes.is_empty() && users.types.is_empty() && users.callers.is_empty() {
            return self.page.paragraph(self.page.words(&msg!(show_unused, name)));
        }
        for group in users.attributes.chunk_by(|a, b| a.through == b.through) {
            let heading = match &group[0].through[..] {
                [] => msg!(show_held_directly, name),
                through => {
                    let through: Vec<_> = ids(through.iter().copied()).collect();
                    msg!(show_held_through, through = through.join(" → "))
                }
            };
            let derived = self.page.words(&msg!(kind_derived));
            let rows = group.iter().map(|it| {
                let kind = if it.derived { derived.clone() } else { String::new() };
                [qualified(it.entity, Some(it.attribute)), it.ty.to_string(), kind]
            });
            self.page.section(&heading, table(&Vec::from_iter(rows)));
        }
        self.page.names(&msg!(show_types_over, name), ids(users.types.iter().copied()));
        let callers = users.callers.iter().map(|it| qualified(it.declaration, it.member));
        self.page.section(&msg!(show_called_by), callers.collect());
    }

    fn way(&mut self, number: usize, steps: &[Step<'_>]) {
        let mut title = format!("{number}. {}", steps[0].from);
        let mut rows = Vec::new();
        for step in steps {
            let (arrow, holder, held) = if step.forward {
                ("→", step.from, step.to)
            } else {
                ("←", step.to, step.from)
            };
            title += &format!(" {arrow} {}", step.to);
            let inverse =
                step.inverse.map(|it| msg!(show_inverse, name = qualified(held, Some(it))));
            let inverse = inverse.map(|it| self.page.words(&it)).unwrap_or_default();
            rows.push([qualified(holder, Some(step.attribute)), step.ty.to_string(), inverse]);
        }
        self.page.section(&msg!(hover_as_written, text = title), table(&rows));
    }
}

//! Finds what a user means by a name, in either language, and suggests near ones.

use express_messages::{Arg, Message, msg};

use crate::catalogue::{
    About, Attribute, Definition, Entity, Entry, Id, Lookup, Rule, Schema, UniqueRule,
};

const MOST_LISTED: usize = 5;

/// What can be asked about. A member comes with the declaration through which it was named.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Schema(&'a Schema),
    Declaration(Entry<'a>),
    Member(Entry<'a>, Member<'a>),
}

#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub(super) declared_in: Entry<'a>,
    pub(super) part: Part<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Attribute(&'a Attribute),
    Rule(&'a Rule),
    Unique(&'a UniqueRule),
    Item(&'a About),
}

pub struct Found<'a> {
    pub subject: Subject<'a>,
    /// Says which one was taken, when the name has several meanings.
    pub note: Option<Message>,
}

impl<'a> Subject<'a> {
    pub fn entry(self) -> Option<Entry<'a>> {
        match self {
            Self::Schema(_) => None,
            Self::Declaration(entry) | Self::Member(entry, _) => Some(entry),
        }
    }

    pub fn entity(self) -> Result<&'a Entity, Message> {
        match self {
            Self::Declaration(Entry::Entity(entity)) => Ok(entity),
            _ => Err(msg!(show_not_an_entity, name = self.path())),
        }
    }

    /// Whether a gap in that declaration may leave one in what is shown of this subject.
    pub fn rests_on(self, lookup: &Lookup<'a>, declaration: &Id) -> bool {
        let Some(entry) = self.entry() else { return true };
        let is_open_type = matches!(entry, Entry::Type(ty) if !ty.complete);
        is_open_type && matches!(lookup.get(declaration), Some(Entry::Type(_)))
            || lookup.inheritance(entry).iter().any(|it| it.id() == declaration)
    }

    /// A name that finds it again.
    pub(super) fn path(self) -> String {
        match self {
            Self::Schema(schema) => schema.about.name.clone(),
            Self::Declaration(entry) => entry.id().to_string(),
            Self::Member(entry, member) => format!("{}.{}", entry.id(), member.part.name()),
        }
    }

    fn name(self) -> &'a str {
        match self {
            Self::Schema(schema) => &schema.about.name,
            Self::Declaration(entry) => &entry.declaration().about.name,
            Self::Member(_, member) => member.part.name(),
        }
    }

    /// Its name, its Chinese name and the trade's word for it.
    fn names(self) -> impl Iterator<Item = &'a str> {
        let about = match self {
            Self::Schema(schema) => Some(&schema.about),
            Self::Declaration(entry) => Some(&entry.declaration().about),
            Self::Member(_, member) => match member.part {
                Part::Attribute(attribute) => Some(&attribute.about),
                Part::Item(about) => Some(about),
                Part::Rule(_) | Part::Unique(_) => None,
            },
        };
        let chinese = about.and_then(|it| it.chinese_name.as_ref()).into_iter();
        let chinese = chinese.flat_map(|it| [&it.text].into_iter().chain(&it.synonym));
        [self.name()].into_iter().chain(chinese.map(String::as_str))
    }

    fn is_called(self, word: &str) -> bool {
        !word.is_empty() && self.names().any(|it| it.eq_ignore_ascii_case(word))
    }
}

impl<'a> Part<'a> {
    fn name(self) -> &'a str {
        match self {
            Self::Attribute(Attribute { about, .. }) | Self::Item(about) => &about.name,
            Self::Rule(Rule { label, .. }) | Self::Unique(UniqueRule { label, .. }) => {
                label.as_deref().unwrap_or_default()
            }
        }
    }
}

/// Takes `NAME`, `SCHEMA.NAME`, either with `.MEMBER` after it, or `SCHEMA`.
pub fn find<'a>(lookup: &Lookup<'a>, asked: &str) -> Result<Found<'a>, Message> {
    let mut meanings = meanings(lookup, asked);
    let is_library = |entry: Entry| lookup.schema_of(entry.id()).is_some_and(|it| it.library);
    // STEP's modules tell `Product` from `product` by the capital alone.
    meanings.sort_by_key(|it| {
        let is_entity = matches!(it.entry(), Some(Entry::Entity(_)));
        (it.entry().is_none_or(is_library), !asked.ends_with(it.name()), !is_entity)
    });
    let Some((&subject, others)) = meanings.split_first() else {
        let (name, near) = (asked.escape_debug().to_string(), suggestions(lookup, asked));
        return Err(match near[..] {
            [] => msg!(show_unknown, name),
            _ => {
                let near = near.iter().map(|name| msg!(show_name, name));
                msg!(show_unknown_but_similar, name, suggestions = Arg::alternatives(near))
            }
        });
    };
    let note = (!others.is_empty()).then(|| {
        let listed = others.iter().take(MOST_LISTED).map(|it| msg!(show_name, name = it.path()));
        let more = others.len().saturating_sub(MOST_LISTED);
        let listed = listed.chain((more > 0).then(|| msg!(show_others, count = more)));
        msg!(show_namesakes, shown = subject.path(), others = Arg::list(listed))
    });
    Ok(Found { subject, note })
}

fn meanings<'a>(lookup: &Lookup<'a>, asked: &str) -> Vec<Subject<'a>> {
    let (within, word) = split(lookup, asked);
    let mut found: Vec<_> = match within {
        None => top_level(lookup).filter(|it| it.is_called(word)).collect(),
        Some(within) => {
            let inner = |outer| inside(lookup, outer).into_iter().find(|it| it.is_called(word));
            within.into_iter().filter_map(inner).collect()
        }
    };
    if found.is_empty() {
        found.extend(lookup.get(asked).map(Subject::Declaration));
    }
    if found.is_empty() {
        let interfaces = lookup.catalogue.schemas.iter().flat_map(|it| &it.interfaces);
        let mut names = interfaces.flat_map(|it| it.names.iter().flatten());
        let alias =
            names.find(|it| it.alias.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(asked)));
        found.extend(alias.and_then(|it| lookup.get(it.id.as_ref()?)).map(Subject::Declaration));
    }
    found
}

/// What stands before the last dot, if there is one, and the word after it.
fn split<'a, 'w>(lookup: &Lookup<'a>, asked: &'w str) -> (Option<Vec<Subject<'a>>>, &'w str) {
    match asked.rsplit_once('.').filter(|_| asked.matches('.').count() <= 2) {
        Some((outer, word)) => (Some(meanings(lookup, outer)), word),
        None => (None, asked),
    }
}

fn top_level<'a>(lookup: &Lookup<'a>) -> impl Iterator<Item = Subject<'a>> {
    let schemas = lookup.catalogue.schemas.iter();
    let declarations = schemas.clone().flat_map(Schema::entries).map(Subject::Declaration);
    declarations.chain(schemas.map(Subject::Schema))
}

/// The nearest declarations come first, so that they hide the inherited ones of their name.
fn inside<'a>(lookup: &Lookup<'a>, outer: Subject<'a>) -> Vec<Subject<'a>> {
    match outer {
        Subject::Schema(schema) => schema.entries().map(Subject::Declaration).collect(),
        Subject::Declaration(entry) => {
            let mut owners = lookup.inheritance(entry);
            owners.reverse();
            owners.extend(lookup.extensions(entry));
            owners.into_iter().flat_map(members).map(|it| Subject::Member(entry, it)).collect()
        }
        Subject::Member(..) => Vec::new(),
    }
}

fn members(declared_in: Entry<'_>) -> impl Iterator<Item = Member<'_>> {
    let mut parts = Vec::new();
    match declared_in {
        Entry::Entity(entity) => {
            parts.extend(entity.own_attributes().map(Part::Attribute));
            parts.extend(entity.unique.iter().map(Part::Unique));
        }
        Entry::Type(ty) if let Definition::Enumeration { items, .. } = &ty.definition => {
            parts.extend(items.iter().map(Part::Item));
        }
        _ => {}
    }
    parts.extend(declared_in.rules().iter().map(Part::Rule));
    parts.into_iter().map(move |part| Member { declared_in, part })
}

/// Members of that very name, then names that are a few slips away, then names that hold it.
fn suggestions(lookup: &Lookup<'_>, asked: &str) -> Vec<String> {
    let (within, word) = split(lookup, asked);
    let candidates: Vec<_> = match within.as_deref() {
        Some([]) => return suggestions(lookup, &asked[..asked.len() - word.len() - 1]),
        Some(within) => within.iter().flat_map(|&it| inside(lookup, it)).collect(),
        None => {
            let own = top_level(lookup).filter_map(Subject::entry).flat_map(members);
            let own = own.map(|it| Subject::Member(it.declared_in, it));
            top_level(lookup).chain(own.filter(|it| it.is_called(word))).collect()
        }
    };
    let (word, length) = (word.to_lowercase(), word.chars().count());
    let distance = |name: &str| {
        let name = name.to_lowercase();
        let slips = strsim::osa_distance(&word, &name);
        let is_slip = slips <= (length / 4).clamp(1, 3) && slips < length;
        let holds_it = name.contains(&word) && !name.is_empty();
        (is_slip || holds_it).then_some((!is_slip, slips, !holds_it))
    };
    let mut ranked: Vec<_> = (candidates.into_iter())
        .filter_map(|it| Some((it.names().filter_map(distance).min()?, it.path())))
        .collect();
    ranked.sort();
    ranked.dedup();
    ranked.into_iter().take(MOST_LISTED).map(|it| it.1).collect()
}

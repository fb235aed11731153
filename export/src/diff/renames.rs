//! The evidence that a declaration which is gone lives on under another name.
//!
//! Many declarations say the same, such as `= REAL`, so sameness alone proves little. It counts
//! when the new one stands where the old one did, when the names are alike, or when no other
//! declaration says as much.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use express_model::{DeclId, DeclKind, Ty};
use express_syntax::compare::{Form, Noun, Part, Spelling, pair_off, pair_off_unique, parts};
use express_syntax::{Element, SyntaxKind, Token};
use rustc_hash::FxHashSet;

use super::edition::{Edition, Entry, Pair};
use super::spelling::Speller;

/// That one name contains another is no evidence if the shorter has fewer letters than this.
const SHORTEST_STEM: usize = 4;
/// Alike names differ in at most one letter of this many.
const LETTERS_PER_SLIP: usize = 8;
const LONGEST_ALIKE_NAME: usize = 100;

/// The numbers of each old and new entry.
pub(super) fn find(old: &Edition<'_>, new: &Edition<'_>) -> Vec<(usize, usize)> {
    if old.unpaired().next().is_none() || new.unpaired().next().is_none() {
        return Vec::new();
    }
    let open = old.unpaired().chain(new.unpaired()).map(|it| it.name().to_ascii_uppercase());
    let open: FxHashSet<String> = open.collect();
    let content = |edition, entry| {
        Content::of(&Masked { inner: Speller::new(edition, entry), open: &open }, entry)
    };

    let mut found = replacements(old, new);
    found.retain(|&(one, other)| {
        content(old, old.entries[one]).outline() == content(new, new.entries[other]).outline()
    });
    let taken: (FxHashSet<usize>, FxHashSet<usize>) = found.iter().copied().unzip();
    let [mut olds, mut news] = [(old, taken.0), (new, taken.1)].map(|(edition, taken)| {
        let free = edition.unpaired().filter(|it| !taken.contains(&it.number));
        free.map(|it| (it, content(edition, it))).collect::<Vec<_>>()
    });
    let surviving = LazyCell::new(|| {
        let paired =
            old.entries.iter().filter(|it| it.is_compared && old.partners[it.number].is_some());
        paired.map(|&it| content(old, it)).collect::<FxHashSet<_>>()
    });
    for ((one, said), (other, _)) in pair_off_unique(&mut olds, &mut news, |it| Some(it.1.clone()))
    {
        if are_alike(one.name(), other.name()) || said.is_substantial && !surviving.contains(&said)
        {
            found.push((one.number, other.number));
        }
    }
    found
}

pub(super) fn are_alike(one: &str, other: &str) -> bool {
    let mut names = [one, other].map(str::to_ascii_uppercase);
    names.sort_by_key(String::len);
    let [short, long] = &names;
    short.len() >= SHORTEST_STEM
        && long.len() <= LONGEST_ALIKE_NAME
        && (long.contains(short)
            || strsim::osa_distance(short, long) * LETTERS_PER_SLIP <= short.len())
}

/// Hides the names that only one edition has, as any of them may turn out to be renamed.
struct Masked<'a> {
    inner: Speller<'a>,
    open: &'a FxHashSet<String>,
}

impl Masked<'_> {
    fn hides(&self, name: &str) -> bool {
        self.open.contains(&name.to_ascii_uppercase())
    }
}

impl Spelling for Masked<'_> {
    fn name(&self, name: Token<'_>) -> Option<String> {
        if self.hides(name.text()) { Some("?".into()) } else { self.inner.name(name) }
    }

    fn string(&self, value: &str) -> Option<String> {
        let value = self.inner.string(value)?;
        Some(value.split('.').map(|it| if self.hides(it) { "?." } else { it }).collect())
    }
}

/// What a declaration says, without its name and its subtypes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Content {
    kind: SyntaxKind,
    parts: Vec<(Noun, Form, Form)>,
    /// Whether it is more than two declarations are likely to share by chance.
    is_substantial: bool,
}

impl Content {
    fn of(spelling: &Masked<'_>, entry: Entry<'_>) -> Self {
        let mut parts = parts(entry.node);
        parts.retain(|it| {
            !matches!(it.noun, Noun::Subtype | Noun::SubtypeConstraint | Noun::Keyword)
        });
        let is_telling = |part: &&Part<'_>| {
            let hidden = part.tokens().into_iter().chain(part.name).map(Token::text);
            !hidden.filter(|it| !it.eq_ignore_ascii_case(entry.name())).any(|it| spelling.hides(it))
        };
        let is_substantial = match entry.kind() {
            DeclKind::Entity(_) | DeclKind::Type(_) => {
                let telling: Vec<_> = parts.iter().filter(is_telling).map(|it| it.noun).collect();
                let items = telling.iter().filter(|&&it| it == Noun::Item).count();
                telling.len() >= 2 && items != 1 && telling.iter().any(|&it| it != Noun::Supertype)
            }
            _ => true,
        };
        let said = |part: &Part<'_>| {
            (part.noun, Form::of(part.name.map(Element::Token), spelling), part.form(spelling))
        };
        let mut parts: Vec<_> = parts.iter().map(said).collect();
        if matches!(entry.kind(), DeclKind::SubtypeConstraint) {
            let code = entry.node.elements().skip_while(|it| it.as_node().is_none()).skip(1);
            parts.push((Noun::SubtypeConstraint, Form::default(), Form::of(code, spelling)));
        }
        Self { kind: entry.node.kind(), parts, is_substantial }
    }

    /// Without the rules, which come and go.
    fn outline(mut self) -> (SyntaxKind, Vec<(Noun, Form, Form)>) {
        self.parts.retain(|it| {
            !matches!(it.0, Noun::Rule | Noun::UniquenessRule | Noun::InverseAttribute)
        });
        (self.kind, self.parts)
    }
}

/// Pairs an old and a new declaration if the new one is named in most places where the old one was.
fn replacements(old: &Edition<'_>, new: &Edition<'_>) -> Vec<(usize, usize)> {
    let mut replaced: BTreeMap<(usize, usize), usize> = BTreeMap::new();
    let mut places = [old, new].map(|it| vec![0; it.entries.len()]);
    for pair in Pair::all(old, new) {
        let (mut before, mut after) = (uses(pair.old), uses(pair.new));
        for ((_, one), (_, other)) in pair_off(&mut before, &mut after, |it| Some(it.0.clone())) {
            if let Some((one, other)) =
                old.entry(pair.old.world, one).zip(new.entry(pair.new.world, other))
            {
                places[0][one.number] += 1;
                places[1][other.number] += 1;
                if old.is_unpaired(one) && new.is_unpaired(other) {
                    *replaced.entry((one.number, other.number)).or_default() += 1;
                }
            }
        }
    }
    replaced.retain(|&(one, other), count| 2 * *count > places[0][one].max(places[1][other]));
    replaced.into_keys().collect()
}

/// The named types in a signature, each with its attribute's name, if it has one.
fn uses(entry: Entry<'_>) -> Vec<(String, DeclId)> {
    let model = entry.model;
    let named = |ty: &Ty| ty.innermost().named();
    match entry.kind() {
        DeclKind::Entity(entity) => {
            let typed = model.own_attributes(entry.id).map(|id| &model[id]);
            let typed = typed.filter_map(|it| Some((it.name.to_ascii_uppercase(), named(&it.ty)?)));
            entity.supertypes.iter().map(|&it| (String::new(), it)).chain(typed).collect()
        }
        DeclKind::Type(def) => {
            let underlying = model.underlying(entry.id).map_or(def.base, named);
            underlying.map(|it| (String::new(), it)).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

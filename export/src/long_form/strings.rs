//! Tells the strings that name a type or a role from those that are data.
//!
//! `'DRAWING.VIEW' IN TYPEOF(x)` must get the long form's name, and `file <> 'drawing.pdf'` must not.
//! What the code does with a string decides. Where that cannot be seen, its spelling does.

use express_analysis::FileId;
use express_model::body::{Body, Callee, Constant, ExprId, ExprKind, Usage};
use express_model::{BuiltIn, Classes, Def, Model};
use express_syntax::{TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::Contents;
use super::sources::Written;

bitflags::bitflags! {
    /// What the code does with a value.
    #[derive(Clone, Copy, Default, PartialEq)]
    struct Uses: u8 {
        /// Tests it against TYPEOF or ROLESOF, or gives it to USEDIN.
        const NAME = 1;
        /// Compares it with an attribute, or stores it in one.
        const DATA = 1 << 1;
        /// Hands it to a function or a variable.
        const UNSEEN = 1 << 2;
        /// Appends something that is not a literal.
        const COMPLETED = 1 << 3;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Name,
    Data,
    Both,
}

/// Where a value goes.
#[derive(Clone, Copy, Default)]
struct Destination {
    uses: Uses,
    /// The constant or derived attribute that holds it, whose uses count too.
    holder: Option<Def>,
}

struct Literal {
    destination: Destination,
    is_upper_case: bool,
    names_a_type: bool,
}

#[derive(Default)]
pub(super) struct Strings {
    literals: FxHashMap<(FileId, TextSize), Literal>,
    holders: FxHashMap<Def, Uses>,
}

impl Strings {
    pub(super) fn new(contents: &Contents<'_>) -> Self {
        let (mut strings, mut seen) = (Self::default(), FxHashSet::default());
        for written in contents.written() {
            if seen.insert(written.place())
                && let Some(body) = written.body(None)
            {
                strings.add(written, &body);
            }
        }
        strings
    }

    /// What the literal that starts at `start` is for.
    pub(super) fn purpose(&self, file: FileId, start: TextSize) -> Purpose {
        let Some(literal) = self.literals.get(&(file, start)) else { return Purpose::Data };
        let Destination { uses, holder } = literal.destination;
        let unread = if matches!(holder, Some(Def::Attr(_))) { Uses::DATA } else { Uses::UNSEEN };
        let uses = uses | holder.map_or(uses, |it| *self.holders.get(&it).unwrap_or(&unread));
        let looks_like_name =
            literal.is_upper_case && (literal.names_a_type || uses.contains(Uses::COMPLETED));
        match uses.contains(Uses::NAME) || uses.contains(Uses::UNSEEN) && looks_like_name {
            true if uses.contains(Uses::DATA) => Purpose::Both,
            true => Purpose::Name,
            false => Purpose::Data,
        }
    }

    fn add(&mut self, written: Written<'_>, body: &Body) {
        let (model, text) =
            (written.sources.model, written.sources.analysis.source(written.file).text);
        let constants = body.constants.iter().map(|it| (it.value, Def::Decl(it.id)));
        let derived = body.attributes.iter().filter_map(|it| Some((it.value?, Def::Attr(it.id))));
        let holders: FxHashMap<_, _> = constants.chain(derived).collect();
        // For each expression, where it goes, and the whole of the joined string that it is part of.
        let mut known: FxHashMap<ExprId, (Destination, ExprId)> = FxHashMap::default();
        let parents_first = body.exprs.iter().collect::<Vec<_>>().into_iter().rev();
        for (id, expr) in parents_first {
            let (destination, whole) = match expr.parent.map(|it| (it, known[&it])) {
                Some((parent, (outer, whole))) => {
                    let is_joined = matches!(body[parent].kind, ExprKind::Binary { .. })
                        && model.classes(&body[parent].ty) == Classes::STRING;
                    let whole = if is_joined { whole } else { id };
                    (destination(model, body, id, parent, outer), whole)
                }
                None if let Some(&holder) = holders.get(&id) => {
                    (Destination { uses: Uses::empty(), holder: Some(holder) }, id)
                }
                None => (Uses::UNSEEN.into(), id),
            };
            known.insert(id, (destination, whole));
            let read = match expr.kind {
                ExprKind::Constant(constant) => Some(Def::Decl(constant)),
                _ => expr.attribute().map(Def::Attr),
            };
            if let Some(read) = read {
                let passed_on = destination.holder.map_or(Uses::empty(), |_| Uses::UNSEEN);
                *self.holders.entry(read).or_default() |= destination.uses | passed_on;
            } else if is_string_literal(body, id) {
                let text = &text[expr.bare_range + written.origin()];
                let literal = Literal {
                    destination,
                    is_upper_case: !text.contains(|it: char| it.is_ascii_lowercase()),
                    names_a_type: names_a_type(written, body[whole].range + written.origin()),
                };
                let start = expr.bare_range.start() + written.origin();
                self.literals.insert((written.file, start), literal);
            }
        }
    }
}

impl From<Uses> for Destination {
    fn from(uses: Uses) -> Self {
        Self { uses, holder: None }
    }
}

/// Where the operand `id` goes, given that its parent goes to `outer`.
fn destination(
    model: &Model,
    body: &Body,
    id: ExprId,
    parent: ExprId,
    outer: Destination,
) -> Destination {
    match body[parent].kind {
        ExprKind::Binary { left, right, .. } => {
            let other = if id == left { right } else { left };
            if body[other].names.is_some() {
                Uses::NAME.into()
            } else if model.classes(&body[parent].ty) == Classes::LOGICAL {
                if is_stored(body, other) { Uses::DATA } else { Uses::UNSEEN }.into()
            } else if id == left && !is_string_literal(body, right) {
                Destination { uses: outer.uses | Uses::COMPLETED, ..outer }
            } else {
                outer
            }
        }
        ExprKind::Aggregate | ExprKind::Repetition { .. } => outer,
        ExprKind::Call { callee: Callee::Constructor(_), .. } => Uses::DATA.into(),
        _ if body[parent].built_in() == Some(BuiltIn::Usedin) => Uses::NAME.into(),
        _ => Uses::UNSEEN.into(),
    }
}

/// Whether the value comes from an exchange file: SELF, an attribute or an element of one.
fn is_stored(body: &Body, id: ExprId) -> bool {
    match body[id].kind {
        ExprKind::Index { base, .. } => {
            body[base].attribute().is_some() || body.exprs.is_self(base)
        }
        ExprKind::Attribute { .. } | ExprKind::SelfValue => true,
        _ => false,
    }
}

fn is_string_literal(body: &Body, id: ExprId) -> bool {
    matches!(body[id].kind, ExprKind::Literal(Constant::String(_)))
}

fn names_a_type(written: Written<'_>, string: TextRange) -> bool {
    written
        .references(string)
        .any(|it| it.usage == Usage::InString && matches!(it.def, Def::Decl(_)))
}

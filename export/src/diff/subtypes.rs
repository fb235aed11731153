//! The changes of ABSTRACT, SUPERTYPE OF and SUBTYPE_CONSTRAINT.

use express_messages::msg;
use express_model::{Constraint, DeclId, Def, SupertypeExpr};
use express_syntax::compare::Form;
use express_syntax::{Element, SyntaxKind};

use super::change::{Aspect, Change, ChangeKind, title};
use super::edition::{Edition, Entry, Pair};
use super::spelling::Speller;

pub(super) type Expr = SupertypeExpr<DeclId>;

pub(super) fn compare(pair: Pair<'_>, changes: &mut Vec<Change>) {
    let (old, new) = (stated(pair.from, pair.old), stated(pair.to, pair.new));
    let is_abstract = |it: Option<&Constraint>| it.is_some_and(|it| it.is_abstract);
    let (subject, owner) = (title(pair.new), pair.new.name());
    let change =
        |message| Change::of_pair(ChangeKind::Changed, pair, message).about(Aspect::Subtypes);
    let subjects = old.zip(new).map(|(old, new)| (pair.forward(old.subject), new.subject));
    if let Some((_, after)) = subjects.filter(|it| it.0 != Some(it.1)) {
        let name = &*pair.new.model[after].name;
        return changes.push(change(msg!(diff_other_subject, subject, name)));
    }
    if is_abstract(old) != is_abstract(new) {
        changes.push(change(match is_abstract(new) {
            true => msg!(diff_now_abstract, subject),
            false => msg!(diff_no_longer_abstract, subject),
        }));
    }
    // A subtype that comes, goes or takes another supertype is reported where it is declared.
    let differ = |keep_all| form(pair, old, keep_all) != form(pair.flipped(), new, keep_all);
    if differ(true) && differ(false) || differ_in_unresolved_words(pair) {
        changes.push(change(msg!(diff_subtypes_changed, owner)));
    }
}

pub(super) fn stated<'a>(edition: &Edition<'a>, entry: Entry<'a>) -> Option<&'a Constraint> {
    edition.constraint(entry).map(|id| &entry.model[id])
}

/// The model leaves out the names that it cannot resolve, so only the words can show a change there.
fn differ_in_unresolved_words(pair: Pair<'_>) -> bool {
    let [old, new] = [(pair.from, pair.old), (pair.to, pair.new)].map(|(edition, entry)| {
        let clause = entry.node.children().find(|it| it.kind() == SyntaxKind::SupertypeClause);
        let node = clause.or((entry.node.kind() != SyntaxKind::EntityDecl).then_some(entry.node))?;
        let is_open = |id| entry.model.is_open(id);
        let has_flaw = edition.body(entry).is_some_and(|it| it.flaw_in(node.range()).is_some())
            || edition
                .references(entry, node.range())
                .iter()
                .any(|it| matches!(it.def, Def::Decl(id) if is_open(id)));
        Some((has_flaw, Form::of([Element::Node(node)], &Speller::new(edition, entry))))
    });
    [&old, &new].into_iter().flatten().any(|it| it.0) && old.map(|it| it.1) != new.map(|it| it.1)
}

/// What a constraint of the old model says, in no order. Without `keep_all`, only of the entities
/// that are subtypes of its subject in both editions.
fn form(
    pair: Pair<'_>,
    constraint: Option<&Constraint>,
    keep_all: bool,
) -> (Option<String>, Vec<String>) {
    let Some(constraint) = constraint else { return Default::default() };
    let (subject, to) = (pair.forward(constraint.subject), pair.new.model);
    let name = |id: DeclId| {
        let is_kept = keep_all
            || pair.beside(id).zip(subject).is_some_and(|(it, subject)| {
                pair.old.model.supertypes(id).contains(&constraint.subject)
                    == to.supertypes(it.new.id).contains(&subject)
                    && to.is_a(it.new.id, subject)
            });
        is_kept.then(|| key(pair, id))
    };
    let mut total: Vec<_> = constraint.total_over.iter().filter_map(|&it| name(it)).collect();
    total.sort();
    (constraint.expr.as_ref().and_then(|it| expr_form(it, &name, true)), total)
}

pub(super) fn key(pair: Pair<'_>, id: DeclId) -> String {
    let name = pair.from.new_name(pair.old.world, Def::Decl(id));
    name.unwrap_or(&pair.old.model[id].name).to_ascii_uppercase()
}

/// At the top of the expression, to name a subtype alone constrains nothing, so it is left out.
pub(super) fn expr_form(
    expr: &Expr,
    name: &dyn Fn(DeclId) -> Option<String>,
    is_top: bool,
) -> Option<String> {
    let operator = match expr {
        Expr::Entity(id) => return name(*id).filter(|_| !is_top),
        Expr::OneOf(_) => "ONEOF",
        Expr::And(_) => "AND",
        Expr::AndOr(_) => "ANDOR",
    };
    let is_free = is_top && matches!(expr, Expr::AndOr(_));
    let mut operands = Vec::new();
    let mut pending: Vec<_> = expr.operands().iter().collect();
    while let Some(operand) = pending.pop() {
        if std::mem::discriminant(operand) == std::mem::discriminant(expr) {
            pending.extend(operand.operands());
        } else {
            operands.extend(expr_form(operand, name, is_free));
        }
    }
    operands.sort();
    match operands.len() {
        0 | 1 => operands.pop().filter(|it| !is_top || it.contains('(')),
        _ => Some(format!("{operator}({})", operands.join(","))),
    }
}

//! Joins an entity's subtype constraints into one SUPERTYPE clause, without the subtypes left out.

use express_messages::msg;
use express_model::{Constraint, DeclId, SupertypeExpr};
use express_syntax::SyntaxKind;
use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashSet;

use super::plan::Plan;
use super::printer::Printer;

type Expr = SupertypeExpr<DeclId>;

/// Those that are taken, the entity's own first.
pub(super) fn constraints<'a>(plan: &Plan<'a>, entity: DeclId) -> Vec<&'a Constraint> {
    let model = plan.model;
    let all = model.entity(entity).into_iter().flat_map(|it| &it.constraints).map(|&it| &model[it]);
    let mut taken: Vec<_> = all.filter(|it| plan.contents.has(it.source)).collect();
    taken.sort_by_cached_key(|it| {
        (it.source != entity, model.schema_name(it.source).to_ascii_lowercase())
    });
    taken
}

pub(super) fn convert(printer: &mut Printer<'_>, entity: ast::EntityDecl<'_>) {
    let (plan, id) = (printer.plan, printer.written.id);
    let constraints = constraints(plan, id);
    let mut exprs = Vec::new();
    for constraint in &constraints {
        let mut stranded = Vec::new();
        let expr = constraint.expr.as_ref().and_then(|it| pruned(plan, it, &mut stranded));
        if let Some(expr) = &expr {
            forbid(plan, constraint, expr, stranded);
        }
        exprs.extend(expr);
        if !constraint.total_over.is_empty() {
            total_over(plan, constraint);
        }
    }
    let clause = entity.supertype_clause().map(AstNode::node);
    let named = exprs.iter().map(|it| it.entities(&|_| true).len()).sum::<usize>();
    let is_as_written = clause.is_some_and(|it| {
        it.child_token(SyntaxKind::SupertypeKw).is_some()
            && it.tokens().filter(|it| it.kind() == SyntaxKind::Ident).count() == named
    });
    if constraints.is_empty() || is_as_written && constraints.len() == 1 {
        return;
    }
    let is_abstract = constraints.iter().any(|it| it.is_abstract);
    let sources = constraints.iter().filter_map(|it| plan.sources.written(it.source));
    let undefined = sources.flat_map(|it| plan.contents.undefined(it)).map(str::to_owned);
    let exprs: Vec<_> =
        exprs.iter().map(|it| text(plan, it, exprs.len() > 1)).chain(undefined).collect();
    let text = match (is_abstract, exprs.is_empty()) {
        (false, true) => String::new(),
        (true, true) => "ABSTRACT SUPERTYPE".to_owned(),
        (false, false) => format!("SUPERTYPE OF ({})", exprs.join(" ANDOR ")),
        (true, false) => format!("ABSTRACT SUPERTYPE OF ({})", exprs.join(" ANDOR ")),
    };
    match (clause, entity.name()) {
        (Some(clause), _) => printer.replace(clause, &text),
        (None, Some(name)) => printer.insert(name.range().end(), &text),
        (None, None) => {}
    }
}

/// `stranded` gets the subtypes that an AND ties to one that is left out.
fn pruned(plan: &Plan<'_>, expr: &Expr, stranded: &mut Vec<DeclId>) -> Option<Expr> {
    let mut operands: Vec<_> =
        expr.operands().iter().filter_map(|it| pruned(plan, it, stranded)).collect();
    if matches!(expr, Expr::And(all) if all.len() > operands.len()) {
        stranded.extend(operands.iter().flat_map(|it| it.entities(&|_| true)));
    }
    match expr {
        Expr::Entity(id) => plan.keeps(*id).then_some(Expr::Entity(*id)),
        _ if operands.len() < 2 => operands.pop(),
        Expr::OneOf(_) => Some(Expr::OneOf(operands)),
        Expr::And(_) => Some(Expr::And(operands)),
        Expr::AndOr(_) => Some(Expr::AndOr(operands)),
    }
}

fn text(plan: &Plan<'_>, expr: &Expr, is_operand: bool) -> String {
    let joined = |separator, are_operands| {
        let operands = expr.operands().iter().map(|it| text(plan, it, are_operands));
        operands.collect::<Vec<_>>().join(separator)
    };
    let operation = match expr {
        Expr::Entity(id) => return plan.name(*id).to_owned(),
        Expr::OneOf(_) => return format!("ONEOF ({})", joined(", ", false)),
        Expr::And(_) => joined(" AND ", true),
        Expr::AndOr(_) => joined(" ANDOR ", true),
    };
    if is_operand { format!("({operation})") } else { operation }
}

/// Makes a rule against the subtypes that the pruned `expr` names only where they are stranded.
fn forbid(plan: &Plan<'_>, constraint: &Constraint, expr: &Expr, mut stranded: Vec<DeclId>) {
    if stranded.is_empty() {
        return;
    }
    let (mut once, mut again) = (FxHashSet::default(), FxHashSet::default());
    again.extend(expr.entities(&|_| true).into_iter().filter(|&it| !once.insert(it)));
    stranded.retain(|&it| again.insert(it));
    for id in stranded {
        let (entity, rule) =
            (plan.name(id), plan.fresh_name(&format!("no_instance_of_{}", plan.name(id))));
        plan.note(constraint.source, msg!(flatten_stranded, entity, rule = &rule));
        plan.make(format!(
            "RULE {rule} FOR ({entity}); WHERE wr1 : SIZEOF({entity}) = 0; END_RULE;"
        ));
    }
}

fn total_over(plan: &Plan<'_>, constraint: &Constraint) {
    let entity = plan.name(constraint.subject);
    let rule = plan.fresh_name(&format!("total_over_{}", plan.model[constraint.source].name));
    let subtypes = constraint.total_over.iter().filter(|&&it| plan.keeps(it));
    let subtypes: Vec<_> = subtypes.map(|&it| plan.type_string(it)).collect();
    let others = match subtypes.join(", ") {
        list if list.is_empty() => entity.to_owned(),
        list => format!(
            "QUERY({entity}_instance <* {entity} | SIZEOF([{list}] * TYPEOF({entity}_instance)) = 0)"
        ),
    };
    plan.make(format!("RULE {rule} FOR ({entity}); WHERE wr1 : SIZEOF({others}) = 0; END_RULE;"));
}

//! Runs the lints on one item. Each is called here, with the kind of thing that it looks at.

use express_syntax::ast::{self, AstNode};

use super::constant_condition::{implied, type_limits};
use super::context::Context;
use super::optional::{self, ItemReport};
use super::{
    aggregate_operands, assignment, bounds, built_in_arguments, capacity, cascades, circular,
    comparison, constant_condition, constructors, cycles, detached_rule, dispatch, duplicate_name,
    extension, generics, impossible_access, impossible_number, indeterminate, inverse,
    iteration_variable, listed_twice, loop_index, loops, nonstandard_syntax, parameters,
    redeclaration, repeated, statements, strings, subtype_attribute, supertypes, type_test,
    unset_local, unused_local,
};
use crate::Rule;
use crate::base::db::{Db, Project};
use crate::body::{Algorithm, Callee, Constant, ExprId, ExprKind, Index, Stmt, StmtKind};
use crate::facts::{Facts, Finding};
use crate::model::BinaryOp::{self, *};
use crate::model::{DeclId, Number, Unit};

/// What the lints find in one item. It reaches other items only through the model, so it is worked
/// out again only when this item or a signature changes.
#[salsa::tracked(no_eq)]
pub(crate) fn report<'db>(db: &'db dyn Db, unit: Unit<'db>) -> Report {
    let optional_rules = Project::get(db).optional_rules(db);
    // What a check would see in a declaration that does not parse is mostly the same fault again.
    let is_sound = unit.tree(db).errors.is_empty();
    let wants_index = optional::needs_facts(optional_rules);
    if !is_sound && !wants_index {
        return Report::default();
    }
    let mut index = wants_index.then(Index::default);
    let Some(mut facts) = Facts::of(db, unit, index.as_mut()) else { return Report::default() };
    let (model, findings) = (facts.model, facts.explain_errors(index.as_mut()));
    let mut report = Report::default();
    if let Some(index) = &index {
        report.optional = optional::check_item(&facts, model, index, is_sound, optional_rules);
    }
    if is_sound {
        let mut cx = Context { body: &facts, model, findings };
        check_item(&mut cx);
        report.limits = type_limits::of_item(&facts);
        report.findings = cx.findings;
        let is_on = |rule: Rule| rule.group().is_none() || optional_rules.contains(&rule);
        report.findings.retain(|it| is_on(it.diagnostic.rule));
        report.interfaced_names = facts.body.interfaced_names;
    }
    report
}

#[derive(Default)]
pub(crate) struct Report {
    pub(super) findings: Vec<Finding>,
    /// The hashes of the names, not its own schema's, that the item relies on.
    pub(super) interfaced_names: Vec<u64>,
    pub(super) optional: ItemReport,
    pub(super) limits: type_limits::Limits,
}

fn check_item(cx: &mut Context<'_, '_>) {
    let body = cx.body;
    if let Some(name) = ast::SchemaHead::cast(body.item).and_then(ast::SchemaHead::name) {
        duplicate_name::schema(cx, name);
    } else if let Some(interface) = ast::Interface::cast(body.item) {
        duplicate_name::interface(cx, interface);
    }
    for (id, name, node) in body.declarations() {
        duplicate_name::declaration(cx, id, name);
        if let Some(declaration) = ast::Declaration::cast(node) {
            check_declaration(cx, id, name, declaration);
        }
    }
    duplicate_name::labels(cx);
    redeclaration::check(cx);
    for attribute in &body.attributes {
        duplicate_name::attribute(cx, attribute);
        inverse::check(cx, attribute);
    }
    for rule in &body.unique_rules {
        listed_twice::unique_rule(cx, rule);
    }
    for rule in &body.domain_rules {
        assignment::domain_rule(cx, rule);
        detached_rule::check(cx, rule);
    }
    repeated::rules(cx);
    circular::check(cx);
    for ty in &body.types {
        bounds::check(cx, ty);
    }
    for algorithm in &body.algorithms {
        check_algorithm(cx, algorithm);
    }
    for transfer in &body.transfers {
        assignment::transfer(cx, transfer);
        capacity::check(cx, transfer);
    }
    for string in &body.strings {
        strings::check(cx, string);
    }
    for list in body.strings.chunk_by(|a, b| a.usage == b.usage) {
        type_test::check(cx, list);
        listed_twice::type_names(cx, list);
    }
    for (id, expr) in body.exprs.iter() {
        check_expr(cx, id, &expr.kind);
    }
    if !body.algorithms.is_empty() {
        unset_local::check(cx);
    }
    subtype_attribute::check(cx);
    cascades::drop_consequences(cx);
}

fn check_declaration<'a>(
    cx: &mut Context<'_, 'a>,
    id: DeclId,
    name: ast::Name<'a>,
    declaration: ast::Declaration<'a>,
) {
    listed_twice::declaration(cx, declaration);
    match declaration {
        ast::Declaration::Entity(entity) => {
            cycles::inheritance(cx, id, entity);
            supertypes::entity(cx, id, name, entity);
            generics::entity(cx, id, name);
        }
        ast::Declaration::Type(decl) => {
            cycles::defined_type(cx, id, name);
            extension::check(cx, id, decl);
            duplicate_name::items(cx, id, decl);
        }
        ast::Declaration::SubtypeConstraint(constraint) => supertypes::constraint(cx, constraint),
        _ => {}
    }
}

fn check_algorithm(cx: &mut Context<'_, '_>, algorithm: &Algorithm) {
    duplicate_name::variables(cx, algorithm);
    unused_local::check(cx, algorithm);
    statements::missing_return(cx, algorithm);
    parameters::check(cx, algorithm);
    generics::result(cx, algorithm);
    dispatch::check(cx, algorithm);
    Stmt::walk(&algorithm.statements, &mut |statement, in_loop| {
        statements::misplaced(cx, algorithm, statement, in_loop);
        repeated::statement(cx, statement);
        match &statement.kind {
            StmtKind::Assign { target, .. } => statements::computed_target(cx, *target),
            StmtKind::Case { selector, arms } => {
                comparison::case(cx, *selector, arms);
                listed_twice::case(cx, arms);
                indeterminate::case(cx, arms);
            }
            StmtKind::Repeat(repeat) => {
                loops::check(cx, statement, repeat);
                loop_index::check(cx, statement, repeat);
                iteration_variable::repeat(cx, statement, repeat);
            }
            _ => {}
        }
    });
}

// Most expressions need no lint, and then the call would be all the cost.
#[inline(always)]
fn check_expr(cx: &mut Context<'_, '_>, id: ExprId, kind: &ExprKind) {
    match *kind {
        ExprKind::Attribute { base: Some(base), name, found, .. } => {
            nonstandard_syntax::qualified(cx, base);
            impossible_access::attribute(cx, base, name, found);
        }
        ExprKind::Group { base, name, entity } => {
            nonstandard_syntax::qualified(cx, base);
            impossible_access::group(cx, base, name, entity);
        }
        ExprKind::Index { base, first, last } => {
            nonstandard_syntax::qualified(cx, base);
            impossible_access::index(cx, base, first);
            assignment::index(cx, first, last);
        }
        ExprKind::Unary { operator, operand } => nonstandard_syntax::unary(cx, operator, operand),
        ExprKind::Binary { operator, left, right } => {
            check_operation(cx, id, left, operator, right)
        }
        ExprKind::Interval { .. } => {
            comparison::interval(cx, id);
            constant_condition::interval(cx, id);
        }
        ExprKind::Call { callee, name } => {
            nonstandard_syntax::call(cx, id, callee, name);
            check_call(cx, id, callee);
        }
        ExprKind::Repetition { count, .. } => {
            assignment::repetition(cx, count);
            capacity::repetition(cx, count);
        }
        ExprKind::Query { variable: Some(variable), condition, .. } => {
            iteration_variable::query(cx, variable, condition)
        }
        ExprKind::Literal(Constant::Number(Number::Real(0.0))) => {
            impossible_number::vanished(cx, id)
        }
        ExprKind::OversizedNumber { is_real } => impossible_number::oversized(cx, id, is_real),
        _ => {}
    }
}

fn check_operation(
    cx: &mut Context<'_, '_>,
    id: ExprId,
    left: ExprId,
    operator: BinaryOp,
    right: ExprId,
) {
    match operator {
        And | Or | Xor if cx.body.exprs.ends_chain(id) => {
            let links = cx.body.exprs.chain(id, operator);
            repeated::chain(cx, &links, operator);
            if operator != Xor {
                constant_condition::chain(cx, &links, operator);
            }
            if operator == Or {
                implied::check(cx, &links);
            }
        }
        Equal | NotEqual | InstanceEqual | InstanceNotEqual | Less | Greater | LessEqual
        | GreaterEqual => {
            if comparison::sides(cx, left, right) {
                aggregate_operands::check(cx, left, operator, right);
                constant_condition::comparison(cx, id);
                if matches!(operator, Less | Greater | LessEqual | GreaterEqual) {
                    comparison::order(cx, id);
                }
            }
            indeterminate::comparison(cx, id, left, operator, right);
            repeated::sides(cx, left, operator, right);
        }
        In => {
            comparison::membership(cx, left, right);
            listed_twice::choices(cx, right);
        }
        Add | Multiply => aggregate_operands::check(cx, left, operator, right),
        Subtract => {
            aggregate_operands::check(cx, left, operator, right);
            repeated::sides(cx, left, operator, right);
        }
        Divide | Div | Mod => {
            impossible_number::divisor(cx, operator, right);
            repeated::sides(cx, left, operator, right);
        }
        Combine => constructors::check(cx, id),
        _ => {}
    }
}

fn check_call(cx: &mut Context<'_, '_>, id: ExprId, callee: Callee) {
    match callee {
        Callee::Algorithm(algorithm) => {
            repeated::arguments(cx, id, algorithm);
            generics::arguments(cx, id, algorithm);
        }
        Callee::Constructor(_) => constructors::check(cx, id),
        Callee::BuiltIn(_) | Callee::Unresolved => built_in_arguments::check(cx, id),
    }
}

//! SUBTYPE OF, SUPERTYPE OF and SUBTYPE_CONSTRAINT.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, Token};

use super::Checker;
use super::finding::Followup;
use super::names::Wanted;
use crate::Rule;
use crate::model::{DeclId, Def, MAX_GRAFTS, Obstacle, SupertypeExpr};

impl<'a> Checker<'a> {
    pub(super) fn entity_head(&mut self, id: DeclId, entity: ast::EntityDecl<'a>) {
        let Some(info) = self.model.entity(id) else { return };
        for name in entity.supertypes() {
            let Some(supertype) = self.resolve(name, Wanted::Entity) else { continue };
            match info.cycles.iter().find(|cycle| cycle[1 % cycle.len()] == supertype) {
                Some(cycle) => self.report_cycle(
                    Rule::InheritanceCycle,
                    name.range(),
                    "inherits from itself",
                    cycle,
                ),
                None if info.listed_in.is_empty() => {
                    self.check_left_out_of_oneof(id, supertype, name.range())
                }
                None => {}
            }
        }
        if entity.supertypes().nth(1).is_some() {
            self.report_listed_twice(entity.supertypes().map(ast::NameRef::token).collect());
        }
        if let Some(expr) = entity.supertype_clause().and_then(ast::SupertypeClause::expr) {
            self.supertype_expr(Some(id), expr);
        }
        let Some(name) = entity.name() else { return };
        if info.has_too_many_supertypes {
            let message = format!(
                "`{}` and its ancestors name more than {MAX_GRAFTS} supertypes after their first",
                name.text()
            );
            self.report(Rule::TooManySupertypes, name.range(), message)
                .help("what it inherits from its own later supertypes is not checked");
        } else if let Some(obstacle) = self.model.obstacle(id) {
            self.report_obstacle(name, obstacle);
        } else if info.is_abstract && info.subtypes.is_empty() && !self.model[self.schema].is_open {
            self.report(
                Rule::AbstractWithoutSubtype,
                name.range(),
                format!("`{}` is abstract and has no subtype, so it has no instances", name.text()),
            )
            .help("that is fine if other schemas are meant to add the subtypes")
            .then(Followup::NeedsWholeSchema);
        }
    }

    pub(super) fn subtype_constraint(&mut self, constraint: ast::SubtypeConstraintDecl<'a>) {
        let subject = constraint.entity().and_then(|name| self.resolve(name, Wanted::Entity));
        if let Some(list) = constraint.total_over().and_then(ast::TotalOver::list) {
            list.refs().for_each(|name| self.listed_subtype(subject, name));
            self.report_listed_twice(list.refs().map(ast::NameRef::token).collect());
        }
        if let Some(expr) = constraint.expr() {
            self.supertype_expr(subject, expr);
        }
    }

    fn supertype_expr(&mut self, subject: Option<DeclId>, expr: ast::SupertypeExpr<'a>) {
        if let ast::SupertypeExpr::Entity(name) = expr {
            return self.listed_subtype(subject, name);
        }
        let mut plain_operands = Vec::new();
        for operand in expr.operands() {
            self.supertype_expr(subject, operand);
            plain_operands.extend(ast::NameRef::cast(operand.node()).map(ast::NameRef::token));
        }
        self.report_listed_twice(plain_operands);
    }

    fn listed_subtype(&mut self, subject: Option<DeclId>, name: ast::NameRef<'a>) {
        let Some((subtype, supertype)) = self.resolve(name, Wanted::Entity).zip(subject) else {
            return;
        };
        if subtype == supertype {
            self.report(
                Rule::NotASubtype,
                name.range(),
                format!("`{}` cannot be its own subtype", name.text()),
            );
        } else if !self.model.is_a(subtype, supertype) && !self.model.is_open(subtype) {
            let supertype_name = self.name_of(supertype);
            self.report(
                Rule::NotASubtype,
                name.range(),
                format!("`{}` is not a subtype of `{supertype_name}`", name.text()),
            )
            .see(Def::Decl(subtype), format!("it does not say `SUBTYPE OF ({supertype_name})`"))
            .then(Followup::AddSupertype { subtype, supertype });
        }
    }

    pub(super) fn report_listed_twice(&mut self, names: Vec<Token<'a>>) {
        self.report_repeats(&names, Rule::ListedTwice, |name| format!("`{name}` is listed twice"));
    }

    pub(super) fn report_cycle(
        &mut self,
        rule: Rule,
        range: TextRange,
        fault: &str,
        cycle: &[DeclId],
    ) {
        const MOST_SHOWN: usize = 8;
        let mut steps: Vec<_> = cycle.iter().take(MOST_SHOWN).map(|&it| self.name_of(it)).collect();
        steps.extend((cycle.len() > MOST_SHOWN).then_some("…"));
        let finding = self.report(
            rule,
            range,
            format!("`{0}` {fault}: {1} → {0}", steps[0], steps.join(" → ")),
        );
        for &step in cycle.iter().take(MOST_SHOWN).skip(1) {
            finding.see(Def::Decl(step), "part of the cycle");
        }
    }

    fn check_left_out_of_oneof(&mut self, id: DeclId, supertype: DeclId, range: TextRange) {
        let model = self.model;
        let Some(info) =
            model.entity(supertype).filter(|_| model[supertype].place.file == self.place.file)
        else {
            return;
        };
        let is_sibling = |choice: &SupertypeExpr<DeclId>| matches!(choice, SupertypeExpr::Entity(it) if model.supertypes(*it).contains(&supertype));
        let lists_all_others = info.constraints.iter().find(|&&it| match &model[it].expr {
            Some(SupertypeExpr::OneOf(choices)) => {
                choices.len() >= 2
                    && choices.len() + 1 == info.subtypes.len()
                    && choices.iter().all(is_sibling)
            }
            _ => false,
        });
        if let Some(&constraint) =
            lists_all_others.filter(|_| model[id].schema == model[supertype].schema)
        {
            let message = format!(
                "`{}` is the only subtype of `{}` that its ONEOF leaves out",
                self.name_of(id),
                self.name_of(supertype)
            );
            self.report(Rule::OneofOmitsSubtype, range, message)
                .help("as it stands, one instance can be both this and any of the others")
                .see(Def::Decl(model[constraint].source), "the ONEOF is here")
                .then(Followup::NeedsWholeSchema);
        }
    }

    fn report_obstacle(&mut self, name: ast::Name<'a>, obstacle: Obstacle) {
        let (constraint, reason) = match obstacle {
            Obstacle::Exclusive(constraint, a, b) => (
                constraint,
                format!(
                    "it is both `{}` and `{}`, which exclude each other",
                    self.name_of(a),
                    self.name_of(b)
                ),
            ),
            Obstacle::Unmet(constraint, options) => {
                let options: Vec<_> =
                    options.iter().map(|&it| format!("`{}`", self.name_of(it))).collect();
                (
                    constraint,
                    format!("it must also be {}, which a ONEOF forbids", options.join(" or ")),
                )
            }
        };
        let source = Def::Decl(self.model[constraint].source);
        self.report(
            Rule::NeverInstantiable,
            name.range(),
            format!("`{}` can have no instances: {reason}", name.text()),
        )
        .see(source, "the constraint is here");
    }
}

#[cfg(test)]
mod tests;

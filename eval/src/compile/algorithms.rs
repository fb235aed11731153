//! Compiles functions, procedures and global rules.

use express_model::body::{
    Algorithm, AlgorithmKind, Body, Callee, ExprId, ExprKind, LocalKind, Stmt, StmtKind,
};
use express_model::{BuiltIn, DeclKind, Number};

use super::clauses::clause;
use super::{Compiler, Frame, shortcuts};
use crate::program::code::{Arm, Node, Op, Procedure, Repeat, Routine, Statement};
use crate::program::{Test, TypeId};

impl Compiler<'_> {
    /// The item's algorithm and all that are nested in it share one frame, the outer ones first.
    pub(super) fn algorithms(&mut self, body: &Body) {
        let mut all: Vec<_> = body.algorithms.iter().collect();
        all.sort_by_key(|it| it.range.start());
        let mut frame = Frame::of_algorithm(body);
        for algorithm in &all {
            self.algorithm(&mut frame, algorithm);
        }
        for algorithm in all {
            let id = self.routine_of(algorithm.id);
            self.program.routines[id.0 as usize].frame_size = frame.size;
        }
    }

    fn algorithm(&mut self, frame: &mut Frame, algorithm: &Algorithm) {
        let (body, id, first) = (frame.body, algorithm.id, frame.size);
        frame.is_sound = true;
        for variable in algorithm.variables() {
            frame.declare(variable);
        }
        let (mut parameters, mut statements) = (Vec::new(), Vec::new());
        for variable in algorithm.variables() {
            let written = body[variable].written_type;
            let ty = written.map_or(TypeId::ANY, |it| self.written_type(frame, it, id));
            let target = frame.variables[&variable].0.clone();
            frame.variables.insert(variable, (target.clone(), ty));
            if body[variable].kind == LocalKind::Parameter {
                parameters.push(ty);
                frame.varying = parameters.len();
            } else if let Some(initial) = body[variable].initial {
                let value = self.expression(frame, initial);
                statements.push(Statement::Assign { target, ty, value });
            }
        }
        self.append_block(frame, &algorithm.statements, &mut statements);
        let result = match algorithm.kind {
            AlgorithmKind::Function { result } => self.written_type(frame, result, id),
            _ => TypeId::ANY,
        };

        // An error in one WHERE rule of a global rule leaves the others to run.
        let rules = || body.domain_rules.iter().filter(|it| it.owner == id);
        let end = rules().next().map_or(algorithm.range.end(), |it| it.range.start());
        let statements_range = express_syntax::TextRange::new(algorithm.range.start(), end);
        let is_sound = frame.is_sound && body.flaw_in(statements_range).is_none();
        if let AlgorithmKind::Rule { populations } = &algorithm.kind
            && self.closure.has_rule(self.model, id, populations)
        {
            let routine = self.routine_of(id);
            for (position, rule) in rules().enumerate() {
                frame.is_sound = body.flaw_in(rule.range).is_none();
                let condition = self.expression(frame, rule.expr);
                let test = Test::Global(
                    routine,
                    frame.is_sound.then(|| clause(body, rule.expr, condition)),
                );
                let name = self.rule_name(id, &rule.label, (position + 1).to_string());
                self.add_rule(body, name, id, rule.range, test);
            }
        }
        let routine = Routine {
            is_sound,
            is_nested: self.model[id].parent.is_some(),
            locals: first..frame.size,
            parameters: parameters.into(),
            statements: statements.into(),
            result,
            ..Routine::unsound(self.model[id].name.to_string())
        };
        self.define(id, routine);
    }

    fn block(&mut self, frame: &mut Frame, block: &[Stmt]) -> Box<[Statement]> {
        let mut statements = Vec::new();
        self.append_block(frame, block, &mut statements);
        statements.into()
    }

    fn append_block(&mut self, frame: &mut Frame, block: &[Stmt], out: &mut Vec<Statement>) {
        for statement in block {
            match &statement.kind {
                StmtKind::Null => {}
                StmtKind::Compound(body) => self.append_block(frame, body, out),
                StmtKind::Alias { variable, target, body } => {
                    let (mut node, ty) =
                        (self.expression(frame, *target), root_type(frame, *target));
                    fix_indices(frame, &mut node, out);
                    frame.variables.insert(*variable, (node, ty));
                    self.append_block(frame, body, out);
                }
                &StmtKind::Assign { target, value } => {
                    let ty = root_type(frame, target);
                    let (target, mut value) =
                        (self.expression(frame, target), self.expression(frame, value));
                    if self.program.takes_shortcuts && frame.body.algorithms.len() == 1 {
                        shortcuts::grow_in_place(&target, &mut value);
                    }
                    out.push(Statement::Assign { target, ty, value });
                }
                &StmtKind::Call(call) => out.extend(self.procedure_call(frame, call)),
                StmtKind::Case { selector, arms } => {
                    let selector = self.expression(frame, *selector);
                    let (mut labelled, mut otherwise) = (Vec::new(), Box::default());
                    for arm in arms {
                        let labels = self.expressions(frame, &arm.labels);
                        match self.block(frame, &arm.body) {
                            body if labels.is_empty() => otherwise = body,
                            body => labelled.push(Arm { labels, body }),
                        }
                    }
                    out.push(Statement::Case { selector, arms: labelled.into(), otherwise });
                }
                StmtKind::If { condition, then, otherwise } => out.push(Statement::If {
                    condition: self.expression(frame, *condition),
                    then: self.block(frame, then),
                    otherwise: self.block(frame, otherwise),
                }),
                StmtKind::Repeat(repeat) => out.push(Statement::Repeat(self.repeat(frame, repeat))),
                StmtKind::Return(value) => {
                    out.push(Statement::Return(value.map(|it| self.expression(frame, it))));
                }
                StmtKind::Escape => out.push(Statement::Escape),
                StmtKind::Skip => out.push(Statement::Skip),
            }
        }
    }

    fn repeat(&mut self, frame: &mut Frame, repeat: &express_model::body::Repeat) -> Box<Repeat> {
        let increment = repeat.increment.map(|it| {
            let [first, last] = [it.from, it.to].map(|it| self.expression(frame, it));
            let one = Node { op: Op::Number(Number::Integer(1)), range: last.range };
            let step = it.step.map_or(one, |it| self.expression(frame, it));
            (frame.declare(it.variable), [first, last, step])
        });
        frame.varying += 1;
        let repeat = Repeat {
            increment,
            while_condition: repeat.while_condition.map(|it| self.expression(frame, it)),
            until_condition: repeat.until_condition.map(|it| self.expression(frame, it)),
            body: self.block(frame, &repeat.body),
        };
        frame.varying -= 1;
        Box::new(repeat)
    }

    fn procedure_call(&mut self, frame: &mut Frame, call: ExprId) -> Option<Statement> {
        let callee = match frame.body[call].kind {
            ExprKind::Call { callee, .. } => callee,
            _ => Callee::Unresolved,
        };
        let (procedure, is_var) = match callee {
            Callee::BuiltIn(BuiltIn::Insert) => (Procedure::Insert, vec![true, false, false]),
            Callee::BuiltIn(BuiltIn::Remove) => (Procedure::Remove, vec![true, false]),
            Callee::Algorithm(id) if let DeclKind::Procedure(declared) = &self.model[id].kind => {
                let is_var = declared.params.iter().map(|it| it.is_var).collect();
                (Procedure::Declared(self.routine_of(id)), is_var)
            }
            _ => {
                frame.is_sound = false;
                return None;
            }
        };
        let arguments =
            frame.body.exprs.operands(call).into_iter().zip(is_var).map(|(it, is_var)| {
                (self.expression(frame, it), is_var.then(|| root_type(frame, it)))
            });
        Some(Statement::Call(procedure, arguments.collect()))
    }
}

/// The declared type of the variable that stands before all qualifiers.
fn root_type(frame: &Frame, target: ExprId) -> TypeId {
    let variable = frame.body[frame.body.exprs.root(target)].variable();
    variable.and_then(|it| frame.variables.get(&it)).map_or(TypeId::ANY, |it| it.1)
}

/// Evaluates the indices of an ALIAS's target once, so that it keeps meaning the same element.
fn fix_indices(frame: &mut Frame, target: &mut Node, out: &mut Vec<Statement>) {
    let parts = match &mut target.op {
        Op::Attribute(base, _) | Op::Group(base, _) => std::slice::from_mut(&mut **base),
        Op::Index(parts) => &mut parts[..],
        Op::Slice(parts) => &mut parts[..],
        _ => return,
    };
    fix_indices(frame, &mut parts[0], out);
    for index in &mut parts[1..] {
        let target = Node { op: Op::Local(frame.temporary()), range: index.range };
        let value = std::mem::replace(index, target.clone());
        out.push(Statement::Assign { target, ty: TypeId::ANY, value });
    }
}

//! Reads functions, procedures and the statements of global rules into terms.

use express_model::body::{Algorithm, AlgorithmKind, ExprId, Repeat, Stmt, StmtKind, VariableId};
use express_model::{DeclId, Number, declared_in};
use express_syntax::TextRange;

use super::reader::Reader;
use super::terms::{Op, Term};

impl Reader<'_, '_> {
    pub(super) fn algorithm(&mut self, algorithm: &Algorithm) -> Term {
        let mut parts = Vec::new();
        for variable in algorithm.variables() {
            self.declare(variable);
        }
        for variable in algorithm.variables() {
            parts.push(self.variable(variable));
        }
        if let AlgorithmKind::Function { result } = algorithm.kind {
            self.note_conversion(result);
            let term = self.written_type(result);
            parts.push(self.step(self.body[result].range, "RESULT", [term]));
        }
        // The entities after FOR decide only where the rule applies, which is judged elsewhere.
        if let (AlgorithmKind::Rule { populations }, None) = (&algorithm.kind, self.novelties) {
            let mut entities: Vec<_> = populations.iter().map(|&it| self.declaration(it)).collect();
            entities.sort_unstable();
            let head = TextRange::new(algorithm.name_range.end(), algorithm.range.end());
            parts.push(self.step(head, "FOR", entities));
        }
        parts.extend(self.nested(algorithm.id));
        self.statements(&algorithm.statements, &mut parts);
        self.other("ALGORITHM", parts)
    }

    fn declare(&mut self, variable: VariableId) {
        let number = self.variables.len();
        self.variables.entry(variable).or_insert_with(|| number.to_string());
    }

    fn variable(&mut self, id: VariableId) -> Term {
        let variable = &self.body[id];
        variable.written_type.inspect(|&it| self.note_conversion(it));
        let mut parts = Vec::from_iter(variable.written_type.map(|it| self.written_type(it)));
        parts.extend(variable.initial.map(|it| self.expr(it)));
        let last = variable.initial.map(|it| self.body[it].range);
        let last = last.or(variable.written_type.map(|it| self.body[it].range));
        let range = variable.name.range().cover(last.unwrap_or(variable.name.range()));
        self.step(range, &format!("{:?} {}", variable.kind, variable.is_var), parts)
    }

    /// The declarations directly inside an algorithm, by name, since they have no order.
    fn nested(&mut self, outer: DeclId) -> Vec<Term> {
        let (model, body) = (self.model, self.body);
        let all = model.item_at(body.place).into_iter().flat_map(|it| it.decls());
        let mut inner: Vec<_> = all.zip(declared_in(self.entry.node)).collect();
        inner.retain(|it| model[it.0].parent == Some(outer));
        inner.sort_by_cached_key(|it| model[it.0].name.to_ascii_uppercase());
        let read = |(id, declared): (DeclId, express_model::Declared<'_>)| {
            let algorithm = body.algorithms.iter().find(|it| it.id == id);
            let term = match (algorithm, body.constants.iter().find(|it| it.id == id)) {
                (Some(algorithm), _) => self.algorithm(algorithm),
                (_, Some(constant)) => self.constant(constant),
                _ => self.words(declared.node.range()),
            };
            self.step(declared.node.range(), &model[id].name.to_ascii_uppercase(), [term])
        };
        inner.into_iter().map(read).collect()
    }

    fn step(&mut self, range: TextRange, name: &str, parts: impl Into<Vec<Term>>) -> Term {
        let term = self.other(name, parts);
        self.code.steps.push((range, term));
        term
    }

    fn block(&mut self, statements: &[Stmt]) -> Term {
        let mut terms = Vec::new();
        self.statements(statements, &mut terms);
        // Where a block ends is a step too, so that a statement that leaves the block is found.
        let end = statements.last().map(|it| TextRange::empty(it.range.end()));
        end.map(|end| self.step(end, "END", []));
        self.other("BEGIN", terms)
    }

    fn statements(&mut self, statements: &[Stmt], out: &mut Vec<Term>) {
        for Stmt { kind, range, .. } in statements {
            let mut simple = |name: &str, exprs: &[ExprId]| {
                let parts: Vec<_> = exprs.iter().map(|&it| self.expr(it)).collect();
                self.step(*range, name, parts)
            };
            let parts = match kind {
                StmtKind::Null => continue,
                StmtKind::Compound(inner) => {
                    self.statements(inner, out);
                    continue;
                }
                &StmtKind::Assign { target, value } => vec![simple(":=", &[target, value])],
                &StmtKind::Call(call) => vec![simple("CALL", &[call])],
                StmtKind::Return(value) => vec![simple("RETURN", value.as_slice())],
                StmtKind::Escape => vec![simple("ESCAPE", &[])],
                StmtKind::Skip => vec![simple("SKIP", &[])],
                StmtKind::Alias { variable, target, body } => {
                    let head = simple("ALIAS", &[*target]);
                    self.declare(*variable);
                    vec![head, self.block(body)]
                }
                StmtKind::If { condition, then, otherwise } => {
                    let condition = self.expr(*condition);
                    if self.novelties.is_some() && !self.terms.can_be(condition, true) {
                        self.statements(otherwise, out);
                        continue;
                    }
                    vec![
                        self.step(*range, "IF", [condition]),
                        self.block(then),
                        self.block(otherwise),
                    ]
                }
                StmtKind::Case { selector, arms } => {
                    let mut parts = vec![simple("CASE", &[*selector])];
                    for arm in arms {
                        let mut labels: Vec<_> =
                            arm.labels.iter().map(|&it| self.expr(it)).collect();
                        labels.sort_unstable();
                        let first = arm.labels.first().map_or(*range, |&it| self.body[it].range);
                        let last = arm.body.last().map_or(first, |it| it.range);
                        parts.push(self.step(first.cover(last), "WHEN", labels));
                        parts.push(self.block(&arm.body));
                    }
                    parts
                }
                StmtKind::Repeat(repeat) => {
                    let controls = self.controls(repeat);
                    vec![self.step(*range, "REPEAT", controls), self.block(&repeat.body)]
                }
            };
            out.push(self.other("STATEMENT", parts));
        }
    }

    fn controls(&mut self, repeat: &Repeat) -> Vec<Term> {
        let mut controls = Vec::new();
        if let Some(increment) = repeat.increment {
            controls.extend(increment.exprs().map(|it| self.expr(it)));
            if increment.step.is_none() {
                controls.push(self.terms.make(Op::Number(Number::Integer(1)), []));
            }
            self.declare(increment.variable);
        }
        for (name, condition) in
            [("WHILE", repeat.while_condition), ("UNTIL", repeat.until_condition)]
        {
            let condition = condition.map(|it| self.expr(it));
            controls.extend(condition.map(|it| self.other(name, [it])));
        }
        controls
    }
}

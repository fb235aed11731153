//! What each variable may hold where it is read, over all paths through an algorithm.

use smallvec::SmallVec;

use super::declarations::{Algorithm, Variable};
use super::expr::{Access, ExprId, ExprKind, Exprs, Held, NameSet, VariableId};
use super::index::LocalKind;
use super::stmt::{Increment, Repeat, Stmt, StmtKind};
use crate::BinaryOp::{Add, Divide, Multiply, Subtract};

/// The state is copied at every branch, so tracing all of very many variables would take quadratic
/// time. The later ones count as holding any value.
const MOST_TRACED: usize = 512;

/// What each of the algorithm's variables holds; `None` where no path leads.
type State = Option<SmallVec<[Held; 16]>>;

struct Flow<'f> {
    exprs: &'f mut Exprs,
    first_variable: u32,
    /// The variables that a nested algorithm or an ALIAS may assign to at any time.
    shared: Vec<VariableId>,
    state: State,
    /// The states in which the innermost loop is left by ESCAPE, and by SKIP.
    escaped: State,
    skipped: State,
}

/// Fills in `held` and `names` in the algorithm's statements and in its `rules`.
pub(super) fn trace(
    exprs: &mut Exprs,
    variables: &[Variable],
    algorithm: &mut Algorithm,
    rules: impl Iterator<Item = ExprId>,
) {
    let own = &variables[algorithm.variables.start as usize..algorithm.variables.end as usize];
    let at_entry =
        |it: &Variable| if it.kind == LocalKind::Parameter { Held::OTHER } else { Held::UNSET };
    let mut flow = Flow {
        shared: shared_variables(exprs, algorithm),
        exprs,
        first_variable: algorithm.variables.start,
        state: Some(own.iter().take(MOST_TRACED).map(at_entry).collect()),
        escaped: None,
        skipped: None,
    };
    for (id, variable) in algorithm.variables().zip(own) {
        if let Some(initial) = variable.initial {
            flow.evaluate(initial);
            flow.set(id, flow.value_of(initial));
        }
    }
    flow.block(&mut algorithm.statements);
    for rule in rules {
        flow.evaluate(rule);
    }
}

fn shared_variables(exprs: &Exprs, algorithm: &Algorithm) -> Vec<VariableId> {
    let first_statement =
        algorithm.statements.first().map_or(algorithm.exprs.end, |it| it.exprs.start);
    let nested = exprs.run(&(algorithm.exprs.start..first_statement)).iter();
    let mut shared: Vec<_> = nested
        .filter_map(|it| match it.kind {
            ExprKind::Variable { id, access, .. } if access != Access::Read => Some(id),
            _ => None,
        })
        .collect();
    Stmt::walk(&algorithm.statements, &mut |statement, _| {
        if let StmtKind::Alias { target, .. } = statement.kind {
            shared.extend(exprs[exprs.root(target)].variable());
        }
    });
    shared.sort_unstable();
    shared
}

fn join(state: &mut State, other: State) {
    match (state.as_mut(), other) {
        (Some(state), Some(other)) => {
            for (held, other) in state.iter_mut().zip(other) {
                *held |= other;
            }
        }
        (None, other) => *state = other,
        (Some(_), None) => {}
    }
}

impl Flow<'_> {
    fn held(&mut self, id: VariableId) -> Option<&mut Held> {
        if self.shared.binary_search(&id).is_ok() {
            return None;
        }
        self.state.as_mut()?.get_mut(id.0.checked_sub(self.first_variable)? as usize)
    }

    fn set(&mut self, id: VariableId, value: Held) {
        if let Some(held) = self.held(id) {
            *held = value;
        }
    }

    fn value_of(&self, value: ExprId) -> Held {
        let expr = &self.exprs[value];
        match expr.names {
            Some(NameSet::Types) => Held::TYPE_NAMES,
            Some(NameSet::Roles) => Held::ROLE_NAMES,
            None if expr.kind == ExprKind::Aggregate && expr.first == value => {
                Held::EMPTY_AGGREGATE
            }
            None => Held::OTHER,
        }
    }

    fn evaluate(&mut self, root: ExprId) {
        for id in self.exprs.ids_within(root) {
            match self.exprs[id].kind {
                ExprKind::Variable { id: variable, access, .. } => {
                    let Some(now) = self.held(variable) else { continue };
                    let held = *now;
                    if access == Access::Update {
                        *now = Held::OTHER;
                    }
                    self.exprs[id].kind = ExprKind::Variable { id: variable, access, held };
                }
                ExprKind::Binary { .. } => {}
                _ => continue,
            }
            self.exprs[id].names = self.exprs.names_of(self.exprs[id].kind);
        }
    }

    fn block(&mut self, block: &mut [Stmt]) {
        for statement in block {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &mut Stmt) {
        match &mut statement.kind {
            StmtKind::Alias { target, body, .. } => {
                self.evaluate(*target);
                self.block(body);
            }
            &mut StmtKind::Assign { target, value } => {
                self.evaluate(value);
                self.evaluate(target);
                if let Some(variable) = self.exprs[target].variable() {
                    self.set(variable, self.value_of(value));
                }
            }
            StmtKind::Call(call) => self.evaluate(*call),
            StmtKind::Case { selector, arms } => {
                self.evaluate(*selector);
                let before = self.state.clone();
                let has_otherwise = arms.iter().any(|arm| arm.labels.is_empty());
                let mut after = before.clone().filter(|_| !has_otherwise);
                for arm in arms {
                    self.state.clone_from(&before);
                    for &label in &arm.labels {
                        self.evaluate(label);
                    }
                    self.block(&mut arm.body);
                    join(&mut after, self.state.take());
                }
                self.state = after;
            }
            StmtKind::Compound(body) => self.block(body),
            StmtKind::If { condition, then, otherwise } => {
                self.evaluate(*condition);
                let before = self.state.clone();
                self.block(then);
                let after_then = std::mem::replace(&mut self.state, before);
                self.block(otherwise);
                join(&mut self.state, after_then);
            }
            StmtKind::Repeat(repeat) => self.repeat(repeat),
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    self.evaluate(*value);
                }
                self.state = None;
            }
            StmtKind::Escape => join(&mut self.escaped, self.state.take()),
            StmtKind::Skip => join(&mut self.skipped, self.state.take()),
            StmtKind::Null => {}
        }
    }

    fn repeat(&mut self, repeat: &mut Repeat) {
        for limit in repeat.increment.into_iter().flat_map(Increment::exprs) {
            self.evaluate(limit);
        }
        let is_reached = self.state.is_some();
        self.assume_earlier_turns(&repeat.body);
        if let Some(condition) = repeat.while_condition {
            self.evaluate(condition);
        }
        let may_be_skipped = repeat.increment.is_some() || repeat.while_condition.is_some();
        let before = self.state.clone().filter(|_| may_be_skipped);
        let outer = (self.escaped.take(), self.skipped.take());
        self.block(&mut repeat.body);
        join(&mut self.state, std::mem::replace(&mut self.skipped, outer.1));
        repeat.can_turn_again = self.state.is_some() || !is_reached;
        match repeat.until_condition {
            Some(condition) => self.evaluate(condition),
            None if !may_be_skipped => self.state = None,
            None => {}
        }
        join(&mut self.state, before);
        join(&mut self.state, std::mem::replace(&mut self.escaped, outer.0));
    }

    /// Adds what an earlier turn may have assigned. Looking ahead once keeps nested loops from
    /// being traced an exponential number of times.
    fn assume_earlier_turns(&mut self, body: &[Stmt]) {
        Stmt::walk(body, &mut |statement, _| {
            let (variable, value) = match statement.kind {
                StmtKind::Assign { target, value } => match self.exprs[target].variable() {
                    // A value that is computed from the variable is unset whenever the variable was.
                    Some(variable) if self.is_made_from(value, variable) => return,
                    Some(variable) => (Some(variable), self.value_of(value)),
                    None => (self.exprs[self.exprs.root(target)].variable(), Held::OTHER),
                },
                StmtKind::Call(call) => {
                    for id in self.exprs.ids_within(call) {
                        if let ExprKind::Variable { id, access: Access::Update, .. } =
                            self.exprs[id].kind
                            && let Some(held) = self.held(id)
                        {
                            *held |= Held::OTHER;
                        }
                    }
                    return;
                }
                _ => return,
            };
            if let Some(held) = variable.and_then(|it| self.held(it)) {
                *held |= value;
            }
        });
    }

    /// Whether `value` is `variable + …` or the like, and so indeterminate whenever that is.
    fn is_made_from(&self, value: ExprId, variable: VariableId) -> bool {
        let Some(operator) = self.exprs[value].binary_operator() else { return false };
        matches!(operator, Add | Subtract | Multiply | Divide)
            && self
                .exprs
                .chain(value, operator)
                .iter()
                .any(|&it| self.exprs[it].variable() == Some(variable))
    }
}

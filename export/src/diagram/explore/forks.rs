//! The thick lines below a box: to subtypes as their constraints group them, or to extensions.

use express_model::{DeclId, SupertypeExpr};
use rustc_hash::FxHashSet;

use super::{Explorer, Role, Visit};
use crate::diagram::folds::Kind;
use crate::diagram::relations::End;
use crate::diagram::sketch::{Branch, Fork};

impl Explorer<'_> {
    pub(super) fn extensions(&mut self, visit: Visit) -> Fork {
        let extensions = self.model.type_def(visit.decl).map(|it| it.extensions.clone());
        let shapes =
            self.boxes(visit, Kind::Extensions, extensions.unwrap_or_default(), Role::Subtype);
        Fork { mark: None, branches: shapes.into_iter().map(Branch::Shape).collect() }
    }

    pub(super) fn subtypes(&mut self, visit: Visit) -> Fork {
        let model = self.model;
        let Some(entity) = model.entity(visit.decl) else { return Fork::default() };
        let mut unplaced = Unplaced {
            subtypes: entity.subtypes.iter().copied().collect(),
            allowance: self.allowance(visit, Kind::Subtypes, entity.subtypes.len()),
        };
        let unconstrained: Vec<_> =
            entity.subtypes.iter().copied().map(SupertypeExpr::Entity).collect();
        let constrained = entity.constraints.iter().filter_map(|&id| model[id].expr.as_ref());
        match self.branch(visit, None, constrained.chain(&unconstrained), &mut unplaced) {
            Some(Branch::Fork(fork)) => fork,
            lone => Fork { mark: None, branches: lone.into_iter().collect() },
        }
    }

    /// The branch for the operands of one supertype expression. A subtype that several name is
    /// drawn where it is named first.
    fn branch<'e>(
        &mut self,
        visit: Visit,
        mark: Option<&'static str>,
        operands: impl Iterator<Item = &'e SupertypeExpr<DeclId>>,
        unplaced: &mut Unplaced,
    ) -> Option<Branch> {
        let mut branches = Vec::new();
        let mut folded = Vec::new();
        for operand in operands {
            let inner_mark = match *operand {
                _ if unplaced.allowance == 0 => {
                    folded.extend(
                        operand
                            .entities(&|_| true)
                            .into_iter()
                            .filter(|it| unplaced.subtypes.remove(it)),
                    );
                    continue;
                }
                SupertypeExpr::Entity(subtype) => {
                    if unplaced.subtypes.remove(&subtype) {
                        unplaced.allowance -= 1;
                        branches.push(Branch::Shape(self.shape(
                            End::Decl(subtype),
                            Role::Subtype,
                            visit.distance + 1,
                        )));
                    }
                    continue;
                }
                SupertypeExpr::OneOf(_) => Some("1"),
                SupertypeExpr::And(_) => Some("&"),
                SupertypeExpr::AndOr(_) => None,
            };
            match self.branch(visit, inner_mark, operand.operands().iter(), unplaced) {
                Some(Branch::Fork(fork)) if mark.is_none() && fork.mark.is_none() => {
                    branches.extend(fork.branches)
                }
                inner => branches.extend(inner),
            }
        }
        branches.extend(self.fold_declarations(visit, Kind::Subtypes, &folded).map(Branch::Shape));
        if branches.len() > 1 {
            Some(Branch::Fork(Fork { mark, branches }))
        } else {
            branches.pop()
        }
    }
}

/// The subtypes that have no branch yet, and how many more may get one.
struct Unplaced {
    subtypes: FxHashSet<DeclId>,
    allowance: usize,
}

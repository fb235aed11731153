//! Makes the catalogue's functions, procedures, global rules and constants.

use express_model::DeclId;
use express_model::body::{AlgorithmKind, LocalKind};

use super::item::Item;
use super::{Algorithm, Constant, GlobalRule, Parameter};

impl Item<'_> {
    pub(super) fn algorithm(&self, id: DeclId) -> Option<Algorithm> {
        let lowered = self.body.algorithms.iter().find(|it| it.id == id)?;
        let variables = lowered.variables().map(|it| &self.body[it]);
        let parameters = variables.filter(|it| it.kind == LocalKind::Parameter).filter_map(|it| {
            let ty = self.type_tree(it.written_type?);
            Some(Parameter { name: it.name.text().into(), var: it.is_var, ty })
        });
        Some(Algorithm {
            declaration: self.world.declaration(id)?,
            parameters: parameters.collect(),
            result: match lowered.kind {
                AlgorithmKind::Function { result } => Some(self.type_tree(result)),
                _ => None,
            },
            calls: self.calls(self.body.exprs.run(&lowered.exprs)),
        })
    }

    pub(super) fn global_rule(&self, id: DeclId) -> Option<GlobalRule> {
        let lowered = self.body.algorithms.iter().find(|it| it.id == id)?;
        let AlgorithmKind::Rule { populations } = &lowered.kind else { return None };
        Some(GlobalRule {
            declaration: self.world.declaration(id)?,
            entities: self.world.ids(populations),
            rules: self.rules(id),
            calls: self.calls(self.body.exprs.run(&lowered.exprs)),
        })
    }

    pub(super) fn constant(&self, id: DeclId) -> Option<Constant> {
        let lowered = self.body.constants.iter().find(|it| it.id == id)?;
        Some(Constant {
            declaration: self.world.declaration(id)?,
            ty: self.type_tree(lowered.ty),
            value: self.expression(lowered.value),
        })
    }
}

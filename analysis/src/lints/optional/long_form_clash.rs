//! Two wholly interfaced schemas that give one name to different things. That is legal while the name
//! is not used, but a long form cannot keep both.

use express_syntax::SyntaxKind;
use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashSet;

use crate::facts::Finding;
use crate::model::{DeclId, Def, ItemPlace, Lookup, Model};
use crate::source::Source;
use crate::{Rule, msg};

pub(super) fn check(source: Source<'_>, model: &Model) -> Vec<Finding> {
    let clauses = source.parse.items_of(SyntaxKind::Interface).filter_map(|(index, item)| {
        let clause = ast::Interface::cast(item.node()).filter(|it| !it.has_list())?;
        let resolved = model.item_at(ItemPlace { file: source.file.into(), item: index as u32 })?;
        Some((clause.schema()?.range(), resolved.schema, resolved.interfaced?))
    });
    let clauses: Vec<_> = clauses.collect();
    if clauses.len() < 2 {
        return Vec::new();
    }
    let is_second = |&id: &DeclId| model.declared_anywhere(&model[id].name).nth(1) == Some(id);
    let contested: Vec<&str> = model.decls().filter(is_second).map(|it| &*model[it].name).collect();
    let (mut findings, mut reported) = (Vec::new(), FxHashSet::default());
    for of_schema in clauses.chunk_by(|a, b| a.1 == b.1) {
        for &name in &contested {
            let mut first = None;
            if !matches!(model.lookup(of_schema[0].1, None, name), Lookup::Ambiguous(..)) {
                continue;
            }
            for &(range, schema, from) in of_schema {
                // A clash within one interfaced schema is reported in that schema.
                let Lookup::Found(binding) = model.lookup(from, None, name) else { continue };
                let (one, other) = (*first.get_or_insert(binding.decl), binding.decl);
                if one != other && reported.insert((schema, name)) {
                    let message = msg!(
                        ambiguous_name,
                        name,
                        one = model.schema_name(one),
                        other = model.schema_name(other)
                    );
                    findings
                        .push_mut(Finding::new(Rule::LongFormClash, range, message))
                        .help(msg!(help_long_form_clash))
                        .see(Def::Decl(one), msg!(one_declared_here))
                        .see(Def::Decl(other), msg!(other_declared_here));
                }
            }
        }
    }
    findings
}

//! The members of a select that mostly have an inverse back to the attribute that holds it. One that
//! has none, or spells its name a little differently, was probably overlooked.

use crate::base::db::Db;
use crate::facts::Finding;
use crate::model::{AttrId, Def, Model, locate, spelling};
use crate::source::Source;
use crate::{Message, Rule, msg};

/// Members and inverses are held against each other in pairs, so longer lists are passed over.
const MOST_COMPARED: usize = 200;

/// `inverses` are the file's inverse attributes, each with the attribute after its FOR.
pub(super) fn check(
    db: &dyn Db,
    source: Source<'_>,
    model: &Model,
    mut inverses: Vec<(AttrId, AttrId)>,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut report = |def: Def, model_inverse: AttrId, message: Message| {
        if let Some(site) = locate(db, model, def).filter(|it| it.source.file == source.file) {
            findings
                .push_mut(Finding::new(Rule::UnevenInverse, site.name, message))
                .see(Def::Attr(model_inverse), msg!(a_siblings_inverse));
        }
    };
    inverses.sort_by_key(|it| it.1);
    for group in
        inverses.chunk_by(|a, b| a.1 == b.1).filter(|it| (2..=MOST_COMPARED).contains(&it.len()))
    {
        let target = group[0].1;
        let members: Vec<_> = model.possible_entities(model[target].ty.innermost()).collect();
        if !(3..=MOST_COMPARED).contains(&members.len()) {
            continue;
        }
        let name = |it: &(AttrId, AttrId)| &*model[it.0].name;
        let namesakes = |one: &(AttrId, AttrId)| {
            group.iter().filter(|it| name(it).eq_ignore_ascii_case(name(one))).count()
        };
        let Some(usual) = group.iter().rev().max_by_key(|it| namesakes(it)) else { continue };
        for inverse in group.iter().filter(|it| namesakes(it) < namesakes(usual)) {
            if spelling::suggest(name(inverse), &[name(usual)]).is_some() {
                report(
                    Def::Attr(inverse.0),
                    usual.0,
                    msg!(inverse_name_differs, name = name(inverse), usual = name(usual)),
                );
            }
        }
        let has_one = |member| {
            group.iter().any(|it| {
                model.is_a(member, model[it.0].owner) || model.is_a(model[it.0].owner, member)
            })
        };
        let lacking: Vec<_> = members.iter().filter(|&&it| !has_one(it)).collect();
        if 3 * lacking.len() <= members.len() {
            for &member in lacking {
                let message = msg!(
                    member_lacks_inverse,
                    name = &*model[member].name,
                    attribute = model.full_name(target)
                );
                report(Def::Decl(member), usual.0, message);
            }
        }
    }
    findings
}

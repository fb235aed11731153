//! Qualifiers that always give an indeterminate value, so that their rule is never violated.

use express_syntax::TextRange;

use super::context::Context;
use crate::body::{Constant, ExprId, ExprKind, Found};
use crate::facts::Followup;
use crate::model::{DeclId, Def, Fit, Ty};
use crate::{Rule, msg};

/// `SELF\door.height`, where only a subtype of `door` has a height.
pub(super) fn attribute(cx: &mut Context<'_, '_>, base: ExprId, range: TextRange, found: Found) {
    if let (ExprKind::Group { entity: Some(group), .. }, Found::Possible(attr)) =
        (cx.body[base].kind, found)
    {
        let (name, owner) = (cx.body.text(range), cx.name_of(cx.model[attr].owner));
        cx.report(
            Rule::ImpossibleAttribute,
            range,
            msg!(group_lacks_attribute, group = cx.name_of(group), name),
        )
        .help(msg!(help_attribute_owner, owner, name))
        .see_declaration(Def::Attr(attr));
    }
}

pub(super) fn group(
    cx: &mut Context<'_, '_>,
    base: ExprId,
    range: TextRange,
    entity: Option<DeclId>,
) {
    let Some(group) = entity else { return };
    let reason = match cx.model.fit(cx.ty(base), &Ty::Named(group)) {
        Fit::Yes => return,
        Fit::Doubtful => msg!(help_kept_apart),
        Fit::No if cx.model[cx.body.schema].lacks_sources => return,
        Fit::No => msg!(help_unconnected),
    };
    let message = msg!(impossible_group, ty = cx.shown_type(base), group = cx.body.text(range));
    cx.report(Rule::ImpossibleGroup, range, message)
        .help(reason)
        .see_declaration(Def::Decl(group))
        .then(Followup::NeedsWholeSchema);
}

pub(super) fn index(cx: &mut Context<'_, '_>, base: ExprId, position: ExprId) {
    if let Some(index) = cx.body[position].constant.and_then(Constant::integer)
        && let Ty::Aggregate(aggregate) = cx.model.shape(cx.ty(base))
        && aggregate.lacks_index(index)
    {
        cx.report_expr(
            Rule::ImpossibleIndex,
            position,
            msg!(impossible_index, ty = cx.shown_type(base), index),
        );
    }
}

//! Strings that name something real, and still can never match.

use super::context::Context;
use crate::body::{ExprId, Meaning, NameInString, StringUse};
use crate::facts::Followup;
use crate::model::{AttrId, Def, Fit};
use crate::{Rule, msg};

pub(super) fn check(cx: &mut Context<'_, '_>, string: &NameInString) {
    match (string.usage, string.meaning) {
        (StringUse::Tested { .. }, _) => lower_case(cx, string),
        (StringUse::RoleOf(used), Meaning::Role(_, attr)) => {
            impossible_role(cx, string, used, attr)
        }
        (StringUse::RoleOf(_), _) => {}
    }
}

/// `'yard.crane' IN TYPEOF(SELF)`
fn lower_case(cx: &mut Context<'_, '_>, NameInString { text, .. }: &NameInString) {
    // With no early way out, many bytes are tested at once.
    if text.value.bytes().fold(false, |any, byte| any | byte.is_ascii_lowercase()) {
        let whole = text.whole();
        cx.report(
            Rule::LowerCaseString,
            whole.written().unwrap_or(text.range),
            msg!(lower_case_string, text = whole.text),
        )
        .suggest_in_string(whole, whole.text, true);
    }
}

/// `USEDIN(driver, 'YARD.CRANE.LIFTS')`, where a crane lifts only loads.
fn impossible_role(cx: &mut Context<'_, '_>, string: &NameInString, used: ExprId, attr: AttrId) {
    let holds = cx.model.value_type(attr);
    if cx.model.can_refer(holds, cx.ty(used)) != Fit::Yes {
        let message =
            msg!(impossible_role, holds = cx.model.display(holds), used = cx.shown_type(used));
        cx.report(Rule::ImpossibleRole, string.text.range, message)
            .see_declaration(Def::Attr(attr))
            .then(Followup::NeedsWholeSchema);
    }
}

//! Signature help: the attributes of the record that is being written.

use express_analysis::ide::SignatureHelp;
use express_analysis::{TextRange, TextSize};
use express_model::Def;
use tower_lsp::lsp_types as lsp;

use super::cursor::Cursor;
use super::revision::Revision;
use crate::lsp::features::signature::convert;

pub(in crate::lsp) fn help(revision: &Revision, at: lsp::Position) -> Option<lsp::SignatureHelp> {
    let (file, joined, offset) = (revision.file()?, revision.joined()?, revision.offset(at));
    let (cursor, _) = Cursor::before(file, offset, |it| it.span.end > offset);
    let program = joined.compiled().program();
    let ((entity, slots), model) = (cursor.layout(file, program)?, program.model());
    let mut label = format!("{}(", &*model[entity].name);
    let mut parameters = Vec::new();
    for slot in &slots {
        let attribute = &model[slot.declarations[0]];
        let ty = match (slot.is_derived, slot.is_optional) {
            (true, _) => "*".into(),
            (_, true) => format!("OPTIONAL {}", model.display(&attribute.ty)),
            (_, false) => model.display(&attribute.ty),
        };
        label += if parameters.is_empty() { "" } else { ", " };
        let start = TextSize::of(&label);
        label += &format!("{} : {ty}", &*attribute.name);
        parameters.push(TextRange::new(start, TextSize::of(&label)));
    }
    label.push(')');
    let (argument, view) = (cursor.record()?.1, revision.view(joined));
    let chinese = slots.get(argument).and_then(|slot| {
        Some(view.analysis().chinese_name(model, Def::Attr(slot.declarations[0]))?.marked())
    });
    let help = SignatureHelp { label, parameters, argument, documentation: chinese };
    Some(convert(revision.profile(), help))
}

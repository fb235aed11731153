//! Code actions: the fixes of one diagnostic, of a declaration's misreadings and of a whole file, and
//! what an author may want to do at a place.

use std::sync::Arc;

use express_analysis::ide::Action;
use express_analysis::{Diagnostic, Fix, Language, Rule, msg};
use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::lsp_types::{self as lsp, CodeAction, CodeActionKind, CodeActionOrCommand, Url};

use super::{diagnostics, moves, suppress};
use crate::fixes::safe_fix;
use crate::gate;
use crate::lsp::profile::{ClientProfile, PICK_REFERENCE};
use crate::lsp::view::View;
use crate::project::File;

const QUICK_FIX: CodeActionKind = CodeActionKind::QUICKFIX;
const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.express");
const REWRITE: CodeActionKind = CodeActionKind::REFACTOR_REWRITE;
pub(in crate::lsp) const KINDS: [CodeActionKind; 4] = [QUICK_FIX, FIX_ALL, REWRITE, moves::KIND];
/// Carries an action's edit, for a client that knows only commands.
pub(in crate::lsp) const APPLY_EDIT: &str = "express-lsp.applyEdit";
/// A selection may hold thousands of findings, which is too many for a menu.
const MOST_DIAGNOSTICS: usize = 100;

/// In the order in which they are shown.
pub(in crate::lsp) struct Offer {
    pub(in crate::lsp) actions: Vec<CodeAction>,
    pub(in crate::lsp) batches: Vec<Batch>,
    pub(in crate::lsp) last: Vec<CodeAction>,
    pub(in crate::lsp) profile: Arc<ClientProfile>,
    pub(in crate::lsp) language: Language,
}

/// Many safe fixes as one action, which has no edit until it is proved.
#[derive(Clone, Serialize, Deserialize)]
pub(in crate::lsp) struct Batch {
    pub(in crate::lsp) uri: Url,
    pub(in crate::lsp) version: Option<i32>,
    pub(in crate::lsp) scope: Scope,
    pub(in crate::lsp) fixes: usize,
    /// How many diagnostics the scope holds, with a safe fix or without.
    pub(in crate::lsp) total: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::lsp) enum Scope {
    /// Between these offsets.
    MisreadingsOfDeclaration(u32, u32),
    MisreadingsOfFile,
    SafeFixes,
}

impl Scope {
    pub(in crate::lsp) fn holds(self, diagnostic: &Diagnostic) -> bool {
        match self {
            Self::MisreadingsOfDeclaration(start, end) => {
                diagnostic.rule.is_ocr() && (start..=end).contains(&diagnostic.range.start().into())
            }
            Self::MisreadingsOfFile => diagnostic.rule.is_ocr(),
            Self::SafeFixes => true,
        }
    }
}

impl Batch {
    fn new(view: &View, file: &File, scope: Scope, all: &[Diagnostic]) -> Self {
        let held = || all.iter().filter(|one| scope.holds(one));
        let is_own = |fix: &&Fix| fix.file.is_none_or(|target| target == file.id);
        let fixes = held().filter_map(safe_fix).filter(is_own).count();
        Self {
            uri: view.uri(file),
            version: view.version(file),
            scope,
            fixes,
            total: held().count(),
        }
    }

    pub(in crate::lsp) fn action(&self, language: Language) -> CodeAction {
        let (count, total) = (self.fixes, self.total);
        let misreadings = |scope: &str| {
            if count == total {
                msg!(action_fix_misreadings, count, scope)
            } else {
                msg!(action_fix_certain_misreadings, count, total, scope)
            }
        };
        let (title, kind) = match self.scope {
            Scope::MisreadingsOfDeclaration(..) => (misreadings("declaration"), QUICK_FIX),
            Scope::MisreadingsOfFile => (misreadings("file"), QUICK_FIX),
            Scope::SafeFixes => (msg!(action_fix_all), FIX_ALL),
        };
        CodeAction { title: title.words(language), kind: Some(kind), ..Default::default() }
    }
}

pub(in crate::lsp) fn offer(view: &View, file: &File, params: &lsp::CodeActionParams) -> Offer {
    let range = view.text_range(file, params.range);
    let all = view.snapshot.diagnostics(file);
    let here = all.iter().filter(|one| one.range.intersect(range).is_some());
    let here: Vec<_> = here.take(MOST_DIAGNOSTICS).collect();
    let only = params.context.only.as_deref();

    let (mut actions, mut batches, mut last) = (Vec::new(), Vec::new(), Vec::new());
    if wants_quick_fixes(params) {
        for diagnostic in &here {
            let fixes = diagnostic.fixes.iter().enumerate();
            actions.extend(
                fixes.filter_map(|(rank, fix)| quick_fix(view, file, diagnostic, fix, rank == 0)),
            );
            actions.extend(pick_reference(view, file, diagnostic));
            let suppression = suppress::fix(view, file, diagnostic);
            let action = suppression.and_then(|fix| quick_fix(view, file, diagnostic, &fix, false));
            if !last
                .iter()
                .any(|known: &CodeAction| Some(&known.edit) == action.as_ref().map(|it| &it.edit))
            {
                last.extend(action);
            }
        }
        if let Some(misreading) = here.iter().find(|one| one.rule.is_ocr()) {
            batches.extend(wider_repairs(view, file, misreading, &all));
        }
    }
    let is_wanted = |kind: &CodeActionKind| only.is_none_or(|only| includes(only, kind));
    let suggestions = view.analysis().actions(file.id, range).into_iter();
    let suggestions = suggestions.filter_map(|it| suggestion(view, file, it, &all));
    actions.extend(suggestions.filter(|it| it.kind.as_ref().is_some_and(is_wanted)));
    if is_wanted(&moves::KIND) {
        last.extend(moves::offer(view, file, params.range.start));
    }
    // It is offered only on request, or the editor would show a light bulb on every line.
    if only.is_some_and(|only| includes(only, &FIX_ALL)) {
        batches.push(Batch::new(view, file, Scope::SafeFixes, &all));
    }
    batches.retain(|batch| batch.fixes > 0 && gate::may_change(file).is_ok());
    Offer { actions, batches, last, profile: view.profile.clone(), language: view.language() }
}

pub(in crate::lsp) fn wants_quick_fixes(params: &lsp::CodeActionParams) -> bool {
    params.context.only.as_deref().is_none_or(|only| includes(only, &QUICK_FIX))
}

/// A client that declares no support for literal actions takes only commands.
pub(in crate::lsp) fn in_clients_form(
    actions: Vec<CodeAction>,
    profile: &ClientProfile,
) -> lsp::CodeActionResponse {
    let convert = |action: CodeAction| {
        if profile.action_literals {
            return Some(CodeActionOrCommand::CodeAction(action));
        }
        let edit = action.edit.filter(|_| profile.applies_edits);
        let apply = edit.map(|edit| {
            lsp::Command::new(action.title, APPLY_EDIT.into(), Some(vec![json!(edit)]))
        });
        apply.or(action.command).map(CodeActionOrCommand::Command)
    };
    actions.into_iter().filter_map(convert).collect()
}

/// A kind includes those that extend its name after a dot.
fn includes(wanted: &[CodeActionKind], kind: &CodeActionKind) -> bool {
    wanted.iter().any(|wanted| {
        let rest = kind.as_str().strip_prefix(wanted.as_str());
        wanted.as_str().is_empty()
            || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    })
}

/// One that the gate declines is shown greyed, with the reason, where the client can do that.
fn quick_fix(
    view: &View,
    file: &File,
    diagnostic: &Diagnostic,
    fix: &Fix,
    is_best: bool,
) -> Option<CodeAction> {
    let target = fix.file.unwrap_or(file.id);
    let action = CodeAction {
        title: view.words(&fix.title),
        kind: Some(QUICK_FIX),
        diagnostics: Some(vec![diagnostics::convert(view, file, diagnostic)]),
        ..Default::default()
    };
    match view.workspace_edit(fix.edits.iter().map(|edit| (target, edit))) {
        Ok(edit) => {
            let is_preferred = view.profile.preferred_actions.then_some(is_best);
            Some(CodeAction { edit: Some(edit), is_preferred, ..action })
        }
        Err(reason) => {
            let disabled = Some(lsp::CodeActionDisabled { reason: view.words(&reason) });
            view.profile.disabled_actions.then_some(CodeAction { disabled, ..action })
        }
    }
}

/// It is a quick fix where there is a finding to mend.
fn suggestion(view: &View, file: &File, action: Action, all: &[Diagnostic]) -> Option<CodeAction> {
    let Action { title, subject, file: target, edits } = action;
    let fix = Fix { title, safe: false, file: Some(target), edits };
    let is_mended = |it: &&Diagnostic| it.range.intersect(subject).is_some_and(|it| !it.is_empty());
    if let Some(diagnostic) = all.iter().find(is_mended) {
        return quick_fix(view, file, diagnostic, &fix, false);
    }
    Some(CodeAction {
        title: view.words(&fix.title),
        kind: Some(REWRITE),
        edit: Some(view.workspace_edit(fix.edits.iter().map(|edit| (target, edit))).ok()?),
        ..Default::default()
    })
}

fn pick_reference(view: &View, file: &File, diagnostic: &Diagnostic) -> Option<CodeAction> {
    if diagnostic.rule != Rule::MissingReference || !view.profile.picks_references {
        return None;
    }
    let title = view.words(&msg!(action_pick_reference));
    let arguments = Some(vec![json!(view.uri(file))]);
    Some(CodeAction {
        command: Some(lsp::Command::new(title.clone(), PICK_REFERENCE.into(), arguments)),
        title,
        kind: Some(QUICK_FIX),
        diagnostics: Some(vec![diagnostics::convert(view, file, diagnostic)]),
        ..Default::default()
    })
}

/// Each is offered only if it does more than the narrower one.
fn wider_repairs(
    view: &View,
    file: &File,
    misreading: &Diagnostic,
    all: &[Diagnostic],
) -> Vec<Batch> {
    let declaration = view.analysis().declaration_range(file.id, misreading.range.start());
    let declaration = declaration.unwrap_or(misreading.range);
    let declaration =
        Scope::MisreadingsOfDeclaration(declaration.start().into(), declaration.end().into());
    let mut batches = Vec::new();
    let mut narrower = usize::from(safe_fix(misreading).is_some());
    for scope in [declaration, Scope::MisreadingsOfFile] {
        let batch = Batch::new(view, file, scope, all);
        if batch.fixes > narrower {
            narrower = batch.fixes;
            batches.push(batch);
        }
    }
    batches
}

//! Signature help, for functions, procedures, built-ins and entity constructors.

use express_syntax::SyntaxKind::*;
use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, TextSize};

use super::words::summary;
use crate::model::{Callable, DeclId, DeclKind, Def, Returns};
use crate::semantics::{Cursor, Semantics, range_at};
use crate::{Analysis, FileId, Language};

/// A longer head is shown with a line for each parameter.
const LONGEST_LINE: usize = 72;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SignatureHelp {
    pub label: String,
    /// Byte ranges of `label`.
    pub parameters: Vec<TextRange>,
    /// The position of the argument that is being written, which may be past the last parameter.
    pub argument: usize,
    /// Plain text.
    pub documentation: Option<String>,
}

impl Analysis {
    /// The innermost call that is open at `offset`.
    pub fn signature_help(
        &self,
        file: FileId,
        offset: TextSize,
        language: Language,
    ) -> Option<SignatureHelp> {
        let Cursor { view, offset, .. } = Cursor::typing(self.db(), file, offset)?;
        let tokens = view.tokens();
        let position = tokens.position(offset);
        let is_call = |&opener: &usize| {
            tokens.kind(opener) == LParen
                && matches!(tokens.kind_before(opener, 1), Ident | BuiltIn)
                && !matches!(tokens.kind_before(opener, 2), FunctionKw | ProcedureKw | FromKw)
        };
        let opener = tokens.open_brackets(position).find(is_call)?;
        let callee = view.guess_name(opener - 1)?;
        let mut help = of_callee(view.sema, callee)?;
        let before = tokens.inside(opener).take_while(|&it| it < position);
        help.argument = before.filter(|&it| tokens.kind(it) == Comma).count();
        help.documentation = summary(view.sema, callee, language);
        Some(help)
    }
}

pub(super) fn of_callee(sema: Semantics<'_>, callee: Def) -> Option<SignatureHelp> {
    let model = sema.model;
    match callee {
        Def::BuiltIn(built_in) => Some(of_built_in(built_in)),
        Def::Decl(id) => match &model[id].kind {
            DeclKind::Function(it) | DeclKind::Procedure(it) => Some(of_algorithm(sema, id, it)),
            DeclKind::Entity(_) => {
                let param =
                    |it| format!("{} : {}", sema.name(Def::Attr(it)), sema.attribute_type(it));
                Some(SignatureHelp::new(
                    &model[id].name,
                    model.constructor_params(id).map(param),
                    None,
                ))
            }
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn of_algorithm(sema: Semantics<'_>, id: DeclId, callable: &Callable) -> SignatureHelp {
    let node = || sema.site(Def::Decl(id)).map(|it| it.node);
    let params = callable.params.iter().enumerate().map(|(position, param)| {
        let written = || {
            let params = ast::Algorithm::cast(node()?)?.params();
            params.flat_map(|it| it.names().map(move |_| it)).nth(position)?.ty()
        };
        let var = if param.is_var { "VAR " } else { "" };
        format!("{var}{} : {}", param.name, sema.display(&param.ty, written))
    });
    let result = matches!(sema.model[id].kind, DeclKind::Function(_))
        .then(|| sema.display(&callable.result, || ast::FunctionDecl::cast(node()?)?.result()));
    SignatureHelp::new(&sema.model[id].name, params, result)
}

pub(super) fn of_built_in(built_in: crate::model::BuiltIn) -> SignatureHelp {
    let result = match built_in.result() {
        Returns::Plain(crate::model::Ty::Simple(simple)) => Some(simple.to_string()),
        Returns::Argument => built_in.params()[0].0.split_once(" : ").map(|it| it.1.into()),
        Returns::Names => Some("SET OF STRING".into()),
        Returns::Users => Some("BAG OF GENERIC".into()),
        Returns::Plain(_) | Returns::Nothing => None,
    };
    SignatureHelp::new(built_in.name(), built_in.params().iter().map(|it| it.0.into()), result)
}

impl SignatureHelp {
    fn new(name: &str, params: impl Iterator<Item = String>, result: Option<String>) -> Self {
        let mut label = name.to_owned();
        let mut parameters = Vec::new();
        for param in params {
            label += if parameters.is_empty() { "(" } else { "; " };
            parameters.push(range_at(label.len(), param.len()));
            label += &param;
        }
        label += if parameters.is_empty() { "" } else { ")" };
        label.extend(result.map(|it| format!(" : {it}")));
        Self { label, parameters, argument: 0, documentation: None }
    }

    /// The head of the declaration, on as many lines as it needs.
    pub(super) fn wrapped(&self, keyword: &str) -> Vec<String> {
        let is_long = self.label.len() > LONGEST_LINE && self.parameters.len() > 1;
        let breaks = self.parameters.iter().filter(|_| is_long).map(|it| usize::from(it.start()));
        let cuts: Vec<_> = [0].into_iter().chain(breaks).chain([self.label.len()]).collect();
        let line = |cut: &[usize]| {
            format!("{} {}", if cut[0] == 0 { keyword } else { " " }, &self.label[cut[0]..cut[1]])
        };
        cuts.windows(2).map(line).collect()
    }
}

#[cfg(test)]
mod tests;

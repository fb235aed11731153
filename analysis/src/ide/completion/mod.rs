//! Completion: `context` says what can be written, `candidates` finds and ranks it, and this
//! describes the best.

mod blocks;
mod candidates;
mod context;
mod keywords;
mod restraint;
mod strings;
mod wanted;

use express_syntax::SyntaxKind::*;
use express_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::signature;
use super::words::{explained, summary};
use crate::lints::fixes::interface_edit;
use crate::model::{DeclId, Def, Provider, Ty};
use crate::semantics::{Cursor, Semantics, SymbolKind, on_boundary, token_before};
use crate::{Analysis, FileId, Language, TextEdit};
use candidates::{Candidates, Choice, Form};
use context::Context;

const MOST_COMPLETIONS: usize = 100;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Completions {
    /// The part of a word that is typed already, which a completion replaces.
    pub range: TextRange,
    /// The best matches, best first. More typing may bring others.
    pub items: Vec<Completion>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    /// None for a keyword.
    pub kind: Option<SymbolKind>,
    pub chinese: Option<String>,
    /// Its type, its signature, or the schema that it is taken from.
    pub detail: Option<String>,
    /// The schema that declares it, if that is another one and is interfaced already.
    pub schema: Option<String>,
    /// Plain text.
    pub documentation: Option<String>,
    pub text: String,
    /// To insert instead of `text`, with tab stops.
    pub snippet: Option<String>,
    /// Adds the interface clause that the name needs.
    pub import: Option<TextEdit>,
}

impl Analysis {
    pub fn completions(
        &self,
        file: FileId,
        offset: TextSize,
        language: Language,
    ) -> Option<Completions> {
        let text = self.text(file);
        let (before, after) = text.split_at(on_boundary(&text, offset).into());
        let start = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let range = TextRange::new(TextSize::of(start), TextSize::of(before));
        let cursor = Cursor::typing(self.db(), file, range.start())?;
        let found = gather(&cursor, &text[range])?;
        let describer = Describer {
            cursor: &cursor,
            language,
            next: after.trim_start_matches([' ', '\t']).chars().next(),
        };
        let mut seen = FxHashSet::default();
        let distinct = found.into_iter().filter(|&it| seen.insert(key(it)));
        let items = distinct.filter_map(|it| describer.describe(it)).take(MOST_COMPLETIONS);
        Some(Completions { range, items: items.collect() })
    }
}

fn gather<'db>(cursor: &Cursor<'db>, typed: &str) -> Option<Vec<Choice<'db>>> {
    let Cursor { view, offset, .. } = cursor;
    let mut candidates = Candidates::new(cursor, typed);
    let position = view.tokens().position(*offset);
    let before =
        token_before(view.source.parse, *offset).map(|it| (it.kind(), it.range().end() > *offset));
    match before {
        Some((StringLiteral, true)) if view.tokens().kind(position) == StringLiteral => {
            candidates.add_in_string(position)
        }
        Some((UnclosedString, is_inside)) => {
            candidates.add_in_string(position.checked_sub(usize::from(!is_inside))?)
        }
        Some(
            (TailRemark | UnclosedRemark | RealLiteral, _)
            | (EmbeddedRemark | EncodedStringLiteral, true),
        ) => return None,
        _ if typed.starts_with(|c: char| c.is_ascii_digit()) => return None,
        _ if restraint::may_end_a_line(typed) => {}
        _ => {
            let context = Context::at(view, position);
            // With nothing typed, the user has asked for the list.
            let is_new_name = context.expects_new_name && !typed.is_empty();
            if is_new_name && !restraint::looks_like_a_keyword(typed) {
                return Some(Vec::new());
            }
            for keyword in context.keywords {
                candidates.add_keyword(keywords::label(keyword), Choice::Keyword(keyword));
            }
            if let Some(closer) = context.closer.and_then(|it| it.text()) {
                candidates.add_keyword(closer, Choice::Closer(closer));
            }
            if !is_new_name {
                candidates.add_names(&context.names, &context.listed);
            }
        }
    }
    Some(candidates.best_first())
}

/// Equal for choices that would write the same.
fn key(choice: Choice<'_>) -> (String, &str) {
    match choice {
        Choice::Keyword(text) | Choice::Closer(text) => (keywords::label(text).into(), ""),
        Choice::Name(sema, def, form) => {
            let owner =
                sema.owner(def).filter(|_| matches!(form, Form::Interfaced | Form::Unambiguous));
            (sema.name(def).to_ascii_lowercase(), owner.map_or("", |it| sema.name(it)))
        }
    }
}

struct Describer<'a, 'db> {
    cursor: &'a Cursor<'db>,
    language: Language,
    /// The first character after the cursor, other than a space.
    next: Option<char>,
}

impl Describer<'_, '_> {
    fn describe(&self, choice: Choice<'_>) -> Option<Completion> {
        match choice {
            Choice::Keyword(snippet) => Some(self.keyword(snippet)),
            Choice::Closer(closer) => Some(self.keyword(&format!("{closer};"))),
            Choice::Name(sema, def, form) => self.name(sema, def, form),
        }
    }

    fn keyword(&self, snippet: &str) -> Completion {
        let label = keywords::label(snippet);
        let has_stops = snippet.contains('$');
        // Before other text, the keyword's own continuation is likely there already.
        let ends_line = self.next.is_none_or(|it| "\r\n".contains(it));
        let is_free =
            ends_line || !snippet.ends_with(';') && self.next.is_some_and(|it| ";)".contains(it));
        Completion {
            label: label.into(),
            documentation: label.split(' ').next().and_then(|it| explained(it, self.language)),
            text: if ends_line && !has_stops { snippet } else { label }.into(),
            snippet: (has_stops && is_free).then(|| snippet.into()),
            ..Completion::default()
        }
    }

    fn name(&self, sema: Semantics<'_>, def: Def, form: Form) -> Option<Completion> {
        let (name, meaning) = (sema.name(def), sema.unaliased(def));
        let qualified =
            || sema.owner(def).map_or(name.into(), |it| format!("{}.{name}", sema.name(it)));
        let is_ambiguous =
            || sema.model.name_id(name).is_some_and(|it| sema.model.enum_items_named(it).len() > 1);
        let text = match form {
            Form::InString => name.to_ascii_uppercase(),
            Form::InStringWithSchema => qualified().to_ascii_uppercase(),
            Form::Unambiguous if is_ambiguous() => qualified(),
            _ => name.into(),
        };
        let kind = sema.kind(def);
        let signature = matches!(kind, SymbolKind::Function | SymbolKind::Procedure)
            .then(|| signature::of_callee(sema, meaning))
            .flatten();
        let is_call = signature.as_ref().is_some_and(|it| !it.parameters.is_empty())
            && self.next != Some('(')
            && self.cursor.view.item.kind() != Interface;
        let mut completion = Completion {
            label: if form == Form::Unambiguous { name.into() } else { text.clone() },
            kind: Some(kind),
            chinese: sema.chinese_name(meaning).map(|it| it.text.into()),
            detail: signature.map(|it| it.label).or_else(|| type_of(sema, meaning)),
            schema: match meaning {
                Def::Decl(id) if form != Form::Interfaced => self.other_schema(sema, id),
                _ => None,
            },
            documentation: summary(sema, meaning, self.language),
            snippet: is_call.then(|| format!("{text}($0)")),
            text,
            import: None,
        };
        if let (Form::Interfaced, Def::Decl(id)) = (form, def) {
            self.interface(sema, id, &mut completion)?;
        }
        (!name.is_empty()).then_some(completion)
    }

    fn other_schema(&self, sema: Semantics<'_>, id: DeclId) -> Option<String> {
        let schema = sema.model[id].schema;
        let name = sema.model[schema].name.as_deref();
        name.filter(|_| schema != self.cursor.view.schema).map(str::to_owned)
    }

    fn interface(
        &self,
        sema: Semantics<'_>,
        id: DeclId,
        completion: &mut Completion,
    ) -> Option<()> {
        let (view, decl) = (&self.cursor.view, &sema.model[id]);
        let provider = Provider {
            file: decl.place.file.into(),
            schema: sema.model[decl.schema].name.clone()?,
            name: decl.name.clone(),
            is_named_type: decl.kind.is_named_type(),
        };
        let keyword = if provider.is_named_type { "USE" } else { "REFERENCE" };
        completion.detail = Some(format!("{keyword} FROM {}", provider.schema));
        completion.import = Some(interface_edit(
            view.sema.model,
            view.source,
            view.schema,
            &provider,
            provider.is_named_type,
        )?);
        Some(())
    }
}

fn type_of(sema: Semantics<'_>, def: Def) -> Option<String> {
    match (def, sema.ty(def)) {
        (Def::Attr(id), _) => Some(sema.attribute_type(id)),
        (_, Ty::Unknown) => None,
        (Def::Decl(id), Ty::Named(itself)) if id == itself => None,
        (_, ty) => Some(sema.model.display(&ty)),
    }
}

#[cfg(test)]
mod tests;

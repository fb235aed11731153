//! A page for each rule, for its name to link to. It lies in the user's cache, and so works offline.

use std::sync::LazyLock;

use dashmap::DashMap;
use etcetera::BaseStrategy;
use express_analysis::{Language, Rule, msg};
use tower_lsp::lsp_types::Url;

use crate::gate;

static LINKS: LazyLock<DashMap<(Rule, Language), Option<Url>>> = LazyLock::new(DashMap::new);

/// Writes the page when it is first asked for. None if there is no place for it.
pub(super) fn link(rule: Rule, language: Language) -> Option<Url> {
    LINKS.entry((rule, language)).or_insert_with(|| write(rule, language)).clone()
}

/// Whether `text` is one of these pages, whose examples are wrong on purpose.
pub(super) fn is_page(text: &str) -> bool {
    let title = text.lines().next().and_then(|line| line.strip_prefix("# "));
    Rule::ALL.iter().find(|rule| Some(rule.name()) == title).is_some_and(|&rule| {
        Language::ALL.iter().any(|&language| page(rule, language).lines().eq(text.lines()))
    })
}

fn write(rule: Rule, language: Language) -> Option<Url> {
    let mut path = etcetera::choose_base_strategy().ok()?.cache_dir();
    path.extend([env!("CARGO_PKG_NAME"), "rules", language.code(), &format!("{}.md", rule.name())]);
    gate::write_own_file(&path, page(rule, language).as_bytes())
        .inspect_err(|error| tracing::warn!(cause = error.english(), "a rule has no page"))
        .ok()?;
    Url::from_file_path(path).ok()
}

fn page(rule: Rule, language: Language) -> String {
    let name = rule.name();
    let [summary, explanation, example, silencing] =
        [rule.summary(), rule.explanation(), msg!(explain_example), msg!(explain_silencing, name)]
            .map(|message| message.words(language));
    let code = rule.example();
    format!(
        "# {name}\n\n{summary}\n\n{explanation}\n\n{example}\n\n```express\n{code}\n```\n\n{silencing}\n"
    )
}

//! What each keyword, built-in and unfamiliar operator means.

use crate::ide::Language;
use crate::ide::semantics::Semantics;
use crate::model::Def;

/// A word, its explanation in English and the same in Chinese, with tabs between.
const TABLE: &str = include_str!("words.tsv");

/// In English and in Chinese. `END_X` is explained with `X`.
pub(super) fn explanation(word: &str) -> Option<(&'static str, &'static str)> {
    let word = word.strip_prefix("END_").unwrap_or(word);
    TABLE.lines().find_map(|line| line.strip_prefix(word)?.strip_prefix('\t')?.split_once('\t'))
}

/// A line in each language.
pub(in crate::ide) fn explained(word: &str, language: Language) -> Option<String> {
    explanation(word).map(|it| language.order(it.0, it.1).join("\n"))
}

/// A built-in's explanation, or the first paragraph of anything else's documentation.
pub(in crate::ide) fn summary(sema: Semantics<'_>, def: Def, language: Language) -> Option<String> {
    if let Def::BuiltIn(_) = def {
        return explained(sema.name(def), language);
    }
    let lines = sema.notes(def).lines;
    lines.split(|it| it.is_empty()).next().filter(|it| !it.is_empty()).map(|it| it.join("\n"))
}

#[cfg(test)]
mod tests {
    use express_syntax::SyntaxKind;

    #[test]
    fn every_reserved_word_is_explained_in_both_languages() {
        let keywords = SyntaxKind::KEYWORDS.iter().filter_map(|it| it.text());
        for word in keywords.chain(SyntaxKind::BUILT_INS.iter().copied()) {
            let (english, chinese) = super::explanation(word).expect(word);
            assert!(english.ends_with(['.', '…']) && chinese.ends_with(['。', '…']), "{word}");
        }
    }
}

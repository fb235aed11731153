//! What each keyword, built-in and unfamiliar operator means.

/// A word, its explanation in English and the same in Chinese, with tabs between.
const TABLE: &str = include_str!("words.tsv");

/// In English and in Chinese. `END_X` is explained with `X`.
pub(in crate::ide) fn explanation(word: &str) -> Option<(&'static str, &'static str)> {
    let word = word.strip_prefix("END_").unwrap_or(word);
    TABLE.lines().find_map(|line| line.strip_prefix(word)?.strip_prefix('\t')?.split_once('\t'))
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

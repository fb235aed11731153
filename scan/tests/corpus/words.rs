//! Declarations as rows of words, without what printed editions vary: letter case, remarks, round
//! brackets, commas, ONEOF, the bounds `[0:?]` and the schema in a string.

use std::collections::BTreeMap;
use std::ops::Range;

use express_syntax::tokenize;

const OPENERS: [&str; 4] = ["ENTITY", "TYPE", "FUNCTION", "RULE"];

pub struct Word {
    pub text: String,
    pub range: Range<usize>,
}

/// The words that count, each in one spelling.
fn words(text: &str) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for (kind, range) in tokenize(text) {
        if kind.is_trivia() || ["(", ")", ",", "ONEOF"].contains(&&text[range]) {
            continue;
        }
        words.push(Word { text: spelling(&text[range]), range: range.into() });
        let last = words.last_chunk::<5>().map(|last| last.each_ref().map(|word| &*word.text));
        if last == Some(["[", "0", ":", "?", "]"]) {
            words.truncate(words.len() - 5);
        }
    }
    words
}

fn spelling(token: &str) -> String {
    let token = token.to_uppercase();
    let is_name =
        |text: &str| !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || it == '_');
    if let Some((schema, rest)) = token.strip_prefix('\'').and_then(|it| it.split_once('.'))
        && is_name(schema)
    {
        return format!("'{rest}");
    }
    let number =
        token.parse::<f64>().ok().filter(|_| token.starts_with(|it: char| it.is_ascii_digit()));
    number.map_or(token, |number| number.to_string())
}

/// The first declaration of each name.
pub fn declarations(text: &str) -> BTreeMap<String, Vec<Word>> {
    let mut runs: Vec<Vec<Word>> = Vec::new();
    let mut is_open = false;
    for word in words(text) {
        if OPENERS.contains(&&*word.text) {
            runs.push(Vec::new());
            is_open = true;
        }
        if let Some(run) = runs.last_mut().filter(|_| is_open) {
            is_open = !word.text.strip_prefix("END_").is_some_and(|it| OPENERS.contains(&it));
            run.push(word);
        }
    }
    let named = runs.into_iter().rev().filter_map(|run| Some((run.get(1)?.text.clone(), run)));
    let mut found = BTreeMap::new();
    found.extend(named);
    found
}

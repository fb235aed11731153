use super::{Arg, Language, Message, catalogue};
use crate::msg;

fn sample(identity: &'static super::Identity) -> Message {
    Message::new(identity, identity.arguments.iter().map(|_| Arg::from(2)).collect())
}

#[test]
fn every_message_has_words_in_each_language() {
    for &identity in catalogue::ALL {
        for language in Language::ALL {
            assert_ne!(sample(identity).words(language), "", "{}", identity.name);
        }
    }
}

#[test]
fn no_english_sentence_stands_in_the_chinese_catalogue() {
    for &identity in catalogue::ALL {
        let words = sample(identity).words(Language::Chinese);
        let is_english = |word: &&str| word.bytes().all(|it| it.is_ascii_lowercase());
        let prose = words.split('`').step_by(2).flat_map(str::split_whitespace);
        assert!(!words.is_ascii() || prose.filter(is_english).count() < 2, "{}", identity.name);
    }
}

#[test]
fn a_list_takes_the_separator_of_its_language() {
    let message = msg!(list_and_more, list = Arg::names(["a", "{ $b }"]), more = 3);
    assert_eq!(message.english(), "`a`, `{ $b }` and 3 more");
    assert_eq!(message.words(Language::Chinese), "`a`、`{ $b }` 及另外 3 个");
}

#[test]
fn a_large_number_is_not_rounded() {
    let message = msg!(list_and_more, list = "x", more = i64::MAX);
    assert_eq!(message.english(), "x and 9223372036854775807 more");
}

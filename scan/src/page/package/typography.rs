//! Undoes what a typesetter does to code. None of it is a misreading.

use crate::page::glyph::is_han;

/// `A` to `Z` and `a` to `z`, as the Founder typesetting system codes its bold and italic letters.
const LETTERS_AS_HANZI: &str = "犃犅犆犇犈犉犌犎犐犑犓犔犕犖犗犘犙犚犛犜犝犞犠犡犢犣犪犫犮犱犲犳犵犺犻犼犽犾犿狀狅狆狇狉狊狋狌狏狑狓狔狕";
/// From a full-width form to its ASCII.
const WIDENING: u32 = 0xfee0;

pub(super) fn plain(page: &str) -> String {
    narrowed(page).split_inclusive('\n').map(plain_line).collect()
}

fn plain_line(line: &str) -> String {
    // Beside a straight quote, a curly one is the text of a string.
    let has_straight_quote = line.contains('\'');
    let mut plain = String::with_capacity(line.len());
    for character in line.chars() {
        match character {
            '‘' | '’' if !has_straight_quote => plain.push('\''),
            '−' | '‐' | '‑' => plain.push('-'),
            '∗' => plain.push('*'),
            '\u{a0}' => plain.push(' '),
            'ﬀ'..='ﬆ' => {
                unicode_normalization::char::decompose_compatible(character, |letter| {
                    plain.push(letter);
                })
            }
            _ => plain.push(character),
        }
    }
    plain
}

/// Chinese typesetting systems may code all Latin text as full-width forms, and some as hanzi.
fn narrowed(page: &str) -> String {
    let mut characters: Vec<char> = page.chars().collect();
    // Some of these hanzi are real words, but no two of them stand together in Chinese.
    if characters.windows(2).any(|pair| pair.iter().all(|&it| letter_for_hanzi(it).is_some())) {
        for character in &mut characters {
            *character = letter_for_hanzi(*character).unwrap_or(*character);
        }
    }
    let wide = characters.iter().filter(|&&it| narrow(it).is_some_and(char::is_alphabetic)).count();
    if wide <= characters.iter().filter(|it| it.is_ascii_alphabetic()).count() {
        return characters.into_iter().collect();
    }
    let mut previous = ' ';
    let in_ascii = |character: char| {
        let follows_chinese = is_han(std::mem::replace(&mut previous, character));
        let is_chinese_mark = follows_chinese && "，：；！？".contains(character);
        narrow(character).filter(|_| !is_chinese_mark).unwrap_or(character)
    };
    characters.into_iter().map(in_ascii).collect()
}

fn narrow(character: char) -> Option<char> {
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - WIDENING),
        '\u{3000}' => Some(' '),
        _ => None,
    }
}

/// The full-width letter that `hanzi` may stand for.
fn letter_for_hanzi(hanzi: char) -> Option<char> {
    if !('犃'..='狕').contains(&hanzi) {
        return None;
    }
    let mut pairs = LETTERS_AS_HANZI.chars().zip(('Ａ'..='Ｚ').chain('ａ'..='ｚ'));
    pairs.find(|pair| pair.0 == hanzi).map(|pair| pair.1)
}

/// What a code of the Symbol font shows, as far as EXPRESS has a use for it.
pub(super) fn symbol(code: u8) -> char {
    match code {
        0xa3 => '≤',
        0xb3 => '≥',
        0xb4 => '×',
        0xb7 => '•',
        0xb9 => '≠',
        0xbd => '|',
        0xd3 | 0xe3 => '©',
        _ if code.is_ascii_digit() || b" !#%&()*+,-./:;<=>?[]_{|}".contains(&code) => code.into(),
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// The code behind a character of a symbol font, which Windows keeps in the private use area.
pub(super) fn symbol_code(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(0xf000)?).ok()
}

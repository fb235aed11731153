//! The parser's faults as messages.

use express_syntax::SyntaxKind::{self, *};
use express_syntax::{ErrorKind, Expected, MAX_NESTING, Part, TokenContext};

use crate::{Message, msg};

/// How many characters of a token a message quotes.
const LONGEST_QUOTE: usize = 40;

/// `text` is what the error points at.
pub(super) fn fault(fault: ErrorKind, text: &str) -> Message {
    let first_line = text.lines().next().unwrap_or_default();
    let found: String =
        first_line.chars().take(LONGEST_QUOTE).filter(|it| !it.is_control()).collect();
    match fault {
        ErrorKind::Unexpected { expected, found: kind } => unexpected(expected, kind, text, found),
        ErrorKind::MissingSemicolon { after } => {
            msg!(syntax_missing, expected = placed(Semicolon, TokenContext::After(after)))
        }
        ErrorKind::Unclosed { closer, .. } => {
            msg!(syntax_closer_belongs_here, closer = spelling(closer))
        }
        ErrorKind::SplitToken => msg!(syntax_split_token),
        ErrorKind::DashForRemark { .. } => msg!(syntax_dash_for_remark, found),
        ErrorKind::TooDeep => msg!(syntax_too_deep, limit = MAX_NESTING),
        ErrorKind::ReservedName => msg!(syntax_reserved_name, found),
        ErrorKind::StrayKeyword => msg!(syntax_stray_keyword, found),
        ErrorKind::SupertypeAfterSubtype => msg!(syntax_supertype_after_subtype, found),
        ErrorKind::AnonymousType => msg!(syntax_anonymous_type, found),
        ErrorKind::ChainedOperator => msg!(syntax_chained_operator, found),
        ErrorKind::EmptyFunction => msg!(syntax_empty_function),
        ErrorKind::EmptyLocalBlock => msg!(syntax_empty_local_block),
        ErrorKind::VarOutsideProcedure => msg!(syntax_var_outside_procedure),
        ErrorKind::AlgorithmHeadOrder => msg!(syntax_algorithm_head_order),
        ErrorKind::EntitySectionOrder => msg!(syntax_entity_section_order),
        ErrorKind::CommaBetweenSubtypes => msg!(syntax_comma_between_subtypes),
        ErrorKind::OrderedInverse => msg!(syntax_ordered_inverse),
        ErrorKind::GenericEntityNotExtensible => msg!(syntax_generic_entity_not_extensible),
        ErrorKind::OptionalOutsideArray => msg!(syntax_optional_outside_array),
        ErrorKind::UniqueInUnordered => msg!(syntax_unique_in_unordered),
        ErrorKind::BranchAfterOtherwise => msg!(syntax_branch_after_otherwise),
        ErrorKind::RealWithoutDigit => msg!(syntax_real_without_digit),
        ErrorKind::UnmarkedRemark => msg!(syntax_unmarked_remark),
    }
}

/// Says what is wrong with a token: its own fault if it has one, else that it is not expected.
fn unexpected(expected: Expected, kind: SyntaxKind, text: &str, found: String) -> Message {
    let expected = match expected {
        Expected::Part(it) => part(it),
        Expected::Token(token, place) => placed(token, place),
    };
    match (kind, text.chars().next()) {
        (UnclosedRemark, _) => msg!(syntax_unclosed_remark),
        (UnclosedString, _) => msg!(syntax_unclosed_string),
        (BadEncodedString, _) => msg!(syntax_bad_encoded_string),
        (BadWord, Some('%')) => msg!(syntax_bad_binary, found),
        (BadWord, Some('0'..='9')) => msg!(syntax_bad_number, found),
        (BadWord, _) => msg!(syntax_bad_name, expected, found),
        (BadCharacter, Some('&')) if text.len() > 1 => msg!(syntax_markup_escape, found),
        (BadCharacter, Some(it)) if !it.is_ascii_graphic() => {
            msg!(syntax_expected_not_character, expected, code = code_point(it))
        }
        (Eof, _) => msg!(syntax_expected_before_end, expected),
        _ => msg!(syntax_expected, expected, found),
    }
}

pub(super) fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

pub(super) fn spelling(token: SyntaxKind) -> &'static str {
    token.text().unwrap_or_default()
}

fn placed(token: SyntaxKind, place: TokenContext) -> Message {
    let token = spelling(token);
    match place {
        TokenContext::After(it) => msg!(expected_after, token, part = part(it)),
        TokenContext::Before(it) => msg!(expected_before, token, part = part(it)),
        TokenContext::Between(it) => msg!(expected_between, token, part = part(it)),
        TokenContext::And(it) => msg!(expected_and, token, part = part(it)),
        TokenContext::Or(it) => msg!(expected_or, token, part = part(it)),
        TokenContext::OrAfter(other, it) => {
            msg!(expected_or_after, token, other = spelling(other), part = part(it))
        }
        TokenContext::OrIn(other, it) => {
            msg!(expected_or_in, token, other = spelling(other), part = part(it))
        }
    }
}

fn part(part: Part) -> Message {
    match part {
        Part::Token(token) => msg!(part_token, token = spelling(token)),
        _ => Message::named(part.into()).expect("a test finds a message for each part"),
    }
}

#[cfg(test)]
mod tests {
    use strum::VariantNames;

    use super::*;

    #[test]
    fn every_part_of_the_grammar_has_a_message() {
        let lacking = Part::VARIANTS.iter().filter(|name| Message::named(name).is_none());
        // That one takes the token as an argument.
        assert_eq!(lacking.collect::<Vec<_>>(), [&"part_token"]);
    }
}

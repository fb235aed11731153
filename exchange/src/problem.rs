//! What is wrong with a file's syntax or header, and the words for it.

use express_messages::{Message, Rule, Severity, msg};

use crate::Span;

#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
    /// The number after the `#` of the instance that it is in.
    pub instance: Option<u64>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum ProblemKind {
    /// `found` is empty at the end of the file.
    Unexpected {
        expected: Expected,
        found: String,
    },
    UnclosedString,
    UnclosedComment,
    BadNumber(String),
    NumberTooLarge(String),
    BadBinary,
    TooDeep {
        limit: usize,
    },
    InstanceTooLong,
    /// A keyword that opens or closes a section.
    MissingKeyword(&'static str),
    MisplacedKeyword(&'static str),
    TextAfterEnd,
    RepeatedName {
        first: Span,
    },
    BadEscape(String),
    ControlCharacter(u8),
    /// The file's encoding has no such bytes.
    UndecodableString(&'static str),
    /// Said once for the file, at the first of them.
    LowerCaseWords {
        count: usize,
    },
    LowerCaseExponents {
        count: usize,
    },
    ByteOrderMark,
    /// Strings hold text outside ASCII without escapes, in this encoding.
    RawText {
        encoding: &'static str,
        count: usize,
    },
    /// The file names things in other files, which are never followed.
    ExternalNames {
        count: usize,
    },
    MissingHeaderRecord(&'static str),
    MisplacedHeaderRecord(&'static str),
    UnknownHeaderRecord(String),
    HeaderCount {
        record: &'static str,
        expected: usize,
        found: usize,
    },
    HeaderValue {
        record: &'static str,
        attribute: &'static str,
        expected: HeaderType,
        is_empty_list: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Expected {
    Token(&'static str),
    CommaOrBracket,
    Keyword,
    Parameter,
    Instance,
    Digit,
}

/// A string of at most `width` characters, or a list of one or more of them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct HeaderType {
    pub is_list: bool,
    pub width: usize,
}

impl ProblemKind {
    pub fn rule(&self) -> Rule {
        match self {
            Self::ByteOrderMark | Self::RawText { .. } | Self::LowerCaseExponents { .. } => {
                Rule::DataEncoding
            }
            Self::ExternalNames { .. } => Rule::DataSkipped,
            Self::MissingHeaderRecord(_)
            | Self::MisplacedHeaderRecord(_)
            | Self::UnknownHeaderRecord(_)
            | Self::HeaderCount { .. }
            | Self::HeaderValue { .. } => Rule::DataHeader,
            _ => Rule::DataSyntax,
        }
    }

    pub fn severity(&self) -> Severity {
        match self {
            // Common readers accept these, and their meaning is not in doubt.
            Self::LowerCaseExponents { .. }
            | Self::TextAfterEnd
            | Self::HeaderValue { is_empty_list: true, .. } => Severity::Warning,
            _ => self.rule().default_severity(),
        }
    }

    pub fn message(&self) -> Message {
        match self {
            Self::Unexpected { expected, found } if found.is_empty() => {
                msg!(data_unexpected_end, expected = expected.words())
            }
            Self::Unexpected { expected, found } => {
                msg!(data_unexpected, expected = expected.words(), found)
            }
            Self::UnclosedString => msg!(data_unclosed_string),
            Self::UnclosedComment => msg!(data_unclosed_comment),
            Self::BadNumber(text) => msg!(data_bad_number, text),
            Self::NumberTooLarge(text) => msg!(data_number_too_large, text),
            Self::BadBinary => msg!(data_bad_binary),
            &Self::TooDeep { limit } => msg!(data_too_deep, limit),
            Self::InstanceTooLong => msg!(data_instance_too_long),
            Self::MissingKeyword(keyword) => msg!(data_missing_keyword, keyword),
            Self::MisplacedKeyword(keyword) => msg!(data_misplaced_keyword, keyword),
            Self::TextAfterEnd => msg!(data_text_after_end),
            Self::RepeatedName { .. } => msg!(data_repeated_name),
            Self::BadEscape(text) => msg!(data_bad_escape, text),
            Self::ControlCharacter(code) => {
                msg!(data_control_character, code = format!("{code:02X}"))
            }
            Self::UndecodableString(encoding) => msg!(data_undecodable_string, encoding),
            &Self::LowerCaseWords { count } => msg!(data_lower_case_words, count),
            &Self::LowerCaseExponents { count } => msg!(data_lower_case_exponents, count),
            Self::ByteOrderMark => msg!(data_byte_order_mark),
            &Self::RawText { encoding: "UTF-8", count } => msg!(data_raw_utf8, count),
            &Self::RawText { encoding, count } => msg!(data_raw_text, encoding, count),
            &Self::ExternalNames { count } => msg!(data_external_names, count),
            Self::MissingHeaderRecord(record) => msg!(data_missing_header_record, record),
            Self::MisplacedHeaderRecord(record) => msg!(data_misplaced_header_record, record),
            Self::UnknownHeaderRecord(record) => msg!(data_unknown_header_record, record),
            &Self::HeaderCount { record, expected, found } => {
                msg!(data_parameter_count, entity = record, expected, found)
            }
            &Self::HeaderValue { record, attribute, expected, .. } => match expected.is_list {
                true => msg!(data_header_list, record, attribute, width = expected.width),
                false => msg!(data_header_string, record, attribute, width = expected.width),
            },
        }
    }
}

impl Expected {
    fn words(self) -> Message {
        match self {
            Self::Token(token) => format!("`{token}`").into(),
            Self::CommaOrBracket => msg!(data_expected_comma_or_bracket),
            Self::Keyword => msg!(data_expected_keyword),
            Self::Parameter => msg!(data_expected_parameter),
            Self::Instance => msg!(data_expected_instance),
            Self::Digit => msg!(data_expected_digit),
        }
    }
}

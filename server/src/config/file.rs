//! The text of `express.toml`, and the mistakes that people make in it.

use std::collections::HashMap;
use std::ops::Range;

use express_analysis::{Arg, Message, Rule, RuleGroup, Severity, TextSize, msg};
use express_syntax::is_word_byte;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::Result;
use crate::files::{self, Charset};
use crate::text::{Text, printable_line};

/// None turns a rule off.
pub(crate) type Level = Option<Severity>;

const KEYS: [&str; 8] =
    ["libraries", "exclude", "reference", "glossaries", "encoding", "enable", "mirror", "rules"];
const LEVELS: [(&str, Level); 5] = [
    ("error", Some(Severity::Error)),
    ("warning", Some(Severity::Warning)),
    ("info", Some(Severity::Info)),
    ("hint", Some(Severity::Hint)),
    ("off", None),
];
/// How alike, from 0 to 1, a name must be to be suggested.
const ALIKE: f64 = 0.8;
const SHOWN_CHARACTERS: usize = 100;

#[derive(Default)]
pub(super) struct ConfigFile {
    pub(super) libraries: Vec<String>,
    pub(super) exclude: Vec<String>,
    pub(super) reference: Option<String>,
    pub(super) glossaries: Vec<String>,
    pub(super) encoding: Option<Charset>,
    pub(super) mirror: Option<String>,
    pub(super) groups: Vec<RuleGroup>,
    pub(super) levels: HashMap<Rule, Level>,
    pub(super) schema_rule_levels: Vec<(String, Level)>,
}

type Value<'a> = Spanned<DeValue<'a>>;
/// A mistake, and the bytes that it is at.
type Parsed<T> = std::result::Result<T, (Range<usize>, Message)>;

impl ConfigFile {
    pub(super) fn parse(text: &Text) -> Result<Self> {
        Self::of(text.normalized().trim_end_matches('\u{1A}')).map_err(|(place, cause)| {
            let (line, column) = text.line_column(TextSize::new(place.start as u32));
            let source = &text.as_str()[text.line_range(line - 1)];
            let cause = match look_alike_help(source) {
                Some(help) => msg!(message_with_help, message = cause, help),
                None => cause,
            };
            let source: String = printable_line(source).chars().take(SHOWN_CHARACTERS).collect();
            msg!(config_mistake_at, line, column, source, cause)
        })
    }

    fn of(text: &str) -> Parsed<Self> {
        let table = DeTable::parse(text).map_err(|error| {
            (error.span().unwrap_or_default(), msg!(config_not_toml, cause = error.message()))
        })?;
        let mut file = Self::default();
        for (key, value) in table.get_ref() {
            match &**key.get_ref() {
                "libraries" => file.libraries = strings(value)?,
                "exclude" => file.exclude = strings(value)?,
                "reference" => file.reference = Some(string(value)?.to_owned()),
                "glossaries" => file.glossaries = strings(value)?,
                "encoding" => {
                    let charset = files::charset_named(string(value)?);
                    file.encoding = Some(charset.map_err(|cause| (value.span(), cause))?);
                }
                "enable" => file.groups = list(value)?.iter().map(group).collect::<Parsed<_>>()?,
                "mirror" => file.mirror = Some(url(value)?.to_owned()),
                "rules" => file.add_levels(value)?,
                name => {
                    return Err((
                        key.span(),
                        msg!(config_unknown_key, name, keys = Arg::names(KEYS)),
                    ));
                }
            }
        }
        Ok(file)
    }

    fn add_levels(&mut self, value: &Value) -> Parsed<()> {
        let table = value
            .get_ref()
            .as_table()
            .ok_or_else(|| (value.span(), msg!(config_expected_table)))?;
        for (key, value) in table {
            let name = &**key.get_ref();
            // Without quotes, TOML reads `wall.is_upright` as a table.
            if let Some(labels) = value.get_ref().as_table().filter(|_| is_identifier(name)) {
                for (label, value) in labels {
                    self.schema_rule_levels.push((format!("{name}.{label}"), level(value)?));
                }
            } else if names_schema_rule(name) {
                self.schema_rule_levels.push((name.to_owned(), level(value)?));
            } else {
                let rule = rule_named(name).map_err(|cause| (key.span(), cause))?;
                self.levels.insert(rule, level(value)?);
            }
        }
        Ok(())
    }
}

fn string<'a>(value: &'a Value) -> Parsed<&'a str> {
    value.get_ref().as_str().ok_or_else(|| (value.span(), msg!(config_expected_string)))
}

fn url<'a>(value: &'a Value) -> Parsed<&'a str> {
    let text = string(value)?;
    let is_url = text.starts_with("https://") || text.starts_with("http://");
    if is_url { Ok(text) } else { Err((value.span(), msg!(config_expected_url))) }
}

fn list<'a, 'i>(value: &'a Value<'i>) -> Parsed<&'a [Value<'i>]> {
    let list = value.get_ref().as_array().map(|list| &list[..]);
    list.ok_or_else(|| (value.span(), msg!(config_expected_list)))
}

fn strings(value: &Value) -> Parsed<Vec<String>> {
    list(value)?.iter().map(|item| string(item).map(str::to_owned)).collect()
}

fn group(value: &Value) -> Parsed<RuleGroup> {
    let name = string(value)?;
    RuleGroup::ALL.into_iter().find(|group| group.name() == name).ok_or_else(|| {
        let groups = Arg::names(RuleGroup::ALL.map(RuleGroup::name));
        (value.span(), msg!(config_unknown_group, name, groups))
    })
}

fn level(value: &Value) -> Parsed<Level> {
    let name = string(value)?;
    LEVELS.iter().find(|it| it.0 == name).map(|it| it.1).ok_or_else(|| {
        let levels = Arg::names(LEVELS.map(|it| it.0));
        (value.span(), msg!(config_unknown_level, name, levels))
    })
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|it: char| it.is_ascii_alphabetic()) && name.bytes().all(is_word_byte)
}

/// Every built-in name has a hyphen, and no EXPRESS name has one. `unused_local` is still far more
/// likely a slip than a rule of a schema.
fn names_schema_rule(name: &str) -> bool {
    let letters = |name: &str| name.to_lowercase().replace(['_', '-'], "");
    let is_slip =
        |rule: &Rule| strsim::damerau_levenshtein(&letters(name), &letters(rule.name())) <= 1;
    match name.split_once('.') {
        Some((owner, label)) => is_identifier(owner) && !label.is_empty(),
        None => is_identifier(name) && !Rule::ALL.iter().any(is_slip),
    }
}

pub(crate) fn rule_named(name: &str) -> Result<Rule> {
    Rule::from_name(name).ok_or_else(|| {
        let likeness = |rule: &&Rule| strsim::jaro_winkler(&name.to_lowercase(), rule.name());
        let nearest = Rule::ALL.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        match nearest.filter(|rule| likeness(rule) > ALIKE) {
            Some(rule) => msg!(config_mistyped_rule, name, likely = rule.name()),
            None => msg!(config_unknown_rule, name),
        }
    })
}

/// What a web page, an input method or a Windows path leaves in a line that looks right.
fn look_alike_help(line: &str) -> Option<Message> {
    let is_look_alike = |&character: &char| {
        !character.is_ascii()
            && (character.is_whitespace() || "“”‘’，＝［］【】".contains(character))
    };
    let code = line.split('#').next().unwrap_or(line);
    if let Some(character) = code.chars().find(is_look_alike) {
        let number = format!("{:04X}", u32::from(character));
        return Some(msg!(config_look_alike, character, number));
    }
    (code.contains('"') && code.contains('\\')).then(|| msg!(config_backslash))
}

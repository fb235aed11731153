//! `express.toml`: finding it, reading it, and applying its rule levels.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Error, Result, anyhow};
use express_analysis::{Diagnostic, Rule, Severity};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::Deserialize;

use crate::files;

pub(crate) const FILE_NAME: &str = "express.toml";

/// The settings of one `express.toml`, with absolute paths.
#[derive(Default)]
pub(crate) struct Config {
    /// Where the file is; none for the defaults.
    pub(crate) path: Option<PathBuf>,
    pub(crate) libraries: Vec<PathBuf>,
    pub(crate) reference: Option<PathBuf>,
    pub(crate) glossaries: Vec<PathBuf>,
    exclude: Option<Gitignore>,
    levels: HashMap<RuleName, Level>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Written {
    libraries: Vec<String>,
    exclude: Vec<String>,
    reference: Option<String>,
    glossaries: Vec<String>,
    rules: HashMap<RuleName, Level>,
}

impl Written {
    fn parse(text: &str) -> Result<Self> {
        toml::from_str(text).map_err(|error: toml::de::Error| {
            let line = error.span().and_then(|span| {
                let start = text.get(..span.start)?.rfind('\n').map_or(0, |end| end + 1);
                text[start..].lines().next()
            });
            match line.and_then(unseen_cause) {
                Some(cause) => anyhow!("{error}help: {cause}"),
                None => error.into(),
            }
        })
    }
}

/// What a web page, an input method or a Windows path leaves in a line that looks right.
fn unseen_cause(line: &str) -> Option<String> {
    let is_look_alike = |&character: &char| {
        !character.is_ascii()
            && (character.is_whitespace() || "“”‘’，＝［］【】".contains(character))
    };
    let code = line.split('#').next().unwrap_or(line);
    if let Some(character) = code.chars().find(is_look_alike) {
        let number = u32::from(character);
        return Some(format!(
            "`{character}` (U+{number:04X}) only looks like ASCII; type it again"
        ));
    }
    let advice = "between double quotes `\\` starts an escape; write `/` or use single quotes";
    (code.contains('"') && code.contains('\\')).then(|| advice.to_owned())
}

#[derive(Deserialize, PartialEq, Eq, Hash)]
#[serde(try_from = "String")]
struct RuleName(Rule);

impl TryFrom<String> for RuleName {
    type Error = Error;

    fn try_from(name: String) -> Result<Self> {
        rule_named(&name).map(Self)
    }
}

pub(crate) fn rule_named(name: &str) -> Result<Rule> {
    Rule::from_name(name).ok_or_else(|| {
        let likeness = |rule: &&Rule| strsim::jaro_winkler(&name.to_lowercase(), rule.name());
        let nearest = Rule::ALL.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        match nearest.filter(|rule| likeness(rule) > 0.8) {
            Some(rule) => anyhow!("unknown rule `{name}`; did you mean `{}`?", rule.name()),
            None => anyhow!("unknown rule `{name}`; `express-lsp explain` lists the rules"),
        }
    })
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    Warning,
    Info,
    Hint,
    Off,
}

impl Config {
    fn read(path: &Path, folder: &Path) -> Result<Self> {
        let (text, _) = files::read(path)?;
        let parse = || -> Result<Self> {
            let written = Written::parse(text.normalized().trim_end_matches('\u{1A}'))?;
            // Either slash will do, so that one file serves a team on several systems.
            let resolve = |path: &String| files::absolute(&folder.join(path.replace('\\', "/")));
            let mut exclude = GitignoreBuilder::new(folder);
            for pattern in &written.exclude {
                let pattern = pattern.replace('\\', "/");
                let anchored = pattern.strip_prefix("./").map(|rest| format!("/{rest}"));
                exclude.add_line(None, &anchored.unwrap_or(pattern))?;
            }
            Ok(Self {
                path: Some(path.to_owned()),
                libraries: written.libraries.iter().map(resolve).collect(),
                reference: written.reference.as_ref().map(resolve),
                glossaries: written.glossaries.iter().map(resolve).collect(),
                exclude: Some(exclude.build()?),
                levels: written.rules,
            })
        };
        parse().with_context(|| format!("{} is not valid", path.display()))
    }

    /// Whether `exclude` names this absolute path itself, as opposed to a folder above it.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.exclude.as_ref().is_some_and(|exclude| {
            path.starts_with(exclude.path()) && exclude.matched(path, is_folder).is_ignore()
        })
    }

    pub(crate) fn with_levels(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        diagnostics.retain_mut(|diagnostic| {
            diagnostic.severity = match self.levels.get(&RuleName(diagnostic.rule)) {
                None => diagnostic.severity,
                Some(Level::Error) => Severity::Error,
                Some(Level::Warning) => Severity::Warning,
                Some(Level::Info) => Severity::Info,
                Some(Level::Hint) => Severity::Hint,
                Some(Level::Off) => return false,
            };
            true
        });
        diagnostics
    }
}

/// Finds the nearest `express.toml` of each folder, looking in each folder once.
#[derive(Default)]
pub(crate) struct Configs {
    by_folder: HashMap<PathBuf, Arc<Config>>,
    /// One for each file that is not valid; the defaults stand in for it.
    pub(crate) errors: Vec<Error>,
}

impl Configs {
    pub(crate) fn nearest(&mut self, absolute_folder: &Path) -> Arc<Config> {
        if let Some(known) = self.by_folder.get(absolute_folder) {
            return known.clone();
        }
        let path = absolute_folder.join(FILE_NAME);
        let config = if path.is_file() {
            Arc::new(Config::read(&path, absolute_folder).unwrap_or_else(|error| {
                self.errors.push(error);
                Config { path: Some(path), ..Config::default() }
            }))
        } else {
            absolute_folder.parent().map(|parent| self.nearest(parent)).unwrap_or_default()
        };
        self.by_folder.insert(absolute_folder.to_owned(), config.clone());
        config
    }
}

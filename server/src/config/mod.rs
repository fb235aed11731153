//! `express.toml`: finding it, reading it, and applying its rule levels.

mod file;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use express_analysis::{Diagnostic, Message, Rule, RuleGroup, msg};
use ignore::gitignore::{Gitignore, GitignoreBuilder};

pub(crate) use self::file::rule_named;
use self::file::{ConfigFile, Level};
use crate::error::Result;
use crate::files::{self, Charset};

pub(crate) const FILE_NAME: &str = "express.toml";

/// The settings of one `express.toml`, with absolute paths.
#[derive(Default)]
pub(crate) struct Config {
    /// Where the file is; none for the defaults.
    pub(crate) path: Option<PathBuf>,
    pub(crate) libraries: Vec<PathBuf>,
    pub(crate) reference: Option<PathBuf>,
    pub(crate) glossaries: Vec<PathBuf>,
    /// Of the files that do not show their own.
    pub(crate) encoding: Option<Charset>,
    /// Where `schemas add` downloads from.
    pub(crate) mirror: Option<String>,
    exclude: Option<Gitignore>,
    groups: Vec<RuleGroup>,
    levels: HashMap<Rule, Level>,
    /// By names such as `wall` or `wall.is_upright`.
    schema_rule_levels: Vec<(String, Level)>,
}

impl Config {
    fn read(path: &Path, folder: &Path) -> Result<Self> {
        let text = files::read(path, None)?;
        let invalid = |cause: Message| msg!(config_invalid, path = files::name(path), cause);
        let file = ConfigFile::parse(&text).map_err(invalid)?;
        // Either slash will do, so that one file serves a team on several systems.
        let resolve = |path: &String| files::absolute(&folder.join(path.replace('\\', "/")));
        Ok(Self {
            path: Some(path.to_owned()),
            libraries: file.libraries.iter().map(resolve).collect(),
            reference: file.reference.as_ref().map(resolve),
            glossaries: file.glossaries.iter().map(resolve).collect(),
            encoding: file.encoding,
            mirror: file.mirror,
            exclude: Some(exclusions(folder, &file.exclude).map_err(invalid)?),
            groups: file.groups,
            levels: file.levels,
            schema_rule_levels: file.schema_rule_levels,
        })
    }

    /// Whether `exclude` names this absolute path itself, as opposed to a folder above it.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.exclude.as_ref().is_some_and(|exclude| {
            path.starts_with(exclude.path()) && exclude.matched(path, is_folder).is_ignore()
        })
    }

    /// Whether the rule is one that is off until asked for, and is asked for here.
    pub(crate) fn turns_on(&self, rule: Rule) -> bool {
        rule.group().is_some_and(|group| match self.levels.get(&rule) {
            Some(level) => level.is_some(),
            None => self.groups.contains(&group),
        })
    }

    pub(crate) fn level(&self, rule: Rule) -> Option<Level> {
        self.levels.get(&rule).copied()
    }

    /// The entry of `[rules]` that decides on `wall.is_upright`: its own, that of `wall`, or that of
    /// the code that its violations have.
    pub(crate) fn setting_for_schema_rule(&self, name: &str, code: Rule) -> Option<(&str, Level)> {
        let entry =
            |name: &str| self.schema_rule_levels.iter().find(|it| it.0.eq_ignore_ascii_case(name));
        let own = entry(name).or_else(|| entry(name.split_once('.')?.0));
        own.map(|it| (&*it.0, it.1)).or_else(|| Some((code.name(), self.level(code)?)))
    }

    /// The names in `[rules]` that are meant for rules of a schema.
    pub(crate) fn schema_rule_names(&self) -> impl Iterator<Item = &str> {
        self.schema_rule_levels.iter().map(|it| &*it.0)
    }

    pub(crate) fn with_levels(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        diagnostics.retain_mut(|diagnostic| {
            match self.levels.get(&diagnostic.rule) {
                Some(Some(level)) => diagnostic.severity = *level,
                Some(None) => return false,
                // Another `express.toml` may have asked for it.
                None => return diagnostic.rule.group().is_none_or(|it| self.groups.contains(&it)),
            }
            true
        });
        diagnostics
    }
}

fn exclusions(folder: &Path, patterns: &[String]) -> Result<Gitignore> {
    let invalid = |error: ignore::Error| msg!(config_bad_pattern, cause = error.to_string());
    let mut exclude = GitignoreBuilder::new(folder);
    for pattern in patterns {
        let pattern = pattern.replace('\\', "/");
        let anchored = pattern.strip_prefix("./").map(|rest| format!("/{rest}"));
        exclude.add_line(None, &anchored.unwrap_or(pattern)).map_err(invalid)?;
    }
    exclude.build().map_err(invalid)
}

/// Finds the nearest `express.toml` of each folder, looking in each folder once.
#[derive(Default)]
pub(crate) struct Configs {
    by_folder: HashMap<PathBuf, Arc<Config>>,
    /// One for each file that is not valid; the defaults stand in for it.
    pub(crate) errors: Vec<Message>,
}

impl Configs {
    /// Whether a walk of `root` would have left out this file or a folder above it. Both paths are
    /// absolute.
    pub(crate) fn exclude(&mut self, file: &Path, root: &Path) -> bool {
        file.ancestors()
            .take_while(|path| !root.starts_with(path))
            .any(|path| self.nearest(path.parent().unwrap_or(path)).excludes(path, path != file))
    }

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

//! Puts the translations in `messages/*/usage.ftl` in the place of clap's help.

use clap::builder::StyledStr;
use clap::{Arg, ArgAction, Command};
use express_analysis::{Arg as Words, Language, Message, msg};

pub(super) fn translated(command: Command, language: Language) -> Command {
    Translator { language, untranslated: Vec::new() }.program(command)
}

struct Translator {
    language: Language,
    /// What the English catalogue lacks, as lines for it. Such a text is shown in English.
    untranslated: Vec<String>,
}

impl Translator {
    fn program(&mut self, mut command: Command) -> Command {
        // This adds `--help`, the command `help`, and the global flags of each command.
        command.build();
        self.command(command, "")
    }

    /// The program itself has an empty `name`.
    fn command(&mut self, mut command: Command, name: &str) -> Command {
        if let Some(about) = command.get_about() {
            let about = self.text(&[name], about);
            command = command.about(about);
        }
        if let Some(about) = command.get_long_about() {
            let about = self.text(&[name, "long"], about);
            command = command.long_about(about);
        }
        let template = self.template(&command);
        command.help_template(template).mut_args(|it| self.argument(it, name)).mut_subcommands(
            |it| {
                let name = it.get_name().to_owned();
                self.command(it, &name)
            },
        )
    }

    /// Clap's own layout, whose headings cannot all be set in another way.
    fn template(&self, command: &Command) -> String {
        let style = command.get_styles().get_header();
        let heading = |it: Message| format!("{style}{}{style:#}", it.words(self.language));
        let has_options = command.get_arguments().any(|it| !it.is_positional());
        let mut template =
            format!("{{about-with-newline}}\n{}{{usage}}", heading(msg!(heading_usage)));
        for (is_shown, title, list) in [
            (command.has_subcommands(), msg!(heading_commands), "{subcommands}"),
            (command.get_positionals().next().is_some(), msg!(heading_arguments), "{positionals}"),
            (has_options, msg!(heading_options), "{options}"),
        ] {
            if is_shown {
                template += &format!("\n\n{}\n{list}", heading(title));
            }
        }
        template
    }

    /// Clap would add the default and the possible values in English, so they are added here.
    fn argument(&mut self, argument: Arg, command: &str) -> Arg {
        let language = self.language;
        let value_name = || argument.get_value_names()?.first().map(|it| it.as_str());
        let name = argument.get_long().or_else(value_name).unwrap_or_default();
        let summary = match (argument.get_action(), argument.get_help()) {
            (ArgAction::Help, _) => msg!(flag_help).words(language),
            (ArgAction::Version, _) => msg!(flag_version).words(language),
            (_, Some(help)) => self.text(&[command, name], help),
            (_, None) => String::new(),
        };
        let details = match (argument.get_action(), argument.get_long_help()) {
            (ArgAction::Help, _) | (_, None) => summary.clone(),
            (_, Some(help)) => self.text(&[command, name, "long"], help),
        };
        let (mut short, mut long) = (vec![summary], vec![details]);
        if !argument.get_action().takes_values() {
            return argument.help(short.concat()).long_help(long.concat());
        }
        let mut values = argument.get_possible_values();
        values.retain(|value| !value.is_hide_set());
        if !values.is_empty() {
            let names = Words::list(values.iter().map(|value| value.get_name()));
            short.push(msg!(flag_values, values = names).words(language));
            let mut lines = vec![msg!(flag_value_list).words(language)];
            for possible in &values {
                let value = possible.get_name();
                lines.push(possible.get_help().map_or(format!("- {value}"), |help| {
                    let meaning = self.text(&[command, name, value], help);
                    msg!(flag_value, value, meaning).words(language)
                }));
            }
            long.push(lines.join("\n"));
        }
        if !argument.get_default_values().is_empty() {
            let values = argument.get_default_values().iter().filter_map(|it| it.to_str());
            let default = msg!(flag_default, values = Words::list(values)).words(language);
            short.push(default.clone());
            long.push(default);
        }
        let argument = argument.hide_possible_values(true).hide_default_value(true);
        argument.help(short.join(" ")).long_help(long.join("\n\n"))
    }

    /// The translation of `english`, which is the help at `path`. That starts with the command.
    fn text(&mut self, path: &[&str], english: &StyledStr) -> String {
        let english = english.to_string();
        let name = |path: &[&str]| {
            let words = path.iter().flat_map(|it| it.split(['-', '|'])).filter(|it| !it.is_empty());
            ["usage"].into_iter().chain(words).collect::<Vec<_>>().join("_").to_lowercase()
        };
        let mut messages =
            [path, &path[1..]].into_iter().filter_map(|it| Message::named(&name(it)));
        match messages.find(|message| message.english() == english) {
            Some(message) => message.words(self.language),
            None => {
                self.untranslated.push(format!("{} = {english}", name(path)));
                english
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::Cli;

    fn untranslated(command: Command) -> Vec<String> {
        let mut translator = Translator { language: Language::Chinese, untranslated: Vec::new() };
        translator.program(command);
        translator.untranslated
    }

    #[test]
    fn every_command_flag_and_value_has_a_translation() {
        let lines = untranslated(Cli::command()).join("\n");
        assert!(
            lines.is_empty(),
            "put these in messages/en/usage.ftl, and translate them:\n{lines}"
        );
    }

    #[test]
    fn a_new_or_reworded_text_is_found() {
        let flag = Arg::new("width").long("line-width").help("How wide");
        let command = Cli::command().mut_subcommand("fmt", |it| it.about("Tidy").arg(flag));
        let lines = untranslated(command);
        for line in ["usage_fmt = Tidy", "usage_fmt_line_width = How wide"] {
            assert!(lines.iter().any(|it| it == line), "{lines:?}");
        }
    }
}

//! `diff --format markdown`: a change log to publish, with the changes under their declarations.

use std::collections::HashMap;
use std::io::{self, Write};

use express_analysis::ide::markdown_text;
use express_analysis::{Arg, Language, Message, msg};
use express_export::catalogue::{Definition, Entry, Lookup, Topic};
use express_export::{Change, ChangeKind, ChangedDeclaration, Diff};

use super::data::Verdict;
use crate::cli::editions::Editions;
use crate::cli::export::catalogue_of;
use crate::text::printable_line;

/// In a message, all that comes from a schema is already between backquotes.
fn sentence(message: &Message, language: Language) -> String {
    let mut words = printable_line(&message.words(language)).into_owned();
    if let Some(first) = words.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    words
}

fn code(text: &str) -> String {
    format!("`{}`", printable_line(text).replace('`', "'"))
}

pub(super) fn write(
    out: &mut dyn Write,
    diff: &Diff,
    editions: &Editions,
    language: Language,
) -> io::Result<()> {
    let say = |message: Message| sentence(&message, language);
    let [old, new] = editions.names(diff).map(|it| code(&it));
    writeln!(out, "# {}\n\n{}", say(msg!(diff_heading, old, new)), say(diff.summary()))?;
    if diff.changes.iter().any(|it| it.is_breaking) {
        writeln!(out, "\n{}", say(msg!(diff_breaking_explained)))?;
    }
    let catalogue = catalogue_of(&editions.0[1].snapshot);
    let lookup = Lookup::new(&catalogue);
    let entries = catalogue.schemas.iter().flat_map(|it| it.entries());
    let entries: HashMap<_, _> =
        entries.map(|it| (it.declaration().about.source.location, it)).collect();

    for section in diff.by_declaration().chunk_by(|a, b| a.kind == b.kind) {
        writeln!(out, "\n## {}", say(section[0].kind.heading()))?;
        for ChangedDeclaration { kind, title, changes } in section {
            let schema = &changes[0].schema;
            let has_several = diff.new_schemas.len() > 1 && *schema != changes[0].declaration;
            let home = if has_several { format!(" ({})", code(schema)) } else { String::new() };
            writeln!(out, "\n### {}{home}", say(title.clone()))?;
            let entry = changes[0]
                .new
                .and_then(|it| entries.get(&it))
                .filter(|_| *kind == ChangeKind::Added);
            let (remarks, mut lines) = entry.map(|&it| describe(it, &lookup)).unwrap_or_default();
            for remark in remarks {
                writeln!(out, "\n> {}", markdown_text(&printable_line(&remark)))?;
            }
            // The heading already says that it was added or removed.
            let says_more = |it: &&&Change| it.is_breaking || *kind == ChangeKind::Changed;
            let mut lines: Vec<_> = lines.drain(..).map(say).collect();
            lines.extend(changes.iter().filter(says_more).map(|it| match it.is_breaking {
                true => {
                    format!("**{}** {}", say(msg!(diff_mark_breaking)), say(it.message.clone()))
                }
                false => say(it.message.clone()),
            }));
            if !lines.is_empty() {
                writeln!(out, "\n- {}", lines.join("\n- "))?;
            }
        }
    }
    Ok(())
}

/// The paragraphs of a new declaration's remark, and what a reader wants to know of it.
fn describe(entry: Entry<'_>, lookup: &Lookup<'_>) -> (Vec<String>, Vec<Message>) {
    let passages =
        entry.declaration().about.documentation.iter().filter(|it| it.topic == Topic::Description);
    let paragraphs = passages.flat_map(|it| it.text.split("\n\n"));
    let remarks = paragraphs
        .map(|it| it.split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|it| !it.is_empty());
    let mut facts = Vec::new();
    let names = |ids: &[express_export::catalogue::Id]| {
        Arg::names(
            ids.iter().map(|id| lookup.get(id).map_or(&**id, |it| &it.declaration().about.name)),
        )
    };
    if let Entry::Entity(entity) = entry {
        facts.extend(entity.is_abstract.then(|| msg!(diff_log_abstract)));
        facts.extend(
            (!entity.supertypes.is_empty())
                .then(|| msg!(diff_log_supertypes, names = names(&entity.supertypes))),
        );
        for (kind, attributes) in [
            ("attribute", &entity.attributes),
            ("derived_attribute", &entity.derived),
            ("inverse_attribute", &entity.inverses),
        ] {
            facts.extend(attributes.iter().map(|it| {
                let optional = if it.optional { "OPTIONAL " } else { "" };
                let name = format!("{} : {optional}{}", it.about.name, it.ty).replace('`', "'");
                msg!(diff_title, noun = msg!(diff_noun, noun = kind), name)
            }));
        }
    }
    match entry.definition() {
        Some(Definition::Defined { underlying }) => {
            facts.push(msg!(diff_log_stands_for, code = underlying.to_string().replace('`', "'")))
        }
        Some(Definition::Enumeration { items, .. }) if !items.is_empty() => {
            facts.push(msg!(diff_log_items, names = Arg::names(items.iter().map(|it| &it.name))));
        }
        Some(Definition::Select { members, .. }) if !members.is_empty() => {
            facts.push(msg!(diff_log_members, names = names(members)))
        }
        _ => {}
    }
    let labels: Vec<_> = entry.rules().iter().filter_map(|it| it.label.as_ref()).collect();
    facts.extend((!labels.is_empty()).then(|| msg!(diff_log_rules, names = Arg::names(labels))));
    (remarks.collect(), facts)
}

pub(super) fn write_files(
    out: &mut dyn Write,
    diff: &Diff,
    files: &[Verdict],
    language: Language,
) -> io::Result<()> {
    if !files.is_empty() {
        writeln!(out, "\n## {}\n", sentence(&msg!(diff_heading_files), language))?;
    }
    for verdict in files {
        writeln!(out, "- {}", sentence(&verdict.summary(), language))?;
        for cause in verdict.rejections.iter().flat_map(|it| it.causes(diff)) {
            writeln!(out, "  - {}", sentence(&cause, language))?;
        }
    }
    Ok(())
}

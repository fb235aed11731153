//! `express-lsp schemas`

use std::path::{Path, PathBuf};

use express_analysis::{Arg, Message, msg};

use super::console::Console;
use super::load::fail_on;
use super::outcome::Outcome;
use super::output;
use super::progress::with_spinner;
use crate::config::Configs;
use crate::data::{Published, store};
use crate::error::Result;
use crate::files;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Download a published schema, or keep a copy of a file
    Add {
        /// A name that `schemas list` shows, such as IFC4 or AP242, or a schema's file
        #[arg(value_name = "NAME|FILE")]
        schema: PathBuf,
        /// Replace a different file that is kept under the schema's name
        #[arg(long)]
        force: bool,
    },
    /// List the schemas that are kept, and those that can be downloaded
    List,
}

pub(super) fn run(command: &Command, console: Console) -> Result<Outcome> {
    let lines = match command {
        Command::Add { schema, force } => {
            let bytes =
                if schema.is_file() { store::read(schema)? } else { download(schema, console)? };
            vec![msg!(schemas_added, path = files::name(&store::add(schema, &bytes, *force)?))]
        }
        Command::List => list()?,
    };
    output::stream(|out| console.write_lines(out, &lines)).map(|()| Outcome::Clean)
}

fn download(name: &Path, console: Console) -> Result<Vec<u8>> {
    let Some(&entry) = Published::meant_by(&name.to_string_lossy()).first() else {
        let names = Arg::list(Published::all().map(|it| it.name));
        return Err(msg!(schemas_unknown, name = files::name(name), names));
    };
    let mut configs = Configs::default();
    let config = configs.nearest(&files::absolute(Path::new(".")));
    fail_on(configs.errors, console)?;
    let title = msg!(progress_downloading, name = entry.name);
    with_spinner(console, &title, || entry.download(config.mirror.as_deref()))
}

fn list() -> Result<Vec<Message>> {
    let (folder, kept) = (store::folder()?, store::list()?);
    let mut lines = vec![msg!(schemas_kept, folder = files::name(&folder), count = kept.len())];
    for (path, names) in &kept {
        let path = files::name(path.strip_prefix(&folder).unwrap_or(path));
        lines.push(format!("  {path}: {}", names.join(", ")).into());
    }
    lines.push(msg!(schemas_published));
    lines.extend(
        Published::all()
            .map(|it| format!("  {:12} {}", it.name, it.schema.to_ascii_uppercase()).into()),
    );
    Ok(lines)
}

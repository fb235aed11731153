//! Hands the built-in glossary, and the user's, to the analysis.

use std::path::PathBuf;

use anyhow::{Context, Error};
use express_analysis::glossary::Glossary;

use crate::files;

pub(super) fn built_in() -> Glossary {
    Glossary::built_in(
        include_str!("../../../schemas/ifc/declarations.tsv"),
        include_str!("../../../schemas/ifc/members.tsv"),
    )
}

/// The user's glossary files and their text, in order of precedence.
#[derive(Default, PartialEq)]
pub(super) struct UserGlossaries(Vec<(PathBuf, String)>);

impl UserGlossaries {
    pub(super) fn read<'a>(
        paths: impl Iterator<Item = &'a PathBuf>,
        errors: &mut Vec<Error>,
    ) -> Self {
        let read = |path: &PathBuf| match files::read(path) {
            Ok((text, _)) => Some((path.clone(), text.normalized().to_string())),
            Err(error) => {
                errors.push(error);
                None
            }
        };
        Self(paths.filter_map(read).collect())
    }

    /// A file that is not valid is left out.
    pub(super) fn over_built_in(&self, errors: &mut Vec<Error>) -> Glossary {
        self.0.iter().fold(built_in(), |glossary, (path, text)| {
            let extended = glossary.clone().with_user_terms(text);
            let context = || format!("the glossary {} is not valid", path.display());
            extended.with_context(context).unwrap_or_else(|error| {
                errors.push(error);
                glossary
            })
        })
    }
}

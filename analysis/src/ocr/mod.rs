//! Reads text that OCR has damaged. For now all text is taken as sound.

use express_syntax::{Parse, TextRange};

use crate::db::Db;
use crate::{Diagnostic, FileId};

#[derive(PartialEq)]
pub(crate) enum Reading {}

impl Reading {
    pub(crate) fn text(&self) -> &str {
        match *self {}
    }
    pub(crate) fn parse(&self) -> &Parse {
        match *self {}
    }
    pub(crate) fn is_page(&self) -> bool {
        match *self {}
    }
    pub(crate) fn findings(&self) -> &[Diagnostic] {
        match *self {}
    }
    pub(crate) fn to_original(&self, _: TextRange) -> TextRange {
        match *self {}
    }
}

#[salsa::tracked]
pub(crate) fn reading(_db: &dyn Db, _file: FileId) -> Option<Reading> {
    None
}

pub(crate) fn likely_reading<'a>(_: &str, _: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    None
}

//! Where a command's result goes: the file that `-o` names, or standard output.

use std::path::{Path, PathBuf};

use super::output;
use crate::error::Result;
use crate::files;
use crate::gate::{self, Producer};
use crate::project::Snapshot;

pub(super) struct Destination<'a> {
    /// None stands for standard output.
    pub(super) file: Option<&'a Path>,
    producer: Producer,
}

impl<'a> Destination<'a> {
    /// Takes the value of `-o`, in which `-` means standard output.
    pub(super) fn new(flag: Option<&'a Path>, producer: Producer) -> Self {
        Self { file: flag.filter(|path| *path != "-"), producer }
    }

    /// The identity of the file if this command wrote it earlier. A walk must not take it for input.
    pub(super) fn earlier_output(&self) -> Option<PathBuf> {
        self.file.filter(|path| self.producer.wrote(path)).map(files::identity)
    }

    pub(super) fn write(&self, text: &str, inputs: &Snapshot) -> Result<()> {
        match self.file {
            Some(path) => gate::write_output(path, text, self.producer, inputs),
            None => output::print(text),
        }
    }
}

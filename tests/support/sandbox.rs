//! A temporary folder of files, and commands run in it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use super::BINARY;

pub struct Sandbox {
    _folder: TempDir,
    root: PathBuf,
}

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code().expect("the process was not killed"),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Run {
    /// Asserts that the command could not run, and that it said why.
    #[track_caller]
    pub fn assert_refused(&self, cause: &str) {
        assert!(self.code == 2 && self.stderr.contains(cause), "expected `{cause}` in {self:#?}");
    }
}

impl Sandbox {
    /// The folder's name has a space and Chinese in it, so every test meets them.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::Builder::new().prefix("express 模型 ").tempdir().unwrap();
        let sandbox = Self { root: dunce::canonicalize(folder.path()).unwrap(), _folder: folder };
        for (name, text) in files {
            sandbox.write(name, text);
        }
        sandbox
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(&*BINARY);
        command
            .args(args)
            .current_dir(&self.root)
            .env("LC_ALL", "C")
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        // The user's own schemas must not be seen, and a proxy must not be asked.
        command.env("XDG_DATA_HOME", self.path(".data")).env("APPDATA", self.path(".data"));
        for proxy in ["ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY"] {
            command.env_remove(proxy).env_remove(proxy.to_lowercase());
        }
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.command(args).output().unwrap().into()
    }

    /// Runs under the limits that a line of shell sets.
    pub fn run_after(&self, shell_line: &str, args: &[&str]) -> Run {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{shell_line}; exec \"$0\" \"$@\""), &BINARY]).args(args);
        shell.current_dir(&self.root).env("LC_ALL", "C").output().unwrap().into()
    }

    pub fn run_with_input(&self, args: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(args).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    /// The diagnostics of `check --format json`, with further arguments.
    #[track_caller]
    pub fn check(&self, args: &[&str]) -> Vec<Value> {
        let run = self.run(&[&["check", "--format", "json"], args].concat());
        assert!(run.code < 2, "{run:#?}");
        let output: Value = serde_json::from_str(&run.stdout).unwrap();
        output["diagnostics"].as_array().unwrap().clone()
    }
}

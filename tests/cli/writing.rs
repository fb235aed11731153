//! Links, permissions and signals, as Unix has them.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;

use rustix::process::{Pid, Signal, geteuid, kill_process};

use crate::support::{BINARY, MENDABLE, PARTS, Run, Sandbox};

const WRITERS: [&[&str]; 2] = [&["fmt"], &["check", "--fix"]];

/// Both `fmt` and `--fix` would change it.
fn changeable() -> String {
    MENDABLE.replace("SCHEMA m", "schema   m")
}

#[test]
fn a_link_leads_to_no_excluded_file_and_no_library() {
    let text = changeable();
    let targets = ["own/drafts/a.exp", "own/parts/old/b.exp", "own/ref.exp", "other/vendor/c.exp"];
    let sandbox = Sandbox::with(&[
        ("own/express.toml", "exclude = ['drafts', 'parts/old']\nreference = 'ref.exp'"),
        ("own/parts.exp", PARTS),
        ("other/express.toml", "libraries = ['vendor']"),
    ]);
    for target in targets {
        sandbox.write(target, &text);
    }
    for (link, target) in [
        ("own/a.exp", targets[0]),
        ("own/current", "own/drafts"),
        ("own/alias", "own/parts"),
        ("own/published.exp", targets[2]),
        ("own/c.exp", targets[3]),
    ] {
        symlink(sandbox.path(target), sandbox.path(link)).unwrap();
    }
    for writer in WRITERS {
        sandbox.run(&[writer, &["own"]].concat());
        assert_eq!(targets.map(|name| sandbox.read(name) == text), [true; 4], "{writer:?}");
    }
    assert_eq!(sandbox.run(&["fmt", "own/a.exp"]).code, 0);
    assert_ne!(sandbox.read(targets[0]), text);
}

#[test]
fn a_file_that_the_user_may_not_write_is_not_replaced() {
    let sandbox = Sandbox::with(&[("a.exp", &changeable())]);
    // Root may write anything, so the command then runs as another user, from where that user can.
    let is_root = geteuid().is_root();
    let set_mode =
        |name, mode| fs::set_permissions(sandbox.path(name), Permissions::from_mode(mode));
    set_mode("", 0o777).unwrap();
    set_mode("a.exp", if is_root { 0o644 } else { 0o464 }).unwrap();
    assert!(Command::new("cp").arg(&*BINARY).arg(sandbox.path("tool")).status().unwrap().success());
    for writer in WRITERS {
        let mut command = Command::new(sandbox.path("tool"));
        command.args(writer).current_dir(sandbox.root()).env("LC_ALL", "C");
        if is_root {
            command.uid(65534).gid(65534);
        }
        Run::from(command.output().unwrap()).assert_refused("cannot write a.exp");
        assert_eq!(sandbox.read("a.exp"), changeable());
    }
}

fn file_count(sandbox: &Sandbox) -> usize {
    fs::read_dir(sandbox.root()).unwrap().count()
}

#[test]
fn a_signal_in_the_middle_of_a_write_leaves_no_temporary_file() {
    // A limit on the size of files makes the write itself raise the signal.
    let sandbox = Sandbox::with(&[("a.exp", &changeable())]);
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -c 0; ulimit -f 0; exec \"$0\" fmt", &BINARY]);
    let status = shell.current_dir(sandbox.root()).output().unwrap().status;
    assert_eq!(status.signal(), Some(Signal::XFSZ.as_raw()));
    assert_eq!((file_count(&sandbox), sandbox.read("a.exp")), (1, changeable()));
}

#[test]
fn a_terminated_run_ends_by_its_signal_and_leaves_no_temporary_file() {
    let sandbox = Sandbox::with(&[]);
    for number in 0..200 {
        sandbox.write(&format!("{number}.exp"), changeable());
    }
    // Nobody writes to this pipe, so the run cannot end by itself.
    assert!(Command::new("mkfifo").arg(sandbox.path("pipe")).status().unwrap().success());
    let mut child = sandbox.command(&["fmt", ".", "pipe"]).spawn().unwrap();
    while sandbox.read("0.exp") == changeable() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    assert_eq!(file_count(&sandbox), 201);
}

//! Times and peak memory of `check`.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::support::{BINARY, Sandbox};
use crate::{enlarge, read, report, shapes};

struct Cost {
    time: Duration,
    megabytes: f64,
}

/// A child's peak memory starts from its parent's, so this process must stay smaller than it.
fn measure(work: &str, runs: usize, command: &mut Command) -> Cost {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let (mut times, mut peak) = (Vec::new(), 0);
    for _ in 0..runs {
        let start = Instant::now();
        let end = command.spawn().unwrap().wait4().unwrap();
        times.push(start.elapsed());
        assert!(matches!(end.status.code(), Some(0 | 1)), "{command:?}: {}", end.status);
        peak = peak.max(end.rusage.maxrss);
    }
    let megabytes = peak as f64 / 1e6;
    Cost { time: report(work, times, &format!("{megabytes:.0} MB")), megabytes }
}

fn check(path: &Path) -> Command {
    let mut command = Command::new(BINARY);
    command.arg("check").arg(path);
    command
}

pub fn cold_checks(corpus: &Path) {
    let has_baseline = Command::new("check-express").stdin(Stdio::null()).output().is_ok();
    for name in ["IFC4.exp", "AP242.exp"] {
        let path = corpus.join("long").join(name);
        measure(&format!("check {name}"), 41, &mut check(&path));
        if has_baseline {
            measure(&format!("check-express {name}"), 41, Command::new("check-express").arg(&path));
        }
    }
    measure("check modular", 21, &mut check(&corpus.join("modular")));
    if !has_baseline {
        println!("check-express is not on PATH");
    }
}

pub fn extremes() {
    let sandbox = Sandbox::with(&[]);
    let inputs = [
        ("a sum of 200,000 terms", shapes::long_sum().into_bytes()),
        ("a subtype chain 20,000 deep", shapes::subtype_chain().into_bytes()),
        ("60 stacked diamonds", shapes::stacked_diamonds().into_bytes()),
        ("20,000 unknown names", shapes::unknown_names().into_bytes()),
        ("two type chains 20,000 deep", shapes::type_chains().into_bytes()),
        ("100,000 unclosed remarks", shapes::unclosed_remarks().into_bytes()),
        ("1 MiB of binary noise", shapes::binary_noise()),
    ];
    for (name, bytes) in inputs {
        sandbox.write("extreme.exp", bytes);
        let mut capped = Command::new("sh");
        capped.args(["-c", r#"ulimit -v 2097152 && exec "$0" check "$1""#, BINARY]);
        measure(name, 3, capped.arg(sandbox.path("extreme.exp")));
    }
}

pub fn tenfold(corpus: &Path) {
    let schema = read(&corpus.join("long/AP242.exp"));
    compare("AP242 in one schema", |sandbox, copies| {
        sandbox.write("long.exp", enlarge::schema(&schema, copies));
    });
    let paths = ignore::Walk::new(corpus.join("modular")).map(|entry| entry.unwrap().into_path());
    let library: Vec<_> = paths.filter(|path| path.is_file()).map(|path| read(&path)).collect();
    compare("modular, tied by one schema", |sandbox, copies| {
        for (index, text) in enlarge::library(&library, copies).enumerate() {
            sandbox.write(&format!("{index}.exp"), text);
        }
    });
}

fn compare(name: &str, write: impl Fn(&Sandbox, usize)) {
    let [once, tenfold] = [(1, 21), (10, 9)].map(|(copies, runs)| {
        let sandbox = Sandbox::with(&[]);
        write(&sandbox, copies);
        measure(&format!("check {copies} x {name}"), runs, &mut check(sandbox.root()))
    });
    println!(
        "    {:.1} times the time, {:.1} times the memory",
        tenfold.time.div_duration_f64(once.time),
        tenfold.megabytes / once.megabytes
    );
}

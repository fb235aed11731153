//! Times and peak memory of `check`.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::support::{BINARY, Sandbox};
use crate::{EVERY_RULE, enlarge, read, report, shapes};

pub struct Cost {
    pub time: Duration,
    pub megabytes: f64,
}

/// The commands take turns, so that a change in the machine's speed falls on all alike. A child's
/// peak memory starts from its parent's, so this process must stay smaller than it.
pub fn measure(runs: usize, mut work: Vec<(String, Command)>) -> Vec<Cost> {
    let mut samples = vec![(Vec::new(), 0); work.len()];
    for _ in 0..runs {
        for ((_, command), (times, peak)) in work.iter_mut().zip(&mut samples) {
            command.stdout(Stdio::null()).stderr(Stdio::null());
            let start = Instant::now();
            let end = command.spawn().unwrap().wait4().unwrap();
            times.push(start.elapsed());
            assert!(matches!(end.status.code(), Some(0 | 1)), "{command:?}: {}", end.status);
            *peak = end.rusage.maxrss.max(*peak);
        }
    }
    let cost = |((name, _), (times, peak)): (&(String, _), (_, u64))| {
        let megabytes = peak as f64 / 1e6;
        Cost { time: report(name, times, &format!("{megabytes:.0} MB")), megabytes }
    };
    work.iter().zip(samples).map(cost).collect()
}

pub fn command(name: &str, paths: &[&Path]) -> Command {
    let mut command = Command::new(&*BINARY);
    command.arg(name).args(paths);
    command
}

fn check(path: &Path) -> Command {
    command("check", &[path])
}

/// The time that an editor's figures are set against.
pub fn cold_check(path: &Path, runs: usize) -> Duration {
    let name = path.file_name().unwrap().display();
    measure(runs, vec![(format!("check {name}"), check(path))])[0].time
}

pub fn cold_checks(corpus: &Path) {
    let has_baseline = Command::new("check-express").stdin(Stdio::null()).output().is_ok();
    let with_every_rule = Sandbox::with(&[("express.toml", EVERY_RULE)]);
    for name in ["IFC4.exp", "AP242.exp"] {
        let path = corpus.join("long").join(name);
        with_every_rule.write(name, std::fs::read(&path).unwrap());
        let mut work = vec![
            (format!("check {name}"), check(&path)),
            (format!("check {name}, every rule"), check(&with_every_rule.path(name))),
        ];
        if has_baseline {
            let mut baseline = Command::new("check-express");
            baseline.arg(&path);
            work.push((format!("check-express {name}"), baseline));
        }
        if let [default, every, theirs] = &measure(101, work)[..] {
            let [default, every] = [default, every].map(|it| theirs.time.div_duration_f64(it.time));
            println!("    {default:.1} times as fast, and {every:.1} with every rule");
        }
    }
    measure(41, vec![("check modular".into(), check(&corpus.join("modular")))]);
    if !has_baseline {
        println!("check-express is not on PATH");
    }
}

/// Each page that has a true text, against IFC4 if it prints IFC4.
pub fn repairs(corpus: &Path) {
    let folders = ["../documents", "../ocr-pairs"].map(|it| std::fs::read_dir(corpus.join(it)));
    let paths = folders.into_iter().flatten().flatten().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> = paths.filter(|it| it.extension() == Some("txt".as_ref())).collect();
    pages.retain(|page| page.with_extension("truth.exp").exists());
    pages.sort();
    for page in pages {
        let name = page.file_stem().unwrap().display().to_string();
        let mut repair = command("repair", &[&page]);
        if name.starts_with("gbt51447") {
            repair.arg("--reference").arg(corpus.join("long/IFC4.exp"));
        }
        measure(5, vec![(format!("repair {name}"), repair)]);
    }
    let schema = read(&corpus.join("long/IFC4.exp"));
    let sandbox = Sandbox::with(&[]);
    for step in [4, 2, 1] {
        sandbox.write("page.txt", enlarge::misread(&schema, step));
        let repair = command("repair", &[&sandbox.path("page.txt")]);
        measure(3, vec![(format!("repair 1/{step} of IFC4, misread"), repair)]);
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
        ("a select of 20,000 members", shapes::wide_select().into_bytes()),
        ("20,000 conflicts in one ONEOF", shapes::conflicts_in_one_oneof().into_bytes()),
        (
            "unknown attributes on a chain 20,000 deep",
            shapes::unknown_attributes_on_a_chain().into_bytes(),
        ),
        ("a disjunction of 100,000 tests", shapes::long_disjunction().into_bytes()),
        ("100,000 unclosed remarks", shapes::unclosed_remarks().into_bytes()),
        ("a damaged entity with 1,000 attributes", enlarge::damaged_entity(1000).into_bytes()),
        ("a damaged entity with 2,000 attributes", enlarge::damaged_entity(2000).into_bytes()),
    ];
    for (name, bytes) in inputs {
        sandbox.write("extreme.exp", bytes);
        let mut capped = Command::new("sh");
        capped.args(["-c", r#"ulimit -v 2097152 && exec "$0" check "$1""#, &BINARY]);
        capped.arg(sandbox.path("extreme.exp"));
        measure(3, vec![(name.into(), capped)]);
    }
}

pub fn tenfold(corpus: &Path) {
    let schema = read(&corpus.join("long/AP242.exp"));
    let write_long = |sandbox: &Sandbox, copies| {
        sandbox.write("long.exp", enlarge::schema(&schema, copies));
    };

    let editions = [("old.exp", "IFC2X3_TC1"), ("new.exp", "IFC4_ADD2_TC1")];
    let write_editions = |sandbox: &Sandbox, copies| {
        for (file, name) in editions {
            let text = read(&corpus.join(format!("long/{name}.exp")));
            sandbox.write(file, enlarge::schema(&text, copies));
        }
    };

    let paths = ignore::Walk::new(corpus.join("modular")).map(|entry| entry.unwrap().into_path());
    let library: Vec<_> = paths.filter(|path| path.is_file()).map(|path| read(&path)).collect();
    let write_library = |sandbox: &Sandbox, copies| {
        for (index, text) in enlarge::library(&library, copies).enumerate() {
            sandbox.write(&format!("{index}.exp"), text);
        }
    };
    compare(&[
        ("diff IFC2x3 and IFC4", &write_editions, |it| {
            command("diff", &[&it.path("old.exp"), &it.path("new.exp")])
        }),
        ("check AP242 in one schema", &write_long, |it| check(it.root())),
        ("check modular, tied by one schema", &write_library, |it| check(it.root())),
        ("flatten AP242", &write_long, |it| command("flatten", &[&it.path("long.exp")])),
    ]);
}

/// Its name, what writes so many copies of its input, and what runs on them.
type Scaled<'a> = (&'a str, &'a dyn Fn(&Sandbox, usize), fn(&Sandbox) -> Command);

fn compare(works: &[Scaled<'_>]) {
    let written = |write: &dyn Fn(&Sandbox, usize), copies| {
        let sandbox = Sandbox::with(&[]);
        write(&sandbox, copies);
        sandbox
    };
    // Making a large input grows this process past the peak of a small run.
    let small_runs = works.iter().map(|&(name, write, run)| {
        let small = written(write, 1);
        let megabytes = measure(3, vec![(format!("{name}, for memory"), run(&small))])[0].megabytes;
        (small, megabytes)
    });
    for (&(name, write, run), (small, megabytes)) in
        works.iter().zip(small_runs.collect::<Vec<_>>())
    {
        let large = written(write, 10);
        let work =
            [(1, &small), (10, &large)].map(|(copies, it)| (format!("{copies} x {name}"), run(it)));
        let [once, tenfold] = &measure(7, work.into())[..] else { unreachable!() };
        println!(
            "    {:.1} times the time, {:.1} times the memory",
            tenfold.time.div_duration_f64(once.time),
            tenfold.megabytes / megabytes
        );
    }
}

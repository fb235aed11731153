//! Measures the built binary as whole processes: `cargo bench --bench speed -- CORPUS [PART...]`.

mod batch;
mod data;
mod editing;
mod enlarge;
#[path = "../../analysis/tests/checks/shapes.rs"]
#[expect(dead_code, reason = "the command refuses binary noise, so only tests use it")]
mod shapes;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Parser, ValueEnum};

/// An `express.toml` that adds the rules that are off until asked for.
const EVERY_RULE: &str = "enable = ['iso-style', 'character-set', 'guesses', 'pedantic']";

#[derive(Parser)]
struct Args {
    /// The folder that holds long/ and modular/
    corpus: PathBuf,
    /// What to measure [default: everything]
    parts: Vec<Part>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Cold runs of `check`, beside `check-express` if that is on PATH
    Check,
    /// `repair` on the scanned pages beside the corpus
    Repair,
    /// Extreme inputs, under a 2 GiB cap
    Extremes,
    /// Ten times the input
    Scale,
    /// Edits and requests in the language server
    Editing,
    /// Edits to scanned pages in the language server
    Pages,
    /// Edits and requests in the language server, with a 10 MB IFC model open
    Data,
    /// The server's memory over 10,000 edits
    Memory,
    /// `validate` on IFC models of 2 to 10 MB, beside IfcOpenShell
    Models,
    /// `validate` on 10 MB, 100 MB and 1 GB
    LargeModels,
    /// `validate` on each STEP file
    Step,
}

fn main() {
    let Args { corpus, parts, .. } = Args::parse();
    let corpus = [corpus.join("corpus"), corpus].into_iter().find(|it| it.join("long").is_dir());
    let corpus = corpus.expect("CORPUS is a folder that holds long/ and modular/");
    let corpus = dunce::canonicalize(corpus).unwrap();
    for part in Part::value_variants().iter().filter(|it| parts.is_empty() || parts.contains(it)) {
        match part {
            Part::Check => batch::cold_checks(&corpus),
            Part::Repair => batch::repairs(&corpus),
            Part::Extremes => {
                batch::extremes();
                editing::hints_on_a_huge_entity();
            }
            Part::Scale => batch::tenfold(&corpus),
            Part::Editing => editing::latencies(&corpus),
            Part::Pages => editing::pages(&corpus),
            Part::Data => editing::exchange_file(&corpus.join("..")),
            Part::Memory => editing::memory(&corpus),
            Part::Models => data::models(&corpus.join("..")),
            Part::LargeModels => data::large_models(&corpus.join("..")),
            Part::Step => data::step_files(&corpus.join("..")),
        }
    }
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
}

/// Prints the times of one kind of work, and gives their median.
fn report(work: &str, mut times: Vec<Duration>, remark: &str) -> Duration {
    times.sort();
    let [median, slow] = [50, 95].map(|percent| times[times.len() * percent / 100]);
    let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
    println!(
        "{work:<44} median {:8.2} ms   p95 {:8.2} ms   of {:<4} {remark}",
        milliseconds(median),
        milliseconds(slow),
        times.len()
    );
    median
}

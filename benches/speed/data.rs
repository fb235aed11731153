//! Times and peak memory of `validate`, beside IfcOpenShell where `python3` can import that.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::batch::{command, measure};
use crate::support::Sandbox;

pub const IFC4: &str = "corpus/long/IFC4_ADD2_TC1.exp";
pub const HOUSE: &str = "data/ifc4/AC20-FZK-Haus.ifc";
const MODELS: [(&str, &str); 3] = [
    (HOUSE, IFC4),
    ("data/ifc4/SampleHouse4.ifc", IFC4),
    ("data/ifc2x3/LINDEN_-_Kozijnen.ifc", "corpus/long/IFC2X3_TC1.exp"),
];
const STEP: [(&str, &str); 4] = [
    ("data/ap203", "corpus/long/AP203.exp"),
    ("data/ap203e2", "data/AP203e2.exp"),
    ("data/ap214", "corpus/long/AP214e3.exp"),
    ("data/ap242", "corpus/long/AP242.exp"),
];

fn validate(file: &Path, schema: &Path) -> (String, Command) {
    let mut validate = command("validate", &[file]);
    validate.arg("--schema").arg(schema);
    (format!("validate {}", file.file_name().unwrap().display()), validate)
}

fn peer(name: &str, arguments: &[&str], file: &Path) -> Option<(String, Command)> {
    let import = Command::new("python3").args(["-c", "import ifcopenshell, pytest"]).output();
    if !import.is_ok_and(|it| it.status.success()) {
        println!("python3 cannot import ifcopenshell and pytest");
        return None;
    }
    let mut peer = Command::new("python3");
    peer.args(arguments).arg(file);
    Some((name.into(), peer))
}

/// Writes the model's instances again and again under new names, until the file has `megabytes`.
pub fn repeated(model: &Path, megabytes: usize, sandbox: &Sandbox) -> PathBuf {
    const NAMES_IN_A_COPY: u64 = 100_000;
    let text = crate::read(model);
    let (head, rest) = text.split_at(text.find("DATA;").unwrap() + "DATA;".len());
    let (data, tail) = rest.split_at(rest.rfind("ENDSEC;").unwrap());
    let path = sandbox.path(&format!("{megabytes}MB.ifc"));
    let mut out = BufWriter::new(File::create(&path).unwrap());
    out.write_all(head.as_bytes()).unwrap();
    let (mut written, mut copy) = (0, 0);
    while written < megabytes * 1_000_000 {
        let mut pieces = data.split('#');
        let mut renamed = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (digits, rest) =
                piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
            let name = digits.parse().map(|it: u64| (it + copy * NAMES_IN_A_COPY).to_string());
            renamed.extend(["#", &name.unwrap_or_default(), rest]);
        }
        out.write_all(renamed.as_bytes()).unwrap();
        (written, copy) = (written + renamed.len(), copy + 1);
    }
    out.write_all(tail.as_bytes()).unwrap();
    out.flush().unwrap();
    path
}

pub fn models(root: &Path) {
    let sandbox = Sandbox::with(&[]);
    let ten = (repeated(&root.join(HOUSE), 10, &sandbox), IFC4);
    for (file, schema) in MODELS.map(|it| (root.join(it.0), it.1)).into_iter().chain([ten]) {
        let ours = measure(11, vec![validate(&file, &root.join(schema))])[0].time;
        let arguments = ["-m", "ifcopenshell.validate", "--rules"];
        if let Some(peer) = peer("ifcopenshell.validate --rules", &arguments, &file) {
            println!(
                "    {:.0} times as fast",
                measure(1, vec![peer])[0].time.div_duration_f64(ours)
            );
        }
    }
}

pub fn large_models(root: &Path) {
    let (sandbox, mut smaller) = (Sandbox::with(&[]), None);
    for (megabytes, runs) in [(10, 5), (100, 3), (1000, 1)] {
        let file = repeated(&root.join(HOUSE), megabytes, &sandbox);
        let mut work = vec![validate(&file, &root.join(IFC4))];
        if megabytes == 100 {
            let load =
                "import ifcopenshell, os, sys; model = ifcopenshell.open(sys.argv[1]); os._exit(0)";
            work.extend(peer("ifcopenshell.open", &["-c", load], &file));
        }
        let costs = measure(runs, work);
        let (ours, size) = (&costs[0], file.metadata().unwrap().len() as f64 / 1e6);
        println!("    {:.2} times the file in memory", ours.megabytes / size);
        if let Some(theirs) = costs.get(1) {
            println!(
                "    {:.2} of the time that IfcOpenShell takes to load it",
                ours.time.div_duration_f64(theirs.time)
            );
        }
        if let Some(smaller) = smaller.replace(ours.time) {
            println!(
                "    {:.1} times the time of a tenth of it",
                ours.time.div_duration_f64(smaller)
            );
        }
        std::fs::remove_file(file).unwrap();
    }
}

pub fn step_files(root: &Path) {
    for (folder, schema) in STEP {
        let files = express_corpus::files_in(&root.join(folder));
        measure(3, files.iter().map(|it| validate(it, &root.join(schema))).collect());
    }
}

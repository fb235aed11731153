//! What no command may write to.

use std::fs;

use fastrand::Rng;

use crate::support::{MENDABLE, PARTS, Sandbox, UNTIDY};

const DATA: &str = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\n\n\n\nDATA;\n";
const FOREIGN: [(&str, &[u8], &str); 7] = [
    ("picture.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\n \t \r\n\n\n\nIEND", "a picture"),
    ("linker.exp", b"\x64\x86\x02\0\0\0\x0d\x0a.edata\0\0\n\n\n\r \t\0", "a linker's export file"),
    ("login.exp", b"#!/usr/bin/expect\r\nspawn sh\n\n\n\nexpect   \"$ \"  \n", "an Expect script"),
    ("symbols.exp", b"_start\n\n\n\n_stop  \n", "an export list"),
    ("house.ifc", DATA.as_bytes(), "data (an exchange file) of the schema IFC4"),
    ("all.zip", b"PK\x03\x04\nENTITY   a;\nEND_ENTITY;\n\n\n\n", "an archive"),
    ("tool.txt", b"\x7FELF\x02\x01\0\n\n\n", "a program"),
];

fn with_foreign_files() -> Sandbox {
    let sandbox = Sandbox::with(&[("parts.exp", PARTS)]);
    for (name, bytes, _) in FOREIGN {
        sandbox.write(name, bytes);
    }
    sandbox
}

#[track_caller]
fn assert_untouched(sandbox: &Sandbox) {
    for (name, bytes, _) in FOREIGN {
        assert_eq!(fs::read(sandbox.path(name)).unwrap(), bytes, "{name}");
    }
}

#[test]
fn every_command_refuses_a_named_foreign_file_and_says_what_it_is() {
    let sandbox = with_foreign_files();
    for (name, bytes, kind) in FOREIGN {
        for command in [
            &["check"][..],
            &["check", "--fix"],
            &["fmt"],
            &["repair"],
            &["diagram", "--entity", "part"],
            &["repair", "parts.exp", "--reference"],
            &["repair", "parts.exp", "-o"],
        ] {
            let run = sandbox.run(&[command, &[name]].concat());
            run.assert_refused(&format!("seems to be {kind}"));
            assert_eq!((run.stderr.lines().count(), &*run.stdout), (1, ""), "{run:#?}");
        }
        sandbox.run_with_input(&["fmt", "-"], bytes).assert_refused(kind);
    }
    assert_untouched(&sandbox);
}

#[test]
fn a_walk_passes_over_each_foreign_file_with_one_note() {
    let sandbox = with_foreign_files();
    for command in [&["check"][..], &["check", "--fix"], &["fmt"]] {
        let run = sandbox.run(command);
        let notes: Vec<_> = run.stderr.lines().filter(|line| line.starts_with("note:")).collect();
        assert_eq!((run.code, notes.len()), (0, 3), "{run:#?}");
        assert!(notes[1].contains("login.exp") && notes[1].contains("Expect script"), "{run:#?}");
    }
    assert_untouched(&sandbox);
}

#[test]
fn data_over_the_size_limit_is_still_called_data() {
    let sandbox = Sandbox::with(&[("city.ifc", DATA)]);
    let file = fs::File::options().write(true).open(sandbox.path("city.ifc")).unwrap();
    file.set_len(2 * express_analysis::MAX_FILE_BYTES as u64).unwrap();
    sandbox.run(&["check", "city.ifc"]).assert_refused("of the schema IFC4");
}

#[test]
fn a_broken_or_half_typed_schema_is_still_checked() {
    for text in ["SCHEMA", "SCHEMA a; ENTITY", "(* To do", "SCHEMA a;\n\0\x01\x02\x03"] {
        let run = Sandbox::with(&[("a.exp", text)]).run(&["check"]);
        assert!(run.stdout.contains("Checked 1 file") && run.stderr.is_empty(), "{run:#?}");
    }
}

#[test]
fn no_writer_changes_a_file_of_arbitrary_bytes() {
    const ALPHABETS: [&[u8]; 3] =
        [b" \t\r\n\n\nab;:-(*)'", b" \n\0\x1a\xC2\xA0ab", b"\n\n  aZ09_.#"];
    const EXTENSIONS: [&str; 4] = ["exp", "EXP", "txt", "bin"];
    let mut random = Rng::with_seed(10);
    let sandbox = Sandbox::with(&[]);
    let mut files = Vec::new();
    for number in 0..600 {
        let alphabet = ALPHABETS.get(random.usize(..6));
        let length = 1 << random.u32(..12);
        let byte = |_| match alphabet {
            Some(alphabet) => alphabet[random.usize(..alphabet.len())],
            None => random.u8(..),
        };
        let bytes: Vec<_> = (0..length).map(byte).collect();
        let name = format!("{number}.{}", EXTENSIONS[number % EXTENSIONS.len()]);
        sandbox.write(&name, &bytes);
        files.push((name, bytes));
    }
    let names: Vec<_> = files.iter().map(|(name, _)| name.as_str()).collect();
    for command in [&["fmt"][..], &["check", "--fix"]] {
        for paths in [&[][..], &names] {
            assert!(sandbox.run(&[command, paths].concat()).code <= 2);
        }
    }
    for name in &names[..20] {
        sandbox.run(&["repair", name, "-o", name]).assert_refused(name);
    }
    for (name, bytes) in &files {
        assert_eq!(&fs::read(sandbox.path(name)).unwrap(), bytes, "{name}");
    }
}

#[test]
fn libraries_are_never_written() {
    let sandbox = Sandbox::with(&[
        ("express.toml", "libraries = ['vendor']\nreference = 'published.exp'"),
        ("parts.exp", PARTS),
        ("published.exp", UNTIDY),
        ("vendor/untidy.exp", UNTIDY),
        ("vendor/mendable.exp", MENDABLE),
    ]);
    assert_eq!(sandbox.run(&["fmt"]).stderr, "0 files reformatted, 1 unchanged.\n");
    assert_eq!(sandbox.run(&["fmt", "--check"]).code, 0);
    assert_eq!(sandbox.run(&["check", "--fix"]).code, 0);
    for command in [
        &["fmt", "vendor/untidy.exp"][..],
        &["check", "--fix", "vendor/mendable.exp"],
        &["check", "--fix", "vendor"],
        &["repair", "parts.exp", "-o", "vendor/new.exp"],
    ] {
        sandbox.run(command).assert_refused("libraries are never changed");
    }
    let texts = ["published.exp", "vendor/untidy.exp", "vendor/mendable.exp"];
    assert_eq!(texts.map(|name| sandbox.read(name)), [UNTIDY, UNTIDY, MENDABLE]);
    assert!(!sandbox.path("vendor/new.exp").exists());
}

#[test]
fn a_project_that_is_its_own_library_is_still_written() {
    let sandbox = Sandbox::with(&[
        ("own/express.toml", "libraries = ['..']"),
        ("own/a.exp", UNTIDY),
        ("other/b.exp", UNTIDY),
    ]);
    assert_eq!(sandbox.run(&["fmt"]).code, 0);
    assert_ne!(sandbox.read("own/a.exp"), UNTIDY);
    assert_eq!(sandbox.read("other/b.exp"), UNTIDY);
}

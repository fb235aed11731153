//! Pictures of pages, and the results of OCR engines.

use std::fs;

use serde_json::{Value, json};

use crate::packages::pdf;
use crate::score::score;
use crate::support::{Sandbox, shared};

const PNG: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";

fn boxes() -> String {
    let texts = ["ENTITY pond;", "池塘", "depth : REAL;", "(pond)", "END_ENTITY;"];
    let boxes = [
        [400, 0, 600, 30],
        [90, 20, 150, 50],
        [400, 40, 600, 70],
        [70, 60, 170, 90],
        [400, 80, 600, 110],
    ];
    json!({ "rec_texts": texts, "rec_boxes": boxes }).to_string()
}

#[test]
fn a_folder_gives_its_ocr_results_and_no_other_json() {
    let sandbox = Sandbox::with(&[("pages/1.json", &boxes()), ("pages/settings.json", "{}")]);
    sandbox.write("pages/1.png", PNG);
    let run = sandbox.run(&["repair", "pages"]);
    assert!(
        run.stdout.contains("(* 池塘 *)\nENTITY pond;\n  depth : REAL;\nEND_ENTITY;"),
        "{run:#?}"
    );
    sandbox.run(&["check", "--fix", "pages/1.json"]).assert_refused("cannot be fixed in place");
    assert_eq!(sandbox.read("pages/1.json"), boxes());
}

#[test]
fn without_the_flag_or_the_engine_it_says_what_to_type() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("pages/1.png", PNG);
    for args in [["repair", "pages/1.png"], ["repair", "pages"], ["check", "pages/1.png"]] {
        sandbox.run(&args).assert_refused("`express-lsp repair FILE --ocr rapidocr`");
    }
    for (engine, advice) in
        [("tesseract", "apt install tesseract-ocr"), ("rapidocr", "pip install")]
    {
        let mut command = sandbox.command(&["repair", "pages", "--ocr", engine]);
        let output = command.env("PATH", "").env_remove("ProgramFiles").output().unwrap();
        crate::support::Run::from(output).assert_refused(advice);
    }
}

/// Runs with a script in the place of Tesseract, which knows only English, and no other program.
#[cfg(unix)]
fn with_stand_in(sandbox: &Sandbox, script: &str, file: &str) -> crate::support::Run {
    use std::os::unix::fs::PermissionsExt;
    let script = format!("#!/bin/sh\n[ $1 = --list-langs ] && echo eng && exit\n{script}\n");
    sandbox.write("bin/script", script);
    // A file that this process has had open for writing may still be busy, so another makes the copy.
    fs::set_permissions(sandbox.path("bin/script"), PermissionsExt::from_mode(0o755)).unwrap();
    let copy = format!("cp bin/script bin/tesseract; PATH='{}'", sandbox.path("bin").display());
    sandbox.run_after(&copy, &["repair", file, "--ocr", "tesseract"])
}

#[test]
#[cfg(unix)]
fn what_the_engine_lacks_or_fails_at_is_said() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("1.png", PNG);
    sandbox.write("text.pdf", pdf(&["ENTITY pond; END_ENTITY;"]));
    let run = with_stand_in(&sandbox, &format!("echo '{}'", boxes()), "1.png");
    assert!(run.stdout.contains("ENTITY pond;") && run.stderr.contains("chi_sim"), "{run:#?}");
    let failing = "echo 'bad picture' >&2; exit 1";
    with_stand_in(&sandbox, failing, "1.png").assert_refused("tesseract failed: bad picture");
    with_stand_in(&sandbox, "true", "1.png").assert_refused("gave no result");
    assert_eq!(with_stand_in(&sandbox, failing, "text.pdf").code, 0);
}

/// How many of the 15 declarations are right, and how many of those have a label.
fn right_and_labelled(files: &[&str], flags: &[&str]) -> (usize, usize) {
    let files: Vec<String> = files.iter().map(|file| shared(&format!("pictures/{file}"))).collect();
    let files = files.iter().map(String::as_str);
    let args: Vec<&str> = ["repair", "--report=json"].into_iter().chain(files).collect();
    let run = Sandbox::with(&[]).run(&[&args, flags].concat());
    assert_eq!(run.code, 0, "{run:#?}");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let truth = fs::read_to_string(shared("pictures/rail.truth.exp")).unwrap();
    let misses = score(&truth, report["schema"].as_str().unwrap()).misses;
    let is_labelled = |it: &&Value| {
        let name = it["name"].as_str().unwrap();
        let is_right = truth.contains(name) && !misses.contains(&name.to_uppercase());
        is_right && it["label"].is_string()
    };
    let labelled = report["origins"].as_array().unwrap().iter().filter(is_labelled).count();
    println!("{args:?} {flags:?}: missed {misses:?}, {labelled} labelled");
    (15 - misses.len(), labelled)
}

#[test]
#[ignore = "needs the corpus"]
fn the_boxes_of_a_table_give_its_declarations_with_their_labels() {
    assert!(right_and_labelled(&["rail-1.json", "rail-2.json", "rail-3.json"], &[]).1 >= 15);
}

#[test]
#[ignore = "needs the corpus and RapidOCR"]
fn rapidocr_reads_a_pdf_of_pictures() {
    assert!(right_and_labelled(&["rail.pdf"], &["--ocr", "rapidocr"]).1 >= 14);
}

#[test]
#[ignore = "needs the corpus and Tesseract"]
fn tesseract_reads_pictures() {
    let pictures = ["rail-1.jpg", "rail-2.jpg", "rail-3.jpg"];
    assert!(right_and_labelled(&pictures, &["--ocr", "tesseract"]).0 >= 11);
}

/// One TIFF file with these PGM pictures as its pages, in 16 bits of grey.
fn tiff(pages: &[Vec<u8>]) -> Vec<u8> {
    let mut file = b"II*\0".to_vec();
    for page in pages {
        let mut parts = page.splitn(5, u8::is_ascii_whitespace).skip(1);
        let mut number = || str::from_utf8(parts.next().unwrap()).unwrap().parse::<u32>().unwrap();
        let (width, height, _) = (number(), number(), number());
        let greys: Vec<u8> = parts.next().unwrap().iter().flat_map(|&it| [0, it.max(40)]).collect();
        let (start, length) = (file.len() as u32 + 4, greys.len() as u32);
        file.extend((start + length).to_le_bytes().iter().chain(&greys));
        let tags: [(u16, u32); 6] =
            [(256, width), (257, height), (258, 16), (262, 1), (273, start), (279, length)];
        file.extend((tags.len() as u16).to_le_bytes());
        for (tag, value) in tags {
            file.extend(
                [&tag.to_le_bytes()[..], &[4, 0, 1, 0, 0, 0], &value.to_le_bytes()].concat(),
            );
        }
    }
    [file, vec![0; 4]].concat()
}

#[test]
#[ignore = "needs Tesseract, RapidOCR and Poppler"]
fn each_page_of_a_tiff_file_is_read_or_the_loss_is_said() {
    let sandbox = Sandbox::with(&[]);
    let pages = ["ENTITY pond; END_ENTITY;", "ENTITY gate; END_ENTITY;"].map(|text| {
        sandbox.write("page.pdf", pdf(&[text]));
        let mut poppler = std::process::Command::new("pdftoppm");
        poppler.args(["-gray", "-r", "200", "-H", "500", "-W", "1000"]);
        poppler.arg(sandbox.path("page.pdf")).output().unwrap().stdout
    });
    let file = tiff(&pages);
    sandbox.write("whole.tif", &file);
    sandbox.write("cut.tif", &file[..file.len() * 3 / 4]);
    for engine in ["tesseract", "rapidocr"] {
        let run = sandbox.run(&["repair", "whole.tif", "--ocr", engine]);
        assert!(run.stdout.contains("ENTITY pond;"), "{run:#?}");
        assert!(run.stdout.contains("ENTITY gate;"), "{run:#?}");
        sandbox.run(&["repair", "cut.tif", "--ocr", engine]).assert_refused("cut short");
    }
}

#[test]
#[ignore = "needs Tesseract and Poppler"]
fn a_page_whose_font_names_no_characters_is_drawn_and_read_in_its_place() {
    let file = pdf(&["ENTITY pond; END_ENTITY;", "ENTITY trust; width : REAL; END_ENTITY;"]);
    // The font still draws the letters from `q` to `z`, and says that they are for private use.
    let map = "9 0 obj\n<< /Length 60 >>\nstream\nbegincmap 1 beginbfrange <71> <7A> <E000> endbfrange endcmap\nendstream\nendobj\ntrailer";
    let file = String::from_utf8(file).unwrap().replace("trailer", map);
    let file = file.replace("/Courier", "/Courier /ToUnicode 9 0 R");
    let sandbox = Sandbox::with(&[("a.pdf", &file)]);
    assert!(sandbox.run(&["repair", "a.pdf"]).stderr.contains("lost whole words: 2"));
    let run = sandbox.run(&["repair", "a.pdf", "--ocr", "tesseract"]);
    assert!(
        run.stdout.contains("ENTITY pond;") && run.stdout.contains("ENTITY trust;"),
        "{run:#?}"
    );
}

//! PDF and Word files.

use serde_json::{Value, json};

use crate::support::Sandbox;

/// One line of text on each page.
pub(crate) fn pdf(pages: &[&str]) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 4 + 2 * page)).collect();
    let resources = "/MediaBox [0 0 600 800] /Resources << /Font << /F 3 0 R >> >>";
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Count {} /Kids [{kids}] {resources} >>", pages.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>".to_owned(),
    ];
    for page in pages {
        let drawing = format!("BT /F 10 Tf 50 700 Td ({page}) Tj ET");
        objects
            .push(format!("<< /Type /Page /Parent 2 0 R /Contents {} 0 R >>", objects.len() + 2));
        objects.push(format!("<< /Length {} >>\nstream\n{drawing}\nendstream", drawing.len()));
    }
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (count, start) = (objects.len() + 1, file.len());
    let trailer = format!("trailer << /Root 1 0 R /Size {count} >>\nstartxref\n{start}\n%%EOF\n");
    format!("{file}xref\n0 {count}\n{table}{trailer}").into()
}

/// An archive of one stored file.
fn docx(paragraphs: &[&str]) -> Vec<u8> {
    let body: String =
        paragraphs.iter().map(|text| format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>")).collect();
    let xml = format!("<w:document><w:body>{body}</w:body></w:document>");
    let (name, size) = (b"word/document.xml", (xml.len() as u32).to_le_bytes());
    let checksum = crc32(xml.as_bytes()).to_le_bytes();
    let entry =
        [&[20, 0][..], &[0; 8], &checksum, &size, &size, &[name.len() as u8, 0, 0, 0]].concat();
    let file = [b"PK\x03\x04", &entry[..], name, xml.as_bytes()].concat();
    let listing = [b"PK\x01\x02\x14\0", &entry[..], &[0; 14], name].concat();
    let [length, start] = [&listing, &file].map(|part| (part.len() as u32).to_le_bytes());
    [&file, &listing, &b"PK\x05\x06\0\0\0\0\x01\0\x01\0"[..], &length, &start, &[0, 0]].concat()
}

fn crc32(bytes: &[u8]) -> u32 {
    let shift = |sum: u32, _| (sum >> 1) ^ ((sum & 1) * 0xEDB8_8320);
    !bytes.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), shift))
}

pub(crate) const PARTS: [&str; 3] =
    ["Ponds are described below.", "ENTITY pond; depth : REAL; END_ENTITY;", MISREAD];
const MISREAD: &str = "ENTITY path; width : REAL; END_ENTTTY;";

fn packages() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("a.pdf", pdf(&PARTS));
    sandbox.write("a.docx", docx(&PARTS));
    sandbox
}

#[test]
fn every_format_gives_the_page_or_the_paragraph() {
    let sandbox = packages();
    for (file, unit) in [("a.pdf", "page"), ("a.docx", "paragraph")] {
        let found = sandbox.check(&[file]);
        let fields: Vec<_> =
            found.iter().map(|it| [&it["code"], &it[unit], &it["fixes"]]).collect();
        assert_eq!(json!(fields), json!([["ocr-keyword", 3, []]]));
        for command in ["check", "check --format github", "check --format sarif", "repair --report"]
        {
            let mut args: Vec<&str> = command.split(' ').collect();
            args.insert(1, file);
            let run = sandbox.run(&args);
            assert!(run.stdout.contains(&format!("{unit} 3")), "{run:#?}");
        }
        let report = sandbox.run(&["repair", file, "--report", "json"]).stdout;
        let report: Value = serde_json::from_str(&report).unwrap();
        assert_eq!(json!([report["declarations"], report["edits"][0][unit]]), json!([2, 3]));
    }
}

#[test]
fn nothing_writes_to_them() {
    let sandbox = packages();
    sandbox.run(&["check", "--fix", "a.pdf"]).assert_refused("`express-lsp repair`");
    sandbox.run(&["check", "--diff", "a.docx"]).assert_refused("cannot be fixed in place");
    sandbox.run(&["fmt", "a.pdf"]).assert_refused("is a document");
    assert_eq!(std::fs::read(sandbox.path("a.pdf")).unwrap(), pdf(&PARTS));
}

#[test]
fn one_that_gives_no_text_says_what_to_do() {
    let sandbox = Sandbox::with(&[]);
    for (name, bytes, advice) in [
        ("scan.pdf", pdf(&[""]), "run it through OCR"),
        ("cut.pdf", pdf(&PARTS)[..300].to_vec(), "get it again"),
        ("cut.docx", docx(&PARTS)[..20].to_vec(), "get it again"),
        ("locked.docx", b"\xD0\xCF\x11\xE0\0".to_vec(), "with no password"),
        ("long.pdf", pdf(&[""; 5001]), "it has 5001 pages, and the limit is 5000; split it"),
    ] {
        sandbox.write(name, bytes);
        sandbox.run(&["check", name]).assert_refused(advice);
        sandbox.run(&["repair", name]).assert_refused(advice);
    }
}

#[test]
fn pages_that_lose_text_are_named() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("a.pdf", pdf(&[PARTS[1], r"a \001\002 bcd", "a) Tj /Lost Do (b"]));
    for command in ["check", "repair"] {
        let notes = sandbox.run(&[command, "a.pdf"]).stderr;
        assert!(notes.contains("get the file again: 3") && notes.contains("words: 2"), "{notes}");
    }
}

#[test]
fn the_lock_of_an_open_word_file_is_passed_over() {
    let sandbox = packages();
    sandbox.write("~$a.docx", b"\x06reader");
    for args in [&["repair", "*.docx"][..], &["repair", "a.docx", "~$a.docx"], &["check", "*.docx"]]
    {
        let run = sandbox.run(args);
        assert!(run.code < 2 && !run.stderr.contains("~$"), "{run:#?}");
    }
}

#[test]
fn the_limit_on_size_is_for_each_file() {
    let page = |name: &str, megabytes: usize| {
        format!("<html><!-- {} --><pre>ENTITY {name}; END_ENTITY;", "x".repeat(megabytes << 20))
    };
    let sandbox = Sandbox::with(&[("a.html", &page("a", 2)), ("b.html", &page("b", 2))]);
    let run = sandbox.run(&["repair", "a.html", "b.html"]);
    assert!(run.code == 0 && run.stdout.contains("ENTITY b;"), "{run:#?}");
    sandbox.write("b.html", page("b", 4));
    sandbox.run(&["repair", "a.html", "b.html"]).assert_refused("4 MiB");
}

#[test]
fn asciidoc_is_a_document() {
    let notes = "= Boats\n\nOne entity.\n\n[source]\n----\nENTITY hull; <1>\nEND_ENTITY;\n----\n";
    assert_eq!(json!(Sandbox::with(&[("a.adoc", notes)]).check(&["a.adoc"])), json!([]));
}

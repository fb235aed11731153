//! Opening a PDF, a .docx or an OCR result ends, with text or with a reason. The input is tried as
//! a whole file, and as the document inside a sound archive.

#![no_main]

use std::io::Write;

use express_scan::{Loss, Package};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = [
        (Package::Pdf, bytes.to_vec()),
        (Package::Ocr, bytes.to_vec()),
        (Package::Docx, bytes.to_vec()),
        (Package::Docx, docx(bytes)),
    ];
    for (package, file) in files {
        if let Ok(text) = package.unpack(file) {
            package.place(&text, text.len());
            package.pages_with(Loss::Page, &text);
        }
    }
});

fn docx(document: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut file);
    let (mut entry, config) = archive.new_file("word/document.xml").start().unwrap();
    let mut writer = config.wrap(&mut entry);
    writer.write_all(document).unwrap();
    let (_, descriptor) = writer.finish().unwrap();
    entry.finish(descriptor).unwrap();
    archive.finish().unwrap();
    file
}

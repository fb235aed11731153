//! The forms in which exchange files come.

use std::io::Write;

use flate2::Compression;
use flate2::write::{DeflateEncoder, GzEncoder};

use crate::support::Sandbox;
use crate::{CANAL, assert_run, canal, each, exchange, json};

const SUNKEN: &str = "#1=LOCK('a',-1.);";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut file);
    for (name, text) in members {
        let member = archive.new_file(*name).compression_method(rawzip::CompressionMethod::DEFLATE);
        let (mut entry, config) = member.start().unwrap();
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        writer.write_all(text.as_bytes()).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    file
}

#[test]
fn files_are_recognised_by_their_content() {
    let (sandbox, data) = (canal(SUNKEN), exchange("CANAL", SUNKEN));
    sandbox.write("b.IFC", &data);
    sandbox.write("c.part", &data);
    sandbox.write("d.ifc.gz", gzip(data.as_bytes()));
    sandbox.write("e.ifczip", zip(&[("model.ifc", &data), ("__MACOSX/._model.ifc", "")]));
    sandbox.write("f.stp", zip(&[("one.stp", &data), ("parts/two", &data), ("read.me", "hello")]));
    sandbox.write("photos.zip", zip(&[("read.me", "hello")]));
    sandbox.write("notes.txt", "FILE_SCHEMA is in the header");
    let files =
        ["a.stp", "b.IFC", "c.part", "d.ifc.gz", "e.ifczip", "f.stp/one.stp", "f.stp/parts/two"];
    assert_eq!(each(&json(&sandbox, &[]), "file"), files);
    assert_run(
        &sandbox.run(&["validate"]),
        1,
        &["1 member of f.stp", "photos.zip holds no exchange file"],
    );
    assert_run(
        &sandbox.run_with_input(&["validate", "-"], gzip(data.as_bytes())),
        1,
        &["<stdin>:8:1"],
    );
}

#[test]
fn what_cannot_be_read_is_named_and_the_rest_is_validated() {
    let (sandbox, packed) = (canal(SUNKEN), gzip(exchange("CANAL", SUNKEN).as_bytes()));
    sandbox.write("cut.gz", &packed[..packed.len() - 20]);
    sandbox.write("empty.ifc", "");
    sandbox.write("model.xml", "<?xml version='1.0'?><ifcXML></ifcXML>");
    let causes = [
        ("cut.gz", "damaged"),
        ("empty.ifc", "is empty"),
        ("model.xml", "is XML"),
        ("canal.exp", "is a schema"),
    ];
    for (file, cause) in causes {
        assert_run(
            &sandbox.run(&["validate", file, "a.stp"]),
            2,
            &[cause, "lock.rises", "Could not read 1 file"],
        );
    }
    sandbox.run(&["validate", "absent.ifc"]).assert_refused("absent.ifc");
    Sandbox::with(&[("canal.exp", CANAL)]).run(&["validate"]).assert_refused("nothing to validate");
}

#[test]
fn too_much_is_refused() {
    let (sandbox, data) = (canal(""), exchange("CANAL", ""));
    // On Unix the file is sparse.
    if cfg!(unix) {
        let file = std::fs::File::options().write(true).open(sandbox.path("a.stp")).unwrap();
        file.set_len(4_000_000_001).unwrap();
        sandbox.run(&["validate", "a.stp"]).assert_refused("more than 4 GB");
    }
    let spaces = gzip(&vec![b' '; 1 << 20]);
    sandbox.write("bomb.gz", [gzip(data.as_bytes()), spaces.repeat(5000)].concat());
    sandbox.run(&["validate", "bomb.gz"]).assert_refused("200 times its size");

    let mut archive = zip(&[("a.ifc", &data)]);
    let directory = archive.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    archive[directory + 24..][..4].copy_from_slice(&3_000_000_000u32.to_le_bytes());
    sandbox.write("bomb.zip", archive);
    sandbox.run(&["validate", "bomb.zip"]).assert_refused("200 times its size");
}

#[test]
fn short_strings_are_read_in_their_encoding() {
    use encoding_rs::{BIG5, GBK, SHIFT_JIS, WINDOWS_1252};
    let sandbox = canal("");
    let assert_read = |encoding: &'static encoding_rs::Encoding, name: &str| {
        sandbox.write(
            "a.stp",
            encoding.encode(&exchange("CANAL", &format!("#1=LOCK('{name}',1.);"))).0,
        );
        assert_eq!(
            sandbox.run(&["eval", "name", "a.stp", "--self", "1"]).stdout,
            format!("'{name}'\n")
        );
    };
    ["建筑", "A柱", "建筑診"].into_iter().for_each(|it| assert_read(GBK, it));
    ["表", "ソフト", "1階の壁"].into_iter().for_each(|it| assert_read(SHIFT_JIS, it));
    ["Größe", "Tür", "Anna’s"].into_iter().for_each(|it| assert_read(WINDOWS_1252, it));
    sandbox.write("express.toml", "encoding = 'big5'");
    assert_read(BIG5, "牆");
}

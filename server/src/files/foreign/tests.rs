use super::*;

fn sniff(bytes: &[u8]) -> Option<Foreign> {
    Foreign::of_bytes(bytes).or_else(|| Foreign::of_schema(&String::from_utf8_lossy(bytes)))
}

#[test]
fn other_files_are_told_apart() {
    let tar = [&[b'a'; 100][..], &[0; 157], b"ustar\0SCHEMA s; END_SCHEMA;"].concat();
    for (bytes, expected) in [
        (&b"\x89PNG\r\n\x1a\n"[..], Foreign::Picture),
        (b"II+\0\x08\0\0\0", Foreign::Picture),
        (b"<svg xmlns=''>\n</svg>", Foreign::Picture),
        (b"%PDF-1.7\n", Foreign::Pdf),
        (b"PK\x03\x04[Content_Types].xml word/document.xml", Foreign::Word),
        (b"PK\x03\x04[Content_Types].xml xl/workbook.xml", Foreign::Office),
        (b"PK\x03\x04a.exp\nSCHEMA s;\nEND_SCHEMA;", Foreign::Archive),
        (&tar, Foreign::Archive),
        (b"\x7FELF\x02", Foreign::Program),
        (b"MZ\x90\0", Foreign::Program),
        (b"\x64\x86\x02\0.edata\0", Foreign::LinkerExports),
        (b"_pump_start\n_pump_stop\n", Foreign::ExportList),
        (b"#! /usr/lib/libpump.a\npump_start\nend_type data\n", Foreign::ExportList),
        (b"EXPORTS\n  pump_start @1\n", Foreign::ExportList),
        (b"#!/usr/bin/expect -f\nsend \"END_SCHEMA;\"\n", Foreign::ExpectScript),
        (b"# A test\nload_lib pump.exp\npump_test \"a\"\n", Foreign::ExpectScript),
        (b"spawn sh\nsend \"END_ENTITY;\"\nexpect eof\n", Foreign::ExpectScript),
        (b"#!/bin/sh\necho \"$1\" > b\n", Foreign::Script),
        (b"\x01\x02\x80\x04abc", Foreign::Binary),
        (b"Test 1 passed.\nTest 2 failed at the end.\nAll done, then.\n", Foreign::Text),
    ] {
        assert_eq!(sniff(bytes), Some(expected), "{}", String::from_utf8_lossy(bytes));
    }
}

#[test]
fn data_names_its_schema() {
    for (text, schema) in [
        ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA (('IFC4'));", Some("IFC4")),
        ("\u{FEFF}/* c */ ISO-10303-21;FILE_SCHEMA(('CAR_DESIGN { 1 0 }'));", Some("CAR_DESIGN")),
        ("ISO-10303-21;\nHEADER;", None),
        ("<?xml version='1.0'?>\n<ifcXML xmlns='http://example.org/IFC/IFC4/add2'>", Some("IFC4")),
    ] {
        let expected = Some(Foreign::Data(schema.map(str::to_owned)));
        assert_eq!(Foreign::of_bytes(text.as_bytes()), expected, "{text}");
        assert_eq!(Foreign::of_document(text), expected, "{text}");
    }
}

#[test]
fn what_is_broken_empty_or_half_typed_is_ours() {
    for text in [
        "",
        " \n\u{1A}",
        "SCH",
        "schema",
        "SCHEMA\ns\nENTITY\ne",
        "SHCEMA pumps;",
        "(* To do:\nset up\nthe\npumps",
        "-- pumps\n-- valves\n-- pipes\n",
        "(* ISO-10303-21; *) SCHEMA s;\0\0\0\0\0\0",
        "BMW_parts;\n  a : REAL;\n  b : REAL;\n",
        "type a = real;\n\nend_type;\ntype b = a;",
        "Home\nAbout us\nSearch this site\nENTTTY pump;\nEND ENTITY",
        "泵\n阀门\n管道\nＥＮＴＩＴＹ pump；",
        "# Pumps\n\nA pump has a\nset of parts and a\nsource of power.\n\nENTITY pump\n",
        "<html>\n<body>\n<p>Pumps</p>\n<pre>ENTITY pump;<br>END_ENTITY;</pre>",
    ] {
        assert_eq!(sniff(text.as_bytes()), None, "{text}");
    }
}

#[test]
fn only_evident_express_may_be_written() {
    for text in ["", " \n\n", "-- a remark ", "pump  ", "type a = b"] {
        assert!(!is_evidently_express(text), "{text}");
    }
    for text in ["schema  s", "use from a;\nend_schema;", "FUNCTION f(a : pump) : pump;"] {
        assert!(is_evidently_express(text), "{text}");
    }
}

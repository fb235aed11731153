use std::io::Write;

use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};

use super::{Loss, MOST_PAGES, Package, PageOrParagraph, Unopened, pdf_pages};

const COURIER: &str = "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>";

fn stream(entries: &str, data: &[u8]) -> Vec<u8> {
    let head = format!("<< {entries} /Length {} >>\nstream\n", data.len());
    [head.as_bytes(), data, b"\nendstream"].concat()
}

/// Object 3 is the font `/F`, and `extra` is object 4, which is also the drawing `/X`.
fn pdf_of(font: &str, extra: &[u8], trailer: &str, pages: &[Vec<u8>]) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 5 + 2 * page)).collect();
    let resources = "/Resources << /Font << /F 3 0 R >> /XObject << /X 4 0 R >> >>";
    let mut objects: Vec<Vec<u8>> = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".into(),
        format!("<< /Type /Pages /Kids [{kids}] /MediaBox [0 0 600 800] {resources} >>").into(),
        font.into(),
        extra.into(),
    ];
    for page in pages {
        let contents = objects.len() + 2;
        objects.push(format!("<< /Type /Page /Parent 2 0 R /Contents {contents} 0 R >>").into());
        objects.push(page.clone());
    }
    let (mut file, mut table) = (b"%PDF-1.4\n".to_vec(), "0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    let (count, start) = (objects.len() + 1, file.len());
    let trailer = format!("trailer << /Root 1 0 R /Size {count} {trailer} >>");
    write!(file, "xref\n0 {count}\n{table}{trailer}\nstartxref\n{start}\n%%EOF\n").unwrap();
    file
}

fn page(instructions: &str) -> Vec<u8> {
    let text = format!("BT /F 10 Tf 12 TL 50 700 Td {instructions} ET");
    stream("/Filter /FlateDecode", &compress_to_vec_zlib(text.as_bytes(), 1))
}

fn read(package: Package, bytes: Vec<u8>) -> Result<String, Unopened> {
    package.unpack(bytes)
}

fn lines_in(font: &str, extra: &[u8], instructions: &str) -> String {
    let text = read(Package::Pdf, pdf_of(font, extra, "", &[page(instructions)]));
    text.unwrap().trim_end().to_owned()
}

fn lines(instructions: &str) -> String {
    lines_in(COURIER, b"null", instructions)
}

#[test]
fn gaps_become_spaces_cells_and_lines() {
    assert_eq!(lines("[(ENT) 30 (ITY) -600 (a;)] TJ (END_ENTITY;) '"), "ENTITY a;\nEND_ENTITY;");
    assert_eq!(lines("(label) Tj 200 0 Td (code) Tj"), "label\tcode");
}

#[test]
fn a_page_is_read_in_order_however_it_is_drawn() {
    let by_font = "(TYPE) Tj 0 -12 Td (WHERE) Tj 30 12 Td (a) Tj 6 -12 Td (b) Tj";
    assert_eq!(lines(by_font), "TYPE a\nWHERE b");
    assert_eq!(lines("(c) Tj 0 12 Td (b) Tj 0 12 Td (a) Tj"), "a\nb\nc");
    let cells = "(a) Tj (b) ' 200 12 Td (c) Tj (d) '";
    assert_eq!(lines(cells), "a\nb\nc\nd");
}

#[test]
fn watermarks_and_overprinting_are_left_out() {
    let text = lines("(ENTITY pot;) Tj 0.3 0 Td (ENTITY pot;) Tj 1 1 -1 1 99 99 Tm (DRAFT) Tj");
    assert_eq!(text, "ENTITY pot;");
}

#[test]
fn codes_are_decoded_as_the_font_says() {
    let renamed = "<< /BaseFont /Courier /Encoding << /Differences [1 /fi /quoteright] >> >>";
    assert_eq!(lines_in(renamed, b"null", r"(\002\001re\002) Tj"), "'fire'");
    let chinese = "<< /Subtype /Type0 /Encoding /GBK-EUC-H /DescendantFonts [<< >>] >>";
    assert_eq!(lines_in(chinese, b"null", "<D2A4286129> Tj"), "窑(a)");
    let mapped = "<< /Encoding /Identity-H /DescendantFonts [<< >>] /ToUnicode 4 0 R >>";
    let map = stream("", b"begincmap 1 beginbfrange <0001> <0003> <0061> endbfrange endcmap");
    assert_eq!(lines_in(mapped, &map, "<000300010002> Tj"), "cab");
}

#[test]
fn a_stamp_never_takes_the_place_of_the_text() {
    for stamp in [
        "1 1 -1 1 99 99 Tm (Licensed to one reader) Tj",
        "0 1 -1 0 20 20 Tm (Licensed to one reader; copying is prohibited) Tj",
        "/F 40 Tf -30 6 Td (DRAFT) Tj",
    ] {
        assert_eq!(lines(&format!("(a;) Tj (b;) ' {stamp}")), "a;\nb;");
    }
    assert_eq!(lines("(Running head) Tj 0 1 -1 0 99 99 Tm (a;) Tj (b;) '"), "a;\nb;");
}

#[test]
fn columns_that_are_drawn_by_rows_are_read_in_turn() {
    let by_rows = |rows: &[(&str, &str)]| {
        let row = |(left, right): &(&str, &str)| {
            format!("({left}) Tj 250 0 Td ({right}) Tj -250 -12 Td ")
        };
        lines(&rows.iter().map(row).collect::<String>())
    };
    let two = [("ENTITY a;", "ENTITY b;"), ("END_ENTITY;", "END_ENTITY;")];
    assert_eq!(by_rows(&two), "ENTITY a;\nEND_ENTITY;\nENTITY b;\nEND_ENTITY;");
    assert_eq!(
        by_rows(&[("a := 1;", "c := 3;"), ("b := 2;", "d := 4;")]),
        "a := 1;\nb := 2;\nc := 3;\nd := 4;"
    );
    assert_eq!(by_rows(&[("a;", "-- one"), ("b;", "-- two")]), "a;\t-- one\nb;\t-- two");
}

#[test]
fn adobes_collections_need_no_map_to_unicode() {
    for (ordering, codes, text) in [("GB1", "<0022 03AC>", "A啊"), ("Japan1", "<0022 0465>", "A亜")]
    {
        let system = format!("/CIDSystemInfo << /Registry (Adobe) /Ordering ({ordering}) >>");
        let font = format!("<< /Encoding /Identity-H /DescendantFonts [<< {system} >>] >>");
        assert_eq!(lines_in(&font, b"null", &format!("{codes} Tj")), text);
    }
}

#[test]
fn a_private_glyph_name_is_read_if_it_tells_its_code() {
    let font = "<< /BaseFont /Courier /Encoding << /Differences [1 /G41 /G42 99 /a99 /g7] >> >>";
    assert_eq!(lines_in(font, b"null", r"(\001\002cd) Tj"), "ABc\u{fffd}");
}

#[test]
fn latin_in_a_chinese_code_is_ascii() {
    let plain = super::typography::plain;
    assert_eq!(plain("犜犢犘犈　ａ．ｂ＝＇ｃ＇；\n规定："), "TYPE a.b='c';\n规定：");
    for sound in ["TYPE a = REAL；（狀态）", "name := 'Ａ';"] {
        assert_eq!(plain(sound), sound);
    }
}

#[test]
fn a_damaged_page_gives_what_is_left_and_is_named() {
    let packed = compress_to_vec_zlib(b"BT /F 10 Tf (kept) Tj ( and more) Tj ET", 0);
    let changed = [&packed[..30], b"?", &packed[31..]].concat();
    for data in [&packed[..packed.len() - 12], &changed] {
        let pages = [page("(one) Tj"), stream("/Filter /FlateDecode", data)];
        let text = read(Package::Pdf, pdf_of(COURIER, b"null", "", &pages)).unwrap();
        assert!(text.contains("kept"), "{text}");
        assert_eq!(Package::Pdf.pages_with(Loss::Part, &text), [2]);
    }
}

#[test]
fn a_stream_behind_a_filter_of_text_is_measured_and_not_guessed() {
    let drawing = format!("BT /F 10 Tf (a) Tj ET{}", " ".repeat(300_000));
    let packed = compress_to_vec_zlib(drawing.as_bytes(), 0);
    let digits: String = packed.iter().map(|byte| format!("{byte:02x}")).collect();
    let pages = [stream("/Filter [/ASCIIHexDecode /FlateDecode]", digits.as_bytes())];
    assert_eq!(read(Package::Pdf, pdf_of(COURIER, b"null", "", &pages)).unwrap().trim(), "a");
}

#[test]
fn a_page_that_is_one_jpeg_gives_that_file() {
    let picture = stream("/Subtype /Image /Filter /DCTDecode", b"jpeg");
    let pages = ["600 0 0 800 0 0 cm /X Do", "600 0 0 400 0 0 cm /X Do /X Do", "(a;) Tj"].map(page);
    let pages = pdf_pages(pdf_of(COURIER, &picture, "", &pages)).unwrap();
    let found = pages.iter().map(|page| (page.needs_ocr, page.jpeg.as_deref()));
    assert!(found.eq([(true, Some(&b"jpeg"[..])), (true, None), (false, None)]));
}

#[test]
fn a_form_that_holds_itself_ends() {
    let form = stream("/Subtype /Form", b"BT /F 10 Tf (a) Tj ET /X Do");
    assert_eq!(lines_in(COURIER, &form, "/X Do"), "a");
}

#[test]
fn pages_are_counted_and_pictures_are_named() {
    let picture = stream("/Subtype /Image", b"");
    let scan = || page("(Licensed copy) Tj 600 0 0 800 0 0 cm /X Do");
    let pages = [page("(one) Tj"), scan(), page("(three) Tj")];
    let text = read(Package::Pdf, pdf_of(COURIER, &picture, "", &pages)).unwrap();
    assert_eq!(Package::Pdf.place(&text, text.find("three").unwrap()), PageOrParagraph::Page(3));
    assert_eq!(Package::Pdf.pages_with(Loss::Page, &text), [2]);
    assert_eq!(
        read(Package::Pdf, pdf_of(COURIER, &picture, "", &[scan()])),
        Err(Unopened::ImageOnly)
    );
}

#[test]
fn a_pdf_that_gives_no_text_says_why() {
    let cause = |bytes| read(Package::Pdf, bytes).unwrap_err();
    let one = [page("(text) Tj")];
    let sound = pdf_of(COURIER, b"null", "", &one);
    assert_eq!(cause(sound[..sound.len() - 200].to_vec()), Unopened::Corrupt);
    assert_eq!(cause(b"%PDF-1.4 endobj %%EOF".to_vec()), Unopened::Corrupt);
    let key = "00".repeat(32);
    let lock = format!("<< /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >>");
    let locked = pdf_of(COURIER, lock.as_bytes(), "/Encrypt 4 0 R /ID [<00> <00>]", &one);
    assert_eq!(cause(locked), Unopened::Encrypted);
    let unmapped = "<< /Encoding /Identity-H /DescendantFonts [<< >>] >>";
    assert_eq!(cause(pdf_of(unmapped, b"null", "", &one)), Unopened::UnmappedFonts);
    let many = vec![stream("", b""); MOST_PAGES + 1];
    assert_eq!(cause(pdf_of(COURIER, b"null", "", &many)), Unopened::TooManyPages(MOST_PAGES + 1));
    let nested = [stream("/Filter [/LZWDecode /LZWDecode]", &[0; 999])];
    assert_eq!(cause(pdf_of(COURIER, b"null", "", &nested)), Unopened::TooLarge);
}

#[test]
fn inflating_stops_at_the_limit() {
    let packed = compress_to_vec(&[0; 5000], 1);
    assert_eq!(super::inflate(&packed, 4000), Err(Unopened::TooLarge));
    assert_eq!(super::inflate(&packed, 6000).map(|it| it.len()), Ok(5000));
}

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut file);
    for (path, text) in parts {
        let (mut entry, config) = archive.new_file(*path).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(text.as_bytes()).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    file
}

fn docx(body: &str) -> Vec<u8> {
    archive(&[("word/document.xml", &format!("<w:document><w:body>{body}</w:body></w:document>"))])
}

#[test]
fn each_paragraph_is_a_line_with_its_changes_accepted() {
    let body = "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>a &lt;</w:t></w:r>\
        <w:del><w:r><w:tab/><w:delText>old</w:delText></w:r></w:del>\
        <w:ins><w:r><w:t>&#62; ‘b’</w:t><w:br/><w:t>c</w:t></w:r></w:ins></w:p><w:p/>\
        <w:tbl><w:tr><w:tc><w:p><w:r><w:instrText>REF</w:instrText><w:t>d</w:t></w:r></w:p></w:tc></w:tr></w:tbl>";
    let text = read(Package::Docx, docx(body)).unwrap();
    assert_eq!(text, "a <> 'b'\u{2028}c\n\nd\n");
    assert_eq!(Package::Docx.place(&text, text.find('d').unwrap()), PageOrParagraph::Paragraph(3));
}

#[test]
fn a_word_file_that_gives_no_text_says_why() {
    let cause = |bytes| read(Package::Docx, bytes).unwrap_err();
    assert_eq!(cause(docx("<w:p><w:r><w:drawing/></w:r></w:p>")), Unopened::ImageOnly);
    assert_eq!(cause(docx("<w:p></w:r>")), Unopened::Corrupt);
    assert_eq!(cause(docx("<w:p/>")[..60].to_vec()), Unopened::Corrupt);
    let locked = "EncryptedPackage".bytes().flat_map(|byte| [byte, 0]).collect();
    assert_eq!(cause(locked), Unopened::Encrypted);
    let mut huge = docx("<w:p/>");
    let record = memchr::memmem::rfind(&huge, b"PK\x01\x02").unwrap();
    huge[record + 27] = 0x7f;
    assert_eq!(cause(huge), Unopened::TooLarge);
}

#[test]
fn only_what_word_prints_is_read() {
    let run = |properties: &str, text: &str| format!("<r><rPr>{properties}</rPr><t>{text}</t></r>");
    let paragraph = |mark: &str, runs: &str| format!("<p><pPr><rPr>{mark}</rPr></pPr>{runs}</p>");
    let (a, b) = (run("", "a"), run("", "b"));
    let (line_a, line_b) = (paragraph("", &a), paragraph("", &b));
    let row = |mark: &str, cell: &str| format!("<tr><trPr>{mark}</trPr><tc>{cell}</tc></tr>");
    let boxed =
        |text| format!("<r><txbxContent>{}</txbxContent></r>", paragraph("", &run("", text)));
    let styles = "<style styleId='secret'><vanish/></style><style styleId='note'><basedOn val='secret'/></style>";
    let relations = "<Relationship Type='x/officeDocument' Target='/word/main.xml'/>";
    for (body, text) in [
        (paragraph("", &(run("<vanish/>", "x") + &run("<vanish val='0'/>", "a"))), "a\n"),
        (paragraph("", &(run("<rStyle val='note'/>", "x") + &a)), "a\n"),
        (format!("<p><pPr><pStyle val='note'/></pPr>{b}</p>{line_a}"), "a\n"),
        (paragraph("", &run("<rPrChange><rPr><vanish/></rPr></rPrChange>", "a")), "a\n"),
        (paragraph("<del/>", &a) + &line_b, "ab\n"),
        (paragraph("", &format!("<moveFrom>{b}</moveFrom><moveTo>{a}</moveTo>")), "a\n"),
        (row("<del/>", &line_b) + &row("<ins/>", &line_a), "a\n"),
        (row("", &format!("<tcPr><cellDel/></tcPr>{line_b}")) + &line_a, "a\n"),
        (paragraph("", &run("<rFonts ascii='Symbol'/>", "\u{f03e}\u{f0a3}\u{b9}")), ">≤≠\n"),
        (paragraph("", &(boxed("note") + &a + &boxed("b;"))), "a\u{2028}(* note *)\u{2028}b;\n"),
    ] {
        let parts =
            [("_rels/.rels", relations), ("word/styles.xml", styles), ("word/main.xml", &body)];
        assert_eq!(read(Package::Docx, archive(&parts)).as_deref(), Ok(text), "{body}");
    }
}

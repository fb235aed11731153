use std::io::Write;

use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};

use super::{MOST_PAGES, Package, PageOrParagraph, Unopened};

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
    package.unpack(bytes, &|_, _| ())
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
    assert_eq!(Package::Pdf.unread_pages(&text), [2]);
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
    let nested = [stream("/Filter [/FlateDecode /FlateDecode]", &[0; 999])];
    assert_eq!(cause(pdf_of(COURIER, b"null", "", &nested)), Unopened::TooLarge);
}

#[test]
fn inflating_stops_at_the_limit() {
    let packed = compress_to_vec(&[0; 5000], 1);
    assert_eq!(super::inflate(&packed, 4000), Err(Unopened::TooLarge));
    assert_eq!(super::inflate(&packed, 6000).map(|it| it.len()), Ok(5000));
}

fn docx(body: &str) -> Vec<u8> {
    let mut file = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut file);
    let (mut entry, config) = archive.new_file("word/document.xml").start().unwrap();
    let mut writer = config.wrap(&mut entry);
    write!(writer, "<w:document><w:body>{body}</w:body></w:document>").unwrap();
    let (_, descriptor) = writer.finish().unwrap();
    entry.finish(descriptor).unwrap();
    archive.finish().unwrap();
    file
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

//! The pages in `small/`, each of which has one fault that a reader is prone to.

use std::path::Path;

use express_analysis::package::Package;

use super::{page, tokens};

#[test]
fn each_small_page_reads_as_its_true_text() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scans/small");
    let mut pages = express_corpus::files_in(&folder);
    pages.retain(|path| path.extension().is_some_and(|it| it != "exp"));
    assert_eq!(pages.len(), 16);
    for path in pages {
        let text = match path.extension().is_some_and(|it| it == "pdf") {
            true => Package::Pdf.unpack(std::fs::read(&path).unwrap()).unwrap(),
            false => express_corpus::read(&path),
        };
        let truth = express_corpus::read(&path.with_extension("truth.exp"));
        let read = tokens(&page(&text).repaired());
        assert_eq!(
            read,
            tokens(&format!("SCHEMA excerpt; {truth} END_SCHEMA;")),
            "{}",
            path.display()
        );
    }
}

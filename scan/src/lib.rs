//! Reads EXPRESS out of documents, and undoes what a printer and a scanner have done to it.
//!
//! Some standards are published only as pages, and OCR gets many of their characters wrong. A
//! parser would report each one and learn nothing. This crate finds the EXPRESS that the page most
//! likely shows, and lists every difference from the print, so that a person can review it. It does
//! no I/O, words no messages, and knows nothing about any one schema.
//!
//! ```
//! use express_scan::{Context, read_page};
//!
//! let page = "A bolt holds parts together.\n\nENTlTY bolt;\n  size : REAL;\nEND_ENTITY;\n";
//! let context = Context { glossary: &[], terms: &[], reference: None, checkpoint: &|| {} };
//! let reading = read_page(page, &context);
//! assert!(reading.text().contains("ENTITY bolt;"));
//! assert_eq!(reading.edits().len(), 1);
//! ```
//!
//! # Terms
//!
//! - A **page** is a document of any length that has EXPRESS among its other text. What stands on
//!   it is the **print**.
//! - A **glyph** is one visible character, with its place on the page.
//! - A **block** is the glyphs of one declaration. It is **sound** if `express_syntax` parses it
//!   without an error.
//! - A **slip** is a misreading that look-alike glyphs alone explain, such as `l` for `I`.
//! - A **cost** says how unlikely something is, as the negative logarithm of its probability.
//!   `costs.rs` names every one.
//! - A **transcript** is the cheapest way to read a block as tokens.
//! - An **edit** is one difference between transcript and print. Unless **safe**, it is a **guess**.
//! - A **reading** is the clean text of a whole page, with its edits.
//! - A **reference** is a published schema that a page is based on. It helps to read damaged print,
//!   but never replaces print that is clear. A place where the reading differs from it is a
//!   **departure**.
//! - A **label** is the Chinese name that a page prints for a declaration or one of its members.
//!
//! # Stages
//!
//! Each uses only those before it.
//!
//! | stage | its question |
//! | --- | --- |
//! | `page` | What glyphs does a reader see, and which of them are blocks, labels and remarks? |
//! | `language` | What may be expected: which tokens by the grammar, which names and spellings? |
//! | `detect` | Has this file been scanned, and which of its blocks are damaged? |
//! | `decode` | What is the transcript of a damaged block? |
//! | `output` | What are the edits, the clean text and the departures? |
//! | `read` | Runs the stages, for a page or for a schema with a few misreadings |

mod costs;
mod decode;
mod detect;
mod language;
mod output;
mod page;
mod read;

pub use detect::condition::{Condition, broken_stretches, condition};
pub use language::outline::Outline;
pub use language::role::Kinds;
pub use language::slips::likely_reading;

pub use output::departures::{Departure, Difference, Noun, PartName};
pub use output::edits::{Damage, Edit, Misprint};
pub use output::reading::{Reading, Refusal};
pub use page::package::{
    Loss, MOST_PAGES, MOST_UNPACKED_BYTES, Package, PageOrParagraph, PdfPage, Unopened,
    is_ocr_result, pdf_pages,
};
pub use page::{FILE_BREAK, Print, Term, remark};
pub use read::{Context, Memory, Name, read_page, read_schema, reread_page};

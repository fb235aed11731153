//! EXPRESS analysis.

pub mod diagram;
mod document;
pub mod glossary;
pub mod ide;
pub mod ocr;

//! Reads text that OCR has damaged.

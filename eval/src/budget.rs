//! The limits that end an evaluation which would not end by itself. They count work and not time, so
//! every machine gives the same findings.

use express_exchange::Exchange;

/// What one evaluation of one rule may use.
#[derive(Debug, Clone, Copy)]
pub struct Budget {
    /// A step is a statement, a call, or one element that an operation looks at.
    pub steps: u64,
    /// How deep calls may be nested.
    pub depth: u32,
    /// The memory of the values that it has made.
    pub bytes: usize,
}

impl Budget {
    /// A rule may have to look at the whole file, so a larger file allows more.
    pub fn for_file(file: &Exchange) -> Self {
        let parameters = file.parameter_count();
        Self {
            steps: 30_000_000 + 20 * parameters as u64,
            depth: 10_000,
            bytes: (128usize << 20).saturating_add(parameters.saturating_mul(24)),
        }
    }
}

//! How much a workspace may hold, so that it fits in 2 GiB of memory.

use express_analysis::msg;
use express_syntax::SyntaxKind::{
    EndEntityKw, EndFunctionKw, EndProcedureKw, EndRuleKw, EndSchemaKw, EndTypeKw, Whitespace,
};
use express_syntax::is_word_byte;
use rayon::prelude::*;

use crate::error::Result;

const MAX_BYTES: u64 = 256 << 20;
const MAX_TOKENS: usize = 5_000_000;
const MAX_DECLARATIONS: usize = 250_000;
const CHUNK_BYTES: usize = 256 << 10;

/// Takes the total size of the files on disk, so that it can be called before any is read.
pub(super) fn ensure_bytes_fit(bytes: u64) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(msg!(over_limit_of_bytes, mebibytes = MAX_BYTES >> 20));
    }
    Ok(())
}

/// Memory goes by the number of tokens and declarations, whatever their length.
pub(crate) fn ensure_texts_fit(texts: &[&str]) -> Result<()> {
    let total = |count: fn(&str) -> (usize, usize)| {
        texts.par_iter().map(|text| count(text)).reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1))
    };
    let fits = |(tokens, declarations)| tokens <= MAX_TOKENS && declarations <= MAX_DECLARATIONS;
    // An exact count takes half as long as parsing, so two cheaper upper bounds are tried first.
    if texts.iter().map(|text| text.len()).sum::<usize>() <= MAX_TOKENS || fits(total(at_most)) {
        return Ok(());
    }
    let (tokens, declarations) = total(count);
    if declarations > MAX_DECLARATIONS {
        return Err(msg!(over_limit_of_declarations, limit = MAX_DECLARATIONS));
    }
    if tokens > MAX_TOKENS {
        return Err(msg!(over_limit_of_tokens, limit = MAX_TOKENS));
    }
    Ok(())
}

/// Takes every word and mark for a token, even in a remark, and every `END_` for a declaration.
fn at_most(text: &str) -> (usize, usize) {
    let bytes = text.as_bytes();
    // A word that a chunk's end cuts counts twice.
    let tokens = bytes.par_chunks(CHUNK_BYTES).map(|chunk| {
        let (mut tokens, mut is_in_word) = (0, false);
        for &byte in chunk {
            let was_in_word = std::mem::replace(&mut is_in_word, is_word_byte(byte));
            tokens += usize::from((byte > b' ') & !(was_in_word & is_in_word));
        }
        tokens
    });
    let ends = ["ND_", "nd_"].map(|end| memchr::memmem::find_iter(bytes, end).count());
    (tokens.sum(), ends.iter().sum())
}

/// Counts tokens and declarations, and stops once the tokens are over the limit.
fn count(text: &str) -> (usize, usize) {
    let (mut tokens, mut declarations) = (0, 0);
    let kinds = express_syntax::tokenize(text).map(|(kind, _)| kind);
    for kind in kinds.filter(|&kind| kind != Whitespace).take(MAX_TOKENS + 1) {
        tokens += 1;
        declarations += usize::from(matches!(
            kind,
            EndEntityKw | EndTypeKw | EndFunctionKw | EndProcedureKw | EndRuleKw | EndSchemaKw
        ));
    }
    (tokens, declarations)
}

//! Finds the ends of words, blanks, strings and lines, sixteen bytes at a step.

use wide::u8x16;

pub(crate) type Block = [u8; size_of::<u8x16>()];

/// How many ASCII letters, digits and underscores start `bytes`.
#[inline(always)]
pub(crate) fn ascii_word_len(bytes: &[u8]) -> usize {
    long_run(bytes, is_in_word)
}

#[inline]
pub(super) fn blank_len(bytes: &[u8]) -> usize {
    long_run(bytes, is_blank)
}

/// How many times `byte` stands at the start of `bytes`.
#[inline(always)]
pub(crate) fn repeat_len(bytes: &[u8], byte: u8) -> usize {
    long_run(bytes, |bytes| is(bytes, byte))
}

/// How many bytes come before the first quote or line end.
#[inline]
pub(super) fn string_line_len(bytes: &[u8]) -> usize {
    long_run(bytes, |bytes| !(is(bytes, b'\'') | is(bytes, b'\n') | is(bytes, b'\r')))
}

/// The offset of each line of a text whose lines end at LF.
pub fn line_starts(text: &str) -> Vec<u32> {
    const USUAL_LINE: usize = 32;
    let mut starts = Vec::with_capacity(1 + text.len() / USUAL_LINE);
    starts.push(0);
    let mut add = |offset: usize, blocks: &[Block]| {
        let ends = blocks.iter().map(|&block| is(u8x16::from_array(block), b'\n').to_bitmask());
        let mut ends = ends.rfold(0, |all: u64, ends| all << size_of::<Block>() | u64::from(ends));
        while ends != 0 {
            starts.push(offset as u32 + ends.trailing_zeros() + 1);
            ends &= ends - 1;
        }
    };
    let (blocks, rest) = text.as_bytes().as_chunks();
    let (rows, last_row) = blocks.as_chunks::<4>();
    for (index, row) in rows.iter().enumerate() {
        add(index * size_of_val(row), row);
    }
    add(size_of_val(rows), last_row);
    add(size_of_val(blocks), &[padded(rest)]);
    starts
}

/// Filled with zeros past the end of the text.
#[inline]
pub(crate) fn first_block(bytes: &[u8]) -> Block {
    bytes.first_chunk().copied().unwrap_or_else(|| padded(bytes))
}

#[cold]
fn padded(bytes: &[u8]) -> Block {
    std::array::from_fn(|at| bytes.get(at).copied().unwrap_or_default())
}

#[inline(always)]
fn long_run(bytes: &[u8], belongs: impl Fn(u8x16) -> u8x16 + Copy) -> usize {
    let mut rest = bytes;
    while let Some((block, after)) = rest.split_first_chunk() {
        match run(block, belongs) {
            len if len < block.len() => return bytes.len() - rest.len() + len,
            _ => rest = after,
        }
    }
    if rest.is_empty() {
        return bytes.len();
    }
    bytes.len() - rest.len() + run(&padded(rest), belongs).min(rest.len())
}

#[inline(always)]
fn run(block: &Block, belongs: impl Fn(u8x16) -> u8x16) -> usize {
    belongs(u8x16::from_array(*block)).to_bitmask().trailing_ones() as usize
}

#[inline(always)]
fn is_in_word(bytes: u8x16) -> u8x16 {
    let lower_case = bytes | u8x16::splat(0x20);
    is_within(lower_case, b'a', b'z') | is_within(bytes, b'0', b'9') | is(bytes, b'_')
}

/// Includes the form feeds and the final Ctrl-Z of old listings.
#[inline(always)]
fn is_blank(bytes: u8x16) -> u8x16 {
    is(bytes, b' ') | is_within(bytes, b'\t', b'\r') | is(bytes, 0x1a)
}

#[inline(always)]
fn is(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

#[inline(always)]
fn is_within(bytes: u8x16, first: u8, last: u8) -> u8x16 {
    let above_first = bytes - u8x16::splat(first);
    above_first.min(u8x16::splat(last - first)).simd_eq(above_first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_ends_a_run_or_not_wherever_it_stands() {
        type Case = (fn(&[u8]) -> usize, u8, fn(&u8) -> bool);
        let cases: [Case; 4] = [
            (ascii_word_len, b'a', |it| it.is_ascii_alphanumeric() || *it == b'_'),
            (blank_len, b' ', |it| b" \t\n\x0b\x0c\r\x1a".contains(it)),
            (|bytes| repeat_len(bytes, b'\t'), b'\t', |it| *it == b'\t'),
            (string_line_len, b'a', |it| !b"'\n\r".contains(it)),
        ];
        for (run_len, filler, belongs) in cases {
            for (before, byte) in (0..35).flat_map(|len| (0..=u8::MAX).map(move |it| (len, it))) {
                for after in [0, 1, 20] {
                    let bytes = [vec![filler; before], vec![byte], vec![filler; after]].concat();
                    let expected = if belongs(&byte) { bytes.len() } else { before };
                    assert_eq!(run_len(&bytes), expected, "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn lines_start_after_each_line_feed_in_a_text_of_any_length() {
        for (len, width) in (0..200).flat_map(|len| [1, 7, 16, 65].map(|width| (len, width))) {
            let letter = |at| if at % width == 0 { '\n' } else { 'a' };
            let text: String = (1..=len).map(letter).collect();
            assert_eq!(line_starts(&text), (0..=len).step_by(width as usize).collect::<Vec<_>>());
        }
    }
}

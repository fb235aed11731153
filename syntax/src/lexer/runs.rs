//! Finds the ends of words, of white space and of lines, sixteen bytes at a step.

use wide::u8x16;

/// How many ASCII letters, digits and underscores start `bytes`.
#[inline(always)]
pub(super) fn ascii_word_len(bytes: &[u8]) -> usize {
    run_len(bytes, |block| {
        let lower_case = block | u8x16::splat(0x20);
        within(lower_case, b'a', b'z') | within(block, b'0', b'9') | within(block, b'_', b'_')
    })
}

/// White space includes the form feeds and the final Ctrl-Z of old listings.
#[inline(always)]
pub(super) fn blank_len(bytes: &[u8]) -> usize {
    run_len(bytes, |block| {
        within(block, b' ', b' ') | within(block, b'\t', b'\r') | within(block, 0x1a, 0x1a)
    })
}

/// The offset of each line of a text whose lines end at LF.
pub fn line_starts(text: &str) -> Vec<u32> {
    let (blocks, rest) = text.as_bytes().as_chunks();
    let mut starts = Vec::with_capacity(blocks.len());
    starts.push(0);
    blocks.iter().chain([&padded(rest)]).enumerate().for_each(|(index, &block)| {
        let mut ends = within(u8x16::from_array(block), b'\n', b'\n').to_bitmask();
        while ends != 0 {
            starts.push((index * block.len()) as u32 + ends.trailing_zeros() + 1);
            ends &= ends - 1;
        }
    });
    starts
}

/// `belongs` must refuse a zero byte, with which the last block is filled up.
#[inline(always)]
fn run_len(bytes: &[u8], belongs: impl Fn(u8x16) -> u8x16) -> usize {
    let run = |block| belongs(u8x16::from_array(block)).to_bitmask().trailing_ones() as usize;
    let mut rest = bytes;
    while let Some((&block, after)) = rest.split_first_chunk() {
        match run(block) {
            len if len < block.len() => return bytes.len() - rest.len() + len,
            _ => rest = after,
        }
    }
    bytes.len() - rest.len() + run(padded(rest))
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; 16] {
    std::array::from_fn(|at| bytes.get(at).copied().unwrap_or_default())
}

#[inline(always)]
fn within(block: u8x16, first: u8, last: u8) -> u8x16 {
    let above_first = block - u8x16::splat(first);
    above_first.min(u8x16::splat(last - first)).simd_eq(above_first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_ends_a_run_or_not_wherever_it_stands() {
        type Case = (fn(&[u8]) -> usize, u8, fn(&u8) -> bool);
        let cases: [Case; 2] = [
            (ascii_word_len, b'a', |it| it.is_ascii_alphanumeric() || *it == b'_'),
            (blank_len, b' ', |it| b" \t\n\x0b\x0c\r\x1a".contains(it)),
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

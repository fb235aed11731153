//! A cheap measure of how alike two words are spelled.

/// The pairs of adjacent letters in a word, hashed to bits.
#[derive(Clone, Copy)]
pub(super) struct Sketch(u128);

impl Sketch {
    pub(super) fn of(word: &str) -> Self {
        // Quicker than shifting so wide a number.
        static BITS: [u128; 127] = {
            let (mut bits, mut n) = ([0; 127], 0);
            while n < bits.len() {
                bits[n] = 1 << n;
                n += 1;
            }
            bits
        };
        let bit = |pair: &[u8]| {
            BITS[usize::from((u16::from(pair[0] | 0x20) * 31 + u16::from(pair[1] | 0x20)) % 127)]
        };
        Self(word.as_bytes().windows(2).map(bit).fold(0, |all, bit: u128| all | bit))
    }

    pub(super) fn distance(self, other: Self) -> u32 {
        (self.0 ^ other.0).count_ones()
    }
}

/// The words that are no further than this from one.
#[derive(Clone, Copy)]
pub(super) struct Vicinity {
    pub(super) centre: Sketch,
    pub(super) radius: u32,
}

impl Vicinity {
    pub(super) fn holds(self, word: Sketch) -> bool {
        self.centre.distance(word) <= self.radius
    }
}

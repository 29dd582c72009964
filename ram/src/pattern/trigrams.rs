//! A summary of text that shows at once that most other text is no part of it.

/// One bit, picked by a hash, for each run of three bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Trigrams([u64; 8]);

impl Trigrams {
    pub fn of<'a>(pieces: impl IntoIterator<Item = &'a str>) -> Self {
        let mut trigrams = Self::default();
        for run in pieces
            .into_iter()
            .flat_map(|piece| piece.as_bytes().windows(3))
        {
            // Fibonacci hashing: the top nine bits of the product pick one of 512.
            let hash = u32::from_le_bytes([run[0], run[1], run[2], 0]).wrapping_mul(0x9E37_79B9);
            let bit = (hash >> 23) as usize;
            trigrams.0[bit / 64] |= 1 << (bit % 64);
        }
        trigrams
    }

    /// False only if some piece of this is no part of `other`.
    pub fn may_be_in(&self, other: &Self) -> bool {
        let words = self.0.iter().zip(&other.0);
        words.fold(0, |lacking, (own, other)| lacking | (own & !other)) == 0
    }
}

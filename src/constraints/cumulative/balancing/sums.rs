//! A set of subset sums in a fixed number of words, as a value that can be shifted and combined.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr};

use crate::base::subset_sums::{Word, contains};

const WORD_BITS: usize = Word::BITS as usize;

/// Evaluates `$work` with the constant `$words` large enough for sums up to `$largest`, which is
/// under 2,048.
macro_rules! with_words {
    ($largest:expr, $words:ident => $work:expr) => {
        with_words!($largest, $words => $work, 1 2 3 4 6 8 12 16 24 32)
    };
    ($largest:expr, $words:ident => $work:expr, $($count:literal)*) => {
        match $crate::base::subset_sums::words_for($largest) {
            $(needed if needed <= $count => {
                const $words: usize = $count;
                $work
            })*
            _ => unreachable!("a column is at most MOST_ROOM high"),
        }
    };
}
pub(super) use with_words;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sums<const W: usize>(pub [Word; W]);

impl<const W: usize> Sums<W> {
    /// All sums `low..=high`.
    #[inline]
    pub fn range(low: usize, high: usize) -> Self {
        let from = |first: usize, index: usize| {
            Word::MAX.unbounded_shl(first.saturating_sub(index * WORD_BITS) as u32)
        };
        Self(from_fn(|index| from(low, index) & !from(high + 1, index)))
    }

    #[inline]
    pub fn contains(&self, sum: usize) -> bool {
        contains(&self.0, sum)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    /// Every sum raised by `item`. Those past the last word are dropped.
    #[inline]
    pub fn plus(&self, item: usize) -> Self {
        let (skip, shift) = (item / WORD_BITS, item % WORD_BITS);
        Self(from_fn(|index| {
            let index = index.wrapping_sub(skip);
            self.word(index) << shift
                | self.word(index.wrapping_sub(1)) >> 1 >> (WORD_BITS - 1 - shift)
        }))
    }

    /// Every sum lowered by `item`. Those under 0 are dropped.
    #[inline]
    pub fn minus(&self, item: usize) -> Self {
        let (skip, shift) = (item / WORD_BITS, item % WORD_BITS);
        Self(from_fn(|index| {
            self.word(index + skip) >> shift
                | self.word(index + skip + 1) << 1 << (WORD_BITS - 1 - shift)
        }))
    }

    #[inline]
    fn word(&self, index: usize) -> Word {
        self.0.get(index).copied().unwrap_or(0)
    }
}

impl<const W: usize> BitAnd for Sums<W> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|index| self.0[index] & other.0[index]))
    }
}

impl<const W: usize> BitOr for Sums<W> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|index| self.0[index] | other.0[index]))
    }
}

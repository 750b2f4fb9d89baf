//! Sets of dominoes, and the kinds in them.

/// One domino for each pair of pip counts from 0 up to a greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DominoSet {
    most_pips: u8,
}

impl DominoSet {
    /// The set of 28 dominoes.
    pub const DOUBLE_SIX: Self = Self { most_pips: 6 };
    /// The set of 55 dominoes.
    pub const DOUBLE_NINE: Self = Self { most_pips: 9 };
    /// The set of 91 dominoes.
    pub const DOUBLE_TWELVE: Self = Self { most_pips: 12 };

    /// The set whose highest double has `pips` on each half, for 1 to 12.
    pub fn up_to(pips: u8) -> Option<Self> {
        (1..=Self::DOUBLE_TWELVE.most_pips).contains(&pips).then_some(Self { most_pips: pips })
    }

    /// The most pips on one half.
    pub const fn most_pips(self) -> u8 {
        self.most_pips
    }

    /// How many dominoes a set has.
    pub const fn dominoes(self) -> usize {
        kind_of(self.most_pips, self.most_pips) + 1
    }

    /// How many cells a set covers.
    pub const fn cells(self) -> usize {
        2 * self.dominoes()
    }

    /// The pips of each [`Kind`] in turn, the fewer first.
    pub(super) fn kinds(self) -> impl Iterator<Item = [u8; 2]> + Clone {
        (0..=self.most_pips).flat_map(|high| (0..=high).map(move |low| [low, high]))
    }
}

/// The number of an unordered pair of pip counts: those on a domino, or the ideal ones of a holder.
pub(super) type Kind = usize;

#[inline]
pub(super) const fn kind_of(a: u8, b: u8) -> Kind {
    let (low, high) = if a < b { (a as usize, b as usize) } else { (b as usize, a as usize) };
    high * (high + 1) / 2 + low
}

//! One domino in its place.

/// Where a domino's second cell lies, seen from its first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// To the right.
    Across,
    /// Below.
    Down,
}

/// One domino in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Domino {
    /// The row of its first cell, from 0 at the top.
    pub row: u32,
    /// The column of its first cell, from 0 at the left.
    pub column: u32,
    /// Where its second cell lies.
    pub direction: Direction,
    /// The pips on its first and its second cell.
    pub pips: [u8; 2],
}

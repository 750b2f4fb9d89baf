//! Patterns of holders: the outlines of the dominoes, without their pips.

use fastrand::Rng;

use super::grid::{Cell, Grid};

/// How often each block of four cells gets the chance to turn in a random pattern.
const SHUFFLES: usize = 6;

/// Two neighbouring cells that one domino will cover.
pub(super) type Holder = [Cell; 2];

/// A tiling of the grid by holders.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pattern {
    partners: Vec<u32>,
}

impl Pattern {
    /// A random pattern. Pairs of parallel holders are turned, starting from rows or columns of
    /// them, which takes linear time and meets no dead end.
    pub fn random(grid: &Grid, random: &mut Rng) -> Self {
        let columns = grid.columns();
        let partner = |cell: Cell| match (columns % 2, cell / columns % 2) {
            (0, _) => cell ^ 1,
            (_, 0) => cell + columns,
            _ => cell - columns,
        };
        let mut pattern =
            Self { partners: (0..grid.cells()).map(|cell| partner(cell) as u32).collect() };
        for _ in 0..SHUFFLES {
            for row in (0..grid.cells() - columns).step_by(columns) {
                for corner in (row..row + columns - 1).filter(|_| random.bool()) {
                    let [a, b, c, d] = [corner, corner + 1, corner + columns, corner + columns + 1];
                    let partners = [pattern.partner(a), pattern.partner(d)];
                    if partners == [b, c] {
                        pattern.lay(&[[a, c], [b, d]]);
                    } else if partners == [c, b] {
                        pattern.lay(&[[a, b], [c, d]]);
                    }
                }
            }
        }
        pattern
    }

    /// The pattern in which each cell in turn has this partner.
    pub fn from_partners(partners: impl Iterator<Item = Cell>) -> Self {
        Self { partners: partners.map(|partner| partner as u32).collect() }
    }

    /// Shows `visit` the holders of `other` that are not in this pattern, in the smallest groups
    /// that can be laid on their own. Each group is a cycle.
    pub fn differences(&self, other: &Self, mut visit: impl FnMut(&[Holder])) {
        let (mut is_seen, mut cycle) = (vec![false; self.partners.len()], Vec::new());
        for mut cell in (0..is_seen.len()).filter(|&cell| self.partner(cell) != other.partner(cell))
        {
            cycle.clear();
            while !is_seen[cell] {
                let partner = other.partner(cell);
                (is_seen[cell], is_seen[partner]) = (true, true);
                cycle.push([cell, partner]);
                cell = self.partner(partner);
            }
            if !cycle.is_empty() {
                visit(&cycle);
            }
        }
    }

    /// The other cell of the holder on `cell`.
    #[inline]
    pub fn partner(&self, cell: Cell) -> Cell {
        self.partners[cell] as Cell
    }

    /// Lays `holders` in place of those on their cells, which they have to cover exactly.
    #[inline]
    pub fn lay(&mut self, holders: &[Holder]) {
        for &[a, b] in holders {
            (self.partners[a], self.partners[b]) = (b as u32, a as u32);
        }
    }

    /// All holders, each with its left or upper cell first, row by row.
    pub fn holders(&self) -> impl Iterator<Item = Holder> {
        (0..self.partners.len()).map(|cell| [cell, self.partner(cell)]).filter(|[a, b]| a < b)
    }

    /// How many holders there are of each kind.
    pub fn counts(&self, grid: &Grid) -> Vec<i32> {
        let mut counts = vec![0; grid.set().dominoes()];
        self.holders().for_each(|[a, b]| counts[grid.holder(a, b)] += 1);
        counts
    }
}

//! A portrait in the making: a pattern, and the flow that fills it.

use fastrand::Rng;

use super::flow::{Costs, Flow};
use super::grid::Grid;
use super::pattern::{Holder, Pattern};
use super::{Direction, Domino};

/// A pattern, and the optimal flow into its holders.
pub(super) struct Draft<'a> {
    grid: &'a Grid,
    pattern: Pattern,
    flow: Flow<'a>,
    surplus: Vec<i32>,
}

impl<'a> Draft<'a> {
    pub fn new(grid: &'a Grid, costs: &'a Costs, pattern: Pattern) -> Self {
        let flow = Flow::new(costs, &pattern.counts(grid));
        Self { grid, pattern, flow, surplus: vec![0; costs.kinds()] }
    }

    pub fn cost(&self) -> i64 {
        self.flow.cost()
    }

    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// See [`Flow::weights`].
    pub fn weights(&self) -> &[i32] {
        self.flow.weights()
    }

    /// How much the cost would rise with `holders` in place of those on their cells, if by at most
    /// `most`.
    pub fn rise_with(&mut self, holders: &[Holder], most: i64) -> Option<i64> {
        let before = self.cost();
        let rise = self.repair(holders, most).then(|| self.cost() - before);
        self.flow.revert();
        rise
    }

    /// Lays `holders` in place of those on their cells, if the cost rises by at most `most`.
    pub fn try_laying(&mut self, holders: &[Holder], most: i64) -> bool {
        let is_accepted = self.repair(holders, most);
        if is_accepted {
            self.flow.commit();
            self.pattern.lay(holders);
        } else {
            self.flow.revert();
        }
        is_accepted
    }

    /// Keeps the better portrait, and lays in it each part of the other that makes it no worse.
    pub fn cross_with(&mut self, mut other: Self) {
        if other.cost() < self.cost() {
            std::mem::swap(self, &mut other);
        }
        self.pattern.clone().differences(&other.pattern, |cycle| {
            self.try_laying(cycle, 0);
        });
    }

    fn repair(&mut self, holders: &[Holder], most: i64) -> bool {
        let mut least_rise = 0;
        for &[a, b] in holders {
            let comes = self.grid.holder(a, b);
            // One cell of each colour of a chessboard is in each holder, old or new.
            let dark = if self.grid.is_dark(a) { a } else { b };
            let goes = self.grid.holder(dark, self.pattern.partner(dark));
            self.surplus[comes] += 1;
            self.surplus[goes] -= 1;
            least_rise += i64::from(self.weights()[comes] - self.weights()[goes]);
        }
        if least_rise > most {
            self.surplus.fill(0);
            return false;
        }
        self.flow.repair_within(&mut self.surplus, most)
    }

    /// The dominoes, row by row. Holders of one kind draw theirs at random, so that an even area
    /// gets an even grain rather than bands.
    pub fn dominoes(&self, random: &mut Rng) -> Vec<Domino> {
        let (grid, kinds) = (self.grid, self.grid.set().kinds());
        let heap = |holder| {
            let amounts = kinds.clone().zip(self.flow.amounts(holder));
            let mut heap: Vec<[u8; 2]> = amounts
                .flat_map(|(pips, &amount)| std::iter::repeat_n(pips, amount as usize))
                .collect();
            random.shuffle(&mut heap);
            heap
        };
        let mut heaps: Vec<Vec<[u8; 2]>> = (0..grid.set().dominoes()).map(heap).collect();
        let place = |[a, b]: Holder| {
            let mut pips = heaps[grid.holder(a, b)].pop()?;
            let (first, second) = (grid.ideal()[a], grid.ideal()[b]);
            if first > second || first == second && random.bool() {
                pips.reverse();
            }
            let direction =
                if b - a == grid.columns() { Direction::Down } else { Direction::Across };
            let (row, column) = ((a / grid.columns()) as u32, (a % grid.columns()) as u32);
            Some(Domino { row, column, direction, pips })
        };
        self.pattern.holders().filter_map(place).collect()
    }
}

//! The oracles for portraits: tiny random grids, all their patterns, and all ways to fill those.

use fastrand::Rng;

use super::grid::Cell;
use super::pattern::Holder;
use super::{DominoSet, Grid};

/// A grid of at most 24 cells and 12 dominoes, with few tones or many.
pub(super) fn random_grid(random: &mut Rng) -> Grid {
    let (pips, sets) =
        random.choice([(1, 1), (1, 2), (1, 4), (2, 1), (2, 2), (3, 1), (3, 1)]).unwrap();
    let set = DominoSet::up_to(pips).unwrap();
    let cells = sets * set.cells();
    let mut shapes = || {
        random.choice((1..=cells).filter(|&rows| cells.is_multiple_of(rows)).collect::<Vec<_>>())
    };
    let rows = [shapes().unwrap(), shapes().unwrap()]
        .into_iter()
        .min_by_key(|rows| rows + cells / rows)
        .unwrap();
    let tones: Vec<u8> = (0..random.usize(1..12)).map(|_| random.u8(..=pips)).collect();
    let ideal = (0..cells).map(|_| tones[random.usize(..tones.len())]).collect();
    Grid::new(rows, cells / rows, ideal, set).unwrap()
}

pub(super) fn patterns(grid: &Grid) -> Vec<Vec<Holder>> {
    fn extend(grid: &Grid, covered: u64, holders: &mut Vec<Holder>, all: &mut Vec<Vec<Holder>>) {
        let (cell, columns) = (covered.trailing_ones() as Cell, grid.columns());
        if cell == grid.cells() {
            return all.push(holders.clone());
        }
        let right = (cell % columns + 1 < columns).then_some(cell + 1);
        for other in right.into_iter().chain([cell + columns]) {
            if other < grid.cells() && covered >> other & 1 == 0 {
                holders.push([cell, other]);
                extend(grid, covered | 1 << cell | 1 << other, holders, all);
                holders.pop();
            }
        }
    }
    let mut all = Vec::new();
    extend(grid, 0, &mut Vec::new(), &mut all);
    all
}

/// The least cost of giving each holder a domino, by a table over the sets of dominoes used.
pub(super) fn fill(grid: &Grid, holders: &[Holder]) -> i64 {
    let dominoes: Vec<[u8; 2]> = grid.set().kinds().cycle().take(holders.len()).collect();
    let mut least = vec![0; 1 << holders.len()];
    for used in 1..least.len() {
        let [a, b] =
            holders[used.count_ones() as usize - 1].map(|cell| i64::from(grid.ideal()[cell]));
        let ending_with = |index: usize| {
            let [p, q] = dominoes[index].map(i64::from);
            let turns = [(a - p).pow(2) + (b - q).pow(2), (a - q).pow(2) + (b - p).pow(2)];
            least[used ^ 1 << index] + turns[0].min(turns[1])
        };
        least[used] = (0..holders.len())
            .filter(|index| used >> index & 1 == 1)
            .map(ending_with)
            .min()
            .unwrap();
    }
    least[least.len() - 1]
}

pub(super) fn optimum(grid: &Grid) -> i64 {
    patterns(grid).iter().map(|holders| fill(grid, holders)).min().unwrap()
}

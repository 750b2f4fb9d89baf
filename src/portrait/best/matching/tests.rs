use fastrand::Rng;

use super::*;
use crate::portrait::{DominoSet, brute_force};

fn random_weights(grid: &Grid, random: &mut Rng) -> Vec<i64> {
    let spread = random.choice([2, 5, 1000]).unwrap();
    (0..grid.set().dominoes()).map(|_| random.i64(-spread..spread)).collect()
}

fn weight(grid: &Grid, weights: &[i64], holders: impl IntoIterator<Item = Holder>) -> i128 {
    holders.into_iter().map(|[a, b]| i128::from(weights[grid.holder(a, b)])).sum()
}

#[test]
fn the_matching_is_the_lightest_pattern_as_weights_and_open_holders_change() {
    let mut random = Rng::with_seed(1);
    for _ in 0..400 {
        let grid = brute_force::random_grid(&mut random);
        let patterns = brute_force::patterns(&grid);
        let mut matching = Matching::new(&grid, &Pattern::random(&grid, &mut random));
        for _ in 0..8 {
            let mut pick =
                || *random.choice(&patterns).and_then(|holders| random.choice(holders)).unwrap();
            let (closed, weights) = ([pick(), pick()], random_weights(&grid, &mut random));
            closed.iter().for_each(|&holder| matching.set_open(holder, false));
            let open = patterns
                .iter()
                .filter(|holders| !closed.iter().any(|holder| holders.contains(holder)));
            let lightest =
                open.map(|holders| weight(&grid, &weights, holders.iter().copied())).min();
            let found = matching.solve(&weights, &Limits::default()).map(|()| {
                assert_eq!(weight(&grid, &weights, matching.pattern().holders()), matching.bound());
                matching.bound()
            });
            assert_eq!(found, lightest.ok_or(Failure::Impossible), "{grid:?}");
            closed.iter().for_each(|&holder| matching.set_open(holder, true));
        }
    }
}

#[test]
fn on_tiled_grids_with_wide_even_areas_the_potentials_prove_the_pattern() {
    let mut random = Rng::with_seed(2);
    for (rows, columns) in [(33, 48), (60, 35), (96, 96), (12, 300)] {
        let tone =
            |cell: usize| ((cell / columns + cell % columns) / 17 + cell % columns / 29) as u8 % 3;
        let ideal = (0..rows * columns).map(tone).collect();
        let grid = Grid::new(rows, columns, ideal, DominoSet::up_to(2).unwrap()).unwrap();
        let mut matching = Matching::new(&grid, &Pattern::random(&grid, &mut random));
        for _ in 0..10 {
            let weights = random_weights(&grid, &mut random);
            matching.solve(&weights, &Limits::default()).unwrap();
            let pattern = matching.pattern();
            assert_eq!(weight(&grid, &weights, pattern.holders()), matching.bound());
            for cell in 0..grid.cells() {
                assert_eq!(pattern.partner(pattern.partner(cell)), cell);
                assert!(
                    grid.neighbours(cell).all(|other| matching.excess([cell, other]) >= Some(0))
                );
            }
        }
    }
}

//! Random problems and their optima, for tests.

use fastrand::Rng;

use super::{Item, Problem, Profit, Weight};

/// How many classes [`random_items`] has.
pub(super) const CLASSES: usize = 4;

/// Uncorrelated, weakly correlated, strongly correlated or subset-sum items.
pub(super) fn random_items(
    class: usize,
    count: usize,
    range: Weight,
    random: &mut Rng,
) -> Vec<Item> {
    let spread = range / 10 + 1;
    let item = |_| {
        let weight = random.i64(1..=range);
        let profit = match class {
            0 => random.i64(1..=range),
            1 => random.i64((weight - spread).max(1)..=weight + spread),
            2 => weight + spread,
            _ => weight,
        };
        Item { weight, profit }
    };
    (0..count).map(item).collect()
}

/// Up to 11 items and 5 bins, rich in ties, zeros, and items exactly as heavy as a bin.
pub(super) fn random_problem(random: &mut Rng) -> Problem {
    let range = [3, 6, 12, 30, 100][random.usize(..5)];
    let count = random.usize(..=11).max(random.usize(..=11));
    let mut items = random_items(random.usize(..CLASSES), count, range, random);
    let raise = random.i64(0..=1) * range / 2;
    for number in 0..count {
        items[number].weight += raise;
        items[number].profit += raise;
        match random.u8(..30) {
            0 => items[number].weight = 0,
            1 => items[number].profit = 0,
            2..7 => items[number] = items[random.usize(..=number)],
            _ => {}
        }
    }
    let bins = random.usize(..=5).max(random.usize(..=5));
    let total: Weight = items.iter().map(|item| item.weight).sum();
    let mean = total * random.i64(5..=11) / 10 / bins.max(1) as Weight;
    let mut capacities: Vec<Weight> = Vec::new();
    for bin in 0..bins {
        capacities.push(match random.u8(..20) {
            0 => 0,
            1..3 if count > 0 => items[random.usize(..count)].weight,
            3..8 if bin > 0 => capacities[random.usize(..bin)],
            _ => random.i64(mean * 2 / 3..=mean * 4 / 3 + 1),
        });
    }
    Problem::new(capacities, items).unwrap()
}

/// The most profit, from a list of all the sets of items that can be packed.
pub(super) fn optimum(problem: &Problem) -> Profit {
    let (items, capacities) = (problem.items(), problem.capacities());
    // For each set, the earliest bin at which packing it bin by bin can end, and the load there.
    let mut ends: Vec<Option<(usize, Weight)>> = vec![None; 1 << items.len()];
    ends[0] = Some((0, 0));
    let mut most = 0;
    for set in 0..ends.len() {
        let Some((last, load)) = ends[set] else { continue };
        let mut profit = 0;
        for (number, item) in items.iter().enumerate() {
            if set >> number & 1 == 1 {
                profit += item.profit;
                continue;
            }
            let end = (last..capacities.len())
                .map(|bin| (bin, item.weight + if bin == last { load } else { 0 }))
                .find(|&(bin, load)| load <= capacities[bin]);
            let larger = &mut ends[set | 1 << number];
            *larger = end.into_iter().chain(*larger).min();
        }
        most = most.max(profit);
    }
    most
}

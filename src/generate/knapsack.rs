//! Pisinger's four classes of multiple knapsacks, as Fukunaga (2008) draws them.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::knapsack::{Item, MAX_BINS, MAX_ITEMS, Problem, ProblemError, Weight};

/// With the most items, sums still stay far from overflow.
const MAX_WEIGHT: Weight = 1_000_000_000_000;

/// How many items and bins may be drawn in all attempts together.
const MOST_DRAWS: usize = 50_000_000;

/// How an item's profit follows its weight. The spread is a tenth of the range of weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Correlation {
    /// The profit is drawn from the range of weights.
    Uncorrelated,
    /// The profit is within the spread of the weight, and at least 1.
    Weak,
    /// The profit is the weight plus the spread.
    Strong,
    /// The profit is the weight.
    SubsetSum,
}

/// Why no multiple knapsack can be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KnapsackError {
    /// The number of bins or of items is out of range.
    #[error("there must be 1 to {MAX_BINS} bins, and 1 to {MAX_ITEMS} items")]
    Size,
    /// The range of weights is empty or out of range.
    #[error("weights must be from 1 to {MAX_WEIGHT}, and the least not above the greatest")]
    Weights,
    /// The numbers drawn add up to too much.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// Only degenerate instances were drawn.
    #[error(
        "every instance drawn had an item that fits no bin or a bin that takes no item; \
         take more items or fewer bins"
    )]
    Degenerate,
}

/// Draws items, and bins that hold half their weight. An instance is drawn again if an item fits no
/// bin or a bin takes no item. No bin can take all items, which is the third degenerate case.
///
/// # Errors
/// See [`KnapsackError`].
pub fn random_knapsacks(
    correlation: Correlation,
    bins: usize,
    items: usize,
    weights: RangeInclusive<Weight>,
    seed: u64,
) -> Result<Problem, KnapsackError> {
    if !(1..=MAX_BINS).contains(&bins) || !(1..=MAX_ITEMS).contains(&items) {
        return Err(KnapsackError::Size);
    }
    if weights.is_empty() || *weights.start() < 1 || *weights.end() > MAX_WEIGHT {
        return Err(KnapsackError::Weights);
    }
    let mut random = Rng::with_seed(seed);
    let (capacities, drawn) = (0..MOST_DRAWS / (bins + items))
        .find_map(|_| {
            let drawn: Vec<Weight> = (0..items).map(|_| random.i64(weights.clone())).collect();
            let capacities = draw_capacities(drawn.iter().sum(), bins as i64, &mut random)?;
            let is_proper = drawn.iter().max() <= capacities.iter().max()
                && drawn.iter().min() <= capacities.iter().min();
            is_proper.then_some((capacities, drawn))
        })
        .ok_or(KnapsackError::Degenerate)?;
    let spread = (weights.end() - weights.start()) / 10;
    let item = |weight: Weight| {
        let profit = match correlation {
            Correlation::Uncorrelated => random.i64(weights.clone()),
            Correlation::Weak => random.i64((weight - spread).max(1)..=weight + spread),
            Correlation::Strong => weight + spread,
            Correlation::SubsetSum => weight,
        };
        Item { weight, profit }
    };
    Ok(Problem::new(capacities, drawn.into_iter().map(item).collect())?)
}

/// All but the last are 0.4 to 0.6 of a bin's share of the weight; the last makes up half the weight.
fn draw_capacities(weight: Weight, bins: i64, random: &mut Rng) -> Option<Vec<Weight>> {
    let range = num_integer::div_ceil(2 * weight, 5 * bins)..=3 * weight / (5 * bins);
    let draw = |_| (!range.is_empty()).then(|| random.i64(range.clone()));
    let mut capacities: Vec<Weight> = (1..bins).map(draw).collect::<Option<_>>()?;
    capacities.push(weight / 2 - capacities.iter().sum::<Weight>());
    Some(capacities)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn instances_follow_the_recipe() {
        for (correlation, gains) in [
            (Correlation::Uncorrelated, -99..=99),
            (Correlation::Weak, -9..=9),
            (Correlation::Strong, 9..=9),
            (Correlation::SubsetSum, 0..=0),
        ] {
            let mut seen = Vec::new();
            for seed in 0..500 {
                let problem = random_knapsacks(correlation, 30, 60, 1..=100, seed).unwrap();
                let (capacities, items) = (problem.capacities(), problem.items());
                let weights = || items.iter().map(|item| item.weight);
                let total: Weight = weights().sum();
                assert_eq!((capacities.len(), items.len()), (30, 60));
                assert_eq!(capacities.iter().sum::<Weight>(), total / 2);
                let shares = 4 * total..=6 * total;
                assert!(capacities[..29].iter().all(|size| shares.contains(&(300 * size))));
                assert!(weights().max() <= capacities.iter().copied().max());
                assert!(weights().min() <= capacities.iter().copied().min());
                assert!(items.iter().all(|item| item.profit >= 1));
                seen.extend(items.iter().map(|item| item.profit - item.weight));
            }
            seen.sort_unstable();
            assert_eq!(seen[0]..=seen[seen.len() - 1], gains);
        }
    }

    #[test]
    fn what_cannot_be_drawn_is_refused() {
        let error = |bins, items, weights| {
            random_knapsacks(Correlation::Weak, bins, items, weights, 0).unwrap_err()
        };
        assert_eq!(error(0, 5, 1..=9), KnapsackError::Size);
        assert_eq!(error(2, 5, 0..=9), KnapsackError::Weights);
        assert_eq!(error(MAX_BINS, 5, 1..=9), KnapsackError::Degenerate);
    }
}

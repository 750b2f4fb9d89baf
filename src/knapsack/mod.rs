//! The multiple knapsack problem: put items in bins, for the most profit.
//!
//! ```
//! use quadrille::knapsack::{Item, Options, Problem, solve};
//!
//! let items = [(9, 3), (7, 3), (6, 7), (1, 5)].map(|(weight, profit)| Item { weight, profit });
//! let outcome = solve(&Problem::new(vec![10, 7], items.to_vec())?, &Options::default());
//! assert_eq!((outcome.objective, outcome.bound), (15, 15));
//! # Ok::<(), quadrille::knapsack::ProblemError>(())
//! ```

mod auto;
#[cfg(test)]
mod brute_force;
mod checker;
mod completion;
mod greedy;
mod problem;
mod record;
mod reduce;
mod single;
mod solve;
mod split;
#[cfg(test)]
mod tests;

pub use checker::{Fault, check};
pub use problem::{
    Item, MAX_BINS, MAX_ITEMS, MAX_TOTAL, Packing, Problem, ProblemError, Profit, Weight,
};
pub use solve::{Config, Options, Outcome, Repacking, solve};

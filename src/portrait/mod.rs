//! Domino portraits: whole sets of dominoes laid out so that their pips draw a picture.
//!
//! A portrait costs the sum over its cells of (pips − ideal)².
//!
//! ```
//! use quadrille::base::Status;
//! use quadrille::portrait::{DominoSet, Grid, Options, solve};
//!
//! let ramp = (0..56).map(|cell| cell / 8).collect();
//! let grid = Grid::new(7, 8, ramp, DominoSet::DOUBLE_SIX)?;
//! let outcome = solve(&grid, &Options::default(), |_| {});
//! assert_eq!(outcome.dominoes.len(), 28);
//! assert!(outcome.bound <= outcome.objective && outcome.status != Status::Unknown);
//! # Ok::<(), quadrille::portrait::GridError>(())
//! ```

mod best;
mod checker;
mod domino;
mod draft;
mod flow;
mod grid;
mod lns;
mod pattern;
mod set;
mod solve;
mod watch;

#[cfg(test)]
mod brute_force;
#[cfg(test)]
mod tests;

pub use checker::{Fault, check};
pub use domino::{Direction, Domino};
pub use grid::{Grid, GridError, MAX_CELLS};
pub use set::DominoSet;
pub use solve::{Method, Options, Outcome, Progress, solve};

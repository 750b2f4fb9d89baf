//! What all solvers share: limits and cancellation, status, statistics, subset sums and a simplex.

mod limits;
pub(crate) mod simplex;
mod statistics;
mod status;
pub(crate) mod subset_sums;

pub use limits::{Cancellation, Limits};
pub use statistics::{RuleStatistics, Statistics};
pub use status::Status;

//! Upper bounds on the longest cumulative hole (Beldiceanu, Carlsson and Poder, section 3).
//!
//! A *hole* is an interval under a ceiling, the *gap*. Some of the tasks are stacked in it as in a
//! `cumulative`, and they may stick out of either end. The longest hole is the longest interval
//! that they can cover with at most `slack` cells left empty. Finding it is NP-hard.
//!
//! Nothing here knows of variables, so any search can use it.

mod bounds;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use table::HoleTable;

/// The sides of a task: `length` runs along the hole, `height` across it. Neither is negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub length: i64,
    pub height: i64,
}

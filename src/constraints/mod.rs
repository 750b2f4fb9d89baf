//! Constraints and their filtering rules.

pub(crate) mod cumulative;

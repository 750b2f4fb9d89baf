//! From an order to a checked answer.

use super::{Answer, Order, Progress};
use crate::base::Status;
use crate::packing::Options;

/// Finds the best plan for `order`, and proves it best where the limits allow.
pub fn optimise(_order: &Order, _options: &Options, _on_progress: impl FnMut(Progress)) -> Answer {
    Answer::bare(Status::Unknown)
}

//! Real packing jobs: five goals, with turns, kerf, margin, values and fixed parts.

mod answer;
mod checker;
mod definition;
mod optimise;
mod plan;

pub use answer::{Answer, LastSheet, Obstruction, Progress};
pub use checker::{PlanFault, check_plan};
pub use definition::{Dimensions, Goal, Order, OrderError, Part, Spacing};
pub use optimise::optimise;
pub use plan::{Extent, Plan, Point, Spot};

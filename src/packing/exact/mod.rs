//! The exact fit of flat pieces that may have slack and may turn.

mod axis;
mod bounds;
mod budget;
mod intervals;
mod portfolio;
mod positions;
mod profile;
mod shape;
mod stacking;
#[cfg(test)]
mod tests;

use num_integer::gcd;

use super::{Options, Placement, Size};
use crate::base::Statistics;
use budget::Budget;
use shape::Shape;

/// Whether pieces fit a container.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Fits(Vec<Placement>),
    Impossible,
    /// A limit came first.
    Undecided,
}

/// Whether a quick bound shows that `pieces`, each with whether it may turn, do not fit.
pub(super) fn is_refuted(container: Size, pieces: &[(Size, bool)]) -> bool {
    Reduced::new(container, pieces).is_none()
}

/// Whether the interval search takes this container as it is, without rounding.
pub(super) fn is_short(container: Size) -> bool {
    container.width.min(container.height) <= profile::MOST_COLUMNS as i64
        && container.width.max(container.height) <= profile::GREATEST_HEIGHT
}

/// Places `pieces`, each with whether it may turn. A node takes about a microsecond.
pub(super) fn decide(
    container: Size,
    pieces: &[(Size, bool)],
    options: &Options,
) -> (Verdict, Statistics) {
    let Some(Reduced { container, shapes, unit }) = Reduced::new(container, pieces) else {
        return (Verdict::Impossible, Statistics::default());
    };
    let mut budget = Budget { limits: &options.limits, statistics: Statistics::default(), mark: 0 };
    let mut verdict = portfolio::search(container, &shapes, options, &mut budget);
    if let Verdict::Fits(placements) = &mut verdict {
        for Placement { x, y, size, .. } in placements.iter_mut() {
            (*x, *y) = (*x * unit.width, *y * unit.height);
            *size = Size::new(size.width * unit.width, size.height * unit.height);
        }
        placements.sort_unstable_by_key(|placement| placement.piece);
    }
    (verdict, budget.statistics)
}

/// A job in its greatest units, with its container tightened.
struct Reduced {
    container: Size,
    shapes: Vec<Shape>,
    unit: Size,
}

impl Reduced {
    /// `None` if a bound shows that the pieces do not fit.
    fn new(container: Size, pieces: &[(Size, bool)]) -> Option<Self> {
        let shapes =
            pieces.iter().enumerate().map(|(number, &piece)| Shape::new(container, number, piece));
        let mut shapes: Vec<Shape> = shapes.collect::<Option<_>>()?;
        let common =
            |side: fn(Size) -> i64| shapes.iter().map(|shape| side(shape.size)).fold(0, gcd).max(1);
        let mut unit = Size::new(common(|size| size.width), common(|size| size.height));
        if shapes.iter().any(|shape| shape.turns) {
            unit = Size::square(gcd(unit.width, unit.height));
        }
        let divide = |size: Size| Size::new(size.width / unit.width, size.height / unit.height);
        shapes.iter_mut().for_each(|shape| shape.size = divide(shape.size));
        let container = bounds::tighten(divide(container), &shapes);
        (!bounds::has_too_much_area(container, &shapes)).then_some(Self { container, shapes, unit })
    }
}

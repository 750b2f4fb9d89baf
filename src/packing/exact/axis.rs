//! A job as the interval search sees it along one axis, in coarser units if it is too long.
//!
//! With the pieces rounded down, a proof holds for the real job too; rounded up, a layout does.

use super::budget::Budget;
use super::profile::{GREATEST_HEIGHT, MOST_COLUMNS, MOST_PIECES};
use super::shape::Shape;
use super::{Verdict, intervals};
use crate::packing::symmetry::Symmetry;
use crate::packing::{Length, Placement, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rounding {
    Down,
    Up,
}

/// `coarse` units stand for `fine` ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Scale {
    coarse: Length,
    fine: Length,
}

pub(super) struct Axis {
    container: Size,
    shapes: Vec<Shape>,
    is_transposed: bool,
    scales: [Scale; 2],
    rounding: Rounding,
    /// The nodes of its last turn, and the share of its search that they got through.
    pub nodes: u64,
    done: f64,
    /// It has given the answer that rounding makes worthless.
    pub is_spent: bool,
}

impl Axis {
    /// `None` if there are too many pieces.
    pub fn new(
        container: Size,
        shapes: &[Shape],
        is_transposed: bool,
        rounding: Rounding,
    ) -> Option<Self> {
        if shapes.len() > MOST_PIECES {
            return None;
        }
        let container = if is_transposed { container.turned() } else { container };
        let shapes: Vec<Shape> = shapes
            .iter()
            .map(|&shape| if is_transposed { shape.transposed() } else { shape })
            .collect();
        let mut scales = [
            Scale::down_to(MOST_COLUMNS as Length, container.width),
            Scale::down_to(GREATEST_HEIGHT, container.height),
        ];
        if shapes.iter().any(|shape| shape.turns) {
            let [x, y] = scales;
            scales = [if x.coarse * y.fine <= y.coarse * x.fine { x } else { y }; 2];
        }
        Some(Self {
            container,
            shapes,
            is_transposed,
            scales,
            rounding,
            nodes: 0,
            done: 0.0,
            is_spent: false,
        })
    }

    pub fn is_exact(&self) -> bool {
        self.scales.iter().all(|scale| scale.coarse == scale.fine)
    }

    pub fn pace(&self) -> f64 {
        self.done / self.nodes as f64
    }

    /// Searches from the start, for at most `nodes` nodes.
    pub fn search(&mut self, nodes: u64, budget: &mut Budget) -> Verdict {
        (self.nodes, budget.mark) = (nodes, budget.statistics.nodes + nodes);
        let container = self.coarsen(self.container, Rounding::Down);
        let pieces = self
            .shapes
            .iter()
            .map(|shape| (shape.number, (self.coarsen(shape.size, self.rounding), shape.turns)));
        let shapes = pieces
            .filter(|(_, (size, _))| size.area() > 0)
            .map(|(number, piece)| Shape::new(container, number, piece));
        let mut verdict = Verdict::Impossible;
        if let Some(shapes) = shapes.collect::<Option<Vec<Shape>>>() {
            (verdict, self.done) = intervals::search(container, &shapes, budget);
        }
        match verdict {
            Verdict::Fits(placements) if self.is_exact() || self.rounding == Rounding::Up => {
                Verdict::Fits(placements.into_iter().map(|placed| self.restore(placed)).collect())
            }
            Verdict::Impossible if self.is_exact() || self.rounding == Rounding::Down => verdict,
            _ => {
                self.is_spent = verdict != Verdict::Undecided;
                Verdict::Undecided
            }
        }
    }

    fn coarsen(&self, size: Size, rounding: Rounding) -> Size {
        let side = |length: Length, Scale { coarse, fine }| {
            (length * coarse + if rounding == Rounding::Up { fine - 1 } else { 0 }) / fine
        };
        Size::new(side(size.width, self.scales[0]), side(size.height, self.scales[1]))
    }

    fn restore(&self, placed: Placement) -> Placement {
        let ([x, y], size) = (self.scales, self.shapes[placed.piece].size);
        let size =
            if placed.size == self.coarsen(size, self.rounding) { size } else { size.turned() };
        let placed = Placement::new(
            placed.piece,
            placed.x * x.fine / x.coarse,
            placed.y * y.fine / y.coarse,
            size,
        );
        if self.is_transposed { Symmetry::TRANSPOSE.apply(self.container, placed) } else { placed }
    }
}

impl Scale {
    fn down_to(most: Length, side: Length) -> Self {
        Self { coarse: side.min(most), fine: side }
    }
}

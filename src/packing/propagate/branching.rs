//! How the kernel branches on a packing: the paper's four phases, two for each axis.
//!
//! The paper takes x first. The automatic strategy takes first the axis along which the pieces are
//! longer, where they get compulsory parts sooner.

use super::model::{Piece, sides};
use crate::kernel::{Brancher, Decision, Store};
use crate::packing::{Job, Strategy};

pub(super) struct Branching<'pieces> {
    /// By decreasing area.
    pieces: &'pieces [Piece],
    axes: [usize; 2],
}

impl<'pieces> Branching<'pieces> {
    pub fn new(job: &Job, pieces: &'pieces [Piece], strategy: Strategy) -> Self {
        // Both sums of shares of a side, times the container's area. They are under 2^120.
        let length = |axis: usize| {
            let weighted =
                pieces.iter().map(|piece| piece.size.area() * i128::from(piece.side(axis)));
            weighted.sum::<i128>() * i128::from(sides(job.container())[1 - axis])
        };
        let y_first = strategy == Strategy::Auto && length(1) > length(0);
        Self { pieces, axes: if y_first { [1, 0] } else { [0, 1] } }
    }

    /// Halves each range until half of its piece is a compulsory part, and then until it is fixed.
    fn decide_on(&self, store: &Store, axis: usize) -> Option<Decision> {
        let play = |piece: &Piece| store.max(piece.origin[axis]) - store.min(piece.origin[axis]);
        let loose = self.pieces.iter().find(|piece| 2 * play(piece) > piece.side(axis));
        let piece = loose.or_else(|| self.pieces.iter().find(|piece| play(piece) > 0))?;
        Some(Decision::lower_half(store, piece.origin[axis]))
    }
}

impl Brancher for Branching<'_> {
    fn decide(&mut self, store: &Store) -> Option<Decision> {
        self.axes.into_iter().find_map(|axis| self.decide_on(store, axis))
    }
}

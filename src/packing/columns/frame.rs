//! The border argument that breaks the symmetries of a square container.
//!
//! Call a border piece's extent away from its edge its *depth*. Of the eight images of a layout,
//! one has a shallowest border piece on the left edge. So the narrowest piece there is no wider
//! than some *frame* allows: four edges, each filled exactly, that share their corner pieces.
//! That cuts off the left edges made of a few large pieces, which are the dearest to search
//! because they leave all small pieces free.

use super::leaders::Leaders;
use super::pieces::{PieceSet, Pieces, narrowest, ranks, wider_than};

/// The search for a frame gives up after this many steps, and allows the width it has got to.
const MOST_STEPS: u32 = 20_000;

/// The widest that the narrowest piece on the left edge needs to be.
///
/// `None` unless all pieces are squares smaller than the container, whose side is `side`.
pub(super) fn widest_needed(pieces: &Pieces, leaders: &Leaders, side: u32) -> Option<u32> {
    let is_small_square =
        |rank: usize| pieces.width[rank] == pieces.height[rank] && pieces.width[rank] < side;
    if !ranks(pieces.all).all(is_small_square) {
        return None;
    }
    let mut search = FrameSearch { pieces, leaders, side, edges: Vec::new(), steps: 0 };
    let ends_search = |&rank: &usize| {
        let known = search.edges.len();
        search.add_edges(1 << rank, rank, side - pieces.height[rank]);
        (known..search.edges.len()).any(|edge| search.has_frame(edge)) || search.steps > MOST_STEPS
    };
    Some((0..pieces.count()).rev().find(ends_search).map_or(0, |rank| pieces.width[rank]))
}

struct FrameSearch<'a> {
    pieces: &'a Pieces,
    leaders: &'a Leaders,
    side: u32,
    /// Sets of pieces that fill an edge, in falling order of their narrowest piece.
    edges: Vec<PieceSet>,
    steps: u32,
}

impl FrameSearch<'_> {
    /// Lists the ways to complete `edge` by `missing`, with pieces ranked after `last`.
    fn add_edges(&mut self, edge: PieceSet, last: usize, missing: u32) {
        self.steps += 1;
        if missing == 0 {
            self.edges.push(edge);
        } else if self.steps <= MOST_STEPS {
            for rank in ranks(self.leaders.of(missing) & wider_than(last)) {
                if let Some(missing) = missing.checked_sub(self.pieces.height[rank]) {
                    self.add_edges(edge | 1 << rank, rank, missing);
                }
            }
        }
    }

    /// Whether this edge and three earlier ones make a frame, or the steps run out.
    fn has_frame(&mut self, edge: usize) -> bool {
        let (left, earlier) = (self.edges[edge], &self.edges[..edge]);
        let meet = |a: PieceSet, b: PieceSet| (a & b).is_power_of_two();
        let corner = |a: PieceSet, b: PieceSet| self.pieces.width[narrowest(a & b)];
        let neighbours: Vec<PieceSet> =
            earlier.iter().copied().filter(|&other| meet(left, other)).collect();
        self.steps += edge as u32;
        for (index, &top) in neighbours.iter().enumerate() {
            for &bottom in &neighbours[..index] {
                let closes = |&right: &PieceSet| {
                    right & left == 0
                        && meet(right, top)
                        && meet(right, bottom)
                        && corner(left, top) + corner(right, bottom) <= self.side
                        && corner(left, bottom) + corner(right, top) <= self.side
                };
                self.steps += if top & bottom == 0 { edge as u32 } else { 1 };
                if self.steps > MOST_STEPS || top & bottom == 0 && earlier.iter().any(closes) {
                    return true;
                }
            }
        }
        self.steps > MOST_STEPS
    }
}

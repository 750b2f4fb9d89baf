//! x first and y after, by interval branching (Huang and Korf; Simonis and O'Sullivan).
//!
//! A piece's start is first narrowed only so far that half of the piece is sure to lie in known
//! columns. Starts are fixed once the large pieces all have such a part.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::Verdict;
use super::budget::Budget;
use super::positions::{self, Columns};
use super::profile::{MOST_COLUMNS, Piece, Profile, Room, span};
use super::shape::Shape;
use super::stacking::Stacking;
use crate::packing::{Placement, Size};

/// The nodes for finding out whether the sure parts alone already cannot be stacked.
const BLAME_NODES: u64 = 500;

/// The verdict, and an estimate of the share of the search that has been done. The job is within
/// the limits of [`profile`](super::profile).
pub(super) fn search(container: Size, shapes: &[Shape], budget: &mut Budget) -> (Verdict, f64) {
    let mut shapes = shapes.to_vec();
    shapes.sort_by_key(|shape| Reverse((shape.size.area(), shape.size, shape.turns)));
    let profile = Profile::new(container, &shapes);
    let ways = |(index, shape): (usize, &Shape)| {
        let way = |(size, is_turned)| {
            profile.piece(size, positions::starts(container, &shapes, index, size), is_turned)
        };
        shape.sizes().zip([false, true]).map(way).collect()
    };
    let ways: Vec<Vec<Piece>> = shapes.iter().enumerate().map(ways).collect();
    let undecided = |ways: &Vec<Piece>| match ways[..] {
        [a, b] => Piece { starts: 0, ..if a.height < b.height { a } else { b } },
        _ => ways[0],
    };
    let pieces = ways.iter().map(undecided).collect();
    let ceiling = container.height as u16;
    let mut search = Search {
        shapes: &shapes,
        ways,
        profile,
        ceiling,
        pieces,
        budget,
        layout: Vec::new(),
        suspects_y: false,
        done: 0.0,
    };
    let verdict = match search.visit(0, [ceiling; MOST_COLUMNS], 1.0) {
        ControlFlow::Break(()) => Verdict::Undecided,
        ControlFlow::Continue(true) => Verdict::Fits(search.layout),
        ControlFlow::Continue(false) => Verdict::Impossible,
    };
    (verdict, search.done)
}

struct Search<'a, 'b> {
    shapes: &'a [Shape],
    /// For each piece, each way that it may lie.
    ways: Vec<Vec<Piece>>,
    profile: Profile<'a>,
    ceiling: u16,
    /// The pieces at each depth, one depth after the other.
    pieces: Vec<Piece>,
    budget: &'a mut Budget<'b>,
    layout: Vec<Placement>,
    /// The last failure was in y, and may be due to decisions higher up.
    suspects_y: bool,
    done: f64,
}

impl Search<'_, '_> {
    /// Searches the node whose pieces begin at `first`, and which is `share` of the whole.
    fn visit(&mut self, first: usize, mut room: Room, share: f64) -> ControlFlow<(), bool> {
        self.budget.visit()?;
        let own = first..first + self.shapes.len();
        if !self.profile.propagate(&mut self.pieces[own.clone()], &mut room) {
            self.done += share;
            return self.budget.fail();
        }
        let Some(index) = self.loosest(first) else {
            let fits = self.stack(first)?;
            self.done += share;
            return ControlFlow::Continue(fits);
        };
        let mut choices = self.choices(first, index);
        let (mut left, done) = (choices.clone().count(), self.done);
        let part = share / left as f64;
        for choice in &mut choices {
            self.pieces.truncate(own.end);
            self.pieces.extend_from_within(own.clone());
            self.pieces[own.end + index] = choice;
            if self.visit(own.end, room, part)? {
                return ControlFlow::Continue(true);
            }
            left -= 1;
            if left > 0 && self.suspects_y && self.is_to_blame(first) {
                break;
            }
        }
        self.done = done + share;
        ControlFlow::Continue(false)
    }

    /// The piece with the most area that is not yet in the profile.
    fn loosest(&self, first: usize) -> Option<usize> {
        let (mut best, mut most) = (None, 0);
        for (index, piece) in self.pieces[first..][..self.shapes.len()].iter().enumerate() {
            let area = u32::from(piece.loose_width()) * u32::from(piece.height);
            // Narrowing an interval gains less than making one.
            let urgency = area * if piece.loose_width() < interval(piece) { 3 } else { 4 };
            if urgency > most {
                (best, most) = (Some(index), urgency);
            }
        }
        best
    }

    /// How the piece may lie; else its starts in intervals; else in halves.
    fn choices(&self, first: usize, index: usize) -> impl Iterator<Item = Piece> + Clone + use<> {
        let piece = self.pieces[first + index];
        let mut ways = [None; 2];
        let mut length = interval(&piece);
        if piece.starts == 0 {
            // Of equal pieces, those that are turned come last.
            let must_turn = index > 0
                && self.shapes[index].is_like(self.shapes[index - 1])
                && self.pieces[first + index - 1].is_turned;
            ways = [Some(self.ways[index][0]).filter(|_| !must_turn), Some(self.ways[index][1])];
        } else if piece.latest() - piece.earliest() < length {
            length = (piece.latest() - piece.earliest()) / 2 + 1;
        }
        let mut starts = piece.starts;
        let intervals = std::iter::from_fn(move || {
            let some: Columns = starts & span(starts.trailing_zeros() as u8, length);
            starts ^= some;
            (some != 0).then_some(Piece { starts: some, ..piece })
        });
        ways.into_iter().flatten().chain(intervals)
    }

    fn stack(&mut self, first: usize) -> ControlFlow<(), bool> {
        let pieces = &self.pieces[first..][..self.shapes.len()];
        let ys = Stacking::search(pieces, self.ceiling.into(), self.budget)?;
        self.suspects_y = ys.is_none();
        let place = |((shape, piece), y): ((&Shape, &Piece), &u32)| {
            let size = Size::new(piece.width.into(), piece.height.into());
            Placement::new(shape.number, piece.earliest().into(), (*y).into(), size)
        };
        self.layout = self.shapes.iter().zip(pieces).zip(ys.iter().flatten()).map(place).collect();
        ControlFlow::Continue(ys.is_some())
    }

    /// Whether this node's sure parts already cannot be stacked.
    fn is_to_blame(&mut self, first: usize) -> bool {
        let mark = self.budget.mark;
        self.budget.mark = mark.min(self.budget.statistics.nodes + BLAME_NODES);
        let ys = Stacking::search(
            &self.pieces[first..][..self.shapes.len()],
            self.ceiling.into(),
            self.budget,
        );
        self.budget.mark = mark;
        self.suspects_y = ys == ControlFlow::Continue(None);
        self.suspects_y
    }
}

/// How many starts a first decision leaves: so many that half of the piece is sure.
fn interval(piece: &Piece) -> u8 {
    piece.width / 2 + 1
}

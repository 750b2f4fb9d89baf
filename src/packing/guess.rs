//! A quick guess at a layout, which settles most jobs with room to spare. Failing proves nothing.
//!
//! The lowest gap of a skyline takes the piece that fits it best, and among those the first of an
//! order. A few sorted orders are tried, and then exchanges that leave no more area unplaced.

use std::cmp::Reverse;
use std::collections::VecDeque;

use fastrand::Rng;

use super::symmetry::Symmetry;
use super::{Job, Length, Options, Placement, Size};
use crate::base::Limits;

/// The exchanges along one axis look at about this many pairs of pieces in all.
const MOST_STEPS: usize = 1 << 26;

/// The most exchanges along one axis, for each pair of pieces.
const EXCHANGES_PER_PAIR: usize = 4;

/// A gap takes the best of this many pieces that fit.
const MOST_CANDIDATES: usize = 256;

const SORT_KEYS: [fn(Size) -> (Length, Length); 4] = [
    |size| (size.width * size.height, size.height),
    |size| (size.height, size.width),
    |size| (size.width, size.height),
    |size| (size.width + size.height, size.width),
];

pub(super) fn layout(job: &Job, options: &Options) -> Option<Vec<Placement>> {
    let pairs = job.pieces().len().pow(2).max(1);
    let exchanges = (MOST_STEPS / pairs).min(EXCHANGES_PER_PAIR * pairs);
    let turned = job.map_sizes(Size::turned);
    [0, exchanges].into_iter().find_map(|exchanges| {
        try_orders(job, exchanges, options).or_else(|| {
            let turn_back = |placement| Symmetry::TRANSPOSE.apply(turned.container(), placement);
            Some(try_orders(&turned, exchanges, options)?.into_iter().map(turn_back).collect())
        })
    })
}

fn try_orders(job: &Job, exchanges: usize, options: &Options) -> Option<Vec<Placement>> {
    let mut skyline = Skyline::default();
    let mut order: Vec<(usize, Size)> = job.pieces().iter().copied().enumerate().collect();
    let (mut best, mut least_left) = (order.clone(), i128::MAX);
    let mut random = Rng::with_seed(options.seed);
    for round in 0..SORT_KEYS.len() + exchanges {
        if let Some(key) = SORT_KEYS.get(round) {
            order.sort_by_key(|&(_, size)| Reverse(key(size)));
        } else {
            order.clone_from(&best);
            order.swap(random.usize(..best.len()), random.usize(..best.len()));
        }
        let left = skyline.fill(job.container(), &order, &options.limits)?;
        if left == 0 {
            return Some(skyline.placed);
        }
        if left <= least_left {
            least_left = left;
            best.clone_from(&order);
        }
    }
    None
}

/// The container is taken up to `level`, from `x` over `width`.
#[derive(Clone, Copy, Debug)]
struct Ledge {
    x: Length,
    width: Length,
    level: Length,
}

#[derive(Debug, Default)]
struct Skyline {
    /// From the left. Neighbours differ in level.
    ledges: Vec<Ledge>,
    /// A piece is mostly taken from near the front.
    waiting: VecDeque<(usize, Size)>,
    placed: Vec<Placement>,
}

impl Skyline {
    /// Places what it can, and returns the area of the rest. `None` if it was interrupted.
    fn fill(&mut self, container: Size, order: &[(usize, Size)], limits: &Limits) -> Option<i128> {
        self.ledges.clear();
        self.ledges.push(Ledge { x: 0, width: container.width, level: 0 });
        self.waiting.clear();
        self.waiting.extend(order);
        self.placed.clear();
        while !self.waiting.is_empty() {
            if self.placed.len().is_multiple_of(64) && limits.is_interrupted() {
                return None;
            }
            let lowest = (0..self.ledges.len()).min_by_key(|&index| self.ledges[index].level)?;
            if self.ledges[lowest].level == container.height {
                break;
            }
            self.raise(lowest, container.height);
        }
        Some(self.waiting.iter().map(|(_, size)| size.area()).sum())
    }

    /// Puts a piece on a ledge, against its higher wall, or gives the ledge up as waste.
    fn raise(&mut self, index: usize, top: Length) {
        let Ledge { x, width, level } = self.ledges[index];
        let wall = |index: usize| self.ledges.get(index).map_or(top, |ledge| ledge.level) - level;
        let (left, right) = (wall(index.wrapping_sub(1)), wall(index + 1));
        let misfit = |size: Size| match (size.width == width, size.height) {
            (true, height) if height == left || height == right => 0,
            (true, _) => 1,
            (false, height) if height == left.max(right) => 2,
            (false, _) => 3,
        };
        let pieces = self.waiting.iter().map(|&(_, size)| size).enumerate();
        let fitting = pieces.filter(|(_, size)| size.width <= width && size.height <= top - level);
        let best = fitting.take(MOST_CANDIDATES).min_by_key(|&(_, size)| misfit(size));
        if let Some((piece, size)) = best.and_then(|(chosen, _)| self.waiting.remove(chosen)) {
            let spare = width - size.width;
            let (piece_x, spare_x) =
                if left >= right { (x, x + size.width) } else { (x + spare, x) };
            self.placed.push(Placement::new(piece, piece_x, level, size));
            self.ledges[index] =
                Ledge { x: piece_x, width: size.width, level: level + size.height };
            if spare > 0 {
                self.ledges.insert(
                    index + usize::from(left >= right),
                    Ledge { x: spare_x, width: spare, level },
                );
            }
        } else {
            self.ledges[index].level += left.min(right);
        }
        self.ledges.dedup_by(|next, ledge| {
            let is_level = next.level == ledge.level;
            if is_level {
                ledge.width += next.width;
            }
            is_level
        });
    }
}

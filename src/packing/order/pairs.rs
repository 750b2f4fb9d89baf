//! The exact fit of a few blocks, by deciding for each pair which comes first along which axis.
//!
//! It never looks at single coordinates, so long sides without a common factor cost nothing.

use std::array::from_fn;

use super::decide::Verdict;
use super::folded::{Sides, kind, turns};
use super::sums::axes;
use crate::base::{Limits, Statistics};
use crate::packing::Length;
use crate::packing::heuristics::{Put, Task};

/// The most blocks and obstacles together.
pub(super) const MOST_BOXES: usize = 12;

/// The origin is point 0. The corners of the obstacles follow, and then those of the blocks.
const POINTS: usize = MOST_BOXES + 1;

const NODES_PER_CLOCK_READING: u64 = 256;

/// The boxes so far. `least[axis][from][to]` is how far `to` has to lie beyond `from`.
#[derive(Clone)]
struct Distances {
    least: [[[Length; POINTS]; POINTS]; 3],
    sizes: [Sides; POINTS],
    points: usize,
}

/// That the box `first` ends before `second` starts, along `axis`.
#[derive(Clone, Copy)]
struct Before {
    axis: usize,
    first: usize,
    second: usize,
}

impl Distances {
    fn add_box(&mut self, size: Sides, earliest: Sides, latest: Sides) {
        let new = self.points;
        for (axis, least) in self.least.iter_mut().enumerate() {
            least[..new].iter_mut().for_each(|row| row[new] = row[0] + earliest[axis]);
            least[new] = least[0].map(|distance| distance - latest[axis]);
            least[new][new] = 0;
        }
        (self.sizes[new], self.points) = (size, new + 1);
    }

    /// Puts `to` at least `distance` beyond `from`, unless that is impossible.
    fn require(&mut self, axis: usize, from: usize, to: usize, distance: Length) -> bool {
        let least = &mut self.least[axis];
        if least[to][from] + distance > 0 {
            return false;
        }
        let onwards = least[to];
        for row in &mut least[..self.points] {
            let reached = row[from] + distance;
            if reached > row[to] {
                row.iter_mut().zip(onwards).for_each(|(old, on)| *old = (reached + on).max(*old));
            }
        }
        true
    }

    /// How much room is left to spare if the relation holds. It is impossible under 0.
    fn play(&self, Before { axis, first, second }: Before) -> Length {
        -self.least[axis][second][first] - self.sizes[first][axis]
    }

    /// The pair with the fewest ways to keep apart, among those that have only one left or overlap
    /// when all boxes lie as early as they can.
    fn hardest_pair(&self, axes: usize) -> Option<[usize; 2]> {
        let mut hardest = (usize::MAX, None);
        for pair in (2..self.points).flat_map(|one| (1..one).map(move |other| [other, one])) {
            let (mut ways, mut is_settled, mut is_apart) = (0, false, false);
            for way @ Before { axis, first, second } in ways_apart(pair, axes) {
                let (least, side) = (&self.least[axis], self.sizes[first][axis]);
                ways += usize::from(self.play(way) >= 0);
                is_settled |= least[first][second] >= side;
                is_apart |= least[0][first] + side <= least[0][second];
            }
            if !is_settled && (ways == 1 || !is_apart) && ways < hardest.0 {
                hardest = (ways, Some(pair));
            }
        }
        hardest.1
    }
}

fn ways_apart([one, other]: [usize; 2], axes: usize) -> impl Iterator<Item = Before> {
    (0..axes).flat_map(move |axis| {
        [(one, other), (other, one)].map(|(first, second)| Before { axis, first, second })
    })
}

struct Search<'job> {
    task: &'job Task<'job>,
    room: Sides,
    limits: &'job Limits,
    /// Whether the first two blocks can be put in order by mirroring a layout.
    may_mirror: bool,
    statistics: Statistics,
}

/// Searches among obstacles that lie in `room`. Blocks of one kind are next to each other.
pub(super) fn decide(task: &Task, room: Sides, limits: &Limits) -> (Verdict, Statistics) {
    let mut distances =
        Distances { least: [[[0; POINTS]; POINTS]; 3], sizes: [[0; 3]; POINTS], points: 1 };
    for obstacle in task.obstacles {
        distances.add_box(obstacle.size, obstacle.at, obstacle.at);
    }
    let may_mirror = task.obstacles.is_empty() && !repeats(task, 1) && !repeats(task, 2);
    let mut search = Search { task, room, limits, may_mirror, statistics: Statistics::default() };
    (search.separate(distances), search.statistics)
}

/// Whether `block` is of the same kind as the one before it.
fn repeats(task: &Task, block: usize) -> bool {
    let kind = |block: usize| task.blocks.get(block).map(|block| kind(block, axes(task)));
    block > 0 && kind(block).is_some() && kind(block) == kind(block - 1)
}

impl Search<'_> {
    fn separate(&mut self, mut distances: Distances) -> Verdict {
        self.statistics.nodes += 1;
        let nodes = self.statistics.nodes;
        if nodes.is_multiple_of(NODES_PER_CLOCK_READING) && self.limits.is_reached(nodes) {
            return Verdict::Undecided;
        }
        let axes = axes(self.task);
        let Some(pair) = distances.hardest_pair(axes) else { return self.add_block(&distances) };
        for way @ Before { axis, first, second } in ways_apart(pair, axes) {
            let is_mirrored = self.may_mirror && distances.points == 3 && first > second;
            if distances.play(way) < 0 || is_mirrored {
                continue;
            }
            let (side, mut branch) = (distances.sizes[first][axis], distances.clone());
            branch.require(axis, first, second, side);
            match self.separate(branch) {
                Verdict::Impossible => {}
                other => return other,
            }
            if !distances.require(axis, second, first, 1 - side) {
                break;
            }
        }
        self.statistics.backtracks += 1;
        Verdict::Impossible
    }

    fn add_block(&mut self, distances: &Distances) -> Verdict {
        let (task, room, first) = (self.task, self.room, 1 + self.task.obstacles.len());
        let (point, block) = (distances.points, distances.points - first);
        let Some(next) = task.blocks.get(block) else {
            let put = |point: usize| {
                let at = from_fn(|axis| distances.least[axis][0][point]);
                Put { block: point - first, sheet: 0, at, size: distances.sizes[point] }
            };
            return Verdict::Fits((first..point).map(put).collect());
        };
        let sizes = || turns(next, axes(task), room);
        for (turn, size) in sizes().enumerate() {
            let mut branch = distances.clone();
            branch.add_box(size, [0; 3], from_fn(|axis| room[axis] - size[axis]));
            let is_new = sizes().take(turn).all(|earlier| earlier != size);
            if is_new && (!repeats(task, block) || branch.require(0, point - 1, point, 0)) {
                match self.separate(branch) {
                    Verdict::Impossible => {}
                    other => return other,
                }
            }
        }
        Verdict::Impossible
    }
}

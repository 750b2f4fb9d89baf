//! Three one-dimensional knapsacks that the two columns imply: the left column is full, the right
//! one is, and what ends matches what starts.
//!
//! They cost a single row of the full programme each, and find most of what it would.

use super::knapsack::{Item, MOVES, Room};
use super::roles::{ANY_ROLE, CROWDED_LEFT, CROWDED_RIGHT, Roles};
use super::sums::{Sums, with_words};
use crate::base::subset_sums::Word;

/// The sum `start + right * (height used on the right) + left * (height used on the left)` has to
/// end in `low..=high`. It never passes `top` on the way.
#[derive(Clone, Copy, Debug)]
struct Projection {
    left: i8,
    right: i8,
    start: usize,
    low: usize,
    high: usize,
    top: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Projections {
    /// The sums that can be reached before each item.
    layers: Vec<Word>,
    /// The items in one case of a marked set, and their roles in all cases so far.
    case: Vec<Item>,
    supported: Vec<Roles>,
}

impl Projections {
    /// Takes roles from the items that the knapsacks do not support: all, if one has no solution.
    /// Returns the steps taken.
    pub fn solve(&mut self, room: Room, items: &mut [Item]) -> usize {
        let steps = self.settle(room, items);
        steps + self.meet(CROWDED_LEFT, room, items) + self.meet(CROWDED_RIGHT, room, items)
    }

    /// One of the items with `mark` crosses, so a role needs support in one of those cases.
    fn meet(&mut self, mark: Roles, room: Room, items: &mut [Item]) -> usize {
        if items.iter().all(|item| item.roles & mark == 0) {
            return 0;
        }
        let (mut case, mut steps) = (std::mem::take(&mut self.case), 0);
        self.supported.clear();
        self.supported.resize(items.len(), !ANY_ROLE);
        for (index, item) in items.iter().enumerate() {
            if item.roles & mark != 0 && item.roles & item.crossing != 0 {
                (*items).clone_into(&mut case);
                case[index].roles = item.crossing;
                steps += self.settle(room, &mut case);
                self.supported.iter_mut().zip(&case).for_each(|(roles, item)| *roles |= item.roles);
            }
        }
        items.iter_mut().zip(&self.supported).for_each(|(item, roles)| item.roles &= roles);
        self.case = case;
        steps
    }

    /// Runs the three knapsacks in turn, until none takes a role.
    fn settle(&mut self, room: Room, items: &mut [Item]) -> usize {
        let [left, right, slack] = [room.left, room.right, room.slack].map(usize::from);
        let column = |left, right, top: usize| Projection {
            left,
            right,
            start: 0,
            low: top.saturating_sub(slack),
            high: top,
            top,
        };
        let top = left + right;
        let balance = Projection {
            left: -1,
            right: 1,
            start: left,
            low: right.saturating_sub(slack),
            high: top.min(right + slack),
            top,
        };
        let (mut unchanged, mut steps) = (0, 0);
        for projection in [balance, column(1, 0, left), column(0, 1, right)].into_iter().cycle() {
            let has_changed = with_words!(projection.top, W => self.filter::<W>(projection, items));
            unchanged = if has_changed { 1 } else { unchanged + 1 };
            steps += self.layers.len();
            if unchanged == 3 || items[0].roles & ANY_ROLE == 0 {
                break;
            }
        }
        steps
    }

    fn filter<const W: usize>(&mut self, projection: Projection, items: &mut [Item]) -> bool {
        // The roles that leave the sum as it is, that raise it and that lower it.
        let [stays, rises, falls] = [0, 1, -1].map(|step| {
            let moves = MOVES.into_iter().filter(|&(_, left, right)| {
                projection.left * i8::from(left) + projection.right * i8::from(right) == step
            });
            moves.fold(0, |roles, (role, ..)| roles | role)
        });
        self.layers.resize(W * items.len(), 0);
        let layers = self.layers.as_chunks_mut::<W>().0;
        let mut sums = Sums::<W>::range(projection.start, projection.start);
        for (item, layer) in items.iter().zip(&mut *layers) {
            *layer = sums.0;
            let before = sums;
            if item.roles & stays == 0 {
                sums = Sums([0; W]);
            }
            if item.roles & rises != 0 {
                sums = sums | before.plus(item.height);
            }
            if item.roles & falls != 0 {
                sums = sums | before.minus(item.height);
            }
        }
        let (mut after, mut has_changed) =
            (Sums::<W>::range(projection.low, projection.high), false);
        for (item, &layer) in items.iter_mut().zip(&*layers).rev() {
            let (roles, mut alive) = (item.roles, Sums([0; W]));
            let mut keep = |moves: Roles, before: Sums<W>| {
                let through = before & Sums(layer);
                alive = alive | through;
                if through.is_empty() {
                    item.roles &= !moves;
                }
            };
            if roles & stays != 0 {
                keep(roles & stays, after);
            }
            if roles & rises != 0 {
                keep(roles & rises, after.minus(item.height));
            }
            if roles & falls != 0 {
                keep(roles & falls, after.plus(item.height));
            }
            has_changed |= item.roles != roles;
            after = alive;
        }
        has_changed
    }
}

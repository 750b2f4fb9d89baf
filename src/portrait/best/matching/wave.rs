//! Many more holders at once: one search from all free light cells, then push and relabel.
//!
//! The search gives every free dark cell a tight path to a free light one, and counts the hops
//! along it. Each free dark cell then takes the tight neighbour with the fewest hops, and frees
//! that one's partner to do the same.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::tiles::Slot;
use super::{CLOSED, FREE, Failure, Matching, Node};

/// The hops go stale as paths are used up, so a wave pushes once for this many cells searched.
const SETTLED_PER_PUSH: usize = 3;

impl Matching<'_> {
    /// Gives at least one of the `free` dark cells a partner. Returns the dark cells then free.
    pub(super) fn send_wave(
        &mut self,
        sinks: &[Slot],
        free: Vec<Slot>,
    ) -> Result<Vec<Slot>, Failure> {
        self.count_hops(sinks, free.len())?;
        let (mut moving, mut stuck) = (VecDeque::from(free), Vec::new());
        // The first finds its path untouched.
        let mut first = moving.pop_front();
        while let Some(dark) = first {
            first = self.push(dark, &mut stuck);
        }
        for _ in 0..self.settled.len() / SETTLED_PER_PUSH {
            let Some(dark) = moving.pop_front() else { break };
            moving.extend(self.push(dark, &mut stuck));
        }
        stuck.extend(moving);
        Ok(stuck)
    }

    /// Searches by distance, then hops, until it has reached all `waiting` free dark cells.
    fn count_hops(&mut self, sinks: &[Slot], mut waiting: usize) -> Result<(), Failure> {
        self.begin_search();
        sinks.iter().for_each(|&light| self.reach_darks(light, 0, 0));
        let mut distance = 0;
        while waiting > 0 {
            let (own, hops, dark) = match (self.level.front(), self.frontier.peek()) {
                (Some(&(hops, dark)), later)
                    if later.is_none_or(|later| later.0 >= (distance, hops, 0)) =>
                {
                    self.level.pop_front();
                    (distance, hops, dark)
                }
                _ => self.frontier.pop().ok_or(Failure::Impossible)?.0,
            };
            let node = self.nodes[dark as Slot];
            if (node.distance, node.hops) == (own, hops) {
                distance = own;
                self.settled.push(dark);
                match node.partner {
                    FREE => waiting -= 1,
                    side => self.reach_darks(self.tiles.across(dark as Slot, side), distance, hops),
                }
            }
        }
        self.end_search(sinks, distance);
        Ok(())
    }

    #[inline]
    fn reach_darks(&mut self, light: Slot, distance: i64, hops: u32) {
        (self.nodes[light].search, self.nodes[light].hops) = (self.search, hops);
        let Node { kinds, potential, .. } = self.nodes[light];
        for (side, kind) in (0..FREE).zip(kinds).filter(|&(_, kind)| kind != CLOSED) {
            let dark = self.tiles.across(light, side);
            let node = &mut self.nodes[dark];
            let excess = self.weights[usize::from(kind)] - potential - node.potential;
            if node.search != self.search
                || (distance + excess, hops + 1) < (node.distance, node.hops)
            {
                (node.search, node.distance, node.hops) =
                    (self.search, distance + excess, hops + 1);
                if excess > 0 {
                    self.frontier.push(Reverse((node.distance, node.hops, dark as u32)));
                } else {
                    self.level.push_back((node.hops, dark as u32));
                }
            }
        }
    }

    /// Moves a free dark cell one step. Returns the dark cell that this frees.
    #[inline]
    fn push(&mut self, dark: Slot, stuck: &mut Vec<Slot>) -> Option<Slot> {
        let (mut nearest, mut second) = ((u32::MAX, FREE), u32::MAX);
        for (side, light, weight) in self.open_sides(dark) {
            let node = &self.nodes[light];
            if node.search == self.search && weight == self.nodes[dark].potential + node.potential {
                second = second.min(nearest.0.max(node.hops));
                nearest = nearest.min((node.hops, side));
            }
        }
        if nearest.0 == u32::MAX {
            stuck.push(dark);
            return None;
        }
        let light = self.tiles.across(dark, nearest.1);
        self.nodes[light].hops = second.saturating_add(1);
        let freed = self.part(light);
        self.join(dark, nearest.1);
        freed
    }
}

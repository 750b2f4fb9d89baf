//! One more holder, by a shortest alternating path from a free dark cell to a free light one.

use std::cmp::Reverse;

use super::tiles::Slot;
use super::{CLOSED, FREE, Failure, Matching, Node};

impl Matching<'_> {
    /// Gives `start` a partner, unless that takes a search of more than `reach` holders.
    pub(super) fn find_path(&mut self, start: Slot, reach: usize) -> Result<(), Failure> {
        self.begin_search();
        let (mut dark, mut distance, mut scanned) = (start, 0, 0);
        let end = loop {
            if let Some(end) = self.reach_lights(dark, distance) {
                break Some(end);
            }
            while scanned == self.settled.len() {
                let Reverse((next, _, light)) = self.frontier.pop().ok_or(Failure::Impossible)?;
                if self.nodes[light as Slot].distance == next {
                    distance = next;
                    self.settled.push(light);
                }
            }
            let light = self.settled[scanned] as Slot;
            match self.nodes[light].partner {
                FREE => break Some(light),
                _ if scanned == reach => break None,
                side => dark = self.tiles.across(light, side),
            }
            scanned += 1;
        };
        self.end_search(&[start], distance);

        let mut next = end;
        while let Some(light) = next {
            let side = self.nodes[light].reached_from;
            next = self.part(self.tiles.across(light, side));
            self.join(light, side);
        }
        Ok(())
    }

    /// Reaches the neighbours of a dark cell. Returns one that is free and no further away.
    #[inline]
    fn reach_lights(&mut self, dark: Slot, distance: i64) -> Option<Slot> {
        let Node { kinds, potential, .. } = self.nodes[dark];
        for (side, kind) in (0..FREE).zip(kinds).filter(|&(_, kind)| kind != CLOSED) {
            let light = self.tiles.across(dark, side);
            let node = &mut self.nodes[light];
            let excess = self.weights[usize::from(kind)] - potential - node.potential;
            if node.search != self.search || distance + excess < node.distance {
                (node.search, node.distance) = (self.search, distance + excess);
                node.reached_from = side ^ 2;
                if excess > 0 {
                    self.frontier.push(Reverse((node.distance, 0, light as u32)));
                } else if node.partner == FREE {
                    return Some(light);
                } else {
                    self.settled.push(light as u32);
                }
            }
        }
        None
    }
}

//! The longest hole between two rectangles that face each other (section 3.2, second use).
//!
//! The paper checks pairs that are fixed. Here one of them is fixed across the gap, they are sure
//! to face each other over some length, and the bounds of the other move past gaps that cannot be
//! filled. `O(n)` look-ups for each fixed rectangle.

use super::gaps::{Gaps, WIDEST_TRIED};
use super::watch_bounds;
use crate::kernel::{Event, Priority, Propagation, Propagator, Store, Var};

pub(super) struct FacingHole(pub Gaps);

impl FacingHole {
    /// Filters `other` against `wall`, which lies at `at`.
    fn filter(&mut self, store: &mut Store, [wall, other]: [usize; 2], at: i64) -> Propagation {
        let gaps = &mut self.0;
        let along = |block: usize| gaps.blocks[block].origin[1 - gaps.axis];
        let reach = |from: usize, to: usize| {
            gaps.shapes[from].length - (store.max(along(to)) - store.min(along(from))).max(0)
        };
        let length = reach(wall, other).min(reach(other, wall));
        if length <= 0 {
            return Ok(());
        }
        let origin = gaps.blocks[other].origin[gaps.axis];
        let (touches_before, touches_after) =
            (at - gaps.shapes[other].height, at + gaps.shapes[wall].height);
        for bound in [Store::min, Store::max] {
            loop {
                let value = bound(store, origin);
                let gap = (touches_before - value).max(value - touches_after);
                if gap > WIDEST_TRIED && !store.is_fixed(origin)
                    || gaps.can_fill(store, gap, length, wall)?
                        && gaps.can_fill(store, gap, length, other)?
                {
                    break;
                }
                store.remove(origin, value)?;
            }
        }
        Ok(())
    }
}

impl Propagator for FacingHole {
    fn name(&self) -> &'static str {
        "hole between blocks"
    }

    fn priority(&self) -> Priority {
        Priority::Cubic
    }

    fn subscribe(&self, watch: &mut dyn FnMut(Var, Event)) {
        watch_bounds(&self.0.blocks, watch);
    }

    fn propagate(&mut self, store: &mut Store) -> Propagation {
        if !self.0.read(store)? {
            return Ok(());
        }
        let count = self.0.blocks.len();
        for wall in 0..count {
            let Some(at) = store.value(self.0.blocks[wall].origin[self.0.axis]) else { continue };
            store.spend(4 * count)?;
            for other in (0..count).filter(|&other| other != wall) {
                self.filter(store, [wall, other], at)?;
            }
        }
        Ok(())
    }
}

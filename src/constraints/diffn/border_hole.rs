//! The longest hole between a rectangle and a border (section 3.2, first use).
//!
//! Removes the origins that leave a gap at a border which the others cannot fill along the whole
//! rectangle. It runs once, when all sizes are fixed, with a look-up for each rectangle and gap.

use super::gaps::{Gaps, WIDEST_TRIED};
use crate::constraints::cumulative::longest_hole::Shape;
use crate::kernel::{Event, Model, Priority, Propagation, Propagator, Reversible, Store, Var};

pub(super) fn post(model: &mut Model, gaps: Gaps) {
    let done = model.new_reversible(0);
    model.post(BorderHole { gaps, done });
}

struct BorderHole {
    gaps: Gaps,
    done: Reversible,
}

impl Propagator for BorderHole {
    fn name(&self) -> &'static str {
        "hole at a border"
    }

    fn priority(&self) -> Priority {
        Priority::Linear
    }

    fn subscribe(&self, watch: &mut dyn FnMut(Var, Event)) {
        let sizes = self.gaps.blocks.iter().flat_map(|block| &block.size);
        sizes.for_each(|&size| watch(size, Event::Fixed));
    }

    fn propagate(&mut self, store: &mut Store) -> Propagation {
        let gaps = &mut self.gaps;
        if store.get(self.done) == 1 || !gaps.read(store)? {
            return Ok(());
        }
        let heights = gaps.shapes.iter().map(|shape| shape.height);
        let lowest = heights.filter(|&height| height > 0).min().unwrap_or(0);
        for index in 0..gaps.shapes.len() {
            let Shape { length, height } = gaps.shapes[index];
            if length == 0 {
                continue;
            }
            let origin = gaps.blocks[index].origin[gaps.axis];
            let (first, last) = (gaps.side().start, gaps.side().end - height);
            let forbid = |store: &mut Store, low: i64, high: i64| {
                store.remove_range(origin, first + low, first + high)?;
                store.remove_range(origin, last - high, last - low)
            };
            // Nothing fits in these gaps, however many they are.
            forbid(store, gaps.slack / length + 1, lowest - 1)?;
            for gap in lowest..=(last - first).min(WIDEST_TRIED) {
                if !gaps.can_fill(store, gap, length, index)? {
                    forbid(store, gap, gap)?;
                }
            }
        }
        store.set(self.done, 1);
        Ok(())
    }
}

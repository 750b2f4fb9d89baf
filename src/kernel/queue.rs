//! The propagators that wait to run: cheapest first, and in turn among equals.

use std::collections::VecDeque;

use super::Priority;

#[derive(Debug, Default)]
pub(super) struct Queue {
    lanes: [VecDeque<u32>; Priority::Last as usize + 1],
    entries: Vec<Entry>,
}

#[derive(Debug)]
struct Entry {
    priority: Priority,
    waiting: bool,
}

impl Queue {
    /// Makes room for the next propagator.
    pub fn register(&mut self, priority: Priority) {
        self.entries.push(Entry { priority, waiting: false });
    }

    #[inline]
    pub fn push(&mut self, propagator: u32) {
        let entry = &mut self.entries[propagator as usize];
        if !entry.waiting {
            entry.waiting = true;
            self.lanes[entry.priority as usize].push_back(propagator);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let propagator = self.lanes.iter_mut().find_map(VecDeque::pop_front)? as usize;
        self.entries[propagator].waiting = false;
        Some(propagator)
    }

    pub fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

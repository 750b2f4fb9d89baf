//! The strengthening of section 4.1: sets of tasks of which at least one has to cross a seam.
//!
//! A task that starts before the seam and does not cross it is pushed to the left, where it gets a
//! longer compulsory part. If that is too much for some time point once all tasks of a set are
//! pushed, one of them crosses. The right side is the same in a mirror.

use super::super::profile::Profile;
use super::super::resource::Resource;
use super::roles::{AWAY, CROSSES, CROWDED_LEFT, CROWDED_RIGHT, ENDS, Roles, STARTS};
use crate::kernel::Store;

#[derive(Clone, Debug, Default)]
pub(super) struct Crowding {
    /// The highest first.
    pushed: Vec<Pushed>,
}

/// A task, and the time points `first..=last` that it is newly sure to take if it does not cross.
#[derive(Clone, Copy, Debug)]
struct Pushed {
    task: usize,
    first: i64,
    last: i64,
    height: i64,
}

impl Crowding {
    /// Marks at most one set on each side in `roles`: the smallest, which says the most.
    pub fn mark(
        &mut self,
        resource: &Resource,
        profile: &Profile,
        store: &Store,
        seam: i64,
        roles: &mut [Roles],
    ) {
        for mark in [CROWDED_LEFT, CROWDED_RIGHT] {
            self.pushed.clear();
            for (task, (core, &roles)) in resource.cores.iter().zip(&*roles).enumerate() {
                if roles & CROSSES == 0 || roles & (AWAY | ENDS | STARTS) == 0 {
                    continue;
                }
                let (ending, sure) = (seam - core.length, core.compulsory());
                let part = match mark {
                    CROWDED_LEFT if core.latest < seam => store
                        .at_most(core.start, ending)
                        .map(|start| (start, sure.end.min(sure.start) - 1)),
                    CROWDED_RIGHT if core.earliest > ending => store
                        .at_least(core.start, seam)
                        .map(|start| (sure.start.max(sure.end), start + core.length - 1)),
                    _ => None,
                };
                if let Some((first, last)) = part.filter(|(first, last)| first <= last) {
                    self.pushed.push(Pushed { task, first, last, height: core.height });
                }
            }
            if let Some((size, time)) = self.smallest_crowd(resource.capacity, profile) {
                self.taking(time).take(size).for_each(|pushed| roles[pushed.task] |= mark);
            }
        }
    }

    fn taking(&self, time: i64) -> impl Iterator<Item = &Pushed> {
        self.pushed.iter().filter(move |pushed| (pushed.first..=pushed.last).contains(&time))
    }

    /// The fewest pushed tasks that overload a time point, and that time point. The load is
    /// greatest where a pushed task or a plateau begins.
    fn smallest_crowd(&self, capacity: i64, profile: &Profile) -> Option<(usize, i64)> {
        // One task alone is the timetable's work.
        if self.pushed.len() < 2 {
            return None;
        }
        let total: i64 = self.pushed.iter().map(|pushed| pushed.height).sum();
        let crowds = self.pushed.iter().flat_map(|pushed| {
            let plateaus = profile.across(pushed.first..pushed.last + 1);
            plateaus.filter(|plateau| plateau.height + total > capacity).filter_map(|plateau| {
                let (time, mut load) = (plateau.part.start.max(pushed.first), plateau.height);
                let overloads = |other: &Pushed| {
                    load += other.height;
                    load > capacity
                };
                Some((self.taking(time).position(overloads)? + 1, time))
            })
        });
        crowds.min()
    }
}

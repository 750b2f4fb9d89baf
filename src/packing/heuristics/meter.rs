//! The count of steps, the clock and the random numbers of one call.

use fastrand::Rng;

use super::Effort;
use crate::base::Limits;

const STEPS_BETWEEN_CLOCK_READINGS: u64 = 1 << 16;

pub(super) struct Meter<'a> {
    pub random: Rng,
    spent: u64,
    next_reading: u64,
    is_interrupted: bool,
    limits: &'a Limits,
}

impl<'a> Meter<'a> {
    pub fn new(effort: &Effort<'a>) -> Self {
        Self {
            random: Rng::with_seed(effort.seed),
            spent: 0,
            next_reading: STEPS_BETWEEN_CLOCK_READINGS,
            is_interrupted: false,
            limits: effort.limits,
        }
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
        if self.spent >= self.next_reading {
            self.next_reading = self.spent + STEPS_BETWEEN_CLOCK_READINGS;
            self.is_interrupted = self.limits.is_interrupted();
        }
    }

    /// The count after `steps` more.
    pub fn after(&self, steps: u64) -> u64 {
        self.spent.saturating_add(steps)
    }

    /// The steps until the count reaches `end`: none after an interruption.
    pub fn left(&self, end: u64) -> u64 {
        if self.is_interrupted { 0 } else { end.saturating_sub(self.spent) }
    }
}

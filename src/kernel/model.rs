//! Variables and propagators, and the loop that runs them to a fixed point.

use std::ops::RangeInclusive;

use super::queue::Queue;
use super::{Event, MAX_VALUE, Propagation, Propagator, Reversible, Store, Var};
use crate::base::RuleStatistics;

/// What running any propagator is taken to cost, in steps of [`Store::spend`].
const STEPS_PER_RUN: usize = 32;

/// Why a variable or a constraint is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A variable would have no value.
    #[error("a variable has no values")]
    EmptyDomain,
    /// A value, or a sum or product that a constraint needs, could pass [`MAX_VALUE`].
    #[error("{0} could be further from 0 than {MAX_VALUE}")]
    Overflow(&'static str),
    /// A size, a duration or a capacity could be under 0.
    #[error("{0} could be negative")]
    Negative(&'static str),
    /// Lists that belong together are empty or differ in length.
    #[error("{0} must have the same number of dimensions, and at least one")]
    Dimensions(&'static str),
}

struct Rule {
    propagator: Box<dyn Propagator>,
    work: RuleStatistics,
}

/// Variables and the propagators on them. A [`Search`](super::Search) leaves it as it found it.
#[derive(Default)]
pub struct Model {
    pub(super) store: Store,
    rules: Vec<Rule>,
    /// For each variable, the propagators to wake and the weakest event that does it.
    watchers: Vec<Vec<(u32, Event)>>,
    queue: Queue,
}

impl Model {
    /// A model without variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// A variable with all values of `range`. Its memory does not grow with the range.
    ///
    /// # Errors
    /// If the range is empty, or reaches further from 0 than [`MAX_VALUE`].
    pub fn new_var(&mut self, range: RangeInclusive<i64>) -> Result<Var, ModelError> {
        let (min, max) = range.into_inner();
        if min > max {
            return Err(ModelError::EmptyDomain);
        }
        if min < -MAX_VALUE || max > MAX_VALUE {
            return Err(ModelError::Overflow("a variable"));
        }
        self.watchers.push(Vec::new());
        Ok(self.store.add_var(min, max))
    }

    /// A variable with just these values, given in any order.
    ///
    /// # Errors
    /// If there are none, or one is further from 0 than [`MAX_VALUE`].
    pub fn new_var_among(&mut self, values: &[i64]) -> Result<Var, ModelError> {
        let mut values = values.to_vec();
        values.sort_unstable();
        let (&min, &max) = values.first().zip(values.last()).ok_or(ModelError::EmptyDomain)?;
        let var = self.new_var(min..=max)?;
        for pair in values.windows(2) {
            let between = self.store.remove_range(var, pair[0] + 1, pair[1] - 1);
            between.map_err(|_| ModelError::EmptyDomain)?;
        }
        Ok(var)
    }

    /// A variable with one value.
    ///
    /// # Errors
    /// If it is further from 0 than [`MAX_VALUE`].
    pub fn constant(&mut self, value: i64) -> Result<Var, ModelError> {
        self.new_var(value..=value)
    }

    /// An integer for a propagator's own state, which backtracking restores.
    pub fn new_reversible(&mut self, value: i64) -> Reversible {
        self.store.add_reversible(value)
    }

    /// Adds a filtering rule. It first runs when a search starts.
    pub fn post(&mut self, propagator: impl Propagator + 'static) {
        let number = self.rules.len() as u32;
        propagator.subscribe(&mut |var, event| {
            if !self.store.is_fixed(var) {
                self.watchers[var.index()].push((number, event));
            }
        });
        self.queue.register(propagator.priority());
        let work = RuleStatistics { name: propagator.name(), ..RuleStatistics::default() };
        self.rules.push(Rule { propagator: Box::new(propagator), work });
    }

    /// The domains, before any propagation.
    pub fn store(&self) -> &Store {
        &self.store
    }

    #[cfg(test)]
    pub(crate) fn into_store(self) -> Store {
        self.store
    }

    /// Wakes every propagator, and forgets the work counted so far.
    pub(super) fn restart(&mut self) {
        for (number, rule) in self.rules.iter_mut().enumerate() {
            rule.work = RuleStatistics { name: rule.work.name, ..RuleStatistics::default() };
            self.queue.push(number as u32);
        }
    }

    pub(super) fn work(&self) -> impl Iterator<Item = &RuleStatistics> {
        self.rules.iter().map(|rule| &rule.work)
    }

    /// Runs the propagators that changes have woken, until none waits.
    pub(super) fn propagate(&mut self) -> Propagation {
        self.store.round += 1;
        self.run_queue().inspect_err(|_| self.queue.clear())
    }

    fn run_queue(&mut self) -> Propagation {
        loop {
            while let Some((var, event)) = self.store.pop_change() {
                for &(propagator, weakest) in &self.watchers[var] {
                    if event >= weakest {
                        self.queue.push(propagator);
                    }
                }
            }
            let Some(next) = self.queue.pop() else { return Ok(()) };
            self.store.spend(STEPS_PER_RUN)?;
            let Rule { propagator, work } = &mut self.rules[next];
            let result = propagator.propagate(&mut self.store);
            work.runs += 1;
            work.prunings +=
                u64::from(self.store.has_changed() || result == Err(super::Halt::Conflict));
            work.cache_hits += std::mem::take(&mut self.store.cache_hits);
            work.cache_misses += std::mem::take(&mut self.store.cache_misses);
            result?;
        }
    }
}

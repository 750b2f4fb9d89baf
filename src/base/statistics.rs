//! What a search did.

use std::time::Duration;

/// What a search did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Search nodes visited.
    pub nodes: u64,
    /// Nodes that failed.
    pub backtracks: u64,
    /// Wall-clock time.
    pub elapsed: Duration,
    /// The work of each filtering rule, where the solver counts it.
    pub rules: Vec<RuleStatistics>,
}

/// The work of one filtering rule, summed over all its uses in a model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleStatistics {
    /// The rule's name.
    pub name: &'static str,
    /// How often it ran.
    pub runs: u64,
    /// The runs that narrowed a domain or found a conflict.
    pub prunings: u64,
    /// Questions that its cache answered.
    pub cache_hits: u64,
    /// Questions that its cache could not answer.
    pub cache_misses: u64,
}

impl Statistics {
    /// Adds the work of another search, or of another part of this one.
    pub fn absorb(&mut self, other: &Self) {
        self.nodes += other.nodes;
        self.backtracks += other.backtracks;
        self.elapsed += other.elapsed;
        other.rules.iter().for_each(|rule| self.absorb_rule(rule));
    }

    pub(crate) fn absorb_rule(&mut self, other: &RuleStatistics) {
        match self.rules.iter_mut().find(|rule| rule.name == other.name) {
            Some(rule) => {
                rule.runs += other.runs;
                rule.prunings += other.prunings;
                rule.cache_hits += other.cache_hits;
                rule.cache_misses += other.cache_misses;
            }
            None => self.rules.push(other.clone()),
        }
    }
}

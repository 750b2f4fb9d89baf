//! Pruning by nogoods: the assignments whose subtrees are finished.
//!
//! If the items on the path from some earlier bin to this one can be moved so that the earlier bin
//! holds one of its nogoods, or a set that a nogood dominates, then nothing new lies below.

use super::Level;
use super::path::Path;
use crate::base::RuleStatistics;
use crate::knapsack::{Config, Item, Options, Repacking};

#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    SwapSymmetry,
    SwapDominance,
    PathSymmetry(Repacking),
    PathDominance(Repacking),
}

impl Rule {
    /// The rules of a configuration, cheapest first.
    pub fn chain(options: &Options) -> Vec<Self> {
        let all = [
            Self::SwapSymmetry,
            Self::SwapDominance,
            Self::PathSymmetry(options.repacking.unwrap_or(Repacking::LimitedFirstFit)),
            Self::PathDominance(options.repacking.unwrap_or(Repacking::FullBacktracking)),
        ];
        let count = match options.config {
            Config::Pure => 0,
            Config::TwoDom | Config::TwoDomBb => 2,
            Config::PathSym | Config::PathSymBb | Config::Auto => 3,
            Config::PathDom => 4,
        };
        all[..count].to_vec()
    }

    fn name(self) -> &'static str {
        match self {
            Self::SwapSymmetry => "2-swap symmetry",
            Self::SwapDominance => "2-swap dominance",
            Self::PathSymmetry(_) => "path symmetry",
            Self::PathDominance(_) => "path dominance",
        }
    }
}

/// A chain of rules, with the work of each.
pub(super) struct Symmetry {
    rules: Vec<(Rule, RuleStatistics)>,
    path: Path,
}

impl Symmetry {
    /// `items` has an item of each kind.
    pub fn new(rules: Vec<Rule>, items: &[Item]) -> Self {
        let counted = |rule: Rule| (rule, RuleStatistics { name: rule.name(), ..<_>::default() });
        Self { rules: rules.into_iter().map(counted).collect(), path: Path::new(items) }
    }

    pub fn is_on(&self) -> bool {
        !self.rules.is_empty()
    }

    /// Whether the assignment of the last level leads to nothing new.
    pub fn prunes(&mut self, levels: &[Level]) -> bool {
        self.rules.iter_mut().any(|(rule, statistics)| {
            let pruned = self.path.prunes(*rule, levels);
            statistics.runs += 1;
            statistics.prunings += u64::from(pruned);
            pruned
        })
    }

    pub fn into_statistics(self) -> Vec<RuleStatistics> {
        self.rules.into_iter().map(|(_, statistics)| statistics).collect()
    }
}

//! The runs of a benchmark: as JSON records, and as the rows of a CSV file that can be resumed.

mod file;

use serde::{Serialize, Serializer};

pub use self::file::{Saved, header, read};
use super::json::Version;
use crate::base::{Statistics, Status};

/// What one configuration did on one instance.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Run {
    version: Version<1>,
    /// The instance's name.
    pub name: String,
    /// Tells the instance from another of the same name.
    #[serde(skip)]
    pub fingerprint: u32,
    /// The configuration's name.
    pub configuration: String,
    /// The claim.
    #[serde(serialize_with = "word")]
    pub status: Status,
    /// Whether the run came to its own end, rather than to a limit.
    pub complete: bool,
    /// The solutions counted, a lower bound unless `complete`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<u64>,
    /// The value of the best solution found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<i128>,
    /// A value that no solution can beat.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<i128>,
    /// What the run cost.
    #[serde(rename = "stats")]
    pub work: Work,
}

/// What one run cost, or several together.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Work {
    /// Wall-clock time.
    pub seconds: f64,
    /// Search nodes visited.
    pub nodes: u64,
    /// Nodes that failed.
    pub backtracks: u64,
    /// The work of each filtering rule.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<RuleWork>,
}

/// [`RuleStatistics`](crate::base::RuleStatistics) as a file holds them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RuleWork {
    /// The rule's name.
    pub name: String,
    /// How often it ran.
    pub runs: u64,
    /// The runs that narrowed a domain or found a conflict.
    pub prunings: u64,
    /// Questions that its cache answered.
    pub cache_hits: u64,
    /// Questions that its cache could not answer.
    pub cache_misses: u64,
}

fn word<S: Serializer>(status: &Status, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(status)
}

impl Run {
    /// A run that has no names, count, objective or bound yet.
    pub fn new(status: Status, complete: bool, statistics: &Statistics) -> Self {
        let rules = statistics.rules.iter().map(|rule| RuleWork {
            name: rule.name.to_owned(),
            runs: rule.runs,
            prunings: rule.prunings,
            cache_hits: rule.cache_hits,
            cache_misses: rule.cache_misses,
        });
        let work = Work {
            seconds: statistics.elapsed.as_micros() as f64 / 1e6,
            nodes: statistics.nodes,
            backtracks: statistics.backtracks,
            rules: rules.collect(),
        };
        Self {
            version: Version,
            name: String::new(),
            fingerprint: 0,
            configuration: String::new(),
            status,
            complete,
            count: None,
            objective: None,
            bound: None,
            work,
        }
    }
}

impl Work {
    /// Adds the work of another run.
    pub fn absorb(&mut self, other: &Self) {
        let add = |sum: &mut u64, more| *sum = sum.saturating_add(more);
        self.seconds = ((self.seconds + other.seconds) * 1e6).round() / 1e6;
        add(&mut self.nodes, other.nodes);
        add(&mut self.backtracks, other.backtracks);
        for more in &other.rules {
            match self.rules.iter_mut().find(|rule| rule.name == more.name) {
                Some(rule) => {
                    add(&mut rule.runs, more.runs);
                    add(&mut rule.prunings, more.prunings);
                    add(&mut rule.cache_hits, more.cache_hits);
                    add(&mut rule.cache_misses, more.cache_misses);
                }
                None => self.rules.push(more.clone()),
            }
        }
    }
}

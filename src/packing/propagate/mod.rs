//! Packing on the constraint kernel: a `diffn`, symmetry breaking and a branching rule.

mod branching;
mod guess;
mod images;
mod model;
mod sharing;
#[cfg(test)]
mod tests;

use super::tally::{Findings, Tally};
use super::{Engine, Job, Options, Strategy};
use crate::base::Statistics;

/// Searches a job whose pieces each fit in the container, and together have no more area.
pub(super) fn search(job: &Job, options: &Options) -> Findings {
    let guess = match options.strategy {
        Strategy::Auto => guess::layout(job, &options.limits),
        Strategy::Paper => None,
    };
    match guess {
        Some(_) if !options.all && options.engine == Engine::Auto => {
            let mut tally = Tally::new(job);
            tally.first = guess;
            Findings { tally, complete: true, statistics: Statistics::default() }
        }
        Some(layout) if !options.all => sharing::search(job, options, Some(&layout)),
        _ => {
            let mut findings = sharing::search(job, options, None);
            findings.tally.first = findings.tally.first.or(guess);
            findings
        }
    }
}

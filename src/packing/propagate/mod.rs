//! Packing on the constraint kernel: a `diffn`, symmetry breaking and a branching rule.

mod branching;
mod images;
mod model;
mod sharing;
#[cfg(test)]
mod tests;

use super::tally::{Findings, Tally};
use super::{Count, Engine, Job, Options, Strategy, guess};
use crate::base::Statistics;

/// Searches a job whose pieces each fit in the container, and together have no more area.
pub(super) fn search(job: &Job, options: &Options) -> Findings {
    let guess = match options.strategy {
        Strategy::Auto => guess::layout(job, options),
        Strategy::Paper => None,
    };
    match guess {
        Some(_) if !options.all && options.engine == Engine::Auto => {
            let mut tally = Tally::new(job);
            tally.first = guess;
            Findings { tally, complete: true, statistics: Statistics::default() }
        }
        None if options.limits.is_interrupted() => {
            Findings { tally: Tally::new(job), complete: false, statistics: Statistics::default() }
        }
        _ => {
            let first_branch = guess.as_deref().filter(|_| !options.all);
            let mut findings = sharing::search(job, options, first_branch);
            if let Some(guess) =
                guess.filter(|_| !findings.complete && findings.tally.count.layouts == 0)
            {
                findings.tally.first = Some(guess);
                findings.tally.count = Count { layouts: 1, up_to_symmetry: 1 };
            }
            findings
        }
    }
}

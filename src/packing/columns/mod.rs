//! An engine that gives up at once.

use super::tally::{Findings, Tally};
use super::{Job, Options};

pub(super) fn search(job: &Job, _options: &Options) -> Findings {
    Findings { tally: Tally::new(job), complete: false, statistics: Default::default() }
}

pub(super) fn suits(job: &Job) -> bool {
    job.slack() == 0
}

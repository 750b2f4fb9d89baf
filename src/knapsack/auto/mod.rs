//! A search that gives up at once.

use super::record::Record;
use super::{Options, Problem};
use crate::base::Statistics;

pub(super) fn search(_problem: &Problem, _options: &Options, _record: &Record) -> Statistics {
    Statistics::default()
}

//! Totals and histograms. A run that hit the limit is never added to those that finished.

use std::num::NonZero;

use quadrille::formats::runs::{Run, Work};
use serde::Serialize;

use super::solver::Measure;

/// The heading of each bucket of the histogram, and the most backtracks in it.
pub const BUCKETS: [(&str, u64); 6] = [
    ("0", 0),
    ("1-10", 10),
    ("11-100", 100),
    ("101-1000", 1000),
    ("1001-10000", 10_000),
    ("more", u64::MAX),
];

pub struct Results {
    pub configurations: Vec<&'static str>,
    pub measure: Measure,
    /// For each instance, a run under each configuration, unless the benchmark was stopped first.
    pub runs: Vec<Option<Run>>,
}

/// The runs of one instance.
type Row<'a> = &'a [Option<Run>];

impl Results {
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.runs.chunks(self.configurations.len())
    }

    /// Up to `number` instances that the first configuration finished with the least effort.
    fn easiest(&self, number: usize) -> Vec<Row<'_>> {
        let effort = |row: Row| finished(&row[0]).map(|run| self.measure.of(&run.work));
        let mut ranked: Vec<_> = self.rows().filter_map(|row| Some((effort(row)?, row))).collect();
        ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
        ranked.into_iter().take(number).map(|(_, row)| row).collect()
    }

    fn comparison(&self, rows: &[Row]) -> Comparison {
        let totals = |(column, &configuration)| {
            let runs: Vec<&Run> = rows.iter().filter_map(|row| finished(&row[column])).collect();
            let totals = (runs.len() == rows.len()).then(|| Totals::of(&runs));
            Compared { configuration, finished: runs.len(), totals }
        };
        let configurations = self.configurations.iter().enumerate().map(totals).collect();
        Comparison { instances: rows.len(), configurations }
    }
}

pub fn finished(run: &Option<Run>) -> Option<&Run> {
    run.as_ref().filter(|run| run.complete)
}

#[derive(Serialize)]
pub struct Summary {
    version: u32,
    pub settings: String,
    pub instances: usize,
    pub resumed: usize,
    disagreements: usize,
    pub measure: &'static str,
    pub configurations: Vec<Overview>,
    /// Over the instances that every configuration finished.
    pub common: Comparison,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub easiest: Option<Comparison>,
}

/// All runs of one configuration.
#[derive(Serialize)]
pub struct Overview {
    pub configuration: &'static str,
    pub finished: Totals,
    pub histogram: [usize; BUCKETS.len()],
    pub most_backtracks: Option<u64>,
    pub cut_off: Totals,
    pub cut_off_names: Vec<String>,
    pub not_run: usize,
}

/// The configurations over one set of instances.
#[derive(Serialize)]
pub struct Comparison {
    pub instances: usize,
    pub configurations: Vec<Compared>,
}

#[derive(Serialize)]
pub struct Compared {
    pub configuration: &'static str,
    pub finished: usize,
    /// Only if it finished the whole set.
    pub totals: Option<Totals>,
}

#[derive(Serialize)]
pub struct Totals {
    pub runs: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<i128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<i128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<i128>,
    #[serde(flatten)]
    pub work: Work,
}

impl Totals {
    fn of(runs: &[&Run]) -> Self {
        let sum = |value: fn(&Run) -> Option<i128>| {
            let sum = runs.iter().try_fold(0, |sum, run| value(run)?.checked_add(sum));
            sum.filter(|_| !runs.is_empty())
        };
        let mut work = Work::default();
        runs.iter().for_each(|run| work.absorb(&run.work));
        Self {
            runs: runs.len(),
            count: sum(|run| run.count.map(i128::from)),
            objective: sum(|run| run.objective),
            bound: sum(|run| run.bound),
            work,
        }
    }
}

impl Summary {
    pub fn new(
        results: &Results,
        settings: String,
        resumed: usize,
        disagreements: usize,
        easiest: Option<NonZero<usize>>,
    ) -> Self {
        let is_finished = |row: &Row| row.iter().all(|run| finished(run).is_some());
        let common: Vec<Row> = results.rows().filter(is_finished).collect();
        Self {
            version: 1,
            settings,
            instances: results.rows().len(),
            resumed,
            disagreements,
            measure: results.measure.name(),
            configurations: (0..results.configurations.len())
                .map(|column| overview(results, column))
                .collect(),
            common: results.comparison(&common),
            easiest: easiest.map(|number| results.comparison(&results.easiest(number.get()))),
        }
    }
}

fn overview(results: &Results, column: usize) -> Overview {
    let runs = results.rows().filter_map(|row| row[column].as_ref());
    let (finished, cut_off): (Vec<&Run>, Vec<&Run>) = runs.partition(|run| run.complete);
    let mut histogram = [0; BUCKETS.len()];
    for run in &finished {
        histogram[BUCKETS.partition_point(|&(_, most)| most < run.work.backtracks)] += 1;
    }
    Overview {
        configuration: results.configurations[column],
        finished: Totals::of(&finished),
        histogram,
        most_backtracks: finished.iter().map(|run| run.work.backtracks).max(),
        cut_off: Totals::of(&cut_off),
        cut_off_names: cut_off.iter().map(|run| run.name.clone()).collect(),
        not_run: results.rows().len() - finished.len() - cut_off.len(),
    }
}

#[cfg(test)]
mod tests {
    use quadrille::base::{Statistics, Status};

    use super::*;

    /// Two configurations, with the backtracks of each instance. A negative number was cut off.
    fn summary(rows: &[[i64; 2]], easiest: usize) -> Summary {
        let run = |&backtracks: &i64| {
            let mut run = Run::new(Status::Feasible, backtracks >= 0, &Statistics::default());
            run.work.backtracks = backtracks.unsigned_abs();
            Some(run)
        };
        let runs = rows.iter().flatten().map(run).collect();
        let results =
            Results { configurations: vec!["a", "b"], measure: Measure::Backtracks, runs };
        Summary::new(&results, String::new(), 0, 0, NonZero::new(easiest))
    }

    fn backtracks(comparison: &Comparison) -> Vec<Option<u64>> {
        let totals = comparison.configurations.iter().map(|compared| compared.totals.as_ref());
        totals.map(|totals| Some(totals?.work.backtracks)).collect()
    }

    #[test]
    fn runs_that_were_cut_off_count_in_no_total() {
        let rows = [[40, 400], [-1, 7], [2, 20], [5, -1000]];
        let summary = summary(&rows, 2);
        let apart = |of: &Overview| [of.finished.work.backtracks, of.cut_off.work.backtracks];
        assert_eq!(
            summary.configurations.iter().map(apart).collect::<Vec<_>>(),
            [[47, 1], [427, 1000]]
        );
        assert_eq!(backtracks(&summary.common), [Some(42), Some(420)]);
        assert_eq!(backtracks(&summary.easiest.unwrap()), [Some(7), None]);
    }

    #[test]
    fn buckets_include_their_upper_ends() {
        let rows =
            [0, 1, 10, 11, 100, 101, 1000, 1001, 10_000, 10_001, -5].map(|number| [number, 0]);
        assert_eq!(summary(&rows, 0).configurations[0].histogram, [1, 2, 2, 2, 2, 1]);
    }
}

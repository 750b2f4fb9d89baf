//! The objective of each run, beside the best bound that any run proved for its instance.

use quadrille::formats::runs::Run;

use super::summary::Results;
use crate::cli::table::tabulate;

/// A longer table is left to the CSV file and `--json`.
const MOST_RUNS: usize = 120;

const HEADINGS: [&str; 6] =
    ["instance", "configuration", "status", "objective", "from bound", "seconds"];

/// The table with its title, or nothing if the task does not optimise.
pub fn text(results: &Results, maximises: bool) -> String {
    let mut rows = Vec::new();
    for runs in results.rows() {
        let bounds = runs.iter().flatten().filter_map(|run| run.bound);
        let bound = if maximises { bounds.min() } else { bounds.max() };
        rows.extend(runs.iter().flatten().filter_map(|run| row(run, bound)));
    }
    if !(1..=MOST_RUNS).contains(&rows.len()) {
        return String::new();
    }
    format!("\nEach run against the best bound of its instance\n{}", tabulate(&HEADINGS, 3, &rows))
}

fn row(run: &Run, bound: Option<i128>) -> Option<Vec<String>> {
    let objective = run.objective?;
    let distance = match bound {
        Some(bound) if bound == objective => "0%".to_owned(),
        Some(bound) if bound != 0 => {
            format!("{:.2}%", 100.0 * objective.abs_diff(bound) as f64 / (bound as f64).abs())
        }
        _ => "-".to_owned(),
    };
    Some(vec![
        run.name.clone(),
        run.configuration.clone(),
        if run.complete { run.status.to_string() } else { "cut off".to_owned() },
        objective.to_string(),
        distance,
        format!("{:.4}", run.work.seconds),
    ])
}

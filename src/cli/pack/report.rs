//! The table that `pack` prints for people.

use quadrille::base::Statistics;
use quadrille::formats::bouwkamp;
use quadrille::packing::{Count, Layout, Outcome, Reason};

use crate::cli::console::{Console, printable};
use crate::cli::input::NamedJob;
use crate::cli::roll::Roll;
use crate::cli::table::Table;

/// A lone job with up to so many pieces has its positions listed.
const MOST_PIECES_LISTED: usize = 60;

/// A longer Bouwkamp code would flood the table, and is left to `--json`.
const LONGEST_CODE: usize = 400;

pub struct Report {
    table: Table,
    roll: Roll,
    /// The sum of the counts, if layouts are counted.
    count: Option<Count>,
    statistics: Statistics,
}

impl Report {
    /// Prints the header.
    pub fn start(jobs: &[NamedJob], is_counting: bool, console: &mut Console) -> Self {
        let mut table = Table::default()
            .text("name", jobs.iter().map(|job| job.name.as_str()).chain(["total"]))
            .text("container", jobs.iter().map(|job| job.job.container().to_string()))
            .numbers("pieces", 6)
            .text("status", ["infeasible"]);
        if is_counting {
            table = table.numbers("layouts", 10).numbers("up to symmetry", 10);
        }
        let table = table.numbers("backtracks", 10).numbers("seconds", 8);
        console.print(table.header());
        Self {
            table,
            roll: Roll::new(jobs.len()),
            count: is_counting.then(Count::default),
            statistics: Statistics::default(),
        }
    }

    /// Prints the row of a job, and under it the reason or the layout.
    pub fn add(&mut self, named: &NamedJob, outcome: &Outcome, console: &mut Console) {
        let NamedJob { name, job, .. } = named;
        let (container, pieces) = (job.container().to_string(), job.pieces().len().to_string());
        let labels = [name.clone(), container, pieces, outcome.status.to_string()];
        let figures = figures(outcome.count, outcome.complete, &outcome.statistics);
        console.print(self.table.row(labels.into_iter().chain(figures)));
        if let Some(reason) = &outcome.reason {
            console.print(format!("  {}\n", explain(reason, named)));
        }
        if let Some(layout) = &outcome.layout {
            match bouwkamp::code(layout).filter(|code| code.len() <= LONGEST_CODE) {
                Some(code) => console.print(format!("  {code}\n")),
                None if !self.roll.has_several() => console.print(positions(layout, named)),
                None => {}
            }
        }

        self.roll.add(outcome.status, outcome.complete);
        self.statistics.absorb(&outcome.statistics);
        if let (Some(total), Some(count)) = (&mut self.count, outcome.count) {
            total.layouts = total.layouts.saturating_add(count.layouts);
            total.up_to_symmetry = total.up_to_symmetry.saturating_add(count.up_to_symmetry);
        }
    }

    /// Prints the total, and says what is not complete.
    pub fn finish(self, console: &mut Console) {
        if self.roll.has_several() {
            let figures = figures(self.count, self.roll.is_complete(), &self.statistics);
            let labels = ["total", "", "", ""].map(str::to_owned);
            console.print(self.table.row(labels.into_iter().chain(figures)));
        }
        let counts = if self.count.is_some() { ", so >= marks a lower bound" } else { "" };
        self.roll.print(counts, console);
    }
}

/// The cells that a row and the total have in common.
fn figures(count: Option<Count>, complete: bool, statistics: &Statistics) -> Vec<String> {
    let mark = if complete { "" } else { ">=" };
    let counts = count.iter().flat_map(|count| [count.layouts, count.up_to_symmetry]);
    let seconds = format!("{:.4}", statistics.elapsed.as_secs_f64());
    let work = [statistics.backtracks.to_string(), seconds];
    counts.map(|count| format!("{mark}{count}")).chain(work).collect()
}

fn explain(reason: &Reason, job: &NamedJob) -> String {
    match reason {
        Reason::PieceTooLarge { piece, .. } => match &job.piece_names[*piece] {
            Some(name) => format!("{}: {reason}", printable(name)),
            None => reason.to_string(),
        },
        _ => reason.to_string(),
    }
}

fn positions(layout: &Layout, job: &NamedJob) -> String {
    if layout.placements.len() > MOST_PIECES_LISTED {
        return "  --json lists the positions, and --out draws them\n".to_owned();
    }
    let label = |piece: usize| {
        job.piece_names[piece].as_deref().map_or_else(|| piece.to_string(), str::to_owned)
    };
    let digits = layout.container.width.max(layout.container.height).to_string().len();
    let labels = Table::default().text("piece", (0..layout.placements.len()).map(label));
    let table = ["x", "y", "width", "height"]
        .into_iter()
        .fold(labels, |table, heading| table.numbers(heading, digits));
    let mut text = format!("\n  {}", table.header());
    for placed in &layout.placements {
        let numbers = [placed.x, placed.y, placed.size.width, placed.size.height];
        text += "  ";
        text += &table.row([label(placed.piece)].into_iter().chain(numbers.map(|n| n.to_string())));
    }
    text
}

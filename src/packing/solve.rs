//! From a job to a checked outcome: simple refusals, common factors, and the choice of engine.

use std::time::Instant;

use num_integer::gcd;

use super::tally::{Findings, Tally};
use super::{Engine, Job, Layout, Options, Outcome, Placement, Reason, Size};
use super::{check, columns, propagate};
use crate::base::{Statistics, Status};

/// Places every piece of `job` in its container, or proves that it cannot be done.
///
/// # Panics
/// If an engine's layout fails the independent checker, which would be a fault in Quadrille.
pub fn solve(job: &Job, options: &Options) -> Outcome {
    let start = Instant::now();
    let reason = simple_reason(job);
    let unit = common_unit(job, options);
    let reduced =
        job.map_sizes(|size| Size::new(size.width / unit.width, size.height / unit.height));
    let Findings { tally, complete, mut statistics } = if reason.is_some() || reduced.slack() < 0 {
        Findings { tally: Tally::new(job), complete: true, statistics: Statistics::default() }
    } else {
        search(&reduced, options)
    };

    let layout = tally.first.map(|placements| scale_up(job, placements, unit));
    if let Some(Err(fault)) = layout.as_ref().map(|layout| check(job, layout)) {
        panic!("a solver produced a wrong layout: {fault}");
    }
    let status = match (&layout, complete) {
        (Some(_), _) => Status::Feasible,
        (None, true) => Status::Infeasible,
        (None, false) => Status::Unknown,
    };
    statistics.elapsed = start.elapsed();
    Outcome {
        status,
        complete,
        layout,
        count: options.all.then_some(tally.count),
        reason,
        statistics,
    }
}

fn search(job: &Job, options: &Options) -> Findings {
    if options.engine == Engine::Auto && columns::suits(job) {
        columns::search(job, options)
    } else {
        propagate::search(job, options)
    }
}

fn simple_reason(job: &Job) -> Option<Reason> {
    let container = job.container();
    let sticks_out = |size: &Size| size.width > container.width || size.height > container.height;
    if let Some(piece) = job.pieces().iter().position(sticks_out) {
        return Some(Reason::PieceTooLarge { piece, size: job.pieces()[piece], container });
    }
    let slack = job.slack();
    (slack < 0).then(|| Reason::TooMuchArea {
        pieces: container.area() - slack,
        container: container.area(),
    })
}

/// The largest step along each axis in which the search can work without changing the answer.
///
/// Pushed left and up, every piece lies at a sum of other pieces' sides. Without slack nothing can
/// be pushed, so that holds for all layouts; with slack it holds for some, and a count needs them all.
fn common_unit(job: &Job, options: &Options) -> Size {
    if job.pieces().is_empty() || options.all && job.slack() != 0 {
        return Size::square(1);
    }
    let divide = |unit: Size, piece: &Size| {
        Size::new(gcd(unit.width, piece.width), gcd(unit.height, piece.height))
    };
    job.pieces().iter().fold(Size::square(0), divide)
}

fn scale_up(job: &Job, mut placements: Vec<Placement>, unit: Size) -> Layout {
    for Placement { x, y, size, .. } in &mut placements {
        (*x, *y) = (*x * unit.width, *y * unit.height);
        *size = Size::new(size.width * unit.width, size.height * unit.height);
    }
    placements.sort_unstable_by_key(|placement| placement.piece);
    Layout::new(job.container(), placements)
}

//! Which exact search runs when.
//!
//! No rule tells the better axis in advance, so the searches take turns on growing budgets, and the
//! one that gets on fastest has the largest.

use super::Verdict;
use super::axis::{Axis, Rounding};
use super::budget::Budget;
use super::shape::Shape;
use crate::packing::tally::Findings;
use crate::packing::{Engine, Job, Options, Size, columns, propagate};

const FIRST_NODES: u64 = 2000;

/// Each round has this many times the nodes of the last.
const GROWTH: u64 = 8;

/// The favourite has this many times the nodes of the other axis.
const FAVOUR: u64 = 32;

/// About how many of the column search's nodes take the time of one of ours.
const COLUMN_NODES: u64 = 16;

/// About how many of our nodes take the time of one of the kernel's.
const NODES_PER_KERNEL_NODE: u64 = 64;

pub(super) fn search(
    container: Size,
    shapes: &[Shape],
    options: &Options,
    budget: &mut Budget,
) -> Verdict {
    if shapes.is_empty() {
        return Verdict::Fits(Vec::new());
    }
    let mut axes =
        if options.engine == Engine::Auto { axes(container, shapes) } else { Vec::new() };
    let mut nodes = FIRST_NODES;
    while !budget.is_spent() {
        let verdict = round(container, shapes, &mut axes, options, nodes, budget);
        if verdict != Verdict::Undecided {
            return verdict;
        }
        nodes = (nodes * GROWTH).min(1 << 50);
    }
    Verdict::Undecided
}

/// The axes that need no rounding; failing those, both with both roundings.
fn axes(container: Size, shapes: &[Shape]) -> Vec<Axis> {
    let is_own_transpose = container == container.turned()
        && shapes.iter().all(|shape| shape.turns || shape.size == shape.size.turned());
    let with = |rounding| {
        let ways = [false, true].into_iter().take(if is_own_transpose { 1 } else { 2 });
        ways.filter_map(move |is_transposed| Axis::new(container, shapes, is_transposed, rounding))
    };
    let exact: Vec<Axis> = with(Rounding::Down).filter(Axis::is_exact).collect();
    if exact.is_empty() { with(Rounding::Up).chain(with(Rounding::Down)).collect() } else { exact }
}

fn round(
    container: Size,
    shapes: &[Shape],
    axes: &mut Vec<Axis>,
    options: &Options,
    nodes: u64,
    budget: &mut Budget,
) -> Verdict {
    let mut verdict = by_columns(container, shapes, options, GROWTH * nodes, budget);
    for axis in axes.iter_mut().filter(|axis| axis.nodes < nodes) {
        verdict = verdict.or_else(|| axis.search(nodes, budget));
    }
    axes.retain(|axis| !axis.is_spent);
    axes.sort_by(|a, b| b.pace().total_cmp(&a.pace()));
    match axes.first_mut() {
        Some(axis) if axis.is_exact() => verdict.or_else(|| axis.search(FAVOUR * nodes, budget)),
        favourite => verdict
            .or_else(|| by_kernel(container, shapes, options, GROWTH * nodes, budget))
            .or_else(|| {
                favourite.map_or(Verdict::Undecided, |axis| axis.search(GROWTH * nodes, budget))
            }),
    }
}

/// The column search, where there is no slack and nothing turns.
fn by_columns(
    container: Size,
    shapes: &[Shape],
    options: &Options,
    nodes: u64,
    budget: &mut Budget,
) -> Verdict {
    let options = limited(options, budget.within(nodes) * COLUMN_NODES);
    match Job::new(container, shapes.iter().map(|shape| shape.size).collect()) {
        Ok(job)
            if options.engine == Engine::Auto
                && job.slack() == 0
                && columns::suits(&job, &options)
                && shapes.iter().all(|shape| !shape.turns) =>
        {
            let mut findings = columns::search(&job, &options);
            findings.statistics.nodes = findings.statistics.nodes.div_ceil(COLUMN_NODES);
            findings.statistics.backtracks /= COLUMN_NODES;
            verdict_of(findings, budget)
        }
        _ => Verdict::Undecided,
    }
}

/// The kernel, on one way of turning the pieces after the other.
fn by_kernel(
    container: Size,
    shapes: &[Shape],
    options: &Options,
    nodes: u64,
    budget: &mut Budget,
) -> Verdict {
    let mut turning: Vec<Shape> = shapes.iter().copied().filter(|shape| shape.turns).collect();
    turning.sort_by_key(|shape| shape.size);
    let kinds: Vec<&[Shape]> = turning.chunk_by(|a, b| a.is_like(*b)).collect();
    let (mut turned, mut verdict) = (vec![0; kinds.len()], Verdict::Impossible);
    budget.mark = budget.statistics.nodes + nodes;
    loop {
        let mut sizes: Vec<Size> = shapes.iter().map(|shape| shape.size).collect();
        for shape in kinds.iter().zip(&turned).flat_map(|(kind, &count)| &kind[..count]) {
            sizes[shape.number] = shape.size.turned();
        }
        let left = budget.within(budget.mark.saturating_sub(budget.statistics.nodes));
        let (Ok(job), true) = (Job::new(container, sizes), left > 0 && !budget.is_spent()) else {
            return Verdict::Undecided;
        };
        let share = if kinds.is_empty() { left } else { left.min(nodes.isqrt() * 16) };
        let mut findings =
            propagate::search(&job, &limited(options, share.div_ceil(NODES_PER_KERNEL_NODE)));
        // The guess and the model count too.
        findings.statistics.nodes =
            (findings.statistics.nodes + shapes.len() as u64) * NODES_PER_KERNEL_NODE;
        match verdict_of(findings, budget) {
            Verdict::Impossible => {}
            Verdict::Undecided => verdict = Verdict::Undecided,
            fits => return fits,
        }
        let Some(next) = (0..kinds.len()).find(|&kind| turned[kind] < kinds[kind].len()) else {
            return verdict;
        };
        turned[..next].fill(0);
        turned[next] += 1;
    }
}

fn limited(options: &Options, nodes: u64) -> Options {
    let limits = options.limits.without_nodes().with_nodes(nodes);
    Options { all: false, limits, ..options.clone() }
}

fn verdict_of(findings: Findings, budget: &mut Budget) -> Verdict {
    budget.statistics.absorb(&findings.statistics);
    match findings.tally.first {
        Some(placements) => Verdict::Fits(placements),
        None if findings.complete => Verdict::Impossible,
        None => Verdict::Undecided,
    }
}

impl Verdict {
    fn or_else(self, next: impl FnOnce() -> Self) -> Self {
        if self == Self::Undecided { next() } else { self }
    }
}

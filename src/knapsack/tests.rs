use fastrand::Rng;

use super::brute_force::{CLASSES, optimum, random_items, random_problem};
use super::*;
use crate::base::{Limits, Status};

pub(super) const REPACKINGS: [Repacking; 4] = [
    Repacking::FullBacktracking,
    Repacking::FullFirstFit,
    Repacking::LimitedBacktracking,
    Repacking::LimitedFirstFit,
];

fn with_config(config: Config) -> Options {
    Options { config, ..Options::default() }
}

fn all_options() -> Vec<Options> {
    use Config::*;
    let mut all =
        Vec::from([Auto, Pure, TwoDom, TwoDomBb, PathSym, PathSymBb, PathDom].map(with_config));
    for config in [PathSym, PathDom] {
        all.extend(REPACKINGS.map(|way| Options { repacking: Some(way), ..with_config(config) }));
    }
    all
}

/// Bins of about equal capacity, that together hold half the weight.
fn half_full(class: usize, bins: usize, count: usize, range: Weight, random: &mut Rng) -> Problem {
    let items = random_items(class, count, range, random);
    let mean = items.iter().map(|item| item.weight).sum::<Weight>() / 2 / bins as Weight;
    let capacities = (0..bins).map(|_| random.i64(mean * 4 / 5..=mean * 6 / 5)).collect();
    Problem::new(capacities, items).unwrap()
}

#[test]
fn every_configuration_finds_the_optimum() {
    let mut random = Rng::with_seed(1);
    for _ in 0..2_000 {
        let problem = random_problem(&mut random);
        let best = optimum(&problem);
        for options in all_options() {
            let Outcome { status, objective, bound, .. } = solve(&problem, &options);
            let expected = (Status::Optimal, best, best);
            assert_eq!((status, objective, bound), expected, "{problem:?} with {options:?}");
        }
    }
}

#[test]
fn every_configuration_knows_whether_all_items_fit() {
    let mut random = Rng::with_seed(2);
    for _ in 0..4_000 {
        let problem = random_problem(&mut random);
        let counted = problem.items().iter().map(|&item| Item { profit: 1, ..item });
        let counted = Problem::new(problem.capacities().to_vec(), counted.collect()).unwrap();
        let all_fit = optimum(&counted) == problem.items().len() as Profit;
        let expected = if all_fit { Status::Optimal } else { Status::Infeasible };
        for options in all_options() {
            let options = Options { require_all: true, ..options };
            assert_eq!(solve(&problem, &options).status, expected, "{problem:?} with {options:?}");
        }
    }
}

#[test]
fn huge_numbers_change_nothing() {
    let mut random = Rng::with_seed(3);
    for _ in 0..500 {
        let small = random_problem(&mut random);
        let mut grow = |number: i64| number * (MAX_TOTAL / 4_000) + random.i64(0..3);
        let capacities = small.capacities().iter().map(|&capacity| grow(capacity)).collect();
        let grown = |item: &Item| Item { weight: grow(item.weight), profit: grow(item.profit) };
        let problem = Problem::new(capacities, small.items().iter().map(grown).collect()).unwrap();
        let best = optimum(&problem);
        for options in all_options() {
            assert_eq!(solve(&problem, &options).bound, best, "{problem:?} with {options:?}");
        }
    }
}

/// These are too large for brute force, but deep enough for long paths.
#[test]
fn configurations_agree_and_a_stopped_search_brackets_the_optimum() {
    let mut random = Rng::with_seed(4);
    for round in 0..300 {
        let (bins, range) = (random.usize(4..=8), [20, 100, 1_000][round % 3]);
        let problem = half_full(round % CLASSES, bins, random.usize(14..=20), range, &mut random);
        let best = solve(&problem, &with_config(Config::Pure)).objective;
        for options in all_options() {
            assert_eq!(solve(&problem, &options).bound, best, "{problem:?} with {options:?}");
            let limits = Limits::default().with_nodes(random.u64(..20));
            let stopped = solve(&problem, &Options { limits, ..options });
            assert!((stopped.objective..=stopped.bound).contains(&best), "{problem:?}");
        }
    }
}

#[test]
fn stronger_rules_visit_fewer_nodes() {
    let mut random = Rng::with_seed(5);
    let problems: Vec<Problem> = (0..10).map(|_| half_full(0, 8, 22, 1_000, &mut random)).collect();
    let nodes = [Config::Pure, Config::TwoDom, Config::PathSym, Config::PathDom].map(|config| {
        let nodes = |problem| solve(problem, &with_config(config)).statistics.nodes;
        problems.iter().map(nodes).sum::<u64>()
    });
    assert!(nodes.is_sorted_by(|more, fewer| more > fewer), "{nodes:?}");
}

#[test]
fn bound_and_bound_settles_roomy_bins_at_the_root() {
    let mut random = Rng::with_seed(6);
    for class in 0..CLASSES {
        let problem = half_full(class, 10, 10_000, 1_000, &mut random);
        let limits = Limits::default().with_nodes(1);
        assert!(solve(&problem, &Options { limits, ..with_config(Config::PathSymBb) }).complete);
    }
}

#[test]
fn a_deep_search_needs_no_deep_stack() {
    let items = [(4, 5), (3, 3)].map(|(weight, profit)| [Item { weight, profit }; 1_500]);
    let problem = Problem::new(vec![6; 2_000], items.concat()).unwrap();
    let options =
        Options { limits: Limits::default().with_nodes(2_500), ..with_config(Config::PathDom) };
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let outcome = small_stack.spawn(move || solve(&problem, &options)).unwrap().join().unwrap();
    assert!(outcome.statistics.nodes >= 2_000 && outcome.bound >= 1_250 * 5 + 1_500 * 3);
}

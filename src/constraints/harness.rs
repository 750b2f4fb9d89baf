//! One test for all constraints: a case says what a solution is and how to post it.

use fastrand::Rng;

use crate::base::Limits;
use crate::kernel::{Bisect, Decision, Model, Search, Step, Store, Var};

type Post = dyn Fn(&mut Model, &[Var]);
type Holds = dyn Fn(&[i64]) -> bool;

pub(super) struct Case {
    pub domains: Vec<Vec<i64>>,
    pub post: Box<Post>,
    pub holds: Box<Holds>,
}

/// Some of the values `low..=high`: mostly all, and at least one.
pub(super) fn random_domain(random: &mut Rng, low: i64, high: i64) -> Vec<i64> {
    let (kept, has_holes) = (random.i64(low..=high), random.u8(..3) == 0);
    (low..=high).filter(|&value| value == kept || !has_holes || random.u8(..3) > 0).collect()
}

/// Holds `rounds` random cases to their definitions. Each model is searched several times with
/// random decisions, so its rules meet random prunings, backtracking and their own warm caches.
pub(super) fn check(seed: u64, rounds: usize, mut make: impl FnMut(&mut Rng) -> Case) {
    let mut random = Rng::with_seed(seed);
    let mut feasible = 0;
    for round in 0..rounds {
        let case = make(&mut random);
        let expected = solutions_by_definition(&case);
        feasible += usize::from(!expected.is_empty());
        let (mut model, vars) = build(&case.domains, &case.post);
        for _ in 0..3 {
            let brancher = |store: &Store| random_decision(&mut random, store, &vars);
            let mut search = Search::new(&mut model, brancher, &Limits::default());
            let mut found = Vec::new();
            while search.next_solution() == Step::Solution {
                found.push(vars.iter().map(|&var| search.store().min(var)).collect::<Vec<_>>());
            }
            found.sort_unstable();
            assert_eq!(found, expected, "round {round} on {:?}", case.domains);
        }
    }
    assert!(feasible * 5 > rounds, "only {feasible} of {rounds} cases have a solution");
}

/// The domains once the rules that `post` adds are at their fixed point; `None` at a conflict.
pub(super) fn fixed_point(
    domains: &[Vec<i64>],
    post: impl Fn(&mut Model, &[Var]),
) -> Option<Vec<Vec<i64>>> {
    let (mut model, vars) = build(domains, &post);
    let mut search = Search::new(&mut model, Bisect::new([]), &Limits::default());
    search.step();
    (search.statistics().backtracks == 0)
        .then(|| vars.iter().map(|&var| search.store().values(var).collect()).collect())
}

fn build(domains: &[Vec<i64>], post: &dyn Fn(&mut Model, &[Var])) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let vars: Vec<Var> =
        domains.iter().map(|values| model.new_var_among(values).unwrap()).collect();
    post(&mut model, &vars);
    (model, vars)
}

/// In dictionary order.
pub(super) fn solutions_by_definition(case: &Case) -> Vec<Vec<i64>> {
    let mut solutions = Vec::new();
    let mut values = vec![0; case.domains.len()];
    for mut number in 0..case.domains.iter().map(Vec::len).product() {
        for (value, domain) in values.iter_mut().zip(&case.domains).rev() {
            *value = domain[number % domain.len()];
            number /= domain.len();
        }
        if (case.holds)(&values) {
            solutions.push(values.clone());
        }
    }
    solutions
}

fn random_decision(random: &mut Rng, store: &Store, vars: &[Var]) -> Option<Decision> {
    let open: Vec<Var> = vars.iter().copied().filter(|&var| !store.is_fixed(var)).collect();
    let var = random.choice(open)?;
    let value = store.values(var).nth(random.usize(..store.size(var) as usize))?;
    let decision = if random.bool() || value == store.max(var) {
        Decision::Equal(var, value)
    } else {
        Decision::AtMost(var, value)
    };
    Some(if random.bool() { decision } else { decision.negated() })
}

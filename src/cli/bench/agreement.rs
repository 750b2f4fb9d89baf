//! Whether two runs on one instance can both be right.

use quadrille::base::Status;
use quadrille::formats::runs::Run;

/// What the runs contradict each other in. A run that was cut off still claims what it found.
pub fn contradiction(first: &Run, second: &Run, maximises: bool) -> Option<String> {
    let (ours, theirs, (our_claim, their_claim)) =
        [(first, second), (second, first)]
            .into_iter()
            .find_map(|(proof, find)| Some((proof, find, refuted(proof, find, maximises)?)))?;
    Some(format!(
        "configurations disagree on {}: {} gives {our_claim}, but {} gives {their_claim}",
        ours.name, ours.configuration, theirs.configuration
    ))
}

/// What `proof` rules out and `find` has found all the same.
fn refuted(proof: &Run, find: &Run, maximises: bool) -> Option<(String, String)> {
    if proof.status == Status::Infeasible
        && matches!(find.status, Status::Feasible | Status::Optimal)
    {
        return Some((proof.status.to_string(), find.status.to_string()));
    }
    if let (Some(all), Some(found)) = (proof.count, find.count)
        && proof.complete
        && found > all
    {
        let at_least = if find.complete { "" } else { "at least " };
        return Some((format!("a count of {all}"), format!("{at_least}{found}")));
    }
    let (bound, objective) = (proof.bound?, find.objective?);
    let is_beaten = if maximises { objective > bound } else { objective < bound };
    is_beaten.then(|| (format!("a bound of {bound}"), format!("an objective of {objective}")))
}

#[cfg(test)]
mod tests {
    use quadrille::base::Statistics;

    use super::*;

    fn run(status: Status, complete: bool, count: Option<u64>) -> Run {
        let mut run = Run::new(status, complete, &Statistics::default());
        run.count = count;
        run
    }

    fn disagree(first: &Run, second: &Run, maximises: bool) -> bool {
        let found = contradiction(first, second, maximises).is_some();
        assert_eq!(found, contradiction(second, first, maximises).is_some());
        found
    }

    #[test]
    fn a_cut_off_count_may_be_lower_than_a_finished_one_but_not_higher() {
        let finished = run(Status::Feasible, true, Some(8));
        for (complete, count, expected) in [
            (true, 8, false),
            (true, 7, true),
            (false, 7, false),
            (false, 8, false),
            (false, 9, true),
        ] {
            let other = run(Status::Feasible, complete, Some(count));
            assert_eq!(disagree(&finished, &other, false), expected, "{complete} {count}");
        }
    }

    #[test]
    fn infeasible_goes_with_unknown_but_not_with_a_solution() {
        let proof = run(Status::Infeasible, true, None);
        assert!(!disagree(&proof, &run(Status::Unknown, false, None), false));
        assert!(disagree(&proof, &run(Status::Feasible, false, None), false));
    }

    #[test]
    fn no_objective_may_beat_a_bound() {
        let [mut proof, mut find] = [(); 2].map(|()| run(Status::Feasible, false, None));
        proof.bound = Some(10);
        for (objective, expected) in [(9, [true, false]), (10, [false, false]), (11, [false, true])]
        {
            find.objective = Some(objective);
            assert_eq!([false, true].map(|maximises| disagree(&proof, &find, maximises)), expected);
        }
    }
}

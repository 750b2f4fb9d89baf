//! The constraint against its definition, and for each rule a case that only it narrows.

use fastrand::Rng;

use super::*;
use crate::constraints::harness::{Case, check, fixed_point, random_domain};
use crate::kernel::MAX_VALUE;

const NEITHER: Filters = Filters { hole: false, knapsack: false };

/// The variables are the capacity, then the start, duration and height of each task.
fn case(domains: Vec<Vec<i64>>, filters: Filters) -> Case {
    let post = move |model: &mut Model, vars: &[Var]| {
        let task = |vars: &[Var]| Task { start: vars[0], duration: vars[1], height: vars[2] };
        let tasks: Vec<Task> = vars[1..].chunks(3).map(task).collect();
        cumulative(model, &tasks, vars[0], filters).unwrap();
    };
    let holds = |values: &[i64]| {
        let tasks = || values[1..].chunks(3);
        let load = |time| tasks().filter(move |task| (task[0]..task[0] + task[1]).contains(&time));
        tasks().all(|task| load(task[0]).map(|task| task[2]).sum::<i64>() <= values[0])
    };
    Case { domains, post: Box::new(post), holds: Box::new(holds) }
}

/// Tasks that nearly fill a resource, so that the rules on slack have something to do.
fn tight_case(random: &mut Rng) -> Case {
    let (length, capacity, scale) =
        (random.i64(2..7), random.i64(2..9), [1, 1, 23, 120, 500][random.usize(..5)]);
    let mut room = vec![capacity; length as usize];
    let mut domains = vec![vec![capacity * scale]];
    while let Some(start) = room.iter().position(|&room| room > 0).filter(|_| domains.len() < 21) {
        let height = random.i64(1..=room[start]).max(random.i64(1..=room[start]));
        let longest = room[start..].iter().take_while(|&&room| room >= height).count();
        let duration = random.usize(1..=longest).max(random.usize(1..=longest));
        room[start..][..duration].iter_mut().for_each(|room| *room -= height);
        if random.u8(..8) > 0 {
            let starts = random_domain(random, 0, length - duration as i64);
            domains.extend([starts, vec![duration as i64], vec![height * scale]]);
        }
    }
    case(domains, Filters { hole: random.u8(..4) > 0, knapsack: random.u8(..4) > 0 })
}

#[test]
fn tight_resources_agree_with_the_definition() {
    check(1, 4000, tight_case);
}

#[test]
fn variable_and_zero_sizes_agree_with_the_definition() {
    check(2, 600, |random| {
        let mut domains = vec![random_domain(random, 2, 3)];
        for _ in 0..random.usize(..4) {
            domains.push(random_domain(random, -1, 1));
            for least in [random.i64(0..3), random.i64(0..4)] {
                domains.push((least..=least + random.i64(0..2)).collect());
            }
        }
        case(domains, Filters::default())
    });
}

/// The starts that are left of tasks `(starts, duration, height)`.
fn starts(capacity: i64, tasks: &[(&[i64], i64, i64)], filters: Filters) -> Option<Vec<Vec<i64>>> {
    let tasks = tasks.iter().flat_map(|task| [task.0.to_vec(), vec![task.1], vec![task.2]]);
    let case = case([vec![capacity]].into_iter().chain(tasks).collect(), filters);
    Some(fixed_point(&case.domains, case.post)?.into_iter().skip(1).step_by(3).collect())
}

#[test]
fn the_timetable_makes_a_hole_around_a_compulsory_part() {
    let left = starts(3, &[(&[3], 2, 2), (&[0, 1, 2, 3, 4, 5, 6], 2, 2)], NEITHER);
    assert_eq!(left.unwrap()[1], [0, 1, 5, 6]);
}

#[test]
fn energy_keeps_a_task_out_of_an_interval_that_others_fill() {
    let early = (&[0, 1, 2][..], 1, 1);
    let left = starts(1, &[early, early, early, (&[0, 1, 2, 3, 9], 1, 1)], NEITHER);
    assert_eq!(left.unwrap()[3], [3, 9]);
}

#[test]
fn energy_draws_a_task_to_an_interval_that_would_waste_too_much() {
    let late = (&[1, 2, 3][..], 1, 1);
    let left = starts(1, &[late, late, late, (&[0, 1, 2, 3], 1, 1)], NEITHER);
    assert_eq!(left.unwrap()[3], [0]);
}

#[test]
fn each_filter_sees_that_the_room_over_a_task_cannot_be_filled() {
    let (anywhere, wide) = (&[0, 1, 2, 3, 4, 5][..], &[0, 1, 2, 3, 4][..]);
    let mut tasks = vec![(&[0][..], 2, 2), (wide, 2, 3)];
    tasks.extend([(anywhere, 1, 2); 10]);
    assert!(starts(5, &tasks, NEITHER).is_some());
    assert_eq!(starts(5, &tasks, Filters { hole: true, ..NEITHER }), None);
    assert_eq!(starts(5, &tasks, Filters { knapsack: true, ..NEITHER }), None);
}

#[test]
fn negative_sizes_and_overflow_are_refused() {
    let mut model = Model::new();
    let [minus, one, huge] = [-1, 1, MAX_VALUE].map(|value| model.constant(value).unwrap());
    let mut post = |duration, height| {
        cumulative(&mut model, &[Task { start: minus, duration, height }], one, NEITHER)
    };
    assert!(matches!(post(minus, one), Err(ModelError::Negative(_))));
    assert!(matches!(post(huge, huge), Err(ModelError::Overflow(_))));
}

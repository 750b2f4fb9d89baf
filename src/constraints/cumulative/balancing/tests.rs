//! The programmes against all choices of roles, and the paper's Example 8.

use fastrand::Rng;

use super::cache::{Cache, MOST_BYTES};
use super::column::{Column, Columns, Cost, OVERLOAD};
use super::knapsack::{Item, Knapsack, MOVES, Room};
use super::projections::Projections;
use super::roles::{self, ANY_ROLE, CROSSES, CROWDED_LEFT, CROWDED_RIGHT, Roles};
use super::wide::{WideSeams, lasting_roles};
use super::{Budget, Crowding, Equations, Profile, Resource};
use crate::constraints::Task;
use crate::constraints::harness::random_domain;
use crate::kernel::{Model, Propagator, Store};

/// The roles of each item that are in some solution.
fn supported(room: Room, items: &[Item]) -> Vec<Roles> {
    let mut found = vec![0; items.len()];
    let marks = items.iter().fold(0, |marks, item| marks | item.roles) & !ANY_ROLE;
    for choice in 0..1 << (2 * items.len()) {
        let chosen = || {
            items.iter().enumerate().map(|(index, item)| (item, MOVES[choice >> (2 * index) & 3]))
        };
        let (mut left, mut right, mut met) = (i64::from(room.left), i64::from(room.right), 0);
        for (item, (role, takes_left, takes_right)) in chosen() {
            left -= item.height as i64 * i64::from(takes_left);
            right -= item.height as i64 * i64::from(takes_right);
            met |= if role == item.crossing { item.roles & !ANY_ROLE } else { 0 };
        }
        let is_full = left >= 0 && right >= 0 && left + right <= room.slack.into();
        if is_full && met == marks && chosen().all(|(item, (role, ..))| item.roles & role != 0) {
            found.iter_mut().zip(chosen()).for_each(|(found, (_, (role, ..)))| *found |= role);
        }
    }
    found
}

#[test]
fn the_programme_is_exact_and_its_projections_are_sound() {
    let mut random = Rng::with_seed(1);
    let (mut knapsack, mut projections, mut narrowed) =
        (Knapsack::default(), Projections::default(), 0);
    for _ in 0..4000 {
        let unit = [1, 1, 13, 32, 64, 127][random.usize(..6)];
        let [left, right, slack] = [9, 9, 3].map(|end| random.u16(..end) * unit);
        let room = Room { left, right, slack };
        let item = |_| Item {
            height: random.usize(1..6) * usize::from(unit),
            roles: random.u8(1..16)
                | random.u8(..16)
                | (random.u8(..) & random.u8(..) & random.u8(..) & (CROWDED_LEFT | CROWDED_RIGHT)),
            crossing: CROSSES,
        };
        let items: Vec<Item> = (0..1 + usize::from(left + right) % 5).map(item).collect();
        let expected = supported(room, &items);
        let (mut solved, mut projected) = (items.clone(), items.clone());
        knapsack.solve(room, &mut solved);
        assert!(
            solved.iter().map(|item| item.roles).eq(expected.iter().copied()),
            "{room:?} {items:?}"
        );
        projections.solve(room, &mut projected);
        assert!(
            projected.iter().zip(&expected).all(|(item, &roles)| item.roles & roles == roles),
            "{room:?} {items:?}"
        );
        narrowed += usize::from(expected[0] != 0 && projected[0].roles != items[0].roles);
    }
    assert!(narrowed > 300, "{narrowed}");
}

/// Tasks `(starts, duration, height)`, the highest first, and the roles that they have at `seam`.
fn at_seam(
    capacity: i64,
    tasks: &[(&[i64], i64, i64)],
    seam: i64,
) -> (Store, Resource, Vec<Roles>) {
    let mut model = Model::new();
    let mut var = |values: &[i64]| model.new_var_among(values).unwrap();
    let capacity = var(&[capacity]);
    let tasks: Vec<Task> = tasks
        .iter()
        .map(|task| Task { start: var(task.0), duration: var(&[task.1]), height: var(&[task.2]) })
        .collect();
    let mut store = model.into_store();
    let mut resource = Resource::new(&store, &tasks, capacity, 0..20).unwrap();
    resource.read(&mut store).unwrap();
    let roles = resource.cores.iter().map(|core| roles::possible(core, &store, seam)).collect();
    (store, resource, roles)
}

#[test]
fn example_8_removes_the_start_that_crosses_the_seam() {
    let (mut store, resource, roles) =
        at_seam(6, &[(&[3], 3, 4), (&[2, 3, 4], 2, 2), (&[1, 3, 4], 2, 1)], 4);
    let mut equations = Equations::default();
    equations.prepare(&resource);
    equations.filter(&resource, &mut store, [3, 4], 4, &roles).unwrap();
    let starts: Vec<Vec<i64>> =
        resource.cores.iter().map(|core| store.values(core.start).collect()).collect();
    assert_eq!(starts, [vec![3], vec![2, 3, 4], vec![1, 4]]);
}

#[test]
fn tasks_that_would_overload_one_side_are_marked_to_cross() {
    let late = (&[3, 4, 5, 6][..], 3, 2);
    for (capacity, marks) in
        [(3, [CROWDED_LEFT, CROWDED_LEFT, CROWDED_RIGHT, CROWDED_RIGHT]), (4, [0; 4])]
    {
        let (store, resource, mut roles) =
            at_seam(capacity, &[(&[0, 1, 2, 3], 3, 2), (&[0, 2, 3], 3, 2), late, late], 5);
        let mut profile = Profile::default();
        profile.build(&resource);
        Crowding::default().mark(&resource, &profile, &store, 5, &mut roles);
        assert!(roles[..4].iter().map(|roles| roles & !ANY_ROLE).eq(marks), "{roles:?}");
    }
}

#[test]
fn a_full_cache_forgets() {
    let room = |number: usize| Room { left: number as u16, right: 0, slack: 0 };
    let (mut cache, before, after) = (Cache::default(), [3; 1024], [1; 1024]);
    cache.insert(room(0), &before, &after);
    assert_eq!(
        (cache.get(room(0), &before), cache.get(room(1), &before)),
        (Some(&after[..]), None)
    );
    (1..=MOST_BYTES / 2048).for_each(|number| cache.insert(room(number), &before, &after));
    assert_eq!(cache.get(room(0), &before), None);
}

#[test]
fn roles_in_two_columns_are_those_of_the_starts_for_as_long_as_promised() {
    let mut random = Rng::with_seed(2);
    for _ in 0..3000 {
        let (starts, length) = (random_domain(&mut random, 3, 12), random.i64(1..7));
        let (store, resource, _) = at_seam(1, &[(&starts, length, 1)], 0);
        let (left, width) = (random.i64(0..16), random.i64(1..9));
        let (roles, steps) = lasting_roles(&resource.cores[0], &store, [left, left + width]);
        assert!(steps > 0);
        for left in left..left + steps.min(20) {
            let role = |&start: &i64| {
                let takes = |column| u8::from((start..start + length).contains(&column));
                1 << (takes(left) + 2 * takes(left + width))
            };
            assert_eq!(roles, starts.iter().map(role).fold(0, |all, role| all | role));
        }
    }
}

#[test]
fn a_wide_seam_sees_that_two_columns_need_the_same_task() {
    // Columns 0 and 2 both lack the second task, which they cannot share.
    let (mut store, resource, _) = at_seam(
        2,
        &[(&[0], 20, 1), (&[0, 2], 1, 1), (&[1], 1, 1), (&[3], 17, 1), (&[5, 9], 1, 1)],
        0,
    );
    assert_eq!(resource.slack, 0);
    let mut equations = Equations::default();
    equations.prepare(&resource);
    assert!(WideSeams::default().filter(&resource, &mut equations, &mut store).is_err());
}

#[test]
fn the_costs_of_a_column_are_those_of_the_best_subsets() {
    let mut random = Rng::with_seed(3);
    let mut columns = Columns::default();
    for _ in 0..1000 {
        let unit = [1, 1, 13, 64][random.usize(..4)];
        let tasks = [(); 5].map(|()| (&[0][..], 1, random.i64(1..6) * unit));
        let (_, resource, _) = at_seam(random.i64(10..16) * unit, &tasks, 0);
        let possible = random.u64(..32) | random.u64(..32);
        let sure = possible & (1 << random.u8(..8) | 1 << random.u8(..8));
        columns.prepare(&resource);
        let (offset, _) = columns.offset(&resource, Column { possible, sure });
        let empty = |set: u64| {
            let taken = (0..5).filter(|task| set >> task & 1 == 1);
            let load: i64 = taken.map(|task| resource.cores[task].height).sum();
            u16::try_from(resource.capacity - load).unwrap_or(OVERLOAD)
        };
        for task in (0..5).filter(|task| (possible & !sure) >> task & 1 == 1) {
            let [without, with] = [0, 1].map(|bit| {
                let sets = (0..32).filter(|set| set & !possible == 0 && set & sure == sure);
                sets.filter(|set| set >> task & 1 == bit).map(empty).min().unwrap()
            });
            assert_eq!(columns.costs[offset + task], Cost { with, without });
        }
    }
}

#[test]
fn the_budget_adds_up_what_a_start_leaves_empty_in_all_columns() {
    // The task of height 2 leaves 1 empty in each of its columns, unless it shares it with the last.
    let tasks = [(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15][..], 5, 3); 3];
    let others = [(&[0, 1, 2, 3, 15][..], 5, 2), (&[0, 1], 3, 1)];
    let (mut store, resource, _) = at_seam(3, &[&tasks[..], &others].concat(), 0);
    assert_eq!(resource.slack, 2);
    Budget::new(&resource).propagate(&mut store).unwrap();
    assert!(store.values(resource.cores[3].start).eq([0, 1]));
}

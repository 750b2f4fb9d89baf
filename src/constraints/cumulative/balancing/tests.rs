//! The programmes against all choices of roles, and the paper's Example 8.

use fastrand::Rng;

use super::cache::{Cache, MOST_BYTES};
use super::knapsack::{Item, Knapsack, MOVES, Room};
use super::projections::Projections;
use super::roles::{self, ANY_ROLE, CROSSES, CROWDED_LEFT, CROWDED_RIGHT, Roles};
use super::{Crowding, Equations, Profile, Resource};
use crate::constraints::Task;
use crate::kernel::{Model, Store};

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
    equations.filter(&resource, &mut store, 4, 4, &roles).unwrap();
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

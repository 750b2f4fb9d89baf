//! The equations of one seam: from roles to the knapsack or its cache, and back to domains.

use super::super::resource::Resource;
use super::cache::Cache;
use super::knapsack::{Item, Knapsack, MOST_ROOM, Room};
use super::projections::Projections;
use super::roles::{self, ANY_ROLE, AWAY, CROSSES, ENDS, Roles, STARTS};
use crate::kernel::{Halt, Propagation, Store};

/// The full programme runs if the projections leave at most this many choices of roles. With more,
/// it is dear and seldom finds anything that they have not.
const MOST_CHOICES: u64 = 1 << 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Equations {
    knapsack: Knapsack,
    projections: Projections,
    cache: Cache,
    /// The heights for which the cache holds.
    heights: Vec<i64>,
    /// The pre-signature. A task without a choice is 0 there, and counts in the room.
    before: Vec<Roles>,
    after: Vec<Roles>,
    items: Vec<Item>,
}

/// By how many bits the roles move down once the columns that a task is sure to take are taken out.
fn sure_columns(roles: Roles) -> u8 {
    u8::from(roles & (AWAY | STARTS) == 0) + 2 * u8::from(roles & (AWAY | ENDS) == 0)
}

impl Equations {
    /// Forgets what was learnt for other heights.
    pub fn prepare(&mut self, resource: &Resource) {
        let heights = resource.cores.iter().map(|core| core.height);
        if !heights.clone().eq(self.heights.iter().copied()) {
            self.heights.clear();
            self.heights.extend(heights);
            self.cache.clear();
        }
    }

    /// Removes the starts that are in no solution for `roles`, with at most `slack` left empty.
    pub fn filter(
        &mut self,
        resource: &Resource,
        store: &mut Store,
        columns: [i64; 2],
        slack: i64,
        roles: &[Roles],
    ) -> Propagation {
        let (mut left, mut right) = (resource.capacity, resource.capacity);
        self.before.clear();
        self.before.extend(roles.iter().zip(&self.heights).map(|(&roles, height)| {
            let sure = i64::from(sure_columns(roles));
            left -= height * (sure & 1);
            right -= height * (sure >> 1);
            if roles.is_power_of_two() { 0 } else { roles }
        }));
        if left < 0 || right < 0 {
            return Err(Halt::Conflict);
        }
        if left.max(right) > MOST_ROOM {
            return Ok(());
        }
        if self.before.iter().all(|&roles| roles == 0) {
            return if left + right > slack { Err(Halt::Conflict) } else { Ok(()) };
        }
        let slack = slack.min(left + right);
        let room = Room { left: left as u16, right: right as u16, slack: slack as u16 };
        let cached = self.cache.get(room, &self.before);
        store.count_lookup(cached.is_some());
        let after = match cached {
            Some(after) => after,
            None => {
                store.spend(self.solve(room))?;
                &self.after
            }
        };
        for ((before, after), core) in self.before.iter().zip(after).zip(&resource.cores) {
            let lost = before & !after & ANY_ROLE;
            if lost != 0 {
                roles::forbid(core, store, columns, lost)?;
            }
        }
        Ok(())
    }

    /// Finds the post-signature and caches it. Returns the steps taken.
    fn solve(&mut self, room: Room) -> usize {
        let open = self.before.iter().zip(&self.heights).filter(|(roles, _)| **roles != 0);
        self.items.clear();
        self.items.extend(open.map(|(&roles, &height)| {
            let sure = sure_columns(roles);
            Item {
                height: height.min(MOST_ROOM + 1) as usize,
                roles: (roles & ANY_ROLE) >> sure | roles & !ANY_ROLE,
                crossing: CROSSES >> sure,
            }
        }));
        let mut steps = self.projections.solve(room, &mut self.items);
        let choices = self.items.iter().map(|item| u64::from((item.roles & ANY_ROLE).count_ones()));
        if (1..=MOST_CHOICES).contains(&choices.fold(1, u64::saturating_mul)) {
            steps += self.knapsack.solve(room, &mut self.items);
        }
        self.after.clone_from(&self.before);
        for (roles, item) in self.after.iter_mut().filter(|roles| **roles != 0).zip(&self.items) {
            *roles = (item.roles & ANY_ROLE) << sure_columns(*roles);
        }
        self.cache.insert(room, &self.before, &self.after);
        steps
    }
}

//! Wide seams: the equations of a seam for two columns that are not neighbours.
//!
//! What ends between the two has to match what starts there, and no task can start at two of the
//! seams in between. The widths are powers of two. That costs many times what the plain seams do,
//! so it is kept for resources without slack and the top of the search, where it saves the most.

use super::super::resource::{Core, Resource};
use super::roles::{self, Roles};
use super::seam::Equations;
use crate::kernel::{Propagation, Store};

/// Wide seams are tried until more tasks than this have a compulsory part.
const MOST_PLACED: usize = 6;

#[derive(Clone, Debug, Default)]
pub(super) struct WideSeams {
    roles: Vec<Roles>,
    /// For each task, the first left column at which its roles may be others.
    expiries: Vec<i64>,
}

impl WideSeams {
    pub fn are_worthwhile(resource: &Resource) -> bool {
        let placed = resource.cores.iter().filter(|core| !core.compulsory().is_empty());
        resource.slack == 0 && placed.count() <= MOST_PLACED
    }

    /// Stops after the first width that narrows a domain.
    pub fn filter(
        &mut self,
        resource: &Resource,
        equations: &mut Equations,
        store: &mut Store,
    ) -> Propagation {
        let horizon = &resource.horizon;
        let widths = std::iter::successors(Some(2), |width| Some(2 * width));
        for width in widths.take_while(|&width| width < horizon.end - horizon.start) {
            self.roles.clear();
            self.roles.resize(resource.cores.len(), 0);
            self.expiries.clear();
            self.expiries.resize(resource.cores.len(), horizon.start);
            for left in horizon.start..horizon.end - width {
                store.spend(resource.cores.len())?;
                let columns = [left, left + width];
                if self.advance(&resource.cores, store, columns) {
                    equations.filter(resource, store, columns, resource.slack, &self.roles)?;
                }
            }
            if store.has_changed() {
                break;
            }
        }
        Ok(())
    }

    /// Moves on to `columns`, and says whether any task has other roles there.
    fn advance(&mut self, cores: &[Core], store: &Store, columns: [i64; 2]) -> bool {
        let mut is_new = false;
        for ((core, roles), expiry) in cores.iter().zip(&mut self.roles).zip(&mut self.expiries) {
            if *expiry <= columns[0] {
                let (now, steps) = lasting_roles(core, store, columns);
                is_new |= now != *roles;
                (*roles, *expiry) = (now, columns[0].saturating_add(steps));
            }
        }
        is_new
    }
}

/// The roles of a task, and for how many steps of both columns to the right they are sure to last.
pub(super) fn lasting_roles(core: &Core, store: &Store, columns: [i64; 2]) -> (Roles, i64) {
    let (mut possible, mut steps) = (0, i64::MAX);
    for (role, low, high) in roles::starts(core, columns) {
        if low > high {
            continue;
        }
        if let Some(last) = store.at_most(core.start, high).filter(|&last| last >= low) {
            possible |= role;
            steps = steps.min((last + 1).saturating_sub(low));
        } else if let Some(next) = store.at_least(core.start, high) {
            steps = steps.min(next - high);
        }
    }
    (possible, steps)
}

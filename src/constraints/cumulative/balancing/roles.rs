//! What a task can do at the seam between two neighbouring time points.

use super::super::resource::Core;
use crate::kernel::{Propagation, Store};

/// A set of the four roles below, and of the two marks of section 4.1.
///
/// The bit of a role is at 1 for taking the left time point plus 2 for taking the right one.
pub(super) type Roles = u8;

/// It takes neither time point: the paper's N.
pub(super) const AWAY: Roles = 1;
/// It takes the left one only: C.
pub(super) const ENDS: Roles = 2;
/// It takes the right one only: S.
pub(super) const STARTS: Roles = 4;
/// It takes both: O.
pub(super) const CROSSES: Roles = 8;
pub(super) const ANY_ROLE: Roles = AWAY | ENDS | STARTS | CROSSES;

/// At least one task with this mark crosses, for want of room on the left.
pub(super) const CROWDED_LEFT: Roles = 16;
/// The same on the right.
pub(super) const CROWDED_RIGHT: Roles = 32;

/// The roles that a task can take between `seam - 1` and `seam`.
#[inline]
pub(super) fn possible(core: &Core, store: &Store, seam: i64) -> Roles {
    let ending = seam - core.length;
    if core.height == 0 || core.earliest > seam || core.latest < ending {
        return AWAY;
    }
    if core.earliest > ending && core.latest < seam {
        return CROSSES;
    }
    let role = |role: Roles, is_possible: bool| if is_possible { role } else { 0 };
    role(AWAY, core.earliest < ending || core.latest > seam)
        | role(ENDS, store.contains(core.start, ending))
        | role(STARTS, store.contains(core.start, seam))
        | role(CROSSES, store.at_least(core.start, ending + 1).is_some_and(|start| start < seam))
}

/// Removes the starts that give a task one of the `lost` roles.
pub(super) fn forbid(core: &Core, store: &mut Store, seam: i64, lost: Roles) -> Propagation {
    let ending = seam - core.length;
    for (role, low, high) in [
        (AWAY, i64::MIN, ending - 1),
        (AWAY, seam + 1, i64::MAX),
        (CROSSES, ending + 1, seam - 1),
        (ENDS, ending, ending),
        (STARTS, seam, seam),
    ] {
        if lost & role != 0 {
            store.remove_range(core.start, low, high)?;
        }
    }
    Ok(())
}

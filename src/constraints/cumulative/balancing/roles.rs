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

/// The starts `low..=high` that give a task each role in two columns. Some ranges are empty.
#[inline]
pub(super) fn starts(core: &Core, [left, right]: [i64; 2]) -> [(Roles, i64, i64); 6] {
    let (reaches_left, reaches_right) = (left + 1 - core.length, right + 1 - core.length);
    [
        (AWAY, i64::MIN, reaches_left - 1),
        (ENDS, reaches_left, left.min(reaches_right - 1)),
        (CROSSES, reaches_right, left),
        (AWAY, left + 1, reaches_right - 1),
        (STARTS, reaches_right.max(left + 1), right),
        (AWAY, right + 1, i64::MAX),
    ]
}

/// Removes the starts that give a task one of the `lost` roles.
pub(super) fn forbid(
    core: &Core,
    store: &mut Store,
    columns: [i64; 2],
    lost: Roles,
) -> Propagation {
    for (role, low, high) in starts(core, columns) {
        if lost & role != 0 {
            store.remove_range(core.start, low, high)?;
        }
    }
    Ok(())
}

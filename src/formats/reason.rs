//! Why a job is infeasible, in the user's own names and numbers.

use super::NamedJob;
use crate::packing::order::{Extent, Goal, Obstruction, Spacing};

pub(super) fn explain(reason: Obstruction, job: &NamedJob) -> String {
    let order = job.order();
    let Spacing { kerf, margin } = order.spacing();
    let piece = |piece: usize| {
        let size = job.sides(order.parts()[piece].size);
        match job.piece_name(piece) {
            Some(name) => format!("piece {piece} ({name}, {size})"),
            None => format!("piece {piece} ({size})"),
        }
    };
    let container = match (job.problem.container(), order.goal()) {
        (Some(size), _) => format!("the container ({})", job.sides(size)),
        (None, Goal::Strip { width }) => format!("the strip ({} wide)", job.unit.decimal(width)),
        (None, _) => "the container".to_owned(),
    };
    match reason {
        Obstruction::PartTooLarge(number) => {
            let part = order.parts()[number];
            let room = match order.goal() {
                Goal::Strip { width } => Some(Extent::flat(width, i64::MAX)),
                _ => job.problem.container(),
            };
            let fits_turned = |room: Extent| {
                !job.is_solid()
                    && part.size.height + 2 * margin <= room.width
                    && part.size.width + 2 * margin <= room.height
            };
            let margins = if margin > 0 { " less its margins" } else { "" };
            let hint =
                if room.is_some_and(fits_turned) { "; it would fit if it could turn" } else { "" };
            format!("{} is larger than {container}{margins}{hint}", piece(number))
        }
        Obstruction::TooMuchArea { parts, room } => {
            let (measure, axes) = if job.is_solid() { ("a volume", 3) } else { ("an area", 2) };
            let [parts, room] = [parts, room].map(|units| job.unit.power(axes).amount(units));
            let has_fixed = order.parts().iter().any(|part| part.fixed.is_some());
            let allowances =
                [(kerf > 0, "the kerf"), (margin > 0, "the margins"), (has_fixed, "fixed pieces")];
            let allowed: Vec<&str> =
                allowances.iter().filter(|(holds, _)| *holds).map(|(_, words)| *words).collect();
            let note = if allowed.is_empty() {
                String::new()
            } else {
                format!(", allowing for {}", allowed.join(" and "))
            };
            format!("the pieces have {measure} of {parts}, the container only {room}{note}")
        }
        Obstruction::Clash(one, other) => {
            let kerf = if kerf > 0 { " with the kerf between them" } else { "" };
            format!("{} and {} do not fit in {container} together{kerf}", piece(one), piece(other))
        }
        Obstruction::FixedOutside(number) => {
            format!("the fixed {} sticks out of {container}", piece(number))
        }
        Obstruction::FixedOverlap(one, other) => {
            format!("the fixed {} and {} overlap", piece(one), piece(other))
        }
    }
}

//! The shape of a domino that lies across, measured in cells from its top left.
//!
//! A domino that lies down is the same one, turned a quarter clockwise.

use tiny_skia::{Path, PathBuilder, Rect};

use crate::portrait::DominoSet;

/// Half the gap between neighbouring tiles.
const INSET: f32 = 0.028;
const CORNER_RADIUS: f32 = 0.15;
const DIVIDER_WIDTH: f32 = 0.03;
const DIVIDER_LENGTH: f32 = 0.7;
/// A cubic curve is nearly a quarter circle with its handles this share of the radius long.
const ARC_HANDLE: f32 = 0.552_285;

/// The pips of a half, as three lines along the tile. Each line's places are evenly spaced.
const LAYOUTS: [[&str; 3]; 13] = [
    ["...", "...", "..."],
    ["...", ".o.", "..."],
    ["..o", "...", "o.."],
    ["..o", ".o.", "o.."],
    ["o.o", "...", "o.o"],
    ["o.o", ".o.", "o.o"],
    ["ooo", "...", "ooo"],
    ["ooo", ".o.", "ooo"],
    ["ooo", "o.o", "ooo"],
    ["ooo", "ooo", "ooo"],
    ["oooo", "o..o", "oooo"],
    ["oooo", "ooo", "oooo"],
    ["oooo", "oooo", "oooo"],
];

/// The rounded edge of a tile.
pub(super) fn outline() -> Path {
    let (left, top, right, bottom) = (INSET, INSET, 2.0 - INSET, 1.0 - INSET);
    let (bend, handle) = (CORNER_RADIUS, CORNER_RADIUS * (1.0 - ARC_HANDLE));
    let mut path = PathBuilder::new();
    path.move_to(right - bend, top);
    path.cubic_to(right - handle, top, right, top + handle, right, top + bend);
    path.line_to(right, bottom - bend);
    path.cubic_to(right, bottom - handle, right - handle, bottom, right - bend, bottom);
    path.line_to(left + bend, bottom);
    path.cubic_to(left + handle, bottom, left, bottom - handle, left, bottom - bend);
    path.line_to(left, top + bend);
    path.cubic_to(left, top + handle, left + handle, top, left + bend, top);
    path.close();
    path.finish().expect("the outline is not empty")
}

/// The line between the halves.
pub(super) fn divider() -> Path {
    let (left, top) = (1.0 - DIVIDER_WIDTH / 2.0, (1.0 - DIVIDER_LENGTH) / 2.0);
    let line = Rect::from_xywh(left, top, DIVIDER_WIDTH, DIVIDER_LENGTH);
    PathBuilder::from_rect(line.expect("the divider is not empty"))
}

/// The pips of one set. All have one size, so that a cell's tone is in step with its count.
#[derive(Clone, Copy)]
pub(super) struct Pips {
    pub radius: f32,
    /// From the middle of a half to the middle of its outer pips, along and across the tile.
    reach: (f32, f32),
}

impl Pips {
    /// Nearly as large as they can be without touching, which gives the most contrast.
    pub fn of(set: DominoSet) -> Self {
        match set.most_pips() {
            ..=9 => Self { radius: 0.118, reach: (0.272, 0.272) },
            _ => Self { radius: 0.091, reach: (0.315, 0.28) },
        }
    }

    /// The middle of each pip on a tile with these counts on its left and right.
    pub fn centres(self, counts: [u8; 2]) -> Vec<(f32, f32)> {
        let mut centres = Vec::new();
        for (middle, count) in [0.5, 1.5].into_iter().zip(counts) {
            for (across, line) in [-1.0, 0.0, 1.0].into_iter().zip(LAYOUTS[usize::from(count)]) {
                for (place, _) in line.match_indices('o') {
                    let along = 2.0 * place as f32 / (line.len() - 1) as f32 - 1.0;
                    centres.push((middle + along * self.reach.0, 0.5 + across * self.reach.1));
                }
            }
        }
        centres
    }
}

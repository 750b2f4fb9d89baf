//! Every half of a domino, drawn once in grey pixels.

use tiny_skia::{FillRule, Mask, Path, PathBuilder, Transform};

use super::look::Greys;
use super::tile::{self, Pips};
use crate::portrait::{Direction, DominoSet};

/// Small cells are drawn at least this large and then averaged, so that a pip weighs the same
/// wherever it falls among the pixels.
const DRAWN_CELL: usize = 192;
/// A pixel that a pip partly covers counts this much more. Large cells hardly change, but small
/// ones, which would look washed out, gain contrast.
const PIP_GAIN: f32 = 1.4;
/// Left, right, upper and lower.
const HALVES: u8 = 4;

/// What one cell shows.
#[derive(Clone, Copy)]
pub(super) struct Sprite(u8);

impl Sprite {
    /// A cell that no domino covers.
    pub const BARE: Self = Self(0);

    /// The two halves of a domino.
    pub fn halves(direction: Direction, pips: [u8; 2]) -> [Self; 2] {
        let first = match direction {
            Direction::Across => 1,
            Direction::Down => 3,
        };
        [Self(first + HALVES * pips[0]), Self(first + 1 + HALVES * pips[1])]
    }
}

pub(super) struct Sprites {
    cell: usize,
    /// The sprites one below another.
    pixels: Vec<u8>,
}

impl Sprites {
    pub fn new(set: DominoSet, greys: &Greys, cell: usize) -> Self {
        let mut pixels = vec![greys.gap; cell * cell];
        for count in 0..=set.most_pips() {
            let double = draw_double(count, Pips::of(set), greys, cell);
            let at = |x: usize, y: usize| double[y * 2 * cell + x];
            let places = || (0..cell).flat_map(|y| (0..cell).map(move |x| (x, y)));
            for start in [0, cell] {
                pixels.extend(places().map(|(x, y)| at(start + x, y)));
            }
            for start in [0, cell] {
                pixels.extend(places().map(|(x, y)| at(start + y, cell - 1 - x)));
            }
        }
        Self { cell, pixels }
    }

    /// One row of a sprite's pixels.
    pub fn line(&self, sprite: Sprite, y: usize) -> &[u8] {
        &self.pixels[(usize::from(sprite.0) * self.cell + y) * self.cell..][..self.cell]
    }
}

/// The domino with `count` pips on both halves, lying across.
fn draw_double(count: u8, pips: Pips, greys: &Greys, cell: usize) -> Vec<u8> {
    let mut circles = PathBuilder::new();
    for (x, y) in pips.centres([count; 2]) {
        circles.push_circle(x, y, pips.radius);
    }
    let mut layers =
        vec![(tile::outline(), greys.tile, 1.0), (tile::divider(), greys.divider, 1.0)];
    layers.extend(circles.finish().map(|path| (path, greys.pip, PIP_GAIN)));

    let mut pixels = vec![f32::from(greys.gap); 2 * cell * cell];
    for (path, grey, gain) in layers {
        for (pixel, share) in pixels.iter_mut().zip(coverage(&path, cell)) {
            *pixel += (gain * share).min(1.0) * (f32::from(grey) - *pixel);
        }
    }
    pixels.into_iter().map(|grey| grey.round() as u8).collect()
}

/// The share of each of a tile's pixels that lies inside `path`.
fn coverage(path: &Path, cell: usize) -> Vec<f32> {
    let zoom = DRAWN_CELL.div_ceil(cell);
    let side = cell * zoom;
    let mut mask = Mask::new(2 * side as u32, side as u32).expect("a cell is not empty");
    mask.fill_path(path, FillRule::Winding, true, Transform::from_scale(side as f32, side as f32));
    let full = f32::from(u8::MAX) * (zoom * zoom) as f32;
    let mut shares = vec![0.0; 2 * cell * cell];
    for (y, line) in mask.data().chunks(2 * side).enumerate() {
        for (share, samples) in shares[y / zoom * 2 * cell..].iter_mut().zip(line.chunks(zoom)) {
            *share += samples.iter().copied().map(f32::from).sum::<f32>() / full;
        }
    }
    shares
}

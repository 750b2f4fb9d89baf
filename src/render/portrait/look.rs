//! The colours and the size of a picture.

use crate::portrait::Grid;

/// Larger cells show nothing more, and each takes a sprite of its size.
const LARGEST_CELL: u32 = 1024;
/// Few programs open a picture beyond either of these.
const MOST_SIDE: u64 = 65_535;
const MOST_PIXELS: u64 = 1_000_000_000;
/// Browsers, ImageMagick and Pillow open a picture within these without complaint.
const OPENABLE_SIDE: u64 = 16_000;
const OPENABLE_PIXELS: u64 = 80_000_000;
/// The default aims at the size of a photo, with cells from `LEGIBLE_CELL` to `AMPLE_CELL`.
const PHOTO_PIXELS: u64 = 16_000_000;
const LEGIBLE_CELL: u64 = 12;
const AMPLE_CELL: u64 = 64;

/// The colour of the tiles. Their pips have the other one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colours {
    /// Black tiles with white pips: more pips are lighter.
    #[default]
    Black,
    /// White tiles with black pips: more pips are darker.
    White,
}

/// The grey of each part of a picture, from 0 for black to 255 for white.
pub(super) struct Greys {
    pub gap: u8,
    pub tile: u8,
    pub divider: u8,
    pub pip: u8,
}

impl Colours {
    /// Gaps and dividers stay near the tile's grey, or they would wash out the portrait.
    pub(super) fn greys(self) -> Greys {
        match self {
            Self::Black => Greys { gap: 88, tile: 6, divider: 72, pip: 255 },
            Self::White => Greys { gap: 128, tile: 254, divider: 168, pip: 0 },
        }
    }
}

/// How a PNG or SVG picture looks.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Look {
    /// The colour of the tiles.
    pub colours: Colours,
    /// The side of half a domino. The default shrinks as portraits grow, to keep them openable.
    pub cell_pixels: Option<u32>,
}

/// Why a picture cannot be drawn at the size asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SizeError {
    /// The cell size suits no portrait.
    #[error("a cell must be 1 to {LARGEST_CELL} pixels wide, not {0}")]
    Cell(u32),
    /// The cell size is too large for this portrait.
    #[error(
        "a picture of {width} × {height} pixels is too large to open; \
         use cells of at most {largest_cell} pixels"
    )]
    Picture {
        /// The width it would have.
        width: u64,
        /// The height it would have.
        height: u64,
        /// The largest cell size that is accepted.
        largest_cell: u64,
    },
    /// No cell size is small enough.
    #[error("the portrait is too large for a picture, even at one pixel for each cell")]
    Grid,
}

impl Look {
    /// The side of a cell in a picture of `grid`, unless the picture would be too large.
    pub fn cell_pixels_for(&self, grid: &Grid) -> Result<u32, SizeError> {
        let (rows, columns) = (grid.rows() as u64, grid.columns() as u64);
        let fitting = |side: u64, pixels: u64| {
            (side / rows.max(columns)).min((pixels / (rows * columns)).isqrt())
        };
        let cell = self.cell_pixels.unwrap_or_else(|| {
            let wanted = fitting(OPENABLE_SIDE, PHOTO_PIXELS).clamp(LEGIBLE_CELL, AMPLE_CELL);
            wanted.min(fitting(OPENABLE_SIDE, OPENABLE_PIXELS)).max(1) as u32
        });
        if !(1..=LARGEST_CELL).contains(&cell) {
            return Err(SizeError::Cell(cell));
        }
        let side = u64::from(cell);
        match fitting(MOST_SIDE, MOST_PIXELS) {
            0 => Err(SizeError::Grid),
            largest_cell if side > largest_cell => {
                Err(SizeError::Picture { width: columns * side, height: rows * side, largest_cell })
            }
            _ => Ok(cell),
        }
    }
}

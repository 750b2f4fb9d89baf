//! From a picture to a grid of ideal pip counts: decode, crop, average over cells, map the tones.

mod canvas;
mod decode;
mod jpeg;
mod sample;
mod tone;

use image::{ImageBuffer, Luma};
use serde::{Deserialize, Serialize};

pub use self::canvas::Canvas;
pub use self::decode::{MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS, is_picture};
pub use self::tone::{Curve, Tone};
use super::FormatError;
use crate::portrait::{DominoSet, Grid};

/// An upright, opaque picture in shades of grey.
#[derive(Clone, Debug)]
pub struct Picture {
    shades: ImageBuffer<Luma<u16>, Vec<u16>>,
    has_transparency: bool,
}

/// A rectangle in a picture, in pixels from its top left corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Crop {
    /// The distance from the left edge.
    pub x: u32,
    /// The distance from the top edge.
    pub y: u32,
    /// The width.
    pub width: u32,
    /// The height.
    pub height: u32,
}

impl Crop {
    /// The width over the height.
    pub fn aspect(self) -> f64 {
        f64::from(self.width) / f64::from(self.height)
    }
}

impl Picture {
    /// All of the picture.
    pub fn whole(&self) -> Crop {
        Crop { x: 0, y: 0, width: self.shades.width(), height: self.shades.height() }
    }

    /// Whether the background shows anywhere.
    pub fn has_transparency(&self) -> bool {
        self.has_transparency
    }

    /// Checks that the rectangle is a part of the picture.
    ///
    /// # Errors
    /// If it is empty or sticks out.
    pub fn check_crop(&self, Crop { x, y, width, height }: Crop) -> Result<(), FormatError> {
        let (across, down) = self.shades.dimensions();
        let fits = |start: u32, length, side| length > 0 && start.saturating_add(length) <= side;
        if fits(x, width, across) && fits(y, height, down) {
            return Ok(());
        }
        Err(FormatError::new(format!(
            "the crop of {width}x{height} pixels at {x},{y} is empty or leaves the picture, \
             which has {across}x{down}"
        )))
    }

    /// The ideal counts of white pips for the middle of `crop`, as much as has the canvas's shape.
    ///
    /// # Errors
    /// If the crop leaves the picture, or the canvas holds no whole number of sets.
    pub fn to_grid(
        &self,
        crop: Crop,
        canvas: Canvas,
        tone: Tone,
        set: DominoSet,
    ) -> Result<Grid, FormatError> {
        self.check_crop(crop)?;
        canvas.sets(set)?;
        let shades = sample::cell_means(self, crop, canvas);
        let ideal = tone.ideal_counts(&shades, canvas, set);
        Grid::new(canvas.rows, canvas.columns, ideal, set)
            .map_err(|error| FormatError::new(error.to_string()))
    }
}

//! The shape of a portrait: which rectangle of cells so many sets should fill.

use std::fmt;

use crate::formats::FormatError;
use crate::formats::grid::misfit;
use crate::portrait::{DominoSet, MAX_CELLS};

/// A canvas that keeps less of the picture has to be asked for by its size.
const DECENT_SHARE: f64 = 0.6;

/// A number of sets is suggested if its canvas keeps this much.
const GOOD_SHARE: f64 = 0.8;

/// How far from the number of sets asked for a better one is sought.
const NEIGHBOURHOOD: usize = 100;

/// A size in cells. A domino covers two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Canvas {
    /// The width.
    pub columns: usize,
    /// The height.
    pub rows: usize,
}

impl fmt::Display for Canvas {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{}", self.columns, self.rows)
    }
}

impl Canvas {
    /// The canvas of so many sets whose width over height is nearest to `aspect`.
    ///
    /// # Errors
    /// If there are no sets or too many, or if even that canvas loses much of the picture. The
    /// message then suggests other numbers of sets.
    pub fn choose(sets: usize, set: DominoSet, aspect: f64) -> Result<Self, FormatError> {
        let most = MAX_CELLS / set.cells();
        if !(1..=most).contains(&sets) {
            return Err(FormatError::new(format!("the number of sets must be from 1 to {most}")));
        }
        let nearest = |sets: usize| Self::nearest(sets * set.cells(), aspect);
        let canvas = nearest(sets);
        if canvas.share_kept(aspect) >= DECENT_SHARE {
            return Ok(canvas);
        }
        let is_good = |&sets: &usize| nearest(sets).share_kept(aspect) >= GOOD_SHARE;
        let fewer = (1..sets).rev().take(NEIGHBOURHOOD).find(is_good);
        let more = (sets + 1..=most).take(NEIGHBOURHOOD).find(is_good);
        let suggest = |sets| format!("--sets {sets} ({}), ", nearest(sets));
        Err(FormatError::new(format!(
            "--sets {sets} gives no canvas of the picture's shape: the nearest, {canvas}, keeps \
             only {:.0}% of it; try {}another --crop, or --canvas {canvas} to take it all the same",
            (100.0 * canvas.share_kept(aspect)).floor(),
            fewer.into_iter().chain(more).map(suggest).collect::<String>(),
        )))
    }

    /// How many sets fill the canvas.
    ///
    /// # Errors
    /// If that is no whole number, or the canvas is too large.
    pub fn sets(self, set: DominoSet) -> Result<usize, FormatError> {
        match self.columns.saturating_mul(self.rows) {
            cells if !(1..=MAX_CELLS).contains(&cells) => {
                Err(FormatError::new(format!("a canvas must have from 1 to {MAX_CELLS} cells")))
            }
            cells if cells.is_multiple_of(set.cells()) => Ok(cells / set.cells()),
            _ => Err(FormatError::new(misfit(self.columns, self.rows, set))),
        }
    }

    /// How much of a picture of this width over height is left when it is cropped to the canvas.
    pub fn share_kept(self, aspect: f64) -> f64 {
        let ratio = self.columns as f64 / self.rows as f64 / aspect;
        ratio.min(ratio.recip())
    }

    /// Where both ways round are as good, the canvas stands upright.
    fn nearest(cells: usize, aspect: f64) -> Self {
        let short = (1..=cells.isqrt()).filter(|&side| cells.is_multiple_of(side));
        let canvases = short.map(|side| match aspect > 1.0 {
            true => Self { columns: cells / side, rows: side },
            false => Self { columns: side, rows: cells / side },
        });
        canvases
            .max_by(|one, other| one.share_kept(aspect).total_cmp(&other.share_kept(aspect)))
            .expect("1 divides every number")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NINE: DominoSet = DominoSet::DOUBLE_NINE;

    #[test]
    fn no_canvas_keeps_more_than_the_nearest() {
        for (sets, aspect) in (1..40).flat_map(|sets| [0.3, 0.75, 1.0, 1.8].map(|to| (sets, to))) {
            let cells = sets * NINE.cells();
            let nearest = Canvas::nearest(cells, aspect);
            assert_eq!(nearest.sets(NINE), Ok(sets));
            for rows in (1..=cells).filter(|&rows| cells.is_multiple_of(rows)) {
                let other = Canvas { columns: cells / rows, rows };
                assert!(other.share_kept(aspect) <= nearest.share_kept(aspect) + 1e-12);
            }
        }
    }

    #[test]
    fn a_prime_without_a_decent_shape_gets_neighbours() {
        let message = Canvas::choose(13, NINE, 1.0).unwrap_err().cause;
        assert!(message.contains("--sets 12 (33x40), --sets 16 (40x44)"), "{message}");
        assert_eq!(Canvas::choose(13, NINE, 2.0), Ok(Canvas { columns: 55, rows: 26 }));
    }

    #[test]
    fn huge_numbers_are_refused() {
        assert!(Canvas::choose(usize::MAX, NINE, 1.0).is_err());
        assert!(Canvas { columns: usize::MAX, rows: 110 }.sets(NINE).is_err());
    }
}

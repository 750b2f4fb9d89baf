//! From shades to ideal pip counts.

use image::{ImageBuffer, Luma, imageops};
use serde::{Deserialize, Serialize};

use super::Canvas;
use crate::portrait::DominoSet;

/// The reach of local contrast, as a share of the canvas's mean side: about an eye's, in a portrait.
const DETAIL_REACH: f32 = 0.05;

/// How much of a cell's difference from its surroundings is added at full detail.
const DETAIL_GAIN: f32 = 3.0;

/// How shades are spread over the pip counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Curve {
    /// Every count is wanted equally often, which is how often the sets hold it.
    #[default]
    Sets,
    /// Evenly from black to white.
    Linear,
}

/// How shades become ideal pip counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tone {
    /// How shades are spread over the pip counts.
    pub curve: Curve,
    /// Local contrast, from 0 to 100. It is added before the curve.
    pub detail: u8,
    /// From -100 to 100, after the curve.
    pub brightness: i8,
    /// From -100 to 100, after the curve.
    pub contrast: i8,
}

impl Default for Tone {
    fn default() -> Self {
        Self { curve: Curve::Sets, detail: 50, brightness: 0, contrast: 0 }
    }
}

impl Tone {
    /// The count of white pips for each shade from 0 to 1.
    pub(super) fn ideal_counts(self, shades: &[f32], canvas: Canvas, set: DominoSet) -> Vec<u8> {
        let shades = with_detail(shades, canvas, f32::from(self.detail) / 100.0 * DETAIL_GAIN);
        let levels = match self.curve {
            Curve::Sets => ranks(&shades),
            Curve::Linear => shades,
        };
        let slope = 1.0 + f32::from(self.contrast) / 100.0;
        let middle = 0.5 + f32::from(self.brightness) / 200.0;
        let most = set.most_pips();
        let count = |level: f32| ((middle + slope * (level - 0.5)) * f32::from(most + 1)) as u8;
        levels.into_iter().map(|level| count(level).min(most)).collect()
    }
}

/// An unsharp mask. A face spans few of the pip counts unless its own contrast is raised.
fn with_detail(shades: &[f32], Canvas { columns, rows }: Canvas, gain: f32) -> Vec<f32> {
    // Whole numbers blur exactly, so that flat areas stay flat.
    let levels = shades.iter().map(|shade| (shade * f32::from(u16::MAX)).round() as u16).collect();
    let plane = ImageBuffer::<Luma<u16>, Vec<_>>::from_raw(columns as u32, rows as u32, levels);
    let reach = (DETAIL_REACH * (shades.len() as f32).sqrt()).max(1.0);
    let blurred = imageops::fast_blur(&plane.expect("there is a shade for each cell"), reach);
    let sharpen = |(shade, &around): (&f32, &u16)| {
        shade + gain * (shade - f32::from(around) / f32::from(u16::MAX))
    };
    shades.iter().zip(blurred.as_raw()).map(sharpen).collect()
}

/// For each shade, the share of the cells that are darker. Equal ones count half.
fn ranks(shades: &[f32]) -> Vec<f32> {
    let mut order: Vec<(f32, usize)> = shades.iter().copied().zip(0..).collect();
    order.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
    let (mut ranks, mut darker) = (vec![0.0; shades.len()], 0);
    for equal in order.chunk_by(|one, other| one.0 == other.0) {
        let rank = (darker as f64 + equal.len() as f64 / 2.0) / shades.len() as f64;
        equal.iter().for_each(|&(_, cell)| ranks[cell] = rank as f32);
        darker += equal.len();
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(tone: Tone, shade: impl Fn(f32) -> f32) -> Vec<u8> {
        let shades: Vec<f32> = (0..110).map(|cell| shade(cell as f32 / 109.0)).collect();
        tone.ideal_counts(&shades, Canvas { columns: 10, rows: 11 }, DominoSet::DOUBLE_NINE)
    }

    #[test]
    fn a_dark_picture_asks_for_just_the_pips_that_a_set_holds() {
        let counts = counts(Tone::default(), |place| 0.3 * place * place);
        assert!((0..=9).all(|pips| counts.iter().filter(|&&count| count == pips).count() == 11));
    }

    #[test]
    fn a_flat_picture_stays_flat() {
        assert_eq!(counts(Tone::default(), |_| 1.0), [5; 110]);
    }

    #[test]
    fn the_controls_move_the_ends_of_a_linear_ramp() {
        let ends = |brightness, contrast| {
            let tone = Tone { curve: Curve::Linear, detail: 0, brightness, contrast };
            let counts = counts(tone, |place| place);
            [counts[0], counts[109]]
        };
        assert_eq!([ends(0, 0), ends(50, 0), ends(-50, 0)], [[0, 9], [2, 9], [0, 7]]);
        assert_eq!(ends(0, -50), [2, 7]);
    }
}

//! A logarithmic axis that has a place for zero.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

/// The most labels that fit side by side.
const MOST_LABELS: usize = 9;

/// The room before the first label and after the last, in powers of ten.
const PADDING: f64 = 0.15;

/// Whole powers of ten. Zero stands one step before the least, as if it were the next one down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LogAxis {
    least: i32,
    greatest: i32,
    has_zero: bool,
}

impl LogAxis {
    /// The shortest axis that holds all the values.
    pub fn around(values: impl Iterator<Item = f64> + Clone) -> Self {
        let powers =
            values.clone().filter(|&value| value > 0.0 && value.is_finite()).map(f64::log10);
        let least = powers.clone().reduce(f64::min).unwrap_or(0.0).floor() as i32;
        let greatest = powers.reduce(f64::max).unwrap_or(0.0).ceil() as i32;
        let has_zero = values.into_iter().any(|value| value <= 0.0);
        // Beside zero, the next label has to be 1 or less, or the step would look like a factor of ten.
        let least = if has_zero { least.min(0) } else { least };
        Self { least, greatest: greatest.max(least + 1), has_zero }
    }

    fn first(self) -> i32 {
        self.least - i32::from(self.has_zero)
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn share(self, value: f64) -> f64 {
        let (first, last) = (f64::from(self.first()), f64::from(self.greatest));
        let power = if value > 0.0 { value.log10().clamp(first, last) } else { first };
        (power - first + PADDING) / (last - first + 2.0 * PADDING)
    }
}

impl Ranged for LogAxis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        let powers = self.least..=self.greatest;
        let step = powers.clone().count().div_ceil(MOST_LABELS);
        let values = powers.step_by(step).map(|power| 10_f64.powi(power));
        self.has_zero.then_some(0.0).into_iter().chain(values).collect()
    }

    fn range(&self) -> Range<f64> {
        (if self.has_zero { 0.0 } else { 10_f64.powi(self.least) })..10_f64.powi(self.greatest)
    }
}

impl ValueFormatter<f64> for LogAxis {
    fn format(value: &f64) -> String {
        match value.log10().round() {
            _ if *value == 0.0 => "0".to_owned(),
            power @ -4.0..=5.0 => format!("{value:.*}", (-power).max(0.0) as usize),
            power => format!("1e{power}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_stands_one_step_before_one() {
        let axis = LogAxis::around([0.0, 30.0, 700.0].into_iter());
        let labels: Vec<String> = axis.key_points(10).iter().map(LogAxis::format).collect();
        assert_eq!(labels, ["0", "1", "10", "100", "1000"]);
        let places = [0.0, 1.0, 10.0, 1000.0].map(|value| axis.map(&value, (0, 430)));
        assert_eq!(places, [15, 115, 215, 415]);
    }

    #[test]
    fn an_axis_without_spread_still_has_a_length() {
        assert_eq!(LogAxis::around([].into_iter()).range(), 1.0..10.0);
        assert_eq!(LogAxis::around([0.0].into_iter()).range(), 0.0..10.0);
        assert_eq!(LogAxis::around([100.0].into_iter()).range(), 100.0..1000.0);
    }
}

//! Text that fits its frame.

use super::drawing::{Frame, Label};
use super::font;
use super::palette::INK;

const SMALLEST_FONT: f32 = 7.0;
pub(super) const EASY_FONT: f32 = 12.0;
const LARGEST_FONT: f32 = 56.0;
const LINE_HEIGHT: f32 = 1.25;
const LONGEST_NAME: usize = 60;

/// Sets `lines` in the middle of `frame`, if they can be read there. Much larger letters are
/// worth a quarter turn.
pub(super) fn fit(frame: Frame, lines: &[&str]) -> Option<Vec<Label>> {
    let (width, height) = (frame.width as f32, frame.height as f32);
    let longest = lines.iter().map(|line| font::width(line)).fold(0.0, f32::max);
    let pleasing = (1.9 * width.min(height).sqrt() / (lines.len() as f32).sqrt()).min(LARGEST_FONT);
    let largest = |along: f32, across: f32| {
        let fitting_along = (0.9 * along - 3.0) / longest;
        fitting_along.min((across - 1.0) / (1.5 * lines.len() as f32 - 0.5))
    };
    let comfortable = pleasing.max(EASY_FONT);
    let level = largest(width, height).min(comfortable);
    let turned = largest(height, width).min(comfortable);
    let is_turned = turned > 1.4 * level || (level < SMALLEST_FONT && turned > level);
    let font_size = if is_turned { turned } else { level };

    let label = |(index, line): (usize, &&str)| {
        let offset = (index as f32 - (lines.len() - 1) as f32 / 2.0) * LINE_HEIGHT * font_size;
        let (x, y) = (frame.x as f32 + width / 2.0, frame.y as f32 + height / 2.0);
        let centre = if is_turned { (x + offset, y) } else { (x, y + offset) };
        Label { text: (*line).to_owned(), centre, font_size, is_turned, colour: INK }
    };
    (font_size >= SMALLEST_FONT).then(|| lines.iter().enumerate().map(label).collect())
}

pub(super) fn one_line(name: &str) -> String {
    let blank_controls = |character: char| if character.is_control() { ' ' } else { character };
    let ellipsis = name.chars().nth(LONGEST_NAME).map(|_| '…');
    name.chars().take(LONGEST_NAME).map(blank_controls).chain(ellipsis).collect()
}

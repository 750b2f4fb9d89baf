//! Draws on one page, measured in points from its top left.

use pdf_writer::{Content, Name, Str};

use super::Paper;
use super::typeface::Typeface;
use crate::portrait::{Direction, Domino};
use crate::render::font::{self, BASELINE_DROP};

pub(super) const FONT: Name = Name(b"Sans");
pub(super) const PREVIEW: Name = Name(b"Preview");
/// Clear of the edge that printers cannot reach.
pub(super) const MARGIN: f32 = 40.0;

/// A grey, from 0 for black to 1 for white.
#[derive(Clone, Copy)]
pub(super) struct Ink(f32);

impl Ink {
    pub const BLACK: Self = Self(0.0);
    pub const SOFT: Self = Self(0.35);
    pub const FAINT: Self = Self(0.74);
    pub const PAPER: Self = Self(1.0);
}

/// Which part of a line of text lies at the given point.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Left,
    Middle,
    Right,
}

/// Where cells lie on the page.
#[derive(Clone, Copy)]
pub(super) struct Board {
    pub left: f32,
    pub top: f32,
    pub cell: f32,
}

impl Board {
    /// The point that is so many cells across and down.
    pub fn point(self, across: f32, down: f32) -> (f32, f32) {
        (self.left + across * self.cell, self.top + down * self.cell)
    }
}

pub(super) struct Page<'a> {
    pub width: f32,
    pub height: f32,
    content: Content,
    typeface: &'a mut Typeface,
}

impl<'a> Page<'a> {
    pub fn new(paper: Paper, typeface: &'a mut Typeface) -> Self {
        let (width, height) = paper.size();
        let mut content = Content::new();
        content.save_state().transform([1.0, 0.0, 0.0, -1.0, 0.0, height]);
        Self { width, height, content, typeface }
    }

    /// Sets the grey of all that follows.
    pub fn ink(&mut self, Ink(grey): Ink) {
        self.content.set_fill_gray(grey).set_stroke_gray(grey);
    }

    /// One line of text, whose middle is at height `y`.
    pub fn text(&mut self, text: &str, size: f32, anchor: Anchor, (x, y): (f32, f32)) {
        let left = match anchor {
            Anchor::Left => x,
            Anchor::Middle => x - font::width(text) * size / 2.0,
            Anchor::Right => x - font::width(text) * size,
        };
        self.content
            .begin_text()
            .set_font(FONT, size)
            .set_text_matrix([1.0, 0.0, 0.0, -1.0, left, y + BASELINE_DROP * size])
            .show(Str(&self.typeface.encode(text)))
            .end_text();
    }

    pub fn line(&mut self, from: (f32, f32), to: (f32, f32), width: f32) {
        self.content.set_line_width(width).move_to(from.0, from.1).line_to(to.0, to.1).stroke();
    }

    pub fn fill_around(&mut self, (x, y): (f32, f32), width: f32, height: f32) {
        self.content.rect(x - width / 2.0, y - height / 2.0, width, height).fill_nonzero();
    }

    pub fn preview(&mut self, (left, top): (f32, f32), width: f32, height: f32) {
        let place = [width, 0.0, 0.0, -height, left, top + height];
        self.content.save_state().transform(place).x_object(PREVIEW).restore_state();
    }

    /// Draws dominoes on a board whose first cell is in `row` and `column`.
    pub fn dominoes(&mut self, dominoes: &[Domino], board: Board, (row, column): (usize, usize)) {
        let Board { left, top, cell } = board;
        self.content.save_state().transform([cell, 0.0, 0.0, cell, left, top]);
        for domino in dominoes {
            let x = (i64::from(domino.column) - column as i64) as f32;
            let y = (i64::from(domino.row) - row as i64) as f32;
            let place = match domino.direction {
                Direction::Across => [1.0, 0.0, 0.0, 1.0, x, y],
                Direction::Down => [0.0, 1.0, -1.0, 0.0, x + 1.0, y],
            };
            let name = tile_name(domino.pips);
            self.content.save_state().transform(place).x_object(Name(name.as_bytes()));
            self.content.restore_state();
        }
        self.content.restore_state();
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.content.restore_state();
        self.content.finish().into_vec()
    }
}

/// The name of the form that draws a tile.
pub(super) fn tile_name([first, second]: [u8; 2]) -> String {
    format!("T{first}-{second}")
}

/// `text`, ended early with "…" if it is wider than `room`.
pub(super) fn shortened(text: &str, size: f32, room: f32) -> String {
    let mut width = font::width("…") * size;
    let overflow = text.char_indices().find(|&(_, letter)| {
        width += font::width(letter.encode_utf8(&mut [0; 4])) * size;
        width > room
    });
    overflow.map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

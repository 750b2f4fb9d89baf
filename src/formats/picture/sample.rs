//! The mean shade under each cell of a canvas.

use super::{Canvas, Crop, Picture};

/// Shades from 0 to 1, row by row. Cells are square, and the canvas lies in the middle of the crop.
pub(super) fn cell_means(picture: &Picture, crop: Crop, canvas: Canvas) -> Vec<f32> {
    let side = f64::min(
        f64::from(crop.width) / canvas.columns as f64,
        f64::from(crop.height) / canvas.rows as f64,
    );
    let columns = spans(crop.x, crop.width, canvas.columns, side);
    let rows = spans(crop.y, crop.height, canvas.rows, side);
    let (shades, width) = (picture.shades.as_raw(), picture.shades.width() as usize);
    let mean = |row: &Span, column: &Span| {
        let mean = row.mean(|y| column.mean(|x| f64::from(shades[y * width + x])));
        // Rounded, so that cells of one shade come out equal.
        mean.round() as f32 / f32::from(u16::MAX)
    };
    rows.iter().flat_map(|row| columns.iter().map(move |column| mean(row, column))).collect()
}

/// What a cell covers along one axis, in pixels and parts of pixels.
struct Span {
    start: f64,
    end: f64,
}

impl Span {
    fn mean(&self, shade: impl Fn(usize) -> f64) -> f64 {
        let covered =
            |pixel: usize| self.end.min(pixel as f64 + 1.0) - self.start.max(pixel as f64);
        let pixels = self.start as usize..self.end.ceil() as usize;
        pixels.map(|pixel| covered(pixel) * shade(pixel)).sum::<f64>() / (self.end - self.start)
    }
}

fn spans(first: u32, pixels: u32, cells: usize, side: f64) -> Vec<Span> {
    let (first, pixels) = (f64::from(first), f64::from(pixels));
    let margin = (pixels - side * cells as f64) / 2.0;
    let edge = |cell: usize| first + (margin + side * cell as f64).clamp(0.0, pixels);
    (0..cells).map(|cell| Span { start: edge(cell), end: edge(cell + 1) }).collect()
}

#[cfg(test)]
mod tests {
    use image::ImageBuffer;

    use super::*;

    /// The means of a picture whose two rows both have these shades.
    fn means(row: &[u16], columns: usize, rows: usize) -> Vec<u16> {
        let shades = ImageBuffer::from_raw(row.len() as u32, 2, row.repeat(2)).unwrap();
        let picture = Picture { shades, has_transparency: false };
        let means = cell_means(&picture, picture.whole(), Canvas { columns, rows });
        means.iter().map(|mean| (mean * 65535.0).round() as u16).collect()
    }

    #[test]
    fn a_wide_picture_loses_both_sides_and_is_not_squeezed() {
        assert_eq!(means(&[900, 10, 20, 30, 50, 900], 2, 1), [15, 40]);
    }

    #[test]
    fn pixels_count_by_how_much_of_them_a_cell_covers() {
        assert_eq!(means(&[0, 30, 90], 2, 1), [10, 70]);
        assert_eq!(means(&[0, 30], 5, 1), [0, 0, 15, 30, 30]);
    }
}

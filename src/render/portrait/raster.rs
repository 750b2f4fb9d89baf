//! Portraits as PNG.

use std::io::{self, BufWriter, Write};

use png::{BitDepth, ColorType, DeflateCompression, Encoder, Filter};

use super::sprites::{Sprite, Sprites};
use super::{Look, cells, check_drawable, invalid};
use crate::portrait::{Domino, Grid};

const CHUNK_BYTES: usize = 1 << 16;

/// Writes the portrait as a greyscale PNG, one row of pixels at a time.
pub fn write_png(grid: &Grid, dominoes: &[Domino], look: &Look, out: impl Write) -> io::Result<()> {
    let cell = look.cell_pixels_for(grid).map_err(invalid)? as usize;
    check_drawable(grid, dominoes)?;
    let sprites = Sprites::new(grid.set(), &look.colours.greys(), cell);
    let (width, height) = (grid.columns() * cell, grid.rows() * cell);

    let mut out = BufWriter::new(out);
    let mut encoder = Encoder::new(&mut out, width as u32, height as u32);
    encoder.set_color(ColorType::Grayscale);
    encoder.set_depth(BitDepth::Eight);
    // The same sprites recur along a row, and a filter would only hide that from the compressor.
    encoder.set_filter(Filter::NoFilter);
    encoder.set_deflate_compression(DeflateCompression::Level(2));
    let mut file = encoder.write_header()?;
    let mut stream = file.stream_writer_with_size(CHUNK_BYTES)?;
    let mut line = vec![0; width];
    for row in sprite_of_each_cell(grid, dominoes).chunks(grid.columns()) {
        for y in 0..cell {
            for (pixels, &sprite) in line.chunks_exact_mut(cell).zip(row) {
                pixels.copy_from_slice(sprites.line(sprite, y));
            }
            stream.write_all(&line)?;
        }
    }
    stream.finish()?;
    file.finish()?;
    out.flush()
}

fn sprite_of_each_cell(grid: &Grid, dominoes: &[Domino]) -> Vec<Sprite> {
    let mut sprites = vec![Sprite::BARE; grid.rows() * grid.columns()];
    for domino in dominoes {
        let halves = Sprite::halves(domino.direction, domino.pips);
        for ((row, column), half) in cells(domino).into_iter().zip(halves) {
            sprites[row * grid.columns() + column] = half;
        }
    }
    sprites
}

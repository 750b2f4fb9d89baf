//! Portraits as SVG, measured in cells. Each kind of tile is defined once.

use std::collections::BTreeSet;
use std::io::{self, BufWriter, Write};

use tiny_skia::{Path, PathSegment};

use super::look::Greys;
use super::tile::{self, Pips};
use super::{Look, check_drawable, invalid};
use crate::portrait::{Direction, Domino, Grid};
use crate::render::drawing::Colour;

/// Writes the portrait as SVG. The cell size sets only how large it is shown at first.
pub fn write_svg(grid: &Grid, dominoes: &[Domino], look: &Look, out: impl Write) -> io::Result<()> {
    let cell = look.cell_pixels_for(grid).map_err(invalid)? as usize;
    check_drawable(grid, dominoes)?;
    let (rows, columns, greys) = (grid.rows(), grid.columns(), look.colours.greys());
    let mut out = BufWriter::new(out);
    writeln!(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{}\" height=\"{}\" viewBox=\"0 0 {columns} {rows}\">",
        columns * cell,
        rows * cell
    )?;
    writeln!(out, "<title>Domino portrait</title>\n<defs>")?;
    let mut kinds = BTreeSet::new();
    for kind in dominoes.iter().map(Kind::of).filter(|&kind| kinds.insert(kind)) {
        define(&mut out, kind, Pips::of(grid.set()), &greys)?;
    }
    writeln!(out, "</defs>")?;
    writeln!(out, r#"<rect width="{columns}" height="{rows}" fill="{}"/>"#, grey(greys.gap))?;
    for domino in dominoes {
        let (kind, x, y) = (Kind::of(domino), domino.column, domino.row);
        writeln!(out, r##"<use xlink:href="#{kind}" x="{x}" y="{y}"/>"##)?;
    }
    writeln!(out, "</svg>")?;
    out.flush()
}

/// What dominoes that look alike have in common. It is displayed as their definition's name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    is_down: bool,
    pips: [u8; 2],
}

impl Kind {
    fn of(domino: &Domino) -> Self {
        Self { is_down: domino.direction == Direction::Down, pips: domino.pips }
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}{}-{}", if self.is_down { 'd' } else { 'a' }, self.pips[0], self.pips[1])
    }
}

fn define(out: &mut impl Write, kind: Kind, pips: Pips, greys: &Greys) -> io::Result<()> {
    let turn = if kind.is_down { r#" transform="rotate(90 .5 .5)""# } else { "" };
    write!(out, r#"<g id="{kind}"{turn}>"#)?;
    write_path(out, &tile::outline(), greys.tile)?;
    write_path(out, &tile::divider(), greys.divider)?;
    // One path for all the pips, since viewers copy every element for each use.
    write!(out, r#"<path fill="{}" d=""#, grey(greys.pip))?;
    let (radius, diameter) = (pips.radius, 2.0 * pips.radius);
    for (x, y) in pips.centres(kind.pips) {
        let arc = format!("a{radius} {radius} 0 0 0");
        write!(out, "M{:.3} {y:.3}{arc} {diameter} 0{arc} -{diameter} 0z", x - radius)?;
    }
    writeln!(out, r#""/></g>"#)
}

fn write_path(out: &mut impl Write, path: &Path, fill: u8) -> io::Result<()> {
    write!(out, r#"<path fill="{}" d=""#, grey(fill))?;
    for segment in path.segments() {
        let (command, points) = match segment {
            PathSegment::MoveTo(to) => ('M', vec![to]),
            PathSegment::LineTo(to) => ('L', vec![to]),
            PathSegment::QuadTo(handle, to) => ('Q', vec![handle, to]),
            PathSegment::CubicTo(first, second, to) => ('C', vec![first, second, to]),
            PathSegment::Close => ('Z', vec![]),
        };
        write!(out, "{command}")?;
        points.iter().try_for_each(|point| write!(out, "{:.3} {:.3} ", point.x, point.y))?;
    }
    write!(out, r#""/>"#)
}

fn grey(level: u8) -> Colour {
    Colour([level; 3])
}

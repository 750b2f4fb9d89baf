//! Where to search: the FAST corners of the grid (Rosten and Drummond), then any uneven cell.

use std::collections::VecDeque;

use fastrand::Rng;

use crate::portrait::grid::{Cell, Grid};

/// The circle of radius 3, as steps down and to the right.
#[rustfmt::skip]
const CIRCLE: [(isize, isize); 16] = [
    (-3, 0), (-3, 1), (-2, 2), (-1, 3), (0, 3), (1, 3), (2, 2), (3, 1),
    (3, 0), (3, -1), (2, -2), (1, -3), (0, -3), (-1, -3), (-2, -2), (-3, -1),
];

/// A corner has this many cells in a row on its circle that are all lighter, or all darker.
const ARC: u32 = 9;

/// An endless supply of centres for regions.
pub(super) struct Centres {
    corners: VecDeque<Cell>,
    uneven: Vec<Cell>,
    /// How many regions have held each cell, less the times that it was passed over for it.
    visits: Vec<u8>,
}

impl Centres {
    pub fn new(grid: &Grid, random: &mut Rng) -> Self {
        let uneven: Vec<Cell> = (0..grid.cells()).filter(|&cell| grid.is_uneven_at(cell)).collect();
        let mut corners: Vec<Cell> =
            (0..grid.cells()).filter(|&cell| is_corner(grid, cell)).collect();
        random.shuffle(&mut corners);
        Self { corners: corners.into(), uneven, visits: vec![0; grid.cells()] }
    }

    /// How many cells are worth a visit.
    pub fn count(&self) -> usize {
        self.uneven.len()
    }

    /// The next centre, which is less likely to be one that was just visited. `None` in an even grid.
    pub fn next(&mut self, random: &mut Rng) -> Option<Cell> {
        while let Some(corner) = self.corners.pop_front() {
            if random.u8(..=self.visits[corner]) == 0 {
                return Some(corner);
            }
            self.visits[corner] -= 1;
            self.corners.push_back(corner);
        }
        let [a, b] = [*random.choice(&self.uneven)?, *random.choice(&self.uneven)?];
        Some(if self.visits[a] <= self.visits[b] { a } else { b })
    }

    pub fn visit(&mut self, region: &[Cell]) {
        region.iter().for_each(|&cell| self.visits[cell] = self.visits[cell].saturating_add(1));
    }
}

fn is_corner(grid: &Grid, cell: Cell) -> bool {
    let (row, column) = (cell / grid.columns(), cell % grid.columns());
    if row < 3 || column < 3 || row + 3 >= grid.rows() || column + 3 >= grid.columns() {
        return false;
    }
    let (mut lighter, mut darker) = (0_u16, 0_u16);
    for (down, right) in CIRCLE {
        let pips = grid.ideal()[cell.wrapping_add_signed(down * grid.columns() as isize + right)];
        lighter = lighter << 1 | u16::from(pips > grid.ideal()[cell]);
        darker = darker << 1 | u16::from(pips < grid.ideal()[cell]);
    }
    let has_arc = |ring: u16| (0..ARC).fold(ring, |arcs, turn| arcs & ring.rotate_left(turn)) != 0;
    has_arc(lighter) || has_arc(darker)
}

#[test]
fn the_corner_of_a_bright_block_is_one_and_its_straight_edge_is_not() {
    let block = (0..440).map(|cell| if cell / 22 >= 6 && cell % 22 >= 6 { 9 } else { 0 });
    let grid = Grid::new(20, 22, block.collect(), crate::portrait::DominoSet::DOUBLE_NINE).unwrap();
    assert!(is_corner(&grid, 6 * 22 + 6));
    assert!(!is_corner(&grid, 6 * 22 + 14) && !is_corner(&grid, 5 * 22 + 14));
    assert!(!is_corner(&grid, 14 * 22 + 14));
}

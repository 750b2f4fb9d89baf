//! An order of the cells that keeps neighbours close in memory.
//!
//! A search spreads in all directions. Row by row, each row of a large grid is on another page.

use crate::portrait::grid::{Cell, Grid};

/// The place of a cell in tile order.
pub(super) type Slot = usize;

/// Right, down, left or up, from 0 to 3. The opposite of a side is `side ^ 2`.
pub(super) type Side = u8;

/// A tile of 8 × 16 nodes is one page.
const TILE: (usize, usize) = (8, 16);

const TILE_CELLS: usize = TILE.0 * TILE.1;

/// A grid with a shorter side than this would lose too much to padding.
const SHORTEST_TILED: usize = 32;

pub(super) struct Tiles {
    rows: usize,
    columns: usize,
    tile: (usize, usize),
    /// From a slot to its neighbour on each side, by the slot's low bits.
    steps: [[i32; 4]; TILE_CELLS],
}

impl Tiles {
    pub fn new(grid: &Grid) -> Self {
        let (rows, columns) = (grid.rows(), grid.columns());
        let tile = if rows.min(columns) < SHORTEST_TILED { (1, 1) } else { TILE };
        let mut tiles = Self { rows, columns, tile, steps: [[0; 4]; TILE_CELLS] };
        tiles.steps = std::array::from_fn(|index| {
            let (row, column) = (tile.0 + index / tile.1 % tile.0, tile.1 + index % tile.1);
            [(row, column + 1), (row + 1, column), (row, column - 1), (row - 1, column)]
                .map(|other| tiles.at(other.0, other.1) as i32 - tiles.at(row, column) as i32)
        });
        tiles
    }

    /// How many slots there are, padding included.
    pub fn slots(&self) -> usize {
        self.at(self.rows - 1, self.columns - 1) + 1
    }

    pub fn slot(&self, cell: Cell) -> Slot {
        self.at(cell / self.columns, cell % self.columns)
    }

    #[inline(always)]
    pub fn across(&self, slot: Slot, side: Side) -> Slot {
        slot.wrapping_add_signed(self.steps[slot % TILE_CELLS][usize::from(side % 4)] as isize)
    }

    fn at(&self, row: usize, column: usize) -> Slot {
        let (high, wide) = self.tile;
        let tile = row / high * self.columns.div_ceil(wide) + column / wide;
        (tile * high + row % high) * wide + column % wide
    }
}

//! Cuts a portrait into panels that each fit a page.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::portrait::Domino;
use crate::render::portrait::cells;

/// The most rows or columns in a panel.
pub(super) const PANEL_CELLS: usize = 20;

pub(super) struct Panel {
    /// From 1, in reading order.
    pub number: usize,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// The dominoes whose left or upper half lies here.
    pub own: Vec<Domino>,
    /// The dominoes that reach in from the panels to the left and above.
    pub overhang: Vec<Domino>,
}

impl Panel {
    /// How many of each kind it takes, with the smaller count of pips first.
    pub fn needed(&self) -> BTreeMap<[u8; 2], usize> {
        let mut needed = BTreeMap::new();
        for &Domino { pips: [first, second], .. } in &self.own {
            *needed.entry([first.min(second), first.max(second)]).or_default() += 1;
        }
        needed
    }
}

pub(super) struct Panels {
    across: usize,
    panels: Vec<Panel>,
}

impl Panels {
    pub fn new(rows: usize, columns: usize, dominoes: &[Domino]) -> Self {
        let (row_bands, column_bands) = (bands(rows), bands(columns));
        let across = column_bands.len();
        let mut panels: Vec<Panel> = (0..row_bands.len() * across)
            .map(|index| Panel {
                number: index + 1,
                rows: row_bands[index / across].clone(),
                columns: column_bands[index % across].clone(),
                own: Vec::new(),
                overhang: Vec::new(),
            })
            .collect();
        let band_of = |bands: &[Range<usize>], cell| bands.partition_point(|band| band.end <= cell);
        for domino in dominoes {
            let [first, second] = cells(domino).map(|(row, column)| {
                band_of(&row_bands, row) * across + band_of(&column_bands, column)
            });
            panels[first].own.push(*domino);
            if second != first {
                panels[second].overhang.push(*domino);
            }
        }
        Self { across, panels }
    }

    pub fn all(&self) -> &[Panel] {
        &self.panels
    }

    /// How many panels lie side by side.
    pub fn across(&self) -> usize {
        self.across
    }

    /// The numbers of the panels that touch `panel`, each with the side it lies on.
    pub fn neighbours(&self, panel: &Panel) -> impl Iterator<Item = (&'static str, usize)> {
        let (number, across) = (panel.number, self.across);
        [
            (number > across).then(|| ("above", number - across)),
            (panel.columns.start > 0).then(|| ("left", number - 1)),
            (!number.is_multiple_of(across)).then(|| ("right", number + 1)),
            (number + across <= self.panels.len()).then(|| ("below", number + across)),
        ]
        .into_iter()
        .flatten()
    }
}

/// As few bands as will do, of nearly equal width so that none is a sliver.
fn bands(cells: usize) -> Vec<Range<usize>> {
    let count = cells.div_ceil(PANEL_CELLS);
    (0..count).map(|band| band * cells / count..(band + 1) * cells / count).collect()
}

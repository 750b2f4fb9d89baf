use std::io::{Cursor, ErrorKind};

use super::*;
use crate::portrait::DominoSet;

const SETS: [DominoSet; 3] =
    [DominoSet::DOUBLE_SIX, DominoSet::DOUBLE_NINE, DominoSet::DOUBLE_TWELVE];

fn blank_grid(rows: usize, columns: usize, set: DominoSet) -> Grid {
    Grid::new(rows, columns, vec![0; rows * columns], set).unwrap()
}

/// `scale`² whole sets, shuffled into a random pattern.
pub(super) fn portrait(set: DominoSet, scale: usize) -> (Grid, Vec<Domino>) {
    let most = set.most_pips();
    let (rows, columns) = (scale * (usize::from(most) + 1), scale * (usize::from(most) + 2));
    let mut random = fastrand::Rng::with_seed(scale as u64);
    let kinds = (0..=most).flat_map(|high| (0..=high).map(move |low| [low, high]));
    let mut stock: Vec<[u8; 2]> = kinds.cycle().take(rows * columns / 2).collect();
    random.shuffle(&mut stock);
    let mut dominoes = Vec::new();
    let mut lay = |row: usize, column: usize, direction| {
        let mut pips = stock.pop().unwrap();
        pips.rotate_left((row + column) % 2);
        dominoes.push(Domino { row: row as u32, column: column as u32, direction, pips });
    };
    for (row, column) in (0..rows / 2).flat_map(|r| (0..columns / 2).map(move |c| (2 * r, 2 * c))) {
        let is_down = random.bool();
        for step in 0..2 {
            match is_down {
                true => lay(row, column + step, Direction::Down),
                false => lay(row + step, column, Direction::Across),
            }
        }
    }
    (0..rows % 2 * columns / 2).for_each(|pair| lay(rows - 1, 2 * pair, Direction::Across));
    (0..columns % 2 * rows / 2).for_each(|pair| lay(2 * pair, columns - 1, Direction::Down));
    (blank_grid(rows, columns, set), dominoes)
}

/// A decoded PNG.
struct Picture {
    cell: usize,
    width: usize,
    greys: Vec<u8>,
}

impl Picture {
    fn of(grid: &Grid, dominoes: &[Domino], colours: Colours, cell: usize) -> Self {
        let mut file = Vec::new();
        write_png(grid, dominoes, &Look { colours, cell_pixels: Some(cell as u32) }, &mut file)
            .unwrap();
        let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        let mut greys = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut greys).unwrap();
        let size = (frame.width as usize, frame.height as usize);
        assert_eq!(size, (grid.columns() * cell, grid.rows() * cell));
        Self { cell, width: size.0, greys }
    }

    fn cell(&self, (row, column): (usize, usize)) -> Vec<u8> {
        let lines = self.greys.chunks(self.width).skip(row * self.cell).take(self.cell);
        lines.flat_map(|line| &line[column * self.cell..][..self.cell]).copied().collect()
    }
}

/// Counts the connected patches of `true` in a square.
fn patches(mut square: Vec<bool>, side: usize) -> u8 {
    let mut count = 0;
    while let Some(start) = square.iter().position(|&is_set| is_set) {
        count += 1;
        let mut open = vec![start];
        while let Some(place) = open.pop() {
            if square.get_mut(place).is_some_and(std::mem::take) {
                open.extend([1, side].map(|step| place + step));
                open.extend([1, side].map(|step| place.wrapping_sub(step)));
            }
        }
    }
    count
}

#[test]
fn every_cell_shows_its_count_of_separate_pips() {
    for (set, colours) in SETS.iter().flat_map(|&s| [(s, Colours::Black), (s, Colours::White)]) {
        let (grid, dominoes) = portrait(set, 2);
        let picture = Picture::of(&grid, &dominoes, colours, 41);
        let is_pip = |grey: u8| if colours == Colours::Black { grey > 190 } else { grey < 65 };
        for domino in &dominoes {
            let seen = cells(domino)
                .map(|cell| patches(picture.cell(cell).into_iter().map(is_pip).collect(), 41));
            assert_eq!(seen, domino.pips, "{domino:?} in {colours:?}");
        }
    }
}

#[test]
fn a_domino_that_lies_down_is_turned_whole() {
    let grid = blank_grid(7, 8, DominoSet::DOUBLE_SIX);
    let [across, down] = [Direction::Across, Direction::Down].map(|direction| {
        Picture::of(
            &grid,
            &[Domino { row: 0, column: 0, direction, pips: [6, 3] }],
            Colours::Black,
            40,
        )
    });
    for (x, y) in (0..80).flat_map(|x| (0..40).map(move |y| (x, y))) {
        assert_eq!(across.greys[y * across.width + x], down.greys[x * down.width + 39 - y]);
    }
    let (at, greys) =
        (|x: usize, y: usize| across.greys[y * across.width + x], Colours::Black.greys());
    assert_eq!([at(20, 9), at(9, 20)], [greys.pip, greys.tile], "a six runs along its tile");
    assert_eq!([at(1, 1), at(39, 2)], [greys.gap, greys.tile], "only outer corners are round");
    assert!(at(39, 20) > greys.tile, "the divider shows");
}

#[test]
fn more_pips_are_lighter_even_in_tiny_cells() {
    let (grid, dominoes) = portrait(DominoSet::DOUBLE_TWELVE, 1);
    for cell in 1..=9 {
        let picture = Picture::of(&grid, &dominoes, Colours::Black, cell);
        let light = |place| picture.cell(place).into_iter().map(u32::from).sum::<u32>();
        let mut halves: Vec<(u32, u8)> =
            dominoes.iter().flat_map(|d| cells(d).map(light).into_iter().zip(d.pips)).collect();
        halves.sort_by_key(|&(light, pips)| (light, std::cmp::Reverse(pips)));
        assert!(halves.is_sorted_by_key(|&(_, pips)| pips), "cells of {cell} pixels");
    }
}

#[test]
fn the_svg_places_each_domino_and_defines_what_it_uses() {
    let (grid, dominoes) = portrait(DominoSet::DOUBLE_TWELVE, 2);
    let mut file = Vec::new();
    write_svg(&grid, &dominoes, &Look::default(), &mut file).unwrap();
    let svg = String::from_utf8(file).unwrap();
    let uses: Vec<&str> = svg.lines().filter(|line| line.starts_with("<use")).collect();
    assert_eq!(uses.len(), dominoes.len());
    for (line, domino) in uses.into_iter().zip(dominoes) {
        let values: Vec<&str> = line.split('"').skip(1).step_by(2).collect();
        assert_eq!(values[1..], [domino.column.to_string(), domino.row.to_string()]);
        let start = format!("<g id=\"{}\"", &values[0][1..]);
        let definitions: Vec<&str> = svg.lines().filter(|line| line.starts_with(&start)).collect();
        let [definition] = definitions[..] else { panic!("{start} is not defined once") };
        assert_eq!(definition.contains("rotate"), domino.direction == Direction::Down);
        let circles = definition.rsplit("<path").next().unwrap();
        let seen = ["M0.", "M1."].map(|half| circles.matches(half).count() as u8);
        assert_eq!(seen, domino.pips);
    }
}

#[test]
fn the_default_size_stays_openable_and_an_oversized_one_is_refused() {
    let cell = |rows, columns, cell_pixels| {
        let look = Look { cell_pixels, ..Look::default() };
        look.cell_pixels_for(&blank_grid(rows, columns, DominoSet::DOUBLE_NINE))
    };
    assert_eq!(cell(11, 10, None), Ok(64));
    assert_eq!(cell(1100, 1000, None), Ok(8));
    assert_eq!(cell(2, 5500, None), Ok(2));
    assert_eq!(cell(2, 110_000, None), Err(SizeError::Grid));
    assert_eq!(cell(11, 10, Some(0)), Err(SizeError::Cell(0)));
    assert_eq!(cell(11, 10, Some(u32::MAX)), Err(SizeError::Cell(u32::MAX)));
    assert_eq!(cell(1100, 1000, Some(30)), Ok(30));
    let refusal = SizeError::Picture { width: 31_000, height: 34_100, largest_cell: 30 };
    assert_eq!(cell(1100, 1000, Some(31)), Err(refusal));
}

type Writer = fn(&Grid, &[Domino], &mut dyn io::Write) -> io::Result<()>;

const WRITERS: [Writer; 3] = [
    |grid, dominoes, out| write_png(grid, dominoes, &Look::default(), out),
    |grid, dominoes, out| write_svg(grid, dominoes, &Look::default(), out),
    |grid, dominoes, out| write_plan(grid, dominoes, &PlanOptions::default(), out),
];

#[test]
fn stray_dominoes_are_refused_before_anything_is_written() {
    let grid = blank_grid(7, 8, DominoSet::DOUBLE_SIX);
    for (row, column, direction, pips) in [
        (0, 7, Direction::Across, [0, 0]),
        (6, 0, Direction::Down, [0, 0]),
        (u32::MAX, 0, Direction::Down, [0, 0]),
        (0, 0, Direction::Down, [0, 7]),
    ] {
        let stray = Domino { row, column, direction, pips };
        for write in WRITERS {
            let mut file = Vec::new();
            let error = write(&grid, &[stray], &mut file).unwrap_err();
            assert_eq!((error.kind(), file.len()), (ErrorKind::InvalidInput, 0));
        }
    }
}

#[test]
fn a_disk_that_fills_up_is_reported_even_at_the_last_byte() {
    let (grid, dominoes) = portrait(DominoSet::DOUBLE_SIX, 2);
    for write in WRITERS {
        let mut whole = Vec::new();
        write(&grid, &dominoes, &mut whole).unwrap();
        for room in [0, 100, whole.len() - 20, whole.len() - 1] {
            assert!(write(&grid, &dominoes, &mut &mut whole[..room]).is_err(), "{room} bytes");
        }
    }
}

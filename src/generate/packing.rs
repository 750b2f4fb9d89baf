//! Packing jobs that have a layout, made by cutting the container up.

use std::collections::BinaryHeap;

use fastrand::Rng;

use super::shuffle;
use crate::packing::{Job, JobError, Layout, Length, MAX_PIECES, Placement, Size, check};

/// How often chance may try to avoid a through cut, or to meet the slack exactly.
const ATTEMPTS: usize = 100;

/// How the container is cut up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cuts {
    /// Each cut splits one piece in two.
    Guillotine,
    /// Some make a pinwheel of five, and no line crosses the whole layout between pieces.
    /// The pieces may have other layouts that are guillotine.
    NonGuillotine,
}

/// Why no job can be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CutError {
    /// The container or the number of pieces is out of range.
    #[error(transparent)]
    Job(#[from] JobError),
    /// There is no piece, the slack is negative, or less than a square unit is left for each piece.
    #[error("{container} cannot be cut into {pieces} pieces with a slack of {slack}")]
    NoRoom {
        /// The container.
        container: Size,
        /// The number of pieces.
        pieces: usize,
        /// The area to stay empty.
        slack: i128,
    },
    /// There is no room for a pinwheel.
    #[error("a non-guillotine layout needs at least 5 pieces and a container of 3x3")]
    NoPinwheel,
    /// The pieces are so small that their edges always line up.
    #[error(
        "every layout tried had a cut from edge to edge; take fewer pieces or a larger container"
    )]
    TooFine,
}

/// Cuts `container` into `pieces` at random, and trims strips of `slack` square units in all off
/// them, or as nearly as whole strips allow. Returns the shuffled job, and a layout of it.
///
/// # Errors
/// If the container is too small for what is asked.
pub fn cut_up(
    container: Size,
    pieces: usize,
    cuts: Cuts,
    slack: i128,
    seed: u64,
) -> Result<(Job, Layout), CutError> {
    Job::new(container, Vec::new())?;
    if pieces > MAX_PIECES {
        return Err(JobError::TooManyPieces(pieces).into());
    }
    if pieces == 0 || !(0..=container.area() - pieces as i128).contains(&slack) {
        return Err(CutError::NoRoom { container, pieces, slack });
    }
    if cuts == Cuts::NonGuillotine && (pieces < 5 || !holds_pinwheel(container)) {
        return Err(CutError::NoPinwheel);
    }
    let random = &mut Rng::with_seed(seed);
    let (tiles, sizes) = closest_attempt(container, pieces, cuts, slack as Length, random)
        .ok_or(CutError::TooFine)?;

    let place = |(piece, (tile, &size)): (usize, (&Tile, &Size))| {
        Placement::new(piece, tile.x, tile.y, size)
    };
    let layout = Layout::new(container, tiles.iter().zip(&sizes).enumerate().map(place).collect());
    let job = Job::new(container, sizes)?;
    assert_eq!(check(&job, &layout), Ok(()), "the cuts made a wrong layout");
    Ok((job, layout))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tile {
    x: Length,
    y: Length,
    size: Size,
}

impl Tile {
    /// The part between two distances from the left edge, and two from the top.
    fn part(self, [left, right]: [Length; 2], [top, bottom]: [Length; 2]) -> Self {
        Self { x: self.x + left, y: self.y + top, size: Size::new(right - left, bottom - top) }
    }
}

/// Large tiles tend to be cut first, so that the pieces come out of like sizes.
fn dissect(container: Size, pieces: usize, cuts: Cuts, random: &mut Rng) -> Vec<Tile> {
    let mut tiles = BinaryHeap::from([(0, Tile { x: 0, y: 0, size: container })]);
    while tiles.len() < pieces {
        let (_, tile) = tiles.pop().expect("a cut leaves tiles");
        let may_turn =
            cuts == Cuts::NonGuillotine && holds_pinwheel(tile.size) && tiles.len() + 5 <= pieces;
        let is_pinwheel = may_turn && (tiles.is_empty() || random.u32(..2) == 0);
        for part in if is_pinwheel { pinwheel(tile, random) } else { halves(tile, random) } {
            // A unit square cannot be cut, and comes last.
            tiles.push(((part.size.area() - 1) * i128::from(random.u32(1..=4)), part));
        }
    }
    tiles.into_sorted_vec().into_iter().map(|(_, tile)| tile).collect()
}

/// Every line across the tile is as likely as any other.
fn halves(tile: Tile, random: &mut Rng) -> Vec<Tile> {
    let Size { width, height } = tile.size;
    match random.i64(1..width + height - 1) {
        x if x < width => [[0, x], [x, width]].map(|span| tile.part(span, [0, height])).into(),
        line => {
            let y = line - width + 1;
            [[0, y], [y, height]].map(|span| tile.part([0, width], span)).into()
        }
    }
}

fn holds_pinwheel(size: Size) -> bool {
    size.width.min(size.height) >= 3
}

fn pinwheel(tile: Tile, random: &mut Rng) -> Vec<Tile> {
    let Size { width, height } = tile.size;
    let [[left, right], [top, bottom]] = [width, height].map(|side| {
        let (first, second) = (random.i64(1..side), random.i64(1..side - 1));
        if second < first { [second, first] } else { [first, second + 1] }
    });
    vec![
        tile.part([0, right], [0, top]),
        tile.part([right, width], [0, bottom]),
        tile.part([left, width], [bottom, height]),
        tile.part([0, left], [top, height]),
        tile.part([left, right], [top, bottom]),
    ]
}

fn has_through_cut(tiles: &[Tile]) -> bool {
    let splits = |span: fn(&Tile) -> (Length, Length)| {
        let mut spans: Vec<_> = tiles.iter().map(span).collect();
        spans.sort_unstable();
        let mut reach = 1;
        spans.into_iter().any(|(start, length)| {
            let is_clear = start >= reach;
            reach = reach.max(start + length);
            is_clear
        })
    };
    splits(|tile| (tile.x, tile.size.width)) || splits(|tile| (tile.y, tile.size.height))
}

/// The tiles and their trimmed sizes, from the attempt that comes nearest to `slack`.
///
/// Each attempt cuts anew, since a small slack needs a piece with a side as short.
fn closest_attempt(
    container: Size,
    pieces: usize,
    cuts: Cuts,
    slack: Length,
    random: &mut Rng,
) -> Option<(Vec<Tile>, Vec<Size>)> {
    let (mut closest, mut least_missing) = (None, Length::MAX);
    for _ in 0..ATTEMPTS {
        let mut tiles = dissect(container, pieces, cuts, random);
        if cuts == Cuts::NonGuillotine && has_through_cut(&tiles) {
            continue;
        }
        shuffle(&mut tiles, random);
        let mut sizes: Vec<Size> = tiles.iter().map(|tile| tile.size).collect();
        let missing = trim(&mut sizes, slack, random);
        if missing < least_missing {
            (closest, least_missing) = (Some((tiles, sizes)), missing);
        }
        if missing == 0 {
            break;
        }
    }
    closest
}

/// Takes strips off the pieces in turn until none fits in the slack. Returns what is left of it.
fn trim(sizes: &mut [Size], mut slack: Length, random: &mut Rng) -> Length {
    let mut open: Vec<&mut Size> = sizes.iter_mut().collect();
    while !open.is_empty() {
        shuffle(&mut open, random);
        let share = slack / open.len() as Length;
        open.retain_mut(|Size { width, height }| {
            let mut sides = [width, height];
            sides.rotate_left(random.u32(..2) as usize);
            let fits = |[side, other]: &[&mut Length; 2]| **side > 1 && **other <= slack;
            if !fits(&sides) {
                sides.reverse();
            }
            let is_open = fits(&sides);
            if is_open {
                let [side, other] = sides;
                let strips = (share / *other).clamp(1, *side / 2).min(slack / *other);
                *side -= strips;
                slack -= strips * *other;
            }
            is_open
        });
    }
    slack
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::packing::MAX_LENGTH;

    /// The two sides of the first line that passes between the pieces, found by trying all lines.
    fn split(pieces: &[Placement]) -> Option<(Vec<Placement>, Vec<Placement>)> {
        let spans: [fn(&Placement) -> [Length; 2]; 2] = [
            |piece| [piece.x, piece.x + piece.size.width],
            |piece| [piece.y, piece.y + piece.size.height],
        ];
        let mut lines = spans.into_iter().flat_map(|span| (0..20).map(move |line| (span, line)));
        lines.find_map(|(span, line)| {
            let (before, after): (Vec<_>, Vec<_>) =
                pieces.iter().partition(|piece| span(piece)[1] <= line);
            let is_clear = after.iter().all(|piece| span(piece)[0] >= line);
            (is_clear && !before.is_empty() && !after.is_empty()).then_some((before, after))
        })
    }

    fn is_guillotine(pieces: &[Placement]) -> bool {
        pieces.len() == 1
            || split(pieces)
                .is_some_and(|(one, other)| is_guillotine(&one) && is_guillotine(&other))
    }

    #[test]
    fn each_family_has_its_kind_of_layout() {
        for seed in 0..300 {
            let (container, pieces) = (Size::new(12, 9), 5 + seed as usize % 20);
            let [straight, turned] = [Cuts::Guillotine, Cuts::NonGuillotine].map(|cuts| {
                let (job, layout) = cut_up(container, pieces, cuts, 0, seed).unwrap();
                assert_eq!((job.pieces().len(), job.slack()), (pieces, 0));
                layout.placements
            });
            assert!(is_guillotine(&straight) && split(&turned).is_none(), "{seed}");
        }
    }

    #[test]
    fn the_slack_is_met_unless_no_strip_fits() {
        for container in [Size::new(1, 30), Size::new(12, 9), Size::square(MAX_LENGTH)] {
            let most = container.area() - 8;
            for (seed, slack) in (0..).zip((0..=20).map(|step| most * step / 20)) {
                let (job, _) = cut_up(container, 8, Cuts::Guillotine, slack, seed).unwrap();
                let missing = slack - job.slack();
                let has_strip = |size: Size| size.width > 1 && i128::from(size.height) <= missing;
                assert!(missing >= 0, "{container} {slack}");
                assert!(
                    !job.pieces().iter().any(|&size| has_strip(size) || has_strip(size.turned()))
                );
            }
        }
    }

    #[test]
    fn a_small_slack_is_met_exactly() {
        for cuts in [Cuts::Guillotine, Cuts::NonGuillotine] {
            for (seed, slack) in (0..200).zip([1, 2, 5].into_iter().cycle()) {
                let (job, _) = cut_up(Size::new(40, 30), 12, cuts, slack, seed).unwrap();
                assert_eq!(job.slack(), slack, "{cuts:?} {seed}");
            }
        }
    }

    #[test]
    fn what_cannot_be_cut_is_refused() {
        let error = |pieces, cuts, slack| cut_up(Size::square(3), pieces, cuts, slack, 0).err();
        assert_eq!(error(9, Cuts::Guillotine, 0), None);
        for (pieces, slack) in [(0, 0), (10, 0), (9, 1), (2, -1)] {
            assert!(matches!(
                error(pieces, Cuts::Guillotine, slack),
                Some(CutError::NoRoom { .. })
            ));
        }
        assert_eq!(error(4, Cuts::NonGuillotine, 0), Some(CutError::NoPinwheel));
        assert_eq!(error(9, Cuts::NonGuillotine, 0), Some(CutError::TooFine));
    }
}

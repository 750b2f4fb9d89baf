//! The cumulative relaxation on columns of one unit: compulsory parts, and the space they waste.

use super::positions::Columns;
use super::shape::Shape;
use crate::packing::Size;

pub(super) const MOST_COLUMNS: usize = Columns::BITS as usize;
pub(super) const MOST_PIECES: usize = 64;
pub(super) const GREATEST_HEIGHT: i64 = u16::MAX as i64;

/// What is known of one piece.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Piece {
    /// Empty until it is decided how the piece lies.
    pub starts: Columns,
    pub width: u8,
    /// The first column that it is sure to take, and the one after the last. Equal if there is none.
    pub sure: [u8; 2],
    /// The index of its height among all heights: of the lower, until it is decided how it lies.
    pub level: u8,
    pub height: u16,
    pub is_turned: bool,
}

impl Piece {
    pub fn earliest(&self) -> u8 {
        self.starts.trailing_zeros() as u8
    }

    pub fn latest(&self) -> u8 {
        self.starts.ilog2() as u8
    }

    /// The columns' worth of it that is not yet in the profile.
    pub fn loose_width(&self) -> u8 {
        self.width - (self.sure[1] - self.sure[0])
    }
}

/// The height that is not sure to be taken in each column.
pub(super) type Room = [u16; MOST_COLUMNS];

pub(super) struct Profile<'a> {
    shapes: &'a [Shape],
    columns: usize,
    /// All heights, rising.
    heights: Vec<u16>,
    /// For each amount of room, how many of the heights fit it.
    levels: Vec<u8>,
    /// For each level, the columns with room for it.
    fitting: Vec<Columns>,
    /// For each level, the loose area of pieces, less the room that takes no higher one.
    surplus: Vec<i32>,
}

impl<'a> Profile<'a> {
    pub fn new(container: Size, shapes: &'a [Shape]) -> Self {
        let sizes = shapes.iter().flat_map(|shape| shape.sizes());
        let mut heights: Vec<u16> = sizes.map(|size| size.height as u16).collect();
        heights.sort_unstable();
        heights.dedup();
        let level = |room: u16| heights.partition_point(|&height| height <= room) as u8;
        let levels = (0..=container.height as u16).map(level).collect();
        let (fitting, surplus) = (vec![0; heights.len() + 1], vec![0; heights.len() + 1]);
        Self { shapes, columns: container.width as usize, heights, levels, fitting, surplus }
    }

    /// A piece of this size, which has these starts.
    pub fn piece(&self, size: Size, starts: Columns, is_turned: bool) -> Piece {
        let (width, height) = (size.width as u8, size.height as u16);
        let level = self.heights.partition_point(|&other| other <= height) as u8;
        Piece { starts, width, sure: [0, 0], level, height, is_turned }
    }

    /// Narrows the starts and lowers the room until both are at rest. False if the pieces cannot fit.
    pub fn propagate(&mut self, pieces: &mut [Piece], room: &mut Room) -> bool {
        let mut is_first = true;
        loop {
            let mut has_grown = false;
            for piece in
                pieces.iter_mut().filter(|piece| piece.starts != 0 && piece.loose_width() > 0)
            {
                match take_sure_part(piece, room) {
                    Some(grown) => has_grown |= grown,
                    None => return false,
                }
            }
            if !has_grown && !is_first {
                return self.has_room(pieces, room);
            }
            is_first = false;
            if !self.narrow(pieces, room) {
                return false;
            }
        }
    }

    fn narrow(&mut self, pieces: &mut [Piece], room: &Room) -> bool {
        self.fitting.fill(0);
        let mut start = 0;
        for run in room[..self.columns].chunk_by(|a, b| a == b) {
            self.fitting[usize::from(self.levels[usize::from(run[0])])] |=
                span(start, run.len() as u8);
            start += run.len() as u8;
        }
        (1..self.fitting.len())
            .rev()
            .for_each(|level| self.fitting[level - 1] |= self.fitting[level]);
        for piece in pieces.iter_mut() {
            if piece.starts == 0 || piece.loose_width() == 0 {
                continue;
            }
            let own = span(piece.sure[0], piece.sure[1] - piece.sure[0]);
            piece.starts &= runs_of(self.fitting[usize::from(piece.level)] | own, piece.width);
            if piece.starts == 0 {
                return false;
            }
        }
        // Equal pieces that lie the same way go from left to right.
        for index in
            (1..pieces.len()).filter(|&index| self.shapes[index].is_like(self.shapes[index - 1]))
        {
            let [left, right] = [pieces[index - 1], pieces[index]];
            if left.starts != 0 && right.starts != 0 && left.is_turned == right.is_turned {
                pieces[index].starts &= Columns::MAX << left.earliest();
                pieces[index - 1].starts &= span(0, right.latest() + 1);
                if pieces[index].starts == 0 {
                    return false;
                }
            }
        }
        true
    }

    /// A column takes no more than a sum of the pieces that can reach it, and a piece's area can go
    /// only to columns with room for its height.
    fn has_room(&mut self, pieces: &[Piece], room: &Room) -> bool {
        self.surplus.fill(0);
        // Each bit is a piece that begins or ceases to reach a column.
        let mut changes = [0_u64; MOST_COLUMNS + 1];
        for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.loose_width() > 0)
        {
            self.surplus[usize::from(piece.level)] +=
                i32::from(piece.loose_width()) * i32::from(piece.height);
            let [first, end] = if piece.starts == 0 {
                [0, self.columns as u8]
            } else {
                [piece.earliest(), piece.latest() + piece.width]
            };
            for column in [first, piece.sure[0], piece.sure[1], end] {
                changes[usize::from(column)] ^= 1 << index;
            }
        }
        let (mut reaching, mut last, mut usable) = (0, u16::MAX, 0);
        for (&room, &changes) in room[..self.columns].iter().zip(&changes) {
            if changes != 0 || room != last {
                (reaching, last) = (reaching ^ changes, room);
                usable = greatest_sum(pieces, reaching, room);
            }
            self.surplus[usize::from(self.levels[usize::from(usable)])] -= i32::from(usable);
        }
        let mut higher = 0;
        self.surplus[1..].iter().rev().all(|surplus| {
            higher += surplus;
            higher <= 0
        })
    }
}

/// Puts what has become sure of a piece in the profile, and says whether there was any. `None` if
/// it has no room.
#[inline]
fn take_sure_part(piece: &mut Piece, room: &mut Room) -> Option<bool> {
    let sure = [piece.latest(), piece.earliest() + piece.width];
    if sure[0] >= sure[1] || sure == piece.sure {
        return Some(false);
    }
    let known = if piece.sure[0] == piece.sure[1] { [sure[1]; 2] } else { piece.sure };
    piece.sure = sure;
    for column in (sure[0]..known[0]).chain(known[1]..sure[1]) {
        let room = &mut room[usize::from(column)];
        *room = room.checked_sub(piece.height)?;
    }
    Some(true)
}

/// No heights of the pieces in `set` add up to more than this within `room`.
#[inline]
fn greatest_sum(pieces: &[Piece], mut set: u64, room: u16) -> u16 {
    if u32::from(room) >= u128::BITS {
        return room;
    }
    // Bit 0 stands for a full column, so sums that are too great fall off.
    let mut left: u128 = 1 << room;
    while set != 0 && left & 1 == 0 {
        let piece = &pieces[u64::BITS as usize - 1 - set.leading_zeros() as usize];
        set ^= 1 << set.ilog2();
        let turned = if piece.starts == 0 { left.unbounded_shr(piece.width.into()) } else { 0 };
        left |= left.unbounded_shr(piece.height.into()) | turned;
    }
    room - left.trailing_zeros() as u16
}

#[inline]
pub(super) fn span(first: u8, count: u8) -> Columns {
    (!Columns::MAX.unbounded_shl(count.into())).unbounded_shl(first.into())
}

/// The columns at which `length` in a row of `columns` begin.
#[inline]
fn runs_of(mut columns: Columns, length: u8) -> Columns {
    let mut known = 1;
    while known <= length / 2 {
        columns &= columns >> known;
        known *= 2;
    }
    columns & columns >> (length - known)
}

//! A container and the pieces that go in it.

use std::fmt;

/// A length or a coordinate, in whole units.
pub type Length = i64;

/// The longest side of a piece or container. Any one area then fits a [`Length`].
pub const MAX_LENGTH: Length = 1_000_000_000;

/// The most pieces in one job.
pub const MAX_PIECES: usize = 100_000;

/// The sides of a rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Size {
    /// The extent along x.
    pub width: Length,
    /// The extent along y.
    pub height: Length,
}

impl Size {
    /// A rectangle of `width` by `height`.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }

    /// A square.
    pub const fn square(side: Length) -> Self {
        Self::new(side, side)
    }

    /// The area, in a type wide enough to add up those of a whole job.
    pub const fn area(self) -> i128 {
        self.width as i128 * self.height as i128
    }

    /// The same rectangle after a quarter turn.
    #[must_use]
    pub const fn turned(self) -> Self {
        Self::new(self.height, self.width)
    }

    fn is_valid(self) -> bool {
        [self.width, self.height].iter().all(|side| (1..=MAX_LENGTH).contains(side))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{}", self.width, self.height)
    }
}

/// Why sizes do not make a [`Job`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// A side of the container is out of range.
    #[error("the container is {0}, but sides must be from 1 to {MAX_LENGTH}")]
    Container(Size),
    /// A side of a piece is out of range.
    #[error("piece {piece} is {size}, but sides must be from 1 to {MAX_LENGTH}")]
    Piece {
        /// Its number, from 0.
        piece: usize,
        /// Its size.
        size: Size,
    },
    /// There are more than [`MAX_PIECES`] pieces.
    #[error("there are {0} pieces, but a job holds at most {MAX_PIECES}")]
    TooManyPieces(usize),
}

/// A container and the pieces that go in it. Pieces of equal size are interchangeable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    container: Size,
    pieces: Vec<Size>,
    transposable: bool,
}

impl Job {
    /// Makes a job. Pieces are numbered from 0, in the order given.
    ///
    /// # Errors
    /// If a side is outside `1..=`[`MAX_LENGTH`], or there are more than [`MAX_PIECES`] pieces.
    pub fn new(container: Size, pieces: Vec<Size>) -> Result<Self, JobError> {
        if !container.is_valid() {
            return Err(JobError::Container(container));
        }
        if pieces.len() > MAX_PIECES {
            return Err(JobError::TooManyPieces(pieces.len()));
        }
        match pieces.iter().position(|size| !size.is_valid()) {
            Some(piece) => Err(JobError::Piece { piece, size: pieces[piece] }),
            None => {
                Ok(Self { transposable: is_own_transpose(container, &pieces), container, pieces })
            }
        }
    }

    /// The container.
    pub fn container(&self) -> Size {
        self.container
    }

    /// The pieces.
    pub fn pieces(&self) -> &[Size] {
        &self.pieces
    }

    /// The container's area less that of the pieces: 0 in a perfect packing.
    pub fn slack(&self) -> i128 {
        self.container.area() - self.pieces.iter().map(|piece| piece.area()).sum::<i128>()
    }

    /// Whether exchanging the axes is a symmetry of the job.
    pub(super) fn is_transposable(&self) -> bool {
        self.transposable
    }

    /// The job with `change` applied to the container and to every piece. It keeps the symmetries
    /// of this one: a container that scaling makes square gains no turns.
    pub(super) fn map_sizes(&self, change: impl Fn(Size) -> Size) -> Self {
        let pieces = self.pieces.iter().copied().map(&change).collect();
        Self { container: change(self.container), pieces, transposable: self.transposable }
    }

    /// The job with `count` unit squares after its own pieces.
    pub(super) fn with_unit_squares(&self, count: usize) -> Self {
        let mut job = self.clone();
        job.pieces.resize(self.pieces.len() + count, Size::square(1));
        job
    }
}

fn is_own_transpose(container: Size, pieces: &[Size]) -> bool {
    let sorted = |change: fn(Size) -> Size| {
        let mut sizes: Vec<Size> = pieces.iter().copied().map(change).collect();
        sizes.sort_unstable();
        sizes
    };
    container == container.turned() && sorted(|size| size) == sorted(Size::turned)
}

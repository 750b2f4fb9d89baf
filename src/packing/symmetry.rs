//! The mirror images and turns that take a job's layouts to layouts of the same job.

use super::{Job, Placement, Size};

/// One symmetry of a container: the mirrors, then the exchange of the axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Symmetry {
    mirror_x: bool,
    mirror_y: bool,
    transpose: bool,
}

impl Symmetry {
    /// The exchange of the axes alone.
    pub const TRANSPOSE: Self = Self { mirror_x: false, mirror_y: false, transpose: true };

    /// The 4 or 8 symmetries of a job, the identity first.
    pub fn all_of(job: &Job) -> Vec<Self> {
        let count = if job.is_transposable() { 8 } else { 4 };
        (0..count)
            .map(|bits| Self {
                mirror_x: bits & 1 != 0,
                mirror_y: bits & 2 != 0,
                transpose: bits & 4 != 0,
            })
            .collect()
    }

    /// The image of a placement. It keeps its piece number, even if the size is turned.
    pub fn apply(self, container: Size, placement: Placement) -> Placement {
        let Placement { piece, mut x, mut y, size } = placement;
        if self.mirror_x {
            x = container.width - x - size.width;
        }
        if self.mirror_y {
            y = container.height - y - size.height;
        }
        if self.transpose {
            Placement::new(piece, y, x, size.turned())
        } else {
            Placement::new(piece, x, y, size)
        }
    }
}
